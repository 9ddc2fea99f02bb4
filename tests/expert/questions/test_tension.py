"""`tension`, against makers' worked examples and tables, and sums by hand."""

import math

import pytest

import expert
from expert import Drive, Duty, Span
from expert.consultation import Setup
from knowledge import registry
from tests.helpers import flat, run, run_json

LBF = 4.4482216
BELTS = [name for name in registry.NAMES if name.endswith("-belt")]


def test_optibelts_worked_example_both_ways():
    belt = "tension --belt-mass 174g/m --span 414"
    assert run_json(f"{belt} --tension 743.6")["frequency_hz"] == pytest.approx(78.9, abs=0.1)
    assert run_json(f"{belt} --frequency 78.95")["tension_n"] == pytest.approx(743.6, abs=0.5)


def test_a_printers_belt_has_vorons_note_and_is_not_called_slack():
    answer = run_json("tension GT2 --width 6 --span 150mm --tension 2lbf")
    assert 104 <= answer["frequency_hz"] <= 110
    assert answer["verdict"] == "right-if-printer"


def test_the_range_holds_both_published_masses():
    answer = run_json("tension GT2 --width 6 --span 150 --frequency 110")
    least, most = answer["tension_range_n"]
    assert all(least < 4 * mass * (0.15 * 110) ** 2 < most for mass in (0.007569, 0.0091))


def test_a_listed_mass_leaves_a_tenth_of_doubt_each_way():
    """The tension is in proportion to the mass, which is taken as known within 10 %."""
    answer = run_json("tension B --span 640 --frequency 30")
    shares = [end / answer["tension_n"] for end in answer["tension_range_n"]]
    assert shares == pytest.approx([0.9, 1.1], rel=1e-3)


@pytest.mark.parametrize(("more", "tension_n"), [("", 320), ("--deflection 20", 160)])
def test_a_test_force_follows_from_statics(more, tension_n):
    assert run_json(f"tension B --span 640 --force 20 {more}")["tension_n"] == tension_n


@pytest.mark.parametrize(
    ("lbf", "verdict"),
    [
        *((62.9, "slack"), (63.1, "right"), (76.9, "right")),
        *((77.1, "right-if-new"), (98.9, "right-if-new"), (99.1, "tight")),
    ],
)
def test_a_b_belt_is_held_to_70_lbf_or_90_when_new(lbf, verdict):
    assert run_json(f"tension B --pulleys 140/280 --tension {lbf}lbf")["verdict"] == verdict


@pytest.mark.parametrize(("newtons", "verdict"), [(8, "slack"), (8.1, "right-if-printer")])
def test_a_printers_belt_can_be_slack_too(newtons, verdict):
    assert run_json(f"tension GT2 --width 6 --tension {newtons}")["verdict"] == verdict


@pytest.mark.parametrize(
    ("belt", "wanted_n"),
    [
        ("SPZ --pulleys 71/200", 35 * LBF),
        ("SPZ --pulleys 200/75", 45 * LBF),
        ("3VX --pulleys 75/200", 55 * LBF),
        ("950-5M-15", 96),
        ("5GT --width 17.5", 116.5),
        ("SPZ --pulleys 140/200", None),
        ("4L --pulleys 75/200", None),
        ("5M --width 9", None),
    ],
)
def test_a_makers_table_is_not_taken_past_its_ends(belt, wanted_n):
    wanted = run_json(f"tension {belt} --tension 100")["wanted"]
    assert (wanted and wanted["tension_n"]) == pytest.approx(wanted_n)


def test_with_a_load_the_figure_is_that_of_check():
    drive, duty = Drive(size="SPZ1487", pulleys="100/200", belts=2), Duty(power=3, speed=1450)
    figures, answer = expert.check(drive, duty).design.figures, expert.tension(drive, duty=duty)
    assert answer.tension_n == pytest.approx(figures["static_tension_n"])
    assert answer.frequency_hz == pytest.approx(figures["span_hz"])
    assert answer.verdict is None


@pytest.mark.parametrize(("more", "offset_mm"), [("", 100), ("--crossed", 200)])
def test_the_span_follows_from_the_pulleys(more, offset_mm):
    answer = run_json(f"tension --pulleys 100/300 --centre 500 --tension 90 {more}")
    assert answer["span_mm"] == pytest.approx(math.sqrt(500**2 - offset_mm**2))


