"""A dimensioned drawing of a drive, to scale."""

from collections.abc import Sequence

import numpy as np
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from expert.reports.scene import Wheel, clear_sides, loop_of, points_on
from expert.reports.svg import COLOURS, GREY, INK, svg
from knowledge.messages import Text, _, n_


def _shapes(axes: Axes, wheels: Sequence[Wheel]) -> None:
    for wheel in wheels:
        centre, radius = wheel.circle.centre, abs(wheel.circle.radius)
        at = centre.real, centre.imag
        if wheel.outline:
            rim = np.array(points_on(wheel.outline, 0.5)) + centre
            axes.fill(rim.real, rim.imag, facecolor="#e4e7eb", edgecolor=INK, linewidth=0.6)
        else:
            axes.add_patch(Circle(at, wheel.outside_mm / 2, fc="#e4e7eb", ec=INK, linewidth=0.6))
        axes.add_patch(Circle(at, radius, fill=False, ec=GREY, linewidth=0.6, linestyle="-."))
        if wheel.bore_mm:
            axes.add_patch(Circle(at, wheel.bore_mm / 2, fc="white", ec=INK, linewidth=0.6))
        axes.plot(*at, "+", color=INK, markersize=7, markeredgewidth=0.7)
    loop = np.array(points_on(loop_of(wheels), 0.04))
    axes.plot(loop.real, loop.imag, color=COLOURS[0], linewidth=1.6)
    axes.set_aspect("equal")


def _dimension(axes: Axes, ends: Sequence[complex], level: float, text: Text) -> None:
    for end in ends:
        axes.plot([end.real] * 2, [end.imag, level], color=GREY, linewidth=0.5)
    arrow = {"arrowstyle": "<|-|>", "color": INK, "linewidth": 0.6, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", (ends[0].real, level), (ends[1].real, level), arrowprops=arrow)
    middle = (ends[0].real + ends[1].real) / 2
    axes.annotate(
        str(text), (middle, level), (0, 2), textcoords="offset points", ha="center", va="bottom"
    )


def _caption(wheel: Wheel) -> str:
    pitch_mm = 2 * abs(wheel.circle.radius)
    lines: list[Text] = [wheel.name, _("pitch Ø {diameter_mm}", diameter_mm=pitch_mm)]
    if wheel.teeth:
        lines[0] = n_(
            "{wheel}, {count} tooth", "{wheel}, {count} teeth", wheel.teeth, wheel=wheel.name
        )
    if wheel.outside_mm != pitch_mm:
        lines.append(_("outside Ø {diameter_mm}", diameter_mm=wheel.outside_mm))
    return "\n".join(map(str, lines))


def two_wheels(title: Text, wheels: Sequence[Wheel]) -> Markup:
    def draw(axes: Axes) -> None:
        _shapes(axes, wheels)
        centres = [wheel.circle.centre for wheel in wheels]
        rims = [centres[0] - wheels[0].outside_mm / 2, centres[1] + wheels[1].outside_mm / 2]
        radius, length = max(w.outside_mm for w in wheels) / 2, abs(rims[1] - rims[0])
        step = max(0.05 * length, 0.24 * radius)
        _dimension(
            axes, centres, -radius - step, _("centres {length_mm}", length_mm=centres[1].real)
        )
        _dimension(axes, rims, -radius - 2 * step, _("overall {length_mm}", length_mm=length))
        for wheel, rim, side in zip(wheels, rims, ("left", "right"), strict=True):
            axes.text(rim.real, radius + step / 3, _caption(wheel), ha=side, va="bottom")
        axes.set_axis_off()

    return svg(_("Drawing of {drive}", drive=title), (7.2, 4.2), draw)


def many_wheels(title: Text, wheels: Sequence[Wheel]) -> Markup:
    """The axes, in millimetres, give the positions."""

    def draw(axes: Axes) -> None:
        _shapes(axes, wheels)
        for wheel, outward in zip(wheels, clear_sides(wheels), strict=True):
            at = wheel.circle.centre + outward * wheel.outside_mm / 2
            size = _(
                "Ø {diameter_mm}", diameter_mm=min(wheel.outside_mm, 2 * abs(wheel.circle.radius))
            )
            if wheel.teeth:
                size = n_("{count} tooth", "{count} teeth", wheel.teeth)
            axes.annotate(
                f"{wheel.name[:24]}\n{size}",
                (at.real, at.imag),
                (5 * outward.real, 5 * outward.imag),
                textcoords="offset points",
                ha=("center", "left", "right")[round(outward.real)],
                va=("center", "bottom", "top")[round(outward.imag)],
            )
        axes.set(xlabel="x, mm", ylabel="y, mm")
        axes.margins(0.2)
        axes.grid(linewidth=0.3)
        axes.set_axisbelow(True)

    return svg(_("Drawing of {drive}", drive=title), (7.5, 6), draw)
