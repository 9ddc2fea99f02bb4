"""Stages that no catalogue rates: a gearbox, and two wheels whose chain or belt is not known."""

import numpy as np

from knowledge.belt import friction, geometry
from knowledge.common import drive, rules, toothed
from knowledge.data import read_table
from knowledge.declare import NO_YES, Formula, Input, Level, Limit, Num, formula, inputs
from knowledge.rulebase import Declaration, RuleBase
from knowledge.sources import DEFINITION, OWN
from knowledge.subject import Subject

POOREST_LOOP_PCT = 85
"""Our own choice: below the curve for the smallest V-belts, and below a chain with no oil."""


def _alone(*formulas: Formula) -> tuple[Formula, ...]:
    """Here they replace nothing."""
    return tuple(each.citing(each.source) for each in formulas)


@formula("Least efficiency that it may have", OWN, name="poorest_efficiency_pct")
def poorest_loop_pct() -> Num:
    return POOREST_LOOP_PCT


@formula("Least efficiency that it may have", "NORD's worm gears", name="poorest_efficiency_pct")
def poorest_gearbox_pct(ratio: Num) -> Num:
    """That of the smallest worm gear of its ratio. Past the table, nothing is sure."""
    (row,) = read_table("machine/worm_efficiency", lists="ratios efficiencies_pct")
    return float(np.interp(ratio, row["ratios"], row["efficiencies_pct"], right=0))


@formula("The gearbox is read as a speed-up", "your input", words=NO_YES)
def speeds_up_unasked(reduction: Num, last_shaft_rpm: float | None = None) -> bool | None:
    """An output speed would show which way round its ratio is meant."""
    return True if reduction < 1 and last_shaft_rpm is None else None


SPEED_UP = Limit(
    code="gearbox-speed-up",
    quantity="speeds_up_unasked",
    advised_at_most=False,
    why="Many write a reducer as 1:10. Read as a speed-up, it would leave the stages after it a "
    "hundredth of their torque.",
    remedy="Write a reducer as gearbox 10:1.",
    source=OWN,
    detail="The gearbox is read as a speed-up. Write a reducer with the greater figure first, as "
    "gearbox 10:1",
)


@formula("Belt length", DEFINITION)
def length_mm(named_length_mm: Num | None = None, ideal_length_mm: Num | None = None) -> Num | None:
    return ideal_length_mm if named_length_mm is None else named_length_mm


@formula("Shaft centres", geometry.taut_centre_mm.source)
def taut_centre_mm(named_length_mm: Num, touching_mm: Num, offset_mm: Num) -> Num:
    return geometry.taut_centre_mm(named_length_mm, touching_mm, offset_mm)


@formula("Centres", DEFINITION)
def centre_mm(taut_centre_mm: Num | None = None, aim_mm: Num | None = None) -> Num | None:
    return aim_mm if taut_centre_mm is None else taut_centre_mm


@formula("Outside diameter of the large pulley, at the least", DEFINITION)
def large_outside_mm(large_diameter_mm: Num, typed_outside_mm: Num | None = None) -> Num:
    """With no belt, a rim is known only if the user measured it."""
    return np.maximum(large_diameter_mm, typed_outside_mm or 0)


_ANY_STAGE: tuple[Declaration, ...] = (
    *inputs(
        Level.DUTY,
        speed_rpm="Driver speed",
        wanted_rpm="Output speed wanted",
        speed_tolerance_pct="Speed tolerance",
        drum_mm="Diameter of the drum",
        power_kw="Power",
    ),
    drive.output_rpm,
    drive.travel_m_s,
    drive.speed_error_pct,
    drive.driver_torque_nm,
    rules.SPEED_ERROR,
)

GEARBOX = Subject(
    RuleBase(
        *_ANY_STAGE,
        *inputs(Level.DUTY, reduction="Ratio, driver to driven", last_shaft_rpm=""),
        drive.ratio,
        poorest_gearbox_pct,
        speeds_up_unasked,
        SPEED_UP,
    )
)
SPROCKETS = Subject(RuleBase(*_ANY_STAGE, *toothed.TEETH, toothed.reduction, poorest_loop_pct))
PULLEYS = Subject(
    RuleBase(
        *_ANY_STAGE,
        *inputs(
            Level.DUTY,
            driver_diameter_mm="Diameter of the driver",
            driven_diameter_mm="Diameter of the driven pulley",
            typed_outside_mm="",
            named_length_mm="",
            slip_pct="Slip",
            stated_wrap_deg="Wrap stated",
            centre_min_mm="Shortest centres wanted",
            centre_max_mm="Longest centres wanted",
            centre_target_mm="Centres wanted",
            max_diameter_mm="Greatest diameter",
        ),
        Input("crossed", "The drive is crossed", Level.DUTY, NO_YES),
        *_alone(friction.grip, friction.reduction, geometry.wrap_deg),
        *(drive.small_diameter_mm, drive.large_diameter_mm, drive.touching_mm, drive.aim_mm),
        *(geometry.speed_m_s, geometry.offset_mm, geometry.ideal_length_mm, geometry.span_mm),
        *(length_mm, taut_centre_mm, centre_mm, large_outside_mm, poorest_loop_pct),
        rules.CENTRE_WINDOW,
        rules.MAX_DIAMETER,
    )
)
