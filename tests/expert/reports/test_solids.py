"""STEP and STL files, read back. They need the extra `cad`."""

import math
from collections import Counter

import numpy as np
import pytest

from tests.helpers import EXAMPLES, flat, run, run_json

cad = pytest.importorskip("build123d")


@pytest.fixture
def solids(tmp_path):
    """The parts by name, each one valid solid, and what the user was told."""

    def of(line, name="drive.step"):
        said = flat(run(line, "-o", tmp_path / name).stdout)
        parts = {p.label.replace("_", " "): p for p in cad.import_step(tmp_path / name).children}
        assert all(part.is_valid and len(part.solids()) == 1 for part in parts.values())
        return parts, said

    return of


def size(part):
    return tuple(part.bounding_box().size)


def middle(part):
    return tuple(part.bounding_box().center())


def shared(one, other):
    return sum(solid.volume for solid in one.intersect(other) or ())


def test_a_duplex_chain_seats_on_its_keyed_sprockets(solids):
    line = "check 60-2 --teeth 12/14 --links 40 --driver-shaft 1in"
    parts, said = solids(line)
    assert list(parts) == ["Driver 12T", "Driven 14T", "Chain envelope 60-2"]
    driver, driven, chain = parts.values()
    assert "Driven: no bore is drawn" in said
    assert middle(driven) == pytest.approx((run_json(line)["design"]["centre_mm"], 0, 0), abs=0.01)
    # Renold: rollers of 11.91 mm, 12.57 mm between the plates, and strands 22.78 mm apart.
    assert size(driver)[2] == pytest.approx(22.78 + 0.93 * 12.57, abs=0.01)
    assert size(chain)[2] == pytest.approx(48.1 + 2.6, abs=0.01)
    radius = 19.05 / math.sin(math.pi / 12) / 2
    roller = cad.Cylinder(11.91 / 2, 40)
    assert shared(driver, cad.Pos(radius + 0.001, 0) * roller) == 0
    assert shared(driver, cad.Pos(radius - 0.05, 0) * roller) > 0
    tooth = radius * math.cos(math.pi / 12), radius * math.sin(math.pi / 12)
    assert [driver.solid().is_inside((*tooth, z)) for z in (-11, 0, 11)] == [True, False, True]
    across = [driver.solid().is_inside((0, y, 0)) for y in (-12.8, -12.6, 15.5, 15.7)]
    assert across == [True, False, False, True]  # 1.114 in, less half of the bore
    assert driven.solid().is_inside(middle(driven))


@pytest.mark.parametrize(
    ("section", "datum", "outside", "width", "top", "depth"),
    [
        # Optibelt's tables 8 and 10.
        ("SPZ", 80, 84, 12 + 2 * 8, 9.7, 11),
        ("B", 180, 187, 19 + 2 * 12.5, 16.3, 18),
        ("5V", 200, 202.54, 17.5 + 2 * 13, 15.24, 15),
    ],
)
def test_v_belts_lie_in_the_makers_grooves(section, datum, outside, width, top, depth, solids):
    parts, _said = solids(f"check {section} --pulleys {datum}/400 --centre 600 --belts 2")
    driver, driven, *belts = parts.values()
    assert size(driver) == pytest.approx((outside, outside, width), abs=0.01)
    corners = sorted((round(v.Z, 3), round(math.hypot(v.X, v.Y), 3)) for v in driver.vertices())
    assert len(corners) == 2 + 2 * 4
    assert corners[4][0] - corners[1][0] == pytest.approx(top, abs=0.2)
    assert corners[1][1] - corners[2][1] == pytest.approx(depth, abs=0.01)
    assert len(belts) == 2
    assert belts[0].distance_to(driver) < 0.01
    assert shared(belts[0], driver) + shared(belts[1], driven) == pytest.approx(0, abs=0.01)


def test_a_ribbed_pulley_has_a_groove_for_each_rib(solids):
    driver, *_others = solids("check PJ --pulleys 50/100 --centre 200 --ribs 4")[0].values()
    assert size(driver)[:2] == pytest.approx((50, 50), abs=0.01)
    least_depth = 0.071 * 25.4  # Gates, table 46
    is_metal = [driver.solid().is_inside((25 - least_depth, 0, n * 1.17)) for n in range(-4, 5)]
    assert is_metal == [True, False] * 4 + [True]


@pytest.mark.parametrize("crossed", ["", "--crossed"])
def test_a_flat_belt_rests_on_the_crowns(crossed, solids):
    line = f"check polyamide-F2 --pulleys 100/200 --centre 1200 --width 40 {crossed}"
    parts, said = solids(line)
    driver, driven, belt = parts.values()
    assert size(driver)[0] == pytest.approx(100, abs=0.01)
    assert max(math.hypot(v.X, v.Y) for v in driver.vertices()) == pytest.approx(50 - 0.8)
    design = run_json(line)["design"]
    assert belt.volume == pytest.approx(40 * 0.07 * 25.4 * design["length_mm"], rel=0.01)
    assert size(belt)[0] == pytest.approx(design["centre_mm"] + 150 + 2 * 0.07 * 25.4, abs=0.01)
    assert belt.distance_to(driven) < 0.01
    assert ("without its twist" in said) == bool(crossed)


