"""The sentences for the checks and actions of a V-belt job."""

import math

from sawtech.core.vbelt import FASTEST
from sawtech.units import kinds
from sawtech.units.display import Units, counted
from sawtech.units.rounding import against, roughly
from sawtech.workflows.result import Action, Check
from sawtech.workflows.vbelt import formatting
from sawtech.workflows.vbelt.details import Details

# The values in braces are those of `_values`.
_SENTENCES = {
    "absurd_speed": "The belts would run at {belt_speed}, and no V-belt drive does.",
    "absurd_sheave": "No {section} belt bends around a sheave of {small_sheave}.",
    "absurd_length": "These sheaves and centers take a {length} belt, and {marking} is {marked}.",
    "absurd_load": "{belts} of this section would be pulled apart by the tension that this takes.",
    "absurd_reading": "A reading is several times the tension that any such belt is set to.",
    "unmeasured": "Each belt should read {passing}{at}.",
    "count_unchecked": "The number of belts was not checked: the maker's table has no {section}. "
    "Ask the belts' maker.",
    "power_unknown": "With no motor power, the setting is the most that one maker allows, and the "
    "number of belts is not checked. The drive may need less.",
    "cut_to_table": "The setting is cut to the most that one maker allows on this sheave.",
    "off_table": "The small sheave or its speed is off the maker's table, so its nearest row "
    "is used.",
    "alignment_unchecked": "The sheaves' alignment was not checked.",
    "wear_unchecked": "The grooves' wear was not checked.",
    "some_unmeasured": "Not all of the {belts} were measured.",
    "fast": "The belts run at {belt_speed}, and ordinary cast iron sheaves are rated for only "
    "{limit_speed}. Ask the sheaves' maker.",
    "other_length": "Belt marking {marking} is {marked} long, but these sheaves and centers take "
    "{length}. Check the centers, the motor sheave and the driven sheave.",
    "long_centers": "The centers are very long for these sheaves, and the belts may whip. Check "
    "the centers, the motor sheave and the driven sheave.",
    "coarse_gauge": "One mark of this gauge is a large part of the force. A pluck is more exact.",
    "borrowed_mass": "The mass of a {section} belt is taken from the nearest plain section. That "
    "will do for a gauge. For a frequency, weigh a belt.",
}
_INSTRUCTIONS = {
    "fit_more_belts": "Fit {needed} belts, or larger sheaves. Do not tighten these past {target}.",
    "redesign": "Fit a heavier section or other sheaves. Do not tighten these past {target}.",
    "replace_sheave": "Replace the worn sheave, and fit a new set of belts with it.",
    "replace_set": "Replace all the belts with one matched set.",
    "align": "Line up the sheaves until the straightedge gap is {gap_to_set} or less.",
    "set_tension": "Measure each belt, and set it to {target}.",
    "read_plate": "Read the power off the motor's plate, and enter it.",
    "tighten": "Tighten the belts to {target}.",
    "slacken": "Slacken the belts to {target}.",
    "even_out": "Turn the drive by hand and measure again. If the belts still differ, "
    "fit a matched set.",
    "measure_the_rest": "Measure the other belts too.",
    "recheck": "Run them in for a day or two, then check again: {run_in}.",
    "confirm_sheaves": "See that both sheaves are rated for the belts' speed.",
    "mended_wear": "The worn sheave was replaced.",
    "mended_alignment": "The sheaves were lined up.",
    "adjusted": "The belts were adjusted and measured again.",
}


def sentence(check: Check, details: Details, units: Units) -> str:
    value, limit, values = check.value or 0.0, check.limit or 0.0, _values(details, units)
    match check.id:
        case "tension":
            middle = formatting.reading(value, details, units)
            alike = details.latest and len(set(details.latest.readings)) == 1
            read = "The belts read" if alike else "The set goes by its middle reading, which is"
            return f"{read} {middle}{values['at']}; {values['passing']} passes."
        case "too_few":
            too_few = f"{values['belts']} would have to be tighter than their maker allows"
            if limit == math.inf:
                return f"At {values['belt_speed']}, {too_few}, and so would any number of them."
            return f"To carry this motor, {too_few}. It takes {limit:.0f} on these sheaves."
        case "unmatched":
            spread = against(value, limit, kinds.PERCENT, units)
            most = units.given(limit, kinds.PERCENT)
            return f"The belts differ in tension by {spread}; a set should agree within {most}."
        case "alignment":
            gap = against(value, limit, kinds.GAUGED, units)
            return f"The straightedge gap is {gap}; the limit is {values['most_gap']}."
        case "wear":
            wear, most = against(value, limit, kinds.DIALED, units), units.show(limit, kinds.DIALED)
            return f"The worst groove is worn by {wear}; the limit is {most}."
        case "small_sheave":
            return (
                f"The smaller of the motor sheave and the driven sheave is "
                f"{values['small_sheave']}. The maker lists none under "
                f"{units.show(limit, kinds.LENGTH)} for {values['section']}, and belts bent so "
                "tightly wear out early."
            )
        case "outside_diameters":
            rim = units.show(details.job.belt.section.rim, kinds.LENGTH)
            error = units.show(max(value, 0.01), kinds.PERCENT)
            return (
                f"Diameters measured over the rims are about {rim} more than pitch diameters. "
                f"That changes the tension by {error} or less."
            )
    return _SENTENCES[check.id].format_map(values)


def instruction(action: Action, details: Details, units: Units) -> str:
    return _INSTRUCTIONS[action.id].format_map(_values(details, units))


def _values(details: Details, units: Units) -> dict[str, str]:
    drive, belt = details.drive, details.job.belt.section
    return {
        "marking": belt.marking,
        "section": belt.section,
        "belts": counted(drive.count, "belt"),
        "needed": str(details.belts_needed),
        "belt_speed": roughly(drive.belt_speed, kinds.VELOCITY, units),
        "limit_speed": roughly(FASTEST, kinds.VELOCITY, units),
        "small_sheave": units.given(drive.small_sheave[0], kinds.LENGTH),
        "length": units.show(drive.length, kinds.LENGTH),
        "marked": units.show(belt.length, kinds.LENGTH),
        "most_gap": units.show(details.most_gap, kinds.GAUGED),
        "gap_to_set": formatting.gap_to_set(details, units),
        "at": "" if details.job.plucked else f" at {formatting.deflection(details, units)}",
        "passing": formatting.passing(details.setting, details, units),
        "target": formatting.target(details.setting, details, units),
        "run_in": formatting.target(details.setting_when(new=False), details, units),
    }
