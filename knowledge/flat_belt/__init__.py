"""Flat belts, open and crossed, and round belts."""

from dataclasses import replace

from knowledge.belt import (
    FITTING,
    FRICTION_BELT,
    NO_LIFE,
    RATING,
    RUNNING,
    stresses,
)
from knowledge.belt.calculation import CALCULATION
from knowledge.belt.geometry import length_at
from knowledge.common.hubs import DRIVEN_HUB, DRIVER_HUB
from knowledge.family import Family, PartTemplate
from knowledge.flat_belt import flat, tension
from knowledge.flat_belt.stock import flat_catalogue, round_catalogue
from knowledge.rulebase import RuleBase

_SETTING = (
    ("Centres", "{centre_mm+}[; allow {travel_mm} more to take up]"),
    ("Tension", "{initial_tension_n} a side; the span dips {dip_mm}"),
    RUNNING,
    RATING,
)
_PULLEYS = "{driver_diameter_mm#}/{driven_diameter_mm}"

ROUND_BELT = Family(
    name="round-belt",
    rules=RuleBase(*FRICTION_BELT, tension, stresses, without=("stock-length",)),
    catalogue=lambda _given: round_catalogue(),
    wheel="diameter_mm",
    length="length_mm",
    length_at=length_at,
    joined_to_order=True,
    fitting=FITTING,
    fails_as="round-belt",
    calculation=CALCULATION,
    summary="[{length_mm}, ]" + _PULLEYS,
    order=(
        ("Belt", "urethane cord of {height_mm}[, welded to run at {length_mm}]"),
        ("Driver", "{driver_diameter_mm}, grooved; " + DRIVER_HUB),
        ("Driven", "{driven_diameter_mm}, grooved; " + DRIVEN_HUB),
        *_SETTING,
    ),
    further_order=(
        ("Pulleys", "{driver_diameter_mm} driver, {driven_diameter_mm} driven, grooved"),
        NO_LIFE,
    ),
    parts=(
        PartTemplate("{designation} belt", "length_m", "m"),
        PartTemplate("{designation} pulley {driver_diameter_mm}"),
        PartTemplate("{designation} pulley {driven_diameter_mm}"),
    ),
)
FLAT_BELT = replace(
    ROUND_BELT,
    name="flat-belt",
    rules=RuleBase(*FRICTION_BELT, tension, flat, stresses, without=("crossed", "stock-length")),
    catalogue=lambda _given: flat_catalogue(),
    fails_as="flat-belt",
    variant="belt_width_mm",
    summary="[{belt_width_mm#} × {length_mm}, ]" + _PULLEYS,
    order=(
        ("Belt", "{designation}, {belt_width_mm} by {height_mm}[, endless at {length_mm}]"),
        ("Driver", "{driver_diameter_mm}, {width_mm} wide; " + DRIVER_HUB),
        ("Driven", "{driven_diameter_mm}, {width_mm} wide; " + DRIVEN_HUB),
        ("Crown", "{driver_crown_mm} on the driver, {driven_crown_mm} on the driven pulley"),
        *_SETTING,
    ),
    further_order=(
        ("Pulleys", "{driver_diameter_mm} driver, {driven_diameter_mm} driven, {width_mm} wide"),
        NO_LIFE,
    ),
    parts=(
        PartTemplate("{designation} belt {belt_width_mm}", "length_m", "m"),
        PartTemplate("flat pulley {driver_diameter_mm}x{width_mm}"),
        PartTemplate("flat pulley {driven_diameter_mm}x{width_mm}"),
    ),
)
