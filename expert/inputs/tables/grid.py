"""A file or a worksheet as rows of text, and the limits on its size."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from expert.inputs.quantities import TWO_WAYS
from knowledge.errors import InputError, quoted
from knowledge.messages import Text, _, joined, n_

MOST_ROWS = 100_000
MOST_COLUMNS = 200
SPARE_ROWS = 50
"""For titles and headers."""
MOST_COPIED_CELLS = 5_000_000
"""Those that a workbook fills by repeating or merging, which cost the file nothing."""
DITTO = "〃"


class Line(NamedTuple):
    number: int
    cells: list[str]
    fault: Text = ""


class Grid(NamedTuple):
    """The lines that are not empty, of a text file or of one worksheet."""

    lines: list[Line]
    sheet: str = ""
    decimal_comma: bool = False
    hidden: bool = False
    remarks: Sequence[Text] = ()
    """What the user should know of how it was read."""


def too_many_rows(path: str | Path, field: str) -> InputError:
    return InputError(
        field, _("{file} has more than {most:,} rows. Split it.", file=quoted(path), most=MOST_ROWS)
    )


def too_many_columns(path: str | Path, field: str, row: int) -> InputError:
    fault = _(
        "{file} has more than {most} columns, in row {row}. Delete those that are not needed.",
        file=quoted(path),
        most=MOST_COLUMNS,
        row=row,
    )
    return InputError(field, fault)


def cell_text(value: object) -> str:
    """A spreadsheet's number is exact, so it is written so that it cannot be read two ways."""
    if isinstance(value, float):
        text = f"{value:.15g}"
        return f"{text}0" if TWO_WAYS.fullmatch(text) else text
    return str(value).strip()


def in_runs(numbers: Sequence[int]) -> Text:
    """`1, 4 to 6`."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    return joined(
        first if first == last else _("{first} to {last}", first=first, last=last)
        for first, last in runs
    )


def place_of(sheet: str, lines: Sequence[int]) -> Text:
    """`line 3`, or `sheet 'North', lines 1, 4 to 6`. The only sheet of a file goes unnamed."""
    numbers = in_runs(lines)
    if not sheet:
        return n_("line {numbers}", "lines {numbers}", len(lines), numbers=numbers)
    return n_(
        "sheet {sheet}, line {numbers}",
        "sheet {sheet}, lines {numbers}",
        len(lines),
        sheet=quoted(sheet),
        numbers=numbers,
    )
