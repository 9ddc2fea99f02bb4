"""Pulleys that are turned on a lathe: for V, ribbed, flat and round belts."""

import cmath
import math
from functools import cache

from knowledge.belt.grip import standard_groove_deg
from knowledge.data import Row, by, read_table
from knowledge.flat_belt import FLAT_BELT
from knowledge.flat_belt.flat import driver_crown_mm
from knowledge.making.shapes import (
    Band,
    Figures,
    Form,
    Outline,
    WheelSize,
    polygon,
    rectangle,
    side_by_side,
)
from knowledge.messages import Text, _
from knowledge.v_belt import fitting
from knowledge.v_belt.sections import groove_of, outside_minus_datum_mm


@cache
def _v_grooves() -> dict[str, Row]:
    rows = read_table("making/v_grooves", text="sections width_at")
    return {section: row for row in rows for section in row["sections"].split()}


@cache
def _rib_grooves() -> dict[str, Row]:
    return by(read_table("making/rib_grooves", text="section"), "section")


def _rim_mm(groove: str) -> float:
    """Above the datum line, in the standard's own groove."""
    return outside_minus_datum_mm(groove, is_american=False) / 2


def _groove_deg(groove: str, datum_mm: float) -> float:
    by_outside = _v_grooves()[groove]["width_at"] == "top"
    angle = standard_groove_deg(groove, round(datum_mm + 2 * _rim_mm(groove) * by_outside, 2))
    assert angle
    return angle


def _half_width_mm(groove: str, datum_mm: float, below_rim_mm: float) -> float:
    row = _v_grooves()[groove]
    lower_mm = below_rim_mm - (_rim_mm(groove) if row["width_at"] == "datum" else 0)
    slope = math.tan(math.radians(_groove_deg(groove, datum_mm) / 2))
    return float(row["width_mm"] / 2 - lower_mm * slope)


def _turned(
    outside_mm: float,
    depth_mm: float,
    width_mm: float,
    cuts: Outline,
    note: Text,
    middle_mm: float = 0,
) -> Form:
    """The cuts are measured from the rim, and from the middle of the face."""
    core_mm = outside_mm - 2 * depth_mm
    if core_mm <= 0:
        note = _("A pulley that is too small for its grooves is drawn as a blank.")
        return Form(outside_mm, outside_mm, width_mm, (note,), is_blank=True)
    run = [(complex(-width_mm / 2), 0.0), *cuts, (complex(width_mm / 2), 0.0)]
    rim = [(corner + middle_mm + 0.5j * outside_mm, turn) for corner, turn in run]
    return Form(outside_mm, core_mm, width_mm, (note,), rim=rim)


def _v_groove(groove: str, size: WheelSize) -> tuple[list[complex], float]:
    """One groove about its middle, from the wheel's rim; and its depth.

    It keeps its place on the datum line. Where the rim is higher than the standard's, the flanks
    go on straight up to it, as they would otherwise run into the next groove.
    """
    higher_mm = round((size.outside_mm - size.diameter_mm) / 2 - _rim_mm(groove), 3)
    side = [
        complex(_half_width_mm(groove, size.diameter_mm, below_mm), -below_mm - higher_mm)
        for below_mm in (_v_grooves()[groove]["depth_mm"], max(-higher_mm, 0))
    ]
    if higher_mm > 0:
        side.append(complex(side[-1].real))
    return [*(-corner.conjugate() for corner in reversed(side)), *side], -side[0].imag


def v_pulley(figures: Figures, size: WheelSize) -> Form:
    """Any grooves that have no belt lie all to one side."""
    groove, grooves = groove_of(figures["section"]), size.grooves or figures["belts"]
    pitch_mm = figures["groove_pitch_mm"]
    corners, depth_mm = _v_groove(groove, size)
    cuts = polygon(*(at + corner for at in side_by_side(grooves, pitch_mm) for corner in corners))
    if _v_grooves()[groove]["width_at"] == "top":
        note = _("The {groove} grooves are those of RMA, as Optibelt restates them.", groove=groove)
    else:
        note = _(
            "The {groove} grooves are those of DIN, as Optibelt restates them. "
            "American sheaves differ.",
            groove=groove,
        )
    width_mm = float(fitting.width_mm(grooves, pitch_mm, figures["edge_mm"]))
    middle_mm = (grooves - figures["belts"]) * pitch_mm / 2
    return _turned(size.outside_mm, depth_mm, width_mm, cuts, note, middle_mm)


def v_belt(figures: Figures) -> Band:
    """Level with the rim, and as wide as the grooves of the smallest and largest pulleys allow."""
    groove = groove_of(figures["section"])
    top, bottom = (
        complex(min(_half_width_mm(groove, d, below) for d in (0, 1e6)), _rim_mm(groove) - below)
        for below in (0, figures["height_mm"])
    )
    section = polygon(-bottom.conjugate(), bottom, top, -top.conjugate())
    return Band(section, rows=side_by_side(figures["belts"], figures["groove_pitch_mm"]))


