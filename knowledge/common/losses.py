"""What a drive wastes at full load, and costs to own. Each family gives its `efficiency_pct`."""

import numpy as np

from knowledge.declare import ROUNDING, Level, Num, formula, inputs
from knowledge.sources import DEFINITION, OWN

ASSUMED_LIFE_H = 15_000
"""Our own choice: a drive whose life is unknown is replaced as often as a chain at its rating."""

RUNNING = inputs(
    Level.DUTY, days="Running days a year", energy_price="Price of a kWh", years="Years of service"
)
LOSSES_LINE = (
    "Losses",
    "{efficiency_pct+} efficient[; {loss_kwh_year} a year][, which costs {energy_cost_year}]",
)


@formula("Running hours a year", DEFINITION)
def yearly_hours(hours: float, days: float) -> float:
    return hours * days


@formula("Power lost", DEFINITION)
def loss_kw(power_kw: Num, efficiency_pct: Num) -> Num:
    return power_kw * (1 - efficiency_pct / 100)


@formula("Energy lost in a year, at full load", DEFINITION)
def loss_kwh_year(loss_kw: Num, yearly_hours: float) -> Num:
    return loss_kw * yearly_hours


@formula("Cost of that energy", DEFINITION)
def energy_cost_year(loss_kwh_year: Num, energy_price: float) -> Num:
    return loss_kwh_year * energy_price


@formula("", OWN, if_carried=True)
def replacements(life_h: Num, yearly_hours: float, years: float) -> Num:
    lives = years * yearly_hours / np.where(np.isnan(life_h), ASSUMED_LIFE_H, life_h)
    return np.ceil(lives - ROUNDING) - 1


def owning_cost(
    price: Num, loop_price: Num, replacements: Num, energy_cost_year: Num, years: float
) -> Num:
    """In money, with no interest and no labour. The wheels are taken to last."""
    return price + replacements * loop_price + years * energy_cost_year


@formula("", DEFINITION)
def least_efficiency_pct(efficiency_pct: Num) -> Num:
    """Of any design for this duty. A family whose designs differ replaces it."""
    return efficiency_pct
