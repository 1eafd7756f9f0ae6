"""The register of machines and saws, and of a mill's own profiles and catalog parts."""

import datetime as dt
import sqlite3
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields, replace
from functools import lru_cache

from sawtech.errors import InputError, Problem
from sawtech.records import format_1
from sawtech.records.documents import (
    MAX_LINE_BYTES,
    EntryValues,
    Version,
    digest_of,
    folded,
    now,
    read_version,
    to_line,
)
from sawtech.records.dotted import flat
from sawtech.records.errors import intact
from sawtech.records.machine_kinds import noun_of
from sawtech.records.reconcile import reconciled
from sawtech.records.store import Store

MAX_NAME_LENGTH = 200
MAX_RECHECK_DAYS = 3650
# The kinds of entry that are templates, and of what.
MEMBERS = {"saw kind": "saw", "band kind": "band"}

_LONG_AGO = dt.datetime.min.replace(tzinfo=dt.UTC)
_VALUE_NAMES = [field.name for field in fields(EntryValues)]
_UNUSUAL = """SELECT entry_id FROM register GROUP BY entry_id HAVING count(*) > 1
    UNION SELECT entry_id FROM register WHERE (kind, name) IN (
        SELECT kind, name FROM register GROUP BY kind, name HAVING count(*) > 1)"""


@dataclass(frozen=True, kw_only=True)
class Entry(EntryValues):
    """An entry's present values, with what the store fills in."""

    id: str = ""
    changed: dt.datetime | None = None  # None if it is as it was registered
    disputed: bool = False  # it is part of a conflict, so have its values confirmed before use


@dataclass(frozen=True)
class EntryConflict:
    """Two laptops changed one entry in different ways, or gave one name to two entries."""

    rivals: tuple[Entry, ...]

    @property
    def same_name(self) -> bool:
        return self.rivals[0].id != self.rivals[1].id


def list_entries(store: Store, kind: str | None = None, retired: bool = False) -> list[Entry]:
    """The entries by kind and name. `retired` adds those."""
    with store.reading() as connection:
        # Nearly every entry has one version and its own name, and needs no query of its own.
        unusual = {entry_id for (entry_id,) in connection.execute(_UNUSUAL)}
        rows = connection.execute(
            """SELECT entry_id, digest, document FROM register JOIN versions USING (digest)
            WHERE kind = coalesce(?, kind) ORDER BY kind, name""",
            [kind],
        )
        joined = dict(connection.execute("SELECT id, entry_id FROM aliases WHERE id != entry_id"))
        entries = {}
        for entry_id, digest, line in rows:
            entry = _plain_entry(entry_id, digest, line)
            is_unusual = (
                entry_id in unusual or entry.parent_id in joined or entry.template_id in joined
            )
            entries[entry_id] = _entry(connection, entry_id) if is_unusual else entry
    found = [entry for entry in entries.values() if retired or not entry.retired]
    return sorted(found, key=_by_name) if unusual else found


def list_parts(store: Store, entry_id: str) -> list[Entry]:
    """The entries that are parts of this one, retired or not, by kind and name."""
    with store.reading() as connection:
        rows = connection.execute(
            """SELECT DISTINCT entry_id FROM register
            WHERE parent_id IN (SELECT id FROM aliases WHERE entry_id = ?)""",
            [entry_id],
        )
        parts = [_entry(connection, part_id) for (part_id,) in rows]
    return sorted((part for part in parts if part.parent_id == entry_id), key=_by_name)


def list_members(store: Store, template: Entry) -> list[Entry]:
    """The entries that are of this kind, such as the saws of a set, retired or not."""
    entries = list_entries(store, MEMBERS[template.kind], True) if template.kind in MEMBERS else []
    return [entry for entry in entries if entry.template_id == template.id]


