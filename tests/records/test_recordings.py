import os
import shutil
import time
from pathlib import Path

from sawtech.files import recordings as folder
from sawtech.records import backups, drafts, history, jobs
from sawtech.records.documents import Draft
from sawtech.records.exchange import merge_records
from sawtech.records.store import Store
from tests.records.samples import exported, finish, record_for


def tapped(path):
    return Draft({"workflow": "tensioning", "tap": {"recording": str(path)}})


def finished(store, draft):
    record = record_for(*history.next_revision(store, draft), workflow="tensioning", job=draft.job)
    return history.finish(store, draft, record, b"%PDF")


def heard(draft):
    path = Path(draft.job["tap"]["recording"])
    return path.name, path.read_bytes()


def test_a_recording_reaches_the_other_laptop(store, other, tmp_path):
    (stick := tmp_path / "Пила 7.wav").write_bytes(b"taps")
    finished(store, tapped(stick))
    stick.write_bytes(b"another saw's taps")
    merge_records(other, exported(store))
    assert heard(jobs.amendment(other, *history.search(other))) == ("Пила 7.wav", b"taps")


def test_an_unfinished_jobs_recording_is_in_the_backup(store, tmp_path, monkeypatch):
    drafts.save_draft(store, tapped(folder.save_content("a.flac", b"taps")))
    backup = backups.back_up(store, tmp_path)
    shutil.rmtree(folder.folder())
    monkeypatch.setenv("SAWTECH_HOME", str(new := tmp_path / "new laptop"))
    backups.restore(new, backup)
    with Store(new) as restored:
        drafts.unpack_recordings(restored)
        (draft,) = drafts.list_drafts(restored)
    assert heard(draft) == ("a.flac", b"taps")
    assert draft.job["tap"]["recording"].startswith(str(new))


def test_a_file_that_is_no_sound_is_not_taken_along(store, tmp_path):
    (letter := tmp_path / "letter.txt").write_text("private")
    assert finished(store, tapped(letter)).attachments == ()


def test_only_old_files_that_nothing_needs_are_pruned(store):
    names = "retaken", "finished", "unfinished", "released", "recent"
    paths = {name: folder.save_content("a.flac", name.encode()) for name in names}
    record = finished(store, tapped(paths["finished"]))
    drafts.save_draft(store, tapped(paths["unfinished"]))
    finish(store, job=tapped(paths["released"]).job)  # with no attachment, as 1.0.0 left it
    for name in names[:-1]:
        os.utime(paths[name].parent, (then := time.time() - 91 * 86400, then))
    backups.back_up_daily(store)
    assert [name for name in names if paths[name].exists()] == ["unfinished", "released", "recent"]
    assert heard(jobs.amendment(store, record)) == ("a.flac", b"finished")
