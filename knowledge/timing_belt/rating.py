"""Service factor, geometry, rating and tension of a timing belt."""

import numpy as np

from knowledge.belt.losses import MEASUR, TIMING_SHARE
from knowledge.belt.service import factor_in, factor_table
from knowledge.belt.table_ends import LEAST_PULLEY_LABEL, is_past, on_the_least_pulley
from knowledge.belt.to_order import either_unstocked
from knowledge.common import toothed
from knowledge.common.drive import published
from knowledge.common.duty import MACHINES
from knowledge.declare import (
    NO_YES,
    Index,
    Level,
    Mask,
    Num,
    formula,
    inference,
    inputs,
)
from knowledge.lookup import Lists, RatingTable, rate_by_table
from knowledge.sources import DEFINITION, GEOMETRY, OPTIBELT_T, OWN, RATING_BASIS
from knowledge.units import MM_PER_IN, MM_PER_M, S_PER_MIN, W_PER_KW

_GB = "GB/T 11362"
_UNDER_THE_CORDS = "the makers' allowance for the belt's cords, partly at second hand"
_FACTORS = factor_table("timing_belt/timing_service_factors")
_CLASS_BY_LOAD = {"uniform": 4, "moderate": 5, "heavy": 7, "reversing": 8}
_SPEED_UP_FROM = (1.25, 1.75, 2.5, 3.5)

DESIGN = (
    *inputs(Level.DUTY, rating_tables="", length_factors="", fewest_teeth=""),
    *inputs(
        Level.SIZE,
        pitch_mm="Pitch",
        pitch_minus_outside_mm="Pitch diameter over the outside one",
        ceiling_n_per_in="Working tension allowed on an inch of width",
        pull_n="Allowable pull at the base width",
        top_speed_m_s="Top speed of the section",
        top_rpm="Top speed tabulated",
        fitting_mm="Travel to fit the belt, one pulley flanged",
        table="",
        pulley_fixed_cost="",
        pulley_cost_kg="",
    ),
    *toothed.TEETH,
    toothed.reduction,
)


@inference("Belt duty class", f"{_GB}; by load: {OWN}")
def timing_class(load: str, machine: str = "") -> float:
    return MACHINES[machine]["timing_class"] if machine else _CLASS_BY_LOAD[load]


@inference("Basic service factor", _GB)
def basic_factor(timing_class: float, driver: str, hours: float) -> float:
    return factor_in(_FACTORS[timing_class], driver, hours)


@formula("Add-on for speeding up", _GB)
def speed_up_addon(reduction: Num) -> Num:
    """By band of ratio."""
    return 0.1 * np.searchsorted(_SPEED_UP_FROM, np.round(1 / reduction, 2), side="right")


@inference("Service factor", _GB)
def service_factor(
    basic_factor: Num, speed_up_addon: Num, stated_factor: float | None = None
) -> Num:
    return stated_factor or np.round(basic_factor + speed_up_addon, 2)


@formula("Teeth on the small pulley", DEFINITION)
def small_teeth(driver_teeth: Num, driven_teeth: Num) -> Num:
    return np.minimum(driver_teeth, driven_teeth)


@formula("Both pulleys are stock", "the catalogue", words=NO_YES)
def wheels_in_stock(stock_wheels: Lists, size: Index, driver_teeth: Num, driven_teeth: Num) -> Mask:
    return toothed.both_in_stock(stock_wheels, size, driver_teeth, driven_teeth)


@formula("A pulley is made to order", "the makers' lists", words=NO_YES)
def is_to_order(unstocked_wheels: Lists, size: Index, driver_teeth: Num, driven_teeth: Num) -> Mask:
    return either_unstocked(unstocked_wheels, size, driver_teeth, driven_teeth)


@formula("Pitch diameter of the driver", GEOMETRY)
def driver_diameter_mm(pitch_mm: Num, driver_teeth: Num) -> Num:
    return pitch_mm * driver_teeth / np.pi


