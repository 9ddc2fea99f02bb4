"""The lightest chain for a route round several shafts, and the size of any layout's wheels."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from knowledge.multi_shaft.figures import RouteFigures, route_figures
from knowledge.multi_shaft.path import Station
from knowledge.multi_shaft.route import Route, route
from knowledge.roller_chain import ROLLER_CHAIN
from optimizer.problem import Choice, Problem
from optimizer.ranking import Entry, entries
from optimizer.space import Space
from optimizer.why.misses import nearest_row


def outsides_mm(space: Space, stations: Sequence[Station]) -> list[tuple[float, ...]]:
    """For each size, each wheel's outside diameter, by the family's formula for a driver."""
    wheel, count = space.family.wheel, len(space.sizes)
    sizes = np.array([getattr(station, wheel) for station in stations], float)
    rows = np.repeat(np.arange(count), len(stations))
    wheels = space.sizes.extend(rows, **{f"driver_{wheel}": np.tile(sizes, count)})
    return list(map(tuple, wheels["driver_outside_mm"].reshape(count, len(stations)).tolist()))


def _links_of_a_pair(problem: Problem, stations: Sequence[Station]) -> dict[int, int]:
    """For each size, the links that any drive of two sprockets gets at these centres."""
    if len(stations) > 2:
        return {}
    choice = (problem.choice or Choice())._replace(wheels=(stations[0].teeth, stations[1].teeth))
    space = Space(replace(problem, choice=choice), ROLLER_CHAIN)
    designs = space.designs(space.pairs())
    return dict(zip(designs["size"].tolist(), map(int, designs["links"]), strict=True))


def lightest_chain(problem: Problem, stations: Sequence[Station]) -> tuple[Entry, Route] | None:
    """The lightest that passes, or else the nearest miss. None if no size can take the route."""
    space = Space(problem, problem.families[0])
    pitches, of_a_pair = space.sizes["pitch_mm"].tolist(), _links_of_a_pair(problem, stations)
    wanted = [of_a_pair.get(size, 0) for size in space.sizes["size"].tolist()]
    builds = list(zip(pitches, outsides_mm(space, stations), wanted, strict=True))
    routes = {build: route(stations, *build) for build in set(builds)}
    ways = {row: way for row, build in enumerate(builds) if (way := routes[build])}
    if not ways:
        return None
    stock, sizes = space.catalogue.wheels, space.sizes["size"]
    figures = [route_figures(stations, way, stock.of(sizes[row])) for row, way in ways.items()]
    columns = dict(zip(RouteFigures._fields, np.array(figures, float).T, strict=True))
    links = np.array([way.links for way in ways.values()], float)
    wheels = space.sizes.extend(np.array(list(ways)), **columns)
    designs = wheels.extend(np.arange(len(ways)), links=links)
    best = nearest_row(designs, designs["mass_kg_m"])
    return entries(space, designs, best)[0], list(ways.values())[int(best[0])]
