"""What a page shows of an answer, beyond the blocks of its view."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from expert.consultation import Setup
from expert.inputs.choice import drive_from_text
from expert.inputs.quantities import Measure
from expert.questions import explain, layout
from expert.questions.batch.result import BatchRow
from expert.reports.drawing import many_wheels
from expert.reports.html import Stage, figures_for
from expert.reports.layouts import wheels_in
from expert.reports.subject import OfDesigns, Subject, designs_in
from expert.results import Answer, Design, Finding, Recommendation
from expert.web.address import Address
from expert.wording.numbers import Units
from expert.wording.view import Style, View
from knowledge.messages import Text, _


class Link(NamedTuple):
    text: Text
    href: str


class Shown(NamedTuple):
    """What the templates are told of an answer."""

    answer: Answer
    units: Units
    view: View
    meant: Subject
    design: Design | None
    """That of the drive that is meant."""
    stages: Sequence[Stage] = ()
    charts: Sequence[Markup] = ()
    picture: Markup | None = None
    findings: Sequence[Finding] = ()
    """Where no stage holds them."""


def subject_of(address: Address, answer: Answer) -> Subject:
    """The drive whose row is open."""
    most = max(len(designs_in(answer)), 1)
    return Subject(answer, int(Measure(1, most, whole=True)(address.get("design", 1), "design")))


def actions(address: Address, answer: Answer, subject: object) -> list[Link]:
    """What can be done with a row of a table; the first opens it."""
    if isinstance(subject, BatchRow) and subject.duty:
        if subject.audited and subject.design and subject.design.stages:
            return []
        pages = {_("Open"): "check" if subject.audited else "recommend"}
        if subject.design and not subject.design.stages:
            pages |= {_("Check"): "check", _("Compare"): "compare"}
        duty, design = subject.duty, subject.design
        return [Link(text, address.of_row(page, duty, design)) for text, page in pages.items()]
    if not isinstance(subject, Design):
        return []
    places = [n for n, design in enumerate(designs_in(answer), 1) if design is subject]
    opened = address.link(design=str(places[0])) if places else address.checking(subject)
    links = [Link(_("Open"), opened)]
    if not subject.stages:
        links += [
            Link(_("Check"), address.checking(subject)),
            Link(_("Compare"), address.comparing(subject)),
        ]
    return links


def by_urgency(findings: Sequence[Finding]) -> list[Finding]:
    def urgency(finding: Finding) -> tuple[int, float]:
        margin = 1e9 if finding.margin_pct is None else finding.margin_pct
        return ("fail", "warn", "pass").index(finding.status), margin

    return sorted(findings, key=urgency)


def shown(address: Address, setup: Setup, answer: Answer, *, is_live: bool = False) -> Shown:
    """A live answer is for the drawing board's script, which needs no picture."""
    subject, designs = subject_of(address, answer), designs_in(answer)
    built, design = subject.built, subject.design
    view = address.question.shown(answer, Style(setup.units, traced="trace" in address))
    plain = Shown(answer, setup.units, view, subject, design)
    if isinstance(answer, layout.Layout):
        picture = None if is_live else many_wheels(layout.title(answer), wheels_in(answer))
        return plain._replace(picture=picture, findings=answer.findings)
    if design and design.sized_stages and all(stage.centre_mm for stage in design.sized_stages):
        assert isinstance(built, OfDesigns)
        figures = figures_for(setup, built, design, designs or [design])
        return plain._replace(stages=figures.stages, charts=figures.charts)
    return plain._replace(findings=design.findings) if design else plain


def why_not(text: str, setup: Setup, answer: Recommendation) -> View:
    drive = drive_from_text(text, setup.given(answer.duty))
    explanation = explain.QUESTION.ask(setup, drive=drive, duty=answer.duty)
    return View(explain.QUESTION.shown(explanation, Style(setup.units))[1:])
