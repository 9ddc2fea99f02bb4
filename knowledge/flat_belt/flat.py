"""What a flat belt has that a round one has not: a width, and crowned pulleys."""

import numpy as np

from knowledge.belt import table_ends
from knowledge.common.cost import COSTS
from knowledge.declare import Level, Limit, Num, formula, inputs
from knowledge.lookup import Lists
from knowledge.sources import DEFINITION, OWN, SHIGLEY
from knowledge.units import MM_PER_M

DESIGN = (
    *inputs(Level.DUTY, crowns="", crown_faces=""),
    *inputs(
        Level.SIZE,
        belt_width_mm="Belt width",
        widest_listed_mm="Widest belt listed",
        tension_n_mm="",
        density_kg_mm3="",
    ),
    table_ends.WIDEST_LISTED,
)


@formula("Allowable tension, uncorrected", f"{SHIGLEY}, Table 17-2", replaces=True)
def base_tension_n(belt_width_mm: Num, tension_n_mm: Num, widest_listed_mm: Num) -> Num:
    is_too_wide = table_ends.is_past(belt_width_mm, widest_listed_mm)
    return np.where(is_too_wide, np.nan, belt_width_mm * tension_n_mm)


@formula("Mass of the belt", f"{SHIGLEY}, Table 17-2", replaces=True)
def mass_kg_m(density_kg_mm3: Num, belt_width_mm: Num, height_mm: Num) -> Num:
    return MM_PER_M * density_kg_mm3 * belt_width_mm * height_mm


@formula("Area of the belt", "geometry", replaces=True)
def area_mm2(belt_width_mm: Num, height_mm: Num) -> Num:
    return belt_width_mm * height_mm


@formula("Width", "a rule of thumb for flat pulleys", replaces=True)
def width_mm(belt_width_mm: Num) -> Num:
    return 1.1 * belt_width_mm + 15


@formula("Shortest centres advised for a crossed belt", OWN)
def twist_mm(belt_width_mm: Num, crossed: bool) -> Num | None:
    return 20 * belt_width_mm if crossed else None


@formula("Shortest centres for a crossed belt", OWN)
def sharpest_twist_mm(twist_mm: Num) -> Num:
    return twist_mm / 2


@formula("Shortest centres tried", OWN, replaces=True)
def least_free_centre_mm(
    small_diameter_mm: Num, large_diameter_mm: Num, twist_mm: Num | None = None
) -> Num:
    return np.maximum(
        2 * (large_diameter_mm + small_diameter_mm), 0 if twist_mm is None else twist_mm
    )


@formula("Longest centres tried", OWN, replaces=True)
def most_free_centre_mm(least_free_centre_mm: Num) -> Num:
    return 2 * least_free_centre_mm


@formula("Crown of the driver", "a pulley maker's table, not ISO 22")
def driver_crown_mm(
    crowns: Lists, crown_faces: tuple[float, ...], width_mm: Num, driver_diameter_mm: Num
) -> Num:
    """By face width and diameter."""
    return crowns.step(np.searchsorted(crown_faces, width_mm - 0.01) - 1, driver_diameter_mm - 0.01)


@formula("Crown of the driven pulley", "a pulley maker's table, not ISO 22")
def driven_crown_mm(
    crowns: Lists, crown_faces: tuple[float, ...], width_mm: Num, driven_diameter_mm: Num
) -> Num:
    """By face width and diameter."""
    return driver_crown_mm(crowns, crown_faces, width_mm, driven_diameter_mm)


@formula("Belt width over the small pulley's diameter", DEFINITION)
def breadth(belt_width_mm: Num, small_diameter_mm: Num) -> Num:
    return belt_width_mm / small_diameter_mm


@formula("Cost of the belting", OWN, replaces=True)
def loop_cost(mass_kg_m: Num, length_m: Num) -> Num:
    return COSTS["flat_belt"] + COSTS["flat_belt_kg"] * mass_kg_m * length_m


BELT_WIDTH = Limit(
    code="belt-width",
    quantity="breadth",
    at_most="max_flat_breadth",
    why="A belt much wider than its pulley is large bends the shaft and tracks badly.",
    remedy="Use a stronger belt, or larger pulleys.",
    source=OWN,
)
TWIST = Limit(
    code="twist",
    kind="fit",
    quantity="centre_mm",
    at_least="sharpest_twist_mm",
    advised_at_least="twist_mm",
    why="Each span of a crossed belt turns over: that takes 10 widths, and better 20.",
    remedy="Use longer centres, or a narrower and stronger belt.",
    source=OWN,
    detail="the crossed belt twists too sharply",
)
