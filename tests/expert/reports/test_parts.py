"""Tooth forms, grooves and keyways, read back from the DXF file."""

import cmath
import math
import shlex
import sys
import tomllib

import ezdxf
import numpy as np
import pytest
from ezdxf.path import make_path

from expert.reports.scene import points_on
from knowledge.making import maker
from knowledge.making.keyways import bore, keyway
from knowledge.making.shapes import WheelSize
from knowledge.roller_chain.stock import listed_chains
from knowledge.roller_chain.tooth_form import ansi_form, ansi_outline, tooth_width_mm
from knowledge.timing_belt.sections import sections
from tests.helpers import EXAMPLES, JOB, ROOT, flat, run, run_json

# GEARS' worked example: 1 in pitch, 28 teeth and a roller of 0.625 in. Inches and degrees.
GEARS = {"PD": 8.9314, "Ds": 0.6311, "R": 0.3156, "A": 37.1429, "B": 16, "ac": 0.5, "M": 0.3986}
GEARS |= {"T": 0.3019, "E": 0.8156, "xy": 0.227, "yz": 0.0844, "ab": 0.875, "W": 0.8695}
GEARS |= {"V": 0.098, "F": 0.5114, "H": 0.3477, "S": 0.5358}


class Drawing:
    def __init__(self, line, folder):
        self.said = flat(run(line, "-o", folder / "drive.dxf").stdout)
        document = ezdxf.readfile(folder / "drive.dxf")
        assert not document.audit().has_errors
        self.space = document.modelspace()
        self.notes = " ".join(text.dxf.text for text in self.space.query("TEXT"))
        self.outlines = list(self.space.query('LWPOLYLINE[layer=="OUTLINE"]'))
        assert all(outline.closed for outline in self.outlines)

    def points(self, place):
        path = make_path(self.outlines[place]).flattening(0.0005, 16)
        return np.array([complex(point.x, point.y) for point in path])


def pivot_of(start, end, turn):
    return start + (end - start) / (1 - cmath.rect(1, turn))


def test_the_ansi_sprocket_has_the_17_published_values():
    corners = ansi_outline({"pitch_mm": 25.4, "roller_mm": 15.875}, 28)
    (x0, seat), (x, working), (y, straight), (z, topping), (tip, _land) = (
        (point / 25.4, turn) for point, turn in corners[3:8]
    )
    a, c, b = pivot_of(x0, x, seat), pivot_of(x, y, working), pivot_of(z, tip, topping)
    next_gap = a * cmath.rect(1, math.tau / 28)

    along = abs(b - a) - 0.5
    height = math.sqrt(abs(z - b) ** 2 - along**2)
    drawn = {
        "PD": 2 * (abs(a) - abs(x - a)) + 0.625,
        "Ds": 2 * abs(x - a),
        "R": abs(x - a),
        "A": 90 + math.degrees(seat) / 2,
        "B": -math.degrees(working),
        "ac": abs(c - a),
        "M": (a - c).imag,
        "T": (c - a).real,
        "E": abs(y - c),
        "xy": abs(y - x),
        "yz": abs(z - y),
        "ab": abs(b - a),
        "W": (b - a).imag,
        "V": (a - b).real,
        "F": abs(z - b),
        "H": height,
        "S": 0.5 * math.cos(math.pi / 28) + height * math.sin(math.pi / 28),
    }
    assert drawn == pytest.approx(GEARS, abs=6e-5)
    assert (straight, abs(next_gap - a)) == (0, pytest.approx(1, abs=0.001))
    assert ansi_form(25.4, 15.875, 28)["PD"] / 25.4 == pytest.approx(GEARS["PD"], abs=6e-5)


