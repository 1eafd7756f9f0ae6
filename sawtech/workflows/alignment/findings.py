"""The sentences for an alignment's checks and actions."""

import math

from sawtech.units.display import Units
from sawtech.units.kinds import DIALED, DISTANCE, GAUGED, PLATE, STRESS
from sawtech.units.rounding import apart, graduated
from sawtech.workflows.alignment.details import Swing
from sawtech.workflows.alignment.job import Job
from sawtech.workflows.amounts import shown
from sawtech.workflows.instruments import to_step
from sawtech.workflows.job import OWNERS
from sawtech.workflows.result import Action, Check

# What each layout calls the wheel that the band leaves to enter the cut, and the other one.
WHEEL_NAMES = {
    "vertical": {"top": "top", "bottom": "bottom"},
    "horizontal": {"top": "idler", "bottom": "drive"},
}
LINES = {"vertical": "plumb lines", "horizontal": "a straightedge"}

_CHECKS = {
    "impossible_shift": "No band would stay on wheels so far out of line. A reading, the crown or "
    "a size must be wrong.",
    "impossible_move": "No band would have stayed on through a move of {move}.",
    "impossible_gaps": "No band would stay on wheels so far out of line. A gap or a size must be "
    "wrong.",
    "rim_only": "Only the rim was measured, which says nothing of the alignment.",
    "flat_wheels": "The band's shift says nothing on flat wheels.",
    "shift_says_nothing": "The band's shift cannot judge a horizontal mill, belted wheels, or a "
    "narrow band on small wheels.",
    "twist": "The wheels are {value} out of parallel from line to line; the limit is {limit}.",
    "coarse_rule": "The wheels read {value} out of parallel, but your rule is too coarse to show "
    "the limit of {limit}.",
    "plumb_offset": "The wheels stand {value} out of plane; the limit is {limit}.",
    "stopped_early": "The band shifted at least {value}, and had to be stopped before it settled.",
    "moved_since": "The band shifted {value}, and the wheel has been moved since.",
    "tight_shift": "The band shifted {value}; on this steep crown the limit is {limit}.",
    "shift": "The band shifted {value}; the limit is {limit}.",
    "unsettled": "In round {round} the band had not settled: its forward readings differ by "
    "{apart}.",
    "opposite_move": "The move entered goes the opposite way to the one asked for.",
    "large_move": "The move entered is more than twice the one asked for. Turn the wheels slowly.",
    "moved_by_locking": "Locking the axles moved the wheel. Tighten evenly, watching the dial.",
    "wrong_way": "The shift changed the wrong way: the wheel went the other way than was entered, "
    "or the two readings were swapped. Check the direction before the next move.",
    "backlash": "The band answered far less than the move should give. Backlash or a slipping "
    "adjuster probably ate it: take up the slack, and trust only the dial on the rim.",
    "not_repeating": "The readings do not repeat: the shift changed though no move was entered. "
    "Check the strain, the measuring spot and that nothing touches the band.",
    "too_strong": "The band answered more than twice as strongly as the formula says. Check the "
    "crown: the wheels may be flatter than entered.",
    "past_bad_move": "One of the moves was lost in backlash or went the wrong way.",
    "crown_unknown": "The crown is not known, so a first move is a cautious one. The band's answer "
    "to it sets the next.",
    "gain_fitted": "The figures go by how this mill answered the moves made.",
    "gain_learned": "The figures go by how this mill answered moves in an earlier job.",
    "gain_of_other_setup": "The figures go by how this mill answered moves earlier, with another "
    "band or crown, so the first move is less sure.",
    "gain_by_formula": "The rounds do not show how this mill answers a move, so the formula is "
    "used.",
    "too_thick": "The band is too thick for these wheels, and will crack. Fit one of {thickest} "
    "or less.",
    "strain_assumed": "The strain is not known, and a usual one is assumed. It hardly changes the "
    "move.",
    "gauge_without_ram": "The gauge's pressure does not give the strain without the ram's "
    "diameter. Check the strain by plucking the band.",
    "pressure_as_stress": "Band stress: {stress} would leave the band slack. If that is what the "
    "gauge shows, enter it as the gauge pressure.",
    "odd_gauge_strain": "Gauge pressure, ram diameter and lever ratio put {stress} into the band, "
    "which is unlikely. Check all three.",
    "odd_weight_strain": "Strain weight and lever ratio put {stress} into the band, which is "
    "unlikely. Check both.",
    "wide_band": "The band is a little wider than the wheel's face, as is usual.",
    "very_wide_band": "The band is over a fifth wider than the wheel's face. Check the band width "
    "and the face width.",
    "other_wheel_size": "The method was tried on wheels of 1.1 to 2.4 m (43 to 94 in), so a first "
    "move on these is less sure.",
    "implausible_skew": "This much cross line is rare. Check the readings and the sizes entered "
    "before you move anything.",
    "plumb_disagrees": "The plumb lines show a cross line that the band does not bear out. Measure "
    "both again.",
    "plumb_agrees": "The plumb lines agree with the band.",
    "rim_worn": "The rim is worn {value} under its true shape; the limit is {limit}, {owner}. Have "
    "the wheel reground.",
    "rim_sound": "The rim lies up to {value} under its true shape, within the limit of {limit}, "
    "{owner}.",
    "rim_hollow": "The rim measures flat or hollow, so a band cannot settle on it. Use plumb "
    "lines.",
    "crown_measured": "The rim measures as a crown radius of {felt}. Enter that as the mill's, and "
    "a first move will land closer.",
    "other_crown": "The band feels a crown radius of {felt}, not the {entered} entered. Moves "
    "worked out with the measured radius will land closer.",
}
_ACTIONS = {
    "measure_shift": "Measure the band's shift.",
    "settle": "Measure again, and turn until two forward readings agree.",
    "use_lines": "Check the wheels with {lines}.",
    "use_feelers": "Measure the gaps again with feeler gauges or a caliper.",
    "moved": "Moved the {wheel} wheel's cutting side {direction} by {distance}.",
    "measure_move": "Measure again, as in steps 5 to 7, before you move anything more.",
    "unlock": "Unlock the axles.",
    "call_millwright": "Have a millwright do the full alignment.",
    "slide": "With the strain off, slide the whole {wheel} wheel {direction} by {distance}.",
    "slide_if_level": "If the mill stands level, let the strain off and slide the whole top wheel "
    "{direction} by {distance}.",
    "check_level": "A leaning mill reads the same way, so check its level before you move a wheel.",
    "release_strain": "Keep the strain locked out while the wheel is loose. Strain the band "
    "again before you measure.",
    "swing": "Swing the {wheel} wheel's cutting side {direction} by {distance}.",
    "finer_dial": "The move is under one mark of your dial. Go by half marks or a finer dial, and "
    "enter that.",
    "shim": "At the adjuster that is a shim of about {travel}.",
    "screw": "At the adjuster that is about {travel}, or {flats:.1f} flats of the screw's hex head "
    "({turns:.2f} turns). Go by the dial.",
    "in_steps": "Make it in {count} steps of {step} at most. After each, turn the wheels forward "
    "by hand and see that the band stays on.",
    "reverses": "This reverses the last move, so expect backlash before the dial stirs.",
    "measure_again": "Then measure again, and repeat until it passes.",
    "no_direction": "The readings give no direction. Reset the tracking as in step 4 and measure "
    "again.",
    "corrected": "Corrected in {count} moves.",
    "corrected_once": "Corrected in one move: the {wheel} wheel's cutting side {direction} by "
    "{distance}.",
    "corrected_by_sum": "Corrected in {count} moves, together: the {wheel} wheel's cutting side "
    "{direction} by {distance}.",
    "corrected_by_lines": "Corrected, and measured again with {lines}.",
    "no_correction": "No correction is needed.",
    "lock": "Lock the axles and measure once more, since locking can move them.",
}
# The kind of each check's value and limit, and of each named amount.
_KINDS = {
    **dict.fromkeys(("shift", "tight_shift", "stopped_early", "moved_since"), GAUGED),
    **dict.fromkeys(("twist", "coarse_rule", "plumb_offset", "apart"), GAUGED),
    **dict.fromkeys(("rim_worn", "rim_sound", "travel", "move"), DIALED),
    **dict.fromkeys(("felt", "entered"), DISTANCE),
    "stress": STRESS,
    "thickest": PLATE,
}


