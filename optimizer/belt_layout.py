"""The belt for a path round several pulleys: its section, its width and its stock length."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from knowledge.declare import ROUNDING, value_of
from knowledge.multi_shaft.belt_figures import path_figures, station_figures
from knowledge.multi_shaft.belt_path import (
    Build,
    Drawn,
    Laid,
    along_its_spans,
    as_drawn,
    build_of,
    drawn_path,
    laid,
    travel_mm,
)
from knowledge.multi_shaft.belt_rules import NEAR_LENGTH, SLIDE_ROOM, WRAP
from knowledge.multi_shaft.path import Fault, Station
from knowledge.sheet import Sheet
from optimizer.keys import sort_keys
from optimizer.layout import outsides_mm
from optimizer.problem import Problem
from optimizer.ranking import Entry, entries
from optimizer.space import Space, best_in_groups
from optimizer.why.misses import nearest_row

SHORTER, LONGER = 1, 3
"""How many stock lengths are tried on each side of the path. An idler may need a longer belt."""
_STEP = 0.02
"""Between the lengths that are tried of a belt that is joined to order."""


class Found(NamedTuple):
    entry: Entry
    build: Build
    way: Laid
    failures: int
    """How many rules it fails."""


class Unlaid(NamedTuple):
    """No belt can be set on the path. This is the path of the slightest section, or its fault."""

    build: Build
    path: Drawn | Fault


class _Setting(NamedTuple):
    way: Laid
    figures: dict[str, float]


class _Candidate(NamedTuple):
    row: int
    build: Build
    way: Laid
    figures: dict[str, float]


def best_belt(problem: Problem, kind: str, stations: Sequence[Station]) -> Found | Unlaid:
    """The cheapest that passes, or else the nearest miss. The problem has that kind's family."""
    is_named = bool(problem.choice and problem.choice.length)
    problem = problem.changed(station_figures(stations) | {"length_is_named": is_named})
    space = Space(problem, problem.families[0])
    sizes = zip(space.sizes["size"], outsides_mm(space, stations), strict=True)
    builds = [build_of(kind, space.catalogue.rows[size], outsides) for size, outsides in sizes]
    paths = {build: drawn_path(stations, build) for build in set(builds)}
    candidates = list(_candidates(space, stations, builds, paths))
    if not candidates:
        slightest = min(paths)
        return Unlaid(slightest, paths[slightest])
    designs = _designs(space, candidates)
    rows = _best_lengths(designs, candidates, len(stations))
    of_each_size = designs.keep(rows)
    best = rows[nearest_row(of_each_size, *sort_keys(space, of_each_size))]
    (entry,), chosen = entries(space, designs, best), candidates[int(best[0])]
    failures = sum(bool(np.any(rule.broken(entry.sheet))) for rule in designs.rules.limits)
    return Found(entry, chosen.build, chosen.way, failures)


def _lengths(space: Space, size: int, path_mm: float) -> list[float]:
    if space.problem.choice and space.problem.choice.length:
        return [space.problem.choice.length]
    if space.family.joined_to_order:
        return [math.ceil(path_mm * (1 + _STEP * step) - 1e-6) for step in range(LONGER + 1)]
    stock = space.catalogue.lengths.of(size)
    place = bisect_left(stock, path_mm)
    return stock[max(place - SHORTER, 0) : place + LONGER]


def _setting(
    stations: Sequence[Station],
    build: Build,
    drawn: Drawn,
    length_mm: float,
    friction: float | None,
    least_wrap_deg: float,
) -> _Setting | None:
    """On the slide that tightens fastest; or, if that costs a wrap that is needed, along a span."""

    def figures(way: Laid) -> dict[str, float]:
        return path_figures(stations, build, way, friction)

    def wraps_enough(of_a_path: dict[str, float]) -> bool:
        return of_a_path[WRAP.quantity] >= least_wrap_deg * (1 - ROUNDING)

    if not (way := laid(drawn, length_mm)):
        return None
    usual = _Setting(way, figures(way))
    if (
        len(stations) == 2
        or wraps_enough(usual.figures)
        or not wraps_enough(figures(as_drawn(drawn)))
    ):
        return usual
    ways = filter(None, (laid(slide, length_mm) for slide in along_its_spans(drawn)))
    others = (_Setting(other, figures(other)) for other in ways)
    return next((other for other in others if wraps_enough(other.figures)), usual)


def _candidates(
    space: Space,
    stations: Sequence[Station],
    builds: Sequence[Build],
    paths: dict[Build, Drawn | Fault],
) -> Iterator[_Candidate]:
    """Sizes that differ only in width share their geometry, which is worked out once."""
    known = space.family.rules.quantities
    name = next((name for name in ("friction", "wedge_friction") if name in known), None)
    frictions = space.sizes.column(name).tolist() if name else [None] * len(builds)
    least_wrap_deg = value_of(WRAP.at_least, space.duty) or 0

    @cache
    def set_for(build: Build, length_mm: float, friction: float | None) -> _Setting | None:
        drawn = paths[build]
        assert isinstance(drawn, Drawn)
        return _setting(stations, build, drawn, length_mm, friction, least_wrap_deg)

    for row, (size, build) in enumerate(zip(space.sizes["size"].tolist(), builds, strict=True)):
        if isinstance(drawn := paths[build], Drawn):
            for length_mm in _lengths(space, size, drawn.length_mm):
                if setting := set_for(build, length_mm, frictions[row]):
                    yield _Candidate(row, build, *setting)


def _designs(space: Space, candidates: Sequence[_Candidate]) -> Sheet:
    columns = {
        name: np.array([candidate.figures[name] for candidate in candidates], float)
        for name in candidates[0].figures
    }
    wheels = space.sizes.extend(np.array([candidate.row for candidate in candidates]), **columns)
    lengths = np.array([candidate.way.length_mm for candidate in candidates], float)
    designs = wheels.extend(np.arange(len(candidates)), length_mm=lengths)
    ways = {id(candidate.way): candidate.way for candidate in candidates}

    @cache
    def travel(way: int, allowance_mm: float) -> float:
        return travel_mm(ways[way], allowance_mm)

    for name, allowance, sign in (
        ("back_travel_mm", "slackening_mm", -1),
        ("on_travel_mm", "take_up_mm", 1),
    ):
        allowances = zip(candidates, np.nan_to_num(designs.column(allowance)).tolist(), strict=True)
        designs.values[name] = np.array([travel(id(c.way), sign * mm) for c, mm in allowances])
    return designs


def _best_lengths(designs: Sheet, candidates: Sequence[_Candidate], wheels: int) -> np.ndarray:
    """For each size, the length that moves the wheel least, of those with the least amiss."""
    misfit, cramped = np.zeros(len(designs), bool), np.zeros(len(designs), bool)
    for rule in designs.rules.limits:
        if rule.layout:
            misfit |= rule.broken(designs)
    if wheels > 2:
        cramped |= SLIDE_ROOM.ill_advised(designs)
    moves = [
        abs(way.circles[way.drawn.moved].centre - way.drawn.circles[way.drawn.moved].centre)
        for _row, _build, way, _figures in candidates
    ]
    sizes = np.array([candidate.row for candidate in candidates])
    far = np.broadcast_to(NEAR_LENGTH.ill_advised(designs), len(designs))
    return best_in_groups(sizes, misfit, cramped, far, np.array(moves))
