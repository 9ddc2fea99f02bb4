"""Workbooks from their XML, for shapes that no library would write."""

import io
import zipfile

import openpyxl
from odfdo import Document


def _with_part(book, name, change):
    book.save(old := io.BytesIO())
    with zipfile.ZipFile(old) as parts, zipfile.ZipFile(new := io.BytesIO(), "w") as archive:
        for part in parts.infolist():
            text = parts.read(part)
            archive.writestr(part, change(text.decode()) if part.filename == name else text)
    return new.getvalue()


def ods_cell(text, times=1, more=""):
    more += f' table:number-columns-repeated="{times}"' * (times > 1)
    if text == "":
        return f"<table:table-cell{more}/>"
    return (
        f'<table:table-cell{more} office:value-type="string">'
        f"<text:p>{text}</text:p></table:table-cell>"
    )


def ods_row(*cells, times=1):
    repeated = f' table:number-rows-repeated="{times}"' * (times > 1)
    return f"<table:table-row{repeated}>{''.join(cells)}</table:table-row>"


def ods(*sheets):
    tables = "".join(
        f'<table:table table:name="S{number}">{rows}</table:table>'
        for number, rows in enumerate(sheets)
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    return _with_part(
        Document("spreadsheet"),
        "content.xml",
        lambda xml: f"{xml.partition('<office:body>')[0]}{body}</office:document-content>",
    )


def xlsx_row(*texts):
    cells = "".join(f'<c t="inlineStr"><is><t>{text}</t></is></c>' for text in texts)
    return f"<row>{cells}</row>"


def xlsx(rows, after=""):
    sheet = (
        '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
        f"<sheetData>{rows}</sheetData>{after}</worksheet>"
    )
    return _with_part(openpyxl.Workbook(), "xl/worksheets/sheet1.xml", lambda _xml: sheet)
