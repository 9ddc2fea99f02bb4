"""A plant's list, in every form that people save it."""

import csv
import io
import json
import re
import zipfile
from itertools import product

import openpyxl
import pandas as pd
import pytest

import expert
from expert import InputError, Standardise
from expert.advising import plants as batching
from optimizer.plant import standardise as plant
from optimizer.plant.standardise import Candidate, Goal
from tests.helpers import EXAMPLES, flat, recommend, run, run_json

CLEAN = """name,power_kw,speed_rpm,output_speed_rpm,centre_mm,load,área
Moagem ç,7.5,1450,480,600,moderate,north
Fan,2.2,960,480,500,uniform,south
"""
PORTUGUESE = "Nome,Potência (kW),Rotação (rpm),Rotação de saída,Entre-eixo (mm),Carga,área"
BODY = CLEAN.partition("\n")[2]
FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "Windows-1252": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ",").encode(),
    "sep line": ("sep=;\n" + CLEAN.replace(",", ";")).encode(),
    "a stray Windows byte": CLEAN.encode().replace("á".encode(), b"\xe1"),
    "tabs": CLEAN.replace(",", "\t").encode(),
    "a title": ("Plant list, December\n\n" + CLEAN).encode(),
    "empty rows": CLEAN.replace("\n", "\n\n,,,,,,\n").encode(),
    "a row of dashes": CLEAN.replace("área\n", "área\n,-,-,-,-,,\n").encode(),
    "letter case": CLEAN.replace("power_kw", "POWER_KW").replace("moderate", "Moderate").encode(),
    "units in the header": CLEAN.replace("power_kw", "Power [W]")
    .replace("7.5", "7500")
    .replace("2.2", "2200")
    .encode(),
    "units in the cell": CLEAN.replace("centre_mm", "center")
    .replace("600", "60 cm")
    .replace("500", "0.5m")
    .encode(),
    "units under the header": CLEAN.replace("área\n", "área\n,W,rpm,rpm,mm,,\n")
    .replace("7.5", "7500")
    .replace("2.2", "2200")
    .encode(),
    "Portuguese": f"{PORTUGUESE}\n{BODY}".encode(),
    "quoted and padded": CLEAN.replace("7.5", '"7,5"').replace(",1450", ", 1450 ").encode(),
}


def saved(tmp_path, content, name="plant.csv"):
    path = tmp_path / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def gist(result):
    return [
        (r.name, r.status, r.design and (r.design.designation, r.design.summary), r.extra)
        for r in result.rows
    ]


@pytest.fixture(scope="module")
def clean():
    one = recommend(power=7.5, speed=1450, output_speed=480, centre=600).designs[0]
    two = recommend(power=2.2, speed=960, output_speed=480, centre=500, load="uniform").designs[0]
    return [
        ("Moagem ç", "ok", (one.designation, one.summary), {"área": "north"}),
        ("Fan", "ok", (two.designation, two.summary), {"área": "south"}),
    ]


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_result(form, tmp_path, clean):
    assert gist(expert.batch(saved(tmp_path, FORMS[form]))) == clean


def test_a_workbook_and_a_frame_give_it_too(tmp_path, clean):
    frame = pd.read_csv(io.StringIO(CLEAN))
    with pd.ExcelWriter(tmp_path / "plant.xlsx") as book:
        pd.DataFrame(["Read me"]).to_excel(book, sheet_name="Cover")
        frame.to_excel(book, sheet_name="Drives", startrow=3, startcol=1, index=False)
    result = expert.batch(tmp_path / "plant.xlsx")
    assert gist(result) == gist(expert.batch(frame)) == clean
    assert [row.line for row in result.rows] == [5, 6]
    assert list(result.to_frame()["área"]) == ["north", "south"]


