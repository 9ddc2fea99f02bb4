"""Builds the result model of a design from its certificate."""

from collections.abc import Container, Mapping, Sequence
from typing import Any

from expert.results import Countershaft, Design, Finding, Part, Step
from expert.wording.findings import shown_premises, step_text, verdict_text
from expert.wording.numbers import Units, is_known, plain
from knowledge.books.book import Book
from knowledge.common.duty import class_source
from knowledge.common.losses import LOSSES_LINE
from knowledge.common.outcome import gravity, outcome_of
from knowledge.declare import Verdict
from knowledge.engine import Derivation
from knowledge.machine.train import Stage
from knowledge.messages import Message, Text, _, joined, n_, translated
from knowledge.rulebase import RuleBase
from knowledge.subject import Judgement
from knowledge.units import unit_of
from optimizer.certify import Certified
from optimizer.objectives import OWNERSHIP

NOTE, TRAVEL, NOT_GIVEN = _("Note").template, _("Travel").template, _("Not given").template
OWNING = _("Owning").template
"""Labels of order lines, which stay English in JSON."""
_PLAIN = (float, int, str, Message)
_FIGURE_FIELDS = Design.model_fields.keys() - {"cost", "summary", "type"}


def source_of(verdict: Verdict, book: Book | None, rules: RuleBase) -> str:
    """That of the book's setting which is the bound, or which chose the formula for it."""
    if book is None:
        return verdict.rule.source
    setting = verdict.rule.setting or str(verdict.bound)
    formula = rules.formula(setting, book.limits) if setting in rules.formulas else None
    if formula and formula.when:
        read = (name for name in rules.behind(formula.inputs, book.limits) if name in book.limits)
        advised = [name for name in read if name.startswith("advised") and book.limits[name]]
        setting = advised[0] if advised else formula.when[0]
    return book.sources.get(setting, verdict.rule.source)


def design_of(certified: Certified, units: Units, book: Book, currency: str | None) -> Design:
    family, values, rules = certified.family, certified.values, certified.family.rules
    # One of a long list has no trace, and needs only the figures that are fields.
    is_traced = bool(certified.derivations)
    names = rules.quantities if is_traced else _FIGURE_FIELDS & rules.quantities.keys()
    figures = {
        name: figure
        for name in names
        if isinstance(values[name], _PLAIN)
        and (figure := plain(rules, name, values[name])) is not None
    }
    fields: dict[str, Any] = {name: figures[name] for name in _FIGURE_FIELDS & figures.keys()}
    fields |= {
        "type": family.name,
        "summary": units.fill(rules, family.summary, values),
        "feasible": certified.feasible,
        "outcome": outcome_of(certified.verdicts),
        "cost": certified.cost if is_known(certified.cost) else None,
        "currency": currency,
        "ownership_cost": certified.ranked_by.get(OWNERSHIP.quantity),
        "life_range_h": _life_range(values),
        "surface_speed_m_s": values["speed_m_s"],
        "driver_power_kw": values["power_kw"],
        "rating_basis": translated(values["rating_basis"]),
        "findings": findings_of(rules, certified.verdicts, values, units, book),
        "parts": _parts(certified),
    }
    if is_traced:
        lines = _order(certified, units)
        fields |= {
            "order": lines | _further_order(certified, units, lines),
            "lines": [(translated(label), text) for label, text in lines.items()],
            "trace": steps_of(rules, certified.derivations, units, values["machine"]),
            "figures": figures,
        }
    if not certified.ranked_by.keys() <= Design.model_fields.keys():
        fields["figures"] = fields.get("figures", {}) | certified.ranked_by
    return Design(**fields)


def _life_range(values: Mapping[str, Any]) -> tuple[float, float] | None:
    if not is_known(values["life_h"]):
        return None
    return values["least_life_h"], values["most_life_h"]


