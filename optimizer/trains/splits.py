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
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from knowledge.declare import value_of
from knowledge.family import Family
from knowledge.machine.load import fastest_rpm
from knowledge.machine.shafts import shaft_power_kw
from optimizer.problem import Problem
from optimizer.space import Space
from optimizer.trains.score import Scoring
from optimizer.trains.stage import StageDesigns, best_by_ratio
from optimizer.trains.whole import has_limits_on_the_whole, passes_as_a_whole

BAND = 0.04
"""The least width of a band of speeds, as a natural logarithm."""
MOST_BAND_WORK = 150
MOST_SPLIT_WORK = 130
"""In small searches. Splits get half as much again while none has given a train."""
_MOST_COMBINED = 400_000
_MOST_LISTED = 5000
_UNLIMITED_RATIO = 30
_WORK_A_SPLIT = 0.02
"""What it takes to try a split whose stages have all been searched before."""
_OF_THE_FIRST_STAGE = (
    "crossed",
    "driver_shaft_mm",
    "on_motor",
    "radial_load_n",
    "least_classical_mm",
    "least_narrow_mm",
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


class _Stages(NamedTuple):
    """What one stage can be: a row for each family and ratio."""

    families: NDArray[Any]
    """Their places in the problem's families."""
    reductions: NDArray[Any]
    scores: NDArray[Any]


class _Beginnings(NamedTuple):
    """Trains without their last stage: a row for each, and a column for each of its stages."""

    families: NDArray[Any]
    reductions: NDArray[Any]
    scores: NDArray[Any]
    """One for each row: the least that its stages can score together."""


class _Split(NamedTuple):
    bound: float
    """The least that a train can score which begins with these stages."""
    families: list[int]
    reductions: list[float]


class _Range(NamedTuple):
    least: float
    most: float


def stage_problem(
    problem: Problem, stage: int, speed_rpm: float | None, power_kw: float | None
) -> Problem:
    """The duty of one stage. The output speed and each shaft concern only the stage at that end.

    Only the first stage is crossed, as a second reversal would undo it.
    """
    changes: dict[str, Any] = {"speed_rpm": speed_rpm, "power_kw": power_kw, "output_nm": None}
    if problem.stages > 1 and (own_rules := problem.given.get("own_rules")):
        changes["own_rules"] = tuple(rule for rule in own_rules if not rule.of_the_whole)
    if (peak_nm := problem.given.get("peak_torque_nm")) and speed_rpm:
        changes["peak_torque_nm"] = peak_nm * problem.given["speed_rpm"] / speed_rpm
    if stage > 0:
        changes |= dict.fromkeys(_OF_THE_FIRST_STAGE)
    if stage < problem.stages - 1:
        changes |= {"wanted_rpm": None, "driven_shaft_mm": None, "drum_mm": None}
    return replace(problem.changed(changes), yardsticks=problem.yardsticks[stage:])


def least_left_kw(problem: Problem, families: Iterable[Family], power_kw: float) -> float:
    """The least that a stage of one of these families can leave of a power."""
    given = {**problem.given, "power_kw": power_kw}
    efficiencies = [family.sheet(given)["least_efficiency_pct"] for family in families]
    return power_kw * float(min(efficiencies, default=100)) / 100


def first_shaft_kw(problem: Problem) -> float:
    """The power that a train is sought for. For a load at its output, no train needs more."""
    given = problem.given
    if not given.get("output_nm"):
        return float(given["power_kw"])
    fastest = fastest_rpm(given["wanted_rpm"], given["speed_tolerance_pct"])
    power_kw = float(shaft_power_kw(given["output_nm"], fastest))
    for _stage in range(problem.stages):
        power_kw *= power_kw / least_left_kw(problem, problem.families, power_kw)
    return max(power_kw, given["stated_kw"] or 0)


def _reach(problem: Problem, within: float | None) -> _Range:
    """The ratios that one stage may have. All stages slow the shaft, or all speed it up."""
    steepest = max(
        value_of(rule.at_most, problem.given) or _UNLIMITED_RATIO
        for family in problem.families
        for rule in family.rules.limits
        if rule.quantity == "ratio"
    )
    least, most = problem.reductions
    reach = _Range(1, steepest) if least * most >= 1 else _Range(1 / steepest, 1)
    if not within:
        return reach
    even = (least * most) ** (0.5 / problem.stages)
    return _Range(max(reach.least, even / within), min(reach.most, even * within))


class Splits:
    """One search for trains. `trains` runs it; then `ceiling` and `bound` say how it ended."""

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
        self.ceiling = ceiling
        """The score to beat, which falls with each train that is found."""
        self.effort = effort
        self.work = 0.0
        self._widths = dict.fromkeys(range(1, problem.stages), BAND)
        self.problem = problem
        self.scoring, self.combine = scoring, scoring.combine
        self.last = problem.stages - 1
        self.speed, self.power = problem.given["speed_rpm"], first_shaft_kw(problem)
        self._least_kw = [self.power]
        """The least power that each stage can get, as far as those before it are known."""
        self.bound = math.inf
        """No train that was left unworked scores less than this."""
        least, most = problem.reductions
        self._output_rpm = _Range(self.speed / most, self.speed / least)
        self._reach = _reach(problem, within)
        self._is_hard = ceiling == math.inf and not within
        """No train is known, not even among the even splits."""
        self._last_families = problem.families
        self._unlisted = math.inf
        """The least bound of the splits for which there was no room in the list."""
        self._bands: dict[int, dict[int, _Stages]] = {stage: {} for stage in self._widths}
        """By stage, and then by the band of its driver's speed."""
        self._arcs: dict[tuple[Shaft, Family, float | None], list[Arc]] = {}

    def _ratios(self, stage: int, slowest: float, fastest: float) -> _Range:
        """The ratios from which the remaining stages can still reach the output speed."""
        (gentlest, steepest), left = self._reach, self.last - stage
        least = slowest / self._output_rpm.most / steepest**left
        most = fastest / self._output_rpm.least / gentlest**left
        return _Range(max(least, gentlest), min(most, steepest))

    def _search(
        self, problem: Problem, family: Family, ratios: _Range, by: str = "reduction"
    ) -> StageDesigns:
        designs = best_by_ratio(Space(problem, family), ratios, self.scoring, self.ceiling, by)
        self.work += designs.work
        return designs

    def _stages(self, problem: Problem, ratios: _Range) -> _Stages:
        families = problem.families if ratios.least <= ratios.most else ()
        by_family = [self._search(problem, family, ratios) for family in families]
        numbers = np.array([self.problem.families.index(family) for family in families], int)
        return _Stages(
            np.repeat(numbers, [len(designs.scores) for designs in by_family]),
            np.concatenate([[], *(designs.reductions for designs in by_family)]),
            np.concatenate([[], *(designs.scores for designs in by_family)]),
        )

    def _band(self, stage: int, band: int) -> _Stages:
        """What a stage can be at the lowest speed and lowest torque of a band."""
        if band not in self._bands[stage]:
            width = self._widths[stage]
            slowest, fastest = math.exp(band * width), math.exp((band + 1) * width)
            power = self._least_kw[stage] * slowest / fastest
            easiest = stage_problem(self.problem, stage, slowest, power)
            if stage == self.last:
                easiest = replace(easiest, families=self._last_families)
            ratios = self._ratios(stage, slowest, fastest)
            self._bands[stage][band] = self._stages(
                easiest.changed(dict.fromkeys(_NOT_IN_BOUNDS)), ratios
            )
        return self._bands[stage][band]

    def _pass_on(self, candidates: Iterable[_Stages]) -> None:
        """Only the families that can serve a stage have a say in what it loses."""
        numbers = {number for stages in candidates for number in stages.families.tolist()}
        families = [self.problem.families[number] for number in numbers]
        self._least_kw.append(least_left_kw(self.problem, families, self._least_kw[-1]))

    def _band_of(self, stage: int, speeds: NDArray[Any]) -> NDArray[Any]:
        return np.asarray(np.floor(np.log(speeds) / self._widths[stage]), np.int16)

    def _by_band(self, stage: int, speeds: NDArray[Any]) -> Iterator[tuple[NDArray[Any], _Stages]]:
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
        span = math.log(self._reach.most / self._reach.least)
        of_last = 2 * len(self.problem.families) + work_a_band / 8
        for stage in self._widths:
            work = span * (of_last + work_a_band * (stage < self.last))
            self._widths[stage] = max(BAND, work / (self.effort * MOST_BAND_WORK))

    def _narrow_last_bands(self) -> None:
        """Only the families that the wide bands hold can end a train, so only they are searched."""
        wide = self._bands[self.last].values()
        numbers = sorted({number for stages in wide for number in stages.families.tolist()})
        self._last_families = tuple(self.problem.families[number] for number in numbers)
        self._widths[self.last], self._bands[self.last] = BAND, {}

    def _last_bound(self, speeds: NDArray[Any]) -> NDArray[Any]:
        """The least that the last stage can score, for each speed of its driver."""
        bounds = np.full(len(speeds), np.inf)
        for rows, stages in self._by_band(self.last, speeds):
            # Each ratio serves a range of speeds. Between two ends of ranges, the least is one.
            starts = stages.reductions * self._output_rpm.least * (1 - 1e-9)
            stops = stages.reductions * self._output_rpm.most * (1 + 1e-9)
            edges = np.sort(np.concatenate([starts, stops]))[:, None]
            serves = (starts <= edges) & (edges < stops)
            least = np.where(serves, stages.scores, np.inf).min(axis=1, initial=np.inf)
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

    def _with_middle(self, first: _Stages) -> _Beginnings:
        """The likeliest pairs of a first and a middle stage."""
        by_band = [_Beginnings(np.empty((0, 2), int), np.empty((0, 2)), np.empty(0))]
        speeds = self.speed / first.reductions
        middles_by_band = list(self._by_band(1, speeds))
        self._pass_on(middle for _rows, middle in middles_by_band)
        for rows, middle in middles_by_band:
            slowest, fastest = speeds[rows].min(), speeds[rows].max()
            of_last = self._least_of_last(slowest / middle.reductions, fastest / middle.reductions)
            onward = self.combine(middle.scores, of_last)
            hopeful = np.flatnonzero(onward < self.ceiling)
            bounds = self.combine(first.scores[rows, None], onward[None, hopeful]).ravel()
            quota = _MOST_COMBINED * len(rows) // len(speeds) + 1
            of_rows, of_hopeful = np.divmod(self._likeliest(bounds, quota), max(len(hopeful), 1))
            firsts, middles = rows[of_rows], hopeful[of_hopeful]
            by_band.append(
                _Beginnings(
                    np.column_stack([first.families[firsts], middle.families[middles]]),
                    np.column_stack([first.reductions[firsts], middle.reductions[middles]]),
                    self.combine(first.scores[firsts], middle.scores[middles]),
                )
            )
        return _Beginnings(*map(np.concatenate, zip(*by_band, strict=True)))

    def _likeliest(self, bounds: NDArray[Any], quota: int) -> NDArray[Any]:
        """The places of the bounds under the ceiling; of too many, just the least `quota`."""
        hopeful = np.flatnonzero(bounds < self.ceiling)
        if len(hopeful) <= quota:
            return hopeful
        order = np.argpartition(bounds, quota)
        self._unlisted = min(self._unlisted, bounds[order[quota]])
        return order[:quota]

    def _beginnings(self) -> _Beginnings:
        duty = stage_problem(self.problem, 0, self.speed, self.power)
        first = self._stages(duty, self._ratios(0, self.speed, self.speed))
        self._pass_on([first])
        if len(first.scores):
            self._widen_bands(self.work)
        if self.last > 1:
            return self._with_middle(first)
        return _Beginnings(first.families[:, None], first.reductions[:, None], first.scores)

    def _ordered(self) -> Iterator[_Split]:
        """Each choice of all stages but the last, the least bound first."""
        beginnings = self._beginnings()
        speeds = self.speed / beginnings.reductions.prod(axis=1)
        of_last = self._last_bound(speeds)
        if self._is_hard and self._widths[self.last] > BAND:
            self._narrow_last_bands()
            hopeful = of_last < math.inf
            of_last[hopeful] = self._last_bound(speeds[hopeful])
        bounds = self.combine(beginnings.scores, of_last)
        order = np.argsort(bounds, kind="stable")
        if len(order) > _MOST_LISTED:
            self._unlisted = min(self._unlisted, bounds[order[_MOST_LISTED]])
        families, reductions = beginnings.families, beginnings.reductions
        return (
            _Split(bounds[row], families[row].tolist(), reductions[row].tolist())
            for row in order[:_MOST_LISTED]
        )

    def _onward(self, start: Shaft, family: Family, ratio: float) -> list[Arc]:
        """The best stage of this family and ratio; then any that leaves the next less to carry."""
        if (start, family, ratio) not in self._arcs:
            duty = stage_problem(self.problem, *start)
            designs = self._search(duty, family, _Range(ratio, ratio), by="efficiency_pct")
            arcs, least_kw = [], math.inf
            for row in np.argsort(designs.scores, kind="stable").tolist():
                left_kw = start.power_kw * float(designs.sheet.column("efficiency_pct")[row]) / 100
                if left_kw < least_kw:
                    least_kw = left_kw
                    end = Shaft(start.stage + 1, start.speed_rpm / ratio, left_kw)
                    arcs.append(Arc(start, end, float(designs.scores[row]), designs, row))
            self._arcs[start, family, ratio] = arcs
        return self._arcs[start, family, ratio]

    def _ending(self, start: Shaft, family: Family) -> Arc | None:
        """The best last stage of this family."""
        if (start, family, None) not in self._arcs:
            ratios = self._ratios(start.stage, start.speed_rpm, start.speed_rpm)
            designs = self._search(stage_problem(self.problem, *start), family, ratios)
            self._arcs[start, family, None] = [
                Arc(start, None, float(designs.scores[row]), designs, row)
                for row in np.argsort(designs.scores, kind="stable")[:1].tolist()
            ]
        return next(iter(self._arcs[start, family, None]), None)

    def _worked(self, split: _Split, path: list[Arc], shaft: Shaft) -> Iterator[list[Arc]]:
        """The trains that begin so and may be worth having, worked exactly."""
        if shaft.stage == self.last:
            if last := self._last_arc(shaft, self.total(path)):
                yield [*path, last]
            return
        family = self.problem.families[split.families[shaft.stage]]
        for arc in self._onward(shaft, family, split.reductions[shaft.stage]):
            assert arc.end is not None
            yield from self._worked(split, [*path, arc], arc.end)

    def _last_arc(self, shaft: Shaft, score_so_far: float) -> Arc | None:
        """Families are tried in the order of their bounds, for as long as one could do better."""
        band = self._band(self.last, int(self._band_of(self.last, np.array(shaft.speed_rpm))))
        numbers = set(band.families.tolist())
        bounds = {number: band.scores[band.families == number].min() for number in numbers}
        best = None
        for number in sorted(bounds, key=bounds.__getitem__):
            if self.combine(score_so_far, bounds[number]) >= self.ceiling:
                break
            if best and best.score <= bounds[number]:
                break
            arc = self._ending(shaft, self.problem.families[number])
            if arc and (best is None or arc.score < best.score):
                best = arc
        return best

    def total(self, path: list[Arc]) -> float:
        return float(self.combine.reduce([arc.score for arc in path]))

    def _passes_as_a_whole(self, path: list[Arc]) -> bool:
        if not has_limits_on_the_whole(self.problem):
            return True
        self.work += _WORK_A_SPLIT
        return passes_as_a_whole(self.problem, [arc.designs.entry(arc.row) for arc in path])

    def trains(self) -> Iterator[list[Arc]]:
        """Exact trains, each better than the last, for as long as a split's bound is lower."""
        splits = self._ordered()
        work_before = self.work
        for split in splits:
            budget = self.effort * MOST_SPLIT_WORK * (1 if self.ceiling < math.inf else 1.5)
            if split.bound >= self.ceiling - 1e-9 or self.work - work_before > budget:
                self.bound = float(min(split.bound, self._unlisted))
                return
            self.work += _WORK_A_SPLIT
            for path in self._worked(split, [], Shaft(0, self.speed, self.power)):
                if self.total(path) < self.ceiling and self._passes_as_a_whole(path):
                    self.ceiling = self.total(path)
                    yield path
        self.bound = float(self._unlisted)
