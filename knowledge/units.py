"""Conversion constants. Every quantity is metric, and its name ends in its unit."""

from functools import cache

# A calculation sheet in other units gathers these into one factor. A literal number it keeps.
MM_PER_M = 1000
W_PER_KW = 1000
N_PER_KN = 1000
LBF_PER_KIP = 1000
RPM_PER_KRPM = 1000
FT_PER_KFT = 1000
S_PER_MIN = 60
GRAVITY = 9.80665
MM_PER_IN = 25.4
KG_PER_LB = 0.45359237
N_PER_LBF = KG_PER_LB * GRAVITY
M_S_PER_FT_MIN = 0.00508
M_S_PER_MPH = 0.44704
KW_PER_HP = 0.74569987158227
KW_PER_CV = 0.73549875
STEEL_KG_MM3 = 7.85e-6

# A longer ending stands before any that it contains.
_UNIT_BY_ENDING = {
    "_kwh_year": "kWh",
    "_kg_m": "kg/m",
    "_m_s": "m/s",
    "_mm2": "mm²",
    "_mm": "mm",
    "_m": "m",
    "_kw": "kW",
    "_rpm": "rpm",
    "_deg": "°",
    "_pct": "%",
    "_nm": "N·m",
    "_kn": "kN",
    "_n": "N",
    "_kg": "kg",
    "_mpa": "MPa",
    "_hz": "Hz",
    "_h": "h",
    "_c": "°C",
    "_pitches": "pitches",
}


@cache
def unit_of(name: str) -> str:
    """The unit that a quantity's name carries; empty for counts, ratios and words."""
    return next((unit for end, unit in _UNIT_BY_ENDING.items() if name.endswith(end)), "")


def bare_name(name: str) -> str:
    """A quantity's name without its unit."""
    return name.removesuffix(next((end for end in _UNIT_BY_ENDING if name.endswith(end)), ""))
