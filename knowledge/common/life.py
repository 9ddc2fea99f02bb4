"""What the life of any drive has in common. A family with a model replaces these formulas."""

import numpy as np

from knowledge.declare import Num, formula
from knowledge.sources import DEFINITION

LONGEST_LIFE_H = 100_000
"""No estimate is trusted past this, so longer lives tie."""
SHORTEST_LIFE_H = 100
"""Nor is any trusted under this."""
LIFE_BOUNDS = ("over", "under")
_NO_MODEL = "no model"


def capped(life_h: Num) -> Num:
    return np.minimum(life_h, LONGEST_LIFE_H)


@formula("Life, estimated", _NO_MODEL)
def life_h() -> Num:
    return np.nan


@formula("", _NO_MODEL)
def least_life_h() -> Num:
    return np.nan


@formula("", _NO_MODEL)
def most_life_h() -> Num:
    return np.nan


@formula("", _NO_MODEL, words=LIFE_BOUNDS)
def life_bound() -> Num:
    """Known where a model goes no further, so that its figure is only a bound."""
    return np.nan


@formula("", _NO_MODEL)
def life_limit_kw() -> None:
    return None


@formula("", DEFINITION)
def range_from_h(least_life_h: Num, most_life_h: Num) -> Num:
    """Known where the methods differ enough for a reader to see it. In whole hours at least."""
    differ = (most_life_h > 1.1 * least_life_h) & (most_life_h > SHORTEST_LIFE_H)
    return np.where(
        differ, np.where(least_life_h < 10, np.ceil(least_life_h), least_life_h), np.nan
    )
