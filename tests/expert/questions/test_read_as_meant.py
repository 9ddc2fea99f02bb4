"""What the user gave is used as they meant it, or the answer says that it was not."""

import math

import pytest

from expert import Drive, Duty, InputError, Observations, diagnose
from tests.helpers import flat, run, run_json


def said(line):
    return flat(run(line).output)


@pytest.mark.parametrize(("typed", "rpm"), [("1,725", 1725), ("1.750", 1750), ("2,900 rpm", 2900)])
def test_a_drivers_speed_in_thousands_is_a_motors(typed, rpm):
    duty = Duty(speed=typed)
    assert duty.speed_rpm == rpm
    assert duty.readings() == [f"{typed!r} is read as {rpm} rpm, a motor's speed."]


@pytest.mark.parametrize("given", [{"speed": "2.500"}, {"speed": 1450, "output_speed": "1,150"}])
def test_a_speed_that_is_no_motors_is_still_asked_about(given):
    with pytest.raises(InputError, match="could be"):
        Duty(**given)


def test_a_torque_is_said_to_be_the_drivers():
    answer = run_json("check --pulleys 150/400 --speed 250 --torque 200Nm")
    assert answer["duty"]["power_kw"] == pytest.approx(200 * 250 * math.tau / 60_000)
    assert "driver's torque" in answer["notes"][0]
    assert "1.96 kW" in answer["notes"][1]  # 200 N·m at 93.75 rpm


@pytest.mark.parametrize(
    "machine", ["sewage pump", "rock drill", "mine fan", "heavy duty conveyor", "log saw"]
)
def test_a_word_that_may_make_the_load_harsher_is_asked_about(machine):
    with pytest.raises(InputError, match="may load a drive harder"):
        Duty(machine=machine)


@pytest.mark.parametrize(
    ("words", "machine"), [("north roof fan 2", "fan"), ("limestone crusher", "crusher")]
)
def test_a_word_that_cannot_make_it_harsher_is_dropped_aloud(words, machine):
    assert Duty(machine=words).readings() == [f"{words!r} is read as {machine}."]


@pytest.mark.parametrize(
    ("words", "symptoms", "first_cause"),
    [
        ("not noisy but it jumps", ("jumping",), "overload"),
        ("no noise, the chain keeps jumping off", ("coming-off",), "slack"),
        ("the belt doesn't slip, it cracks", ("belt-cracks",), "belt-misalignment"),
        ("loose pulley", ("loose-hub",), "loose-fixing"),
        ("the belt is loose", ("stretch",), "low-tension"),
    ],
)
def test_symptoms_are_read_as_they_are_told(words, symptoms, first_cause):
    diagnosis = diagnose(Observations(symptoms=words))
    assert (diagnosis.symptoms, diagnosis.causes[0].cause) == (symptoms, first_cause)


def test_words_that_were_not_understood_are_named():
    assert "not used: 'smokes'" in said("diagnose it jumps and smokes")


@pytest.mark.parametrize("kind", ["v-belt", "timing-belt"])
def test_a_broken_belt_points_to_tension_and_alignment(kind):
    text = said(f"diagnose broken-belt --type {kind}").partition("Also possible")[0]
    assert "tension" in text
    assert "out of line" in text


@pytest.mark.parametrize(
    ("size", "measured_mm", "replace", "advice"),
    [
        ("520", 324, True, "Replace it"),  # Kawasaki calls it unsafe past 323 mm
        ("525", 319.5, True, "machine's manual"),  # Suzuki allows 319.4 mm
        ("525", 319.3, False, "It can stay"),
        ("50", 324, False, "It can stay"),  # the same pitch, in a factory
    ],
)
def test_a_motorcycle_chain_has_its_makers_wear_limits(size, measured_mm, replace, advice):
    seen = Observations(measured=measured_mm, over_links=20)
    wear = diagnose(seen, Drive(designation=size)).wear
    assert wear.replace == replace
    assert advice in wear.message


FAN = "--power 15hp --speed 1750 --machine fan"


