"""Adding machines, the jobs that join them, and the sizes and results that their parts share."""

import datetime as dt
import tomllib
from dataclasses import replace

import pytest

from sawtech.errors import InputError
from sawtech.records import jobs, machine_edits, machines, register
from sawtech.records.documents import Draft
from sawtech.records.dotted import changed, flat
from sawtech.records.machine_edits import Place, add_machine, save_part
from sawtech.records.machine_kinds import MACHINE_KINDS
from sawtech.records.subjects import name_key
from sawtech.settings import Settings
from sawtech.workflows import parsing
from sawtech.workflows.registry import WORKFLOWS
from tests.records import samples
from tests.records.samples import DAY, add, finish

DIAMETER = "bandmill.wheel_diameter"


def issue(store, workflow, name, values=(), amends=None, **outcome):
    """Finish a workflow's example job under a name."""
    workflow = WORKFLOWS[workflow]
    record = {"record": None, name_key(workflow): name, "record.date": str(DAY)}
    job = changed(tomllib.loads(workflow.example()), record | dict(values))
    return samples.issue(store, Draft(job, amends=amends), **outcome)


def sizes(store, kind, name):
    return flat(machines.find_part(store, kind, name).data)


def resize(store, kind, name, values):
    entry = machines.find_part(store, kind, name)
    return save_part(store, replace(entry, data=changed(entry.data, values)))


def stored_names(store):
    return [[part.entry.name for part in m.walk()] for m in machines.list_machines(store)]


@pytest.mark.parametrize("role", MACHINE_KINDS)
def test_every_kind_of_machine_has_a_check_whose_job_takes_its_presets(store, role):
    machine = machines.tree_of(store, add_machine(store, role, "M", {}))
    parts = [(w, part) for w in WORKFLOWS.values() for part in machine.of_kind(w.subject)]
    assert parts
    for workflow, part in parts:
        assert not parsing.misshapen(jobs.new_job(workflow, Settings(), part).job)


def test_a_name_is_needed_and_belongs_to_one_machine(store):
    add_machine(store, "twin", "Line 1", {})
    for name, cause in ("line  1", "already has this name"), (" ", "name is needed"):
        with pytest.raises(InputError, match=cause):
            add_machine(store, "edger", name, {})


def test_wheels_follow_their_mills_diameter_unless_they_have_their_own(store):
    add_machine(store, "headrig", "H", {DIAMETER: "6 ft"})
    assert sizes(store, "wheel", "H, top wheel") == {"wheel.diameter": "6 ft"}
    resize(store, "wheel", "H, top wheel", {"wheel.mass": "900 kg"})
    resize(store, "wheel", "H, bottom wheel", {"wheel.diameter": "71.5 in"})
    assert sizes(store, "bandmill", "H")[DIAMETER] == "6 ft"
    resize(store, "bandmill", "H", {DIAMETER: "7 ft"})
    assert sizes(store, "wheel", "H, top wheel")["wheel.diameter"] == "7 ft"
    assert sizes(store, "wheel", "H, bottom wheel") == {"wheel.diameter": "71.5 in"}


def test_one_wheels_check_gives_the_mill_and_the_other_wheel_its_diameter_alone(store):
    add_machine(store, "headrig", "H", {})
    issue(store, "wheel", "h, TOP wheel")
    assert sizes(store, "wheel", "H, bottom wheel") == {"wheel.diameter": "1600 mm"}
    assert stored_names(store) == [["H", "H, top wheel"]]


def test_a_twins_side_takes_the_others_sizes_only_until_it_is_checked(store):
    add_machine(store, "twin", "T", {})
    left = issue(store, "alignment", "T, left side")
    right_sizes = sizes(store, "bandmill", "T, right side")
    assert (right_sizes[DIAMETER], right_sizes["bandmill.hand"]) == ("1600 mm", "left")
    right = issue(store, "alignment", "T, right side")
    issue(store, "alignment", "T, left side", {"blade.width": "200 mm"})
    assert sizes(store, "bandmill", "T, right side")["blade.width"] == "225 mm"
    assert left.entry_id != right.entry_id


def test_a_quick_job_joins_the_machine_that_it_names_whichever_came_first(store):
    issue(store, "wheel", "H, top wheel")
    issue(store, "alignment", "H")
    issue(store, "drive", "H")
    issue(store, "drive", "H")
    assert stored_names(store) == [["H", "H, positioner", "H, top wheel"]]
    names = [part.name for part in machines.parts_named(store, "wheel", "H")]
    assert names == ["H, top wheel", "H, bottom wheel"]


