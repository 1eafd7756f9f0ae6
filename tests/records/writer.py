"""The process that the crash test kills."""

from sawtech.records import history, register
from sawtech.records.documents import Draft
from sawtech.records.drafts import save_draft
from sawtech.records.store import Store
from tests import clock
from tests.records.samples import JOB, record_for


def write_for_ever(folder, confirmations):
    history.now = register.now = clock.now
    confirmations.send("opening")
    with Store(folder) as store:
        (entry,) = register.list_entries(store)
        while True:
            draft = Draft(JOB, entry_id=entry.id)
            for page in 1, 2:
                draft.place["page"] = page
                save_draft(store, draft)
                confirmations.send((draft.id, page))
            pdf = draft.id.encode() * 2000
            remembered = register.Entry(entry.kind, entry.name, {"last": draft.id})
            history.finish(store, draft, record_for(draft.id, 1), pdf, remembered)
            confirmations.send((draft.id, "finished"))
