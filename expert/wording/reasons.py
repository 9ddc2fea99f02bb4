"""Words for why designs lost, why nothing fits, and what to change."""

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from expert.results import Conflict, Design, Loss, Reason, Relaxation
from expert.wording.designs import source_of
from expert.wording.findings import chain_text, label_of, limit_text, lower, verdict_text
from expert.wording.numbers import Units
from knowledge.books.book import SETTINGS, Book
from knowledge.common.duty import REGIMES
from knowledge.common.room import TRAVEL_ROOM
from knowledge.common.rules import SPEED_ERROR
from knowledge.declare import Verdict
from knowledge.messages import Message, Text, _, declared, joined, n_, translated
from knowledge.sheet import Record
from knowledge.sources import USER
from knowledge.units import unit_of
from optimizer.certify import Certified, certify
from optimizer.problem import Problem
from optimizer.ranking import Entry, held_against, put_lower
from optimizer.why import misses
from optimizer.why.defeats import Ground, why_lost

if TYPE_CHECKING:
    from optimizer.why import conflicts, relaxations

_EASED_BY_OPTION: dict[str, tuple[str, Callable[[str], Message]]] = {
    "speed_tolerance_pct": (
        "--speed-tolerance",
        lambda to: _("Widen the speed tolerance to {to}", to=to),
    ),
    "max_width_mm": ("--max-width", lambda to: _("Allow a width of up to {to}", to=to)),
    "max_diameter_mm": (
        "--max-diameter",
        lambda to: _("Allow a wheel diameter of up to {to}", to=to),
    ),
    "wanted_life_h": ("--life", lambda to: _("Lower the life wanted to {to}", to=to)),
}


def lost_on(units: Units, loser: Entry, winner: Entry) -> Message:
    """The first of the ranking's keys on which the two differ."""
    defeat, objective = why_lost(loser, winner), winner.space.problem.objective
    if defeat.ground is Ground.BUDGET:
        return _("it is over the budget")
    if defeat.ground is Ground.SERIES:
        return _("American sizes rank first")
    if defeat.ground is Ground.WARNING:
        return _("its warning ({rules}) puts it behind", rules=joined(defeat.warnings))
    if defeat.ground is Ground.OBJECTIVE:
        name, rules = objective.quantity, loser.space.family.rules
        ours, theirs = (
            units.quantity(rules, name, figure)
            if name in rules.quantities
            else units.amount(figure, unit_of(name))
            for figure in defeat.figures
        )
        rank = declared(objective.name)
        return _("{rank} {ours} against {theirs}", rank=rank, ours=ours, theirs=theirs)
    if defeat.ground is Ground.NO_PRICE:
        return _("it has no price")
    if defeat.ground in (Ground.COST, Ground.THIN_MARGIN):
        finer = int(len({units.number(cost, "") for cost in defeat.figures}) == 1)
        ours, theirs = (units.number(cost, "", finer) for cost in defeat.figures)
        if defeat.ground is Ground.COST:
            return _("cost {ours} against {theirs}", ours=ours, theirs=theirs)
        return _(
            "cost {ours} against {theirs}, but it leaves less room",
            ours=ours,
            theirs=theirs,
        )
    if defeat.ground is Ground.SPEED_ERROR:
        own, best = defeat.figures
        return _("speed error {ours:.2f} % against {theirs:.2f} %", ours=own, theirs=best)
    return _("it ties with the winner")


def names_a_simplex(book: str, winner: Design) -> bool:
    """Flores takes a simplex chain where one will do, so his book says why it did not."""
    return book == "standard" and not winner.stages and (winner.strands or 1) > 1


def simplex_loss(units: Units, simplex: Entry, winner: Entry) -> Loss:
    why = lost_on(units, simplex, winner)
    return Loss(
        type=simplex.space.family.name,
        designation=simplex.value("designation"),
        rule=None,
        message=_("Flores prefers a simplex. The best one loses: {why}", why=why),
    )


def _kind_of_life(winner: Entry) -> dict[str, float | None]:
    """A nearest miss keeps no figures, but its life is judged as the winner's is."""
    is_known = "judged_by_fatigue" in winner.space.family.rules.quantities
    return {"judged_by_fatigue": winner.value("judged_by_fatigue") if is_known else None}


