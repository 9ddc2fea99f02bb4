"""What a path changes for V, ribbed and flat belts. Each tuple goes into those rule bases."""

from dataclasses import replace
from functools import cache, reduce

import numpy as np

from knowledge.data import Row, by, read_table
from knowledge.declare import NO_YES, Index, Limit, Mask, Num, Words, formula
from knowledge.flat_belt import tension as flat
from knowledge.lookup import Lists
from knowledge.ribbed_belt import rating as ribbed
from knowledge.sources import DEFINITION, GEOMETRY, OPTIBELT_V, OWN
from knowledge.v_belt import counts, fitting, life, rating
from knowledge.v_belt import rules as v_rules
from knowledge.v_belt.pulleys import KnownPulleys

IDLER_FACTORS = (1.0, 0.91, 0.86, 0.81)
"""For none to three idlers (Optibelt's V-belt manual, pages 114 to 116)."""
BACK_IDLER_RATIO = 1.35
"""The least idler on the back, over the smallest loaded pulley (the same pages)."""
_BORROWED = f"{OPTIBELT_V}; to take it for a ribbed belt is {OWN}"


@formula("Smallest idler for the belt", DEFINITION)
def least_idler_mm(least_pulley_mm: Num) -> Num:
    return least_pulley_mm


def _spread_at(wrap_deg: Num) -> Num:
    """The tables of wrap go by this. More than half a turn earns nothing."""
    of_the_wrap: Num = 2 * np.cos(np.radians(wrap_deg) / 2)
    return np.maximum(of_the_wrap, 0)


@formula("Difference of diameters over centres that gives that wrap", GEOMETRY, replaces=True)
def spread(rating_wrap_deg: Num) -> Num:
    return _spread_at(rating_wrap_deg)


@formula("Idler factor", OPTIBELT_V)
def idler_factor(idlers: int) -> Num:
    """Past the table there is no rating."""
    return IDLER_FACTORS[idlers] if idlers < len(IDLER_FACTORS) else np.nan


@formula("Smallest idler allowed on the back", OPTIBELT_V)
def least_back_idler_mm(small_diameter_mm: Num) -> Num:
    return BACK_IDLER_RATIO * small_diameter_mm


@formula("Shaft centres", DEFINITION)
def pair_centre_mm(centre_mm: Num, wheels: int) -> Num | None:
    """The advice on centres is for two pulleys alone."""
    return centre_mm if wheels == 2 else None


MOST_IDLERS = Limit(
    code="max-idlers",
    kind="unrated",
    quantity="idlers",
    at_most=len(IDLER_FACTORS) - 1,
    why="Each idler bends the belt once more, and the maker's factors end at three.",
    remedy="Use fewer idlers.",
    source=OPTIBELT_V,
)
_GROOVED = (
    least_idler_mm,
    spread,
    idler_factor,
    least_back_idler_mm,
    pair_centre_mm,
    MOST_IDLERS,
    replace(v_rules.CENTRE_DISTANCE, quantity="pair_centre_mm", replaces=True),
)


@formula(rating.addon_slope_kw.label, rating.addon_slope_kw.source, replaces=True)
def addon_slope_kw(ratio_addons: Lists, size: Index, next_ratio: Num) -> Num:
    """The add-on is earned by bending less on the other pulley, so the next smallest sets it."""
    return rating.addon_slope_kw(ratio_addons, size, next_ratio)


@formula(rating.per_belt_kw.label, f"{rating.per_belt_kw.source}; {OPTIBELT_V}", replaces=True)
def per_belt_kw(
    basic_kw: Num,
    addon_kw: Num,
    wrap_factor: Num,
    length_factor: Num,
    off_table: Mask,
    small_rpm: Num,
    top_rpm: Num,
    idler_factor: Num,
) -> Num:
    factors = wrap_factor, length_factor
    alone_kw = rating.per_belt_kw(basic_kw, addon_kw, *factors, off_table, small_rpm, top_rpm)
    return alone_kw * idler_factor


@formula("", DEFINITION, replaces=True)
def ordinary_belts(
    design_power_kw: Num, ordinary_belt_kw: Num, idler_factor: Num, belts: Num
) -> Num:
    return counts.ordinary_belts(design_power_kw, ordinary_belt_kw * idler_factor, belts)


@formula(rating.flex_hz.label, rating.flex_hz.source, replaces=True)
def flex_hz(speed_m_s: Num, length_m: Num, wheels: int) -> Num:
    return wheels * speed_m_s / length_m


@formula(fitting.tension_wrap_factor.label, OPTIBELT_V, replaces=True)
def tension_wrap_factor(wrap_factors: Lists, optibelt_wrap: int, wrap_deg: Num) -> Num:
    """The pulley that is nearest to slipping sets the tension."""
    return fitting.tension_wrap_factor(wrap_factors, optibelt_wrap, _spread_at(wrap_deg))


def long_side_n(pull_n: Num, tight_share: Num) -> Num:
    """Between fixed shafts the mean tension holds, so long tight spans need more of it at rest."""
    return pull_n * np.maximum(tight_share - 0.5, 0)


