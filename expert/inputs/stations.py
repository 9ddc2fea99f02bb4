"""A layout file: the wheels of one chain or belt."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import nullcontext, suppress
from itertools import combinations, pairwise
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from expert.inputs.bare import ABSURD_MM
from expert.inputs.drive import PULLEY
from expert.inputs.quantities import (
    LENGTH,
    POWER,
    TEETH,
    TORQUE,
    Measure,
    OneOf,
    flag,
    is_bare,
    slug,
    text,
    unit_named,
)
from expert.inputs.tables.headers import Column, Headers
from expert.inputs.tables.record import Record
from expert.inputs.tables.records import in_file, other_columns, read_table
from knowledge.errors import InputError, quoted
from knowledge.messages import Text, _, all_of, n_
from knowledge.multi_shaft.path import Station

MOST_STATIONS = 30
_PLACE = Measure(-30_000, 30_000, LENGTH, thousands=True)
_DIAMETER = Measure(3, 5000, LENGTH, thousands=True)
_POWER = Measure(0, 10_000, POWER)
_ROUNDED = 0.03
"""Our own choice: two powers that are as near as this are one, in two units."""

COLUMNS = {
    "name": Column({"nome", "shaft"}),
    "x_mm": Column({"x"}, LENGTH, marks_a_row=True),
    "y_mm": Column({"y"}, LENGTH, marks_a_row=True),
    "teeth": Column({"dentes", "z"}),
    "diameter_mm": Column({"diameter", "diametro", "dia"}, LENGTH),
    "side": Column({"lado"}),
    "power_kw": Column({"power", "potencia"}, POWER, before_unit={""}, safest=itemgetter(0)),
    "moves": Column({"movel"}),
}
_HEADERS = Headers(COLUMNS)
_LOAD_WORDS = {"power", "potencia", "torque", "binario", "conjugado", "bhp"}
_MAY_BE_A_LOAD = re.compile(r"load|carga|demand|consum|absor|draw|pull\b|force|forca|^[pt]\b")
_SIDES = {
    **dict.fromkeys(("dentro", "interno", "interna", "interior"), "inside"),
    **dict.fromkeys(("back", "fora", "externo", "externa", "exterior", "costas"), "outside"),
}


class Stations(NamedTuple):
    """As the loop travels. The first drives; one that draws no power idles."""

    names: list[str]
    stations: list[Station]
    notes: list[str]
    sized_twice: list[str]
    """The names of those that have both teeth and a diameter."""
    headings: Mapping[str, str]
    """The file's own, by our names for its columns."""
    unused: list[str]
    """The headings of the columns that did not reach the answer."""

    @property
    def power_kw(self) -> float:
        return math.fsum(station.power_kw for station in self.stations[1:])


def _is_inside(value: object, name: str) -> bool:
    return (_SIDES.get(slug(value)) or OneOf(("inside", "outside"))(value, name)) == "inside"


def _require_columns(record: Record, path: str | Path) -> None:
    """A column that the file lacks is not called an empty cell."""
    if not record.headers.keys() >= {"x_mm", "y_mm"}:
        fault = _(
            "{file} needs the columns x_mm and y_mm, for each wheel's centre. Check its header.",
            file=quoted(path),
        )
        raise InputError("layout", fault)
    if not record.headers.keys() & {"teeth", "diameter_mm"}:
        fault = _(
            "{file} needs the column teeth or diameter_mm. Add one; a radius must be doubled.",
            file=quoted(path),
        )
        raise InputError("layout", fault)


def _power_kw(record: Record) -> float:
    """Several columns may give it, each in its own unit. They must agree."""
    if "power_kw" not in record.values:
        return 0.0
    powers = [record.read("power_kw", _POWER)]
    for title in record.unused:
        cell, heading = record.extra[title], _HEADERS.heading(title)
        unit = heading.unit if heading and is_bare(cell) else ""
        powers.append(_POWER(f"{cell} {unit}".strip(), record.at(title)))
        if not math.isclose(powers[0], powers[-1], rel_tol=_ROUNDED):
            fault = _(
                "it gives {other_kw}, but column {header} gives {power_kw}. Give one of the two.",
                other_kw=powers[-1],
                header=quoted(record.headers["power_kw"]),
                power_kw=powers[0],
            )
            raise InputError(record.at(title), fault)
    return max(powers)


def _is_amount(cell: str) -> bool:
    return bool(re.match(r"\W*[0.,]*[1-9]", cell))


def _names_a_load(words: str) -> bool:
    """A power or a torque, by that word or by its unit."""
    parts = re.findall(r"[a-z]+", slug(words))
    units = (*parts, *map("".join, pairwise(parts)))
    is_unit = (len(unit) > 1 and unit_named(unit, POWER | TORQUE) for unit in units)
    return bool(_LOAD_WORDS.intersection(parts)) or any(is_unit)


def _require_no_unread_load(record: Record) -> None:
    """A wheel with no power is an idler, unless a column that we do not know holds its load."""
    for title, cell in record.extra.items() if "power_kw" not in record.values else ():
        may_be_a_load = _MAY_BE_A_LOAD.search(slug(title)) or _names_a_load(f"{title} {cell}")
        if may_be_a_load and _is_amount(cell):
            fault = _(
                "{figure} may be a load, and this column is not read. Give the wheel's power in "
                "power_kw, or 0 if it is an idler.",
                figure=quoted(cell),
            )
            raise InputError(record.at(title), fault)


