"""The optimiser's advice as an answer: a ranking, a train, or why nothing fits."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from expert.advising.second_opinion import second_opinion, why_no_belt
from expert.consultation import Setup
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.results import (
    Conflict,
    Design,
    LifeStep,
    Loss,
    Recommendation,
    Rejection,
    Relaxation,
    SecondOpinion,
)
from expert.unused import by_a_search
from expert.wording.context import AMERICAN_FIRST, load_notes, notes, stages_of
from expert.wording.reasons import (
    conflict_of,
    loss_of,
    names_a_simplex,
    passed_over_text,
    put_lower_texts,
    relaxation_of,
    simplex_loss,
)
from knowledge import registry
from knowledge.common.plain import GEARMOTOR_RATIO, LONG_DAY_H, MOTOR_FROM_RPM
from knowledge.errors import InputError
from knowledge.messages import Message, _
from optimizer.advice import Advice
from optimizer.budget import Rung, ladder
from optimizer.ranking import Entry, cheapest_passed_over, every_design, shortlist
from optimizer.why.misses import closest, losses

TRACED_OF_ALL = 20
"""Of every feasible design, only so many go through the engine: there may be 100,000."""
MOST_STREAMED, MOST_HELD = 1_000_000, 200_000
"""Of all that pass: written out as they come, or held for Python or a file."""
_LOT = 2000
_TWO_LIVES = _(
    "The table's life counts wear too, by our own estimate; the book judges roller fatigue alone."
)


class _Outcome(NamedTuple):
    designs: Sequence[Design] = ()
    further: Iterable[Sequence[Design]] = ()
    by_strands: Sequence[Design] = ()
    losses: Sequence[Loss] = ()
    conflicts: Sequence[Conflict] = ()
    relaxations: Sequence[Relaxation] = ()
    optimal: bool = True
    ranking_notes: Sequence[Message] = ()
    notes: Sequence[Message] = ()


def recommendation(setup: Setup, duty: Duty, advice: Advice) -> Recommendation:
    """For a train, the counts are those of each stage's search, at the speeds of the train."""
    if advice.train:
        outcome = _train(setup, advice)
    elif advice.ranking:
        outcome = _ranking(setup, advice)
    else:
        outcome = _nothing_fits(setup, advice)
    noted = setup.designs(advice.ranking, traced=0) if outcome.further else outcome.designs
    ranking_notes = [*_on_the_budget(advice, outcome.designs), *outcome.ranking_notes]
    if outcome.designs and advice.problem.first_series:
        ranking_notes.append(AMERICAN_FIRST)
    winner = next(iter(outcome.designs), None)
    opinion = second_opinion(setup, duty, advice, winner)
    opening_notes = [
        *_on_a_gearmotor(duty, advice),
        *_on_a_long_day(duty, winner),
        *(why_no_belt(setup, advice, winner) if winner and not opinion else ()),
    ]
    remarks = [
        *opening_notes,
        *ranking_notes,
        *outcome.notes,
        *(load_notes(winner.duty_for(duty), winner.output_rpm) if winner else ()),
        *notes(noted, advice.problem),
    ]
    options = setup.options
    answer = Recommendation(
        duty=winner.duty_for(duty) if winner else duty,
        rank=options.rank,
        book=setup.book.name,
        assumptions=setup.assumptions(duty, advice.problem),
        searched=sum(search.searched for search in advice.searches),
        feasible=sum(search.passed for search in advice.searches),
        rejections=_rejections(advice),
        designs=outcome.designs,
        by_strands=outcome.by_strands,
        losses=outcome.losses,
        conflicts=outcome.conflicts,
        relaxations=outcome.relaxations,
        optimal=outcome.optimal,
        second_opinion=opinion,
        life_steps=_life_steps(setup, advice),
        ranking_notes=ranking_notes,
        opening_notes=opening_notes,
        shown_apart=[*opening_notes, *ranking_notes],
        notes=remarks,
        reached=_reached(setup, advice, opinion),
    )
    answer._further = outcome.further
    return answer


