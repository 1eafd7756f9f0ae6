"""The sentences for a set's checks and actions."""

import math

from sawtech.core.tap import likeness, thresholds
from sawtech.units.display import Units
from sawtech.units.kinds import PLATE, SPEED
from sawtech.units.rounding import rounded_down
from sawtech.workflows.amounts import shown
from sawtech.workflows.result import Action, Check
from sawtech.workflows.saw_set.details import Compared, Details
from sawtech.workflows.saw_set.job import Job
from sawtech.workflows.saws.fields import too_fast
from sawtech.workflows.tensioning.formatting import work

HEADLINES = {
    "matches": "Matches",
    "needs_tension": "Needs tension",
    "too_open": "Too open",
    "tap_again": "Tap again",
    "other_kind": "Another kind?",
    "same_tones": "Same saw?",
    "uncompared": "Measured",
    "too_few": "Not compared yet",
    "no_saws": "No saws yet",
    "master_unmatched": "Check the master",
    "overspeed": "Too fast",
    "no_such_saw": "Check the input",
}
_SENTENCES = {
    "no_such_saw": "No saw has this thickness for its diameter.",
    "no_saws": "No saw has been tapped yet.",
    "master_unmatched": "The master's tones match no saw of these sizes.",
    "too_few": f"With no master, it takes {thresholds.FEWEST_FOR_MEDIAN} saws to compare.",
    "median": "There is no master, so each saw is compared with the set's median. That shows the "
    "odd ones, and not whether the set runs well.",
    "supercritical": "These saws run above their critical speed of {critical_speed}. Some gangs "
    "are built for that. Go by the maker's figure for the speed.",
    "supercritical_in_collars": "These saws run above their critical speed of {critical_speed}, "
    "where a saw in collars snakes. Check the speed, and the master in Saw tensioning.",
    "matches": "{saw} matches {reference}: {share}, and {thickness} thick.",
    "needs_tension": "{saw} needs tension: {share} of {reference}, and {thickness} thick.",
    "too_open": "{saw} is too open: {share} of {reference}, and {thickness} thick.",
    "dished": "{saw} is so open that it dishes, or nearly does.",
    "uncompared": "{saw} has a critical speed of {speed}, and is {thickness} thick.",
    "tap_again": "{saw} gave too few clear tones to be judged.",
    "other_kind": "{saw} does not sound like a saw of this kind.",
    "same_tones": "{saw} sounds just like saw {twin}.",
    "keeps_losing": "{saw} keeps losing tension: {losses} before its last visits.",
}
_INSTRUCTIONS = {
    "no_saws": "Type or scan the first saw's number, and press Enter.",
    "master_unmatched": "Check the sizes and the tooth count, and tap the master again.",
    "too_few": "Go on with the next saw.",
    "needs_tension": "{saw}: roll {work}, and tap again.",
    "no_ring": "{saw}: no ring is sure to keep it flat. Check it in Saw tensioning.",
    "too_open": "{saw}: roll no more. Take tension out with Saw tensioning.",
    "tap_again": "{saw}: tap it again, nearer the microphone.",
    "other_kind": "{saw}: check its size and teeth. If it belongs here, tap it again.",
    "same_tones": "{saw}: was saw {twin} heard twice? Tap this one again.",
    "keeps_losing": "{saw}: look for heat, cracks or a worn guide.",
    "rolled": "{saw}: rolled {done}.",
}


def share(value: float | None, tolerance: float) -> str:
    """A share in percent. One that is out of tolerance is rounded away from it."""
    if value is None:
        return "–"
    outward = math.floor if value < 1 else math.ceil
    tenths = (outward if abs(value - 1) > tolerance + 1e-9 else round)(1000 * value)
    return f"{tenths / 10:.1f} %"


def reference(job: Job) -> str:
    return "the master" if job.master else "the median"


def called(name: str) -> str:
    return name if name.casefold().startswith("saw") else f"Saw {name}"


def sentence(check: Check, job: Job, units: Units) -> str:
    if check.id == "overspeed":
        assert check.value and check.limit
        marked = bool(job.saw.marked_speed)
        return too_fast(check.value, check.limit, marked, job.limits.rim_speed, units)
    id = "dished" if check.id == "too_open" and check.value is None else check.id
    values = shown(check.amounts, {"critical_speed": SPEED}, units)
    return _SENTENCES[id].format_map(values | _values(check.amounts.get("saw"), job, units))


def instruction(action: Action, details: Details, units: Units) -> str:
    if action.id == "overspeed":
        return f"Slow the arbor to {rounded_down(details.top_speed, SPEED, units)} or less."
    saw = action.amounts.get("saw")
    id = "no_ring" if action.id == "needs_tension" and saw and not saw.rings else action.id
    return _INSTRUCTIONS[id].format_map(_values(saw, details.job, units))


def _values(saw: Compared | None, job: Job, units: Units) -> dict[str, str]:
    if saw is None:
        return {}
    lost = likeness.losses(saw.visits)[-thresholds.LOSSES :]
    return {
        "saw": called(saw.row.name),
        "twin": saw.twin,
        "reference": reference(job),
        "share": share(saw.share, job.limits.tolerance),
        "speed": units.show(saw.now.speed, SPEED),
        "thickness": units.show(saw.now.fit.saw.thickness if saw.now.fit else None, PLATE),
        "losses": " and ".join(f"{100 * loss:.1f} %" for loss in lost),
        "work": work(saw.rings),
        "done": work(saw.done),
    }