def _station(record: Record) -> Station:
    if not record.values.keys() & {"teeth", "diameter_mm"}:
        if "diameter_mm" not in record.headers:
            raise InputError(record.at("teeth"), _("it is empty. Fill it in."))
        fault = _("it is empty. Give the diameter, or the teeth of a toothed wheel.")
        raise InputError(record.at("diameter_mm"), fault)
    usual = {"side": "inside", "moves": "no"}
    given = record._replace(values=usual | record.values)
    centre = complex(given.read("x_mm", _PLACE), given.read("y_mm", _PLACE))
    teeth, diameter_mm = 0.0, 0.0
    if "teeth" in given.values:
        teeth = given.read("teeth", Measure(4, 300, TEETH, whole=True))
    # Beside teeth a diameter is seldom needed, and the answer says where it is not used.
    with suppress(InputError) if teeth else nullcontext():
        diameter_mm = given.read("diameter_mm", _DIAMETER)
    return Station(
        centre,
        int(teeth),
        given.read("side", _is_inside),
        _power_kw(record),
        diameter_mm,
        given.read("moves", flag),
    )


def _bare_headings(records: Sequence[Record], *columns: str) -> list[str]:
    """Those of these columns that have figures, and no unit in the heading or in any cell."""
    headings = []
    for column in columns:
        filled = [record for record in records if column in record.values]
        own = dict.fromkeys(record.headers[column] for record in filled)
        if all(is_bare(record.values[column].lstrip("-−+.")) for record in filled):
            headings += [heading for heading in own if "mm" not in heading.lower()]
    return headings


def _too_small_mm(records: Sequence[Record], stations: Sequence[Station], units: str) -> float:
    """A length with no unit that cannot be meant in millimetres; zero if there is none."""
    diameters = [station.diameter_mm for station in stations if not station.teeth]
    if diameters and _bare_headings(records, "diameter_mm"):
        if min(diameters) < PULLEY.low:
            return min(diameters)
        if max(diameters) < ABSURD_MM["pulleys_mm"].under(units):
            return max(diameters)
    apart_mm = max(abs(a.centre - b.centre) for a, b in combinations(stations, 2))
    is_absurd = apart_mm < max(ABSURD_MM["centre_mm"].under(units), min(diameters, default=0))
    return apart_mm if is_absurd and _bare_headings(records, "x_mm", "y_mm") else 0.0


def _on_bare_lengths(
    records: Sequence[Record], stations: Sequence[Station], units: str
) -> list[Text]:
    """They are millimetres, which is said. Where that would be absurd, the user is asked."""
    sizes = ["diameter_mm"] * any(not station.teeth for station in stations)
    headings = _bare_headings(records, "x_mm", "y_mm", *sizes)
    if not headings:
        return []
    columns = all_of(list(map(quoted, headings)))
    if figure_mm := _too_small_mm(records, stations, units):
        fault = _(
            "no unit is given for {columns}, and {figure:.3g} mm is too small to be meant. "
            "Is it in inches? Put the unit in each heading, as {inches} or {metric}.",
            columns=columns,
            figure=figure_mm,
            inches=quoted(f"{headings[-1]} (in)"),
            metric=quoted(f"{headings[-1]} (mm)"),
        )
        raise InputError("layout", fault)
    return [_("No unit is given for {columns}, so millimetres are assumed.", columns=columns)]


def read_stations(path: str | Path, units: str = "metric") -> Stations:
    table = read_table(path, "layout", _HEADERS)
    records = table.records
    if not 2 <= len(records) <= MOST_STATIONS:
        raise InputError(
            "layout",
            n_(
                "{file} lists {count} sprocket or pulley. Give 2 to {most}.",
                "{file} lists {count} sprockets or pulleys. Give 2 to {most}.",
                len(records),
                file=quoted(path),
                most=MOST_STATIONS,
            ),
        )
    read = Stations([], [], [], [], records[0].headers, other_columns(records))
    for record in records:
        _require_columns(record, path)
        with in_file(path, "layout", record):
            read.names.append(text(record.values.get("name", record.where), record.at("name")))
            read.stations.append(_station(record))
        if record.values.keys() >= {"teeth", "diameter_mm"}:
            read.sized_twice.append(read.names[-1])
    read.notes.extend(table.notes(path, _on_bare_lengths(records, read.stations, units)))
    drawn, stated = read.power_kw, read.stations[0].power_kw
    for record in records[1:] if drawn else ():  # with no power, nothing can pass
        with in_file(path, "layout", record):
            _require_no_unread_load(record)
    if stated and not drawn:
        raise InputError("layout", _("no wheel after the first draws power. Fill in power_kw."))
    if stated and not math.isclose(stated, drawn, rel_tol=0.005):
        fault = _(
            "{place}: the driver has {stated:g} kW, but {drawn:g} kW is drawn. "
            "List the driver first, and leave its power empty.",
            place=records[0].at("power_kw"),
            stated=stated,
            drawn=drawn,
        )
        raise InputError("layout", fault)
    moving = [name for name, wheel in zip(read.names, read.stations, strict=True) if wheel.moves]
    if len(moving) > 1:
        fault = _("{wheels} are marked to move. Mark only one.", wheels=all_of(moving))
        raise InputError("layout", fault)
    return read
