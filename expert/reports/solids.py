"""Wheels and belts as solids, in a STEP or STL file. Only this module imports build123d."""

import cmath
import math
import re
import threading
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import build123d as cad
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.StlAPI import StlAPI_Writer

from expert.inputs.quantities import printable
from expert.reports.scene import Assembly, Wheel
from knowledge.common.loop import Circle, spans, turns
from knowledge.errors import InputError
from knowledge.making.shapes import Band, Form, Outline, polygon
from knowledge.messages import Text, _, joined

_BETWEEN_STAGES_MM = 10.0
_STL_WITHIN_MM, _STL_WITHIN_RAD = 0.01, 0.5
_STL_HEADER_BYTES = 80
_LOCK = threading.Lock()  # the writers' settings are global


def solids(kind: str, name: Text, stages: Sequence[Assembly]) -> bytes:
    """The shafts lie along z. Each stage's driver is on the last shaft of the stage before."""
    parts: list[Any] = []
    origin, far_side = 0j, None
    for stage in stages:
        bodies = list(_bodies(stage))
        half = max(body.bounding_box(optimal=False).max.Z for _label, body in bodies)
        z = 0.0 if far_side is None else far_side + _BETWEEN_STAGES_MM + half
        for label, body in bodies:
            parts.append(body.move(cad.Location((origin.real, origin.imag, z))))
            parts[-1].label = _in_step(label)
        origin, far_side = origin + stage.wheels[-1].circle.centre, z + half
    content = _written(kind, cad.Compound(label=_in_step(name), children=parts))
    return _stl_header(name) + content[_STL_HEADER_BYTES:] if kind == "stl" else content


def _stl_header(name: Text) -> bytes:
    """The only words that an STL file can hold."""
    letters = unicodedata.normalize("NFKD", str(name).replace("×", "x"))
    return letters.encode("ascii", "ignore")[:_STL_HEADER_BYTES].ljust(_STL_HEADER_BYTES)


def _in_step(name: Text) -> str:
    """The second edition of ISO 10303-21, which the header names, is ASCII: the rest is coded."""

    def coded(found: re.Match[str]) -> str:
        size = 2 if max(found[0]) <= "\uffff" else 4
        digits = "".join(f"{ord(char):0{2 * size}X}" for char in found[0])
        return f"\\X{size}\\{digits}\\X0\\"

    return re.sub(r"(?:[^ -~]|\\)+", coded, printable(str(name)))


def _bodies(stage: Assembly) -> Iterator[tuple[Text, Any]]:
    for wheel in stage.wheels:
        assert wheel.form
        centre = wheel.circle.centre
        body = _wheel(wheel, wheel.form).move(cad.Location((centre.real, centre.imag, 0)))
        yield _label(wheel, wheel.form), body
    for number, z in enumerate(stage.band.rows, start=1):
        label = stage.band_name
        if len(stage.band.rows) > 1:
            label = joined([label, f"({number})"], " ")
        yield label, _band(stage.band, stage.wheels, z)


def _label(wheel: Wheel, form: Form) -> Text:
    if form.is_blank:
        return _("{wheel} {size} blank", wheel=wheel.name, size=wheel.size)
    return f"{wheel.name} {wheel.size}"


def _written(kind: str, assembly: Any) -> bytes:
    try:
        with _LOCK, TemporaryDirectory() as folder:
            path = Path(folder) / "drive"
            if kind == "stl":
                is_whole = _stl(assembly, path)
            else:
                is_whole = cad.export_step(assembly, path, write_pcurves=False)
            if is_whole:
                return path.read_bytes()
    except (OSError, RuntimeError):
        pass
    raise InputError("output", _("the solids could not be written. Free some temporary space."))


def _stl(assembly: Any, path: Path) -> bool:
    """build123d's own tolerance is a share of each edge, which leaves a large rim in flats."""
    BRepMesh_IncrementalMesh(assembly.wrapped, _STL_WITHIN_MM, False, _STL_WITHIN_RAD)
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    return bool(writer.Write(assembly.wrapped, str(path)))