@pytest.mark.parametrize(
    ("size", "form"), [("60", "ANSI"), ("60H", "ANSI"), ("12B", "ISO 606"), ("415H", "ISO 606")]
)
def test_each_chain_has_the_form_of_its_standard(size, form, tmp_path):
    drawing = Drawing(f"check {size} --teeth 20/40 --links 90", tmp_path)
    assert len(drawing.outlines[0]) == 20 * (8 if form == "ANSI" else 4)
    for words in (drawing.notes, drawing.said):
        assert f"the {form} form" in words
    assert ("second-hand" in drawing.notes) == (form == "ANSI")
    if form == "ANSI":  # p (0.6 + cot(180°/20)) is 6.914 pitches
        assert 2 * abs(drawing.points(0)).max() == pytest.approx(6.914 * 19.05, abs=0.02)


def goes_once_round(outline):
    steps = np.diff(np.unwrap(np.angle(points_on(outline))))
    return (steps > -1e-9).all() and steps.sum() == pytest.approx(math.tau)


def kinks(outline):
    """The change of direction at each corner."""
    ends = [corner for corner, _turn in [*outline[1:], outline[0]]]
    chords = np.array(ends) - np.array([corner for corner, _turn in outline])
    half = np.exp(0.5j * np.array([turn for _corner, turn in outline]))
    return abs(np.angle(np.roll(chords / half, -1) / (chords * half)))


@pytest.mark.parametrize("teeth", [5, 6, 9, 17, 150])
def test_every_ansi_flank_is_smooth_up_to_its_tip(teeth):
    for chain in (row for row in listed_chains().values() if row["series"] == "ansi"):
        outline = ansi_outline(chain, teeth)
        assert np.count_nonzero(kinks(outline) > 1e-6) == 2 * teeth
        assert goes_once_round(outline)


def test_four_strands_have_narrower_teeth():
    assert [tooth_width_mm(pitch, 10, 4) for pitch in (12.7, 13)] == pytest.approx([8.8, 9])


def timing_pulley(section, teeth):
    pitch_mm = sections()[section]["pitch_mm"] * teeth / math.pi
    size = WheelSize(pitch_mm, pitch_mm - sections()[section]["pitch_minus_outside_mm"], teeth)
    return maker("timing-belt").wheel({"section": section, "width_mm": 10}, size)


