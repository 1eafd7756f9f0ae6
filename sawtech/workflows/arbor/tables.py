"""The tables of an arbor check."""

from collections.abc import Iterator

from sawtech.core.shaft.published_arbor import published_frequency
from sawtech.units.display import Units
from sawtech.units.kinds import (
    FINE,
    FORCE,
    FREQUENCY,
    GAUGED,
    HIGH_STIFFNESS,
    LENGTH,
    MASS,
    PERCENT,
    SPEED,
)
from sawtech.units.rounding import against, roughly, rounded_down
from sawtech.workflows.arbor.survey import Survey, hertz
from sawtech.workflows.assessment import SIGNS, Table
from sawtech.workflows.shafts.fields import pulley_rows

_FAILS = f" {SIGNS['fail']}"


def comparison(found: Survey, left: Survey, units: Units) -> Table:
    def column(state: Survey) -> dict[str, str]:
        job, check = state.job, state.check
        longest = check.longest_overhang
        share = against(check.speed_share, job.limits.speed_share, PERCENT, units)
        capped = " (marked)" if job.saw.marked_speed else " (rim)"
        return {
            "Shaft diameter": units.given(job.shaft.diameter, GAUGED),
            "Overhang": units.given(job.shaft.overhang, LENGTH),
            "Longest overhang, by vibration": rounded_down(longest, LENGTH, units)
            if longest
            else "none",
            "Running speed": units.given(state.speed, SPEED) + _FAILS * state.overspeed,
            "Highest speed for the arbor": rounded_down(state.highest_speed, SPEED, units)
            + capped * (state.highest_speed == state.top_speed),
            "Arbor's critical speed": units.show(check.rest[0], SPEED),
            "Running speed, as a share of it": share + _FAILS * (not check.passes),
            "Saw plate's critical speed": units.show(state.plate_critical, SPEED),
            "Highest speed, plate untensioned": rounded_down(state.plate_speed, SPEED, units),
        }

    before, after = column(found), column(left)
    rows = [(name, before[name], after[name]) for name in before]
    return Table("As found and as left", ("", "As found", "As left"), rows)


def tables(state: Survey, betas: list[float], units: Units) -> Iterator[tuple[str, Table]]:
    def in_hertz(frequency: float) -> str:
        return units.show(hertz(frequency), FREQUENCY)

    check = state.check
    yield "loads", _loads(state, units)
    modes = zip(check.rest, check.backward, check.forward, strict=True)
    rows = [(str(number), *map(in_hertz, mode)) for number, mode in enumerate(modes, 1)]
    yield (
        "whirl",
        Table("Frequencies", ("Shape", "At rest", "Backward whirl", "Forward whirl"), rows),
    )
    if betas:
        published = (in_hertz(published_frequency(state.shaft, beta)) for beta in betas)
        compared = zip("12", betas, published, check.rest, strict=False)
        rows = [(n, f"{beta:.3f}", theirs, in_hertz(ours)) for n, beta, theirs, ours in compared]
        header = ("Mode", "β (1/m)", "Published, faulty", "Sawtech")
        yield "published", Table("The published model, for comparison only", header, rows)


def _loads(state: Survey, units: Units) -> Table:
    job, statics = state.job, state.statics
    stiffness = statics.stiffness and roughly(statics.stiffness, HIGH_STIFFNESS, units)
    rear, front = (units.show(load, FORCE) for load in statics.bearing_loads)
    force = units.given(job.operation.cutting_force, FORCE)
    rows = [
        ("Mass at the saw", units.show(state.shaft.disc.mass, MASS)),
        ("Stiffness at the saw", stiffness or "rigid"),
        ("Sag under the weight", units.show(statics.sag, FINE)),
        (f"Give under a cut of {force}", units.show(statics.deflection, FINE)),
        ("Saw-side bearing load, without belt pull", front),
        ("Far bearing load, without belt pull", rear),
        *pulley_rows(state.shaft, units),
    ]
    return Table("Stiffness and loads", (), rows)