def _wire(outline: Outline, plane: Any) -> Any:
    origin, along, up = plane.origin, plane.x_dir, plane.y_dir

    def at(point: complex) -> Any:
        return origin + along * point.real + up * point.imag

    edges = []
    for (start, turn), (end, _turn) in zip(outline, [*outline[1:], outline[0]], strict=True):
        if abs(turn) < 1e-6:
            edges.append(cad.Edge.make_line(at(start), at(end)))
        else:
            middle = (start + end) / 2 - 0.5j * (end - start) * math.tan(turn / 4)
            edges.append(cad.Edge.make_three_point_arc(at(start), at(middle), at(end)))
    return cad.Wire(edges)


def _disc(diameter_mm: float) -> Outline:
    return [(complex(diameter_mm / 2), math.pi), (complex(-diameter_mm / 2), math.pi)]


def _plate(outline: Outline, holes: Sequence[Outline], low_z: float, high_z: float) -> Any:
    plane = cad.Plane.XY.offset(low_z)
    face = cad.Face(_wire(outline, plane), [_wire(hole, plane) for hole in holes])
    return cad.Solid.extrude(face, (0, 0, high_z - low_z))


def _across(section: Outline, origin: complex, outward: complex, z: float = 0.0) -> Any:
    """A face that holds the shaft's direction, for real parts, and `outward`."""
    normal = 1j * outward
    plane = cad.Plane((origin.real, origin.imag, z), (0, 0, 1), (normal.real, normal.imag, 0))
    return cad.Face(_wire(section, plane))


def _wheel(wheel: Wheel, form: Form) -> Any:
    holes = [wheel.keyed or _disc(wheel.bore_mm)] if wheel.bore_mm else []
    half = form.width_mm / 2
    if form.rim:
        near, far = form.rim[0][0].real, form.rim[-1][0].real
        section = [*form.rim, *polygon(complex(far), complex(near))]
        body = cad.Solid.revolve(_across(section, 0j, 1), 360, cad.Axis.Z)
        drills = [_plate(hole, [], near - half, far + half) for hole in holes]
        return body.cut(*drills).solid() if drills else body
    outline = form.outline or _disc(form.outside_mm)
    first, *others = (_plate(outline, holes, z - half, z + half) for z in form.rows)
    others += [
        _plate(_disc(form.core_mm), holes, low + half, high - half)
        for low, high in pairwise(form.rows)
    ]
    return first.fuse(*others, glue=True).solid() if others else first


def _band(band: Band, wheels: Sequence[Wheel], z: float) -> Any:
    """Its section is carried round each wheel, and along the span that leaves it."""
    heights = [corner.imag for corner, _turn in band.section]
    middle, half = (max(heights) + min(heights)) / 2, (max(heights) - min(heights)) / 2
    section = [(corner - 1j * middle, turn) for corner, turn in band.section]
    circles = []
    for wheel in wheels:
        radius = wheel.size_mm / 2 + half if wheel.on_back else abs(wheel.circle.radius) + middle
        circles.append(Circle(wheel.circle.centre, math.copysign(radius, wheel.circle.radius)))
    pieces = []
    for circle, span, turn in zip(circles, spans(circles), turns(circles), strict=True):
        outward = span.heading * cmath.rect(1, math.copysign(math.pi / 2, -circles[0].radius))
        face, run = _across(section, span.start, outward, z), span.end - span.start
        axis = cad.Axis((circle.centre.real, circle.centre.imag, 0), (0, 0, -turn))
        pieces.append(cad.Solid.revolve(face, math.degrees(abs(turn)), axis))
        pieces.append(cad.Solid.extrude(face, (run.real, run.imag, 0)))
    return pieces[0].fuse(*pieces[1:]).solid()
