"""The register as machines, each a tree of parts, and the part that a job's name stands for.

A part's name is whole, as in "Twin 1, right side, top wheel", so it means the same in a job file, a
report and a list. A machine's usual parts are vacant, and have no id, until one is first saved.
"""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from sawtech.errors import InputError
from sawtech.records import history, register, sharing
from sawtech.records.documents import folded
from sawtech.records.dotted import changed
from sawtech.records.machine_kinds import HOSTS, LOOSE, ROLES, noun_of, role_of
from sawtech.records.register import Entry
from sawtech.records.store import Store
from sawtech.records.subjects import workflows_for
from sawtech.units.display import capital


class Part(NamedTuple):
    entry: Entry
    parts: "list[Part]"

    def walk(self) -> Iterator["Part"]:
        """This part and all below it, each before its own parts."""
        yield self
        for part in self.parts:
            yield from part.walk()

    @property
    def is_disputed(self) -> bool:
        """Whether two laptops disagree about this part or one below it."""
        return any(part.entry.disputed for part in self.walk())

    def of_kind(self, kind: str) -> list[Entry]:
        """The entries in use of one kind, from this part down."""
        return [p.entry for p in self.walk() if p.entry.kind == kind and not p.entry.retired]


def list_machines(store: Store) -> list[Part]:
    """A tree for each entry that is part of no other. Every entry is in exactly one tree."""
    entries, placed = register.list_entries(store, retired=True), set()
    children = defaultdict(list)
    for entry in entries:
        children[entry.parent_id].append(entry)

    def tree(entry: Entry) -> Part:
        placed.add(entry.id)
        return Part(entry, [tree(part) for part in children[entry.id] if part.id not in placed])

    # Two laptops can each put one entry under the other. Such a circle is cut where it is met.
    return [tree(entry) for entry in (*children[None], *entries) if entry.id not in placed]


def tree_of(store: Store, entry: Entry) -> Part:
    """An entry with all its parts, the vacant ones too."""

    def tree(entry: Entry, above: set[str]) -> Part:
        parts = [part for part in register.list_parts(store, entry.id) if part.id not in above]
        return Part(entry, [tree(part, above | {part.id}) for part in parts])

    return with_vacancies(tree(entry, {entry.id}))


def machine_of(store: Store, entry: Entry) -> Part:
    """The whole machine that an entry is, or is a part of."""
    return tree_of(store, [entry, *register.lineage(store, entry.parent_id)][-1])


def with_vacancies(machine: Part) -> Part:
    """A tree with its usual parts first and in order, and a vacant one for each that it lacks."""
    host, usual = machine.entry, role_of(machine.entry).parts
    parts, taken = list(map(with_vacancies, machine.parts)), {p.entry.role for p in machine.parts}
    for role in usual:
        if role not in taken and workflows_for(ROLES[role].kind) and not host.retired:
            parts.append(Part(new_part(host, ROLES[role].kind, role), []))
    order = {role: number for number, role in enumerate(usual)}
    return Part(host, sorted(parts, key=lambda part: order.get(part.entry.role, len(order))))


def new_part(host: Entry, kind: str, role: str = "", name: str = "") -> Entry:
    """A part that is not stored yet, with the sizes that its role and its machine give it."""
    noun, sizes = (ROLES[role].noun, ROLES[role].sizes) if role else (noun_of(kind), {})
    name = name or f"{host.name}, {noun}"
    return sharing.filled(Entry(kind, name, changed({}, sizes), parent_id=host.id, role=role), host)


def is_stray(entry: Entry) -> bool:
    """Whether an entry is a wheel that belongs to no machine, as one from a list may be."""
    return entry.kind == "wheel" and not (entry.parent_id or entry.retired)


def short_name(machine: Entry, part: Entry) -> str:
    """A part's name without that of its machine, or "" for the machine itself."""
    name = "" if part.id == machine.id else part.name.removeprefix(f"{machine.name}, ")
    return capital(name)


def find_host(store: Store, name: str) -> Entry | None:
    """The machine, or the side of one, that has this name."""
    return next(filter(None, (register.find_entry(store, kind, name) for kind in HOSTS)), None)


def parts_named(store: Store, kind: str, name: str) -> list[Entry]:
    """The parts of a kind that a name may stand for: one, or all of the machine that it names."""
    if entry := register.find_entry(store, kind, name):
        return [entry]
    if host := find_host(store, name):
        return tree_of(store, host).of_kind(kind)
    if alike := _named_without_commas(store, kind, name):
        return alike
    if not (host := find_host(store, name.rpartition(",")[0])):
        return []
    noun = folded(name.rpartition(",")[2])
    parts = (part.entry for part in tree_of(store, host).parts if part.entry.kind == kind)
    in_place = [part for part in parts if folded(role_of(part).noun) == noun]
    belongs = kind not in LOOSE or noun == kind == "band"
    return in_place[:1] or [new_part(host, kind, name=name)] * belongs


def _named_without_commas(store: Store, kind: str, name: str) -> list[Entry]:
    """The part that a name such as "Headrig top wheel" stands for, if there is one."""

    words = name.split()
    hosts = (find_host(store, " ".join(words[:n]).rstrip(",")) for n in range(1, len(words)))
    parts = (part for host in hosts if host for part in tree_of(store, host).of_kind(kind))
    return [part for part in parts if bare(part.name) == bare(name)][:1]


def vacancies(store: Store, kind: str) -> dict[str, Entry]:
    """The vacant parts of a kind in all machines, by their `bare` names."""
    parts = (part for tree in list_machines(store) for part in with_vacancies(tree).of_kind(kind))
    return {bare(part.name): part for part in parts if not part.id}


def bare(name: str) -> str:
    """A name for comparing, with no commas."""
    return folded(name.replace(",", " "))


def find_part(store: Store, kind: str, name: str) -> Entry | None:
    """The entry that a job with this name is kept under, which may not be stored yet, or None.

    A job that names a machine but none of its parts joins it as one more.
    """
    if len(parts := parts_named(store, kind, name)) == 1:
        return parts[0]
    if kind in LOOSE:
        return None
    if not (host := find_host(store, name)):
        return _known_by_its_drive(store, kind, name)
    part = new_part(host, kind)
    return register.find_entry(store, kind, part.name) or part


def _known_by_its_drive(store: Store, kind: str, name: str) -> Entry | None:
    """A machine that is not stored yet, with what a quick check of its V-belts handed on."""
    drive = register.find_entry(store, "vbelt", name)
    if not drive or drive.parent_id:
        return None
    # Home lists the machines, and must open without the slow libraries that these load.
    from sawtech.records import memory
    from sawtech.workflows import evaluation, parsing

    for last in history.search(store, history.Query(entry_id=drive.id), 1):
        with suppress(InputError):
            handed = evaluation.assess(parsing.parse(last.job)).hand_on
            for workflow in (each for each in workflows_for(kind) if each.name in handed):
                return memory.updated(workflow, Entry(kind, drive.name), handed[workflow.name])
    return None
