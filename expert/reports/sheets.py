"""Rows as CSV."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from typing import Any

from expert.inputs.quantities import printable
from expert.wording.numbers import Units
from knowledge.units import bare_name, unit_of

_LENGTHS_UNLESS = {
    "exact_length": "links",
    "exact_driver": "driver_teeth",
    "largest_driver": "driver_teeth",
}
"""Columns whose names carry no unit: each is in mm, or a count if the row has that other count."""


def inert(cell: Any) -> Any:
    """Text that a spreadsheet would run as a formula gets an apostrophe, and so stays text."""
    if not isinstance(cell, str):
        return cell
    text = "\n".join(map(printable, cell.split("\n")))
    is_number = text[1:].replace(",", "", 1).replace(".", "", 1).isdigit() and text[0] in "+-"
    return f"'{text}" if text.lstrip()[:1] in ("=", "+", "-", "@") and not is_number else text


def converted(row: Mapping[str, Any], units: Units) -> dict[str, Any]:
    """A row in these units, with each column's name ending in its new unit."""
    cells: dict[str, Any] = {}
    for name, value in row.items():
        unit = unit_of(name)
        if name in _LENGTHS_UNLESS and isinstance(value, float):
            cells[name] = value if row.get(_LENGTHS_UNLESS[name]) else units.convert(value, "mm")
        elif isinstance(value, str) or units.unit(unit) == unit:
            cells[name] = value
        else:
            shown = f"{bare_name(name)}_{re.sub('[/·]', '_', units.unit(unit).lower().strip('°'))}"
            cells[shown] = None if value is None else units.convert(value, unit)
    return cells


def to_csv(rows: Sequence[Mapping[str, Any]], units: Units) -> str:
    rows = [converted(row, units) for row in rows]
    columns = list(dict.fromkeys(name for row in rows for name in row))
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows([list(map(inert, columns))] if rows else [])
    for row in rows:
        cells = map(row.get, columns)
        writer.writerow(f"{c:.10g}" if isinstance(c, float) else inert(c) for c in cells)
    return text.getvalue()
