"""The parts that the views of several answers share."""

from collections.abc import Sequence

from expert.inputs.duty import Duty
from expert.results import Design, Finding, Recommendation, Step
from expert.wording import tables
from expert.wording.context import duty_text
from expert.wording.numbers import Units
from expert.wording.view import Table, View
from knowledge import registry
from knowledge.units import unit_of


def duty_line(duty: Duty, design: Design | None, units: Units) -> str:
    if not (design and design.design_power_kw):
        return duty_text(duty, units)
    power = units.amount(design.design_power_kw, "kW")
    return (
        f"{duty_text(duty, units)}: service factor {design.service_factor:g}, design power {power}"
    )


def assumed(assumptions: Sequence[str]) -> str:
    return f"Assumed: {', '.join(assumptions)}." if assumptions else ""


def second_opinion(view: View, result: Recommendation) -> None:
    if opinion := result.second_opinion:
        view.heading("Second opinion")
        view.fixes([opinion])


def order(view: View, design: Design, title: str) -> None:
    for number, stage in enumerate(design.stages or [design], 1):
        view.heading(f"Stage {number}: {stage.designation}" if design.stages else title)
        warnings = [("Warning", f.message) for f in stage.findings if f.status == "warn"]
        view.listing([*stage.lines, *warnings])


def rule_trace(
    view: View, name: str, steps: Sequence[Step], findings: Sequence[Finding], units: Units
) -> None:
    view.heading(f"Inferred for {name}")
    for step in steps:
        view.say(f"{step.message} [{step.source}]", "  - ")
    view.heading(f"Rules for {name}")
    view.table(tables.findings(findings, units))


def trace(view: View, design: Design, units: Units) -> None:
    for number, stage in enumerate(design.stages or [design], 1):
        name = f"stage {number}" if design.stages else stage.designation
        rule_trace(view, name, stage.trace, stage.findings, units)
        view.heading(f"Figures for {name}")
        rules = registry.family(stage.type).rules
        rows = [
            (rules.quantities[key].label, units.amount(value, unit_of(key)))
            for key, value in stage.figures.items()
            if key in rules.formulas and rules.quantities[key].label and not rules.is_inferred(key)
        ]
        view.table(Table(["", ""], rows, range(1, 2)))


def nothing_fits(view: View, result: Recommendation) -> None:
    view.heading("Nothing fits")
    out = {loss.type for loss in result.losses if loss.designation is None}
    for conflict in [each for each in result.conflicts if each.type not in out] or result.conflicts:
        view.say(conflict.message)
        view.listing(zip(conflict.rules, conflict.limits, strict=True))
    second_opinion(view, result)
    if result.relaxations:
        view.heading("What would work, mildest first")
        view.fixes(result.relaxations)
    elif not result.second_opinion:
        view.gap()
        view.say("No change that was tried, to limits, family or stages, gives a stock drive.")
