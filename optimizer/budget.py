"""What more money buys, for an objective that has a budget."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from optimizer.keys import best_for_the_money, sort_keys
from optimizer.problem import Problem
from optimizer.ranking import Entry, entries
from optimizer.search import Search

DEFAULT_BUDGET = 2
_BUDGETS = (1, 1.5, 2, 3, 5, math.inf)
_WORTH_A_STEP = 0.1
"""The least gain over the step before, as a share of its figure."""


class Rung(NamedTuple):
    budget: float | None
    stages: Sequence[Entry]


def ladder(problem: Problem, searches: Sequence[Search]) -> list[Rung]:
    """The best design for each of a few budgets, the problem's own among them."""
    if (yardstick := problem.yardstick) is None:
        return []
    front: list[Entry] = []
    for space, designs in ((s.space, s.feasible) for s in searches if len(s.feasible)):
        rows = best_for_the_money(sort_keys(space, designs), yardstick)
        front += entries(space, designs, rows) if len(rows) else []
    own, last = problem.budget or math.inf, math.inf
    rungs: list[Rung] = []
    for budget in sorted({*_BUDGETS, own}):
        within = [entry for entry in front if entry.key.cost <= budget * yardstick.cost + 1e-6]
        if not within:
            continue
        best = min(within, key=lambda entry: entry.key._replace(demerits=0))
        gain = last - best.key.objective
        if not rungs or gain > (0 if budget == own else _WORTH_A_STEP * abs(last)):
            rungs.append(Rung(budget if budget < math.inf else None, [best]))
            last = best.key.objective
    return rungs