def lineage(store: Store, entry_id: str | None) -> list[Entry]:
    """An entry and all that it is a part of, the whole machine last."""
    with store.reading() as connection:
        return [_entry(connection, each) for each in _lineage(connection, entry_id)]


def get_entry(store: Store, entry_id: str | None) -> Entry | None:
    with store.reading() as connection:
        return select_entry(connection, entry_id)


def find_entry(store: Store, kind: str, name: str) -> Entry | None:
    """The entry of that name in any letter case, retired or not, or None."""
    with store.reading() as connection:
        holders = _holders(connection, kind, name)
        if holders:
            return _entry(connection, holders[0])
        # It may be the label that tells two entries of one name apart.
        namesakes = _holders(connection, kind, name.rpartition(" (")[0])
        entries = (_entry(connection, entry_id) for entry_id in namesakes)
        return next((entry for entry in entries if folded(entry.name) == folded(name)), None)


def check_entries(store: Store, entries: Sequence[Entry]) -> list[Problem]:
    """The problems for which `save_entries` would refuse these, keyed by the entry's index."""
    with store.reading() as connection:
        return _problems(connection, entries)


def save_entries(store: Store, entries: Sequence[Entry]) -> list[Entry]:
    """Add the entries with no id and change the others, all or none. Returns them as stored."""
    with store.writing() as connection:
        if problems := _problems(connection, entries):
            raise InputError(*problems)
        ids = [write_entry(connection, entry) for entry in entries]
        return [_entry(connection, entry_id) for entry_id in ids]


def save_entry(store: Store, entry: Entry) -> Entry:
    return save_entries(store, [entry])[0]


def entry_conflicts(store: Store) -> list[EntryConflict]:
    """The open conflicts. Each lasts until it is settled, or one of two namesakes is renamed."""
    with store.reading() as connection:
        conflicts = []
        for (entry_id,) in connection.execute(
            "SELECT entry_id FROM register GROUP BY entry_id HAVING count(*) > 1"
        ):
            rivals = _distinct(_heads(connection, entry_id).values())
            conflicts.append(tuple(_as_entry(rival, entry_id, disputed=True) for rival in rivals))
        for kind, name in connection.execute(
            "SELECT kind, name FROM register GROUP BY kind, name HAVING count(*) > 1"
        ):
            conflicts.append(tuple(_entry(connection, n) for n in _holders(connection, kind, name)))
    return [EntryConflict(rivals) for rivals in conflicts if len(rivals) > 1]


def settle(store: Store, conflict: EntryConflict, keep: Entry) -> Entry:
    """End a conflict with one rival's values and return the entry. Namesakes become one entry."""
    with store.writing() as connection:
        ids = {_resolved(connection, rival.id) or rival.id for rival in conflict.rivals}
        heads = [digest for entry_id in sorted(ids) for digest in _heads(connection, entry_id)]
        if conflict.same_name:
            keep = replace(keep, name=keep.name.removesuffix(_suffix(keep.id)))
            for rival in conflict.rivals:  # an interval that only one of them has is not lost
                keep = replace(keep, recheck_days=rival.recheck_days | keep.recheck_days)
        insert_version(connection, to_line(_as_version(keep, min(ids), now(), heads)))
        return _entry(connection, min(ids))


def select_entry(connection: sqlite3.Connection, entry_id: str | None) -> Entry | None:
    resolved = _resolved(connection, entry_id)
    return _entry(connection, resolved) if resolved else None


