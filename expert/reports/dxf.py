"""The layout and the wheels as a DXF file, in millimetres."""

import io
import math
import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from ezdxf import units
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from expert.inputs.quantities import printable
from expert.reports.scene import Wheel, clear_sides, loop_of, notes_on
from knowledge.making.shapes import Outline
from knowledge.messages import Text

_COLOURS = {"OUTLINE": 7, "RIM": 8, "PITCH": 1, "LOOP": 5, "NOTES": 3}
_LINES = textwrap.TextWrapper(80, break_on_hyphens=False)


def dxf(heading: Sequence[Text], drives: Sequence[tuple[Text, Sequence[Wheel]]]) -> bytes:
    """Each titled drive stands below the one before. What can be cut is on the layer OUTLINE."""
    document = new("R2010", units=units.MM)
    for layer, colour in _COLOURS.items():
        document.layers.add(layer, color=colour)
    space, top = document.modelspace(), None
    for title, wheels in drives:
        highest = max(w.circle.centre.imag + w.outside_mm / 2 for w in wheels)
        lowest = min(w.circle.centre.imag - w.outside_mm / 2 for w in wheels)
        left = min(w.circle.centre.real - w.outside_mm / 2 for w in wheels)
        letters = (highest - lowest) / 25
        if top is None:
            room = (_depth(heading) + 4) * letters
            _paragraphs(space, heading, complex(left, highest + room), letters)
        shift = 0j if top is None else 1j * (top - highest - 2 * letters)
        for wheel, outward in zip(wheels, clear_sides(wheels), strict=True):
            _wheel(space, wheel, wheel.circle.centre + shift)
            _label(space, wheel, wheel.circle.centre + shift, outward, letters)
        _closed(space, loop_of(wheels), shift, "LOOP")
        notes, top = [title, *notes_on(wheels, in_plane=True)], lowest + shift.imag - 2 * letters
        _paragraphs(space, notes, complex(left, top), letters)
        top -= (_depth(notes) + 3) * letters
    text = io.StringIO()
    document.write(text)
    return text.getvalue().encode()


def _lines(paragraphs: Sequence[Text]) -> Iterator[tuple[str, float]]:
    """Each with how far it stands below the top, in heights of a letter."""
    depth = 0.0
    for words in filter(None, paragraphs):
        depth += 0.5
        for line in _LINES.wrap(printable(str(words))):
            depth += 1.5
            yield line, depth


def _depth(paragraphs: Sequence[Text]) -> float:
    return max((depth for _line, depth in _lines(paragraphs)), default=0.0)


def _paragraphs(space: Any, paragraphs: Sequence[Text], corner: complex, letters: float) -> None:
    for line, depth in _lines(paragraphs):
        place = {"layer": "NOTES", "insert": (corner.real, corner.imag - depth * letters)}
        space.add_text(_literal(line), height=letters, dxfattribs=place)


def _label(space: Any, wheel: Wheel, centre: complex, outward: complex, letters: float) -> None:
    words = _literal(printable(f"{wheel.name} {wheel.size}"))
    at = centre + outward * (wheel.outside_mm / 2 + letters)
    across = ("CENTER", "LEFT", "RIGHT")[round(outward.real)]
    up = ("MIDDLE", "BOTTOM", "TOP")[round(outward.imag)]
    text = space.add_text(words, height=letters, dxfattribs={"layer": "NOTES"})
    text.set_placement((at.real, at.imag), align=TextEntityAlignment[f"{up}_{across}"])


def _literal(text: str) -> str:
    r"""AutoCAD reads `%%`, `^` and `\U+` as the starts of codes, so each is itself coded."""
    text = re.sub(r"%{2,}", lambda signs: "%%%" * len(signs[0]), text)
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text).replace("^", "^ ")


def _wheel(space: Any, wheel: Wheel, centre: complex) -> None:
    at = centre.real, centre.imag
    space.add_circle(at, abs(wheel.circle.radius), dxfattribs={"layer": "PITCH"})
    if wheel.outline:
        _closed(space, wheel.outline, centre, "OUTLINE")
    else:
        space.add_circle(at, wheel.outside_mm / 2, dxfattribs={"layer": "RIM"})
    if wheel.keyed:
        _closed(space, wheel.keyed, centre, "OUTLINE")
    elif wheel.bore_mm:
        space.add_circle(at, wheel.bore_mm / 2, dxfattribs={"layer": "OUTLINE"})


def _closed(space: Any, outline: Outline, shift: complex, layer: str) -> None:
    corners = [((p + shift).real, (p + shift).imag, math.tan(turn / 4)) for p, turn in outline]
    space.add_lwpolyline(corners, format="xyb", close=True, dxfattribs={"layer": layer})
