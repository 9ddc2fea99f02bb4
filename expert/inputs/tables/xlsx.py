"""Reads an XLSX workbook as it looks: with its units, merged cells and hidden parts."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import chain, pairwise
from pathlib import Path
from typing import Any

from openpyxl import load_workbook
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.worksheet._reader import WorkSheetParser

from expert.inputs.tables.grid import MOST_COLUMNS, Grid, cell_text
from expert.inputs.tables.number_formats import as_shown
from expert.inputs.tables.sheet import SHEET_ROWS, Merge, Rows, Tally, grid_of
from knowledge.errors import InputError, quoted
from knowledge.messages import _

_ROW = re.compile(rb'<(?:\w+:)?row(?: r="(\d+)"|[\s/>])')
_VALUE = re.compile(rb"<(?:\w+:)?(?:v|t)(?: [^<>/]*)?>[^<]")
_NAMED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{2,3})\d+"[^<>/]*><(?:\w+:)?(?:v>[^<]|is>)')
_MERGES = re.compile(rb"<((?:\w+:)?mergeCells)[^<>/]*>.*</\1>", re.DOTALL)


def read_xlsx(data: bytes, path: str | Path, field: str) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _refuse_if_large(archive, Tally(path, field))
            with warnings.catch_warnings(action="ignore"):  # openpyxl warns of styles it skips
                return list(_sheets(data, archive, Tally(path, field)))
    except InputError:
        raise
    except Exception as error:  # a damaged workbook raises whatever its parser happens to
        fault = _(
            "{file} is not a sound XLSX workbook ({cause}). Save it again, as XLSX or CSV.",
            file=quoted(path),
            cause=type(error).__name__,
        )
        raise InputError(field, fault) from None


def _refuse_if_large(archive: zipfile.ZipFile, tally: Tally) -> None:
    """A quick look at the text, which never counts too many. Parsing it takes far longer."""
    for name in archive.namelist():
        if "worksheets/" in name and name.endswith(".xml"):
            tally.sheets += 1
            _count(archive.read(name), tally)


def _count(xml: bytes, tally: Tally) -> None:
    number, last = 0, xml.rfind(b"sheetData>")
    for row, following in pairwise(chain(_ROW.finditer(xml), [None])):
        assert row is not None
        number = int(row[1] or number + 1)
        start, end = row.end(), following.start() if following else last
        tags = xml.count(b"<", start, end)
        if tags > MOST_COLUMNS or number > SHEET_ROWS:
            cells = sum(xml.count(tag, start, end) for tag in (b"<c ", b"<c>", b"<c/", b":c "))
            tally.span(number, cells)
        if tags > 1 and _VALUE.search(xml, start, end):
            tally.add_rows(1)
            columns = _NAMED_CELL.findall(xml, start, end) or [b"A"]
            tally.reach(number, column_index_from_string(columns[-1].decode()))


def _sheets(data: bytes, archive: zipfile.ZipFile, tally: Tally) -> Iterator[Grid]:
    book: Any = load_workbook(io.BytesIO(data), read_only=True, keep_links=False)
    for sheet in book.worksheets:
        tally.sheets += 1
        # openpyxl gives merges and hidden rows only by building every cell that they cover.
        source = archive.read(sheet._worksheet_path)
        xml, source = source.decode(errors="replace"), _MERGES.sub(b"", source)
        cells: Rows = {}
        # A formula with no saved result stays as typed.
        for results in (False, True) if re.search(r"<(\w+:)?f[ />]", xml) else (False,):
            for cell in _cells(sheet, source, results):
                tally.reach(cell.row, cell.column)
                if text := _text(cell):
                    cells.setdefault(cell.row, {})[cell.column] = text
                else:
                    cells.get(cell.row, {}).pop(cell.column, None)
        tally.add_rows(sum(map(bool, cells.values())))
        yield grid_of(
            sheet.title,
            cells,
            tally,
            merges=(_merge(ref[1]) for ref in re.finditer(r'mergeCell +ref="([^"]+)"', xml)),
            hidden=sheet.sheet_state != "visible",
            hidden_rows=_hidden(xml, "row", "r", "r"),
            hidden_columns=_hidden(xml, "col", "min", "max"),
        )


def _merge(reference: str) -> Merge:
    left, top, right, bottom = (edge or 1 for edge in range_boundaries(reference))
    return Merge(range(top, bottom + 1), range(left, right + 1))


def _hidden(xml: str, element: str, first: str, last: str) -> list[range]:
    tags = re.findall(rf'<(?:\w+:)?{element} [^>]*hidden="(?:1|true)"[^>]*>', xml)
    attributes = [dict(re.findall(r'(\w+)="(\d+)"', tag)) for tag in tags]
    return [range(int(run[first]), int(run[last]) + 1) for run in attributes if first in run]


def _cells(sheet: Any, source: bytes, results: bool) -> Iterator[Any]:
    """Each cell that holds something; a formula's result may be empty text.

    The sheet's own `iter_rows` would also make every empty cell that lies before one.
    """
    book = sheet.parent
    parser: Any = WorkSheetParser(
        io.BytesIO(source), sheet._shared_strings, results, book.epoch, book._date_formats
    )
    parser.timedelta_formats = book._timedelta_formats
    for _number, row in parser.parse():
        parser.row_dimensions.clear()
        for cell in row:
            if cell["value"] is not None or cell["data_type"] == "str":
                yield ReadOnlyCell(sheet, **cell)


def _text(cell: Any) -> str:
    if cell.data_type == "n":
        return as_shown(cell.value, cell.number_format or "General")
    if cell.data_type == "f" and not isinstance(cell.value, str):
        return "=…"
    return "" if cell.value is None else cell_text(cell.value)
