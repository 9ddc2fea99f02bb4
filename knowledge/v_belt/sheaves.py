"""American sheaves. The number in a name such as AK30 is not its diameter."""

import math
from bisect import bisect_left, insort
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from knowledge.common.hubs import BUSH_NAMES
from knowledge.data import Row, by, read_table
from knowledge.units import MM_PER_IN
from knowledge.v_belt.sections import groove_table, outside_minus_datum_mm

_COLUMNS = {
    "AK": {"3L": "smaller_belt_in", "4L": "larger_belt_in", "A": "larger_belt_in"},
    "BK": {
        "4L": "smaller_belt_in",
        "A": "smaller_belt_in",
        "5L": "larger_belt_in",
        "B": "larger_belt_in",
    },
}
"""The belts that each groove takes. The smaller rides lower, on a smaller datum diameter."""


@cache
def light_sheaves() -> dict[str, Row]:
    return by(read_table("v_belt/us_light_sheaves", text="name", lists="grooves"), "name")


def belts_for(sheave: str) -> list[str]:
    return list(_COLUMNS[sheave[:2]])


def datum_mm(sheave: str, section: str) -> float | None:
    """None if that belt does not run in it. A cogged belt runs as its wrapped twin does."""
    column = _COLUMNS[sheave[:2]].get(section.removesuffix("X"))
    return round(light_sheaves()[sheave][column] * MM_PER_IN, 3) if column else None


_SAME_MM = 0.13
_MOST_LIGHT_GROOVES = 2


class Sheave(NamedTuple):
    name: str
    outside_mm: float
    bushing: str = ""
    """Empty if it has none, or its bores are not known."""
    is_sold_by_outside: bool = False


class NamedSheave(NamedTuple):
    """One that the user has. Its name says more than its diameter does."""

    name: str
    datum_mm: float
    grooves: int
    bushing: str = ""
    outside_mm: float = math.nan


@cache
def _qd_sheaves() -> dict[tuple[str, float], Row]:
    rows = read_table("v_belt/us_qd_sheaves", text="section bushings", lists="diameter_in number")
    return by(rows, "section", "grooves")


def has_inch_sheaves(section: str) -> bool:
    return section in groove_table()


def is_among(diameter_mm: float, in_order: Sequence[float]) -> bool:
    """Whether a sorted list has a pulley of this size, as nearly as two lists agree."""
    place = bisect_left(in_order, diameter_mm - _SAME_MM)
    return place < len(in_order) and in_order[place] <= diameter_mm + _SAME_MM


@cache
def inch_sheaves(section: str, grooves: float) -> dict[float, Sheave]:
    """By datum diameter. Of two of one size, the QD sheave is taken, and then the AK."""
    sheaves: dict[float, Sheave] = {}
    taken: list[float] = []

    def add(diameter_mm: float, sheave: Sheave) -> None:
        if not is_among(diameter_mm, taken):
            sheaves[diameter_mm] = sheave
            insort(taken, diameter_mm)

    groove = groove_table().get(section)
    if groove and (row := _qd_sheaves().get((groove["sheave"], grooves))):
        listed = zip(row["diameter_in"], row["number"], row["bushings"].split(), strict=True)
        is_narrow = groove["sheave"][0].isdigit()
        rims_mm = outside_minus_datum_mm(groove["sheave"], is_american=True)
        for inches, number, bushing in listed:
            name = f"{grooves:g}{'-' * is_narrow}{groove['sheave']}{number:g} {bushing}"
            diameter_mm = round((inches - groove["listed_minus_datum_in"]) * MM_PER_IN, 3)
            outside_mm = round(inches * MM_PER_IN + (0 if is_narrow else rims_mm), 3)
            add(diameter_mm, Sheave(name, outside_mm, bushing * (bushing in BUSH_NAMES), is_narrow))
    for name, row in light_sheaves().items() if grooves <= _MOST_LIGHT_GROOVES else ():
        if grooves in row["grooves"] and (datum := datum_mm(name, section)):
            add(datum, Sheave(name if grooves == 1 else f"2{name}", row["outside_in"] * MM_PER_IN))
    return sheaves


def qd_sheave(name: str, grooves: int, section: str) -> NamedSheave | None:
    """Such as `2B64` or `23V330`; None if it is not listed for this belt."""
    for diameter_mm, sheave in inch_sheaves(section.removesuffix("X"), grooves).items():
        if sheave.name.split()[0].replace("-", "") == name:
            return NamedSheave(sheave.name, diameter_mm, grooves, sheave.bushing, sheave.outside_mm)
    return None
