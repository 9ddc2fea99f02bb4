"""A drive as shapes in a plane, for the drawing and for the DXF file."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from expert.results import Design
from knowledge import registry
from knowledge.common.loop import Circle, spans, turns
from knowledge.messages import _

Outline: TypeAlias = list[tuple[complex, float]]
"""Closed. Each corner comes with the angle through which the arc to the next one turns."""


class Wheel(NamedTuple):
    name: str
    circle: Circle
    outside_mm: float
    teeth: int | None
    outline: Outline | None
    """The true tooth form, about the origin, where the family has one."""
    bore_mm: float | None = None


def wheels_of(design: Design) -> list[Wheel]:
    """One stage: the driver at the origin, and the driven wheel along the x axis."""
    figures, form = design.figures, registry.family(design.type).outline
    wheels = []
    shafts = (("driver", _("Driver"), 0.0), ("driven", _("Driven"), design.centre_mm or 0.0))
    for side, name, x in shafts:
        teeth, bore = getattr(design, f"{side}_teeth"), figures.get(f"{side}_shaft_mm")
        turn = -1 if side == "driven" and figures.get("crossed") else 1
        circle = Circle(complex(x), turn * getattr(design, f"{side}_diameter_mm") / 2)
        outside = float(figures[f"{side}_outside_mm"])
        outline = form(figures, teeth) if form else None
        wheels.append(
            Wheel(str(name), circle, outside, teeth, outline, float(bore) if bore else None)
        )
    return wheels


def loop_of(wheels: Sequence[Wheel]) -> Outline:
    """The pitch line of the chain or belt."""
    circles = [wheel.circle for wheel in wheels]
    first, *others = turns(circles)
    runs = zip(spans(circles), [*others, first], strict=True)
    return [corner for span, turn in runs for corner in ((span.start, 0.0), (span.end, turn))]


def points_on(outline: Outline, step: float = 0.1) -> list[complex]:
    """The outline as a closed polygon, with a point on each arc every `step` radians."""
    points = []
    for (start, turn), (end, _next_turn) in zip(outline, [*outline[1:], outline[0]], strict=True):
        points.append(start)
        if abs(turn) > step:
            pivot = start + (end - start) / (1 - cmath.rect(1, turn))
            count = math.ceil(abs(turn) / step)
            points += [
                pivot + (start - pivot) * cmath.rect(1, turn * n / count) for n in range(1, count)
            ]
    return [*points, points[0]]
