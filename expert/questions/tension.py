"""`tension`: a span's note, a test force and a tension, each from another."""

from typing import Any, NamedTuple

from pydantic import Field

from expert.advising.tensioning import Account, Belt, belt_of, span_of, wanted_of, why_no_figure
from expert.consultation import Setup
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.options import Options
from expert.inputs.span import Span
from expert.questions.question import Question, Takes
from expert.results import Answer, Design, Finding, Result, Worded
from expert.wording import tables
from expert.wording.checks import belting_text, on_the_belting, trouble
from expert.wording.designs import findings_of
from expert.wording.view import Style, Table, View
from knowledge.common.rules import POWER_RATING
from knowledge.errors import InputError
from knowledge.maintenance import tension as known
from knowledge.maintenance.tension import Mass, Verdict, Wanted
from knowledge.messages import Message, Text, _, sentences

_OF_THE_DUTY = (
    *("power_kw", "torque_nm", "speed_rpm", "centre_mm", "machine", "load", "driver"),
    *("service_factor", "hours", "crossed"),
)
_DEEPEST = 0.1
"""Our own choice, as a share of the span: past it a push mostly stretches the belt."""


class Setting(Result):
    """One tension, with the note and the test force that go with it."""

    tension_n: float
    frequency_hz: float | None
    deflection_force_n: float


class Tension(Answer):
    """Of one span of one belt, at rest. With nothing measured, it is the maker's figure."""

    designation: str | None
    tension_n: float
    frequency_hz: float | None
    deflection_force_n: float
    deflection_mm: float | None
    span_mm: float | None
    mass_kg_m: float | None
    tension_range_n: tuple[float, float] | None = None
    """Of a tension that follows from a frequency, for the doubt in the belt's mass."""
    verdict: Verdict | None = None
    """None unless there is both a figure of the user's and one of a maker's."""
    wanted: Setting | None = None
    """The maker's figure; for a V-belt, once it is run in."""
    wanted_new: Setting | None = None
    wanted_source: Worded = ""
    findings: tuple[Finding, ...] = ()
    """Any rule of strength that the drive fails under its load, and then those on the tension."""
    assumed_parts: tuple[str, ...] = ()
    """As in a check."""
    loaded: Design | None = Field(None, exclude=True, repr=False)

    @property
    def failures(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.status == "fail"]

    def to_rows(self) -> list[dict[str, Any]]:
        apart = {
            "tension_range_n",
            "wanted",
            "wanted_new",
            "findings",
            "assumed_parts",
            *Answer.model_fields,
        }
        wanted = {"wanted_n": self.wanted, "wanted_new_n": self.wanted_new}
        row = self.model_dump(exclude=apart) | {k: v and v.tension_n for k, v in wanted.items()}
        return [row | {"failed": " ".join(finding.rule for finding in self.failures)}]


def tension(
    drive: Drive | None = None,
    span: Span | None = None,
    duty: Duty | None = None,
    options: Options | None = None,
) -> Tension:
    """`tension(Drive(size="GT2", width=6), Span(span=150, frequency=110))`.

    With wheels, a speed and a power, the maker's figure is the one that `check` gives.
    """
    return QUESTION.ask(
        QUESTION.setup(options), drive=drive or Drive(), span=span or Span(), duty=duty
    )


class _String(NamedTuple):
    """The span, as far as it is known."""

    span_mm: float | None
    mass: Mass | None
    depth: float
    """The deflection, as a multiple of the usual one."""

    def at(self, tension_n: float) -> Setting:
        hz = None
        if self.span_mm and self.mass:
            hz = known.frequency_hz(tension_n, self.mass.kg_m, self.span_mm)
        force_n = known.force_n(tension_n, self.depth)
        return Setting(tension_n=tension_n, frequency_hz=hz, deflection_force_n=force_n)


def _no_span() -> InputError:
    return InputError("span", _("it is missing. Give it, or the wheels and their centres."))


def _depth(span: Span, span_mm: float | None) -> float:
    if span.deflection_mm is None:
        return 1
    if span_mm is None:
        raise _no_span()
    if span.deflection_mm > _DEEPEST * span_mm:
        fault = _(
            "{deflection_mm} is too deep to tell a tension by. Push about {usual_mm}.",
            deflection_mm=span.deflection_mm,
            usual_mm=known.usual_deflection_mm(span_mm),
        )
        raise InputError("deflection", fault)
    return span.deflection_mm / known.usual_deflection_mm(span_mm)


