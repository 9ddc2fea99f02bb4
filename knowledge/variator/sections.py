"""The wide V-belts that are made for variators."""

import math

from knowledge.data import by, read_table

SECTIONS = by(
    read_table("variator/variator_sections", text="section iso_name", optional="iso_name"),
    "section",
)


def cone_travel_mm(section: str, diameter_change_mm: float) -> float:
    """How far the two halves of a pulley move apart."""
    return diameter_change_mm * math.tan(math.radians(SECTIONS[section]["angle_deg"]) / 2)


def bottom_width_mm(section: str) -> float:
    """Plain cones can close by no more than this before they meet under the belt."""
    row = SECTIONS[section]
    return float(row["top_width_mm"] - cone_travel_mm(section, 2 * row["height_mm"]))
