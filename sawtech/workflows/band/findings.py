"""The sentences for a band's checks and actions."""

from collections.abc import Callable, Mapping
from string import Formatter
from typing import Any

from sawtech.units.display import Units, counted
from sawtech.units.kinds import DIALED, FREQUENCY, GAUGED, LENGTH, LOAD, PRESSURE, STRESS
from sawtech.units.rounding import apart, graduated
from sawtech.workflows.band import formatting
from sawtech.workflows.band.details import Details
from sawtech.workflows.defects import in_words
from sawtech.workflows.pluck_words import doubt_sentence
from sawtech.workflows.result import Action, Check

SOURCES = {
    "maker": "by the band maker's figure",
    "narrow": "usual for a carbon steel band",
    "mill": "by the mill's gauge or figure",
}
_CHECKS = {
    "failed_at_bench": "This band failed its last check at the bench, and has not been read since.",
    "absurd_sizes": "No band is so thick for its width.",
    "absurd_gap": "No band of this size holds the tension that such a light gap needs.",
    "absurd_back": "No band has so much back over a gauge of this length.",
    "absurd_strain": "That strain would put {stress} into this band, at which no band runs.",
    "absurd_note": "That note on this span means {stress} in the band, at which no band runs.",
    "crack": "The crack is {crack} long, which is over a tenth of the band's width, {longest}.",
    "short_crack": "The band has a crack of {crack}. Over {longest}, a tenth of its width, it must "
    "come out of service.",
    "crack_unmeasured": "The band has a crack that was not measured, so it gets no plan.",
    "damaged": "The band has {defects}. Rolling does not mend that, so it gets no plan.",
    "worn_out": "The band is {width} wide, and your mill retires it at {least_width}.",
    "unchanged": "The light gap at {stations} reads as it did before these tracks, which should "
    "have changed it.",
    "incredible": "These readings would make the stretcher {strength} times as strong as its "
    "profile. A wrong reading, station or load is likelier.",
    "overstrained": "The note means {plucked} in the band, which is more than any band should "
    "carry unless its maker says so.",
    "strain": "The note means {plucked} in the band, against {wanted}.",
    "strain_unjudged": "The note means {plucked} in the band, a strain of {force}. There is no "
    "figure to judge it by.",
    "no_note": "{doubt}",
    "no_targets": "The readings cannot be judged without your mill's targets. The app has none.",
    "unmeasured": "No reading has been entered yet.",
    "gauge_agrees": "The mill's gauge or figure gives {said}, which agrees with the pluck.",
    "gauge_off": "The mill's gauge or figure gives {said}, which the pluck does not bear out.",
    "gauge_reading": "On this mill, {as_read} on the gauge goes with {as_plucked} in this band.",
    "back_unread": "The back was not read at {stations}. It is not judged there, and the tracks "
    "are placed to change it little.",
    "no_plan": "No tracks were found that bring {stations} within tolerance: the work is either "
    "more than this stretcher does in three passes a track, or finer than its lightest load.",
    "too_narrow": "A band this narrow is not rolled, so it gets no plan.",
    "odd_profile": "No real stretcher has a strength factor of {strength}, so there is no plan.",
    "extrapolated": "Some tracks were rolled at a load or with passes that the stretcher's profile "
    "does not cover. Their effect is a guess until it is measured.",
    "learned": "The readings give the stretcher a strength factor of {strength}, which any further "
    "tracks allow for.",
    "published_rollers": "The plan assumes the published rollers until a stage has been measured. "
    "That is why the first stage does about half of the work.",
    "other_thickness": "The rollers' effect was measured on plates of 1.5 to 2.5 mm, and is less "
    "sure on this band.",
    "one_station": "One station was read. A band is never even, so read more before you roll it "
    "all round.",
    "buckles": "At this strain the band's middle stays slack between the guides, and it may "
    "buckle. Check the strain and the light gap.",
}
_ACTIONS = {
    "failed_at_bench": "Check the band at the bench before it runs again.",
    "crack": "Take the band out of service until the crack is repaired or ground out.",
    "crack_unmeasured": "Measure the crack before the band runs again.",
    "damaged": "Take the band to the anvil or the saw doctor before it is rolled or run.",
    "worn_out": "Retire the band.",
    "short_crack": "Mark the crack's tip, have it stopped, and measure it at every change.",
    "read_again": "Roll no more. Check the stations and the load that was set, and read again.",
    "measure": "Read the gap and the back again at {stations}.",
    "roll": "Roll {stations} by the bench card, and then measure again.",
    "no_plan": "Leave {stations} alone, or have a filer work there by hand.",
    "too_narrow": "Fit another band, or check the width that was typed.",
    "odd_profile": "Correct the strength factor on the stretcher's page.",
    "back_unread": "Read the back at {stations}.",
    "gauge_off": "Measure the span again. If it is right, have the gauge and the strain system "
    "checked.",
    "raise": "Raise the strain until the span sounds {hertz}, and pluck again.",
    "lower": "Lower the strain until the span sounds {hertz}, and pluck again.",
    "raise_gauge": "Raise the gauge to {pressure}, if the mill's maker allows it, and pluck again.",
    "lower_gauge": "Lower the gauge to {pressure}, and pluck again.",
    "no_note": "Pluck the span again, or enter its note from a meter.",
    "no_targets": "Enter your mill's targets, or take them from a band that runs well.",
    "strain_unjudged": "Enter the maker's band stress, or the gauge's pressure and its ram.",
    "unmeasured": "Read the light gap, or pluck the span.",
    "rolled": "Rolled {tracks}.",
    "adjusted": "Set the strain, and plucked the span again.",
}
_FAULTS = {"tight": "tight", "open": "open", "hollow": "hollow", "high": "high in the back"}


