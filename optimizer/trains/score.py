"""A stage's score: one number, so that the search can add and compare millions of them.

It is the count of a stage's penalties times `_PENALTY`, plus its figure, plus a trace of what
breaks ties. So fewer penalties always win, and the scores of stages add up to that of their train.
Only this module knows that; to the rest, less is better.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from knowledge.sheet import Sheet
from optimizer.keys import costs, demerits, preference
from optimizer.objectives import COST, Objective
from optimizer.problem import Problem
from optimizer.space import Space

PerDesign: TypeAlias = Callable[[Space, Sheet], NDArray[Any]]

_PENALTY = 1e10
"""Far more than any figure. A stage has one for each demerit, and one for an unknown figure."""
_TIE = 1e-6
"""The weight of cost beside another objective, and of speed error beside cost."""


class Scoring(NamedTuple):
    """What a search for trains minimises."""

    score: PerDesign
    combine: np.ufunc
    """Gives the score of two stages together: `np.add`, or `np.maximum` for the worse."""
    admits: PerDesign | None = None
    """True of the designs that may be used."""
    is_cost_index: bool = False
    """Then no design scores less than its wheels alone cost."""
    is_monotonic: bool = True
    """On one pair of wheels it only rises, or only falls, with length; but for the preference for
    margin. Then a pair can be judged by its shortest and longest lengths."""


def has_penalty(score: float) -> bool:
    return score > _PENALTY / 2


def without_penalties(score: NDArray[Any] | float) -> NDArray[Any]:
    return np.asarray(score - _PENALTY * np.round(score / _PENALTY))


def by_sum(problem: Problem, objective: Objective) -> Scoring:
    """Penalties, then the objective, then cost, then speed error, each summed over the stages.

    Where a stage's figure is not known, it takes a penalty, and its cost stands in.
    """

    def score(space: Space, designs: Sheet) -> NDArray[Any]:
        is_unpriced, cost = costs(space, designs)
        if problem.weighs_margin:
            cost = cost * preference(designs)
        error = np.nan_to_num(designs.column("speed_error_pct"))
        total = cost + _PENALTY * is_unpriced + _TIE * error
        if not objective.is_cost:
            figure = objective.to_minimise(objective.figures(space, designs))
            tie_break = _TIE * np.minimum(total, 1 / _TIE)
            total = np.where(figure < np.inf, figure + tie_break, _PENALTY + cost)
        return np.asarray(total + _PENALTY * demerits(space, designs))

    return Scoring(
        score,
        np.add,
        is_cost_index=objective.is_cost and problem.prices is None,
        is_monotonic=objective.is_provable,
    )


def by_cost(problem: Problem) -> Scoring:
    return by_sum(problem, COST)


def by_worst_stage(objective: Objective) -> Scoring:
    """The objective alone. A figure that is not known scores one penalty."""

    def score(space: Space, designs: Sheet) -> NDArray[Any]:
        figure = objective.to_minimise(objective.figures(space, designs))
        return np.asarray(np.minimum(figure, _PENALTY))

    return Scoring(score, np.maximum, is_monotonic=objective.is_provable)
