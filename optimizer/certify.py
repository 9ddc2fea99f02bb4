"""Puts chosen designs through the experta engine."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from knowledge.declare import Level, Limit, Verdict
from knowledge.engine import Derivation
from knowledge.family import Family, PartTemplate
from knowledge.sheet import Record, Sheet
from optimizer.objectives import OWNERSHIP
from optimizer.pricing import amounts, part_names
from optimizer.ranking import Entry
from optimizer.space import Space

_MANY = 10
_OF_THE_RATING = {
    "rated_power_kw",
    "per_belt_kw",
    "least_pulley_kw",
    "summed_kw",
    "ordinary_belts",
    "unrated_twin",
    "rating_limit",
    "margin_pct",
    "capacity_kw",
    "hopeless",
    "carried_kw",
    "carried_pull_n",
    "carried_torque_nm",
    "working_load_n",
    "safety_needed",
}


class Item(NamedTuple):
    part: PartTemplate
    name: str
    amount: float
    price: float
    """Of one unit; NaN if it is not known."""


class Certified(NamedTuple):
    """One design, with every figure, derived fact and verdict."""

    family: Family
    values: dict[str, Any]
    derivations: list[Derivation]
    verdicts: list[Verdict]
    items: list[Item]
    cost: float
    """The cost index or, with a price list, the price; NaN if a part has none."""
    ranked_by: dict[str, float]
    """The objective's figure and the cost of owning, by quantity, where they are known."""

    @property
    def feasible(self) -> bool:
        return all(verdict.status != "fail" for verdict in self.verdicts)


class _Row(NamedTuple):
    """What is worked out for many designs at once, before each is judged."""

    values: Record
    items: list[Item]
    cost: float
    ranked_by: dict[str, float]
    may_warn: list[Limit]


def certify(chosen: Sequence[Entry], traced: int | None = None) -> list[Certified]:
    """Only the first `traced` go through the engine; the rest keep just their warnings."""
    by_sheet: dict[int, list[Entry]] = {}
    for entry in chosen:
        by_sheet.setdefault(id(entry.sheet), []).append(entry)
    rows = {}
    for sheet_id, together in by_sheet.items():
        designs = together[0].sheet.pick(np.array([entry.row for entry in together]))
        rows[sheet_id] = iter(_rows(together[0].space, designs))
    return [
        _judged(
            entry.space, next(rows[id(entry.sheet)]), is_traced=traced is None or place < traced
        )
        for place, entry in enumerate(chosen)
    ]


def _judged(space: Space, row: _Row, *, is_traced: bool) -> Certified:
    family, values = space.family, row.values
    if is_traced:
        values.fill()
        run = family.design_engine.run(values)
        derivations, verdicts = space.inference.derivations + run.derivations, run.verdicts
    else:
        judged = (rule.judge(values) for rule in row.may_warn)
        derivations, verdicts = [], [v for v in judged if v and v.status == "warn"]
    design = Certified(family, values, derivations, verdicts, row.items, row.cost, row.ranked_by)
    if values["hopeless"]:
        design = _without(design, _only_if_carried(family))
    if space.problem.assumes_centres:
        assumed = _of_the_length(family)
        if space.problem.given.get("stated_wrap_deg"):
            assumed -= {"wrap_deg"}
        design = _without(design, assumed)._replace(items=[], cost=np.nan)
    return design


def _only_if_carried(family: Family) -> set[str]:
    """The figures that mean something only for a drive that can carry its load."""
    return {
        name
        for name, alternatives in family.rules.formulas.items()
        if any(formula.if_carried for formula in alternatives.values())
    }


def _of_the_length(family: Family) -> set[str]:
    """All that follows from a length which was only assumed, but for the rating."""
    follows = {name for name, level in family.rules.levels.items() if level is Level.LENGTH}
    return follows - _OF_THE_RATING


def _without(design: Certified, false: set[str]) -> Certified:
    """Leaves out figures that mean nothing, such as the life of a drive far past its rating."""
    design.values.update(dict.fromkeys(false))
    false = false | {OWNERSHIP.quantity}
    return design._replace(
        verdicts=[verdict for verdict in design.verdicts if verdict.rule.quantity not in false],
        ranked_by={name: figure for name, figure in design.ranked_by.items() if name not in false},
    )


def _may_warn(designs: Sheet) -> list[list[Limit]]:
    """For each design, the rules that are worth judging one by one."""
    rules = [rule for rule in designs.rules.limits if rule.can_warn]
    if len(designs) < _MANY:
        return [rules] * len(designs)
    suspects: list[list[Limit]] = [[] for _ in range(len(designs))]
    for rule in (rule for rule in rules if designs[rule.quantity] is not None):
        is_suspect = rule.ill_advised(designs) | np.isnan(designs.column(rule.quantity))
        for row in np.flatnonzero(is_suspect).tolist():
            suspects[row].append(rule)
    return suspects


def _rows(space: Space, designs: Sheet) -> list[_Row]:
    family, prices = space.family, space.problem.prices
    columns = []
    for part in family.parts:
        unit_prices = prices.of_part(part, designs) if prices else np.full(len(designs), np.nan)
        cells = part_names(part, designs), amounts(part, designs).tolist(), unit_prices.tolist()
        columns.append([Item(part, *row) for row in zip(*cells, strict=True)])
    costs = prices.of(family, designs) if prices else designs.column("cost")
    items = ([item for item in row if item.name] for row in zip(*columns, strict=True))
    records = [Record(designs, row) for row in range(len(designs))]
    figures = {
        objective.quantity: objective.figures(space, designs).tolist()
        for objective in (space.problem.objective, OWNERSHIP)
        if not objective.is_cost and (prices or objective is not OWNERSHIP)
    }
    ranked_by = (
        {name: column[row] for name, column in figures.items() if math.isfinite(column[row])}
        for row in range(len(designs))
    )
    return list(map(_Row, records, items, costs.tolist(), ranked_by, _may_warn(designs)))
