"""Sizing by working load, for chains with no rating."""

import numpy as np

from knowledge.common.drive import published
from knowledge.declare import ROUNDING, Index, Level, Limit, Mask, Num, Words, formula, inputs
from knowledge.lookup import RatingTable, rate_by_table
from knowledge.sources import OWN, YOURS

DESIGN = (*inputs(Level.DUTY, rating_tables=""), *inputs(Level.SIZE, table=""))


@formula("Rating in your catalogue", YOURS)
def table_kw(
    rating_tables: tuple[RatingTable, ...], table: Index, small_teeth: Num, small_rpm: Num
) -> Num:
    """Interpolated; there is none past the table's speeds."""
    return rate_by_table(rating_tables, table, small_teeth, small_rpm)


@formula("Rated power", "derived: the static safety is the only limit; or your table")
def rated_power_kw(
    breaking_limit_kw: Num,
    service_factor: Num,
    temperature_factor: Num,
    rating_kind: Words,
    table: Index,
    table_kw: Num,
    too_fast: Mask,
) -> Num:
    by_load = breaking_limit_kw * service_factor
    rating = np.where(table < 0, by_load, np.minimum(table_kw, by_load)) * temperature_factor
    return published(np.where((rating_kind == "none") | too_fast, 0, rating))


@formula("Greatest speed of an unrated chain", "the rule book")
def slow_to_m_s(max_slow_chain_speed_m_s: Num, table: Index) -> Num:
    return np.where(table < 0, max_slow_chain_speed_m_s, np.nan)


@formula("", OWN)
def too_fast(speed_m_s: Num, slow_to_m_s: Num | None = None) -> Mask:
    return False if slow_to_m_s is None else speed_m_s > slow_to_m_s * (1 + ROUNDING)


SLOW_DRIVE = Limit(
    code="slow-drive",
    kind="unrated",
    quantity="speed_m_s",
    at_most="slow_to_m_s",
    setting="max_slow_chain_speed_m_s",
    why="A working load says nothing of fatigue, impact or wear, which govern at speed.",
    remedy="Use a roller chain, which has a rating.",
    source=OWN,
    detail="that is our own limit for a chain with no published rating",
)
