"""`recommend`: the best drives for a duty, or why there is none."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from expert.consultation import Setup
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.options import Options
from expert.questions.opinions import second_opinion
from expert.questions.question import Question, Takes, all_options
from expert.results import Design, Recommendation, Rejection
from expert.wording import tables, views
from expert.wording.context import notes
from expert.wording.reasons import (
    conflict_of,
    loss_of,
    named,
    passed_over_text,
    put_lower_texts,
    relaxation_of,
)
from expert.wording.view import Style, View
from knowledge.errors import InputError
from optimizer.advice import Advice
from optimizer.ranking import Entry, cheapest_passed_over, every_design, shortlist
from optimizer.why.misses import closest, losses

TRACED_OF_ALL = 20
"""Of every feasible design, only so many go through the engine: there may be 100,000."""
MOST_STREAMED, MOST_HELD = 1_000_000, 200_000
"""Of all that pass: written out as they come, or held for Python or a file."""
_LOT = 2000
LOSSES_SHOWN = 2
_AT_ITS_LIMIT_PCT = 3
_NOT_EVERY_TRAIN = "Only the likeliest trains were tried; a --type or --centre narrows the search."


def recommend(
    duty: Duty, options: Options | None = None, drive: Drive | None = None
) -> Recommendation:
    """Searches every stock drive, and ranks those that pass. `designs` is empty if none does.

    Any parts that `drive` names are kept, stock or not, and the rest is searched.
    """
    return QUESTION.ask(QUESTION.setup(options), duty=duty, drive=drive)


def _answer(setup: Setup, duty: Duty, drive: Drive | None) -> Recommendation:
    duty = setup.with_speed_of(duty, drive)
    return recommendation(setup, duty, setup.advice(duty, drive, best_only=not setup.options.all))


def recommendation(setup: Setup, duty: Duty, advice: Advice) -> Recommendation:
    if advice.train:
        outcome = _train(setup, advice)
    elif advice.ranking:
        outcome = _counts(advice) | _ranking(setup, advice)
    else:
        outcome = _counts(advice) | _nothing_fits(setup, advice)
    further = outcome.pop("further", ())
    noted = setup.designs(advice.ranking, traced=0) if further else outcome["designs"]
    outcome["notes"] = (*outcome.get("notes", ()), *notes(noted, advice.problem))
    if _wants_inch_stock(setup, outcome["designs"]):
        outcome["notes"] += ("For inch sheaves and American sizes only, add --series ansi.",)
    answer = Recommendation(
        duty=duty,
        rank=setup.options.rank,
        second_opinion=second_opinion(setup, duty, advice),
        assumptions=setup.assumptions(duty, advice.problem),
        **outcome,
    )
    answer._further = further
    return answer


def _wants_inch_stock(setup: Setup, designs: Sequence[Design]) -> bool:
    options = setup.options
    return bool(designs) and options.units == "us" and "series" not in options.model_fields_set


def _counts(advice: Advice) -> dict[str, Any]:
    removed: Counter[str] = Counter()
    for search in advice.searches:
        removed.update({rule.code: count for rule, count in search.removed.items()})
    return {
        "searched": sum(search.searched for search in advice.searches),
        "feasible": sum(search.passed for search in advice.searches),
        "rejections": [Rejection(rule=code, count=n) for code, n in removed.most_common() if n],
    }


def _by_strands(advice: Advice) -> list[Entry]:
    """Of chains of one pitch, one with a published rating goes first."""
    choice = advice.problem.choice
    if not (choice and choice.both_wheels) or choice.section or choice.designation:
        return []
    chains = [entry for entry in advice.ranking if entry.space.family.length == "links"]
    chains.sort(key=lambda e: (e.value("pitch_mm"), e.value("rating_kind") == "derived"))
    least = {entry.value("strands"): entry for entry in reversed(chains)}
    return [least[strands] for strands in sorted(least)]


def _every_design(setup: Setup, advice: Advice) -> tuple[list[Design], Iterable[list[Design]]]:
    count = sum(search.passed for search in advice.searches)
    if count > (most := MOST_STREAMED if setup.streamed else MOST_HELD):
        problem = f"{count:,} designs pass; the most that can be listed is {most:,}."
        raise InputError("all", f"{problem} Give centres, one type, or a smaller speed tolerance.")
    lots = every_design(advice.searches, _LOT)
    first = setup.designs(next(lots), TRACED_OF_ALL)
    further = (setup.designs(lot, traced=0) for lot in lots)
    if setup.streamed and count > _LOT:
        return first, further
    return [*first, *(design for lot in further for design in lot)], ()


def _ranking(setup: Setup, advice: Advice) -> dict[str, Any]:
    further: Iterable[Sequence[Design]] = ()
    said = []
    if setup.options.all:
        designs, further = _every_design(setup, advice)
    else:
        shown = shortlist(advice.ranking, setup.options.top)
        designs = setup.designs(shown, setup.traced)
        said = put_lower_texts(shown, designs)
    lost = losses(advice.searches, advice.ranking)
    if cheapest := cheapest_passed_over(advice.searches, advice.ranking[0]):
        said.append(passed_over_text(setup.units, cheapest))
    return {
        "designs": designs,
        "further": further,
        "by_strands": setup.designs(_by_strands(advice)),
        "notes": said,
        "ranking_notes": said,
        "losses": [loss_of(setup.units, x, advice.ranking[0]) for x in lost],
    }


def _train(setup: Setup, advice: Advice) -> dict[str, Any]:
    """The counts are those of each stage's search, at the speeds of the train chosen."""
    assert advice.train is not None
    gap, stages = advice.train.gap, len(advice.train.stages)
    note = f"This is proven to be the best train of {stages} stages."
    if gap != 0:
        within = f": a better one could gain at most {100 * gap:.1f} %" if gap else ""
        note = f"This train is not proven to be the best{within}."
    said, given = [note], advice.problem.given
    if given["crossed"]:
        said.append("The first stage is the crossed one; the rest are open.")
    if given["max_width_mm"]:
        said.append("The greatest width holds for each stage; the train's width is their sum.")
    outcome = {"designs": [setup.winner(advice)], "optimal": gap == 0, "notes": said}
    return _counts(advice) | outcome


