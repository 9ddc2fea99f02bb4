"""What a page shows of an answer, beyond the blocks of its view."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from expert.consultation import Setup
from expert.inputs.choice import drive_from_text
from expert.inputs.quantities import Measure
from expert.questions import explain, layout
from expert.questions.batch import BatchRow
from expert.questions.compare import Comparison
from expert.reports.drawing import many_wheels
from expert.reports.html import figures_for
from expert.reports.layouts import wheels_in
from expert.results import Answer, Check, Design, Finding, Recommendation
from expert.web.address import Address
from expert.wording.view import Style, View


class Link(NamedTuple):
    text: str
    href: str


def designs_in(answer: Answer) -> Sequence[Design]:
    """Those that a reader may choose between."""
    if isinstance(answer, Comparison):
        return [each.design for each in answer.contenders]
    return answer.designs if isinstance(answer, Recommendation) else ()


def chosen_place(address: Address, answer: Answer) -> int:
    """From 1."""
    most = max(len(designs_in(answer)), 1)
    return int(Measure(1, most, whole=True)(address.get("design", 1), "design"))


def actions(address: Address, answer: Answer, subject: object) -> list[Link]:
    """What can be done with a row of a table; the first opens it."""
    if isinstance(subject, BatchRow) and subject.duty:
        pages = {"Open": "check" if subject.audited else "recommend"}
        if subject.design and not subject.design.stages:
            pages |= {"Check": "check", "Compare": "compare"}
        duty, design = subject.duty, subject.design
        return [Link(text, address.of_row(page, duty, design)) for text, page in pages.items()]
    if not isinstance(subject, Design):
        return []
    places = [n for n, design in enumerate(designs_in(answer), 1) if design is subject]
    opened = address.link(design=str(places[0])) if places else address.checking(subject)
    links = [Link("Open", opened)]
    if not subject.stages:
        links += [
            Link("Check", address.checking(subject)),
            Link("Compare", address.comparing(subject)),
        ]
    return links


def by_urgency(findings: Sequence[Finding]) -> list[Finding]:
    def urgency(finding: Finding) -> tuple[int, float]:
        margin = 1e9 if finding.margin_pct is None else finding.margin_pct
        return ("fail", "warn", "pass").index(finding.status), margin

    return sorted(findings, key=urgency)


def shown(address: Address, setup: Setup, answer: Answer) -> dict[str, Any]:
    place, designs = chosen_place(address, answer), designs_in(answer)
    design = answer.design if isinstance(answer, Check) else next(iter(designs[place - 1 :]), None)
    style = Style(setup.units, traced="trace" in address)
    found: dict[str, Any] = {"answer": answer, "units": setup.units, "place": place}
    found |= {"view": address.question.shown(answer, style), "design": design}
    found |= {"stages": [], "charts": [], "picture": "", "findings": ()}
    if isinstance(answer, layout.Layout):
        found |= {
            "picture": many_wheels(layout.title(answer), wheels_in(answer)),
            "findings": answer.findings,
        }
    elif design and design.centre_mm and (design.figures or design.stages):
        assert isinstance(answer, Check | Recommendation | Comparison)
        found |= figures_for(
            setup, answer.duty, design, designs or [design], searched=bool(designs)
        )
    elif design:
        found["findings"] = design.findings
    return found


def why_not(text: str, setup: Setup, answer: Recommendation) -> View:
    drive = drive_from_text(text, setup.given(answer.duty))
    found = explain.QUESTION.ask(setup, drive=drive, duty=answer.duty)
    return View(explain.QUESTION.shown(found, Style(setup.units))[1:])