LB_IN_AS_KG_M = 0.45359237 / 0.0254
MASSES_KG_M = {
    # Optibelt's, for a metre of one belt, one rib or 10 mm of width; and Shigley's Table 17-2.
    "v-belt": {"SPZ --belts 3": 0.074, "B": 0.19},
    "ribbed-belt": {"PJ --ribs 6": 6 * 0.009, "PL --ribs 11": 11 * 0.041},
    "timing-belt": {"8M --width 30": 3 * 0.058, "5M --width 9": 0.9 * 0.035},
    "flat-belt": {"polyamide-A3 --width 6in": 0.042 * 6 * 0.13 * LB_IN_AS_KG_M},
    "round-belt": {"round-13": 0.045 * math.pi * 0.25**2 * LB_IN_AS_KG_M},
}


@pytest.mark.parametrize("family", BELTS)
def test_the_note_is_that_of_the_whole_belts_mass(family):
    for belt, kg_m in MASSES_KG_M[family].items():
        answer = run_json(f"tension {belt} --span 400 --tension 100")
        assert answer["mass_kg_m"] == pytest.approx(kg_m), belt
        assert answer["frequency_hz"] == pytest.approx(math.sqrt(100 / kg_m) / (2 * 0.4)), belt


@pytest.mark.parametrize("family", BELTS)
def test_every_listed_belt_has_a_note(family):
    across = {"timing-belt": {"width": 10}, "flat-belt": {"width": 25}, "ribbed-belt": {"ribs": 6}}
    for size in set(registry.family(family).catalogue(Setup.of(None).given(Duty())).designations):
        drive = Drive(size=size, **across.get(family, {}))
        answer = expert.tension(drive, Span(span=500, tension=100))
        assert answer.frequency_hz > 0, size


@pytest.mark.parametrize(("span", "warned"), [(509, True), (510, False)])
def test_a_span_under_thirty_top_widths_is_doubted(span, warned):
    assert ("stiffness" in run(f"tension B --span {span} --frequency 40").stdout) is warned


def test_an_unlisted_belt_goes_by_its_mass():
    answer = run_json("tension 8YU --belt-mass 0.1 --span 500 --frequency 50")
    assert answer["tension_n"] == pytest.approx(250)


@pytest.mark.parametrize(
    ("line", "field"),
    [
        ("", "size"),
        ("60 --span 500", "size"),
        ("8YU --span 500 --frequency 50", "size"),
        ("B --frequency 40", "--span"),
        ("B --span 500", "--tension"),
        ("B --span 500 --frequency 40 --force 20", "--force"),
        ("B --span 500 --force 20 --deflection 51", "--deflection"),
        ("B --centre 500..600 --force 20", "--centre"),
        ("B --pulleys 150/300 --belts 1 --power 50 --speed 1450", "--power"),
        ("GT2 --span 150 --frequency 110", "--width"),
        ("PJ --span 150 --frequency 110", "--ribs"),
    ],
)
def test_what_is_wrong_is_named(line, field):
    result = run(f"tension {line}")
    assert result.exit_code == 2
    assert flat(result.output).startswith(f"Error: {field}:")


def test_a_length_and_centres_that_disagree_are_refused():
    result = run("tension SPZ --pulleys 100/200 --centre 500 --length 2500 --frequency 50")
    assert result.exit_code == 2
    assert "1013.1 mm" in flat(result.stderr)


@pytest.mark.parametrize(("belts", "status"), [(2, 0), (1, 1)])
def test_an_overloaded_drive_is_told_so_first(belts, status):
    drive = f"SPZ --pulleys 100/200 --centre 500 --belts {belts} --power 2.5 --speed 1450"
    result, findings = run(f"tension {drive}"), run_json(f"tension {drive}")["findings"]
    assert result.exit_code == status == run(f"check {drive}").exit_code
    assert [finding["rule"] for finding in findings] == ["power-rating"] * status
    assert result.stdout.startswith("Will not carry its load") is bool(status)


def test_with_no_count_it_says_how_many_belts_share_the_load():
    line = "tension SPZ --pulleys 100/200 --centre 500 --power 2.5 --speed 1450"
    assert run_json(line)["assumed_parts"] == ["belts"]
    assert run(line).stdout.startswith("It needs 2 belts")
