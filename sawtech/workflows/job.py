"""The sections that every job has, and the base classes of those that a workflow adds."""

import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, model_validator

from sawtech.core.steel import Steel
from sawtech.errors import MISSING, InputError, Problem
from sawtech.units import kinds
from sawtech.units.display import Units
from sawtech.units.kinds import INCH
from sawtech.workflows.field_types import Date, Flag, Quantity, Text
from sawtech.workflows.result import LimitOwner


class Section(BaseModel):
    """One table of a job, validated and in SI. Sections can be hashed, so work on them caches."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def check(self) -> None:
        """Refuse contradictions. Runs once every field of this table is valid by itself."""

    @model_validator(mode="after")
    def _checked(self) -> Self:
        self.check()
        return self

    def uses(self, name: str) -> bool:
        """Whether the field counts, given the rest of this table."""
        return True

    def one_of(self, first: str, second: str, words: str) -> None:
        """Demand exactly one of two fields, which `words` names."""
        given = [getattr(self, name) is not None for name in (first, second)]
        if all(given):
            raise refusal(second, f"give {words}, not both")
        if not any(given):
            raise missing(first, cause=f"give {words}")


def refusal(key: str, cause: str) -> InputError:
    """The error of a `check`, with a key that starts at the table being checked."""
    return InputError(Problem(cause, key))


def missing(*keys: str, cause: str = MISSING) -> InputError:
    """The error of a `check` for fields that must be filled in."""
    return InputError(*(Problem(cause, key, missing=True) for key in keys))


@contextmanager
def inside(table: str) -> Iterator[None]:
    """For a `check` that calls an inner table's: the keys of its errors get that table's name."""
    try:
        yield
    except InputError as error:
        raise InputError(*(replace(p, key=f"{table}.{p.key}") for p in error.problems)) from None


class RecordSection(Section):
    machine: Annotated[str, Text("Machine", help="Its name in the mill, such as Headrig 1.")] = ""
    saw: Annotated[str, Text("Saw", help="The number or name marked on the saw.")] = ""
    technician: Annotated[
        str, Text("Technician", help="Put your name in Settings, and every job starts with it.")
    ] = ""
    date: Annotated[str, Date("Date", help="Year-month-day, as in 2026-03-14.")] = ""
    work_order: Annotated[str, Text("Work order")] = ""
    notes: Annotated[str, Text("Notes for the report", 20_000, multiline=True)] = ""
    locked_out: Annotated[bool, Flag("The machine is locked out, and I have tested it")] = False


class SteelSection(Section):
    modulus: Annotated[
        float, Quantity("Steel modulus", kinds.MODULUS, (50e9, 700e9), (180e9, 220e9))
    ] = Steel.modulus
    poisson: Annotated[
        float, Quantity("Poisson's ratio", kinds.NUMBER, (0, 0.49), (0.25, 0.35))
    ] = Steel.poisson
    density: Annotated[
        float, Quantity("Steel density", kinds.DENSITY, (2000, 20_000), (7000, 8300))
    ] = Steel.density
    expansion: Annotated[
        float, Quantity("Thermal expansion", kinds.EXPANSION, (0, 40e-6), (9e-6, 18e-6))
    ] = Steel.expansion

    @property
    def material(self) -> Steel:
        return Steel(self.modulus, self.poisson, self.density, self.expansion)


class Instruments(Section):
    """The graduations that orders are rounded to. A job typed in inches has other defaults."""

    rule_step: Annotated[
        float,
        Quantity(
            "Your rule reads to",
            kinds.GAUGED,
            (1e-5, 0.013),
            help="The finest mark that you read on your rule or tape, such as 1/32 in or 0.5 mm.",
        ),
    ] = 0.5e-3
    dial_step: Annotated[
        float,
        Quantity(
            "Your dial reads to",
            kinds.DIALED,
            (5e-7, 2.6e-4),
            help="One mark on your dial indicator, such as 1 thou or 0.01 mm.",
        ),
    ] = 0.01e-3

    @property
    def in_inches(self) -> bool:
        """Whether the rule is marked in parts of an inch."""
        parts = INCH / self.rule_step
        return math.isclose(parts, round(parts))

    @property
    def units(self) -> Units:
        """Those that the instruments read in."""
        return Units.US if self.in_inches else Units.METRIC


INCH_INSTRUMENTS = {"rule_step": INCH / 32, "dial_step": INCH / 1000}
OWNERS = {"app": "the app's starting value", "mill": "set by the mill"}


class Limits(Section):
    """The base of a workflow's limits, which the settings offer to the mill."""

    def owner(self, name: str) -> LimitOwner:
        return "mill" if name in self.model_fields_set else "app"

    def origin(self, *names: str) -> str:
        """Whose limits these are, as a phrase for the report."""
        own = [name in self.model_fields_set for name in names]
        if any(own):
            return "partly " * (not all(own)) + OWNERS["mill"]
        return OWNERS["app"] + "s" * (len(names) > 1)


class BaseJob(Section):
    workflow: str
    record: RecordSection = RecordSection()
    steel: SteelSection = SteelSection()
    instruments: Instruments = Instruments()

    # The keys of the main sizes and the speed, for page one of the report.
    main_sizes: ClassVar[tuple[str, ...]] = ()
    # What belongs to the machine or saw and not to one check of it. Its register entry keeps these.
    remembered: ClassVar[tuple[str, ...]] = ()
    # Keys that the report's list of inputs leaves out: the model ignores them, or a table has them.
    unlisted: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def outdated(cls, keys: Collection[str]) -> dict[str, Any]:
        """What to change in the remembered values with these keys, which the first release left."""
        return {}

    def lists(self, key: str) -> bool:
        """Whether the report's list of inputs shows this key."""
        table, _, name = key.partition(".")
        if table == "instruments":
            return name in self.instruments.model_fields_set
        if isinstance(section := getattr(self, table), Section) and not section.uses(name):
            return False
        in_row = any(part.isdigit() for part in name.split("."))
        return not in_row and not any(f"{key}.".startswith(f"{other}.") for other in self.unlisted)
