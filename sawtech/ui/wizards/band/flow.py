"""Which of the band's pages are shown, what each judges, and where Next leads."""

from statistics import median

from PySide6.QtWidgets import QWidget

from sawtech.core.band.strip import NARROW_BAND
from sawtech.core.pluck import LOWEST_HEARD
from sawtech.ui.page import Route
from sawtech.ui.session import Session, View
from sawtech.ui.wizards.flow import action_ids, checks_among, has, judged, up_to_stage, without
from sawtech.units.kinds import DIALED, FREQUENCY
from sawtech.workflows.assessment import Figure
from sawtech.workflows.band import drawings, findings
from sawtech.workflows.keys import Typed

TRACKS, READ_AGAIN = "stages.*.tracks", "stages.*.stations"
TRACK = "first", "last", "from_gullet", "load", "pressure", "passes"
_READINGS = "stations", "found", "rolled", "stages", "pluck.found", "pluck.recording", "pluck.left"
_SPANS = "pluck.span", "mill.guide_span"
_ADJUSTMENTS = "raise", "lower", "raise_gauge", "lower_gauge"

UNMEASURED = without(*_READINGS)
BAND_ALONE = without(*_READINGS, "target", "mill")
AS_FOUND = without("stages", "pluck.left", "pluck.pressure_left")


def scope_of(view: View) -> str:
    """As chosen, or else by what is known of the band."""
    narrow = (view.value("band.width") or 1) <= NARROW_BAND
    plucked = has(view, "pluck.found", "pluck.recording") and not has(view, "stations", "found")
    return view.value("scope") or ("strain" if narrow or plucked else "bench")


def benches(view: View) -> bool:
    return scope_of(view) == "bench" or has(view, "stations", "found")


def plucks(view: View) -> bool:
    return scope_of(view) == "strain" or has(view, "pluck.found", "pluck.recording")


def before_stage(data: Typed, row: int) -> Typed:
    return up_to_stage(data, row - 1)


def has_tracks(view: View) -> bool:
    return bool((details := judged(view)) and details.stage)


def rolls(view: View) -> bool:
    return has_tracks(view) or has(view, "stages", "rolled")


def strain_is_off(view: View) -> bool:
    return any(id in _ADJUSTMENTS for id in action_ids(view))


def adjusts(view: View) -> bool:
    return strain_is_off(view) or has(view, "pluck.left", "pluck.pressure_left")


def place(view: View) -> str | None:
    """Where the band is plucked: as chosen, or between the guides if that length is known."""
    return view.value("pluck.place") or ("guides" if has(view, *_SPANS) else None)


def needs_span(view: View) -> bool:
    """Whether to ask for the span. Where the wheel centers could serve, the place comes first."""
    return place(view) == "guides" or not (place(view) or has(view, "mill.wheel_centers"))


def span_picture(view: View) -> Figure:
    keys = ("mill.wheel_centers",) if place(view) == "wheels" else _SPANS
    return drawings.span(place(view), next(filter(None, map(view.shown, keys)), ""))


def picture(view: View) -> Figure:
    if view.assessment and "map" in view.assessment.figures:
        return view.assessment.figures["map"]
    return drawings.gauges(view) if benches(view) else span_picture(view)


def stiffness(chart: str, view: View) -> Figure:
    figures = view.assessment.figures if view.assessment else {}
    return figures[chart] if chart in figures else drawings.guides(view)


def lacks_targets(view: View) -> bool:
    return bool(checks_among(view, "no_targets"))


def only_lacks_back(view: View) -> bool:
    return "back_unread" in action_ids(view)[:1]


def take_targets(session: Session, parent: QWidget) -> None:
    """Make the middle readings of a band that runs well the targets."""
    readings, units = session.view.job.readings, session.view.units
    for name in ("light_gap", "back"):
        if values := [value for each in readings if (value := getattr(each, name)) is not None]:
            session.put(f"target.{name}", units.exact(median(values), DIALED))


def after_verdict(view: View) -> Route:
    """Straight on to the work. What the rolling buys is there for those who ask."""
    return Route("stretcher" if rolls(view) else "adjust" if adjusts(view) else "report")


def after_rolling(view: View) -> Route | None:
    details = judged(view)
    to_read = has(view, TRACKS, READ_AGAIN) or (details and details.unread)
    return None if to_read else Route("report", "&Roll later")


def after_stage(view: View) -> Route | None:
    return Route("roll", "&Next stage", 1) if has_tracks(view) else None


def strength(view: View) -> float | None:
    details = judged(view)
    learned = details and details.progress.strength and not details.progress.surprising
    return details.progress.bench.stretcher.strength if details and learned else None


def aim_hz(view: View) -> float | None:
    return details.aim_hz if (details := judged(view)) else None


def low_note(view: View) -> str:
    if not (hertz := aim_hz(view)) or hertz >= LOWEST_HEARD:
        return ""
    note = view.units.show(hertz, FREQUENCY)
    return f"⚠ Expect about {note}: low for a microphone. Use a meter, or pluck a shorter span."


def order(view: View) -> str:
    """The first order only: a new pressure beside the old note would give a wrong one."""
    if has(view, "pluck.left", "pluck.pressure_left") or not view.assessment:
        return "Each time that you change the strain, pluck again and enter the new note."
    orders = (each for each in view.assessment.result.actions if each.id in _ADJUSTMENTS)
    return " ".join(findings.instruction(each, view.details, view.units) for each in orders)


def needs_crack(view: View) -> bool:
    return "crack" in (view.typed("band.defects") or ()) or has(view, "band.crack_length")
