"""The best train of two or three stages."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from knowledge.sheet import Sheet
from optimizer.objectives import OverStages
from optimizer.problem import Problem
from optimizer.ranking import Entry
from optimizer.space import Space
from optimizer.trains import Train
from optimizer.trains.loads import for_the_load
from optimizer.trains.score import (
    PerDesign,
    Scoring,
    by_cost,
    by_sum,
    by_worst_stage,
    has_penalty,
    without_penalties,
)
from optimizer.trains.splits import MOST_BAND_WORK, Arc, Splits
from optimizer.trains.stage import best_by_ratio
from optimizer.trains.whole import has_limits_on_the_whole

_EVEN, _NEAR_EVEN = 1.06, 1.4
"""In such a split, each stage's ratio is within this factor of an equal share."""
_GLANCE = 0.12
"""The share of the effort that goes on a first look at even splits."""


class _Outcome(NamedTuple):
    paths: list[list[Arc]]
    """The trains that were found, each better than the one before."""
    score: float
    """That of the last."""
    bound: float
    """No train that was left untried scores less."""
    work: float


def best_train(problem: Problem) -> Train:
    if problem.given.get("output_nm"):
        return for_the_load(problem, best_train)
    train = _best_of_all(problem)
    if has_limits_on_the_whole(problem):  # only the best stages of each split were held to them
        train = train._replace(gap=None)
    chains = tuple(family for family in problem.families if family.length == "links")
    if train.stages or train.gap == 0 or chains in ((), problem.families):
        return train
    # Belts lose more, which loosens the bounds on later stages; chains alone may still be found.
    return Train(_best_of_all(replace(problem, families=chains)).stages, gap=None)


def _best_of_all(problem: Problem) -> Train:
    if problem.objective.over_stages is OverStages.WORST:
        return _best_by_worst_stage(problem)
    return _best_by_sum(problem)


def any_train(problem: Problem) -> list[Entry]:
    """The first train found among splits that are nearly even."""
    is_summed = problem.objective.over_stages is OverStages.SUM
    scoring = by_sum(problem, problem.objective) if is_summed else by_cost(problem)
    for within in (_EVEN, _NEAR_EVEN):
        if path := next(_glance(problem, scoring, within), None):
            return _entries(path)
    return []


def least_worst(problem: Problem, score: PerDesign) -> list[Entry]:
    """The drive whose worst stage scores least; of several stages, one split nearly evenly."""
    scoring = Scoring(score, np.maximum)
    if problem.stages == 1:
        return _best_single_stage(problem, scoring)
    for within in (_EVEN, _NEAR_EVEN):
        if paths := list(_glance(problem, scoring, within)):
            return _entries(paths[-1])
    return []


def _best_by_sum(problem: Problem) -> Train:
    outcome = _search(problem, by_sum(problem, problem.objective))
    if not outcome.paths:
        return _no_train(outcome)
    arcs = {id(arc): arc for path in outcome.paths for arc in path}
    if has_limits_on_the_whole(problem):  # stages of several trains may not pass together
        return Train(_entries(outcome.paths[-1]), gap=None)
    path = _least_path(list(arcs.values()))
    if not (problem.objective.is_provable and _cost_rises_with_length(problem)):
        return Train(_entries(path), gap=None)
    gap = _gap(sum(arc.score for arc in path), outcome.bound)
    # A gap as great as the figure itself means that a better train might shed a penalty.
    return Train(_entries(path), gap if gap is not None and gap < 1 else None)


def _best_by_worst_stage(problem: Problem) -> Train:
    """First the best figure is found, and then the cheapest train that has it.

    The gap is in that figure, and says nothing of the cost.
    """
    objective = problem.objective
    scoring = by_worst_stage(objective)
    unbeatable = -math.inf
    if objective.best_possible is not None:
        unbeatable = float(objective.to_minimise(objective.best_possible))
    has_few_splits = problem.stages == 2 or len(problem.families) == 1
    if problem.yardsticks and not has_few_splits:  # the search for the cheapest has had the work
        near_even = list(_glance(problem, scoring, _NEAR_EVEN))
        return Train(_entries(near_even[-1]) if near_even else [], gap=None)
    outcome = _search(problem, scoring, unbeatable)
    if not outcome.paths:
        return _no_train(outcome)

    def is_as_good(space: Space, designs: Sheet) -> NDArray[Any]:
        return scoring.score(space, designs) <= outcome.score + 1e-6

    cheapest = by_cost(problem)._replace(admits=is_as_good)
    if has_few_splits and outcome.work < MOST_BAND_WORK:
        cheap_paths = _search(problem, cheapest).paths
    else:
        cheap_paths = list(_glance(problem, cheapest, _EVEN))
    path = (cheap_paths or outcome.paths)[-1]
    gap = _gap(outcome.score, outcome.bound) if objective.is_provable else None
    is_known = not has_penalty(outcome.score)
    return Train(_entries(path), gap if is_known or gap == 0 else None)


def _search(problem: Problem, scoring: Scoring, unbeatable: float = -math.inf) -> _Outcome:
    """Even splits give a train cheaply, which then bounds the search of all."""
    even = Splits(problem, scoring, within=_EVEN, effort=_GLANCE)
    paths = list(even.trains())
    if even.ceiling <= unbeatable:
        return _Outcome(paths, even.ceiling, unbeatable, even.work)
    every = Splits(problem, scoring, ceiling=even.ceiling)
    paths += every.trains()
    return _Outcome(paths, every.ceiling, every.bound, every.work)


def _glance(problem: Problem, scoring: Scoring, within: float) -> Iterator[list[Arc]]:
    return Splits(problem, scoring, within=within, effort=_GLANCE).trains()


def _no_train(outcome: _Outcome) -> Train:
    is_certain = outcome.bound == math.inf
    return Train([], gap=0 if is_certain else None)


def _cost_rises_with_length(problem: Problem) -> bool:
    """The index does, and so does a price by the metre. A list may price a longer belt lower."""
    return problem.prices is None or all(family.parts[0].unit for family in problem.families)


def _gap(score: float, bound: float) -> float | None:
    """What an untried train might gain, as a share of the figure. None if that figure is zero."""
    if bound >= score:
        return 0.0
    figure = abs(float(without_penalties(score)))
    return round((score - bound) / figure, 7) if figure else None


def _least_path(arcs: list[Arc]) -> list[Arc]:
    """One stage leaves the driver, and one leaves each shaft that a chosen stage arrives at."""
    from optimizer.milp import Model

    model = Model()
    choices = [(model.binary(), arc) for arc in arcs]
    for shaft in dict.fromkeys(arc.start for arc in arcs):
        leaving = [(taken, 1.0) for taken, arc in choices if arc.start == shaft]
        arriving = [(taken, -1.0) for taken, arc in choices if arc.end == shaft]
        model.require(leaving + arriving, equals=1 if shaft.stage == 0 else 0)
    model.minimise((taken, arc.score) for taken, arc in choices)
    path = [arc for taken, arc in choices if model.chosen(taken)]
    return sorted(path, key=lambda arc: arc.start.stage)


def _best_single_stage(problem: Problem, scoring: Scoring) -> list[Entry]:
    spaces = (Space(problem, family) for family in problem.families)
    by_family = [best_by_ratio(space, problem.reductions, scoring) for space in spaces]
    feasible = [stages for stages in by_family if len(stages.scores)]
    if not feasible:
        return []
    best = min(feasible, key=lambda stages: stages.scores.min())
    return [best.entry(int(best.scores.argmin()))]


def _entries(path: Sequence[Arc]) -> list[Entry]:
    return [arc.designs.entry(arc.row) for arc in path]
