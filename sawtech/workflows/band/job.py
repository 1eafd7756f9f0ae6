"""What is typed into a band saw job."""

import math
from collections.abc import Iterator
from dataclasses import replace
from operator import attrgetter
from typing import Annotated

from sawtech.core.band.strip import NARROW_BAND, Strip, gauge_gap
from sawtech.core.band.tracks import Bench
from sawtech.units import kinds
from sawtech.units.kinds import DIALED, DISTANCE, GAUGED, INCH, LENGTH, PERCENT
from sawtech.workflows import band_fields
from sawtech.workflows.defects import Defects
from sawtech.workflows.field_types import Choice, Count, Each, File, Flag, Quantity, Text
from sawtech.workflows.job import BaseJob, Limits, Section, missing, refusal
from sawtech.workflows.stretcher.profile import INCH_STEPS, Load, Profile

MOST_STATIONS = 100

_SCOPE = Choice(
    "Kind of job", {"bench": "Tension and back, on the bench", "strain": "Strain, by pluck"}
)
_KIND = Text("Kind of band", help="Name it, and the next band of this kind can take these targets.")
_CRACK = Quantity(
    "Longest crack", GAUGED, (0, 0.6), help="From where it starts to its very tip, under a loupe."
)
_LEAST_WIDTH = replace(
    band_fields.WIDTH,
    label="Worn out at width",
    help="The width at which your mill retires this kind of band.",
)
_GUIDE_SPAN = Quantity(
    "Between the guides", LENGTH, (0.05, 5), (0.2, 2.5), help="As they stand in your usual cut."
)
_MAKER = Quantity(
    "Maker's band stress",
    kinds.STRESS,
    (5e6, 700e6),
    (40e6, 320e6),
    help="What the band's maker asks for, if you know. It is not the gauge's pressure.",
)
_BACK_LENGTH = Quantity(
    "Back gauge length", LENGTH, (0.1, 6), (0.5, 3.1), help="The length that back is read over."
)
_BEND = Quantity(
    "Bend radius",
    DISTANCE,
    (0.3, 100),
    (0.5, 50),
    help="Only if your bench bends the band to a set radius. Else lift it to the widest gap.",
)
_GAP = Quantity(
    "Light gap",
    DIALED,
    (-0.02, 0.02),
    (-0.001, 0.003),
    help="Under the middle of the straightedge; minus if it rocks.",
)
_BACK = Quantity(
    "Back", DIALED, (-0.03, 0.03), (-0.002, 0.003), help="Minus if the back edge is hollow."
)
_GAP_WANTED = Quantity(
    "Light gap wanted",
    DIALED,
    (2e-5, 0.02),
    (1e-4, 0.003),
    help="Your mill's own figure, or that of a band that runs well.",
)
_GAUGE = Quantity(
    "Or tension gauge",
    DISTANCE,
    (0.5, 500),
    (5, 40),
    help="The diameter of the circle that it is ground to, such as 45 ft. Double a radius.",
)
_BACK_WANTED = replace(
    _BACK, label="Back wanted", help="Over your back gauge. Left empty, the back stays as it is."
)
_FROM_GULLET = Quantity("From gullet", LENGTH, (0.001, 0.6))
_PLACE = Choice(
    "The span to pluck",
    {"guides": "Between the guides", "wheels": "From wheel to wheel"},
    help="On the return side, the band runs free from wheel to wheel, so its length is known. "
    "Nothing may touch it there. Its note is low, and may take a tension meter to hear.",
)
_SPAN = Quantity(
    "Plucked span",
    LENGTH,
    (0.05, 12),
    (0.2, 5),
    help="The free length between the two places where the band is held: guide to guide, or axle "
    "to axle if no guide touches it. 1 % off here is 2 % off in the strain.",
)
_LEVER = replace(band_fields.LEVER_RATIO, label="Strain lever ratio")
_PRESSURE_LEFT = replace(band_fields.PRESSURE, label="Gauge pressure as left")


def _note(label: str) -> Quantity:
    help = "The lowest note, from a recording, a tension meter or a tuner."
    return Quantity(label, kinds.FREQUENCY, (1, 3000), (8, 600), help=help)


