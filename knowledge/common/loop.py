"""A chain or belt round any number of wheels in a plane."""

import math
from collections.abc import Sequence
from typing import NamedTuple


class Circle(NamedTuple):
    centre: complex
    radius: float
    """Positive where the loop turns anticlockwise round it, negative where clockwise."""


class Span(NamedTuple):
    """The straight run from one circle to the next."""

    start: complex
    end: complex

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    @property
    def heading(self) -> complex:
        return (self.end - self.start) / self.length


def spans(circles: Sequence[Circle]) -> list[Span]:
    """The span that leaves each circle. No two neighbours may overlap."""
    runs = []
    for here, there in zip(circles, [*circles[1:], circles[0]], strict=True):
        between = there.centre - here.centre
        tilt = math.asin((here.radius - there.radius) / abs(between))
        outward = -1j * between / abs(between) * complex(math.cos(tilt), math.sin(tilt))
        runs.append(
            Span(here.centre + here.radius * outward, there.centre + there.radius * outward)
        )
    return runs


def wraps(circles: Sequence[Circle]) -> list[float]:
    """The angle through which the loop turns on each circle, in radians."""
    runs = spans(circles)
    angles = []
    for circle, arriving, leaving in zip(circles, [runs[-1], *runs[:-1]], runs, strict=True):
        turn = leaving.heading / arriving.heading
        angles.append(math.copysign(1, circle.radius) * math.atan2(turn.imag, turn.real) % math.tau)
    return angles


def turns(circles: Sequence[Circle]) -> list[float]:
    """The wraps, negative where the loop turns clockwise."""
    return [math.copysign(w, c.radius) for w, c in zip(wraps(circles), circles, strict=True)]
