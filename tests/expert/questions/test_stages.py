"""Several stages, a gearbox and step pulleys, as `check` and `batch` take them."""

import math

import pytest
from fastapi.testclient import TestClient

import expert
from expert import Duty
from expert.web.app import create_app
from tests.helpers import as_drive, flat, run, run_json, split

JACKSHAFT = 'check --stage "35 10/17" --stage "35 9/54" --speed 3600 --wheel 22in'
MIXED = 'check --stage "SPZ 100/200 1250 1" --stage "gearbox 10:1 90%" --stage "60 19/57 110"'


def test_a_karts_jackshaft_gives_its_speed_first_and_no_lecture():
    result = run(JACKSHAFT)
    assert result.exit_code == 0
    assert result.stdout.startswith("Turns at 353 rpm")
    assert "23.1 mph" in result.stdout.splitlines()[0]
    assert "needed" not in result.stdout


def test_each_shaft_has_the_power_that_the_stages_before_it_leave():
    answer = run_json(f"{MIXED} --speed 1440 --power 1")
    belt, _gearbox, chain = answer["design"]["stages"]
    shares = [1, belt["efficiency_pct"] / 100, 0.9, chain["efficiency_pct"] / 100]
    for place, rpm in enumerate([1440, 720, 72, 24]):
        watts = 1000 * math.prod(shares[: place + 1])
        assert answer["shafts"][place]["speed_rpm"] == pytest.approx(rpm)
        assert answer["shafts"][place]["torque_nm"] == pytest.approx(watts / (rpm * math.pi / 30))
    assert answer["ratio"] == pytest.approx(60)


@pytest.mark.parametrize(("share", "status"), [(0.98, 0), (1.02, 1)])
def test_the_limiting_stage_is_the_first_to_be_overloaded(share, status):
    stages = 'check --stage "60 19/57 110" --stage "50 19/57 110" --speed 600'
    light = run_json(f"{stages} --power 0.5")
    assert light["limiting_stage"] == 2
    result = run(f"{stages} --power {share * light['design']['capacity_kw']:.4f}")
    assert result.exit_code == status
    assert ("stage 2 is overloaded" in result.stdout) is bool(status)


@pytest.mark.parametrize(
    "given",
    [
        {"power": 1.1, "speed": 1400, "output_speed": 70, "machine": "conveyor", "motor": "90S"},
        {"power": 3, "speed": 1450, "ratio": 12, "type": "v-belt", "stages": 2, "centre": 700},
    ],
)
def test_a_recommended_train_passes_with_the_same_figures(given):
    duty, options = split(given)
    ours = expert.recommend(duty, options).designs[0]
    again = expert.check(None, duty, stages=[as_drive(stage) for stage in ours.stages]).design
    assert again.feasible
    assert again.to_row() == pytest.approx(ours.to_row())
    assert again.countershafts == ours.countershafts


def test_a_load_at_the_last_shaft_gives_the_power():
    result = expert.check(duty=Duty(speed=1440, output_torque=100), stages=["10/20", "gearbox 6"])
    assert result.duty.power_kw == pytest.approx(100 * 120 * math.pi / 30_000)


def test_one_open_wheel_is_found_for_the_output_speed():
    answer = run_json('check --stage "50 19/" --stage "60 20/40" --speed 1200 --output-speed 200')
    assert answer["design"]["stages"][0]["driven_teeth"] == 57


@pytest.mark.parametrize(
    "typed",
    [
        '--stage "2in/4in or 3in/3in or 4in/2in"',
        "--pulleys 2,3,4in/4,3,2in",
        "--pulleys 2-3-4in/4-3-2in",
    ],
)
def test_step_pulleys_give_a_table_of_speeds(typed):
    speeds = [step["output_rpm"] for step in run_json(f"check {typed} --speed 1720")["steps"]]
    assert speeds == pytest.approx([860, 1720, 3440])


def test_two_stepped_stages_give_every_combination():
    line = 'check --stage "50mm/100mm or 75mm/75mm" --stage "50mm/150mm, 100mm/100mm" --speed 600'
    assert [step["output_rpm"] for step in run_json(line)["steps"]] == pytest.approx(
        [100, 200, 300, 600]
    )


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ('--stage "41 12/30" --stage "99Z 12/30"', "--stage: in stage 2, size: '99Z'"),
        ("--stage gearbox", "Write it as gearbox 10:1"),
        ("--stage 41", "in stage 1, the wheels are missing"),
        ('--stage "41 12/30 10"', "in stage 1, links: 10 is too short"),
        ('--stage "41 12/" --stage "41 12/"', "Leave only one"),
        ('--stage "41 12/30" --links 60', "--links: it is for one drive"),
        ("--stage 2,3,4in/5,4,3,2in", "3 steps on one pulley and 4"),
        ("--stage 10/20 " * 9, "Give at most 8"),
    ],
)
def test_bad_stages_are_named(words, said):
    result = run(f"check {words} --speed 1000")
    assert result.exit_code == 2
    assert said in flat(result.stderr)