def _stated_n(span: Span, belt: Belt, string: _String) -> float | None:
    if not (belt.row or string.mass or span.force_n or span.tension_n):
        raise InputError("size", _("it is missing. Give the belt, as GT2 or B60, or --belt-mass."))
    if span.force_n:
        return span.force_n / known.force_n(1, string.depth)
    if span.frequency_hz is None:
        return span.tension_n
    if string.span_mm is None:
        raise _no_span()
    if string.mass is None:
        raise InputError(belt.lacking, _("it is missing, and the belt's mass needs it. Give it."))
    return known.plucked_tension_n(span.frequency_hz, string.mass.kg_m, string.span_mm)


def _doubts(span: Span, belt: Belt, string: _String) -> list[Text]:
    span_mm, mass, _depth = string
    notes: list[Text] = []
    if span.force_n:
        notes.append(
            _(
                "The push also bends and stretches the belt, so the true tension is lower than "
                "this, most of all on a short span or a slack belt."
            )
        )
    if span_mm is None:
        notes.append(_("--span, or the wheels and their centres, would give the frequency."))
    if mass is None:
        notes.append(_("The frequency needs --{option}.", option=belt.lacking))
    if not (span_mm and mass):
        return notes
    if mass.within_pct:
        by_the_mass = _(
            "Belts differ in mass, so by our own estimate a tension set by frequency is good to "
            "about {within:g} %: weigh yours for --belt-mass.",
            within=mass.within_pct,
        )
        notes += [mass.note, by_the_mass]
    notes.append(_("1 % off in the span or the frequency is 2 % in the tension."))
    if span_mm < (least_mm := known.least_span_mm(belt.family, belt.row)):
        notes.append(
            _(
                "On a span under {least_mm}, this belt's stiffness raises its note, so it is "
                "slacker than it sounds (Gates).",
                least_mm=least_mm,
            )
        )
    return notes


def _of_the_verdict(belt: Belt, wanted: Wanted, range_n: tuple[float, float] | None) -> Text:
    verdicts = {
        known.verdict_on(known.AT_REST.judge(tension_n=end, wanted=wanted)) for end in range_n or ()
    }
    return sentences(
        _("Within the doubt in its mass, the verdict could change.") if len(verdicts) > 1 else "",
        _("Within {room} % counts as right, by our own choice.", room=known.RIGHT_WITHIN_PCT),
        _("A figure in the machine's own manual comes first."),
        known.printers_note(belt.row["section"]),
    )


def _answer(setup: Setup, drive: Drive, span: Span, duty: Duty | None) -> Tension:
    duty = duty or Duty()
    account = Account()
    notes = account.notes
    belt = belt_of(setup, drive, duty, span, account)
    span_mm = span_of(setup, belt, duty, span, account)
    mass = belt.mass(span.belt_mass_kg_m)
    string = _String(span_mm, mass, _depth(span, span_mm))
    stated_n = _stated_n(span, belt, string)
    wanted = wanted_of(setup, belt, drive, duty, span_mm, account)
    tension_n = stated_n or (wanted.tension_n if wanted else None)
    if tension_n is None:
        fault = _("it is missing. Give it, a --frequency or a --force.")
        raise InputError("tension", sentences(fault, *notes, why_no_figure(belt, duty)))
    range_n = None
    if span.frequency_hz and mass and (share := mass.within_pct / 100):
        range_n = tension_n * (1 - share), tension_n * (1 + share)
    notes += _doubts(span, belt, string)
    notes.append(_of_the_verdict(belt, wanted, range_n) if wanted else why_no_figure(belt, duty))
    case = known.AT_REST.judge(tension_n=stated_n, wanted=wanted)
    design = account.design
    if design and design.chosen_belting:
        notes.insert(0, on_the_belting(design))
    of_the_drive = design.findings if design else ()
    return Tension(
        findings=[
            *(f for f in of_the_drive if f.status == "fail" and f.kind in ("strength", "unrated")),
            *findings_of(case.rules, case.verdicts, case.values, setup.units),
        ],
        assumed_parts=design.chosen if design else (),
        loaded=design,
        reached=account.reached,
        **string.at(tension_n).model_dump(),
        designation=belt.row.get("designation"),
        deflection_mm=span_mm and string.depth * known.usual_deflection_mm(span_mm),
        span_mm=span_mm,
        mass_kg_m=mass.kg_m if mass else None,
        tension_range_n=range_n,
        verdict=known.verdict_on(case) if case.verdicts else None,
        wanted=string.at(wanted.tension_n) if wanted else None,
        wanted_new=string.at(wanted.new_n) if wanted and wanted.new_n else None,
        wanted_source=wanted.source if wanted else "",
    ).with_notes(*filter(None, notes))


