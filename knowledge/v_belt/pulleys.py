"""The stock pulleys of each section, metric and inch, with their hubs."""

import math
from bisect import insort
from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from knowledge.belt.hubs import borrowed_hubs, stocked_hubs
from knowledge.common.hubs import Hub
from knowledge.data import Row, read_table
from knowledge.declare import Index, Mask, Num, Words
from knowledge.lookup import Lists
from knowledge.messages import Text, _
from knowledge.v_belt.sheaves import Sheave, inch_sheaves, is_among


class Pulleys(NamedTuple):
    """By datum diameter."""

    searched: list[float]
    names: Callable[[], Mapping[float, Text]]
    """Of every stock pulley, in either series; a metric one has an empty name."""
    hubs: Callable[[], dict[float, Hub]]
    """Like the names, worked out only for the few sizes that a search gets so far with."""
    unstocked: Sequence[float] = ()
    """Standard diameters that no maker lists with this number of grooves."""
    sheaves: Callable[[], Mapping[float, Sheave]] = dict
    """The stock pulleys that are American."""
    is_in_inches: bool = False
    """It is they that are searched."""


def _over_datum_mm(sheaves: Mapping[float, Sheave]) -> dict[float, float]:
    return {datum_mm: sheaves[datum_mm].outside_mm - datum_mm for datum_mm in sorted(sheaves)}


class KnownPulleys:
    """Every stock pulley of each size, whether it is searched or not."""

    def __init__(self, stock: Sequence[Pulleys]) -> None:
        @cache
        def listed(size: int) -> tuple[Lists, NDArray[np.object_]]:
            names = stock[size].names()
            return Lists([list(names)]), np.array([*names.values(), None], object)

        @cache
        def american(size: int) -> Lists:
            over = _over_datum_mm(stock[size].sheaves())
            return Lists([list(over)], [list(over.values())])

        self._stock, self._listed, self._american = stock, listed, american

    @cached_property
    def _searched(self) -> Lists:
        """With what `over_datum_mm` gives for each, so that a search needs only one look-up."""
        figures = [
            list(_over_datum_mm(each.sheaves()).values())
            if each.is_in_inches
            else np.zeros(len(each.searched))
            for each in self._stock
        ]
        return Lists([each.searched for each in self._stock], figures)

    def over_datum_mm(self, size: Index, diameter_mm: Num) -> Num:
        """A stock American sheave's outside diameter less its datum. For any other it is zero."""
        sizes, diameters_mm = np.broadcast_arrays(size, diameter_mm)
        found = np.array(self._searched.figure(sizes, diameters_mm))
        is_other = np.isnan(found)
        for one_size in set(sizes[is_other].tolist()):
            rows = is_other & (sizes == one_size)
            found[rows] = np.nan_to_num(self._american(one_size).figure(0, diameters_mm[rows]))
        return found

    def _names(self, size: Index, diameter_mm: Num) -> NDArray[np.object_]:
        """None for a pulley that is not listed."""
        sizes, diameters_mm = np.broadcast_arrays(size, diameter_mm)
        found = np.empty(sizes.shape, object)
        for one_size in set(sizes.ravel().tolist()):
            diameters, names = self._listed(one_size)
            rows = sizes == one_size
            found[rows] = names[diameters.place(0, diameters_mm[rows])]
        return found

    def has(self, size: Index, diameter_mm: Num) -> Mask:
        return np.asarray(self._names(size, diameter_mm) != None)  # noqa: E711

    def name(self, size: Index, diameter_mm: Num) -> Words:
        """Its American name, if it has one."""
        names = np.atleast_1d(self._names(size, diameter_mm))
        return np.array([name or "" for name in names], object)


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
        if sheave.is_sold_by_outside and not is_among(sheave.outside_mm, taken):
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
    metric = sorted(_metric(like, grooves))
    stocked: Mapping[float, Hub] = {}
    if groove in (like, f"SP{like}"):  # Z to C run in the pulleys of SPZ to SPC
        metric = sorted({*metric, *_metric(groove, grooves)})
        stocked = stocked_hubs(groove, grooves)
    searched = sorted(inch_sheaves(sheaves, grooves)) if in_inches else metric
    if in_inches:
        metric = [diameter for diameter in metric if not is_among(diameter, searched)]

    @cache
    def inch() -> dict[float, Sheave]:
        every = inch_sheaves(sheaves, grooves).items()
        return {mm: sheave for mm, sheave in every if not is_among(mm, metric)}

    return Pulleys(
        searched,
        lambda: _names(metric, inch()),
        lambda: _hubs(groove, grooves, stocked, inch()),
        [mm for mm in metric if mm not in stocked],
        inch,
        in_inches,
    )
