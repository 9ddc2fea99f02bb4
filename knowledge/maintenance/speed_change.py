"""What a new speed asks of the motor, and how an adjustable sheave gives that speed."""

import sys
from functools import cache
from typing import NamedTuple

from knowledge.data import read_table
from knowledge.declare import Level, Limit, formula, inputs
from knowledge.rulebase import RuleBase
from knowledge.sources import DEFINITION, OWN, USER
from knowledge.subject import Subject
from knowledge.units import MM_PER_IN

FAN_LAW_MACHINES = ("fan", "blower", "centrifugal-pump", "centrifugal-compressor", "slurry-pump")
STIRRING_MACHINES = ("agitator", "liquid-mixer")
"""Their law depends on the liquid, which is not known."""
CUBE, CONSTANT_TORQUE = 3, 1
"""The powers of the speed that a machine's power goes as."""
_MM_A_TURN = 0.2 * MM_PER_IN
_TURNS_A_STEP = 0.5
_BALANCERS = "air balancers' practice: the current is scaled as the power"


GIVEN = inputs(
    Level.DUTY,
    old_ratio="Ratio before the change",
    new_ratio="Ratio after the change",
    machine="Machine",
    old_kw="Power before the change",
    old_nm="Torque at the driven shaft before the change",
    old_flow="Flow measured",
    old_amps="Current measured",
    nameplate_amps="Current on the nameplate",
    exact_mm="Diameter that is needed",
    set_mm="Nearest setting of the sheave",
)


@formula("Speed, new over old", DEFINITION)
def speed_ratio(old_ratio: float, new_ratio: float) -> float:
    return old_ratio / new_ratio


@formula("Power of the speed that the load goes as", f"the fan laws; the harsher if unknown: {OWN}")
def power_law(speed_ratio: float, machine: str | None = None, old_flow: float | None = None) -> int:
    """A flow is a fan's or a pump's. Of a machine that is not known, the harsher law is taken."""
    if machine and machine not in STIRRING_MACHINES:
        return CUBE if machine in FAN_LAW_MACHINES else CONSTANT_TORQUE
    return CUBE if old_flow or speed_ratio > 1 else CONSTANT_TORQUE


@formula("Power, new over old", DEFINITION)
def power_ratio(speed_ratio: float, power_law: int) -> float:
    return speed_ratio**power_law


@formula("Power after the change", DEFINITION)
def power_kw(old_kw: float, power_ratio: float) -> float:
    return old_kw * power_ratio


@formula("Torque at the driven shaft after the change", DEFINITION)
def output_nm(old_nm: float, power_ratio: float, speed_ratio: float) -> float:
    return old_nm * power_ratio / speed_ratio


@formula("Flow after the change", "the fan laws")
def flow(old_flow: float, speed_ratio: float) -> float:
    return old_flow * speed_ratio


@formula("Motor current after the change, in A", _BALANCERS)
def amps(old_amps: float, power_ratio: float) -> float:
    return old_amps * power_ratio


@formula("", _BALANCERS)
def speed_left(nameplate_amps: float, amps: float, power_law: int) -> float:
    """How many times the new speed would take the motor to its nameplate current."""
    return float((nameplate_amps / amps) ** (1 / power_law))


@formula("Power that the motor is known to give", DEFINITION)
def proven_kw(old_kw: float, nameplate_amps: float | None = None) -> float | None:
    """Its current, where that is given, says more."""
    return None if nameplate_amps else old_kw


@formula("Distance of the nearest setting from the diameter needed", DEFINITION)
def off_setting_mm(exact_mm: float, set_mm: float) -> float:
    return abs(set_mm - exact_mm)


MOTOR_CURRENT = Limit(
    code="motor-current",
    kind="strength",
    overloads=True,
    quantity="amps",
    at_most="nameplate_amps",
    why="A motor that draws more than its nameplate current overheats, or trips.",
    remedy="Make a smaller change, or fit a larger motor.",
    source=_BALANCERS,
)
MOTOR_LOAD = Limit(
    code="motor-load",
    kind="strength",
    quantity="power_kw",
    advised_at_most="proven_kw",
    why="The power that is given is the load now. The motor may have nothing over it.",
    remedy="Hold the new power to the motor's nameplate, or give --amps.",
    source=OWN,
    detail="see that the motor's nameplate covers it",
)
SHEAVE_RANGE = Limit(
    code="sheave-range",
    kind="yours",
    quantity="off_setting_mm",
    at_most=_MM_A_TURN * _TURNS_A_STEP / 2,
    why="An adjustable sheave is set by half turns, and only within its range.",
    remedy="Fit another sheave on the motor, or change the driven one too.",
    source=USER,
)

CHANGE = Subject(RuleBase(sys.modules[__name__]))


class AdjustableSheave(NamedTuple):
    name: str
    least_turns: float
    most_turns: float
    largest_mm: float

    def lists(self, turns_open: float) -> bool:
        return self.least_turns <= turns_open <= self.most_turns

    def datum_mm(self, turns_open: float) -> float:
        return self.largest_mm - _MM_A_TURN * (turns_open - self.least_turns)

    def turns_for(self, datum_mm: float) -> float:
        """The nearest setting, which may be the end of its range."""
        turns = self.least_turns + (self.largest_mm - datum_mm) / _MM_A_TURN
        turns = _TURNS_A_STEP * round(turns / _TURNS_A_STEP)
        return min(max(turns, self.least_turns), self.most_turns)


@cache
def adjustable_sheaves() -> dict[str, AdjustableSheave]:
    return {
        row["sheave"]: AdjustableSheave(
            row["sheave"], row["least_turns"], row["most_turns"], row["datum_in"] * MM_PER_IN
        )
        for row in read_table("maintenance/adjustable_sheaves", text="sheave")
    }
