"""What keeps a row of a plant's list from being plainly right: cells that were not read."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeAlias

from expert.inputs import plant_suspects as suspects
from expert.inputs.base import short_name
from expert.inputs.choice import wheels_of
from expert.inputs.duty import Duty
from expert.inputs.names import Printed, printed
from expert.inputs.plant_columns import GEARBOX_RATIO, GEARBOX_SPEED, SIZES, STAGES, WHEELS
from expert.inputs.plant_guesses import is_vague_size
from expert.inputs.plant_row import Doubt, PlantRow
from expert.inputs.plant_stages import has_more_than
from expert.inputs.plant_suspects import Suspect, Unread
from expert.inputs.tables.record import Record
from knowledge.errors import InputError, quoted
from knowledge.messages import Text, _, all_of
from knowledge.motor.frames import SLOWEST_MOTOR_RPM

Read: TypeAlias = Callable[[Record], PlantRow]
_ALIKE_WITHIN = 0.03
"""Our own choice: 7.5 kW is sold as 10 hp, and a listed ratio is rounded."""
SAME_SHAFT_WITHIN = 0.1
_OF_ONE_STAGE = ("belts", "ribs", "strands", "width_mm", "length_mm", "links")
_OF_THE_OUTPUT = Duty.ALTERNATIVES[1]


def doubted(row: PlantRow, unread: list[Unread], read: Read, stock: Mapping[str, Any]) -> PlantRow:
    """The row, with its doubts, and with what it says twice. `read` reads it another way."""
    assert row.duty is not None
    record, is_audited = row.record, row.is_installed
    is_fast = (row.duty.speed_rpm or 0) >= SLOWEST_MOTOR_RPM
    driver = [Unread(record.headers[k], v, None) for k, v in record.values.items() if k == "driver"]
    geared = list(
        suspects.gearboxes([*unread, *driver], has_one=row.has_gearbox, is_at_motor_speed=is_fast)
    )
    unread = [each for each in unread if not _adds_nothing(each, record)]
    doubts = [Doubt(_unread_gearbox(suspect), (suspect,)) for suspect in geared]
    parts = [] if is_audited else suspects.missing_parts(record, unread)
    if is_audited:
        harsher = list(suspects.harsher(record, unread))
        doubts += [*_trials(row, harsher, read), *_against_its_stages(row, harsher, stock)]
    elif any(key in WHEELS for key in (*record.values, *(suspect.key for suspect in parts))):
        doubts += [Doubt(_unread_parts(parts), tuple(parts))] if parts else []
    told = {suspect.title for suspect in geared}
    untold = [each for each in unread if each.title not in told]
    if further := tuple(suspects.further_stages(record, untold, stock, is_audited=is_audited)):
        doubts.append(Doubt(_unread_stage(further), further))
    told |= {suspect.title for doubt in doubts if not doubt.trial for suspect in doubt.suspects}
    rivals = dict(_rivals(row, unread, read))
    dropped = [each for each in unread if each.title in set(record.unused) - rivals.keys() - told]
    dropped += (
        Unread(record.headers[key], record.as_typed[key], None)
        for key in record.values
        if key in row.idle
    )
    return row._replace(
        readings=(*map(_not_used, dropped), *row.readings),
        cautions=(*row.cautions, *filter(None, rivals.values())),
        doubts=(*row.doubts, *doubts),
        unread_parts=tuple(parts),
    )


def _not_used(unread: Unread) -> Text:
    return _(
        "{typed} in the column {header} is not used.",
        typed=quoted(unread.cell),
        header=quoted(unread.title),
    )


def _unread_gearbox(suspect: Suspect) -> Text:
    return _(
        "{typed} in the column {header} may tell of a gearbox, and was not read.",
        typed=quoted(suspect.cell),
        header=quoted(suspect.title),
    )


def _unread_stage(found: Sequence[Suspect]) -> Text:
    return _(
        "Another stage may be under {headers}, and was not read. "
        "Write each stage whole, under Stage 1, Stage 2 and so on.",
        headers=all_of(quoted(suspect.title) for suspect in found),
    )


def _against_its_stages(
    row: PlantRow, found: Sequence[Suspect], stock: Mapping[str, Any]
) -> Iterator[Doubt]:
    """A count or a length beside stages cannot be tried, as it does not say whose it is."""
    if row.record.values.keys().isdisjoint(STAGES):
        return
    for suspect in found:
        if suspect.key in _OF_ONE_STAGE and has_more_than(row.steps, suspect, stock):
            message = _(
                "{typed} in the column {header} is not used, and a stage may be rated on more. "
                "Write it in the stage that it belongs to.",
                typed=quoted(suspect.cell),
                header=quoted(suspect.title),
            )
            yield Doubt(message, (suspect._replace(key=""),))


def _unread_parts(parts: Sequence[Suspect]) -> Text:
    return _(
        "The drive that is installed was not audited, since its parts may be under {headers}.",
        headers=all_of(quoted(suspect.title) for suspect in parts),
    )


def _adds_nothing(unread: Unread, record: Record) -> bool:
    """A second name; or beside `SPZ 1600`, a profile of `SPZ` or a section of the works."""
    key = unread.heading.key if unread.heading else ""
    size = next((record.values[key] for key in SIZES if key in record.values), None)
    if key not in SIZES or size is None:
        return key == "name"
    with suppress(InputError):
        if printed(unread.cell) == Printed(printed(size).size):
            return True
    return is_vague_size(unread.title, unread.cell)


def _rivals_of(key: str) -> tuple[str, ...]:
    """The columns that say the same thing as this one, itself among them."""
    return next((group for group in (*Duty.ALTERNATIVES, SIZES) if key in group), (key,))


def _changed(record: Record, changes: Mapping[str, str]) -> Record:
    gone = {rival for key in changes for rival in _rivals_of(key)}
    if "speed_rpm" in changes:
        gone |= {*_OF_THE_OUTPUT, "motor", *[GEARBOX_SPEED] * (GEARBOX_RATIO in record.values)}
    kept = {key: cell for key, cell in record.values.items() if key not in gone}
    return record._replace(
        values=kept | dict(changes), headers=dict.fromkeys(changes, "") | dict(record.headers)
    )


def _read_with(record: Record, changes: Mapping[str, str], read: Read) -> PlantRow | None:
    """A count or a length may contradict the size's own, which then gives way."""
    with suppress(InputError):
        return read(_changed(record, changes))
    with suppress(InputError):
        sections = {
            key: re.sub("-[0-9]$", "", printed(record.values[key]).size)
            for key in SIZES
            if key in record.values
        }
        return read(_changed(record, sections | dict(changes)))
    return None


