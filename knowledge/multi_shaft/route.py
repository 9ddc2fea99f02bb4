"""The path of one chain round several sprockets."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from knowledge.chain.sprockets import outside_diameter_mm
from knowledge.common.loop import Circle, Span, spans, turns, wraps


class Station(NamedTuple):
    """A sprocket. They are listed as the chain travels, from the driver."""

    centre: complex
    teeth: int
    inside: bool
    power_kw: float


class Route(NamedTuple):
    circles: list[Circle]
    """Of circumference teeth × pitch, so that an arc's length counts links."""
    links: int
    moved: int
    """The station that was moved to make that an even number."""
    spans: list[Span]
    wraps: list[float]


def _length(circles: Sequence[Circle]) -> float:
    arcs = (abs(circle.radius) * wrap for circle, wrap in zip(circles, wraps(circles), strict=True))
    return sum(span.length for span in spans(circles)) + sum(arcs)


def _side(span: Span, point: complex) -> float:
    return ((point - span.start) / span.heading).imag


def _distance(span: Span, point: complex) -> float:
    along = min(max(((point - span.start) / span.heading).real, 0), span.length)
    return abs(point - span.start - along * span.heading)


def _is_sound(circles: Sequence[Circle], rims: Sequence[float]) -> bool:
    """The wheels are clear of each other, and the chain goes once round and fouls nothing."""
    numbers = range(len(circles))
    if any(
        abs(circles[a].centre - circles[b].centre) <= rims[a] + rims[b]
        for a, b in combinations(numbers, 2)
    ):
        return False
    runs = spans(circles)
    crosses = any(
        _side(a, b.start) * _side(a, b.end) < 0 and _side(b, a.start) * _side(b, a.end) < 0
        for a, b in combinations(runs, 2)
    )
    fouls = any(
        _distance(run, circles[other].centre) < rims[other]
        for first, run in enumerate(runs)
        for other in numbers
        if other not in (first, (first + 1) % len(circles))
    )
    return math.isclose(abs(sum(turns(circles))), math.tau) and not (crosses or fouls)


def route(stations: Sequence[Station], pitch_mm: float) -> Route | None:
    """None if no chain of this pitch can take that path.

    The last idler moves into the chain, to take up the next even number of links. With no idler,
    the last sprocket moves in or out to suit the nearest.
    """
    rims = [float(outside_diameter_mm(pitch_mm, station.teeth)) / 2 for station in stations]
    idlers = [n for n, station in enumerate(stations) if n and not station.power_kw]
    moved = idlers[-1] if idlers else len(stations) - 1
    for way in (1, -1):
        circles = [
            Circle(
                station.centre,
                (way if station.inside else -way) * station.teeth * pitch_mm / math.tau,
            )
            for station in stations
        ]
        if _is_sound(circles, rims) and way * sum(turns(circles)) > 0:
            pairs = _length(circles) / pitch_mm / 2
            links = 2 * (math.ceil(pairs - 1e-9) if idlers else round(pairs))
            if _adjust(circles, moved, links * pitch_mm, rims):
                return Route(circles, links, moved, spans(circles), wraps(circles))
    return None


def _adjust(circles: list[Circle], moved: int, length_mm: float, rims: Sequence[float]) -> bool:
    """Newton's method, along the line in which the wheel tightens the chain fastest."""
    for _ in range(50):
        if not _is_sound(circles, rims):
            return False
        if abs(short := length_mm - _length(circles)) < 1e-7:
            return True
        runs = spans(circles)
        gradient = runs[moved - 1].heading - runs[moved].heading
        step = max(min(short / max(abs(gradient), 1e-9), rims[moved] / 4), -rims[moved] / 4)
        centre = circles[moved].centre + step * gradient / max(abs(gradient), 1e-9)
        circles[moved] = circles[moved]._replace(centre=centre)
    return False