def _nothing_fits(setup: Setup, advice: Advice) -> dict[str, Any]:
    from optimizer.why.nothing_fits import conflicts, ways_out

    found, problem = conflicts(advice), advice.problem
    return {
        "designs": [],
        "optimal": advice.is_certain,
        "notes": [] if advice.is_certain else [_NOT_EVERY_TRAIN],
        "losses": [loss_of(setup.units, x) for search in advice.searches for x in closest(search)],
        "conflicts": [conflict_of(setup.units, each, problem.stages) for each in found],
        "relaxations": [relaxation_of(setup.units, x, problem) for x in ways_out(advice, found)],
    }


def _deciding_rules(result: Recommendation) -> str:
    """Those that stop the smaller sizes, and those whose limit the winner stands at."""
    winner = result.designs[0]
    stopped = Counter(x.rule for x in result.losses if x.rule and x.type == winner.type)
    rules = [
        f"{rule} ({count} smaller {'size fails' if count == 1 else 'sizes fail'} it)"
        for rule, count in stopped.most_common(2)
    ]
    at_limit = [
        finding.rule
        for finding in winner.findings
        if finding.status == "pass" and finding.rule not in (*stopped, "centre-window")
        if finding.margin_pct is not None and finding.margin_pct < _AT_ITS_LIMIT_PCT
    ]
    rules += [f"{rule} (it is at the limit)" for rule in dict.fromkeys(at_limit)]
    return f" Decided by {', '.join(rules)}." if rules else ""


def _search(view: View, result: Recommendation, *, whole: bool) -> None:
    if result.searched:
        view.gap()
        if whole or not result.designs or result.designs[0].stages:
            view.say(tables.search_text(result))
        else:
            view.say(f"{result.feasible:,} of {result.searched:,} pass.{_deciding_rules(result)}")
    listed = {(design.type, design.designation) for design in result.designs}
    if not any(loss.designation for loss in result.losses) and not result.designs:
        return  # all are ruled out, as the conflicts have said
    losses = [x for x in result.losses if whole or (x.type, x.designation) not in listed]
    families = sum(not result.designs or x.type != result.designs[0].type for x in losses)
    view.listing(tables.losses(result, losses if whole else losses[: LOSSES_SHOWN + families]))


def _view(result: Recommendation, style: Style) -> View:
    units, winner = style.units, next(iter(result.designs), None)
    view = View()
    view.say(views.duty_line(result.duty, winner, units))
    if winner:
        views.order(view, winner, f"Best by {result.rank}: {named(winner)}")
        view.notes(result.ranking_notes)
        views.second_opinion(view, result)
        view.gap()
        view.table(tables.ranking(result.designs, units, result.rank))
        if result.by_strands[1:]:
            view.heading("The least pitch for each number of strands")
            view.table(tables.by_strands(result.by_strands, units))
    else:
        views.nothing_fits(view, result)
    _search(view, result, whole=style.traced)
    others = [note for note in result.notes if note not in result.ranking_notes]
    views.closing_notes(view, result.assumptions, tables.marks_text(result.designs), *others)
    if winner and style.traced:
        views.trace(view, winner, units)
    return view


QUESTION: Question[Recommendation] = Question(
    name="recommend",
    about="Search every stock drive, and rank those that pass.\n\n"
    "Give a size, teeth, pulleys, links or a length to keep those parts.",
    examples=(
        "--power 7.5kW --speed 1450 --output-speed 480 --centre 600mm --machine conveyor",
        "--power 10hp --speed 1750 --ratio 3 --units us",
        "--power 2hp --speed 1725 --output-speed 620 --size A --pulleys /8in",
    ),
    takes=(Takes("duty", Duty), Takes("drive", Drive, "optional")),
    options=all_options(),
    answer=_answer,
    result=Recommendation,
    view=_view,
    succeeded=lambda result: bool(result.designs),
    traces=True,
    saves=("html", "dxf", "xlsx", "md"),
)
