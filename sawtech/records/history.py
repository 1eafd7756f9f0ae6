"""Finished jobs: storing them for good, and finding them again."""

import datetime as dt
import re
import sqlite3
from collections.abc import Iterator
from dataclasses import dataclass, replace

from sawtech.errors import InputError
from sawtech.files.text import size_text
from sawtech.records import attachments, recordings, register
from sawtech.records.documents import (
    MAX_LINE_BYTES,
    Draft,
    EntryValues,
    Record,
    StoredTrendPoint,
    digest_of,
    folded,
    now,
    read_record,
    to_line,
)
from sawtech.records.errors import intact
from sawtech.records.store import Store

TrendSeries = list[tuple[Record, StoredTrendPoint]]  # oldest first

_VERDICTS = ("pass", "warn", "fail", "none")
_LONGEST_SEARCH = 200
_OF_ENTRY = """entry_id IN (SELECT id FROM aliases
    WHERE entry_id = (SELECT entry_id FROM aliases WHERE id = ?))"""
_HAS_WORD = """(words GLOB ? OR +entry_id IN (
    SELECT id FROM aliases JOIN register USING (entry_id) WHERE instr(name, ?)))"""


@dataclass(frozen=True)
class Query:
    """What to look for. A job must meet all that is given."""

    text: str = ""  # each word, in the id, machine, technician, work order, headline or notes
    workflow: str | None = None
    verdict: str | None = None
    entry_id: str | None = None
    since: dt.date | None = None


EVERYTHING = Query()


def next_revision(store: Store, draft: Draft) -> tuple[str, int]:
    """The id and revision that a draft will get, to be printed on its report."""
    with store.reading() as connection:
        return _next_revision(connection, draft)


def finish(
    store: Store, draft: Draft, record: Record, pdf: bytes, remembered: EntryValues | None = None
) -> Record:
    """Store a record, update its entry and drop its draft, in one step. Returns it as stored.

    The entry and the attachments come from the draft. Amending a job that is not the entry's last
    of its workflow leaves the entry as it is, since later jobs know it better. A revision that
    came from another laptop after the draft was begun stays, as a conflict.
    """
    with store.writing() as connection:
        if (record.id, record.revision) != _next_revision(connection, draft):
            raise InputError(
                f"Revision {record.revision} of {record.id} is not the next one. "
                "Look for it in the history, or make the report again."
            )
        entry = register.select_entry(connection, draft.entry_id)
        replaced = draft.replaces or _first_revisions(connection, record.id)
        alike = Query(workflow=record.workflow, entry_id=entry.id) if entry else None
        last = next(select_records(connection, alike, limit=1), None) if alike else None
        is_last = (
            not last or record.revision == 1 or last.id == record.id or last.date < record.date
        )
        if entry and remembered and is_last and set(_heads(connection, record.id)) <= set(replaced):
            entry = replace(entry, data=remembered.data, workflow_data=remembered.workflow_data)
            register.write_entry(connection, entry)
        time, earlier = now(), _revisions(connection, record.id)
        # A clock that was set back must not put a failure before the pass that it follows.
        in_turn = max(time, last.first_finished + dt.timedelta.resolution) if last else time
        line = to_line(
            replace(
                record,
                entry_id=entry.id if entry else None,
                attachments=recordings.packed(connection, draft).attachments,
                pdf=attachments.insert_file(connection, pdf),
                finished=time,
                first_finished=min((each.first_finished for each in earlier), default=in_turn),
                supersedes=replaced,
            )
        )
        insert_revision(connection, line)
        connection.execute("DELETE FROM drafts WHERE id = ?", [draft.id])
    return read_record(line)


def search(
    store: Store, query: Query = EVERYTHING, limit: int = 50, offset: int = 0
) -> list[Record]:
    """A page of jobs at their latest revision, newest first."""
    with store.reading() as connection:
        return list(select_records(connection, query, limit, offset))


def revisions(store: Store, record_id: str) -> list[Record]:
    """Every revision of a job, latest first."""
    with store.reading() as connection:
        return _revisions(connection, record_id)


def latest(store: Store, record_id: str) -> Record:
    """The latest revision of a job that is stored."""
    return revisions(store, record_id)[0]


def replaced_by_amending(store: Store, record: Record, *, rivals: bool = False) -> tuple[str, ...]:
    """The `replaces` of a draft that amends this revision. With `rivals` it ends a conflict."""
    with store.reading() as connection:
        own = next(d for d, each in _by_digest(connection, record.id).items() if each == record)
        heads = _heads(connection, record.id)
    return tuple(dict.fromkeys([own, *heads])) if rivals or own not in heads else (own,)


def has_rival(store: Store, record_id: str) -> bool:
    with store.reading() as connection:
        return len(_heads(connection, record_id)) > 1


def trend(store: Store, entry_id: str, workflow: str) -> dict[str, TrendSeries]:
    """The values that a workflow has followed on an entry, by their ids."""
    series: dict[str, TrendSeries] = {}
    for record in reversed(search(store, Query(workflow=workflow, entry_id=entry_id), limit=-1)):
        for point in record.trend:
            series.setdefault(point.id, []).append((record, point))
    return series