def loss_of(units: Units, loss: misses.AlsoRan, winner: Entry | None = None) -> Loss:
    if loss.verdict:
        values = loss.values
        if winner and loss.verdict.rule.quantity == "judged_life_h" and not values:
            values = _kind_of_life(winner)
        message = verdict_text(units, loss.family.rules, loss.verdict, values)
    else:
        assert loss.entry is not None and winner is not None  # noqa: PT018
        why = lost_on(units, loss.entry, winner)
        message = _("Passes, and ranks {place}: {why}", place=loss.place, why=why)
    return Loss(
        type=loss.family.name,
        designation=loss.designation or None,
        rule=loss.verdict.rule.code if loss.verdict else None,
        message=message,
    )


def _no_drive(units: Units, conflict: "conflicts.Conflict", stages: int) -> Message:
    duty, count = conflict.space.duty, len(conflict.rules)
    facts = {
        "family": declared(conflict.space.family.name),
        "driver": units.number(duty["speed_rpm"], "rpm"),
        "output": units.amount(duty["wanted_rpm"], "rpm"),
        "stages": stages,
    }
    is_only_speed = conflict.rules == (SPEED_ERROR,)
    if stages == 1 and is_only_speed:
        return _("No stock {family} drive goes from {driver} to {output} closely enough:", **facts)
    if stages == 1:
        return n_(
            "No stock {family} drive from {driver} to {output} meets this:",
            "No stock {family} drive from {driver} to {output} meets these together:",
            count,
            **facts,
        )
    if is_only_speed:
        return _(
            "No {family} stage goes from {driver} to {output} "
            "(an even share of a {stages}-stage train) closely enough:",
            **facts,
        )
    return n_(
        "No {family} stage from {driver} to {output} "
        "(an even share of a {stages}-stage train) meets this:",
        "No {family} stage from {driver} to {output} "
        "(an even share of a {stages}-stage train) meets these together:",
        count,
        **facts,
    )


def conflict_of(units: Units, conflict: "conflicts.Conflict", stages: int) -> Conflict:
    space, family = conflict.space, conflict.space.family
    duty = space.duty_figures()
    limits: list[Text] = [limit_text(units, family.rules, rule, duty) for rule in conflict.rules]
    if verdict := space.ruled_out:
        message = _("{family} is ruled out:", family=declared(family.name))
        limits = [verdict_text(units, family.rules, verdict, duty)]
    elif len(space.sizes) and (space.sizes["rating_kind"] == "none").all():
        message = _(
            "{size} has no published rating, so it is never recommended. "
            "`check` gives its geometry, and --catalogue can rate it.",
            size=space.sizes["designation"][0],
        )
    else:
        message = _no_drive(units, conflict, stages)
    codes = tuple(rule.code for rule in conflict.rules)
    return Conflict(type=family.name, rules=codes, limits=tuple(limits), message=message)


class _Change(NamedTuple):
    words: Message
    args: tuple[str, str]


def _eased(units: Units, name: str, before: Problem, after: Problem) -> _Change:
    value, unit = after.given[name], unit_of(name)
    to = units.amount(value, unit)
    if name in SETTINGS:
        words = _(
            "Ease the book: {setting} {to}, not {was}",
            setting=lower(translated(SETTINGS[name].label)),
            to=to,
            was=units.amount(before.given[name], unit),
        )
        return _Change(words, ("--set", f"{name}={value:g}"))
    if name in _EASED_BY_OPTION:
        option, worded = _EASED_BY_OPTION[name]
        return _Change(worded(to), (option, f"{value:g}mm" if unit == "mm" else f"{value:g}"))
    if name == "best_lubrication":
        regime = REGIMES[int(value)]
        words = _("Provide {regime} lubrication", regime=declared(regime))
        return _Change(words, ("--lubrication", regime))
    if name == "series":
        return _Change(_("Allow both series"), ("--series", "both"))
    low, high = math.floor(after.given["centre_min_mm"]), math.ceil(after.given["centre_max_mm"])
    words = _("Shorten the centres to {to}", to=to)
    if name == "centre_max_mm":
        words = _("Lengthen the centres to {to}", to=to)
    return _Change(words, ("--centre", f"{max(low, 10)}..{min(high, 30_000)}mm"))


def relaxation_of(units: Units, offer: "relaxations.Relaxation", before: Problem) -> Relaxation:
    after = offer.problem
    changes = [_eased(units, name, before, after) for name in offer.eased]
    if after.families != before.families:
        family = after.families[0].name
        changes.append(_Change(_("Use a {family}", family=declared(family)), ("--type", family)))
    options = list(dict.fromkeys(change.args for change in changes))
    steps = [change.words for change in changes]
    if after.stages > 1:
        options.append(("--stages", str(after.stages)))
    if after.stages != before.stages:
        steps.append(_("Use {stages} stages", stages=after.stages))
    words = steps[0]
    for step in steps[1:]:
        words = _("{change}, and {another}", change=words, another=lower(step))
    return Relaxation(
        message=f"{words}: {_drive(units, offer.stages)}",
        args=tuple(word for option in options for word in option),
    )


