"""Every stock design of one family that could serve a problem, as columns."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from knowledge.declare import Level, Num, Verdict
from knowledge.engine import Run
from knowledge.errors import InputError
from knowledge.family import Family, with_rules
from knowledge.lookup import Lists, spread
from knowledge.machine.load import loaded_at_the_output, loaded_by_its_shafts
from knowledge.messages import _
from knowledge.sheet import Rows, Sheet
from optimizer.problem import Choice, Problem
from optimizer.watch import tick

MOST_DESIGNS = 4_000_000
"""The most rows held at once."""
ROWS_AT_ONCE = 150_000
ANY_RATIO = (0.001, 1000)


class TooLargeError(InputError):
    """A search would hold more than `MOST_DESIGNS`."""


def too_large(count: int) -> TooLargeError:
    message = _(
        "the search would hold {count:,} designs or more; the most is {most:,}. "
        "Narrow the centres or the speed tolerance.",
        count=count,
        most=MOST_DESIGNS,
    )
    return TooLargeError("centre", message)


def posed(problem: Problem, family: Family) -> Family:
    """The family with the company's own rules, and loaded at the end that the duty names."""
    family = with_rules(family, problem.given.get("own_rules") or ())
    if problem.given.get("drawn_kw"):
        return loaded_by_its_shafts(family)
    return loaded_at_the_output(family) if problem.given.get("output_nm") else family


