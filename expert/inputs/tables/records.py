"""Gives each row of a table by column, and says what of the file was not used."""

import io
import re
import zipfile
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from expert.inputs.files import MOST_BYTES, read_bytes
from expert.inputs.quantities import TWO_WAYS, unit_named
from expert.inputs.tables.blocks import Block, blocks_in
from expert.inputs.tables.delimited import read_delimited
from expert.inputs.tables.grid import DITTO, MOST_ROWS, Grid, Line, place_of, too_many_rows
from expert.inputs.tables.headers import BLANKS, Headers, Heading
from expert.inputs.tables.loose import chosen_place, header_readings, our_columns
from expert.inputs.tables.record import Record
from knowledge.errors import InputError, Rewritten, quoted
from knowledge.messages import Text, _, joined, sentences

_DITTOS = (DITTO, '"', "''", "”", "“", "„", "″", ",,", '-"-', "ditto", "idem", "do.", "same")


class Table(NamedTuple):
    records: list[Record]
    remarks: list[Text]
    """Each sheet and line that gave no record, and whatever else the user should know."""

    def notes(self, path: str | Path, more: Iterable[Text] = ()) -> list[str]:
        """For a file whose unknown columns go no further: all that was not used, by its name."""
        remarks = [*self.remarks, *header_readings(self.records)]
        if unused := other_columns(self.records):
            remarks.append(_("Columns not used: {headers}.", headers=joined(map(quoted, unused))))
        return [f"{Path(path).name}: {remark}" for remark in (*remarks, *more)]


def other_columns(records: Sequence[Record]) -> list[str]:
    """Those that no row uses."""
    used = {record.headers[key] for record in records for key in record.values}
    names = dict.fromkeys(name for record in records for name in record.extra)
    return [name for name in names if name not in used]


def read_table(path: str | Path, field: str, headers: Headers) -> Table:
    """The rows under every header in the file that has at least two known columns."""
    table = table_in(_grids(path, field, headers), field, headers)
    if not table.records:
        fault = _("{file} has no rows under a header that is known.", file=quoted(path))
        fix = _("Head the columns {names}, …", names=joined(list(headers.columns)[:8]))
        raise InputError(field, sentences(fault, *table.remarks[:3], fix))
    if len(table.records) > MOST_ROWS:
        raise too_many_rows(path, field)
    return table


def _grids(path: str | Path, field: str, headers: Headers) -> list[Grid]:
    data = read_bytes(path, field)
    if data.startswith(b"PK\x03\x04"):
        _refuse_if_it_unpacks_too_far(data, path, field)
        if b"opendocument.spreadsheet" in data[:200] or str(path).lower().endswith(".ods"):
            from expert.inputs.tables.ods import read_ods

            return read_ods(data, path, field)
        from expert.inputs.tables.xlsx import read_xlsx

        return read_xlsx(data, path, field)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        from expert.inputs.tables.xls import read_xls

        return read_xls(data, path, field)
    return [read_delimited(data, path, field, headers.score)]


def _refuse_if_it_unpacks_too_far(data: bytes, path: str | Path, field: str) -> None:
    with suppress(zipfile.BadZipFile), zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
            fault = _(
                "{file} unpacks to over {megabytes} MB. Split it, or save it as CSV.",
                file=quoted(path),
                megabytes=MOST_BYTES // 10**6,
            )
            raise InputError(field, fault)


def table_in(grids: Sequence[Grid], field: str, headers: Headers) -> Table:
    table = Table([], [])
    for grid in grids:
        if grid.lines:
            records, remarks = _table_on(grid, grid.sheet if len(grids) > 1 else "", field, headers)
            table.records.extend(records)
            table.remarks.extend(remarks)
    return table


def _table_on(grid: Grid, sheet: str, field: str, headers: Headers) -> Table:
    """What one grid holds. Its places are said to be on `sheet`."""
    name = quoted(grid.sheet)
    if grid.hidden:
        return Table([], [_("Not read: sheet {sheet}, which is hidden.", sheet=name)])
    blocks, outside = blocks_in(grid, headers)
    if grid.sheet and not blocks:
        return Table(
            [], [_("Not read: sheet {sheet}, which has no header that is known.", sheet=name)]
        )
    table = Table([], [])
    for block in blocks:
        records = list(_records(block, grid, sheet, field, headers))
        table.records.extend(records)
        if not records:
            outside += [block.header, *block.rows]
        elif not block.named:
            outside.append(block.header)
        if block.totals:
            place = place_of(sheet, [line.number for line in block.totals])
            table.remarks.append(_("Left out, being a total: {place}.", place=place))
    table.remarks.extend(grid.remarks)
    if outside:
        table.remarks.append(_under_no_header(sheet, outside))
    return table


def _under_no_header(sheet: str, lines: Sequence[Line]) -> Text:
    first = min(lines, key=lambda line: line.number)
    return _(
        "Not read, being under no known header: {place} ({words}).",
        place=place_of(sheet, sorted(line.number for line in lines)),
        words=quoted(", ".join(filter(None, first.cells))),
    )


