"""Each kind of timing belt, as a row of the same figures. What a kind has no use for is NaN."""

import math
from functools import cache

from knowledge.common.basis import UNRATED, RatingBasis
from knowledge.data import Row, by, read_table
from knowledge.lookup import RatingTable

_NOTHING: Row = {
    **dict.fromkeys(
        ("pull_n", "ceiling_n_per_in", "fitting_mm", "top_speed_m_s", "top_rpm"), math.nan
    ),
    "base_width_mm": math.nan,
    "rating": None,
    "by_tooth_force": False,
    "over_length_mm": [0.0],
    "length_factors": [1.0],
    "factor_widths_mm": [0.0],
    "width_factors": [math.nan],
    "tension_widths_mm": [0.0],
    "allowable_n": [math.nan],
    "rpm": [0.0],
    "n_per_cm": [math.nan],
}


def _trapezoidal() -> list[Row]:
    lists = "widths_mm from_rpm least_teeth"
    return [
        row
        | {
            "series": "ansi",
            "kg_m_per_10_mm": 10 * row["base_kg_m"] / row["base_width_mm"],
            **RatingBasis("published", "GB/T 11362").columns,
        }
        for row in read_table("timing_belt/timing_trapezoidal", text="section", lists=lists)
    ]


def _curvilinear() -> list[Row]:
    ratings = read_table("timing_belt/timing_ratings", text="section", lists="rpm kw")
    lists = "widths_mm width_factors over_length_mm length_factors from_rpm least_teeth"
    rows = read_table("timing_belt/timing_curvilinear", text="section", lists=lists)
    for row in rows:
        own = {r["teeth"]: (r["rpm"], r["kw"]) for r in ratings if r["section"] == row["section"]}
        row |= {
            "series": "iso",
            "rating": RatingTable(own),
            "factor_widths_mm": row["widths_mm"],
            **RatingBasis("published", "Optibelt").columns,
        }
    return rows


def _polyurethane() -> list[Row]:
    lists = "widths_mm tension_widths_mm allowable_n least_teeth"
    forces = read_table("timing_belt/timing_tooth_forces", text="section", lists="rpm n_per_cm")
    return [
        row
        | by(forces, "section")[row["section"]]
        | {
            "series": "iso",
            "by_tooth_force": True,
            "from_rpm": [0.0],
            "base_width_mm": row["widths_mm"][-1],
            **RatingBasis("published", "Synchroflex").columns,
        }
        for row in read_table("timing_belt/timing_polyurethane", text="section", lists=lists)
    ]


def _gt() -> list[Row]:
    teeth = "from_rpm least_teeth"
    return [
        row
        | {
            "series": "iso",
            "kg_m_per_10_mm": math.nan,
            "from_rpm": row["from_rpm"] or [0.0],
            "least_teeth": row["least_teeth"] or [math.nan],
            "base_width_mm": row["widths_mm"][-1],
            **UNRATED.columns,
        }
        for row in read_table(
            "timing_belt/timing_gt", text="section", lists=f"widths_mm {teeth}", optional=teeth
        )
    ]


@cache
def sections() -> dict[str, Row]:
    rows = (*_trapezoidal(), *_curvilinear(), *_polyurethane(), *_gt())
    rims = by(read_table("timing_belt/timing_rims", text="section"), "section")
    return {row["section"]: _NOTHING | rims[row["section"]] | row for row in rows}
