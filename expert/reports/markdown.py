"""Answers as Markdown, with their equations in LaTeX."""

import re
from collections.abc import Iterable

from expert.inputs.quantities import printable
from expert.questions.compare import Comparison, contenders_key, contenders_table
from expert.results import Check, Design, Recommendation
from expert.wording import tables
from expert.wording.calculation import Line, calculation
from expert.wording.context import duty_text
from expert.wording.numbers import Units
from expert.wording.reasons import named
from expert.wording.view import Table


def _text(words: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|#&!~$])", r"\\\1", printable(words))


def table(found: Table) -> str:
    def line(cells: Iterable[str]) -> str:
        return f"| {' | '.join(cells)} |"

    rules = ("--:" if column in found.figures else "---" for column in range(len(found.headings)))
    rows = [line(map(_text, row)) for row in found.rows]
    return "\n".join([line(map(_text, found.headings)), line(rules), *rows])


def comparison(result: Comparison, units: Units) -> str:
    blocks = [
        f"# {_text(duty_text(result.duty, units))}",
        f"Assumed: {', '.join(result.assumptions)}.",
    ]
    if result.contenders:
        blocks += [
            table(contenders_table(result.contenders, units)),
            _text(str(contenders_key(result.contenders))),
        ]
    for number, each in enumerate(result.contenders, 1):
        blocks += [
            f"## {number}. {_text(each.design.designation)}: {', '.join(each.roles)}",
            _text(each.trade),
        ]
        blocks += map(_order, each.design.stages or [each.design])
    blocks += _ways_out(result.recommendation)
    blocks.append(_text(" ".join(result.notes)))
    blocks += _calculations(result.contenders[0].design, units) if result.contenders else []
    return "\n\n".join(blocks).rstrip() + "\n"


def one_design(result: Check | Recommendation, design: Design | None, units: Units) -> str:
    blocks = [
        f"# {_text(duty_text(result.duty, units))}",
        f"Assumed: {', '.join(result.assumptions)}.",
    ]
    for stage in design.stages or [design] if design else ():
        blocks += [f"## {_text(named(stage))}", _order(stage)]
    if isinstance(result, Recommendation):
        blocks += _ways_out(result)
    blocks += [_text(" ".join(result.notes)), *(_calculations(design, units) if design else ())]
    return "\n\n".join(blocks).rstrip() + "\n"


def _order(stage: Design) -> str:
    lines = [*stage.lines, *tables.troubles(stage.findings)]
    return "\n".join(f"- {label}: {_text(text)}" for label, text in lines)


def _ways_out(result: Recommendation) -> list[str]:
    blocks = []
    for conflict in result.conflicts:
        blocks += [_text(conflict.message), "\n".join(f"- {_text(x)}" for x in conflict.limits)]
    fixes = (f"{_text(fix.message)}. Append `{' '.join(fix.args)}`." for fix in result.relaxations)
    return [*blocks, *fixes]


def _result(line: Line) -> str:
    return f"{f'${line.value}$' if line.is_number else _text(line.value)} {line.unit}".strip()


def _step(line: Line) -> str:
    what = f"**{line.label}** ({_text(line.source)}). {_text(line.looked_up)}".strip()
    if line.equation:
        unit = rf"\;\text{{{line.unit}}}".replace("%", r"\%") if line.unit else ""
        return (
            f"{what}\n\n$${line.symbol} = {line.equation} = {line.numbers} = {line.value}{unit}$$"
        )
    return f"{what} {f'${line.symbol}$ =' if line.symbol else 'It is'} {_result(line)}."


def _calculations(design: Design, units: Units) -> list[str]:
    blocks = []
    for stage in design.stages or [design]:
        blocks.append(f"## Calculation: {_text(named(stage))}")
        for part in calculation(stage, units):
            blocks.append(f"### {part.title}")
            if part.is_given:
                symbols = (f"${line.symbol}$ = " * bool(line.symbol) for line in part.lines)
                lines = zip(part.lines, symbols, strict=True)
                blocks.append("\n".join(f"- {x.label}: {s}{_result(x)}" for x, s in lines))
            else:
                blocks += map(_step, part.lines)
        blocks += ["### Checks", table(tables.findings(stage.findings, units))]
    return blocks
