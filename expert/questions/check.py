"""`check`: the same search as `recommend`, held to a drive that the user names."""

import numpy as np

from expert.consultation import Setup, check_pitches
from expert.inputs.choice import choice_of
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.options import Options
from expert.questions.opinions import ON_ANOTHER_BASIS, other_opinions, passes_by_practice
from expert.questions.partial import close_open_side, one_more_figure, without_size
from expert.questions.question import Question, Takes
from expert.results import Check, Design
from expert.wording import views
from expert.wording.context import INDEX, notes
from expert.wording.numbers import Units
from expert.wording.reasons import named
from expert.wording.view import Style, View
from knowledge.common.drive import driver_torque_nm, useful_pull_n
from knowledge.errors import InputError
from optimizer.problem import Problem
from optimizer.ranking import Entry
from optimizer.search import search_all
from optimizer.space import ANY_RATIO
from optimizer.why.misses import best_or_nearest


def check(drive: Drive, duty: Duty | None = None, options: Options | None = None) -> Check:
    """Judges one drive by every rule, and gives all that follows from what is known of it.

    With no power, `design.capacity_kw` is what it can carry. A side that is left open gets the
    stock wheel that comes nearest to the output speed.
    """
    return QUESTION.ask(QUESTION.setup(options), drive=drive, duty=duty or Duty())


def _answer(setup: Setup, drive: Drive, duty: Duty | None) -> Check:
    duty, closed = duty or Duty(), None
    if drive.has_open_side:
        closed = close_open_side(setup, drive, duty)
        drive = closed.drive
    if not drive.has_both_wheels:
        family = choice_of(drive, setup.given(duty))[0] if drive.designation else None
        field = "teeth" if family and family.wheel == "teeth" else "pulleys"
        raise InputError(field, "it is missing. Give both wheels, as driver/driven.")
    if duty.pull_n:
        duty = setup.with_speed_of(duty, drive)
    if drive.designation:
        problem = held_to(setup, drive, duty, whole=True)
        design = setup.drive([nearest(setup, problem)])
        assumptions, said = setup.assumptions(duty, problem), notes([design], problem)
        opinions = other_opinions(setup, duty, design, problem)
    else:
        design, assumptions, said, opinions = without_size(setup, drive, duty), (), [], []
    if closed:
        opinions.insert(0, closed.message)
    return Check(
        duty=duty,
        assumptions=assumptions,
        design=design,
        exact_wheel=closed.exact_wheel if closed else None,
        book=setup.book.name,
        opinions=tuple(opinions),
        passes_by_practice=passes_by_practice(setup, duty, design),
        notes=(*opinions, *one_more_figure(drive, duty, design), *said),
    )


def held_to(setup: Setup, drive: Drive, duty: Duty, *, whole: bool = False) -> Problem:
    """The search among the designs that match `drive`; with `whole`, for just that drive."""
    given = setup.given(duty)
    family, choice = choice_of(drive, given)
    check_pitches(duty, [family])
    problem = Problem(given, (family,), setup.options.rank, 1, choice, setup.prices)
    return problem.as_it_stands() if whole else problem


def nearest(setup: Setup, problem: Problem) -> Entry:
    """The best design that matches the choice, or the nearest miss; an error if none can exist."""
    (found,) = search_all(problem)
    choice, family, units = problem.choice, found.space.family, setup.units
    assert choice is not None
    pairs = found.pairs if len(found.pairs) else found.space.pairs(ANY_RATIO)
    if not len(pairs):
        raise InputError("size", f"{choice.designation} has no such stock wheels. Name the wheels.")
    touching = float(pairs.column("touching_mm").min())
    needs = f"the wheels overlap at centres under {units.amount(touching, 'mm')}"
    if choice.both_wheels and (most := problem.given["centre_max_mm"]) and most < touching:
        wanted = units.amount(problem.given["centre_target_mm"] or most, "mm")
        raise InputError("centre", f"{wanted} is impossible: {needs}. Give longer centres.")
    if entry := best_or_nearest(found):
        return entry
    least = float(np.min(family.length_at(pairs, pairs["touching_mm"])))
    at_least = units.quantity(family.rules, family.length, float(int(least) + 1))
    too_short = f"{choice.length:g} is too short" if choice.length else "no stock length is enough"
    field = family.length.removesuffix("_mm")
    raise InputError(field, f"{too_short}: {needs}. Give at least {at_least}.")


