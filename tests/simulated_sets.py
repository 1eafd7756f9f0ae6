"""Simulated sets of like saws in a filing room, which differ from what is entered. None is real."""

from dataclasses import replace

import numpy as np

from sawtech import api
from sawtech.core.saw.model import Saw
from sawtech.core.saw.outline import Slots, Teeth
from sawtech.core.saw.rolling import after_cuts, cuts_of
from sawtech.core.saw.stretcher import PAPER_ROLLERS
from sawtech.core.saw.waves import critical_speed
from sawtech.core.spectrum import analyze
from sawtech.workflows.tensioning.tap_test import TapPeaks
from tests.saws import tensioned
from tests.simulated_saws import GroundSaw, natural_frequencies, tap_sound

GANG = {"diameter": "610 mm", "thickness": "2.54 mm", "bore": "152 mm", "mounting": "guided"}
GANG |= {"teeth": 40, "gullet_depth": "20 mm"}
EDGER = {"diameter": "500 mm", "thickness": "2.8 mm", "bore": "60 mm", "collar_diameter": "150 mm"}
EDGER |= {"teeth": 36, "gullet_depth": "18 mm"}
EDGER |= {"slots": [{"count": 4, "length": "55 mm", "width": "2.5 mm"}]}
KINDS = {
    "gang": (GANG, Saw(0.305, 2.54e-3, 0.076, None, teeth=Teeth(40, 0.021))),
    "edger": (
        EDGER,
        Saw(0.25, 2.8e-3, 0.03, 0.073, teeth=Teeth(36, 0.017), openings=(Slots(4, 0.056, 0.003),)),
    ),
}


class SimulatedSet:
    """A master, and saws that are up to 1.5 % off in thickness and ground back by up to 2 mm."""

    def __init__(self, kind, seed, ground=(0, 0.001, 0.002)):
        self.rng, self.ground = np.random.default_rng([16, seed]), ground
        self.typed, plate = KINDS[kind]
        self.plate = replace(GroundSaw(**vars(plate), bulge=0.12), tip_mass=0.15)
        self.master = self.saw(self.rng.uniform(0.55, 0.7))
        self.job = {
            "workflow": "saw-set",
            "saw": self.typed,
            "operation": {"speed": "1500 rpm"},
            "master": {"name": "M", "tap": self.tap(self.master)},
        }

    def saw(self, tension):
        """With two to five grooves of its own, at this share of what would dish it."""
        rng = self.rng
        plate = replace(
            self.plate,
            radius=self.plate.radius - float(rng.choice(self.ground)),
            thickness=self.plate.thickness * rng.uniform(0.985, 1.015),
        )
        radii = plate.radius * rng.uniform(0.36, 0.66, rng.integers(2, 6))
        shares = rng.uniform(0.3, 1, len(radii))
        return tensioned(plate, radii, shares, tension)

    def share(self, saw):
        return critical_speed(saw).speed / critical_speed(self.master).speed

    def sound(self, saw, **options):
        """Taps a second apart, among hum, two machines and broad noise."""
        options = {"seconds": 3.6, "taps": 3, "noise": self.rng.choice([0.002, 0.02])} | options
        return tap_sound(natural_frequencies(saw, "free"), "free", self.rng, **options)

    def tap(self, saw):
        peaks = TapPeaks.of(analyze(self.sound(saw)), "free")
        return {"support": "free", "peaks": peaks.as_typed(briefly=True)}

    def compared(self, row):
        return api.evaluate(self.job | {"saws": [row]}).result.details.saws[0]

    def heard(self, row, latest, saw):
        """Put a tap of the saw into `latest`, a part of the row, and tap again when told to."""
        for _ in range(3):
            latest["tap"] = self.tap(saw)
            if (found := self.compared(row)).standing != "tap_again":
                break
        return found

    def tapped(self, saw):
        row = {"name": "1", "distinct": True}
        return self.heard(row, row, saw)

    def rolled_as_advised(self, saw, strength, most=2):
        """The saw after so many stages at most, on a stretcher that is off by this factor."""
        row, done = {"name": "1", "stages": [], "distinct": True}, []
        rollers, now = replace(PAPER_ROLLERS, strength=strength), saw
        latest = row
        while len(row["stages"]) < most and (rings := self.heard(row, latest, now).rings):
            done += rings
            now = after_cuts(saw, cuts_of(done, rollers.covering(done)))
            typed = [
                {"radius": f"{r.radius} m", "load": f"{r.load} N", "circuits": r.circuits}
                for r in rings
            ]
            row["stages"].append(latest := {"rings": typed})
        return now
