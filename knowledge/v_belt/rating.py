"""Rated power of V-belts. Every factor comes from the source of the rating."""

import numpy as np

from knowledge.belt import handbook
from knowledge.belt.table_ends import LEAST_PULLEY_LABEL, is_past, on_the_least_pulley
from knowledge.common import drive
from knowledge.common.drive import published
from knowledge.declare import ROUNDING, Index, Level, Mask, Num, formula, inputs
from knowledge.lookup import Lists, RatingTable, rate_by_table
from knowledge.sources import (
    BASIS_TABLE,
    BASIS_TABLE_FIT,
    BASIS_TABLE_SLOPE,
    DEFINITION,
    FLORES_BELTS,
    OPTIBELT_V,
    RATING_BASIS,
)
from knowledge.units import (
    MM_PER_M,
    RPM_PER_KRPM,
    S_PER_MIN,
)

DESIGN = (
    *inputs(
        Level.DUTY,
        rating_tables="",
        ratio_addons="",
        length_factors="",
        wrap_factors="",
    ),
    *inputs(
        Level.SIZE,
        belts="Belts",
        most_belts="Most grooves listed",
        belt_kg_m="Mass of one belt",
        c1="Fitted constant",
        c2="Fitted constant",
        c3="Fitted constant",
        c4="Fitted constant",
        largest_rated_mm="Largest pulley tabulated",
        least_rpm="",
        least_m_s="",
        top_rpm="Top speed tabulated",
        top_speed_m_s="Top speed of the section",
        top_flex_hz="Greatest flex rate",
        table="",
        table_by_rpm="",
        wrap_table="",
    ),
)


@formula("Pulley as rated", "one past the table is rated as the largest in it")
def rated_diameter_mm(small_diameter_mm: Num, largest_rated_mm: Num) -> Num:
    return np.minimum(small_diameter_mm, largest_rated_mm)


@formula("Speed as rated", "at the same belt speed")
def rated_rpm(small_rpm: Num, small_diameter_mm: Num, rated_diameter_mm: Num) -> Num:
    return small_rpm * (small_diameter_mm / rated_diameter_mm)


@formula("Slowest belt speed tabulated", RATING_BASIS)
def slowest_m_s(least_m_s: Num, least_rpm: Num, rated_diameter_mm: Num) -> Num:
    return np.maximum(least_m_s, np.pi * rated_diameter_mm * least_rpm / (S_PER_MIN * MM_PER_M))


@formula("Basic rating of one belt, by the fit", BASIS_TABLE_FIT)
def fitted_kw(
    c1: Num, c2: Num, c3: Num, c4: Num, rated_diameter_mm: Num, rated_rpm: Num, least_rpm: Num
) -> Num:
    """Below the table, the torque of its slowest speed holds."""
    x = rated_diameter_mm * np.maximum(rated_rpm, least_rpm) / RPM_PER_KRPM
    return (
        rated_diameter_mm
        * rated_rpm
        / RPM_PER_KRPM
        * (c1 - c2 / rated_diameter_mm - c3 * x**2 - c4 * np.log10(x))
    )


@formula("Basic rating of one belt", RATING_BASIS)
def basic_kw(
    fitted_kw: Num,
    handbook_kw: Num,
    rating_tables: tuple[RatingTable, ...],
    table: Index,
    table_by_rpm: Mask,
    rated_diameter_mm: Num,
    rated_rpm: Num,
    speed_m_s: Num,
) -> Num:
    """The fit or the equation where there is one; else interpolated in the table."""
    speed = np.where(table_by_rpm, rated_rpm, speed_m_s)
    tabulated = rate_by_table(rating_tables, table, rated_diameter_mm, speed)
    return published(np.where(table < 0, np.fmax(fitted_kw, handbook_kw), tabulated))


@formula("Add-on at 1000 rpm", BASIS_TABLE_SLOPE)
def addon_slope_kw(ratio_addons: Lists, size: Index, ratio: Num) -> Num:
    """By band of ratio."""
    return ratio_addons.step(size, np.round(ratio, 2))


@formula("Add-on for the ratio", RATING_BASIS)
def addon_kw(addon_slope_kw: Num, small_rpm: Num) -> Num:
    return addon_slope_kw * small_rpm / RPM_PER_KRPM


@formula("Difference of diameters over centres", DEFINITION)
def spread(
    small_diameter_mm: Num,
    large_diameter_mm: Num,
    centre_mm: Num,
    stated_wrap_deg: float | None = None,
) -> Num:
    """The tables give the wrap by it, so a wrap that is stated has the one that would give it."""
    if stated_wrap_deg:
        return 0 * centre_mm + 2 * np.cos(np.radians(np.minimum(stated_wrap_deg, 180)) / 2)
    return (large_diameter_mm - small_diameter_mm) / centre_mm


