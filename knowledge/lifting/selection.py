"""Which chains can lift a load."""

from collections.abc import Sequence
from typing import NamedTuple

from knowledge.data import Row
from knowledge.lifting.rules import LIFTING, SAFETY
from knowledge.subject import Judgement


class StrongChain(NamedTuple):
    row: Row
    safety_factor: float


class Selection(NamedTuple):
    strong: list[StrongChain]
    judged: Row
    """The first that is strong enough or, if none is, the strongest."""
    judgement: Judgement


def select(weakest_first: Sequence[Row], load_kn: float, falls: int, use: str) -> Selection:
    load = {"load_kn": load_kn, "falls": falls, "use": use}
    strong = []
    for row in weakest_first:
        figures = LIFTING.sheet(**load, tensile_kn=row["tensile_kn"])
        if not SAFETY.broken(figures):
            strong.append(StrongChain(row, figures["safety_factor"]))
    judged = strong[0].row if strong else weakest_first[-1]
    return Selection(strong, judged, LIFTING.judge(**load, tensile_kn=judged["tensile_kn"]))
