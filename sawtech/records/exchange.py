"""The exchange file, which carries one laptop's register and finished jobs to another.

It is a ZIP archive. Every later version of the app must go on reading versions 1 and 2:

    manifest.json     {"format": "sawtech-exchange", "version": 2}
    register.jsonl    a `Version` a line, exactly as stored, each after those it supersedes
    records.jsonl     a `Record` a line, likewise
    files/DIGEST      each PDF, photo and recording

A file of version 2 may hold lines of either format.
"""

import contextlib
import datetime as dt
import io
import json
import sqlite3
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import pydantic

from sawtech.errors import InputError
from sawtech.files.text import MEGABYTE, replacing, size_text
from sawtech.records import attachments, backups, database, format_1, history, register, schema
from sawtech.records.database import Progress, unwatched
from sawtech.records.documents import (
    MAX_LINE_BYTES,
    Record,
    Version,
    digest_of,
    read_record,
    to_line,
)
from sawtech.records.errors import RecordsError, intact
from sawtech.records.store import Store

SUFFIX = ".sawtech"
VERSION = 2
MAX_BYTES = 4000 * MEGABYTE  # packed or unpacked; a FAT32 stick holds no larger file

_FORMAT = "sawtech-exchange"


@dataclass(frozen=True)
class Merged:
    """What an import brought. Jobs are newest first, and lack their readings and results."""

    new_entries: list[register.Entry]
    changed_entries: list[tuple[register.Entry, register.Entry]]  # before and after
    new_jobs: list[Record]
    amended_jobs: list[Record]
    # All that are open now, whichever merge brought them.
    entry_conflicts: list[register.EntryConflict]
    record_conflicts: list[tuple[Record, ...]]

    @property
    def has_news(self) -> bool:
        return any((self.new_entries, self.changed_entries, self.new_jobs, self.amended_jobs))


@dataclass(frozen=True)
class _Source:
    """An exchange file or a backup that is being imported."""

    lines: Callable[[str], Iterator[tuple[str, float]]]  # of a member, with the fraction read
    file: Callable[[str], bytes]  # by digest


