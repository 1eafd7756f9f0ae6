"""A saw's state and its plan. Each is timed from scratch, with no matrices kept from before."""

from dataclasses import replace
from itertools import count

from sawtech import api
from sawtech.core.saw.curves import waves_against_area
from sawtech.core.saw.model import Operation
from sawtech.core.saw.planning import plan_rolling
from sawtech.core.saw.remedies import thinnest_plate
from sawtech.core.saw.verdict import state_of
from tests.benchmarks.timing import Figure, median_ms
from tests.saws import HEAD_SAW, PAPER_SAW, PAPER_SPEED, RPM, grooved

_calls = count(1)


def unseen(saw):
    return replace(saw, bore_radius=saw.bore_radius + 1e-9 * next(_calls))


def whole_job(speed, **tables):
    bore = f"{32 + 1e-6 * next(_calls)} mm"
    saw = {"diameter": "400 mm", "thickness": "2 mm", "bore": bore, "collar_diameter": "100 mm"}
    operation = {"speed": f"{speed} rpm", "rim_heating": "10 K"}
    return api.evaluate({"workflow": "tensioning", "saw": saw, "operation": operation, **tables})


def measure():
    hot = replace(PAPER_SPEED, rim_heating=10)
    rolled = grooved(120, 0.02)
    yield Figure("State of a saw", median_ms(lambda: state_of(unseen(rolled), hot)), "ms", 30)
    plans = {
        "400 mm": (PAPER_SAW, hot),
        "56 in": (HEAD_SAW, Operation(650 * RPM, 5)),
        "56 in, 8 mm thick": (replace(HEAD_SAW, thickness=0.008), Operation(1200 * RPM, 10)),
    }
    for name, (saw, run) in plans.items():
        time = median_ms(lambda s=saw, run=run: plan_rolling(unseen(s), run, rolled=()), 5)
        yield Figure(f"Plan, {name}", time, "ms", 1000)
    time = median_ms(lambda: waves_against_area(unseen(PAPER_SAW), hot, 0.14), 5)
    yield Figure("Optimum groove and its chart", time, "ms")
    yield Figure(
        "Thinnest plate", median_ms(lambda: thinnest_plate(unseen(PAPER_SAW), hot), 3), "ms"
    )
    tones = {"2": "88.5 Hz", "3": "160.1 Hz", "4": "273 Hz", "5": "417.4 Hz"}
    tap = {"support": "collars", "frequencies": tones}
    jobs = {
        "A job before its plan": (lambda: whole_job(3800, plan={"skip": True}), 50),
        "A job with its plan": (lambda: whole_job(3800), 1000),
        "A job with a tap test and its plan": (lambda: whole_job(3800, tap=tap), 1000),
        "A job whose plan falls short, with the remedies": (lambda: whole_job(4700), None),
    }
    for name, (job, target) in jobs.items():
        yield Figure(name, median_ms(job, 3), "ms", target)
