"""A number that is shown as a fraction is still that number."""

import openpyxl
import pytest
import xlwt

from expert.inputs.plant import read_plant
from tests.expert.inputs.spreadsheets import ods, ods_cell, ods_row

HEADER = ["Tag", "Motor HP", "Motor RPM", "Driven RPM", "C/D (in)"]
ROW = ["F", 5, 1750, 875]
FRACTIONS = ["# ?/?", "# ?/2", "# ?/10", "# ??/16", "# ??/32", "# ??/64", "# ??/100", "??/16"]
FRACTIONS += [r"#\ ??/16", '#" "??/16', r"#\-??/16", r"# ??\/16", "0 ??/16;-0 ??/16"]
UNITS = ["", '"', r"\"", '" in"', r"\ \i\n"]
CODES = [fraction + unit for fraction in FRACTIONS for unit in UNITS]


def centres(path):
    return [row.duty and round(row.duty.centre_mm, 3) for row in read_plant(path, {}).rows]


def test_in_xlsx(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(HEADER)
    for number, code in enumerate(CODES, 2):
        book.active.append([*ROW, 23.5])
        book.active.cell(number, 5).number_format = code
    book.save(path := tmp_path / "plant.xlsx")
    assert dict(zip(CODES, centres(path), strict=True)) == dict.fromkeys(CODES, 596.9)


def test_in_xls(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Drives")
    for number, code in enumerate(["General", *CODES]):
        for column, value in enumerate([*ROW, 23.5] if number else HEADER):
            style = xlwt.easyxf(num_format_str=code if column == 4 else "General")
            sheet.write(number, column, value, style)
    book.save(str(path := tmp_path / "plant.xls"))
    assert dict(zip(CODES, centres(path), strict=True)) == dict.fromkeys(CODES, 596.9)


@pytest.mark.parametrize("shown", ["23 1/2", "23  8/16", '23 32/64"', "23-1/2 in", "376/16"])
def test_in_ods(shown, tmp_path):
    centre = (
        '<table:table-cell office:value-type="float" office:value="23.5">'
        f"<text:p>{shown}</text:p></table:table-cell>"
    )
    rows = ods_row(*map(ods_cell, HEADER)) + ods_row(*map(ods_cell, ROW), centre)
    (path := tmp_path / "plant.ods").write_bytes(ods(rows))
    assert centres(path) == [596.9]


def test_an_inch_mark_in_the_format_is_the_unit(tmp_path):
    book = openpyxl.Workbook()
    book.active.append([*HEADER[:4], "Centre (mm)"])
    for number, code in enumerate(['# ??/16"', r"# ??/16\""], 2):
        book.active.append([*ROW, 23.5])
        book.active.cell(number, 5).number_format = code
    book.save(path := tmp_path / "plant.xlsx")
    assert centres(path) == [596.9, 596.9]