class Space:
    """Sizes × pairs of wheels that give the speed × lengths that suit the centres."""

    def __init__(self, problem: Problem, family: Family) -> None:
        tick()
        self.problem = problem
        self.family = family = posed(problem, family)
        self.catalogue = family.catalogue(problem.given)
        choice = problem.choice
        self.duty = family.sheet({**problem.given, **(choice.parts if choice else {})})
        self.sizes = self._sizes()
        self._lengths = self.catalogue.lengths
        if choice and choice.length:
            self._lengths = Lists([[choice.length]] * len(self.catalogue.rows))
        is_aimed = self.duty["centre_target_mm"] or self.duty["wanted_pitches"]
        self.one_length = bool(is_aimed or (choice and choice.length) or problem.assumes_centres)

    @cached_property
    def inference(self) -> Run:
        return self.family.infer(self.problem.given)

    @property
    def ruled_out(self) -> Verdict | None:
        """The rule by which the duty alone excludes this family."""
        levels = self.family.rules.limit_levels
        if not any(rule.broken(self.duty) for rule in levels if levels[rule] is Level.DUTY):
            return None
        return next(v for v in self.inference.verdicts if v.status == "fail")

    def duty_figures(self) -> dict[str, Any]:
        levels = self.family.rules.levels
        return {name: self.duty[name] for name, level in levels.items() if level is Level.DUTY}

    def _sizes(self) -> Sheet:
        columns, variant = self.catalogue.sizes, self.family.variant
        choice = self.problem.choice or Choice()
        rows = self.catalogue.offered(self.problem.given["series"])
        if self.problem.first_series:
            rows = rows | self.catalogue.offered(None)
        if choice.designation:
            rows = columns["designation"] == choice.designation
        elif choice.section:
            rows = columns["section"] == choice.section
        if choice.strands:
            rows = rows & (columns["strands"] == choice.strands)
        if choice.variant:
            off = np.where(rows, abs(columns[variant] - choice.variant), np.inf)
            rows = np.arange(len(off)) == off.argmin() if choice.designation else off <= 0.11
            if off.min() > 0.11:  # it is not stock, and the nearest that is stands in
                columns = columns | {variant: np.full(len(rows), float(choice.variant))}
        self._columns = columns
        return self._sheet_of(rows)

    def _sheet_of(self, rows: Rows) -> Sheet:
        return self.duty.extend(slice(None), **{k: v[rows] for k, v in self._columns.items()})

    def without_barred_sizes(self) -> Self:
        """For a search that counts no rejections."""
        barred = np.zeros(len(self.sizes), bool)
        for rule, level in self.family.rules.limit_levels.items():
            if level <= Level.SIZE:
                barred |= rule.broken(self.sizes)
        if barred.any():
            self.sizes = self._sheet_of(self.sizes["size"][~barred])
        return self

    def pairs(self, reductions: tuple[float, float] | None = None) -> Sheet:
        """The pairs of wheels with a ratio in this range, or else that give the speed wanted."""
        size, choice, stock = self.sizes["size"], self.problem.choice, self.catalogue.wheels
        kept_driver, kept_driven = (choice and choice.wheels) or (None, None)
        rows = np.arange(len(size))
        driver, driven = (np.full(len(size), kept, float) for kept in (kept_driver, kept_driven))
        if not (kept_driver and kept_driven):
            least, most = (r * self.duty["grip"] for r in reductions or self.problem.reductions)

            def mates(size: Rows, wheel: Num, least: float, most: float) -> tuple[Rows, Rows]:
                over = self.catalogue.over_wheel[size]
                low, high = (wheel + over) * least - over, (wheel + over) * most - over
                return spread(*stock.span(size, low, high))

            if kept_driven:
                rows, places = mates(size, driven, 1 / most, 1 / least)
                driver, driven = stock.values[places], driven[rows]
            else:
                if not kept_driver:
                    rows, places = spread(stock.starts[size], stock.stops[size])
                    driver = stock.values[places]
                of_driver, places = mates(size[rows], driver, least, most)
                rows, driver, driven = rows[of_driver], driver[of_driver], stock.values[places]
        wheel = self.family.wheel
        return self.sizes.extend(rows, **{f"driver_{wheel}": driver, f"driven_{wheel}": driven})

    def span(self, pairs: Sheet, *, free: bool = False) -> tuple[NDArray[Any], NDArray[Any]]:
        """For each pair, the range of stock lengths to try.

        They are those within the user's centres, or with none (or `free`) the usual ones. Where
        there is no such length, the two on either side stand in, so that a rule takes the blame.
        """
        if not free and (start := pairs.cached("first_length")) is not None:
            return start, pairs.cached("after_last_length")
        size, touching = pairs["size"], pairs["touching_mm"]
        low, high = pairs["centre_min_mm"], pairs["centre_max_mm"]
        if free or low is None:
            low, high = pairs["least_free_centre_mm"], pairs["most_free_centre_mm"]

        def length(centre_mm: Num) -> Num:
            return self.family.length_at(pairs, np.maximum(centre_mm, touching))

        start, stop = self._lengths.span(size, length(low), length(high))
        first, last = self._lengths.start(size, length(touching)), self._lengths.stops[size]
        empty = start == stop
        start, stop = np.maximum(start - empty, first), np.minimum(stop + empty, last)
        if not free:
            pairs.values.update(first_length=start, after_last_length=stop)
        return start, stop

    def counts(self, pairs: Sheet) -> NDArray[Any]:
        """How many designs each pair stands for."""
        start, stop = self.span(pairs)
        return np.asarray(np.clip(stop - start, 0, 1 if self.one_length else None))

    def portions(self, pairs: Sheet, *, free: bool = False) -> Iterator[Sheet]:
        """The pairs in runs, each of which has few enough lengths to hold in memory."""
        start, stop = self.span(pairs, free=free)
        portion = np.cumsum(np.maximum(stop - start, 0)) // ROWS_AT_ONCE
        if not portion.any():
            yield pairs
            return
        for rows in np.split(np.arange(len(pairs)), np.flatnonzero(np.diff(portion)) + 1):
            yield pairs.keep(rows)

    def _at(self, pairs: Sheet, rows: Rows, places: Rows, *, free: bool = False) -> Sheet:
        lengths = self._lengths.values[places]
        to_order = self.family.joined_to_order and self._lengths is self.catalogue.lengths
        if to_order and not free and self.duty["centre_min_mm"] is not None:
            lengths = self._cut(pairs, rows, lengths)
        return pairs.extend(rows, **{self.family.length: lengths})

    def _cut(self, pairs: Sheet, rows: Rows, lengths: NDArray[Any]) -> NDArray[Any]:
        """Lengths made to order: moved, in whole millimetres, to suit the user's centres."""

        def length(name: str) -> Num:
            centre_mm = np.where(pairs[name] > pairs["touching_mm"], pairs[name], np.nan)
            return np.asarray(self.family.length_at(pairs, centre_mm))[rows]

        if self.duty["centre_target_mm"]:
            exact = np.ceil(length("centre_target_mm"))
            lengths = np.where(abs(lengths - exact) <= 0.02 * exact + 10, exact, lengths)
        lengths = np.fmax(lengths, np.ceil(length("centre_min_mm")))
        return np.asarray(np.fmin(lengths, np.floor(length("centre_max_mm"))))

    def every_length(self, pairs: Sheet, *, free: bool = False) -> Sheet:
        tick()
        start, stop = self.span(pairs, free=free)
        stop = np.maximum(start, stop)
        if (count := (stop - start).sum()) > MOST_DESIGNS:
            raise too_large(count)
        return self._at(pairs, *spread(start, stop), free=free)

    def designs(self, pairs: Sheet) -> Sheet:
        """The designs on these pairs. For one centre distance: the nearest length that fits."""
        designs = self.every_length(pairs)
        target = designs["aim_mm"]
        if self.problem.assumes_centres:
            target = (designs["least_free_centre_mm"] + designs["most_free_centre_mm"]) / 2
        if target is None:
            return designs
        misfit = np.zeros(len(designs), bool)
        for rule in self.family.rules.limits:
            if rule.layout:
                misfit |= rule.broken(designs)
        off = abs(designs["taut_centre_mm"] - target)
        keys = [misfit, off]
        if self.duty["link_rounding"] == "up" and self.family.length == "links":
            keys.insert(1, designs["taut_centre_mm"] < target - 1e-6)
        return designs.keep(best_in_groups(designs.index, *keys))

    def shortest(self, pairs: Sheet) -> Sheet:
        """Each pair with its shortest length. Each must have one."""
        return self._at(pairs, np.arange(len(pairs)), self.span(pairs)[0])

    def longest(self, pairs: Sheet) -> Sheet:
        return self._at(pairs, np.arange(len(pairs)), self.span(pairs)[1] - 1)


def best_in_groups(groups: NDArray[Any], *keys: NDArray[Any]) -> NDArray[Any]:
    """For each group, the row that is least by the keys in turn, and then the first."""
    rows = np.arange(len(groups))
    for key in (*keys, rows):
        group, values = groups[rows], np.fmin(key[rows], np.inf)
        least = np.full(group.max(initial=0) + 1, np.inf)
        np.minimum.at(least, group, values)
        rows = rows[values == least[group]]
    return rows


def front_of(cost: NDArray[Any], worse: NDArray[Any]) -> NDArray[Any]:
    """By rising cost, the rows that have less of `worse` than every cheaper one."""
    order = np.lexsort((worse, cost))
    best = np.minimum.accumulate(worse[order])
    return order[np.diff(best, prepend=np.inf) < 0]
