"""`diagnose`: likely causes of a failure, and whether a worn chain must be replaced."""

from typing import Annotated, Any

from pydantic import Field

from expert.consultation import Setup
from expert.inputs.base import Inputs
from expert.inputs.choice import choice_of
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.options import Options
from expert.inputs.quantities import LENGTH, Measure
from expert.inputs.symptoms import SYMPTOMS, kinds_named, read_symptoms
from expert.questions.check import QUESTION as CHECK
from expert.questions.question import Question, Takes
from expert.results import Answer, Design, Finding, Result, Step, Worded
from expert.unused import by_a_case
from expert.wording import diagnosis as wording
from expert.wording import tables, views
from expert.wording.checks import on_the_belting
from expert.wording.designs import findings_of, steps_of
from expert.wording.view import Style, View
from knowledge import registry
from knowledge.data import Row
from knowledge.errors import InputError
from knowledge.maintenance.diagnosis import (
    CAUSES,
    KINDS,
    symptoms_by_kind,
    symptoms_of,
    works_cited,
)
from knowledge.maintenance.evidence import Assumption
from knowledge.maintenance.wear import PLAUSIBLE, Measurement
from knowledge.maintenance.weighing import (
    IN_SERVICE,
    Cleared,
    Likely,
    must_go,
    seen_in,
    wear_limit_pct,
    weigh,
)
from knowledge.messages import Text, _, declared, joined, translated
from knowledge.subject import Judgement

_CAUSES_SHOWN = 5


class Observations(Inputs):
    symptoms: Annotated[tuple[str, ...], read_symptoms] = Field(
        (), description="What is seen or heard, in your own words."
    )
    measured_mm: Annotated[float | None, Measure(5, 100_000, LENGTH, thousands=True)] = Field(
        None, description="A length of the chain, pulled taut, from pin to pin."
    )
    over_links: Annotated[int | None, Measure(1, 2000, whole=True)] = Field(
        None, description="The links (pitches) in that length: one for each pin, less the first."
    )


class Cause(Result):
    cause: str
    message: Worded
    signs: tuple[str, ...]
    """The symptoms, and the other causes, that it was inferred from."""
    evidence: tuple[Worded, ...]
    """What the drive's failed rules and warnings say for it."""
    remedy: Worded
    source: Worded


class RuledOut(Result):
    cause: str
    message: Worded
    evidence: Worded


class Wear(Result):
    elongation_pct: float
    limit_pct: float
    """Where makers differ: the laxest if the chain is past that, and else the strictest."""
    replace: bool
    message: Worded


class Diagnosis(Answer):
    symptoms: tuple[str, ...]
    wear: Wear | None
    causes: tuple[Cause, ...]
    """Those that a failed rule supports first, then a warning; then by their number of signs."""
    design: Design | None
    kind: str = "chain"
    """The kind of drive whose causes these are."""
    ruled_out: tuple[RuledOut, ...] = ()
    """Causes that fit the symptoms, but not the figures given."""
    findings: tuple[Finding, ...] = ()
    """On the measured wear and the assumed load. Those on the drive itself are in `design`."""
    trace: tuple[Step, ...] = ()

    def to_rows(self) -> list[dict[str, Any]]:
        rows = [
            cause.model_dump()
            | {
                "signs": " ".join(cause.signs),
                "evidence": ". ".join(cause.evidence),
                "kind": self.kind,
            }
            for cause in self.causes
        ]
        return [*rows, self.wear.model_dump()] if self.wear else rows


def diagnose(
    seen: Observations,
    drive: Drive | None = None,
    duty: Duty | None = None,
    options: Options | None = None,
) -> Diagnosis:
    """A measured length needs the drive's size. With a `duty` too, the whole drive is checked."""
    return QUESTION.ask(QUESTION.setup(options), seen=seen, drive=drive, duty=duty)