@pytest.mark.parametrize(
    ("drive", "belts"),
    [
        ("B75 --pulleys 1B54/1B110", 1),
        ("B75 --pulleys BK57/BK115", 1),
        ("B75 --pulleys 2BK57/2BK130", 2),
        ("B75 --pulleys 3B54/2B110", 2),
        ("B75 --pulleys 3B54/3B110 --belts 2", 2),
        ("'(2) B75' --pulleys 5.4in/11in", 2),
        ("'B75 x2' --pulleys 5.4in/11in", 2),
        ("'2 off B75' --pulleys 5.4in/11in", 2),
    ],
)
def test_a_drive_has_as_many_belts_as_its_names_say(drive, belts):
    design = run_json(f"check {drive} {FAN}")["design"]
    assert (design["belts"], design["outcome"]) == (belts, "overloaded")


def test_an_overloaded_belt_is_told_how_many_it_needs():
    one = run_json(f"check B75 --pulleys 1B54/1B110 {FAN}")
    needed = math.ceil(15 * 0.7457 * 1.2 / one["design"]["rated_power_kw"])
    assert f"It needs {needed} belts" in " ".join(one["opinions"])


def test_more_belts_than_grooves_are_refused():
    assert "4 belts cannot run on 1B54" in said(f"check B75 --pulleys 1B54/1B110 --belts 4 {FAN}")


def test_recommend_keeps_a_named_sheave_with_its_grooves():
    line = "recommend --size B --pulleys /2B110 --speed 1750 --output-speed 860 --machine fan"
    (design,) = run_json(f"{line} --power 3hp")["designs"]
    assert (design["belts"], design["order"]["Driven"].split()[0]) == (2, "2B110")
    assert run_json(f"{line} --power 15hp")["designs"] == []


def test_a_missing_rating_is_no_failure_of_strength():
    line = "check B --pulleys BK55/BK130 --speed 1750 --power 3hp --machine fan --centre 30in"
    design = run_json(line)["design"]
    assert {f["kind"] for f in design["findings"] if f["status"] == "fail"} == {"unrated"}
    assert (design["order"]["Driven"][:6], design["driven_bush"]) == ("BK130:", None)
    assert "strength" not in said(line)


def test_a_limit_of_our_own_is_no_failure_of_strength():
    line = "check A2040 --teeth 19/38 --links 100 --speed 300 --power 0.3"
    design = run_json(line)["design"]
    assert (design["outcome"], design["capacity_kw"]) == ("unrated", None)
    assert "our own limit" in said(line)
    assert "Will not carry" not in said(line)


def test_too_little_oil_is_no_overload():
    line = "check 60 --teeth 19/38 --links 100 --speed 900 --power 2 --lubrication manual"
    assert run_json(line)["design"]["outcome"] == "short-lived"
    assert said(line).startswith("Will not last")


def test_25h_is_a_chain():
    design = run_json("check 25H --teeth 12/60 --links 100")["design"]
    free = 100 - (12 + 60) / 2
    centre_mm = 6.35 / 4 * (free + math.sqrt(free**2 - 8 * (48 / math.tau) ** 2))
    assert (design["type"], design["centre_mm"]) == ("roller-chain", pytest.approx(centre_mm))


def test_a_ribbed_belt_gets_the_ribs_of_the_published_example():
    line = "check PL --pulleys 125/200 --length 2360 --speed 720 --power 7.5 --service-factor 1.1"
    assert run_json(line)["design"]["ribs"] == math.ceil(9.34)


def test_a_belt_wider_than_stock_is_offered():
    line = "check T10 --teeth 33/60 --centre 746 --speed 1450 --power 18.5 --service-factor 1.3"
    assert "A wider belt does: 100 mm" in said(line)
    assert run_json(f"{line} --width 100mm")["design"]["feasible"]
    assert not run_json(f"{line} --width 75mm")["design"]["feasible"]


def test_a_narrower_design_that_is_put_lower_is_explained_on_the_first_screen():
    result = run(
        "recommend --power 18.5 --speed 720 --output-speed 264 --centre 540..660mm "
        "--service-factor 1.4 --series ansi --rank width"
    )
    first_screen = flat(" ".join(result.stdout.splitlines()[:24]))
    assert "Rows 4, 5: better by width, but put lower for a warning. Teeth" in first_screen
