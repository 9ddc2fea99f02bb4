"""When nothing fits: why not, and what would."""

from collections.abc import Sequence

from optimizer.advice import Advice
from optimizer.search import search_all
from optimizer.trains.splits import first_shaft_kw, least_left_kw, stage_problem
from optimizer.why.conflicts import Conflict, conflict_in
from optimizer.why.relaxations import Relaxation, relaxations


def conflicts(advice: Advice) -> list[Conflict]:
    """For a train, those of the slowest stage that fails when the ratio is split evenly."""
    problem = advice.problem
    searches = advice.searches
    if problem.stages > 1:
        given = problem.given
        step = (given["speed_rpm"] / given["wanted_rpm"]) ** (1 / problem.stages)
        powers_kw = [first_shaft_kw(problem)]
        while len(powers_kw) < problem.stages:
            powers_kw.append(least_left_kw(problem, problem.families, powers_kw[-1]))
        for stage in sorted(range(problem.stages), reverse=step > 1):
            speed, power = given["speed_rpm"] / step**stage, powers_kw[stage]
            even = stage_problem(problem, stage, speed, power).changed({"wanted_rpm": speed / step})
            of_stage = search_all(even)
            if not any(len(search.feasible) for search in of_stage):
                searches = of_stage
                break
    return [conflict_in(search.space) for search in searches]


def ways_out(advice: Advice, explained: Sequence[Conflict]) -> list[Relaxation]:
    blamed = [rule for conflict in explained for rule in conflict.rules]
    return relaxations(advice.problem, blamed, add_stage=not advice.tried_more_stages)
