"""What the stages of a machine come to together, and the limits on that whole.

A total is NaN if any stage's share of it is not known. Powers are those at the first shaft.
"""

import math
import sys
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import accumulate
from operator import mul
from typing import NamedTuple, TypeAlias

from knowledge.declare import Formula, Level, Limit, formula, inputs
from knowledge.rulebase import RuleBase
from knowledge.sources import DEFINITION, OWN
from knowledge.subject import Judgement, Subject


class Stage(NamedTuple):
    """The figures of one stage that count in the whole. One that is not known is NaN."""

    power_kw: float
    output_rpm: float
    travel_m_s: float
    centre_mm: float
    width_mm: float
    size_mm: float
    mass_kg: float
    cost: float
    ownership_cost: float
    life_h: float
    least_life_h: float
    most_life_h: float
    efficiency_pct: float
    poorest_efficiency_pct: float
    """Where the efficiency is not known, the least that it may be."""
    grip: float
    """Likewise, the share of the speed that is left after slip."""
    loss_kwh_year: float
    energy_cost_year: float
    service_factor: float
    design_power_kw: float
    rated_power_kw: float
    capacity_kw: float
    margin_pct: float

    @classmethod
    def of(cls, figure: Callable[[str], float | None]) -> "Stage":
        """From a function that gives each figure by its name."""
        figures = map(figure, cls._fields)
        return cls(*(math.nan if each is None else each for each in figures))

    def at_best(self) -> "Stage":
        """With each figure that is not known as good as it could be."""
        return self._replace(
            **{n: best for n, best in _BEST.items() if math.isnan(getattr(self, n))}
        )


_BEST = {
    **dict.fromkeys(("centre_mm", "width_mm", "size_mm", "mass_kg"), 0.0),
    **dict.fromkeys(("loss_kwh_year", "energy_cost_year"), 0.0),
    **dict.fromkeys(("life_h", "margin_pct", "capacity_kw"), math.inf),
    "efficiency_pct": 100.0,
}


Stages: TypeAlias = Sequence[Stage]


def _least(figures: Iterable[float]) -> float:
    listed = list(figures)
    return math.nan if any(map(math.isnan, listed)) else min(listed)


def _summed(name: str, label: str) -> Formula:
    @formula(label, DEFINITION, name=name)
    def total(stages: Stages) -> float:
        return math.fsum(getattr(stage, name) for stage in stages)

    return total


def _of_the_worst(name: str, label: str) -> Formula:
    @formula(label, DEFINITION, name=name)
    def least(stages: Stages) -> float:
        return _least(getattr(stage, name) for stage in stages)

    return least


def _of_one_end(name: str, label: str, place: int) -> Formula:
    @formula(label, DEFINITION, name=name)
    def at_the_end(stages: Stages) -> float:
        return float(getattr(stages[place], name))

    return at_the_end


GIVEN = inputs(Level.DUTY, stages="", is_loaded_at_output="")
TOTALS = (
    _summed("centre_mm", "Centres of all the stages"),
    _summed("width_mm", "Width of all the stages"),
    _summed("size_mm", "Length of all the stages"),
    _summed("mass_kg", "Mass of all the stages"),
    _summed("loss_kwh_year", "Energy lost in a year, at full load"),
    _summed("energy_cost_year", "Cost of that energy"),
    _summed("cost", ""),
    _summed("ownership_cost", ""),
    _of_the_worst("life_h", "Life of the shortest-lived stage"),
    _of_the_worst("least_life_h", ""),
    _of_the_worst("most_life_h", ""),
    _of_the_worst("margin_pct", "Rating to spare"),
    _of_one_end("power_kw", "Power", 0),
    _of_one_end("service_factor", "Service factor", 0),
    _of_one_end("design_power_kw", "Design power", 0),
    _of_one_end("output_rpm", "Output speed", -1),
    _of_one_end("travel_m_s", "Speed at the drum", -1),
)


@formula("Efficiency of all the stages", DEFINITION)
def efficiency_pct(stages: Stages) -> float:
    return 100 * math.prod(stage.efficiency_pct / 100 for stage in stages)


def share_passed_on(efficiency_pct: float | None, grip: float | None = None) -> float:
    """Of the power that reaches a stage. Of a loss that is not known, only its slip is counted."""
    if efficiency_pct is not None and not math.isnan(efficiency_pct):
        return efficiency_pct / 100
    return 1 if grip is None or math.isnan(grip) else grip


