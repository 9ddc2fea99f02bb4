"""For `batch`: what a store wants of a plant's parts, and what it is told of the plan."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from expert.consultation import Setup
from expert.inputs.base import Inputs
from expert.inputs.quantities import Measure
from expert.results import Result, Worded
from knowledge.errors import InputError
from knowledge.messages import Message, _, declared, sentences
from optimizer.objectives import OBJECTIVES
from optimizer.plant import standardise as plant

MOST_STANDARDISED = 1000
_DEFAULT_PART_COST = 50


class Standardise(Inputs):
    """What a store wants of a plant's drives."""

    part_cost: Annotated[float | None, Measure(0, 1e7, thousands=True)] = Field(
        None,
        description="What stocking one more distinct part costs, in the units of cost; "
        f"{_DEFAULT_PART_COST} unless there is a cap on parts.",
    )
    max_parts: Annotated[int | None, Measure(1, 100_000, whole=True)] = Field(
        None, description="The most distinct chains, belts and wheels to stock."
    )
    time_limit: Annotated[float, Measure(0.01, 86_400, {"s": 1})] = Field(
        20, description="Seconds for the solver, which then gives its best plan."
    )


class Standardisation(Result):
    """Costs are those of the drives, without the cost of stocking their parts."""

    parts_before: int
    parts_after: int
    cost_before: float
    cost_after: float
    part_cost: float
    met: bool
    """False if no plan was found within the cap on parts; the drives are then as before."""
    optimal: bool
    gap_pct: float | None
    message: Worded


def goal_of(wanted: Standardise, setup: Setup, rows: int) -> plant.Goal:
    if not OBJECTIVES[setup.options.rank].is_cost:
        rank = declared(setup.options.rank)
        raise InputError("rank", _("{rank} cannot be standardised. Rank by cost.", rank=rank))
    if rows > MOST_STANDARDISED:
        refusal = _(
            "the list has {rows:,} rows; the most is {most:,}. Split it.",
            rows=rows,
            most=MOST_STANDARDISED,
        )
        raise InputError("standardise", refusal)
    default = 0 if wanted.max_parts else _DEFAULT_PART_COST
    part_cost = default if wanted.part_cost is None else wanted.part_cost
    return plant.Goal(part_cost, wanted.max_parts, wanted.time_limit)


def verdict_on(plan: plant.Plan, goal: plant.Goal, caveats: Sequence[Message]) -> Message:
    most = goal.max_parts
    if plan.chosen is None and plan.timed_out:
        return _(
            "The time ran out before the solver had a plan with at most {most} parts. "
            "There may be one: raise --time-limit.",
            most=most,
        )
    if plan.chosen is None and plan.optimal and not caveats:
        return _("No plan with at most {most} parts exists. Allow more parts.", most=most)
    if plan.chosen is None:
        return _("No plan with at most {most} parts was found. Allow more parts.", most=most)
    if plan.gap is None:
        return _("The time ran out before the solver had a plan. Allow it longer.")
    if plan.gap == 0 and not caveats:
        return _("This plan is proven to be the best.")
    within = _("This plan is within {gap:.2f} % of the solver's bound.", gap=100 * plan.gap)
    return sentences(within, *caveats)
