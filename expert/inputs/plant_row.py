"""One row of a plant's list, as a duty and the parts that it names."""

from collections.abc import Mapping
from functools import partial
from typing import Any, NamedTuple

from expert.inputs import plant_guesses as guesses
from expert.inputs.bare import query_bare_numbers
from expert.inputs.base import short_name
from expert.inputs.choice import kept
from expert.inputs.drive import Drive
from expert.inputs.duty import DEFAULT_LOAD, Duty
from expert.inputs.options import families_named
from expert.inputs.plant_columns import SIDES, SIZES, STAGES, WHEELS
from expert.inputs.stages import Stages
from expert.inputs.tables.loose import leniently
from expert.inputs.tables.record import Record
from knowledge import registry
from knowledge.errors import InputError, quoted
from knowledge.messages import Text, _, declared


class PlantRow(NamedTuple):
    record: Record
    name: str
    duty: Duty | None
    fault: str = ""
    """Why it has no duty."""
    types: tuple[str, ...] = ()
    drive: Drive | None = None
    """What is installed, whole or in part."""
    stages: tuple[Drive | str, ...] = ()
    """Or the stages that are installed."""
    readings: tuple[str, ...] = ()
    """What of the row was not used, or was taken the safer way."""


def row_fault(record: Record, error: InputError) -> str:
    field = Duty.field_named(error.field) or Drive.field_named(error.field)
    if error.field == "stage":
        field = next((stage for stage in STAGES if stage in record.values), None)
    return f"{record.at(field or error.field)}: {error.problem}"


def _drive(cells: Mapping[str, str]) -> Drive | None:
    given = {field: cell for field, cell in cells.items() if field in Drive.model_fields}
    if "chain" in cells and given.setdefault("designation", cells["chain"]) != cells["chain"]:
        raise InputError("size", _("the row names both a chain and a belt. Give each its own row."))
    for field, sides in SIDES.items():
        if any(side in cells for side in sides):
            if field in given:
                raise InputError(short_name(field), _("the wheels are given twice. Keep one."))
            given[field] = "/".join(cells.get(side, "") for side in sides)
    return Drive(**given) if given else None


def _is_audited(record: Record) -> bool:
    cells = record.values.keys()
    has_pair = any(field in cells or set(sides) <= cells for field, sides in SIDES.items())
    is_one_drive = (has_pair or "sheaves" in cells) and not cells.isdisjoint(SIZES)
    return is_one_drive or not cells.isdisjoint(STAGES)


def _needed(record: Record) -> set[str]:
    """Without these, a row would answer another question than the one that it asks."""
    needed = {"power_kw", "speed_rpm", "output_speed_rpm", "name"}
    if record.values.keys().isdisjoint({"output_speed_rpm", "ratio"}):
        needed |= {"travel_m_s", "drum_mm", *WHEELS}
    if record.values.keys().isdisjoint({"power_kw", "torque_nm"}):
        needed |= {"pull_n", "drum_mm", "output_torque_nm"}
    return needed | {*SIZES, *WHEELS, *STAGES, "centre_mm"} if _is_audited(record) else needed


def _read(
    defaults: Mapping[str, Any], stock: Mapping[str, Any], units: str, record: Record
) -> PlantRow:
    cells = record.values
    types = families_named(cells["type"], "type") if cells.get("type") else ()
    stated = {
        key: cell for key, cell in cells.items() if key in Duty.model_fields.keys() - {"name"}
    }
    duty, drive = Duty.overriding(defaults, stated), _drive(cells)
    for given in filter(None, (duty, drive)):
        query_bare_numbers(given, units)
    if drive:
        asked = [registry.family(name) for name in types if name != "any"]
        kept(drive, stock, asked or None)  # which refuses parts that do not go together
    stages = Stages(stage=tuple(cells[stage] for stage in STAGES if stage in cells)).stage
    if stages and drive:
        raise InputError("stage", _("the row names one drive as well. Keep one of the two."))
    return PlantRow(record, _name(record), duty, types=types, drive=drive, stages=stages)


def _name(record: Record) -> str:
    return record.values.get("name") or record.where


def read_row(
    record: Record, defaults: Mapping[str, Any], stock: Mapping[str, Any], units: str
) -> PlantRow:
    name = _name(record)
    if record.fault:
        return PlantRow(record, name, None, f"{record.where}: {record.fault}")
    record = guesses.yielding(record)
    readings: list[Text] = []
    if machine := guesses.harshest_machine(record, is_audited=_is_audited(record)):
        reading = _(
            "{typed} is taken as {machine}, the harshest machine that it could be.",
            typed=quoted(record.values["machine"]),
            machine=declared(machine),
        )
        readings.append(reading)
        record = record._replace(values=record.values | {"machine": machine})
    try:
        record, row = leniently(record, partial(_read, defaults, stock, units), _needed(record))
    except InputError as error:
        return PlantRow(record, name, None, row_fault(record, error))
    readings += [
        _(
            "{typed} in the column {header} is not used.",
            typed=quoted(record.extra[title]),
            header=quoted(title),
        )
        for title in record.unused
    ]
    assert row.duty is not None
    is_classed = row.duty.machine or row.duty.load or row.duty.service_factor
    if _is_audited(record) and not is_classed:
        readings.append(
            _("No machine is known, so the load is taken as {load}.", load=declared(DEFAULT_LOAD))
        )
    return row._replace(readings=tuple(map(str, readings)))
