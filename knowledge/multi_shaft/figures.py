"""The figures of a route that the rules read, in place of those of two sprockets."""

import math
from collections.abc import Container, Sequence
from typing import NamedTuple

from knowledge.multi_shaft.path import Station
from knowledge.multi_shaft.route import Route


class RouteFigures(NamedTuple):
    sprockets: int
    driver_teeth: int
    driven_teeth: int
    small_teeth: int
    large_teeth: int
    teeth_sum: int
    missing_teeth: int
    large_outside_mm: float
    taut_centre_mm: float
    wrap_deg: float
    driven_wrap_deg: float
    teeth_engaged: float


def teeth_engaged(stations: Sequence[Station], way: Route) -> list[float]:
    pairs = zip(stations, way.wraps, strict=True)
    return [station.teeth * wrap / math.tau for station, wrap in pairs]


def route_figures(
    stations: Sequence[Station], way: Route, stock_teeth: Container[float]
) -> RouteFigures:
    teeth = [station.teeth for station in stations]
    wraps_deg = [math.degrees(wrap) for wrap in way.wraps]
    driven = [place for place, station in enumerate(stations) if place and station.power_kw]
    centres = [circle.centre for circle in way.circles]
    return RouteFigures(
        sprockets=len(stations),
        driver_teeth=teeth[0],
        driven_teeth=teeth[driven[0]],
        small_teeth=min(teeth),
        large_teeth=max(teeth),
        teeth_sum=sum(teeth),
        missing_teeth=next((count for count in teeth if count not in stock_teeth), 0),
        large_outside_mm=max(way.outsides_mm),
        taut_centre_mm=max(abs(centre - centres[n - 1]) for n, centre in enumerate(centres)),
        wrap_deg=min(wraps_deg) if len(stations) == 2 else wraps_deg[0],
        driven_wrap_deg=min(wraps_deg[place] for place in driven),
        teeth_engaged=min(teeth_engaged(stations, way)),
    )
