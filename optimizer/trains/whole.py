"""The limits on all the stages of a train together."""

from collections.abc import Sequence
from functools import partial

from knowledge.machine.train import UNKNOWN_LOSS, Stage, train_under
from knowledge.subject import Subject
from optimizer.problem import Problem
from optimizer.ranking import Entry


def _train(problem: Problem) -> Subject:
    return train_under(problem.given.get("own_rules") or ())


def has_limits_on_the_whole(problem: Problem) -> bool:
    """Every loss of a train that we design is known."""
    return _train(problem).rules.limits != (UNKNOWN_LOSS,)


def passes_as_a_whole(problem: Problem, stages: Sequence[Entry]) -> bool:
    train = _train(problem)
    totals = train.sheet(stages=[Stage.of(partial(_figure, stage)) for stage in stages])
    return not any(rule.broken(totals) for rule in train.rules.limits)


def _figure(stage: Entry, name: str) -> float | None:
    return stage.value(name) if name in stage.sheet.rules.quantities else None
