"""The taper bushes of stock V-pulleys, which also stand in for pulleys that no maker lists."""

from collections.abc import Mapping
from functools import cache

from knowledge.common.hubs import Hub
from knowledge.data import Row, read_table

_FULL_LIST = 10
"""A list of fewer pulleys is too short to borrow from."""


@cache
def _lists() -> list[Row]:
    return read_table("belt/v_pulley_bushes", text="section", lists="diameter_mm bush")


def _hubs(row: Row) -> dict[float, Hub]:
    pulleys = zip(row["diameter_mm"], row["bush"], strict=True)
    return {diameter: Hub.bushed(f"{bush:g}") for diameter, bush in pulleys}


@cache
def borrowed_hubs(groove: str, grooves: float) -> Mapping[float, Hub]:
    """Estimates, from the pulleys of this wedge section that have the nearest number of grooves."""
    full = [r for r in _lists() if r["section"] == groove and len(r["bush"]) >= _FULL_LIST]
    nearest = min(full, key=lambda row: abs(row["grooves"] - grooves))
    return {diameter: hub.borrowed() for diameter, hub in _hubs(nearest).items()}


@cache
def stocked_hubs(groove: str, grooves: float) -> Mapping[float, Hub]:
    """Of the pulleys that some maker lists with just so many grooves."""
    own = (_hubs(r) for r in _lists() if (r["section"], r["grooves"]) == (groove, grooves))
    return next(own, {})
