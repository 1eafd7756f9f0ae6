"""Joining what two laptops did to one register entry, so that only real disagreements remain.

Against the last version that both had, a value that one laptop alone changed counts for both.
Nothing is written, so the order in which files were imported does not matter.
"""

import sqlite3
from dataclasses import fields, replace
from typing import Any

from sawtech.records.documents import EntryValues, Version, read_version
from sawtech.records.errors import intact

# What a job learned holds only for the sizes that it was learned with, so these go together.
_SIZES = ("data", "workflow_data", "format_1_keys")
_LISTED_BY = ("kind", "name")  # each rival stands in the register under its own
_SINGLE = {field.name for field in fields(EntryValues)} - {*_SIZES, *_LISTED_BY, "recheck_days"}

_Pieces = dict[tuple[str, str], Any]  # by field, and for an interval by workflow


def reconciled(
    connection: sqlite3.Connection, entry_id: str, heads: list[tuple[str, Version]]
) -> list[tuple[str, Version]]:
    """An entry's rival versions, by digest, each with the others' undisputed changes."""
    if len(heads) < 2:
        return heads
    rows = connection.execute(
        "SELECT digest, document FROM versions JOIN aliases USING (id) WHERE entry_id = ?",
        [entry_id],
    )
    versions = {digest: read_version(intact(digest, line)) for digest, line in rows}
    shared = set.intersection(*(_ancestors(versions, digest) for digest, _ in heads))
    latest = shared.difference(*(versions[digest].supersedes for digest in shared))
    bases = [_pieces(versions[digest]) for digest in latest]
    rivals = [_pieces(version) for _, version in heads]

    agreed: _Pieces = {}
    for key in {key for pieces in rivals + bases for key in pieces}:
        before = [base.get(key) for base in bases]
        changes = [pieces.get(key) for pieces in rivals if pieces.get(key) not in before]
        if _one_value(before) and _one_value(changes):
            agreed[key] = changes[0]
    return [(digest, _with_pieces(version, agreed)) for digest, version in heads]


def _ancestors(versions: dict[str, Version], digest: str) -> set[str]:
    found, waiting = set(), [digest]
    while waiting:
        if (each := waiting.pop()) not in found:
            found.add(each)
            waiting += versions[each].supersedes
    return found


def _one_value(values: list[Any]) -> bool:
    return bool(values) and all(value == values[0] for value in values)


def _pieces(version: Version) -> _Pieces:
    """A version's values, in the pieces that can be changed apart from each other."""
    pieces: _Pieces = {(name, ""): getattr(version, name) for name in _SINGLE}
    pieces["sizes", ""] = {name: getattr(version, name) for name in _SIZES}
    return pieces | {("recheck_days", w): days for w, days in version.recheck_days.items()}


def _with_pieces(version: Version, changes: _Pieces) -> Version:
    pieces = _pieces(version) | changes
    intervals = {w: pieces[name, w] for name, w in sorted(pieces) if w and pieces[name, w]}
    values = {name: pieces[name, ""] for name in _SINGLE} | pieces["sizes", ""]
    return replace(version, **values, recheck_days=intervals)