def _answer(setup: Setup, seen: Observations, drive: Drive | None, duty: Duty | None) -> Diagnosis:
    _require_enough(seen, drive)
    duty = duty or Duty()
    kinds, size = _of_the_drive(setup, drive, duty) if drive else (_kinds_meant(setup, seen), None)
    by_kind = _symptoms_by_kind(seen.symptoms, kinds)
    kind, *other_kinds = by_kind
    design, assumed = None, set()
    reached = {*Observations.model_fields, *(("designation", "catalogue") if drive else ["types"])}
    if drive and (drive.has_both_wheels or (drive.has_open_side and _closes_it(duty))):
        checked = CHECK.answer(setup, drive=drive, duty=duty)
        design, duty = checked.design, checked.duty
        assumed = _assumed(drive, duty, design)
        reached |= checked.reached
    measurement = _measurement(seen, size if kind == "chain" else None, drive, design, duty)
    measured = _judged(measurement, by_kind[kind], design if "load" in assumed else None)
    if measurement:
        reached |= {"teeth", *by_a_case(measured, ())}
    weighed = weigh(kind, by_kind[kind], measured, design.findings if design else (), assumed)
    notes = [wording.kind_taken(kind, other_kinds)] if other_kinds else []
    if weighed.symptoms or duty.power_kw:
        notes += _on_overload(design, duty)
    if design and design.chosen_belting and design.has_a_load:
        notes.append(on_the_belting(design))
    rules, values, derivations, verdicts = measured
    return Diagnosis(
        symptoms=weighed.symptoms,
        wear=_wear(measured, design) if measurement else None,
        causes=tuple(_cause(likely, measured) for likely in weighed.likely),
        design=design,
        kind=kind,
        ruled_out=tuple(_ruled_out(cleared, measured) for cleared in weighed.cleared),
        findings=tuple(findings_of(rules, verdicts, values, setup.units)),
        trace=tuple(steps_of(rules, derivations, setup.units)),
        reached=reached,
    ).with_notes(*notes)


def _closes_it(duty: Duty) -> bool:
    """The speeds give a wheel that is left open."""
    return bool(duty.speed_rpm and duty.output_speed_rpm)


def _failures(design: Design | None) -> list[Finding]:
    """Those that shorten its life, which a user who has no symptom to explain must hear too."""
    findings = design.findings if design else ()
    return [f for f in findings if f.status == "fail" and f.kind in ("strength", "unrated")]


def _require_enough(seen: Observations, drive: Drive | None) -> None:
    if not (seen.symptoms or seen.measured_mm or seen.over_links):
        choose = _(
            "none is given. Choose from {symptoms}.", symptoms=joined(map(declared, SYMPTOMS.names))
        )
        raise InputError("symptoms", choose)
    if not (drive and drive.designation) and (drive or seen.measured_mm):
        raise InputError("size", _("it is missing. Give the chain or belt, as 60-1."))


def _of_the_drive(setup: Setup, drive: Drive, duty: Duty) -> tuple[tuple[str, ...], Row]:
    """Its one kind, and its size's row in the catalogue."""
    given = setup.given(duty)
    family, choice = choice_of(drive, given)
    sizes = family.catalogue(given).rows
    size = next(row for row in sizes if row["designation"] == choice.designation)
    return (family.fails_as,), size


def _kinds_meant(setup: Setup, seen: Observations) -> tuple[str, ...]:
    """With no drive named: the kinds that --type allows, or else the user's own words."""
    if not setup.options.types:
        return kinds_named(seen.typed("symptoms")) or KINDS
    families = (registry.family(name) for name in setup.options.types if name != "any")
    return tuple(dict.fromkeys(family.fails_as for family in families)) or KINDS


def _symptoms_by_kind(
    symptoms: tuple[str, ...], kinds: tuple[str, ...]
) -> dict[str, tuple[str, ...]]:
    """Some kind must have the symptoms, and all that do must mean the same by them."""
    by_kind = symptoms_by_kind(symptoms, kinds)
    if not by_kind:
        raise InputError("symptoms", wording.no_such_drive(symptoms, kinds))
    if len(set(by_kind.values())) > 1:
        raise InputError("symptoms", wording.ambiguous(by_kind))
    return by_kind


def _measurement(
    seen: Observations, chain: Row | None, drive: Drive | None, design: Design | None, duty: Duty
) -> Measurement | None:
    if not (seen.measured_mm or seen.over_links):
        return None
    if not (seen.measured_mm and seen.over_links):
        raise InputError(
            "over-links" if seen.measured_mm else "measured",
            _("it is missing. Give a length and the links in it together."),
        )
    if chain is None:
        raise InputError("measured", _("wear is measured on chains only. Leave it out for a belt."))
    teeth = (design.driver_teeth, design.driven_teeth) if design else drive and drive.teeth
    large_teeth = max(filter(None, teeth or ()), default=None)
    return Measurement(
        chain["section"],
        chain["pitch_mm"],
        seen.measured_mm,
        seen.over_links,
        large_teeth,
        duty.wear_limit_pct,
        has_one_count=bool(drive and drive.has_open_side and not design),
    )


def _assumed(drive: Drive, duty: Duty, design: Design) -> set[Assumption]:
    """What the user left for `check` to choose."""
    stated = duty.model_fields_set
    is_assumed: dict[Assumption, object] = {
        "links": design.links and not drive.links,
        "belts": design.chosen_belting,
        "load": stated.isdisjoint({"machine", "load", "service_factor"}),
        "centres": isinstance(duty.centre_mm, tuple) and not (drive.links or drive.length_mm),
        "temperature": "temperature_c" not in stated,
    }
    return {what for what in is_assumed if is_assumed[what]}


