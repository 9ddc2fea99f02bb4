"""Cost against width against life, and rating against speed."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from optimizer.objectives import cost_of
from optimizer.problem import Problem
from optimizer.search import Search
from optimizer.space import Space, best_in_groups, front_of


class Contest(NamedTuple):
    """Every feasible design that has a cost. An unknown life counts as none."""

    family: NDArray[Any]
    size: NDArray[Any]
    cost: NDArray[Any]
    width: NDArray[Any]
    life: NDArray[Any]

    @classmethod
    def of(cls, searches: Sequence[Search]) -> "Contest":
        parts = [
            np.array([
                np.full(len(search.feasible), number),
                search.feasible.column("size"),
                cost_of(search.space, search.feasible),
                search.feasible.column("width_mm"),
                np.nan_to_num(search.feasible.column("life_h")),
            ])
            for number, search in enumerate(searches)
            if len(search.feasible)
        ]  # fmt: skip
        table = np.hstack([np.empty((len(cls._fields), 0)), *parts])
        has_cost = np.isfinite(cls(*table).cost)
        return cls(*table[:, has_cost])

    def beats(self, cost: float, width: float, life: float) -> bool:
        """Whether some design is at least as good on all three, and better on one."""
        gains = np.round([cost - self.cost, width - self.width, self.life - life], 6)
        return bool(((gains >= 0).all(axis=0) & (gains > 0).any(axis=0)).any())

    def front(self, worse: NDArray[Any]) -> NDArray[Any]:
        return front_of(self.cost, worse)

    def cheapest_of_each_size(self) -> NDArray[Any]:
        groups = self.family * (self.size.max(initial=0) + 1) + self.size
        return best_in_groups(groups.astype(int), self.cost)


def rating_curve(problem: Problem, speeds_rpm: NDArray[Any]) -> NDArray[Any]:
    """The rated power of one whole design at each driver speed; NaN where it may not run."""
    space = Space(problem, problem.families[0])
    pairs = space.pairs().keep(np.zeros(len(speeds_rpm), int))
    pairs.values["speed_rpm"] = speeds_rpm
    design = space.every_length(pairs)
    rated = np.where(design["rated_power_kw"] > 0, design["rated_power_kw"], np.nan)
    for rule in design.rules.limits:
        if rule.quantity in ("small_rpm", "speed_m_s"):
            rated = np.where(rule.broken(design), np.nan, rated)
    return rated
