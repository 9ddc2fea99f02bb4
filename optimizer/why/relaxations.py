"""When nothing fits: the mildest changes to the question that give it an answer."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from knowledge import registry
from knowledge.books.book import SETTINGS
from knowledge.common.rules import SPEED_ERROR
from knowledge.declare import Limit
from knowledge.sheet import Sheet
from knowledge.units import unit_of
from optimizer.objectives import OverStages
from optimizer.problem import Problem
from optimizer.ranking import Entry, best_of_each_size
from optimizer.search import search_all
from optimizer.space import Space, TooLargeError
from optimizer.trains import MOST_STAGES
from optimizer.trains.train import any_train, least_worst

MOST_OFFERED = 5

# Mildness is our own measure: the share by which a limit moves, and these beside it.
_BENDING_THE_BOOK, _OTHER_SERIES, _OTHER_FAMILY, _FURTHER_STAGE = 0.5, 0.2, 1.2, 1.5
_MILD_PER_CENT = 10  # ten points more of tolerance count as doubling another limit

_STEP_BY_UNIT = {"%": 0.1, "pitches": 0.1, "h": 100.0}


class Relaxation(NamedTuple):
    problem: Problem
    """The question as changed."""
    eased: Mapping[str, Any]
    """The givens that were changed."""
    severity: float
    stages: Sequence[Entry]
    """A drive that answers it."""


class _Bound(NamedTuple):
    rule: Limit
    name: str
    side: int
    """-1 for a least value, and 1 for a greatest."""
    furthest: float


def relaxations(
    problem: Problem, blamed: Iterable[Limit] | None = None, *, add_stage: bool = True
) -> list[Relaxation]:
    """Each has been verified by a search. Only `blamed` rules, if given, are eased singly."""
    offers = _eased_limits(problem, blamed)
    if problem.choice is None:
        offers += _other_parts(problem)
        if add_stage and problem.stages < MOST_STAGES and len(offers) < MOST_OFFERED:
            offers += _further_stage(problem)
        if not offers and problem.stages == 1:
            offers = _other_family_eased(problem)
    return sorted(offers, key=lambda offer: offer.severity)[:MOST_OFFERED]


def _eased_limits(problem: Problem, blamed: Iterable[Limit] | None) -> list[Relaxation]:
    """Each limit that is enough by itself; or, if none is, all of them together."""
    bounds = singly = list(_easable(problem))
    if blamed is not None:
        codes = {SPEED_ERROR.code, *(rule.code for rule in blamed)}
        singly = [bound for bound in bounds if bound.rule.code in codes]
    offers = [offer for bound in singly if (offer := _ease(problem, [bound]))]
    if not offers and (offer := _ease(problem, bounds)):
        return [offer]
    return offers


def _easable(problem: Problem) -> Iterator[_Bound]:
    rules = {(k.code, k.bounds): k for family in problem.families for k in family.rules.limits}
    for rule in rules.values():
        for name, side, furthest in zip(rule.bounds[:2], (-1, 1), rule.ease_to, strict=True):
            now = problem.given.get(name) if isinstance(name, str) else None
            if furthest is not None and name in SETTINGS and problem.choice:
                setting = SETTINGS[str(name)]  # the user's own parts may lie far outside the book
                furthest = setting.high if side > 0 else setting.low
            if furthest is not None and now is not None and side * (furthest - now) > 0:
                yield _Bound(rule, str(name), side, furthest)


def _answer(problem: Problem) -> Sequence[Entry]:
    if problem.stages > 1:
        return any_train(problem)
    return best_of_each_size(search_all(replace(problem, best_only=True)))[:1]


def _with(problem: Problem, changes: Mapping[str, Any]) -> Problem:
    """Centres that are eased become a range, in which any length will do."""
    if {"centre_min_mm", "centre_max_mm"}.isdisjoint(changes):
        return problem.changed(changes)
    return problem.changed({"centre_target_mm": None, "fixed_centre_mm": None, **changes})


def _ease(problem: Problem, bounds: Sequence[_Bound]) -> Relaxation | None:
    """Lets `bounds` go as far as they may, then draws them back as far as a design allows."""

    def excess(bound: _Bound, designs: Sheet) -> NDArray[Any]:
        if not any(bound.name in rule.bounds[:2] for rule in designs.rules.limits):
            return np.zeros(len(designs))
        now = problem.given[bound.name]
        past = bound.side * (designs.column(bound.rule.quantity) - now)
        scale = _MILD_PER_CENT if unit_of(bound.name) == "%" else max(abs(now), 1)
        return np.where(past > 1e-9, past / scale, 0)

    def total_excess(_space: Space, designs: Sheet) -> NDArray[Any]:
        return sum((excess(bound, designs) for bound in bounds), np.zeros(len(designs)))

    if not bounds:
        return None
    loose = _with(problem, {bound.name: bound.furthest for bound in bounds})
    try:
        stages = least_worst(loose, total_excess)
    except TooLargeError:  # our own loosening is no fault in the user's question
        return None
    changes, severity = {}, 0.0
    for bound in bounds:
        needed = [
            (share, stage.value(bound.rule.quantity))
            for stage in stages
            if (share := np.broadcast_to(excess(bound, stage.sheet), len(stage.sheet))[stage.row])
        ]
        if needed:
            share, value = max(needed)
            changes[bound.name] = _rounded_outward(value, bound)
            severity += share + _BENDING_THE_BOOK * (bound.name in SETTINGS)
    if not changes:
        return None
    eased = _with(problem, changes)
    answer = stages if problem.stages > 1 else _answer(eased)
    return Relaxation(eased, changes, severity, answer) if answer else None


def _rounded_outward(value: float, bound: _Bound) -> float:
    step = 0.01 if bound.rule.quantity == "ratio" else _STEP_BY_UNIT.get(unit_of(bound.name), 1)
    return round(bound.side * math.ceil(bound.side * value / step - 1e-9) * step, 2)


def _other_parts(problem: Problem) -> list[Relaxation]:
    """The other series, and the two other families whose designs rank best."""
    of_other_series = []
    both = problem.changed({"series": None})
    if problem.given["series"] and not problem.first_series and (answer := _answer(both)):
        of_other_series.append(Relaxation(both, {"series": None}, _OTHER_SERIES, answer))
    tried = _with_other_families(problem)
    offers = [Relaxation(p, {}, _OTHER_FAMILY, answer) for p in tried if (answer := _answer(p))]
    offers.sort(key=_merit)
    return of_other_series + offers[:2]


def _merit(offer: Relaxation) -> tuple[float, int, float]:
    """The drive's objective; and among drives with no price, the fewest such stages, cheapest."""
    objective, keys = offer.problem.objective, [stage.key for stage in offer.stages]
    combine = sum if objective.over_stages is OverStages.SUM else max
    unpriced = [key.cost for key in keys if key.is_unpriced]
    return combine([key.objective for key in keys]), len(unpriced), sum(unpriced)


def _with_other_families(problem: Problem) -> list[Problem]:
    others = list(map(registry.family, registry.USUAL))
    if problem.given["least_wanted_pitches"]:
        others = [family for family in others if family.length == "links"]
    return [replace(problem, families=(f,)) for f in others if f not in problem.families]


def _other_family_eased(problem: Problem) -> list[Relaxation]:
    offers = (_ease(other, list(_easable(other))) for other in _with_other_families(problem))
    return [offer for offer in offers if offer]


def _further_stage(problem: Problem) -> list[Relaxation]:
    longer = replace(problem, stages=problem.stages + 1)
    answer = _answer(longer)
    return [Relaxation(longer, {}, _FURTHER_STAGE, answer)] if answer else []