def write_entry(connection: sqlite3.Connection, entry: Entry) -> str:
    """Store a new version of an entry if its values have changed, and return its id."""
    entry = replace(entry, name=" ".join(entry.name.split()))
    entry_id = _resolved(connection, entry.id)
    if entry_id is None:
        # The id follows from the values, so two laptops that import one list have no conflict.
        entry_id = digest_of(to_line(format_1.first_line(vars(entry))))[:16]
        while _resolved(connection, entry_id):
            entry_id = digest_of(entry_id)[:16]
        insert_version(connection, to_line(_as_version(entry, entry_id)))
        return entry_id
    heads = _heads(connection, entry_id)
    shown = next(iter(heads.values()))
    if entry.name == _entry(connection, entry_id).name:
        entry = replace(entry, name=shown.name)
    before, after = (flat(each.data) | flat(each.workflow_data) for each in (shown, entry))
    unchanged = [key for key in shown.format_1_keys if after.get(key) == before.get(key)]
    entry = replace(entry, format_1_keys=unchanged)
    # An edit carries on from what was shown. It leaves a rival standing until that is settled.
    same = [digest for digest, head in heads.items() if _values(head) == _values(shown)]
    version = _as_version(entry, entry_id, max(now(), shown.changed or _LONG_AGO), same)
    if _values(version) != _values(shown):
        insert_version(connection, to_line(version))
    return entry_id


def insert_version(connection: sqlite3.Connection, line: str) -> bool:
    """Add a version and return True, or False if it is there. Those before it must be there."""
    digest, version = digest_of(line), read_version(line)
    if connection.execute("SELECT 1 FROM versions WHERE digest = ?", [digest]).fetchone():
        return False
    if fault := _fault(version):
        raise InputError(fault)
    if len(line) > MAX_LINE_BYTES or not version.entry_id.isalnum():
        raise InputError(f"{version.name} is too large or has no valid id.")
    if not all(_resolved(connection, n) for n in (version.parent_id, version.template_id) if n):
        raise InputError(f"The machine or kind that {version.name} belongs to is missing.")
    connection.execute("INSERT OR IGNORE INTO aliases VALUES (?1, ?1)", [version.entry_id])
    joined = {_resolved(connection, version.entry_id) or version.entry_id}
    for earlier in version.supersedes:
        row = connection.execute(
            "SELECT entry_id FROM versions JOIN aliases USING (id) WHERE digest = ?", [earlier]
        ).fetchone()
        if row is None:
            raise InputError(f"An earlier state of {version.name} is missing.")
        joined.add(row[0])
        connection.execute("DELETE FROM register WHERE digest = ?", [earlier])
    entry_id, *others = sorted(joined)
    for table in "aliases", "register":
        connection.executemany(
            f"UPDATE {table} SET entry_id = ? WHERE entry_id = ?", [(entry_id, n) for n in others]
        )
    connection.execute("INSERT INTO versions VALUES (?, ?, ?)", [digest, version.entry_id, line])
    connection.execute(
        "INSERT INTO register VALUES (?, ?, ?, ?, ?)",
        [digest, entry_id, version.kind, folded(version.name), version.parent_id],
    )
    return True


def _fault(entry: EntryValues) -> str | None:
    if not folded(entry.name):
        return "A name is needed."
    if len(entry.name) > MAX_NAME_LENGTH:
        return f"The name is longer than the limit of {MAX_NAME_LENGTH} characters."
    if not all(1 <= days <= MAX_RECHECK_DAYS for days in entry.recheck_days.values()):
        return f"The re-check interval must be from 1 to {MAX_RECHECK_DAYS:,} days."
    return None


def _problems(connection: sqlite3.Connection, entries: Sequence[Entry]) -> list[Problem]:
    problems, seen = [], set()
    for index, entry in enumerate(entries):
        before = select_entry(connection, entry.id)
        renamed = before is None or _by_name(before) != _by_name(entry)
        cause = _fault(entry)
        if not cause and _by_name(entry) in seen:
            cause = "This name is in the list twice."
        if not cause and before and before.parent_id != entry.parent_id:
            circular = before.id in _lineage(connection, entry.parent_id)
            cause = "A machine cannot be a part of itself." if circular else None
        if not cause and renamed:
            holders = [_entry(connection, n) for n in _holders(connection, entry.kind, entry.name)]
            if other := next((holder for holder in holders if holder != before), None):
                noun = "retired " * other.retired + noun_of(other.kind)
                cause = f"Another {noun} already has this name."
        if cause:
            problems.append(Problem(cause, str(index), entry.name.strip()[:MAX_NAME_LENGTH]))
        seen.add(_by_name(entry))
    return problems


