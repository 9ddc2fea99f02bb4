"""From speed, power and surroundings to lubrication, oil and casing."""

import numpy as np

from knowledge.common.cost import COSTS
from knowledge.common.duty import REGIMES
from knowledge.data import read_table
from knowledge.declare import Index, Mask, Num, formula, inference
from knowledge.sources import DEFINITION, FLORES_2017, FLORES_2023, OWN, RUSSIAN_WEAR, SHIGLEY
from knowledge.units import M_S_PER_FT_MIN, MM_PER_IN, MM_PER_M

DRY, MANUAL, DRIP, BATH, FORCED = range(len(REGIMES))
GUARDED, IN_THE_DIRT, CASED, CASED_AGAINST_DIRT = range(4)
MANUAL_TO_M_S = 0.5
"""No source puts a number on oiling by hand: this one is our own."""

DRY_TO_M_S, BY_HAND_TO_M_S = 4, 7
"""As far as the table of wear factors goes."""

FORCED_ABOVE_KW = 37
_CASING_ROOM_MM = 60
_TYPE_C_MM, _TYPE_C_PRIME_MM, _EXAMPLE_RPM = 50.7, 63.4, 300

OILS = read_table("chain/oils", text="table", signed="from_c")
SPEEDS = read_table("chain/lubrication_speeds", optional="type_a_ft_min")
BATH_FROM_IN_RPM = 87.5
"""Pitch times speed. The current tables ask for a bath from 87.5 to 91, whatever the teeth."""
ADVISED_TEETH = np.array([15, 15, 15, 17, 25])
"""For each regime of lubrication."""
_ANSI = "ANSI types, after McGuire; derived by a power law in pitch outside Nos. 40 to 160"


def _type_limit_m_s(column: str, pitch_mm: Num) -> Num:
    rows = [row for row in SPEEDS if row[column] > 0]
    pitches = np.log([row["pitch_mm"] for row in rows])
    speeds = np.log([row[column] * M_S_PER_FT_MIN for row in rows])
    fitted = np.array([row["source"] == "MCGUIRE" for row in rows])
    across = pitches[fitted] - pitches[fitted].mean()
    slope = across @ speeds[fitted] / (across @ across)
    pitch = np.log(pitch_mm)
    beyond = pitch - np.clip(pitch, pitches[0], pitches[-1])
    return np.exp(np.interp(pitch, pitches, speeds) + slope * beyond)


@formula("Top speed for drip oiling (type A)", _ANSI)
def drip_to_m_s(pitch_mm: Num) -> Num:
    return _type_limit_m_s("type_a_ft_min", pitch_mm)


@formula("Top speed for an oil bath (type B)", _ANSI)
def bath_to_m_s(pitch_mm: Num) -> Num:
    return _type_limit_m_s("type_b_ft_min", pitch_mm)


def _regime(speed_m_s: Num, drip_to_m_s: Num, bath_to_m_s: Num) -> Index:
    beyond = (np.minimum(MANUAL_TO_M_S, drip_to_m_s), drip_to_m_s, bath_to_m_s)
    return MANUAL + sum((speed_m_s > limit + 1e-9) * 1 for limit in beyond)


@formula("Sprocket speed that needs a bath", "derived from the current ANSI tables, Nos. 25 to 80")
def bath_from_rpm(pitch_mm: Num) -> Num:
    return BATH_FROM_IN_RPM * MM_PER_IN / pitch_mm


@inference(
    "Lubrication by ANSI type",
    f"{_ANSI}; by hand to 0.5 m/s: {OWN}",
    words=REGIMES,
    because=(
        "the chain runs at {speed_m_s}: a drip serves to {drip_to_m_s}"
        "[ and under {bath_from_rpm}], a bath to {bath_to_m_s}"
    ),
)
def ansi_lubrication(
    speed_m_s: Num,
    drip_to_m_s: Num,
    bath_to_m_s: Num,
    small_rpm: Num,
    bath_from_rpm: Num | None = None,
) -> Index:
    regime = _regime(speed_m_s, drip_to_m_s, bath_to_m_s)
    if bath_from_rpm is None:
        return regime
    return np.maximum(regime, np.where(small_rpm >= bath_from_rpm - 1e-9, BATH, MANUAL))


