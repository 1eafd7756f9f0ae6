"""The sentences for a tensioning job's checks and actions, by their ids."""

from sawtech.core.saw.stretcher import PAPER_THICKNESSES
from sawtech.core.tap.fit import Doubt
from sawtech.units.display import Units, counted
from sawtech.units.kinds import GAUGED, LENGTH, LOAD, PLATE, SPEED, WARMING
from sawtech.units.rounding import rounded_down, rounded_up
from sawtech.workflows.amounts import Formats, shown
from sawtech.workflows.defects import in_words
from sawtech.workflows.result import Action, Check
from sawtech.workflows.saws.fields import too_fast
from sawtech.workflows.stretcher.formatting import curves
from sawtech.workflows.tensioning import formatting
from sawtech.workflows.tensioning.job import Job

SAGGING = (
    "This saw sags by more than its thickness, so its real light gap may be far from the one "
    "predicted. Never roll on to reach that figure."
)
DOUBTS: dict[Doubt, str] = {
    "ambiguous": "the modes could be numbered in another way; tap again to catch more of them",
    "other support": "it sounds as if the saw was held the other way; check that entry",
    "wide range": "the critical speed may be off by more than a few percent; tap again, best with "
    "the saw hanging free",
    "few modes": "with under three modes, the thickness is assumed and nothing checks their labels",
    "poor fit": "the tones fit this saw poorly; check the sizes, and drop a stray peak",
    "dished": "the saw seems dished as it was held, and the model does not describe that",
    "gap disagrees": "the light gap disagrees with the taps, and was left out",
    "large sag": "this saw sags by more than its thickness, so its light gap is no reliable guide",
    "gap only": "a light gap alone is a rough measure; a tap test is much finer",
}
TAP_AGAIN = "Tap the saw again, to measure what the rolling did."
_TAP_TO_KNOW = "A tap test measures the tension that it really has."
_FINDINGS = {
    "no_such_saw": "No saw has this thickness at this diameter.",
    "typed_strength": "The stretcher's strength factor is {value:g}. One that was learned before "
    "Sawtech 1.1 rests on a wrong constant, and must be learned anew.",
    "damaged": "The saw has {defects}. Rolling cannot mend that, and it is not safe to run.",
    "guided": "A guided saw is judged as a free plate, since a wave can put a node at the guides. "
    "Published trials agree less well with that than for saws in collars.",
    "supercritical": "It runs at {share} of its critical speed of {critical_speed}. Some gangs are "
    "built to run above it, so there is no verdict on the speed.",
    "tones_unchanged": "The tones are unchanged by the rolling. Is this the same recording or "
    "another saw, or were the rings not rolled?",
    "odd_strength": "These tones would make the stretcher {value:.2f} times as strong as its "
    "curves; real ones are {strengths[0]:g} to {strengths[1]:g}. Is this the same saw, rolled as "
    "entered?",
    "odd_typed_strength": "A strength factor of {value:g} is outside {strengths[0]:g} to "
    "{strengths[1]:g}, so there is no plan. Was it learned from the wrong saw or recording?",
    "trouble_size": "It rings like a saw that is {like_thickness} thick, or {like_diameter} over "
    "the teeth. Measure the thickness and the diameter again.",
    "trouble_few_peaks": "Only {heard} of the saw's low tones were heard. It takes {least} or more "
    "that fit well to tell this saw from another.",
    "trouble_other_support": "It sounds as if the saw was held the other way. Check that entry.",
    "trouble_collars": "It rings as if its collars were of another size, or loose. Measure the "
    "collar diameter again, and tighten the nut.",
    "trouble_outline": "Many tones fit and too many do not. Check the slots and the gullet depth "
    "against the drawing.",
    "trouble_unlike": "The tones are not those of a saw of this size. Check that this is the right "
    "recording, and hold the drawing against the saw.",
    "trouble_no_teeth": "The saw is entered as a plain disc. If it has teeth or slots, enter them.",
    "teeth_left_out": "Without a gullet depth the teeth are left out of the model, and the "
    "critical speed may be far off.",
    "sizes_assumed": "Usual sizes stand in for these, which were not measured: {sizes}.",
    "off_hammered_speed": "It was hammered for {hammered} and runs at {running}, more than "
    "10 % off. It may need hammering for the new speed.",
    "heat_unknown": "The rim is taken to run {heating} warmer than the eye. Feel it after a cut.",
    "ring_not_clear": "The ring at a radius of {radius} runs within {clearance} of a slot, a hole "
    "or the gullets. Do not roll across one.",
    "no_full_circle": "Slots or holes cross the whole zone where rings add tension, so this saw "
    "cannot be rolled in full circles.",
    "rings_far_out": "Some rings lie beyond a radius of {radius}, where the model is less sure of "
    "what they gain. Roll part, and measure.",
    "tones_unmatched": "These tones cannot be matched to this saw.",
    "gap_unmatched": "No flat saw of this size has such a light gap.",
    "dished_running": "It has too much tension: it dishes at speed, or would with grooves 10 % "
    "larger.",
    "dished_at_rest": "It has so much tension that it is dished on its arbor at rest.",
    "buckled": "The rim buckles even at rest: it is too warm, or the saw is far too tight.",
    "speed_margin": "It runs at {share} of its critical speed of {critical_speed}; the limit is "
    "{percent:g} %.",
    "plan_passes": "The plan passes. Once rolled, {once_rolled}",
    "plan_dishes": "The plan leaves too much tension. It may not stay flat {keep_flat}.",
    "plan_fails": "The plan does not pass. Once rolled, {once_rolled}",
    "plan_fails_and_dishes": "The plan does not pass. Once rolled, {once_rolled} It may not stay "
    "flat {keep_flat}.",
    "unsure_fit": "{stage}, the measurement is unsure: {doubts}.",
    "no_match": "{stage}, the measurement gives no reliable match.",
    "rejected_fit": "{stage}, {doubts}.",
    "no_tap_heard": "{stage}, no tap was heard in the recording.",
    "noisy_recording": "{stage}, the recording is noisy. Hold the microphone nearer.",
    "clipped_recording": "{stage}, the recording is clipped. Tap more lightly.",
    "assumed": "These results assume a plate that is {grooved}, and few saws are. " + _TAP_TO_KNOW,
    "unknown_history": "These results assume a plate that is {grooved}, and this one is not known "
    "to be. " + _TAP_TO_KNOW,
    "predicted": "The last rings were not measured, so the saw as left is predicted.",
    "low_end": "The critical speed is {speeds}. At the low end, the margin is too small.",
    "maybe_too_open": "The measurement cannot rule out too much tension. See that the saw stands "
    "flat on its arbor, and measure its light gap.",
    "dished_on_bench": "The saw dishes off the arbor. Its collars hold it flat.",
    "rolled_too_far": "After the rings rolled, the saw may not stay flat {keep_flat}.",
    "outside_calibration": "A ring lies outside the stretcher's calibration of {loads} and "
    "{circuits} in one groove. Its effect is a guess, and may be far off.",
    "crowded": "The grooves at {radii[0]} and {radii[1]} are under {spacing} apart, so their "
    "effect is uncertain.",
    "strength": "On this steel the stretcher rolled {value:.2f} times as strongly as its profile "
    "says ({strengths[0]:.2f} to {strengths[1]:.2f}).",
    "stray_trial_groove": "A trial groove is {percent:.0f} % out of line with the others. Measure "
    "the grooves again.",
    "growth_unknown": "The trial grooves do not show how a groove grows with its circuits.",
    "paper_rollers": "Loads are for {rollers} (Schajer and Mote). Yours may roll deeper or "
    "lighter.",
    "paper_rollers_untried": "Loads are for {rollers} (Schajer and Mote). Those were tried only "
    "on plates from {tried[0]} to {tried[1]} thick. Yours may roll deeper or lighter.",
    "sagging": SAGGING,
    "thick_plate": "This plate is so thick that its critical speed is overrated.",
}
_ACTIONS = {
    "to_anvil": "Take the saw out of service and send it to the anvil. Do not roll it.",
    "follow_maker": "Go by the maker's figure for this speed, and compare the saw with a master "
    "that runs well.",
    "check_recording": "Tap this saw again, and check that the rings were rolled as entered.",
    "roll_trial_grooves": "To find what the stretcher really does, enter trial grooves from scrap "
    "plate, with a strength factor of 1.",
    "tap_for_more_peaks": "Tap again, at several places between the eye and the rim.",
    "slow_to_top_speed": "Slow the saw to {speed} or less.",
    "check_sizes": "Check the saw's sizes, and how it was held.",
    "tap_in_quiet": "Tap again in a quieter place, with the microphone near the rim.",
    "measure_gap_again": "Measure the gap again and mind its sign, or do a tap test.",
    "remove_measurement": "Or remove this measurement, and go on without it.",
    "rolled": "Rolled {rings}.",
    "roll_if_stress_free": "Only if the plate has no other tension: roll {rings}.",
    "roll": "Roll {rings}.",
    "roll_for_margin": "It may run as it is. For more margin, roll {rings}.",
    "roll_to_relieve": "Roll {rings}, to take tension out.",
    "lighten_plan": "Lighten the plan before you roll: it may dish the saw.",
    "tap_again": TAP_AGAIN,
    "then_tap_again": "After those rings, tap the saw again. The rest of the plan follows.",
    "no_rolling": "No rolling is needed.",
    "no_more_rolling": "No more rolling is needed.",
    "no_ring": "No ring is planned within the flatness limit.",
    "no_further_ring": "No further ring is planned within the flatness limit.",
    "make_plan": "Roll in more tension. The plan gives the rings.",
    "do_not_run": "Do not run the saw as it stands.",
    "slow_until_measured": "Until it is measured, slow it to {speed} or less.",
    "slow_down": "As it stands, slow it to {speed} or less.",
    "slow_down_after_plan": "After the plan, run it at no more than {speed}.",
    "hammer": "Rolling takes out little tension. Have a saw smith hammer this saw, or replace it.",
    "plan_for_lower_speed": "No tension makes this speed safe. Enter one that the saw allows, and "
    "plan for that.",
    "remedies": "To keep the margin at full speed, with rolling to suit, use {ways}.",
    "measure_gap_too": "Measure the light gap as well: it may show room for more tension.",
}
_SIZES = {
    "bore": "bore",
    "gullet_depth": "gullet depth",
    "slot_length": "slot length",
    "slot_width": "slot width",
}
_REMEDIES = {
    "keep_flat": "a plan that keeps the saw flat only {}",
    "collar_diameter": "collars of {}",
    "thickness": "a new plate of {} or more",
}
_AMOUNTS: Formats = {
    **dict.fromkeys(("clearance", "like_diameter", "radius"), LENGTH),
    **dict.fromkeys(("hammered", "running"), lambda speed, units: units.given(speed, SPEED)),
    "critical_speed": SPEED,
    "heating": WARMING,
    "like_thickness": PLATE,
    "circuits": lambda count, _: counted(count, "circuit"),
    "collar_diameter": lambda size, units: rounded_up(size, LENGTH, units),
    "defects": lambda names, _: in_words(names),
    "doubts": lambda doubts, _: ". Also, ".join(DOUBTS[doubt] for doubt in doubts),
    "grooved": lambda grooved, _: "untensioned but for its grooves" if grooved else "untensioned",
    "keep_flat": lambda limit, _: formatting.FLAT[limit],
    "loads": lambda ends, units: units.between(ends[0], ends[1], LOAD),
    "radii": lambda radii, units: [units.show(radius, LENGTH) for radius in radii],
    "rings": lambda rings, _: formatting.work(rings),
    "sizes": lambda sizes, units: ", ".join(
        f"{_SIZES[name]} {units.show(size, GAUGED if name == 'slot_width' else LENGTH)}"
        for name, size in sizes.items()
    ),
    "speed": lambda speed, units: rounded_down(speed, SPEED, units),
    "speeds": lambda ends, units: units.between(ends[0], ends[1], SPEED),
    "stage": lambda stage, _: formatting.stage_name(stage),
    "thickness": lambda size, units: rounded_up(size, PLATE, units),
}