@formula("Pitch diameter of the driven pulley", GEOMETRY)
def driven_diameter_mm(pitch_mm: Num, driven_teeth: Num) -> Num:
    return pitch_mm * driven_teeth / np.pi


@formula("Outside diameter of the driver", _UNDER_THE_CORDS, replaces=True)
def driver_outside_mm(driver_diameter_mm: Num, pitch_minus_outside_mm: Num) -> Num:
    return driver_diameter_mm - pitch_minus_outside_mm


@formula("Outside diameter of the driven pulley", _UNDER_THE_CORDS, replaces=True)
def driven_outside_mm(driven_diameter_mm: Num, pitch_minus_outside_mm: Num) -> Num:
    return driver_outside_mm(driven_diameter_mm, pitch_minus_outside_mm)


@formula("Teeth on the belt", DEFINITION)
def belt_teeth(length_mm: Num, pitch_mm: Num) -> Num:
    return np.round(length_mm / pitch_mm)


@formula("The length is a whole number of teeth", DEFINITION, words=NO_YES)
def whole_teeth(length_mm: Num, belt_teeth: Num, pitch_mm: Num) -> Mask:
    return np.abs(length_mm - belt_teeth * pitch_mm) <= 0.6


@formula("", DEFINITION)
def whole_length_mm(belt_teeth: Num, pitch_mm: Num) -> Num:
    return belt_teeth * pitch_mm


@formula("Fewest teeth at this speed", f"{_GB}; Bando")
def least_teeth(fewest_teeth: Lists, size: Index, small_rpm: Num) -> Num:
    """By section and band of speed."""
    return fewest_teeth.step(size, small_rpm)


@formula("Teeth in mesh", OPTIBELT_T)
def teeth_in_mesh(small_teeth: Num, wrap_deg: Num) -> Num:
    return np.floor(small_teeth * wrap_deg / 360 + 1e-9)


@formula("Mesh factor", OPTIBELT_T)
def mesh_factor(teeth_in_mesh: Num, by_tooth_force: Mask) -> Num:
    return np.where(by_tooth_force, np.nan, np.clip(0.2 * (teeth_in_mesh - 1), 0, 1))


@formula("Length factor", f"{OPTIBELT_T}; 1 for trapezoidal teeth")
def length_factor(length_factors: Lists, size: Index, length_mm: Num) -> Num:
    """By section and band of length."""
    return length_factors.step(size, length_mm)


@formula("Rating in the table, at the base width", OPTIBELT_T)
def table_kw(
    rating_tables: tuple[RatingTable, ...], table: Index, small_teeth: Num, small_rpm: Num
) -> Num:
    """Interpolated. A pulley past the table is rated as the largest, at the same belt speed."""
    largest = np.array([*(rating.wheels[-1] for rating in rating_tables), np.inf])[table]
    return rate_by_table(
        rating_tables, table, small_teeth, small_rpm * np.maximum(1, small_teeth / largest)
    )


@formula("", DEFINITION)
def past_table(small_rpm: Num, top_rpm: Num, speed_m_s: Num, top_speed_m_s: Num) -> Mask:
    return is_past(small_rpm, top_rpm) | is_past(speed_m_s, top_speed_m_s)


@formula("Rating by the allowable pull", _GB)
def pulled_kw(
    mesh_factor: Num, width_factor: Num, pull_n: Num, centrifugal_n: Num, speed_m_s: Num
) -> Num:
    return (mesh_factor * width_factor * pull_n - centrifugal_n) * speed_m_s / W_PER_KW


@formula("Rated power", RATING_BASIS)
def rated_power_kw(
    table: Index,
    table_kw: Num,
    width_factor: Num,
    length_factor: Num,
    mesh_factor: Num,
    pulled_kw: Num,
    past_table: Mask,
    by_tooth_force: Mask,
    toothed_pull_n: Num,
    speed_m_s: Num,
) -> Num:
    rating = np.where(table < 0, pulled_kw, table_kw * width_factor * length_factor * mesh_factor)
    rating = np.where(by_tooth_force, toothed_pull_n * speed_m_s / W_PER_KW, rating)
    return published(np.where(past_table, 0, rating))