@formula("", DEFINITION)
def capacities_kw(stages: Stages) -> list[float]:
    """What each stage lets the first shaft carry, given the losses before it."""
    passed_on = (share_passed_on(stage.efficiency_pct, stage.grip) for stage in stages)
    shares = accumulate(passed_on, mul, initial=1.0)
    return [stage.capacity_kw / share for stage, share in zip(stages, shares, strict=False)]


@formula("Power that it can carry", DEFINITION)
def capacity_kw(capacities_kw: list[float]) -> float:
    return _least(capacities_kw)


@formula("", DEFINITION)
def limiting_kw(capacities_kw: list[float]) -> float | None:
    """Of the stages that are rated, the least."""
    return min((kw for kw in capacities_kw if not math.isnan(kw)), default=None)


@formula("", DEFINITION)
def limiting_stage(capacities_kw: list[float], limiting_kw: float) -> int:
    """Counted from 1."""
    return capacities_kw.index(limiting_kw) + 1


@formula("", DEFINITION)
def shortest_lived(stages: Stages, life_h: float) -> int | None:
    """Counted from 0."""
    return None if math.isnan(life_h) else [stage.life_h for stage in stages].index(life_h)


@formula("Rated power", DEFINITION)
def rated_power_kw(stages: Stages, design_power_kw: float) -> float:
    """The design power, times the least that any stage has over its own."""
    return design_power_kw * _least(s.rated_power_kw / s.design_power_kw for s in stages)


@formula("", DEFINITION)
def in_doubt(stages: Stages, is_loaded_at_output: bool) -> tuple[float, float] | None:
    """Of the rated stage that a later, unknown loss could most overload: the share of its
    capacity that it carries with no such loss, and the share that the later stages may pass on."""
    doubts = []
    for place, stage in enumerate(stages if is_loaded_at_output else ()):
        unknown = [later for later in stages[place + 1 :] if math.isnan(later.efficiency_pct)]
        if unknown and stage.power_kw <= stage.capacity_kw:
            passed_on = math.prod(later.poorest_efficiency_pct / 100 for later in unknown)
            doubts.append((stage.power_kw / stage.capacity_kw, passed_on))
    return min(doubts, key=lambda doubt: doubt[1] / doubt[0], default=None)


@formula("Efficiency that the stages of unknown loss may have", f"NORD's worm gears; {OWN}")
def possible_efficiency_pct(in_doubt: tuple[float, float]) -> float:
    return 100 * in_doubt[1]


@formula("Efficiency that the stages before them need", DEFINITION)
def needed_efficiency_pct(in_doubt: tuple[float, float]) -> float:
    return 100 * in_doubt[0]


UNKNOWN_LOSS = Limit(
    code="unknown-loss",
    kind="unrated",
    quantity="possible_efficiency_pct",
    at_least="needed_efficiency_pct",
    why="With the load at the driven shaft, each stage carries the losses of those after it. A "
    "gearbox of no stated efficiency may be a small worm gear, and a belt of no size may be small.",
    remedy="Give the gearbox's efficiency, as gearbox 10:1 90%, or the size of the chain or belt.",
    source=f"NORD's worm gears; {OWN}",
    detail="give the gearbox's efficiency, or the size of the chain or belt",
    of_the_whole=True,
)

TRAIN = Subject(RuleBase(sys.modules[__name__]))


def judged_whole(train: Subject, stages: Stages, *, is_loaded_at_output: bool) -> Judgement:
    """A total that is not known still fails, if the stages that are known already break a rule."""
    whole = train.judge(stages=stages, is_loaded_at_output=is_loaded_at_output)
    if not any(math.isnan(verdict.actual) for verdict in whole.verdicts):
        return whole
    at_best = train.judge(stages=[stage.at_best() for stage in stages])
    failed = {each.rule.code: each for each in at_best.verdicts if each.status == "fail"}
    return whole._replace(verdicts=[failed.get(each.rule.code, each) for each in whole.verdicts])


def train_under(own_rules: Iterable[Limit]) -> Subject:
    """With those of a company's own rules that are on the whole machine."""
    return _with_rules(tuple(rule for rule in own_rules if rule.of_the_whole))


@lru_cache(maxsize=32)
def _with_rules(own: tuple[Limit, ...]) -> Subject:
    return Subject(TRAIN.rules.with_limits((*TRAIN.rules.limits, *own))) if own else TRAIN