def test_a_machines_new_name_reaches_the_parts_that_bear_it(store):
    twin = add_machine(store, "twin", "T", {})
    issue(store, "wheel", "T, left side, top wheel")
    save_part(store, replace(twin, name="U"))
    assert stored_names(store) == [
        ["U", "U, left side", "U, left side, top wheel", "U, right side"]
    ]


def test_an_old_wheel_takes_a_vacant_place_and_an_old_mill_an_unchecked_side(store):
    mill, wheel = add(store, "Old"), add(store, "Upper", "wheel", wheel={"diameter": "5 ft"})
    finish(store, mill)
    top, bottom, extra = machine_edits.places_for(store, wheel)
    assert (bottom.vacancy.name, extra) == ("Old, bottom wheel", Place(mill))
    machine_edits.move(store, wheel, top)
    assert machines.find_part(store, "wheel", "Old, top wheel").id == wheel.id
    assert sizes(store, "bandmill", "Old") == {DIAMETER: "5 ft"}
    twin, mill = add_machine(store, "twin", "T", {}), register.get_entry(store, mill.id)
    machine_edits.move(store, mill, machine_edits.places_for(store, mill)[0])
    assert [p.entry.name for p in machines.tree_of(store, twin).parts] == ["Old", "T, right side"]


def test_a_result_is_handed_to_the_nearest_part_unless_a_later_job_knows_better(store):
    def strain(value, **more):
        handed = {"alignment": {"blade.strain": value}}
        return issue(store, "wheel", "T, left side, top wheel", hand_on=handed, **more)

    add_machine(store, "twin", "T", {})
    issue(store, "alignment", "T, right side")
    first = strain("70 kN", recheck_in=2)
    assert first.due == dt.date(2026, 3, 4)
    strain("75 kN")
    strain("71 kN", amends=first.id)
    assert sizes(store, "bandmill", "T, left side")["blade.strain"] == "75 kN"
    assert sizes(store, "bandmill", "T, right side")["blade.strain"] == "86 kN"


def test_a_loose_saws_job_starts_from_a_machine_and_hands_back_to_it(store):
    edger = add_machine(store, "edger", "E", {"saw.diameter": "24 in", "shaft.diameter": "2 in"})
    job = jobs.new_job(WORKFLOWS["tensioning"], Settings(), edger).job
    assert (job["record"]["machine"], job["saw"]) == ("E", {"diameter": "24 in"})
    handed = {"arbor": {"saw.teeth": 40}}
    issue(store, "tensioning", "S-1", {"record.machine": "E"}, hand_on=handed)
    assert (sizes(store, "arbor", "E")["saw.teeth"], stored_names(store)) == (40, [["E"], ["S-1"]])


def test_an_arbor_starts_from_an_earlier_quick_check_of_its_belts(store):
    drive = {"power": "100 hp", "speed": "1780 rpm", "centers": "42 in"}
    drive |= {"driver_diameter": "14 in", "driven_diameter": "10.9 in"}
    belt = {"section": "5V", "count": 5, "mass_per_length": "0.21 kg/m"}
    values = {"drive": drive, "belt": belt, "found": None, "left": None}
    issue(store, "vbelt", "Edger 1", values)
    job = {"workflow": "arbor", "record": {"machine": "edger 1"}}
    handed = jobs.begun_with(store, job, Settings()).job["drive"]
    assert handed == {"power": "100 hp", "diameter": "10.9 in", "pull": "7047 N"}
    assert machines.find_part(store, "axis", "Edger 1") is None
    issue(store, "arbor", "Edger 1")
    assert [len(machine.parts) for machine in machines.list_machines(store)] == [1]


@pytest.mark.parametrize("name", ["line 2 right side top wheel", "Line 2, right side top wheel"])
def test_a_part_is_found_without_the_commas_of_its_name(store, name):
    machine_edits.add_machine(store, "twin", "Line 2", {})
    assert machines.find_part(store, "wheel", name).name == "Line 2, right side, top wheel"
    assert machines.parts_named(store, "wheel", "Line 2 spare wheel") == []


def test_a_horizontal_mill_has_a_drive_wheel_and_an_idler(store):
    mill = machine_edits.add_machine(store, "resaw", "Resaw", {"bandmill.layout": "horizontal"})
    wheels = machines.tree_of(store, mill).of_kind("wheel")
    assert [wheel.name for wheel in wheels] == ["Resaw, drive wheel", "Resaw, idler wheel"]
