"""What a path supplies in place of two-pulley geometry, and the rules that it adds to any belt."""

from dataclasses import replace
from functools import reduce

import numpy as np

from knowledge.belt import rules as any_belt
from knowledge.declare import NO_YES, Index, Level, Limit, Mask, Num, formula, inputs
from knowledge.lookup import Lists
from knowledge.sources import DEFINITION, GEOMETRY, OPTIBELT_V, OWN

PATH = (
    *inputs(
        Level.DUTY,
        wheels="Pulleys and idlers",
        idlers="Idlers",
        tight_idlers="Idlers that are not on the slack side",
        back_driven="Loaded pulleys on the belt's back",
        loaded_wheels="",
        length_is_named="",
    ),
    *inputs(
        Level.WHEELS,
        idler_mm="Smallest idler",
        inside_idler_mm="Smallest idler inside the belt",
        smooth_idler_mm="Smallest smooth idler on the belt's teeth",
        back_idler_mm="Smallest idler on the belt's back",
        next_ratio="Ratio of the two smallest loaded pulleys",
        judged_wrap_deg="Wrap on the smallest loaded pulley or, if less, that nearest to slipping",
        rating_wrap_deg="Wrap that the belt is rated for",
        driven_wrap_deg="Least wrap on a driven pulley",
        half_round_mm="Half the distance round the shafts",
        tight_share="Mean share of the useful pull along the spans",
        path_mm="Path as drawn",
        slipping_place="",
    ),
    *inputs(Level.LENGTH, back_travel_mm="", on_travel_mm=""),
)
IN_PLACE_OF_FORMULAS = inputs(
    Level.WHEELS,
    replaces=True,
    large_diameter_mm="Pitch diameter of the largest loaded pulley",
    large_outside_mm="Outside diameter of the largest wheel",
    taut_centre_mm="Longest centres between neighbours",
    span_mm="Longest free span",
    wrap_deg="Wrap of one pulley that would grip the whole load no better",
)


@formula("All loaded pulleys are stock", "the catalogue", words=NO_YES, replaces=True)
def wheels_in_stock(stock_wheels: Lists, size: Index, loaded_wheels: tuple[float, ...]) -> Mask:
    return reduce(np.logical_and, (stock_wheels.has(size, wheel) for wheel in loaded_wheels))


@formula("Belt's length off the path as drawn", DEFINITION)
def off_path_pct(
    length_mm: Num, path_mm: Num, wheels: int, length_is_named: bool = False
) -> Num | None:
    """Of two pulleys, it is the centres that are held to those drawn."""
    return None if length_is_named or wheels == 2 else 100 * np.abs(length_mm / path_mm - 1)


@formula("The moving wheel has room to travel", GEOMETRY, words=NO_YES)
def can_travel(back_travel_mm: Num, on_travel_mm: Num) -> Mask:
    return np.isfinite(back_travel_mm + on_travel_mm)


@formula("", DEFINITION)
def least_driven_wrap_deg(min_belt_wrap_deg: float, wheels: int) -> float | None:
    """Of two pulleys, the rule on wrap has already judged the lesser."""
    return min_belt_wrap_deg if wheels > 2 else None


WRAP = replace(any_belt.WRAP, quantity="judged_wrap_deg", replaces=True)
DRIVEN_WRAP = Limit(
    code="driven-wrap",
    quantity="driven_wrap_deg",
    advised_at_least="least_driven_wrap_deg",
    why="Several shafts cannot all have full wrap, so on a lightly loaded pulley it only warns.",
    remedy="Add an idler on the belt's back, beside that pulley.",
    source=OWN,
)
NEAR_LENGTH = Limit(
    code="near-length",
    quantity="off_path_pct",
    at_most=10,
    advised_at_most=3,
    why="A belt far from the length of the path moves a wheel far from where it was drawn.",
    remedy="Move the wheels, or use a section that has a nearer stock length.",
    source=OWN,
    layout=True,
    counts_against=True,
)
SLIDE_ROOM = Limit(
    code="slide-room",
    kind="fit",
    quantity="can_travel",
    advised_at_least=True,
    why="The moving wheel must shorten or lengthen the path by twice the allowances for centres.",
    remedy="Set the idler deeper into the belt, or let another wheel move.",
    source=OPTIBELT_V,
    detail="The moving wheel would leave the belt, or foul something, before the belt is slack "
    "enough to fit or is fully taken up: set it deeper, or let another wheel move",
    counts_against=True,
)
IDLER_SIDE = Limit(
    code="idler-side",
    quantity="tight_idlers",
    advised_at_most=0,
    why="An idler in a span that carries load bends the belt under tension, and loads its bearing.",
    remedy="Put the idler in the span that leaves the driver, or check the direction of travel.",
    source=OPTIBELT_V,
    detail="the slack side is the span that leaves the driver",
)
IDLER_SIZE = Limit(
    code="idler-size",
    kind="unrated",
    quantity="idler_mm",
    at_least="least_idler_mm",
    why="An idler bends the belt as a pulley does, so it may be no smaller than the least pulley.",
    remedy="Use a larger idler, or a thinner belt.",
    source="the tables of the belt's rating basis",
)
BACK_DRIVE = Limit(
    code="back-drive",
    kind="unrated",
    quantity="back_driven",
    at_most=0,
    why="The ratings are for the belt's working face. Only a flat belt drives with either side.",
    remedy="Put the pulley inside the belt, or ask a maker for a double-sided belt.",
    source="the tables of the belt's rating basis",
    detail="no rating is published for power through the back",
)
