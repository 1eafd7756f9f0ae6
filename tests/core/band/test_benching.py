"""Plans replayed in the model. The bands and their readings are simulated."""

from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import pytest

from sawtech.core.band.benching import Reading, Stage, Targets, progress_of
from sawtech.core.band.strip import Rolling, Strip
from sawtech.core.band.tracks import Bench, Track, Window, roll
from sawtech.core.saw.stretcher import PAPER_ROLLERS

BENCH = Bench(Strip(0.254, 1.83e-3), PAPER_ROLLERS)
TARGETS = Targets(0.76e-3, 0.38e-3, 0.076e-3, 0.1e-3)
TIGHT = Reading(0.46e-3, 0.38e-3)


def bands(count, seed=1):
    """Bands of 100 to 350 mm, from far too tight to open, and from hollow to high."""
    random = np.random.default_rng(seed)
    for _ in range(count):
        width = random.uniform(0.1, 0.35)
        strip = Strip(width, (0.6e-3 + width / 200) * random.uniform(0.9, 1.1))
        gap = strip.gap(Rolling(random.uniform(35e6, 80e6)))
        found = Reading(gap * random.uniform(0.4, 1.3), random.uniform(0.1e-3, 0.6e-3))
        mark = random.choice([0.005, 0.0254 / 8])
        yield Bench(strip, PAPER_ROLLERS, mark), Targets(gap, 0.4e-3, gap / 10, 0.1e-3), found


def in_stages(bench, targets, found, strength):
    """The true gap and back after each of up to three stages, which are read to 0.01 mm."""
    strip, real = bench.strip, replace(bench.stretcher, strength=strength)
    truth, stages, states = strip.fitted(found.gap), [], [found]
    for _ in range(3):
        progress = progress_of(bench, [found], stages)
        assert not progress.surprising
        if not (tracks := progress.plans(targets)[0].stage):
            break
        truth = roll(truth, tracks, real)
        states.append(Reading(strip.gap(truth), found.back + strip.back_added(truth)))
        stages.append(Stage([tracks], [Reading(*np.round(states[-1], 5))]))
    return states


def test_plans_reach_both_targets_by_the_rules_and_never_pass_the_gap():
    refused = 0
    for bench, targets, found in bands(120):
        strip, (plan,) = bench.strip, progress_of(bench, [found], []).plans(targets)
        refused += plan.whole is None
        if not plan.whole:
            continue
        after = roll(strip.fitted(found.gap), plan.whole, PAPER_ROLLERS)
        share, was_open = strip.gap(after) / targets.gap, found.gap > 1.1 * targets.gap
        assert 1 <= share <= 1.1 if was_open else 0.9 <= share <= 1
        assert found.back + strip.back_added(after) == pytest.approx(targets.back, abs=0.1e-3)
        places, loads, passes = zip(*plan.whole, strict=True)
        assert all(b - a > 0.00999 for a, b in pairwise([0, *places, strip.width]))
        assert len(set(loads)) <= 2 and set(loads) <= set(PAPER_ROLLERS.loads) and max(passes) <= 3
    assert refused <= 6


@pytest.mark.parametrize("strength", [0.7, 1.3])
def test_a_stretcher_off_its_profile_gets_there_in_three_stages(strength):
    for bench, targets, found in bands(50, seed=2):
        if progress_of(bench, [found], []).plans(targets)[0].whole is None:
            continue
        states = in_stages(bench, targets, found, strength)
        assert states[-1].gap == pytest.approx(targets.gap, abs=targets.gap_tolerance + 5e-6)
        assert states[-1].back == pytest.approx(targets.back, abs=targets.back_tolerance + 5e-6)
        if found.gap < 0.9 * targets.gap:
            assert max(state.gap for state in states) <= targets.gap + 5e-6


def test_no_plan_has_fewer_passes_than_the_one_found():
    window, before = Window((0.715e-3, 0.76e-3), (-6e-5, 6e-5)), BENCH.strip.fitted(0.2e-3)
    assert sum(track.passes for track in BENCH.tracks_to(window, before, tires=False)) == 3
    for places in combinations(np.arange(0.035, 0.22, 0.01), 2):
        two = [Track(place, 15e3, 1) for place in places]
        assert BENCH.strip.gap(roll(before, two, PAPER_ROLLERS)) < window.gap[0]


def test_a_back_that_was_not_read_is_left_as_it_is():
    (plan,) = progress_of(BENCH, [Reading(0.3e-3)], []).plans(TARGETS)
    assert abs(BENCH.strip.back_added(roll(Rolling(0), plan.whole, PAPER_ROLLERS))) < 0.06e-3


def test_a_back_beyond_the_stretcher_gets_no_plan():
    assert progress_of(BENCH, [Reading(0.76e-3, -5e-3)], []).plans(TARGETS)[0].whole is None


@pytest.mark.parametrize(("gap", "surprising"), [(0.46e-3, True), (0.64e-3, False), (1.2e-3, True)])
def test_a_reading_that_no_stretcher_explains_is_doubted(gap, surprising):
    stage = Stage([(Track(0.125, 13e3, 1),)], [Reading(gap)])
    assert progress_of(BENCH, [TIGHT], [stage]).surprising == surprising
