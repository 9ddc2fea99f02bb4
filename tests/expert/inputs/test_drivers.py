"""What drives the drive, and what changes its service factor."""

import pytest

from expert import Duty, InputError
from tests.helpers import check, flat, recommend, run, run_json

DRIVES = ("60 19/57 110", "SPZ 100/200 1250 2", "8M 30/60 1200 20")


@pytest.mark.parametrize(
    ("typed", "driver", "factors"),
    [
        # A conveyor for 10 hours: Flores's tables for chains and V-belts, and GB/T 11362's.
        ("water turbine", "turbine", [1.4, 1.2, 1.7]),
        ("motor hidráulico", "hydraulic", [1.7, 1.3, 1.9]),
        ("tomada de força", "pto", [1.7, 1.3, 1.9]),
        ("tractor PTO", "pto", [1.7, 1.3, 1.9]),
        ("servo motor", "servo", [2, 2, 2]),
        ("motor de passo", "stepper", [2, 2, 2]),
        ("diesel", "small-engine", [1.7, 1.3, 1.9]),
        ("motor a gasolina", "small-engine", [1.7, 1.3, 1.9]),
        ("four cylinder diesel", "medium-engine", [1.7, 1.2, 1.7]),
        ("six cylinder diesel", "engine", [1.5, 1.2, 1.7]),
    ],
)
def test_a_driver_gets_its_factor(typed, driver, factors):
    assert Duty(driver=typed).driver == Duty(driver=driver).driver == driver
    duty = {"speed": 600, "power": 1, "machine": "conveyor", "driver": typed}
    assert [check(drive, **duty).service_factor for drive in DRIVES] == factors


def test_a_servo_keeps_a_factor_that_is_above_the_least():
    design = check(DRIVES[2], speed=600, power=1, machine="crusher", driver="servo")
    assert design.service_factor == 2.2


@pytest.mark.parametrize(
    ("driver", "said"),
    [
        ("stepper", "on its peak torque"),
        ("diesel", "the harshest kind"),
        ("engine", "six cylinders or more"),
        ("pto", "our own choice"),
    ],
)
def test_the_answer_says_how_the_driver_was_taken(driver, said):
    assert said in flat(run(f"recommend --power 1 --speed 600 --ratio 2 --driver {driver}").output)


def test_a_servo_has_no_peak_beside_its_torque():
    with pytest.raises(InputError, match="Give that as the torque"):
        Duty(torque=1, speed=600, driver="servo", peak=3)


@pytest.mark.parametrize("typed", ["slurry pump", "dredge pump", "bomba de polpa"])
def test_a_slurry_pump_is_classed_harshly_and_as_our_own(typed):
    design = check(DRIVES[1], speed=1450, power=1, machine=typed, hours=24)
    assert design.service_factor == 1.5
    assert "own choice" in next(step for step in design.trace if step.name == "belt_class").source


@pytest.mark.parametrize(
    ("duty", "said"),
    [
        ({"hours": 24}, ["hours a day"]),
        ({}, []),
        ({"hours": 24, "book": "araujo"}, []),
        ({"hours": 24, "type": "v-belt"}, []),
        ({"hours": 24, "service_factor": 1.5}, []),
        ({"hours": 24, "type": "any"}, ["hours a day on roller-chain"]),
        ({"ratio": 0.5, "type": "v-belt"}, ["speeding up"]),
        ({"ratio": 0.5, "type": "timing-belt"}, []),
        ({"ratio": 0.5, "type": "any"}, ["speeding up except on timing-belt"]),
    ],
)
def test_what_changes_no_factor_is_said(duty, said):
    assumed = recommend(**{"power": 2, "speed": 700, "ratio": 2} | duty).assumptions
    assert [a for a in assumed if "no factor" in a] == [f"no factor for {what}" for what in said]


def test_a_checked_drive_speeds_up_by_its_wheels():
    answer = run_json("check SPZ --pulleys 200/100 --speed 700 --power 1")
    assert "no factor for speeding up" in answer["assumptions"]
