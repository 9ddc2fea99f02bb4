"""The calculation sheet as a whole: its title block, each stage's working, and the conclusion."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from expert.check_result import Check
from expert.consultation import Setup
from expert.inputs.choice import kept
from expert.inputs.drive import Drive
from expert.questions.compare import Comparison
from expert.reports.subject import Caption, OfDesigns
from expert.results import Design, Recommendation
from expert.wording import tables
from expert.wording.calculation import Worked, worked
from expert.wording.choices import Asked
from expert.wording.context import INDEX, caveats, duty_text
from expert.wording.designs import NOT_GIVEN, NOTE
from expert.wording.grip import grip_headline, grip_sheet
from expert.wording.view import Table, tone_of
from expert.wording.working import Line, Section
from knowledge.messages import Text, _, joined, n_, translated
from optimizer.problem import Choice, Problem

_OF_OILING = ("lubrication", "oil_sae")
"""The order's line on oiling gives these results."""


class TitleBlock(NamedTuple):
    """The user's own words. What is empty is left blank, to be filled in."""

    project: str = ""
    author: str = ""
    checker: str = ""
    date: str = ""


class SheetStage(NamedTuple):
    title: Text
    design: Design
    work: Worked
    others: Text
    """What became of the rules that the sheet does not show."""
    order: list[tuple[str, str]]


class HandedIn(NamedTuple):
    title: str
    block: list[tuple[Text, str]]
    caption: Caption
    opening: list[Text]
    train: Table | None
    stages: list[SheetStage]
    grip: list[Section]
    verdict: list[Text]
    parts: Table | None


def asked_of(setup: Setup, answer: OfDesigns, design: Design) -> Asked:
    given, drive, named = setup.given(answer.duty), setup.named, None
    if isinstance(answer, Comparison):
        drive = next(each.named_as for each in answer.contenders if each.design is design)
        answer = answer.recommendation
    if drive and drive.designation and not design.stages:
        named = kept(drive, given, None)[1]
    if isinstance(answer, Check):  # a chain that is checked has one strand unless more are named
        named = named and named._replace(designation=design.designation)
        return Asked(given, named, sources=setup.book.sources)
    drive = drive or Drive()
    named = named or Choice(
        variant=drive.belts or drive.ribs or drive.width_mm,
        wheels=drive.teeth or drive.pulleys_mm,
        length=drive.links or drive.length_mm,
    )
    is_first = design in answer.designs[:1]
    return Asked(given, named, answer.ranked_by, is_first, setup.book.sources, bool(design.stages))


def handed_in(
    setup: Setup,
    answer: OfDesigns,
    design: Design,
    caption: Caption,
    block: TitleBlock,
) -> HandedIn:
    units, asked = setup.units, asked_of(setup, answer, design)
    answer = answer.recommendation if isinstance(answer, Comparison) else answer
    stages = list(_stages(setup, design, asked))
    grip = answer.grip if isinstance(answer, Check) else None
    before = [line for stage in stages for part in stage.work.sections for line in _all(part)]
    verdict: list[Text] = [_verdict(design, caption)] if stages else []
    assumed = _("Assumed: {assumptions}.", assumptions=joined(answer.assumptions))
    return HandedIn(
        duty_text(answer.duty.model_copy(update={"name": ""}), units),
        [
            (_("Project"), block.project or answer.duty.name or ""),
            (_("Author"), block.author),
            (_("Checked by"), block.checker),
            (_("Date"), block.date),
        ],
        caption,
        [assumed] * bool(answer.assumptions),
        _train(design, setup) if design.stages else None,
        stages,
        _apart_from(before, grip_sheet(grip, units)) if grip else [],
        [
            *verdict,
            *([f"{grip_headline(grip)}."] if grip else []),
            *_notes(setup, answer, design),
        ],
        tables.parts(design, units) if design.parts else None,
    )


