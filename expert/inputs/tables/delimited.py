"""Splits CSV and TSV text into lines of cells. The `csv` module keeps line numbers for us."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from expert.inputs.files import decode, guessed_code_page
from expert.inputs.tables.grid import (
    DITTO,
    MOST_COLUMNS,
    MOST_ROWS,
    SPARE_ROWS,
    Grid,
    Line,
    too_many_columns,
    too_many_rows,
)
from knowledge.messages import Text, _

_MOST_LINES_IN_A_ROW = 30
_MOST_MARKS_IN_A_LINE = 200_000
_LONG_LINE = 100_000


def read_delimited(
    data: bytes, path: str | Path, field: str, score: Callable[[Sequence[str]], int]
) -> Grid:
    """The mark between cells is the one under which some line has the best `score` as a header."""
    remarks = guessed_code_page(data)
    whole = decode(data, path, field)
    if hint := re.match(r' *"?sep=."? *(?=\n|\Z)', whole):  # Excel's own
        whole = whole[hint.end() :]
    if next(islice(_filled(whole, ",;\t|"), MOST_ROWS + SPARE_ROWS, None), None):
        raise too_many_rows(path, field)
    top = [text[:5000] for text in islice(_texts(whole, 0), 10 * SPARE_ROWS)]
    mark = max(",;\t|", key=lambda mark: max(score(t.split(mark, MOST_COLUMNS)) for t in top))
    for count, (number, start, end) in enumerate(_filled(whole, mark)):
        if count > 2 * MOST_ROWS:
            raise too_many_rows(path, field)
        if whole.count(mark, start, end) >= MOST_COLUMNS and _is_too_wide(whole[start:end], mark):
            raise too_many_columns(path, field, number)
    lines = [line for line in _lines(whole, mark) if any(line.cells)]
    cells = (cell for line in lines for cell in line.cells)
    commas = mark == ";" and any(re.fullmatch(r"\d+,\d+\D*", cell) for cell in cells)
    return Grid(lines, decimal_comma=commas, remarks=remarks)


def _filled(whole: str, marks: str) -> Iterator[tuple[int, int, int]]:
    """The number, start and end of each line with more than marks. Blank ones cost nothing."""
    blank = re.compile(rf"[{re.escape(marks)}\s]*")
    number, end = 1, 0
    while (gap := blank.match(whole, end)) and gap.end() < len(whole):
        start = whole.rfind("\n", 0, gap.end()) + 1
        number += whole.count("\n", end, start)
        end = _end_of_line(whole, gap.end())
        yield number, start, end


def _end_of_line(whole: str, start: int) -> int:
    return end if (end := whole.find("\n", start)) >= 0 else len(whole)


def _texts(whole: str, start: int) -> Iterator[str]:
    """Every line from there on."""
    while start <= len(whole):
        end = _end_of_line(whole, start)
        yield whole[start:end]
        start = end + 1


def _is_too_wide(text: str, mark: str) -> bool:
    """Whether anything stands past the last column that is allowed. The line is not split."""
    m = re.escape(mark)
    if text.rstrip(f'{mark} "').count(mark) < MOST_COLUMNS:
        return False
    in_quotes = rf' *+"(?! *{m})[^"]*+(?:""[^"]*+)*+"?+'
    cells = rf"(?:(?:{in_quotes})?+[^{m}]*+{m}){{{MOST_COLUMNS}}}"
    return bool(re.match(rf'{cells}[{m}\s"]*+.', text))


def _trimmed(text: str, mark: str) -> str:
    """A spreadsheet may write thousands of empty cells after the last that is filled."""
    spare = mark * MOST_COLUMNS
    return text.rstrip(mark) + spare if text.endswith(spare) else text


def _lines(whole: str, mark: str) -> Iterator[Line]:
    """A quotation mark that is never closed spoils its own line, and not those after it."""
    unread, width = 1, 0
    for number, start, end in _filled(whole, mark):
        if number < unread:
            continue
        cells, taken = _strictly(islice(_texts(whole, start), _MOST_LINES_IN_A_ROW), mark)
        fault: Text = ""
        if len(cells) != width and (dittoed := _with_dittos(whole[start:end], mark, width, cells)):
            cells, taken = dittoed, 1
        elif not cells:
            cells, fault = _loosely(whole[start:end], mark)
        yield Line(number, [cell.strip() for cell in cells[: MOST_COLUMNS + 1]], fault)
        unread, width = number + taken, len(cells)


def _strictly(texts: Iterable[str], mark: str) -> tuple[list[str], int]:
    """The first row and the lines that it takes; no cells if its quotes are not sound.

    A cell may run over several lines, but not over one that looks like a row of its own.
    """
    marks: list[int] = []

    def ended() -> Iterator[str]:
        for text in (_trimmed(text, mark) for text in texts):
            marks.append(text.count(mark))
            if marks[-1] > _MOST_MARKS_IN_A_LINE:
                return
            yield text + "\n"

    reader = csv.reader(ended(), delimiter=mark, skipinitialspace=True, strict=True)
    try:
        cells = next(reader, [])
    except csv.Error:
        return [], 1
    row_marks = max(len(cells) - 1, 1)
    later = (text for cell in cells for text in cell.split("\n")[1:])
    if any(count >= row_marks for count in marks[1:]) and any(mark in text for text in later):
        return [], 1
    return cells, reader.line_num


def _with_dittos(text: str, mark: str, width: int, sound: list[str]) -> list[str]:
    """The cells, if a quotation mark that stands alone in a cell is a ditto and opens nothing."""
    if '"' not in text or len(text) > _LONG_LINE:
        return []
    between = re.escape(mark)
    plain, count = re.subn(f'(^|{between}) *" *(?={between}|$)', rf"\1{DITTO}", text)
    cells = _strictly([plain], mark)[0] if count else []
    return cells if not sound or len(cells) == width else []


def _loosely(text: str, mark: str) -> tuple[list[str], Text]:
    if len(text) > _LONG_LINE:
        return [text[:50]], _("the line is too long. Shorten it.")
    if text.count('"') % 2:
        return text.split(mark), _("a quotation mark is not closed. Close or remove it.")
    return next(csv.reader([text], delimiter=mark, skipinitialspace=True)), ""
