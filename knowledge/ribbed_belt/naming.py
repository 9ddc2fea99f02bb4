"""The trade name of a ribbed belt, in ContiTech's form."""

import numpy as np

from knowledge.declare import Mask, Num, Words, formula
from knowledge.sources import DEFINITION


@formula("", DEFINITION)
def trade_name(
    designation: Words, section: Words, ribs: Num, length_mm: Num, length_in_stock: Mask
) -> Words:
    """Only a stock belt has one, and not a section of the user's own."""

    def text(is_named: bool, section: str, ribs: float, length_mm: float) -> str:
        return f"{ribs:g} {section} {length_mm:.0f}" if is_named else ""

    is_named = length_in_stock & (designation == section)
    return np.asarray(np.vectorize(text, otypes=[object])(is_named, section, ribs, length_mm))
