"""What is typed about the stretcher, and about the rings that it rolls."""

from typing import Annotated

from sawtech.core.constants import POUND_FORCE, PSI
from sawtech.core.saw import calibration
from sawtech.core.saw.stretcher import LOAD_STEP, PAPER_ROLLERS, Gauge, Ring, Stretcher
from sawtech.units.kinds import AREA, DIALED, FINE, LENGTH, LOAD, NUMBER, PRESSURE
from sawtech.workflows.field_types import Count, Each, Quantity, Text
from sawtech.workflows.job import Section, missing, refusal

_BAR_STEP = 2e5  # Pa, between the marks of a metric gauge
# Of a gauge and of a load, for a filer who works in inches.
INCH_STEPS = 50 * PSI, 100 * POUND_FORCE

RADIUS = Quantity("Radius", LENGTH, (0.001, 2.5), help="From the center of the eye.")
_LOAD = Quantity("Load", LOAD, (100, 200e3), help="The force on the rollers.")
_PRESSURE = Quantity("Pressure", PRESSURE, (0, 1e8))
_CIRCUITS = Count("Circuits", (1, 1000), help="Whole turns of the saw.")
_AREA = Quantity(
    "Area", AREA, (-5e-6, 5e-6), (0, 1e-6), help="The groove's cross-section on one face."
)
_PISTON = Quantity(
    "Piston diameter",
    LENGTH,
    (0.005, 0.5),
    (0.015, 0.2),
    help="The bore of a hydraulic stretcher's cylinder: see its plate or its manual, or measure "
    "across the ram. With it, plans read in the pressure on your gauge.",
)
_LEVER = Quantity(
    "Lever ratio",
    NUMBER,
    (0.05, 100),
    help="How many times the piston's force reaches the rollers.",
)
_IDLE = Quantity(
    "Idle pressure", PRESSURE, (0, 1e7), help="What the gauge reads as the rollers just touch."
)
_GAUGE_STEP = Quantity(
    "Gauge marks",
    PRESSURE,
    (1e3, 1e7),
    (3e4, 2e6),
    help="From one mark on the stretcher's gauge to the next. Plans use whole marks; "
    "50 psi or 2 bar unless you say.",
)
_LOAD_STEP = Quantity(
    "Load steps",
    LOAD,
    (10, 10e3),
    help="For a stretcher that is set in force: the least change that you can set.",
)
_STRENGTH = Quantity(
    "Strength factor",
    NUMBER,
    (0.05, 20),
    (0.4, 2.5),
    help="Scales every groove. Measuring a saw between stages of rolling finds it.",
)
_CROWN = Quantity(
    "Roller crown radius",
    LENGTH,
    (0.002, 2),
    help="Stands in for a depth that was not measured. It overstates light grooves.",
)


class Load(Section):
    """How the stretcher was set, in force or on its gauge."""

    load: Annotated[float, _LOAD] | None = None
    pressure: Annotated[float, _PRESSURE] | None = None

    def check(self) -> None:
        self.one_of("load", "pressure", "the load or the gauge pressure")


class Setting(Load):
    circuits: Annotated[int, _CIRCUITS] | None = None

    def check(self) -> None:
        super().check()
        if self.circuits is None:
            raise missing("circuits")


class RingRow(Setting):
    radius: Annotated[float, RADIUS]


class GrooveRow(RingRow):
    area: Annotated[float, _AREA] | None = None

    def check(self) -> None:
        if self.area is None:
            super().check()
        elif (self.load, self.pressure, self.circuits) != (None, None, None):
            raise refusal("area", "give the area or the load with its circuits, not both")


class TrialGroove(Setting):
    width: Annotated[float, Quantity("Width", DIALED, (5e-5, 0.03), help="Under a loupe.")]
    depth: (
        Annotated[float, Quantity("Depth", FINE, (1e-7, 1e-3), help="Half the loss of thickness.")]
        | None
    ) = None


class Profile(Section):
    """A stretcher. With no grooves of its own it has the published rollers' curves."""

    name: Annotated[str, Text("Stretcher's name", help="To save its profile under.")] = ""
    piston_diameter: Annotated[float, _PISTON] | None = None
    lever_ratio: Annotated[float, _LEVER] = 1.0
    idle_pressure: Annotated[float, _IDLE] = 0.0
    gauge_step: Annotated[float, _GAUGE_STEP] | None = None
    load_step: Annotated[float, _LOAD_STEP] | None = None
    strength: Annotated[float, _STRENGTH] = 1.0
    crown_radius: Annotated[float, _CROWN] | None = None
    grooves: Annotated[tuple[TrialGroove, ...], Each("trial groove")] = ()

    def check(self) -> None:
        for number, groove in enumerate(self.grooves):
            self.check_setting(groove, f"grooves.{number}")
            if not (groove.depth or self.crown_radius):
                cause = "give it, or the rollers' crown radius"
                raise missing(f"grooves.{number}.depth", cause=cause)
        try:
            self.calibration()
        except ValueError as error:
            raise refusal("grooves", str(error)) from None

    def uses(self, name: str) -> bool:
        return bool(self.gauge) or name not in ("lever_ratio", "idle_pressure")

    def check_setting(self, setting: Load, key: str) -> None:
        if setting.pressure is None:
            return
        if not self.gauge:
            raise refusal(f"{key}.pressure", "needs the stretcher's piston diameter")
        if not _LOAD.allowed[0] <= (load := self.load(setting)) <= _LOAD.allowed[1]:
            cause = f"makes a load of {load / 1e3:.1f} kN; 0.1 to 200 kN is possible"
            raise refusal(f"{key}.pressure", cause)

    @property
    def gauge(self) -> Gauge | None:
        if not self.piston_diameter:
            return None
        return Gauge.of_piston(self.piston_diameter, self.lever_ratio, self.idle_pressure)

    def load(self, setting: Load) -> float:
        if self.gauge and setting.pressure is not None:
            return self.gauge.force(setting.pressure)
        assert setting.load
        return setting.load

    def rings(self, rows: tuple[RingRow, ...]) -> tuple[Ring, ...]:
        return tuple(Ring(row.radius, self.load(row), row.circuits) for row in rows if row.circuits)

    def measured(self) -> list[calibration.MeasuredGroove]:
        def area(groove: TrialGroove) -> float:
            if groove.depth or not self.crown_radius:
                return calibration.area_from_depth(groove.width, groove.depth or 0)
            return calibration.area_from_crown(groove.width, self.crown_radius)

        return [
            calibration.MeasuredGroove(self.load(groove), groove.circuits or 0, area(groove))
            for groove in self.grooves
        ]

    def calibration(self) -> calibration.Calibration | None:
        return calibration.calibrate(self.measured()) if self.grooves else None

    def stretcher(self, gauge_step: float = _BAR_STEP, load_step: float = LOAD_STEP) -> Stretcher:
        """Its curves and its settings. The steps, in Pa and N, serve where it gives none."""
        own = self.calibration()
        curves = own.stretcher if own else PAPER_ROLLERS
        step, zero = self.load_step or load_step, 0.0
        if gauge := self.gauge:
            step, zero = (self.gauge_step or gauge_step) * gauge.effective_area, gauge.force(0)
        return Stretcher(curves.curves, curves.max_circuits, self.strength, step, zero)
