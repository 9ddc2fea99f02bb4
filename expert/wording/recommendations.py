"""How the answer of `recommend` reads."""

from collections import Counter

from expert.results import Recommendation
from expert.wording import tables, views
from expert.wording.reasons import named
from expert.wording.view import Style, View
from knowledge.messages import Text, _, declared, joined, n_, sentences

_LOSSES_SHOWN = 2
_AT_ITS_LIMIT_PCT = 3


def _deciding_rules(result: Recommendation) -> Text:
    """Those that stop the smaller sizes, and those whose limit the winner stands at."""
    winner = result.designs[0]
    stopped = Counter(x.rule for x in result.losses if x.rule and x.type == winner.type)
    rules = [
        n_(
            "{rule} ({count} smaller size fails it)",
            "{rule} ({count} smaller sizes fail it)",
            count,
            rule=rule,
        )
        for rule, count in stopped.most_common(2)
    ]
    at_limit = [
        finding.rule
        for finding in winner.findings
        if finding.status == "pass" and finding.rule not in (*stopped, "centre-window")
        if finding.margin_pct is not None and finding.margin_pct < _AT_ITS_LIMIT_PCT
    ]
    rules += [_("{rule} (it is at the limit)", rule=rule) for rule in dict.fromkeys(at_limit)]
    return _("Decided by {rules}.", rules=joined(rules)) if rules else ""


def _counts(result: Recommendation, *, whole: bool) -> Text:
    if whole or not result.designs or result.designs[0].stages:
        return tables.search_text(result)
    passed = _(
        "{feasible:,} of {searched:,} pass.", feasible=result.feasible, searched=result.searched
    )
    return sentences(passed, _deciding_rules(result))


def _losses(view: View, result: Recommendation, *, whole: bool) -> None:
    if not any(loss.designation for loss in result.losses) and not result.designs:
        return  # all are ruled out, as the conflicts have said
    losses = list(result.losses)
    if not whole:
        listed = {(design.type, design.designation) for design in result.designs}
        losses = [loss for loss in losses if (loss.type, loss.designation) not in listed]
        winning_family = result.designs[0].type if result.designs else None
        of_other_families = sum(loss.type != winning_family for loss in losses)
        losses = losses[: _LOSSES_SHOWN + of_other_families]
    view.listing(tables.losses(result, losses))


def recommendation_view(result: Recommendation, style: Style) -> View:
    units, winner = style.units, next(iter(result.designs), None)
    view = View()
    view.say(views.duty_line(result.duty, winner, units))
    if winner:
        title = _("Best by {rank}: {drive}", rank=declared(result.ranked_by), drive=named(winner))
        views.order(view, winner, title)
        view.notes(result.ranking_notes)
        views.second_opinion(view, result)
        view.gap()
        view.table(tables.ranking(result.designs, units, result.rank))
        if result.by_strands[1:]:
            view.heading(_("The least pitch for each number of strands"))
            view.table(tables.by_strands(result.by_strands, units))
        if result.life_steps:
            view.heading(_("What more money buys"))
            view.table(tables.life_steps(result.life_steps))
    else:
        views.nothing_fits(view, result)
    if result.searched:
        view.gap()
        view.say(_counts(result, whole=style.traced))
    _losses(view, result, whole=style.traced)
    marks = tables.marks_text(result.designs)
    views.closing_notes(view, result.assumptions, marks, *result.closing_notes)
    if winner and style.traced:
        views.trace(view, winner, units)
    return view