def _rib_groove(figures: Figures) -> tuple[Outline, float]:
    """One groove about its middle, from the crest before it; and its depth."""
    row, half_mm = _rib_grooves()[figures["section"]], figures["rib_pitch_mm"] / 2
    tip_mm, root_mm = row["tip_radius_mm"], row["root_radius_mm"]
    flank = math.radians(row["angle_deg"] / 2)
    depth_mm = half_mm / math.tan(flank) - (tip_mm + root_mm) * (1 / math.sin(flank) - 1)
    across, turn = cmath.rect(1, flank), math.pi / 2 - flank
    shoulder = complex(-half_mm, -tip_mm) + tip_mm * across
    foot = 1j * (root_mm - depth_mm) - root_mm * across
    cut = [(complex(-half_mm), -turn), (shoulder, 0.0), (foot, 2 * turn)]
    return [*cut, (-foot.conjugate(), 0.0), (-shoulder.conjugate(), -turn)], depth_mm


def ribbed_pulley(figures: Figures, size: WheelSize) -> Form:
    """A groove for each rib, with the crests on the effective diameter."""
    cut, depth_mm = _rib_groove(figures)
    ribs, pitch_mm = figures["ribs"], figures["rib_pitch_mm"]
    cuts = [(at + corner, turn) for at in side_by_side(ribs, pitch_mm) for corner, turn in cut]
    cuts.append((complex(ribs * pitch_mm / 2), 0.0))
    note = _("The grooves are those of ISO 9982, second-hand, from a single copy.")
    return _turned(size.outside_mm, depth_mm, figures["width_mm"], cuts, note)


def ribbed_belt(figures: Figures) -> Band:
    _cut, depth_mm = _rib_groove(figures)
    width_mm = figures["ribs"] * figures["rib_pitch_mm"]
    note = _("The belt is drawn without its ribs, as what is left of its height above the grooves.")
    return Band(rectangle(width_mm, 0, figures["height_mm"] - depth_mm), (note,))


def flat_pulley(figures: Figures, size: WheelSize) -> Form:
    """The crown is one arc, whose top is on the pulley's diameter."""
    width_mm, tables = figures["width_mm"], FLAT_BELT.catalogue({"user_catalogue": None}).tables
    crown_mm = float(
        driver_crown_mm(tables["crowns"], tables["crown_faces"], width_mm, size.diameter_mm)
    )
    edge_mm = size.outside_mm / 2 - crown_mm
    if edge_mm <= 0:
        return Form(size.outside_mm, size.outside_mm, width_mm)
    turn = -4 * math.atan(2 * crown_mm / width_mm)
    rim = [(complex(-width_mm / 2, edge_mm), turn), (complex(width_mm / 2, edge_mm), 0.0)]
    note = _("Each crown is one arc, as high as a pulley maker's table has it.")
    return Form(size.outside_mm, 2 * edge_mm, width_mm, (note,), rim=rim)


def round_pulley(figures: Figures, size: WheelSize) -> Form:
    note = _("No groove is drawn, as we hold none for a round belt. Each pulley is a blank.")
    return Form(size.outside_mm, size.outside_mm, figures["width_mm"], (note,), is_blank=True)


def plain_belt(figures: Figures) -> Band:
    """Flat or round, lying on the pulley."""
    height_mm = figures["height_mm"]
    if "belt_width_mm" in figures:
        return Band(rectangle(figures["belt_width_mm"], 0, height_mm))
    return Band([(0j, math.pi), (1j * height_mm, math.pi)])


_WIDER_IDLER_MM = {
    **dict.fromkeys(("Z", "SPZ", "3V"), 15),
    **dict.fromkeys(("A", "SPA"), 20),
    **dict.fromkeys(("B", "SPB", "5V"), 25),
    **{"C": 30, "SPC": 30, "8V": 35, "D": 40, "E": 45},
}
"""A flat idler's face over the pulleys' (Optibelt's V-belt manual, pages 114 to 116)."""


def flat_idler(figures: Figures, diameter_mm: float) -> Form:
    """Nothing guides a V-belt on it, so it is wider than the pulleys. It has no crown."""
    wider_mm = _WIDER_IDLER_MM.get(figures.get("like", ""), 0)
    note = _(
        "A flat idler is {wider_mm:g} mm wider than the pulleys, as Optibelt advises.",
        wider_mm=wider_mm,
    )
    notes = (note,) if wider_mm else ()
    return Form(diameter_mm, diameter_mm, figures["width_mm"] + wider_mm, notes)
