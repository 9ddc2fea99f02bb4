"""A drive as shapes in a plane, for the drawing, the DXF file and the solids."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from expert.results import Design
from knowledge.common.loop import Circle, spans, turns
from knowledge.making import maker
from knowledge.making.keyways import bore
from knowledge.making.shapes import Band, Form, Outline, WheelSize
from knowledge.messages import Text, _


class Wheel(NamedTuple):
    name: str
    circle: Circle
    outside_mm: float
    teeth: int | None
    outline: Outline | None
    """The true tooth form, about the origin, where it is known."""
    bore_mm: float | None = None
    keyed: Outline | None = None
    """The bore with its keyway."""
    form: Form | None = None
    bore_note: Text = ""
    size_mm: float = 0.0
    """The diameter that it is sold by."""
    on_back: bool = False
    """It is a flat idler, which the back of a belt without teeth lies on."""

    @property
    def size(self) -> str:
        """As its label gives it."""
        return f"{self.teeth}T" if self.teeth else f"{round(self.size_mm, 1):g} mm"


class Assembly(NamedTuple):
    """One stage, or one layout."""

    wheels: Sequence[Wheel]
    band_name: Text
    band: Band


def in_stage(number: int, part: Text) -> Text:
    """A drive of one stage has no number."""
    return _("Stage {number} {part}", number=number, part=part) if number else part


def wheels_of(design: Design, incline_deg: float = 0.0, stage: int = 0) -> list[Wheel]:
    """One stage: the driver at the origin, and the driven wheel along the x axis, or above it."""
    figures, wheels = design.figures, []
    far = cmath.rect(design.centre_mm or 0.0, math.radians(incline_deg))
    for side, role, centre in (("driver", _("Driver"), 0j), ("driven", _("Driven"), far)):
        name = in_stage(stage, role)
        teeth, shaft_mm = getattr(design, f"{side}_teeth"), figures.get(f"{side}_shaft_mm", 0)
        diameter_mm, outside_mm = (
            float(figures[f"{side}_{x}_mm"]) for x in ("diameter", "outside")
        )
        size = WheelSize(
            diameter_mm, outside_mm, teeth or 0, int(figures.get(f"{side}_grooves", 0))
        )
        form = maker(design.type).wheel(figures, size)
        hole = bore(name, float(shaft_mm), form.core_mm)
        turn = -1 if side == "driven" and figures.get("crossed") else 1
        wheels.append(
            Wheel(
                str(name),
                Circle(centre, turn * size.diameter_mm / 2),
                size.outside_mm,
                teeth,
                form.outline,
                hole.diameter_mm,
                hole.outline,
                form,
                hole.note,
                size.diameter_mm,
            )
        )
    return wheels


def notes_on(wheels: Sequence[Wheel], *, in_plane: bool = False) -> list[Text]:
    """What a maker must know of them, each said once. A turned rim is not seen in the plane."""
    forms = [w.form for w in wheels if w.form and not (in_plane and w.form.rim)]
    notes = [*(note for form in forms for note in form.notes), *(w.bore_note for w in wheels)]
    return list(dict.fromkeys(filter(None, notes)))


def loop_of(wheels: Sequence[Wheel]) -> Outline:
    """The pitch line of the chain or belt."""
    circles = [wheel.circle for wheel in wheels]
    first, *others = turns(circles)
    runs = zip(spans(circles), [*others, first], strict=True)
    return [corner for span, turn in runs for corner in ((span.start, 0.0), (span.end, turn))]


def clear_sides(wheels: Sequence[Wheel]) -> list[complex]:
    """For each wheel's label: the direction of the middle of its wrap, which no span crosses."""
    runs = spans([wheel.circle for wheel in wheels])
    return [
        cmath.rect(1, cmath.phase(arriving.heading - leaving.heading))
        for arriving, leaving in zip([runs[-1], *runs[:-1]], runs, strict=True)
    ]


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
