"""Changes to a machine that reach more than one of its parts."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from sawtech.errors import InputError, Problem
from sawtech.records import history, machines, memory, register, sharing
from sawtech.records.documents import Record
from sawtech.records.dotted import Values, changed
from sawtech.records.machine_kinds import HOSTS, LOOSE, MACHINE_KINDS, ROLES
from sawtech.records.register import Entry
from sawtech.records.store import Store
from sawtech.workflows import keys
from sawtech.workflows.registry import WORKFLOWS

LONGEST_NAME = 80  # which leaves room in a job for the names of its parts


class Place(NamedTuple):
    """Where a part can be moved to. With no host, it stands on its own."""

    host: Entry | None
    vacancy: Entry | None = None  # the part, never checked, whose role it takes


def add_machine(store: Store, role: str, name: str, sizes: Values) -> Entry:
    """Store a machine of one of MACHINE_KINDS and return it. A twin's sizes go to each side."""
    kind = MACHINE_KINDS[role]
    sides = kind.parts if kind.kind == "machine" else ()
    data = changed({}, {**({} if sides else sizes), **kind.sizes})
    machine = save_part(store, Entry(kind.kind, name, data, role=role))
    parts = (machines.new_part(machine, ROLES[side].kind, side) for side in sides)
    register.save_entries(store, [replace(p, data=changed(p.data, sizes)) for p in parts])
    return machine


def save_part(store: Store, entry: Entry) -> Entry:
    """Store a part and return it. Its new name and sizes reach the parts that share them."""
    before = register.get_entry(store, entry.id)
    entry = replace(entry, name=" ".join(entry.name.split()))
    renamed = []
    if entry.kind in HOSTS and not (before and before.name == entry.name):
        namesake = machines.find_host(store, entry.name)
        if namesake and namesake.id != entry.id:
            cause = f"Another {'retired ' * namesake.retired}machine already has this name."
            raise InputError(Problem(cause, "name"))
        renamed = _renamed_parts(store, before, entry.name) if before else []
    saved = register.save_entries(store, [entry, *renamed])[0]
    share_sizes(store, before, saved)
    return saved


def share_sizes(store: Store, before: Entry | None, after: Entry) -> None:
    """Bring the rest of a machine into step with a part that was just stored."""
    if before is None and after.kind in HOSTS:
        _adopt_namesakes(store, after)
    before = before or replace(after, data={})
    if before.data == after.data:
        return
    pass_down(store, before, after)
    if host := register.get_entry(store, after.parent_id):
        _save_if_changed(store, host, sharing.filled(host, after))
    if host and after.kind == "bandmill":
        for side in register.list_parts(store, host.id):
            if side.id != after.id and side.kind == after.kind and not _was_checked(store, side):
                _save_if_changed(store, side, sharing.mirroring(side, before, after))


def pass_down(store: Store, before: Entry, after: Entry) -> None:
    """Give an entry's changed sizes to its parts, or to the saws or bands of its kind."""
    for part in register.list_parts(store, after.id) + register.list_members(store, after):
        _save_if_changed(store, part, sharing.following(part, before, after))


def hand_on(store: Store, record: Record, values: Mapping[str, Mapping[str, Any]]) -> None:
    """Give a part's latest results to the nearest part that each named workflow checks."""
    alike = history.Query(workflow=record.workflow, entry_id=record.entry_id)
    if record.entry_id and history.search(store, alike, 1)[0].id != record.id:
        return
    named = machines.find_host(store, str(keys.get(record.job, "record.machine") or ""))
    hosts = [*register.lineage(store, record.entry_id), *filter(None, [named])]
    for workflow in (WORKFLOWS[name] for name in values if name in WORKFLOWS):
        nearby = (machines.tree_of(store, host).of_kind(workflow.subject) for host in hosts)
        if len(parts := next(filter(None, nearby), [])) == 1:
            save_part(store, memory.updated(workflow, parts[0], values[workflow.name]))


def places_for(store: Store, entry: Entry) -> list[Place]:
    """The places that an entry can be moved to, the vacancies first."""
    places = [Place(None)] * bool(entry.parent_id)
    inside = {part.entry.id for part in machines.tree_of(store, entry).walk()} - {""}
    trees = (machines.with_vacancies(m) for m in machines.list_machines(store))
    for host, parts in (part for tree in trees for part in tree.walk()):
        if host.kind not in HOSTS or host.retired or host.id in inside:
            continue
        for part in parts:
            fits = part.entry.kind == entry.kind and part.entry.role and part.entry.id not in inside
            if fits and not any(_was_checked(store, each.entry) for each in part.walk()):
                places.append(Place(host, part.entry))
        if host.id != entry.parent_id:
            places.append(Place(host))
    return sorted(places, key=lambda place: place.vacancy is None)


def move(store: Store, entry: Entry, place: Place) -> None:
    """Put an entry in a place. It and its new machine fill in each other's blank sizes."""
    host, vacancy = place
    host_id = host.id if host else None
    role = vacancy.role if vacancy else entry.role * (entry.role in MACHINE_KINDS)
    moved = [replace(sharing.filled(entry, host or entry), parent_id=host_id, role=role)]
    if vacancy and vacancy.id:
        moved.append(replace(vacancy, parent_id=None, role="", retired=True))
    register.save_entries(store, moved)
    if host := register.get_entry(store, host_id):
        _save_if_changed(store, host, sharing.filled(host, entry))


def _renamed_parts(store: Store, host: Entry, name: str) -> list[Entry]:
    parts = (part.entry for part in machines.tree_of(store, host).walk())
    named = (part for part in parts if part.id and part.name.startswith(f"{host.name}, "))
    return [replace(part, name=name + part.name.removeprefix(host.name)) for part in named]


def _adopt_namesakes(store: Store, host: Entry) -> None:
    """Give a new machine the parts whose quick jobs named it before it was there."""
    vacancies = [part.entry for part in machines.tree_of(store, host).parts if not part.entry.id]
    for vacancy in (each for each in vacancies if each.kind not in LOOSE):
        is_only = sum(other.kind == vacancy.kind for other in vacancies) == 1
        for name, fits in (vacancy.name, True), (host.name, is_only):
            if (part := register.find_entry(store, vacancy.kind, name)) and not part.parent_id:
                move(store, part, Place(host, vacancy if fits else None))
                break


def _save_if_changed(store: Store, before: Entry, after: Entry) -> None:
    if after.data != before.data:
        share_sizes(store, before, register.save_entry(store, after))


def _was_checked(store: Store, entry: Entry) -> bool:
    return bool(entry.id and history.search(store, history.Query(entry_id=entry.id), 1))
