"""Learning a machine's real gain from the moves made and the shifts that followed."""

import statistics
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

TELLING_CHANGE = 1e-3  # m of shift: less than this may be the gauge
_SLACK = 1e-9  # so that rounding decides nothing


class Response(Enum):
    UNKNOWN = auto()  # too little has changed to tell
    LEARNED = auto()
    TOO_STRONG = auto()  # used all the same, since a high gain prescribes a small move
    WRONG_WAY = auto()
    BACKLASH = auto()
    NOT_REPEATING = auto()


class Fit(NamedTuple):
    response: Response
    gain: float | None = None  # only where it can be trusted


def fit_gain(positions: Sequence[float], shifts: Sequence[float], model_gain: float) -> Fit:
    """The gain is minus half the slope of shift against the sum of the moves made before it.

    One under half of the model's is never returned: it would prescribe a move that throws the
    band off. The paper's trials (table III) gave 0.67 to 1.05 of the model's.
    """
    if len(shifts) < 2 or max(shifts) - min(shifts) < TELLING_CHANGE - _SLACK:
        return Fit(Response.UNKNOWN)
    if max(positions) - min(positions) < _SLACK:
        return Fit(Response.NOT_REPEATING)
    gain = -statistics.linear_regression(positions, shifts).slope / 2
    if gain < 0:
        return Fit(Response.WRONG_WAY)
    if gain < model_gain / 2:
        return Fit(Response.BACKLASH)
    return Fit(Response.TOO_STRONG if gain > 2 * model_gain else Response.LEARNED, gain)


def judge_move(move: float, before: float, after: float, model_gain: float) -> Response:
    """How the machine answered one move. A fit over all rounds can hide one that went wrong."""
    response = fit_gain((0, move), (before, after), model_gain).response
    # Even at half the model's gain, such a move would have shown.
    lost = response is Response.UNKNOWN and abs(move) * model_gain >= TELLING_CHANGE
    return Response.BACKLASH if lost else response
