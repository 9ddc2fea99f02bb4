"""What designs are compared by."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from knowledge.common.room import TRAVEL_ROOM
from knowledge.sheet import Rows, Sheet
from optimizer.objectives import cost_of
from optimizer.problem import Problem, Yardstick
from optimizer.space import Space, best_in_groups, front_of

POOR_PRACTICE, OTHER_SERIES, UNSUITED, OVER_BUDGET = 1, 2, 4, 1000
"""Demerits, of which each outweighs all before it. `UNSUITED` counts once for each warning."""
INDEX_RESOLUTION = 0.1
AMPLE_PCT = 15
"""Our own choices: the index cannot tell apart designs within a tenth of each other, and so a
rating to spare, up to this much, may outweigh such a difference."""
WORTH_OF_MARGIN, WORTH_OF_TRAVEL = 0.15, 0.5
"""Our own choices: the shares more that are worth paying for each half of the margin that the
book prefers, and for travel that lies within the centres given."""


class RankKey(NamedTuple):
    """Designs rank by these in turn, the least first."""

    demerits: int
    objective: float
    """The figure, turned so that less is better, and infinite if it is not known."""
    is_unpriced: bool
    cost: float
    """The price; or the cost index, if there is no price list or the design is unpriced."""
    speed_error_pct: float
    designation: str
    row: int

    @property
    def is_over_budget(self) -> bool:
        return self.demerits >= OVER_BUDGET

    @property
    def is_other_series(self) -> bool:
        return bool(self.demerits % OVER_BUDGET & OTHER_SERIES)

    @property
    def has_warning(self) -> bool:
        """One that counts against it."""
        return bool(self.demerits % OVER_BUDGET & ~OTHER_SERIES)

    def is_ahead_of(self, other: "RankKey") -> bool:
        """Whatever rows the two have, for they may come from different searches."""
        return self._replace(row=0) < other._replace(row=0)

    def is_cheaper_than(self, other: "RankKey") -> bool:
        return (self.is_unpriced, self.cost) < (other.is_unpriced, other.cost)


class KeyColumns(NamedTuple):
    """The figures of a `RankKey`, for many designs."""

    demerits: NDArray[Any]
    objective: NDArray[Any]
    is_unpriced: NDArray[Any]
    cost: NDArray[Any]
    speed_error_pct: NDArray[Any]


def costs(space: Space, designs: Sheet) -> tuple[NDArray[Any], NDArray[Any]]:
    """Which designs the price list cannot price, and each one's cost: for those, the index."""
    cost = cost_of(space, designs)
    if space.problem.prices is None:
        return np.zeros(len(designs), bool), cost
    is_unpriced = np.isnan(cost)
    return is_unpriced, np.where(is_unpriced, designs.column("cost"), cost)


def margin_preference(designs: Sheet) -> NDArray[Any]:
    """1 for a design with ample margin, and more as that thins."""
    margin_pct = designs.column("margin_pct")
    factor = 1 + INDEX_RESOLUTION * np.fmax(1 - margin_pct / AMPLE_PCT, 0) ** 2
    if preferred_pct := designs["advised_margin_pct"]:
        steps_short = 1 * (margin_pct < preferred_pct) + (margin_pct < preferred_pct / 2)
        factor = factor + WORTH_OF_MARGIN * steps_short
    return np.asarray(factor)


def preference(designs: Sheet) -> NDArray[Any]:
    """What the index is multiplied by: 1 for a design that leaves room, and more if it does not."""
    is_cramped = TRAVEL_ROOM.ill_advised(designs)
    return np.asarray(margin_preference(designs) * (1 + WORTH_OF_TRAVEL * is_cramped))


def demerits(space: Space, designs: Sheet) -> NDArray[Any]:
    """What counts against each design, which is mostly its warnings; for most, nothing."""
    if (known := designs.cached("demerits")) is not None:
        return np.asarray(known)
    against, poor = np.zeros(len(designs), int), np.zeros(len(designs), bool)
    for rule in designs.rules.limits if space.problem.heeds_warnings else ():
        if rule.ranks_last:
            against += UNSUITED * rule.ill_advised(designs)
        elif rule.counts_against and space.problem.prices is None:
            poor |= rule.ill_advised(designs)
    if first := space.problem.first_series:
        is_other = ~np.isin(space.catalogue.sizes["series"], ("", first))
        against += OTHER_SERIES * is_other[designs["size"]]
    designs.values["demerits"] = against + POOR_PRACTICE * poor
    return np.asarray(designs.values["demerits"])


def over_budget(problem: Problem, is_unpriced: NDArray[Any], cost: NDArray[Any]) -> NDArray[Any]:
    """A price and an index do not compare, so one that is not costed as the yardstick is over."""
    if problem.budget is None or (yardstick := problem.yardstick) is None:
        return np.zeros(len(cost), bool)
    is_dearer = cost > problem.budget * yardstick.cost + 1e-6
    return np.asarray(is_dearer | (is_unpriced != yardstick.is_unpriced))


def sort_keys(space: Space, designs: Sheet) -> KeyColumns:
    """They are rounded, so that equal figures tie."""
    objective = space.problem.objective
    is_unpriced, cost = costs(space, designs)
    if space.problem.weighs_margin:
        figures = cost * preference(designs)
    elif objective.is_cost:  # prices are slow to look up again
        figures = np.where(is_unpriced, np.nan, cost)
    else:
        figures = objective.figures(space, designs)
    against = demerits(space, designs)
    if not objective.is_cost and space.problem.stages == 1:  # by cost, `preference` sees to it
        against = against | POOR_PRACTICE * TRAVEL_ROOM.ill_advised(designs)
    if space.problem.yardstick:
        against = against + OVER_BUDGET * over_budget(space.problem, is_unpriced, cost)
    return KeyColumns(
        against,
        np.round(objective.to_minimise(figures), 7),
        is_unpriced,
        np.round(cost, 7),
        np.round(np.fmax(designs.column("speed_error_pct"), 0), 7),
    )


def best_for_the_money(keys: KeyColumns, yardstick: Yardstick) -> Rows:
    """The rows that do better than every cheaper one, of those as sound as the yardstick."""
    rows = np.flatnonzero(
        (keys.demerits % OVER_BUDGET <= yardstick.demerits)
        & (keys.is_unpriced == yardstick.is_unpriced)
        & np.isfinite(keys.objective)
    )
    return np.asarray(rows[front_of(keys.cost[rows], keys.objective[rows])])


def contenders(space: Space, designs: Sheet) -> Rows:
    """The rows that could be the best of their size, the cheapest, or the best for some budget."""
    groups = space.catalogue.groups[designs["size"]]
    keys = sort_keys(space, designs)
    by_cost = keys.demerits, keys.is_unpriced, keys.cost, keys.speed_error_pct
    rows = np.union1d(best_in_groups(groups, *keys), best_in_groups(groups, *by_cost))
    yardstick = space.problem.yardstick
    return np.union1d(rows, best_for_the_money(keys, yardstick)) if yardstick else rows
