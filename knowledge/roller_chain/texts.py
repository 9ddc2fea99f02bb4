"""The rating as each course text sets it out, and where a text's book keeps our models out."""

import numpy as np

from knowledge.data import read_table
from knowledge.declare import Limit, Num, Words, formula
from knowledge.roller_chain import rating
from knowledge.sources import ARAUJO, DEFINITION, FLORES_2023, OWN, SHIGLEY

TABLE_TEETH = 17
_KD = read_table("roller_chain/araujo_tooth_factors")
_SHIGLEY, _ARAUJO = ("chain_rating", "shigley"), ("chain_rating", "araujo")


@formula("Tooth factor", f"{ARAUJO}, step 6", name="tooth_factor", when=_ARAUJO)
def araujo_tooth_factor(small_teeth: Num) -> Num:
    """Interpolated; past 60 teeth, that of 60."""
    teeth, factors = ([row[column] for row in _KD] for column in ("teeth", "factor"))
    return np.interp(small_teeth, teeth, factors, left=np.nan)


@formula(
    "Link plate limit of one strand",
    f"{ARAUJO}, step 12, by {SHIGLEY}'s Eq. 17-32",
    name="plate_limit_kw",
    when=_ARAUJO,
)
def araujo_plate_limit_kw(
    plate_constant: Num, small_rpm: Num, pitch_in: Num, small_teeth: Num
) -> Num:
    at_17 = rating.plate_limit_kw(plate_constant, TABLE_TEETH, small_rpm, pitch_in)
    return araujo_tooth_factor(small_teeth) * at_17


@formula(
    "Roller limit of one strand",
    f"{ARAUJO}, step 12, by {SHIGLEY}'s Eq. 17-33",
    name="roller_limit_kw",
    when=_ARAUJO,
)
def araujo_roller_limit_kw(
    roller_constant: Num, small_rpm: Num, pitch_in: Num, small_teeth: Num
) -> Num:
    at_17 = rating.roller_limit_kw(roller_constant, TABLE_TEETH, small_rpm, pitch_in)
    return araujo_tooth_factor(small_teeth) * at_17


@formula("Length factor", f"{ARAUJO} has none", name="length_factor", when=_ARAUJO)
def no_length_factor() -> Num:
    return 1.0


@formula("Tooth factor", f"{SHIGLEY}, Table 17-22", when=_SHIGLEY)
def tooth_factor(
    small_teeth: Num, plate_limit_kw: Num, roller_limit_kw: Num, life_factor: Num
) -> Num:
    is_past_peak = roller_limit_kw * life_factor < plate_limit_kw
    return (small_teeth / TABLE_TEETH) ** np.where(is_past_peak, 1.5, 1.08)


@formula("Rating of one strand on 17 teeth", f"{SHIGLEY}, Table 17-20, by its equations")
def tabulated_kw(
    plate_limit_kw: Num,
    roller_limit_kw: Num,
    life_factor: Num,
    tooth_factor: Num,
    rating_kind: Words,
) -> Num:
    one_strand = np.minimum(plate_limit_kw, roller_limit_kw * life_factor)
    return np.where(rating_kind == "published", one_strand / tooth_factor, np.nan)


@formula(
    "Power to enter the table with", f"{ARAUJO}, step 6", name="selection_power_kw", when=_ARAUJO
)
def araujo_selection_power_kw(design_power_kw: Num, tooth_factor: Num) -> Num:
    return design_power_kw / tooth_factor


@formula("Tooth factor for Flores's charts", f"{FLORES_2023}, §6", when=_SHIGLEY)
def flores_tooth_factor(small_teeth: Num, own_models: str) -> Num | None:
    return 19 / small_teeth if own_models == "reject" else None


@formula("Selection power, for Flores's charts", f"{FLORES_2023}, §6", when=_SHIGLEY)
def selection_power_kw(design_power_kw: Num, flores_tooth_factor: Num) -> Num:
    return design_power_kw * flores_tooth_factor


@formula("", DEFINITION)
def by_the_table_kw(tabulated_kw: Num, own_models: str) -> Num | None:
    """Known under the books that work from the table."""
    return tabulated_kw if own_models == "warn" else None


@formula("Galling limit, all strands", "newer ANSI tables")
def advised_galling_kw(
    galling_limit_kw: Num, derating: Num, strand_factor: Num, own_models: str
) -> Num | None:
    return galling_limit_kw * derating * strand_factor if own_models == "warn" else None


@formula("", DEFINITION)
def advised_wear_life_h(wanted_life_h: float, own_models: str) -> Num | None:
    return wanted_life_h if own_models == "warn" else None


GALLING_LIMIT = Limit(
    code="galling-limit",
    kind="strength",
    quantity="advised_galling_kw",
    advised_at_least="design_power_kw",
    why="Newer tables cut the rating of a fast chain on many teeth. The texts do not, so it warns.",
    remedy="Use fewer teeth or a smaller pitch, or ask the maker.",
    source="newer ANSI tables",
    detail="the text does not count it",
    counts_against=True,
)
WEAR_LIFE = Limit(
    code="wear-life",
    kind="strength",
    quantity="wear_life_h",
    advised_at_least="advised_wear_life_h",
    why="The texts count only fatigue. By our own estimate, the chain wears out sooner.",
    remedy="Use a longer or a larger chain, or plan to replace it sooner.",
    source=OWN,
    detail="that is our own estimate, which the text does not make",
)
