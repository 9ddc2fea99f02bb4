"""Reads an old Excel workbook."""

import io
from pathlib import Path
from typing import Any

import xlrd

from expert.inputs.tables.grid import Grid
from expert.inputs.tables.number_formats import as_shown
from expert.inputs.tables.sheet import Merge, Rows, Tally, grid_of
from knowledge.errors import InputError, quoted
from knowledge.messages import _


def read_xls(data: bytes, path: str | Path, field: str) -> list[Grid]:
    try:
        book = xlrd.open_workbook(
            file_contents=data,
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,
            logfile=io.StringIO(),
        )
        tally = Tally(path, field)
        return [_grid(book, place, tally) for place in range(book.nsheets)]
    except InputError:
        raise
    except Exception:  # a damaged workbook raises whatever its parser happens to
        fault = _(
            "{file} is a protected or a damaged Excel file. "
            "Save it as XLSX with no password, or as CSV.",
            file=quoted(path),
        )
        raise InputError(field, fault) from None


def _grid(book: Any, place: int, tally: Tally) -> Grid:
    sheet = book.sheet_by_index(place)
    book.unload_sheet(place)
    tally.sheets += 1
    cells: Rows = {}
    for number in range(sheet.nrows):
        texts = enumerate((_text(book, cell) for cell in sheet.row(number)), 1)
        if row := {column: text for column, text in texts if text}:
            tally.reach(number + 1, max(row))
            tally.add_rows(1)
            cells[number + 1] = row
    return grid_of(
        sheet.name,
        cells,
        tally,
        merges=[
            Merge(range(top + 1, bottom + 1), range(left + 1, right + 1))
            for top, bottom, left, right in sheet.merged_cells
        ],
        hidden=bool(sheet.visibility),
        hidden_rows=[range(n + 1, n + 2) for n, row in sheet.rowinfo_map.items() if row.hidden],
        hidden_columns=[range(n + 1, n + 2) for n, col in sheet.colinfo_map.items() if col.hidden],
    )


def _text(book: Any, cell: Any) -> str:
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        code = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
        return as_shown(cell.value, code or "General")
    if cell.ctype == xlrd.XL_CELL_DATE:
        return str(xlrd.xldate_as_datetime(cell.value, book.datemode))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    return "#ERROR" if cell.ctype == xlrd.XL_CELL_ERROR else str(cell.value).strip()
