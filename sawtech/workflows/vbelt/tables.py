"""The tables of a V-belt job."""

from sawtech.units import kinds
from sawtech.units.display import Units
from sawtech.units.rounding import roughly
from sawtech.workflows.assessment import Table
from sawtech.workflows.result import Basis
from sawtech.workflows.vbelt import formatting
from sawtech.workflows.vbelt.details import Details, Measured

SHEAVE_READINGS = {
    "wear": ("Groove wear", kinds.DIALED),
    "alignment": ("Straightedge gap", kinds.GAUGED),
}
_STATES = {"slack": " (slack)", "right": "", "tight": " (tight)"}


def setting(details: Details, units: Units, *, in_full: bool = False) -> Table:
    """What to set the belts to, new and run in, and `in_full` what that comes to."""

    def column(*, new: bool) -> dict[str, str]:
        setting, plucked = details.setting_when(new=new), details.job.plucked
        cells = {} if plucked else {"Press in by": formatting.deflection(details, units)}
        cells["Set to"] = formatting.reading(setting.aim, details, units)
        cells["Passes"] = formatting.passing(setting, details, units)
        if details.job.belt.mass_is_known and not plucked:
            low, high = map(details.hertz, setting.advised)
            cells["Or by pluck"] = units.between(low, high, kinds.FREQUENCY)
        if in_full:
            cells["Tension in each belt"] = units.between(*setting.advised, kinds.FORCE)
            cells["Most load on each shaft"] = units.show(details.shaft_load(setting), kinds.FORCE)
        return cells

    new, run_in = column(new=True), column(new=False)
    rows = [(name, new[name], run_in[name]) for name in new]
    return Table("The setting", ("", "New belts", "Run in"), rows)


def drive(details: Details, units: Units) -> Table:
    model = details.drive
    rows = [
        ("Driven speed", units.show(model.driven_speed, kinds.SPEED)),
        ("Belt speed", roughly(model.belt_speed, kinds.VELOCITY, units)),
        ("Free span", units.show(model.span, kinds.LENGTH)),
        ("Belt length", units.show(model.length, kinds.LENGTH)),
        ("Wrap on the small sheave", units.show(model.wrap, kinds.ANGLE)),
        ("Least tension for the power", units.show(details.least_tension, kinds.FORCE)),
    ]
    return Table("The drive", (), rows)


def readings(details: Details, basis: Basis, units: Units) -> Table:
    def cell(measured: Measured | None, belt: int) -> str:
        if not measured or belt >= len(measured.readings):
            return "not measured"
        value = formatting.reading(measured.readings[belt], details, units)
        return value + _STATES[measured.states[belt]] * (not details.passes(measured))

    passing = formatting.passing(details.setting, details, units)
    rows = [
        (f"Belt {belt + 1}", passing, cell(details.found, belt), cell(details.as_left, belt))
        for belt in range(details.drive.count if details.latest else 0)
    ]
    for id, (found, left, limit) in details.sheaves.items():
        name, kind = SHEAVE_READINGS[id]
        if left is not None:
            shown = ("not measured" if x is None else units.given(x, kind) for x in (found, left))
            rows.append((name, f"up to {units.show(limit, kind)}", next(shown), next(shown)))
    last = "As left" if basis == "measured" else "Last reading"
    return Table("Readings", ("", "Set passes at", "As found", last), rows)