@formula(LEAST_PULLEY_LABEL, RATING_BASIS)
def least_pulley_kw(
    rating_tables: tuple[RatingTable, ...],
    table: Index,
    small_teeth: Num,
    small_rpm: Num,
    wrap_deg: Num,
    width_factor: Num,
    length_factor: Num,
    past_table: Mask,
) -> Num | None:
    """Only a table has a smallest pulley. The other ratings hold for any number of teeth."""
    fewest = np.array([*(rating.wheels[0] for rating in rating_tables), np.nan])[table]

    def rating_kw(faster: Num) -> Num:
        listed_kw = table_kw(
            rating_tables, table, fewest, faster * small_rpm * small_teeth / fewest
        )
        for_mesh = mesh_factor(teeth_in_mesh(fewest, wrap_deg), False)
        return published(
            np.where(past_table, 0, listed_kw * width_factor * length_factor * for_mesh)
        )

    return on_the_least_pulley(small_teeth, fewest, rating_kw)


@formula("Pull allowed at a standstill", f"{_GB}; else derived from the table's slowest speed")
def standstill_pull_n(
    rating_tables: tuple[RatingTable, ...],
    table: Index,
    small_teeth: Num,
    pitch_mm: Num,
    pull_n: Num,
    width_factor: Num,
    mesh_factor: Num,
    still_toothed_pull_n: Num,
    ceiling_n: Num,
) -> Num:
    """The section's allowable pull, or that which the table gives at 1 rpm; by width and mesh."""
    crawl_m_s = small_teeth * pitch_mm / (S_PER_MIN * MM_PER_M)
    by_table = W_PER_KW * table_kw(rating_tables, table, small_teeth, 1.0) / crawl_m_s
    by_width = np.where(table < 0, pull_n, by_table) * width_factor * mesh_factor
    return np.fmin(np.fmin(by_width, still_toothed_pull_n), ceiling_n)


@formula("Ceiling on the working tension", "SDP/SI; too high under an inch of width")
def ceiling_n(ceiling_n_per_in: Num, belt_width_mm: Num) -> Num:
    return ceiling_n_per_in * belt_width_mm / MM_PER_IN


@formula("Useful pull at the design power", DEFINITION)
def design_pull_n(design_power_kw: Num, speed_m_s: Num) -> Num:
    return W_PER_KW * design_power_kw / speed_m_s


@formula("Cost of both wheels", "fitted to Bando's list prices", replaces=True)
def wheels_cost(pulley_fixed_cost: Num, pulley_cost_kg: Num, driver_kg: Num, driven_kg: Num) -> Num:
    return 2 * pulley_fixed_cost + pulley_cost_kg * (driver_kg + driven_kg)


@formula("Shaft load", OPTIBELT_T)
def shaft_load_n(useful_pull_n: Num) -> Num:
    return 1.1 * useful_pull_n


@formula("Static tension of one side", OPTIBELT_T, if_carried=True)
def static_tension_n(shaft_load_n: Num) -> Num:
    return shaft_load_n / 2


@formula("Frequency of the plucked span", OPTIBELT_T, if_carried=True)
def span_hz(static_tension_n: Num, mass_kg_m: Num, span_mm: Num) -> Num:
    return np.sqrt(static_tension_n / mass_kg_m) / (2 * span_mm / MM_PER_M)


@formula("Travel to take up", OPTIBELT_T)
def take_up_mm(centre_mm: Num) -> Num:
    return 0.004 * centre_mm


@formula("Efficiency", f"{MEASUR}: a timing belt loses 2/7 as much", replaces=True)
def efficiency_pct(wrapped_loss_pct: Num) -> Num:
    return 100 - TIMING_SHARE * wrapped_loss_pct


@formula("", OPTIBELT_T, replaces=True)
def slackening_mm(fitting_mm: Num) -> Num:
    return fitting_mm
