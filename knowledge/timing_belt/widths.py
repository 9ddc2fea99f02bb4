"""What follows from the width of a timing belt, stock or not."""

import numpy as np

from knowledge.belt.table_ends import is_past
from knowledge.declare import NO_YES, Index, Level, Mask, Num, formula, inputs
from knowledge.lookup import Lists
from knowledge.sources import DEFINITION, MULCO, OPTIBELT_T, OWN

WIDTH_POWER = 1.14

SIZE = (
    *inputs(Level.DUTY, width_factors="", allowable_tensions=""),
    *inputs(
        Level.SIZE,
        belt_width_mm="Belt width",
        stock_width_mm="",
        widest_listed_mm="Widest belt listed",
        narrowest_listed_mm="Narrowest belt listed",
        base_width_mm="Base width",
        kg_m_per_10_mm="Mass of 10 mm of width",
    ),
    *inputs(Level.SIZE, height_mm="", replaces=True),  # a rough figure, for the room under the belt
)


def _by_width(figures: Lists, size: Index, width_mm: Num) -> Num:
    """Interpolated. Our own choice: past the widest in proportion, under the narrowest less.

    Only the user's own table rates a belt past the widest of ours.
    """
    narrow = np.minimum(width_mm / np.maximum(figures.first(size), 1), 1)
    wide = np.maximum(width_mm / np.maximum(figures.last(size), 1), 1)
    return figures.between(size, width_mm) * narrow**1.5 * wide


@formula("", DEFINITION)
def is_too_wide(belt_width_mm: Num, widest_listed_mm: Num) -> Mask:
    return is_past(belt_width_mm, widest_listed_mm)


@formula("Width factor in the table", OPTIBELT_T)
def listed_width_factor(width_factors: Lists, size: Index, belt_width_mm: Num) -> Num:
    """By section and width; interpolated."""
    return _by_width(width_factors, size, belt_width_mm)


@formula("Width factor", f"GB/T 11362 (trapezoidal); {OPTIBELT_T} (curvilinear)")
def width_factor(
    listed_width_factor: Num, belt_width_mm: Num, base_width_mm: Num, is_too_wide: Mask = False
) -> Num:
    by_power = (belt_width_mm / base_width_mm) ** WIDTH_POWER
    factor = np.where(np.isnan(listed_width_factor), by_power, listed_width_factor)
    return np.where(is_too_wide, np.nan, factor)


@formula("Allowable tension of the cords", MULCO)
def allowable_tension_n(
    allowable_tensions: Lists, size: Index, belt_width_mm: Num, is_too_wide: Mask
) -> Num:
    """By section and width; interpolated."""
    return np.where(is_too_wide, np.nan, _by_width(allowable_tensions, size, belt_width_mm))


@formula("Mass of the belt", DEFINITION)
def mass_kg_m(kg_m_per_10_mm: Num, belt_width_mm: Num) -> Num:
    return kg_m_per_10_mm * belt_width_mm / 10


@formula("The belt is of a stock width", "the catalogue", words=NO_YES)
def width_in_stock(belt_width_mm: Num, stock_width_mm: Num) -> Mask:
    return np.abs(belt_width_mm - stock_width_mm) <= 0.11


@formula("Cost of the belting", "fitted to old list prices", replaces=True)
def loop_cost(
    fixed_cost: Num, cost_per_metre: Num, length_m: Num, belt_width_mm: Num, stock_width_mm: Num
) -> Num:
    return (fixed_cost + cost_per_metre * length_m) * belt_width_mm / stock_width_mm


@formula("Width", f"{OWN}: one pitch for flanges and play")
def width_mm(belt_width_mm: Num, pitch_mm: Num) -> Num:
    return belt_width_mm + pitch_mm
