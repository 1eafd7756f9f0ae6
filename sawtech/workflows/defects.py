"""The damage that a filer looks for in a circular saw or a band."""

from collections.abc import Iterable
from typing import Annotated

from sawtech.workflows.field_types import Choice, Each

DEFECTS = {
    "burn": "A blue spot or burn",
    "crack": "A crack",
    "lump": "A lump",
    "twist": "A twist",
    "dish": "A dish",
}

Defects = Annotated[tuple[Annotated[str, Choice("Damage", DEFECTS)], ...], Each("defect", 5)]


def in_words(names: Iterable[str]) -> str:
    """Such as "a crack and a lump"."""
    return " and ".join(DEFECTS[name].lower() for name in names)
