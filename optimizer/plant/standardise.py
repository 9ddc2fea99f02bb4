"""Standardisation: one design for each duty, so that a plant's store stocks few parts."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from optimizer.keys import demerits
from optimizer.milp import Model, Solved
from optimizer.objectives import cost_of
from optimizer.pricing import part_names
from optimizer.problem import Choice
from optimizer.ranking import Entry
from optimizer.search import Search
from optimizer.space import best_in_groups

MOST_CANDIDATES = 20_000
"""The most that one model holds, over all duties. Past it the optimum is no longer claimed."""


class Candidate(NamedTuple):
    cost: float
    parts: frozenset[str]
    family: str = ""
    choice: Choice | None = None


class Goal(NamedTuple):
    part_cost: float
    max_parts: int | None
    seconds: float


class Plan(NamedTuple):
    chosen: list[Candidate] | None
    """None if no plan was found within `max_parts`."""
    optimal: bool
    gap: float | None
    """How far from the solver's bound, as a share."""
    pruned: bool
    timed_out: bool


def candidates(searches: Sequence[Search], goal: Goal) -> list[Candidate]:
    """A duty's cheapest priced design for each set of parts, cheapest first.

    Designs with a warning that would have lost them the ranking are left out.
    """
    found: dict[frozenset[str], Candidate] = {}
    costs = [cost_of(search.space, search.feasible) for search in searches]
    marks = [demerits(search.space, search.feasible) for search in searches]
    fewest = min(each.min() for each in marks if len(each))
    costs = [
        np.where((each == fewest) & ~np.isnan(cost), cost, np.inf)
        for each, cost in zip(marks, costs, strict=True)
    ]
    dearest = min(cost.min(initial=np.inf) for cost in costs)
    # Past this, the cheapest design would be better even if each of its parts were new.
    dearest = math.inf if goal.max_parts else dearest + 3 * goal.part_cost
    for search, cost in zip(searches, costs, strict=True):
        family, rows = search.space.family, np.flatnonzero(np.isfinite(cost) & (cost <= dearest))
        if family.parts[0].unit:  # sold by the metre: every length is the same part
            rows = rows[best_in_groups(search.feasible.index[rows], cost[rows])]
        if not len(rows):
            continue
        designs = search.feasible.pick(rows)
        names = [part_names(part, designs) for part in family.parts if part.stocked]
        keys = ("designation", f"driver_{family.wheel}", f"driven_{family.wheel}", family.length)
        variants = designs[family.variant].tolist() if family.variant else [None] * len(rows)
        columns = zip(*(designs[key].tolist() for key in keys), variants, strict=True)
        for each, parts, row in zip(
            cost[rows].tolist(), zip(*names, strict=True), columns, strict=True
        ):
            if (known := found.get(frozenset(parts))) is None or each < known.cost:
                choice = Choice(row[0], row[4], (row[1], row[2]), row[3])
                found[frozenset(parts)] = Candidate(each, frozenset(parts), family.name, choice)
    return sorted(found.values(), key=lambda candidate: candidate.cost)


def stocked(design: Entry) -> list[str]:
    """The names of the parts that a store would keep for it."""
    parts = (part for part in design.space.family.parts if part.stocked)
    return [part_names(part, design.sheet)[design.row] for part in parts]


def parts_in(plan: Sequence[Candidate]) -> set[str]:
    return {part for candidate in plan for part in candidate.parts}


def standardise(duties: Sequence[Sequence[Candidate]], goal: Goal) -> Plan:
    """Each duty's candidates come cheapest first."""

    def total(plan: Sequence[Candidate]) -> float:
        return math.fsum(each.cost for each in plan) + goal.part_cost * len(parts_in(plan))

    pools = _undominated(duties, goal)
    pruned = sum(map(len, pools)) > MOST_CANDIDATES
    if pruned:
        pools = _most_promising(pools, goal)
    plan, solved = _solve(pools, goal)
    as_they_were = [duty[0] for duty in duties]
    plans = [
        p for p in (plan, as_they_were) if p and len(parts_in(p)) <= (goal.max_parts or math.inf)
    ]
    best = min(plans, key=total, default=None)
    gap = None
    if best and solved.found and math.isfinite(solved.bound):
        gap = 0.0 if solved.proven else max(0.0, 1 - solved.bound / total(best))
    return Plan(best, solved.proven and not pruned, gap, pruned, timed_out=not solved.proven)


def _users(pools: Sequence[Sequence[Candidate]]) -> Counter[str]:
    return Counter(part for pool in pools for part in parts_in(pool))


def _undominated(duties: Sequence[Sequence[Candidate]], goal: Goal) -> list[list[Candidate]]:
    """Drops only candidates that no best plan needs.

    Candidates that differ just in parts that no other duty could use are as good as the cheapest
    of them. And with no cap on parts, one is no use if another wins even by stocking anew all the
    parts in which they differ; that is tested against the cheapest that shares each part.
    """
    users, pools = _users(duties), []
    for duty in duties:
        kept: dict[tuple[frozenset[str], int], Candidate] = {}
        cheapest_with: dict[str | None, Candidate] = {None: duty[0]}
        for each in duty:
            shared = frozenset(part for part in each.parts if users[part] > 1)
            rivals = (cheapest_with.get(part) for part in (None, *each.parts))
            beaten = not goal.max_parts and any(
                rival.cost + goal.part_cost * len(rival.parts - each.parts) < each.cost
                for rival in rivals
                if rival
            )
            if not beaten:
                kept.setdefault((shared, len(each.parts - shared)), each)
                cheapest_with = dict.fromkeys(each.parts, each) | cheapest_with
        pools.append(list(kept.values()))
    return pools


def _most_promising(pools: list[list[Candidate]], goal: Goal) -> list[list[Candidate]]:
    """The cheapest of each duty, and then those that are cheap and whose parts many could share."""
    users, most = _users(pools), max(MOST_CANDIDATES // len(pools), 2)
    kept = []
    for pool in pools:
        weight = goal.part_cost if not goal.max_parts else 10 * pool[0].cost
        ranked = sorted(
            pool[1:], key=lambda c: c.cost + math.fsum(weight / users[p] for p in c.parts)
        )
        kept.append([pool[0], *ranked[: most - 1]])
    return kept


def _solve(pools: list[list[Candidate]], goal: Goal) -> tuple[list[Candidate] | None, Solved]:
    """Facility location. Once the stock is fixed, each duty's cheapest design follows."""
    model = Model()
    stock = {part: model.binary() for part in sorted(_users(pools))}
    costs = [(held, goal.part_cost) for held in stock.values()]
    for pool in pools:
        shares = [model.share() for _ in pool]
        costs += zip(shares, (each.cost for each in pool), strict=True)
        model.require(((share, 1) for share in shares), equals=1)
        using: dict[str, list[tuple[object, float]]] = {}
        for share, each in zip(shares, pool, strict=True):
            for part in sorted(each.parts):
                using.setdefault(part, []).append((share, 1))
        for part, terms in using.items():
            model.require([*terms, (stock[part], -1)])
    if goal.max_parts:
        model.require(((held, 1) for held in stock.values()), at_most=goal.max_parts)
    solved = model.minimise(costs, goal.seconds)
    if not solved.found:
        return None, solved
    kept = {part for part, variable in stock.items() if model.chosen(variable)}
    return [min((c for c in p if c.parts <= kept), key=lambda c: c.cost) for p in pools], solved
