"""A change of wheel: before and after. The figures are those of public cases."""

import pytest
from fastapi.testclient import TestClient

import expert
from expert import Change, Drive, Duty
from expert.web.app import create_app
from tests.helpers import flat, run, run_json

FAN = "check --pulleys 5in/ --swap 6in/ --machine fan"
BELTS = "check B62 --pulleys 5in/10in --belts 2 --speed 1750 --swap 6in/"


def test_a_motor_that_would_be_overloaded_is_the_headline():
    """US Navy MO-114: 6.2 A becomes 10.7."""
    result = run(f"{FAN} --amps 6.2/9")
    assert result.exit_code == 1
    assert result.stdout.startswith("The motor would be overloaded: 10.7 A")
    swap = run_json(f"{FAN} --amps 6.2/9")["swap"]
    assert swap["largest_driver"] == pytest.approx(127 * (9 / 6.2) ** (1 / 3))


@pytest.mark.parametrize(("nameplate", "status"), [(10.72, 0), (10.71, 1)])
def test_the_nameplate_is_the_limit(nameplate, status):
    assert run(f"{FAN} --amps 6.2/{nameplate}").exit_code == status


@pytest.mark.parametrize(
    ("machine", "swap", "power_ratio"),
    [
        ("fan", "6in/", 1.2**3),
        ("centrifugal-pump", "4in/", 0.8**3),
        ("conveyor", "6in/", 1.2),
        (None, "6in/", 1.2**3),
        (None, "4in/", 0.8),
    ],
)
def test_the_power_follows_the_machine_or_else_the_harsher_law(machine, swap, power_ratio):
    duty = Duty(power=2, speed=1750, machine=machine)
    result = expert.check(Drive(pulleys="5in/10in"), duty, change=Change(swap=swap))
    assert result.swap.power_kw == pytest.approx(2 * power_ratio)


def test_the_verdict_is_at_the_new_load_on_the_belts_that_it_has():
    answer = run_json(f"{BELTS} --power 4.5 --machine fan")
    assert answer["design"]["feasible"]
    assert (answer["swap"]["design"]["belts"], answer["swap"]["design"]["outcome"]) == (
        2,
        "overloaded",
    )
    assert run(f"{BELTS} --power 4.5 --machine fan").exit_code == 1


def test_a_mower_gets_the_next_belt():
    assert run_json("check 4L570 --pulleys 3in/6in --swap 5.5in/")["swap"]["design"][
        "trade_name"
    ] == ("4L610")
    swap = run_json("check --pulleys 3in/6in --length 57in --swap 5.5in/")["swap"]
    assert swap["design"]["length_mm"] == pytest.approx(60.8 * 25.4, abs=1)


def test_a_motorcycle_loses_two_links():
    answer = run_json("check 525 --teeth 17/43 --links 108 --swap /38")
    assert answer["design"]["centre_mm"] == pytest.approx(615.6, abs=0.05)
    assert answer["swap"]["design"]["links"] == 106
    assert answer["swap"]["design"]["centre_mm"] == pytest.approx(620.8, abs=0.05)
    # Two links more than that put the shafts about a pitch further apart.
    assert answer["swap"]["kept_centre_mm"] == pytest.approx(620.8 + 15.875, abs=0.2)


def test_an_old_belt_that_is_too_short_is_said_to_be():
    line = "check A30 --pulleys 3in/6in --swap /12in"
    assert run_json(line)["swap"]["kept_centre_mm"] is None
    assert "will not go round" in flat(run(line).stdout)


@pytest.mark.parametrize(
    ("typed", "inches", "turns"),
    [
        ("--pulleys 3in/ --flow 2300/3000", 3.91, None),
        ("--pulleys 4in/ --flow 3800/4000cfm --adjustable 1VM50", 4.21, 1),
        ("--pulleys 1VL34/ --turns 4 --flow 1350/1600", 2.49, 2),
        ("A42 --pulleys 2.1in/6in --flow 1350/1600 --swap 1VL34/", 2.49, 2),
    ],
)
def test_a_flow_finds_the_sheave_or_its_turns(typed, inches, turns):
    """The last three are York's examples."""
    swap = run_json(f"check {typed}")["swap"]
    assert swap["exact_driver"] == pytest.approx(inches * 25.4, abs=0.15)
    assert swap["turns_open"] == turns