def test_workbook_cells_that_are_not_what_they_seem(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["name", "power", "speed", "ratio", "tolerance", "centre"])
    book.active.append(["per cent", 1.125, 1450, 3, 0.05])
    book.active.append(["formula", 2, 1450, 3, None, "=2*300"])
    book.active.append(["error", 2, 1450, 3, None, "#REF!"])
    book.active["E2"].number_format = "0%"
    book.save(tmp_path / "plant.xlsx")
    first, formula, error = expert.batch(tmp_path / "plant.xlsx").rows
    assert (first.duty.power_kw, first.duty.speed_tolerance_pct) == (1.125, 5)
    assert (formula.status, error.status) == ("invalid", "invalid")


@pytest.mark.parametrize(
    ("value", "shown", "saved_as", "tolerance"),
    [
        (4, '0.0"%"', "", 4),
        (4, r"0\%", "", 4),
        ("=A1", "0%", "", None),
        ("=A1", "0%", '"n"><f>A1</f><v>0.05</v>', 5),
        ("=A1", "0%", '"str"><f>A1</f><v></v>', 3),
    ],
)
def test_a_per_cent_in_a_workbook(value, shown, saved_as, tolerance, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["power", "speed", "ratio", "tolerance"])
    book.active.append([2, 1450, 3, value])
    book.active.append(["=A2", "=B2", "=C2"])
    book.active["D2"].number_format = shown
    book.save(tmp_path / "new.xlsx")
    with (
        zipfile.ZipFile(tmp_path / "new.xlsx") as new,
        zipfile.ZipFile(tmp_path / "plant.xlsx", "w") as out,
    ):
        for name in new.namelist():
            text = new.read(name).decode()
            out.writestr(
                name, re.sub("><f>A1</f>.*?(?=</c>)", f" t={saved_as}", text) if saved_as else text
            )
    first, formulas = expert.batch(tmp_path / "plant.xlsx").rows
    assert (first.duty and first.duty.speed_tolerance_pct) == tolerance
    assert formulas.status == "invalid"


@pytest.mark.parametrize(
    ("row", "status", "said"),
    [
        (
            "Bad,seven,1450,480,600,moderate,",
            "invalid",
            "line 3, column 'power_kw': 'seven' is not a number",
        ),
        ("Bad,,1450,480,600,moderate,", "invalid", "line 3, column 'power_kw': it is missing"),
        ("Bad,7.5,2.450,480,600,moderate,", "invalid", "could be 2.45 or 2450"),
        (
            "Bad,7,5,1450,480,600,moderate,x",
            "invalid",
            "line 3: it has 8 cells under a header of 7",
        ),
        ('"Bad,7.5,1450,480,600,moderate,', "invalid", "line 3: a quotation mark is not closed"),
        ("Bad,7.5,1450,480,600,hevy,", "invalid", "Did you mean heavy?"),
        ("Bad,22,300,100,400,moderate,", "infeasible", "Nothing fits"),
    ],
)
def test_a_bad_row_is_reported_and_shifts_no_other(row, status, said, tmp_path, clean):
    path = saved(tmp_path, CLEAN.replace("\nFan", f"\n{row}\nFan"))
    result = expert.batch(path)
    assert gist(result)[::2] == clean
    assert result.rows[1].status == status
    assert said in result.rows[1].message
    assert run("batch", path).exit_code == 1


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "no rows under a header"),
        (b"\x00\x01\x02\xff\x81" * 50, "not text"),
        (b"\xd0\xcf\x11\xe0old", "protected or a damaged Excel file"),
        (CLEAN.replace("Fan", "Вентилятор").encode("cp1251", "ignore"), "Save it as UTF-8"),
        (b"PK\x03\x04broken", "not a sound XLSX"),
        (CLEAN.replace("power_kw", "pwr").encode(), "no column gives power_kw"),
        (CLEAN.replace("power_kw", "Power (MW)").encode(), "the unit 'MW' is not known"),
        (CLEAN.replace("área", "Power").encode(), "says the same as 'power_kw'"),
        ((CLEAN + "a,1,900,300\n" * 100_100).encode(), "more than 100,000 rows"),
        (b" " * 50_000_001, "over 50 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_used_names_the_cause(content, said, tmp_path):
    result = run("batch", saved(tmp_path, content))
    assert result.exit_code == 2
    assert said in flat(result.stderr)


def test_a_workbook_that_unpacks_too_far_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 50_000_001)
    with pytest.raises(InputError, match="unpacks to over 50 MB"):
        expert.batch(tmp_path / "big.xlsx")


