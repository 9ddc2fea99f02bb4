"""What a friction belt grips from its tension, on the point of slipping. It is no rating."""

from bisect import bisect_left

import numpy as np

from knowledge.belt import geometry
from knowledge.belt.friction import grip
from knowledge.common import drive
from knowledge.data import read_table
from knowledge.declare import Level, Limit, Num, formula, inputs
from knowledge.rulebase import RuleBase
from knowledge.sources import DEFINITION, FLORES_BELTS, OWN, SHIGLEY
from knowledge.subject import Subject
from knowledge.units import W_PER_KW

FLAT_DEG = 180
"""A flat pulley is a groove that is opened right out."""
USUAL_SLIP_PCT = (3, 5)
"""Of flat belts and V-belts (Flores et al. 2017, belts, §2)."""
MOST_SLIP_PCT = 3 * USUAL_SLIP_PCT[1]

GIVEN = inputs(
    Level.DUTY,
    driver_diameter_mm="Diameter of the driver",
    driven_diameter_mm="Diameter of the driven pulley",
    centre_mm="Shaft centres",
    speed_rpm="Speed of the driver",
    power_kw="Power",
    service_factor="Service factor",
    design_factor="Design factor",
    is_tension_stated="",
    friction="Coefficient of friction",
    groove_deg="Angle of the groove",
    large_groove_deg="Angle of the large pulley's groove",
    mass_kg_m="Mass of the belt",
    belts="Number of belts",
    small_diameter_mm="",
    large_diameter_mm="",
    crossed="",
    stated_wrap_deg="",
    allowed_n="Tight-side pull, as allowed",
    rated_kw="Rated power",
)


def standard_groove_deg(section: str, diameter_mm: float) -> float | None:
    """A belt bulges as it bends, so a small pulley has a narrower groove."""
    for row in read_table("belt/groove_angles", text="sections", lists="up_to_mm angles_deg"):
        if section in row["sections"].split():
            return float(row["angles_deg"][bisect_left(row["up_to_mm"], diameter_mm)])
    return None


_WEDGE = f"derived: {FLORES_BELTS}, §5, with no friction along the radius"


@formula("Friction with the wedge effect", _WEDGE)
def wedge_friction(friction: Num, groove_deg: Num | None = None) -> Num:
    if groove_deg is None:
        return friction
    return friction / np.sin(np.radians(groove_deg) / 2)


@formula("The same on the large pulley", _WEDGE)
def large_wedge_friction(friction: Num, large_groove_deg: Num) -> Num:
    return wedge_friction(friction, large_groove_deg)


def radial_friction(friction: float, groove_deg: float) -> float:
    """The text's own wedge (§5), which counts friction against the belt's sinking in its groove."""
    half = np.radians(groove_deg) / 2
    return float(friction / (np.sin(half) + friction * np.cos(half)))


@formula("Ratio of tight to slack pull", f"{FLORES_BELTS}, §4 (Eytelwein)")
def tension_ratio(
    wedge_friction: Num,
    wrap_deg: Num,
    large_wrap_deg: Num | None = None,
    large_wedge_friction: Num | None = None,
) -> Num:
    """In a wider groove, the large pulley may be the first to slip."""
    small = wedge_friction * np.radians(wrap_deg)
    if large_wedge_friction is None or large_wrap_deg is None:
        return np.exp(small)
    return np.exp(np.minimum(small, large_wedge_friction * np.radians(large_wrap_deg)))


@formula("Tight-side pull", f"{FLORES_BELTS}, §4")
def tight_side_n(useful_pull_n: Num, belts: Num, tension_ratio: Num, centrifugal_n: Num) -> Num:
    """Where it is not given: the least that grips the power."""
    return useful_pull_n * tension_ratio / (belts * (tension_ratio - 1)) + centrifugal_n


@formula("Slack-side pull", f"{FLORES_BELTS}, §4")
def slack_side_n(tight_side_n: Num, centrifugal_n: Num, tension_ratio: Num) -> Num:
    return (tight_side_n - centrifugal_n) / tension_ratio + centrifugal_n


@formula("Power on the point of slipping", f"{FLORES_BELTS}, §5")
def gripped_kw(belts: Num, tight_side_n: Num, slack_side_n: Num, speed_m_s: Num) -> Num:
    return belts * (tight_side_n - slack_side_n) * speed_m_s / W_PER_KW


@formula("Design power", DEFINITION)
def design_power_kw(power_kw: Num, service_factor: Num, design_factor: Num) -> Num:
    """Only a service factor that is stated counts: the grip is no rating."""
    return power_kw * service_factor * design_factor


@formula("Useful pull", DEFINITION)
def useful_pull_n(design_power_kw: Num, speed_m_s: Num) -> Num:
    return drive.useful_pull_n(design_power_kw, speed_m_s)


