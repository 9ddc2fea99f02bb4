"""Geometry and motion of any two wheels joined by a chain or a belt."""

import numpy as np

from knowledge.declare import NO_YES, Level, Mask, Num, formula, inputs
from knowledge.sources import DEFINITION, FLORES_2023, GEOMETRY, OWN
from knowledge.units import MM_PER_M, S_PER_MIN, W_PER_KW

HOPELESS_OVERLOAD = 2
"""Our own choice. Makers and grades differ by up to so much, so within it a drive may well run."""

STOCK = inputs(Level.DUTY, stock_wheels="", stock_lengths="")
SIZE = inputs(
    Level.SIZE,
    size="",
    designation="Size",
    section="",
    rating_kind="",
    rating_basis="",
    rating_work="",
    remark="",
)


def published(rating_kw: Num) -> Num:
    """Where a table or an equation runs out, the rating is not known; it is not zero."""
    return np.where(rating_kw > 0, rating_kw, np.nan)


@formula("A power is given with no speed", "your input", words=NO_YES)
def lacks_its_speed(power_kw: Num, speed_rpm: Num | None = None) -> bool | None:
    return True if speed_rpm is None and power_kw else None


@formula("", DEFINITION)
def grip() -> Num:
    """The share of the speed that is left after slip."""
    return 1


@formula("", DEFINITION)
def aim_mm(centre_target_mm: float) -> Num:
    """The centres that the length is chosen for."""
    return centre_target_mm


@formula("Output speed", DEFINITION)
def output_rpm(speed_rpm: Num, reduction: Num) -> Num:
    return speed_rpm / reduction


@formula("Speed at the drum", DEFINITION)
def travel_m_s(drum_mm: Num, output_rpm: Num) -> Num:
    return np.pi * drum_mm * output_rpm / (S_PER_MIN * MM_PER_M)


@formula("Ratio, large wheel to small", DEFINITION)
def ratio(reduction: Num) -> Num:
    return np.maximum(reduction, 1 / reduction)


@formula("Speed of the small wheel", DEFINITION)
def small_rpm(speed_rpm: Num, output_rpm: Num) -> Num:
    return np.maximum(speed_rpm, output_rpm)


@formula("Output speed error", DEFINITION)
def speed_error_pct(output_rpm: Num, wanted_rpm: Num) -> Num:
    return 100 * np.abs(output_rpm / wanted_rpm - 1)


@formula("Pitch diameter of the small wheel", DEFINITION)
def small_diameter_mm(driver_diameter_mm: Num, driven_diameter_mm: Num) -> Num:
    return np.minimum(driver_diameter_mm, driven_diameter_mm)


@formula("Pitch diameter of the large wheel", DEFINITION)
def large_diameter_mm(driver_diameter_mm: Num, driven_diameter_mm: Num) -> Num:
    return np.maximum(driver_diameter_mm, driven_diameter_mm)


@formula("Outside diameter of the large wheel", DEFINITION)
def large_outside_mm(driver_outside_mm: Num, driven_outside_mm: Num) -> Num:
    return np.maximum(driver_outside_mm, driven_outside_mm)


@formula("Centres at which the pitch circles touch", GEOMETRY)
def touching_mm(driver_diameter_mm: Num, driven_diameter_mm: Num) -> Num:
    return (driver_diameter_mm + driven_diameter_mm) / 2


@formula("Centres at which the rims touch", GEOMETRY)
def rims_mm(driver_outside_mm: Num, driven_outside_mm: Num) -> Num:
    return (driver_outside_mm + driven_outside_mm) / 2


@formula("Centres", DEFINITION)
def centre_mm(taut_centre_mm: Num, fixed_centre_mm: Num | None = None) -> Num:
    """Where the shafts stand: where the user has fixed them, or else with no slack."""
    return taut_centre_mm if fixed_centre_mm is None else 0 * taut_centre_mm + fixed_centre_mm


@formula("Overall length", GEOMETRY)
def size_mm(centre_mm: Num, rims_mm: Num) -> Num:
    return centre_mm + rims_mm


@formula("Wrap on the small wheel", GEOMETRY)
def wrap_deg(small_diameter_mm: Num, large_diameter_mm: Num, centre_mm: Num) -> Num:
    return 2 * np.degrees(np.arccos((large_diameter_mm - small_diameter_mm) / (2 * centre_mm)))


@formula("Useful pull", DEFINITION)
def useful_pull_n(power_kw: Num, speed_m_s: Num) -> Num:
    return W_PER_KW * power_kw / speed_m_s


@formula("Centrifugal pull", f"{FLORES_2023}, §5")
def centrifugal_n(mass_kg_m: Num, speed_m_s: Num) -> Num:
    return mass_kg_m * speed_m_s**2


@formula("Driver torque", DEFINITION)
def driver_torque_nm(power_kw: Num, speed_rpm: Num) -> Num:
    return S_PER_MIN * W_PER_KW / 2 * power_kw / (np.pi * speed_rpm)


@formula("Driven torque, before losses", DEFINITION)
def driven_torque_nm(driver_torque_nm: Num, reduction: Num) -> Num:
    return driver_torque_nm * reduction


@formula("Mass", DEFINITION)
def mass_kg(mass_kg_m: Num, length_mm: Num, driver_kg: Num, driven_kg: Num) -> Num:
    return mass_kg_m * length_mm / MM_PER_M + (driver_kg + driven_kg)


@formula("Rating to spare", DEFINITION)
def margin_pct(rated_power_kw: Num, design_power_kw: Num) -> Num:
    return np.where(
        rated_power_kw >= design_power_kw, 100 * (rated_power_kw / design_power_kw - 1), np.nan
    )


@formula("Power that it can carry", DEFINITION)
def capacity_kw(
    rated_power_kw: Num,
    service_factor: Num,
    design_factor: Num,
    breaking_limit_kw: Num | None = None,
    oiling_limit_kw: Num | None = None,
    life_limit_kw: Num | None = None,
) -> Num:
    """The least that the rating, the static safety, the oiling and any life wanted allow."""
    most = rated_power_kw / (service_factor * design_factor)
    for limit in (breaking_limit_kw, oiling_limit_kw, life_limit_kw):
        most = most if limit is None else np.where(limit < most, limit, most)
    return most


@formula("", DEFINITION)
def carried_kw(capacity_kw: Num, power_kw: Num | None = None) -> Num:
    """The power given, or else that which it can carry."""
    return np.where(capacity_kw > 0, capacity_kw, np.nan) if power_kw is None else power_kw


@formula("", DEFINITION)
def carried_pull_n(carried_kw: Num, speed_m_s: Num) -> Num:
    return useful_pull_n(carried_kw, speed_m_s)


@formula("", DEFINITION)
def carried_torque_nm(carried_kw: Num, speed_rpm: Num) -> Num:
    return driver_torque_nm(carried_kw, speed_rpm)


@formula("", OWN)
def hopeless(rated_power_kw: Num, design_power_kw: Num) -> Mask:
    """It has no rating, or is far past it."""
    return np.logical_not(design_power_kw <= HOPELESS_OVERLOAD * rated_power_kw)


@formula("", "no model")
def breaking_limit_kw() -> None:
    return None


@formula("", "no model")
def oiling_limit_kw() -> None:
    return None