@inference(
    "Lubrication by speed and power",
    f"{FLORES_2017}, §6",
    words=REGIMES,
    when=("lubrication_method", "both"),
)
def course_lubrication(speed_m_s: Num, power_kw: Num | None = None) -> Index:
    is_heavy = power_kw is not None and power_kw > FORCED_ABOVE_KW
    return np.maximum(_regime(speed_m_s, 6, 10), FORCED * is_heavy)


@inference(
    "Lubrication",
    f"{FLORES_2017}, §6; by hand to 0.5 m/s: {OWN}",
    name="lubrication",
    words=REGIMES,
    when=("lubrication_method", "flores"),
)
def flores_lubrication(speed_m_s: Num, power_kw: Num | None = None) -> Index:
    return course_lubrication(speed_m_s, power_kw)


@inference(
    "Lubrication",
    f"{SHIGLEY}, Table 17-20, as Example 17-5 reads it",
    name="lubrication",
    words=REGIMES,
    when=("lubrication_method", "table"),
    because="the ANSI type holds, except that the example needs a pump from No. 160 and 300 rpm",
)
def table_lubrication(ansi_lubrication: Index, pitch_mm: Num, small_rpm: Num) -> Index:
    """Of the table's zones, only the points that the example shows are used."""
    is_type_c = (pitch_mm >= _TYPE_C_MM) & (small_rpm >= _EXAMPLE_RPM)
    return np.where(is_type_c, FORCED, ansi_lubrication)


@formula(
    "Type of lubrication",
    f"{SHIGLEY}, Table 17-20",
    words=("A", "B", "C", "C′: ask the maker"),
    when=("lubrication_method", "table"),
)
def oiling_type(lubrication: Index, pitch_mm: Num, small_rpm: Num) -> Index:
    is_troublesome = (pitch_mm >= _TYPE_C_PRIME_MM) & (small_rpm >= _EXAMPLE_RPM)
    return np.maximum(lubrication - DRIP, 0) + is_troublesome


@formula("Most power for the oiling on offer", f"{FLORES_2017}, §6", replaces=True)
def oiling_limit_kw(
    lubrication_method: str, poor_lubrication: str, best_lubrication: int
) -> Num | None:
    is_limited = lubrication_method in ("both", "flores") and poor_lubrication == "reject"
    return FORCED_ABOVE_KW if is_limited and best_lubrication < FORCED else None


@formula("", DEFINITION)
def oiled_power_kw(power_kw: Num, oiling_limit_kw: Num) -> Num:
    """The power, where that alone calls for forced oiling."""
    return np.where(power_kw > oiling_limit_kw, power_kw, np.nan)


@inference(
    "Lubrication",
    "the rule book",
    words=REGIMES,
    because="that is the most that any of the book's methods asks for",
)
def lubrication(ansi_lubrication: Index, course_lubrication: Index | None = None) -> Index:
    if course_lubrication is None:
        return ansi_lubrication
    return np.maximum(ansi_lubrication, course_lubrication)


@formula("Lubrication that it gets", "that which it needs, or that on offer", words=REGIMES)
def oiling(lubrication: Index, best_lubrication: int, oiled_as_stated: bool | None = None) -> Index:
    if oiled_as_stated:
        return 0 * lubrication + best_lubrication
    return np.minimum(lubrication, best_lubrication)


@formula("", DEFINITION)
def is_starved(oiling: Index, lubrication: Index) -> Mask:
    return np.less(oiling, lubrication)


@formula("Least lubrication allowed", "the rule book", words=REGIMES)
def least_lubrication(lubrication: Index) -> Index:
    return lubrication


@formula(
    "Least lubrication allowed",
    f"{RUSSIAN_WEAR}; a drip as far as a bath serves: {OWN}",
    name="least_lubrication",
    when=("poor_lubrication", "warn"),
    words=REGIMES,
)
def least_tolerated(lubrication: Index, speed_m_s: Num, bath_to_m_s: Num) -> Index:
    limits = DRY_TO_M_S, BY_HAND_TO_M_S, np.maximum(BY_HAND_TO_M_S, bath_to_m_s)
    serves = [speed_m_s <= limit + 1e-9 for limit in limits]
    return np.minimum(lubrication, np.select(serves, [DRY, MANUAL, DRIP], FORCED))