def sentence(check: Check, details: Details, units: Units) -> str:
    if check.id in ("gap", "back"):
        return _shape(check, details, units)
    return _filled(_CHECKS[check.id], check.amounts, details, units)


def instruction(action: Action, details: Details, units: Units) -> str:
    return _filled(_ACTIONS[action.id], action.amounts, details, units)


def _shape(check: Check, details: Details, units: Units) -> str:
    targets, which = details.targets, check.id == "back"
    assert targets and check.value is not None and check.limit is not None
    show = apart(check.value, [check.limit] * (check.level == "fail"), DIALED, units)
    noun = "back" if which else "light gap"
    verb = "is" if check.basis == "measured" else "should be"
    figures = f"{verb} {show(check.value)}, against {units.show(check.amounts['aim'], DIALED)}"
    if check.level == "pass":
        return f"Where it is furthest off, the {noun} {figures}, which is within tolerance."
    faults = [targets.faults(station)[which] for station in details.progress.now]
    places = " and ".join(
        f"{words} at {formatting.stations(n + 1 for n, each in enumerate(faults) if each == fault)}"
        for fault, words in _FAULTS.items()
        if fault in faults
    )
    return f"The band is {places}. At worst the {noun} {figures}."


def _filled(text: str, amounts: Mapping[str, Any], details: Details, units: Units) -> str:
    job, band, pluck, wanted = details.job, details.job.band, details.latest, details.wanted
    crack = apart(band.crack_length or 0, [band.width / 10], GAUGED, units)
    pressure = job.pluck.pressure_left or job.mill.pressure
    at_pressure = details.plucks[bool(job.pluck.pressure_left)] or pluck
    values: dict[str, Callable[[], object]] = {
        "stations": lambda: formatting.stations(amounts["stations"]),
        "tracks": lambda: counted(amounts["count"], "track"),
        "strength": lambda: f"{amounts['strength']:.2f}",
        "defects": lambda: in_words(amounts["defects"]),
        "crack": lambda: crack(band.crack_length or 0),
        "longest": lambda: crack(band.width / 10),
        "width": lambda: units.given(band.width, LENGTH),
        "least_width": lambda: units.given(band.least_width or 0, LENGTH),
        "stress": lambda: units.show(amounts["stress"], STRESS),
        "said": lambda: units.show(details.mill_stress, STRESS),
        "plucked": lambda: pluck and formatting.plucked(pluck, units),
        "force": lambda: pluck and units.show(pluck.stress * band.area, LOAD),
        "wanted": lambda: (
            wanted and f"{units.between(wanted.low, wanted.high, STRESS)} {SOURCES[wanted.source]}"
        ),
        "as_read": lambda: units.show(pressure, PRESSURE),
        "as_plucked": lambda: at_pressure and units.show(at_pressure.stress, STRESS),
        "doubt": lambda: details.heard and doubt_sentence(details.heard),
        "hertz": lambda: units.show(amounts["hertz"], FREQUENCY),
        "pressure": lambda: graduated(amounts["pressure"], amounts["step"], PRESSURE, units),
    }
    return text.format(**{name: values[name]() for _, name, *_ in Formatter().parse(text) if name})