def _headline(result: Tension, style: Style) -> Message:
    figure: Text = style.units.amount(result.tension_n, "N")
    if result.frequency_hz:
        figure = _(
            "{tension_n} at {note_hz}", tension_n=result.tension_n, note_hz=result.frequency_hz
        )
    if result.wanted is None:
        return _("Tension {figure}", figure=figure)
    if result.verdict is None:
        return _("Set it to {figure}", figure=figure)
    figures = {"figure": figure, "wanted_n": result.wanted.tension_n}
    return {
        "slack": _("{figure}: slack, against the {wanted_n} advised", **figures),
        "right": _("{figure}: right, against the {wanted_n} advised", **figures),
        "right-if-new": _("{figure}: right for a new belt, but tight once run in", **figures),
        "right-if-printer": _(
            "{figure}: right for a 3D printer, but under the belt maker's {wanted_n}", **figures
        ),
        "tight": _("{figure}: tight, against the {wanted_n} advised", **figures),
    }[result.verdict]


def _with_its_load(result: Tension, tension: Message) -> Message:
    """No tension mends a drive that is too weak, so that comes first."""
    if (design := result.loaded) is None:
        return tension
    verdict = trouble(design) if result.failures else None
    rating = design.finding(POWER_RATING.code)
    if rating in result.failures and rating and rating.margin_pct:
        verdict = _(
            "Will not carry its load: it is {short_pct} short", short_pct=-rating.margin_pct
        )
    elif design.chosen_belting and design.margin_pct is not None and not verdict:
        verdict = _("It needs {belting}", belting=belting_text(design))
    return _("{figure}. {verdict}", figure=verdict, verdict=tension) if verdict else tension


def _settings(result: Tension, style: Style) -> Table:
    rows: dict[Text, Tension | Setting | None] = {
        _("Yours"): result if result.verdict or not result.wanted else None,
        _("Advised, run in") if result.wanted_new else _("Advised"): result.wanted,
        _("Advised, new"): result.wanted_new,
    }
    amount = style.units.amount
    cells = (
        (
            label,
            amount(each.tension_n, "N"),
            amount(each.frequency_hz, "Hz"),
            amount(each.deflection_force_n, "N"),
        )
        for label, each in rows.items()
        if each
    )
    return Table(["", _("Tension"), _("Frequency"), _("Test force")], cells, range(1, 4))


def _view(result: Tension, style: Style) -> View:
    view, amount = View(), style.units.amount
    view.heading(_with_its_load(result, _headline(result, style)))
    view.listing(tables.troubles(result.failures))
    view.gap()
    view.table(_settings(result, style))
    test = _("push one belt at mid-span, by 1/64 of the span")
    if result.deflection_mm:
        test = _(
            "push one belt at mid-span, by {deflection_mm}", deflection_mm=result.deflection_mm
        )
    least_n, most_n = result.tension_range_n or (None, None)
    lines: dict[Text, Text | None] = {
        _("Belt"): result.designation,
        _("Mass"): amount(result.mass_kg_m, "kg/m") if result.mass_kg_m else "",
        _("Span"): amount(result.span_mm, "mm") if result.span_mm else "",
        _("Test"): test,
        _("Likely"): _("{least_n} to {most_n}", least_n=least_n, most_n=most_n) if most_n else "",
        _("Advised by"): result.wanted_source,
    }
    view.gap()
    view.listing((label, text) for label, text in lines.items() if text)
    view.notes([_("Stop and lock out the drive before you touch the belt."), *result.notes])
    return view


QUESTION: Question[Tension] = Question(
    name="tension",
    about="Turn a belt's note, test force and tension into one another.",
    examples=(
        "GT2 --width 6 --span 150mm --frequency 110",
        "B60 --pulleys 140/280 --force 20N",
        "SPZ --pulleys 100/200 --centre 500 --belts 2 --speed 1450 --power 3kW",
        "--belt-mass 0.174kg/m --span 414mm --tension 740N",
    ),
    takes=(
        Takes("drive", Drive, without=("links", "strands")),
        Takes("span", Span),
        Takes("duty", Duty, "optional", without=Duty.model_fields.keys() - _OF_THE_DUTY),
    ),
    options=("belt_rating", "catalogue", "units"),
    argument=("designation", "[SIZE]"),
    answer=_answer,
    result=Tension,
    view=_view,
    succeeded=lambda result: not result.failures,
)