@formula("", DEFINITION, when=("poor_lubrication", "warn"), words=REGIMES)
def tolerated_lubrication(best_lubrication: int) -> int | None:
    return best_lubrication if best_lubrication < FORCED else None


@formula(
    "Fewest teeth advised", "the rule book", name="advised_teeth", when=("teeth_advice", "fixed")
)
def fixed_teeth(advised_min_teeth: float) -> Num:
    return advised_min_teeth


@formula(
    "Fewest teeth advised for its lubrication",
    "Diamond Chain; Tsubaki",
    name="advised_teeth",
    when=("teeth_advice", "by-lubrication"),
)
def teeth_by_lubrication(lubrication: Index, advised_min_teeth: float | None = None) -> Num:
    """15 with oiling by hand or drip, 17 with a bath, 25 with a pump."""
    return np.maximum(ADVISED_TEETH[lubrication], advised_min_teeth or 0)


@inference(
    "Enclosure",
    f"{FLORES_2023}, §2 and §6",
    words=("an open guard will do", "open", "closed casing", "closed casing, to keep the dirt out"),
    because="the oiling is {oiling} and the place is {environment}",
)
def enclosure(
    oiling: Index, is_starved: Mask, environment: str, oiled_as_stated: bool | None = None
) -> Index:
    """A chain that is starved of oil runs open. So does the user's own, unless it has a bath."""
    has_sump = np.greater_equal(oiling, BATH)
    if environment == "clean":
        return np.where(has_sump, CASED, GUARDED)
    is_open = ~has_sump & (is_starved | bool(oiled_as_stated))
    return np.where(is_open, IN_THE_DIRT, CASED_AGAINST_DIRT)


@inference("Oil grade, SAE", "the book's table of oils")
def oil_sae(temperature_c: float, oil_table: str) -> float | None:
    """On a boundary, the grade for the warmer range."""
    rows = [row for row in OILS if row["table"] == oil_table]
    return max((r["sae"] for r in rows if r["from_c"] <= temperature_c <= r["to_c"]), default=None)


@formula("", DEFINITION)
def used_oil_sae(oil_sae: float, oiling: Index) -> Num:
    return np.where(oiling == DRY, np.nan, oil_sae)


@formula("", DEFINITION, words=REGIMES)
def oiling_system(oiling: Index) -> Num:
    """The part to buy; a dry chain has none."""
    return np.where(oiling == DRY, np.nan, oiling)


@formula("Coldest tabulated for oil", DEFINITION)
def oil_from_c(oil_table: str) -> float:
    return min(row["from_c"] for row in OILS if row["table"] == oil_table)


@formula("Hottest tabulated for oil", DEFINITION)
def oil_to_c(oil_table: str) -> float:
    return max(row["to_c"] for row in OILS if row["table"] == oil_table)


@formula("", OWN)
def casing_cost(size_mm: Num, large_outside_mm: Num, width_mm: Num) -> Num:
    """A box round the drive. Its sheet thickens with its size, so cost outruns area."""
    long, high, wide = (
        (inside_mm + _CASING_ROOM_MM) / MM_PER_M
        for inside_mm in (size_mm, large_outside_mm, width_mm)
    )
    area_m2 = 2 * (long * (high + wide) + high * wide)
    return COSTS["casing"] + COSTS["casing_m3"] * area_m2 * np.sqrt(area_m2)


@formula("Cost of lubrication and casing", OWN)
def oiling_cost(oiling: Index, enclosure: Index, casing_cost: Num) -> Num:
    systems = np.array([COSTS.get(regime, 0) for regime in REGIMES])
    return systems[oiling] + casing_cost * (enclosure >= CASED)


@formula("Cost index", OWN, replaces=True)
def cost(loop_cost: Num, wheels_cost: Num, oiling_cost: Num, strands: Num) -> Num:
    return (loop_cost + wheels_cost) * (1 + COSTS["further_strand"] * (strands - 1)) + oiling_cost
