"""Reads an OpenDocument spreadsheet."""

import io
import re
import zipfile
from collections.abc import Iterator
from itertools import chain, pairwise
from pathlib import Path
from typing import Any

from odfdo import Document

from expert.inputs.tables.grid import MOST_COLUMNS, Grid, cell_text
from expert.inputs.tables.sheet import SHEET_ROWS, Merge, Rows, Tally, grid_of
from knowledge.errors import InputError, quoted
from knowledge.messages import _

_ROW = re.compile(rb"<table:table-row(?=[\s/>])([^>]*)>")
_CELL = re.compile(rb"<table:(?:covered-)?table-cell([^>]*)>(\s*<text:p>[^<\s])?")
_TEXT = re.compile(rb'value-type="\w+"[^<>/]*>\s*<text:p>[^<\s]|office:value="')
_REPEATED = re.compile(rb'-repeated="(\d+)"')


def read_ods(data: bytes, path: str | Path, field: str) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _refuse_if_large(archive.read("content.xml"), Tally(path, field))
        document: Any = Document(io.BytesIO(data))
        tables, tally = document.body.tables, Tally(path, field)
        one_of_each_style = {table.style: table.name for table in tables}
        shown = {s: document.get_table_displayed(name) for s, name in one_of_each_style.items()}
        sheets = [(table, *_contents(table, tally)) for table in tables]
        return [_grid(*sheet, tally, hidden=not shown[sheet[0].style]) for sheet in sheets]
    except InputError:
        raise
    except Exception as error:  # a damaged file raises whatever its parser happens to
        fault = _(
            "{file} is not a sound ODS spreadsheet ({cause}). Save it again, as ODS, XLSX or CSV.",
            file=quoted(path),
            cause=type(error).__name__,
        )
        raise InputError(field, fault) from None


def _repeats(attributes: bytes) -> int:
    repeated = _REPEATED.search(attributes)
    return int(repeated[1]) if repeated else 1


def _refuse_if_large(xml: bytes, tally: Tally) -> None:
    """A quick look at the text, which never counts too many. Parsing it takes far longer."""
    tally.sheets = xml.count(b"<table:table ")
    number = 0
    for written, (row, following) in enumerate(pairwise(chain(_ROW.finditer(xml), [None])), 1):
        assert row is not None
        start, end = row.end(), following.start() if following else len(xml)
        count, cells = _repeats(row[1]), xml.count(b"<table:table-cell", start, end)
        tally.span(written, 0)
        if cells > MOST_COLUMNS:
            tally.span(min(number + 1, SHEET_ROWS), cells)
        if cells and _TEXT.search(xml, start, end):
            tally.add_rows(count)
            if cells > MOST_COLUMNS or count > 1 or _REPEATED.search(xml, start, end):
                _count_cells(_CELL.finditer(xml, start, end), number + 1, count, tally)
        number = 0 if xml.find(b"</table:table>", start, end) >= 0 else number + count


def _count_cells(cells: Iterator[re.Match[bytes]], number: int, rows: int, tally: Tally) -> None:
    column, last, copies = 0, 0, 0
    for cell in cells:
        count = _repeats(cell[1]) if b"-repeated" in cell[1] else 1
        column += count
        if cell[2]:
            last, copies = column, copies + rows * count - 1
    tally.reach(number, last)
    tally.add_copies(copies, 1)


def _runs(parent: Any, query: str, repeats: str) -> Iterator[tuple[range, Any]]:
    """The file gives a run of equal rows or cells once, with their number."""
    start = 1
    for element in parent.get_elements(query):
        count = int(element.get_attribute(f"table:number-{repeats}-repeated") or 1)
        yield range(start, start + count), element
        start += count


def _hidden(runs: list[tuple[range, Any]]) -> list[range]:
    shown = (None, "visible")
    return [run for run, element in runs if element.get_attribute("table:visibility") not in shown]


def _contents(table: Any, tally: Tally) -> tuple[Rows, list[Merge], list[range]]:
    """The cells, the merges and the hidden rows."""
    cells: Rows = {}
    merges = []
    tally.sheets += 1
    rows = list(_runs(table, "descendant::table:table-row", "rows"))
    for numbers, row in rows:
        texts: dict[int, str] = {}
        for columns, cell in _runs(row, "table:table-cell|table:covered-table-cell", "columns"):
            if not (text := _text(cell)):
                continue
            tally.add_rows(0 if texts else numbers.stop - numbers.start)
            tally.reach(numbers[-1], columns[-1])
            tally.add_copies(len(numbers) * len(columns) - 1, len(text))
            texts |= dict.fromkeys(columns, text)
            down, across = (
                int(cell.get_attribute(f"table:number-{way}-spanned") or 1)
                for way in ("rows", "columns")
            )
            if down * across > 1:
                top, left = numbers[0], columns[0]
                merges.append(Merge(range(top, top + down), range(left, left + across)))
        if texts:
            cells |= dict.fromkeys(numbers, texts)
    return cells, merges, _hidden(rows)


def _grid(
    table: Any, cells: Rows, merges: list[Merge], unseen: list[range], tally: Tally, *, hidden: bool
) -> Grid:
    return grid_of(
        table.name,
        cells,
        tally,
        merges=merges,
        hidden=hidden,
        hidden_rows=unseen,
        hidden_columns=_hidden(list(_runs(table, "descendant::table:table-column", "columns"))),
    )


def _text(cell: Any) -> str:
    """A number keeps every digit that it has, and takes its unit from how it is shown."""
    shown = "\n".join(line.inner_text for line in cell.get_elements("text:p")).strip()
    kind = cell.get_attribute("office:value-type")
    if kind == "boolean":
        return str(cell.value)
    if kind not in ("float", "currency", "percentage") or shown.startswith(("#", "Err:")):
        return shown
    number = float(cell.get_attribute("office:value")) * (100 if kind == "percentage" else 1)
    words = re.fullmatch(r"([^0-9(-]*).*?([^0-9)]*)", shown, re.DOTALL)
    before, after = words.groups() if words else ("", "")
    return f"{before.strip('Øø⌀ ')}{cell_text(float(f'{number:.15g}'))} {after.strip()}".strip()