def findings_of(
    rules: RuleBase,
    verdicts: Sequence[Verdict],
    values: Mapping[str, Any],
    units: Units,
    book: Book | None = None,
) -> list[Finding]:
    findings = []
    for verdict in verdicts:
        name, unit = verdict.rule.quantity, unit_of(verdict.rule.quantity)
        is_a_figure = unit != "°C" and not rules.quantities[name].words
        has_margin = is_known(verdict.margin) and verdict.limit and is_a_figure
        finding = Finding(
            rule=verdict.rule.code,
            status=verdict.status,
            kind=verdict.kind,
            actual=plain(rules, name, verdict.actual),
            limit=plain(rules, name, verdict.limit),
            unit=unit,
            margin_pct=100 * verdict.margin + 0.0 if has_margin else None,
            source=translated(source_of(verdict, book, rules)),
            message=verdict_text(units, rules, verdict, values),
            brief=verdict_text(units, rules, verdict) if verdict.status == "fail" else "",
        )
        findings.append(finding)
    return findings


def steps_of(
    rules: RuleBase, derivations: Sequence[Derivation], units: Units, machine: str | None = None
) -> list[Step]:
    return [
        Step(
            name=step.rule.name,
            value=plain(rules, step.rule.name, step.value),
            unit=unit_of(step.rule.name),
            premises={k: plain(rules, k, v) for k, v in shown_premises(rules, step).items()},
            source=translated(class_source(step.rule, machine)),
            message=step_text(units, rules, step),
        )
        for step in derivations
    ]


def _order(certified: Certified, units: Units) -> dict[str, Text]:
    """By label, in English."""
    family, values = certified.family, certified.values
    templates = (*family.order, LOSSES_LINE, (NOTE, "{remark}"))
    lines: dict[str, Text] = {
        label: units.fill(family.rules, template, values) for label, template in templates
    }
    if is_known(values["travel_m_s"]):
        lines[TRAVEL] = units.travel(values["travel_m_s"])
    if OWNERSHIP.quantity in certified.ranked_by:
        lines[OWNING] = _owning(certified.ranked_by[OWNERSHIP.quantity], values)
    if values["hopeless"]:
        lines[NOT_GIVEN] = _not_given(family.length == "links", is_known(values["rated_power_kw"]))
    return {label: text for label, text in lines.items() if text}


def _owning(total: float, values: Mapping[str, Any]) -> Message:
    count, years = int(values["replacements"]), values["years"]
    if years == 1:
        return n_(
            "{total:,.2f} over one year, with {count} replacement",
            "{total:,.2f} over one year, with {count} replacements",
            count,
            total=total,
        )
    return n_(
        "{total:,.2f} over {years:g} years, with {count} replacement",
        "{total:,.2f} over {years:g} years, with {count} replacements",
        count,
        total=total,
        years=years,
    )


def _not_given(is_chain: bool, is_rated: bool) -> Message:
    if is_chain and is_rated:
        return _("No life is worked out for a drive so far past its rating")
    if is_chain:
        return _("No life is worked out for a drive with no rating")
    if is_rated:
        return _("No tension or life is worked out for a drive so far past its rating")
    return _("No tension or life is worked out for a drive with no rating")


def _further_order(certified: Certified, units: Units, lines: Container[str]) -> dict[str, str]:
    further = {
        label: units.fill(certified.family.rules, template, certified.values)
        for label, template in certified.family.further_order
        if label not in lines and not (label == "Life" and NOT_GIVEN in lines)
    }
    return {label: text for label, text in further.items() if text}


def _parts(certified: Certified) -> list[Part]:
    return merged_parts(
        [
            Part(
                name=item.name,
                quantity=item.amount,
                unit=item.part.unit,
                unit_price=item.price if is_known(item.price) else None,
            )
            for item in certified.items
        ]
    )


def merged_parts(parts: Sequence[Part]) -> list[Part]:
    """One line for each name, with the quantities added."""
    merged: dict[str, Part] = {}
    for part in parts:
        if before := merged.get(part.name):
            merged[part.name] = part.model_copy(
                update={"quantity": before.quantity + part.quantity}
            )
        else:
            merged[part.name] = part
    return list(merged.values())


