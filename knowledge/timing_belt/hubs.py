"""The hubs and taper bushes of stock timing pulleys."""

import math
from functools import cache

from knowledge.common.hubs import BoreBasis, Hub
from knowledge.data import Row, read_table

_BORROWERS = {
    "3M": "MXL T2.5 2GT 3GT",
    "5M": "XL T5 AT5 5GT",
    "8M": "L H T10 AT10",
    "14M": "XH XXH",
}
"""Sections with no list borrow from the curvilinear one that is nearest in pitch."""
_STAND_INS = {name: lender for lender, names in _BORROWERS.items() for name in names.split()}


@cache
def _lists() -> list[Row]:
    return read_table("timing_belt/timing_hubs", text="section", lists="teeth max_bore_mm bush")


def hubs_of(pulley: tuple[str, float]) -> dict[float, Hub]:
    """For a section and a belt width, by pitch diameter."""
    section, width_mm = pulley
    same = [row for row in _lists() if row["section"] == _STAND_INS.get(section, section)]
    row = min(same, key=lambda row: abs(row["width_mm"] - width_mm))
    is_own = (row["section"], row["width_mm"]) == pulley
    pitch_mm, hubs = float(row["section"].removesuffix("M")), {}
    for teeth, bore_mm, bush in zip(row["teeth"], row["max_bore_mm"], row["bush"], strict=True):
        hub = Hub(bore_mm, BoreBasis.PRINTED)
        if bush:
            hub = Hub.bushed(f"{bush:g}", hub if bore_mm else None)
        hubs[teeth * pitch_mm / math.pi] = hub if is_own else hub.borrowed()
    return hubs