def _judged(
    measurement: Measurement | None, symptoms: tuple[str, ...], at_assumed_load: Design | None
) -> Judgement:
    given = {**measurement._asdict(), **seen_in(symptoms)} if measurement else {}
    if at_assumed_load:
        given["rated_power_kw"] = at_assumed_load.rated_power_kw
        given["assumed_power_kw"] = at_assumed_load.design_power_kw
    measured = IN_SERVICE.judge(**given)
    if measured.status(PLAUSIBLE) == "fail":
        raise InputError("measured", wording.implausible(measured))
    return measured


def _on_overload(design: Design | None, duty: Duty) -> list[Text]:
    if design and design.has_a_load:
        return []
    return wording.overload_unknown(
        has_drive=bool(design), has_speed=bool(duty.speed_rpm), has_power=bool(duty.power_kw)
    )


def _wear(measured: Judgement, design: Design | None) -> Wear:
    return Wear(
        elongation_pct=measured.values["elongation_pct"],
        limit_pct=wear_limit_pct(measured),
        replace=must_go(measured),
        message=str(wording.wear_text(measured, drive_fails=bool(_failures(design)))),
    )


def _cause(likely: Likely[Finding], measured: Judgement) -> Cause:
    return Cause(
        cause=likely.cause,
        message=translated(CAUSES[likely.cause]["label"]),
        signs=likely.signs,
        evidence=tuple(map(str, wording.evidence_for(likely, measured))),
        remedy=translated(CAUSES[likely.cause]["remedy"]),
        source="; ".join(map(translated, works_cited(likely.cause))),
    )


def _ruled_out(cleared: Cleared[Finding], measured: Judgement) -> RuledOut:
    return RuledOut(
        cause=cleared.cause,
        message=translated(CAUSES[cleared.cause]["label"]),
        evidence=str(wording.evidence_against(cleared, measured)),
    )


def _view(result: Diagnosis, style: Style) -> View:
    view = View()
    if result.wear:
        view.say(result.wear.message)
        view.listing(tables.troubles(_failures(result.design)))
    if result.causes:
        _show_causes(view, result, traced=style.traced)
    if result.ruled_out:
        view.heading(_("Ruled out, if the figures given are right"))
        view.listing((cleared.cause, cleared.evidence) for cleared in result.ruled_out)
    view.notes(result.notes)
    if style.traced and result.findings:
        views.rule_trace(view, _("the diagnosis"), result.trace, result.findings, style.units)
    if style.traced and result.design:
        views.trace(view, result.design, style.units)
    return view


def _show_causes(view: View, result: Diagnosis, *, traced: bool) -> None:
    view.heading(_("Likely causes of {symptoms}", symptoms=joined(map(declared, result.symptoms))))
    shown = result.causes if traced else result.causes[:_CAUSES_SHOWN]
    for number, cause in enumerate(shown, 1):
        view.say(f"{cause.message} ({cause.cause})", f"{number}. ")
        lines: list[tuple[Text, Text]] = [
            (_("From"), wording.signs_text(cause.signs, result.symptoms)),
            *((_("Rule"), evidence) for evidence in cause.evidence),
            (_("Remedy"), cause.remedy),
        ]
        if traced:
            lines.append((_("Source"), cause.source))
        view.listing(lines)
    if rest := [declared(cause.cause) for cause in result.causes[len(shown) :]]:
        view.notes([_("Also possible (--trace gives them): {causes}.", causes=joined(rest))])


QUESTION: Question[Diagnosis] = Question(
    name="diagnose",
    about="\n\n".join(
        [
            "Find the likely causes of a failure, or measure a chain's wear.",
            "Given the drive and its duty, its rules put some causes first and rule others out.",
            *(f"Symptoms of a {kind}: {', '.join(symptoms_of(kind))}." for kind in KINDS),
        ]
    ),
    examples=(
        "jumping noise",
        "the belt squeals",
        "--size 60 --measured 392mm --over-links 20",
        "--size bicycle --measured 12-1/8in --over-links 24",
        "broken-rollers --size 40 --teeth 12/54 --links 100 --speed 3600 --power 10.8hp",
    ),
    takes=(
        Takes("seen", Observations),
        Takes("drive", Drive, "optional"),
        Takes("duty", Duty, "optional"),
    ),
    options=("types", "book", "set", "belt_rating", "catalogue", "units"),
    argument=("symptoms", "[SYMPTOM]..."),
    answer=_answer,
    result=Diagnosis,
    view=_view,
    traces=True,
)
