"""One row of a plant's list, as a duty and the parts that it names."""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from expert.inputs import plant_guesses as guesses
from expert.inputs.bare import query_bare_numbers
from expert.inputs.base import short_name
from expert.inputs.choice import kept
from expert.inputs.drive import OUTSIDE, SHEAVE, Drive
from expert.inputs.duty import DEFAULT_LOAD, Duty
from expert.inputs.options import families_named
from expert.inputs.plant_columns import GEARBOX, SIDES, SIZES, STAGES, WHEELS
from expert.inputs.plant_gearbox import after, as_a_stage, geared, with_gearbox_cells
from expert.inputs.plant_stages import Step, at_an_unrated_end, steps_of
from expert.inputs.plant_suspects import Suspect
from expert.inputs.stages import Gearbox, Stages
from expert.inputs.tables.loose import leniently
from expert.inputs.tables.record import Record
from knowledge import registry
from knowledge.errors import InputError, quoted
from knowledge.messages import Text, _, declared


class Doubt(NamedTuple):
    """Why a row that passes as it was read may not pass as it was meant."""

    message: Text
    suspects: tuple[Suspect, ...] = ()
    trial: "PlantRow | None" = None
    """The row as it may be meant. If that passes too, there is no doubt."""
    unless_rpm: float | None = None
    """Nor is there if the machine, as it was read, gives this output speed."""


class PlantRow(NamedTuple):
    record: Record
    name: str
    duty: Duty | None
    """Of the whole machine if it is installed; else of the drive, after any gearbox."""
    fault: str = ""
    """Why it has no duty."""
    types: tuple[str, ...] = ()
    drive: Drive | None = None
    """What is installed, whole or in part."""
    stages: tuple[Drive | str, ...] = ()
    """The stages that are installed, if it lists some or has a gearbox."""
    steps: tuple[Step, ...] = ()
    """Those stages, as they are read."""
    gearbox: Gearbox | None = None
    has_gearbox: bool = False
    """In its columns or among its stages, though its speed may already be that gearbox's."""
    stated: frozenset[str] = frozenset()
    """The fields of the whole machine's duty that the row or a default gives."""
    idle: frozenset[str] = frozenset()
    """Those of them that tell only of a shaft with no chain or belt on it."""
    readings: tuple[Text, ...] = ()
    """What of the row was not used, or was taken the safer way."""
    cautions: tuple[Text, ...] = ()
    """The readings that must be seen even if the row is only designed."""
    doubts: tuple[Doubt, ...] = ()
    unread_parts: tuple[Suspect, ...] = ()

    @property
    def is_installed(self) -> bool:
        """It names enough to be audited."""
        return bool(self.stages or (self.drive and _is_whole(self.drive)))

    @property
    def lists_parts(self) -> bool:
        parts = (*SIZES, *WHEELS, *STAGES, "links", "length_mm")
        return bool(self.unread_parts) or not self.record.values.keys().isdisjoint(parts)


def _is_whole(drive: Drive) -> bool:
    return bool(drive.designation) and drive.has_both_wheels


def row_fault(record: Record, error: InputError) -> str:
    field = Duty.field_named(error.field) or Drive.field_named(error.field)
    if error.field == "stage":
        field = next((stage for stage in STAGES if stage in record.values), None)
    elif field not in record.values:  # it may have come from a column of another name
        others = {"designation": ("chain",), **SIDES}.get(field or "", ())
        own = field if field in record.headers else None
        field = next((other for other in others if other in record.values), own)
    return f"{record.at(field or error.field)}: {error.problem}"


def _side(record: Record, side: str) -> str:
    """A heading may say that a pulley was measured over its rim."""
    cell, title = record.values.get(side, ""), record.headers.get(side, "").replace("_", " ")
    is_plain = cell and not (re.search(OUTSIDE, cell) or re.search(SHEAVE, cell.upper()))
    is_outside = side in SIDES["pulleys_mm"] and re.search(OUTSIDE, title)
    return f"{cell} OD" if is_plain and is_outside else cell


def _drive(record: Record) -> Drive | None:
    cells = record.values
    given: dict[str, Any] = {
        field: cell for field, cell in cells.items() if field in Drive.model_fields
    }
    if "chain" in cells and given.setdefault("designation", cells["chain"]) != cells["chain"]:
        raise InputError("size", _("the row names both a chain and a belt. Give each its own row."))
    for field, sides in SIDES.items():
        if any(side in cells for side in sides):
            if field in given:
                raise InputError(short_name(field), _("the wheels are given twice. Keep one."))
            pair = [_side(record, side) for side in sides]
            is_as_typed = pair == [cells.get(side, "") for side in sides]
            given[field] = "/".join(pair) if is_as_typed else pair  # a last OD would be of both
    return Drive(**given) if given else None


