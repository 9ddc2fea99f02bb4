"""What is said of a belt that lies past the end of its tables. Each family names the quantities."""

from collections.abc import Callable

import numpy as np

from knowledge.declare import ROUNDING, Limit, Mask, Num
from knowledge.sources import DEFINITION, OWN


def is_past(figure: Num, last_listed: Num) -> Mask:
    return figure > last_listed * (1 + ROUNDING)


def on_the_least_pulley(small: Num, least: Num, rating_kw: Callable[[Num], Num]) -> Num | None:
    """The most that a pulley too small to be rated could carry; not known of any other.

    `rating_kw` gives that of the smallest rated pulley, with the belt so many times as fast as it
    is. On the same shaft that pulley drives the belt faster, and so as a rule carries more. But a
    very fast belt carries less, so the rating at the belt's present speed is tried too.
    """
    is_too_small = small < least * (1 - ROUNDING)
    if not np.any(is_too_small):
        return None
    return np.where(is_too_small, np.maximum(rating_kw(least / small), rating_kw(1.0)), np.nan)


WIDEST_LISTED = Limit(
    code="widest-listed",
    kind="unrated",
    quantity="belt_width_mm",
    at_most="widest_listed_mm",
    why="No list has so wide a belt or so many, and the load spreads less evenly as they widen.",
    remedy="Use a larger section or larger pulleys, or ask a maker for a rating.",
    source="the makers' lists",
    detail="our lists end there, and no rating is carried past them",
)
SUMMED_RATING = Limit(
    code="summed-rating",
    kind="strength",
    overloads=True,
    quantity="summed_kw",
    at_least="design_power_kw",
    if_unknown="pass",
    why="More belts or ribs than are listed carry no more than the sum of their own ratings.",
    remedy="Use a larger section, or larger pulleys.",
    source=DEFINITION,
    detail="it would be overloaded even if all shared the load evenly",
    longer_helps=True,
)
LEAST_PULLEY_RATING = Limit(
    code="least-pulley-rating",
    kind="strength",
    overloads=True,
    quantity="least_pulley_kw",
    at_least="design_power_kw",
    if_unknown="pass",
    why="A pulley too small to be rated carries no more than the smallest one that is.",
    remedy="Use a larger small pulley, and a wider or stronger belt.",
    source=f"{OWN}: that pulley is taken to have the same wrap",
    detail="it would be overloaded even on that pulley",
    longer_helps=True,
)
LEAST_PULLEY_LABEL = "Rating on the smallest rated pulley"
