"""How a layout reads: its verdict, its order, its table of wheels, its notes and its faults."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from expert.inputs.duty import Duty
from expert.inputs.stations import Stations
from expert.layout_result import Adjustment, Layout, Sprocket
from expert.wording import tables, views
from expert.wording.context import duty_text
from expert.wording.numbers import Units
from expert.wording.view import Style, Table, View
from knowledge.messages import Text, _, figure, joined, sentences, translated
from knowledge.multi_shaft.belt_path import Build, Drawn
from knowledge.multi_shaft.path import Fault, Station, idlers_of


def fault_text(fault: Fault, names: Sequence[str], *, is_chain: bool) -> Text:
    wheels = dict(zip("abcd", (names[place] for place in fault.wheels), strict=False))
    if fault.kind == "touch":
        if is_chain:
            return _("The sprockets touch: {a} and {b}. Move them apart.", **wheels)
        return _("The pulleys touch: {a} and {b}. Move them apart.", **wheels)
    if fault.kind == "through":
        return _(
            "The span from {a} to {b} runs through {c}. Move {c} clear of it, or list it where "
            "the loop meets it.",
            **wheels,
        )
    if fault.kind == "cross":
        return _(
            "Two spans cross: that from {a} to {b}, and that from {c} to {d}. List the wheels in "
            "the order that the loop meets them, and check each one's side.",
            **wheels,
        )
    if is_chain:
        cause = _("{a} is off the chain's path.", **wheels)
    else:
        cause = _("{a} is off the belt's path.", **wheels)
    return sentences(
        cause, _("Move it into the loop, or check its side and its place in the list.")
    )


def on_the_path(stations: Sequence[Station], drawn: Drawn, build: Build) -> list[Text]:
    notes: list[Text] = []
    if not all(station.inside for station in stations) and build == Build():
        notes.append(_("The belt's thickness is left out of the path round a wheel on its back."))
    elif not all(station.inside for station in stations):
        notes.append(
            _(
                "On the belt's back, the path is taken to lie {back_mm} outside the wheel's face: "
                "our own estimate.",
                back_mm=build.back_mm,
            )
        )
    if build.face_mm and any(station.inside and not station.teeth for station in stations):
        notes.append(
            _(
                "On the belt's teeth, the path is taken to lie {face_mm} outside a smooth idler: "
                "our own estimate.",
                face_mm=build.face_mm,
            )
        )
    if drawn.has_another_way:
        notes.append(_("The belt could also run the other way round; the shorter path is taken."))
    return notes


def on_the_rating(kind: str, stations: Sequence[Station], duty: Duty) -> list[Text]:
    idlers, notes = idlers_of(stations), list[Text]()
    if len(stations) - len(idlers) > 2:
        notes.append(
            _(
                "The belt is rated for the whole power at the smallest loaded pulley. No maker's "
                "factor for further loaded pulleys is known."
            )
        )
    if idlers and kind == "v-belt":
        notes.append(_("The rating includes Optibelt's factor for idlers."))
    if idlers and kind == "ribbed-belt":
        notes.append(_("The rating includes a V-belt's factor for idlers: our own choice."))
    if idlers and kind == "timing-belt" and duty.service_factor:
        notes.append(_("Your service factor is used as given; Optibelt adds 0.2 for idlers."))
    if len(stations) > 2:
        notes.append(_("No life is estimated for a belt round more than two wheels."))
    return notes


def on_the_loss(result: Layout, read: Stations) -> list[Text]:
    if result.design_power_kw is None:
        return []
    if read.stations[0].power_kw:
        note = _(
            "The driver's power is taken as given, with no loss added. Leave it empty to have "
            "the drive's loss counted."
        )
    else:
        note = _(
            "The shafts draw {load_kw}; with the drive's loss, the driver must give {power_kw}.",
            load_kw=read.power_kw,
            power_kw=result.duty.power_kw,
        )
    return [note]


def unrated_order(figures: Mapping[str, Any]) -> dict[str, Text]:
    """The section and the length alone, as nothing tells how many belts or how wide."""
    name = figures["designation"] + figures.get("belt_number", "")
    line = _("{belt}, {length_mm} long", belt=name, length_mm=figures["length_mm"])
    if "belt_teeth" in figures:
        line = _(
            "{belt}, {teeth:g} teeth = {length_mm} long",
            belt=name,
            teeth=figures["belt_teeth"],
            length_mm=figures["length_mm"],
        )
    return {_("Belt").template: line}


def title(result: Layout) -> str:
    if result.links:
        return str(_("{chain}, {links} links", chain=result.designation, links=result.links))
    if result.designation is None:
        return str(_("a path of {path_mm}", path_mm=result.path_mm))
    belt: Text = result.designation
    if result.belts:
        belt = _("{count} × {belt}", count=result.belts, belt=belt)
    return str(_("{belt}, {length_mm} long", belt=belt, length_mm=result.length_mm))


def verdict(result: Layout) -> Text:
    if result.feasible is None:
        return _("Geometry only: {layout}", layout=title(result))
    if result.feasible and result.assumed_parts:
        return _("It needs {belting}", belting=title(result))
    if result.feasible:
        return _("Passes: {chain}", chain=title(result))
    if result.designation is None:
        return _("No stock belt fits {path}", path=title(result))
    if result.size_given:
        return _("Fails: {chain}", chain=title(result))
    if result.links:
        return _("No chain passes; the nearest is: {chain}", chain=title(result))
    return _("No belt passes; the nearest is: {belt}", belt=title(result))


def table(result: Layout, units: Units) -> Table:
    """A column that no wheel has a figure for is left out."""
    length, force = units.unit("mm"), units.unit("N")

    def of(unit: str) -> Callable[[float], str]:
        return lambda figure: units.number(figure, unit)

    columns: list[tuple[Text, str, Callable[[float], str]]] = [
        (_("Teeth"), "teeth", str),
        (_("Ø\n{unit}", unit=length), "diameter_mm", of("mm")),
        (_("Speed\nrpm"), "speed_rpm", of("rpm")),
        (_("Wrap\n°"), "wrap_deg", partial(figure, form=".0f" if result.links else ".1f")),
        (_("Teeth\nengaged"), "teeth_engaged", partial(figure, form=".1f")),
        (_("Shaft load\n{unit}", unit=force), "shaft_load_n", of("N")),
        (_("Next span\n{unit}", unit=length), "span_mm", of("mm")),
        (_("Its pull\n{unit}", unit=force), "span_pull_n", of("N")),
    ]
    wheels = result.sprockets
    known = [c for c in columns if any(getattr(wheel, c[1]) is not None for wheel in wheels)]
    if all(wheel.teeth for wheel in wheels):
        del known[1]

    def cells(wheel: Sprocket) -> list[str]:
        figures = ((getattr(wheel, name), shown) for _heading, name, shown in known)
        return [wheel.name, *("" if f is None else shown(f) for f, shown in figures)]

    headings = [_("Sprocket") if result.links else _("Pulley"), *(c[0] for c in known)]
    return Table(headings, [cells(wheel) for wheel in wheels], range(1, len(headings)))


def _slide(result: Layout, slide: Adjustment) -> Text:
    parts: list[Text] = [
        _("it tightens toward {degrees:.0f}° from the x axis", degrees=slide.direction_deg)
    ]
    if slide.fitting_mm:
        parts.append(_("allow {travel_mm} back to fit", travel_mm=slide.fitting_mm))
    if slide.take_up_mm:
        parts.append(_("allow {travel_mm} on to take up", travel_mm=slide.take_up_mm))
    if not result.figures.get("slackening_mm"):
        parts.append(_("ask the maker for the travel that is not given"))
    return joined(parts, "; ")


def _of_the_path(result: Layout) -> list[tuple[Text, Text]]:
    lines: list[tuple[Text, Text]] = []
    if result.designation:
        lines.append((_("Path"), _("{path_mm} as drawn", path_mm=result.path_mm)))
    if result.figures.keys() & {"span_hz", "deflection_force_n", "dip_mm"}:
        wheels = result.sprockets
        place = max(range(len(wheels)), key=lambda n: round(wheels[n].span_mm, 6))
        ends = {"a": wheels[place].name, "b": wheels[(place + 1) % len(wheels)].name}
        lines.append((_("Test span"), _("the longest, from {a} to {b}", **ends)))
    if wheel := result.nearest_to_slipping:
        running = {"speed_m_s": result.speed_m_s, "wheel": wheel}
        grip = _("belt at {speed_m_s}; {wheel} is nearest to slipping", **running)
        if result.pitch_mm:
            grip = _("belt at {speed_m_s}; {wheel} is nearest to jumping teeth", **running)
        lines.append((_("Running"), grip))
    return lines + _at_rest(result.sprockets)


def _at_rest(wheels: Sequence[Sprocket]) -> list[tuple[Text, Text]]:
    """A slack span tightens as the belt stops, so an idler may then bear many times its load."""
    loads = [
        _("{load_n} on {wheel}", load_n=wheel.static_shaft_load_n, wheel=wheel.name)
        for wheel in wheels
        if round(wheel.static_shaft_load_n or 0, 6) > round(wheel.shaft_load_n or 0, 6)
    ]
    line = _("more shaft load than when running: {loads}", loads=joined(loads, "; "))
    return [(_("At rest"), line)] if loads else []


def order(result: Layout, units: Units) -> list[tuple[str, str]]:
    lines: list[tuple[Text, Text]] = [(translated(k), text) for k, text in result.order.items()]
    if not result.links:
        lines += _of_the_path(result)
    if slide := result.adjustment:
        moved_mm = max(wheel.moved_mm for wheel in result.sprockets)
        x, y, by = (units.amount(round(mm, 1), "mm") for mm in (slide.x_mm, slide.y_mm, moved_mm))
        setting = _(
            "{sprocket} at x {x}, y {y}: {distance} from where it is drawn",
            sprocket=slide.wheel,
            x=x,
            y=y,
            distance=by,
        )
        lines.append((_("Set"), setting))
        if not result.links:
            lines.append((_("Slide"), _slide(result, slide)))
    with units.in_force():
        return [(str(label), str(text)) for label, text in lines]


def layout_view(result: Layout, style: Style) -> View:
    units, view = style.units, View()
    if duty := duty_text(result.duty, units):
        view.heading(duty)
    if result.assumptions:
        view.say(joined(result.assumptions), _("Assumed: "))
    view.heading(verdict(result))
    if lines := [*order(result, units), *tables.troubles(result.findings)]:
        view.listing(lines)
    view.gap()
    view.table(table(result, units))
    view.notes(result.notes)
    if style.traced and result.designation:
        views.rule_trace(view, result.designation, result.trace, result.findings, units)
    return view
