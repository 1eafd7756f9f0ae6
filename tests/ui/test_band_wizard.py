"""The band saw wizard, as a filer and a sawyer go through it. Readings and sounds are simulated."""

import pytest

from sawtech.files.sound import write_sound
from sawtech.records import band_kinds, machines
from sawtech.ui.wizards.band.kinds import KindPicker
from sawtech.workflows import keys
from tests.simulated_sound import plain_pluck


def test_two_tight_stations_are_rolled_in_stages_until_they_pass(user, tmp_path):
    user.start("band")
    user.type("Band 12")
    user.go_to("band")
    user.enter("10 in", "15 ga")
    user.go_to("targets")
    user.enter(".030 in", "", ".015 in", "5 ft")
    user.go_to("stations")
    user.enter(".030 in", ".018 in", ".018 in", ".030 in", "", *[".015 in"] * 4, "")
    assert "TOO TIGHT" in user.sees()
    user.go_to("roll")
    for gap in (".023", ".029"):
        user.click("Stations 2, 3")
        user.click("Next")
        user.enter(f"{gap} in", f"{gap} in", ".015 in", ".015 in")
        assert user.page == "rolled"
        user.click("Next")
    text = user.saves_report(tmp_path / "report.pdf")
    assert "BENCHED RIGHT" in text and "As left" in text


def test_a_portable_mills_alignment_leads_to_the_pluck_and_gets_its_strain(user, tmp_path):
    gaps = dict.fromkeys(("top_cutting", "top_return", "bottom_cutting", "bottom_return"), "1 in")
    mill = {"layout": "horizontal", "wheels": "belted"}
    user.window.open_wizard(
        {
            "workflow": "alignment",
            "record": {"machine": "Portable"},
            "bandmill": mill | {"wheel_diameter": "19 in", "wheel_centers": "49 in"},
            "blade": {"width": "1 1/4 in", "thickness": ".042 in", "pressure": "2200 psi"},
            "plumb": {"spacing": "18 in", **gaps},
        },
        {},
    )
    user.settle()
    user.go_to("report")
    user.click("Finish, and check the strain")
    assert user.page == "mill"
    user.click("From wheel to wheel")
    assert "low for a microphone" in user.sees()
    user.click("Between the guides")
    user.fill("pluck.span", "500 mm")
    assert "low for a microphone" not in user.sees()
    user.lock_out()
    user.go_to("pluck")
    user.file = tmp_path / "pluck.wav"
    write_sound(user.file, plain_pluck(124))
    user.click("Open a recording")
    user.click("Next")
    assert "STRAIN RIGHT" in user.sees()
    user.go_to("report")
    user.click("Finish")
    strain = keys.get(machines.find_part(user.store, "bandmill", "Portable").data, "blade.strain")
    newtons = 4 * 7850 * (0.5 * 124) ** 2 * 2 * 0.03175 * 0.0010668
    assert float(strain.split()[0]) == pytest.approx(newtons, rel=0.02)


def test_a_kind_brings_its_targets_to_a_new_band(user):
    target = {"light_gap": ".030 in"}
    band_kinds.save(user.store, {"band": {"kind": "Resaw", "thickness": "17 ga"}, "target": target})
    user.start("band")
    user.go_to("band")
    user.wizard.widget.findChild(KindPicker).choice.activated.emit(0)
    assert user.data["band"] == {"kind": "Resaw", "thickness": "17 ga"}
    assert user.data["target"] == target


def test_a_strain_that_is_still_low_leads_back_to_the_pluck(user):
    band = {"width": "1 1/4 in", "thickness": ".042 in"}
    pluck = {"span": "24 in", "found": "60 Hz", "left": "70 Hz"}
    user.window.open_wizard({"workflow": "band", "band": band, "pluck": pluck}, {})
    user.settle()
    user.lock_out()
    user.go_to("as_left")
    user.click("Pluck again")
    assert user.page == "adjust"


def test_a_back_that_was_left_out_is_asked_for_once_the_gaps_are_right(user):
    job = {
        "workflow": "band",
        "band": {"width": "10 in", "thickness": "15 ga"},
        "target": {"light_gap": ".030 in", "back": ".015 in"},
        "gauges": {"back_length": "5 ft"},
        "stations": [{"light_gap": ".030 in"}, {"light_gap": ".022 in"}],
    }
    user.window.open_wizard(job, {})
    user.settle()
    user.go_to("verdict")
    user.click("Next")
    user.click("Next")
    assert user.page == "roll" and "only part of the work" in user.sees()
    user.click("Station 2")
    user.click("Next")
    user.enter(".028 in", "")
    assert user.page == "rolled" and "Read the back" in user.sees()
    user.click("Next")
    user.enter(".015 in", ".015 in")
    assert user.page == "rolled" and "BENCHED RIGHT" in user.sees()
