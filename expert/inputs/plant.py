"""A plant's list of drives."""

from collections.abc import Callable, Mapping
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from expert.inputs import plant_guesses as guesses
from expert.inputs.base import short_name
from expert.inputs.duty import Duty
from expert.inputs.options import TYPES
from expert.inputs.plant_columns import GEARBOX_SPEED, NO_CATALOGUE, STAGES, columns
from expert.inputs.plant_doubts import doubted
from expert.inputs.plant_row import PlantRow, as_it_stands, read_row
from expert.inputs.plant_suspects import Unread
from expert.inputs.quantities import slug
from expert.inputs.tables.grid import MOST_ROWS, Grid, Line, cell_text, too_many_rows
from expert.inputs.tables.headers import BLANKS, Column, Headers, bracketed
from expert.inputs.tables.loose import header_readings
from expert.inputs.tables.record import Record
from expert.inputs.tables.records import Table, other_columns, read_table, table_in
from knowledge.errors import InputError, quoted, unknown
from knowledge.messages import Text, _, either, joined, sentences

if TYPE_CHECKING:
    from pandas import DataFrame

_TYPE = ("type", "drive-type", "tipo")
_IGNORE = ("ignore", "ignorar")
_NEEDED = (
    ("power_kw", "torque_nm", "pull_n", "output_torque_nm"),
    ("speed_rpm", GEARBOX_SPEED),
    (
        "output_speed_rpm",
        "ratio",
        "travel_m_s",
        "teeth",
        "pulleys_mm",
        "sheaves",
        "driven_teeth",
        "driven_pulley",
        *STAGES,
    ),
)


class Plant(NamedTuple):
    rows: list[PlantRow]
    notes: list[str]
    """What of the list was not used."""
    unused: list[str]
    """The headings of the columns that no row uses."""


def read_plant(
    source: "str | Path | DataFrame",
    defaults: Mapping[str, Any],
    renamed: Mapping[str, str] | None = None,
    stock: Mapping[str, Any] = NO_CATALOGUE,
    units: str = "metric",
) -> Plant:
    """Every row, good or bad. `defaults` fill in what a row leaves empty."""
    renamed, known = renamed or {}, columns(stock)
    for ours in renamed.values():
        if Headers(known).heading(ours) is None and slug(ours) not in (*_TYPE, *_IGNORE):
            raise unknown("column", ours, [*map(short_name, known), _IGNORE[0]])
    defaults = Duty.by_field(defaults)
    Duty.each_read(defaults)
    headers = Headers(known, renamed, partial(guesses.with_two_speeds, defaults))
    records, notes = _table(source, headers)
    titles = {
        slug(name) for record in records for name in (*record.headers.values(), *record.extra)
    }
    for theirs in renamed:
        if slug(theirs) not in titles:
            fault = _("no column is headed {header}. Check its spelling.", header=quoted(theirs))
            raise InputError("column", fault)
    records, inch_notes = guesses.in_inches(guesses.less_the_users_own(records))
    records = _with_types(records, [slug(k) for k, v in renamed.items() if slug(v) in _TYPE])
    _refuse_if_incomplete(records, defaults, known)
    read, unread = partial(as_it_stands, defaults, stock, units), _unread_cells(headers, renamed)
    rows = [read_row(record, read) for record in records]
    rows = [doubted(row, unread(row.record), read, stock) if row.duty else row for row in rows]
    records = [row.record for row in rows]
    notes += [*inch_notes, *_column_notes(records)]
    return Plant(rows, list(map(str, notes)), other_columns(records))


def _unread_cells(headers: Headers, renamed: Mapping[str, str]) -> Callable[[Record], list[Unread]]:
    """Less those that the user has set aside, or has put another column in place of."""
    heading = cache(headers.heading)
    ignored = {slug(theirs) for theirs, ours in renamed.items() if slug(ours) in _IGNORE}
    is_ignored = cache(lambda title: slug(title) in ignored)
    chosen = {ours.key for theirs in renamed if (ours := heading(theirs))}

    def unread(record: Record) -> list[Unread]:
        settled = chosen.intersection(record.values)
        cells = (Unread(title, cell, heading(title)) for title, cell in record.extra.items())
        return [
            each
            for each in cells
            if each.cell not in BLANKS and not is_ignored(each.title)
            if not (each.heading and each.heading.key in settled)
        ]

    return unread


def _table(source: "str | Path | DataFrame", headers: Headers) -> Table:
    if isinstance(source, str | Path):
        return read_table(source, "plant", headers)
    return table_in([_grid(source)], "plant", headers)


def _refuse_if_in_a_strange_unit(
    titles: list[str], field: str, known: Mapping[str, Column]
) -> None:
    for title in titles:
        name, unit = bracketed(title) or ("", "")
        if (heading := Headers(known).heading(name)) and heading.key == field:
            fault = _(
                "column {header}: the unit {unit} is not known. Use one of {units}.",
                header=quoted(title),
                unit=quoted(unit),
                units=joined(known[field].units),
            )
            raise InputError("plant", fault)


def _refuse_if_incomplete(
    records: list[Record], defaults: Mapping[str, Any], known: Mapping[str, Column]
) -> None:
    present = {*defaults, *(key for record in records for key in record.headers)}
    for alternatives in _NEEDED:
        if present.isdisjoint(alternatives):
            titles = other_columns(records)
            _refuse_if_in_a_strange_unit(titles, alternatives[0], known)
            fault = _(
                'no column gives {fields}. Add one, or name it with --column "HEADER={option}".',
                fields=either([key for key in alternatives[:2] if key in Duty.model_fields]),
                option=short_name(alternatives[0]),
            )
            unread = _("Columns not known: {titles}.", titles=", ".join(titles)[:200])
            raise InputError("plant", sentences(fault, unread) if titles else fault)


def _column_notes(records: list[Record]) -> list[Text]:
    notes, unused = header_readings(records, short_name), other_columns(records)
    if unused:
        notes.append(
            _("Carried through, but not used in the design: {headers}.", headers=joined(unused))
        )
    for title in unused:
        if slug(title).replace(".", "") in ("sf", "fs"):
            note = _(
                "{header} is taken to be the motor's own, from its nameplate. "
                'If it is the drive\'s, give --column "{title}=service-factor".',
                header=quoted(title),
                title=title,
            )
            notes.append(note)
    return notes


def _with_types(records: list[Record], renamed: list[str]) -> list[Record]:
    """A column headed `type` chooses the family if it names one; else it is the user's own."""
    cells = ((name, cell) for record in records for name, cell in record.extra.items())
    named = (n for n, cell in cells if slug(n) in (*_TYPE, *renamed) and TYPES.meanings(cell))
    if (header := next(named, None)) is None:
        return records
    return [
        record._replace(
            values=record.values | {"type": record.extra.get(header, "")},
            extra={name: cell for name, cell in record.extra.items() if name != header},
            headers={**record.headers, "type": header},
        )
        for record in records
    ]


def _grid(frame: "DataFrame") -> Grid:
    if len(frame) > MOST_ROWS:
        raise too_many_rows("the frame", "plant")
    rows: list[Any] = [
        frame.columns,
        *frame.astype(object).where(frame.notna(), "").itertuples(index=False),
    ]
    lines = (Line(n, list(map(cell_text, row))) for n, row in enumerate(rows, 1))
    return Grid([line for line in lines if any(line.cells)])
