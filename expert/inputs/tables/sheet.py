"""A worksheet's cells as a grid, whatever kind of workbook they came from."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, TypeAlias

from expert.inputs.files import MOST_BYTES
from expert.inputs.tables.grid import (
    MOST_COLUMNS,
    MOST_COPIED_CELLS,
    MOST_ROWS,
    SPARE_ROWS,
    Grid,
    Line,
    in_runs,
    too_many_columns,
    too_many_rows,
)
from knowledge.errors import InputError, quoted
from knowledge.messages import Text, _, n_

Rows: TypeAlias = dict[int, dict[int, str]]
"""By row and then column, both counted from 1. Rows that are alike may share their cells."""
SHEET_ROWS, SHEET_COLUMNS = 1_048_576, 16_384
"""All that a spreadsheet program has, full or empty."""
_MOST_SPARE_HEADERS = 1000


class Merge(NamedTuple):
    rows: range
    columns: range


@dataclass
class Tally:
    """Counts what a workbook holds, over all its sheets, and refuses it before it is expanded."""

    path: str | Path
    field: str
    sheets: int = 0
    rows: int = 0
    copied_cells: int = 0
    copied_letters: int = 0

    def add_rows(self, count: int) -> None:
        self.rows += count
        if self.rows > MOST_ROWS + SPARE_ROWS + min(self.sheets, _MOST_SPARE_HEADERS):
            raise too_many_rows(self.path, self.field)

    def add_copies(self, count: int, letters_each: int) -> None:
        self.copied_cells += count
        self.copied_letters += count * letters_each
        if self.copied_cells > MOST_COPIED_CELLS:
            fault = _(
                "{file} has more than {most:,} repeated or merged cells. "
                "Split it, or delete the columns that are not needed.",
                file=quoted(self.path),
                most=MOST_COPIED_CELLS,
            )
            raise InputError(self.field, fault)
        if self.copied_letters > MOST_BYTES:
            fault = _(
                "{file} is over {megabytes} MB once its repeated or merged cells are filled in. "
                "Split it, or shorten their text.",
                file=quoted(self.path),
                megabytes=MOST_BYTES // 10**6,
            )
            raise InputError(self.field, fault)

    def reach(self, row: int, column: int) -> None:
        """There is a value at this place."""
        if column > MOST_COLUMNS:
            raise too_many_columns(self.path, self.field, row)
        if row > 2 * MOST_ROWS:
            fault = _(
                "{file} has a value far out, in row {row}. Keep to {most:,} rows.",
                file=quoted(self.path),
                row=row,
                most=MOST_ROWS,
            )
            raise InputError(self.field, fault)

    def span(self, row: int, cells: int) -> None:
        """This row is written out with so many cells, full or empty."""
        if cells > SHEET_COLUMNS:
            raise too_many_columns(self.path, self.field, row)
        if row > SHEET_ROWS:
            raise too_many_rows(self.path, self.field)


def grid_of(
    name: str,
    cells: Rows,
    tally: Tally,
    *,
    merges: Iterable[Merge],
    hidden: bool,
    hidden_rows: Sequence[range],
    hidden_columns: Sequence[range],
) -> Grid:
    """A merged cell holds for each row that it covers and, if it is a figure, each column."""
    rows = {number: cells[number] for number in sorted(cells) if cells[number]}
    width = max(map(max, rows.values()), default=0)
    for numbers, filling in _fillings(rows, merges, width, tally):
        for number in numbers:
            rows[number] = rows[number] | filling
    filled_columns: set[int] = set()
    for row in rows.values() if hidden_columns else ():
        filled_columns.update(row)
    lines = [Line(n, [row.get(c, "") for c in range(1, width + 1)]) for n, row in rows.items()]
    remarks = _hidden_remarks(
        name, _among(hidden_rows, rows), _among(hidden_columns, filled_columns)
    )
    return Grid(lines, name, hidden=hidden, remarks=remarks)


def _hidden_remarks(sheet: str, rows: Sequence[int], columns: Sequence[int]) -> list[Text]:
    remarks: list[Text] = []
    if rows:
        remarks.append(
            n_(
                "Hidden on sheet {sheet}, but read: row {numbers}.",
                "Hidden on sheet {sheet}, but read: rows {numbers}.",
                len(rows),
                sheet=quoted(sheet),
                numbers=in_runs(rows),
            )
        )
    if columns:
        remarks.append(
            n_(
                "Hidden on sheet {sheet}, but read: column {numbers}.",
                "Hidden on sheet {sheet}, but read: columns {numbers}.",
                len(columns),
                sheet=quoted(sheet),
                numbers=in_runs(columns),
            )
        )
    return remarks


def _fillings(
    rows: Rows, merges: Iterable[Merge], width: int, tally: Tally
) -> list[tuple[list[int], dict[int, str]]]:
    """For each merge, the rows in use that it covers and what it puts in them."""
    used, fillings = list(rows), []
    for merge in merges:
        if text := rows.get(merge.rows.start, {}).get(merge.columns.start):
            numbers = _within(merge.rows, used)
            columns = merge.columns[: width + 1 - merge.columns.start if text[0].isdigit() else 1]
            tally.add_copies(max(len(numbers) * len(columns) - 1, 0), len(text))
            fillings.append((numbers, dict.fromkeys(columns, text)))
    return fillings


def _within(run: range, ordered: list[int]) -> list[int]:
    return ordered[bisect_left(ordered, run.start) : bisect_left(ordered, run.stop)]


def _among(runs: Sequence[range], filled: Collection[int]) -> list[int]:
    ordered = sorted(filled)
    return sorted({number for run in runs for number in _within(run, ordered)})
