"""A wheel has one size: in the answer, for the rules, and in the drawing."""

import math
import random

import ezdxf
import pytest

import expert
from expert import Drive, Duty
from expert.consultation import Setup
from expert.reports.scene import wheels_of
from knowledge import registry
from tests.helpers import check, failed, run_json

IN = 25.4


def drawn(line, folder):
    """The answer; and each wheel of its DXF file, as its centre and its two diameters."""
    answer = run_json(line, "-o", folder / "drive.dxf")
    space = ezdxf.readfile(folder / "drive.dxf").modelspace()
    wheels = []
    for entity in space:
        if entity.dxf.layer == "PITCH":
            centre = complex(entity.dxf.center.x, entity.dxf.center.y)
            wheels.append({"centre": centre, "pitch_mm": 2 * entity.dxf.radius})
        elif entity.dxf.layer == "RIM":
            wheels[-1]["outside_mm"] = 2 * entity.dxf.radius
        elif entity.dxf.layer == "OUTLINE" and "outside_mm" not in wheels[-1]:
            corners = (complex(x, y) for x, y in entity.get_points("xy"))
            wheels[-1]["outside_mm"] = 2 * max(abs(corner - centre) for corner in corners)
    return answer, wheels


def outsides(design):
    return [design["driver_outside_mm"], design["driven_outside_mm"]]


def some_drives(name, count):
    """Sizes and stock wheels of one family, drawn by lot, with centres that clear them."""
    family, lot = registry.family(name), random.Random(name)
    stock = family.catalogue(Setup.of(None).given(Duty()))
    for size in lot.sample(range(len(stock.rows)), min(count, len(stock.rows))):
        row, listed = stock.rows[size], stock.wheels.of(size)
        wheels = sorted(lot.choices(listed[:12] or [200], k=2))
        across_mm = sum(wheels) * (row["pitch_mm"] / math.pi if family.wheel == "teeth" else 1)
        yield row["designation"], family.wheel, wheels, round(3 * across_mm)


@pytest.mark.parametrize("name", registry.NAMES)
def test_the_drawing_measures_what_the_answer_says(name, tmp_path):
    for size, wheel, (small, large), centre_mm in some_drives(name, 4):
        option = "--teeth" if wheel == "teeth" else "--pulleys"
        line = f"check {size} {option} {small:g}/{large:g} --centre {centre_mm}mm"
        answer, wheels = drawn(line, tmp_path)
        design = answer["design"]
        said = [design["driver_diameter_mm"], design["driven_diameter_mm"]]
        assert [each["pitch_mm"] for each in wheels] == pytest.approx(said), line
        assert [each["outside_mm"] for each in wheels] == pytest.approx(outsides(design)), line
        assert wheels[1]["centre"] == pytest.approx(design["centre_mm"]), line


@pytest.mark.parametrize("name", [name for name in registry.ALL if name not in registry.NAMES])
def test_a_layouts_wheels_are_those_of_check_and_of_its_drawing(name, tmp_path):
    option = "--chain" if registry.family(name).length == "links" else "--belt"
    for size, wheel, (small, large), centre_mm in some_drives(name, 3):
        rows = [f"x_mm,y_mm,{wheel}", f"0,0,{small:g}", f"{centre_mm},0,{large:g}"]
        (tmp_path / "wheels.csv").write_text("\n".join(rows))
        answer, wheels = drawn(f"layout '{tmp_path / 'wheels.csv'}' {option} {size}", tmp_path)
        said = [each["outside_diameter_mm"] for each in answer["sprockets"]]
        design = check(f"{size} {small:g}/{large:g}", centre=centre_mm)
        assert said == pytest.approx(outsides(vars(design))), size
        assert said == pytest.approx([each["outside_mm"] for each in wheels]), size


def iso_606_mm(pitch_mm, roller_mm, teeth):
    """The mean of the standard's least and greatest tip diameters."""
    pitch_circle_mm = pitch_mm / math.sin(math.pi / teeth)
    least_mm = pitch_circle_mm + pitch_mm * (1 - 1.6 / teeth) - roller_mm
    return (least_mm + pitch_circle_mm + 1.25 * pitch_mm - roller_mm) / 2


