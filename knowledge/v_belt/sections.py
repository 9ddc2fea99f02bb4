"""The sections of V-belts, and how far their pulleys' rims stand over the datum line."""

from functools import cache

from knowledge.data import Row, by, read_table
from knowledge.units import MM_PER_IN


@cache
def sections() -> dict[str, Row]:
    """A cogged or light belt has the grooves, travel and length factors of the one it is `like`.

    One that is `offered` by series or by name is searched only when that is asked for.
    """
    text = "series offered like rated_as"
    optional = f"{text} rim_mm tension_constant datum_minus_inside_mm"
    return by(read_table("v_belt/v_sections", text=f"section {text}", optional=optional), "section")


@cache
def groove_table() -> dict[str, Row]:
    return by(read_table("v_belt/us_grooves", text="belt sheave"), "belt")


@cache
def _american() -> dict[str, Row]:
    return by(read_table("v_belt/us_rims", text="section"), "section")


def groove_of(section: str) -> str:
    """The section whose groove this belt runs in."""
    return str(sections()[section]["like"] or section)


def outside_minus_datum_mm(section: str, *, is_american: bool) -> float:
    """An American groove is deeper above the datum line. Where we lack it, the ISO one serves."""
    groove = groove_of(section)
    if groove.endswith("V"):
        return float(groove_table()[groove]["listed_minus_datum_in"] * MM_PER_IN)
    if groove in _american() and (is_american or sections()[section]["series"] == "ansi"):
        return float(_american()[groove]["outside_minus_datum_mm"])
    return float(2 * sections()[groove]["rim_mm"])
