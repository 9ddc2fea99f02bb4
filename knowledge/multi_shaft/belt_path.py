"""A belt's path round several pulleys, for one section and one length."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from knowledge.common.loop import Circle, Span, spans, wraps
from knowledge.data import Row
from knowledge.multi_shaft.path import (
    Fault,
    Station,
    length_of,
    mover_of,
    shifted,
    slide,
    tightening,
    ways_round,
    why_not,
)

BACK_PITCHES, TRAPEZOID_PITCHES, ROUND_TOOTH_PITCHES = 0.16, 0.3, 0.5
"""From a timing belt's pitch line to its back, and to the tips of its teeth. The first two are the
means of SDP/SI's MXL, XL and L belts, and the last is that of a GT tooth, at second hand. To take
them for other sections is our own choice."""


class Build(NamedTuple):
    """What the path needs to know of a section. With nothing known, it is a line."""

    pitch_mm: float = 0.0
    back_mm: float = 0.0
    """From the line on which its length is measured to its back."""
    face_mm: float = 0.0
    """From that line to a smooth wheel inside it."""
    outsides_mm: tuple[float, ...] = ()
    """Of a pulley for this belt of the size of each wheel, over its teeth or its rim."""


def build_of(kind: str, size: Row, outsides_mm: tuple[float, ...]) -> Build:
    """A V-belt's back is level with the rim. A flat belt is measured on its inner face."""
    if kind == "v-belt":
        return Build(back_mm=size["rim_mm"], outsides_mm=outsides_mm)
    if kind == "timing-belt":
        pitch_mm, is_round = size["pitch_mm"], size["section"].endswith(("M", "GT"))
        tooth = ROUND_TOOTH_PITCHES if is_round else TRAPEZOID_PITCHES
        return Build(pitch_mm, BACK_PITCHES * pitch_mm, tooth * pitch_mm, outsides_mm)
    # Our own choice: a ribbed belt's effective line is taken to lie at half its thickness.
    return Build(
        back_mm=size["height_mm"] / (2 if kind == "ribbed-belt" else 1), outsides_mm=outsides_mm
    )


def diameter_of(station: Station, build: Build) -> float:
    """As a catalogue gives it: for a toothed pulley, the pitch diameter."""
    if station.teeth and build.pitch_mm:
        return station.teeth * build.pitch_mm / math.pi
    return station.diameter_mm


def outsides_of(stations: Sequence[Station], build: Build) -> list[float]:
    """A wheel on the belt's back is smooth, as is one with no teeth inside a timing belt."""
    outsides = []
    for place, station in enumerate(stations):
        is_smooth = not station.inside or (build.pitch_mm and not station.teeth)
        is_plain = is_smooth or not build.outsides_mm
        outsides.append(diameter_of(station, build) if is_plain else build.outsides_mm[place])
    return outsides


def _radius(station: Station, build: Build) -> float:
    if not station.inside:
        return diameter_of(station, build) / 2 + build.back_mm
    return diameter_of(station, build) / 2 + (0 if station.teeth else build.face_mm)


class Drawn(NamedTuple):
    """The path with every wheel where the user put it."""

    circles: list[Circle]
    rims: list[float]
    length_mm: float
    moved: int
    along: complex
    """The heading of the straight slide on which that wheel tightens the belt."""
    has_another_way: bool
    """The belt could also run the other way round, on a longer path."""


def drawn_path(stations: Sequence[Station], build: Build) -> Drawn | Fault:
    radii = [_radius(station, build) for station in stations]
    rims = [max(r, mm / 2) for r, mm in zip(radii, outsides_of(stations, build), strict=True)]
    ways = ways_round(stations, radii, rims)
    if not ways:
        return why_not(stations, radii, rims)
    lengths = [round(length_of(circles), 6) for circles in ways]
    circles, moved = ways[lengths.index(min(lengths))], mover_of(stations)
    gradient = tightening(circles, moved)
    if abs(gradient) < 1e-6:  # it only just touches a straight span
        gradient = -1j * math.copysign(1, circles[moved].radius) * spans(circles)[moved].heading
    along = gradient / abs(gradient)
    return Drawn(circles, rims, length_of(circles), moved, along, len(set(lengths)) > 1)


def along_its_spans(drawn: Drawn) -> list[Drawn]:
    """With the slide in line with either span of the moving wheel, whose far end keeps its wrap."""
    runs = spans(drawn.circles)
    headings = runs[drawn.moved - 1].heading, -runs[drawn.moved].heading
    return [drawn._replace(along=heading) for heading in headings]


class Laid(NamedTuple):
    """The path with the moving wheel set for a belt of one length."""

    drawn: Drawn
    length_mm: float
    circles: list[Circle]
    spans: list[Span]
    wraps: list[float]


def as_drawn(drawn: Drawn) -> Laid:
    return Laid(drawn, drawn.length_mm, drawn.circles, spans(drawn.circles), wraps(drawn.circles))


def laid(drawn: Drawn, length_mm: float) -> Laid | None:
    """None if the wheel cannot be set for it."""
    # Where the wheel only touches the belt, the length has no slope to start from.
    nudge = 1e-3 if length_mm > drawn.length_mm else 0.0
    start = shifted(drawn.circles, drawn.moved, nudge * drawn.along)
    distance = slide(start, drawn.rims, drawn.moved, drawn.along, length_mm)
    if distance is None:
        return None
    circles = shifted(start, drawn.moved, distance * drawn.along)
    return Laid(drawn, length_mm, circles, spans(circles), wraps(circles))


def travel_mm(way: Laid, allowance_mm: float) -> float:
    """The slide that stands for a change in two pulleys' centres, and so for twice that of path.

    It is NaN where the wheel cannot go so far, and zero where no allowance is known.
    """
    if not allowance_mm or math.isnan(allowance_mm):
        return 0.0
    drawn = way.drawn
    length_mm = way.length_mm + 2 * allowance_mm
    distance = slide(way.circles, drawn.rims, drawn.moved, drawn.along, length_mm)
    if distance is None:
        return math.nan
    return abs(allowance_mm if len(way.circles) == 2 else distance)
