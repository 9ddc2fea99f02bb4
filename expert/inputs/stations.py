"""A layout file: the sprockets and idlers of one chain."""

import math
from pathlib import Path
from typing import NamedTuple

from expert.inputs.quantities import LENGTH, POWER, TEETH, Measure, OneOf, text
from expert.inputs.tables.headers import Column, Headers
from expert.inputs.tables.records import in_file, read_table
from knowledge.errors import InputError, quoted
from knowledge.messages import _, n_
from knowledge.multi_shaft.route import Station

MOST_STATIONS = 30
_PLACE = Measure(-30_000, 30_000, LENGTH, thousands=True)

COLUMNS = {
    "name": Column({"nome", "shaft"}),
    "x_mm": Column({"x"}, LENGTH),
    "y_mm": Column({"y"}, LENGTH),
    "teeth": Column({"dentes", "z"}),
    "side": Column({"lado"}),
    "power_kw": Column({"power", "potencia"}, POWER),
}


class Stations(NamedTuple):
    """As the chain travels. The first drives; one that draws no power idles."""

    names: list[str]
    stations: list[Station]
    notes: list[str]


def read_stations(path: str | Path) -> Stations:
    table = read_table(path, "layout", Headers(COLUMNS))
    records = table.records
    if not 2 <= len(records) <= MOST_STATIONS:
        raise InputError(
            "layout",
            n_(
                "{file} lists {count} sprocket. Give 2 to {most}.",
                "{file} lists {count} sprockets. Give 2 to {most}.",
                len(records),
                file=quoted(path),
                most=MOST_STATIONS,
            ),
        )
    names, stations = [], []
    for record in records:
        with in_file(path, "layout", record):
            given = record._replace(values={"side": "inside", "power_kw": "0"} | record.values)
            names.append(text(given.values.get("name", given.where), given.at("name")))
            stations.append(
                Station(
                    complex(given.read("x_mm", _PLACE), given.read("y_mm", _PLACE)),
                    int(given.read("teeth", Measure(4, 300, TEETH, whole=True))),
                    given.read("side", OneOf(("inside", "outside"))) == "inside",
                    given.read("power_kw", Measure(0, 10_000, POWER)),
                )
            )
    drawn, stated = math.fsum(station.power_kw for station in stations[1:]), stations[0].power_kw
    if not drawn:
        raise InputError("layout", _("no sprocket after the first draws power. Fill in power_kw."))
    if stated and not math.isclose(stated, drawn, rel_tol=0.005):
        fault = _(
            "{place}: the driver has {stated:g} kW, but {drawn:g} kW is drawn. "
            "List the driver first, and leave its power empty.",
            place=records[0].at("power_kw"),
            stated=stated,
            drawn=drawn,
        )
        raise InputError("layout", fault)
    return Stations(names, stations, table.notes(path))
