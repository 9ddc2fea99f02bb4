"""The rows of a plant's list: each designed or audited, and then perhaps made to share parts."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple, TypeAlias

from expert import workers
from expert.advising.audit import audit, audit_train
from expert.advising.sharing import Standardisation, verdict_on
from expert.consultation import Setup
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.plant_doubts import SAME_SHAFT_WITHIN
from expert.inputs.plant_row import Doubt, PlantRow
from expert.results import Design
from expert.wording.findings import lower, verdict_text
from knowledge import registry
from knowledge.errors import InputError
from knowledge.messages import Message, _, declared
from optimizer.advice import Advice
from optimizer.plant import standardise as plant
from optimizer.ranking import best_of_each_size
from optimizer.search import search_all
from optimizer.why.misses import closest
from optimizer.winner import winner

TRACED_ROWS = 500
"""In a longer list, designs keep their warnings but not their trace, to save memory."""
_DUTIES_A_PROCESS = 100  # fewer do not repay its start

Status: TypeAlias = Literal["ok", "infeasible", "invalid", "overloaded", "fails", "unchecked"]
"""`unchecked` would be `ok`, but for something in its row that was not read."""


class _Asked(NamedTuple):
    """A duty, with the family and the parts that its row names."""

    duty: Duty
    types: tuple[str, ...]
    drive: Drive | None
    stages: tuple[Drive | str, ...]


class Solved(NamedTuple):
    design: Design | None = None
    message: str = ""
    error: InputError | None = None
    verdict: Status | None = None
    """For a drive that is installed."""
    alone: plant.Candidate | None = None
    """The design's cost and parts, before any are shared."""
    candidates: list[plant.Candidate] = []
    is_doubtful: bool = False
    doubts: tuple[Doubt, ...] = ()
    """Those of its row's that still stand."""

    @property
    def status(self) -> Status:
        if self.design is None:
            return "infeasible" if self.message else "invalid"
        status = self.verdict or "ok"
        return "unchecked" if status == "ok" and self.doubts else status


def _traced(rows: Sequence[PlantRow]) -> int | None:
    return None if len(rows) <= TRACED_ROWS else 0


def solve_rows(setup: Setup, rows: Sequence[PlantRow], goal: plant.Goal | None) -> list[Solved]:
    """An audit that passes is made again for each other way that its row may be meant."""
    outcomes = _each_solved(setup, rows, goal, _traced(rows))
    trials = [
        doubt.trial
        for row, outcome in zip(rows, outcomes, strict=True)
        for doubt in row.doubts
        if doubt.trial and outcome.verdict == "ok"
    ]
    tried = zip(trials, _each_solved(setup, trials, None, 0), strict=True)
    failing = {_asked(trial) for trial, outcome in tried if outcome.verdict not in ("ok", None)}
    return [
        outcome._replace(doubts=_standing(row.doubts, outcome, failing))
        for row, outcome in zip(rows, outcomes, strict=True)
    ]


def _standing(
    doubts: Sequence[Doubt], outcome: Solved, failing: set[_Asked | None]
) -> tuple[Doubt, ...]:
    """A trial of several cells together is told of only if none fails it alone."""
    failing = failing if outcome.verdict == "ok" else set()
    doubts = [doubt for doubt in doubts if not _gives(outcome.design, doubt.unless_rpm)]
    failed = [doubt for doubt in doubts if doubt.trial and _asked(doubt.trial) in failing]
    alone = [doubt for doubt in failed if len(doubt.suspects) == 1]
    return (*(doubt for doubt in doubts if not doubt.trial), *(alone or failed))


def _gives(design: Design | None, rpm: float | None) -> bool:
    output_rpm = design.output_rpm if design else None
    return bool(rpm and output_rpm and math.isclose(rpm, output_rpm, rel_tol=SAME_SHAFT_WITHIN))


def _asked(row: PlantRow) -> _Asked | None:
    return _Asked(row.duty, row.types, row.drive, row.stages) if row.duty else None


