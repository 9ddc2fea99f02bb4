"""Length, centres, speed and pulleys of any belt."""

import numpy as np

from knowledge.declare import NO_YES, Index, Level, Mask, Num, Values, formula, inputs
from knowledge.lookup import Lists
from knowledge.sources import DEFINITION, FLORES_BELTS, GEOMETRY, OPTIBELT_V, OWN
from knowledge.units import MM_PER_M, S_PER_MIN, STEEL_KG_MM3

DESIGN = (
    *inputs(Level.DUTY, stated_wrap_deg="Wrap stated"),
    *inputs(Level.SIZE, section_mm="", height_mm="Thickness of the belt"),
    *inputs(Level.LENGTH, length_mm="Belt length"),
)


def belt_length_mm(centre_mm: Num, touching_mm: Num, offset_mm: Num) -> Num:
    """The exact length: two tangents and two arcs."""
    return (
        2 * np.sqrt(centre_mm**2 - offset_mm**2)
        + np.pi * touching_mm
        + 2 * offset_mm * np.arcsin(offset_mm / centre_mm)
    )


def length_at(design: Values, centre_mm: Num) -> Num:
    return belt_length_mm(centre_mm, design["touching_mm"], design["offset_mm"])


def pulley_kg(diameter_mm: Num, face_mm: Num) -> Num:
    """A fit to Optibelt's 637 stock V-pulleys (scatter 24 %), but no more than a steel disc."""
    fitted = 0.856 * (diameter_mm / 100) ** 1.52 * (face_mm / 25) ** 0.92
    return np.minimum(fitted, STEEL_KG_MM3 * np.pi / 4 * diameter_mm**2 * face_mm)


@formula("Difference of the radii (if crossed, their sum)", GEOMETRY)
def offset_mm(small_diameter_mm: Num, large_diameter_mm: Num, crossed: bool | None = None) -> Num:
    if crossed:
        return (large_diameter_mm + small_diameter_mm) / 2
    return (large_diameter_mm - small_diameter_mm) / 2


@formula("Length for the centres wanted", f"{FLORES_BELTS}, §2")
def ideal_length_mm(aim_mm: Num, touching_mm: Num, offset_mm: Num) -> Num:
    return belt_length_mm(aim_mm, touching_mm, offset_mm)


@formula("Shaft centres, by the text's formula", f"{FLORES_BELTS}, §2")
def rough_centre_mm(length_mm: Num, touching_mm: Num, offset_mm: Num) -> Num:
    quarter = length_mm / 4 - np.pi * touching_mm / 4
    return quarter + np.sqrt(quarter**2 - offset_mm**2 / 2)


@formula("Shaft centres", f"{FLORES_BELTS}, §2, refined to the exact length")
def taut_centre_mm(length_mm: Num, touching_mm: Num, offset_mm: Num) -> Num:
    """The text's formula, then two Newton steps on the exact length."""
    centre_mm = rough_centre_mm(length_mm, touching_mm, offset_mm)
    for _ in range(2):
        slope = 2 * np.sqrt(1 - (offset_mm / centre_mm) ** 2)
        centre_mm = (
            centre_mm - (belt_length_mm(centre_mm, touching_mm, offset_mm) - length_mm) / slope
        )
    return centre_mm


@formula("Angle of the spans to the line of centres", f"{FLORES_BELTS}, §2")
def span_angle_deg(offset_mm: Num, centre_mm: Num) -> Num:
    return np.degrees(np.arcsin(offset_mm / centre_mm))


@formula("Wrap on the small pulley", f"{FLORES_BELTS}, §2", replaces=True)
def wrap_deg(
    offset_mm: Num,
    centre_mm: Num,
    crossed: bool | None = None,
    stated_wrap_deg: float | None = None,
) -> Num:
    """Where an idler changes it, the user states it."""
    if stated_wrap_deg:
        return 0 * centre_mm + stated_wrap_deg
    twice = 2 * span_angle_deg(offset_mm, centre_mm)
    return 180 + twice if crossed else 180 - twice


@formula("Wrap on the large pulley", f"{FLORES_BELTS}, §2")
def large_wrap_deg(span_angle_deg: Num) -> Num:
    return 180 + 2 * span_angle_deg


@formula("Free span", GEOMETRY)
def span_mm(centre_mm: Num, offset_mm: Num) -> Num:
    return np.sqrt(centre_mm**2 - offset_mm**2)


@formula("Shortest centres advised", OPTIBELT_V)
def least_free_centre_mm(small_diameter_mm: Num, large_diameter_mm: Num) -> Num:
    return 0.7 * (large_diameter_mm + small_diameter_mm)


@formula("Longest centres advised", OPTIBELT_V)
def most_free_centre_mm(small_diameter_mm: Num, large_diameter_mm: Num) -> Num:
    return 2 * (large_diameter_mm + small_diameter_mm)


@formula("Belt speed", f"{FLORES_BELTS}, §2")
def speed_m_s(driver_diameter_mm: Num, speed_rpm: Num) -> Num:
    return np.pi * driver_diameter_mm * speed_rpm / (S_PER_MIN * MM_PER_M)


@formula("", DEFINITION)
def length_m(length_mm: Num) -> Num:
    return length_mm / MM_PER_M


@formula("The belt is of a stock length", "the catalogue", words=NO_YES)
def length_in_stock(stock_lengths: Lists, size: Index, length_mm: Num) -> Mask:
    return stock_lengths.has(size, length_mm, within=0.6)


@formula("Outside diameter of the driver", "the diameter that it is sold by")
def driver_outside_mm(driver_diameter_mm: Num) -> Num:
    return driver_diameter_mm


@formula("Outside diameter of the driven pulley", "the diameter that it is sold by")
def driven_outside_mm(driven_diameter_mm: Num) -> Num:
    return driven_diameter_mm


@formula("", OWN)
def driver_room_mm(driver_diameter_mm: Num, height_mm: Num) -> Num:
    """The largest hub: the diameter under the belt."""
    return driver_diameter_mm - 2 * height_mm


@formula("", OWN)
def driven_room_mm(driven_diameter_mm: Num, height_mm: Num) -> Num:
    return driver_room_mm(driven_diameter_mm, height_mm)


@formula("", DEFINITION)
def wheel_rows() -> Num:
    return 1


@formula("Mass of the driver, estimated", "fitted to stock V-pulleys")
def driver_kg(driver_diameter_mm: Num, width_mm: Num) -> Num:
    return pulley_kg(driver_diameter_mm, width_mm)


@formula("Mass of the driven pulley, estimated", "fitted to stock V-pulleys")
def driven_kg(driven_diameter_mm: Num, width_mm: Num) -> Num:
    return pulley_kg(driven_diameter_mm, width_mm)