def _tried(record: Record, suspect: Suspect, read: Read) -> tuple[Suspect, PlantRow] | None:
    """The row with the first of the suspect's values that can be read, which it keeps."""
    for place, value in enumerate(suspect.values):
        if trial := _read_with(record, {suspect.key: value}, read):
            is_as_typed = suspect.is_as_typed and place == 0
            return suspect._replace(values=(value,), is_as_typed=is_as_typed), trial
    return None


def _is_a_later_shafts(row: PlantRow, rpm: float) -> bool:
    """Whether a speed that was not read is just that of the gearbox or of the driven shaft."""
    assert row.duty is not None
    speeds = [row.duty.output_speed_rpm]
    first = (row.duty.speed_rpm or 0) / (row.gearbox.ratio if row.gearbox else 1)
    driver, driven = (wheels_of(row.drive) if row.drive else None) or (None, None)
    speeds += [first if row.gearbox else None, first * driver / driven if driver and driven else 0]
    return any(math.isclose(rpm, speed or 0, rel_tol=SAME_SHAFT_WITHIN) for speed in speeds)


def _is_harmless(row: PlantRow, suspect: Suspect, trial: PlantRow) -> bool:
    assert row.duty is not None and trial.duty is not None  # noqa: PT018
    if suspect.key == "speed_rpm":
        is_later = _is_a_later_shafts(row, trial.duty.speed_rpm or 0)
        return is_later and not suspects.is_an_extreme(suspect.title)
    if suspect.key == "power_kw":
        return (trial.duty.power_kw or 0) <= (row.duty.power_kw or 0)
    return False


def _trials(row: PlantRow, found: Sequence[Suspect], read: Read) -> Iterator[Doubt]:
    """The row as it would be if each suspect counted, and then if all of them did."""
    tried, has_drum = [], bool(row.duty and row.duty.drum_mm)
    for suspect in found:
        if not suspect.key:
            yield Doubt(_not_used(Unread(suspect.title, suspect.cell, None)), (suspect,))
        elif suspect.key == "pull_n" and not has_drum and suspects.is_a_load(suspect.cell):
            message = _(
                "{typed} in the column {header} may be a pull, which needs a drum. "
                "Give the drum's diameter in a column headed drum.",
                typed=quoted(suspect.cell),
                header=quoted(suspect.title),
            )
            yield Doubt(message, (suspect._replace(key=""),))
        elif (reading := _tried(row.record, suspect, read)) and not _is_harmless(row, *reading):
            suspect, trial = reading
            tried.append(suspect)
            message = _(
                "It does not pass if {typed} in the column {header} gives its {name}.",
                typed=quoted(suspect.cell),
                header=quoted(suspect.title),
                name=short_name(suspect.key),
            )
            yield Doubt(message, (suspect,), trial)
    changes = {suspect.key: suspect.values[0] for suspect in tried}
    if len(changes) > 1 and (together := _read_with(row.record, changes, read)):
        titles = dict.fromkeys(quoted(suspect.title) for suspect in tried)
        message = _("It does not pass if {headers} all count.", headers=all_of(titles))
        yield Doubt(message, tuple(tried), together)


def _is_alike(row: PlantRow, trial: PlantRow) -> bool:
    """Whether the two ask the same, though perhaps in other terms."""
    assert row.duty is not None and trial.duty is not None  # noqa: PT018
    terms = {*Duty.ALTERNATIVES[0], *_OF_THE_OUTPUT}
    ours, theirs = (duty.model_dump(exclude=terms) for duty in (row.duty, trial.duty))
    return (ours, row.drive, row.stages) == (theirs, trial.drive, trial.stages) and all(
        math.isclose(getattr(row.duty, f) or 0, getattr(trial.duty, f) or 0, rel_tol=_ALIKE_WITHIN)
        for f in ("power_kw", "output_speed_rpm")
    )


def _rivals(row: PlantRow, unread: list[Unread], read: Read) -> Iterator[tuple[str, Text]]:
    """Each cell that gave way to another, and what is said of it: nothing if they agree."""
    record = row.record
    for each in (each for each in unread if each.heading):
        suspect = suspects.as_headed(each)
        taken = next((key for key in _rivals_of(suspect.key) if key in record.values), None)
        if taken and (reading := _tried(record, suspect._replace(values=suspect.values[:1]), read)):
            message = _(
                "{typed} in the column {header} is not used: {other} says {taken}.",
                typed=quoted(each.cell),
                header=quoted(each.title),
                other=quoted(record.headers[taken]),
                taken=quoted(record.as_typed[taken]),
            )
            yield each.title, "" if _is_alike(row, reading[1]) else message
