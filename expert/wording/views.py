"""The parts that the views of several answers share."""

from collections.abc import Sequence

from expert.inputs.duty import Duty
from expert.results import Design, Finding, Recommendation, SecondOpinion, Step
from expert.wording import opinion, tables
from expert.wording.context import duty_text
from expert.wording.findings import label_of
from expert.wording.numbers import Units
from expert.wording.view import Table, View, toned
from knowledge import registry
from knowledge.messages import Text, _, all_of, joined
from knowledge.units import unit_of


def duty_line(duty: Duty, design: Design | None, units: Units) -> Text:
    if not (design and design.design_power_kw):
        return duty_text(duty, units)
    return _(
        "{duty}: service factor {factor:g}, design power {power_kw}",
        duty=duty_text(duty, units),
        factor=design.service_factor,
        power_kw=design.design_power_kw,
    )


def closing_notes(view: View, assumptions: Sequence[str], *notes: Text) -> None:
    assumed = _("Assumed: {defaults}.", defaults=joined(assumptions)) if assumptions else ""
    view.notes([assumed, *notes], quiet=bool(assumptions))


def second_opinion(view: View, result: Recommendation) -> None:
    """In plain words if it leads; after the book's answer, with the limits that it departs from."""
    if (second := result.second_opinion) is None:
        return
    view.heading(second.title)
    if second.leads:
        view.say(second.drive, "  ")
    view.fixes([second.model_copy(update={"message": second.why}) if second.leads else second])


def unusual(design: Design, second: SecondOpinion | None) -> list[tuple[Text, Text]]:
    label = toned(_("Unusual"), "warn")
    if second and second.leads and (burdens := opinion.out_of_place(design, second.design)):
        return [(label, _("It needs {burdens}: see the second opinion", burdens=all_of(burdens)))]
    oddities = opinion.unusual(design)
    return [(label, _("It needs {oddities}", oddities=all_of(oddities)))] if oddities else []


def order(view: View, design: Design, title: Text, second: SecondOpinion | None = None) -> None:
    view.heading(title)
    warnings = tables.warnings(design.findings_on_the_whole if design.stages else design.findings)
    view.listing([*design.lines, *warnings, *unusual(design, second)])
    for number, stage in enumerate(design.stages, 1):
        view.heading(_("Stage {number}: {size}", number=number, size=stage.designation))
        view.listing([*stage.lines, *tables.warnings(stage.findings)])


def rule_trace(
    view: View, name: Text, steps: Sequence[Step], findings: Sequence[Finding], units: Units
) -> None:
    view.heading(_("Inferred for {name}", name=name))
    for step in steps:
        view.say(f"{step.message} [{step.source}]", "  - ")
    view.heading(_("Rules for {name}", name=name))
    view.table(tables.findings(findings, units))


def trace(view: View, design: Design, units: Units) -> None:
    for number, stage in enumerate(design.stages or [design], 1):
        if not stage.figures:  # a gearbox, or wheels of no known size
            continue
        name = _("stage {number}", number=number) if design.stages else stage.designation
        rule_trace(view, name, stage.trace, stage.findings, units)
        view.heading(_("Figures for {name}", name=name))
        rules = registry.family(stage.type).rules
        rows = [
            (label_of(rules, key), units.amount(value, unit_of(key)))
            for key, value in stage.figures.items()
            if key in rules.formulas and rules.quantities[key].label and not rules.is_inferred(key)
        ]
        view.table(Table(["", ""], rows, range(1, 2)))


def nothing_fits(view: View, result: Recommendation) -> None:
    leads = result.second_opinion and result.second_opinion.leads
    if leads:
        second_opinion(view, result)
    view.heading(_("Nothing fits"))
    ruled_out = {loss.type for loss in result.losses if loss.designation is None}
    searched = [conflict for conflict in result.conflicts if conflict.type not in ruled_out]
    for conflict in searched or result.conflicts:
        view.say(conflict.message)
        view.listing(zip(conflict.rules, conflict.limits, strict=True))
    if not leads:
        second_opinion(view, result)
    if result.relaxations:
        view.heading(_("What would work, mildest first"))
        view.fixes(result.relaxations)
    elif not result.second_opinion:
        view.gap()
        view.say(_("No change that was tried, to limits, family or stages, gives a stock drive."))
