"""What whoever builds a layout needs of it: its loads, its shaft, its parts and its file."""

import math

import ezdxf
import pytest

import expert
from expert.reports.layouts import wheels_in
from knowledge.making.turned_pulleys import flat_idler
from tests.helpers import EXAMPLES, flat, run, run_json

BELT = EXAMPLES / "belt-layout.csv"
TIMING = """name,x_mm,y_mm,teeth,diameter_mm,side,power_kw
Motor,0,0,28,,,
Idler,200,30,,100,back,
Roll,500,0,56,,,2
Feed,250,300,34,,,1
"""


@pytest.fixture
def written(tmp_path):
    def written(text):
        path = tmp_path / "layout.csv"
        path.write_text(text, encoding="utf-8")
        return path

    return written


def test_an_idlers_greater_load_at_rest_is_shown(written):
    words = "layout --speed 1450 --belt 8M", written(TIMING)
    answer, text = run_json(*words), flat(run(*words).stdout)
    tension_n = float(answer["order"]["Tension"].split()[0])
    load_n = 2 * tension_n * math.sin(math.radians(answer["sprockets"][1]["wrap_deg"]) / 2)
    shown = text.partition("more shaft load than when running: ")[2]
    assert float(shown.partition(" N on Idler")[0].split()[-1]) == pytest.approx(load_n, abs=1.5)
    assert load_n > 5 * answer["sprockets"][1]["shaft_load_n"]
    assert "N on Feed" not in text


@pytest.mark.parametrize(
    ("peak", "peak_kw"), [("3", 3 * 4.5 / 0.98), ("100Nm", 145 * math.pi / 30)]
)
def test_a_peak_is_at_the_driver(peak, peak_kw):
    answer = run_json(f"layout --speed 1450 --type flat-belt --peak {peak}", BELT)
    assert pytest.approx(peak_kw, rel=1e-4) in [each["actual"] for each in answer["findings"]]


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ('power = "40 kW"', 2),
        ("power = 4.8", 2),
        ("power = 4.5", 0),
        ("torque = 260", 2),
        ("output_torque = 500", 2),
        ("synchronous = true", 2),
        ("synchronous = false", 0),
    ],
)
def test_nothing_passes_on_less_than_a_duty_file_asks(line, status, tmp_path):
    (tmp_path / "duty.toml").write_text(f"speed = 1450\n{line}")
    assert run(f"layout --belt SPZ --duty '{tmp_path}/duty.toml'", BELT).exit_code == status


def test_a_peak_needs_a_power_in_the_file(written):
    path = written("name,x,y,diameter\nA,0,0,100\nB,500,0,200")
    assert "Fill in power_kw" in flat(run("layout --speed 1450 --peak 3", path).stderr)


def test_centres_in_pitches_are_not_silently_unused():
    answer = expert.layout(BELT, expert.Duty(speed=1450, centre_pitches=40))
    assert answer.unused == ("centre-pitches",)


@pytest.mark.parametrize(("shaft", "status"), [("24mm", 0), ("120mm", 1)])
def test_the_drivers_shaft_is_checked(shaft, status):
    assert run(f"layout --speed 1450 --belt XPB --driver-shaft {shaft}", BELT).exit_code == status


def test_the_driver_is_bored_and_a_groove_is_told_of_once(written, tmp_path):
    words = "layout --speed 1450 --belt 8M --driver-shaft 24mm -o"
    text = flat(run(words, tmp_path / "a.dxf", written(TIMING)).stdout)
    assert text.count("groove is second-hand") == 1
    assert "The other wheels have no bore" in text
    outlines = ezdxf.readfile(tmp_path / "a.dxf").modelspace().query("LWPOLYLINE")
    (keyed,) = (list(each.vertices()) for each in outlines if len(each) == 5)
    assert max(y for _x, y in keyed) == pytest.approx(12 + 3.3)  # DIN 6885, for an 8 × 7 key


@pytest.mark.parametrize(
    ("sections", "wider_mm"),
    [
        # Optibelt's V-belt manual, pages 114 to 116.
        *(("Z SPZ 3V", 15), ("A SPA", 20), ("B SPB 5V", 25), ("C SPC", 30)),
        *(("8V", 35), ("D", 40), ("E", 45), ("", 0)),
    ],
)
def test_a_flat_idler_is_wider_than_a_v_belts_pulleys(sections, wider_mm):
    for like in sections.split(" "):
        assert flat_idler({"like": like, "width_mm": 30}, 180).width_mm == 30 + wider_mm


def test_the_picture_has_the_teeth_that_are_cut(tmp_path):
    path = EXAMPLES / "layout.csv"
    text = flat(run("layout --chain 50 -o", tmp_path / "a.dxf", path).stdout)
    assert "the ANSI form" in text
    cut = ezdxf.readfile(tmp_path / "a.dxf").modelspace().query("LWPOLYLINE")[0]
    pictured = wheels_in(expert.layout(path, chain="50"))[0].outline
    assert [complex(*at) for at in cut.vertices()] == pytest.approx([at for at, _turn in pictured])


@pytest.mark.parametrize(
    ("header", "fault"),
    [("name,x,y,radius", "a radius must be doubled"), ("name,x,diameter,power", "x_mm and y_mm")],
)
def test_a_missing_column_is_not_called_an_empty_cell(header, fault, written):
    result = run("layout", written(f"{header}\nA,0,100,50\nB,500,100,50"))
    assert (result.exit_code, fault in flat(result.stderr)) == (2, True)


def test_sides_in_portuguese_and_a_power_headed_by_its_unit(written):
    rows = "M;0;0;125;dentro;\nT;250;40;180;fora;\nV;500;0;250;interno;3,5"
    answer = run_json("layout", written(f"nome;x;y;diâmetro;lado;kW\n{rows}"))
    assert [wheel["side"] for wheel in answer["sprockets"]] == ["inside", "outside", "inside"]
    assert answer["sprockets"][2]["power_kw"] == 3.5


@pytest.mark.parametrize("is_taut", [False, True])
def test_a_chains_idler_in_a_loaded_span_is_named(is_taut, written):
    rows = ["Idler,400,-200,21,", "Roll,800,0,38,1"]
    text = "\n".join(["name,x,y,teeth,power", "Motor,0,0,21,", *(rows[::-1] if is_taut else rows)])
    notes = " ".join(run_json("layout --speed 300", written(text))["notes"])
    assert ("the chain is loaded at Idler" in notes) == is_taut
