"""Each kind of file that a consultation can be saved as. Heavy libraries load only when used."""

from collections.abc import Iterator, Sequence

from expert.check_result import Check
from expert.consultation import Setup
from expert.questions.batch.result import Batch
from expert.questions.compare import Comparison
from expert.questions.layout import Layout
from expert.reports.saving import File
from expert.reports.sheets import to_csv
from expert.reports.subject import Caption, OfDesigns, Subject
from expert.results import Design
from expert.wording.context import duty_text
from expert.wording.numbers import Units
from expert.wording.reasons import named
from knowledge.errors import InputError
from knowledge.messages import Text, _, joined, sentences

_REPORTS = ("html", "md")


class NothingToDrawError(InputError):
    pass


def file_of(kind: str, setup: Setup, subject: Subject, title: Sequence[str] = ()) -> File:
    """`kind` is csv, json or one that the question saves.

    `sheet.html` and `sheet.md` are the calculation alone, and `title` fills their title block.
    """
    answer, units = subject.answer, setup.units
    with units.in_force():
        if refusal := refusal_of(kind, subject):
            raise refusal
        if kind == "json":
            return File(answer.model_dump_json(indent=2, ensure_ascii=True).encode())
        if kind == "csv":
            return File(to_csv(subject.rows(units), units).encode("utf-8-sig"))
        if isinstance(answer, Batch):
            from expert.reports.plants import plant_workbook

            return File(plant_workbook(answer, units))
        if isinstance(answer, Layout):
            return _of_a_layout(kind, answer, subject.caption(units), units)
        file = _of_a_design(kind, setup, subject, title)
        return file._replace(notes=(*_which_drive(subject), *file.notes))


def _which_drive(subject: Subject) -> list[str]:
    """For a reader of the terminal, where the first drive on the screen need not be the one."""
    design, rival = subject.design, subject.rival
    if not (design and (rival or isinstance(subject.answer, Comparison))):
        return []
    said = [_("The file is of No. {place}: {drive}.", place=subject.place, drive=named(design))]
    if rival:
        options = " ".join(rival.args)
        said.append(
            _("For a file of the second opinion's drive, append {options}.", options=options)
        )
    return list(map(str, said))


def refusal_of(kind: str, subject: Subject) -> InputError | None:
    """Why there can be no such file, as far as that is known before it is made."""
    if design := subject.design:
        has_grip = isinstance(subject.answer, Check) and subject.answer.grip is not None
        return None if kind in ("csv", "json") else _lacking(kind, design, has_grip=has_grip)
    if kind == "csv" and not subject.answer.to_rows():
        return InputError("output", _("nothing fits, so there are no rows. Change the question."))
    if subject.ranking is None or kind in (*_REPORTS, "xlsx", "json"):
        return None
    if kind.startswith("sheet."):
        fault = _("nothing fits, so there is no sheet. Change the duty.")
        return NothingToDrawError("sheet", fault)
    fault = _("nothing fits, so there is no drive to draw. Change the duty.")
    return NothingToDrawError("output", fault)


def _lacking(kind: str, design: Design, *, has_grip: bool) -> InputError | None:
    if kind.startswith("sheet."):
        if design.sized_stages or has_grip:
            return None
        return InputError("sheet", _("a calculation needs a size and its wheels. Give both."))
    if not (design.sized_stages or (has_grip and kind in _REPORTS)):
        return InputError("output", _("there is no file for a drive with no size. Give the size."))
    if kind == "xlsx" or all(stage.centre_mm is not None for stage in design.sized_stages):
        return None
    if design.stages or design.driven_teeth or design.driven_diameter_mm:
        return InputError("output", _("a drawing needs the centres. Give them, or the length."))
    fault = _(
        "a part alone has no report or drawing. Give both wheels, and the centres or the length."
    )
    return InputError("output", fault)


def _of_a_layout(kind: str, layout: Layout, caption: Caption, units: Units) -> File:
    from expert.reports import layouts, parts

    if kind == "html":
        return File(layouts.page(layout, caption, units))
    return parts.of_layout(kind, layout, caption)


def _of_a_design(kind: str, setup: Setup, subject: Subject, title: Sequence[str]) -> File:
    answer, design, caption = subject.built, subject.design, subject.caption(setup.units)
    assert isinstance(answer, OfDesigns)
    if kind == "xlsx":
        return File(_workbook(subject, answer, caption, setup.units))
    if kind == "html":
        from expert.reports.html import report

        return File(report(setup, answer, design, caption).encode())
    if kind == "md":
        from expert.reports.markdown import report_text

        return File(report_text(setup, answer, design, caption).encode())
    assert design
    if kind.startswith("sheet."):
        return File(_sheet(kind, setup, answer, design, caption, title).encode())
    from expert.reports.parts import of_design

    return of_design(kind, design, caption)


def _sheet(
    kind: str,
    setup: Setup,
    answer: OfDesigns,
    design: Design,
    caption: Caption,
    title: Sequence[str],
) -> str:
    from expert.reports.handing_in import TitleBlock, handed_in

    sheet = handed_in(setup, answer, design, caption, TitleBlock(*title))
    if kind == "sheet.md":
        from expert.reports.markdown import sheet_text

        return sheet_text(sheet)
    from expert.reports.html import sheet_page

    return sheet_page(sheet)


def _workbook(subject: Subject, answer: OfDesigns, caption: Caption, units: Units) -> bytes:
    """Each worksheet of the one drive names it, as it may be printed or sent alone."""
    from expert.reports.workbook import Sheets, bill_of_materials, rule_by_rule, workbook

    sheets: Sheets = {}
    if design := subject.design:
        drive = {"drive": str(caption.title)}
        sheets[_("Designs")] = subject.rows(units)
        sheets[_("Parts")] = [row | drive for row in bill_of_materials(design.parts, units)]
        sheets[_("Rules")] = [row | drive for row in rule_by_rule(design.findings, units)]
    notes = [str(caption), *map(str, _workbook_notes(subject, answer, units))]
    sheets[_("Notes")] = [{"note": note} for note in notes]
    return workbook(sheets, units)


def _workbook_notes(subject: Subject, answer: OfDesigns, units: Units) -> Iterator[Text]:
    yield duty_text(answer.duty, units)
    yield _("Assumed: {assumptions}.", assumptions=joined(answer.assumptions))
    for stage in subject.design.sized_stages if subject.design else ():
        yield from (f"{label}: {text}" for label, text in stage.lines)
    if subject.design and units.unit("mm") != "mm":
        yield _("The parts are named as in a price list, with their sizes in millimetres.")
    yield from answer.notes
    if ranked := subject.ranking:
        for conflict in ranked.conflicts:
            yield sentences(conflict.message, joined(conflict.limits, "; "))
        for fix in ranked.relaxations:
            yield _("{change}. Append {options}", change=fix.message, options=" ".join(fix.args))
