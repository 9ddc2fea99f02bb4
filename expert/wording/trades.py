"""What a design buys, and gives up, against the cheapest."""

from expert.results import Design
from expert.wording.numbers import Units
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


def _life(units: Units, life_h: float | None, cheapest_h: float | None) -> Text:
    if life_h is None:
        return "" if cheapest_h is None else _("It has no life estimate.")
    if cheapest_h is None and life_h >= LONGEST_LIFE_H:
        return _("It has a life estimate, of {life_h} or more.", life_h=life_h)
    if cheapest_h is None:
        return _("It has a life estimate, of {life_h}.", life_h=life_h)
    times = life_h / cheapest_h
    if times > 2:
        return _("It lasts {times} times as long.", times=units.number(times, ""))
    if times > 1.01:
        return _("It lasts {share:.0f} % longer.", share=100 * (times - 1))
    return _("It lasts {share:.0f} % less.", share=100 * (1 - times)) if times < 0.99 else ""


def trade_text(units: Units, design: Design, cheapest: Design) -> Message:
    if not design.feasible:
        failed = (finding.rule for finding in design.findings if finding.status == "fail")
        return _("It fails: {rules}.", rules=joined(failed))
    if design is cheapest:
        return _("It has no price.") if design.cost is None else _("The cheapest that passes.")
    changes = _width(design, cheapest), _life(units, design.life_h, cheapest.life_h)
    if not any(changes):
        return sentences(_cost(design, cheapest), _("It gains nothing in width or life."))
    return sentences(_cost(design, cheapest), *changes)
