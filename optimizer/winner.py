"""The one best design, for a caller that needs no ranking and no counts."""

import math
from collections import Counter

import numpy as np

from knowledge.sheet import Sheet
from optimizer.keys import sort_keys
from optimizer.problem import Problem
from optimizer.ranking import Entry, best_of_each_size, entries, in_order
from optimizer.search import hopeful_pairs, passing, search_all
from optimizer.space import Space, best_in_groups

_FIRST_TRIED = 40


def winner(problem: Problem, dearest: float = math.inf) -> Entry | None:
    """The same as a ranking's first. Designs that cost more than `dearest` may be passed over.

    By the cost index, a pair of wheels costs least at its shortest length. So the cheapest pairs
    are tried first, and the rest only if they could still win.
    """
    if not problem.objective.is_cost or problem.prices:
        return next(iter(best_of_each_size(search_all(with_yardstick(problem)))), None)
    leaders: list[Entry] = []
    for family in problem.families:
        space = Space(problem, family).without_barred_sizes()
        pairs = space.pairs()
        if len(pairs) and (bound := min(dearest, _to_beat(leaders))) < math.inf:
            pairs = pairs.keep(~(pairs["wheels_cost"] > bound))
        if not len(pairs := hopeful_pairs(space, pairs)):
            continue
        if space.one_length:  # there is little to spare
            leaders += _best_of(space, pairs, min(dearest, _to_beat(leaders)))
            continue
        least = np.fmax(space.shortest(pairs).column("cost"), 0)
        order = np.argsort(least, kind="stable")
        for rows in (order[:_FIRST_TRIED], order[_FIRST_TRIED:]):
            bound = min(dearest, _to_beat(leaders))
            rows = rows[least[rows] <= bound + 1e-6]
            leaders += _best_of(space, pairs.keep(np.sort(rows)), bound) if len(rows) else []
    return next(iter(in_order(leaders)), None)


def with_yardstick(problem: Problem) -> Problem:
    """For one stage: ready to be ranked within its budget, if its objective has one."""
    cheapest = winner(problem.by_cost()) if problem.objective.has_budget else None
    return problem.counted_from([cheapest.key] if cheapest else [])


def _to_beat(leaders: list[Entry]) -> float:
    """A design with demerits can be beaten at any cost."""
    return min((e.key.objective for e in leaders if not e.key.demerits), default=math.inf)


def _best_of(space: Space, pairs: Sheet, dearest: float) -> list[Entry]:
    leaders = []
    for some in space.portions(pairs):
        designs = space.designs(some)
        if len(designs) and dearest < math.inf:
            designs = designs.keep(~(designs.column("cost") > dearest + 1e-6))
        if len(designs) and len(designs := passing(designs, Counter())):
            keys = *sort_keys(space, designs), space.catalogue.groups[designs["size"]]
            leaders += entries(space, designs, best_in_groups(np.zeros(len(designs), int), *keys))
    return leaders
