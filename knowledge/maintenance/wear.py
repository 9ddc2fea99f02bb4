"""How far a chain has lengthened, and how far it may."""

from typing import NamedTuple

from knowledge.data import read_table
from knowledge.roller_chain.rating import RATED_ELONGATION_PCT, allowed_elongation_pct
from knowledge.roller_chain.stock import unrated_chains


class WearLimits(NamedTuple):
    """Per cent. They are the same where the sources agree."""

    strictest: float
    laxest: float


def elongation_pct(measured_mm: float, links: float, pitch_mm: float) -> float:
    return 100 * (measured_mm / (links * pitch_mm) - 1)


def wear_limits(section: str, large_teeth: int | None) -> WearLimits:
    """No motorcycle's maker allows the 3 % of an industrial drive."""
    by_teeth = float(allowed_elongation_pct(large_teeth)) if large_teeth else RATED_ELONGATION_PCT
    if section not in {row["section"] for row in unrated_chains()["motorcycle"]}:
        return WearLimits(by_teeth, by_teeth)
    rows = read_table("maintenance/wear_limits", text="kind machine")
    limits = [min(row["limit_pct"], by_teeth) for row in rows]
    return WearLimits(min(limits), max(limits))