@formula("Wrap factor", f"Optibelt's with its ratings; else {FLORES_BELTS}, Fig. 18")
def wrap_factor(wrap_factors: Lists, wrap_table: Index, spread: Num) -> Num:
    """Interpolated; past the table there is no rating."""
    return wrap_factors.between(wrap_table, spread) * (spread <= wrap_factors.last(wrap_table))


@formula("Length factor", BASIS_TABLE)
def length_factor(length_factors: Lists, size: Index, length_mm: Num) -> Num:
    """Interpolated; a belt longer than the table takes its last factor, and a shorter has none."""
    is_listed = length_mm >= length_factors.first(size) * (1 - ROUNDING)
    return np.where(is_listed, length_factors.between(size, length_mm), np.nan)


@formula("Shortest belt tabulated", RATING_BASIS)
def least_length_mm(length_factors: Lists, size: Index) -> Num:
    return length_factors.first(size)


@formula("Rating of one belt", f"{FLORES_BELTS}, §3")
def per_belt_kw(
    basic_kw: Num,
    addon_kw: Num,
    wrap_factor: Num,
    length_factor: Num,
    off_table: Mask,
    small_rpm: Num,
    top_rpm: Num,
) -> Num:
    unrated = np.logical_or(off_table, small_rpm > top_rpm * (1 + ROUNDING))
    return published(np.where(unrated, 0, (basic_kw + addon_kw) * wrap_factor * length_factor))


@formula("Rated power", f"{FLORES_BELTS}, §3")
def rated_power_kw(belts: Num, per_belt_kw: Num, most_belts: Num) -> Num:
    return np.where(is_past(belts, most_belts), np.nan, belts * per_belt_kw)


@formula("Sum of the belts' ratings", DEFINITION)
def summed_kw(belts: Num, per_belt_kw: Num, most_belts: Num) -> Num | None:
    """Known only of a set that is too large to be rated."""
    is_too_many = is_past(belts, most_belts)
    return np.where(is_too_many, belts * per_belt_kw, np.nan) if np.any(is_too_many) else None


@formula("", drive.hopeless.source, replaces=True)
def hopeless(belts: Num, per_belt_kw: Num, design_power_kw: Num) -> Mask:
    """Each belt of a set too large to be rated still has its own rating, and so its tension."""
    return drive.hopeless(belts * per_belt_kw, design_power_kw)


@formula(LEAST_PULLEY_LABEL, RATING_BASIS)
def least_pulley_kw(
    small_diameter_mm: Num,
    least_pulley_mm: Num,
    small_rpm: Num,
    speed_m_s: Num,
    top_rpm: Num,
    top_speed_m_s: Num,
    c1: Num,
    c2: Num,
    c3: Num,
    c4: Num,
    k1: Num,
    k2: Num,
    k3: Num,
    least_rpm: Num,
    rating_tables: tuple[RatingTable, ...],
    table: Index,
    table_by_rpm: Mask,
    addon_slope_kw: Num,
    wrap_factor: Num,
    length_factor: Num,
    belts: Num,
) -> Num | None:
    def rating_kw(faster: Num) -> Num:
        rpm, m_s = faster * small_rpm * small_diameter_mm / least_pulley_mm, faster * speed_m_s
        by_fit = fitted_kw(c1, c2, c3, c4, least_pulley_mm, rpm, least_rpm)
        by_handbook = handbook.handbook_kw(k1, k2, k3, least_pulley_mm, rpm)
        tables = rating_tables, table, table_by_rpm
        basic = basic_kw(by_fit, by_handbook, *tables, least_pulley_mm, rpm, m_s)
        addon, is_too_fast = addon_kw(addon_slope_kw, rpm), is_past(m_s, top_speed_m_s)
        factors = wrap_factor, length_factor
        return belts * per_belt_kw(basic, addon, *factors, is_too_fast, rpm, top_rpm)

    return on_the_least_pulley(small_diameter_mm, least_pulley_mm, rating_kw)


@formula("Belts needed", f"{FLORES_BELTS}, §3")
def belts_needed(design_power_kw: Num, per_belt_kw: Num) -> Num:
    return design_power_kw / per_belt_kw


@formula("Flex rate", OPTIBELT_V)
def flex_hz(speed_m_s: Num, length_m: Num) -> Num:
    return 2 * speed_m_s / length_m