@pytest.mark.parametrize(
    ("drive", "expected_mm"),
    [
        ("GT2 --teeth 20/100 --length 400", [12.22, 63.15]),  # 0.508 mm under the pitch circle
        ("08B-1 --teeth 17/38 --links 90", [iso_606_mm(12.7, 8.51, z) for z in (17, 38)]),
        ("40 --teeth 17/38 --links 90", [2.975 * IN, 6.334 * IN]),  # ½ in × (0.6 + cot 180°/z)
        ("B --pulleys 140/280 --centre 20in", [147, 287]),  # DIN 2211
        ("B --pulleys '5/10in OD' --centre 20in", [127, 254]),
        ("B --pulleys '5in OD/280mm' --centre 20in", [127, 287]),
        ("5V --pulleys '9/14in OD' --centre 30in", [228.6, 355.6]),
        ("4L --pulleys 3.05/6.05in --centre 20in", [3.3 * IN, 6.3 * IN]),
        # Optibelt's American list has the AK17 at 1.75 in; a B sheave is 0.35 in over its number.
        ("A --pulleys AK17/1B64 --centre 20in", [1.75 * IN, 6.75 * IN]),
        ("B --pulleys 6.4/11in --centre 30in --belts 2", [6.75 * IN, 11.35 * IN]),
        ("B --pulleys 6.4/12.4in --centre 30in --belts 2 --series ansi", [6.75 * IN, 12.75 * IN]),
        ("3V --pulleys 2-3V330/2-3V800 --centre 20in", [3.35 * IN, 8 * IN]),
    ],
)
def test_outside_diameters(drive, expected_mm, tmp_path):
    answer, wheels = drawn(f"check {drive}", tmp_path)
    assert outsides(answer["design"]) == pytest.approx(expected_mm, abs=0.02)
    assert [each["outside_mm"] for each in wheels] == pytest.approx(expected_mm, abs=0.02)


def test_a_stage_keeps_its_rims_as_typed(tmp_path):
    line = "check --stage 'B 5/10in OD at 20in' --stage '40 17/38 90' --speed 1450"
    answer, wheels = drawn(line, tmp_path)
    assert outsides(answer["design"]["stages"][0]) == pytest.approx([127, 254])
    assert [each["outside_mm"] for each in wheels[:2]] == pytest.approx([127, 254])


@pytest.mark.parametrize(
    ("pulleys", "more", "expected_mm"),
    [
        ("5/10in OD", "--swap '6in/ OD'", [152.4, 254]),
        ("5/10in OD", "--swap 140/", [147, 254]),
        ("5in OD/", "--output-speed 700", [127, 257]),
    ],
)
def test_a_pulley_that_stays_or_is_swapped_in_keeps_its_rim(pulleys, more, expected_mm):
    answer = run_json(f"check B --pulleys '{pulleys}' --centre 20in --speed 1450 {more}")
    assert outsides((answer["swap"] or answer)["design"]) == pytest.approx(expected_mm)


def test_a_row_of_a_list_keeps_its_rims_as_typed(tmp_path):
    rows = ["name,power,speed,belt,driver pulley,driven pulley", "fan,2,1450,B62,5in OD,10in OD"]
    (tmp_path / "plant.csv").write_text("\n".join(rows))
    (row,) = run_json("batch", tmp_path / "plant.csv")["rows"]
    assert outsides(row["design"]) == pytest.approx([127, 254])


@pytest.mark.parametrize(
    ("drive", "field", "fits_mm"),
    [
        ("5V 9/14inOD", "max_diameter", 355.6),
        ("B 5/10inOD", "max_diameter", 254),
        ("GT2 20/100", "max_diameter", 63.16),
        ("08B 17/38", "max_diameter", 159.31),
        ("B 3B64/3B124 2000 2", "max_width", 2 * 19 + 2 * 12.5),  # for the grooves, not the belts
    ],
)
def test_the_room_that_a_wheel_needs(drive, field, fits_mm):
    rule = field.replace("_", "-")
    designs = (check(drive, centre=760, **{field: mm}) for mm in (fits_mm, fits_mm - 0.02))
    assert [rule in failed(design) for design in designs] == [False, True]


def test_no_other_book_fits_a_rim_that_is_too_large():
    drive = Drive(size="B", pulleys="6/10in OD")
    answer = expert.check(drive, Duty(centre="20in", max_diameter=253))
    assert (failed(answer.design), answer.passes_by_practice) == ({"max-diameter"}, False)


def test_a_named_sheave_is_drawn_with_its_own_grooves():
    driver, driven = (wheel.form for wheel in wheels_of(check("B 3B64/2B124 2000 2")))
    assert (driver.width_mm, driven.width_mm) == (63, 44)  # 19 mm apart, and 12.5 mm to each edge
    floors = [
        [
            corner.real
            for corner, _turn in form.rim
            if corner.imag == pytest.approx(form.core_mm / 2)
        ]
        for form in (driver, driven)
    ]
    middles = [[(a + b) / 2 for a, b in zip(f[::2], f[1::2], strict=True)] for f in floors]
    assert middles == [pytest.approx([-9.5, 9.5, 28.5]), pytest.approx([-9.5, 9.5])]
