"""A set of saws in the real window. All of the sound is simulated."""

import datetime
import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from sawtech import api
from sawtech.core.saw.model import Groove
from sawtech.files.sound import write_sound
from sawtech.records import drafts, history, jobs, machine_edits, register, states
from sawtech.records.dotted import changed
from sawtech.records.store import Store
from sawtech.settings import Settings
from sawtech.ui import dialogs
from sawtech.workflows.registry import WORKFLOWS
from tests.simulated_sets import SimulatedSet
from tests.ui.user import Key


@pytest.fixture(scope="module")
def sounds(tmp_path_factory):
    """Saws like the master but for their thickness and the depth of their grooves."""
    folder, simulated = tmp_path_factory.mktemp("sounds"), SimulatedSet("gang", 3, ground=(0,))
    saws = {"master": (1, 1), "1": (1.006, 1), "2": (0.992, 0.5), "3": (1.012, 1.35)}
    for name, (thickness, depth) in (saws | {"rolled": (0.992, 1)}).items():
        master = simulated.master
        grooves = tuple(Groove(each.radius, depth * each.area) for each in master.grooves)
        saw = replace(master, thickness=thickness * master.thickness, grooves=grooves)
        sound = simulated.sound(saw, taps=5, seconds=5.6, noise=0.002)
        write_sound(folder / f"{name}.wav", sound)
    return folder


@pytest.fixture
def opens(user, sounds, monkeypatch):
    def open_recordings(*names, number=""):
        monkeypatch.setattr(
            dialogs, "files_to_open", lambda *_: [sounds / f"{n}.wav" for n in names]
        )
        user.type(number)
        user.click("Open recordings")

    return open_recordings


def describe_the_kind(user):
    user.start("saw-set")
    user.type("Gang 610")
    user.click("Guided gang saw")
    user.click("Next")
    user.enter("610", "2.54", "40", "152", "20", "1500")
    user.go_to("saws")


def start_again(user):
    user.click("Home")
    user.start("saw-set")
    user.type("Gang 610")
    user.click("Next")


def states_of(store):
    found = states.mill_states(store, datetime.date.today())
    return {each.machine.entry.name: each.state.name for each in found}


def test_a_set_is_checked_rolled_and_kept_saw_by_saw(user, opens):
    describe_the_kind(user)
    opens("master", "1", "3", "lost", "2")
    assert "NEEDS TENSION" in user.sees() and "From the eye" in user.sees()
    assert "lost.wav" in user.messages[-1]
    assert states_of(user.store) == {
        "Gang 610": "NEVER_DONE",
        "Gang 610, 1": "FINE",
        "Gang 610, 2": "FAILED",
        "Gang 610, 3": "FAILED",
    }

    opens("2")  # not rolled yet
    assert "stages" not in user.data["saws"][2]
    opens("rolled", number="2")
    assert "MATCHES" in user.sees() and user.data["saws"][2]["stages"][0]["rings"]
    saw = register.find_entry(user.store, "saw", "Gang 610, 2")
    (record,) = history.search(user.store, history.Query(entry_id=saw.id))
    assert (record.verdict, api.evaluate(record.job).results) == ("pass", record.results)

    opens("1", number="4")
    assert "SAME SAW?" in user.sees() and "Gang 610, 4" not in states_of(user.store)
    user.press(Key.Key_F8)
    assert states_of(user.store)["Gang 610, 4"] == "FINE"

    kind = register.get_entry(user.store, saw.template_id)
    faster = changed(kind.data, {"operation.speed": "1600 rpm"})
    machine_edits.save_part(user.store, replace(kind, data=faster))
    saw = register.get_entry(user.store, saw.id)
    job = jobs.new_job(WORKFLOWS["tensioning"], Settings(), saw).job
    assert (job["saw"], job["operation"]) == (user.data["saw"], {"speed": "1600 rpm"})
    assert job["rolled"] and job["unknown_history"]
    assert jobs.repetition(user.store, record, Settings()).job["record"]["saw"] == "Gang 610"


def test_a_saw_that_comes_back_low_twice_is_flagged_and_any_saw_can_be_master(user, opens):
    describe_the_kind(user)
    opens("1")
    assert "NOT COMPARED YET" in user.sees()
    user.click("Make it the master")
    opens("rolled", number="2")
    assert [saw["name"] for saw in user.data["saws"]] == ["1", "2"]
    for visit in (2, 3):
        start_again(user)
        assert (user.page, user.data["master"]["name"]) == ("saws", "1")
        opens("2")
        assert ("keeps losing tension" in user.sees()) == (visit == 3)
        opens("rolled", number="2")


def test_three_saws_go_through_a_real_sound_server_and_outlive_a_kill(
    sound_server, sounds, tmp_path
):
    command = [sys.executable, "-m", "tests.ui.tap_a_set", sounds]
    environment = sound_server | {"SAWTECH_HOME": str(tmp_path / "mill")}
    with subprocess.Popen(
        command, env=environment, cwd=Path(__file__).parents[2], stdout=subprocess.PIPE
    ) as child:
        verdicts = json.loads(child.stdout.readline())
        child.kill()
    assert verdicts == ["✔ MATCHES", "✖ NEEDS TENSION", "✖ TOO OPEN"]
    with Store(tmp_path / "mill") as store:
        assert [record.verdict for record in history.search(store)] == ["fail", "fail", "pass"]
        assert [saw["name"] for saw in drafts.list_drafts(store)[0].job["saws"]] == ["1", "2", "3"]


def test_a_master_that_is_named_must_be_tapped(user):
    describe_the_kind(user)
    user.go_to("master")
    user.enter("G1")
    assert "Tap the master now" in user.sees()
    user.click("Go on with no master")
    assert "Tap the master now" not in user.sees() and not user.data.get("master")