def _drive(units: Units, stages: Sequence[Entry]) -> Text:
    if len(stages) == 1:
        (certified,) = certify(stages, traced=0)
        summary = units.fill(certified.family.rules, certified.family.summary, certified.values)
        return f"{certified.values['designation']}, {summary}"
    sizes: Text = stages[0].value("designation")
    for stage in stages[1:]:
        sizes = _("{sizes} then {size}", sizes=sizes, size=stage.value("designation"))
    return sizes


def _whose_limit(units: Units, certified: Certified, verdict: Verdict, book: Book) -> Message:
    rules = certified.family.rules
    source = translated(source_of(verdict, book, rules))
    if verdict.bound in book.sources:
        name = declared(book.name)
        return _("the {book} rule book sets the limit ({source})", book=name, source=source)
    if verdict.rule.source is USER:  # the declaration, and not its wording
        limit = limit_text(units, rules, verdict.rule, certified.values)
        return _("you asked for it. {limit}", limit=limit)
    return _("the limit comes from {source}", source=source)


def reasons_of(units: Units, certified: Certified, book: Book) -> list[Reason]:
    """Each failed rule with its cause. A cause that two share is given with the first."""
    rules, reasons = certified.family.rules, []
    explained: set[str] = set()
    judged: set[str] = set()
    failed = [verdict for verdict in certified.verdicts if verdict.status == "fail"]
    for verdict in sorted(failed, key=lambda verdict: verdict.margin):
        quantity = verdict.rule.quantity
        behind = rules.behind(verdict.rule.inputs, certified.values)
        causes = [step for step in certified.derivations if step.rule.name in behind]
        new_causes = [step for step in causes if step.rule.name not in explained]
        if quantity in judged or (causes and not new_causes):
            shared = quantity if quantity in judged else causes[-1].rule.name
            because = _("the same {quantity} as above", quantity=lower(label_of(rules, shared)))
        elif new_causes:
            because = chain_text(units, rules, new_causes)
        else:
            because = _whose_limit(units, certified, verdict, book)
        explained.update(behind)
        judged.add(quantity)
        reasons.append(
            Reason(
                rule=verdict.rule.code,
                message=verdict_text(units, rules, verdict, certified.values),
                because=because,
                why=translated(verdict.rule.why),
                remedy=translated(verdict.rule.remedy),
            )
        )
    return reasons


def named(design: Design) -> str:
    return f"{design.designation}, {design.summary}"


def passed_over_text(units: Units, cheapest: Entry) -> Message:
    facts = {"drive": _drive(units, [cheapest]), "cost": cheapest.value("cost")}
    if TRAVEL_ROOM.ill_advised(Record(cheapest.sheet, cheapest.row)):
        return _(
            "The cheapest, {drive} at {cost:.0f}, needs travel outside the centres given.", **facts
        )
    return _(
        "The cheapest, {drive} at {cost:.0f}, has only {spare_pct} to spare.",
        spare_pct=cheapest.value("margin_pct"),
        **facts,
    )


def put_lower_texts(shown: Sequence[Entry], designs: Sequence[Design]) -> list[Message]:
    """Why the rows that look better than one above them are not."""
    warned: dict[str, list[int]] = {}
    thin = []
    for place, entry in put_lower(shown):
        if entry.key.is_other_series and not shown[0].key.is_other_series:
            continue  # a note of its own says so
        if entry.key.demerits > shown[0].key.demerits:
            codes = held_against(entry)
            findings = designs[place - 1].findings
            warning = next(f.message for f in findings if f.rule in codes and f.status == "warn")
            warned.setdefault(warning, []).append(place)
        else:
            thin.append(place)
    notes = [
        n_(
            "Row {rows}: better by {rank}, but put lower for a warning. {warning}.",
            "Rows {rows}: better by {rank}, but put lower for a warning. {warning}.",
            len(places),
            rows=joined(places),
            rank=declared(shown[0].space.problem.rank),
            warning=warning,
        )
        for warning, places in warned.items()
    ]
    if thin:
        notes.append(
            n_(
                "Row {rows}: cheaper, but leaves less room.",
                "Rows {rows}: cheaper, but leave less room.",
                len(thin),
                rows=joined(thin),
            )
        )
    return notes