def test_repeated_wheels_point_to_stages():
    assert "--stage" in run("check 35 --teeth 10/17 --teeth 9/54 --speed 3600").stdout


@pytest.mark.parametrize("kind", ["html", "md", "dxf", "xlsx"])
def test_a_train_with_a_gearbox_can_be_saved(kind, tmp_path):
    run(f"{MIXED} --speed 1440 --power 1 --trace", "-o", tmp_path / f"train.{kind}")
    assert (tmp_path / f"train.{kind}").stat().st_size > 1000


def test_the_page_and_the_api_take_stages():
    stages = ["35 10/17 60", "gearbox 2:1", "35 9/54 100"]
    with TestClient(create_app(), base_url="http://127.0.0.1") as client:
        page = client.get("/check", params={"stage": "; ".join(stages), "speed": "3600"})
        answer = client.post("/api/check", json={"stage": stages, "duty": {"speed": 3600}})
    assert "Turns at 176 rpm" in page.text
    assert answer.json()["design"]["output_rpm"] == pytest.approx(3600 / 20.4)


@pytest.mark.parametrize(
    ("headers", "between"), [("Stages", "; "), ("Stage 1,Stage 2", ","), ("Train", " then ")]
)
def test_a_plant_list_audits_trains(headers, between, tmp_path):
    (tmp_path / "plant.csv").write_text(
        f"Name,Power,Speed,{headers}\n"
        f"Light,0.5,600,60 19/57 110{between}50 19/57 110\n"
        f"Heavy,5,600,60 19/57 110{between}50 19/57 110\n"
        f"Geared,0.5,1400,gearbox 10:1{between}60 19/38 100\n"
        f"Wrong,0.5,600,60 19/57 110{between}50 19\n"
    )
    rows = {row.name: row for row in expert.batch(tmp_path / "plant.csv").rows}
    statuses = {name: row.status for name, row in rows.items()}
    assert statuses == {"Light": "ok", "Heavy": "overloaded", "Geared": "ok", "Wrong": "invalid"}
    assert "Stage 2: Rated power" in rows["Heavy"].message
    assert run("batch", tmp_path / "plant.csv").exit_code == 1


def test_a_column_that_counts_a_pumps_stages_is_the_users_own(tmp_path):
    (tmp_path / "plant.csv").write_text("Power,Speed,Ratio,Stages\n3,1450,2,3\n")
    (row,) = expert.batch(tmp_path / "plant.csv").rows
    assert (row.status, row.extra) == ("ok", {"Stages": "3"})


STEPS = "3in/5in or 4in/4in or 5in/3in"


def test_a_step_pulley_has_one_belt_on_every_step():
    answer = run_json(f'check --stage "A {STEPS} at 20in" --speed 1725 --power 0.8kW')
    assert [step["outcome"] for step in answer["steps"]] == ["overloaded", "passes", "passes"]
    assert (answer["design"]["belts"], answer["assumed_parts"]) == (1, ["belts"])


def test_a_cone_pulley_has_the_width_that_its_weakest_step_needs():
    duty, steps = "--speed 900 --power 3kW", "150/300 or 300/150"
    alone = run_json(f"check polyamide-A2 --pulleys 150/300 --centre 900 {duty}")["design"]
    answer = run_json(f'check --stage "polyamide-A2 {steps} at 900" {duty}')
    slow, fast = (step["capacity_kw"] for step in answer["steps"])
    assert slow == pytest.approx(alone["capacity_kw"])
    assert fast > 1.5 * slow


def test_one_length_must_serve_every_step():
    line = 'check --stage "A 3in/5in or 5in/9in at 12in" --speed 1725'
    first, second = (step["centre_mm"] for step in run_json(line)["steps"])
    assert abs(first - second) > 100  # the pulleys' half-circles differ by 3π in
    assert run(line).exit_code == 1


def test_a_comma_between_sprockets_is_asked_about_and_between_pulleys_is_said():
    assert run('check --stage "41 12/30, 10/36" --speed 3600').exit_code == 2
    assert len(run_json('check --stage "41 12/30 or 10/36" --speed 3600')["steps"]) == 2
    assert "read as step pulleys" in run_json('check --stage "2in/4in, 3in/3in"')["notes"][0]
