"""The ways to split a ratio between stages, tried in the order of their lower bounds.

What a stage can be depends on the exact speed that the stages before it give, and there are
thousands of those. So later stages are first searched once for each narrow band of speeds, at
the band's lowest speed and lowest torque. No rule is harder to meet there, so each split gets
a lower bound. Splits are then worked exactly, until the next bound is no better than a train
already found.

Work is counted, not timed, so that every run gives the same answer. Where there is too much, the
bands are widened and fewer splits are worked, and the bound says how much may have been missed.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from knowledge.declare import value_of
from knowledge.family import Family
from optimizer.problem import Problem
from optimizer.space import Space
from optimizer.trains.score import Scoring
from optimizer.trains.stage import StageDesigns, best_by_ratio

BAND = 0.04
"""The least width of a band of speeds, as a natural logarithm."""
MOST_BAND_WORK = 150
MOST_SPLIT_WORK = 130
"""In small searches. Splits get half as much again while none has given a train."""
_MOST_COMBINED = 400_000
_MOST_LISTED = 5000
_UNLIMITED_RATIO = 30
_OF_THE_FIRST_STAGE = (
    "crossed",
    "driver_shaft_mm",
    "on_motor",
    "radial_load_n",
    "least_classical_mm",
)
_NOT_IN_BOUNDS = ("wanted_rpm", "advised_min_belt_speed_m_s", "own_rules")
"""These may be harder to meet at a lower speed."""


class Shaft(NamedTuple):
    stage: int
    """The one that it drives, counted from 0."""
    speed_rpm: float
    power_kw: float


class Arc(NamedTuple):
    """A stage, worked exactly: it leads from one shaft to the next."""

    start: Shaft
    end: Shaft | None
    """None for the last stage."""
    score: float
    designs: StageDesigns
    row: int


class _Ways(NamedTuple):
    """Stages of all families, side by side."""

    families: NDArray[Any]
    reductions: NDArray[Any]
    scores: NDArray[Any]


def stage_problem(problem: Problem, stage: int, speed_rpm: float, power_kw: float) -> Problem:
    """The duty of one stage. The output speed and each shaft concern only the stage at that end.

    Only the first stage is crossed, as a second reversal would undo it.
    """
    changes: dict[str, Any] = {"speed_rpm": speed_rpm, "power_kw": power_kw}
    if stage > 0:
        changes |= dict.fromkeys(_OF_THE_FIRST_STAGE)
    if stage < problem.stages - 1:
        changes |= {"wanted_rpm": None, "driven_shaft_mm": None, "drum_mm": None}
    return problem.changed(changes)


class Splits:
    def __init__(
        self,
        problem: Problem,
        scoring: Scoring,
        *,
        within: float | None = None,
        ceiling: float = math.inf,
        effort: float = 1,
    ) -> None:
        """With `within`, only splits whose ratios all lie within that factor of an even one.

        Only trains that score under `ceiling` are sought, with this share of the usual `effort`.
        """
        self.ceiling, self.effort = ceiling, effort
        self.work = 0.0
        self._widths = dict.fromkeys(range(1, problem.stages), BAND)
        self.problem = problem
        self.scoring, self.combine = scoring, scoring.combine
        self.last = problem.stages - 1
        self.speed, self.power = problem.given["speed_rpm"], problem.given["power_kw"]
        self.bound = math.inf
        """No train that was left unworked scores less than this."""
        least, most = problem.reductions
        self._outputs = self.speed / most, self.speed / least
        steepest = max(
            value_of(rule.at_most, problem.given) or _UNLIMITED_RATIO
            for family in problem.families
            for rule in family.rules.limits
            if rule.quantity == "ratio"
        )
        self._reach: tuple[float, float] = (1, steepest) if least * most >= 1 else (1 / steepest, 1)
        if within:
            even = (least * most) ** (0.5 / problem.stages)
            self._reach = max(self._reach[0], even / within), min(self._reach[1], even * within)
        self._is_hard = ceiling == math.inf and not within
        """No train is known, not even among the even splits."""
        self._last_families = problem.families
        self._unlisted = math.inf
        self._bands: dict[tuple[int, int], _Ways] = {}
        self._arcs: dict[tuple[Any, ...], Arc | None] = {}

    def _range(self, stage: int, slowest: float, fastest: float) -> tuple[float, float]:
        """The ratios from which the remaining stages can still reach the output speed."""
        (gentlest, steepest), left = self._reach, self.last - stage
        least = slowest / self._outputs[1] / steepest**left
        most = fastest / self._outputs[0] / gentlest**left
        return max(least, gentlest), min(most, steepest)

    def _search(
        self, problem: Problem, family: Family, ratios: tuple[float, float]
    ) -> StageDesigns:
        found = best_by_ratio(Space(problem, family), ratios, self.scoring, self.ceiling)
        self.work += found.work
        return found

    def _ways(self, problem: Problem, ratios: tuple[float, float]) -> _Ways:
        families = problem.families if ratios[0] <= ratios[1] else ()
        found = [self._search(problem, family, ratios) for family in families]
        numbers = np.array([self.problem.families.index(family) for family in families], int)
        return _Ways(
            np.repeat(numbers, [len(each.scores) for each in found]),
            np.concatenate([[], *(each.reductions for each in found)]),
            np.concatenate([[], *(each.scores for each in found)]),
        )

    def _band(self, stage: int, band: int) -> _Ways:
        if (stage, band) not in self._bands:
            width = self._widths[stage]
            slowest, fastest = math.exp(band * width), math.exp((band + 1) * width)
            losses = min(family.efficiency for family in self.problem.families) ** stage
            power = self.power * losses * slowest / fastest
            easiest = stage_problem(self.problem, stage, slowest, power)
            if stage == self.last:
                easiest = replace(easiest, families=self._last_families)
            ratios = self._range(stage, slowest, fastest)
            self._bands[stage, band] = self._ways(
                easiest.changed(dict.fromkeys(_NOT_IN_BOUNDS)), ratios
            )
        return self._bands[stage, band]

    def _band_of(self, stage: int, speeds: NDArray[Any]) -> NDArray[Any]:
        return np.asarray(np.floor(np.log(speeds) / self._widths[stage]), np.int16)

    def _by_band(self, stage: int, speeds: NDArray[Any]) -> Iterator[tuple[NDArray[Any], _Ways]]:
        bands = self._band_of(stage, speeds)
        order = np.argsort(bands, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(bands[order])) + 1):
            if len(rows):
                yield rows, self._band(stage, int(bands[rows[0]]))

    def _widen_bands(self, work_a_band: float) -> None:
        """A middle stage's bands each cost about as much as the first stage.

        The last stage's hold few ratios and cost less, so they stay narrower. It is mostly the
        last stage that cannot be had, and narrow bands show so before any split is worked.
        """
        span = math.log(self._reach[1] / self._reach[0])
        of_last = 2 * len(self.problem.families) + work_a_band / 8
        for stage in self._widths:
            work = span * (of_last + work_a_band * (stage < self.last))
            self._widths[stage] = max(BAND, work / (self.effort * MOST_BAND_WORK))

    def _narrow_last_bands(self) -> None:
        """Only the families that the wide bands hold can end a train, so only they are searched."""
        wide = [self._bands.pop(key) for key in list(self._bands) if key[0] == self.last]
        numbers = sorted({number for ways in wide for number in ways.families.tolist()})
        self._last_families = tuple(self.problem.families[number] for number in numbers)
        self._widths[self.last] = BAND

    def _last_bound(self, speeds: NDArray[Any]) -> NDArray[Any]:
        """The least that the last stage can score, for each speed of its driver."""
        bounds = np.full(len(speeds), np.inf)
        for rows, ways in self._by_band(self.last, speeds):
            starts = ways.reductions * self._outputs[0] * (1 - 1e-9)
            stops = ways.reductions * self._outputs[1] * (1 + 1e-9)
            edges = np.sort(np.concatenate([starts, stops]))[:, None]
            serves = (starts <= edges) & (edges < stops)
            least = np.where(serves, ways.scores, np.inf).min(axis=1, initial=np.inf)
            bounds[rows] = np.append(np.inf, least)[np.searchsorted(edges[:, 0], speeds[rows])]
        return bounds

    def _least_of_last(self, slowest: NDArray[Any], fastest: NDArray[Any]) -> NDArray[Any]:
        """The least that the last stage can score, for each range of speeds of its driver."""
        first, last = self._band_of(self.last, slowest), self._band_of(self.last, fastest)
        least = np.full(len(first), np.inf)
        for band in range(first.min(), last.max() + 1) if len(first) else ():
            rows = (first <= band) & (band <= last)
            score = self._band(self.last, band).scores.min(initial=np.inf)
            least[rows] = np.minimum(least[rows], score)
        return least

    def _with_middle(self, first: _Ways) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
        """The likeliest pairs of a first and a middle stage: families, ratios and score."""
        parts = [(np.empty((0, 2), int), np.empty((0, 2)), np.empty(0))]
        speeds = self.speed / first.reductions
        for rows, ways in self._by_band(1, speeds):
            slowest, fastest = speeds[rows].min(), speeds[rows].max()
            of_last = self._least_of_last(slowest / ways.reductions, fastest / ways.reductions)
            onward = self.combine(ways.scores, of_last)
            hopeful = np.flatnonzero(onward < self.ceiling)
            bounds = self.combine(first.scores[rows, None], onward[None, hopeful]).ravel()
            kept = np.flatnonzero(bounds < self.ceiling)
            if len(kept) > (quota := _MOST_COMBINED * len(rows) // len(speeds) + 1):
                kept = np.argpartition(bounds, quota)[: quota + 1]
                self._unlisted, kept = min(self._unlisted, bounds[kept[-1]]), kept[:-1]
            before, now = rows[kept // max(len(hopeful), 1)], hopeful[kept % max(len(hopeful), 1)]
            parts.append((
                np.column_stack([first.families[before], ways.families[now]]),
                np.column_stack([first.reductions[before], ways.reductions[now]]),
                self.combine(first.scores[before], ways.scores[now]),
            ))  # fmt: skip
        families, ratios, scores = (np.concatenate(each) for each in zip(*parts, strict=True))
        return families, ratios, scores

    def _ordered(self) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
        """Bound, families and ratios of each choice of all stages but the last, best first."""
        first = stage_problem(self.problem, 0, self.speed, self.power)
        ways = self._ways(first, self._range(0, self.speed, self.speed))
        families, ratios, scores = ways.families[:, None], ways.reductions[:, None], ways.scores
        if len(scores):
            self._widen_bands(self.work)
        if self.last > 1:
            families, ratios, scores = self._with_middle(ways)
        speeds = self.speed / ratios.prod(axis=1)
        of_last = self._last_bound(speeds)
        if self._is_hard and self._widths[self.last] > BAND:
            self._narrow_last_bands()
            hopeful = of_last < math.inf
            of_last[hopeful] = self._last_bound(speeds[hopeful])
        bounds = self.combine(scores, of_last)
        order = np.argsort(bounds, kind="stable")
        if len(order) > _MOST_LISTED:
            self._unlisted = min(self._unlisted, bounds[order[_MOST_LISTED]])
        order = order[:_MOST_LISTED]
        return bounds[order], families[order], ratios[order]

    def _arc(self, start: Shaft, family: Family, ratio: float | None) -> Arc | None:
        """The best stage of this family and ratio; with no ratio, the best last stage."""
        if (start, family, ratio) not in self._arcs:
            stage, speed, power = start
            ratios = (ratio, ratio) if ratio else self._range(stage, speed, speed)
            found = self._search(stage_problem(self.problem, *start), family, ratios)
            end = Shaft(stage + 1, speed / ratio, power * family.efficiency) if ratio else None
            arc = None
            if len(found.scores):
                row = int(found.scores.argmin())
                arc = Arc(start, end, float(found.scores[row]), found, row)
            self._arcs[start, family, ratio] = arc
        return self._arcs[start, family, ratio]

    def _work(self, families: list[int], ratios: list[float]) -> list[Arc]:
        path: list[Arc] = []
        shaft = Shaft(0, self.speed, self.power)
        for family, ratio in zip(families, ratios, strict=True):
            arc = self._arc(shaft, self.problem.families[family], ratio)
            if arc is None or arc.end is None:
                return []
            path, shaft = [*path, arc], arc.end
        ((_, ways),) = self._by_band(self.last, np.array([shaft.speed_rpm]))
        best = None
        hopes = {n: ways.scores[ways.families == n].min() for n in set(ways.families.tolist())}
        for number, least in sorted(hopes.items(), key=lambda hope: hope[1]):
            if self.combine(self.total(path), least) >= self.ceiling or (
                best and best.score <= least
            ):
                break
            arc = self._arc(shaft, self.problem.families[number], None)
            best = arc if arc and (best is None or arc.score < best.score) else best
        return [*path, best] if best else []

    def total(self, path: list[Arc]) -> float:
        total = path[0].score
        for arc in path[1:]:
            total = self.combine(total, arc.score)
        return float(total)

    def trains(self) -> Iterator[list[Arc]]:
        """Exact trains, for as long as a split's bound is below the best of them."""
        ordered, begun = zip(*self._ordered(), strict=True), self.work
        for bound, families, ratios in ordered:
            budget = self.effort * MOST_SPLIT_WORK * (1 if self.ceiling < math.inf else 1.5)
            if bound >= self.ceiling - 1e-9 or self.work - begun > budget:
                self.bound = float(min(bound, self._unlisted))
                return
            self.work += 0.02
            if (path := self._work(families.tolist(), ratios.tolist())) and self.total(
                path
            ) < self.ceiling:
                self.ceiling = self.total(path)
                yield path
        self.bound = float(self._unlisted)