def record_conflicts(store: Store) -> list[tuple[Record, ...]]:
    """The rival revisions of each job that two laptops amended, until one is kept."""
    with store.reading() as connection:
        ids = connection.execute("SELECT id FROM history GROUP BY id HAVING count(*) > 1")
        return [tuple(_newest_first(connection, "id = ?", [record_id])) for (record_id,) in ids]


def select_records(
    connection: sqlite3.Connection, query: Query, limit: int = -1, offset: int = 0
) -> Iterator[Record]:
    return _newest_first(connection, *_where(query), limit, offset)


def count_records(connection: sqlite3.Connection, query: Query) -> int:
    where, values = _where(query)
    return connection.execute(f"SELECT count(*) FROM history WHERE {where}", values).fetchone()[0]


def insert_revision(connection: sqlite3.Connection, line: str) -> bool:
    """Add a revision and return True, or False if it is there. Its files must be there."""
    digest, record = digest_of(line), read_record(line)
    known = {
        d for (d,) in connection.execute("SELECT digest FROM revisions WHERE id = ?", [record.id])
    }
    if digest in known:
        return False
    # The id becomes part of file names. What is kept here, another laptop must be able to import.
    if not re.fullmatch(r"[0-9A-Z-]{1,20}", record.id) or record.verdict not in _VERDICTS:
        raise InputError(f'The record "{record.id[:20]}" has no valid id or verdict.')
    if len(line) > MAX_LINE_BYTES:
        raise InputError(f"{record.id} is larger than the limit of {size_text(MAX_LINE_BYTES)}.")
    if not (known.issuperset(record.supersedes) and 1 <= record.revision <= len(known) + 1):
        raise InputError(f"An earlier revision of {record.id} is missing.")
    for file in record.files:
        if not attachments.has_file(connection, file):
            raise InputError(f"A file attached to {record.id} is missing.")
        connection.execute("DELETE FROM loose_files WHERE digest = ?", [file])
    connection.executemany(
        "DELETE FROM history WHERE id = ? AND digest = ?",
        [(record.id, earlier) for earlier in record.supersedes],
    )
    connection.execute("INSERT INTO revisions VALUES (?, ?, ?)", [digest, record.id, line])
    text = record.machine, record.technician, record.work_order, record.headline, record.notes
    connection.execute(
        "INSERT INTO history VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        [
            record.date.isoformat(),
            record.first_finished.isoformat(),
            digest,
            record.id,
            record.entry_id,
            record.finished.date().isoformat(),
            record.workflow,
            record.verdict,
            folded(" ".join([record.id, *text])),
            record.basis,
            record.due and record.due.isoformat(),
        ],
    )
    return True


def _where(query: Query) -> tuple[str, list[str]]:
    filters = {
        "workflow = ?": query.workflow,
        "verdict = ?": query.verdict,
        _OF_ENTRY: query.entry_id,
        "date >= ?": query.since,
    }
    conditions = [condition for condition, value in filters.items() if value]
    values = [str(value) for value in filters.values() if value]
    for word in folded(query.text)[:_LONGEST_SEARCH].split():
        conditions.append(_HAS_WORD)
        literal = re.sub(r"[*?[]", r"[\g<0>]", word)
        values += [f"*{literal}*", word]  # GLOB scans faster than instr does
    return " AND ".join(conditions) or "true", values


def _newest_first(
    connection: sqlite3.Connection, where: str, values: list[str], limit: int = -1, offset: int = 0
) -> Iterator[Record]:
    digests = connection.execute(
        f"""SELECT digest FROM history WHERE {where}
        ORDER BY date DESC, first_finished DESC, digest DESC LIMIT ? OFFSET ?""",
        [*values, limit, offset],
    ).fetchall()
    for (digest,) in digests:
        (line,) = connection.execute(
            "SELECT (SELECT document FROM revisions WHERE digest = ?)", [digest]
        ).fetchone()
        yield read_record(intact(digest, line))


def _heads(connection: sqlite3.Connection, record_id: str) -> list[str]:
    """The digests of a job's revisions that nothing supersedes."""
    return [
        d for (d,) in connection.execute("SELECT digest FROM history WHERE id = ?", [record_id])
    ]


def _first_revisions(connection: sqlite3.Connection, record_id: str) -> tuple[str, ...]:
    """All that a draft of format 1, which does not say what it began from, has surely seen."""
    return tuple(d for d, each in _by_digest(connection, record_id).items() if each.revision == 1)


def _by_digest(connection: sqlite3.Connection, record_id: str) -> dict[str, Record]:
    rows = connection.execute("SELECT digest, document FROM revisions WHERE id = ?", [record_id])
    return {digest: read_record(intact(digest, line)) for digest, line in sorted(rows)}


def _revisions(connection: sqlite3.Connection, record_id: str) -> list[Record]:
    records = _by_digest(connection, record_id).values()
    return sorted(records, key=lambda record: (record.revision, record.finished), reverse=True)


def _next_revision(connection: sqlite3.Connection, draft: Draft) -> tuple[str, int]:
    record_id = draft.amends or draft.id
    earlier = _revisions(connection, record_id)
    return record_id, earlier[0].revision + 1 if earlier else 1