def export_records(
    store: Store, path: Path, since: dt.date | None = None, progress: Progress = unwatched
) -> int:
    """Write the register and the finished jobs, or only those done or amended since a day.

    Returns the number of jobs. Drafts stay on their laptop.
    """
    chosen = "FROM revisions WHERE id IN (SELECT id FROM history WHERE max(date, finished_on) >= ?)"
    day = [str(since or "")]
    with (
        store.reading() as connection,
        replacing(path) as scratch,
        zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        # A bare ZipInfo is dated 1980. The clock's date may be one that ZIP cannot hold.
        manifest = json.dumps({"format": _FORMAT, "version": VERSION})
        archive.writestr(zipfile.ZipInfo("manifest.json"), manifest)
        with archive.open("register.jsonl", "w", force_zip64=True) as member:
            for row in connection.execute("SELECT digest, document FROM versions ORDER BY rowid"):
                member.write(f"{intact(*row)}\n".encode())
        rowids = sorted(connection.execute(f"SELECT rowid {chosen}", day))
        ids, files = set(), set()
        with archive.open("records.jsonl", "w", force_zip64=True) as member:
            for done, rowid in enumerate(rowids):
                progress(0.2 * done / len(rowids))
                query = "SELECT digest, document FROM revisions WHERE rowid = ?"
                line = intact(*connection.execute(query, rowid).fetchone())
                member.write(f"{line}\n".encode())
                record = read_record(line)
                ids.add(record.id)
                files |= record.files
        size = _unpacked_size(archive)
        for done, digest in enumerate(sorted(files)):
            progress(0.2 + 0.8 * done / len(files))
            content = attachments.select_file(connection, digest)
            size += len(content) + 500  # with the archive's own entries for it
            if size > MAX_BYTES:
                raise InputError(
                    f"These records exceed an exchange file's limit of {size_text(MAX_BYTES)}. "
                    "Export the jobs since a later date."
                )
            archive.writestr(zipfile.ZipInfo(f"files/{digest}"), content)
    return len(ids)


def merge_records(store: Store, path: Path, progress: Progress = unwatched) -> Merged:
    """Add all that an exchange file or a backup has and the store lacks, or nothing."""
    before = {entry.id: entry for entry in register.list_entries(store, retired=True)}
    try:
        with store.writing() as connection, _opened(path, connection, store.folder) as source:
            known = {id_ for (id_,) in connection.execute("SELECT id FROM history")}
            jobs = _merge(connection, source, progress)
    except RecordsError:
        raise
    except InputError as error:
        raise InputError(f"{path.name} was not imported, and nothing changed. {error}") from error
    after = register.list_entries(store, retired=True)
    return Merged(
        [entry for entry in after if entry.id not in before],
        [(before[e.id], e) for e in after if _values(before.get(e.id, e)) != _values(e)],
        [job for job in jobs if job.id not in known],
        [job for job in jobs if job.id in known],
        register.entry_conflicts(store),
        history.record_conflicts(store),
    )


def _values(entry: register.Entry) -> register.Entry:
    return replace(entry, changed=None)


def _merge(connection: sqlite3.Connection, source: _Source, progress: Progress) -> list[Record]:
    """Add the source's lines, and return the jobs that gained a revision, without their values."""
    for line in _checked_lines(source, "register.jsonl", Version, lambda _: progress(0)):
        register.insert_version(connection, line)
    added = {}
    for line in _checked_lines(source, "records.jsonl", Record, progress):
        record = read_record(line)
        if record.entry_id is not None and not register.select_entry(connection, record.entry_id):
            raise InputError(f"The machine of {record.id} is missing.")
        for digest in record.files:
            if not attachments.has_file(connection, digest):
                content = source.file(digest)
                if digest_of(content) != digest:
                    raise InputError(f"A file attached to {record.id} has been altered.")
                attachments.insert_file(connection, content)
        if history.insert_revision(connection, line):
            added[record.id] = replace(record, job={}, results={}, limits={}, trend=())
    return sorted(added.values(), key=lambda job: (job.date, job.first_finished), reverse=True)


@contextlib.contextmanager
def _opened(path: Path, ours: sqlite3.Connection, scratch: Path) -> Iterator[_Source]:
    if not path.is_file():
        raise InputError("There is no such file.")
    with _unpacking():
        is_backup = database.is_database(path)
    if not is_backup:
        with _reading_archive(path) as archive:
            _check_manifest(archive)
            yield _Source(
                partial(_lines, archive),
                lambda digest: _member(archive, f"files/{digest}", attachments.MAX_FILE_BYTES),
            )
        return
    with tempfile.TemporaryDirectory(dir=scratch) as folder:  # SQLite may write to what it opens
        backups.copy_store(path, copy := Path(folder, database.STORE_NAME))
        with contextlib.closing(database.connect(copy)) as theirs:
            with _unpacking():
                schema.version_of(theirs, path)
            yield _Source(partial(_backup_lines, theirs, ours), partial(_backup_file, theirs))


def _backup_lines(
    theirs: sqlite3.Connection, ours: sqlite3.Connection, name: str
) -> Iterator[tuple[str, float]]:
    """The lines of a backup that the store lacks. Damage to the others does no harm."""
    table = "versions" if name == "register.jsonl" else "revisions"
    known = {digest for (digest,) in ours.execute(f"SELECT digest FROM {table}")}
    with _unpacking():
        digests = [d for (d,) in theirs.execute(f"SELECT digest FROM {table} ORDER BY rowid")]
        for done, digest in enumerate(digests):
            if digest not in known:
                row = theirs.execute(f"SELECT document FROM {table} WHERE digest = ?", [digest])
                yield intact(digest, row.fetchone()[0]), done / len(digests)


def _backup_file(theirs: sqlite3.Connection, digest: str) -> bytes:
    with _unpacking():
        return attachments.select_file(theirs, digest)


@contextlib.contextmanager
def _unpacking() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # a damaged archive can raise nearly anything
        damaged = isinstance(error, RecordsError) and error.reason == "damaged"
        if isinstance(error, InputError) and not damaged:
            raise
        raise InputError("It is damaged, or is not a Sawtech exchange file.") from error


def _reading_archive(path: Path) -> zipfile.ZipFile:
    too_large = InputError(f"It is larger than the limit of {size_text(MAX_BYTES)}.")
    with _unpacking(), contextlib.ExitStack() as on_failure:
        if path.stat().st_size > MAX_BYTES:
            raise too_large
        archive = on_failure.enter_context(zipfile.ZipFile(path))
        if _unpacked_size(archive) > MAX_BYTES:
            raise too_large
        # Python unpacks the other methods with no bound on memory.
        if any(m.compress_type > zipfile.ZIP_DEFLATED for m in archive.infolist()):
            raise zipfile.BadZipFile
        on_failure.pop_all()
    return archive


def _unpacked_size(archive: zipfile.ZipFile) -> int:
    return sum(member.file_size for member in archive.infolist())


def _member(archive: zipfile.ZipFile, name: str, limit: int) -> bytes:
    with _unpacking(), archive.open(name) as member:
        if archive.getinfo(name).file_size > limit:
            raise InputError(f"A part of it is larger than the limit of {size_text(limit)}.")
        return member.read(limit)


def _check_manifest(archive: zipfile.ZipFile) -> None:
    with _unpacking():
        manifest = json.loads(_member(archive, "manifest.json", MEGABYTE))
        if manifest["format"] != _FORMAT or manifest["version"] < 1:
            raise zipfile.BadZipFile
        if manifest["version"] > VERSION:
            raise InputError("It comes from a newer Sawtech. Install that version to import it.")


def _checked_lines(
    source: _Source, name: str, shape: type[Record | Version], progress: Progress
) -> Iterator[str]:
    adapter: pydantic.TypeAdapter[Record | Version] = pydantic.TypeAdapter(shape)
    upgraded = format_1.upgraded_record if shape is Record else format_1.upgraded_version
    for number, (line, fraction) in enumerate(source.lines(name), 1):
        progress(fraction)
        current = line  # if it cannot be upgraded, validation says what is wrong with it
        with contextlib.suppress(ValueError, KeyError, TypeError, AttributeError, RecursionError):
            current = json.dumps(upgraded(json.loads(line)))
        try:
            document = adapter.validate_json(current, strict=True)
        except pydantic.ValidationError as error:
            fault = error.errors()[0]
            cause = f"{'.'.join(map(str, fault['loc']))[:80]} {fault['msg']}".strip()
            raise InputError(f"Line {number} of its {name} is not valid: {cause}.") from error
        # Writing it again shows up unknown keys, missing keys and numbers that are not finite.
        if json.loads(to_line(document)) != json.loads(current) or not _timely(document):
            raise InputError(f"Line {number} of its {name} was not written by Sawtech.")
        yield line


def _lines(archive: zipfile.ZipFile, name: str) -> Iterator[tuple[str, float]]:
    with _unpacking(), io.TextIOWrapper(archive.open(name), "ascii", newline="\n") as member:
        done, size = 0, archive.getinfo(name).file_size
        while line := member.readline(MAX_LINE_BYTES + 1):
            if len(line.rstrip("\n")) > MAX_LINE_BYTES:
                raise InputError(f"A record is over the limit of {size_text(MAX_LINE_BYTES)}.")
            done += len(line)
            yield line.rstrip("\n"), done / size


def _timely(document: Record | Version) -> bool:
    """Whether all its times are in UTC and in years that can be shown in local time."""
    times = [value for value in vars(document).values() if isinstance(value, dt.datetime)]
    return all(time.utcoffset() == dt.timedelta(0) and 1970 <= time.year < 3000 for time in times)
