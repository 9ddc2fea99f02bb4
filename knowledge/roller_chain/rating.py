"""Rated power and joint pressure of a roller chain.

The published equations are in horsepower and inches. They hold the tooth count, so no tooth
factor goes on top.
"""

import numpy as np

from knowledge.common.drive import published
from knowledge.data import read_table
from knowledge.declare import Index, Level, Num, formula, inputs
from knowledge.lookup import Lists, RatingTable, rate_by_table
from knowledge.sources import DEFINITION, SHIGLEY
from knowledge.units import KW_PER_HP, LBF_PER_KIP, MM_PER_IN, N_PER_LBF

RATED_LIFE_H = 15_000
RATED_LINKS = 100
ROLLER_IMPACT = "roller impact"

_PRESSURES = read_table("roller_chain/joint_pressures", lists="rpm allowable_mpa")
_ALLOWABLE = Lists([row["rpm"] for row in _PRESSURES], [row["allowable_mpa"] for row in _PRESSURES])

SIZE = (
    *inputs(Level.DUTY, rating_tables=""),
    *inputs(
        Level.SIZE,
        plate_constant="Link plate constant",
        current_plate_constant="Link plate constant",
        roller_constant="Roller constant",
        strand_factor="Strand factor",
        plate_share="Inner plate against the ANSI chain's, at most 1",
        derating="Strength against the ANSI chain, at most 1",
        top_rpm="Top speed",
        advised_rpm="Top speed advised",
        bearing_area_mm2="Bearing area of a joint",
        pin_mm="Pin diameter",
        transverse_pitch_mm="Spacing of the strands",
        table="",
        table_factor="",
    ),
)


@formula("Pitch, in inches", DEFINITION)
def pitch_in(pitch_mm: Num) -> Num:
    return pitch_mm / MM_PER_IN


@formula(
    "Link plate limit of one strand", f"{SHIGLEY}, Eq. 17-32", when=("chain_rating", "shigley")
)
def plate_limit_kw(plate_constant: Num, small_teeth: Num, small_rpm: Num, pitch_in: Num) -> Num:
    return (
        KW_PER_HP
        * plate_constant
        * small_teeth**1.08
        * small_rpm**0.9
        * pitch_in ** (3 - 0.07 * pitch_in)
    )


@formula(
    "Link plate limit of one strand",
    "the current ANSI equation; checked for Nos. 25 to 80 only",
    name="plate_limit_kw",
    when=("chain_rating", "current"),
)
def current_plate_limit_kw(
    current_plate_constant: Num, small_teeth: Num, small_rpm: Num, pitch_in: Num
) -> Num:
    return (
        KW_PER_HP
        * current_plate_constant
        * small_teeth
        * small_rpm**0.96
        * pitch_in ** (3 - 0.07 * pitch_in)
    )


@formula("Roller limit of one strand, 100 links, 15,000 h", f"{SHIGLEY}, Eq. 17-33")
def roller_limit_kw(roller_constant: Num, small_teeth: Num, small_rpm: Num, pitch_in: Num) -> Num:
    return KW_PER_HP * 1000 * roller_constant * (small_teeth / small_rpm) ** 1.5 * pitch_in**0.8


@formula("Galling limit of one strand", "newer ANSI tables; checked for Nos. 40 to 80 only")
def galling_limit_kw(small_teeth: Num, small_rpm: Num, pitch_in: Num) -> Num:
    heating = (small_rpm * small_teeth) ** 3 * pitch_in**5 * (2 + 0.03226 * small_teeth) / 3.96e12
    return KW_PER_HP * np.maximum(6.45 * pitch_in**2 * small_teeth - heating, 0)


@formula("", DEFINITION)
def binding_galling_kw(galling_limit_kw: Num, derating: Num, own_models: str) -> Num | None:
    return galling_limit_kw * derating if own_models == "reject" else None


@formula("Length factor on the roller limit", f"{SHIGLEY}, Eq. 17-39; none above 100 links")
def length_factor(links: Num) -> Num:
    return np.minimum(1, links / RATED_LINKS) ** 0.4


@formula("Life factor on the roller limit", f"{SHIGLEY}, Eq. 17-39")
def life_factor(wanted_life_h: float | None = None) -> Num:
    return (RATED_LIFE_H / (wanted_life_h or RATED_LIFE_H)) ** 0.4


@formula("Rating in your catalogue", "your catalogue")
def table_kw(
    rating_tables: tuple[RatingTable, ...],
    table: Index,
    table_factor: Num,
    small_teeth: Num,
    small_rpm: Num,
) -> Num | None:
    """The maker's table, all strands."""
    if not rating_tables:
        return None
    return table_factor * rate_by_table(rating_tables, table, small_teeth, small_rpm)


