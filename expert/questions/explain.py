"""`explain`: why a drive that the user names is not the winner."""

import math
from dataclasses import replace
from typing import NamedTuple

from expert.advising.judging import chosen_parts, nearest
from expert.check_result import Check
from expert.consultation import Setup
from expert.inputs.choice import choice_of
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.options import Options
from expert.questions.question import Question, Takes, all_options
from expert.results import Design, Reason, Relaxation, Worded
from expert.unused import by_a_search
from expert.wording import tables, views
from expert.wording.context import load_notes, notes
from expert.wording.reasons import lost_on, named, reasons_of, relaxation_of
from expert.wording.view import Style, View, toned
from knowledge.messages import Message, _, declared
from optimizer.certify import certify
from optimizer.objectives import COST
from optimizer.problem import Problem
from optimizer.ranking import Entry, best_of_each_size
from optimizer.search import search, search_all
from optimizer.space import Space
from optimizer.why.misses import nearest_passing
from optimizer.why.relaxations import relaxations
from optimizer.winner import with_yardstick


class Explanation(Check):
    """`design` is the nearest miss or, if any that matches is feasible, the best of those."""

    verdict: Worded
    reasons: tuple[Reason, ...] = ()
    place: int | None = None
    """Its place in the ranking, if it is feasible."""
    alternative: Design | None = None
    """The winner that it lost to, or the smallest change to it that passes."""
    relaxations: tuple[Relaxation, ...] = ()


def explain(drive: Drive, duty: Duty, options: Options | None = None) -> Explanation:
    """Answers "why not this one?" for a size, with or without its wheels and length."""
    return QUESTION.ask(QUESTION.setup(options), drive=drive, duty=duty)


def _answer(setup: Setup, drive: Drive, duty: Duty) -> Explanation:
    family, choice = choice_of(drive, setup.given(duty))
    duty = setup.with_speed_of(duty, drive)
    field = replace(setup.problem(duty), stages=1)
    if not setup.options.types or family not in field.families:
        field = replace(
            field, families=(*field.families, family) if setup.options.types else (family,)
        )
    field = with_yardstick(field)
    problem = replace(field, families=(family,), choice=choice)
    entry = nearest(setup, problem)
    (certified,) = certify([entry])
    design = setup.design(certified)
    design = design.model_copy(update={"chosen": chosen_parts(setup, drive, problem)})
    standing = (
        _place(setup, entry, field) if certified.feasible else _way_out(setup, entry, problem)
    )
    offers = [] if certified.feasible else relaxations(problem)
    duty = design.duty_for(duty)
    return Explanation(
        duty=duty,
        assumptions=setup.assumptions(duty, problem),
        design=design,
        notes=[*load_notes(duty, design.output_rpm), *notes([design], problem)],
        reached={*by_a_search(field if certified.feasible else problem), *Drive.model_fields},
        book=setup.book.name,
        verdict=standing.verdict,
        place=standing.place,
        alternative=standing.alternative,
        reasons=reasons_of(setup.units, certified, setup.book),
        relaxations=[relaxation_of(setup.units, offer, problem) for offer in offers],
    )


class _Standing(NamedTuple):
    verdict: Message
    alternative: Design | None = None
    place: int | None = None


def _way_out(setup: Setup, miss: Entry, problem: Problem) -> _Standing:
    (family,) = problem.families
    passing = nearest_passing(miss, search(Space(replace(problem, choice=None), family)))
    if passing is None:
        return _Standing(_("No {family} passes under this duty.", family=declared(family.name)))
    change = setup.drive([passing])
    return _Standing(_("The smallest change that passes: {drive}.", drive=named(change)), change)


def _place(setup: Setup, entry: Entry, field: Problem) -> _Standing:
    """Its place among the best of each size."""
    ranking = best_of_each_size(search_all(field))
    is_known = math.isfinite((ranking or [entry])[0].figure)
    rank = declared(field.rank if is_known else COST.name)
    ahead = [other for other in ranking if other.key.is_ahead_of(entry.key)]
    if not ahead:
        return _Standing(_("It passes, and is the best by {rank}.", rank=rank), place=1)
    winner, place = setup.drive(ahead[:1]), len(ahead) + 1
    verdict = _(
        "It passes, but ranks {place} by {rank}. It lost to {drive}: {why}.",
        place=place,
        rank=rank,
        drive=named(winner),
        why=lost_on(setup.units, entry, ahead[0]),
    )
    return _Standing(verdict, winner, place)


def _view(result: Explanation, style: Style) -> View:
    units, design, view = style.units, result.design, View()
    view.say(views.duty_line(result.duty, design, units))
    if design.feasible:
        view.heading(_("Best that matches: {drive}", drive=named(design)))
    else:
        view.heading(_("Nearest miss: {drive}", drive=named(design)))
    for reason in result.reasons:
        view.gap()
        view.say(f"{reason.rule}. {reason.message}.", toned(str(_("Fails")) + "  ", "fail"))
        view.listing(
            [(_("Because"), reason.because), (_("Why"), reason.why), (_("Remedy"), reason.remedy)]
        )
    view.listing(tables.warnings(design.findings))
    view.gap()
    view.say(result.verdict)
    if result.relaxations:
        view.heading(_("What would let {size} pass", size=design.designation))
        view.fixes(result.relaxations)
    views.closing_notes(view, result.assumptions, *result.notes)
    if style.traced:
        views.trace(view, design, units)
    return view


QUESTION: Question[Explanation] = Question(
    name="explain",
    about='Answer "why not this one?" for a whole or partial design.',
    examples=(
        "40-1 --teeth 19/57 --power 7.5kW --speed 1450 --output-speed 480 --machine crusher",
    ),
    takes=(Takes("drive", Drive), Takes("duty", Duty)),
    options=all_options(but=("top", "all", "stages")),
    argument=("designation", "SIZE"),
    answer=_answer,
    result=Explanation,
    view=_view,
    succeeded=lambda result: result.design.feasible,
    traces=True,
)
