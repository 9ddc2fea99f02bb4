"""The grooves of timing pulleys. Each is a floor, two arcs, two straight flanks and two tips."""

import cmath
import math
from functools import cache

from knowledge.data import Row, read_table
from knowledge.making.shapes import Band, Figures, Form, Outline, WheelSize, all_round, rectangle
from knowledge.messages import Text, _


@cache
def _grooves() -> list[Row]:
    """A width is taken between the centres of the `arcs`, at the `bottom` or at the `top`."""
    return read_table("making/timing_grooves", text="section width_at")


def _half_floor_mm(groove: Row, radius_mm: float) -> float:
    half_mm: float = groove["width_mm"] / 2
    if groove["width_at"] == "arcs":
        return half_mm
    flank = math.radians(groove["flank_deg"])
    if groove["width_at"] == "top":
        sunk_mm = radius_mm - math.sqrt(radius_mm**2 - half_mm**2)
        half_mm -= (groove["depth_mm"] - sunk_mm) * math.tan(flank)
    return float(half_mm - groove["root_radius_mm"] * math.tan(math.pi / 4 - flank / 2))


def _outline(groove: Row, radius_mm: float, teeth: int) -> Outline:
    """Anticlockwise from a groove on the x axis. A tip's arc meets the flank and the rim."""
    root_mm, tip_mm = groove["root_radius_mm"], groove["tip_radius_mm"]
    flank = math.radians(groove["flank_deg"])
    up = cmath.rect(1, flank)
    floor = complex(radius_mm - groove["depth_mm"], _half_floor_mm(groove, radius_mm))
    foot = floor + root_mm + 1j * up * root_mm
    beside = (foot + 1j * up * tip_mm) / up
    pivot = complex(math.sqrt((radius_mm - tip_mm) ** 2 - beside.imag**2), beside.imag) * up
    shoulder, tip = pivot - 1j * up * tip_mm, cmath.rect(radius_mm, cmath.phase(pivot))
    root_turn, tip_turn = flank - math.pi / 2, math.pi / 2 - flank + cmath.phase(pivot)
    gap = [(tip.conjugate(), tip_turn), (shoulder.conjugate(), 0.0), (foot.conjugate(), root_turn)]
    if floor.imag:
        gap.append((floor.conjugate(), 0.0))
    land = math.tau / teeth - 2 * cmath.phase(tip)
    gap += [(floor, root_turn), (foot, 0.0), (shoulder, tip_turn), (tip, land)]
    return all_round(gap, teeth)


def _why_blank(section: str, own: list[Row]) -> Text:
    if own:
        return _(
            "A pulley of under {teeth:g} teeth is drawn as a blank: we hold no {section} groove "
            "for it.",
            teeth=own[0]["from_teeth"],
            section=section,
        )
    return _(
        "No grooves are drawn: of {section} we know the belt's tooth, but not the pulley's groove, "
        "which needs clearance. Each pulley is a blank. Buy them, or ask the maker for the form.",
        section=section,
    )


def pulley(figures: Figures, size: WheelSize) -> Form:
    section, width_mm, outside_mm = figures["section"], figures["width_mm"], size.outside_mm
    own = [row for row in _grooves() if row["section"] == section]
    groove = next((row for row in reversed(own) if row["from_teeth"] <= size.teeth), None)
    if groove is None:
        return Form(outside_mm, outside_mm, width_mm, (_why_blank(section, own),), is_blank=True)
    if groove["copies"] > 1:
        note = _(
            "The {section} groove is second-hand, from two copies that agree.", section=section
        )
    else:
        note = _(
            "The {section} groove for {teeth:g} teeth or more is second-hand, from a single copy. "
            "Try a belt in it before you make many.",
            section=section,
            teeth=min(row["from_teeth"] for row in own if row["copies"] == 1),
        )
    outline = _outline(groove, outside_mm / 2, size.teeth)
    return Form(outside_mm, outside_mm - 2 * groove["depth_mm"], width_mm, (note,), outline)


def belt(figures: Figures) -> Band:
    depth_mm = figures["pitch_minus_outside_mm"] / 2
    note = _(
        "The belt is drawn as a band about its pitch line, without teeth. Its back is thicker."
    )
    return Band(rectangle(figures["belt_width_mm"], -depth_mm, depth_mm), (note,))