def _lineage(connection: sqlite3.Connection, entry_id: str | None) -> list[str]:
    """The ids of an entry and of all that it is a part of."""
    ids: list[str] = []
    while (entry := select_entry(connection, entry_id)) and entry.id not in ids:
        ids.append(entry.id)
        entry_id = entry.parent_id
    return ids


def _resolved(connection: sqlite3.Connection, entry_id: str | None) -> str | None:
    """The id that an entry goes by now, which differs if it was joined to another. Else None."""
    row = connection.execute("SELECT entry_id FROM aliases WHERE id = ?", [entry_id]).fetchone()
    return row[0] if row else None


def _heads(connection: sqlite3.Connection, entry_id: str) -> dict[str, Version]:
    """An entry's versions that nothing supersedes. The first, the newest, is the one shown."""
    rows = connection.execute(
        "SELECT digest, document FROM register JOIN versions USING (digest) WHERE entry_id = ?",
        [entry_id],
    )
    heads = [(digest, read_version(intact(digest, line))) for digest, line in rows]
    if not heads:
        raise sqlite3.DatabaseError(f"entry {entry_id} has no version")
    heads = reconciled(connection, entry_id, heads)
    return dict(sorted(heads, key=lambda h: (h[1].changed or _LONG_AGO, h[0]), reverse=True))


def _holders(connection: sqlite3.Connection, kind: str, name: str) -> list[str]:
    """The ids of the entries that have a name. Only a merge makes more than one."""
    rows = connection.execute(
        "SELECT DISTINCT entry_id FROM register WHERE kind = ? AND name = ?", [kind, folded(name)]
    )
    return sorted(entry_id for (entry_id,) in rows)


def _entry(connection: sqlite3.Connection, entry_id: str) -> Entry:
    shown, *rivals = _distinct(_heads(connection, entry_id).values())
    holders = _holders(connection, shown.kind, shown.name)
    entry = _as_entry(shown, entry_id, disputed=bool(rivals or holders[1:]))
    return replace(
        entry,
        name=entry.name + _suffix(entry_id) * (entry_id in holders[1:]),
        parent_id=entry.parent_id and _resolved(connection, entry.parent_id),
        template_id=entry.template_id and _resolved(connection, entry.template_id),
    )


@lru_cache(maxsize=20_000)
def _plain_entry(entry_id: str, digest: str, line: str) -> Entry:
    """The entry that one line makes. A line never changes, so a long list reads each only once."""
    return _as_entry(read_version(intact(digest, line)), entry_id, disputed=False)


def _suffix(entry_id: str) -> str:
    return f" ({entry_id[:4].upper()})"


def _by_name(entry: Entry) -> tuple[str, str]:
    return entry.kind, folded(entry.name)


def _values(source: EntryValues) -> EntryValues:
    """An entry or a version without its id and times, so that the two can be compared."""
    return EntryValues(*(getattr(source, name) for name in _VALUE_NAMES))


def _distinct(versions: Iterable[Version]) -> list[Version]:
    distinct: list[Version] = []
    for version in versions:
        if _values(version) not in map(_values, distinct):
            distinct.append(version)
    return distinct


def _as_entry(version: Version, entry_id: str, disputed: bool) -> Entry:
    values = [getattr(version, name) for name in _VALUE_NAMES]
    return Entry(*values, id=entry_id, changed=version.changed, disputed=disputed)


def _as_version(
    entry: Entry, entry_id: str, changed: dt.datetime | None = None, earlier: Sequence[str] = ()
) -> Version:
    values = vars(_values(entry))
    return Version(**values, entry_id=entry_id, changed=changed, supersedes=tuple(earlier))
