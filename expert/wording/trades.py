"""What a design buys, and gives up, against the cheapest."""

from collections.abc import Sequence

from expert.results import Design
from knowledge.common.life import LONGEST_LIFE_H
from knowledge.messages import Message, Text, _, joined, sentences


def _cost(design: Design, cheapest: Design) -> Message:
    if design.cost is None or not cheapest.cost:
        return _("There is no price to compare.")
    return _("It costs {more_pct} more.", more_pct=100 * (design.cost / cheapest.cost - 1))


def _width(design: Design, cheapest: Design) -> Text:
    narrower_mm = round((cheapest.width_mm or 0) - (design.width_mm or 0), 1)
    if narrower_mm > 0:
        return _("It is {by_mm} narrower.", by_mm=narrower_mm)
    return _("It is {by_mm} wider.", by_mm=-narrower_mm) if narrower_mm else ""


def _at_least(times: float) -> Text:
    if times > 2:
        return _("It lasts at least {times:g} times as long.", times=float(f"{times:.2g}"))
    if times > 1.01:
        return _("It lasts at least {share:.0f} % longer.", share=100 * (times - 1))
    return ""


def _life(design: Design, cheapest: Design) -> Text:
    life_h, cheapest_h = design.life_h, cheapest.life_h
    if life_h is None:
        return "" if cheapest_h is None else _("It has no life estimate.")
    if cheapest.life_bound == "over" and cheapest_h and life_h >= cheapest_h:
        return ""  # for all that the model can tell, the cheapest lasts as long
    is_at_least = life_h >= LONGEST_LIFE_H or design.life_bound == "over"
    if cheapest_h is None and is_at_least:
        return _("It has a life estimate, of {life_h} or more.", life_h=life_h)
    if cheapest_h is None:
        return _("It has a life estimate, of {life_h}.", life_h=life_h)
    times = life_h / cheapest_h
    if is_at_least:
        return _at_least(times)
    if times > 2:
        return _("It lasts {times:g} times as long.", times=float(f"{times:.2g}"))
    if times > 1.01:
        return _("It lasts {share:.0f} % longer.", share=100 * (times - 1))
    return _("It lasts {share:.0f} % less.", share=100 * (1 - times)) if times < 0.99 else ""


def trade_text(design: Design, cheapest: Design) -> Message:
    if not design.feasible:
        failed = (finding.rule for finding in design.findings if finding.status == "fail")
        return _("It fails: {rules}.", rules=joined(failed))
    if design is cheapest:
        return _("It has no price.") if design.cost is None else _("The cheapest that passes.")
    changes = _width(design, cheapest), _life(design, cheapest)
    if not any(changes):
        return sentences(_cost(design, cheapest), _("It gains nothing in width or life."))
    return sentences(_cost(design, cheapest), *changes)


def least_loss_text(designs: Sequence[Design]) -> Text:
    """Of those that pass, by their numbers in the list: against the first, or else the worst."""
    losses = {
        n: d.loss_kwh_year for n, d in enumerate(designs, 1) if d.feasible and d.loss_kwh_year
    }
    if len(losses) < 2:
        return ""
    least, first = min(losses, key=losses.__getitem__), min(losses)
    other = first if losses[first] > losses[least] else max(losses, key=losses.__getitem__)
    if losses[other] == losses[least]:
        return _("They all lose {loss_kwh_year} a year.", loss_kwh_year=losses[least])
    best, rival = designs[least - 1], designs[other - 1]
    said = _(
        "No. {least} ({size}) loses least: {loss_kwh_year} a year, which is {less_kwh_year} less "
        "than No. {other} ({rival}).",
        least=least,
        size=best.designation,
        loss_kwh_year=losses[least],
        less_kwh_year=losses[other] - losses[least],
        other=other,
        rival=rival.designation,
    )
    if not (best.energy_cost_year and rival.energy_cost_year):
        return said
    saved = rival.energy_cost_year - best.energy_cost_year
    return sentences(said, _("That is worth {money:,.2f} a year.", money=saved))
