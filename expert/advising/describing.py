"""What `check` can say of a part from its name alone."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from expert.consultation import Setup
from expert.inputs.base import short_name
from expert.inputs.choice import choice_of, find
from expert.inputs.drive import SHEAVE, Drive
from expert.inputs.duty import Duty
from expert.inputs.names import UNLISTED_PITCHES_MM, printed
from expert.inputs.sheaves import in_each_belt
from expert.results import Design
from expert.wording.numbers import Units, is_known
from knowledge.data import Row
from knowledge.errors import InputError, quoted
from knowledge.family import Family
from knowledge.messages import Message, Text, _, declared, either, joined
from knowledge.units import MM_PER_IN
from knowledge.v_belt import lengths
from knowledge.v_belt.names import number_of
from optimizer.problem import Choice

_OF_RUNNING = ("speed_rpm", "output_speed_rpm", "power_kw", "torque_nm", "pull_n", "centre_mm")
_SAME_MM = 0.6
_SIZES = {
    "pitch_mm": _("Pitch"),
    "roller_mm": _("Roller"),
    "inner_width_mm": _("Inner width"),
    "pin_mm": _("Pin"),
    "top_width_mm": _("Top width"),
    "rib_pitch_mm": _("Rib pitch"),
    "height_mm": _("Depth"),
}


class _Part(NamedTuple):
    fields: dict[str, Any]
    """Of a design."""
    lines: dict[Message, Text]


def is_part_alone(drive: Drive, duty: Duty) -> bool:
    """It has a name, no wheels, and nothing that asks how it would run."""
    has_wheels = drive.teeth or drive.pulleys_mm or drive.sheaves
    is_running = any(getattr(duty, field) for field in _OF_RUNNING)
    return bool(drive.designation) and not (has_wheels or is_running)


def described(setup: Setup, drive: Drive, duty: Duty) -> Design:
    """The chain, belt or sheave that `drive` names: its sizes, and no rating."""
    part = _part(setup, drive, setup.given(duty))
    return Design.model_validate(
        {
            "summary": declared(part.fields["type"]),
            **part.fields,
            "feasible": True,
            "order": {label.template: text for label, text in part.lines.items()},
            "lines": part.lines.items(),
        }
    )


def _part(setup: Setup, drive: Drive, given: Mapping[str, Any]) -> _Part:
    name = drive.designation or ""
    try:
        find(name, given)
    except InputError:
        if re.match(SHEAVE, name.upper()):
            _refuse_more_than_a_name(drive)
            return _sheave(setup.units, name)
        if printed(name).size in UNLISTED_PITCHES_MM:
            _refuse_more_than_a_name(drive)
            return _unlisted_timing_belt(setup.units, name)
        raise
    part = _listed(setup.units, *choice_of(drive, given), given)
    if re.match(SHEAVE, name.upper()) and (by_belt := in_each_belt(name)):
        part.lines[_("Or")] = _(
            "The sheave {sheave} has the same name.", sheave=next(iter(by_belt.values())).name
        )
    return part


def _refuse_more_than_a_name(drive: Drive) -> None:
    for field, value in vars(drive).items():
        if value and field != "designation":
            fault = _("{name} is known by its name alone. Leave this out.", name=drive.designation)
            raise InputError(short_name(field), fault)


def _sheave(units: Units, name: str) -> _Part:
    if not (by_belt := in_each_belt(name)):
        fault = _("{typed} is not a sheave that we list. Check its name.", typed=quoted(name))
        raise InputError("size", fault)
    sheave = next(iter(by_belt.values()))
    lines: dict[Message, Text] = {_("Grooves"): str(sheave.grooves)}
    if is_known(sheave.outside_mm):
        lines[_("Outside diameter")] = units.amount(sheave.outside_mm, "mm")
    belts: dict[float, list[str]] = {}
    for section, each in by_belt.items():
        belts.setdefault(each.datum_mm, []).append(section)
    on_each = (
        _("{size} with {belts} belts", size=units.amount(mm, "mm"), belts=either(names))
        for mm, names in belts.items()
    )
    lines[_("Datum diameter")] = joined(on_each, "; ")
    if sheave.bushing:
        lines[_("Bushing")] = sheave.bushing
    kind = _("sheave")
    return _Part({"type": kind.template, "designation": sheave.name, "summary": kind}, lines)


def _unlisted_timing_belt(units: Units, name: str) -> _Part:
    size, length_mm, width_mm, _count = printed(name)
    pitch_mm = UNLISTED_PITCHES_MM[size]
    part = _Part(
        {"type": "timing-belt", "designation": size, "pitch_mm": pitch_mm},
        {_("Pitch"): units.amount(pitch_mm, "mm")},
    )
    _add_teeth(part, length_mm, pitch_mm)
    _add_width(part, units, width_mm)
    part.lines[_("Rating")] = _("We hold no ratings or stock list for this tooth form.")
    return part


def _listed(units: Units, family: Family, choice: Choice, given: Mapping[str, Any]) -> _Part:
    stock = family.catalogue(given)
    sizes = [n for n, row in enumerate(stock.rows) if row["designation"] == choice.designation]
    row = stock.rows[sizes[0]]
    part = _Part({"type": family.name, "designation": choice.designation}, {})
    is_toothed = family.wheel == "teeth"
    _add_sizes(part, units, family, row)
    if is_toothed:
        part.fields["pitch_mm"] = row["pitch_mm"]
    if family.length == "links":
        _add_chain(part, units, row, choice.length)
        return part
    if is_toothed:
        _add_teeth(part, choice.length, row["pitch_mm"])
    elif choice.length:
        part.fields["length_mm"] = choice.length
        part.lines[_("Length")] = _("{length_mm} on the datum line", length_mm=choice.length)
    if choice.length and family.variant == "belts":
        _add_v_lengths(part, row["section"], choice.length, given["belt_rating"])
    if family.variant == "belt_width_mm":
        widths = [stock.rows[size]["belt_width_mm"] for size in sizes]
        _add_width(part, units, choice.variant, widths)
    elif choice.variant:
        part.fields[family.variant] = int(choice.variant)
        part.lines[_("Ribs") if family.variant == "ribs" else _("Belts")] = f"{choice.variant:g}"
    if is_known(row.get("least_pulley_mm")):
        part.lines[_("Least pulley")] = units.amount(row["least_pulley_mm"], "mm")
    if not family.joined_to_order:
        part.lines[_("Stock")] = _stock(stock.lengths.of(sizes[0]), choice.length)
    return part


def _add_sizes(part: _Part, units: Units, family: Family, row: Row) -> None:
    is_toothed = family.wheel == "teeth"
    labels = {"height_mm": _("Thickness")} if family.joined_to_order else _SIZES
    for key, label in labels.items():
        # A timing belt's depth is only an estimate.
        if is_known(row.get(key)) and not (is_toothed and key == "height_mm"):
            part.lines[label] = units.amount(row[key], "mm", finer=2 if is_toothed else 1)


def _add_chain(part: _Part, units: Units, row: Row, links: float | None) -> None:
    part.fields["strands"] = int(row["strands"])
    part.lines[_("Strands")] = f"{row['strands']:g}"
    for label, key, unit in (
        (_("Breaking load"), "tensile_kn", "kN"),
        (_("Mass"), "mass_kg_m", "kg/m"),
    ):
        if is_known(row.get(key)):
            part.lines[label] = units.amount(row[key], unit)
    if links:
        length_mm = links * row["pitch_mm"]
        part.fields.update(links=int(links), length_mm=length_mm)
        part.lines[_("Length")] = _(
            "{links:g} links, {length_mm}", links=links, length_mm=length_mm
        )
    if row["for_vehicle"]:
        part.lines[_("Note")] = row["remark"]


def _add_teeth(part: _Part, length_mm: float | None, pitch_mm: float) -> None:
    if not length_mm:
        return
    teeth = round(length_mm / pitch_mm)
    if abs(teeth * pitch_mm - length_mm) > _SAME_MM:
        fault = _(
            "{length:g} mm is not a whole number of {pitch:g} mm teeth. Check the length.",
            length=length_mm,
            pitch=pitch_mm,
        )
        raise InputError("length", fault)
    part.fields.update(length_mm=length_mm, belt_teeth=teeth)
    part.lines[_("Length")] = _(
        "{teeth} teeth, {length_mm} on the pitch line", teeth=teeth, length_mm=length_mm
    )


def _add_v_lengths(part: _Part, section: str, datum_mm: float, basis: str) -> None:
    number = number_of(section, datum_mm, basis)
    outside_mm = lengths.outside_mm(section, datum_mm, number)
    figures = {
        "outside_mm": outside_mm,
        "inches": outside_mm / MM_PER_IN,
        "inside_mm": outside_mm - lengths.outside_minus_inside_mm(section),
    }
    by_tape = _("about {outside_mm} outside and {inside_mm} inside, derived", **figures)
    if lengths.is_named_by_outside(section) and not math.isnan(number):
        by_tape = _("{inches:g} in outside, by its number; about {inside_mm} inside", **figures)
    part.lines[_("By tape")] = by_tape
    part.fields["figures"] = {"outside_length_mm": outside_mm}


def _add_width(
    part: _Part, units: Units, width_mm: float | None, listed: Sequence[float] = ()
) -> None:
    if width_mm:
        part.fields["belt_width_mm"] = width_mm
        part.lines[_("Width")] = units.amount(width_mm, "mm", finer=1)
    if listed and not any(abs(mm - (width_mm or 0)) < _SAME_MM for mm in listed):
        part.lines[_("Stock widths")] = joined(units.amount(mm, "mm") for mm in listed)


def _stock(listed: Sequence[float], length_mm: float | None) -> Text:
    if not length_mm:
        return _("{least_mm} to {most_mm} long", least_mm=min(listed), most_mm=max(listed))
    nearest_mm = min(listed, key=lambda mm: abs(mm - length_mm))
    if abs(nearest_mm - length_mm) <= _SAME_MM:
        return _("This length is on our list.")
    return _("This length is not on our list; the nearest is {nearest_mm}.", nearest_mm=nearest_mm)
