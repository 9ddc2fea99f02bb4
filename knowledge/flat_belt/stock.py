"""Flat and round belt materials, with standard widths and pulleys."""

from functools import cache

import numpy as np

from knowledge.belt.hubs import borrowed_hubs
from knowledge.common.basis import RatingBasis
from knowledge.common.cost import COSTS
from knowledge.common.hubs import Hubs
from knowledge.data import Row, by, read_table
from knowledge.family import Catalogue
from knowledge.lookup import Lists
from knowledge.units import KG_PER_LB, M_S_PER_FT_MIN, MM_PER_IN, MM_PER_M, N_PER_LBF

LENGTHS_MM = sorted(set(np.round(np.geomspace(200, 40_000, 250), -1).tolist()))
"""These belts are joined to order. The search tries steps of about 2 %: our own choice."""

URETHANE_PULLEY = 8
"""The least pulley in belt thicknesses: Ensalco's strictest for round cord, taken for flat too."""

_CHART_M_S = [speed * M_S_PER_FT_MIN for speed in range(1000, 7000, 1000)]


@cache
def _standard() -> dict[str, Row]:
    return by(read_table("flat_belt/flat_sizes", text="kind", lists="mm"), "kind")


def _material(row: Row) -> Row:
    return {
        "designation": row["section"],
        "section": row["section"],
        "series": "",
        **RatingBasis("published", "Shigley, Table 17-2").columns,
        "remark": "",
        "height_mm": row["thickness_in"] * MM_PER_IN,
        "section_mm": row["thickness_in"] * MM_PER_IN,
        "own_friction": row["friction"],
        "density_kg_mm3": row["weight_lbf_in3"] * KG_PER_LB / MM_PER_IN**3,
        "top_speed_m_s": _CHART_M_S[-1],
        "least_pulley_mm": URETHANE_PULLEY * row["thickness_in"] * MM_PER_IN,
        "factor_from": [0.0],
        "pulley_factors": [1.0],
        "speed_factors": row.get("speed_factors") or [1.0] * len(_CHART_M_S),
    }


@cache
def _urethane() -> list[Row]:
    """Their tensions are for the whole belt, not for an inch of width."""
    return read_table("flat_belt/urethane_belts", text="section", optional="width_in")


def _like_v_pulley(row: Row) -> tuple[str, int]:
    """The groove and the number of grooves of a V-pulley about as wide."""
    width_mm = row.get("belt_width_mm", 0)
    return ("SPB", round(width_mm / 19)) if width_mm > 40 else ("SPZ", round(width_mm / 12))


def _catalogue(rows: list[Row]) -> Catalogue:
    crowns = read_table("flat_belt/flat_crowns", lists="over_diameter_mm crown_mm")
    return Catalogue(
        rows,
        Lists([_standard()["pulley"]["mm"]] * len(rows)),
        Lists([LENGTHS_MM] * len(rows)),
        hubs=Hubs([_like_v_pulley(row) for row in rows], lambda like: borrowed_hubs(*like)),
        pulley_factors=Lists([r["factor_from"] for r in rows], [r["pulley_factors"] for r in rows]),
        speed_factors=Lists([_CHART_M_S] * len(rows), [row["speed_factors"] for row in rows]),
        crowns=Lists([r["over_diameter_mm"] for r in crowns], [r["crown_mm"] for r in crowns]),
        crown_faces=tuple(row["over_face_mm"] for row in crowns),
    )


@cache
def flat_catalogue() -> Catalogue:
    rows = []
    lists = "from_pulley_in pulley_factors speed_factors"
    for row in read_table(
        "flat_belt/flat_materials", text="section", lists=lists, optional="speed_factors"
    ):
        material = _material(row) | {
            "tension_n_mm": row["tension_lbf_in"] * N_PER_LBF / MM_PER_IN,
            "least_pulley_mm": max(row["least_pulley_in"], row["from_pulley_in"][0]) * MM_PER_IN,
            "factor_from": [diameter * MM_PER_IN for diameter in row["from_pulley_in"]],
            "pulley_factors": row["pulley_factors"],
        }
        widths = _standard()["width"]["mm"]
        rows += [material | {"belt_width_mm": mm, "widest_listed_mm": widths[-1]} for mm in widths]
    for row in _urethane():
        if (width := row["width_in"] * MM_PER_IN) > 0:
            tension = row["tension_lbf"] * N_PER_LBF / width
            widths_mm = {"belt_width_mm": width, "widest_listed_mm": width}
            rows.append(_material(row) | {"tension_n_mm": tension} | widths_mm)
    return _catalogue(rows)


@cache
def round_catalogue() -> Catalogue:
    prices, rows = read_table("flat_belt/round_belt_prices"), []
    areas = [row["diameter_mm"] ** 2 for row in prices]
    per_area = [row["per_metre"] / area for row, area in zip(prices, areas, strict=True)]
    for row in _urethane():
        if np.isnan(row["width_in"]):
            cord = _material(row)
            squared = cord["height_mm"] ** 2
            rows.append(cord | {
                "mass_kg_m": MM_PER_M * cord["density_kg_mm3"] * np.pi / 4 * squared,
                "base_tension_n": row["tension_lbf"] * N_PER_LBF,
                "fixed_cost": COSTS["flat_belt"],
                "cost_per_metre": float(np.interp(squared, areas, per_area)) * squared,
            })  # fmt: skip
    return _catalogue(rows)
