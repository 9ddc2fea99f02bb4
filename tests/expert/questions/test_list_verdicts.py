"""A row of a list is `ok` only if all that bears on it was read; and designed is not audited."""

import csv
import io
import json

import openpyxl
import pytest
from fastapi.testclient import TestClient

import expert
from expert import Duty, Standardise
from expert.web.app import create_app
from tests.helpers import flat, run

FAN = {"Tag": "F", "Equipment": "Fan", "Motor kW": "2", "Motor RPM": "1450"}
WHEELS = FAN | {"Motor pulley": "100", "Driven pulley": "200"}
BELTED = WHEELS | {"Belt": "SPZ 1600"}
"""It passes, with about a fifth to spare."""
DUTY = {"name": "D", "power": "2", "speed": "1450", "output_speed": "725"}
MOTOR = {"Tag": "C", "Equipment": "Conveyor", "Motor kW": "0.37", "Motor RPM": "1450"}
CHAINED = MOTOR | {"Chain": "12B-1", "Z1": "19", "Z2": "38", "Links": "96"}


@pytest.fixture
def listed(tmp_path):
    def listed(*rows):
        with (tmp_path / "plant.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(k for row in rows for k in row)))
            writer.writeheader()
            writer.writerows(rows)
        return tmp_path / "plant.csv"

    return listed


@pytest.fixture
def only(listed):
    return lambda cells, **options: expert.batch(listed(cells), **options).rows[0]


# Designed and audited.


def test_every_output_tells_designed_rows_from_audited_ones(listed, tmp_path):
    wanted = FAN | {"Tag": "New", "Driven RPM": "725"}
    path = listed(BELTED, wanted, wanted | {"Tag": "Bad", "Motor kW": "x"})
    bases = ["audited", "designed", None]
    answer = json.loads(run("batch --format json", path).stdout)
    assert [row["basis"] for row in answer["rows"]] == bases
    assert [tuple(count.values()) for count in answer["counts"]] == [
        ("audited", "ok", 1),
        ("designed", "ok", 1),
        (None, "invalid", 1),
    ]
    rows = csv.DictReader(io.StringIO(run("batch --format csv", path).stdout))
    assert [row["basis"] or None for row in rows] == bases
    count = "3 rows: 1 audited (1 ok), 1 designed, 1 invalid."
    assert count in run("batch", path).stdout
    assert count in run("batch", path, "-o", tmp_path / "out.xlsx").stdout
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert [cell.value for cell in book["Drives"]["D"]] == ["basis", *bases]
    assert [cell.value for cell in book["Counts"]["A"]] == ["basis", *bases]
    bill = {line[0]: line[-2:] for line in book["Bill of materials"].values}
    assert bill["part"] == ("quantity_audited", "quantity_designed")
    assert bill["SPZ belt 1600"] == (1, 0)
    with TestClient(create_app(), base_url="http://127.0.0.1") as client:
        page = client.post("/batch", files={"pasted": (None, path.read_text())}).text
    assert count in page
    assert ">designed</td>" in page


def test_a_list_with_no_audit_shows_no_row_as_ok(listed):
    result = run("batch", listed(DUTY))
    assert (result.exit_code, result.stdout.split().count("designed")) == (0, 1)
    assert "1 row: 1 designed." in result.stdout
    assert "ok" not in result.stdout.replace(".", " ").split()


@pytest.mark.parametrize(
    ("header", "power", "speed", "size", "wheels", "load_pct"),
    [
        ("Belt profile", 11, 1470, "SPZ", ("100", "200"), 507),
        ("Belt profile", 4, 960, "A", ("90", "270"), 577),
        ("tamanho", 11, 1470, "SPZ", ("100", "200"), 507),
    ],
)
def test_a_profile_is_the_belts_size(only, header, power, speed, size, wheels, load_pct):
    machine = {"Equipment": "Fan" if size == "SPZ" else "Mixer"}
    cells = dict(zip(("Motor pulley", "Driven pulley"), wheels, strict=True))
    row = only(FAN | machine | {"Motor kW": power, "Motor RPM": speed, header: size} | cells)
    assert (row.status, round(row.load_pct)) == ("overloaded", load_pct)


@pytest.mark.parametrize(
    ("cells", "header", "holds"),
    [
        (WHEELS | {"Riemen": "SPZ"}, "Riemen", "size"),
        (WHEELS | {"Hihna": "Hi-Power"}, "Hihna", "size"),
        (WHEELS | {"Ремень": "Б-1800"}, "Ремень", "size"),
        (WHEELS | {"Belt": "the red one"}, "Belt", "size"),
        (WHEELS | {"Part No": "9003-2042"}, "Part No", "size"),
        (WHEELS | {"Belts": "B75"}, "Belts", "size"),
        (WHEELS | {"Code": "A42"}, "Code", "size"),
        (DUTY | {"Hihna": "A42", "Pyörä 1": "100", "Pyörä 2": "200"}, "Hihna", "size"),
        (DUTY | {"Hihna": "A", "Pulley 1": "100", "Pulley 2": "200"}, "Hihna", "size"),
        (
            DUTY | {"Chain": "40", "Z1": "19", "Head sprocket": "38"},
            "Head sprocket",
            "driven-teeth",
        ),
        (MOTOR | {"Z1": "19", "Z2": "38", "Belt": "", "Ketju": "60"}, "Ketju", "chain"),
        (DUTY | {"teeth": "19/38", "Lanac": "X12"}, "Lanac", "size"),
        (DUTY | {"Belt": "SPZ", "Antrieb": "100", "Abtrieb": "200"}, "Abtrieb", "driven-pulley"),
        (
            DUTY | {"Belt": "SPZ", "Driver PD": "100", "Driven PD": "200"},
            "Driver PD",
            "driver-pulley",
        ),
        (DUTY | {"Belt": "SPZ", "Pulleys": "small/big"}, "Pulleys", "pulleys"),
        (DUTY | {"Kette": "12B-1", "Ritzel": "19", "Rad": "38"}, "Ritzel", "driver-teeth"),
    ],
)
def test_wheels_beside_a_part_that_was_not_read_are_never_ok(listed, cells, header, holds):
    path = listed(cells)
    answer, result = expert.batch(path), run("batch", path)
    assert (answer.rows[0].status, answer.rows[0].basis) == ("unchecked", "designed")
    assert header in answer.unused
    assert result.exit_code == 1
    assert f'--column "{header}={holds}"' in flat(result.stdout.split("\n\n")[0])
    assert answer.notes[0] in flat(run("batch --format csv", path).stderr)


def test_the_column_that_is_offered_gives_the_audit(only):
    cells = WHEELS | {"Motor kW": "11", "Riemen": "SPZ"}
    assert only(cells, column={"Riemen": "size"}).status == "overloaded"
    assert only(cells, column={"Riemen": "ignore"}).status == "ok"


@pytest.mark.parametrize(
    "cells",
    [
        WHEELS,
        WHEELS | {"Area": "North 2", "Criticality": "A", "Checked": "2025-03-01"},
        DUTY | {"teeth": "19/38", "Fitter": "Maria"},
        DUTY | {"chain": "60-2", "Weight": "12"},
    ],
)
def test_parts_that_are_kept_on_purpose_are_designed_round(listed, cells):
    answer = expert.batch(listed(cells))
    assert (answer.rows[0].status, answer.rows[0].basis) == ("ok", "designed")
    assert answer.headline[0] == answer.notes[0]
    assert run("batch", listed(cells)).exit_code == 0


def test_a_list_that_is_audited_whole_or_names_no_part_has_no_headline(listed):
    assert not expert.batch(listed(BELTED, FAN | {"Driven RPM": "725"})).headline
    assert not expert.batch(listed(DUTY | {"Head pulley": "400"})).headline


# Gearboxes.


@pytest.mark.parametrize(
    ("cells", "stage"),
    [
        ({"Gearbox Ratio": "25:1", "Gearbox Output RPM": "58"}, "gearbox 25:1"),
        ({"Reducer ratio": "25", "Reducer efficiency (%)": "70"}, "gearbox 25:1 70%"),
        ({"Ratio (gearbox)": "1:25", "Gearbox eff.": "0.7"}, "gearbox 25:1 70%"),
        ({"Gear ratio": "25", "Output RPM": "58", "Gearbox model": "R47"}, "gearbox 25:1"),
        ({"Gearbox": "R47 i=25"}, "gearbox 25:1"),
        ({"Gearbox ratio": "25:01:00"}, "gearbox 25:1"),
        ({"Gearbox ratio": "1 day, 1:01:00"}, "gearbox 25:1"),
        ({"Gearbox ratio": "25", "Ratio": "2"}, "gearbox 25:1"),
        ({"Gearbox ratio": "25", "Ratio": "50"}, "gearbox 25:1"),
        ({"Relação do redutor": "25", "Rendimento do redutor": "70%"}, "gearbox 25:1 70%"),
        ({"Rotação de saída do redutor (rpm)": "58"}, "gearbox 25:1"),
    ],
)
def test_a_gearbox_is_a_stage_before_the_drive(only, cells, stage):
    row = only(CHAINED | cells)
    duty = Duty(power=0.37, speed=1450, machine="conveyor")
    checked = expert.check(None, duty, stages=[stage, "12B-1 19/38 96"]).design
    assert (row.status, row.design.output_rpm) == ("ok", pytest.approx(1450 / 25 / 2))
    assert row.design.stages[1].margin_pct == pytest.approx(checked.stages[1].margin_pct)


def test_a_chain_that_would_pass_on_the_motor_is_overloaded_on_its_gearbox(only):
    cells = CHAINED | {"Motor kW": "4"}
    assert only(cells | {"Gearbox ratio": "none"}).status == "ok"
    row = only(cells | {"Gearbox ratio": "25:1"})
    assert row.saving.loss_kwh_year == row.design.stages[1].loss_kwh_year
    assert (row.status, row.load_pct) == ("overloaded", pytest.approx(100 * 5.6 / 0.74, rel=0.01))


@pytest.mark.parametrize(
    ("listed_rpm", "status", "used_rpm"),
    [(61, "ok", 58), (62, "unchecked", 58), (55.5, "ok", 55.5), (55, "unchecked", 55)],
)
def test_a_ratio_and_an_output_speed_must_agree(only, listed_rpm, status, used_rpm):
    row = only(CHAINED | {"Gearbox ratio": "25", "Gearbox output RPM": listed_rpm})
    assert (row.status, row.design.stages[0].output_rpm) == (status, pytest.approx(used_rpm))


@pytest.mark.parametrize("motor", [{}, {"Motor RPM": "58", "Gearbox ratio": "25"}])
def test_a_speed_that_is_the_gearboxs_is_not_reduced_again(only, motor):
    cells = {name: cell for name, cell in CHAINED.items() if name != "Motor RPM"}
    row = only(cells | {"Gearmotor RPM": "58"} | motor)
    assert (row.status, row.design.output_rpm) == ("ok", pytest.approx(29))


def test_a_guess_at_a_word_is_still_said_behind_a_gearbox(listed):
    cells = MOTOR | {"Equipment": "Transportador", "Gearbox ratio": "25", "Driven RPM": "29"}
    assert any("'Transportador'" in note for note in expert.batch(listed(cells)).notes)


def test_a_drive_is_designed_for_the_gearboxs_output(only):
    gearbox = {"Gearbox ratio": "25", "Gearbox efficiency": "80%", "Driven RPM": "29"}
    row = only(MOTOR | gearbox | {"Frame": "71M", "peak": "5Nm"})
    assert (row.status, row.basis, row.duty.motor) == ("ok", "designed", None)
    assert (row.duty.speed_rpm, row.duty.power_kw) == pytest.approx((58, 0.37 * 0.8))
    assert float(row.duty.peak.split()[0]) == pytest.approx(5 * 25 * 0.8)


def test_a_worse_gearbox_takes_nothing_off_a_load_at_the_output(only):
    cells = {"Motor RPM": "1450", "output_torque": "300", "Gearbox ratio": "25"}
    for drive in ({"Driven RPM": "29"}, {"Chain": "12B-1", "Z1": "19", "Z2": "38"}):
        good, bad = (only(cells | drive | {"Gearbox efficiency": pct}) for pct in (95, 50))
        assert bad.load_pct == pytest.approx(good.load_pct)


@pytest.mark.parametrize("row", [CHAINED, MOTOR | {"Driven RPM": "725"}])
@pytest.mark.parametrize(
    "cells",
    [
        {"Gearbox": "SEW R47"},
        {"Gearbox": "63"},
        {"Getriebe": "25"},
        {"Reduction": "25"},
        {"Vaihde": "25:1"},
        {"Notes": "on a gearmotor"},
        {"driver": "gearmotor"},
        {"Gearbox ratio": "high"},
        {"Gearbox efficiency": "90"},
        {"Gearbox RPM": "1450"},
        {"Gearbox ratio": "1.2", "2nd gearbox ratio": "3"},
    ],
    ids=str,
)
def test_a_gearbox_that_is_not_read_keeps_its_row_from_ok(only, row, cells):
    assert only(row | cells).status in ("unchecked", "invalid")


# Other cells that were not read.


@pytest.mark.parametrize(
    ("header", "harmless", "harsh"),
    [
        ("Absorbed kW", "2.2", "3"),
        ("Absorbed HP", "3", "4"),
        ("Min RPM", "1400", "700"),
        ("Sprocket RPM", "720", "58"),
        ("Safety factor", "1.2", "2"),
        ("Shock", "no", "yes"),
        ("Application", "Blower fan", "Crusher"),
        ("Motor sheave", "112", "63"),
        ("Belt profile", "SPZ", "A"),
        ("Wrap", "", "100"),
    ],
)
def test_an_unread_cell_counts_only_if_the_drive_would_fail_by_it(only, header, harmless, harsh):
    assert only(BELTED | {header: harmless}).status == "ok"
    row = only(BELTED | {header: harsh})
    assert (row.status, row.basis) == ("unchecked", "audited")
    assert header in row.message
    assert only(BELTED | {header: harsh}, column={header: "ignore"}).status == "ok"


@pytest.mark.parametrize(
    "cells", [{"RUN_HRS": "24"}, {"Hrs/day": "24/7"}, {"Shifts": "3"}], ids=str
)
def test_long_hours_that_were_not_read_count_where_the_margin_is_thin(only, cells):
    assert only(BELTED | cells).status == "ok"
    assert only(BELTED | {"Motor kW": "2.4"}).status == "ok"
    assert only(BELTED | {"Motor kW": "2.4"} | cells).status == "unchecked"


ONE_BELT = {"name": "a", "belt": "SPZ", "pulleys": "100/200", "length": "1250", "belts": "1"}
ONE_BELT |= {"speed": "1440", "power": "1.5"}
"""1.5 kW is 10 N·m at the driver and 20 N·m at the driven shaft, or 200 N on a drum of 200 mm."""
ONE_CHAIN = {"chain": "40", "teeth": "19/57", "links": "110", "speed": "1440", "power": "3"}


@pytest.mark.parametrize(
    ("row", "header", "harmless", "harsh"),
    [
        *((ONE_BELT, h, "15", "80") for h in ("Output Nm", "Output (Nm)", "Load Nm", "Nm")),
        *((ONE_BELT, h, "1 kW", "6 kW") for h in ("Demand", "Actual")),
        (ONE_BELT, "Driven load", "15 Nm", "80 Nm"),
        (ONE_BELT, "Motor N.m", "9", "19"),
        (ONE_BELT, "Output kgf·m", "1.5", "8"),
        (ONE_BELT, "Needs", "10 lb ft", "60 lb ft"),
        (ONE_BELT, "Demand_W", "900", "6000"),
        (ONE_BELT, "Notes", "draws 1,2kW when full", "draws 6,5kW when full"),
        (ONE_BELT, "tight-side", "", "50"),
        (ONE_BELT, "pull", "0", "5kN"),
        (ONE_BELT, "Effort (kN)", "", "5"),
        (ONE_BELT | {"drum": "200"}, "pull", "150 N", "5kN"),
        (ONE_BELT | {"drum": "200"}, "Demand", "150 N", "5kN"),
        (ONE_CHAIN, "Conveyor rpm", "480", "19"),
        (ONE_CHAIN, "Head shaft", "480 rpm", "19 rpm"),
    ],
)
def test_a_unit_is_as_telling_as_a_word(only, row, header, harmless, harsh):
    assert only(row | {header: harmless}).status == "ok"
    doubted = only(row | {header: harsh})
    assert (doubted.status, header in doubted.message) == ("unchecked", True)
    assert only(row | {header: harsh}, column={header: "ignore"}).status == "ok"


def test_a_figure_that_loads_nothing_leaves_its_row_ok(only):
    cells = {"Weight": "80 kg", "Capacity": "5 t", "Bay": "3N", "Serial N": "4471", "N": "7"}
    cells |= {"Belt tension (N)": "300", "Bolt Nm": "80", "Oil": "10W-40", "Old frame": "213T"}
    assert only(ONE_BELT | cells | {"Line speed": "0.5 m/s"}).status == "ok"


def test_cells_that_are_harmless_alone_are_tried_together(only):
    power, hours = {"Absorbed kW": "2.4"}, {"RUN_HRS": "24"}
    statuses = [only(BELTED | cells).status for cells in (power, hours, power | hours)]
    assert statuses == ["ok", "ok", "unchecked"]


def test_a_description_may_name_the_machine_but_a_place_does_not(only):
    cells = {name: cell for name, cell in BELTED.items() if name != "Equipment"}
    assert only(cells | {"Location": "Crusher house"}).status == "ok"
    assert only(cells | {"Description": "Jaw crusher 2"}).status == "unchecked"


@pytest.mark.parametrize(
    "cells",
    [
        {"power": "2", "Motor kW": "5"},
        {"load": "uniform", "Equipment": "Crusher"},
        {"Ratio": "2", "Driven RPM": "300"},
        {"Belt": "3 x SPZ 1600", "Qty": "1", "Motor kW": "5"},
        {"Grooves": "3", "Belts fitted": "1", "Motor kW": "5"},
    ],
    ids=str,
)
def test_a_drive_does_not_pass_on_the_kinder_of_two_columns(only, cells):
    assert only(BELTED | cells).status == "unchecked"


@pytest.mark.parametrize(("horsepower", "is_said"), [("2.7", False), ("15", True)])
def test_two_columns_that_differ_are_both_shown_for_a_design_too(listed, horsepower, is_said):
    said = flat(run("batch", listed(DUTY | {"Motor HP": horsepower})).stdout)
    assert (f"- D: '{horsepower}' in the column 'Motor HP'" in said) == is_said


@pytest.mark.parametrize("size", [{"belt": "A"}, {}])
@pytest.mark.parametrize("other", [{"sheaves": "AK74/AK104"}, {"teeth": "19/38"}])
def test_two_kinds_of_wheel_are_never_settled_by_dropping_one(only, size, other):
    assert only(DUTY | size | {"pulleys": "90/180"} | other).status == "invalid"


# What was not used.


def test_unused_has_the_columns_that_no_row_reads(listed):
    answer = expert.batch(listed(BELTED | {"Area": "North", "Qty": "some"}))
    assert answer.unused == ("Area", "Qty")


def test_sharing_parts_is_unused_where_nothing_is_designed(listed):
    path = listed(BELTED)
    answer = json.loads(run("batch --standardise --part-cost 5 --format json", path).stdout)
    assert answer["unused"] == ["standardise", "part-cost"]
    assert any("--part-cost" in note for note in answer["notes"])
    assert expert.batch(path, standardise=Standardise()).unused == ("standardise",)
    assert not expert.batch(listed(DUTY), standardise=Standardise()).unused


def test_a_row_stays_unchecked_when_it_is_made_to_share_parts(listed):
    path = listed(DUTY | {"Gearbox": "R47"}, DUTY | {"power": "3"})
    rows = expert.batch(path, standardise=Standardise(part_cost=500)).rows
    assert [row.status for row in rows] == ["unchecked", "ok"]


def test_a_loose_column_is_carried_through_whether_or_not_it_is_read(listed):
    rows = [BELTED | {"Qty": count, "Area": "North"} for count in ("2", "2 EA")]
    written = csv.DictReader(io.StringIO(run("batch --format csv", listed(*rows)).stdout))
    for row, line in zip(rows, written, strict=True):
        assert row.items() <= line.items()


def test_a_rank_has_no_caveat_where_nothing_is_ranked(listed):
    path = listed(BELTED | {"Belt": "PJ", "ribs": "12"})
    answer = expert.batch(path, expert.Options(rank="life"))
    assert (answer.rows[0].design.life_h, answer.unused) == (None, ("rank",))
    assert [note for note in answer.notes if "--rank" not in note] == [*expert.batch(path).notes]


@pytest.mark.parametrize(
    ("cells", "datum_mm"),
    [
        ({"Motor pulley OD": "104", "Driven pulley OD": "204"}, (100, 200)),
        ({"Motor pulley O.D. (mm)": "104", "Driven pulley": "204"}, (100, 204)),
        ({"Motor pulley": "104", "Fan sheave outside diameter": "204"}, (104, 200)),
    ],
    ids=str,
)
def test_a_heading_may_say_that_a_pulley_is_measured_outside(only, cells, datum_mm):
    """The rim of an SPZ pulley stands 2 mm over its datum line."""
    design = only(FAN | {"Belt": "SPZ 1600"} | cells).design
    assert (design.driver_diameter_mm, design.driven_diameter_mm) == datum_mm


# Stages.

MACHINE = {"name": "A", "power": "1.5", "speed": "1450"}
ONE_DRIVE = MACHINE | {"belt": "SPZ", "pulleys": "100/200", "belts": "1", "centre": "500"}
STAGED = MACHINE | {"Stage 1": "SPZ 100/200 1250 1"}
FOUR_BELTS = MACHINE | {"power": "5", "Stage 1": "SPZ 100/200 1250 4"}


@pytest.mark.parametrize("row", [ONE_DRIVE, STAGED], ids=["one drive", "stages"])
@pytest.mark.parametrize(
    "cells",
    [
        {"Chain 2": "25", "Teeth 2": "19/38"},
        {"Z3": "19", "Z4": "38"},
        {"Countershaft sprocket": "19"},
        {"Final drive": "25 19/38 100"},
        {"Final drive": "roller chain"},
        {"Second stage": "25 19/38 100"},
        {"2º andar": "19/38"},
        {"Stage 2": "25 19-38"},
        {"Stage 9": "25 19/38 100"},
        {"Vaihe": "25 19/38 100"},
        {"Notes": "then a chain 25, 19/38."},
        {"Ketju": "08B-1"},
    ],
    ids=str,
)
def test_a_stage_that_is_not_read_keeps_its_row_from_ok(listed, only, row, cells):
    answer = expert.batch(listed(row | cells))
    assert answer.rows[0].status == "unchecked"
    assert all(header in answer.rows[0].message for header in cells)
    assert only(row | cells, column=dict.fromkeys(cells, "ignore")).status == "ok"


@pytest.mark.parametrize("row", [ONE_DRIVE, STAGED], ids=["one drive", "stages"])
@pytest.mark.parametrize(
    "cells",
    [
        {"Volts": "230/400", "Current": "16A", "Checked": "12/24", "Line 2": "North"},
        {"Final drive": "none", "Belt last changed": "2025-03-01", "Spare": "SPZ 1250"},
        {"Stage": "2", "Contact": "Maria", "Groove angle": "38", "Bay": "12B"},
    ],
    ids=str,
)
def test_a_planners_own_columns_are_no_stage(only, row, cells):
    assert only(row | cells).status == "ok"


def test_a_row_is_not_designed_past_a_stage_that_it_lists(only):
    assert only(DUTY | {"Fitted": "25 19/38 100"}).status == "unchecked"


def test_a_fifth_stage_is_read(only):
    gearboxes = {f"Stage {number}": "gearbox 2:1" for number in (2, 3, 4)}
    row = only(STAGED | {"power": "1"} | gearboxes | {"Stage 5": "25 19/38 100"})
    assert (row.status, len(row.design.stages)) == ("overloaded", 5)


@pytest.mark.parametrize(
    ("gearbox", "cells", "status"),
    [
        ("gearbox 1:10", {}, "unchecked"),
        ("1:10", {}, "unchecked"),
        ("gearbox 1/9.5 97.5%", {}, "unchecked"),
        ("gearbox 1:10", {"ratio": "1:5"}, "unchecked"),
        ("gearbox 1:10", {"output-speed": "700"}, "ok"),
        ("gearbox 0.1:1", {}, "ok"),
        ("gearbox 10:1", {}, "overloaded"),
    ],
)
def test_a_gearbox_speeds_up_only_where_that_is_surely_meant(only, gearbox, cells, status):
    stages = {"Stage 1": gearbox, "Stage 2": "50 19/38 100"}
    assert only(MACHINE | {"power": "2", "speed": "140"} | stages | cells).status == status


@pytest.mark.parametrize(
    ("row", "header", "agrees", "fewer"),
    [
        (FOUR_BELTS, "belts", "4", "3"),
        (FOUR_BELTS, "Motor grooves", "5", "1"),
        (FOUR_BELTS, "length", "1250", "800"),
        (MACHINE | {"Stage 1": "40-2 19/38 100"}, "strands", "2", "1"),
        (MACHINE | {"Stage 1": "960-8M-30 32/64"}, "width", "30", "20"),
        (ONE_DRIVE | {"power": "5", "belts": "4"}, "Pulley grooves", "4", "1"),
        (ONE_DRIVE | {"power": "5", "belts": "4"}, "Motor grooves", "4", "1"),
    ],
)
def test_a_drive_does_not_pass_on_more_than_another_cell_gives(only, row, header, agrees, fewer):
    assert [only(row | {header: cell}).status for cell in (agrees, fewer)] == ["ok", "unchecked"]


@pytest.mark.parametrize(
    "header", ["Arc of contact", "Contact angle", "Angle of lap (deg)", "Ângulo de contacto"]
)
def test_a_wrap_is_noticed_under_its_other_names(only, header):
    assert only(ONE_DRIVE | {header: "95"}).status == "unchecked"


@pytest.mark.parametrize(
    ("cells", "header", "cell"),
    [
        (CHAINED | {"gearbox-ratio": "25"}, "driver-shaft", "150"),
        (STAGED | {"Stage 2": "gearbox 10:1"}, "driven-shaft", "150"),
        (DUTY | {"output_speed": "70", "gearbox-ratio": "10"}, "motor", "100L"),
    ],
)
def test_a_shaft_at_a_gearbox_is_named_as_unused(listed, cells, header, cell):
    answer = expert.batch(listed(cells | {header: cell}))
    assert (answer.rows[0].status, answer.unused) == ("ok", (header,))
    assert header in answer.rows[0].message
    assert expert.batch(listed(cells), defaults={header: cell}).unused == (header,)


def test_defaults_are_used_by_a_drive_that_is_designed_behind_a_gearbox(listed):
    path = listed({"name": "G", "speed": "1450", "gearbox-ratio": "10"})
    answer = expert.batch(path, defaults={"ratio": 20, "torque": 5, "driver_shaft": 25})
    assert (answer.rows[0].duty.output_speed_rpm, answer.unused) == (72.5, ())
