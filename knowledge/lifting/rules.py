"""The static strength that a lifting chain needs."""

import math

from knowledge.declare import Level, Limit, formula, inference, inputs
from knowledge.lifting.chains import USES
from knowledge.rulebase import RuleBase
from knowledge.sources import DEFINITION
from knowledge.subject import Subject

_SUPPLIER = "a leaf chain supplier's safety factors"

_GIVEN = inputs(
    Level.DUTY,
    load_kn="Load lifted",
    falls="Number of falls",
    use="Class of use",
    tensile_kn="Breaking load of the chain",
)


@inference("Pull in one fall", DEFINITION)
def pull_kn(load_kn: float, falls: int) -> float:
    return load_kn / falls


@inference("Safety factor for the class of use", _SUPPLIER)
def safety_needed(use: str) -> float:
    return float(USES[use]["safety_factor"])


@inference("Safety factor against breaking", DEFINITION)
def safety_factor(tensile_kn: float, pull_kn: float) -> float:
    return tensile_kn / pull_kn


@formula("Falls that this chain needs", DEFINITION)
def falls_needed(safety_needed: float, load_kn: float, tensile_kn: float) -> int:
    return math.ceil(safety_needed * load_kn / tensile_kn)


SAFETY = Limit(
    code="lifting-safety",
    kind="strength",
    quantity="safety_factor",
    at_least="safety_needed",
    why="A lifting chain that breaks drops its load, so the more is at stake, the more it spares.",
    remedy="Use a stronger chain, or more falls.",
    source=_SUPPLIER,
)

LIFTING = Subject(RuleBase(*_GIVEN, pull_kn, safety_needed, safety_factor, falls_needed, SAFETY))
