from dataclasses import replace

import numpy as np
import pytest

from sawtech.core.saw.model import Groove, Saw
from sawtech.core.saw.waves import critical_speed, rest_frequencies
from sawtech.core.spectrum import Peak, analyze
from sawtech.core.tap.fit import fit_taps
from sawtech.core.tap.labels import Mode
from sawtech.core.tap.recognition import label_peaks
from tests import simulated_sound as simulated
from tests.saws import PAPER_SAW, plain_frequencies

ROLLED = PAPER_SAW.with_grooves(Groove(0.09, 0.012e-6), Groove(0.13, 0.014e-6))


def peaks_of(support, diameters):
    return [Peak(f) for f in sorted(rest_frequencies(ROLLED, support, diameters))]


def fit_sound(saw, support, sound):
    return fit_taps(saw, [label_peaks(saw, support, analyze(sound).peaks).tap()])


def test_the_critical_speeds_of_a_hundred_simulated_saws():
    within = sure = 0
    for seed in range(100):
        rng = np.random.default_rng([1, seed])
        saw, support = simulated.random_saw(rng), ("collars", "free")[seed % 2]
        true = simulated.with_unknown_history(saw, rng)
        noise = rng.choice([0.002, 0.02])
        fit = fit_sound(saw, support, simulated.tap_sound(true, support, rng, noise=noise))
        if fit:
            close = abs(fit.critical_speed.value / critical_speed(true).speed - 1) < 0.02
            assert close or not fit.sure, f"confidently wrong with seed {seed}"
            within, sure = within + close, sure + fit.sure
    assert within >= 95
    assert sure >= 90


@pytest.mark.parametrize("support", ["collars", "free"])
@pytest.mark.parametrize("diameters", [[2, 3, 4, 5], [3, 4, 5, 6], [5, 6, 8, 9, 10]])
def test_missing_modes_do_not_shift_the_numbering(support, diameters):
    labels = label_peaks(PAPER_SAW, support, peaks_of(support, diameters))
    assert labels.modes == tuple(map(Mode, diameters))


@pytest.mark.parametrize(
    ("saw", "support"), [(PAPER_SAW, "free"), (replace(PAPER_SAW, collar_radius=0.1), "collars")]
)
def test_four_clean_tones_are_enough_and_three_are_not(saw, support):
    peaks = [Peak(f) for f in rest_frequencies(saw, support, [2, 3, 4, 5])]
    assert label_peaks(saw, support, peaks).tap().peaks.keys() >= {3, 4, 5}
    assert not label_peaks(saw, support, peaks[:3]).tap().peaks


def test_nodal_circles_and_stray_peaks_stay_out_of_the_fit():
    circle, stray = Peak(plain_frequencies(ROLLED, "free", [2])[0, 1]), Peak(140.0)
    peaks = sorted([*peaks_of("free", range(9)), circle, stray], key=lambda peak: peak.frequency)
    labels = label_peaks(PAPER_SAW, "free", peaks)
    assert labels.modes[peaks.index(circle)] == Mode(2, rank=1)
    assert labels.modes[peaks.index(stray)] is None
    assert {n: peak.frequency for n, peak in labels.tap().peaks.items()} == pytest.approx(
        dict(enumerate(rest_frequencies(ROLLED, "free", range(9))))
    )
    assert [Mode(0).circles("free"), Mode(0).circles("collars"), Mode(2).circles("free")] == [
        1,
        0,
        0,
    ]


def test_a_peak_can_be_dropped_or_reassigned():
    peaks = peaks_of("collars", [2, 3, 4, 5])
    labels = label_peaks(PAPER_SAW, "collars", peaks)
    assert sorted(labels.reassigned(1, None).tap().peaks) == [2, 4, 5]
    assert labels.reassigned(0, Mode(3)).tap().peaks == {3: peaks[0], 4: peaks[2], 5: peaks[3]}


@pytest.mark.parametrize("support", ["collars", "free"])
def test_every_second_mode_of_a_saw_twice_the_size_is_no_match(support):
    rng = np.random.default_rng(0)
    large = simulated.with_unknown_history(Saw(0.4, 0.002, 0.032, 0.1), rng, tension=0.5)
    assert fit_sound(PAPER_SAW, support, simulated.tap_sound(large, support, rng)) is None


@pytest.mark.parametrize("area", np.linspace(-0.012e-6, -0.004e-6, 5))
def test_the_crowded_lowest_modes_of_a_tight_saw_are_not_mixed_up(area):
    tight = PAPER_SAW.with_grooves(Groove(0.1, area))
    frequencies = rest_frequencies(tight, "collars", range(13))
    peaks = [Peak(f) for f in sorted(frequencies[n] for n in (0, 2, *range(5, 13)))]
    for n, peak in label_peaks(PAPER_SAW, "collars", peaks).tap().peaks.items():
        assert peak.frequency == frequencies[n]


def test_the_wrong_support_is_noticed():
    fit = fit_taps(
        PAPER_SAW, [label_peaks(PAPER_SAW, "collars", peaks_of("free", range(11))).tap()]
    )
    assert "other support" in fit.doubts


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", ["silence", "speech", "cymbal", "smaller", "larger", "thicker"])
def test_other_sounds_give_no_match(kind, seed):
    rng, support = np.random.default_rng(seed), ("collars", "free")[seed]
    sound = {
        "silence": lambda: simulated.record([], rng, taps=0),
        "speech": lambda: simulated.speech_sound(rng),
        "cymbal": lambda: simulated.cymbal_sound(rng),
        "smaller": lambda: simulated.tap_sound(replace(ROLLED, radius=0.175), support, rng),
        "larger": lambda: simulated.tap_sound(replace(ROLLED, radius=0.225), support, rng),
        "thicker": lambda: simulated.tap_sound(replace(ROLLED, thickness=0.0024), support, rng),
    }[kind]()
    assert fit_sound(PAPER_SAW, support, sound) is None
