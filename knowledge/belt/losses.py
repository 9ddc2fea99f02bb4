"""The efficiency of belts at full load."""

import numpy as np

from knowledge.declare import Num, formula
from knowledge.units import KW_PER_HP

COGGED_SHARE, TIMING_SHARE = 5 / 7, 2 / 7
"""Of a wrapped V-belt's loss."""
MEASUR = "DOE MEASUR"
_FIT = -0.09504, 0.03415, -0.008897, 0.001159, -6.132e-05
_FITTED_FROM, _FITTED_TO = -1.2, 6.2


@formula("Loss of a wrapped V-belt", "EnergyPlus's fit to AMCA 203, medium curve")
def wrapped_loss_pct(power_kw: Num) -> Num:
    """Under 0.3 hp and over 490 hp, the figure at that end of the curve."""
    size = np.clip(np.log(power_kw / KW_PER_HP), _FITTED_FROM, _FITTED_TO)
    return 100 * (1 - np.exp(sum(factor * size**power for power, factor in enumerate(_FIT))))


@formula("Efficiency", "flat and ribbed belts at their best, at second hand")
def efficiency_pct(grip: Num) -> Num:
    """One figure for any such belt. Taking it for a round belt is our own step.

    A slip that is stated is a further loss: it takes speed, and gives no torque back.
    """
    return 98.0 * grip
