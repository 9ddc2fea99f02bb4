"""Timing belts: trapezoidal, curvilinear and polyurethane."""

from knowledge.belt import BELT, FITTING, NO_LIFE, RATING, prices, to_order
from knowledge.belt.calculation import CALCULATION
from knowledge.belt.geometry import length_at
from knowledge.common.hubs import BUSHES, DRIVEN_HUB, DRIVER_HUB
from knowledge.family import Family, PartTemplate
from knowledge.rulebase import RuleBase
from knowledge.timing_belt import naming, rating, rules, tooth_force, widths
from knowledge.timing_belt.stock import catalogue

TIMING_BELT = Family(
    name="timing-belt",
    rules=RuleBase(*BELT, prices, widths, tooth_force, rating, rules, to_order, naming),
    catalogue=lambda given: catalogue(given["user_catalogue"]),
    wheel="teeth",
    length="length_mm",
    length_at=length_at,
    fitting=FITTING,
    fails_as="timing-belt",
    calculation=CALCULATION,
    variant="belt_width_mm",
    summary="{driver_teeth}/{driven_teeth}T[, {belt_width_mm#} × {length_mm} ({belt_teeth}T)]",
    order=(
        (
            "Belt",
            "[{trade_name}: ]{designation}[, {belt_teeth} teeth = {length_mm} long], "
            "{belt_width_mm} wide",
        ),
        ("Driver", "{driver_teeth} teeth, {driver_diameter_mm+} pitch Ø; " + DRIVER_HUB),
        ("Driven", "{driven_teeth} teeth, {driven_diameter_mm+} pitch Ø; " + DRIVEN_HUB),
        ("Centres", "{centre_mm+}[; allow {travel_mm} more to take up]"),
        ("Fitting", "{fitting_mm} less at the centres, with one pulley flanged"),
        ("Tension", "{static_tension_n} a side[, or {span_hz} on the span]"),
        (
            "Running",
            "{output_rpm} out; belt at {speed_m_s}[; {teeth_in_mesh} teeth in mesh]"
            "[; shaft load {shaft_load_n}]",
        ),
        RATING,
        ("Start", "up to {start_nm} at the driver"),
        ("Ceiling", "{ceiling_n} of working tension; it is no rating, and high for a narrow belt"),
    ),
    further_order=(("Fitting", "ask the maker for the travel to fit it"), NO_LIFE),
    parts=(
        PartTemplate("{designation} belt {belt_teeth}Tx{belt_width_mm}"),
        PartTemplate("{section} pulley {driver_teeth}Tx{belt_width_mm}"),
        PartTemplate("{section} pulley {driven_teeth}Tx{belt_width_mm}"),
        *BUSHES,
    ),
)