@formula("Top speed", f"{SHIGLEY}, Table 17-20")
def rated_to_rpm(
    rating_tables: tuple[RatingTable, ...],
    table: Index,
    top_rpm: Num,
    advised_rpm: Num,
    top_speeds: str,
) -> Num:
    """A maker's table holds as far as it goes."""
    top_rpm = np.fmin(top_rpm, advised_rpm) if top_speeds == "required" else top_rpm
    return np.where(
        table < 0, top_rpm, np.array([0, *(t.speeds[-1] for t in rating_tables)])[table + 1]
    )


@formula("", DEFINITION, words=("it has no rating at that speed, where a timing belt may serve",))
def past_top_speed(small_rpm: Num, rated_to_rpm: Num, rated_power_kw: Num) -> Num:
    """Known only where the advice holds."""
    return np.where((small_rpm > rated_to_rpm) & np.isnan(rated_power_kw), 0, np.nan)


@formula("Plate or galling limit, all strands", f"{SHIGLEY}, Eq. 17-37")
def steady_limit_kw(
    plate_limit_kw: Num,
    plate_share: Num,
    strand_factor: Num,
    temperature_factor: Num,
    small_rpm: Num,
    top_rpm: Num,
    binding_galling_kw: Num | None = None,
    table_kw: Num | None = None,
) -> Num:
    """The lesser of the two; nothing past the top speed. A maker's table takes its place."""
    limit = plate_limit_kw * plate_share
    if binding_galling_kw is not None:
        limit = np.minimum(limit, binding_galling_kw)
    limit = np.where(small_rpm <= top_rpm * (1 + 1e-9), strand_factor * limit, 0)
    return _or_table(limit, table_kw) * temperature_factor


@formula("Roller limit, all strands, 15,000 h", f"{SHIGLEY}, Eqs. 17-37 and 17-39")
def fatigue_limit_kw(
    roller_limit_kw: Num,
    strand_factor: Num,
    derating: Num,
    length_factor: Num,
    temperature_factor: Num,
    table_kw: Num | None = None,
) -> Num:
    """With the length factor. A maker's table may be roller-limited, so it counts here too."""
    limit = _or_table(strand_factor * roller_limit_kw * derating, table_kw)
    return limit * length_factor * temperature_factor


def _or_table(limit_kw: Num, table_kw: Num | None) -> Num:
    return limit_kw if table_kw is None else np.where(np.isnan(table_kw), limit_kw, table_kw)


@formula("Rated power", f"{SHIGLEY}, Eqs. 17-32, 17-33 and 17-37")
def rated_power_kw(steady_limit_kw: Num, fatigue_limit_kw: Num, life_factor: Num) -> Num:
    return published(np.minimum(steady_limit_kw, fatigue_limit_kw * life_factor))


@formula(
    "What limits the rating",
    DEFINITION,
    words=("the maker's table", "its top speed", ROLLER_IMPACT, "galling", "the link plates"),
)
def rating_limit(
    table: Index,
    small_rpm: Num,
    top_rpm: Num,
    rated_power_kw: Num,
    steady_limit_kw: Num,
    plate_limit_kw: Num,
    plate_share: Num,
    binding_galling_kw: Num | None = None,
) -> Index:
    cases = [
        table >= 0,
        small_rpm > top_rpm,
        rated_power_kw < steady_limit_kw,
        binding_galling_kw is not None and binding_galling_kw < plate_limit_kw * plate_share,
    ]
    return np.select(cases, range(len(cases)), len(cases))


@formula("Speed at which galling may start", f"{SHIGLEY}, §17-5")
def galling_rpm(pitch_in: Num, small_teeth: Num, tight_side_n: Num, strands: Num) -> Num:
    kips = tight_side_n / strands / N_PER_LBF / LBF_PER_KIP
    return 1000 * (82.5 / (7.95**pitch_in * 1.0278**small_teeth * 1.323**kips)) ** (
        1 / (1.59 * np.log10(pitch_in) + 1.873)
    )


@formula("Joint pressure", DEFINITION)
def joint_pressure_mpa(tight_side_n: Num, bearing_area_mm2: Num) -> Num:
    return tight_side_n / bearing_area_mm2


@formula("Allowable joint pressure", "a Russian-school table; single source")
def allowable_pressure_mpa(pitch_mm: Num, small_rpm: Num) -> Num:
    """Interpolated in speed; none is known past the table."""
    band = np.searchsorted([row["from_pitch_mm"] for row in _PRESSURES], pitch_mm + 1e-6) - 1
    return np.where(small_rpm <= _ALLOWABLE.last(band), _ALLOWABLE.between(band, small_rpm), np.nan)
