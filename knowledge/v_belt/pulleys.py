"""The stock pulleys of each section, metric and inch, with their hubs."""

import math
from bisect import insort
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from knowledge.belt.hubs import borrowed_hubs, stocked_hubs
from knowledge.common.hubs import Hub
from knowledge.data import Row, read_table
from knowledge.messages import Text, _
from knowledge.v_belt.sheaves import Sheave, inch_sheaves, is_among


class Pulleys(NamedTuple):
    """By datum diameter."""

    searched: list[float]
    names: Mapping[float, Text]
    """Of every stock pulley, in either series; a metric one has an empty name."""
    hubs: Callable[[], dict[float, Hub]]
    """Worked out only for the few sizes that a search gets so far with."""
    unstocked: Sequence[float] = ()
    """Standard diameters that no maker lists with this number of grooves."""


@cache
def _lists() -> list[Row]:
    return read_table("v_belt/v_pulleys", text="section", lists="diameter_mm", optional="grooves")


def _metric(section: str, grooves: float) -> list[float]:
    """Wedge pulleys are stocked by their number of grooves; the other lists hold for any."""
    for row in _lists():
        if row["section"] == section and (row["grooves"] == grooves or math.isnan(row["grooves"])):
            return list(row["diameter_mm"])
    return []


def _hubs(
    groove: str, grooves: float, stocked: Mapping[float, Hub], inch: dict[float, Sheave]
) -> dict[float, Hub]:
    """A sheave with no bushing takes the estimate that is next below it."""
    estimates, in_inches = borrowed_hubs(groove, grooves), sorted(inch)
    hubs = {mm: hub for mm, hub in {**estimates, **stocked}.items() if not is_among(mm, in_inches)}
    for diameter, sheave in inch.items():
        if sheave.bushing:
            hubs[diameter] = Hub.bushed(sheave.bushing)
        else:
            below = max((other for other in estimates if other <= diameter), default=min(estimates))
            hubs[diameter] = estimates[below]
    return hubs


def _names(metric: list[float], inch: dict[float, Sheave]) -> dict[float, Text]:
    """A narrow belt's sheave is sold by its outside diameter, so it is known by that as well."""
    names: dict[float, Text] = dict.fromkeys(metric, "")
    names |= {diameter: sheave.name for diameter, sheave in inch.items()}
    taken = sorted(names)
    for sheave in inch.values():
        if not math.isnan(sheave.outside_mm) and not is_among(sheave.outside_mm, taken):
            insort(taken, sheave.outside_mm)
            names[sheave.outside_mm] = _(
                "{sheave}, if this is its outside diameter", sheave=sheave.name
            )
    return dict(sorted(names.items()))


@cache
def pulleys(sheaves: str, like: str, groove: str, grooves: float, *, in_inches: bool) -> Pulleys:
    """`like` is the wrapped section whose pulleys the belt runs in, and `groove` its wedge twin.

    `sheaves` is the section whose inch sheaves it takes. Where a metric and an inch pulley are of
    one size, the series that is searched has it.
    """
    inch = inch_sheaves(sheaves, grooves)
    metric = sorted(_metric(like, grooves))
    stocked: Mapping[float, Hub] = {}
    if groove in (like, f"SP{like}"):  # Z to C run in the pulleys of SPZ to SPC
        metric = sorted({*metric, *_metric(groove, grooves)})
        stocked = stocked_hubs(groove, grooves)
    if in_inches:
        searched = sorted(inch)
        metric = [diameter for diameter in metric if not is_among(diameter, searched)]
    else:
        searched = metric
        inch = {mm: sheave for mm, sheave in inch.items() if not is_among(mm, metric)}
    hubs = partial(_hubs, groove, grooves, stocked, inch)
    return Pulleys(searched, _names(metric, inch), hubs, [mm for mm in metric if mm not in stocked])
