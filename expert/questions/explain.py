"""`explain`: why a drive that the user names is not the winner."""

from dataclasses import replace

from expert.consultation import Setup
from expert.inputs.choice import choice_of
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.options import Options
from expert.questions.check import nearest
from expert.questions.question import Question, Takes, all_options
from expert.results import Check, Design, Reason, Relaxation
from expert.wording import views
from expert.wording.context import notes
from expert.wording.reasons import lost_on, named, reasons_of, relaxation_of
from expert.wording.view import Style, View
from optimizer.certify import certify
from optimizer.problem import Problem
from optimizer.ranking import Entry, best_of_each_size
from optimizer.search import search, search_all
from optimizer.space import Space
from optimizer.why.misses import nearest_passing
from optimizer.why.relaxations import relaxations


class Explanation(Check):
    """`design` is the nearest miss or, if any that matches is feasible, the best of those."""

    verdict: str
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
    problem = replace(field, families=(family,), choice=choice)
    entry = nearest(setup, problem)
    (found,) = certify([entry])
    design = setup.design(found)
    answer = Explanation(
        duty=duty,
        assumptions=setup.assumptions(duty, problem),
        design=design,
        notes=tuple(notes([design], problem)),
        book=setup.book.name,
        verdict="",
    )
    if found.feasible:
        return answer.model_copy(update=_place(setup, entry, field))
    passing = nearest_passing(entry, search(Space(replace(problem, choice=None), family)))
    change = setup.drive([passing]) if passing else None
    verdict = f"No {family.name} passes under this duty."
    return answer.model_copy(
        update={
            "verdict": f"The smallest change that passes: {named(change)}." if change else verdict,
            "alternative": change,
            "reasons": tuple(reasons_of(setup.units, found, setup.book)),
            "relaxations": tuple(
                relaxation_of(setup.units, x, problem) for x in relaxations(problem)
            ),
        }
    )


def _place(setup: Setup, entry: Entry, field: Problem) -> dict[str, object]:
    """Its place among the best of each size."""
    ranking = best_of_each_size(search_all(field))
    ahead = [other for other in ranking if other.key.is_ahead_of(entry.key)]
    if not ahead:
        return {"place": 1, "verdict": f"It passes, and is the best by {field.rank}."}
    winner, place = setup.drive(ahead[:1]), len(ahead) + 1
    lost = lost_on(setup.units, entry, ahead[0])
    verdict = f"It passes, but ranks {place} by {field.rank}. It lost to {named(winner)}: {lost}."
    return {"place": place, "verdict": verdict, "alternative": winner}


def _view(result: Explanation, style: Style) -> View:
    units = style.units
    design = result.design
    view = View()
    view.say(views.duty_line(result.duty, design, units))
    kind = "Best that matches" if design.feasible else "Nearest miss"
    view.heading(f"{kind}: {design.designation}, {design.summary}")
    for reason in result.reasons:
        view.gap()
        view.say(f"{reason.rule}. {reason.message}.", "Fails  ")
        lines = ("Because", reason.because), ("Why", reason.why), ("Remedy", reason.remedy)
        view.listing(lines)
    view.listing(("Warning", f.message) for f in design.findings if f.status == "warn")
    view.gap()
    view.say(result.verdict)
    if result.relaxations:
        view.heading(f"What would let {design.designation} pass")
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
