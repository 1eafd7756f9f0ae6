"""The tensioning wizard, as a filer goes through it. The sounds and readings are simulated."""

from dataclasses import replace

import numpy as np
import pytest

from sawtech.core.saw.rolling import roll
from sawtech.core.saw.stretcher import PAPER_ROLLERS
from sawtech.core.saw.waves import critical_speed
from sawtech.files.sound import write_sound
from sawtech.records import register
from sawtech.ui.wizards.stretcher import ProfilePicker
from sawtech.ui.wizards.tensioning.measuring import PeakEditor
from sawtech.ui.wizards.tensioning.rolling import Checklist
from sawtech.workflows.tensioning import snapshots
from tests import simulated_saws
from tests.saws import EDGER, PAPER_SAW, RPM, grooved
from tests.simulated_sound import speech_sound, tap_sound
from tests.ui.user import Key
from tests.workflows.tensioning_jobs import PAPER


def enter_the_papers_saw(user, speed="4000"):
    """A plain disc, as only a job file or an old register entry has it."""
    user.start("tensioning")
    user.enter("Saw <7> & Co", "Edger", "Žofia")
    user.wizard.session.update({"saw": PAPER["saw"], "operation.speed": f"{speed} rpm"})
    user.go_to("stretcher" if speed != "3000" else "state")


def enter_an_edger_saw(user):
    user.start("tensioning")
    user.enter("E-12")
    user.click("Edger saw")
    user.click("Next")
    user.enter("600", "3.2", "160", "36", "80", "22")
    user.enter("4", "70", "10")
    user.enter("2500")
    user.click("A little warmer")
    user.click("Next")
    assert user.page == "grooves"


def on_show(user, kind):
    return user.wizard.widget.findChild(kind)


def results(user):
    return user.wizard.session.view.assessment.results


def tick(user, count=None):
    for box in [box for box in on_show(user, Checklist).boxes if box.isVisible()][:count]:
        box.click()
        user.settle()


def choose(user, combo, index):
    combo.setCurrentIndex(index)
    combo.activated.emit(index)
    user.settle()


def open_recording(user, path, sound):
    if user.page == "tap":  # a later tap starts from how the first was held
        user.click("Hanging free")
    user.file = path
    write_sound(path, sound)
    user.click("Open a recording")
    user.settle()


def test_a_plan_from_the_home_screen_to_the_pdf_and_into_the_next_job(user, tmp_path):
    enter_the_papers_saw(user)
    user.go_to("state")
    assert "DOUBTFUL" in user.sees() and "tap it, to measure its tension" in user.sees()
    user.go_to("plan")
    assert "Predicted after this plan: it passes" in user.sees()
    rings = results(user)["plan"]["rings"]
    user.click("Next")
    tick(user, 2)
    assert results(user)["plan"]["rings"] == rings[2:]
    user.click("Next")
    user.click("Next")

    text = user.saves_report(tmp_path / "report.pdf")
    for expected in ("Saw <7> & Co", "4077 rpm", "Rolled 2 rings", "Predicted"):
        assert expected in text
    user.click("Finish")
    kept = register.find_entry(user.store, "saw", "Saw <7> & Co").data["rolled"]
    assert [row["radius"] for row in kept] == [f"{ring['radius_mm']:g} mm" for ring in rings[:2]]
    assert float(kept[0]["area"].split()[0]) == pytest.approx(rings[0]["area_mm2"], rel=1e-4)

    user.start("tensioning")
    user.enter("Saw <7> & Co")
    assert user.data["rolled"] == kept
    assert "stages" not in user.data


def test_a_tick_can_be_taken_back(user):
    enter_the_papers_saw(user)
    user.go_to("roll")
    tick(user)
    assert "SHOULD RUN" in user.sees()
    tick(user)
    assert results(user)["critical_speed_rpm"] == pytest.approx(4076.9, rel=0.005)
    assert not user.wizard.session.view.assessment.remember


def test_a_saw_that_needs_no_rolling_goes_straight_to_the_report(user):
    enter_the_papers_saw(user, speed="3000")
    assert "SHOULD RUN" in user.sees()
    user.click("Next")
    assert user.page == "report"