def test_a_gt_pulley_is_a_blank_that_says_so(solids):
    parts, said = solids("check GT2 --teeth 20/60 --centre 100 --width 6 --incline 90", "a.stp")
    assert size(parts["Driver 20T blank"])[0] == pytest.approx(12.224, abs=0.001)
    assert middle(parts["Driven 60T blank"]) == pytest.approx((0, 100, 0), abs=1)
    assert "No grooves are drawn" in said


def test_the_stages_of_a_train_share_a_shaft_and_do_not_touch(solids):
    parts, said = solids('check --stage "41 10/12 30" --stage "41 10/14 30" --speed 100')
    assert len(parts) == 6
    first, second = parts["Stage 1 Driven 12T"], parts["Stage 2 Driver 10T"]
    assert middle(first)[:2] == pytest.approx(middle(second)[:2], abs=0.01)
    chains = [parts[f"Stage {n} Chain envelope 41-1"].bounding_box() for n in (1, 2)]
    assert chains[0].max.Z < chains[1].min.Z
    assert "our own choice" in said


def test_an_stl_file_is_watertight_and_holds_the_same_solids(solids, tmp_path):
    line = "recommend --power 0.1 --speed 1450 --size 5M --teeth 20/24 --driver-shaft 10"
    parts, _said = solids(line)
    run(line, "-o", tmp_path / "drive.stl")
    facet = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    corners = np.frombuffer((tmp_path / "drive.stl").read_bytes(), facet, offset=84)["corners"]
    volume = np.linalg.det(corners.astype(float)).sum() / 6
    assert volume == pytest.approx(sum(part.volume for part in parts.values()), rel=0.005)
    ends = [[tuple(corner) for corner in each] for each in corners.round(4).tolist()]
    edges = Counter((each[n - 1], each[n]) for each in ends for n in range(3))
    assert all(edges[end, start] == count for (start, end), count in edges.items())


def test_too_many_teeth_are_refused_and_the_old_file_stays(tmp_path):
    (tmp_path / "drive.step").write_text("old")
    result = run("check 40-8 --teeth 120/131 --links 300 -o", tmp_path / "drive.step")
    assert (result.exit_code, "at most 2,000 teeth" in flat(result.stderr)) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("way", [1, -1])
def test_a_layouts_belt_touches_every_pulley_and_cuts_none(way, solids, tmp_path):
    head, motor, *rows = (EXAMPLES / "belt-layout.csv").read_text().splitlines()
    (tmp_path / "wheels.csv").write_text("\n".join([head, motor, *rows[::way]]))
    line = f"layout '{tmp_path / 'wheels.csv'}' --belt SPZ"
    parts, said = solids(line)
    *wheels, belt = parts.values()
    for part, wheel in zip(wheels, run_json(line)["sprockets"], strict=True):
        assert part.label.startswith(wheel["name"])
        assert middle(part) == pytest.approx((wheel["x_mm"], wheel["y_mm"], 0), abs=0.01)
        assert belt.distance_to(part) < 0.1
        assert shared(belt, part) < 0.01
    width_mm = 16 + 15  # Optibelt has an SPZ idler so much wider than the pulleys
    assert parts["Tensioner 180 mm"].volume == pytest.approx(math.pi * 90**2 * width_mm)
    assert "the narrowest is drawn" in said


def test_names_are_coded_as_iso_10303_21_asks_and_are_read_back(solids, tmp_path):
    rows = "name,x_mm,y_mm,teeth\nAção,0,0,12\nd'a\\𠮷,200,0,14"
    (tmp_path / "wheels.csv").write_text(rows, encoding="utf-8")
    parts, _said = solids(f"layout '{tmp_path / 'wheels.csv'}' --chain 40")
    assert list(parts)[:2] == ["Ação 12T", "d'a\\𠮷 14T"]
    assert r"A\X2\00E700E3\X0\o" in (tmp_path / "drive.step").read_text(encoding="ascii")


@pytest.mark.parametrize(
    ("drive", "outside_in"),
    [
        ("B --pulleys '5/10in OD'", 5),
        ("A --pulleys 3B64/2B124", 6.75),
        ("A --pulleys AK20/AK74", 2),
    ],
)
def test_an_american_sheave_has_its_own_rim_and_the_belts_lie_in_it(drive, outside_in, solids):
    driver, driven, *belts = solids(f"check {drive} --centre 600 --driver-shaft 12")[0].values()
    assert size(driver)[0] == pytest.approx(25.4 * outside_in, abs=0.01)
    for belt in belts:
        assert belt.distance_to(driver) < 0.01
        assert shared(belt, driver) + shared(belt, driven) == pytest.approx(0, abs=0.01)