def _of_stage(number: int, finding: Finding) -> Finding:
    message = _("Stage {number}: {finding}", number=number, finding=finding.message)
    return finding.model_copy(update={"message": str(message)})


def with_verdicts(design: Design, judgement: Judgement, units: Units) -> Design:
    """With the limits of another subject, such as its grip, among its own: one verdict for both."""
    rules, values, _derivations, verdicts = judgement
    outcome = min(design.outcome, outcome_of(verdicts), key=gravity)
    findings = (*design.findings, *findings_of(rules, verdicts, values, units))
    changes = {"findings": findings, "outcome": outcome, "feasible": outcome == "passes"}
    return design.model_copy(update=changes)


def as_a_stage(design: Design, **more: float | None) -> Stage:
    """Its figures, as the formulas of a train take them."""
    least_h, most_h = design.life_range_h or (None, None)
    more |= {"least_life_h": least_h, "most_life_h": most_h, "power_kw": design.driver_power_kw}
    return Stage.of((vars(design) | more).get)


def train_of(
    stages: Sequence[Design], whole: Judgement, countershafts: Sequence[Countershaft], units: Units
) -> Design:
    """The stages as one design, with the figures and the verdicts of the `whole`."""
    first, last, totals = stages[0], stages[-1], whole.values
    summary: Text = first.summary
    for stage in stages[1:]:
        summary = _("{stages}; then {stage}", stages=summary, stage=stage.summary)
    shortest_lived = totals["shortest_lived"]
    train = Design(
        **{
            name: totals[name]
            for name in Design.model_fields.keys() & totals.keys() - {"stages"}
            if is_known(totals[name])
        },
        type=first.type if all(stage.type == first.type for stage in stages) else "mixed",
        designation=" + ".join(stage.designation for stage in stages),
        summary=summary,
        feasible=all(stage.feasible for stage in stages),
        outcome=min((stage.outcome for stage in stages), key=gravity),
        currency=first.currency,
        driver_power_kw=first.driver_power_kw,
        life_range_h=_life_range(totals),
        life_bound=None if shortest_lived is None else stages[shortest_lived].life_bound,
        driver_max_bore_mm=first.driver_max_bore_mm,
        driven_max_bore_mm=last.driven_max_bore_mm,
        driver_bush=first.driver_bush,
        driven_bush=last.driven_bush,
        rating_basis="; ".join(dict.fromkeys(s.rating_basis for s in stages if s.rating_basis)),
        chosen=tuple(dict.fromkeys(part for stage in stages for part in stage.chosen)),
        parts=tuple(merged_parts([part for stage in stages for part in stage.parts])),
        findings=tuple(
            _of_stage(number, finding)
            for number, stage in enumerate(stages, 1)
            for finding in stage.findings
        ),
        trace=first.trace,
        stages=tuple(stages),
        countershafts=countershafts,
    )
    worded = {label: str(text) for label, text in _of_the_train(train).items()}
    shown = tuple((translated(label), text) for label, text in worded.items())
    return with_verdicts(train.model_copy(update={"order": worded, "lines": shown}), whole, units)


def _of_the_train(train: Design) -> dict[str, Text]:
    shafts = [
        _("{speed_rpm}, carrying {torque_nm}", speed_rpm=shaft.speed_rpm, torque_nm=shaft.torque_nm)
        for shaft in train.countershafts
    ]
    losses = _(
        "{efficiency:.1f} % efficient in all; {loss_kwh_year} a year",
        efficiency=train.efficiency_pct,
        loss_kwh_year=train.loss_kwh_year,
    )
    lines: dict[str, Text] = {_("Countershaft").template: joined(shafts, "; ")} if shafts else {}
    return lines | ({LOSSES_LINE[0]: losses} if train.loss_kwh_year is not None else {})
