"""The speed of each sprocket on a route, and the forces in its shaft and its span."""

from collections.abc import Sequence
from typing import NamedTuple

from knowledge.chain.forces import catenary_n
from knowledge.declare import Values
from knowledge.multi_shaft.belt_figures import pull_shares
from knowledge.multi_shaft.path import Station
from knowledge.multi_shaft.route import Route


class SprocketLoad(NamedTuple):
    speed_rpm: float
    power_kw: float
    shaft_load_n: float
    span_pull_n: float
    """In the span that leaves it."""


def sprocket_loads(stations: Sequence[Station], way: Route, chain: Values) -> list[SprocketLoad]:
    """A shaft carries the useful pulls with their shock factor; a slack idler, the catenary's."""
    useful_n = [share * chain["useful_pull_n"] for share in pull_shares(stations)]
    sag = chain["max_sag_pct"] / 100
    hanging_n = [
        float(catenary_n(chain["mass_kg_m"], span.length, sag * span.length)) for span in way.spans
    ]
    loads = []
    for place, station in enumerate(stations):
        before = place - 1
        arriving_n, leaving_n = (chain["shaft_load_factor"] * useful_n[n] for n in (before, place))
        if not (arriving_n or leaving_n):
            arriving_n, leaving_n = hanging_n[before], hanging_n[place]
        resultant = leaving_n * way.spans[place].heading - arriving_n * way.spans[before].heading
        load = SprocketLoad(
            speed_rpm=chain["speed_rpm"] * stations[0].teeth / station.teeth,
            power_kw=station.power_kw if place else chain["power_kw"],
            shaft_load_n=abs(resultant),
            span_pull_n=chain["centrifugal_n"] + (useful_n[place] or hanging_n[place]),
        )
        loads.append(load)
    return loads
