"""V-belts: classical, wedge, narrow, cogged and light-duty sections."""

from knowledge.belt import (
    FITTING,
    FRICTION_BELT,
    NO_LIFE,
    RATING,
    RUNNING,
    handbook,
    prices,
    stresses,
    to_order,
)
from knowledge.belt.calculation import CALCULATION
from knowledge.belt.geometry import length_at
from knowledge.common.hubs import BUSHES, DRIVEN_HUB, DRIVER_HUB, QD_BUSHINGS
from knowledge.family import Family, PartTemplate
from knowledge.rulebase import RuleBase
from knowledge.v_belt import counts, fitting, life, losses, naming, rating, rules
from knowledge.v_belt.stock import catalogue

V_BELT = Family(
    name="v-belt",
    rules=RuleBase(
        *FRICTION_BELT,
        *(prices, handbook, rating, fitting, life, losses, naming, stresses, rules, to_order),
        counts,
    ),
    catalogue=lambda given: catalogue(
        given["belt_rating"], in_inches=given["series"] == "ansi", user=given["user_catalogue"]
    ),
    wheel="diameter_mm",
    length="length_mm",
    length_at=length_at,
    fitting=(*FITTING, "Buy and replace the belts of one drive as a matched set."),
    fails_as="v-belt",
    calculation=CALCULATION,
    variant="belts",
    summary="[{belts} × {length_mm}, ]{driver_diameter_mm#}/{driven_diameter_mm}",
    order=(
        (
            "Belts",
            "{belts} × {designation}[{belt_number}][, {length_mm} long]"
            "[; {belts_but_for_bore} would carry the load, but the shaft needs the wider pulley's "
            "bore][; {belts_but_for_stock} would carry the load, but such pulleys are not stocked]"
            "[; premium grade only: it takes {ordinary_belts} ordinary {like} belts]"
            "[; premium grade only: an ordinary {unrated_twin} belt has no rating here]",
        ),
        (
            "Driver",
            "[{driver_sheave}: ]{driver_diameter_mm}, {driver_grooves}-groove; " + DRIVER_HUB,
        ),
        (
            "Driven",
            "[{driven_sheave}: ]{driven_diameter_mm}, {driven_grooves}-groove; " + DRIVEN_HUB,
        ),
        ("Centres", "{centre_mm+}[; allow {fitting_mm} less to fit, {travel_mm} more to take up]"),
        ("Tension", "{static_tension_n} a belt[, or {span_hz} on the span]; new: {new_tension_n}"),
        (
            "Test",
            "{deflection_force_n} at mid-span deflects one belt {deflection_mm}; "
            "new: {new_deflection_force_n}",
        ),
        RUNNING,
        ("At rest", "shaft load {static_shaft_load_n}"),
        RATING,
        (
            "Life",
            "[{life_bound} ]{life_h}, an estimate[ ({closed_from_h#} to {most_life_h})]"
            "[ ({lesser_life_h} by another method)], set by {life_limit}",
        ),
    ),
    further_order=(
        ("Pulleys", "{driver_diameter_mm} driver, {driven_diameter_mm} driven; grooves: {belts}"),
        NO_LIFE,
    ),
    parts=(
        PartTemplate("{designation} belt {length_mm}", "belts"),
        PartTemplate("{like} pulley {driver_diameter_mm}x{belts}"),
        PartTemplate("{like} pulley {driven_diameter_mm}x{belts}"),
        *BUSHES,
        *QD_BUSHINGS,
    ),
)
