"""`compare`: the best designs side by side, and what each trade buys."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from operator import le
from typing import Annotated, Any

from pydantic import Field

from expert.advising.judging import chosen_parts, held_to, nearest
from expert.advising.recommending import recommendation
from expert.consultation import Setup
from expert.inputs.base import Inputs
from expert.inputs.choice import drive_from_text
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.options import Options
from expert.questions.question import Question, Takes, all_options
from expert.results import BELTING_OPTIONS, Answer, Design, Recommendation, Result, Worded
from expert.unused import by_a_search
from expert.wording import reasons, tables, views
from expert.wording.checks import belting_text
from expert.wording.context import load_notes, notes
from expert.wording.numbers import Units
from expert.wording.trades import least_loss_text, trade_text
from expert.wording.view import Style, Table, View
from knowledge import registry
from knowledge.errors import InputError
from knowledge.messages import Message, Text, _, declared
from optimizer.advice import Advice, advise
from optimizer.objectives import LIFE, OBJECTIVES
from optimizer.ranking import best_of_each_size, ranked_by
from optimizer.trade import Contest

MOST_NAMED = 50
_BEST_BY: dict[str, Callable[[Message], Message]] = {
    "cost": lambda family: _("cheapest {family}", family=family),
    "width": lambda family: _("narrowest {family}", family=family),
    "life": lambda family: _("longest-lived {family}", family=family),
}


class Contender(Result):
    design: Design
    roles: tuple[Worded, ...]
    """Why it is shown, such as `cheapest v-belt` or `yours`."""
    unbeaten: bool
    """No feasible design is as good on cost, width and life, and better on one."""
    trade: Worded
    named_as: Drive | None = Field(None, exclude=True, repr=False)
    """Of one of the user's: the parts that were given, and that we did not choose."""


class Comparison(Answer):
    duty: Duty
    assumptions: tuple[str, ...]
    contenders: tuple[Contender, ...]
    recommendation: Recommendation
    """The plain ranking or, if nothing fits, why not and what to change."""
    least_loss: Worded = ""
    """Which of those that pass loses least, and by how much. It is the first of the notes."""

    def to_rows(self) -> list[dict[str, Any]]:
        return [
            {
                "roles": ", ".join(c.roles),
                "unbeaten": c.unbeaten,
                **c.design.to_row(),
                "trade": c.trade,
            }
            for c in self.contenders
        ]


def _drives(value: Any, name: str) -> tuple[Drive | str, ...]:
    listed = value if isinstance(value, list | tuple) else str(value).split(";")
    if len(listed) > MOST_NAMED:
        refusal = _("{count} are named. Give at most {most}.", count=len(listed), most=MOST_NAMED)
        raise InputError(name, refusal)
    return tuple(Drive(**each) if isinstance(each, dict) else each for each in listed)


class Named(Inputs):
    drives: Annotated[tuple[Drive | str, ...], _drives] = Field(
        (), description="Drives of your own to set beside them, as 60-2 19/57 110."
    )


def compare(duty: Duty, options: Options | None = None, drives: Sequence[Drive] = ()) -> Comparison:
    """Each family's best by cost, width and life, and any `drives` named. All usual families
    are searched unless `options` names some."""
    return QUESTION.ask(QUESTION.setup(options), duty=duty, drives=drives)


def _answer(setup: Setup, duty: Duty, drives: Sequence[Drive | str]) -> Comparison:
    problem = setup.problem(duty)
    named = [drive_from_text(d, problem.given) if isinstance(d, str) else d for d in drives]
    yours = [_yours(setup, drive, duty) for drive in named]
    advice = setup.advice(duty)
    roles: dict[tuple[str, str], tuple[Design, list[Message]]] = {}
    for design, role in (*_best(setup, advice), *yours):
        roles.setdefault((design.designation, design.summary), (design, []))[1].append(role)
    named_as = {reasons.named(own): drive for (own, _role), drive in zip(yours, named, strict=True)}
    shown = sorted(roles.values(), key=lambda contender: _standing(contender[0]))
    designs = [design for design, _roles in shown]
    field = Contest.of(() if advice.train else advice.searches)
    contenders = tuple(
        Contender(
            design=design,
            roles=tuple(dict.fromkeys(why)),
            unbeaten=_unbeaten(design, designs, field),
            trade=trade_text(design, designs[0]),
            named_as=named_as.get(reasons.named(design)),
        )
        for design, why in shown
    )
    is_any_life_unknown = any(design.life_h is None for design in designs)
    remarks = [_("An unknown life counts as none.")] if is_any_life_unknown else []
    if problem.budget and any(design.life_h for design in designs):
        remarks.append(
            _(
                "The longest-lived of a family costs at most {budget:g} times its cheapest; "
                "--budget changes that.",
                budget=problem.budget,
            )
        )
    ranked, least_loss = recommendation(setup, duty, advice), least_loss_text(designs)
    winner = next(iter(ranked.designs), None)
    remarks += load_notes(ranked.duty, winner.output_rpm if winner else None)
    families = {*problem.families, *(registry.family(design.type) for design, _role in yours)}
    return Comparison(
        duty=ranked.duty,
        reached={
            *ranked.reached,
            *(by_a_search(replace(problem, families=tuple(families))) if yours else ()),
            *("drives", "budget"),
        },
        assumptions=setup.assumptions(duty, problem),
        contenders=contenders,
        recommendation=ranked,
        least_loss=least_loss,
        notes=list(
            filter(
                None, [least_loss, *_absent_families(ranked), *remarks, *notes(designs, problem)]
            )
        ),
        shown_apart=[least_loss],
    )


