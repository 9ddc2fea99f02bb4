"""Builds the result model of a design from its certificate."""

import math
from collections.abc import Sequence
from typing import Any

from expert.results import Design, Finding, Part, Step
from expert.wording.findings import shown_premises, step_text, verdict_text
from expert.wording.numbers import Units, is_known, plain
from knowledge.books.book import Book
from knowledge.common.duty import class_source
from knowledge.common.outcome import outcome_of
from knowledge.declare import Verdict
from knowledge.rulebase import RuleBase
from knowledge.units import unit_of
from optimizer.certify import Certified

_PLAIN = (float, int, str)
_FIGURE_FIELDS = Design.model_fields.keys() - {"cost", "summary", "type"}


def source_of(verdict: Verdict, book: Book, rules: RuleBase) -> str:
    """That of the book's setting which is the bound, or which chose the formula for it."""
    setting = verdict.rule.setting or str(verdict.bound)
    formula = rules.formula(setting, book.limits) if setting in rules.formulas else None
    if formula and formula.when:
        read = (name for name in rules.behind(formula.inputs, book.limits) if name in book.limits)
        advised = [name for name in read if name.startswith("advised") and book.limits[name]]
        setting = advised[0] if advised else formula.when[0]
    return book.sources.get(setting, verdict.rule.source)


def design_of(found: Certified, units: Units, book: Book, currency: str | None) -> Design:
    family, values, rules = found.family, found.values, found.family.rules
    # One of a long list has no trace, and needs only the figures that are fields.
    names = rules.quantities if found.derivations else _FIGURE_FIELDS & rules.quantities.keys()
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
        "feasible": found.feasible,
        "outcome": outcome_of(found.verdicts),
        "cost": found.cost if is_known(found.cost) else None,
        "currency": currency,
        "surface_speed_m_s": values["speed_m_s"],
        "rating_basis": values["rating_basis"],
        "findings": [_finding(found, verdict, units, book) for verdict in found.verdicts],
        "parts": _parts(found),
    }
    if found.derivations:
        lines = _order(found, units)
        fields |= {
            "order": lines | _further_order(found, units, lines),
            "lines": tuple(lines.items()),
            "trace": _trace(found, units),
            "figures": figures,
        }
    return Design(**fields)


def _finding(found: Certified, verdict: Verdict, units: Units, book: Book) -> Finding:
    rules, name = found.family.rules, verdict.rule.quantity
    has_margin = is_known(verdict.margin) and verdict.limit and not rules.quantities[name].words
    return Finding(
        rule=verdict.rule.code,
        status=verdict.status,
        kind=verdict.kind,
        actual=plain(rules, name, verdict.actual),
        limit=plain(rules, name, verdict.limit),
        unit=unit_of(name),
        margin_pct=100 * verdict.margin + 0.0 if has_margin and unit_of(name) != "°C" else None,
        source=source_of(verdict, book, rules),
        message=verdict_text(units, rules, verdict, found.values),
    )


def _trace(found: Certified, units: Units) -> list[Step]:
    rules = found.family.rules
    return [
        Step(
            name=step.rule.name,
            value=plain(rules, step.rule.name, step.value),
            unit=unit_of(step.rule.name),
            premises={k: plain(rules, k, v) for k, v in shown_premises(rules, step).items()},
            source=class_source(step.rule, found.values["machine"]),
            message=step_text(units, rules, step),
        )
        for step in found.derivations
    ]


def _order(found: Certified, units: Units) -> dict[str, str]:
    lines = (*found.family.order, ("Note", "{remark}"))
    filled = {label: units.fill(found.family.rules, text, found.values) for label, text in lines}
    if is_known(speed_m_s := found.values["travel_m_s"]):
        filled["Travel"] = units.travel(speed_m_s)
    if found.values["hopeless"]:
        rated = is_known(found.values["rated_power_kw"])
        cause = "so far past its rating" if rated else "with no rating"
        figures = "life" if found.family.length == "links" else "tension or life"
        filled["Not given"] = f"No {figures} is worked out for a drive {cause}"
    return {label: text for label, text in filled.items() if text}


def _further_order(found: Certified, units: Units, lines: dict[str, str]) -> dict[str, str]:
    return {
        label: units.fill(found.family.rules, text, found.values)
        for label, text in found.family.further_order
        if label not in lines and not (label == "Life" and found.values["hopeless"])
    }


def _parts(found: Certified) -> list[Part]:
    return merged_parts(
        [
            Part(
                name=item.name,
                quantity=item.amount,
                unit=item.part.unit,
                unit_price=item.price if is_known(item.price) else None,
            )
            for item in found.items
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


def train_of(stages: Sequence[Design]) -> Design:
    """The stages as one design, whose powers are those at the first driver."""
    first = stages[0]

    def total(field: str, combine: Any = math.fsum) -> Any:
        figures = [getattr(stage, field) for stage in stages]
        return None if None in figures else combine(figures)

    def joined(field: str, by: str = " + ") -> str:
        return by.join(getattr(stage, field) for stage in stages)

    spare = min((s.rated_power_kw or 0) / (s.design_power_kw or 1) for s in stages)
    return Design(
        type=first.type if all(stage.type == first.type for stage in stages) else "mixed",
        designation=joined("designation"),
        summary=joined("summary", "; then "),
        feasible=all(stage.feasible for stage in stages),
        output_rpm=stages[-1].output_rpm,
        centre_mm=total("centre_mm"),
        width_mm=total("width_mm"),
        size_mm=total("size_mm"),
        mass_kg=total("mass_kg"),
        cost=total("cost"),
        currency=first.currency,
        life_h=total("life_h", min),
        service_factor=first.service_factor,
        design_power_kw=first.design_power_kw,
        rated_power_kw=spare * (first.design_power_kw or 0),
        travel_m_s=stages[-1].travel_m_s,
        margin_pct=total("margin_pct", min),
        driver_max_bore_mm=first.driver_max_bore_mm,
        driven_max_bore_mm=stages[-1].driven_max_bore_mm,
        driver_bush=first.driver_bush,
        driven_bush=stages[-1].driven_bush,
        rating_basis="; ".join(dict.fromkeys(stage.rating_basis for stage in stages)),
        parts=tuple(merged_parts([part for stage in stages for part in stage.parts])),
        findings=tuple(
            finding.model_copy(update={"message": f"Stage {number}: {finding.message}"})
            for number, stage in enumerate(stages, 1)
            for finding in stage.findings
        ),
        trace=first.trace,
        stages=tuple(stages),
    )
