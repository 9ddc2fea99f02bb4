"""The parts of a design or a layout, as a DXF file or as solids, with what must be said of them."""

from collections.abc import Sequence

from expert.layout_result import Layout, Sprocket
from expert.reports.layouts import wheels_in
from expert.reports.saving import File
from expert.reports.scene import Assembly, Wheel, in_stage, notes_on, wheels_of
from expert.reports.subject import Caption
from expert.results import Design
from knowledge import registry
from knowledge.errors import InputError
from knowledge.making import maker
from knowledge.making.keyways import bore
from knowledge.making.shapes import Figures, WheelSize
from knowledge.making.turned_pulleys import flat_idler
from knowledge.messages import Text, _, sentences

_MOST_TEETH = 2000
"""In all the rows of all the solids."""


def of_design(kind: str, design: Design, caption: Caption) -> File:
    stages = design.sized_stages
    numbered = [(n, each) for n, each in enumerate(design.stages, start=1) if each.figures]
    numbered = numbered or [(0, design)]
    if kind == "dxf":
        return _drawing(caption, [(_title(each), wheels_of(each, stage=n)) for n, each in numbered])
    assemblies = [
        _assembly(each.type, each.figures, wheels_of(each, _incline_deg(each), n), n)
        for n, each in numbered
    ]
    notes = []
    if len(stages) > 1:
        notes.append(_("The stages are set in line and side by side, which is our own choice."))
    if len(stages) < len(design.stages):
        notes.append(_("A gearbox, or a stage with no size, is left out and takes no room."))
    if any(stage.figures.get("crossed") for stage in stages):
        notes.append(_("The crossed belt is drawn without its twist."))
    return _solids(kind, caption.title, assemblies, notes)


def of_layout(kind: str, layout: Layout, caption: Caption) -> File:
    family, wheels = layout.type, wheels_in(layout)
    if not (family and layout.figures):
        if kind == "dxf":
            return _drawing(caption, [("", wheels)])
        raise InputError("output", _("solids need a size. Name the belt, or give the speed."))
    wheels = [
        _formed(wheel, sprocket, family, layout.figures)
        for wheel, sprocket in zip(wheels, layout.sprockets, strict=True)
    ]
    wheels = _bored(wheels, layout.figures.get("driver_shaft_mm"))
    if kind == "dxf":
        return _drawing(caption, [("", wheels)])
    notes = []
    if layout.width_mm is None:
        notes.append(_("No width was given or rated, so the narrowest is drawn."))
    return _solids(kind, caption.title, [_assembly(family, layout.figures, wheels)], notes)


def _formed(wheel: Wheel, sprocket: Sprocket, family: str, figures: Figures) -> Wheel:
    """An idler on a belt's back is flat, as is one with no teeth inside a timing belt."""
    has_teeth = "pitch_mm" in figures
    on_back = not has_teeth and sprocket.side == "outside"
    diameter_mm = sprocket.diameter_mm
    if on_back or (has_teeth and not wheel.teeth):
        form = flat_idler(figures, diameter_mm)
    else:
        size = WheelSize(diameter_mm, wheel.outside_mm, wheel.teeth or 0)
        form = maker(family).wheel(figures, size)
    return wheel._replace(outline=form.outline, form=form, on_back=on_back)


def _bored(wheels: Sequence[Wheel], shaft_mm: float | None) -> list[Wheel]:
    """Of a layout's shafts, only the driver's can be given."""
    driver, *others = wheels
    if not (shaft_mm and driver.form):
        note = _("No bores are drawn, as a layout gives no shafts.")
        return [wheel._replace(bore_note=note) for wheel in wheels]
    hole = bore(driver.name, float(shaft_mm), driver.form.core_mm)
    note = _("The other wheels have no bore, as a layout takes only the driver's shaft.")
    return [
        driver._replace(bore_mm=hole.diameter_mm, keyed=hole.outline, bore_note=hole.note),
        *(wheel._replace(bore_note=note) for wheel in others),
    ]


def _incline_deg(stage: Design) -> float:
    return float(stage.figures.get("incline_deg", 0))


def _title(stage: Design) -> Text:
    return _(
        "{size}, {summary}, centres {centre_mm:.1f} mm",
        size=stage.designation,
        summary=stage.summary,
        centre_mm=stage.centre_mm,
    )


def _assembly(family: str, figures: Figures, wheels: Sequence[Wheel], stage: int = 0) -> Assembly:
    if not all(wheel.form and wheel.form.width_mm for wheel in wheels):
        raise InputError("output", _("solids need the chain's width. Add it to your catalogue."))
    size = figures["designation"]
    name = _("Belt {size}", size=size)
    if registry.family(family).fails_as == "chain":
        name = _("Chain envelope {size}", size=size)
    return Assembly(wheels, in_stage(stage, name), maker(family).band(figures))


def _told(notes: Sequence[Text]) -> tuple[str, ...]:
    return (str(sentences(_("About the file written:"), *dict.fromkeys(notes))),) if notes else ()


def _drawing(caption: Caption, drives: Sequence[tuple[Text, Sequence[Wheel]]]) -> File:
    from expert.reports.dxf import dxf

    wheels = [wheel for _words, each in drives for wheel in each]
    return File(
        dxf([caption.title, caption.remarks], drives), _told(notes_on(wheels, in_plane=True))
    )


def _solids(kind: str, name: Text, stages: Sequence[Assembly], notes: Sequence[Text]) -> File:
    wheels = [wheel for stage in stages for wheel in stage.wheels]
    teeth = sum((w.teeth or 0) * len(w.form.rows) for w in wheels if w.form and w.outline)
    if teeth > _MOST_TEETH:
        message = _(
            "solids take at most {most:,} teeth in all, and these have {teeth:,}. "
            "Write a .dxf file.",
            most=_MOST_TEETH,
            teeth=teeth,
        )
        raise InputError("output", message)
    try:
        from expert.reports.solids import solids
    except ImportError as error:
        message = _(
            "the extra cad does not load: {reason}. Install what is missing; on Linux it needs "
            "the system's libGL.",
            reason=str(error),
        )
        raise InputError("output", message) from None
    of_bands = [note for stage in stages for note in stage.band.notes]
    bare = _("Hubs, flanges and bushes are not drawn.")
    return File(solids(kind, name, stages), _told([*notes_on(wheels), bare, *of_bands, *notes]))