def _yours(setup: Setup, drive: Drive, duty: Duty) -> tuple[Design, Message]:
    """With no count or width given, it is not the user's drive that passes."""
    problem = held_to(setup, drive, duty)
    design = setup.drive([nearest(setup, problem)])
    belting = tuple(BELTING_OPTIONS.intersection(chosen_parts(setup, drive, problem)))
    if not belting:
        return design, _("yours")
    return design.model_copy(update={"chosen": belting}), _(
        "your size, if it has {belting}", belting=belting_text(design)
    )


def _standing(design: Design) -> tuple[bool, bool, float]:
    return not design.feasible, design.cost is None, design.cost or 0


def _absent_families(ranked: Recommendation) -> list[Message]:
    present = {design.type for design in ranked.designs}
    return [
        _("No {family} fits. {why}.", family=declared(loss.type), why=loss.message)
        for loss in ranked.losses
        if present and loss.rule and loss.type not in present
    ]


def _best(setup: Setup, advice: Advice) -> list[tuple[Design, Message]]:
    best = [(setup.winner(advice), _("recommended"))] if advice else []
    for rank, role in _BEST_BY.items():
        if advice.train:
            problem = replace(advice.problem, rank=rank, prefers_margin=False)
            other = advise(problem, add_stages=False)
            train = setup.winner(other) if other else None
            if train and (OBJECTIVES[rank] is not LIFE or train.life_h):
                best.append((train, role(_("train"))))
            continue
        for search in advice.searches:
            first = best_of_each_size([ranked_by(search, rank)])[:1]
            if first and (OBJECTIVES[rank].is_cost or math.isfinite(first[0].figure)):
                (design,) = setup.designs(first)
                best.append((design, role(declared(design.type))))
    return best


def _unbeaten(design: Design, shown: Sequence[Design], field: Contest) -> bool:
    if not design.feasible or design.cost is None:
        return False
    own = design.cost, design.width_mm or 0, -(design.life_h or 0)
    others = [(d.cost, d.width_mm or 0, -(d.life_h or 0)) for d in shown if d.feasible and d.cost]
    beaten = any(other != own and all(map(le, other, own)) for other in others)
    return not (beaten or field.beats(own[0], own[1], -own[2]))


def contenders_table(contenders: Sequence[Contender], units: Units) -> Table:
    table = tables.ranking([each.design for each in contenders], units)
    marks = {
        str(number): " ✓" if each.unbeaten else "" if each.design.feasible else " ✗"
        for number, each in enumerate(contenders, 1)
    }
    for row in table.rows:
        row[0] += marks.get(row[0], "")
    return table


def contenders_key(contenders: Sequence[Contender]) -> Text:
    any_unbeaten = any(each.unbeaten for each in contenders)
    return tables.marks_text([each.design for each in contenders], any_unbeaten=any_unbeaten)


def _view(result: Comparison, style: Style) -> View:
    units = style.units
    view = View()
    view.say(views.duty_line(result.duty, None, units))
    if result.contenders:
        view.gap()
        view.table(contenders_table(result.contenders, units))
        view.gap()
    for number, each in enumerate(result.contenders, 1):
        view.say(
            f"{each.design.designation} ({', '.join(each.roles)}). {each.trade}", f"{number:2}. "
        )
    if result.least_loss:
        view.gap()
        view.say(result.least_loss)
    if not result.recommendation.designs:
        views.nothing_fits(view, result.recommendation)
    else:
        views.second_opinion(view, result.recommendation)
    views.closing_notes(
        view, result.assumptions, contenders_key(result.contenders), *result.closing_notes
    )
    return view


QUESTION: Question[Comparison] = Question(
    name="compare",
    about="""Set the best designs side by side, and any that you name.

    A drive is named by its size, its wheels, its links or length, and its belts or width, as far
    as they are known: "60-2 19/57 110", "SPB 140/400 2000 3" or "8M 30/90".""",
    examples=(
        "--power 7.5kW --speed 1450 --ratio 3",
        '"60-1 19/57 102" --power 7.5kW --speed 1450 --ratio 3',
    ),
    takes=(Takes("named", Named, "spread"), Takes("duty", Duty)),
    options=all_options(but=("all",)),
    default_options={"types": ("any",)},
    argument=("drives", "[DRIVE]..."),
    answer=_answer,
    result=Comparison,
    view=_view,
    succeeded=lambda result: bool(result.recommendation.designs),
    saves=("html", "md", "xlsx", "dxf"),
)