@pytest.mark.parametrize("section", [name for name in sections() if "GT" not in name])
def test_every_groove_is_smooth_and_none_crosses_itself(section):
    fewest = {"5M": 12, "8M": 22, "14M": 28}.get(section, 10)
    too_few = timing_pulley(section, fewest - 1)
    assert (too_few.outline, too_few.is_blank) == (None, True)
    assert f"under {fewest} teeth" in str(too_few.notes[0])
    for teeth in (*range(fewest, 38), 58, 81, 90, 154):
        outline = timing_pulley(section, teeth).outline
        assert kinks(outline).max() < 1e-6, teeth
        groove = [corner for corner, _turn in outline[: len(outline) // teeth]]
        assert abs(np.angle(groove)).max() < math.pi / teeth, teeth


@pytest.mark.parametrize(
    ("section", "teeth", "outside_mm"),
    [
        *(("T2.5", 20, 15.4), ("T5", 20, 31.0), ("T10", 20, 61.8)),  # SATI
        *(("AT5", 15, 22.65), ("AT5", 24, 37.0), ("AT5", 28, 43.35)),  # Misumi
        *(("3M", 20, 19.10 - 0.76), ("5M", 20, 31.83 - 1.14), ("8M", 30, 76.39 - 1.362)),  # Camsoft
        *(("XL", 20, 32.34 - 0.508), ("H", 20, 80.85 - 1.372)),  # Optibelt
    ],
)
def test_a_pulley_is_as_large_as_the_makers_have_it(section, teeth, outside_mm, tmp_path):
    drawing = Drawing(f"check {section} --teeth {teeth}/40 --centre 250", tmp_path)
    radii = abs(drawing.points(0))
    assert 2 * radii.max() == pytest.approx(outside_mm, abs=0.05)
    assert np.count_nonzero(np.diff(radii > (radii.max() + radii.min()) / 2)) == 2 * teeth
    assert "second-hand" in drawing.notes


@pytest.mark.parametrize(
    ("section", "teeth", "root_mm", "height_mm", "flank_deg", "play_mm"),
    [
        # The belts' teeth, as Gates and ISO 17396 have them, at second hand.
        ("XL", 20, 2.57, 1.27, 25, 0.3),
        ("L", 20, 4.65, 1.91, 20, 0.3),
        ("H", 20, 6.12, 2.29, 20, 0.3),
        ("T5", 20, 2.65, 1.2, 20, 0.3),
        ("T5", 21, 2.65, 1.2, 20, 0.5),
        ("T10", 30, 5.3, 2.5, 20, 0.8),
    ],
)
def test_a_belts_tooth_seats_in_its_groove(
    section, teeth, root_mm, height_mm, flank_deg, play_mm, tmp_path
):
    points = Drawing(f"check {section} --teeth {teeth}/40 --centre 250", tmp_path).points(0)
    points = np.linspace(points[:-1], points[1:], 8).ravel()
    below = abs(points).max() - points.real
    assert abs(points).max() - abs(points).min() > height_mm
    beside = below < 0.8 * height_mm  # the rest of the tooth is rounded
    play = abs(points.imag) - (root_mm / 2 - below * math.tan(math.radians(flank_deg)))
    assert 0 < play[beside].min() < play_mm


@pytest.mark.parametrize(
    ("section", "teeth", "depth_mm", "flank_deg", "width_at", "width_mm"),
    [
        # The grooves of ISO 17396 and 5294, at second hand.
        ("T2.5", 10, 0.75, 25, "rim", 1.75),
        ("T5", 12, 1.25, 25, "rim", 2.96),
        ("T5", 40, 1.95, 25, "rim", 3.32),
        ("T10", 12, 2.6, 25, "rim", 6.02),
        ("XL", 12, 1.65, 25, "floor", 1.32),
        ("H", 30, 3.05, 20, "floor", 4.19),
    ],
)
def test_a_groove_has_the_standards_depth_and_width(
    section, teeth, depth_mm, flank_deg, width_at, width_mm
):
    """The width is between the straight flanks, where they would meet the rim or the floor."""
    form = timing_pulley(section, teeth)
    radius_mm = form.outside_mm / 2
    floor, foot, shoulder = (corner for corner, _turn in form.outline[4:7])
    assert (radius_mm - floor.real, radius_mm - form.core_mm / 2) == pytest.approx([depth_mm] * 2)
    assert math.degrees(cmath.phase(shoulder - foot)) == pytest.approx(flank_deg)
    x_mm = floor.real if width_at == "floor" else math.sqrt(radius_mm**2 - width_mm**2 / 4)
    half_mm = foot.imag + (x_mm - foot.real) * math.tan(math.radians(flank_deg))
    assert 2 * half_mm == pytest.approx(width_mm)


@pytest.mark.parametrize(
    ("section", "teeth", "depth_mm", "radius_mm", "apart_mm"),
    [("5M", 20, 2.009, 1.27, 0.64), ("8M", 30, 3.604, 2.629, 0)],  # ISO 13050, at second hand
)
def test_a_round_groove_has_the_standards_arcs(section, teeth, depth_mm, radius_mm, apart_mm):
    form = timing_pulley(section, teeth)
    (floor, turn), (foot, _straight) = form.outline[4:6] if apart_mm else form.outline[3:5]
    centre = complex(form.outside_mm / 2 - depth_mm + radius_mm, apart_mm / 2)
    assert pivot_of(floor, foot, turn) == pytest.approx(centre)
    assert abs(floor - centre) == pytest.approx(radius_mm)


def test_a_round_tooth_seats_in_an_htd_groove(tmp_path):
    """A 5M belt's tooth is 2.06 mm high, with a radius of 1.49 mm, at second hand."""
    points = Drawing("check 5M --teeth 40/40 --centre 250", tmp_path).points(0)
    centre = abs(points).max() - 2.06 + 1.49
    assert abs(points - centre).min() == pytest.approx(1.49, abs=0.02)


@pytest.mark.parametrize(("teeth", "copies"), [(20, "two copies"), (21, "a single copy")])
def test_the_drawing_says_how_far_its_groove_is_borne_out(teeth, copies, tmp_path):
    notes = Drawing(f"check T5 --teeth {teeth}/{teeth} --centre 250", tmp_path).notes
    assert notes.count("second-hand") == notes.count(copies) == 1


@pytest.mark.parametrize(
    ("section", "pitch_mm", "tip_mm", "root_mm"),
    [("PJ", 2.34, 0.2, 0.4), ("PK", 3.56, 0.25, 0.5), ("PL", 4.7, 0.4, 0.4)],  # ISO 9982
)
def test_a_ribs_groove_has_straight_flanks_at_40_degrees_between_its_arcs(
    section, pitch_mm, tip_mm, root_mm
):
    figures = {"section": section, "ribs": 1, "rib_pitch_mm": pitch_mm, "width_mm": 10}
    form = maker("ribbed-belt").wheel(figures, WheelSize(100, 100, 0))
    corners, turns = zip(*form.rim[1:-1], strict=True)
    assert np.degrees(turns) == pytest.approx([-70, 0, 140, 0, -70, 0])
    assert np.degrees(np.angle(np.diff(corners)[[1, 3]])) == pytest.approx([-70, 70])
    crest = complex(pitch_mm / 2, 50 - tip_mm)
    root = 1j * (form.core_mm / 2 + root_mm)
    pivots = [pivot_of(corners[n], corners[n + 1], turns[n]) for n in (0, 2, 4)]
    assert pivots == pytest.approx([-crest.conjugate(), root, crest])
    assert abs(corners[2] - root) == pytest.approx(root_mm)


def test_a_ribbed_belt_is_as_wide_as_its_ribs_and_lies_on_the_crests():
    """A sharp PK groove is 1.78 / tan 20° = 4.891 mm deep. Its arcs take 0.481 and 0.962 mm."""
    figures = {"section": "PK", "ribs": 6, "rib_pitch_mm": 3.56, "height_mm": 4.6}
    corners = [corner for corner, _turn in maker("ribbed-belt").band(figures).section]
    back = 1j * (4.6 - 3.448)
    assert corners == pytest.approx([-10.68, 10.68, back + 10.68, back - 10.68], abs=0.001)


def test_gt_has_no_groove_and_says_why(tmp_path):
    drawing = Drawing("check GT2 --teeth 20/60 --centre 100", tmp_path)
    assert not drawing.space.query('*[layer=="OUTLINE"]')
    assert 2 * drawing.space.query('*[layer=="RIM"]')[0].dxf.radius == pytest.approx(12.224, 1e-4)
    for words in (drawing.notes, drawing.said):
        assert "not the pulley's groove" in words
        assert "Driver: no bore is drawn" in words


def test_a_program_gets_the_same_json_and_its_user_the_notes(tmp_path):
    line = "check GT2 --teeth 20/60 --centre 100"
    assert run_json(line, "-o", tmp_path / "a.dxf") == run_json(line)
    assert "No grooves" in flat(run(f"{line} --format json -o", tmp_path / "a.dxf").stderr)


@pytest.mark.parametrize(
    ("shaft", "bore_mm", "width_mm", "across_mm"),
    [
        # DIN 6885 as SATI prints it; and T of ANSI B17.1, from Machinery's Handbook.
        ("22", 22, 6, 24.8),
        ("24", 24, 8, 27.3),
        ("19", 19, 6, 21.8),
        ("3/4in", 19.05, 4.7625, 0.837 * 25.4),
        ("25.4mm", 25.4, 6.35, 1.114 * 25.4),
        ("1.25in", 31.75, 6.35, 1.367 * 25.4),
        ("1.3125in", 33.3375, 7.9375, 1.455 * 25.4),
    ],
)
def test_a_bore_has_its_standard_keyway(shaft, bore_mm, width_mm, across_mm, tmp_path):
    line = f"check SPZ --pulleys 100/200 --centre 400 --driver-shaft {shaft}"
    points = Drawing(line, tmp_path).points(0)
    assert 2 * abs(points).min() == pytest.approx(bore_mm, abs=0.01)
    assert np.ptp(points.imag) == pytest.approx(across_mm, abs=0.02)
    assert np.ptp(points.real[points.imag > bore_mm / 2]) == pytest.approx(width_mm)


def test_no_keyway_is_made_up():
    assert [keyway(shaft) for shaft in (6, 131, 7.9375, 171.45, 27.7)] == [None] * 5
    assert all(keyway(shaft) for shaft in (6.5, 130, 9.525, 165.1))


def test_nothing_is_drawn_that_would_cut_the_rim():
    """The corners of a 20 mm shaft's keyway lie on a circle of 26.3 mm."""
    bores = [bore("Driver", 20, core) for core in (26.4, 26.2, 20)]
    assert [(bool(b.outline), b.diameter_mm) for b in bores] == [
        (True, 20),
        (False, 20),
        (False, None),
    ]
    assert all("would cut its rim" in str(b.note) for b in bores[1:])


@pytest.mark.parametrize(
    ("line", "name"),
    [
        (f"recommend {JOB}", "a.step"),
        (f"compare {JOB}", "a.STP"),
        ("check 50 --teeth 19/38 --links 100", "a.stl"),
        (f"layout '{EXAMPLES / 'layout.csv'}' --speed 300", "a.step"),
    ],
)
def test_without_the_extra_one_message_comes_before_any_work(line, name, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "build123d", None)
    result = run(line, "-o", tmp_path / name)
    assert (result.exit_code, result.stdout, list(tmp_path.iterdir())) == (2, "", [])
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    (needed,) = project["optional-dependencies"]["cad"]
    command = f'{shlex.quote(sys.executable)} -m pip install "{needed}"'
    assert "".join(result.stderr.split()).count("".join(command.split())) == 1


def test_a_drawings_text_holds_no_control_codes(tmp_path):
    """AutoCAD's help: `%%%` draws one per cent sign, and a caret is written with a space."""
    rows = "name,x_mm,y_mm,teeth\n5%%d^J\\U+00B0,0,0,19\nB,400,0,38"
    (tmp_path / "wheels.csv").write_text(rows)
    run("layout --chain 40 --driver-shaft 20mm", tmp_path / "wheels.csv", "-o", tmp_path / "a.dxf")
    assert "5%%%%%%d^ J\\U+005CU+00B0" in (tmp_path / "a.dxf").read_text()


def test_a_layout_has_grooves_on_its_pulleys_and_none_on_its_idlers(tmp_path):
    rows = ["name,x_mm,y_mm,teeth,diameter_mm,side", "M,0,0,24,,", "I,150,-20,,60,outside"]
    (tmp_path / "wheels.csv").write_text("\n".join([*rows, "F,300,0,40,,", "P,200,200,30,,"]))
    drawing = Drawing(f"layout '{tmp_path / 'wheels.csv'}' --belt 8M", tmp_path)
    assert [len(outline) / 7 for outline in drawing.outlines] == [24, 40, 30]
    assert [rim.dxf.radius for rim in drawing.space.query('*[layer=="RIM"]')] == [30]
    assert "second-hand" in drawing.notes


def test_a_layout_of_ansi_chain_has_the_ansi_form(tmp_path):
    drawing = Drawing(f"layout '{EXAMPLES / 'layout.csv'}' --speed 300 --chain 50", tmp_path)
    assert "the ANSI form" in drawing.notes
