"""The numbers of an alignment, in SI: the machine's gain, and its skew at each measurement."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

from sawtech.core.band.gain import LEAST_GAIN, GainFit, Trust, fit_gain
from sawtech.core.band.model import Band, crown_radius, plumb_angle, plumb_offset
from sawtech.core.band.rim import RimProfile, fit_rim
from sawtech.core.limits import exceeds
from sawtech.workflows.alignment.job import Job, Learned, Round
from sawtech.workflows.instruments import down_to_step, to_step

ASSUMED_CROWN = 0.15e-3  # m high. That is low, so the first move errs toward too little.
ASSUMED_STRESS = 100e6  # Pa. The gain changes by a few percent over all usual strains.
LARGEST_SKEW = 10e-3  # rad: the band would not have stayed on
LARGEST_OFFSET = 0.025  # of the wheel centers, for the same reason


@dataclass(frozen=True)
class Swing:
    """A move of one wheel. Words and drawing both take their direction from here."""

    offset: float  # at the rim, as the top wheel's equivalent: positive is away from the teeth
    wheel: str

    @property
    def away_from_teeth(self) -> bool:
        """Which way the cutting side of the wheel that is really swung goes."""
        return (self.offset > 0) == (self.wheel == "top")


@dataclass(frozen=True)
class Measurement:
    skew: float
    parallel: bool
    shift: float | None = None  # the band's
    lower_bound: bool = False
    offset: float | None = None  # the lines': the top wheel's, from the bottom one's plane
    in_plane: bool = True

    @property
    def passes(self) -> bool:
        return self.parallel and self.in_plane


@dataclass(frozen=True)
class Gain:
    """How far the band moves for a unit of offset at the rim."""

    model: float  # by the formula, with an assumed crown where it is unknown
    used: float
    fit: GainFit
    trust: Trust
    earlier: Learned | None  # where an earlier job's gain is used
    guessed: bool  # it rests on the assumed crown alone
    shift_limit: float  # the limit of shift, or what the limit of cross line allows if less


@dataclass(frozen=True)
class Details:
    job: Job
    band: Band | None
    gain: Gain | None  # None where the band's shift cannot judge the mill
    by_band: list[Measurement]  # each round, and then the one with the axles locked
    by_plumb: list[Measurement]
    rim: RimProfile | None

    @property
    def radius(self) -> float:
        return self.job.bandmill.wheel_diameter / 2

    @property
    def deciding(self) -> list[Measurement]:
        """The band's measurements if there are any: they are far finer than the plumb lines'."""
        return self.by_band or self.by_plumb

    @property
    def impossible(self) -> str:
        """What is more than any running mill could have: "move", "shift", "gaps" or nothing."""
        most_offset = LARGEST_OFFSET * self.job.bandmill.wheel_centers
        shares = {
            "move": [swing.offset / self.radius / LARGEST_SKEW for swing in self.made],
            "shift": [measured.skew / LARGEST_SKEW for measured in self.by_band[-1:]],
            "gaps": [
                *(m.skew / LARGEST_SKEW for m in self.by_plumb[-1:] if not self.by_band),
                *((m.offset or 0) / most_offset for m in self.by_plumb[-1:]),
            ],
        }
        return next((name for name in shares if any(exceeds(abs(s), 1) for s in shares[name])), "")

    @property
    def made(self) -> list[Swing]:
        """The moves made so far."""
        rounds = self.job.rounds if self.by_band else ()
        return [Swing(turn.moved, turn.wheel) for turn in rounds if turn.moved]

    @property
    def unmeasured_move(self) -> float:
        """The move made after the last measurement, in m, or 0."""
        return self.job.rounds[-1].moved or 0 if self.by_band and not self.job.locked else 0

    @property
    def correction(self) -> Swing | None:
        """The swing to order, in whole marks of the dial. It is 0 where the dial is too coarse."""
        latest = self.deciding[-1] if self.deciding and not self.impossible else None
        if not latest or latest.parallel or not latest.skew:
            return None
        size, dial = abs(latest.skew) * self.radius, self.job.instruments.dial_step
        if not (crown := self.job.bandmill.crown) and self.made:
            size = min(size, 2 * max(abs(swing.offset) for swing in self.made))
        # With no crown to go by the gain may be too low, so only three quarters are rounded up.
        size = down_to_step(size + dial * (0.25 if self.by_band and not crown else 0.5), dial)
        wheel = self.job.rounds[-1].wheel if self.by_band else "top"
        return Swing(math.copysign(size, latest.skew), wheel)

    @property
    def slide(self) -> Swing | None:
        """The move of the whole top wheel into the other's plane, in whole marks of the rule."""
        if not self.by_plumb or self.by_plumb[-1].in_plane or self.impossible:
            return None
        offset, rule = self.by_plumb[-1].offset or 0, self.job.instruments.rule_step
        return Swing(-math.copysign(to_step(abs(offset), rule) or rule, offset), "top")

    @property
    def coarse(self) -> bool:
        """Whether the lines decide, by a rule so coarse that one mark of it could turn them."""
        job = self.job
        if self.by_band or not job.plumb or not self.by_plumb[-1].in_plane:
            return False
        step, spacing = (
            job.step_of(*(job.plumb_after or job.plumb).gaps.values()),
            job.plumb.spacing,
        )
        twist = abs(self.by_plumb[-1].skew) * spacing
        return exceeds(step, job.limits.cross_angle * spacing) and not exceeds(twist, step)

    def unsettled(self, turn: Round) -> float:
        """How far a round's two forward readings differ, in m, or 0 if they agree."""
        before = turn.forward if turn.forward_before is None else turn.forward_before
        apart, step = abs(turn.forward - before), self.job.step_of(turn.forward, before)
        return apart * exceeds(apart, max(self.job.limits.steadiness, step))

    def shift_after(self, move: float) -> float | None:
        """The shift to expect after a move, in m. None where the gain is a guess."""
        if not (self.by_band and self.gain) or self.gain.guessed or self.by_band[-1].lower_bound:
            return None
        return (self.by_band[-1].shift or 0) - 2 * self.gain.used * move