def _reached(setup: Setup, advice: Advice, opinion: SecondOpinion | None) -> set[str]:
    """A second opinion of another family rests on that family's rules too."""
    problem = advice.problem
    others = {stage.type for stage in stages_of([opinion.design] if opinion else [])}
    families = dict.fromkeys([*problem.families, *map(registry.family, sorted(others))])
    names = by_a_search(replace(problem, families=tuple(families)))
    return {*names, *Drive.model_fields, "all" if setup.options.all else "top"}


def _on_a_gearmotor(duty: Duty, advice: Advice) -> list[Message]:
    assert duty.speed_rpm and duty.output_speed_rpm  # noqa: PT018
    ratio = duty.speed_rpm / duty.output_speed_rpm
    is_motor = advice.problem.given["on_motor"] and duty.speed_rpm >= MOTOR_FROM_RPM
    if advice.ranking or not is_motor or ratio < GEARMOTOR_RATIO:
        return []
    note = _(
        "For {ratio:.3g}:1 from a motor, a gearmotor is the usual answer, alone or with one slow "
        "chain: for that chain, give the gearmotor's output as --speed.",
        ratio=ratio,
    )
    return [note]


def _on_a_long_day(duty: Duty, winner: Design | None) -> list[Message]:
    if not winner or winner.service_factor != 1 or duty.service_factor or duty.hours <= LONG_DAY_H:
        return []
    note = _(
        "A service factor of 1 allows nothing for running {hours:g} h a day. "
        "To allow for it, give --service-factor.",
        hours=duty.hours,
    )
    return [note]


def _on_the_budget(advice: Advice, designs: Sequence[Design]) -> list[Message]:
    budget = advice.problem.budget
    if not (budget and advice.problem.yardstick and designs and designs[0].life_h):
        return []
    if advice.train:
        note = _(
            "This is the longest life within a budget: each stage costs at most {budget:g} times "
            "that of the cheapest train. --budget changes that.",
            budget=budget,
        )
        return [note]
    note = _(
        "This is the longest life within a budget of {budget:g} times the cost of the cheapest; "
        "--budget changes that.",
        budget=budget,
    )
    return [note]


def _life_steps(setup: Setup, advice: Advice) -> list[LifeStep]:
    """A train gets only the cheapest and its own, as each further step is a whole search."""
    if advice.train:
        own = Rung(advice.problem.budget, advice.train.stages)
        rungs = [Rung(1, advice.cheapest_train), own] if advice.cheapest_train else []
    else:
        rungs = ladder(advice.problem, advice.searches)
    steps = [LifeStep(budget=r.budget, design=setup.drive(r.stages, traced=0)) for r in rungs]
    return [step for step in steps if step.design.life_h]


def _rejections(advice: Advice) -> list[Rejection]:
    removed: Counter[str] = Counter()
    for search in advice.searches:
        removed.update({rule.code: count for rule, count in search.removed.items()})
    return [Rejection(rule=code, count=count) for code, count in removed.most_common() if count]


def _by_strands(advice: Advice) -> list[Entry]:
    """Of chains of one pitch, one with a published rating goes first."""
    choice = advice.problem.choice
    if not (choice and choice.both_wheels) or choice.section or choice.designation:
        return []
    chains = [entry for entry in advice.ranking if entry.space.family.length == "links"]
    chains.sort(key=lambda e: (e.value("pitch_mm"), e.value("rating_kind") == "derived"))
    least = {entry.value("strands"): entry for entry in reversed(chains)}
    return [least[strands] for strands in sorted(least)]


def _every_design(setup: Setup, advice: Advice) -> _Outcome:
    count = sum(search.passed for search in advice.searches)
    if count > (most := MOST_STREAMED if setup.streamed else MOST_HELD):
        refusal = _(
            "{count:,} designs pass; the most that can be listed is {most:,}. "
            "Give centres, one type, or a smaller speed tolerance.",
            count=count,
            most=most,
        )
        raise InputError("all", refusal)
    lots = every_design(advice.searches, _LOT)
    first = setup.designs(next(lots), TRACED_OF_ALL)
    further = (setup.designs(lot, traced=0) for lot in lots)
    if setup.streamed and count > _LOT:
        return _Outcome(first, further)
    return _Outcome([*first, *(design for lot in further for design in lot)])


