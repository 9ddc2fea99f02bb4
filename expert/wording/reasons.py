"""Words for why designs lost, why nothing fits, and what to change."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from expert.results import Conflict, Design, Loss, Reason, Relaxation
from expert.wording.designs import source_of
from expert.wording.findings import chain_text, limit_text, lower, verdict_text
from expert.wording.numbers import Units
from knowledge.books.book import SETTINGS, Book
from knowledge.common.duty import REGIMES
from knowledge.common.rules import SPEED_ERROR
from knowledge.messages import Text
from knowledge.sources import USER
from knowledge.units import unit_of
from optimizer.certify import Certified, certify
from optimizer.keys import INDEX_RESOLUTION
from optimizer.problem import Problem
from optimizer.ranking import Entry, held_against, put_lower
from optimizer.why import misses
from optimizer.why.defeats import Ground, why_lost

if TYPE_CHECKING:
    from optimizer.why import conflicts, relaxations

_OPTION_FOR = {
    "speed_tolerance_pct": ("--speed-tolerance", "Widen the speed tolerance"),
    "max_width_mm": ("--max-width", "Allow a width of up"),
    "max_diameter_mm": ("--max-diameter", "Allow a wheel diameter of up"),
    "wanted_life_h": ("--life", "Lower the life wanted"),
}


def lost_on(units: Units, loser: Entry, winner: Entry) -> str:
    """The first of the ranking's keys on which the two differ."""
    defeat, objective = why_lost(loser, winner), winner.space.problem.objective
    if defeat.ground is Ground.WARNING:
        return f"its warning ({', '.join(defeat.warnings)}) puts it behind"
    if defeat.ground is Ground.OBJECTIVE:
        name, rules = objective.quantity, loser.space.family.rules
        ours, theirs = (
            units.quantity(rules, name, figure)
            if name in rules.quantities
            else units.amount(figure, unit_of(name))
            for figure in defeat.figures
        )
        return f"{objective.name} {ours} against {theirs}"
    if defeat.ground is Ground.NO_PRICE:
        return "it has no price"
    if defeat.ground in (Ground.COST, Ground.THIN_MARGIN):
        costs = defeat.figures
        finer = int(units.number(costs[0], "") == units.number(costs[1], ""))
        both = " against ".join(units.number(cost, "", finer) for cost in costs)
        if defeat.ground is Ground.THIN_MARGIN:
            return f"cost {both}, too near for the index to tell apart, and it has less to spare"
        return f"cost {both}"
    if defeat.ground is Ground.SPEED_ERROR:
        return "speed error {:.2f} % against {:.2f} %".format(*defeat.figures)
    return "it ties with the winner"


def loss_of(units: Units, loss: misses.AlsoRan, winner: Entry | None = None) -> Loss:
    if loss.verdict:
        message = verdict_text(units, loss.family.rules, loss.verdict, loss.values)
    else:
        assert loss.entry is not None and winner is not None  # noqa: PT018
        message = f"Passes, and ranks {loss.place}: {lost_on(units, loss.entry, winner)}"
    return Loss(
        type=loss.family.name,
        designation=loss.designation or None,
        rule=loss.verdict.rule.code if loss.verdict else None,
        message=message,
    )


def conflict_of(units: Units, found: "conflicts.Conflict", stages: int) -> Conflict:
    family, duty = found.space.family, found.space.duty
    rules, codes = family.rules, tuple(rule.code for rule in found.rules)
    fixed = found.space.duty_figures()
    limits: tuple[Text, ...] = tuple(limit_text(units, rules, rule, fixed) for rule in found.rules)
    speeds = (
        f"{units.number(duty['speed_rpm'], 'rpm')} to {units.amount(duty['wanted_rpm'], 'rpm')}"
    )
    kind, speeds = f"stock {family.name} drive", f"from {speeds}"
    if stages > 1:
        kind, speeds = f"{family.name} stage", f"{speeds} (an even share of a {stages}-stage train)"
    if out := found.space.ruled_out:
        message, limits = f"{family.name} is ruled out:", (verdict_text(units, rules, out, fixed),)
    elif len(sizes := found.space.sizes) and (sizes["rating_kind"] == "none").all():
        message = (
            f"{sizes['designation'][0]} has no published rating, so it is never recommended. "
            "`check` gives its geometry, and --catalogue can rate it."
        )
    elif found.rules == (SPEED_ERROR,):
        message = f"No {kind} goes {speeds} closely enough:"
    else:
        message = f"No {kind} {speeds} meets {'these together' if codes[1:] else 'this'}:"
    return Conflict(type=family.name, rules=codes, limits=limits, message=message)