def _is_audited(record: Record) -> bool:
    cells = record.values.keys()
    has_pair = any(field in cells or set(sides) <= cells for field, sides in SIDES.items())
    is_one_drive = (has_pair or "sheaves" in cells) and not cells.isdisjoint(SIZES)
    return is_one_drive or not cells.isdisjoint(STAGES)


def _needed(record: Record) -> set[str]:
    """Without these, a row would answer another question than the one that it asks."""
    needed = {"power_kw", "speed_rpm", "output_speed_rpm", "name", *GEARBOX}
    kinds = ({pair, *SIDES.get(pair, ())} for pair in (*SIDES, "sheaves"))
    if sum(not kind.isdisjoint(record.values) for kind in kinds) > 1:
        needed |= set(WHEELS)  # to drop one kind would choose between them
    if record.values.keys().isdisjoint({"output_speed_rpm", "ratio"}):
        needed |= {"travel_m_s", "drum_mm", *WHEELS}
    if record.values.keys().isdisjoint({"power_kw", "torque_nm"}):
        needed |= {"pull_n", "drum_mm", "output_torque_nm"}
    return needed | {*SIZES, *WHEELS, *STAGES, "centre_mm"} if _is_audited(record) else needed


def as_it_stands(
    defaults: Mapping[str, Any], stock: Mapping[str, Any], units: str, record: Record
) -> PlantRow:
    """With every cell of the record, or else an error."""
    cells = record.values
    types = families_named(cells["type"], "type") if cells.get("type") else ()
    stated = {
        key: cell for key, cell in cells.items() if key in Duty.model_fields.keys() - {"name"}
    }
    machine = geared(record, Duty.merged(defaults, stated), is_audited=_is_audited(record))
    duty, drive, gearbox = Duty(**machine.stated), _drive(record), machine.gearbox
    for given in filter(None, (duty, drive)):
        query_bare_numbers(given, units)
    if drive:
        asked = [registry.family(name) for name in types if name != "any"]
        kept(drive, stock, asked or None)  # which refuses parts that do not go together
    stages = Stages(stage=tuple(cells[stage] for stage in STAGES if stage in cells)).stage
    if stages and drive:
        raise InputError("stage", _("the row names one drive as well. Keep one of the two."))
    steps = steps_of(stages, stock, units)
    has_its_own = any(isinstance(step.part, Gearbox) for step in steps)
    doubts = [Doubt(machine.disagreement)] if machine.disagreement else []
    doubts += (_speed_up(step, duty) for step in steps if step.may_be_a_reducer)
    given_fields, idle = frozenset(duty.model_fields_set), set[str]()
    if gearbox and has_its_own:
        raise InputError("stage", _("the row names a gearbox in its own columns too. Keep one."))
    if gearbox and (stages or (drive and _is_whole(drive))):
        stages = (as_a_stage(gearbox), *([drive] if drive else stages))
        steps = [Step(stages[0], gearbox), *([Step(drive, drive)] if drive else steps)]
    elif gearbox:
        duty, idle = after(gearbox, duty, machine.stated), {"motor"}
    return PlantRow(
        record,
        _name(record),
        duty,
        types=types,
        drive=drive,
        stages=stages,
        steps=tuple(steps),
        stated=given_fields,
        idle=given_fields & {*idle, *at_an_unrated_end(steps)},
        gearbox=gearbox,
        has_gearbox=has_its_own or not cells.keys().isdisjoint(GEARBOX),
        cautions=machine.readings,
        doubts=tuple(doubts),
    )


def _speed_up(step: Step, duty: Duty) -> Doubt:
    """The row's own ratio bears nothing out, as it may be written the same way round."""
    assert isinstance(step.part, Gearbox)
    reduction, ratio = f"{1 / step.part.ratio:.4g}", f"{step.part.ratio:.4g}"
    message = _(
        "{typed} is read as a speed-up. Write {reduction}:1 for a reducer, or {ratio}:1 for a "
        "speed-up.",
        typed=quoted(step.typed),
        reduction=reduction,
        ratio=ratio,
    )
    return Doubt(message, unless_rpm=None if duty.ratio else duty.output_speed_rpm)


def _name(record: Record) -> str:
    return record.values.get("name") or record.where


def read_row(record: Record, read: Callable[[Record], PlantRow]) -> PlantRow:
    """With `read`, but without any loose cell that would spoil it."""
    name = _name(record)
    if record.fault:
        return PlantRow(record, name, None, f"{record.where}: {record.fault}")
    record = guesses.yielding(with_gearbox_cells(record))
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
        record, row = leniently(record, read, _needed(record))
    except InputError as error:
        return PlantRow(record, name, None, row_fault(record, error))
    assert row.duty is not None
    is_classed = row.duty.machine or row.duty.load or row.duty.service_factor
    if row.is_installed and not is_classed:
        readings.append(
            _("No machine is known, so the load is taken as {load}.", load=declared(DEFAULT_LOAD))
        )
    return row._replace(readings=tuple(readings))
