"""Standardisation: one design for each duty, so that a plant's store stocks few parts."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from optimizer.keys import demerits
from optimizer.milp import Model, Solved, Terms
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
    searches = [search for search in searches if len(search.feasible)]
    costs = _eligible_costs(searches)
    cheapest = min(cost.min() for cost in costs)
    # Past this, the cheapest design would be better even if each of its parts were new.
    dearest = math.inf if goal.max_parts else cheapest + 3 * goal.part_cost
    by_parts: dict[frozenset[str], Candidate] = {}
    for search, cost in zip(searches, costs, strict=True):
        for candidate in _candidates_up_to(dearest, search, cost):
            known = by_parts.get(candidate.parts)
            if known is None or candidate.cost < known.cost:
                by_parts[candidate.parts] = candidate
    return sorted(by_parts.values(), key=lambda candidate: candidate.cost)


def _eligible_costs(searches: Sequence[Search]) -> list[NDArray[Any]]:
    """Infinite for a design with no price, or with more demerits than some other has."""
    fewest = min(demerits(search.space, search.feasible).min() for search in searches)
    costs = []
    for search in searches:
        cost = cost_of(search.space, search.feasible)
        is_eligible = (demerits(search.space, search.feasible) == fewest) & ~np.isnan(cost)
        costs.append(np.where(is_eligible, cost, np.inf))
    return costs


def _candidates_up_to(dearest: float, search: Search, costs: NDArray[Any]) -> Iterator[Candidate]:
    family, rows = search.space.family, np.flatnonzero(np.isfinite(costs) & (costs <= dearest))
    if family.parts[0].unit:  # sold by the metre: every length is the same part
        rows = rows[best_in_groups(search.feasible.index[rows], costs[rows])]
    if not len(rows):
        return
    designs = search.feasible.pick(rows)

    def cells(name: str) -> list[Any]:
        return list(designs.column(name).tolist()) if name else [None] * len(rows)

    wheels = zip(cells(f"driver_{family.wheel}"), cells(f"driven_{family.wheel}"), strict=True)
    choices = map(Choice, cells("designation"), cells(family.variant), wheels, cells(family.length))
    names = zip(*(part_names(part, designs) for part in family.parts if part.stocked), strict=True)
    for cost, parts, choice in zip(costs[rows].tolist(), names, choices, strict=True):
        yield Candidate(cost, frozenset(parts), family.name, choice)


def stocked(design: Entry) -> list[str]:
    """The names of the parts that a store would keep for it."""
    parts = (part for part in design.space.family.parts if part.stocked)
    return [part_names(part, design.sheet)[design.row] for part in parts]


def parts_in(plan: Sequence[Candidate]) -> set[str]:
    return {part for candidate in plan for part in candidate.parts}


def standardise(duties: Sequence[Sequence[Candidate]], goal: Goal) -> Plan:
    """Each duty's candidates come cheapest first."""

    def total(plan: Sequence[Candidate]) -> float:
        return math.fsum(candidate.cost for candidate in plan) + goal.part_cost * len(
            parts_in(plan)
        )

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
        for candidate in duty:
            shared = frozenset(part for part in candidate.parts if users[part] > 1)
            rivals = (cheapest_with.get(part) for part in (None, *candidate.parts))
            beaten = not goal.max_parts and any(
                rival.cost + goal.part_cost * len(rival.parts - candidate.parts) < candidate.cost
                for rival in rivals
                if rival
            )
            if not beaten:
                kept.setdefault((shared, len(candidate.parts - shared)), candidate)
                cheapest_with = dict.fromkeys(candidate.parts, candidate) | cheapest_with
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


def _choose_one(model: Model, pool: Sequence[Candidate], stock: Mapping[str, Any]) -> Terms:
    """Requires one of a duty's candidates, with all its parts in stock. Gives what it costs."""
    shares = [(model.share(), candidate) for candidate in pool]
    model.require(((share, 1) for share, _ in shares), equals=1)
    using: dict[str, list[tuple[object, float]]] = {}
    for share, candidate in shares:
        for part in sorted(candidate.parts):
            using.setdefault(part, []).append((share, 1))
    for part, terms in using.items():
        model.require([*terms, (stock[part], -1)])
    return [(share, candidate.cost) for share, candidate in shares]


def _solve(pools: list[list[Candidate]], goal: Goal) -> tuple[list[Candidate] | None, Solved]:
    """Facility location. Once the stock is fixed, each duty's cheapest design follows."""
    model = Model()
    stock = {part: model.binary() for part in sorted(_users(pools))}
    costs = [(held, goal.part_cost) for held in stock.values()]
    for pool in pools:
        costs += _choose_one(model, pool, stock)
    if goal.max_parts:
        model.require(((held, 1) for held in stock.values()), at_most=goal.max_parts)
    solved = model.minimise(costs, goal.seconds)
    if not solved.found:
        return None, solved
    kept = {part for part, variable in stock.items() if model.chosen(variable)}
    return [min((c for c in p if c.parts <= kept), key=lambda c: c.cost) for p in pools], solved