def sentence(check: Check, units: Units) -> str:
    values = shown(check.amounts, _KINDS, units)
    if check.value is not None and (kind := _KINDS.get(check.id)):
        limit = check.limit or 0
        show = apart(check.value, [limit] * (check.level != "pass"), kind, units)
        values |= {"value": show(check.value), "limit": show(limit)}
        if "/" in (as_read := on_rule(check.value, check.amounts.get("rule", 0), units)):
            values["value"] = f"{as_read} ({show(check.value)})"
    return _CHECKS[check.id].format(**values, owner=OWNERS[check.limit_owner])


def on_rule(length: float, step: float, units: Units) -> str:
    """A difference of readings as a fraction, if a rule in inches gave it, and else in decimals."""
    whole = step and units is Units.US and math.isclose(length, to_step(length, step), abs_tol=1e-8)
    is_fraction = whole and "/" in (text := graduated(length, step, GAUGED, units))
    return text if is_fraction else units.show(length, GAUGED)


def instruction(action: Action, job: Job, units: Units) -> str:
    values = shown(action.amounts, _KINDS, units)
    if "swing" in values:
        values |= swing_words(values["swing"], job, units)
    if "slide" in values:
        values |= swing_words(values["slide"], job, units, job.instruments.rule_step)
    if "step" in values:
        values["step"] = graduated(values["step"], job.instruments.dial_step, DIALED, units)
    return _ACTIONS[action.id].format(**values, lines=LINES[job.bandmill.layout])


def swing_words(swing: Swing, job: Job, units: Units, step: float = 0) -> dict[str, str]:
    """The `wheel`, `direction` and `distance` of a move, which is set by the dial or a `step`."""
    size, mark = abs(swing.offset), step or job.instruments.dial_step
    kind = GAUGED if step else DIALED
    whole = abs(size / mark - round(size / mark)) < 1e-6  # a move that was made need not be
    return {
        "wheel": WHEEL_NAMES[job.bandmill.layout][swing.wheel],
        "direction": "away from the teeth" if swing.away_from_teeth else "toward the teeth",
        "distance": graduated(size, mark, kind, units) if whole else units.given(size, kind),
    }


def put_back(job: Job) -> list[str]:
    """What must be done before the mill returns to service."""
    cleared = ["Set the scrapers, cleaners and both saw guides back."] * bool(job.rounds)
    return [
        "Take away dials, lines and tools, and see that both axles are locked.",
        "Reset the tracking, turning forward by hand.",
        *cleared,
        "Refit every guard.",
        "With everyone clear, take off your lock. Watch the band at the first start.",
    ]
