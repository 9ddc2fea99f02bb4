"""Speed, rating and forces of a ribbed belt. Pulleys and lengths go by their effective size."""

from dataclasses import replace

import numpy as np

from knowledge.belt import handbook, prices, table_ends
from knowledge.common.drive import published
from knowledge.declare import Index, Level, Mask, Num, formula, inputs
from knowledge.lookup import Lists, RatingTable, rate_by_table
from knowledge.sources import DEFINITION, FLORES_BELTS, GEOMETRY, OWN, RATING_BASIS_ALONE, YOURS
from knowledge.units import MM_PER_M, S_PER_MIN
from knowledge.v_belt import fitting as v_forces
from knowledge.v_belt import rating as v_rating
from knowledge.v_belt import rules as v_rules

DESIGN = (
    *inputs(Level.DUTY, rating_tables="", wrap_factors=""),
    *inputs(
        Level.SIZE,
        ribs="Ribs",
        most_ribs="Most ribs listed",
        rib_pitch_mm="Pitch of the ribs",
        rib_kg_m="Mass of one rib",
        over_wheel_mm="Pitch diameter over the effective one",
        top_speed_m_s="Top speed of the section",
        largest_rated_mm="Largest pulley tabulated",
        table="",
    ),
    prices.SIZE,
    v_rating.spread,
    v_forces.wedge_friction,
    v_forces.gripping_n,
    v_forces.tight_side_n,
    v_rules.CENTRE_DISTANCE,
    replace(table_ends.WIDEST_LISTED, quantity="ribs", at_most="most_ribs"),
    table_ends.SUMMED_RATING,
    table_ends.LEAST_PULLEY_RATING,
)


@formula("Ratio, driver to driven", GEOMETRY, replaces=True)
def reduction(
    driver_diameter_mm: Num, driven_diameter_mm: Num, over_wheel_mm: Num, grip: Num
) -> Num:
    return (driven_diameter_mm + over_wheel_mm) / ((driver_diameter_mm + over_wheel_mm) * grip)


@formula("Belt speed", GEOMETRY, replaces=True)
def speed_m_s(driver_diameter_mm: Num, over_wheel_mm: Num, speed_rpm: Num) -> Num:
    return np.pi * (driver_diameter_mm + over_wheel_mm) * speed_rpm / (S_PER_MIN * MM_PER_M)


@formula("Pull at the peak", DEFINITION, replaces=True)
def peak_pull_n(peak_nm: Num, driver_diameter_mm: Num, over_wheel_mm: Num) -> Num:
    return 2 * MM_PER_M * peak_nm / (driver_diameter_mm + over_wheel_mm)


@formula("Pitch diameter of the small pulley", GEOMETRY)
def rated_diameter_mm(small_diameter_mm: Num, over_wheel_mm: Num) -> Num:
    return small_diameter_mm + over_wheel_mm


@formula("Speed as rated", DEFINITION)
def rated_rpm(small_rpm: Num) -> Num:
    return small_rpm


@formula("Rating of one rib, in your catalogue", YOURS)
def table_kw(
    rating_tables: tuple[RatingTable, ...],
    table: Index,
    small_diameter_mm: Num,
    small_rpm: Num,
    largest_rated_mm: Num,
) -> Num:
    """Interpolated. A pulley past the table is rated as the largest, at the same belt speed."""
    rpm = small_rpm * np.maximum(1, small_diameter_mm / largest_rated_mm)
    return rate_by_table(rating_tables, table, small_diameter_mm, rpm)


@formula("Wrap factor", f"{FLORES_BELTS}, Fig. 18, for V-belts; to take it here is {OWN}")
def wrap_factor(wrap_factors: Lists, spread: Num) -> Num:
    """Interpolated; past the table there is no rating."""
    return v_rating.wrap_factor(wrap_factors, 0, spread)


@formula("Rating of one rib", f"{OWN}: the equation lies up to 10 % over JB/T 5983's table")
def per_rib_kw(handbook_kw: Num) -> Num:
    return handbook_kw / 1.1


@formula("Rated power", RATING_BASIS_ALONE)
def rated_power_kw(
    ribs: Num,
    table: Index,
    per_rib_kw: Num,
    table_kw: Num,
    wrap_factor: Num,
    off_table: Mask,
    most_ribs: Num,
) -> Num:
    rating = ribs * np.where(table < 0, per_rib_kw, table_kw) * wrap_factor
    return published(np.where(off_table | table_ends.is_past(ribs, most_ribs), 0, rating))


@formula("Sum of the ribs' ratings", DEFINITION)
def summed_kw(
    ribs: Num,
    table: Index,
    per_rib_kw: Num,
    table_kw: Num,
    wrap_factor: Num,
    off_table: Mask,
    most_ribs: Num,
) -> Num | None:
    """Known only of a belt that is too wide to be rated."""
    one_kw = rated_power_kw(1, table, per_rib_kw, table_kw, wrap_factor, off_table, most_ribs)
    return v_rating.summed_kw(ribs, one_kw, most_ribs)


@formula(table_ends.LEAST_PULLEY_LABEL, RATING_BASIS_ALONE)
def least_pulley_kw(
    small_diameter_mm: Num,
    least_pulley_mm: Num,
    over_wheel_mm: Num,
    small_rpm: Num,
    k1: Num,
    k2: Num,
    k3: Num,
    rating_tables: tuple[RatingTable, ...],
    table: Index,
    wrap_factor: Num,
    ribs: Num,
    most_ribs: Num,
) -> Num | None:
    """The cords, which set the belt's speed, lie outside the effective diameter."""
    small_mm, least_mm = small_diameter_mm + over_wheel_mm, least_pulley_mm + over_wheel_mm

    def rating_kw(faster: Num) -> Num:
        rpm = faster * small_rpm * small_mm / least_mm
        by_handbook = per_rib_kw(handbook.handbook_kw(k1, k2, k3, least_mm, rpm))
        by_table = rate_by_table(rating_tables, table, least_pulley_mm, rpm)
        return rated_power_kw(ribs, table, by_handbook, by_table, wrap_factor, False, most_ribs)

    return table_ends.on_the_least_pulley(small_mm, least_mm, rating_kw)


@formula("Mass of the belt", DEFINITION)
def mass_kg_m(ribs: Num, rib_kg_m: Num) -> Num:
    return ribs * rib_kg_m


@formula("Width", f"{OWN}: one rib more at each edge")
def width_mm(ribs: Num, rib_pitch_mm: Num) -> Num:
    return (ribs + 2) * rib_pitch_mm


@formula("Cost of the belting", "fitted to old list prices")
def loop_cost(ribs: Num, fixed_cost: Num, cost_per_metre: Num, length_m: Num) -> Num:
    return ribs * (fixed_cost + cost_per_metre * length_m)


@formula("", "no model")
def take_up_mm() -> None:
    return None
