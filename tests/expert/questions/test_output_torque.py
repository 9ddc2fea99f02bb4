"""A load that is known at the driven shaft reaches the driver through every loss."""

import math

import pytest

import expert
from tests.helpers import flat, run, run_json

CONVEYOR = '--stage "16B 19/38 at 600mm" --speed 1450 --pull 5kN --drum 320mm --book practice'
BEFORE_A_GEARBOX = 'check --stage "SPZ 100/200 1250 1; gearbox 30:1{}" --speed 1440 --output-torque'


def kw(torque_nm, speed_rpm):
    return torque_nm * speed_rpm * math.pi / 30_000


def test_it_gives_the_power_at_the_speed_that_the_wheels_give():
    answer = run_json("check --pulleys 150/400 --speed 250 --output-torque 200Nm")
    assert answer["duty"]["power_kw"] == pytest.approx(kw(200, 93.75))


def test_the_drum_gets_its_torque_and_the_motor_gives_the_losses():
    answer = run_json(f'check --stage "gearbox 24:1 70%" {CONVEYOR} --machine belt-conveyor')
    assert answer["shafts"][-1]["torque_nm"] == pytest.approx(5000 * 0.16)
    assert answer["duty"]["power_kw"] == pytest.approx(kw(800, 1450 / 48) / 0.96 / 0.7)
    assert (answer["outcome"], answer["limiting_stage"]) == ("overloaded", 2)


def test_a_ribbed_belt_turns_its_load_on_its_pitch_line():
    """A PL belt's pitch line lies 7 mm over the effective diameter, and it loses 2 %."""
    drive = "PL --pulleys 80/320 --length 1560 --ribs 8"
    answer = run_json(f"check {drive} --speed 1450 --output-torque 112Nm")
    assert answer["design"]["output_rpm"] == pytest.approx(383, abs=0.5)
    assert 0.98 * answer["duty"]["power_kw"] == pytest.approx(4.49, abs=0.005)
    assert answer["outcome"] == "overloaded"


def test_a_row_of_a_list_is_loaded_at_the_same_end(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text(
        "name,speed,output_torque,ratio,Stage 1,Stage 2\n"
        "Worm,1440,500,,SPZ 100/200 1250 1,gearbox 30:1 50%\nNew,1450,100,3,,\n"
    )
    worm, new = run_json("batch", path)["rows"]
    belt = worm["design"]["stages"][0]["efficiency_pct"] / 100
    assert worm["status"] == "overloaded"
    assert worm["duty"]["power_kw"] == pytest.approx(kw(500, 24) / 0.5 / belt)
    assert new["duty"]["power_kw"] == pytest.approx(kw(100, new["design"]["output_rpm"]) / 0.97)


def test_each_design_of_a_search_is_at_its_own_speed_and_loss():
    line = "recommend --speed 1450 --output-speed 480 --output-torque 100Nm --type any --top 9"
    answer = run_json(line)
    for design in answer["designs"]:
        power_kw = 100 * kw(100, design["output_rpm"]) / design["efficiency_pct"]
        assert design["design_power_kw"] == pytest.approx(power_kw * design["service_factor"])
    assert answer["duty"]["power_kw"] == answer["designs"][0]["driver_power_kw"]
    assert len({design["type"] for design in answer["designs"]}) > 2


def test_a_train_is_sized_through_its_own_losses():
    """17.1 kW at the drum, and three chains of 97 %, are 18.7 kW at just the speed wanted."""
    answer = run_json(
        "recommend --pull 57kN --travel 0.3m/s --drum 500mm --speed 1750 --machine hoist "
        "--type roller-chain"
    )
    (train,) = answer["designs"]
    assert answer["duty"]["power_kw"] == pytest.approx(57 * train["travel_m_s"] / 0.97**3)
    assert answer["duty"]["power_kw"] == pytest.approx(18.7, rel=0.03)
    assert train["feasible"]


@pytest.mark.parametrize(("torque_nm", "outcome"), [(380, "passes"), (410, "unrated")])
def test_a_belt_before_a_gearbox_of_unknown_loss_must_carry_a_worm_gears(torque_nm, outcome):
    """The belt carries 2.54 kW / 1.3, and loses about 8 %. At 30:1, NORD's least worm has 55 %."""
    limit_nm = 2.54 / 1.3 * 0.92 * 0.55 / kw(1, 24)
    assert (torque_nm < limit_nm) is (outcome == "passes")
    assert run_json(BEFORE_A_GEARBOX.format(""), torque_nm)["outcome"] == outcome
    assert run_json(BEFORE_A_GEARBOX.format(" 95%"), torque_nm)["outcome"] == "passes"


def test_a_swap_keeps_the_load_at_the_driven_shaft():
    line = "check 50 --teeth 19/57 --links 110 --speed 900 --output-torque 50 --machine conveyor"
    assert run_json(f"{line} --swap /38")["swap"]["power_kw"] == pytest.approx(kw(50, 450) / 0.97)


@pytest.mark.parametrize("power_kw", [2, 7])
def test_a_power_that_disagrees_is_refused(power_kw):
    result = run(
        f"recommend --power {power_kw} --speed 1450 --output-speed 480 --output-torque 100"
    )
    assert result.exit_code == 2
    assert "--output-torque: at 480 rpm it gives 5.027 kW" in flat(result.stderr)


@pytest.mark.parametrize(("stated_kw", "power_kw"), [(4.5, kw(100, 480) / 0.97), (5.5, 5.5)])
@pytest.mark.parametrize("command", ["check", "recommend --size"])
def test_of_a_power_and_a_load_that_may_agree_the_greater_holds(command, stated_kw, power_kw):
    line = f"{command} 60 --teeth 19/57 --speed 1440 --output-torque 100 --power {stated_kw}"
    assert run_json(line)["duty"]["power_kw"] == pytest.approx(power_kw)


def test_an_answers_duty_can_be_asked_again():
    drive = expert.Drive(size="60", teeth="19/57")
    first = expert.check(drive, expert.Duty(speed=1440, output_torque=100))
    again = expert.check(drive, expert.Duty(**first.duty.model_dump()))
    assert again.design.design_power_kw == pytest.approx(first.design.design_power_kw)
