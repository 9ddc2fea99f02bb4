"""What a silent chain does not share with other chains."""

from dataclasses import replace

import numpy as np

from knowledge.common import drive, rules
from knowledge.declare import Index, Level, Num, Words, formula, inputs
from knowledge.lookup import RatingTable, rate_by_table
from knowledge.messages import _
from knowledge.sources import FLORES_2017

BRING = _(
    "Bring a maker's table with --catalogue: a row for each speed, with columns chain (the pitch, "
    "as SC4), basis_teeth, speed_rpm, power_kw and width_mm (the width that it is rated for)"
)
_NO_TABLE = np.array(_("none is built in. {advice}", advice=BRING), object)
_STANDARD = "the ANSI form, at second hand"

DESIGN = (*inputs(Level.DUTY, rating_tables=""), *inputs(Level.SIZE, table=""))


@formula("", "no model", replaces=True)
def breaking_limit_kw() -> None:
    return None


@formula("Outside diameter of the driver", _STANDARD, replaces=True)
def driver_outside_mm(pitch_mm: Num, driver_teeth: Num) -> Num:
    return pitch_mm * (1 / np.tan(np.pi / driver_teeth) + 0.08)


@formula("Outside diameter of the driven sprocket", _STANDARD, replaces=True)
def driven_outside_mm(pitch_mm: Num, driven_teeth: Num) -> Num:
    return driver_outside_mm(pitch_mm, driven_teeth)


@formula(
    "Top speed for drip oiling (type A)",
    "published advice for silent chain, at second hand",
    replaces=True,
)
def drip_to_m_s() -> Num:
    return 5.0


@formula("", "no model", replaces=True)
def bath_from_rpm() -> None:
    return None


@formula("Top speed for an oil bath (type B)", f"{FLORES_2017}, §6", replaces=True)
def bath_to_m_s() -> Num:
    return 10.0


@formula("Rating of one millimetre of width", "your catalogue")
def per_width_kw(
    rating_tables: tuple[RatingTable, ...], table: Index, small_teeth: Num, small_rpm: Num
) -> Num:
    """Interpolated; there is none past the table's speeds."""
    return rate_by_table(rating_tables, table, small_teeth, small_rpm)


@formula("Rated power", "your catalogue")
def rated_power_kw(per_width_kw: Num, width_mm: Num, temperature_factor: Num) -> Num:
    return drive.published(per_width_kw * width_mm * temperature_factor)


@formula("", "your catalogue")
def no_table(table: Index) -> Words:
    return np.where(table < 0, _NO_TABLE, "")


POWER_RATING = replace(rules.POWER_RATING, unknown_detail="{no_table}", replaces=True)
