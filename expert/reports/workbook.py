"""Formatted XLSX workbooks."""

import io
import re
from collections.abc import Mapping, Sequence
from typing import IO, Any, TypeAlias
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter

from expert.inputs.part_names import in_the_readers_words
from expert.inputs.quantities import printable
from expert.reports.sheets import converted
from expert.results import Finding, Part
from expert.wording.numbers import Units
from knowledge.messages import Text, _

Sheets: TypeAlias = dict[Text, Sequence[Mapping[str, Any]]]
"""The rows of each worksheet, by its title."""

_LONGEST_TITLE = 31
_VERDICT_COLUMNS = ("status", "outcome")
_BAD_VERDICTS = ("infeasible", "invalid", "fail", "fails", "overloaded", "unchecked")
_HEADER = PatternFill("solid", fgColor="1F3A5F")
_TROUBLE = PatternFill("solid", fgColor="F8D7DA")


def bill_of_materials(parts: Sequence[Part], units: Units) -> list[dict[str, Any]]:
    def row(part: Part) -> dict[str, Any]:
        price, per_unit = part.unit_price, units.convert(1, part.unit)
        return {
            "part": in_the_readers_words(part.name),
            "quantity": units.convert(part.quantity, part.unit),
            "unit": units.unit(part.unit) or str(_("each")),
            "unit_price": None if price is None else price / per_unit,
            "price": None if price is None else price * part.quantity,
        }

    return list(map(row, parts))


def rule_by_rule(findings: Sequence[Finding], units: Units) -> list[dict[str, Any]]:
    def row(finding: Finding) -> dict[str, Any]:
        figures = {"actual": finding.actual, "limit": finding.limit}
        shown = {
            name: units.convert(figure, finding.unit)
            for name, figure in figures.items()
            if isinstance(figure, float)
        }
        return finding.model_dump() | shown | {"unit": units.unit(finding.unit)}

    return list(map(row, findings))


class _Packer(ExcelWriter):
    """Packs the rest of a workbook whose worksheets are in the archive already.

    openpyxl would pass each through a temporary file, which a full disk spoils.
    """

    def write_worksheet(self, ws: Any) -> None:
        ws._drawing, ws._rels = None, ws._writer._rels
        self.manifest.append(ws)


def workbook(sheets: Sheets, units: Units) -> bytes:
    book, content = Workbook(write_only=True), io.BytesIO()
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for number, (title, rows) in enumerate(sheets.items(), 1):
            with archive.open(f"xl/worksheets/sheet{number}.xml", "w") as part:
                _write(
                    book.create_sheet(_title(title)), [converted(row, units) for row in rows], part
                )
        _Packer(book, archive).write_data()
    return content.getvalue()


def _title(title: Text) -> str:
    """Less what a spreadsheet would refuse."""
    return re.sub(r"[\\/*?:\[\]]", " ", str(title))[:_LONGEST_TITLE]


def _write(sheet: Any, rows: Sequence[Mapping[str, Any]], part: IO[bytes]) -> None:
    columns = list(dict.fromkeys(name for row in rows for name in row))
    for place, name in enumerate(columns, 1):
        texts = (len(cell) for row in rows[:200] if isinstance(cell := row.get(name), str))
        width = min(max(len(name) + 2, 9, *texts), 70) + 2
        sheet.column_dimensions[get_column_letter(place)].width = width
    if columns:
        sheet.freeze_panes = "B2"
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{len(rows) + 1}"
    sheet._writer = WorksheetWriter(sheet, part)
    sheet._writer.write_top()
    header = [_cell(sheet, name) for name in columns]
    for cell in header:
        cell.font, cell.fill = Font(bold=True, color="FFFFFF"), _HEADER
    sheet.append(header)
    for row in rows:
        cells = {name: _cell(sheet, row.get(name)) for name in columns}
        for name in _VERDICT_COLUMNS:
            if row.get(name) in _BAD_VERDICTS:
                cells[name].fill = _TROUBLE
        sheet.append(list(cells.values()))
    sheet.close()


def _cell(sheet: Any, value: Any) -> Any:
    if isinstance(value, float):
        cell = WriteOnlyCell(sheet, value)
        cell.number_format = "#,##0" if abs(value) >= 10_000 or value % 1 == 0 else "0.0#"
        return cell
    if not isinstance(value, str):
        return value
    cell = WriteOnlyCell(sheet, "\n".join(map(printable, value[:32_000].split("\n"))))
    cell.data_type = "s"  # text such as =1+1 stays text
    return cell