def test_a_head_saw_of_unknown_sizes_is_an_estimate_until_it_shows_a_burn(user, tmp_path):
    user.start("tensioning")
    user.click("Next")
    assert user.page == "job"  # its kind comes first
    user.click("Head saw")
    user.click("Next")
    user.enter("48 in", "7/8 gauge", "6 in", "38", "", "", "", "650", "550", "")
    user.click("No warmer")
    user.go_to("state")
    assert "SHOULD RUN" in user.sees() and "It was hammered for 550" in user.sees()
    assert results(user)["critical_speed_rpm"] == pytest.approx(840, rel=0.02)
    user.go_to("grooves")
    user.click("A blue spot")
    user.click("Next")
    user.click("Next")
    assert "send it to the anvil" in user.saves_report(tmp_path / "report.pdf")


def test_a_guided_saw_is_asked_for_its_bore_and_no_collars(user):
    user.start("tensioning")
    user.click("Guided gang")
    user.click("Next")
    assert "Collar" not in user.sees()
    user.enter("610", "2.54", "40", "", "20")
    assert user.page == "saw"
    user.enter("152", "", "", "1200", "")
    user.click("No warmer")
    assert "SHOULD RUN" in user.sees()


def test_teeth_added_to_a_stored_disc_ask_for_its_diameter_again(user):
    enter_the_papers_saw(user)
    user.go_to("job")
    user.click("Edger saw")
    user.go_to("saw")
    assert "diameter" not in user.data["saw"]
    assert "The stored 400 mm may be to the gullets" in user.sees()


def test_a_saw_with_teeth_is_tapped_rolled_and_tapped_again(user, tmp_path):
    found = simulated_saws.as_it_really_is(EDGER, np.random.default_rng(3), 0.1)

    def tap(saw, name):
        tones = simulated_saws.natural_frequencies(saw, "free")
        open_recording(
            user, tmp_path / name, simulated_saws.tap_sound(tones, "free", np.random.default_rng(0))
        )

    enter_an_edger_saw(user)
    user.click("Next")
    tap(found, "found.wav")
    user.click("Next")
    assert "LITTLE MARGIN" in user.sees()
    user.click("Next")
    user.fill("stretcher.piston_diameter", "50")
    user.click("Next")
    user.click("Next")
    tick(user)
    rings = user.wizard.session.view.details.done
    user.click("Next")
    tap(found, "same.wav")
    assert "unchanged by the rolling" in user.sees()
    true = found.with_grooves(*roll(replace(found, grooves=()), rings, PAPER_ROLLERS).grooves)
    tap(true, "rolled.wav")
    user.click("Next")
    assert "FIT TO RUN" in user.sees()
    assert results(user)["critical_speed_rpm"] == pytest.approx(
        critical_speed(true, 3).speed / RPM, rel=0.02
    )
    user.click("Next")
    assert "peaks explained" in user.saves_report(tmp_path / "report.pdf")

    user.click("Finish")
    enter_the_papers_saw(user)
    assert user.data["stretcher"]["piston_diameter"] == "50 mm"


def test_a_plan_edited_by_hand_has_live_results(user):
    enter_the_papers_saw(user)
    user.go_to("plan")
    planned = results(user)["plan"]
    user.click("Edit by hand")
    assert results(user)["plan"] == planned
    grid = user.panel("plan.rings.*.radius").grid
    assert grid.hasFocus()
    grid.setCurrentIndex(grid.model().index(0, 2))
    user.press(Key.Key_F2)
    user.type("9")
    assert results(user)["plan"]["rings"][0]["circuits"] == 9
    assert "may not stay flat off the arbor" in user.sees()
    assert "Lighten the plan before you roll" in user.sees()
    user.click("Next")
    assert user.page == "roll" and "may not stay flat off the arbor" in user.sees()
    user.go_to("plan")
    user.click("Back to the app")
    assert results(user)["plan"] == planned


