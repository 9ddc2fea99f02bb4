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
from expert.results import Answer, Design, Finding, Result
from expert.wording import views
from expert.wording.view import Style, View
from knowledge import registry
from knowledge.data import Row
from knowledge.errors import InputError
from knowledge.maintenance.diagnosis import CAUSES, KINDS, causes_of, symptoms_of
from knowledge.maintenance.wear import WearLimits, elongation_pct, wear_limits
from knowledge.messages import either
from knowledge.roller_chain.rating import allowed_elongation_pct

_NEARLY_WORN = 0.8
"""Our own choice: from this share of its limit, wear is not ruled out."""
_CAUSES_SHOWN = 5
_WORST_LOAD = 1.5
"""The worst service factor over the one assumed: 2.1 over 1.4."""
_MOST_TEETH = 120
"""With no teeth given, wear is ruled out only if it would be on so large a sprocket."""


class Observations(Inputs):
    symptoms: Annotated[tuple[str, ...], read_symptoms] = Field(
        (), description="What is seen or heard, in your own words."
    )
    measured_mm: Annotated[float | None, Measure(5, 100_000, LENGTH, thousands=True)] = Field(
        None, description="A length of the chain, pulled taut, from pin to pin."
    )
    over_links: Annotated[int | None, Measure(1, 2000, whole=True)] = Field(
        None, description="The links in that length."
    )


class Cause(Result):
    cause: str
    message: str
    signs: tuple[str, ...]
    """The symptoms, and the other causes, that it was inferred from."""
    evidence: tuple[str, ...]
    """What the drive's failed rules and warnings say for it."""
    remedy: str
    source: str


class RuledOut(Result):
    cause: str
    message: str
    evidence: str


class Wear(Result):
    elongation_pct: float
    limit_pct: float
    """Where makers differ: the laxest if the chain is past that, and else the strictest."""
    replace: bool
    message: str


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

    def to_rows(self) -> list[dict[str, Any]]:
        joined = (
            each.model_dump()
            | {
                "signs": " ".join(each.signs),
                "evidence": ". ".join(each.evidence),
                "kind": self.kind,
            }
            for each in self.causes
        )
        return [*joined, *([self.wear.model_dump()] if self.wear else [])]


def diagnose(
    seen: Observations,
    drive: Drive | None = None,
    duty: Duty | None = None,
    options: Options | None = None,
) -> Diagnosis:
    """A measured length needs the drive's size. With a `duty` too, the whole drive is checked."""
    return QUESTION.ask(QUESTION.setup(options), seen=seen, drive=drive, duty=duty)


def _answer(setup: Setup, seen: Observations, drive: Drive | None, duty: Duty | None) -> Diagnosis:
    if not (seen.symptoms or seen.measured_mm or seen.over_links):
        raise InputError("symptoms", f"none is given. Choose from {', '.join(SYMPTOMS.names)}.")
    if not (drive and drive.designation) and (drive or seen.measured_mm):
        raise InputError("size", "it is missing. Give the chain or belt, as 60-1.")
    families = (registry.family(name) for name in setup.options.types if name != "any")
    size, kinds = None, tuple(dict.fromkeys(family.fails_as for family in families)) or KINDS
    if not (drive or setup.options.types) and (named := kinds_named(seen.typed("symptoms"))):
        kinds = named
    duty = duty or Duty()
    if drive:
        given = setup.given(duty)
        family, choice = choice_of(drive, given)
        size = next(
            r for r in family.catalogue(given).rows if r["designation"] == choice.designation
        )
        kinds = (family.fails_as,)
    kind, symptoms, notes = _kind(seen.symptoms, kinds)
    wear = None
    if seen.measured_mm or seen.over_links:
        wear = _wear(seen, size if kind == "chain" else None, drive)
    if wear and wear.replace and "stretch" not in symptoms:
        symptoms += ("stretch",)
    design, findings = None, []
    if drive and drive.has_both_wheels:
        design = CHECK.answer(setup, drive=drive, duty=duty).design
        findings = _findings(drive, duty, design)
    if symptoms and not (design and design.design_power_kw):
        lacking = [] if design else ["the drive"]
        lacking += [
            name
            for name, given in (("the speed", duty.speed_rpm), ("the power", duty.power_kw))
            if not given
        ]
        notes += (f"To rule overload in or out, give {' and '.join(lacking)}.",)
    cleared = _cleared(findings, wear, _large_teeth(drive))
    causes = _causes(kind, symptoms, findings, wear, cleared)
    fitting = [step.rule.name for step in causes_of(kind, symptoms)]
    ruled_out = [
        RuledOut(cause=name, message=CAUSES[name]["label"], evidence=cleared[name])
        for name in fitting
        if name in cleared
    ]
    return Diagnosis(
        symptoms=symptoms,
        wear=wear,
        causes=causes,
        design=design,
        kind=kind,
        ruled_out=tuple(ruled_out),
        notes=notes,
    )


