"""Timing belt sections, widths, pulleys and lengths."""

import math
from functools import cache, lru_cache
from typing import NamedTuple

from knowledge.belt.prices import price_of
from knowledge.common.basis import BY_THE_USER
from knowledge.common.hubs import Hubs
from knowledge.common.user_catalogue import UserBelt, UserCatalogue
from knowledge.data import Row, by, read_table
from knowledge.family import Catalogue
from knowledge.lookup import Lists, RatingTable
from knowledge.messages import _
from knowledge.timing_belt.hubs import hubs_of
from knowledge.timing_belt.sections import sections
from knowledge.timing_belt.widths import listed_width_factor, width_factor

_GT = {"2GT": "3M", "3GT": "3M", "5GT": "5M"}
_STAND_INS = {"MXL": "XL", "XH": "H", "XXH": "H"} | _GT
"""Sections with no list of stock pulleys borrow from the nearest that has one."""
_BELT_PRICED_AS = {"MXL": "XL"} | _GT
_PULLEY_PRICED_AS = {
    **dict.fromkeys(("MXL", "3M", "T2.5", "2GT", "3GT"), "XL"),
    **dict.fromkeys(("T5", "AT5", "5GT"), "5M"),
    **dict.fromkeys(("T10", "AT10"), "8M"),
    **dict.fromkeys(("XH", "XXH"), "14M"),
}
"""Likewise for prices."""
_UNSTOCKED = {("14M", 170)}
"""By section and width: Optibelt's manual marks every such pulley as not stocked."""


class _Stock(NamedTuple):
    pulleys: list[Row]
    lengths: dict[str, Row]
    """By section, as are the prices of pulleys."""
    prices: dict[str, Row]


@cache
def _stock() -> _Stock:
    return _Stock(
        read_table("timing_belt/timing_pulleys", text="section", lists="teeth"),
        by(read_table("timing_belt/timing_lengths", text="section", lists="teeth"), "section"),
        by(read_table("timing_belt/timing_pulley_prices", text="section"), "section"),
    )


def _rated(section: Row, belt: UserBelt, tables: list[RatingTable]) -> Row:
    """The user's table is for one width, and is scaled to that at which the factor is 1."""
    row = dict(section)
    if belt.points:
        assert belt.width_mm is not None  # a table is read only with the width that it is for
        factors = Lists([row["factor_widths_mm"]], [row["width_factors"]])
        listed = listed_width_factor(factors, 0, belt.width_mm)
        factor = float(width_factor(listed, belt.width_mm, row["base_width_mm"]))
        row |= {
            "rating": belt.table(1 / factor),
            **BY_THE_USER.columns,
            "by_tooth_force": False,
            "n_per_cm": [math.nan] * len(row["rpm"]),
            "ceiling_n_per_in": math.nan,
        }
    elif row["by_tooth_force"] or row["rating_kind"] == "none":
        row["base_width_mm"] = math.nan  # only a table needs a width factor
    if table := row.pop("rating"):
        tables.append(table)
        row["top_rpm"] = table.speeds[-1]
        row["least_teeth"] = [max(table.wheels[0], teeth) for teeth in row["least_teeth"]]
    return row | {"table": len(tables) - 1 if table else -1}


def _rated_widths_mm(row: Row, belt: UserBelt) -> list[float]:
    """Those that any table has, in stock or not. A belt with no rating has no table to leave."""
    if row["rating_kind"] == "none":
        return [math.nan]
    own_mm = belt.width_mm if belt.points else None
    return [mm for mm in (*row["widths_mm"], *row["tension_widths_mm"], own_mm) if mm]


def _size(row: Row, name: str, width: float, belt: UserBelt) -> Row:
    pulleys, lengths, prices = _stock()
    like: str = row["section"]
    near = [listing for listing in pulleys if listing["section"] == _STAND_INS.get(like, like)]
    stock = min(near, key=lambda listing: abs(listing["width_mm"] - width))
    listed = belt.wheels or (stock["section"], stock["width_mm"]) == (like, width)
    assumed = _(
        "Stock pulleys are assumed from {section}, {width_mm:g} mm wide.",
        section=stock["section"],
        width_mm=stock["width_mm"],
    )
    price, rated_mm = prices[_PULLEY_PRICED_AS.get(like, like)], _rated_widths_mm(row, belt)
    return (
        {key: row[key] for key in _KEPT.split()}
        | price_of(_BELT_PRICED_AS.get(like, like), width)
        | {
            "designation": name,
            "searched": row["rating_kind"] != "none",
            "belt_width_mm": width,
            "stock_width_mm": width,
            "widest_listed_mm": max(rated_mm),
            "narrowest_listed_mm": min(rated_mm),
            "made_to_order": [mm for mm in row["tension_widths_mm"] if mm > row["widths_mm"][-1]],
            "pulley_fixed_cost": price["fixed"],
            "pulley_cost_kg": price["per_kg"],
            "section_mm": row["pitch_mm"],
            "height_mm": row["pitch_mm"] / 2,
            "teeth": belt.wheels or stock["teeth"],
            "unstocked": stock["teeth"] if (like, width) in _UNSTOCKED and not belt.wheels else [],
            "lengths": belt.lengths_mm or [n * row["pitch_mm"] for n in lengths[like]["teeth"]],
            "remark": "" if listed else assumed,
        }
    )


_KEPT = (
    "section series pitch_mm base_width_mm kg_m_per_10_mm pull_n ceiling_n_per_in by_tooth_force "
    "top_speed_m_s top_rpm table fitting_mm over_length_mm length_factors from_rpm "
    "rating_kind rating_basis rating_work pitch_minus_outside_mm "
    "least_teeth factor_widths_mm width_factors tension_widths_mm allowable_n rpm n_per_cm"
)


@lru_cache(maxsize=8)
def catalogue(user: UserCatalogue | None) -> Catalogue:
    tables: list[RatingTable] = []
    rows = []
    for name, belt in (user or UserCatalogue()).with_belts(sections()).items():
        row = _rated(sections()[belt.like], belt, tables)
        rows += [_size(row, name, width, belt) for width in row["widths_mm"]]

    def lists(keys: str, figures: str) -> Lists:
        return Lists([row[keys] for row in rows], [row[figures] for row in rows])

    def bands(starts: str, figures: str) -> Lists:
        """A value on a boundary belongs to the band that ends there."""
        after = [[start + 0.001 * (start > 0) for start in row[starts]] for row in rows]
        return Lists(after, [row[figures] for row in rows])

    return Catalogue(
        rows,
        Lists([row["teeth"] for row in rows]),
        Lists([row["lengths"] for row in rows]),
        unstocked_wheels=Lists([row["unstocked"] for row in rows]),
        hubs=Hubs([(row["section"], row["belt_width_mm"]) for row in rows], hubs_of),
        rating_tables=tuple(tables),
        length_factors=bands("over_length_mm", "length_factors"),
        fewest_teeth=bands("from_rpm", "least_teeth"),
        width_factors=lists("factor_widths_mm", "width_factors"),
        allowable_tensions=lists("tension_widths_mm", "allowable_n"),
        tooth_forces=lists("rpm", "n_per_cm"),
    )
