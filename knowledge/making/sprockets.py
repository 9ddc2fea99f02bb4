"""Sprockets, and the room that their chain takes."""

from knowledge.chain.sprockets import largest_hub_mm
from knowledge.making.shapes import Band, Figures, Form, WheelSize, rectangle, side_by_side
from knowledge.messages import Text, _
from knowledge.roller_chain import tooth_form
from knowledge.roller_chain.stock import makers_row
from knowledge.roller_chain.tips import has_ansi_form


def sprocket(figures: Figures, size: WheelSize) -> Form:
    section, strands = figures["section"], figures.get("strands", 1)
    notes: list[Text] = []
    if has_ansi_form(figures["takes_ansi_teeth"], size.teeth):
        outline = tooth_form.ansi_outline(figures, size.teeth)
        notes.append(_("The teeth have the ANSI form, from second-hand copies of its equations."))
    else:
        outline = tooth_form.outline(figures, size.teeth)
        notes.append(_("The teeth have the ISO 606 form, at the middle of each limit."))
    width_mm = tooth_form.tooth_width_mm(figures["pitch_mm"], figures["inner_width_mm"], strands)
    notes.append(
        _(
            "Teeth are {width_mm:.2f} mm wide, to ISO 606 dimensions. Their sides are drawn "
            "square, and need a chamfer.",
            width_mm=width_mm,
        )
    )
    rows, core_mm = side_by_side(1, 0), size.diameter_mm - figures["roller_mm"]
    if strands > 1:
        spacing_mm = makers_row(figures, section).get("transverse_pitch_mm")
        room_mm = float(largest_hub_mm(figures["pitch_mm"], size.teeth))
        if spacing_mm and room_mm > 0:
            rows, core_mm = side_by_side(strands, spacing_mm), min(core_mm, room_mm)
            notes.append(_("The rows of teeth are {apart_mm:g} mm apart.", apart_mm=spacing_mm))
        else:
            notes.append(_("Only one row of teeth is drawn: how the rows are set is not known."))
    return Form(size.outside_mm, core_mm, width_mm, tuple(notes), outline, rows)


def blank(figures: Figures, size: WheelSize) -> Form:
    note = _(
        "No teeth are drawn, as we do not hold the tooth form of {size}. Each wheel is a blank.",
        size=figures["designation"],
    )
    width_mm = figures.get("inner_width_mm") or figures.get("width_mm", 0)
    core_mm = size.diameter_mm - figures.get("roller_mm", figures["pitch_mm"])
    return Form(size.outside_mm, core_mm, width_mm, (note,), is_blank=True)


def chain(figures: Figures) -> Band:
    """About the pitch line: as high as the plates, and as wide as the pins."""
    height_mm = makers_row(figures, figures["section"]).get("plate_height_mm")
    width_mm = figures.get("width_mm")
    note = _("The chain is drawn as the room that it takes, taut, so the teeth stand inside it.")
    if not (height_mm and width_mm):
        note = _(
            "The chain is drawn as a taut band, with the teeth inside it. Not all its sizes are "
            "known, so it takes more room than that."
        )
    height_mm = height_mm or figures.get("roller_mm") or figures["pitch_mm"] / 2
    width_mm = width_mm or figures["inner_width_mm"]
    return Band(rectangle(width_mm, -height_mm / 2, height_mm / 2), (note,))