def _best_of_each_size(setup: Setup, advice: Advice) -> _Outcome:
    shown = shortlist(advice.ranking, setup.options.top)
    designs = setup.designs(shown, setup.traced)
    return _Outcome(designs, ranking_notes=put_lower_texts(shown, designs))


def _with_the_simplex(setup: Setup, ranking: Sequence[Entry], lost: list[Loss]) -> list[Loss]:
    """It stands second among the sizes, where the default screen still shows it."""
    first = ranking[0]
    simplex = next((e for e in ranking if e.space is first.space and e.value("strands") == 1), None)
    if simplex is None:
        return lost
    own = simplex_loss(setup.units, simplex, first)
    lost = [loss for loss in lost if (loss.type, loss.designation) != (own.type, own.designation)]
    place = 1 + sum(loss.type != own.type for loss in lost)
    return [*lost[:place], own, *lost[place:]]


def _ranking(setup: Setup, advice: Advice) -> _Outcome:
    outcome = (_every_design if setup.options.all else _best_of_each_size)(setup, advice)
    first, ranking_notes = advice.ranking[0], list(outcome.ranking_notes)
    if cheapest := cheapest_passed_over(advice.searches, first):
        ranking_notes.append(passed_over_text(setup.units, cheapest))
    if any("text_life_h" in design.figures for design in outcome.designs):
        ranking_notes.append(_TWO_LIVES)
    lost = [loss_of(setup.units, x, first) for x in losses(advice.searches, advice.ranking)]
    if names_a_simplex(setup.book.name, outcome.designs[0]):
        lost = _with_the_simplex(setup, advice.ranking, lost)
    return outcome._replace(
        by_strands=setup.designs(_by_strands(advice)),
        ranking_notes=ranking_notes,
        losses=lost,
    )


def _proof(stages: int, gap: float | None) -> Message:
    if gap == 0:
        return _("This is proven to be the best train of {stages} stages.", stages=stages)
    if gap is None:
        return _("This train is not proven to be the best.")
    return _(
        "This train is not proven to be the best: a better one could gain at most {gap:.1f} %.",
        gap=100 * gap,
    )


def _train(setup: Setup, advice: Advice) -> _Outcome:
    assert advice.train is not None
    remarks = [_proof(len(advice.train.stages), advice.train.gap)]
    if advice.problem.given["crossed"]:
        remarks.append(_("The first stage is the crossed one; the rest are open."))
    if advice.problem.given["max_width_mm"]:
        remarks.append(
            _("The greatest width holds for each stage; the train's width is their sum.")
        )
    return _Outcome([setup.winner(advice)], optimal=advice.train.gap == 0, notes=remarks)


def _on_the_whole(setup: Setup, advice: Advice) -> list[Message]:
    """Where only a limit on all the stages together stands in the way."""
    from optimizer.trains.train import any_train

    problem = advice.problem
    of_each = tuple(rule for rule in setup.book.rules if not rule.of_the_whole)
    if problem.stages == 1 or of_each == setup.book.rules:
        return []
    stages = any_train(problem.changed({"own_rules": of_each}))
    findings = setup.drive(stages).findings_on_the_whole if stages else ()
    return [
        _("A train whose stages all pass fails {rule}. {finding}.", rule=f.rule, finding=f.message)
        for f in findings
        if f.status == "fail"
    ]


def _nothing_fits(setup: Setup, advice: Advice) -> _Outcome:
    from optimizer.why.nothing_fits import conflicts, ways_out

    units, problem, blamed = setup.units, advice.problem, conflicts(advice)
    doubt = _("Only the likeliest trains were tried; a --type or --centre narrows the search.")
    return _Outcome(
        optimal=advice.is_certain,
        notes=[*_on_the_whole(setup, advice), *([] if advice.is_certain else [doubt])],
        losses=[loss_of(units, loss) for search in advice.searches for loss in closest(search)],
        conflicts=[conflict_of(units, conflict, problem.stages) for conflict in blamed],
        relaxations=[relaxation_of(units, offer, problem) for offer in ways_out(advice, blamed)],
    )
