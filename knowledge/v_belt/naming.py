"""A design's pulleys by name: those that the user named, or else the stock ones of their size."""

import numpy as np

from knowledge.belt.to_order import either_unstocked
from knowledge.common import hubs as any_hub
from knowledge.common.hubs import BUSH_NAMES, Hubs
from knowledge.declare import NO_YES, Index, Level, Mask, Num, Words, formula, inputs
from knowledge.lookup import Lists
from knowledge.sources import DEFINITION, OPTIBELT_V
from knowledge.v_belt.pulleys import KnownPulleys
from knowledge.v_belt.sheaves import NamedSheave

_RIMS = f"as given; else the American sheave's; else {OPTIBELT_V}"

DESIGN = inputs(
    Level.DUTY,
    known_wheels="",
    kept_driver="",
    kept_driven="",
    given_driver_outside_mm="",
    given_driven_outside_mm="",
)


@formula("", DEFINITION)
def driver_sheave(
    known_wheels: KnownPulleys,
    size: Index,
    driver_diameter_mm: Num,
    kept_driver: NamedSheave | None = None,
) -> Words:
    """Its American name, if it has one."""
    return kept_driver.name if kept_driver else known_wheels.name(size, driver_diameter_mm)


@formula("", DEFINITION)
def driven_sheave(
    known_wheels: KnownPulleys,
    size: Index,
    driven_diameter_mm: Num,
    kept_driven: NamedSheave | None = None,
) -> Words:
    return driver_sheave(known_wheels, size, driven_diameter_mm, kept_driven)


@formula("", DEFINITION)
def driver_grooves(belts: Num, kept_driver: NamedSheave | None = None) -> Num:
    return kept_driver.grooves if kept_driver else belts


@formula("", DEFINITION)
def driven_grooves(belts: Num, kept_driven: NamedSheave | None = None) -> Num:
    return driver_grooves(belts, kept_driven)


@formula("Grooves in the wider pulley", DEFINITION)
def grooves(driver_grooves: Num, driven_grooves: Num, belts: Num) -> Num:
    return np.maximum(np.maximum(driver_grooves, driven_grooves), belts)


@formula("Outside diameter of the driver", _RIMS, replaces=True)
def driver_outside_mm(
    known_wheels: KnownPulleys,
    size: Index,
    driver_diameter_mm: Num,
    rim_mm: Num,
    given_driver_outside_mm: float | None = None,
) -> Num:
    """An American sheave's rim stands higher over the datum line than a metric pulley's."""
    if given_driver_outside_mm:
        return np.full(np.shape(driver_diameter_mm), given_driver_outside_mm)
    american_mm = known_wheels.over_datum_mm(size, driver_diameter_mm)
    return driver_diameter_mm + np.where(american_mm > 0, american_mm, 2 * rim_mm)


@formula("Outside diameter of the driven pulley", _RIMS, replaces=True)
def driven_outside_mm(
    known_wheels: KnownPulleys,
    size: Index,
    driven_diameter_mm: Num,
    rim_mm: Num,
    given_driven_outside_mm: float | None = None,
) -> Num:
    """An American sheave's rim stands higher over the datum line than a metric pulley's."""
    return driver_outside_mm(
        known_wheels, size, driven_diameter_mm, rim_mm, given_driven_outside_mm
    )


@formula("Both pulleys are stock", "the catalogue", words=NO_YES, replaces=True)
def wheels_in_stock(
    known_wheels: KnownPulleys,
    size: Index,
    driver_diameter_mm: Num,
    driven_diameter_mm: Num,
    kept_driver: NamedSheave | None = None,
    kept_driven: NamedSheave | None = None,
) -> Mask:
    has_driver = known_wheels.has(size, driver_diameter_mm) | bool(kept_driver)
    return has_driver & (known_wheels.has(size, driven_diameter_mm) | bool(kept_driven))


@formula("A pulley is made to order", "the makers' lists", words=NO_YES)
def is_to_order(
    unstocked_wheels: Lists, size: Index, driver_diameter_mm: Num, driven_diameter_mm: Num
) -> Mask:
    return either_unstocked(unstocked_wheels, size, driver_diameter_mm, driven_diameter_mm)


@formula(any_hub.driver_bush.label, any_hub.driver_bush.source, words=BUSH_NAMES, replaces=True)
def driver_bush(
    hubs: Hubs,
    size: Index,
    driver_diameter_mm: Num,
    driver_plain_bore_mm: Num,
    driver_shaft_mm: float | None = None,
    likely_driver_shaft_mm: Num | None = None,
    kept_driver: NamedSheave | None = None,
) -> Num:
    """By size and diameter; a sheave that is named has its own bushing, or none."""
    if kept_driver is None:
        shafts = driver_shaft_mm, likely_driver_shaft_mm
        return any_hub.driver_bush(hubs, size, driver_diameter_mm, driver_plain_bore_mm, *shafts)
    bush = BUSH_NAMES.index(kept_driver.bushing) if kept_driver.bushing else np.nan
    return np.full(np.shape(driver_diameter_mm), bush, float)


@formula(any_hub.driven_bush.label, any_hub.driven_bush.source, words=BUSH_NAMES, replaces=True)
def driven_bush(
    hubs: Hubs,
    size: Index,
    driven_diameter_mm: Num,
    driven_plain_bore_mm: Num,
    driven_shaft_mm: float | None = None,
    likely_driven_shaft_mm: Num | None = None,
    kept_driven: NamedSheave | None = None,
) -> Num:
    """By size and diameter; a sheave that is named has its own bushing, or none."""
    shafts = driven_shaft_mm, likely_driven_shaft_mm
    return driver_bush(hubs, size, driven_diameter_mm, driven_plain_bore_mm, *shafts, kept_driven)
