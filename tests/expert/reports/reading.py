"""Reads back what a file says."""

import csv
import html
import io
import re

import ezdxf
import openpyxl

from tests.helpers import flat


def csv_rows(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def worksheets(content):
    """The rows of each, by its title."""
    book = openpyxl.load_workbook(io.BytesIO(content))
    tables = {sheet.title: list(sheet.values) for sheet in book}
    return {
        title: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
        for title, rows in tables.items()
    }


def drawing(content):
    return ezdxf.read(io.StringIO(content.decode())).modelspace()


def _of_step(content):
    name = re.search(r"PRODUCT\(\s*'((?:[^']|'')*)'", content.decode("ascii").replace("\n", ""))[1]
    return re.sub(r"\\X2\\(\w+)\\X0\\", lambda x: bytes.fromhex(x[1]).decode("utf-16-be"), name)


def caption(kind, content):
    """The words with which a file opens on its drive."""
    match kind.removeprefix("sheet."):
        case "html":
            words = re.search('<p class="caption">(.*?)</p>', content.decode())[1]
            return flat(html.unescape(re.sub("<[^>]*>", "", words)))
        case "md":
            return re.sub(r"\*\*|\\", "", re.search(r"(?m)^\*\*.*", content.decode())[0])
        case "xlsx":
            return worksheets(content)["Notes"][0]["note"]
        case "csv":
            (words,) = filter(None, (row["headline"] for row in csv_rows(content)))
            return words
        case "dxf":
            return " ".join(text.dxf.text for text in drawing(content).query("TEXT"))
        case "step" | "stp":
            return _of_step(content)
        case "stl":
            return content[:80].decode("ascii").strip().replace(" x ", " × ")
    raise AssertionError(f"no way to read a .{kind} file")
