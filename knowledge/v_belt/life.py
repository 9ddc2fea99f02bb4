"""How long V-belts last. A life belongs to the rating that it was measured with."""

import math

import numpy as np

from knowledge.belt.friction import design_pull_n
from knowledge.common.life import LIFE_BOUNDS, LONGEST_LIFE_H, capped
from knowledge.data import Row
from knowledge.declare import ROUNDING, Level, Mask, Num, formula, inputs
from knowledge.sources import DEFINITION, SHIGLEY
from knowledge.units import FT_PER_KFT, M_S_PER_FT_MIN, MM_PER_IN, N_PER_LBF
from knowledge.v_belt.bases import v_tables
from knowledge.v_belt.fitting import gripping_n, wedge_friction

MOST_PASSES = 1e9
"""Shigley's constants hold no further."""
OPTIBELT_LIFE_H = 25_000
"""What Optibelt's ratings stand for, wrapped or cogged, in the laboratory."""
GB_LIFE_H = 19_000
"""For Z, which Shigley omits: the least that his model gives A to C at their GB/T rating."""
GOST_LEAST_H, GOST_MOST_H = 2000, 3700
"""The mean lives of GOST 1284.2's classes of belt, in medium duty."""
LIGHTEST, HEAVIEST = 0.8, 1.2
"""The shares of the rating between which the life is scaled from it."""
NORMAL_TO_C, HALVES_IN_C = 43, 20

_CONSTANTS = ("kb", "kc", "k", "b")
_SCALED = "derived by Drivewright from the length factors"
_OVER, _UNDER = range(len(LIFE_BOUNDS))

SIZE = inputs(
    Level.SIZE,
    life_kb="Bending constant",
    life_kc="Centrifugal constant",
    life_k="Durability constant",
    life_b="Durability exponent",
    life_slope="Rating gained for a tenfold life",
    rated_life_h="Life that the rating stands for",
)
NO_MODEL: Row = {quantity.name: math.nan for quantity in SIZE}


def columns(section: str, like: str, maker: str) -> Row:
    """Shigley's model goes with his own and the GB/T ratings. Other lives are scaled."""
    constants = v_tables().life_constants.get(section, {})
    factors = v_tables().length_factors["optibelt" if maker == "rma" else maker, like]
    decades = np.log10(factors["length_mm"])
    decades -= decades.mean()
    scaled_from = {"optibelt": OPTIBELT_LIFE_H, "gb": GB_LIFE_H, "rma": GOST_MOST_H}
    is_shigleys = maker == "shigley" or (maker == "gb" and constants)
    return {f"life_{key}": constants.get(key, math.nan) for key in _CONSTANTS} | {
        "life_slope": float(decades @ factors["factor"] / (decades @ decades)),
        "rated_life_h": math.nan if is_shigleys else float(scaled_from[maker]),
    }


@formula("Belt passes to failure", f"{SHIGLEY}, §17-3", if_carried=True)
def passes(
    gripping_n: Num,
    belts: Num,
    speed_m_s: Num,
    small_diameter_mm: Num,
    large_diameter_mm: Num,
    life_kc: Num,
    life_kb: Num,
    life_k: Num,
    life_b: Num,
) -> Num:
    tight_lbf = (
        gripping_n / belts / N_PER_LBF + life_kc * (speed_m_s / M_S_PER_FT_MIN / FT_PER_KFT) ** 2
    )
    small_lbf = tight_lbf + life_kb * MM_PER_IN / small_diameter_mm
    large_lbf = tight_lbf + life_kb * MM_PER_IN / large_diameter_mm
    return 1 / ((small_lbf / life_k) ** life_b + (large_lbf / life_k) ** life_b)


@formula("Life by Shigley's model", f"{SHIGLEY}, §17-3", if_carried=True)
def shigley_life_h(passes: Num, length_m: Num, speed_m_s: Num) -> Num:
    return np.minimum(passes, MOST_PASSES) * length_m / speed_m_s / 3600


@formula("Design power over rated power", DEFINITION)
def load_share(design_power_kw: Num, rated_power_kw: Num) -> Num:
    return design_power_kw / rated_power_kw


@formula("Life factor for the load", _SCALED, if_carried=True)
def load_life_factor(load_share: Num, length_factor: Num, life_slope: Num) -> Num:
    """A belt ten times as long bends a tenth as often, and its rating gains the slope."""
    share = np.minimum(np.maximum(load_share, LIGHTEST), HEAVIEST)
    return 10 ** (length_factor * (1 - share) / life_slope)