def relaxation_of(units: Units, offer: "relaxations.Relaxation", before: Problem) -> Relaxation:
    now, steps, args = offer.problem.given, [], []
    for name, value in offer.eased.items():
        amount, was = (units.amount(v, unit_of(name)) for v in (value, before.given[name]))
        if name in SETTINGS:
            steps.append(f"Ease the book: {lower(SETTINGS[name].label)} {amount}, not {was}")
            args += ["--set", f"{name}={value:g}"]
        elif name in _OPTION_FOR:
            option, words = _OPTION_FOR[name]
            steps.append(f"{words} to {amount}")
            args += [option, f"{value:g}mm" if unit_of(name) == "mm" else f"{value:g}"]
        elif name == "best_lubrication":
            steps.append(f"Provide {REGIMES[int(value)]} lubrication")
            args += ["--lubrication", REGIMES[int(value)]]
        elif name == "series":
            steps.append("Allow both series")
            args += ["--series", "both"]
        else:
            steps.append(f"{'Lengthen' if 'max' in name else 'Shorten'} the centres to {amount}")
            low, high = math.floor(now["centre_min_mm"]), math.ceil(now["centre_max_mm"])
            if "--centre" not in args:
                args += ["--centre", f"{max(low, 10)}..{min(high, 30_000)}mm"]
    if offer.problem.families != before.families:
        steps.append(f"Use a {offer.problem.families[0].name}")
        args += ["--type", offer.problem.families[0].name]
    if offer.problem.stages > 1:
        if offer.problem.stages != before.stages:
            steps.append(f"Use {offer.problem.stages} stages")
        args += ["--stages", str(offer.problem.stages)]
    words = ", and ".join([steps[0], *map(lower, steps[1:])])
    return Relaxation(message=f"{words}: {_drive(units, offer.stages)}", args=tuple(args))


def _drive(units: Units, stages: Sequence[Entry]) -> str:
    if len(stages) > 1:
        return " then ".join(stage.value("designation") for stage in stages)
    (found,) = certify(stages, traced=0)
    summary = units.fill(found.family.rules, found.family.summary, found.values)
    return f"{found.values['designation']}, {summary}"


def reasons_of(units: Units, found: Certified, book: Book) -> list[Reason]:
    """Each failed rule with its cause. A cause that two share is given with the first."""
    rules, reasons = found.family.rules, []
    said: set[str] = set()
    judged: set[str] = set()
    failed = [verdict for verdict in found.verdicts if verdict.status == "fail"]
    for verdict in sorted(failed, key=lambda each: each.margin):
        behind = rules.behind(verdict.rule.inputs, found.values)
        causes = [step for step in found.derivations if step.rule.name in behind]
        steps = [step for step in causes if step.rule.name not in said]
        again = verdict.rule.quantity in judged
        said.update(behind)
        judged.add(verdict.rule.quantity)
        source = source_of(verdict, book, rules)
        because: Text
        if again:
            because = f"the same {lower(rules.quantities[verdict.rule.quantity].label)} as above"
        elif steps:
            because = chain_text(units, rules, steps)
        elif causes:
            because = f"the same {lower(causes[-1].rule.label)} as above"
        elif source == USER:
            because = f"you asked for it. {limit_text(units, rules, verdict.rule, found.values)}"
        elif verdict.bound in book.sources:
            because = f"the {book.name} rule book sets the limit ({source})"
        else:
            because = f"the limit comes from {source}"
        reasons.append(
            Reason(
                rule=verdict.rule.code,
                message=verdict_text(units, rules, verdict, found.values),
                because=because,
                why=verdict.rule.why,
                remedy=verdict.rule.remedy,
            )
        )
    return reasons


def named(design: Design) -> str:
    return f"{design.designation}, {design.summary}"


def passed_over_text(units: Units, cheapest: Entry) -> str:
    spare, cost = units.amount(cheapest.value("margin_pct"), "%"), cheapest.value("cost")
    return (
        f"The cheapest, {_drive(units, [cheapest])} at {cost:.0f}, has {spare} to spare: the index "
        f"cannot tell costs within {100 * INDEX_RESOLUTION:g} % apart, so more margin wins."
    )


def put_lower_texts(shown: Sequence[Entry], designs: Sequence[Design]) -> list[str]:
    """Why the rows that look better than one above them are not."""
    warned: dict[str, list[int]] = {}
    thin = []
    for place, entry in put_lower(shown):
        if entry.key.demerits > shown[0].key.demerits:
            codes = held_against(entry)
            findings = designs[place - 1].findings
            warning = next(f.message for f in findings if f.rule in codes and f.status == "warn")
            warned.setdefault(warning, []).append(place)
        else:
            thin.append(place)
    rank = shown[0].space.problem.rank
    said = [
        f"{_rows(places)}: better by {rank}, but put lower for a warning. {warning}."
        for warning, places in warned.items()
    ]
    if thin:
        said.append(f"{_rows(thin)}: slightly cheaper, but put lower for having less to spare.")
    return said


def _rows(places: Sequence[int]) -> str:
    return f"{'Rows' if places[1:] else 'Row'} {', '.join(map(str, places))}"
