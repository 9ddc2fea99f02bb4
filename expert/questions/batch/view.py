"""How the answer of `batch` reads."""

from collections.abc import Iterable

from expert.advising.audit import load_pct
from expert.advising.sharing import Standardisation
from expert.questions.batch.result import Batch, BatchRow, Count
from expert.results import Design
from expert.wording import tables
from expert.wording.context import stages_of
from expert.wording.numbers import Units
from expert.wording.savings import show_savings
from expert.wording.view import Style, Table, View, toned
from knowledge.messages import Text, _, figure, joined, n_, sentences

_STATUSES = {
    "ok": _("ok"),
    "infeasible": _("infeasible"),
    "invalid": _("invalid"),
    "overloaded": _("overloaded"),
    "fails": _("fails"),
    "unchecked": _("unchecked"),
}


def _verdict(row: BatchRow) -> Text:
    """Only a drive that was audited is ever shown as ok."""
    status = _STATUSES[row.status]
    if row.status == "ok":
        return status if row.audited else _("designed")
    words = joined([_("designed"), status]) if row.basis == "designed" else status
    return toned(words, "warn" if row.status == "unchecked" else "fail")


def _lines_of(row: BatchRow, units: Units, *, is_audit: bool) -> list[list[Text]]:
    """One for each stage."""
    if row.design is None:
        return [[row.name, *[""] * (3 if is_audit else 4), _verdict(row)]]
    lines: list[list[Text]] = []
    for stage in stages_of([row.design]):
        name, verdict = ("  " + str(_("then")), "") if lines else (row.name, _verdict(row))
        figures = _figures(stage, units, is_audit=is_audit)
        lines.append([name, tables.size_text(stage), stage.summary, *figures, verdict])
    return lines


def _figures(stage: Design, units: Units, *, is_audit: bool) -> list[Text]:
    if is_audit:
        return [units.number(load_pct(stage), "%")]
    return [units.number(stage.centre_mm, "mm"), tables.cost_text(stage)]


def _drives_table(result: Batch, units: Units) -> Table:
    is_audit = any(row.audited for row in result.rows)
    lines = [
        (row, line) for row in result.rows for line in _lines_of(row, units, is_audit=is_audit)
    ]
    figures: list[Text] = [tables.heading(_("Centres"), units.unit("mm")), _("Cost")]
    if is_audit:
        figures = [tables.heading(_("Load"), "%")]
    headings = [_("Name"), _("Size"), _("Drive"), *figures, _("Verdict")]
    subjects = [row for row, _line in lines]
    return Table(headings, [line for _row, line in lines], range(3, len(headings)), subjects)


def _by_status(counts: Iterable[Count]) -> Text:
    return joined(f"{figure(count.rows, ',')} {_STATUSES[count.status]}" for count in counts)


def _counted(result: Batch) -> Text:
    """As `5 rows: 3 audited (2 ok, 1 overloaded), 1 designed, 1 invalid.`"""
    counts = result.counts
    audited, designed, others = (
        [count for count in counts if count.basis == basis]
        for basis in ("audited", "designed", None)
    )
    groups: list[Text] = []
    if rows := sum(count.rows for count in audited):
        audits = n_("{count:,} audited", "{count:,} audited", rows)
        groups.append(f"{audits} ({_by_status(audited)})")
    if rows := sum(count.rows for count in designed):
        designs = n_("{count:,} designed", "{count:,} designed", rows)
        unchecked = [count for count in designed if count.status != "ok"]
        groups.append(f"{designs} ({_by_status(unchecked)})" if unchecked else designs)
    if others:
        groups.append(_by_status(others))
    return n_(
        "{count:,} row: {counted}.",
        "{count:,} rows: {counted}.",
        len(result.rows),
        counted=joined(groups),
    )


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
    if result.headline:
        view.say(toned(sentences(*result.headline), "warn"))
        for fix in result.fixes:
            view.say(fix, "- ")
        view.gap()
    if is_listed:
        view.table(_drives_table(result, style.units))
        view.gap()
    for row in result.rows:
        if row.status != "ok" or row.is_doubtful:
            view.say(f"{row.name}: {row.message}", "- ")
    view.say(_counted(result))
    if result.total_saving:
        show_savings(view, result.by_saving, result.total_saving, every=is_listed)
    if result.standardisation:
        _standardisation(view, result.standardisation)
    is_marked = is_listed and any(
        row.design and tables.is_warned(row.design) for row in result.rows
    )
    view.notes(
        [*result.closing_notes, _("! marks a warning; -o writes it out.") if is_marked else ""]
    )
    return view
