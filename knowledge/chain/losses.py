"""The efficiency of a chain at full load."""

import numpy as np

from knowledge.chain.oiling import BATH, FORCED
from knowledge.declare import Index, Mask, Num, formula
from knowledge.sources import DEFINITION, FLORES_2023, OWN

_BY_THE_TEXT, _WELL_OILED, _OPEN, _STARVED = 97.0, 98.0, 96.0, 92.0
_BY_OILING = ("chain_efficiency", "by-oiling")


@formula("Efficiency", f"{FLORES_2023}, §2: the lower end of 97 to 98 %")
def efficiency_pct() -> Num:
    """One figure for any chain."""
    return _BY_THE_TEXT


@formula(
    "Efficiency",
    f"Renold, 98 % well oiled; students' projects, 92 to 96 % open; which end holds: {OWN}",
    name="efficiency_pct",
    when=_BY_OILING,
)
def efficiency_by_oiling(oiling: Index, is_starved: Mask) -> Num:
    """An open chain has the lower figure if it gets less oil than it should."""
    return np.select([np.greater_equal(oiling, BATH), is_starved], [_WELL_OILED, _STARVED], _OPEN)


@formula("", DEFINITION, replaces=True)
def least_efficiency_pct(chain_efficiency: str, best_lubrication: int) -> Num:
    if chain_efficiency == "text":
        return _BY_THE_TEXT
    return _OPEN if best_lubrication == FORCED else _STARVED
