"""Questions as people ask them. Expected figures are worked from the definitions, here."""

import math

import pytest

from tests.helpers import flat, run, run_json

IN = 25.4


def said(line):
    return flat(run(line).output)


def test_a_kept_fan_pulley_gets_the_exact_motor_pulley_and_a_stock_one():
    answer = run_json("check A --pulleys /8in --speed 1725 --output-speed 620")
    assert answer["exact_wheel"] == pytest.approx(8 * IN * 620 / 1725)
    assert answer["design"]["driven_diameter_mm"] == pytest.approx(8 * IN)
    assert answer["design"]["driver_diameter_mm"] == pytest.approx(answer["exact_wheel"], rel=0.04)


def test_an_open_sprocket_gets_the_teeth_on_either_side():
    line = "check 41 --teeth 11T/? --speed 1670 --output-speed 388"
    assert "47.3 teeth; from stock, 47 teeth (391 rpm) or 48 teeth (383 rpm)" in said(line)
    assert run_json(line)["design"]["driven_teeth"] == 47


def test_a_wheel_gives_the_road_speed_and_a_short_life_is_offered():
    line = "check 40 --teeth 10T/60T --speed 3600 --wheel 20in"
    assert run_json(line)["design"]["travel_m_s"] == pytest.approx(600 / 60 * math.pi * 0.508)
    assert "35.7 mph" in said(line)
    assert "--life" in said(line)


@pytest.mark.parametrize(
    ("drive", "inches"),
    [
        ("XL --teeth 16/30 --length 13in", "4.176"),
        ("130XL037 --teeth 16/30", "4.176"),
        ("XL --teeth 16/30 --length 65T", "4.176"),
        ("25 --teeth 16/48 --links 80", "5.862"),
    ],
)
def test_centres_need_no_speed_and_are_fine_enough_to_drill_for(drive, inches):
    result = run(f"check {drive} --units us")
    assert f"Centres {inches} in" in result.stdout
    assert result.stdout.count("pitch Ø") == 2
    assert "--speed would give" in flat(result.stdout)


def test_a_speed_needs_no_section_and_no_length():
    design = run_json("check --pulleys 160/300 --speed 900")["design"]
    assert (design["output_rpm"], design["centre_mm"]) == (pytest.approx(480), None)


def test_two_pulleys_with_no_size_may_be_crossed():
    design = run_json("check --pulleys 18cm/12cm --centre 30cm --crossed")["design"]
    assert design["length_mm"] == pytest.approx(300 * math.sqrt(3) + 200 * math.pi)


def test_a_kart_is_given_as_its_driver_gives_it():
    design = run_json("check --teeth 11-81 --speed 8100 --wheel '34in circumference'")["design"]
    assert design["travel_m_s"] == pytest.approx(1100 / 60 * 34 * 0.0254)


def test_no_basis_is_quoted_that_does_not_rate_the_belt():
    line = "check 5V1000 --pulleys 12.4/21.1in --power 50hp --speed 1160 --belts 3"
    assert "Shigley" not in said(line)


def test_what_follows_from_assumed_centres_is_not_given():
    design = run_json("check 60 --teeth 19/57 --speed 300 --power 2kW")["design"]
    assert design["rated_power_kw"] > 0
    assert [design[name] for name in ("centre_mm", "links", "life_h", "cost")] == [None] * 4


def test_a_conveyor_is_given_by_its_pull_and_belt_speed():
    answer = run_json(
        "recommend --pull 300kgf --output-speed 30m/min --drum 300mm --speed 90 --book practice"
    )
    duty, design = answer["duty"], answer["designs"][0]
    load_kw = 300 * 9.80665 * design["travel_m_s"] / 1000
    assert duty["power_kw"] == pytest.approx(100 * load_kw / design["efficiency_pct"])
    assert duty["output_speed_rpm"] == pytest.approx(30 / (math.pi * 0.3))


def test_a_belt_speed_with_no_drum_says_what_is_missing():
    result = run("recommend --power 1kW --speed 90 --output-speed 0.5m/s")
    assert (result.exit_code, "drum: it is missing" in result.output) == (2, True)


@pytest.mark.parametrize(
    ("keep", "field", "value"),
    [
        ("--teeth 21/", "driver_teeth", 21),
        ("--teeth /65", "driven_teeth", 65),
        ("--size 60", "pitch_mm", 19.05),
        ("--strands 2", "strands", 2),
        ("--size 50 --links 120", "links", 120),
        ("--size SPZ --pulleys /317", "driven_diameter_mm", 317),
        ("--size SPA1500", "length_mm", 1500),
    ],
)
def test_every_design_keeps_what_the_user_has(keep, field, value):
    designs = run_json(f"recommend --power 3kW --speed 1450 --ratio 3 {keep}")["designs"]
    assert {design[field] for design in designs} == {value}
    assert all(abs(design["output_rpm"] * 3 / 1450 - 1) <= 0.03 for design in designs)


def test_a_kept_part_that_the_book_forbids_gets_the_way_round():
    line = "recommend --power 0.5kW --speed 1670 --output-speed 388 --size 41 --teeth 11/"
    (args,) = (each["args"] for each in run_json(line)["relaxations"][:1])
    assert run_json(line, *args)["designs"][0]["driver_teeth"] == 11


def test_a_bare_number_that_is_absurd_is_asked_about():
    result = run("check A --pulleys 10/14 --speed 1750 --units us")
    assert (result.exit_code, "10/14in" in flat(result.output)) == (2, True)
    assert (
        run_json("check A --pulleys 100/140 --speed 1750 --units us")["design"]["output_rpm"]
        == 1250
    )


def test_the_tension_is_also_a_force_at_a_deflection():
    line = "check B40 --pulleys 6.67/8in --belts 2 --power 10hp --speed 1750 --machine fan"
    design = run_json(line)["design"]
    span = math.sqrt(design["centre_mm"] ** 2 - ((8 - 6.67) * IN / 2) ** 2)
    assert design["deflection_mm"] == pytest.approx(span / 64)
    pull = design["figures"]["static_tension_n"]
    assert design["deflection_force_n"] == pytest.approx(2 * pull * (span / 64) / (span / 2))


def test_identify_takes_trade_fractions_as_nominal():
    text = said("identify --pitch 1/2in --roller 5/16in --inner-width 1/4in")
    assert "41" in text
    assert "420" in text


def test_identify_never_calls_a_match_the_only_one():
    text = said("identify --teeth 11 --outside-diameter 1-1/4in")
    assert "05B" in text
    assert "Only 05B" not in text


@pytest.mark.parametrize(
    ("words", "kind", "causes"),
    [
        ("the master link parted twice", "chain", {"link-clip", "bent-link", "poor-lubrication"}),
        ("belt squealing", "v-belt", {"low-tension", "binding", "belt-misalignment"}),
        ("my chain pops off", "chain", {"slack", "misalignment"}),
        ("correia patinando", "v-belt", {"low-tension"}),
    ],
)
def test_diagnose_takes_a_sentence_and_needs_no_speed(words, kind, causes):
    answer = run_json(f"diagnose {words}")
    assert answer["kind"] == kind
    assert causes <= {each["cause"] for each in answer["causes"]}
