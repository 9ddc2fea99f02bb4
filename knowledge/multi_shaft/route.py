"""The path of one chain round several sprockets."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from knowledge.common.loop import Circle, Span, spans, wraps
from knowledge.multi_shaft.path import (
    Fault,
    Station,
    fault_of,
    idlers_of,
    length_of,
    mover_of,
    shifted,
    tightening,
    ways_round,
    why_not,
)


class Route(NamedTuple):
    circles: list[Circle]
    """Of circumference teeth × pitch, so that an arc's length counts links."""
    links: int
    moved: int
    """The station that was moved to make that an even number."""
    spans: list[Span]
    wraps: list[float]
    path_mm: float
    """Before it was moved."""
    outsides_mm: Sequence[float]


def _radii_and_rims(
    stations: Sequence[Station], pitch_mm: float, outsides_mm: Sequence[float]
) -> tuple[list[float], list[float]]:
    radii = [station.teeth * pitch_mm / math.tau for station in stations]
    return radii, [max(radius, mm / 2) for radius, mm in zip(radii, outsides_mm, strict=True)]


def route(
    stations: Sequence[Station],
    pitch_mm: float,
    outsides_mm: Sequence[float],
    wanted_links: int = 0,
) -> Route | None:
    """None if no chain of this pitch can take that path.

    An idler moves into the chain, to take up the next even number of links. A sprocket that
    carries power moves in or out to suit the nearest. Any `wanted_links` are tried first.
    """
    radii, rims = _radii_and_rims(stations, pitch_mm, outsides_mm)
    moved = mover_of(stations)
    for drawn in ways_round(stations, radii, rims):
        path_mm = length_of(drawn)
        pairs = path_mm / pitch_mm / 2
        nearest = 2 * (math.ceil(pairs - 1e-9) if moved in idlers_of(stations) else round(pairs))
        for links in filter(None, (wanted_links, nearest)):
            if circles := _adjusted(drawn, moved, links * pitch_mm, rims):
                return Route(
                    circles, links, moved, spans(circles), wraps(circles), path_mm, outsides_mm
                )
    return None


def chain_fault(
    stations: Sequence[Station], pitch_mm: float, outsides_mm: Sequence[float]
) -> Fault | None:
    """None if the path is sound as it is drawn."""
    sizes = _radii_and_rims(stations, pitch_mm, outsides_mm)
    return None if ways_round(stations, *sizes) else why_not(stations, *sizes)


def _adjusted(
    circles: list[Circle], moved: int, length_mm: float, rims: Sequence[float]
) -> list[Circle] | None:
    """Newton's method, along the line in which the wheel tightens the chain fastest."""
    for _ in range(50):
        if fault_of(circles, rims):
            return None
        if abs(short := length_mm - length_of(circles)) < 1e-7:
            return circles
        gradient = tightening(circles, moved)
        step = max(min(short / max(abs(gradient), 1e-9), rims[moved] / 4), -rims[moved] / 4)
        circles = shifted(circles, moved, step * gradient / max(abs(gradient), 1e-9))
    return None