@formula("Life factor for heat", f"Gates; that it starts at {NORMAL_TO_C} °C is our reading")
def heat_factor(temperature_c: float) -> Num:
    """Life halves for each 20 °C."""
    return 0.5 ** (max(temperature_c - NORMAL_TO_C, 0) / HALVES_IN_C)


@formula(
    "Life, estimated",
    f"{SHIGLEY}, §17-3; or the life at the rating, scaled as {_SCALED}",
    if_carried=True,
    replaces=True,
)
def life_h(shigley_life_h: Num, rated_life_h: Num, load_life_factor: Num, heat_factor: Num) -> Num:
    cool_h = np.where(np.isnan(rated_life_h), shigley_life_h, rated_life_h * load_life_factor)
    return capped(cool_h * heat_factor)


@formula("Least life that the methods give", DEFINITION, if_carried=True, replaces=True)
def least_life_h(
    life_h: Num, shigley_life_h: Num, rated_life_h: Num, load_life_factor: Num, heat_factor: Num
) -> Num:
    """Beside a scaled life, Shigley's; beside his, or with no constants of his, GOST's least."""
    has_both = np.isfinite(shigley_life_h + rated_life_h)
    other_h = np.where(has_both, shigley_life_h, GOST_LEAST_H * load_life_factor)
    return np.minimum(life_h, other_h * heat_factor)


@formula("Most life that the methods give", DEFINITION, if_carried=True, replaces=True)
def most_life_h(life_h: Num, shigley_life_h: Num, load_life_factor: Num, heat_factor: Num) -> Num:
    other_h = np.fmax(shigley_life_h, GOST_MOST_H * load_life_factor)
    return np.maximum(life_h, capped(other_h * heat_factor))


@formula("", DEFINITION, words=LIFE_BOUNDS, if_carried=True, replaces=True)
def life_bound(life_h: Num, passes: Num, rated_life_h: Num, load_share: Num) -> Num:
    is_scaled = np.isfinite(rated_life_h)
    is_over = np.where(is_scaled, load_share < LIGHTEST - ROUNDING, passes > MOST_PASSES)
    is_under = is_scaled & (load_share > HEAVIEST + ROUNDING)
    return np.select([is_over & (life_h < LONGEST_LIFE_H), is_under], [_OVER, _UNDER], np.nan)


@formula("", DEFINITION)
def closed_from_h(range_from_h: Num, life_bound: Num) -> Num:
    """A life that is over its figure has no top to its range."""
    return np.where(life_bound == _OVER, np.nan, range_from_h)


@formula("", DEFINITION)
def lesser_life_h(range_from_h: Num, life_h: Num, life_bound: Num) -> Num:
    """What is left of the range of such a life."""
    return np.where((life_bound == _OVER) & (1.1 * range_from_h < life_h), range_from_h, np.nan)


@formula("What limits the life", DEFINITION, words=("bending fatigue", "bending fatigue and heat"))
def life_limit(heat_factor: Num) -> Mask:
    return heat_factor < 1


@formula("Power at which the life wanted is just reached", DEFINITION, replaces=True)
def life_limit_kw(
    wanted_life_h: float,
    rated_power_kw: Num,
    service_factor: Num,
    design_factor: Num,
    wrap_deg: Num,
    length_m: Num,
    belts: Num,
    speed_m_s: Num,
    small_diameter_mm: Num,
    large_diameter_mm: Num,
    life_kc: Num,
    life_kb: Num,
    life_k: Num,
    life_b: Num,
    life_slope: Num,
    rated_life_h: Num,
    length_factor: Num,
    heat_factor: Num,
) -> Num:
    """The life model run backwards, by bisection up to the rating."""
    belt = belts, speed_m_s, small_diameter_mm, large_diameter_mm, life_kc, life_kb, life_k, life_b
    low, high = 0 * rated_power_kw, rated_power_kw
    for _ in range(30):
        middle = (low + high) / 2
        pull_n = gripping_n(design_pull_n(middle, speed_m_s), wrap_deg, wedge_friction())
        by_shigley = shigley_life_h(passes(pull_n, *belt), length_m, speed_m_s)
        scaling = load_life_factor(middle / rated_power_kw, length_factor, life_slope)
        short = life_h(by_shigley, rated_life_h, scaling, heat_factor) < wanted_life_h
        low, high = np.where(short, low, middle), np.where(short, middle, high)
    return low / (service_factor * design_factor)


@formula("Shortest life advised", "the rule book")
def advised_life_h(advised_min_life_h: Num, life_slope: Num, rated_life_h: Num) -> Num:
    """None with no model, or with only GOST's mean life, which is under it at any usual load."""
    has_none = np.isnan(life_slope) | (rated_life_h == GOST_MOST_H)
    return np.where(has_none, np.nan, advised_min_life_h)