def _large_teeth(drive: Drive | None) -> int | None:
    return (
        max(filter(None, drive.teeth)) if drive and drive.teeth and drive.has_both_wheels else None
    )


def _kind(
    symptoms: tuple[str, ...], kinds: tuple[str, ...]
) -> tuple[str, tuple[str, ...], tuple[str, ...]]:
    """The first kind of drive that can have these symptoms; their names for it; and a note."""
    fitting = {}
    for kind in kinds:
        own = [set(each.split("|")).intersection(symptoms_of(kind)) for each in symptoms]
        if all(own):
            fitting[kind] = tuple(dict.fromkeys(min(names) for names in own))
    if not fitting:
        problem = f"{', '.join(symptoms)} cannot all be of one {either(kinds)} drive."
        fix = f"For a {kinds[0]}: {', '.join(symptoms_of(kinds[0]))}."
        raise InputError("symptoms", f"{problem} {fix}")
    if len(meant := sorted(set(fitting.values()))) > 1:
        choices = either([" and ".join(each) for each in meant])
        raise InputError("symptoms", f"that could be {choices}. Say which, or give the size.")
    kind, *others = fitting
    if not others:
        return kind, meant[0], ()
    return kind, meant[0], (f"These are a {kind}'s causes. For a {either(others)}, give --type.",)


def _findings(drive: Drive, duty: Duty, design: Design) -> list[Finding]:
    """Those that are evidence: a figure that is not known, or was only assumed, is none."""
    guessed = set()
    if design.links and not drive.links:
        guessed.add("even-links")
    if (design.belts and not drive.belts) or (design.belt_width_mm and not drive.width_mm):
        guessed.add("power-rating")
    if duty.model_fields_set.isdisjoint({"machine", "load", "service_factor"}):
        spare = (design.rated_power_kw or 0) / (design.design_power_kw or 1)
        guessed |= {"power-rating"} if spare < _WORST_LOAD else set()
    if isinstance(duty.centre_mm, tuple) and not (drive.links or drive.length_mm):
        guessed |= {"wrap", "teeth-in-mesh"}
    if "temperature_c" not in duty.model_fields_set:
        guessed.add("chain-temperature")
    return [
        finding
        for finding in design.findings
        if finding.actual is not None and not (finding.rule in guessed and finding.status == "pass")
    ]


def _for(cause: str, findings: list[Finding]) -> list[Finding]:
    """The findings that speak for a cause, failures first."""
    rules, speaking = CAUSES[cause]["rules"].split(), []
    for finding in sorted(findings, key=lambda finding: finding.status != "fail"):
        side = ""
        if isinstance(finding.actual, float) and isinstance(finding.limit, float):
            side = ">" if finding.actual > finding.limit else "<"
        if finding.status != "pass" and (finding.rule in rules or finding.rule + side in rules):
            speaking.append(finding)
    return speaking


def _cleared(findings: list[Finding], wear: Wear | None, large_teeth: int | None) -> dict[str, str]:
    """Each cause that the figures rule out, with the figure."""
    cleared = {}
    for cause, row in CAUSES.items():
        passed = [f for f in findings if f.rule in row["cleared_by"].split() and f.status == "pass"]
        if passed and not _for(cause, findings):
            cleared[cause] = passed[0].message
    limit_pct = allowed_elongation_pct(large_teeth or _MOST_TEETH)
    if wear and wear.elongation_pct < _NEARLY_WORN * min(limit_pct, wear.limit_pct):
        cleared["worn-chain"] = _measured(wear)
    return cleared


def _measured(wear: Wear) -> str:
    return f"Lengthened {wear.elongation_pct:.2f} %, of the {wear.limit_pct:.3g} % allowed"