@pytest.mark.parametrize(("wanted", "status"), [(4040, 0), (4060, 1)])
def test_a_flow_past_the_sheaves_range_fails(wanted, status):
    assert run(f"check --pulleys 1VL44/ --turns 0 --flow 4000/{wanted}").exit_code == status


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("--pulleys 5in/8in --swap 6in", "--swap: '6in' does not say which wheel"),
        ("--pulleys 5in/8in --swap 6/", "write 6in"),
        ("--pulleys 5in/8in --amps 6/9", "--swap: it is missing"),
        ("--pulleys 5in/8in --swap 6in/ --amps 6", "measured/nameplate"),
        ("--pulleys 5in/8in --flow 2300cfm/3000m3/h", "two flows in one unit"),
        ("--pulleys 5in/ --swap /9in", "the driven wheel that is fitted now is missing"),
        ("--swap 6in/", "the driver that is fitted now is missing"),
        ("--pulleys 1VP71/8in --flow 1/2", "listed only for 1VL34"),
        ("--pulleys 1VL44/8in --flow 2/3", "--turns: it is missing"),
        ("--pulleys 1VL44/8in --turns 4 --flow 2/3", "Give 0 to 3.5"),
    ],
)
def test_a_bad_change_is_named(words, said):
    result = run(f"check {words}")
    assert result.exit_code == 2
    assert said in flat(result.stderr)


def test_the_report_is_of_the_new_drive(tmp_path):
    run(f"{BELTS} --power 2 --machine fan", "-o", tmp_path / "new.md")
    assert (tmp_path / "new.md").read_text(encoding="utf-8").startswith("# 3.46 kW")


def test_the_page_and_the_api_take_a_change():
    body = {"drive": {"pulleys": "5in/"}, "change": {"swap": "6in/", "amps": [6.2, 9]}}
    with TestClient(create_app(), base_url="http://127.0.0.1") as client:
        page = client.get("/check?size=525&teeth=17/43&links=108&swap=/38")
        answer = client.post("/api/check", json=body).json()
    assert "It takes 106 links" in page.text
    assert answer["swap"]["amps"] == pytest.approx(10.7, abs=0.05)


@pytest.mark.parametrize(
    ("words", "is_said"),
    [
        ('A --pulleys "3/6in OD" --swap 5.5in/', True),
        ('--pulleys "3in OD/" --swap 5.5in/', True),
        ('A --pulleys "3/6in OD" --swap "5.5in/ OD"', False),
        ("A --pulleys 3/6in --swap 5.5in/", False),
        ('PJ --pulleys "3/6in OD" --swap 5.5in/', False),
    ],
)
def test_a_datum_diameter_after_outside_ones_is_said_aloud(words, is_said):
    result = run(f"check {words}")
    assert result.exit_code != 2
    assert ("so it is read as a datum diameter" in flat(result.stdout)) == is_said


@pytest.mark.parametrize(("belts", "outcome"), [(4, "passes"), (1, "overloaded")])
def test_a_power_is_the_load_now_and_its_rise_is_a_warning_whatever_the_belts_do(belts, outcome):
    drive = f"B --pulleys 150/300 --length 1950 --belts {belts} --speed 1450"
    line = f"check {drive} --power 3kW --machine fan --swap 160/"
    swap = run_json(line)["swap"]
    (motor,) = (each for each in swap["design"]["findings"] if each["rule"] == "motor-load")
    assert (motor["status"], motor["actual"]) == ("warn", pytest.approx(3 * (160 / 150) ** 3))
    assert (swap["overloads_motor"], swap["design"]["outcome"]) == (False, outcome)
    assert "3 kW is taken as the load now" in flat(run(line).stdout)


@pytest.mark.parametrize("swap", ["170/", "140/"])
def test_fixed_centres_do_not_move(swap):
    line = f"check B --pulleys 150/300 --centre 600 --belts 2 --swap {swap} --fixed-centres"
    after = run_json(line)["swap"]["design"]
    assert (after["centre_mm"], after["feasible"]) == (600, True)
    assert after["figures"]["taut_centre_mm"] >= 600
    assert "move the shafts" not in flat(run(line).stdout)


def test_a_flow_finds_a_ribbed_pulley_on_its_pitch_line():
    design = run_json("check PL --pulleys 100/300 --speed 1450")["design"]
    over_mm = design["figures"]["over_wheel_mm"]
    swap = run_json("check PL --pulleys 100/300 --flow 1000/1200 --amps 5/10")["swap"]
    assert swap["exact_driver"] == pytest.approx(1.2 * (100 + over_mm) - over_mm)
    assert swap["largest_driver"] == pytest.approx(2 ** (1 / 3) * (100 + over_mm) - over_mm)