def _records(
    block: Block, grid: Grid, sheet: str, field: str, headers: Headers
) -> Iterator[Record]:
    header = block.header
    named = headers.of(header, field) if block.named else {}
    known = our_columns(block, named, headers.columns, field)
    others = _other_names(block, known)
    usual_width = _usual_width(block.rows)
    cells: dict[int, str] = {}
    for line in block.rows:
        if units := headers.units_in(line, header, known):
            known |= units
            continue
        if not line.fault and all(cell in BLANKS for cell in line.cells):
            continue
        cells = _without_dittos(line, above=cells)
        values, taken = _values(cells, known, headers, grid.decimal_comma)
        passed_over = {c: header.cells[c] for c in known.keys() - taken.values()}
        yield Record(
            sheet=sheet,
            line=line.number,
            values=values,
            extra={name: cells.get(c, "") for c, name in sorted((others | passed_over).items())},
            headers={key: header.cells[column] for key, column in taken.items()},
            fault=line.fault or _fault(line, block, usual_width),
            as_typed={key: cells.get(column, "") for key, column in taken.items()},
            loose=[key for key, column in taken.items() if known[column].is_loose],
            unused=tuple(name for c, name in passed_over.items() if cells.get(c, "") not in BLANKS),
        )


def _usual_width(rows: Sequence[Line]) -> int:
    widths = Counter(len(line.cells) for line in rows)
    return max(widths, key=widths.__getitem__, default=0)


def _values(
    cells: Mapping[int, str], known: Mapping[int, Heading], headers: Headers, decimal_comma: bool
) -> tuple[dict[str, str], dict[str, int]]:
    """A row's filled cells by key; and for every key, the column that it is taken from."""
    columns_of: dict[str, list[int]] = {}
    for column, heading in known.items():
        columns_of.setdefault(heading.key, []).append(column)
    values, taken = {}, {}
    for key, columns in columns_of.items():
        if filled := _filled(cells, columns, known, headers, decimal_comma):
            taken[key] = chosen_place(filled, known, headers.columns[key])
            values[key] = filled[taken[key]]
        else:
            taken[key] = columns[0]
    return values, taken


def _without_dittos(line: Line, above: Mapping[int, str]) -> dict[int, str]:
    cells = dict(enumerate(line.cells))
    for column, cell in cells.items():
        if cell.lower() in _DITTOS:
            cells[column] = above.get(column, '"' if cell == DITTO else cell)
    return cells


def _filled(
    cells: Mapping[int, str],
    columns: Iterable[int],
    known: Mapping[int, Heading],
    headers: Headers,
    decimal_comma: bool,
) -> dict[int, str]:
    """The cells of these columns that hold something, ready to be read."""
    filled = {}
    for column in columns:
        cell, heading = cells.get(column, ""), known[column]
        if cell not in BLANKS or (cell and heading.key == "name"):
            is_figure = bool(headers.columns[heading.key].units)
            filled[column] = _with_unit(cell, heading.unit, decimal_comma) if is_figure else cell
    return filled


def _fault(line: Line, block: Block, usual_width: int) -> Text:
    count, width = len(line.cells), len(block.header.cells)
    if not block.named:
        return _(
            "it is under the header on line {line}, which is not known. Mend that.",
            line=block.header.number,
        )
    if count > width and (any(line.cells[width:]) or count > usual_width):
        return _(
            "it has {cells} cells under a header of {width}. "
            "If a cell holds a comma, such as 7,5, put it in quotes.",
            cells=count,
            width=width,
        )
    return ""


def _other_names(block: Block, known: Collection[int]) -> dict[int, str]:
    """The user's own columns, each under a name of its own."""
    header = block.header.cells
    lines = (block.header, *block.rows)
    filled = {place for line in lines for place, cell in enumerate(line.cells) if cell}
    names: dict[int, str] = {}
    for place in sorted(filled):
        if place not in known and place < len(header):
            name = header[place] or f"column {place + 1}"
            names[place] = f"{name} ({place + 1})" if name in names.values() else name
    return names


def is_made_up(name: str) -> bool:
    """Whether this is our name for a column whose header is empty, or is another's too."""
    return bool(re.fullmatch(r"column [0-9]+|.* \([0-9]+\)", name))


def _with_unit(typed: str, unit: str, decimal_comma: bool) -> str:
    """Where commas are decimal, `9,525` is plain and it is `9.525` that could be read two ways."""
    text = typed
    if decimal_comma:
        swapped = str.maketrans(",.", ".,")
        text = re.sub(
            r"[0-9.,]+",
            lambda m: m[0].translate(swapped) if TWO_WAYS.fullmatch(m[0]) else m[0],
            text,
        )
    if unit and text[-1].isnumeric():
        text = f"{text} {unit_named(unit, ('rpm',)) or unit}"
    return typed if text == typed else Rewritten.of(typed, text)


@contextmanager
def in_file(path: str | Path, field: str, record: Record) -> Iterator[None]:
    """For tables in which one bad row spoils the whole: its error also names the file."""
    try:
        if record.fault:
            raise InputError(record.where, record.fault)
        yield
    except InputError as error:
        raise under_file(path, field, error) from None


def under_file(path: str | Path, field: str, error: InputError) -> InputError:
    """An error about a place in a file, as one about the option that names the file."""
    return InputError(field, joined([quoted(Path(path).name), error]))
