"""Shigley's method for flat and round belts: the tight side runs at its allowable tension."""

import numpy as np

from knowledge.belt import table_ends
from knowledge.belt.prices import SIZE as PRICE
from knowledge.belt.prices import loop_cost
from knowledge.common.drive import published
from knowledge.declare import Index, Level, Limit, Mask, Num, formula, inputs
from knowledge.lookup import Lists
from knowledge.sources import FLORES_BELTS, OWN, SHIGLEY
from knowledge.units import GRAVITY, MM_PER_M, W_PER_KW

FLAT_FORCE_RATIO = 3
"""Tight to slack pull at half a turn (Flores et al. 2017, belts, §4)."""

DESIGN = (
    *PRICE,
    loop_cost,
    table_ends.LEAST_PULLEY_RATING,
    *inputs(Level.DUTY, pulley_factors="", speed_factors="", stated_friction=""),
    *inputs(
        Level.SIZE,
        own_friction="",
        mass_kg_m="Mass of the belt",
        base_tension_n="Allowable tension, uncorrected",
        top_speed_m_s="Top speed of the section",
    ),
)


@formula("Coefficient of friction", f"{SHIGLEY}, Table 17-2")
def friction(own_friction: Num, stated_friction: float | None = None) -> Num:
    """One that the user states may lower the rating, and never raises it."""
    return np.minimum(own_friction, stated_friction or np.inf)


@formula("Width", OWN)
def width_mm(height_mm: Num) -> Num:
    return 2 * height_mm


@formula("Area of the belt", "geometry")
def area_mm2(height_mm: Num) -> Num:
    return np.pi * height_mm**2 / 4


@formula("Pulley factor", f"{SHIGLEY}, Table 17-4")
def pulley_factor(pulley_factors: Lists, size: Index, small_diameter_mm: Num) -> Num:
    """Between two bands of diameter, that of the smaller; below the first, no rating."""
    return np.nan_to_num(pulley_factors.step(size, small_diameter_mm))


@formula("Speed factor", f"{SHIGLEY}, Fig. 17-9; 1 except for leather")
def speed_factor(speed_factors: Lists, size: Index, speed_m_s: Num) -> Num:
    """Interpolated in the chart."""
    return speed_factors.between(size, speed_m_s)


@formula("Tight-side pull, as allowed", f"{SHIGLEY}, §17-2")
def tight_side_n(base_tension_n: Num, pulley_factor: Num, speed_factor: Num) -> Num:
    return base_tension_n * pulley_factor * speed_factor


@formula("Rated power, on the point of slipping", f"{FLORES_BELTS}, §4 (Eytelwein)")
def rated_power_kw(
    tight_side_n: Num,
    centrifugal_n: Num,
    friction: Num,
    wrap_deg: Num,
    speed_m_s: Num,
    off_table: Mask,
) -> Num:
    pull_n = (tight_side_n - centrifugal_n) * (1 - np.exp(-friction * np.radians(wrap_deg)))
    return published(np.where(off_table, 0, pull_n * speed_m_s / W_PER_KW))


@formula(table_ends.LEAST_PULLEY_LABEL, rated_power_kw.source)
def least_pulley_kw(
    small_diameter_mm: Num,
    least_pulley_mm: Num,
    speed_m_s: Num,
    top_speed_m_s: Num,
    size: Index,
    pulley_factors: Lists,
    speed_factors: Lists,
    base_tension_n: Num,
    centrifugal_n: Num,
    friction: Num,
    wrap_deg: Num,
) -> Num | None:
    def rating_kw(faster: Num) -> Num:
        m_s = faster * speed_m_s
        for_pulley = pulley_factor(pulley_factors, size, least_pulley_mm)
        tight_n = tight_side_n(base_tension_n, for_pulley, speed_factor(speed_factors, size, m_s))
        is_too_fast = table_ends.is_past(m_s, top_speed_m_s)
        return rated_power_kw(
            tight_n, centrifugal_n * faster**2, friction, wrap_deg, m_s, is_too_fast
        )

    return table_ends.on_the_least_pulley(small_diameter_mm, least_pulley_mm, rating_kw)


@formula("Ratio of tight to slack pull", f"{FLORES_BELTS}, §4")
def force_ratio(tight_side_n: Num, slack_side_n: Num, centrifugal_n: Num) -> Num:
    slack = slack_side_n - centrifugal_n
    return np.where(slack > 0, (tight_side_n - centrifugal_n) / slack, np.nan)


@formula("Ratio of pulls advised", f"{FLORES_BELTS}, §4")
def advised_force_ratio(wrap_deg: Num, force_ratio: Num) -> Num:
    """A belt with no pull left on its slack side fails its rating, and needs no advice."""
    return np.where(np.isnan(force_ratio), np.nan, FLAT_FORCE_RATIO ** (wrap_deg / 180))


@formula("Friction needed", f"{SHIGLEY}, §17-2")
def friction_needed(force_ratio: Num, wrap_deg: Num) -> Num:
    return np.log(force_ratio) / np.radians(wrap_deg)


@formula("Pre-tension", f"{SHIGLEY}, §17-2", if_carried=True)
def initial_tension_n(tight_side_n: Num, slack_side_n: Num, centrifugal_n: Num) -> Num:
    tension = (tight_side_n + slack_side_n) / 2 - centrifugal_n
    return np.where(tension > 0, tension, np.nan)


@formula("Dip of the span", f"{SHIGLEY}, §17-2", if_carried=True)
def dip_mm(centre_mm: Num, mass_kg_m: Num, initial_tension_n: Num) -> Num:
    return centre_mm**2 * mass_kg_m * GRAVITY / (8 * MM_PER_M * initial_tension_n)


@formula("Shaft load, at rest", f"{FLORES_BELTS}, §5", if_carried=True)
def static_shaft_load_n(initial_tension_n: Num, wrap_deg: Num) -> Num:
    return 2 * initial_tension_n * np.sin(np.radians(wrap_deg) / 2)


@formula("Travel to take up", f"{FLORES_BELTS}, §4: the upper end of 2 to 3 % of the length")
def take_up_mm(length_mm: Num) -> Num:
    return 0.03 * length_mm


FORCE_RATIO = Limit(
    code="force-ratio",
    quantity="force_ratio",
    advised_at_most="advised_force_ratio",
    why="The course text keeps the ratio to 3 at half a turn, for a margin against slip.",
    remedy="Use a wider or stronger belt, or larger pulleys.",
    source=f"{FLORES_BELTS}, §4",
    detail="it needs a friction of {friction_needed} of the belt's {friction}",
    counts_against=True,
)