class BandSection(Section):
    kind: Annotated[str, _KIND] = ""
    width: Annotated[float, band_fields.WIDTH]
    thickness: Annotated[float, band_fields.THICKNESS]
    least_width: Annotated[float, _LEAST_WIDTH] | None = None
    defects: Defects = ()
    crack_length: Annotated[float, _CRACK] | None = None

    def check(self) -> None:
        if (self.crack_length or 0) > self.width:
            raise refusal("crack_length", "is longer than the band is wide")

    @property
    def narrow(self) -> bool:
        return self.width <= NARROW_BAND

    @property
    def area(self) -> float:
        """Of both spans together, which carry the strain."""
        return 2 * self.width * self.thickness


class Mill(Section):
    strain: Annotated[float, band_fields.STRAIN] | None = None
    pressure: Annotated[float, band_fields.PRESSURE] | None = None
    piston_diameter: Annotated[float, band_fields.PISTON] | None = None
    lever_ratio: Annotated[float, _LEVER] = 1.0
    maker_stress: Annotated[float, _MAKER] | None = None
    guide_span: Annotated[float, _GUIDE_SPAN] | None = None
    wheel_centers: Annotated[float, band_fields.CENTERS] | None = None

    @property
    def force(self) -> float | None:
        """The strain in N by the gauge and its ram, or else as typed."""
        if self.pressure and self.piston_diameter:
            return band_fields.ram_force(self.pressure, self.piston_diameter, self.lever_ratio)
        return self.strain


class Gauges(Section):
    back_length: Annotated[float, _BACK_LENGTH] | None = None
    bend_radius: Annotated[float, _BEND] | None = None


class Reading(Section):
    light_gap: Annotated[float, _GAP] | None = None
    back: Annotated[float, _BACK] | None = None


class Found(Reading):
    light_gap: Annotated[float, _GAP]


class Target(Section):
    light_gap: Annotated[float, _GAP_WANTED] | None = None
    gauge_diameter: Annotated[float, _GAUGE] | None = None
    back: Annotated[float, _BACK_WANTED] | None = None

    def check(self) -> None:
        self.one_of("light_gap", "gauge_diameter", "the light gap or the tension gauge")

    def gap(self, width: float) -> float:
        return self.light_gap or gauge_gap(width, self.gauge_diameter or math.inf)


class TrackRow(Load):
    """A track that was rolled, all round the band unless it names its stations."""

    first: Annotated[int, Count("From station", (1, MOST_STATIONS))] | None = None
    last: Annotated[int, Count("To station", (1, MOST_STATIONS))] | None = None
    from_gullet: Annotated[float, _FROM_GULLET]
    passes: Annotated[int, Count("Passes", (1, 100), (1, 10))]

    def check(self) -> None:
        super().check()
        if self.last and self.last < (self.first or 1):
            raise refusal("last", "comes before the first; give each side of the weld its own row")

    def covers(self, station: int) -> bool:
        """Whether it runs through this station, which counts from 1."""
        return (self.first or 1) <= station <= (self.last or self.first or MOST_STATIONS)


_Tracks = Annotated[tuple[TrackRow, ...], Each("track", 1000)]


class Stage(Section):
    """Tracks that were really rolled, and what was read after them."""

    tracks: _Tracks = ()
    stations: Annotated[tuple[Reading, ...], Each("station", MOST_STATIONS)] = ()


class Plucks(Section):
    place: Annotated[str, _PLACE] | None = None
    span: Annotated[float, _SPAN] | None = None
    found: Annotated[float, _note("Note as found")] | None = None
    recording: Annotated[str, File("Recording as found")] = ""
    left: Annotated[float, _note("Note as left")] | None = None
    pressure_left: Annotated[float, _PRESSURE_LEFT] | None = None


class BandLimits(Limits):
    gap: Annotated[float, Quantity("Light gap within", PERCENT, (0.01, 0.9), (0.03, 0.3))] = 0.1
    back: Annotated[float, Quantity("Back within", DIALED, (5e-6, 0.005), (2e-5, 5e-4))] = 0.1e-3
    strain: Annotated[float, Quantity("Strain within", PERCENT, (0.01, 0.9), (0.03, 0.3))] = 0.1


