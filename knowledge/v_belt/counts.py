"""What the order says of the number of belts, where that is not simply what the load needs."""

import numpy as np

from knowledge.common import hubs as any_hub
from knowledge.common.hubs import Hubs
from knowledge.declare import ROUNDING, Index, Level, Mask, Num, Words, formula, inputs
from knowledge.lookup import Lists
from knowledge.sheet import Sheet
from knowledge.sources import DEFINITION
from knowledge.v_belt.pulleys import KnownPulleys
from knowledge.v_belt.sheaves import NamedSheave
from knowledge.v_belt.stock import catalogue

DESIGN = inputs(Level.SIZE, is_premium="")


def _whole(belts: Num) -> Num:
    return np.maximum(np.ceil(belts * (1 - ROUNDING)), 1)


@formula("", DEFINITION)
def fewer_belts(
    belts: Num,
    belts_needed: Num,
    most_belts: Num,
    kept_driver: NamedSheave | None = None,
    kept_driven: NamedSheave | None = None,
) -> Num | None:
    """Known only where fewer would carry the load, and the pulleys are still to be bought."""
    if kept_driver or kept_driven:
        return None
    would_do = (_whole(belts_needed) < belts) & (belts <= most_belts)
    return np.where(would_do, _whole(belts_needed), np.nan)


@formula("", DEFINITION)
def size_with_fewer(size: Index, belts: Num, fewer_belts: Num) -> Index:
    """A section's sizes stand in the catalogue in order of their number of belts."""
    return np.asarray(size - np.nan_to_num(belts - fewer_belts), int)


def _is_too_small(hubs: Hubs, size: Index, diameter_mm: Num, room_mm: Num, shaft_mm: Num) -> Mask:
    plain_mm = hubs.plain_bore_mm(size, diameter_mm, room_mm)
    bushed_mm = any_hub.driver_max_bore_mm(hubs.bush(size, diameter_mm), plain_mm)
    return np.maximum(plain_mm, bushed_mm) < shaft_mm * (1 - ROUNDING)


@formula("", DEFINITION)
def driver_needs_grooves(
    hubs: Hubs,
    size_with_fewer: Index,
    driver_diameter_mm: Num,
    driver_room_mm: Num,
    driver_max_bore_mm: Num,
    driver_shaft_mm: float | None = None,
    likely_driver_shaft_mm: Num | None = None,
) -> Mask:
    """This pulley takes its shaft, and the one with fewer grooves would not."""
    shaft_mm = driver_shaft_mm or likely_driver_shaft_mm
    if shaft_mm is None:
        return False
    is_small = _is_too_small(hubs, size_with_fewer, driver_diameter_mm, driver_room_mm, shaft_mm)
    return is_small & (driver_max_bore_mm >= shaft_mm * (1 - ROUNDING))


@formula("", DEFINITION)
def driven_needs_grooves(
    hubs: Hubs,
    size_with_fewer: Index,
    driven_diameter_mm: Num,
    driven_room_mm: Num,
    driven_max_bore_mm: Num,
    driven_shaft_mm: float | None = None,
    likely_driven_shaft_mm: Num | None = None,
) -> Mask:
    pulley = driven_diameter_mm, driven_room_mm, driven_max_bore_mm
    shafts = driven_shaft_mm, likely_driven_shaft_mm
    return driver_needs_grooves(hubs, size_with_fewer, *pulley, *shafts)


@formula("", DEFINITION)
def belts_but_for_bore(
    fewer_belts: Num, driver_needs_grooves: Mask, driven_needs_grooves: Mask
) -> Num:
    return np.where(np.logical_or(driver_needs_grooves, driven_needs_grooves), fewer_belts, np.nan)


@formula("", DEFINITION)
def belts_but_for_stock(
    fewer_belts: Num,
    belts_but_for_bore: Num,
    size_with_fewer: Index,
    known_wheels: KnownPulleys,
    unstocked_wheels: Lists,
    driver_diameter_mm: Num,
    driven_diameter_mm: Num,
    wheels_in_stock: Mask,
    is_to_order: Mask,
) -> Num:
    """Known where these pulleys are stocked, and those with fewer grooves are not."""

    def is_missing(diameter_mm: Num) -> Mask:
        is_unknown = np.logical_not(known_wheels.has(size_with_fewer, diameter_mm))
        return is_unknown | unstocked_wheels.has(size_with_fewer, diameter_mm)

    is_stocked = wheels_in_stock & np.logical_not(is_to_order)
    is_why = is_stocked & (is_missing(driver_diameter_mm) | is_missing(driven_diameter_mm))
    return np.where(is_why & np.isnan(belts_but_for_bore), fewer_belts, np.nan)


@formula("", "GB/T 13575.1")
def ordinary_belt_kw(
    is_premium: Mask,
    like: Words,
    small_diameter_mm: Num,
    small_rpm: Num,
    speed_m_s: Num,
    ratio: Num,
    spread: Num,
    length_mm: Num,
) -> Num | None:
    """What the generic basis gives one wrapped belt on this drive; zero if it has no rating."""
    from knowledge.v_belt import V_BELT

    if not np.any(is_premium):
        return None
    stock = catalogue("generic")
    size = (stock.sizes["designation"] == np.asarray(like).reshape(-1, 1)).argmax(axis=1)
    drive = {
        "small_diameter_mm": small_diameter_mm,
        "small_rpm": small_rpm,
        "speed_m_s": speed_m_s,
        "ratio": ratio,
        "spread": spread,
        "length_mm": length_mm,
    }
    columns = {name: column[size] for name, column in stock.sizes.items()}
    rated_kw = Sheet(V_BELT.rules, stock.tables | columns | drive)["per_belt_kw"]
    return np.where(is_premium, np.nan_to_num(rated_kw), np.nan)


@formula("", DEFINITION)
def ordinary_belts(design_power_kw: Num, ordinary_belt_kw: Num, belts: Num) -> Num:
    """Known only where they are more than the premium belts."""
    needed = _whole(design_power_kw / ordinary_belt_kw)
    return np.where(np.isfinite(needed) & (needed > belts), needed, np.nan)


@formula("", DEFINITION)
def unrated_twin(ordinary_belt_kw: Num, per_belt_kw: Num, like: Words) -> Words:
    """The ordinary section, where only the premium belt has a rating."""
    return np.where((ordinary_belt_kw == 0) & (per_belt_kw > 0), np.asarray(like), "")
