"""What V, flat and round belts share: they drive by friction, and so slip."""

import numpy as np

from knowledge.declare import (
    NO_YES,
    ROUNDING,
    Index,
    Level,
    Limit,
    Mask,
    Num,
    formula,
    inputs,
)
from knowledge.lookup import Lists
from knowledge.sources import DEFINITION, FLORES_BELTS, OWN
from knowledge.units import W_PER_KW

LEAST_SLIP = 0.03
"""The text gives 3 to 5 %, which is high for a well-tensioned belt: ranking ignores slip."""

DESIGN = (
    *inputs(Level.SIZE, least_pulley_mm="Smallest pulley for the belt"),
    *inputs(
        Level.WHEELS,
        driver_diameter_mm="Diameter of the driver",
        driven_diameter_mm="Diameter of the driven pulley",
    ),
)


@formula("", f"{FLORES_BELTS}, §2", replaces=True)
def grip(slip_pct: float | None = None) -> Num:
    return 1 if slip_pct is None else 1 - slip_pct / 100


@formula("Ratio, driver to driven", f"{FLORES_BELTS}, §2")
def reduction(driver_diameter_mm: Num, driven_diameter_mm: Num, grip: Num) -> Num:
    return driven_diameter_mm / (driver_diameter_mm * grip)


@formula("Ratio, large pulley to small", DEFINITION, replaces=True)
def ratio(small_diameter_mm: Num, large_diameter_mm: Num) -> Num:
    return large_diameter_mm / small_diameter_mm


@formula("Output speed with 3 % slip", f"{FLORES_BELTS}, §2")
def slipping_rpm(output_rpm: Num, slip_pct: float | None = None) -> Num | None:
    """Not given where the user's own slip is already in the output speed."""
    return output_rpm * (1 - LEAST_SLIP) if slip_pct is None else None


@formula("Both pulleys are stock", "the catalogue", words=NO_YES)
def wheels_in_stock(
    stock_wheels: Lists, size: Index, driver_diameter_mm: Num, driven_diameter_mm: Num
) -> Mask:
    return stock_wheels.has(size, driver_diameter_mm) & stock_wheels.has(size, driven_diameter_mm)


@formula("", DEFINITION)
def off_table(
    small_diameter_mm: Num, least_pulley_mm: Num, speed_m_s: Num, top_speed_m_s: Num
) -> Mask:
    """No rating is published for so small a pulley, or so fast a belt."""
    too_small = small_diameter_mm < least_pulley_mm * (1 - ROUNDING)
    return too_small | (speed_m_s > top_speed_m_s * (1 + ROUNDING))


@formula("Useful pull at the design power", f"{FLORES_BELTS}, §4")
def design_pull_n(design_power_kw: Num, speed_m_s: Num) -> Num:
    return W_PER_KW * design_power_kw / speed_m_s


@formula("Power at the peak torque", DEFINITION)
def peak_kw(peak_pull_n: Num, speed_m_s: Num) -> Num:
    return peak_pull_n * speed_m_s / W_PER_KW


@formula("Slack-side pull", f"{FLORES_BELTS}, §4", if_carried=True)
def slack_side_n(tight_side_n: Num, design_pull_n: Num) -> Num:
    return tight_side_n - design_pull_n


@formula("Shaft load, running", f"{FLORES_BELTS}, §5 (Carnot)", if_carried=True)
def shaft_load_n(tight_side_n: Num, slack_side_n: Num, centrifugal_n: Num, wrap_deg: Num) -> Num:
    tight, slack = tight_side_n - centrifugal_n, slack_side_n - centrifugal_n
    return np.sqrt(tight**2 + slack**2 - 2 * tight * slack * np.cos(np.radians(wrap_deg)))


@formula("The place is wet", "your input", words=NO_YES)
def wet(environment: str) -> bool | None:
    return True if environment == "wet" else None


SYNCHRONOUS = Limit(
    code="synchronous",
    kind="yours",
    quantity="synchronous",
    at_most=False,
    why="A friction belt creeps and slips, so it cannot keep two shafts in step.",
    remedy="Use a timing belt or a chain.",
    source=f"{FLORES_BELTS}, §1",
    detail="The shafts must stay in step, and a friction belt slips",
)
WET = Limit(
    code="wet-belt",
    kind="strength",
    quantity="wet",
    advised_at_most=False,
    why="Belts stand damp better than chains do, but water on the pulleys makes them slip.",
    remedy="Shield the drive from spray, or use a timing belt.",
    source=f"{FLORES_BELTS}, §1; GPR Industrial",
    detail="Water on the pulleys makes a friction belt slip: shield it from spray",
)
MIN_PULLEY = Limit(
    code="min-pulley",
    kind="unrated",
    quantity="small_diameter_mm",
    at_least="least_pulley_mm",
    why="A small pulley bends the belt so sharply that it cracks, and has no rating.",
    remedy="Use a larger small pulley, or a thinner belt.",
    source="the tables of the belt's rating basis",
    detail="no rating is published for so small a pulley",
)
WALKING_PACE = Limit(
    code="walking-pace",
    quantity="speed_m_s",
    advised_at_least="advised_min_belt_speed_m_s",
    why="A slow belt needs a great pull, and so great tension and bearing loads, for little power.",
    remedy="Use a chain or a timing belt, or put the belt on a faster shaft.",
    source=OWN,
    detail="a chain or a timing belt suits so slow a drive",
    counts_against=True,
)
PEAK_LOAD = Limit(
    code="peak-load",
    kind="strength",
    quantity="peak_kw",
    advised_at_most="rated_power_kw",
    why="A friction belt slips at a start or a jam. That spares the machine, but burns the belt.",
    remedy="Start more softly, or use more or larger belts.",
    source=OWN,
    detail="the belt may slip at the peak",
)
