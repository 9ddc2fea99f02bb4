"""`lift`: a leaf, Galle or Zobel chain for a load."""

from typing import Annotated, Any

from pydantic import Field

from expert.consultation import Setup
from expert.inputs.base import Inputs
from expert.inputs.options import Options
from expert.inputs.quantities import FORCE, Measure, OneOf
from expert.inputs.words import InWords
from expert.questions.question import Question, Takes
from expert.results import Answer, Finding, Result, Step
from expert.unused import by_a_case
from expert.wording import tables, views
from expert.wording.designs import findings_of, steps_of
from expert.wording.view import Style, View
from knowledge.errors import InputError
from knowledge.lifting.chains import KINDS, USES, lifting_chains
from knowledge.lifting.selection import Selection, select
from knowledge.messages import Text, _, declared, n_


class Load(Inputs):
    load_kn: Annotated[float, Measure(0.01, 20_000, FORCE)] = Field(
        description="All that is lifted, carriage included: kN, N, kg, t or lbf."
    )
    falls: Annotated[int, Measure(1, 24, whole=True)] = Field(
        1, description="Lengths of chain that share the load equally."
    )
    use: Annotated[str, OneOf(tuple(USES))] = Field(
        description=f"The class of use: {', '.join(USES)}."
    )
    type: Annotated[str, InWords(KINDS, topic="lifting")] = Field(
        "leaf", description="Galle and Zobel chain need your own catalogue."
    )


class LiftingChain(Result):
    chain: str
    pitch_mm: float
    lacing: str | None
    width_mm: float | None
    tensile_kn: float
    safety_factor: float


class Lift(Answer):
    load: Load
    pull_kn: float
    """In one fall."""
    safety_needed: float
    chains: tuple[LiftingChain, ...]
    """Those that are strong enough, weakest first."""
    findings: tuple[Finding, ...] = ()
    """On the first of them or, if there is none, on the strongest chain."""
    trace: tuple[Step, ...] = ()

    def to_rows(self) -> list[dict[str, Any]]:
        return [chain.model_dump() for chain in self.chains]


def lift(load: Load, options: Options | None = None) -> Lift:
    """Of `options`, it uses `catalogue` and `top`."""
    return QUESTION.ask(QUESTION.setup(options), load=load)


def _answer(setup: Setup, load: Load) -> Lift:
    chains = lifting_chains(load.type, setup.catalogue)
    if not chains:
        none_listed = _(
            "no {kind} chain is built in. Give --catalogue a file with columns chain, type, "
            "pitch_mm and tensile_kn.",
            kind=load.type,
        )
        raise InputError("type", none_listed)
    selection = select(chains, load.load_kn, load.falls, load.use)
    rules, values, derivations, verdicts = selection.judgement
    strong = (
        LiftingChain(
            chain=row["chain"],
            pitch_mm=row["pitch_mm"],
            lacing=row.get("lacing"),
            width_mm=row.get("pin_length_mm"),
            tensile_kn=row["tensile_kn"],
            safety_factor=safety_factor,
        )
        for row, safety_factor in selection.strong[: setup.options.top]
    )
    return Lift(
        load=load,
        pull_kn=values["pull_kn"],
        safety_needed=values["safety_needed"],
        chains=tuple(strong),
        findings=tuple(findings_of(rules, verdicts, values, setup.units)),
        trace=tuple(steps_of(rules, derivations, setup.units)),
        reached={*by_a_case(selection.judgement, ()), "type", "top", "catalogue"},
    ).with_notes(*_notes(selection))


def _notes(selection: Selection) -> list[Text]:
    values = selection.judgement.values
    caveat = _(
        "The factor of {factor:g} is one leaf chain supplier's, for {machines}. Only static "
        "strength is checked: not fatigue, wear, shock, sheaves or anchors. The law and the "
        "machine's standard have the last word.",
        factor=values["safety_needed"],
        machines=declared(USES[values["use"]]["covers"]),
    )
    if selection.strong:
        return [caveat]
    too_weak = n_(
        "None is strong enough. The strongest, {chain}, needs {count} fall.",
        "None is strong enough. The strongest, {chain}, needs {count} falls.",
        values["falls_needed"],
        chain=selection.judged["chain"],
    )
    return [too_weak, caveat]


def _view(result: Lift, style: Style) -> View:
    view = View()
    view.heading(
        _(
            "{load_kn} in all, {pull_kn} a fall; safety factor at least {factor:g}",
            load_kn=result.load.load_kn,
            pull_kn=result.pull_kn,
            factor=result.safety_needed,
        )
    )
    if result.chains:
        titles = {
            "chain": _("Chain"),
            "lacing": _("Lacing"),
            "pitch_mm": _("Pitch"),
            "width_mm": _("Width"),
            "tensile_kn": _("Breaks at"),
            "safety_factor": _("Safety"),
        }
        view.gap()
        view.table(tables.of_rows(result.to_rows(), titles, style.units, words=2))
    view.notes(result.notes)
    if style.traced:
        judged = result.chains[0].chain if result.chains else _("the strongest chain")
        views.rule_trace(view, judged, result.trace, result.findings, style.units)
    return view


QUESTION: Question[Lift] = Question(
    name="lift",
    about="Choose a leaf, Galle or Zobel chain to lift a load.",
    examples=("--load 2500kg --falls 2 --use forklift",),
    takes=(Takes("load", Load),),
    options=("top", "catalogue", "units"),
    answer=_answer,
    result=Lift,
    view=_view,
    succeeded=lambda result: bool(result.chains),
    traces=True,
)
