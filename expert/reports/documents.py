"""Each kind of file that a consultation can be saved as. Heavy libraries load only when used."""

from collections.abc import Iterator, Sequence

from expert.check_result import Check
from expert.consultation import Setup
from expert.questions.batch.result import Batch
from expert.questions.compare import Comparison
from expert.questions.layout import Layout
from expert.reports.saving import File
from expert.reports.sheets import to_csv
from expert.results import Answer, Design, Recommendation
from expert.wording.changes import in_sentences
from expert.wording.context import duty_text
from expert.wording.numbers import Units
from knowledge.errors import InputError
from knowledge.messages import Text, _, joined, sentences


class NothingToDrawError(InputError):
    pass


def document(kind: str, setup: Setup, answer: Answer, place: int = 0) -> bytes:
    """`kind` is csv, json or one that the question saves. `place` is the design to detail."""
    return file_of(kind, setup, answer, place).content


def file_of(
    kind: str, setup: Setup, answer: Answer, place: int = 0, title: Sequence[str] = ()
) -> File:
    """The same, with what the user must be told of it.

    `sheet.html` and `sheet.md` are the calculation alone, and `title` fills their title block.
    """
    with setup.units.in_force():
        if kind == "json":
            return File(answer.model_dump_json(indent=2, ensure_ascii=True).encode())
        if kind == "csv":
            return File(to_csv(answer.to_rows(), setup.units).encode("utf-8-sig"))
        if isinstance(answer, Batch):
            return File(_plant_workbook(answer, setup.units))
        if isinstance(answer, Layout):
            from expert.reports import layouts, parts

            if kind != "html":
                return parts.of_layout(kind, answer)
            return File(layouts.page(answer, setup.units))
        assert isinstance(answer, Check | Recommendation | Comparison)
        if isinstance(answer, Check) and answer.swap:
            answer = answer.as_changed().with_notes(*in_sentences(answer, setup.units))
        if kind.startswith("sheet."):
            return File(_sheet(kind, setup, answer, _design_at(place, answer), title).encode())
        return _drive_document(kind, setup, answer, _design_at(place, answer))


def _sheet(
    kind: str,
    setup: Setup,
    answer: Check | Recommendation | Comparison,
    design: Design | None,
    title: Sequence[str],
) -> str:
    from expert.reports.handing_in import TitleBlock, handed_in

    if design is None:
        raise NothingToDrawError("sheet", _("nothing fits, so there is no sheet. Change the duty."))
    if not (design.sized_stages or (isinstance(answer, Check) and answer.grip)):
        fault = _("a calculation needs a size and its wheels. Give both.")
        raise InputError("sheet", fault)
    asked = answer.recommendation if isinstance(answer, Comparison) else answer
    sheet = handed_in(setup, asked, design, TitleBlock(*title))
    if kind == "sheet.md":
        from expert.reports.markdown import sheet_text

        return sheet_text(sheet)
    from expert.reports.html import sheet_page

    return sheet_page(sheet)


def _design_at(place: int, answer: Check | Recommendation | Comparison) -> Design | None:
    if isinstance(answer, Check):
        return answer.design
    if isinstance(answer, Comparison) and answer.contenders and place:
        return answer.contenders[place].design
    ranked = answer.recommendation if isinstance(answer, Comparison) else answer
    return ranked.designs[place] if ranked.designs else None


def _drive_document(
    kind: str, setup: Setup, answer: Check | Recommendation | Comparison, design: Design | None
) -> File:
    has_steps = isinstance(answer, Check) and answer.grip and kind in ("html", "md")
    if design and not (design.sized_stages or has_steps):
        raise InputError("output", _("there is no file for a drive with no size. Give the size."))
    if kind == "xlsx":
        return File(_workbook(answer, design, setup.units))
    if design and any(stage.centre_mm is None for stage in design.sized_stages):
        if not (design.stages or design.driven_teeth or design.driven_diameter_mm):
            fault = _(
                "a part alone has no report or drawing. Give both wheels, and the centres or "
                "the length."
            )
            raise InputError("output", fault)
        raise InputError("output", _("a drawing needs the centres. Give them, or the length."))
    if kind == "html":
        from expert.reports.html import report

        return File(report(setup, answer, design).encode())
    if kind == "md":
        from expert.reports.markdown import comparison, one_design

        if isinstance(answer, Comparison):
            return File(comparison(answer, setup).encode())
        return File(one_design(answer, design, setup).encode())
    if design is None:
        message = _("nothing fits, so there is no drive to draw. Change the duty.")
        raise NothingToDrawError("output", message)
    from expert.reports.parts import of_design

    return of_design(kind, design)


def _plant_workbook(result: Batch, units: Units) -> bytes:
    from expert.reports.workbook import Sheets, bill_of_materials, workbook

    sheets: Sheets = {
        _("Drives"): result.to_rows(),
        _("Bill of materials"): bill_of_materials(result.parts),
    }
    if total := result.total_saving:
        savings = [saving.model_dump() for saving, _design in result.by_saving]
        sheets[_("Savings")] = [*savings, total.model_dump() | {"name": str(_("Total"))}]
    if result.standardisation:
        sheets[_("Standardisation")] = [result.standardisation.model_dump()]
    sheets[_("Notes")] = [{"note": note} for note in result.notes]
    return workbook(sheets, units)


def _workbook(
    answer: Check | Recommendation | Comparison, design: Design | None, units: Units
) -> bytes:
    from expert.reports.workbook import Sheets, bill_of_materials, workbook

    sheets: Sheets = {_("Designs"): answer.to_rows()}
    if design:
        sheets[_("Parts")] = bill_of_materials(design.parts)
        sheets[_("Rules")] = [finding.model_dump() for finding in design.findings]
    sheets[_("Notes")] = [{"note": str(note)} for note in _workbook_notes(answer, units)]
    return workbook(sheets, units)


def _workbook_notes(answer: Check | Recommendation | Comparison, units: Units) -> Iterator[Text]:
    yield duty_text(answer.duty, units)
    yield _("Assumed: {assumptions}.", assumptions=joined(answer.assumptions))
    yield from answer.notes
    ranked = answer.recommendation if isinstance(answer, Comparison) else answer
    if isinstance(ranked, Recommendation):
        for conflict in ranked.conflicts:
            yield sentences(conflict.message, joined(conflict.limits, "; "))
        for fix in ranked.relaxations:
            yield _("{change}. Append {options}", change=fix.message, options=" ".join(fix.args))
