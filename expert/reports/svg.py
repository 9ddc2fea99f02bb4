"""Matplotlib figures as SVG that can stand inside a page."""

import io
import re
import threading
from collections.abc import Callable

import matplotlib
from markupsafe import Markup, escape
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from knowledge.messages import Text

INK, GREY = "#1f2933", "#7b8794"
COLOURS = (
    "#0b61a4",
    "#d55e00",
    "#00875f",
    "#a349a4",
    "#8a6d00",
    "#3d9bd1",
    "#555555",
    "#b3261e",
    "#6b4fbb",
)

_LOCK = threading.Lock()  # Matplotlib's settings are global


def svg(title: Text, size: tuple[float, float], draw: Callable[[Axes], None]) -> Markup:
    text = io.StringIO()
    settings = {
        "svg.hashsalt": str(title),
        "svg.fonttype": "none",
        "text.parse_math": False,
        "font.size": 9,
    }
    with _LOCK, matplotlib.rc_context(settings):  # type: ignore[arg-type, unused-ignore]
        figure = Figure(figsize=size)
        draw(figure.add_subplot())
        unsaid = dict.fromkeys(("Date", "Creator", "Format", "Type"))
        figure.savefig(text, format="svg", bbox_inches="tight", pad_inches=0.08, metadata=unsaid)
    body = text.getvalue()[text.getvalue().index("<svg") :]
    body = re.sub(r'<g id="[^"]*"', "<g", body)  # several figures share one page
    opening, rest = body.split(">", 1)
    box = re.findall(r'viewBox="[^"]*"', opening)[0]
    return Markup(f'<svg {box} role="img" aria-label="{escape(title)}">{rest}')