def _verdict(design: Design, units: Units) -> str:
    """Whether it carries its load, which is what matters first; else the figure that follows."""
    if design.output_rpm is None or not design.rating_basis:
        if design.output_rpm:
            return f"Turns at {units.amount(design.output_rpm, 'rpm')}"
        return f"Centres {units.fine(design.centre_mm)}" if design.centre_mm else "Not rated"
    if design.outcome == "overloaded":
        return "Will not carry its load"
    if design.rated_power_kw is None:
        return "Has no rating"
    if design.outcome == "short-lived":
        return "Will not last"
    if design.design_power_kw:
        carries = f"Carries its load, with {units.amount(design.margin_pct or 0, '%')} to spare"
    else:
        carries = f"Can carry {units.amount(design.capacity_kw, 'kW')}"
    return f"{carries}, but cannot be built" if design.outcome == "unbuildable" else carries


def _forces(design: Design, units: Units) -> str:
    """At the power given, or else at that which it can carry."""
    figures, power_kw = design.figures, design.figures.get("power_kw", design.capacity_kw)
    if not (power_kw and design.surface_speed_m_s):
        return ""
    pull = units.amount(useful_pull_n(float(power_kw), design.surface_speed_m_s), "N")
    torque = units.amount(driver_torque_nm(float(power_kw), float(figures["speed_rpm"])), "N·m")
    return f"At {units.amount(power_kw, 'kW')} it pulls {pull}, with {torque} on the driver."


def _view(result: Check, style: Style) -> View:
    units, design, view = style.units, result.design, View()
    opinions = list(result.opinions)
    if result.exact_wheel:
        view.say(opinions.pop(0))
    verdict = _verdict(design, units)
    if design.margin_pct is None and any(each.startswith(ON_ANOTHER_BASIS) for each in opinions):
        verdict = "Short on one rating, sound on another"
        if design.rated_power_kw is None:
            verdict = "Outside one maker's rating, sound on another's"
    view.heading(f"{verdict}: {named(design)}")
    if line := views.duty_line(result.duty, design, units):
        view.say(line)
    failures = [finding for finding in design.findings if finding.status == "fail"]
    titles = {
        "strength": "Fails on strength" if design.outcome == "overloaded" else "Will fail early",
        "unrated": "Cannot be rated",
        "fit": "Cannot be built",
        "yours": "Does not meet your limits",
        "practice": f"Departs from the {result.book} book",
    }
    for kind, title in titles.items():
        if own := [(f.rule, f.message) for f in failures if f.kind == kind]:
            view.heading(title)
            view.listing(own)
    factor = f"at a service factor of {design.service_factor or 1:g}"
    said = [] if failures or not design.findings else ["Passes every rule that could be checked."]
    if design.rated_power_kw is None and design.output_rpm and design.rating_basis:
        said = ["No rating is published for it on this basis: what it can carry is not known."]
    elif design.capacity_kw and result.duty.power_kw is None:
        said.append(f"It can carry {units.amount(design.capacity_kw, 'kW')} {factor}.")
    elif design.capacity_kw and any(f.kind == "strength" for f in failures):
        power = units.amount(design.capacity_kw, "kW")
        said.append(f"By its rating and strength it can carry {power} {factor}.")
    view.notes([*said, _forces(design, units), *opinions])
    views.order(view, design, "The drive")
    others = [note for note in result.notes if note not in (*result.opinions, str(INDEX))]
    views.closing_notes(view, result.assumptions, *others)
    if style.traced and design.figures:
        views.trace(view, design, units)
    return view


QUESTION: Question[Check] = Question(
    name="check",
    about="Judge one drive by every rule, or give what follows from it.",
    examples=(
        "60-2 --teeth 19/57 --links 110 --speed 300 --power 4kW",
        "12B --teeth 19/57 --centre 700mm --speed 300",
        "41 --teeth 11/ --speed 1670 --output-speed 388 --set min_teeth=11",
        "130XL037 --teeth 16/30",
    ),
    takes=(Takes("drive", Drive), Takes("duty", Duty, "optional")),
    options=("series", "book", "set", "belt_rating", "catalogue", "prices", "units"),
    argument=("designation", "[SIZE]"),
    answer=_answer,
    result=Check,
    view=_view,
    succeeded=lambda result: result.design.feasible,
    traces=True,
    saves=("html", "dxf", "xlsx", "md"),
)
