"""The one policy for columns that we know only by a loose name.

Such a column is the user's own unless its cells read as ours. It never overrides a column that has
one of our names, and never spoils a row. The answer lists how each was read.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import TypeVar

from expert.inputs.quantities import slug
from expert.inputs.tables.blocks import Block
from expert.inputs.tables.grid import in_runs
from expert.inputs.tables.headers import BLANKS, Column, Heading
from expert.inputs.tables.record import Record
from knowledge.errors import InputError, quoted
from knowledge.messages import Text, _, joined, n_

Read = TypeVar("Read")
_CELLS_TRIED = 50


def our_columns(
    block: Block, named: Mapping[int, Heading], columns: Mapping[str, Column], field: str
) -> dict[int, Heading]:
    """Those of the `named` columns that are ours, with the exact before the loose."""
    header, ours = block.header, {}
    first: dict[str, int] = {}
    for place, heading in sorted(named.items(), key=lambda column: column[1].is_loose):
        column = columns[heading.key]
        if heading.is_loose and not _fits(column, heading, place, block):
            continue
        twin = first.setdefault(heading.key, place)
        if twin != place and not heading.is_loose:
            fault = _(
                "line {line}, column {header} says the same as {twin}. Rename one.",
                line=header.number,
                header=quoted(header.cells[place]),
                twin=quoted(header.cells[twin]),
            )
            raise InputError(field, fault)
        if twin == place or column.safest:
            ours[place] = heading
    return ours


def _fits(column: Column, heading: Heading, place: int, block: Block) -> bool:
    filled = (line.cells[place] for line in block.rows if line.cells[place:][:1])
    distinct = dict.fromkeys(cell for cell in filled if cell not in BLANKS)
    cells = [
        f"{cell} {heading.unit}" if heading.unit and cell[-1].isnumeric() else cell
        for cell in islice(distinct, _CELLS_TRIED)
    ]
    return column.fits is None or not cells or column.fits(cells)


def chosen_place(cells: Mapping[int, str], ours: Mapping[int, Heading], column: Column) -> int:
    """Of the cells of one row that give the same thing: the exact column's, or else the safest."""
    first = next(iter(cells))
    if len(cells) == 1 or column.safest is None or not ours[first].is_loose:
        return first
    safest = column.safest(list(cells.values()))
    return next(place for place, cell in cells.items() if cell is safest)


def leniently(
    record: Record, read: Callable[[Record], Read], needed: Collection[str]
) -> tuple[Record, Read]:
    """Reads a row; if it cannot be, then without the fewest loose cells that are not `needed`."""
    spare = [key for key in record.values if key in record.loose and key not in needed]
    with suppress(InputError):
        return record, read(record)
    outcome = read(record.without(spare))
    dropped = list(spare)
    for key in spare:
        fewer = [other for other in dropped if other != key]
        with suppress(InputError):
            outcome, dropped = read(record.without(fewer)), fewer
    return record.without(dropped), outcome


def header_readings(records: Iterable[Record], name_of: Callable[[str], str] = str) -> list[Text]:
    """How each loose header was read, and which cells under it were not."""
    read: dict[str, str] = {}
    unused: dict[str, list[Record]] = {}
    for record in records:
        for key in record.loose:
            if key in record.values:
                read[record.headers[key]] = name_of(key)
        for title in record.unused:
            unused.setdefault(title, []).append(record)
    pairs = [
        _("{header} as {name}", header=quoted(title), name=name)
        for title, name in read.items()
        if slug(title) != name
    ]
    readings = [_("Headers are read as follows: {pairs}.", pairs=joined(pairs))] if pairs else []
    return [
        *readings,
        *(_unused_cells(title, rows) for title, rows in unused.items() if title in read),
    ]


def _unused_cells(title: str, records: Sequence[Record]) -> Text:
    lines = sorted({record.line for record in records})
    return n_(
        "Carried through, but not used: {header} on line {numbers} (such as {example}).",
        "Carried through, but not used: {header} on lines {numbers} (such as {example}).",
        len(lines),
        header=quoted(title),
        numbers=in_runs(lines),
        example=quoted(records[0].extra[title]),
    )
