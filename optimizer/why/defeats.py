"""Why one design that passes ranks behind another."""

from enum import Enum, auto
from typing import NamedTuple

from optimizer.ranking import Entry, held_against


class Ground(Enum):
    BUDGET = auto()
    SERIES = auto()
    WARNING = auto()
    OBJECTIVE = auto()
    """Its figure is worse, or not known. Where the objective is the cost, see the next three."""
    NO_PRICE = auto()
    THIN_MARGIN = auto()
    """It is cheaper, but not by enough to make up for the room that it lacks."""
    COST = auto()
    SPEED_ERROR = auto()
    TIE = auto()


class Defeat(NamedTuple):
    ground: Ground
    figures: tuple[float, ...] = ()
    """The loser's and the winner's, of the objective, the cost or the speed error; or none."""
    warnings: tuple[str, ...] = ()
    """The codes of those that count against the loser."""


def why_lost(loser: Entry, winner: Entry) -> Defeat:
    """The first of the ranking's keys on which the two differ."""
    ours, theirs = loser.key, winner.key
    objective = winner.space.problem.objective
    if ours.is_over_budget and not theirs.is_over_budget:
        return Defeat(Ground.BUDGET)
    if ours.is_other_series and not theirs.is_other_series:
        return Defeat(Ground.SERIES)
    if ours.demerits != theirs.demerits:
        return Defeat(Ground.WARNING, warnings=tuple(held_against(loser)))
    if not objective.is_cost and ours.objective != theirs.objective:
        return Defeat(Ground.OBJECTIVE, (loser.figure, winner.figure))
    if ours.is_unpriced and not theirs.is_unpriced:
        return Defeat(Ground.NO_PRICE)
    if ours.cost != theirs.cost:
        is_cheaper = objective.is_cost and ours.cost < theirs.cost
        return Defeat(Ground.THIN_MARGIN if is_cheaper else Ground.COST, (ours.cost, theirs.cost))
    if ours.speed_error_pct != theirs.speed_error_pct:
        return Defeat(Ground.SPEED_ERROR, (ours.speed_error_pct, theirs.speed_error_pct))
    return Defeat(Ground.TIE)