def _notes(setup: Setup, answer: Check | Recommendation, design: Design) -> list[str]:
    """The answer's, but for those on cost and on the other designs of a ranking."""
    problem = Problem(setup.given(answer.duty), ())
    ranked = answer.designs if isinstance(answer, Recommendation) else [design]
    of_all = {str(note) for note in (INDEX, *caveats(ranked, problem))}
    own = [str(note) for note in caveats([design], problem)]
    return [*(note for note in answer.closing_notes if note not in of_all), *own]


def _all(section: Section) -> list[Line]:
    return [each for line in section.lines for each in (line, *line.data)]


def _verdict(design: Design, caption: Caption) -> Text:
    if not design.feasible:
        return _("The drive fails, as the checks show.")
    if design.design_power_kw is None:
        return _("The drive passes the checks that can be made with no power given.")
    if tone_of(caption.title) != "pass":
        return f"{caption.title}."
    if tables.is_warned(design):
        return _("The drive passes, with the warnings shown.")
    return _("The drive passes every check.")


def _stages(setup: Setup, design: Design, asked: Asked) -> Iterator[SheetStage]:
    said: set[tuple[str, str]] = set()
    for stage in design.sized_stages:
        work = worked(stage, setup.units, asked, brief=len(design.sized_stages) > 1)
        sections = [
            part._replace(lines=[_once(line, said) for line in part.lines])
            for part in work.sections
        ]
        title: Text = stage.designation
        if design.stages:
            number = next(n for n, each in enumerate(design.stages, 1) if each is stage)
            title = _("Stage {number}: {size}", number=number, size=stage.designation)
        count = len(stage.findings) - len(work.checks)
        others = n_(
            "It passes {count} further rule, which the full report lists.",
            "It passes {count} further rules, which the full report lists.",
            count,
        )
        labels = [*list(stage.order)[:1], "Oiling", NOTE, NOT_GIVEN]
        order = [
            (translated(label), stage.order[label]) for label in labels if label in stage.order
        ]
        results = [
            x for x in work.results if "Oiling" not in stage.order or x.name not in _OF_OILING
        ]
        work = work._replace(sections=sections, results=results)
        yield SheetStage(title, stage, work, others if count else "", order)


def _once(line: Line, said: set[tuple[str, str]]) -> Line:
    """A later stage does not repeat an equation or a source: it has only the numbers."""
    key = line.name, line.equation + line.source
    if key not in said:
        said.add(key)
        return line
    return line._replace(equation="", source="")


def _train(design: Design, setup: Setup) -> Table:
    units = setup.units
    rows: list[list[Text]] = [
        [
            str(number),
            stage.designation,
            stage.summary,
            units.number(stage.figures.get("power_kw"), "kW", finer=1),
            units.number(stage.output_rpm, "rpm", finer=1),
            units.number(stage.efficiency_pct, "%", finer=1),
        ]
        for number, stage in enumerate(design.stages, 1)
    ]
    headings: list[Text] = [
        *("#", _("Size"), _("Drive")),
        tables.heading(_("Power"), units.unit("kW")),
        tables.heading(_("Out"), "rpm"),
        tables.heading(_("Efficiency"), "%"),
    ]
    return Table(headings, rows, range(3, 6))


def _apart_from(before: Sequence[Line], grip: list[Section]) -> list[Section]:
    """A symbol of the grip that the sheet has for another figure gets a bar."""
    taken = {line.symbol: line.value for line in before}
    lines = [line for section in grip for line in section.lines]
    clashing = [x.symbol for x in lines if taken.get(x.symbol, x.value) != x.value]
    if not clashing:
        return grip
    choices = "|".join(map(re.escape, clashing))
    pattern = re.compile(rf"(?<![\\a-zA-Z_])(?:{choices})(?![a-z_'])")

    def barred(latex: str) -> str:
        return pattern.sub(lambda found: re.sub(r"^(\\[a-z]+|.)", r"\\bar{\1}", found[0]), latex)

    return [
        section._replace(
            lines=[
                line._replace(symbol=barred(line.symbol), equation=barred(line.equation))
                for line in section.lines
            ]
        )
        for section in grip
    ]