@formula(
    fitting.static_tension_n.label,
    f"{OPTIBELT_V}; the allowance for long tight spans is derived",
    if_carried=True,
    replaces=True,
)
def static_tension_n(
    tension_wrap_factor: Num,
    design_power_kw: Num,
    belts: Num,
    speed_m_s: Num,
    tension_constant: Num,
    belt_kg_m: Num,
    design_pull_n: Num,
    tight_share: Num,
) -> Num:
    belt = belts, speed_m_s, tension_constant, belt_kg_m
    of_two_n = fitting.static_tension_n(tension_wrap_factor, design_power_kw, *belt)
    return of_two_n + long_side_n(design_pull_n / belts, tight_share)


@formula(life.life_h.label, life.life_h.source, if_carried=True, replaces=True)
def life_h(
    shigley_life_h: Num, rated_life_h: Num, load_life_factor: Num, heat_factor: Num, wheels: int
) -> Num:
    """The models are for two pulleys."""
    of_two_h = life.life_h(shigley_life_h, rated_life_h, load_life_factor, heat_factor)
    return of_two_h if wheels == 2 else of_two_h * np.nan


@formula(life.advised_life_h.label, life.advised_life_h.source, replaces=True)
def advised_life_h(
    advised_min_life_h: Num, life_slope: Num, rated_life_h: Num, wheels: int
) -> Num | None:
    return (
        life.advised_life_h(advised_min_life_h, life_slope, rated_life_h) if wheels == 2 else None
    )


@formula("All loaded pulleys are stock", "the catalogue", words=NO_YES, replaces=True)
def wheels_in_stock(
    known_wheels: KnownPulleys, size: Index, loaded_wheels: tuple[float, ...]
) -> Mask:
    return reduce(np.logical_and, (known_wheels.has(size, wheel) for wheel in loaded_wheels))


@cache
def _back_idlers() -> dict[str, Row]:
    return by(read_table("multi_shaft/back_idlers", text="section"), "section")


@formula("Smallest idler advised on the back", OPTIBELT_V)
def advised_back_idler_mm(like: Words, small_diameter_mm: Num) -> Num:
    """By section, for its smallest pulleys."""

    def listed(section: str, small_mm: float) -> float:
        row = _back_idlers().get(section)
        return row["idler_mm"] if row and small_mm <= row["small_to_mm"] else np.nan

    return np.asarray(np.vectorize(listed, otypes=[float])(like, small_diameter_mm))


BACK_IDLER = Limit(
    code="back-idler",
    quantity="back_idler_mm",
    at_least="least_back_idler_mm",
    advised_at_least="advised_back_idler_mm",
    why="Bending a belt backwards cracks it, so an idler on its back must be large, and flat.",
    remedy="Use a larger idler, or put it inside the belt.",
    source=OPTIBELT_V,
)
INSIDE_IDLER = Limit(
    code="inside-idler",
    quantity="inside_idler_mm",
    advised_at_least="small_diameter_mm",
    why="The belt is rated at its smallest loaded pulley, and a smaller idler bends it more.",
    remedy="Use an idler as large as the smallest loaded pulley.",
    source=OPTIBELT_V,
)
V = (
    *_GROOVED,
    *(addon_slope_kw, per_belt_kw, ordinary_belts, flex_hz, tension_wrap_factor, static_tension_n),
    *(life_h, advised_life_h, wheels_in_stock, advised_back_idler_mm, BACK_IDLER, INSIDE_IDLER),
)


@formula("Wrap and idler factors", _BORROWED, name="wrap_factor", replaces=True)
def ribbed_wrap_factor(wrap_factors: Lists, spread: Num, idler_factor: Num) -> Num:
    return ribbed.wrap_factor(wrap_factors, spread) * idler_factor


RIBBED = (
    *_GROOVED,
    ribbed_wrap_factor,
    replace(BACK_IDLER, at_least=None, advised_at_least="least_back_idler_mm", source=_BORROWED),
    replace(INSIDE_IDLER, source=_BORROWED),
)


@formula(flat.pulley_factor.label, flat.pulley_factor.source, replaces=True)
def pulley_factor(
    pulley_factors: Lists, size: Index, small_diameter_mm: Num, idler_mm: Num | None = None
) -> Num:
    """It allows for bending, so an idler counts as a pulley."""
    least_mm = small_diameter_mm if idler_mm is None else np.minimum(small_diameter_mm, idler_mm)
    return flat.pulley_factor(pulley_factors, size, least_mm)


@formula(
    flat.initial_tension_n.label,
    "derived: the mean along the spans",
    if_carried=True,
    replaces=True,
)
def initial_tension_n(
    slack_side_n: Num, design_pull_n: Num, centrifugal_n: Num, tight_share: Num
) -> Num:
    tension = slack_side_n + tight_share * design_pull_n - centrifugal_n
    return np.where(tension > 0, tension, np.nan)


FLAT = (least_idler_mm, pulley_factor, initial_tension_n)
