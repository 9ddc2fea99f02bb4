"""Answers as Markdown, with their equations in LaTeX."""

import re
from collections.abc import Iterable

from expert.check_result import Check
from expert.consultation import Setup
from expert.inputs.quantities import printable
from expert.questions.compare import Comparison, contenders_key, contenders_table
from expert.reports.handing_in import HandedIn, asked_of
from expert.reports.subject import Caption, OfDesigns
from expert.results import Design, Recommendation
from expert.wording import tables
from expert.wording.calculation import calculation
from expert.wording.choices import Asked
from expert.wording.context import duty_text
from expert.wording.grip import grip_headline, grip_sheet
from expert.wording.numbers import Units
from expert.wording.reasons import named
from expert.wording.view import Table
from expert.wording.working import Line, Section
from knowledge.messages import Text, _, joined, sentences, translated


def _text(words: Text) -> str:
    return re.sub(r"([\\`*_\[\]<>|#&!~$])", r"\\\1", printable(str(words)))


def table(grid: Table) -> str:
    def line(cells: Iterable[str]) -> str:
        return f"| {' | '.join(cells)} |"

    rules = ("--:" if column in grid.figures else "---" for column in range(len(grid.headings)))
    rows = [line(map(_text, row)) for row in grid.rows]
    return "\n".join([line(map(_text, grid.headings)), line(rules), *rows])


def _caption(caption: Caption) -> str:
    return f"**{_text(caption.title)}.** {_text(caption.remarks)}".rstrip()


def report_text(setup: Setup, result: OfDesigns, design: Design | None, caption: Caption) -> str:
    units = setup.units
    title = duty_text(result.duty, units) or _("The drive")
    blocks = [f"# {_text(title)}", _caption(caption)]
    if result.assumptions:
        blocks.append(str(_("Assumed: {assumptions}.", assumptions=joined(result.assumptions))))
    if isinstance(result, Comparison):
        blocks += [*_contenders(result, units), *_ways_out(result.recommendation)]
    elif design:
        blocks += [_order(design)] if design.stages else []
        for stage in design.stages or [design]:
            blocks += [f"## {_text(named(stage))}", _order(stage)]
    if isinstance(result, Recommendation):
        blocks += _ways_out(result)
    blocks.append(_text(" ".join(result.notes)))
    blocks += _calculations(design, units, asked_of(setup, result, design)) if design else []
    if isinstance(result, Check) and result.grip:
        blocks.append(f"## {_text(grip_headline(result.grip))}")
        blocks += _sections(grip_sheet(result.grip, units))
    return "\n\n".join(blocks).rstrip() + "\n"


def _contenders(result: Comparison, units: Units) -> list[str]:
    if not result.contenders:
        return []
    blocks = [
        table(contenders_table(result.contenders, units)),
        _text(str(contenders_key(result.contenders))),
    ]
    for number, contender in enumerate(result.contenders, 1):
        roles = joined(map(translated, contender.roles))
        blocks += [
            f"## {number}. {_text(contender.design.designation)}: {roles}",
            _text(contender.trade),
        ]
        blocks += map(_order, contender.design.stages or [contender.design])
    return blocks


def _order(stage: Design) -> str:
    lines = [*stage.lines, *tables.troubles(() if stage.stages else stage.findings)]
    return "\n".join(f"- {label}: {_text(text)}" for label, text in lines)


def _ways_out(result: Recommendation) -> list[str]:
    blocks = []
    for conflict in result.conflicts:
        blocks += [_text(conflict.message), "\n".join(f"- {_text(x)}" for x in conflict.limits)]
    for fix in filter(None, [result.second_opinion, *result.relaxations]):
        options = f"`{' '.join(fix.args)}`"
        blocks.append(
            str(
                _(
                    "{change}. Append {options}.",
                    change=_text(fix.message.removesuffix(".")),
                    options=options,
                )
            )
        )
    return blocks


def _result(line: Line) -> str:
    return f"{f'${line.value}$' if line.is_number else _text(line.value)} {line.unit}".strip()


def _step(line: Line) -> str:
    source = f" ({_text(line.source)})" if line.source else ""
    what = f"**{line.label}**{source}. {_text(line.looked_up)}".strip()
    if line.numbers:
        unit = rf"\;\text{{{line.unit}}}".replace("%", r"\%") if line.unit else ""
        sides = filter(None, (line.symbol, line.equation, line.numbers, line.value))
        return f"{what}\n\n$${' = '.join(sides)}{unit}$$"
    if line.symbol:
        return f"{what} ${line.symbol}$ = {_result(line)}."
    blocks = [what, table(line.table)] if line.table else []
    blocks.append(str(sentences("" if blocks else what, _("It is {value}.", value=_result(line)))))
    return "\n\n".join(filter(None, [*blocks, "\n".join(map(_given, line.data))]))


def _given(line: Line) -> str:
    symbol = f"${line.symbol}$ = " if line.symbol else ""
    return f"- {line.label}: {symbol}{_result(line)}"


def _sections(sheet: Iterable[Section]) -> list[str]:
    blocks = []
    for section in sheet:
        blocks.append(f"### {section.title}")
        if section.is_given:
            blocks.append("\n".join(map(_given, section.lines)))
        else:
            blocks += map(_step, section.lines)
    return blocks


def _calculations(design: Design, units: Units, asked: Asked) -> list[str]:
    blocks = []
    for stage in design.sized_stages:
        blocks.append("## " + str(_("Calculation: {drive}", drive=_text(named(stage)))))
        blocks += _sections(calculation(stage, units, asked))
        blocks += ["### " + str(_("Checks")), table(tables.findings(stage.findings, units))]
    return blocks


def sheet_text(sheet: HandedIn) -> str:
    """Markdown holds no drawing."""
    blocks = [
        "# " + str(_("Calculation sheet")) + f": {_text(sheet.title)}",
        "\n".join(f"- {label}: {_text(text or '_' * 20)}" for label, text in sheet.block),
        _caption(sheet.caption),
        *map(_text, sheet.opening),
        table(sheet.train) if sheet.train else "",
    ]
    for stage in sheet.stages:
        checks = (
            f"- {translated(each.status)}: {_text(each.message)} ({_text(each.source)})"
            for each in stage.work.checks
        )
        blocks += [f"## {_text(stage.title)}", *_sections(stage.work.sections)]
        blocks += _sections(sheet.grip)
        blocks += ["### " + str(_("Checks")), "\n".join(checks), _text(stage.others)]
    blocks += [] if sheet.stages else _sections(sheet.grip)
    blocks += ["## " + str(_("Conclusion")), _text(sentences(*sheet.verdict))]
    for stage in sheet.stages:
        lines = [f"- {label}: {_text(text)}" for label, text in stage.order]
        blocks += [
            f"### {_text(stage.title)}",
            "\n".join([*lines, *map(_given, stage.work.results)]),
        ]
    blocks.append(table(sheet.parts) if sheet.parts else "")
    return "\n\n".join(filter(None, blocks)) + "\n"
