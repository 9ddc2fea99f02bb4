"""Lists as planners keep them: a loose column is read as it was meant, or carried through."""

import openpyxl
import pytest

from expert import InputError, Options, batch
from tests.helpers import recommend

HP, IN = 0.74569987, 25.4
DUTY = "name,power,speed,output_speed"
FANS = "Tag,Equipment,Motor HP,Motor RPM,Belt,Motor Sheave,Fan Sheave"


@pytest.fixture
def read(tmp_path):
    def read(*lines, **options):
        (tmp_path / "plant.csv").write_text("\n".join(lines), encoding="utf-8")
        return batch(tmp_path / "plant.csv", **options)

    return read


def by_line(result):
    return sorted(result.rows, key=lambda row: row.line)


def notes(result):
    return " ".join(result.file_notes)


def test_a_nameplates_service_factor_is_not_the_drives(read):
    lines = (
        "Tag,Equipment,Motor HP,Motor RPM,SF,Chain,Z1,Z2,C/D (in)",
        "C,Crusher,15,1750,1.15,60,21,63,30",
    )
    result = read(*lines)
    (row,) = result.rows
    assert (row.status, round(row.load_pct), row.extra) == ("overloaded", 152, {"SF": "1.15"})
    assert "nameplate" in notes(result)
    (row,) = read(*lines, column={"SF": "service-factor"}).rows
    assert (row.status, row.design.service_factor) == ("ok", 1.15)
    assert "At the usual service factor for this load, 1.8, it is overloaded" in row.message


def test_the_belts_are_as_many_as_the_row_says(read):
    rows = {
        "(2) B75,5.4in,11in,": 2,
        "B75 x3,5.4in,11in,": 3,
        "B75,5.4in,11in,4": 4,
        "B75,2BK57,2BK115,": 2,
        "B75,1B54,1B110,4": 1,  # four such fans, perhaps: the sheave decides
        "B75,5.4in,11in,some": 1,
        "B75,5.4in,11in,": 1,
    }
    result = read(f"{FANS},Qty", *(f"F,Fan,15,1750,{row}" for row in rows))
    assert [row.design.belts for row in by_line(result)] == list(rows.values())
    assert "'4' in the column 'Qty' is not used" in by_line(result)[4].message
    assert "judged with one" in by_line(result)[6].message


def test_of_two_counts_or_two_powers_the_safer_is_taken(read):
    result = read(f"{FANS},Qty,Grooves,Motor kW", "F,Fan,5,1750,B75,5.4in,11in,3,2,5.5")
    (row,) = result.rows
    assert (row.design.belts, row.duty.power_kw) == (2, 5.5)
    assert row.extra == {"Motor HP": "5", "Qty": "3"}


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("section", ["A", "B"]),
        ("Size", ["25", "40"]),
        ("Qty", ["2", "3"]),
        ("belt speed", ["1.2", "1.6"]),
        ("belt width", ["650", "800"]),
        ("equipment", ["GB-17", "Line 2"]),
        ("equipment", ["conveyor", "GB-17"]),
        ("equipment", ["pump", "sewage pump"]),
        ("motor", ["132M", "Siemens"]),
        ("unit", ["Plant 1", "Plant 2"]),
        ("Peak (A)", ["9", "12"]),
        ("Load (%)", ["80", "95"]),
        ("Speed (max)", ["3000", "3600"]),
    ],
)
def test_a_column_of_the_users_own_changes_no_design(read, header, cells):
    duties = ["A,7.5,1450,480", "B,4,96,32"]
    plain = read(DUTY, *duties)
    result = read(f"{DUTY},{header}", *(f"{d},{c}" for d, c in zip(duties, cells, strict=True)))
    assert [r.design.parts for r in result.rows] == [r.design.parts for r in plain.rows]
    assert result.rows[1].extra == {header: cells[1]}
    assert header in notes(result)


def test_a_size_that_can_be_nothing_else_is_kept(read):
    (row,) = read(f"{DUTY},size", "A,4,960,320,60-2").rows
    assert row.design.designation == "60-2"


def test_a_loose_column_never_overrides_an_exact_one(read):
    result = read(f"{DUTY},load,equipment", "A,4,960,320,heavy,fan", "B,4,960,320,,crusher")
    assert [(r.duty.load, r.duty.machine) for r in result.rows] == [
        ("heavy", None),
        (None, "crusher"),
    ]
    assert "'equipment' on line 2 (such as 'fan')" in notes(result)


def test_an_audit_takes_the_harshest_machine_that_a_word_could_mean(read):
    (row,) = read(FANS, "P,Pump,2,1750,B75,1B54,1B110").rows
    assert row.duty.machine == "piston-pump"
    assert "'Pump' is taken as piston-pump" in row.message


@pytest.mark.parametrize("bare", ["RPM", "Speed"])
def test_the_motors_speed_beats_a_bare_one(read, bare):
    (row,) = read(f"Tag,HP,Motor RPM,{bare}", "F,10,1750,875").rows
    assert (row.duty.speed_rpm, row.duty.output_speed_rpm) == (1750, 875)


