"""Wheels and belts as lines and arcs, in millimetres."""

import cmath
import math
from collections.abc import Mapping
from typing import Any, NamedTuple, TypeAlias

from knowledge.messages import Text

Figures: TypeAlias = Mapping[str, Any]

Outline: TypeAlias = list[tuple[complex, float]]
"""Closed. Each corner comes with the angle through which the arc to the next one turns."""


class WheelSize(NamedTuple):
    diameter_mm: float
    """The one that it is sold by: pitch, datum or effective."""
    outside_mm: float
    teeth: int = 0
    grooves: int = 0
    """Of a V-pulley. With none given, it has one for each belt."""


class Form(NamedTuple):
    """A wheel without its bore. With neither an outline nor a rim it is a plain cylinder."""

    outside_mm: float
    core_mm: float
    """The diameter within which it is solid, from face to face."""
    width_mm: float
    """Of one row of teeth, or else of the wheel."""
    notes: tuple[Text, ...] = ()
    outline: Outline | None = None
    """The teeth, seen along the shaft."""
    rows: tuple[float, ...] = (0.0,)
    """The middle of each row of teeth, along the shaft."""
    rim: Outline | None = None
    """A turned rim from face to face. Real parts lie along the shaft; imaginary ones are radii."""
    is_blank: bool = False
    """It needs teeth or grooves whose form is not known."""


class Band(NamedTuple):
    """A belt, or the room that a chain takes."""

    section: Outline
    """Real parts lie along the shafts, and imaginary ones outward from a wheel's diameter."""
    notes: tuple[Text, ...] = ()
    rows: tuple[float, ...] = (0.0,)


def side_by_side(count: float, spacing_mm: float) -> tuple[float, ...]:
    return tuple((place - (count - 1) / 2) * spacing_mm for place in range(int(count)))


def polygon(*corners: complex) -> Outline:
    return [(corner, 0.0) for corner in corners]


def rectangle(width_mm: float, low_mm: float, high_mm: float) -> Outline:
    half, low, high = width_mm / 2, 1j * low_mm, 1j * high_mm
    return polygon(low - half, low + half, high + half, high - half)


def all_round(gap: Outline, teeth: int) -> Outline:
    """A wheel's outline from that of one gap and the tooth after it."""
    return [(p * cmath.rect(1, math.tau * n / teeth), arc) for n in range(teeth) for p, arc in gap]
