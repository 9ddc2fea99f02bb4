"""Pulleys, forces, tensioning and travel of a V-belt drive."""

import numpy as np

from knowledge.belt.geometry import pulley_kg
from knowledge.declare import Index, Level, Mask, Num, Words, formula, inputs
from knowledge.lookup import Lists
from knowledge.sources import DEFINITION, FLORES_BELTS, OPTIBELT_V, SHIGLEY
from knowledge.units import MM_PER_M

FORCE_RATIO = 5
"""Tight to slack pull at half a turn (Flores et al. 2017, belts, §4)."""
_CLASSICAL = set("ZABCDE")

DESIGN = (
    *inputs(Level.DUTY, fittings="", take_ups="", optibelt_wrap=""),
    *inputs(
        Level.SIZE,
        top_width_mm="Top width of the belt",
        groove_pitch_mm="Pitch of the grooves",
        edge_mm="Edge to the first groove",
        rim_mm="Rim above the datum line",
        tension_constant="Tensioning constant",
        like="",
        is_narrow="",
        pulley_kg="",
        pulley_diameter_power="",
        pulley_groove_power="",
    ),
)


@formula("", DEFINITION, replaces=True)
def wheel_rows(belts: Num) -> Num:
    return belts


@formula("Mass of all belts", DEFINITION)
def mass_kg_m(belts: Num, belt_kg_m: Num) -> Num:
    return belts * belt_kg_m


@formula("", DEFINITION)
def belt_number(stock_lengths: Lists, size: Index, length_mm: Num, designation: Words) -> Words:
    """What follows the section in `B60` or `SPZ 1887`; nothing if the length is not listed.

    A classical belt that no number fits goes by its datum length, as `A 955 Ld`.
    """

    def text(section: str, number: float, listed_mm: float) -> str:
        if np.isnan(number) and section.removesuffix("X") in _CLASSICAL and listed_mm > 0:
            return f" {listed_mm:.0f} Ld"
        gap = " " if len(section) > 2 and not section[0].isdigit() else ""
        return "" if np.isnan(number) else f"{gap}{number:g}"

    numbers = stock_lengths.figure(size, length_mm, within=0.6)
    listed_mm = np.where(stock_lengths.has(size, length_mm, within=0.6), length_mm, 0)
    return np.vectorize(text, otypes=[object])(designation, numbers, listed_mm)


@formula("", DEFINITION)
def trade_name(designation: Words, section: Words, belt_number: Words) -> Words:
    """Only a listed belt has one, and not a section of the user's own."""

    def text(name: str, section: str, number: str) -> str:
        return name + number if number and name == section else ""

    return np.vectorize(text, otypes=[object])(designation, section, belt_number)


@formula("Width", OPTIBELT_V)
def width_mm(grooves: Num, groove_pitch_mm: Num, edge_mm: Num) -> Num:
    return (grooves - 1) * groove_pitch_mm + 2 * edge_mm


@formula("", DEFINITION)
def grooved_kg(pulley_kg: Num, belts: Num, pulley_groove_power: Num) -> Num:
    """The mass of a 100 mm pulley, by the fit to the section's own stock."""
    return pulley_kg * belts**pulley_groove_power


@formula("Mass of the driver, estimated", "fitted to stock V-pulleys", replaces=True)
def driver_kg(
    driver_diameter_mm: Num, width_mm: Num, grooved_kg: Num, pulley_diameter_power: Num
) -> Num:
    """By the section's own fit; D, E and 8V have none, and take that of all sections."""
    own = grooved_kg * (driver_diameter_mm / 100) ** pulley_diameter_power
    return np.where(np.isnan(own), pulley_kg(driver_diameter_mm, width_mm), own)


@formula("Mass of the driven pulley, estimated", "fitted to stock V-pulleys", replaces=True)
def driven_kg(
    driven_diameter_mm: Num, width_mm: Num, grooved_kg: Num, pulley_diameter_power: Num
) -> Num:
    return driver_kg(driven_diameter_mm, width_mm, grooved_kg, pulley_diameter_power)


@formula("Friction with the wedge effect", f"{SHIGLEY}, §17-3")
def wedge_friction() -> float:
    """It stands for μ / (sin α/2 + μ cos α/2), as the course text gives no μ to work it from."""
    return 0.5123


@formula(
    "Tight-side pull less centrifugal, all belts", f"{SHIGLEY}, §17-3 (Eytelwein, with the wedge)"
)
def gripping_n(design_pull_n: Num, wrap_deg: Num, wedge_friction: Num) -> Num:
    return design_pull_n / (1 - np.exp(-wedge_friction * np.radians(wrap_deg)))