class Job(BaseJob):
    scope: Annotated[str, _SCOPE] | None = None
    # So that a right strain does not clear what only the bench can mend.
    failed_at_bench: Annotated[bool, Flag("It failed its last check at the bench")] = False
    band: BandSection
    mill: Mill = Mill()
    gauges: Gauges = Gauges()
    target: Target | None = None
    found: Found | None = None
    stations: Annotated[tuple[Found, ...], Each("station", MOST_STATIONS)] = ()
    rolled: _Tracks = ()
    stretcher: Profile = Profile()
    stages: Annotated[tuple[Stage, ...], Each("stage", 20)] = ()
    pluck: Plucks = Plucks()
    limits: BandLimits = BandLimits()

    main_sizes = (
        "band.width",
        "band.thickness",
        "target.light_gap",
        "target.gauge_diameter",
        "target.back",
        "gauges.back_length",
        "pluck.span",
        "mill.wheel_centers",
    )
    remembered = (
        *("band.kind", "band.width", "band.thickness", "band.least_width"),
        *("pluck.place", "pluck.span"),
        *("mill", "gauges", "target", "stretcher", "limits", "steel", "failed_at_bench"),
    )
    unlisted = ("scope", "found", "steel.expansion", "pluck.found", "pluck.left")

    def lists(self, key: str) -> bool:
        unused = {
            "stretcher.strength": not self.readings,
            "mill.lever_ratio": not self.mill.piston_diameter,
            **{key: key != self.span_key for key in ("pluck.span", "mill.wheel_centers")},
            "limits.gap": not self.readings,
            "limits.back": not self.readings,
            "limits.strain": not self.plucked,
        }
        return super().lists(key) and not unused.get(key)

    def check(self) -> None:
        if self.found and self.stations:
            raise refusal("found", "give one reading here or a list of stations, not both")
        again = [reading for stage in self.stages for reading in stage.stations]
        backs = [each.back for each in (*self.readings, *again, self.target) if each]
        if any(back is not None for back in backs) and not self.gauges.back_length:
            raise missing("gauges.back_length", cause="is needed with any figure of back")
        if self.plucked and not self.span:
            raise missing(self.span_key)
        count = len(self.readings)
        if not count and any(self.track_rows()):
            raise missing("stations", cause="are needed, as read before the rolling")
        for key, row in self.track_rows():
            self.stretcher.check_setting(row, key)
            if row.from_gullet >= self.band.width:
                raise refusal(f"{key}.from_gullet", "lies beyond the back edge")
            if max(row.first or 0, row.last or 0) > count:
                raise refusal(f"{key}.{'last' if row.last else 'first'}", "was not read as found")
        for number, stage in enumerate(self.stages):
            if len(stage.stations) > count:
                raise refusal(f"stages.{number}.stations", "are more than were read as found")

    def track_rows(self) -> Iterator[tuple[str, TrackRow]]:
        """Every track that was rolled, with its key."""
        yield from ((f"rolled.{number}", row) for number, row in enumerate(self.rolled))
        for at, stage in enumerate(self.stages):
            yield from ((f"stages.{at}.tracks.{n}", row) for n, row in enumerate(stage.tracks))

    @property
    def readings(self) -> tuple[Found, ...]:
        """At each station, as found."""
        return (self.found,) if self.found else self.stations

    @property
    def plucked(self) -> bool:
        return bool(self.pluck.found or self.pluck.recording or self.pluck.left)

    @property
    def span_key(self) -> str:
        """The key of the length that is plucked."""
        if self.pluck.place == "wheels":
            return "mill.wheel_centers"
        return "mill.guide_span" if self.mill.guide_span and not self.pluck.span else "pluck.span"

    @property
    def span(self) -> float | None:
        return attrgetter(self.span_key)(self)

    @property
    def strip(self) -> Strip:
        band, length = self.band, self.gauges.back_length or Strip.back_length
        return Strip(
            band.width, band.thickness, self.steel.material, length, self.gauges.bend_radius
        )

    @property
    def bench(self) -> Bench:
        inches = self.instruments.in_inches
        mark = max(INCH / 8 if inches else Bench.mark, self.instruments.rule_step)
        return Bench(self.strip, self.stretcher.stretcher(*INCH_STEPS * inches), mark)