def test_a_name_stays_text_in_every_output(tmp_path):
    path = saved(tmp_path, CLEAN.replace("Fan", "=1+1").replace("north", "@x\x1b[31m"))
    for kind in ("csv", "xlsx", "json"):
        result = run("batch", path, "-o", tmp_path / f"out.{kind}")
        assert result.exit_code == 0
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        first, second = csv.DictReader(file)
    assert (first["área"], second["name"]) == ("'@x [31m", "'=1+1")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert (book["Drives"]["A3"].value, book["Drives"]["A3"].data_type) == ("=1+1", "s")
    assert json.loads((tmp_path / "out.json").read_text())["rows"][1]["name"] == "=1+1"


def test_the_bill_of_materials_adds_up(tmp_path):
    path = saved(tmp_path, CLEAN + CLEAN.splitlines()[1])
    run("batch", path, "-o", tmp_path / "out.xlsx")
    bill = pd.read_excel(tmp_path / "out.xlsx", "Bill of materials").set_index("part")["quantity"]
    assert (bill["50-1 sprocket 19T"], bill["50-1 chain"]) == (2, pytest.approx(2 * 114 * 0.015875))


def test_output_never_overwrites_the_input(tmp_path):
    path = saved(tmp_path, CLEAN)
    (tmp_path / "link.csv").symlink_to(path)
    for target in (
        path,
        tmp_path / "link.csv",
        tmp_path / "none" / "out.csv",
        tmp_path / "out.doc",
    ):
        assert run("batch", path, "-o", target).exit_code == 2
    assert path.read_bytes() == CLEAN.encode()


def test_options_fill_what_a_row_leaves_empty(tmp_path):
    rows = run_json("batch --machine crusher", saved(tmp_path, CLEAN.replace("moderate", "")))[
        "rows"
    ]
    assert [row["design"]["service_factor"] for row in rows] == [1.8, 1.0]


def test_several_processes_give_the_same_rows_in_order(monkeypatch):
    monkeypatch.setattr(batching, "_DUTIES_A_PROCESS", 10)
    done = []
    parallel = expert.batch(
        EXAMPLES / "plant.csv", jobs=2, progress=lambda n, of: done.append((n, of))
    )
    assert parallel == expert.batch(EXAMPLES / "plant.csv")
    assert [row.status for row in parallel.rows] == ["ok"] * 30
    assert done[-1] == (30, 30)


# Standardisation.

SMALL_PLANT = pd.DataFrame(
    {
        "power": [2, 3, 4.5],
        "speed": [960, 960, 720],
        "ratio": [2, 2, 3],
        "centre": [600, 650, 700],
        "tolerance": 0,
    }
)
OPTIONS = {"series": "iso", "set": {"max_strands": 2, "max_teeth": 76}}


@pytest.fixture(scope="module")
def every_plan():
    """Cost and count of parts of each combination of feasible designs."""
    feasible = [
        recommend(
            **row.rename({"tolerance": "speed_tolerance"}).to_dict(), **OPTIONS, all=True
        ).designs
        for _, row in SMALL_PLANT.iterrows()
    ]
    return [
        (
            sum(d.cost for d in plan),
            len({p.name for d in plan for p in d.parts if re.search("chain|sprocket", p.name)}),
        )
        for plan in product(*feasible)
    ]


