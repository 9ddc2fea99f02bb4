"""The search, held to a drive that the user names."""

from dataclasses import replace

import numpy as np

from expert.consultation import Setup, check_pitches
from expert.inputs.choice import choice_of
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.results import Design
from knowledge import registry
from knowledge.errors import InputError
from knowledge.messages import _
from optimizer.problem import Choice, Problem
from optimizer.ranking import Entry
from optimizer.search import search_all
from optimizer.space import ANY_RATIO, Space
from optimizer.why.misses import best_or_nearest, variants_of

BELTING = {
    "belts": ("belts", "belts"),
    "ribs": ("ribs", "ribs"),
    "belt_width_mm": ("width_mm", "width"),
}
"""By a family's variant: the field of a drive that gives it, and its option."""


def held_to(setup: Setup, drive: Drive, duty: Duty, *, whole: bool = False) -> Problem:
    """The search among the designs that match `drive`; with `whole`, for just that drive."""
    given = setup.given(duty)
    family, choice = choice_of(drive, given)
    check_pitches(duty, [family])
    problem = Problem(given, (family,), setup.options.rank, 1, choice, setup.prices)
    return problem.as_it_stands() if whole else problem


def with_least_belting(problem: Problem) -> Problem:
    """With the fewest belts or ribs, or the least width, if the choice names none."""
    assert problem.choice is not None
    if not problem.families[0].variant or problem.choice.variant:
        return problem
    return replace(problem, choice=problem.choice._replace(variant=variants_of(problem)[0]))


def with_shortest_belt(problem: Problem) -> Problem:
    """Where a range of centres leaves its length open. A shorter belt is rated for less."""
    (family,), given, choice = problem.families, problem.given, problem.choice
    assert choice is not None
    is_a_range = given["centre_min_mm"] and not given["centre_target_mm"]
    if choice.length or family.length != "length_mm" or not is_a_range:
        return problem
    space = Space(problem, family)
    designs = space.every_length(space.pairs())
    centres_mm = designs.column("centre_mm")
    fits = (centres_mm >= given["centre_min_mm"]) & (centres_mm <= given["centre_max_mm"])
    if not fits.any():
        return problem
    shortest_mm = float(designs.column("length_mm")[fits].min())
    return replace(problem, choice=choice._replace(length=shortest_mm))


def chosen_parts(setup: Setup, drive: Drive, problem: Problem) -> tuple[str, ...]:
    """By their options: the parts that the user left out, and that bear on what it carries.

    One figure for the centres stands for the length. A range leaves it to be chosen.
    """
    family, choice = choice_of(drive, setup.given(Duty()))
    parts = [BELTING[family.variant][1]] if family.variant and not choice.variant else []
    given = problem.given
    has_range = given["centre_min_mm"] or given["least_wanted_pitches"]
    if has_range and not (choice.length or given["centre_target_mm"] or given["wanted_pitches"]):
        parts.append(family.length.removesuffix("_mm"))
    return tuple(parts)


def nearest(setup: Setup, problem: Problem) -> Entry:
    """The best design that matches the choice, or the nearest miss; an error if none can exist."""
    (search,) = search_all(problem)
    choice, family = problem.choice, search.space.family
    assert choice is not None
    pairs = search.pairs if len(search.pairs) else search.space.pairs(ANY_RATIO)
    if not len(pairs):
        raise InputError(
            "size", _("{size} has no such stock wheels. Name the wheels.", size=choice.designation)
        )
    touching_mm = float(pairs.column("touching_mm").min())
    longest_mm = problem.given["centre_max_mm"]
    if choice.both_wheels and longest_mm and longest_mm < touching_mm:
        refusal = _(
            "{wanted_mm} is impossible: the wheels overlap at centres under {touching_mm}. "
            "Give longer centres.",
            wanted_mm=problem.given["centre_target_mm"] or longest_mm,
            touching_mm=touching_mm,
        )
        raise InputError("centre", refusal)
    if entry := best_or_nearest(search):
        return entry
    shortest = int(np.min(family.length_at(pairs, pairs["touching_mm"]))) + 1
    least = setup.units.quantity(family.rules, family.length, float(shortest))
    refusal = _(
        "no stock length is enough: the wheels overlap at centres under {touching_mm}. "
        "Give at least {least}.",
        touching_mm=touching_mm,
        least=least,
    )
    if choice.length:
        refusal = _(
            "{length:g} is too short: the wheels overlap at centres under {touching_mm}. "
            "Give at least {least}.",
            length=choice.length,
            touching_mm=touching_mm,
            least=least,
        )
    raise InputError(family.length.removesuffix("_mm"), refusal)


def judged_again(setup: Setup, duty: Duty, design: Design) -> Design | None:
    """The same parts under other options; None if those know no such size."""
    family = registry.family(design.type)
    problem = Problem(setup.given(duty), (family,), choice=Choice.of(family, design.figures))
    if design.designation not in family.catalogue(problem.given).designations:
        return None
    (search,) = search_all(problem.as_it_stands())
    entry = best_or_nearest(search) if len(search.pairs) else None
    return setup.drive([entry]) if entry else None
