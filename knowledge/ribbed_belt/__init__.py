"""Ribbed belts. Their rating has one source, at third hand, so `any` leaves them out."""

from knowledge.belt import (
    FITTING,
    FRICTION_BELT,
    NO_LIFE,
    RATING,
    RUNNING,
    handbook,
)
from knowledge.belt.calculation import CALCULATION
from knowledge.belt.geometry import length_at
from knowledge.common.hubs import BUSHES, DRIVEN_HUB, DRIVER_HUB
from knowledge.family import Family, PartTemplate
from knowledge.ribbed_belt import naming, rating
from knowledge.ribbed_belt.stock import catalogue
from knowledge.rulebase import RuleBase

RIBBED_BELT = Family(
    name="ribbed-belt",
    rules=RuleBase(*FRICTION_BELT, handbook, rating, naming),
    catalogue=lambda given: catalogue(given["user_catalogue"]),
    wheel="diameter_mm",
    length="length_mm",
    length_at=length_at,
    fitting=FITTING,
    fails_as="v-belt",
    calculation=CALCULATION,
    variant="ribs",
    summary="[{ribs} ribs × {length_mm}, ]{driver_diameter_mm#}/{driven_diameter_mm}",
    order=(
        ("Belt", "[{trade_name}: ]{designation}, {ribs} ribs[, {length_mm} effective length]"),
        ("Driver", "{driver_diameter_mm} effective Ø; " + DRIVER_HUB),
        ("Driven", "{driven_diameter_mm} effective Ø; " + DRIVEN_HUB),
        ("Centres", "{centre_mm+}; ask the maker for the travel and the tension"),
        RUNNING,
        RATING,
    ),
    further_order=(NO_LIFE,),
    parts=(
        PartTemplate("{designation} belt {length_mm}x{ribs}"),
        PartTemplate("{section} pulley {driver_diameter_mm}x{ribs}"),
        PartTemplate("{section} pulley {driven_diameter_mm}x{ribs}"),
        *BUSHES,
    ),
)