def _causes(
    kind: str,
    symptoms: tuple[str, ...],
    findings: list[Finding],
    wear: Wear | None,
    cleared: dict[str, str],
) -> tuple[Cause, ...]:
    ranked = []
    for step in causes_of(kind, symptoms, cleared):
        name, speaking = step.rule.name, _for(step.rule.name, findings)
        evidence = [f"{finding.rule}: {finding.message}" for finding in speaking]
        is_measured = wear is not None and name == "worn-chain"
        if wear and is_measured:
            evidence.insert(0, f"measured: {_measured(wear)}")
        signs = [sign for sign, value in step.premises.items() if value]
        cause = Cause(
            cause=name,
            message=CAUSES[name]["label"],
            signs=tuple(signs),
            evidence=tuple(evidence),
            remedy=CAUSES[name]["remedy"],
            source=step.rule.source,
        )
        is_proven = bool(is_measured and wear and wear.replace)
        fails = any(finding.status == "fail" for finding in speaking)
        direct = sum(sign in symptoms for sign in signs)
        place = list(CAUSES).index(name)
        ranked.append(
            ((not is_proven, not fails, not evidence, -direct, -len(signs), place), cause)
        )
    return tuple(cause for _, cause in sorted(ranked, key=lambda each: each[0]))


def _wear(seen: Observations, chain: Row | None, drive: Drive | None) -> Wear:
    if not (seen.measured_mm and seen.over_links):
        missing = "over-links" if seen.measured_mm else "measured"
        raise InputError(missing, "it is missing. Give a length and the links in it together.")
    if chain is None:
        raise InputError("measured", "wear is measured on chains only. Leave it out for a belt.")
    pitch_mm = chain["pitch_mm"]
    stretch = elongation_pct(seen.measured_mm, seen.over_links, pitch_mm)
    if not -0.5 <= stretch <= 10:
        new = f"{seen.over_links} new links are {seen.over_links * pitch_mm:.1f} mm"
        problem = f"{seen.measured_mm:g} mm is implausible: {new}."
        raise InputError("measured", f"{problem} Count the links again, and check the size.")
    teeth = _large_teeth(drive)
    limits = wear_limits(chain["section"], teeth)
    limit = limits.laxest if stretch >= limits.laxest - 1e-9 else limits.strictest
    replace = stretch >= limit - 1e-9
    message = _wear_text(stretch, limits)
    if not (teeth or replace or limits.strictest < limits.laxest):
        message += " Past 66 teeth the limit is 200/teeth %: give the teeth."
    return Wear(elongation_pct=stretch, limit_pct=limit, replace=replace, message=message)


def _wear_text(stretch: float, limits: WearLimits) -> str:
    strictest, laxest = limits
    measured = f"The chain has lengthened {stretch:.2f} %, against a limit of {laxest:.3g} %."
    if strictest < laxest:
        measured = (
            f"The chain has lengthened {stretch:.2f} %. Motorcycle makers replace one at "
            f"{strictest:.3g} to {laxest:.3g} %."
        )
    if stretch >= laxest - 1e-9:
        return f"{measured} Replace it, and look at the sprockets."
    if stretch >= strictest - 1e-9:
        return f"{measured} Look up the limit in the machine's manual; with no manual, replace it."
    return f"{measured} It can stay."


def _view(result: Diagnosis, style: Style) -> View:
    units, view = style.units, View()
    if result.wear:
        view.say(result.wear.message)
    if result.causes:
        view.heading(f"Likely causes of {', '.join(result.symptoms)}")
    shown = result.causes if style.traced else result.causes[:_CAUSES_SHOWN]
    for number, cause in enumerate(shown, 1):
        view.say(f"{cause.message} ({cause.cause})", f"{number}. ")
        lines = [
            (
                "From",
                ", ".join(s if s in result.symptoms else f"{s} (inferred)" for s in cause.signs),
            ),
            *(("Rule", each) for each in cause.evidence),
        ]
        lines.append(("Remedy", cause.remedy))
        if style.traced:
            lines.append(("Source", cause.source))
        view.listing(lines)
    if rest := [cause.cause for cause in result.causes[len(shown) :]]:
        view.notes([f"Also possible (--trace gives them): {', '.join(rest)}."])
    if result.ruled_out:
        view.heading("Ruled out, if the figures given are right")
        view.listing((each.cause, each.evidence) for each in result.ruled_out)
    view.notes(result.notes)
    if style.traced and result.design:
        views.trace(view, result.design, units)
    return view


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
