"""A table that is too large is refused before it is expanded; one that only looks so opens."""

import tracemalloc

import pytest

from expert import InputError
from expert.inputs.plant import read_plant
from tests.expert.inputs.spreadsheets import ods, ods_cell, ods_row, xlsx, xlsx_row

HEADER, ROW = ("name", "power", "speed", "ratio"), ("Fan", "2", "1450", "2")
CSV = f"{','.join(HEADER)}\n{','.join(ROW)}"
ODS_HEADER, ODS_CELLS = ods_row(*map(ods_cell, HEADER)), "".join(map(ods_cell, ROW))
XLSX = xlsx_row(*HEADER) + xlsx_row(*ROW)
ROWS, COLUMNS = "more than 100,000 rows", "more than 200 columns"
CELLS, SIZE = "more than 5,000,000 repeated or merged cells", "over 50 MB"
SPANNED = ' table:number-rows-spanned="999999999" table:number-columns-spanned="999999999"'
WHOLE_SHEET = '<mergeCells><mergeCell ref="B2:XFD1048576"/></mergeCells>'


def repeated(rows, *cells):
    return ODS_HEADER + ods_row(ODS_CELLS, *cells, times=rows)


TOO_LARGE = {
    "repeated rows.ods": (ROWS, lambda: ods(repeated(150_000, ods_cell("x", 190)))),
    "repeated cells.ods": (CELLS, lambda: ods(repeated(99_000, ods_cell("x", 190)))),
    "repeated columns.ods": (COLUMNS, lambda: ods(repeated(1, ods_cell("x", 10**9)))),
    "repeated text.ods": (SIZE, lambda: ods(repeated(90_000, ods_cell("x" * 10_000)))),
    "rows of many sheets.ods": (ROWS, lambda: ods(*[repeated(60_000)] * 50)),
    "cells of many sheets.ods": (CELLS, lambda: ods(*[repeated(900, ods_cell("x", 190))] * 100)),
    "empty cells.ods": (COLUMNS, lambda: ods(repeated(1, ods_cell("") * 200_000))),
    "merge.ods": (
        CELLS,
        lambda: ods(ods_row(ods_cell(1, 1, SPANNED), ods_cell("x", 199)) + repeated(90_000)),
    ),
    "cells.xlsx": (COLUMNS, lambda: xlsx(f"{XLSX}<row>{'<c><v>1</v></c>' * 300_000}</row>")),
    "empty cells.xlsx": (COLUMNS, lambda: xlsx(f"{XLSX}<row>{'<c/>' * 1_000_000}</row>")),
    "column 201.xlsx": (COLUMNS, lambda: xlsx(XLSX + xlsx_row(*"x" * 201))),
    "rows.xlsx": (ROWS, lambda: xlsx("<row><c><v>1</v></c></row>" * 100_100)),
    "far row.xlsx": (ROWS, lambda: xlsx(f'{XLSX}<row r="2000000000"/>')),
    "cells.csv": (COLUMNS, lambda: (CSV + ",ab" * 2_000_000).encode()),
    "quoted cells.csv": (COLUMNS, lambda: (CSV + ',"a,b"' * 1_000_000).encode()),
    "column 201.csv": (COLUMNS, lambda: (CSV + ",x" * 197).encode()),
    "rows.csv": (ROWS, lambda: (CSV + "\né,b" * 2_000_000).encode("cp1252")),
}
ONLY_LOOKS_LARGE = {
    "blank lines.csv": lambda: CSV.replace("\n", "\n" * 5_000_000).encode(),
    "blank cells.csv": lambda: (CSV.replace("\n", "," * 16_380 + "\n") + "," * 5_000_000).encode(),
    "column 200.csv": lambda: (CSV.replace("\n", ",x" * 196 + "\n") + ",1" * 196).encode(),
    "commas in a cell.csv": lambda: (CSV.replace("\n", ",x\n") + f',"{"a," * 500}"').encode(),
    "padding.ods": lambda: ods(
        repeated(1, ods_cell("", 16_380)) + ods_row(ods_cell("", 16_384), times=1_048_574)
    ),
    "many sheets.ods": lambda: ods(repeated(1), *[ods_row(ods_cell(""))] * 500),
    "styled far out.xlsx": lambda: xlsx(
        XLSX + "".join(f'<row r="{n}"><c r="XFD{n}" s="0"/></row>' for n in range(3, 5000))
    ),
    "merge.xlsx": lambda: xlsx(XLSX, WHOLE_SHEET.replace("B2", "D2")),
}


@pytest.fixture
def _in_little_memory():
    tracemalloc.start()
    yield
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 70_000_000 + 50_000_000  # the second is the buffer that any file is read into


@pytest.mark.usefixtures("_in_little_memory")
@pytest.mark.parametrize("name", TOO_LARGE)
def test_the_true_cause_is_named(name, tmp_path):
    cause, content = TOO_LARGE[name]
    (path := tmp_path / name).write_bytes(content())
    with pytest.raises(InputError, match=cause):
        read_plant(path, {})


@pytest.mark.usefixtures("_in_little_memory")
@pytest.mark.parametrize("name", ONLY_LOOKS_LARGE)
def test_what_is_empty_does_not_count(name, tmp_path):
    (path := tmp_path / name).write_bytes(ONLY_LOOKS_LARGE[name]())
    assert [(row.name, row.duty.power_kw) for row in read_plant(path, {}).rows] == [("Fan", 2)]


def test_a_giant_cell_spoils_only_its_own_row(tmp_path):
    (path := tmp_path / "plant.csv").write_text(f'{CSV}\n"{"a," * 1_000_000}",2,1450,2\nB,3,900,2')
    rows = read_plant(path, {}).rows
    assert [row.duty and row.duty.power_kw for row in rows] == [2, None, 3]
