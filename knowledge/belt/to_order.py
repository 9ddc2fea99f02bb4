"""Pulleys of a standard size that the makers' lists do not show as stocked."""

import numpy as np

from knowledge.declare import NO_YES, Index, Level, Limit, Mask, Num, formula, inputs
from knowledge.lookup import Lists
from knowledge.sources import DEFINITION

STOCK = inputs(Level.DUTY, unstocked_wheels="")


def either_unstocked(unstocked_wheels: Lists, size: Index, driver: Num, driven: Num) -> Mask:
    return np.logical_or(unstocked_wheels.has(size, driver), unstocked_wheels.has(size, driven))


@formula("Pulleys made to order are as good", DEFINITION, words=NO_YES)
def to_order_accepted(unstocked_pulleys: str) -> bool | None:
    return False if unstocked_pulleys == "last" else None


MADE_TO_ORDER = Limit(
    code="made-to-order",
    quantity="is_to_order",
    advised_at_most="to_order_accepted",
    setting="unstocked_pulleys",
    why="A pulley that no maker stocks costs more, and so does the wait for its spare.",
    remedy="Use another section or width, or list your supplier's pulleys with --catalogue.",
    source="the makers' lists",
    detail="A pulley of this size and width is not stocked in our makers' lists: ask for it first",
    counts_against=True,
)