def details_of(job: Job) -> Details:
    band = _band(job)
    gain = _gain(job, band) if band and job.by_shift else None
    by_band = _by_band(job, gain) if gain else []
    return Details(job, band, gain, by_band, list(_by_plumb(job)), _rim(job))


def _band(job: Job) -> Band | None:
    if not (blade := job.blade):
        return None
    mill, stress = job.bandmill, blade.working_stress or ASSUMED_STRESS
    sizes = mill.wheel_diameter / 2, mill.wheel_centers, blade.width, blade.thickness
    return Band(*sizes, stress, job.steel.material)


def _gain(job: Job, band: Band) -> Gain:
    mill, limits = job.bandmill, job.limits
    model = band.gain(mill.crown or crown_radius(mill.face_width or band.width, ASSUMED_CROWN))
    step = job.step_of(*(turn.shift for turn in job.rounds))
    trust = Trust.of(model if mill.crown else None, step)
    fit = _fit(job, trust)
    # An earlier gain carries over as a share of the formula's, which follows band and crown. A
    # share of an assumed crown's gain says nothing of a known one's, nor the other way round.
    comparable = job.learned and bool(job.learned.crown_radius) == bool(mill.crown)
    earlier = job.learned if comparable and not fit.gain else None
    used = fit.gain or model * (earlier.gain / earlier.model_gain if earlier else 1)
    # One weak answer may be backlash. Several that agree come from a steep crown.
    weak = not (mill.crown or fit.gain) and sum(bool(turn.moved) for turn in job.rounds[:-1]) > 1
    if weak and _fit(job, replace(trust, lowest=LEAST_GAIN / 2)).gain:
        used = LEAST_GAIN
    guessed = not (mill.crown or fit.gain or earlier)
    allowed = math.inf if guessed else limits.cross_angle * used * mill.wheel_diameter
    return Gain(model, used, fit, trust, earlier, guessed, min(limits.shift, allowed))


def _fit(job: Job, trust: Trust) -> GainFit:
    """The gain from the whole rounds. Locking is left out: it moves the wheel unmeasured."""
    positions = list(accumulate((turn.moved or 0 for turn in job.rounds), initial=0.0))
    whole = [number for number, turn in enumerate(job.rounds) if not turn.stopped_early]
    return fit_gain([positions[n] for n in whole], [job.rounds[n].shift for n in whole], trust)


def _by_band(job: Job, gain: Gain) -> list[Measurement]:
    def measured(shift: float, lower_bound: bool = False) -> Measurement:
        skew = shift / (gain.used * job.bandmill.wheel_diameter)  # shift = 2 G R λ
        within = abs(shift) < round(gain.shift_limit, 9)
        return Measurement(skew, within and not lower_bound, shift, lower_bound)

    rounds = [measured(turn.shift, turn.stopped_early) for turn in job.rounds]
    return [*rounds, measured(job.locked.shift)] if job.locked else rounds


def _by_plumb(job: Job) -> Iterator[Measurement]:
    for table in (job.plumb, job.plumb_after):
        if table and job.plumb:
            gaps = table.gaps
            skew, offset = plumb_angle(**gaps, spacing=job.plumb.spacing), plumb_offset(**gaps)
            parallel = not exceeds(abs(skew), job.limits.cross_angle)
            in_plane = not exceeds(abs(offset), job.offset_limit)
            yield Measurement(skew, parallel, offset=offset, in_plane=in_plane)


def _rim(job: Job) -> RimProfile | None:
    if not (job.rim and (face := job.bandmill.face_width)):
        return None
    positions, heights = zip(*((p.position, p.height) for p in job.rim.points), strict=True)
    apex, width = (
        face / 2 if job.rim.apex is None else job.rim.apex,
        job.blade.width if job.blade else face,
    )
    crown = job.bandmill.crown
    if not crown and job.bandmill.faces != "flat":  # no drawing: hold the rim to its own curve
        crown = fit_rim(positions, heights, None, apex, width).radius
    return fit_rim(positions, heights, crown, apex, width)