def sentence(check: Check, job: Job, units: Units) -> str:
    values = shown(check.amounts, _AMOUNTS, units)
    value, limit = check.value or 0.0, check.limit or 0.0
    match check.id:
        case "overspeed":
            return too_fast(value, limit, check.limit_owner == "maker", job.limits.rim_speed, units)
        case "speed_margin" | "supercritical":
            values |= {"share": formatting.share(value), "percent": 100 * limit}
        case "plan_passes" | "plan_fails" | "plan_fails_and_dishes":
            text = sentence(check.amounts["once_rolled"], job, units)
            values["once_rolled"] = text[0].lower() + text[1:]
        case "crowded":
            values["spacing"] = units.show(limit, LENGTH)
        case "stray_trial_groove":
            values["percent"] = 100 * value
        case "paper_rollers" | "paper_rollers_untried":
            values["rollers"] = curves(job.stretcher)
            values["tried"] = [units.show(end, GAUGED) for end in PAPER_THICKNESSES]
    return _FINDINGS[check.id].format(value=value, **values)


def instruction(action: Action, units: Units) -> str:
    values = shown(action.amounts, _AMOUNTS, units)
    ways = [_REMEDIES[name].format(values[name]) for name in _REMEDIES if name in values]
    return _ACTIONS[action.id].format(ways=", or ".join(ways), **values)
