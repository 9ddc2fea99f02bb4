"""The stock pulleys of each section, metric and inch, with their hubs."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from knowledge.belt.hubs import borrowed_hubs, stocked_hubs
from knowledge.common.hubs import Hub
from knowledge.data import Row, read_table
from knowledge.messages import Text, _
from knowledge.v_belt.sheaves import Sheave, inch_sheaves

_SAME_MM = 0.13


class Pulleys(NamedTuple):
    """By datum diameter."""

    searched: list[float]
    names: Mapping[float, Text]
    """Of every stock pulley, in either series; a metric one has an empty name."""
    hubs: dict[float, Hub]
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


def _is_among(diameter_mm: float, others: Iterable[float]) -> bool:
    return any(abs(diameter_mm - other) <= _SAME_MM for other in others)


def _with_inch_hubs(
    metric: dict[float, Hub], inch: dict[float, Sheave], estimates: dict[float, Hub]
) -> dict[float, Hub]:
    """A sheave with no bushing takes the estimate that is next below it."""
    hubs = {diameter: hub for diameter, hub in metric.items() if not _is_among(diameter, inch)}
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
    for sheave in inch.values():
        if not math.isnan(sheave.outside_mm) and not _is_among(sheave.outside_mm, names):
            names[sheave.outside_mm] = _(
                "{sheave}, if this is its outside diameter", sheave=sheave.name
            )
    return dict(sorted(names.items()))


@cache
def pulleys(belt: str, like: str, groove: str, grooves: float, *, in_inches: bool) -> Pulleys:
    """`like` is the wrapped section whose pulleys the belt runs in, and `groove` its wedge twin.

    Where a metric and an inch pulley are of one size, the series that is searched has it.
    """
    is_light_duty = belt[1:] == "L"
    inch = inch_sheaves(belt if is_light_duty else like, grooves)
    metric = _metric(like, grooves)
    estimates, stocked = borrowed_hubs(groove, grooves), {}
    if groove in (like, f"SP{like}"):  # Z to C run in the pulleys of SPZ to SPC
        metric = sorted({*metric, *_metric(groove, grooves)})
        stocked = stocked_hubs(groove, grooves)
    if in_inches:
        metric = [diameter for diameter in metric if not _is_among(diameter, inch)]
    else:
        inch = {mm: sheave for mm, sheave in inch.items() if not _is_among(mm, metric)}
    searched = sorted(inch) if in_inches else metric
    hubs = _with_inch_hubs(estimates | stocked, inch, estimates)
    return Pulleys(searched, _names(metric, inch), hubs, [mm for mm in metric if mm not in stocked])
