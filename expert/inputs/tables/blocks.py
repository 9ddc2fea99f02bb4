"""Parts a grid into blocks: each header, with the rows under it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest

from expert.inputs.quantities import slug
from expert.inputs.tables.grid import Grid, Line
from expert.inputs.tables.headers import Headers, Heading

_PLACEHOLDERS = ("tbc", "tbd", "tba", "n/a", "na", "n.a.", "unknown", "none", "nan", "spare")
_TOTAL = re.compile(r"(grand-|sub-?)?(totals?|totais|sum|soma|average)(-geral)?\b[:.]?(?P<more>.*)")


@dataclass
class Block:
    header: Line
    named: dict[int, Heading]
    """The known columns that the header names; none if it is a strange one."""
    rows: list[Line] = field(default_factory=list)
    figures: set[int] = field(default_factory=set)
    """The columns in which some row has a figure."""
    totals: list[Line] = field(default_factory=list)
    """Lines that only add up the rows."""


def _figures(line: Line) -> set[int]:
    return {place for place, cell in enumerate(line.cells) if cell[:1].isdigit()}


def _is_title(line: Line) -> bool:
    return sum(map(bool, line.cells)) == 1


def _is_units(line: Line, above: Block, headers: Headers) -> bool:
    return bool(headers.units_in(line, above.header, above.named))


def _is_strange_header(line: Line, above: Block, headers: Headers) -> bool:
    """Words, all different, where figures stood: the rows below may be in other units."""
    cells = [cell for place, cell in enumerate(line.cells) if place in above.figures and cell]
    if len(set(cells)) < max(len(cells), 2) or not all(cell[0].isalpha() for cell in cells):
        return False
    if any(cell.lower() in _PLACEHOLDERS for cell in cells):
        return False
    last = above.rows[-1]
    stands_apart = line.number > last.number + 1 or _is_title(last)
    return stands_apart or len(cells) > 2 or headers.score(line.cells) > 0


def _number(line: Line, place: int) -> float:
    cell = "".join(line.cells[place:][:1]).replace(",", ".")
    return float(cell) if re.fullmatch(r"-?\d+(\.\d+)?", cell) else 0


def _adds_up(line: Line, rows: list[Line], place: int) -> bool:
    return abs(sum(_number(row, place) for row in rows) - _number(line, place)) < 1e-6


def _is_marked_as_a_row(line: Line, above: Block, headers: Headers) -> bool:
    marks = [place for place, head in above.named.items() if headers.columns[head.key].marks_a_row]
    if not (marks and all(re.search(r"\d", "".join(line.cells[n : n + 1])) for n in marks)):
        return False
    places = {*marks, *_figures(line)}
    return not (above.rows[1:] and all(_adds_up(line, above.rows, place) for place in places))


def _is_total(line: Line, above: Block) -> bool:
    """`Total`; or `Total for line 2`, if one of its figures is the sum of the rows above."""
    total = _TOTAL.fullmatch(slug(next(filter(None, line.cells))[:50]))
    if total is None or not above.rows:
        return False
    if not total["more"]:
        return True
    last = above.totals[-1].number if above.totals else 0
    runs = above.rows, [row for row in above.rows if row.number > last]
    return any(
        _adds_up(line, rows, place)
        for place in _figures(line)
        for rows in runs
        if _number(line, place) and rows[1:]
    )


def _joined(top: Line, under: Line) -> Line:
    """`Motor` over `kW` and `RPM` is `Motor kW` and `Motor RPM`."""
    cells, group = [], ""
    for above, below in zip_longest(top.cells, under.cells, fillvalue=""):
        group = above or (group if below else "")
        cells.append(f"{group} {below}".strip() if below != above else above)
    return Line(top.number, cells)


def _with_headers_joined(lines: list[Line], headers: Headers) -> Iterator[Line]:
    """Two lines of words are one header, if together they name more columns than either does."""
    top = None
    for line in lines:
        if top and line.number == top.number + 1 and not _figures(line):
            both = _joined(top, line)
            if headers.score(both.cells) > max(headers.score(top.cells), headers.score(line.cells)):
                yield both
                top = None
                continue
        if top:
            yield top
        top = None if line.fault or _figures(line) or _is_title(line) else line
        if top is None:
            yield line
    if top:
        yield top


def _repeated_figures(line: Line, above: Block | None) -> int:
    """How many of its cells are figures where the rows above have them too."""
    return len(_figures(line) & above.figures) if above else 0


def _is_like_a_row(line: Line, above: Block | None) -> bool:
    return bool(line.fault) or _repeated_figures(line, above) >= sum(map(bool, line.cells)) / 2


def _is_header(line: Line, above: Block | None, headers: Headers) -> bool:
    return headers.score(line.cells) >= max(2, _repeated_figures(line, above) + 1)


def _open_block(header: Line, blocks: list[Block], headers: Headers) -> list[Line]:
    """Starts a block at this header. Gives the lines above it that prove to be only titles."""
    titles = []
    if blocks:
        above = blocks[-1]
        if above.rows and _is_title(above.rows[-1]):
            titles.append(above.rows.pop())
        if header.cells == above.header.cells:  # as atop each page: its units stay
            return titles
        if not above.figures:  # it was only a title, of words such as "power"
            titles += [blocks.pop().header, *above.rows]
    blocks.append(Block(header, headers.named_in(header)))
    return titles


def blocks_in(grid: Grid, headers: Headers) -> tuple[list[Block], list[Line]]:
    """The blocks, and the lines that are in none: titles, and whatever stands above a header."""
    blocks: list[Block] = []
    outside: list[Line] = []
    for line in _with_headers_joined(grid.lines, headers):
        above = blocks[-1] if blocks else None
        could_be_header = not _is_like_a_row(line, above)
        if above and could_be_header and _is_units(line, above, headers):
            above.rows.append(line)
        elif could_be_header and _is_header(line, above, headers):
            outside += _open_block(line, blocks, headers)
        elif above is None:
            outside.append(line)
        elif _is_total(line, above) and not _is_marked_as_a_row(line, above, headers):
            above.totals.append(line)
        elif _is_strange_header(line, above, headers):
            blocks.append(Block(line, {}))
        else:
            above.rows.append(line)
            above.figures |= _figures(line)
    return blocks, sorted(outside, key=lambda line: line.number)
