"""However a drive is put, it is one machine; and nothing that harms it adds to its margin."""

import math
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from knowledge import registry
from tests.drives import RATED, sample
from tests.helpers import run, run_json

FIGURES = (
    *("designation", "output_rpm", "centre_mm", "driver_power_kw", "design_power_kw"),
    *("rated_power_kw", "efficiency_pct", "shaft_load_n", "life_h", "outcome"),
)
FRICTION = [name for name in RATED if registry.family(name).wheel != "teeth"]
each_family = pytest.mark.parametrize("family", RATED)


def figures(design):
    return {name: design[name] for name in FIGURES}


def loads(drive):
    """The same drive, loaded at each end."""
    torque_nm = 1.9 * drive.power_kw * 30_000 / (math.pi * drive.speed_rpm)
    at_speed = f"--speed {drive.speed_rpm}"
    pull = f"--pull {10 * torque_nm:.4f}N --drum 200"
    return [drive.duty(), f"{at_speed} --output-torque {torque_nm:.4f}", f"{at_speed} {pull}"]


def reserve(line):
    """The least that any stage's rating has over its design power; zero with no rating."""
    design = run_json(f"check {line}")["design"]
    rated = [stage for stage in design["stages"] or [design] if stage["design_power_kw"]]
    return min((stage["rated_power_kw"] or 0) / stage["design_power_kw"] for stage in rated)


@each_family
@pytest.mark.parametrize("end", range(3))
@pytest.mark.parametrize("slip", ["", "--slip 2"])
def test_a_drive_a_stage_and_the_result_of_a_swap_are_the_same(family, end, slip):
    drive = sample(family)
    duty = f"{loads(drive)[end]} {slip} --machine conveyor"
    alone = figures(run_json(f"check {drive.drive()} {duty}")["design"])
    staged = run_json(f'check --stage "{drive.stage}" {duty}')["design"]
    behind_a_coupling = run_json(f'check --stage "gearbox 1:1 100%; {drive.stage}" {duty}')
    swapped = run_json(f"check {drive.drive()} {duty} --swap {drive.wheels}")["swap"]["design"]
    for other in (staged, behind_a_coupling["design"]["stages"][1], swapped):
        assert figures(other) == pytest.approx(alone)


@each_family
@pytest.mark.parametrize("end", range(3))
def test_recommend_explain_and_compare_give_a_drive_the_figures_of_check(family, end):
    drive = sample(family)
    duty = f"{loads(drive)[end]} --ratio 2 --speed-tolerance 5"
    alone = figures(run_json(f"check {drive.drive()} {duty}")["design"])
    kept = run_json(f"recommend --size {drive.drive()} {duty}")["designs"][0]
    explained = run_json(f"explain {drive.drive()} {duty}")["design"]
    contenders = run_json(f'compare "{drive.stage}" {duty} --type {family}')["contenders"]
    (compared,) = (each["design"] for each in contenders if "yours" in each["roles"])
    for other in (kept, explained, compared):
        assert figures(other) == pytest.approx(alone)


@each_family
def test_a_swap_changes_the_speed_as_the_family_does(family):
    drive = sample(family)
    driver, driven = map(float, drive.wheels.split("/"))
    answer = run_json(f"check {drive.drive()} {drive.duty()} --swap {driver + 3:g}/")
    before, swap = answer["design"], answer["swap"]
    over_mm = before["figures"].get("over_wheel_mm", 0)
    assert swap["speed_ratio"] == pytest.approx((driver + 3 + over_mm) / (driver + over_mm))
    assert swap["design"]["output_rpm"] == pytest.approx(
        drive.speed_rpm * (driver + 3 + over_mm) / (driven + over_mm)
    )


@each_family
@given(times=st.floats(0.2, 4), more=st.floats(1.01, 2))
def test_more_load_never_adds_margin(family, times, more):
    drive = sample(family)
    less, greater = (f"{drive.drive()} {drive.duty(share)}" for share in (times, times * more))
    assert reserve(greater) <= reserve(less)


