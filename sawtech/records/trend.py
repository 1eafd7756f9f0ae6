"""The chart of one value from check to check."""

import math

from sawtech.figures.chart import Axis, Chart, Mark, Rule, Series
from sawtech.records.history import TrendSeries
from sawtech.units.display import Units
from sawtech.units.kinds import KINDS, NUMBER

_LABEL_SHARE = 0.24  # of the axis, that one date takes
_LEAST_MARGIN = 5  # days


def trend_chart(checks: TrendSeries, units: Units, title: str = "") -> Chart:
    """A chart of one value as found and as left, against the limit that applied each time."""
    latest = checks[-1][1]
    kind = KINDS.get(latest.kind, NUMBER)
    days = [float(record.date.toordinal()) for record, _ in checks]

    def values(name: str) -> list[float]:
        in_si = (getattr(point, name) for _, point in checks)
        return [math.nan if value is None else units.convert(value, kind) for value in in_si]

    found, left, limits = values("as_found"), values("as_left"), values("limit")
    series = [Series("As found", days, found, points=True)]
    for name, is_predicted, look in ("As left", False, 1), ("Predicted", True, 3):
        changes = [
            after if after != before and record.is_predicted == is_predicted else math.nan
            for (record, _), before, after in zip(checks, found, left, strict=True)
        ]
        if not all(map(math.isnan, changes)):
            series.append(Series(name, days, changes, look, line=False, points=True))
    rules = []
    if len({point.limit for _, point in checks}) > 1:
        series.append(Series("Limit at the time", days, limits, look=2, points=True))
    elif latest.limit is not None:
        rules.append(Rule(f"Limit, {units.given(latest.limit, kind)}", limits[-1]))
    now = latest.as_found if latest.as_left is None else latest.as_left
    marks = []
    if now is not None:
        is_guess = checks[-1][0].is_predicted and latest.as_left not in (None, latest.as_found)
        name = "Latest predicted" if is_guess else "Latest"
        marks.append(Mark(f"{name}, {units.show(now, kind)}", days[-1], units.convert(now, kind)))
    margin = max(0.13 * (days[-1] - days[0]), _LEAST_MARGIN)
    low, high = days[0] - margin, days[-1] + margin
    ticks: dict[float, str] = {}
    labeled = math.inf
    for day, (record, _) in reversed(list(zip(days, checks, strict=True))):
        if has_room := labeled - day > _LABEL_SHARE * (high - low):
            labeled = day
        ticks.setdefault(day, str(record.date) * has_room)
    negative = any(value < 0 for value in (*found, *left, *limits))
    return Chart(
        title or f"{latest.label}, check by check",
        Axis("Date", low, high, ticks),
        Axis(units.heading(latest.label, kind), None if negative else 0),
        series,
        rules,
        marks,
    )
