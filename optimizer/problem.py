"""The question put to the optimiser."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from knowledge.family import Family
from optimizer.objectives import COST, OBJECTIVES, Objective
from optimizer.pricing import Prices

if TYPE_CHECKING:
    from optimizer.keys import RankKey

GIVEN_OUTSIDES = ("given_driver_outside_mm", "given_driven_outside_mm")
"""The `parts` of a choice that say how large its pulleys are over their rims."""


class Choice(NamedTuple):
    """The parts of a design that the user has named. The search fills in the rest."""

    designation: str | None = None
    variant: float | None = None
    wheels: tuple[float | None, float | None] | None = None
    length: float | None = None
    section: str | None = None
    """A chain of any number of strands."""
    strands: float | None = None
    parts: Mapping[str, Any] = {}
    """What the rules are told of parts that are named, beyond their size."""

    @property
    def both_wheels(self) -> tuple[float, float] | None:
        driver, driven = self.wheels or (None, None)
        return (driver, driven) if driver and driven else None

    @classmethod
    def of(cls, family: Family, figures: Mapping[str, Any]) -> "Choice":
        """The whole of the design that has these figures."""
        wheels = figures[f"driver_{family.wheel}"], figures[f"driven_{family.wheel}"]
        variant = figures[family.variant] if family.variant else None
        parts = {name: figures[name] for name in GIVEN_OUTSIDES if name in figures}
        return cls(figures["designation"], variant, wheels, figures.get(family.length), parts=parts)


class Yardstick(NamedTuple):
    """What a budget is counted from: the winner by cost, or one stage of it."""

    demerits: int
    is_unpriced: bool
    cost: float


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    """A duty, the families to search for it, and how to rank them."""

    given: Mapping[str, Any]
    """The duty and the book's settings, by the names that the rules use."""
    families: tuple[Family, ...]
    rank: str = COST.name
    """The name of the objective."""
    stages: int = 1
    choice: Choice | None = None
    prices: Prices | None = None
    assumes_centres: bool = False
    """With no length and no centres, take the middle of the usual ones, not the best of them."""
    heeds_warnings: bool = True
    """Some warnings put a design behind the rest. Not so in a check of the user's own drive."""
    prefers_margin: bool = True
    """Where the cost index cannot tell designs apart, the one with more to spare wins."""
    budget: float | None = None
    """For an objective that has one: the most to spend, as a multiple of the winner by cost."""
    yardsticks: tuple[Yardstick, ...] = ()
    """One for each stage, once that winner has been found."""
    first_series: str | None = None
    """Every series is searched, but this one ranks ahead of the others."""
    best_only: bool = False
    """Only the best of each size is wanted, so a large search need not hold the rest."""

    def changed(self, changes: Mapping[str, Any]) -> "Problem":
        return replace(self, given={**self.given, **changes})

    def as_it_stands(self) -> "Problem":
        """For the user's own drive: the fewest belts, or the least width, that pass.

        A chain gets the lubrication stated, even if it needs less.
        """
        has_centres = self.given["centre_min_mm"] or self.given["least_wanted_pitches"]
        has_length = bool(self.choice and self.choice.length) or has_centres
        return replace(
            self.changed({"oiled_as_stated": self.given["lubrication_is_stated"]}),
            rank=COST.name,
            assumes_centres=not has_length,
            heeds_warnings=False,
            prefers_margin=False,
        )

    @property
    def objective(self) -> Objective:
        return OBJECTIVES[self.rank]

    @property
    def yardstick(self) -> Yardstick | None:
        """That of the first stage, if the objective has a budget."""
        return self.yardsticks[0] if self.yardsticks and self.objective.has_budget else None

    def by_cost(self) -> "Problem":
        return replace(self, rank=COST.name, prefers_margin=True, yardsticks=())

    def counted_from(self, cheapest: "Iterable[RankKey]") -> "Problem":
        """With the stages of the winner by cost as the yardsticks of its budget."""
        yardsticks = tuple(Yardstick(key.demerits, key.is_unpriced, key.cost) for key in cheapest)
        return replace(self, yardsticks=yardsticks)

    @property
    def weighs_margin(self) -> bool:
        return self.prefers_margin and self.objective.is_cost and self.prices is None

    @property
    def reductions(self) -> tuple[float, float]:
        """The least and greatest ratio, driver to driven, within the speed tolerance."""
        wanted = self.given["speed_rpm"] / self.given["wanted_rpm"]
        share = self.given["speed_tolerance_pct"] / 100
        return wanted / (1 + share), wanted / (1 - share)
