"""How the answer of `batch` reads."""

from collections import Counter

from expert.advising.audit import load_pct
from expert.advising.sharing import Standardisation
from expert.questions.batch.result import Batch, BatchRow
from expert.wording import tables
from expert.wording.context import stages_of
from expert.wording.numbers import Units
from expert.wording.savings import show_savings
from expert.wording.view import Style, Table, View, toned
from knowledge.messages import Text, _, figure, joined, n_

_STATUSES = {
    "ok": _("ok"),
    "infeasible": _("infeasible"),
    "invalid": _("invalid"),
    "overloaded": _("overloaded"),
    "fails": _("fails"),
}


def _lines_of(row: BatchRow, units: Units, *, is_audit: bool) -> list[list[Text]]:
    """One for each stage."""
    status: Text = _STATUSES[row.status]
    if row.status != "ok":
        status = toned(status, "fail")
    if row.design is None:
        return [[row.name, "", status, "", ""]]
    lines: list[list[Text]] = []
    for stage in stages_of([row.design]):
        figures: list[Text] = [units.number(stage.centre_mm, "mm"), tables.cost_text(stage)]
        if is_audit:
            verdict = "" if lines else status if row.audited else _("designed")
            figures = [units.number(load_pct(stage), "%"), verdict]
        name = "  " + str(_("then")) if lines else row.name
        lines.append([name, tables.size_text(stage), stage.summary, *figures])
    return lines


def _drives_table(result: Batch, units: Units) -> Table:
    is_audit = any(row.audited for row in result.rows)
    lines = [
        (row, line) for row in result.rows for line in _lines_of(row, units, is_audit=is_audit)
    ]
    last: list[Text] = [tables.heading(_("Centres"), units.unit("mm")), _("Cost")]
    if is_audit:
        last = [tables.heading(_("Load"), "%"), _("Verdict")]
    headings = [_("Name"), _("Size"), _("Drive"), *last]
    subjects = [row for row, _line in lines]
    return Table(headings, [line for _subject, line in lines], range(3, 5), subjects)


def _standardisation(view: View, plan: Standardisation) -> None:
    view.heading(_("Standardisation"))
    totals = {
        _("Distinct parts"): (plan.parts_before, plan.parts_after),
        _("Cost of the drives"): (plan.cost_before, plan.cost_after),
        _("With stock at {cost:g} a part", cost=plan.part_cost): (
            plan.cost_before + plan.part_cost * plan.parts_before,
            plan.cost_after + plan.part_cost * plan.parts_after,
        ),
    }
    lines: list[list[Text]] = [
        [label, figure(before, ",.0f"), figure(after, ",.0f")]
        for label, (before, after) in totals.items()
    ]
    view.table(Table(["", _("Before"), _("After")], lines, range(1, 3)))
    view.say(plan.message)


def view_of(result: Batch, style: Style) -> View:
    view, is_listed = View(), not style.saved
    if is_listed:
        view.table(_drives_table(result, style.units))
        view.gap()
    for row in result.rows:
        if row.status != "ok" or row.is_doubtful:
            view.say(f"{row.name}: {row.message}", "- ")
    counts = Counter(row.status for row in result.rows)
    counted = joined(
        f"{figure(count, ',')} {_STATUSES[status]}" for status, count in counts.items()
    )
    view.say(
        n_(
            "{count:,} row: {counted}.",
            "{count:,} rows: {counted}.",
            len(result.rows),
            counted=counted,
        )
    )
    if result.total_saving:
        show_savings(view, result.by_saving, result.total_saving, every=is_listed)
    if result.standardisation:
        _standardisation(view, result.standardisation)
    is_marked = is_listed and any(
        row.design and tables.is_warned(row.design) for row in result.rows
    )
    view.notes([*result.notes, _("! marks a warning; -o writes it out.") if is_marked else ""])
    return view
