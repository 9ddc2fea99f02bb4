"""A train for a load at its driven shaft. Its losses are known only once it has been found."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from knowledge.machine.load import at_the_driver
from knowledge.machine.shafts import shaft_power_kw
from knowledge.machine.train import share_passed_on
from knowledge.sheet import Record
from optimizer.problem import Choice, Problem
from optimizer.ranking import Entry
from optimizer.search import search_all
from optimizer.trains import Train
from optimizer.trains.splits import first_shaft_kw, stage_problem
from optimizer.trains.whole import passes_as_a_whole
from optimizer.why.misses import best_or_nearest


def for_the_load(problem: Problem, best: Callable[[Problem], Train]) -> Train:
    """It is sought at the speed wanted; and if it then fails at its own, at the fastest allowed.

    Neither search is at the very power of each train that it weighs, so none is proven the best.
    """
    for speeds in ({"speed_tolerance_pct": 0}, {}):
        power_kw = first_shaft_kw(problem.changed(speeds))
        found = best(problem.changed({"power_kw": power_kw, "output_nm": None})).stages
        if not found:
            break
        stages = at_its_own_power(problem, found)
        if all(map(_passes, stages)) and passes_as_a_whole(problem, stages):
            return Train(stages, gap=None)
    return Train([], gap=None)


def at_its_own_power(problem: Problem, stages: Sequence[Entry]) -> list[Entry]:
    """The same parts, with just the load left at the last shaft."""

    def work(power_kw: float) -> tuple[list[Entry], float]:
        worked, share = [], 1.0
        for place, stage in enumerate(stages):
            duty = stage_problem(problem, place, stage.value("speed_rpm"), share * power_kw)
            worked.append(_judged_again(duty, stage))
            share *= share_passed_on(worked[-1].value("efficiency_pct"))
        return worked, share

    load_kw = float(shaft_power_kw(problem.given["output_nm"], stages[-1].value("output_rpm")))
    return at_the_driver(load_kw, work, problem.given["stated_kw"])[0]


def _judged_again(duty: Problem, stage: Entry) -> Entry:
    (family,) = (each for each in duty.families if each.name == stage.space.family.name)
    choice = Choice.of(family, Record(stage.sheet, stage.row))._replace(
        length=stage.value(family.length)
    )
    (search,) = search_all(replace(duty, families=(family,), choice=choice))
    entry = best_or_nearest(search)
    assert entry is not None
    return entry


def _passes(stage: Entry) -> bool:
    figures = Record(stage.sheet, stage.row)
    return not any(rule.broken(figures) for rule in stage.sheet.rules.limits)
