"""Second opinions: what the practice book would give, and what other rating bases say."""

import math
from dataclasses import replace

from expert.consultation import Setup
from expert.inputs.duty import Duty
from expert.results import Design, Finding, SecondOpinion
from expert.wording.findings import lower
from expert.wording.reasons import named
from knowledge import registry
from knowledge.books.book import BELT_RATINGS, BOOKS, Book
from knowledge.errors import InputError
from knowledge.family import Family
from optimizer.advice import Advice
from optimizer.keys import INDEX_RESOLUTION
from optimizer.problem import Choice, Problem
from optimizer.ranking import Entry
from optimizer.search import search_all
from optimizer.why.misses import best_or_nearest, least_that_carries
from optimizer.winner import winner

MUCH_DEARER = 1.25
PLAIN_TEETH = 30
PLAIN_BELTS = 4
"""Our own choices, as is what makes a drive plain: one stage, one strand or few belts, a small
sprocket of so many teeth at most, and no warning that counts against it."""
ON_ANOTHER_BASIS = "On the rating of"
_SHORT_LIFE_H = 300


def _is_plain(entry: Entry) -> bool:
    if entry.key.demerits:
        return False
    if entry.space.family.length == "links":
        return bool(entry.value("strands") == 1 and entry.value("small_teeth") <= PLAIN_TEETH)
    return bool(entry.value("wheel_rows") <= PLAIN_BELTS)


def _practice(setup: Setup) -> Setup | None:
    """None if it is in force, or would set aside a company's book or the user's settings."""
    try:
        is_other = setup.book.name in BOOKS and setup.book.name != "practice"
        return setup.changed(book="practice") if is_other else None
    except InputError:
        return None


def _judged(setup: Setup, duty: Duty, design: Design) -> Design | None:
    """The same parts under other options; None if those know no such size."""
    family = registry.family(design.type)
    problem = Problem(setup.given(duty), (family,), choice=Choice.of(family, design.figures))
    if design.designation not in family.catalogue(problem.given).designations:
        return None
    (found,) = search_all(problem.as_it_stands())
    entry = best_or_nearest(found) if len(found.pairs) else None
    return setup.drive([entry]) if entry else None


def _failures(design: Design | None) -> list[Finding]:
    return [finding for finding in design.findings if finding.status == "fail"] if design else []


def _differing(book: Book, other: Book, problem: Problem) -> tuple[Family, ...]:
    """The families for which the two books are not the same."""
    changed = {name for name, value in other.limits.items() if book.limits[name] != value}
    return tuple(
        family
        for family in problem.families
        if family.length == "links"
        or (family.name == "v-belt" and "belt_rating" in changed)
        or changed.intersection(name for rule in family.rules.limits for name in rule.inputs)
    )


def second_opinion(setup: Setup, duty: Duty, advice: Advice) -> SecondOpinion | None:
    """Where the book in force gives nothing, or an odd or much dearer drive."""
    is_one_stage = setup.options.stages in ("auto", "1")
    practice = _practice(setup) if is_one_stage else None
    if practice is None or (advice and not advice.problem.objective.is_cost):
        return None
    problem = replace(advice.problem, given=practice.given(duty), stages=1, best_only=True)
    first = next(iter(advice.ranking), None)
    rival = first.key if first and _is_plain(first) else None
    dearest = rival.cost / MUCH_DEARER if rival and not rival.is_unpriced else math.inf
    differing = _differing(setup.book, practice.book, problem)
    best = winner(replace(problem, families=differing), dearest * (1 + INDEX_RESOLUTION))
    if best is None or not _is_plain(best):
        return None
    if rival and (best.key.is_unpriced or best.key.cost > dearest):
        return None
    if any(other.key < best.key for other in advice.ranking if other.space.family not in differing):
        return None
    design = practice.drive([best])
    departures = _failures(_judged(setup, duty, design))
    if not departures:
        return None
    limits = "; ".join(_departure(finding, design) for finding in departures)
    cost = "" if design.cost is None else f", at a cost of {design.cost:.0f}"
    message = (
        f"Makers' practice gives {named(design)}{cost}. By the {setup.book.name} book: {limits}."
    )
    return SecondOpinion(message=message, args=("--book", "practice"), design=design)


