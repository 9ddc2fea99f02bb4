"""The terminal, JSON and CSV."""

import csv
import io
import re

import pytest

import expert
from tests.helpers import JOB, check, finding, flat, recommend, run, run_json

DESIGN_FIELDS = set(
    "type designation feasible centre_mm output_rpm width_mm mass_kg cost life_h design_power_kw "  # noqa: SIM905
    "rated_power_kw rating_basis findings trace strands driver_teeth driven_teeth links pitch_mm "
    "lubrication oil_sae belts driver_diameter_mm driven_diameter_mm length_mm stages".split()
)


def test_the_main_job_fits_one_screen_and_can_be_ordered():
    result = run(f"recommend {JOB}")
    lines = result.stdout.splitlines()
    assert result.exit_code == 0
    assert len(lines) <= 42
    assert any(line.startswith("What decided it") for line in lines[:24])
    for said in (
        "Assumed: electric motor",
        "114 links",
        "595.5 mm",
        "bath, SAE 30",
        "shaft load",
        "an estimate",
    ):
        assert said in result.stdout
    assert "derived" in result.stdout


@pytest.mark.parametrize(
    "line",
    [
        f"recommend {JOB} --trace",
        f"recommend {JOB} --type any --trace --units us",
        "recommend --power 5 --speed 1450 --ratio 24 --type any --no-oil",
        "recommend --power 22 --speed 300 --ratio 3 --centre 400",
        f"compare {JOB}",
        f"explain SPZ --belts 1 {JOB}",
        "rules",
        "rules centre-distance",
        "machines",
        "recommend --help",
        "diagnose --help",
    ],
)
def test_no_line_is_wider_than_80_columns(line):
    assert 0 < max(map(len, run(line).stdout.splitlines())) <= 80


def test_the_trace_gives_every_rule_with_actual_limit_margin_and_source():
    text = flat(run(f"recommend {JOB} --trace").stdout)
    assert "power-rating pass 12.5 kW 10.5 kW +19 % Shigley" in text
    assert all(
        each["rule"] in text for each in run_json(f"recommend {JOB}")["designs"][0]["findings"]
    )


def test_json_has_the_promised_fields_and_is_always_metric():
    answer = run_json(f"recommend {JOB} --units us --series both")
    assert answer == run_json(f"recommend {JOB}")
    assert answer["schema"] == 1
    assert answer.keys() >= {
        "duty",
        "assumptions",
        "searched",
        "feasible",
        "designs",
        "rejections",
        "relaxations",
    }
    design = answer["designs"][0]
    assert design.keys() >= DESIGN_FIELDS
    assert design["findings"][0].keys() >= {
        "rule",
        "status",
        "actual",
        "limit",
        "unit",
        "source",
        "message",
    }
    assert (design["oil_sae"], design["belts"]) == (30, None)


def test_us_units_on_the_terminal_and_in_csv():
    text = run(f"recommend {JOB} --units us").stdout
    assert "design power 14.1 hp" in flat(text)
    assert "23.62 in" in text
    assert " mm" not in text
    assert not re.search(r" kW\b", text)  # energy is sold by the kWh everywhere
    (row, *_) = csv.DictReader(io.StringIO(run(f"recommend {JOB} --units us --format csv").stdout))
    assert float(row["centre_in"]) == pytest.approx(595.51 / 25.4, rel=1e-4)


def test_csv_and_the_frame_have_the_same_rows():
    rows = list(csv.DictReader(io.StringIO(run(f"recommend {JOB} --format csv").stdout)))
    frame = recommend(
        power=7.5, speed=1450, output_speed=480, centre=600, machine="conveyor"
    ).to_frame()
    assert [row["designation"] for row in rows] == list(frame["designation"])
    assert list(rows[0]) == list(frame.columns)


def test_only_defaults_that_shaped_the_answer_are_assumptions():
    asked = {"power": 2, "speed": 900, "ratio": 2}
    assert {"moderate load", "electric motor"} <= set(recommend(**asked).assumptions)
    assert {"10 h a day", "250 days a year"} <= set(recommend(**asked).assumptions)  # for losses
    assert "250 days a year" not in recommend(**asked, days=250).assumptions
    unloaded = {"drive": expert.Drive(designation="60", teeth=(19, 57), links=110)}
    unloaded["duty"] = expert.Duty(speed=300)
    assert "10 h a day" not in expert.check(**unloaded).assumptions
    assert (
        "10 h a day" in expert.check(**unloaded, options=expert.Options(book="araujo")).assumptions
    )
    assert "electric motor" not in recommend(**asked, service_factor=1.2).assumptions
    assert "20 °C" not in recommend(**asked, temperature=20).assumptions


def test_check_without_a_power_says_what_it_can_carry():
    result = run(
        "check 60-2 --teeth 13/52 --links 82 --speed 300 --book shigley --service-factor 1"
    )
    assert (result.exit_code, "It can carry 5.88 kW" in result.stdout) == (0, True)
    assert run("check 60-2 --teeth 13/52 --links 82 --speed 300").exit_code == 1


def test_figures_that_differ_are_never_printed_alike():
    text = flat(
        run("check 60 --teeth 19/57 --links 110 --speed 300 --power 5.21 --service-factor 1").stdout
    )
    assert "below the 5.21 kW needed" in text
    assert "Rated power: 5.21 kW" not in text


def test_a_name_cannot_steer_the_terminal():
    assert "\x1b" not in run(f"recommend {JOB} --name", "a\x1b[2Jb").stdout


def test_rules_gives_the_limit_in_each_book():
    text = flat(run("rules min-teeth").stdout)
    for said in (
        "standard at least 19",
        "at least 11; advised at least 17",
        "araujo at least 16",
        "Remedy",
    ):
        assert said in text


def test_help_puts_recommend_first():
    commands = run("--help").stdout.partition("Design a drive:")[2].split()
    assert commands[0] == "recommend"


def test_the_public_api_is_all_there():
    assert all(callable(getattr(expert, name)) for name in expert.__all__)
    assert "optimizer" not in dir(expert)


@pytest.mark.parametrize(
    "line",
    [
        "A32 --pulleys 1.5/6in --speed 1725 --power 1/3hp",
        "A --pulleys 70/140 --length 1030 --speed 1450",
        "50 --teeth 19/38 --links 100 --speed 6000 --power 5",
        "polyamide-A4 --pulleys 100/200 --length 3000 --speed 1450 --power 1",
    ],
)
def test_no_published_rating_is_not_a_rating_of_zero(line):
    text, design = flat(run(f"check {line}").stdout), run_json(f"check {line}")["design"]
    assert "No rating is published" in text
    assert not re.search(r"\b0 (kW|hp)", text)
    assert (design["rated_power_kw"], design["capacity_kw"], design["life_h"]) == (None,) * 3


def test_a_drive_far_past_its_rating_gets_no_tension_and_no_life():
    rated = check("B 140/280 1869 1", speed=800).rated_power_kw
    near, far = (
        check("B 140/280 1869 1", speed=800, service_factor=1, power=times * rated)
        for times in (1.99, 2.01)
    )
    assert {"Tension", "Life"} <= near.order.keys()
    assert {"Tension", "Life", "At rest"}.isdisjoint(far.order)
    assert (far.life_h, far.shaft_load_n, finding(far, "short-life")) == (None, None, None)
