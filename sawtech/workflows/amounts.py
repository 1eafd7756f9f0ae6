"""The amounts of a check or an action, as they stand in its sentence."""

from collections.abc import Callable, Mapping
from typing import Any

from sawtech.units.display import Units
from sawtech.units.kinds import Kind

# How each amount is shown, by its name: as a kind of quantity, or by a function of its own.
Formats = Mapping[str, Kind | Callable[[Any, Units], object]]


def shown(amounts: Mapping[str, Any], formats: Formats, units: Units) -> dict[str, Any]:
    """The amounts by name. One that has no format stays as it is."""

    def show(name: str, amount: Any) -> Any:
        if (form := formats.get(name)) is None:
            return amount
        return units.show(amount, form) if isinstance(form, Kind) else form(amount, units)

    return {name: show(name, amount) for name, amount in amounts.items()}
