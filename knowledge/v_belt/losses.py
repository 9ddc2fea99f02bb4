"""The efficiency of wrapped and cogged V-belts."""

import numpy as np

from knowledge.belt.losses import COGGED_SHARE, MEASUR, TIMING_SHARE
from knowledge.declare import NO_YES, Input, Level, Mask, Num, formula
from knowledge.sources import DEFINITION

COGGED = (
    Input("is_cogged", "The belt is cogged", Level.SIZE, NO_YES),
    Input("has_cogged_twin", "", Level.SIZE, NO_YES),
)


@formula("Efficiency", f"{MEASUR}: a cogged belt loses 5/7 as much", replaces=True)
def efficiency_pct(wrapped_loss_pct: Num, is_cogged: Mask, grip: Num) -> Num:
    """A slip that is stated is a further loss: it takes speed, and gives no torque back."""
    return grip * (100 - np.where(is_cogged, COGGED_SHARE * wrapped_loss_pct, wrapped_loss_pct))


@formula("", DEFINITION, replaces=True)
def least_efficiency_pct(wrapped_loss_pct: Num, grip: Num) -> Num:
    return grip * (100 - wrapped_loss_pct)


@formula("", DEFINITION)
def wrapped_kwh_year(power_kw: Num, wrapped_loss_pct: Num, yearly_hours: float) -> Num:
    """What a wrapped belt loses but for a stated slip, which no saving is claimed on."""
    return power_kw * wrapped_loss_pct / 100 * yearly_hours


@formula("", MEASUR)
def cogged_saving_kwh_year(wrapped_kwh_year: Num, has_cogged_twin: Mask) -> Num:
    """Known only for a wrapped belt whose grooves take a cogged one."""
    return np.where(has_cogged_twin, wrapped_kwh_year * (1 - COGGED_SHARE), np.nan)


@formula("", MEASUR)
def timing_saving_kwh_year(wrapped_kwh_year: Num, is_cogged: Mask) -> Num:
    return wrapped_kwh_year * (np.where(is_cogged, COGGED_SHARE, 1) - TIMING_SHARE)
