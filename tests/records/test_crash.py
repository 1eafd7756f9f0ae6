import contextlib
import multiprocessing
import random
import sys
import time

from sawtech.records import history, register
from sawtech.records.attachments import read_file
from sawtech.records.drafts import list_drafts
from sawtech.records.store import Store
from tests.records.samples import add
from tests.records.writer import write_for_ever

KILLS = 200
KILLS_A_STORE = 10


# Forking from a server that has done the imports saves most of the time.
processes = multiprocessing.get_context("spawn" if sys.platform == "win32" else "forkserver")
processes.set_forkserver_preload(["pytest", "pkgutil", "tests.records.writer"])


def killed_writer(folder, chance):
    """The last step that a writer confirmed for each job before it was killed."""
    receiver, sender = processes.Pipe(duplex=False)
    writer = processes.Process(target=write_for_ever, args=(folder, sender), daemon=True)
    with receiver:
        with sender:
            writer.start()
        # Some die while opening the store, and the rest after a few saves, however slow the disk.
        steps = [receiver.recv() for _ in range(chance.randint(1, 8))]
        time.sleep(chance.uniform(0, 0.005))
        assert writer.is_alive()
        writer.kill()
        writer.join()
        with contextlib.suppress(EOFError):
            while True:
                steps.append(receiver.recv())
    return dict(steps[1:])


def test_a_killed_writer_loses_no_confirmed_save(tmp_path):
    chance = random.Random(3)
    for kill in range(KILLS):
        folder = tmp_path / str(kill // KILLS_A_STORE)
        if not folder.exists():
            confirmed = {}
            with Store(folder) as store:
                add(store, "Headrig 1")
        confirmed |= killed_writer(folder, chance)
        with Store(folder) as store:
            with store.reading() as connection:
                assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            records = history.search(store, limit=-1)
            finished = {record.id for record in records}
            pages = {draft.id: draft.place["page"] for draft in list_drafts(store)}
            for job, step in confirmed.items():
                assert job in finished or (step != "finished" and pages[job] >= step)
            # Finishing happened whole or not at all.
            assert not finished & pages.keys()
            assert all(read_file(store, r.pdf) == r.id.encode() * 2000 for r in records)
            (entry,) = register.list_entries(store)
            assert entry.data == ({"last": records[0].id} if records else {})
    assert "finished" in confirmed.values()