@formula("Power to grip", DEFINITION)
def demanded_kw(design_power_kw: Num, is_tension_stated: bool) -> Num | None:
    """A tension that is worked out grips by its making."""
    return design_power_kw if is_tension_stated else None


GRIPS = Limit(
    code="grip",
    kind="strength",
    overloads=True,
    quantity="gripped_kw",
    at_least="demanded_kw",
    why="A belt that is too slack for its load slips, and burns.",
    remedy="Tighten the belt, give it more wrap, or use more belts.",
    source=f"{FLORES_BELTS}, §4 (Eytelwein)",
)


@formula("Tight-side pull advised", f"{OWN}: twice the rated pull, with the centrifugal")
def advised_tight_n(rated_kw: Num, belts: Num, speed_m_s: Num, centrifugal_n: Num) -> Num:
    """For a belt whose maker allows no tension. At its rating it has about 1.25 times its pull."""
    return 2 * drive.useful_pull_n(rated_kw, speed_m_s) / belts + centrifugal_n


@formula("Greatest tight-side pull", f"{SHIGLEY}, §17-2; or, as {OWN}, twice that advised")
def most_tight_n(allowed_n: Num | None = None, advised_tight_n: Num | None = None) -> Num | None:
    if allowed_n is not None:
        return allowed_n
    return None if advised_tight_n is None else 2 * advised_tight_n


OVERSTRAINED = Limit(
    code="tight-side",
    kind="strength",
    quantity="tight_side_n",
    at_most="most_tight_n",
    advised_at_most="advised_tight_n",
    why="A belt's rating assumes its usual tension. Far past that, the belt and the bearings fail.",
    remedy="Slacken the belt, and get the grip from more wrap, more belts or larger pulleys.",
    source=f"{SHIGLEY}, §17-2; {OWN}",
)


@formula("Slip", DEFINITION)
def measured_slip_pct(measured_rpm: Num, output_rpm: Num, grip: Num) -> Num:
    """Below zero, the shaft turns too fast."""
    return 100 * (1 - measured_rpm * grip / output_rpm)


BELT_SLIP = Limit(
    code="belt-slip",
    kind="strength",
    quantity="measured_slip_pct",
    advised_at_least=-0.005,
    advised_at_most=USUAL_SLIP_PCT[1],
    why="A belt that slips much is slack, worn or overloaded. One that gains speed is mismeasured.",
    remedy="Measure both speeds under load, and check the diameters and the tension.",
    source=f"{FLORES_BELTS}, §2",
)


@formula("Slip past which a belt does not carry its load", OWN)
def lost_grip_pct(has_a_load: bool) -> float | None:
    return MOST_SLIP_PCT if has_a_load else None


@formula("Slip below which it cannot be the drive described", OWN)
def gained_pct(lost_grip_pct: float) -> float:
    return -lost_grip_pct


NOT_THIS_DRIVE = Limit(
    code="gained-speed",
    kind="unrated",
    quantity="measured_slip_pct",
    at_least="gained_pct",
    why="No belt gains speed, so the pulleys or the speeds are not those of the drive.",
    remedy="Check the driver's speed and the diameters, and that the driver is given first.",
    source=OWN,
    detail="it turns far faster than these pulleys allow: is the driver given first?",
)
LOST_GRIP = Limit(
    code="lost-grip",
    kind="strength",
    overloads=True,
    quantity="measured_slip_pct",
    at_most="lost_grip_pct",
    why="A belt that is seen to slip so much does not carry its load, whatever its rating.",
    remedy=BELT_SLIP.remedy,
    source=OWN,
)

SLIP = Subject(
    RuleBase(
        *inputs(Level.DUTY, measured_rpm="Speed measured", output_rpm="Output speed", slip_pct=""),
        *inputs(Level.DUTY, has_a_load=""),
        grip.citing(grip.source),
        measured_slip_pct,
        lost_grip_pct,
        BELT_SLIP,
        LOST_GRIP,
        gained_pct,
        NOT_THIS_DRIVE,
    )
)
GRIP = RuleBase(
    *GIVEN,
    geometry.offset_mm,
    geometry.span_angle_deg,
    geometry.wrap_deg.citing(geometry.wrap_deg.source),
    geometry.large_wrap_deg,
    geometry.speed_m_s,
    drive.centrifugal_n.citing(f"{FLORES_BELTS}, §4"),
    design_power_kw,
    useful_pull_n,
    wedge_friction,
    large_wedge_friction,
    tension_ratio,
    tight_side_n,
    slack_side_n,
    gripped_kw,
    demanded_kw,
    GRIPS,
    advised_tight_n,
    most_tight_n,
    OVERSTRAINED,
)
GRIPPING = Subject(GRIP)