def test_a_profile_is_saved_and_its_gauge_is_what_the_checklist_reads(user):
    enter_the_papers_saw(user)
    user.panel("stretcher.name").setFocus()
    user.enter("Old Armstrong")
    user.type("50")
    user.click("Save the profile")
    picker = on_show(user, ProfilePicker).choice
    choose(user, picker, 0)
    assert "stretcher" not in user.data
    choose(user, picker, 1)
    user.go_to("roll")
    load = results(user)["plan"]["rings"][0]["load_kn"]
    bar = load * 1e3 / (np.pi * 0.025**2) / 1e5
    assert on_show(user, Checklist).boxes[0].text().endswith(f"at {bar:.0f} bar")
    assert bar / 2 == pytest.approx(round(bar / 2))
    tick(user)
    assert results(user)["plan"]["rings"] == []


def test_typed_frequencies_measure_the_saw(user):
    enter_the_papers_saw(user, speed="3000")
    user.go_to("tap")
    user.click("In its collars")
    user.click("The machine is locked out")
    user.click("▸ Advanced")
    user.panel("tap.frequencies.2").setFocus()
    user.enter("88.5", "160.1", "273.0")  # the stress-free plate's
    assert results(user)["critical_speed_rpm"] == pytest.approx(4076.9, rel=0.01)
    user.click("Remove the tap test")
    assert results(user)["measurements"] == []


def test_a_new_speed_does_not_fit_the_taps_again(user, monkeypatch):
    snapshots.first_snapshot.cache_clear()  # or an earlier test would have made the first fit
    user.start("tensioning", example=True)
    user.go_to("state")
    critical = results(user)["critical_speed_rpm"]
    monkeypatch.delattr("sawtech.workflows.tensioning.snapshots.fit_taps")
    user.go_to("speed")
    user.fill("operation.speed", "2000")
    user.go_to("state")
    assert results(user)["speed_ratio"] == pytest.approx(2000 / critical)


def test_speech_gives_no_verdict(user, tmp_path):
    enter_the_papers_saw(user)
    user.go_to("tap")
    open_recording(user, tmp_path / "talk.wav", speech_sound(np.random.default_rng(1)))
    assert "NO RELIABLE MATCH" in user.sees()
    for page in ("state", "plan", "roll", "report"):
        user.go_to(page)
        assert user.wizard.session.view.assessment.verdict == "none"


def test_measure_roll_and_measure_again(user, tmp_path):
    rng, found, done = np.random.default_rng(3), grooved(110, 0.004), ()
    enter_the_papers_saw(user, speed="4200")
    user.go_to("tap")
    open_recording(user, tmp_path / "found.wav", tap_sound(found, "free", rng))
    true_speed = critical_speed(found).speed / RPM
    assert results(user)["critical_speed_rpm"] == pytest.approx(true_speed, rel=0.02)

    peaks = results(user)["measurements"][0]["peaks"]
    assert len(user.data["tap"]["peaks"]) == len(peaks)
    index = [peak["nodal_diameters"] for peak in peaks].index(6)
    user.click("▸ Advanced")
    editor = on_show(user, PeakEditor)
    choose(user, editor.peak, index)
    choose(user, editor.mode, editor.mode.findData("dropped"))
    assert results(user)["measurements"][0]["peaks"][index]["nodal_diameters"] is None

    user.go_to("plan")
    aim = results(user)["plan"]["critical_speed_rpm"]
    user.click("Next")
    while user.page == "roll":
        tick(user)
        job = user.wizard.session.view.job
        done += job.stretcher.rings(job.stages[-1].rings)
        grooves = roll(PAPER_SAW, done, replace(PAPER_ROLLERS, strength=1.3)).grooves
        true = found.with_grooves(*grooves)
        user.click("Next")
        open_recording(user, tmp_path / "again.wav", tap_sound(true, "free", rng))
        user.click("Next")
        user.click(
            "Roll another"
            if results(user)["plan"]["rings"] and results(user)["speed_ratio"] < 0.83
            else "Next"
        )
    assert critical_speed(true).speed / RPM == pytest.approx(aim, rel=0.03)

    text = user.saves_report(tmp_path / "report.pdf")
    assert "Basis tap test tap test" in text
    assert "Hz measured" in text
    user.click("Back")
    user.click("Remember how hard")
    (profile,) = register.list_entries(user.store, "stretcher")
    assert profile.data["stretcher"]["strength"] == pytest.approx(1.3, rel=0.1)
