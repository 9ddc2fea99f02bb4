"""A load that is given at the driven shaft. The driver must give it, and every loss on the way."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np

from knowledge.common.drive import driver_torque_nm
from knowledge.declare import Formula, Input, Level, Num, formula, inputs
from knowledge.family import Family
from knowledge.machine.shafts import shaft_power_kw
from knowledge.rulebase import RuleBase
from knowledge.sheet import Sheet
from knowledge.sources import DEFINITION

Worked = TypeVar("Worked")

_ROUNDS = 5
"""An efficiency may depend on the power that it helps to find. The rounds come nearer from each
side in turn, and an odd number of them ends on the greater power."""
_CHOSEN_FOR_THE_DUTY = ("belt_class", "motor_shaft_mm")
"""These class a motor by its power, once for all designs. They take the most that any needs."""


def at_the_driver(
    load_kw: float, work: Callable[[float], tuple[Worked, float]], stated_kw: float | None = None
) -> tuple[Worked, float]:
    """A machine, worked at the power that leaves `load_kw` at its driven shaft; and that power.

    `work` takes a power at the driver, and gives the machine with the share that it passes on.
    If a greater power is stated there too, that one holds.
    """
    power_kw = load_kw
    for _ in range(_ROUNDS):
        worked, share = work(power_kw)
        if (needed_kw := max(load_kw / share, stated_kw or 0)) == power_kw:
            return worked, power_kw
        power_kw = needed_kw
    return work(power_kw)[0], power_kw


def _power_through(rules: RuleBase, efficiency: str, name: str, torque: str, speed: str) -> Formula:
    """The power that leaves this torque at this speed, by the family's own efficiency."""
    reads = _beside_the_power(rules, efficiency)

    def needed_kw(
        output_nm: float, speed_rpm: Num, stated_kw: float | None = None, *rest: Any
    ) -> Num:
        load_kw = power_kw = shaft_power_kw(output_nm, speed_rpm)
        for _ in range(_ROUNDS):
            at_this_power = Sheet(rules, dict(zip(reads, rest, strict=True), power_kw=power_kw))
            power_kw = 100 * load_kw / at_this_power[efficiency]
        return np.maximum(power_kw, stated_kw or 0)

    names = (torque, speed, "stated_kw", *reads)
    return Formula(needed_kw, "Power", DEFINITION, name=name, reads=names)


def _beside_the_power(rules: RuleBase, name: str) -> list[str]:
    """What else a quantity is worked out from, under any setting."""
    found: dict[str, None] = {}

    def follows_from_power(name: str) -> bool:
        variants = rules.formulas.get(name, {}).values()
        return name == "power_kw" or any(follows_from_power(n) for f in variants for n in f.inputs)

    def visit(name: str) -> None:
        if not follows_from_power(name):
            found[name] = None
        elif name != "power_kw":
            for when, variant in rules.formulas[name].items():
                for cause in (*variant.inputs, *(when or ())[:1]):
                    visit(cause)

    visit(name)
    return list(found)


@formula("", DEFINITION)
def fastest_rpm(wanted_rpm: float, speed_tolerance_pct: float) -> float:
    return wanted_rpm * (1 + speed_tolerance_pct / 100)


@formula("", DEFINITION)
def drawn_nm(drawn_kw: float, speed_rpm: float) -> Num:
    """At the driver, were nothing lost."""
    return driver_torque_nm(drawn_kw, speed_rpm)


def _loaded(
    family: Family, torque: str, speed: str, fastest: str, *more: Input | Formula
) -> Family:
    rules = family.rules
    classed = (rules.formulas.get(name, {}).values() for name in _CHOSEN_FOR_THE_DUTY)
    changed = rules.with_quantities(
        *more,
        _power_through(rules, "efficiency_pct", "power_kw", torque, speed),
        _power_through(rules, "least_efficiency_pct", "most_power_kw", torque, fastest),
        *(each.reading(power_kw="most_power_kw") for variants in classed for each in variants),
    )
    return replace(family, rules=changed)


@lru_cache(maxsize=32)
def loaded_at_the_output(family: Family) -> Family:
    """The family with a power for each design: the load at its own speed, and its own loss."""
    load = inputs(Level.DUTY, output_nm="Torque at the driven shaft", stated_kw="")
    return _loaded(family, "output_nm", "output_rpm", "fastest_rpm", *load, fastest_rpm)


@lru_cache(maxsize=32)
def loaded_by_its_shafts(family: Family) -> Family:
    """The same, where the load is a power. No slip or error of speed makes that any less."""
    load = inputs(Level.DUTY, drawn_kw="", stated_kw="")
    return _loaded(family, "drawn_nm", "speed_rpm", "speed_rpm", *load, drawn_nm)
