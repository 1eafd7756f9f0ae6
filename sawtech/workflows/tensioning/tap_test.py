"""A tap test's fields, and the peaks that its recording or typed frequencies give."""

from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Any, cast

from pydantic import Field, create_model

from sawtech.core.saw.model import Saw, Support
from sawtech.core.spectrum import Peak, Spectrum, analyze
from sawtech.core.tap.labels import MOST_DIAMETERS, Labels, Mode
from sawtech.core.tap.recognition import label_peaks
from sawtech.errors import InputError
from sawtech.files.sound import read_sound, version_of
from sawtech.units.kinds import FREQUENCY, NUMBER
from sawtech.workflows.field_types import Choice, Each, File, Quantity
from sawtech.workflows.job import Section, missing, refusal

SUPPORTS = {"free": "Hanging free", "collars": "In its collars"}
_AUDIBLE = (1, 20_000)
_PEAKS = Each("peak")
_BRIEF = 40  # peaks; the model knows few modes above so many
MODES = Choice(
    "Mode",
    {"auto": "As recognized", "dropped": "Dropped"}
    | {str(n): f"Mode {n}" for n in range(MOST_DIAMETERS + 1)},
)


def _frequency(diameters: int) -> Any:
    help = "A mode's number counts the still lines across the ringing saw. Give three or more."
    field_type = Quantity(f"Mode {diameters}", FREQUENCY, _AUDIBLE, help=help)
    return Annotated[float | None, field_type, Field(None, alias=str(diameters))]


Frequencies = create_model(
    "Frequencies", __base__=Section, **{f"n{n}": _frequency(n) for n in range(MOST_DIAMETERS + 1)}
)


class HeardPeak(Section):
    frequency: Annotated[float, Quantity("Frequency", FREQUENCY, _AUDIBLE)]
    level: Annotated[float, Quantity("Level in dB", NUMBER, (-200, 200))] = 0.0
    uncertainty: Annotated[float, Quantity("Uncertainty", FREQUENCY, (0, 1000))] = 0.0
    mode: Annotated[str, MODES] = "auto"


class TapTest(Section):
    support: Annotated[
        str,
        Choice(
            "The saw is",
            SUPPORTS,
            help="Hanging on a cord through the eye is best. Its own collars will do. Let it cool.",
        ),
    ]
    recording: Annotated[str, File("Recording")] = ""
    peaks: Annotated[tuple[HeardPeak, ...], _PEAKS] = ()  # the recording's, which may be lost
    frequencies: Frequencies | None = None

    def check(self) -> None:
        heard = self.recording or self.peaks
        if heard and self.typed:
            raise refusal("frequencies", "give a recording or frequencies, not both")
        if not (heard or self.typed):
            raise missing(
                "recording", cause="give a recording or frequencies, or remove the tap test"
            )
        if self.typed and max(self.typed) < 2:
            raise missing("frequencies.2", cause="a mode with two or more is needed")

    @property
    def typed(self) -> dict[int, float]:
        """Frequencies by nodal diameters."""
        return {n: hertz for n, (_, hertz) in enumerate(self.frequencies or ()) if hertz}


@dataclass(frozen=True)
class TapPeaks:
    """Peaks by rising frequency, and the modes that the filer has given them."""

    support: Support
    peaks: tuple[Peak, ...]
    modes: tuple[str, ...]  # options of MODES

    def labels(self, saw: Saw) -> Labels:
        support: Support = "free" if saw.guided else self.support
        labels = Labels(support, self.peaks, (None,) * len(self.peaks))
        if "auto" in self.modes:
            kept = [
                peak for peak, mode in zip(self.peaks, self.modes, strict=True) if mode != "dropped"
            ]
            labels = _recognized(saw, support, tuple(kept))
            found = dict(zip(kept, labels.modes, strict=True))
            labels = replace(labels, peaks=self.peaks, modes=tuple(map(found.get, self.peaks)))
        for index, mode in enumerate(self.modes):
            if mode != "auto":
                labels = labels.reassigned(index, None if mode == "dropped" else Mode(int(mode)))
        return labels

    def as_typed(self, briefly: bool = False) -> list[dict[str, Any]]:
        """The peaks as a job holds them. A job with many taps holds them `briefly`."""
        rows = [
            {
                "frequency": f"{peak.frequency} Hz",
                "level": peak.level,
                **({} if briefly else {"uncertainty": f"{peak.uncertainty} Hz"}),
                **({} if mode == "auto" else {"mode": mode}),
            }
            for peak, mode in zip(self.peaks, self.modes, strict=True)
        ]
        return rows[:_BRIEF] if briefly else rows

    @classmethod
    def of(cls, spectrum: Spectrum, support: Support) -> "TapPeaks":
        peaks = tuple(_rounded_peaks(spectrum))
        return cls(support, peaks, ("auto",) * len(peaks))


_recognized = lru_cache(maxsize=8)(label_peaks)


def tap_peaks(test: TapTest, key: str) -> TapPeaks:
    """The test's peaks. `key` is its place in the job, for an error in its recording."""
    if test.typed:
        rows = [(Peak(hertz), str(n)) for n, hertz in test.typed.items()]
    elif test.peaks:
        rows = [(Peak(p.frequency, p.level, p.uncertainty), p.mode) for p in test.peaks]
    else:
        try:
            rows = [(peak, "auto") for peak in _rounded_peaks(_spectrum(test.recording))]
        except InputError as error:
            raise refusal(f"{key}.recording", str(error)) from None
    rows.sort(key=lambda row: row[0].frequency)
    peaks, modes = tuple(row[0] for row in rows), tuple(row[1] for row in rows)
    return TapPeaks(cast(Support, test.support), peaks, modes)


def spectrum_of(test: TapTest) -> Spectrum | None:
    """The recording's spectrum, or None if it is gone or is not the one that gave the peaks."""
    try:
        spectrum = _spectrum(test.recording) if test.recording else None
    except InputError:
        return None
    if spectrum and test.peaks:
        found = {peak.frequency for peak in _rounded_peaks(spectrum)}
        return spectrum if found >= {round(peak.frequency, 2) for peak in test.peaks} else None
    return spectrum


def _rounded_peaks(spectrum: Spectrum) -> list[Peak]:
    """The loudest peaks, rounded as in a job, which then needs no recording for its result."""
    lowest = spectrum.peaks[: _PEAKS.most]  # a large saw has hundreds, and only the low ones serve
    return [Peak(round(p.frequency, 2), round(p.level, 1), round(p.uncertainty, 2)) for p in lowest]


def _spectrum(recording: str) -> Spectrum:
    path = Path(recording)
    return _analyzed(path, version_of(path))


@lru_cache(maxsize=6)
def _analyzed(path: Path, version: object) -> Spectrum:
    return analyze(read_sound(path))
