"""The lightest chain for a route round several shafts."""

import math
from collections.abc import Sequence

import numpy as np

from knowledge.chain.sprockets import outside_diameter_mm
from knowledge.multi_shaft.route import Route, Station, route
from optimizer.problem import Problem
from optimizer.ranking import Entry, entries
from optimizer.space import Space
from optimizer.why.misses import nearest_row


def lightest_chain(problem: Problem, stations: Sequence[Station]) -> tuple[Entry, Route] | None:
    """The lightest that passes, or else the nearest miss. None if no size can take the route."""
    space = Space(problem, problem.families[0])
    pitches = space.sizes["pitch_mm"].tolist()
    routes = {pitch: route(stations, pitch) for pitch in set(pitches)}
    rows = [(row, way) for row, pitch in enumerate(pitches) if (way := routes[pitch])]
    if not rows:
        return None
    figures = [_figures(space, stations, row, way) for row, way in rows]
    columns = {name: np.array([each[name] for each in figures], float) for name in figures[0]}
    links = columns.pop("links")
    wheels = space.sizes.extend(np.array([row for row, _ in rows]), **columns)
    designs = wheels.extend(np.arange(len(rows)), links=links)
    best = nearest_row(designs, designs["mass_kg_m"])
    return entries(space, designs, best)[0], rows[int(best[0])][1]


def _figures(space: Space, stations: Sequence[Station], row: int, way: Route) -> dict[str, float]:
    teeth, wraps = [each.teeth for each in stations], [math.degrees(wrap) for wrap in way.wraps]
    driven = [number for number, each in enumerate(stations) if number and each.power_kw]
    stock = space.catalogue.wheels.of(space.sizes["size"][row])
    centres = [circle.centre for circle in way.circles]
    return {
        "links": way.links,
        "sprockets": len(stations),
        "driver_teeth": teeth[0],
        "driven_teeth": teeth[driven[0]],
        "small_teeth": min(teeth),
        "large_teeth": max(teeth),
        "teeth_sum": sum(teeth),
        "missing_teeth": next((count for count in teeth if count not in stock), 0),
        "large_outside_mm": float(outside_diameter_mm(space.sizes["pitch_mm"][row], max(teeth))),
        "taut_centre_mm": max(
            abs(b - a) for a, b in zip(centres, [*centres[1:], centres[0]], strict=True)
        ),
        "wrap_deg": min(wraps) if len(stations) == 2 else wraps[0],
        "driven_wrap_deg": min(wraps[number] for number in driven),
        "teeth_engaged": min(count * wrap / 360 for count, wrap in zip(teeth, wraps, strict=True)),
    }
