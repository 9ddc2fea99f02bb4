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


@pytest.mark.parametrize("machine", ["slurry pump", "mine fan", "heavy duty conveyor", "log saw"])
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