@each_family
@pytest.mark.parametrize("order", ["{stage}; gearbox 1:1 {pct}%", "gearbox 1:1 {pct}%; {stage}"])
def test_more_loss_never_adds_margin_to_a_load_at_the_output(family, order):
    drive = sample(family)
    stages = (order.format(stage=drive.stage, pct=pct) for pct in (100, 90, 60, 30))
    reserves = [reserve(f'--stage "{each}" {loads(drive)[1]}') for each in stages]
    assert all(worse <= better * (1 + 1e-6) for better, worse in pairwise(reserves))


@pytest.mark.parametrize("family", FRICTION)
def test_less_wrap_never_adds_margin(family):
    drive = sample(family)
    line = f"{drive.drive()} {drive.duty()} --friction 0.3 --groove 40"
    reserves = [reserve(f"{line} --wrap {wrap}") for wrap in (200, 180, 150, 120, 100, 60)]
    assert reserves == sorted(reserves, reverse=True)
    assert run(f"check {line} --wrap 60").exit_code == 1


@pytest.mark.parametrize("family", [name for name in RATED if registry.family(name).variant])
def test_less_belting_never_adds_margin(family):
    drive = sample(family)
    counts = [int(float(drive.belting)) + more for more in (3, 2, 1, 0)]
    reserves = [reserve(f"{drive.drive(belting=count)} {drive.duty()}") for count in counts]
    assert reserves == sorted(reserves, reverse=True)
    assert reserves[0] > reserves[-1]


@pytest.mark.parametrize("family", FRICTION)
@pytest.mark.parametrize("after", ["", "; {stage}", "; 100mm/200mm"])
def test_slip_takes_speed_and_gives_no_torque_back(family, after):
    drive = sample(family)
    line = f'check --stage "{drive.stage}{after.format(stage=drive.stage)}" {loads(drive)[1]}'
    gripping, slipping = (run_json(f"{line} --slip {slip}")["shafts"] for slip in (0, 10))
    assert slipping[1]["speed_rpm"] == pytest.approx(0.9 * gripping[1]["speed_rpm"])
    assert 1 - 1e-6 <= slipping[0]["torque_nm"] / gripping[0]["torque_nm"] < 1.01


@pytest.mark.parametrize("family", FRICTION)
def test_a_stated_slip_is_a_further_loss(family):
    drive = sample(family)
    line = f"check {drive.drive()} {drive.duty()}"
    gripping, slipping = (run_json(f"{line} --slip {slip}")["design"] for slip in (0, 10))
    assert slipping["efficiency_pct"] == pytest.approx(0.9 * gripping["efficiency_pct"])


@pytest.mark.parametrize("family", FRICTION)
def test_a_belt_with_next_to_no_friction_or_far_too_much_tension_fails(family):
    drive = sample(family)
    line = f"check {drive.drive()} {drive.duty()} --groove 40"
    for harm in ("--friction 0.01", "--friction 0.3 --tight-side 50000N"):
        assert run_json(f"{line} {harm}")["outcome"] in ("overloaded", "short-lived")


def test_a_flat_belts_rating_takes_a_lower_friction_and_not_a_higher():
    """By Eytelwein, it goes as 1 - exp(-friction × wrap). Polyamide's own is 0.8."""
    line = "polyamide-A3 --pulleys 200/200 --length 5000 --width 100 --speed 1440 --power 2"
    own, lower, higher = (reserve(f"{line} --friction {f}") for f in (0.8, 0.3, 0.9))
    assert lower / own == pytest.approx(math.expm1(-0.3 * math.pi) / math.expm1(-0.8 * math.pi))
    assert higher == own == reserve(line)


@pytest.mark.parametrize("family", FRICTION)
def test_a_peak_of_three_times_the_torque_is_three_times_the_power(family):
    drive = sample(family)
    design = run_json(f"check {drive.drive()} {drive.duty()} --peak 3")["design"]
    assert design["figures"]["peak_kw"] == pytest.approx(3 * drive.power_kw)
