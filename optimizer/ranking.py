"""Puts feasible designs in order."""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from knowledge.common.room import TRAVEL_ROOM
from knowledge.sheet import Rows, Sheet
from optimizer.keys import RankKey, demerits, sort_keys
from optimizer.objectives import COST
from optimizer.problem import Problem
from optimizer.search import Search
from optimizer.space import ROWS_AT_ONCE, Space, best_in_groups


class Entry(NamedTuple):
    """A design's place in a ranking, and where its row is."""

    key: RankKey
    space: Space
    sheet: Sheet
    row: int

    def value(self, name: str) -> Any:
        value = self.sheet[name]
        return value.item(self.row) if isinstance(value, np.ndarray) else value

    @property
    def figure(self) -> float:
        """That of the objective; NaN if it is not known."""
        return float(self.space.problem.objective.figures(self.space, self.sheet)[self.row])


def entries(space: Space, designs: Sheet, rows: Rows) -> list[Entry]:
    picked = designs.pick(rows)
    columns = *sort_keys(space, picked), picked.column("designation"), np.arange(len(picked))
    keys = map(RankKey._make, zip(*(column.tolist() for column in columns), strict=True))
    return [Entry(key, space, picked, key.row) for key in keys]


def in_order(unranked: list[Entry]) -> list[Entry]:
    return sorted(unranked, key=lambda entry: entry.key)


def best_of_each_size(searches: Sequence[Search]) -> list[Entry]:
    best = []
    for search in searches:
        space, feasible = search.space, search.feasible
        if len(feasible):
            groups = space.catalogue.groups[feasible["size"]]
            best += entries(space, feasible, best_in_groups(groups, *sort_keys(space, feasible)))
    return in_order(best)


def every_design(searches: Sequence[Search], at_a_time: int) -> Iterator[list[Entry]]:
    """In order, in lots."""
    searches = [search for search in searches if len(search.feasible)]
    keys = [_keys_of_all(search) for search in searches]
    order = np.lexsort([np.concatenate(columns) for columns in zip(*keys, strict=True)][::-1])
    starts = np.cumsum([0, *(len(search.feasible) for search in searches)])
    del keys
    for first in range(0, len(order), at_a_time):
        rows = order[first : first + at_a_time]
        lot: dict[int, Entry] = {}
        for search, start, stop in zip(searches, starts, starts[1:], strict=False):
            places = np.flatnonzero((start <= rows) & (rows < stop))
            if len(places):
                own = entries(search.space, search.feasible, rows[places] - start)
                lot.update(zip(places.tolist(), own, strict=True))
        yield [lot[place] for place in sorted(lot)]


def _keys_of_all(search: Search) -> list[NDArray[Any]]:
    """Worked out in portions, so that only the keys themselves are held for every design."""
    space, designs = search.space, search.feasible
    rows = np.array_split(np.arange(len(designs)), 1 + len(designs) // ROWS_AT_ONCE)
    parts = [[*sort_keys(space, some := designs.keep(r)), some["size"]] for r in rows]
    *keys, size = (np.concatenate(columns) for columns in zip(*parts, strict=True))
    return [*keys, np.char.encode(space.catalogue.sizes["designation"], "utf-8")[size]]


def shortlist(ranking: Sequence[Entry], top: int) -> list[Entry]:
    """The first `top`, but with the best of each family among them; none is over budget."""
    ranking = [entry for entry in ranking if not entry.key.is_over_budget]
    champions = {entry.space.family: place for place, entry in reversed(list(enumerate(ranking)))}
    first = sorted(champions.values())
    places = [*first, *(place for place in range(len(ranking)) if place not in first)]
    return [ranking[place] for place in sorted(places[:top])]


def ranked_by(search: Search, rank: str) -> Search:
    """The same search, to be ranked by one objective alone, within any budget that it has."""
    problem = replace(search.space.problem, rank=rank, prefers_margin=False)
    if problem.objective.has_budget:
        cheapest = best_of_each_size([_posing(search, problem.by_cost())])[:1]
        problem = problem.counted_from(entry.key for entry in cheapest)
    return _posing(search, problem)


def _posing(search: Search, problem: Problem) -> Search:
    space = copy(search.space)
    space.problem = problem
    return search._replace(space=space)


def held_against(entry: Entry) -> list[str]:
    """The codes of the warnings that gave a design its demerits."""
    return [
        rule.code
        for rule in entry.sheet.rules.limits
        if (rule.ranks_last or rule.counts_against or rule is TRAVEL_ROOM)
        and np.broadcast_to(rule.ill_advised(entry.sheet), len(entry.sheet))[entry.row]
    ]


def put_lower(shown: Sequence[Entry]) -> list[tuple[int, Entry]]:
    """Those, with their places, that beat an earlier one on the very figure that is ranked by."""

    def looks_better(entry: Entry, earlier: Entry) -> bool:
        if entry.space.problem.objective.is_cost:  # the key's objective weighs margin too
            return entry.key.is_cheaper_than(earlier.key)
        return entry.key.objective < earlier.key.objective

    return [
        (place, entry)
        for place, entry in enumerate(shown, 1)
        if any(looks_better(entry, earlier) for earlier in shown[: place - 1])
    ]


def cheapest_passed_over(searches: Sequence[Search], winner: Entry) -> Entry | None:
    """The cheapest design, if it lost only for its thin margin."""
    if not winner.space.problem.weighs_margin:
        return None
    cheaper = []
    for search in searches:
        designs = search.feasible
        if len(designs):
            designs = designs.keep(designs.column("cost") < winner.key.cost - 1e-6)
        if len(designs):
            designs = designs.keep(demerits(search.space, designs) <= winner.key.demerits)
            cheaper.append(ranked_by(search._replace(feasible=designs), COST.name))
    return next(iter(best_of_each_size(cheaper)), None)