def test_a_qualifier_may_name_the_shaft_or_say_nothing(read):
    (row,) = read("Tag,kW,RPM (motor),Ratio (:1)", "F,4,1450,2").rows
    assert (row.duty.speed_rpm, row.duty.output_speed_rpm) == (1450, 725)


def test_a_list_whose_only_ratio_is_a_gearboxs_is_refused(read):
    with pytest.raises(InputError, match="output_speed_rpm"):
        read("Tag,Motor kW,Motor RPM,Ratio (gearbox)", "F,4,1450,5")


@pytest.mark.parametrize("total", ["Total,10,2900,1450", "TOTAL:,10,,", "Total for line 2,10,,"])
def test_a_total_is_named_and_left_out(read, total):
    result = read(DUTY, "A,5,1450,725", "Total Energies pump,5,1450,725", total)
    assert [row.status for row in result.rows] == ["ok", "ok"]
    assert "being a total: line 4" in notes(result)


def test_an_american_planners_list_is_read_whole(read):
    result = read(
        "Tag,Equipment,Motor HP,Motor RPM,Drv Sheave,Dvn Sheave,Belt,Belt Qty,Ctr Dist (in),"
        "Hrs per day,Ambient Temp (F),Env",
        "EF-1,Exhaust fan,10,1750,4.4,8.8,A,1,24,24,104,wet",
    )
    ((duty, design),) = [(row.duty, row.design) for row in result.rows]
    assert (design.driver_diameter_mm, duty.centre_mm) == pytest.approx((4.4 * IN, 24 * IN))
    assert (duty.hours, duty.temperature_c, duty.environment) == (24, pytest.approx(40), "wet")
    assert "'Drv Sheave' has no unit, and is read as inches" in notes(result)
    assert "'Ctr Dist (in)' as centre" in notes(result)


def test_a_metric_list_with_such_small_pulleys_is_asked_about(read):
    (row,) = read("Tag,Motor kW,Motor RPM,Belt,D1,D2", "F,4,1450,A,12,24").rows
    assert row.status == "invalid"


def test_a_portuguese_planners_list_is_read_whole(read):
    (row,) = read(
        "TAG;Equipamento;Potência (CV);Rotação motor (rpm);Polia motora (mm);Polia movida (mm);"
        "Correia;Qtd. correias;Entre centros (mm);Rotação movida (rpm)",
        "BR-01;Britador;40;1.170;180;540;B-112;2;850;390",
    ).rows
    assert (row.extra, row.status, row.design.belts) == ({}, "overloaded", 2)
    assert (row.duty.speed_rpm, row.duty.machine) == (1170, "crusher")


def test_each_row_may_give_its_power_in_kw_or_in_hp(read):
    result = read("Tag,Motor kW,Motor HP,Motor RPM,Driven RPM", "A,7.5,,1450,480", "B,,20,1750,580")
    assert [row.duty.power_kw for row in result.rows] == pytest.approx([7.5, 20 * HP])


def test_a_header_may_take_two_rows(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Asset", "Motor", None, "Driven", None, "Belt", None, "Centres"])
    book.active.append([None, "kW", "RPM", "RPM", "Pulley", "Section", "Qty", "mm"])
    book.active.append(["F-2", 7.5, 1450, 960, 200, "SPA", 2, 500])
    for cells in ("A1:A2", "B1:C1", "D1:E1", "F1:G1"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "plant.xlsx")
    (row,) = batch(tmp_path / "plant.xlsx").rows
    assert (row.duty.power_kw, row.duty.output_speed_rpm, row.duty.centre_mm) == (7.5, 960, 500)
    assert (row.design.designation, row.design.belts, row.design.driven_diameter_mm) == (
        "SPA",
        2,
        200,
    )


def test_a_message_quotes_the_cell_as_it_was_typed(read):
    result = read("name;power (kW);speed;ratio", "A;7,5;1450;2", "B;1.500;1450;2")
    assert "'1.500' could be" in result.rows[1].message


@pytest.mark.parametrize("units", [("box", "Plant 1", "Plant 1"), ("1", "2", "2")])
def test_a_price_lists_own_unit_column_changes_no_price(tmp_path, units):
    parts = ("50-1 chain,20", "50-1 sprocket 19T,20", "50-1 sprocket 57T,70")
    rows = (f"{part},{unit}" for part, unit in zip(parts, units, strict=True))
    (tmp_path / "prices.csv").write_text("\n".join(["part,price,unit", *rows]))
    answer = recommend(power=7.5, speed=1450, output_speed=480, prices=tmp_path / "prices.csv")
    assert answer.designs[0].cost == pytest.approx(20 * 100 * 0.015875 + 20 + 70)
    assert "Columns not used: 'unit'" in notes(answer)


@pytest.mark.parametrize("section", ["stores", "A"])
def test_a_catalogues_own_section_column_makes_no_chain_a_belt(read, tmp_path, section):
    (tmp_path / "own.csv").write_text(f"chain,teeth,section,length\n10B,20 41,{section},5")
    options = Options(catalogue=tmp_path / "own.csv")
    (row,) = read(f"{DUTY},chain", "A,1,1450,707,10B-1", options=options).rows
    assert (row.design.driver_teeth, row.design.driven_teeth) == (20, 41)