def _each_solved(
    setup: Setup, rows: Sequence[PlantRow], goal: plant.Goal | None, traced: int | None
) -> list[Solved]:
    """Rows that ask the same are solved once."""
    asked = list(map(_asked, rows))
    distinct = list(dict.fromkeys(filter(None, asked)))
    solve = partial(_solve_in_its_units, setup._replace(progress=None), traced, goal)
    jobs = min(setup.jobs, 1 + len(distinct) // _DUTIES_A_PROCESS)
    solved = {}
    for question, outcome in workers.each(solve, distinct, jobs):
        solved[question] = outcome
        if setup.progress:
            setup.progress(len(solved), len(distinct))
    return [solved[question] if question else Solved() for question in asked]


def _solve_in_its_units(
    setup: Setup, traced: int | None, goal: plant.Goal | None, asked: _Asked
) -> Solved:
    """It may run in another process, where no units are yet in force."""
    try:
        with setup.units.in_force():
            if asked.stages:
                design, status, message, _is_doubtful = audit_train(setup, asked.stages, asked.duty)
                return Solved(design, message, verdict=status, is_doubtful=bool(message))
            own = setup.changed(types=asked.types) if asked.types else setup
            return _solve(own, traced, goal, asked.duty, asked.drive)
    except InputError as error:
        return Solved(error=error)


def _solve(
    setup: Setup, traced: int | None, goal: plant.Goal | None, duty: Duty, drive: Drive | None
) -> Solved:
    if drive and drive.designation and drive.has_both_wheels:
        design, status, message, is_doubtful = audit(setup, drive, duty)
        return Solved(design, message, verdict=status, is_doubtful=is_doubtful)
    duty = setup.with_speed_of(duty, drive)
    problem = replace(setup.problem(duty, drive), best_only=True)
    if goal is None and problem.stages == 1 and (best := winner(problem)):
        return Solved(setup.drive([best], traced))
    advice = setup.advice(duty, drive, best_only=goal is None)
    if not advice:
        return Solved(message=str(_why_none(setup, advice)))
    design = setup.winner(advice, traced)
    if goal is None or design.cost is None:
        return Solved(design)
    stages = advice.winning_stages
    alone = plant.Candidate(design.cost, frozenset(n for s in stages for n in plant.stocked(s)))
    candidates = [alone] if advice.train else plant.candidates(advice.searches, goal)
    return Solved(design, alone=alone, candidates=candidates)


def _why_none(setup: Setup, advice: Advice) -> Message:
    """The nearest miss. Conflicts and relaxations take too long to work out for every row."""
    for miss in closest(advice.searches[0]) if advice.searches else ():
        assert miss.verdict is not None
        return _(
            "Nothing fits; for {size}, {finding}. `recommend` says what to change.",
            size=miss.designation or declared(miss.family.name),
            finding=lower(verdict_text(setup.units, miss.family.rules, miss.verdict, miss.values)),
        )
    return _("No stock drive or train fits. `recommend` says what to change.")


def _redesigned(setup: Setup, row: PlantRow, chosen: plant.Candidate, traced: int | None) -> Solved:
    assert row.duty is not None
    problem = setup.problem(setup.with_speed_of(row.duty, row.drive))
    problem = replace(problem, families=(registry.family(chosen.family),), choice=chosen.choice)
    return Solved(setup.drive(best_of_each_size(search_all(problem)), traced))


def _caveats(plan: plant.Plan, outcomes: Sequence[Solved]) -> list[Message]:
    designs = [outcome.design for outcome in outcomes if outcome.design]
    holds = {
        _("Only the likeliest designs were weighed."): plan.pruned,
        _("Trains keep their own best design."): any(design.stages for design in designs),
        _("Drives that are installed, or have no price, are left out."): any(
            outcome.design and not outcome.candidates for outcome in outcomes
        ),
    }
    return [caveat for caveat in holds if holds[caveat]]


def standardised(
    setup: Setup, rows: Sequence[PlantRow], outcomes: Sequence[Solved], goal: plant.Goal
) -> tuple[list[Solved], Standardisation]:
    places = [place for place, outcome in enumerate(outcomes) if outcome.candidates]
    before = [outcome.alone for outcome in outcomes if outcome.alone and outcome.candidates]
    plan = plant.standardise([outcomes[place].candidates for place in places], goal)
    after, caveats, shared = plan.chosen or before, _caveats(plan, outcomes), list(outcomes)
    for place, chosen in zip(places, after, strict=True):
        if chosen.choice:
            redesigned = _redesigned(setup, rows[place], chosen, _traced(rows))
            shared[place] = redesigned._replace(doubts=outcomes[place].doubts)
    return shared, Standardisation(
        parts_before=len(plant.parts_in(before)),
        parts_after=len(plant.parts_in(after)),
        cost_before=sum(candidate.cost for candidate in before),
        cost_after=sum(candidate.cost for candidate in after),
        part_cost=goal.part_cost,
        met=plan.chosen is not None,
        optimal=bool(plan.chosen) and plan.optimal and not caveats,
        gap_pct=None if plan.gap is None else 100 * plan.gap,
        message=verdict_on(plan, goal, caveats),
    )