def _departure(finding: Finding, design: Design) -> str:
    text = f"{finding.rule} ({lower(finding.message.partition(';')[0])}"
    if finding.rule != "power-rating":
        return f"{text})"
    return f"{text}, on {'the older ANSI' if design.links else 'another'} rating)"


def other_opinions(setup: Setup, duty: Duty, design: Design, problem: Problem) -> list[str]:
    """For a drive that was checked: where another rating basis or book gives another verdict."""
    said = _other_bases(setup, duty, design) if design.belts and design.design_power_kw else []
    said += _for_a_short_life(setup, duty, design)
    said += at_the_usual_factor(setup, duty, design)
    said += _with_more_belting(setup, design, problem)
    if passes_by_practice(setup, duty, design):
        said.append("It passes by makers' practice: append --book practice.")
    return said


def passes_by_practice(setup: Setup, duty: Duty, design: Design) -> bool:
    practice = None if design.feasible else _practice(setup)
    again = practice and _judged(practice, duty, design)
    return bool(again and again.feasible)


def _with_more_belting(setup: Setup, design: Design, problem: Problem) -> list[str]:
    """For an overloaded belt: how many belts or ribs, or what width, would carry the load."""
    if design.outcome != "overloaded" or not (enough := least_that_carries(problem)):
        return []
    if design.belt_width_mm:
        width = setup.units.amount(enough, "mm")
        return [f"A wider belt does: {width}, on pulleys to suit (--width {enough:g}mm)."]
    if design.ribs:
        return [f"It needs {enough:g} ribs, on pulleys to suit."]
    return [f"It needs {enough:g} belts, on pulleys with as many grooves."]


def at_the_usual_factor(setup: Setup, duty: Duty, design: Design) -> list[str]:
    """A service factor that is stated may be the motor's own, copied from its nameplate."""
    is_classed = duty.machine or duty.load
    if not (duty.service_factor and is_classed and design.margin_pct is not None):
        return []
    usual = _judged(setup, duty.model_copy(update={"service_factor": None}), design)
    if usual is None or usual.outcome != "overloaded":
        return []
    return [
        f"At the usual service factor for this load, {usual.service_factor:g}, it is overloaded. "
        f"If {duty.service_factor:g} is from the motor's nameplate, leave it out."
    ]


def _for_a_short_life(setup: Setup, duty: Duty, design: Design) -> list[str]:
    """A kart's chain is far past a rating for 15,000 h, and yet runs its season."""
    is_fatigue = design.figures.get("rating_limit") == "roller impact"
    if duty.life_h or design.margin_pct is not None or not is_fatigue:
        return []
    short = _judged(setup, duty.model_copy(update={"life_h": _SHORT_LIFE_H}), design)
    power = setup.units.amount(short and short.rated_power_kw, "kW")
    return [
        f"The rating is for 15,000 h; for {_SHORT_LIFE_H} h it is {power}. If the drive runs "
        "little, give --life, which may change the verdict."
    ]


def _other_bases(setup: Setup, duty: Duty, design: Design) -> list[str]:
    def carries(judged: Design) -> bool:
        return judged.margin_pct is not None

    said = []
    for basis in BELT_RATINGS:
        other = _judged(setup.changed(belt_rating=basis), duty, design)
        if not (other and other.rated_power_kw and other.design_power_kw):
            continue
        if carries(other) != carries(design):
            share = abs(100 * (other.rated_power_kw / other.design_power_kw - 1))
            amount = setup.units.amount(share, "%")
            verdict = (
                f"carries its load, with {amount} to spare"
                if carries(other)
                else f"is {amount} short"
            )
            whose = other.figures["rating_work"]
            said.append(f"{ON_ANOTHER_BASIS} {whose} it {verdict} (--belt-rating {basis}).")
    return said
