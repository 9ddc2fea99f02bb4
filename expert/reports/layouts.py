"""A layout as a page, and its wheels for any drawing."""

from expert.questions.layout import Layout, Sprocket, order, table, title
from expert.reports.scene import Wheel
from expert.reports.subject import Caption
from expert.wording.numbers import Units
from knowledge.common.loop import Circle
from knowledge.making import maker
from knowledge.making.shapes import Outline, WheelSize


def _teeth_of(sprocket: Sprocket, result: Layout) -> Outline | None:
    if not (result.type and result.links and sprocket.teeth):
        return None
    size = WheelSize(sprocket.diameter_mm, sprocket.outside_diameter_mm, sprocket.teeth)
    return maker(result.type).wheel(result.figures, size).outline


def wheels_in(result: Layout) -> list[Wheel]:
    return [
        Wheel(
            sprocket.name,
            Circle(
                complex(sprocket.x_mm, sprocket.y_mm),
                sprocket.pitch_diameter_mm / (-2 if sprocket.clockwise else 2),
            ),
            sprocket.outside_diameter_mm,
            sprocket.teeth if result.links or sprocket.side == "inside" else None,
            _teeth_of(sprocket, result),
            size_mm=sprocket.diameter_mm,
        )
        for sprocket in result.sprockets
    ]


def page(result: Layout, caption: Caption, units: Units) -> bytes:
    wheels = wheels_in(result)
    from expert.reports.drawing import many_wheels
    from expert.reports.html import templates

    return (
        templates()
        .get_template("layout.html")
        .render(
            answer=result,
            units=units,
            caption=caption,
            picture=many_wheels(title(result), wheels),
            sprockets=table(result, units),
            order=order(result, units),
        )
        .encode()
    )