@pytest.mark.parametrize(
    ("part_cost", "max_parts"), [(0, None), (15, None), (200, None), (0, 4), (10, 6)]
)
def test_the_standardised_plan_is_that_of_brute_force(part_cost, max_parts, every_plan):
    wanted = Standardise(part_cost=part_cost, max_parts=max_parts)
    result = expert.batch(SMALL_PLANT, expert.Options(**OPTIONS), standardise=wanted)
    plan = result.standardisation
    best = min(cost + part_cost * parts for cost, parts in every_plan if parts <= (max_parts or 99))
    assert plan.cost_after + part_cost * plan.parts_after == pytest.approx(best)
    alone = expert.batch(SMALL_PLANT, expert.Options(**OPTIONS))
    assert plan.cost_before == pytest.approx(sum(row.design.cost for row in alone.rows))
    assert plan.cost_after == pytest.approx(sum(row.design.cost for row in result.rows))
    assert plan.optimal
    assert all(row.design.feasible for row in result.rows)


def test_a_cap_that_cannot_be_met(tmp_path):
    SMALL_PLANT.to_csv(tmp_path / "plant.csv", index=False)
    result = run("batch --max-parts 2 --series iso", tmp_path / "plant.csv")
    assert result.exit_code == 1
    assert "No plan with at most 2 parts exists" in result.stdout


def test_a_pruned_model_is_not_called_optimal(monkeypatch):
    monkeypatch.setattr(plant, "MOST_CANDIDATES", 6)
    plan = expert.batch(SMALL_PLANT, standardise=Standardise(part_cost=200)).standardisation
    assert not plan.optimal
    assert "Only the likeliest designs" in plan.message


def test_under_a_cap_pruning_keeps_a_dear_design_whose_part_is_shared(monkeypatch):
    monkeypatch.setattr(plant, "MOST_CANDIDATES", 4)
    duties = [
        [
            Candidate(100, frozenset({f"{duty}1", f"{duty}2"})),
            Candidate(101, frozenset({f"{duty}3"})),
            Candidate(150, frozenset({"shared"})),
        ]
        for duty in "ab"
    ]
    plan = plant.standardise(duties, Goal(part_cost=0, max_parts=1, seconds=10))
    assert plan.pruned
    assert plan.chosen == [duty[2] for duty in duties]


def test_out_of_time_it_gives_a_plan_and_claims_nothing():
    duties = [
        [
            Candidate(
                100 + (7 * duty + 3 * n) % 11 + n,
                frozenset({f"a{(duty + n) % 40}", f"b{duty * n % 37}"}),
            )
            for n in range(30)
        ]
        for duty in range(150)
    ]
    plan = plant.standardise(
        [sorted(d, key=lambda c: c.cost) for d in duties], Goal(60, None, 0.001)
    )
    assert len(plan.chosen) == 150
    assert not plan.optimal


def test_a_type_column_chooses_the_family_only_if_it_names_one():
    def designed(*cells):
        result = expert.batch(SMALL_PLANT.assign(Type=cells, tolerance=3))
        return [(row.design and row.design.type, row.extra) for row in result.rows]

    assert designed("V-belt", "", "pump") == [("v-belt", {}), ("roller-chain", {}), (None, {})]
    assert designed("pump", "fan", "mill")[0] == ("roller-chain", {"Type": "pump"})


@pytest.mark.parametrize(("proven", "advice"), [(False, "--time-limit"), (True, "more parts")])
def test_a_solver_with_no_plan_says_whether_the_time_ran_out(monkeypatch, proven, advice):
    monkeypatch.setattr(plant, "_solve", lambda *_: (None, plant.Solved(False, proven, 0)))
    frame = pd.DataFrame({"power": [2, 9], "speed": [960, 300], "ratio": [2, 3]})
    plan = expert.batch(frame, standardise=Standardise(max_parts=3)).standardisation
    assert not plan.met
    assert advice in plan.message