@formula("Tight-side pull, all belts", f"{FLORES_BELTS}, §5")
def tight_side_n(gripping_n: Num, centrifugal_n: Num) -> Num:
    return gripping_n + centrifugal_n


@formula("Ratio of tight to slack pull", f"{FLORES_BELTS}, §5", if_carried=True)
def force_ratio(gripping_n: Num, design_pull_n: Num) -> Num:
    return gripping_n / (gripping_n - design_pull_n)


@formula("Ratio of pulls that the text designs for", f"{FLORES_BELTS}, §4")
def advised_force_ratio(wrap_deg: Num) -> Num:
    return FORCE_RATIO ** (wrap_deg / 180)


@formula("Area of all belts", "geometry: a trapezium with flanks at 40°")
def area_mm2(belts: Num, top_width_mm: Num, height_mm: Num) -> Num:
    return belts * height_mm * (top_width_mm - height_mm * np.tan(np.pi / 9))


@formula("Optibelt's wrap factor", OPTIBELT_V)
def tension_wrap_factor(wrap_factors: Lists, optibelt_wrap: int, spread: Num) -> Num:
    """Tensioning uses it on every rating basis."""
    return wrap_factors.between(optibelt_wrap, spread)


@formula("Static tension of one belt", OPTIBELT_V, if_carried=True)
def static_tension_n(
    tension_wrap_factor: Num,
    design_power_kw: Num,
    belts: Num,
    speed_m_s: Num,
    tension_constant: Num,
    belt_kg_m: Num,
) -> Num:
    k = np.where(np.isnan(tension_constant), belt_kg_m, tension_constant)
    c = tension_wrap_factor
    return 500 * (2.02 - c) * design_power_kw / (c * belts * speed_m_s) + k * speed_m_s**2


@formula("Static tension of a new belt", OPTIBELT_V, if_carried=True)
def new_tension_n(static_tension_n: Num) -> Num:
    return 1.3 * static_tension_n


@formula("Shaft load, at rest", f"{FLORES_BELTS}, §5", if_carried=True)
def static_shaft_load_n(static_tension_n: Num, belts: Num, wrap_deg: Num) -> Num:
    return 2 * static_tension_n * belts * np.sin(np.radians(wrap_deg) / 2)


@formula("Side load on the driver's shaft", DEFINITION, if_carried=True, replaces=True)
def overhung_n(shaft_load_n: Num, static_shaft_load_n: Num) -> Num:
    return np.maximum(shaft_load_n, static_shaft_load_n)


@formula("Least sheave for the motor", "NEMA, after Carlisle")
def least_sheave_mm(
    least_classical_mm: Num, least_narrow_mm: Num, is_narrow: Mask, rim_mm: Num
) -> Num:
    """By frame and speed. For narrow belts the table has the outside diameter."""
    return np.where(is_narrow, least_narrow_mm - 2 * rim_mm, least_classical_mm)


@formula("Frequency of the plucked span", OPTIBELT_V, if_carried=True)
def span_hz(static_tension_n: Num, belt_kg_m: Num, span_mm: Num) -> Num:
    return np.sqrt(static_tension_n / belt_kg_m) / (2 * span_mm / MM_PER_M)


@formula("Deflection to test the tension at", "the fitters' rule: 1/64 of the span")
def deflection_mm(span_mm: Num) -> Num:
    return span_mm / 64


@formula(
    "Force that gives it, for one belt",
    "derived: statics, less the belt's stiffness",
    if_carried=True,
)
def deflection_force_n(static_tension_n: Num) -> Num:
    return static_tension_n / 16


@formula("The same for a new belt", OPTIBELT_V, if_carried=True)
def new_deflection_force_n(new_tension_n: Num) -> Num:
    return deflection_force_n(new_tension_n)


@formula("Travel to fit the belts", OPTIBELT_V)
def fitting_mm(fittings: Lists, size: Index, length_mm: Num) -> Num:
    """By section and length."""
    return fittings.step(size, length_mm)


@formula("Travel to take up stretch", OPTIBELT_V)
def take_up_mm(take_ups: Lists, size: Index, length_mm: Num) -> Num:
    """By section and length."""
    return take_ups.step(size, length_mm)


@formula("", DEFINITION, replaces=True)
def slackening_mm(fitting_mm: Num) -> Num:
    return fitting_mm
