"""Why a design lost: the nearest miss, and the nearest design that passes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from knowledge.declare import Level, Verdict
from knowledge.family import Family
from knowledge.sheet import Sheet
from optimizer.keys import UNSUITED, sort_keys
from optimizer.problem import Problem
from optimizer.ranking import Entry, best_of_each_size, entries
from optimizer.search import Search, search_all
from optimizer.space import ANY_RATIO, Space, best_in_groups

_NEAR_PCT = 2
"""Pairs within so many points of the least speed error are all looked at for a nearest miss."""


class AlsoRan(NamedTuple):
    """Why one size is not the winner: a rule that its nearest miss fails, or its place."""

    family: Family
    designation: str
    verdict: Verdict | None = None
    place: int | None = None
    entry: Entry | None = None
    values: Mapping[str, Any] | None = None
    """For a family that is ruled out, the duty's figures, which say why."""


def _shortfalls(designs: Sheet) -> NDArray[Any]:
    """One row for each rule, one column for each design."""
    table = np.empty((len(designs.rules.limits), len(designs)))
    for row, rule in enumerate(designs.rules.limits):
        table[row] = rule.shortfall(designs)
    return table


def _nearest(groups: NDArray[Any], shortfalls: NDArray[Any], *ties: NDArray[Any]) -> NDArray[Any]:
    """Nearest is fewest rules failed, then least past their limits."""
    failed, past = (shortfalls > 0).sum(axis=0), np.round(shortfalls.sum(axis=0), 7)
    return best_in_groups(groups, failed, past, *ties)


def nearest_row(designs: Sheet, *ties: NDArray[Any]) -> NDArray[Any]:
    """The one row that comes nearest to passing; among those that pass, the least by `ties`."""
    return _nearest(np.zeros(len(designs), int), _shortfalls(designs), *ties)


def best_or_nearest(search: Search) -> Entry | None:
    """The best design of a search if any passes; else the nearest miss; None if it was empty."""
    if len(search.feasible):
        return best_of_each_size([search])[0]
    designs = search.space.designs(
        search.pairs if len(search.pairs) else _nearest_ratios(search.space)
    )
    if not len(designs):
        return None
    return entries(search.space, designs, nearest_row(designs, *sort_keys(search.space, designs)))[
        0
    ]


def _nearest_ratios(space: Space) -> Sheet:
    """Where no pair of wheels gives the speed: those of each size that come nearest."""
    pairs = space.pairs(ANY_RATIO)
    error = pairs["speed_error_pct"]
    least = np.full(len(space.sizes), np.inf)
    np.minimum.at(least, pairs.index, error)
    return pairs.keep(np.flatnonzero(error <= least[pairs.index] + _NEAR_PCT))


def _misses(search: Search, sizes: NDArray[Any], *, as_one: bool = False) -> list[AlsoRan]:
    """The nearest miss of each designation among `sizes`, or of them all."""
    space = search.space
    pairs = search.pairs.keep(np.flatnonzero(sizes[search.pairs.index]))
    pairs = pairs.keep(np.flatnonzero(space.counts(pairs)))
    if not len(pairs):
        return []
    designs = space.designs(pairs) if space.one_length else space.longest(pairs)
    shortfalls = _shortfalls(designs)
    rows = _nearest(space.catalogue.groups[designs["size"]] * (not as_one), shortfalls)
    losses = []
    for row in rows[np.argsort(-designs["mass_kg_m"][rows], kind="stable")]:
        rule = designs.rules.limits[shortfalls[:, row].argmax()]
        read = {name: designs[name] for name in (*rule.inputs, "designation")}
        one = {k: v[row].item() if isinstance(v, np.ndarray) else v for k, v in read.items()}
        losses.append(AlsoRan(space.family, one["designation"], rule.judge(one)))
    return losses


def closest(search: Search) -> list[AlsoRan]:
    """Why a whole family has no design: what rules it out, or its one nearest miss, if any."""
    space = search.space
    if space.ruled_out:
        return [AlsoRan(space.family, "", space.ruled_out, values=space.duty_figures())]
    if not len(search.pairs):
        search = search._replace(pairs=_nearest_ratios(space))
    return _misses(search, np.ones(len(space.sizes), bool), as_one=True)


def losses(searches: Sequence[Search], ranking: Sequence[Entry]) -> list[AlsoRan]:
    """Each family with no design, then each size smaller or lighter than the winner's."""
    families = [loss for search in searches if not len(search.feasible) for loss in closest(search)]
    winner = ranking[0]
    search = next(search for search in searches if search.space is winner.space)
    sizes, groups = search.space.sizes, search.space.catalogue.groups
    smaller = sizes["section_mm"] < winner.value("section_mm")
    smaller |= sizes["mass_kg_m"] < winner.value("mass_kg_m")
    for rule, level in sizes.rules.limit_levels.items():
        if level is Level.SIZE:
            smaller &= ~np.asarray(rule.broken(sizes))
    group_of, passed = groups[sizes["size"]], []
    for place, entry in enumerate(ranking, 1):
        if entry.space is winner.space:
            same = group_of == groups[entry.value("size")]
            if place > 1 and (smaller & same).any():
                passed.append(
                    AlsoRan(entry.space.family, entry.value("designation"), None, place, entry)
                )
            smaller &= ~same
    return [*families, *_misses(search, smaller), *passed]


def variants_of(problem: Problem) -> list[float]:
    """The numbers of belts or ribs, or the widths, in which the size chosen is made."""
    (family,), choice = problem.families, problem.choice
    if not (family.variant and choice):
        return []
    rows = family.catalogue(problem.given).rows
    own = [row for row in rows if row["designation"] == choice.designation]
    return sorted({*(row[family.variant] for row in own), *own[0].get("made_to_order", ())})


def least_that_carries(problem: Problem) -> float | None:
    """The least variant of one whole drive that is not overloaded, whatever else it fails."""
    for variant in variants_of(problem):
        assert problem.choice is not None
        (search,) = search_all(replace(problem, choice=problem.choice._replace(variant=variant)))
        entry = best_or_nearest(search)
        rules = [rule for rule in search.space.family.rules.limits if rule.overloads]
        if entry and not any(np.any(rule.broken(entry.sheet)) for rule in rules):
            return variant
    return None


def nearest_passing(miss: Entry, search: Search) -> Entry | None:
    """The feasible design that differs least from what the user named, by our own measure.

    Another section counts most, then strands or belts, then wheels, then length.
    """
    feasible, family, named = search.feasible, search.space.family, miss.space.problem.choice
    if not len(feasible) or named is None:
        return None
    weights = {"section_mm": 1.0}
    if named.variant or not family.variant:
        weights[family.variant or "wheel_rows"] = 0.5
    if named.both_wheels:
        weights |= {f"driver_{family.wheel}": 0.4, f"driven_{family.wheel}": 0.4}
    if named.length:
        weights[family.length] = 0.2
    change = 1.0 * (feasible["section"] != miss.value("section"))
    for name, weight in weights.items():
        change = change + weight * abs(np.log(feasible[name] / miss.value(name)))
    keys = sort_keys(search.space, feasible)
    is_unsuited = keys.demerits >= UNSUITED
    row = best_in_groups(np.zeros(len(feasible), int), is_unsuited, np.round(change, 7), *keys)
    return entries(search.space, feasible, row)[0]
