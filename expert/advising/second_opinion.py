"""What the practice book would give, where the book in force gives nothing or something odd."""

import math
from dataclasses import replace

from expert.advising.judging import judged_again
from expert.advising.opinions import by_practice
from expert.consultation import Setup
from expert.inputs.duty import Duty
from expert.results import Design, Finding, SecondOpinion
from expert.wording.findings import lower
from expert.wording.reasons import named
from knowledge.books.book import Book
from knowledge.common.plain import MUCH_DEARER, is_plain
from knowledge.family import Family
from knowledge.messages import Message, _, declared, joined, sentences
from knowledge.sheet import Record
from optimizer.advice import Advice
from optimizer.keys import INDEX_RESOLUTION
from optimizer.problem import Problem
from optimizer.ranking import Entry
from optimizer.winner import winner


def _is_plain(entry: Entry) -> bool:
    is_chain = entry.space.family.length == "links"
    return not entry.key.demerits and is_plain(Record(entry.sheet, entry.row), is_chain=is_chain)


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


def _plainer(setup: Setup, practice: Setup, duty: Duty, advice: Advice) -> Entry | None:
    problem = replace(advice.problem, given=practice.given(duty), stages=1, best_only=True)
    first = next(iter(advice.ranking), None)
    to_beat = first.key if first and _is_plain(first) else None
    dearest = to_beat.cost / MUCH_DEARER if to_beat and not to_beat.is_unpriced else math.inf
    differing = _differing(setup.book, practice.book, problem)
    best = winner(replace(problem, families=differing), dearest * (1 + INDEX_RESOLUTION))
    if best is None or not _is_plain(best):
        return None
    if to_beat and (best.key.is_unpriced or best.key.cost > dearest):
        return None
    rivals = (entry for entry in advice.ranking if entry.space.family not in differing)
    return None if any(rival.key < best.key for rival in rivals) else best


def second_opinion(setup: Setup, duty: Duty, advice: Advice) -> SecondOpinion | None:
    """Where the book in force gives nothing, or an odd or much dearer drive."""
    practice = by_practice(setup) if setup.options.stages in ("auto", "1") else None
    if practice is None or (advice and not advice.problem.objective.is_cost):
        return None
    if (best := _plainer(setup, practice, duty, advice)) is None:
        return None
    design = practice.drive([best])
    by_the_book = judged_again(setup, duty, design)
    if by_the_book is None or by_the_book.feasible:
        return None
    gives = _("Makers' practice gives {drive}.", drive=named(design))
    if design.cost is not None:
        gives = _(
            "Makers' practice gives {drive}, at a cost of {cost:.0f}.",
            drive=named(design),
            cost=design.cost,
        )
    departures = [_departure(f, design) for f in by_the_book.findings if f.status == "fail"]
    book = declared(setup.book.name)
    departs = _("By the {book} book: {limits}.", book=book, limits=joined(departures, "; "))
    message = sentences(gives, departs)
    return SecondOpinion(message=message, args=("--book", "practice"), design=design)


def _departure(finding: Finding, design: Design) -> Message:
    facts = {"rule": finding.rule, "finding": lower(finding.brief)}
    if finding.rule != "power-rating":
        return _("{rule} ({finding})", **facts)
    if design.links:
        return _("{rule} ({finding}, on the older ANSI rating)", **facts)
    return _("{rule} ({finding}, on another rating)", **facts)
