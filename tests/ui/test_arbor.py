"""The arbor wizard, as a millwright goes through it."""

from tests.ui.user import Key


def to_the_verdict(user):
    """A slim arbor whose first frequency is 49.66 Hz, and whose longest overhang is 271.97 mm."""
    user.start("arbor")
    user.enter("Edger 2", "S-17", "Ana", "", "")
    user.enter('1 1/2"', "14 in", "14 in")
    user.enter("508", "10 ga", "3000", "3600", "")
    assert user.page == "verdict"


def test_from_the_home_screen_to_the_pdf(user, tmp_path):
    to_the_verdict(user)
    assert "ARBOR FAILS" in user.sees()
    assert "shorten the overhang to 271 mm" in user.sees()
    user.press(Key.Key_Return)
    user.enter("200", "", "", "")
    assert user.page == "report"
    text = user.saves_report(tmp_path / "report.pdf")
    for expected in (
        "Edger 2",
        "As found As left",
        "Arbor's critical speed 2980 rpm",
        "Changed the overhang from 355.6 mm to 200 mm",
        "marked speed of 3600 rpm",
    ):
        assert expected in text
    assert "ARBOR FAILS" not in text


def test_the_saw_goes_on_to_the_tensioning_planner(user):
    to_the_verdict(user)
    user.click("Open this saw in the tensioning planner")
    assert (user.data["workflow"], user.data["record"]["saw"]) == ("tensioning", "S-17")
    assert user.data["operation"]["speed"] == "3000 rpm"
    assert user.data["saw"] == {
        "diameter": "508 mm",
        "thickness": "10 ga",
        "bore": '1 1/2"',
        "marked_speed": "3600 rpm",
    }
