"""A V-belt's outside and inside lengths, which are what a tape measures."""

import math
from functools import cache

from knowledge.data import Row, by, read_table
from knowledge.units import MM_PER_IN
from knowledge.v_belt.bases import v_tables
from knowledge.v_belt.sections import sections


@cache
def trade_sizes() -> dict[str, Row]:
    """The inch sections as sellers give them."""
    lists, optional = "top_widths_in depths_in", "outside_minus_number_in"
    rows = read_table("v_belt/v_trade_sizes", text="section", lists=lists, optional=optional)
    return by(rows, "section")


def is_named_by_outside(section: str) -> bool:
    """A light or narrow belt's number is its outside length in tenths of an inch."""
    return section[0].isdigit()


def is_classical(section: str) -> bool:
    """Its number is its inside length in inches."""
    return not math.isnan(sections()[section]["datum_minus_inside_mm"])


def outside_minus_inside_mm(section: str) -> float:
    """By the trade's rule where it has one; else derived, as a ring of the belt's depth."""
    rule = trade_sizes().get(section.removesuffix("X"), {}).get("outside_minus_number_in", math.nan)
    depth_mm = sections()[section]["height_mm"]
    return float(math.tau * depth_mm if math.isnan(rule) else rule * MM_PER_IN)


def outside_mm(section: str, datum_mm: float, number: float = math.nan) -> float:
    """From its number, if it has one in inches. A wedge belt's back is level with the rim."""
    row = sections()[section]
    if is_named_by_outside(section):
        shorter_mm = v_tables().light_duty.get(section, {}).get("datum_minus_named_mm", 0)
        return number * MM_PER_IN / 10 if number > 0 else float(datum_mm - shorter_mm)
    if is_classical(section):
        inside_mm = number * MM_PER_IN if number > 0 else datum_mm - row["datum_minus_inside_mm"]
        return float(inside_mm + outside_minus_inside_mm(section))
    return float(datum_mm + math.tau * row["rim_mm"])
