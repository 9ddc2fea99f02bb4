"""Chains of karts, scooters and cycles, and questions that give no power."""

import math

import pytest

from tests.helpers import check, flat, run, run_json

PITCHES = {"219": 7.774, "219H-1": 7.774, "T8F": 8, "410": 12.7, "081": 12.7, "bicycle": 12.7}


@pytest.mark.parametrize(("size", "pitch_mm"), PITCHES.items())
def test_a_small_chain_has_geometry_and_nothing_that_was_not_published(size, pitch_mm):
    design = check(f"{size} 20/20 100", speed=300, power=0.1, driver_shaft=12)
    assert design.centre_mm == pytest.approx(40 * pitch_mm)
    assert design.driver_diameter_mm == pytest.approx(pitch_mm / math.sin(math.pi / 20))
    assert (design.rated_power_kw, design.life_h, design.driver_max_bore_mm) == (None,) * 3
    assert design.outcome == "unrated"
    assert {"stock-sprockets", "driver-bore"}.isdisjoint(f.rule for f in design.findings)


def test_a_small_chain_is_never_recommended():
    line = "recommend --power 0.05kW --speed 300 --ratio 2 --type roller-chain --top 20"
    sizes = {design["designation"].split("-")[0] for design in run_json(line)["designs"]}
    assert sizes
    assert sizes.isdisjoint(size.split("-")[0] for size in PITCHES)


@pytest.mark.parametrize(
    ("drive", "first"),
    [
        ("525 --teeth 17/43 --links 108", "Centres 615.6 mm"),
        ("219 --teeth 12/82 --links 104", "Centres 203.1 mm"),
        ("bicycle --teeth 44/12 --centre 16in", "Takes 94 links"),
        ("41 --teeth 10/36 --centre 12in", "Takes 72 links"),
        ("35 --teeth 10/60 --speed 3600", "Turns at 600 rpm"),
        ("219 --teeth 12/80 --speed 12000", "Turns at 1800 rpm"),
        ("35 --teeth 10/60 --speed 3600 --drum 11in", "Travels at 8.78 m/s"),
    ],
)
def test_with_no_power_the_figure_comes_first(drive, first):
    text = run(f"check {drive}").stdout
    assert text.startswith(first)
    assert "oil pump" not in text


@pytest.mark.parametrize(
    ("drive", "status"),
    [("525 --teeth 17/43 --links 108", 0), ('--stage "41 10/36 72"', 0), ("41 --teeth 10/36", 1)],
)
def test_with_no_power_a_books_rule_is_shown_only_where_it_fails_the_drive(drive, status):
    """A vehicle or a whole machine runs already, so for it the rule is only advice."""
    result, design = run(f"check {drive}"), run_json(f"check {drive}")["design"]
    (teeth,) = (finding for finding in design["findings"] if finding["rule"] == "min-teeth")
    assert (result.exit_code, design["feasible"]) == (status, not status)
    assert teeth["status"] == ("fail" if status else "warn")
    assert ("min-teeth" in result.stdout) is bool(status)
    assert "min-teeth" in run(f"check {drive} --trace").stdout


def test_a_book_that_is_named_gives_its_verdict_with_no_power():
    assert "min-teeth" in run("check 41 --teeth 8/36 --links 90 --book araujo").stdout


@pytest.mark.parametrize(
    ("more", "shown"),
    [("--links 71", "offset link"), ("--links 72 --driver-shaft 40", "Cannot be built")],
)
def test_what_stands_in_the_fitters_way_is_shown_with_no_power(more, shown):
    assert shown in flat(run(f"check 41 --teeth 10/36 {more}").stdout)


@pytest.mark.parametrize(
    ("size", "pitches", "links"),
    [("bicycle", 36.04, 92), ("bicycle", 36.06, 94), ("bicycle", 36.4, 94), ("40", 36.4, 92)],
)
def test_only_a_vehicles_links_are_rounded_up(size, pitches, links):
    """On equal sprockets of 20 teeth, a chain is twice the centres and 20 links more."""
    assert check(f"{size} 20/20", centre=pitches * 12.7).links == links


@pytest.mark.parametrize(
    ("size", "pitch_mm", "percent", "advice"),
    [
        ("bicycle", 12.7, 0.49, "It can stay."),
        ("bicycle", 12.7, 0.51, "machine's manual"),
        ("410", 12.7, 0.74, "machine's manual"),
        ("410", 12.7, 0.76, "Replace it"),
        ("219", 7.774, 0.99, "It can stay."),
        ("219", 7.774, 1.01, "Replace it"),
        ("T8F", 8, 0.99, "It can stay."),
        ("T8F", 8, 1.01, "Replace it"),
        ("219 --wear-limit 2", 7.774, 1.9, "It can stay."),
    ],
)
def test_a_small_chain_has_its_own_wear_limit(size, pitch_mm, percent, advice):
    measured_mm = 24 * pitch_mm * (1 + percent / 100)
    line = f"diagnose --size {size} --measured {measured_mm:.2f} --over-links 24"
    assert advice in run_json(line)["wear"]["message"]


def test_a_bicycle_chain_measured_with_an_inch_rule():
    wear = run_json("diagnose --size bicycle --measured 12-1/8in --over-links 24")["wear"]
    assert wear["elongation_pct"] == pytest.approx(100 / 96)
    assert (wear["replace"], wear["limit_pct"]) == (True, 0.75)


@pytest.mark.parametrize(("size", "percent"), [("525", 0.6), ("219", 1), ("50", 3)])
def test_a_check_shows_the_same_wear_limit(size, percent):
    assert check(f"{size} 19/43 108").figures["allowed_elongation_pct"] == percent
