"""Past the end of its tables a belt is not rated, but may still be known to be overloaded."""

import random

import pytest

from expert import Duty
from expert.consultation import Setup
from knowledge import registry
from tests.helpers import check, failed, finding, run_json

FAMILIES = [registry.family(name) for name in registry.NAMES]
BELTS = [family for family in FAMILIES if family.length == "length_mm"]
MADE_TO_ORDER_MM = {"T2.5": 32, "T5": 100, "T10": 150, "AT5": 100, "AT10": 150}
"""The widest for which Mulco tabulates the tension of the cords."""


def rated_sizes(family):
    """The last row of each size that has a rating, which is its widest."""
    rows = family.catalogue(Setup.of(None).given(Duty())).rows
    return {row["designation"]: row for row in rows if row["rating_kind"] != "none"}


def on_wheels(family, row, small, variant="", **duty):
    """With two wheels of one size, so that the wrap does not depend on it."""
    pitch_mm = row.get("pitch_mm", 1)
    length_mm = 300 * pitch_mm if family.wheel == "teeth" else 20 * row["least_pulley_mm"] + 500
    wheels = f"{small:g}/{small:g}" if family.wheel == "teeth" else f"{small:.5f}/{small:.5f}mm"
    words = f"{row['designation']} {wheels} {length_mm:.1f} {variant}"
    return check(words, **{"speed": 400, "service_factor": 1} | duty)


@pytest.mark.parametrize("family", [f for f in FAMILIES if f.variant], ids=lambda f: f.name)
def test_nothing_is_rated_past_the_widest_listed(family):
    for size, row in rated_sizes(family).items():
        widest = MADE_TO_ORDER_MM.get(size, row[family.variant])
        wheel = 48 if family.wheel == "teeth" else 1.2 * row["least_pulley_mm"]
        listed, wider = (on_wheels(family, row, wheel, n) for n in (widest, widest + 1))
        assert listed.rated_power_kw, size
        assert "widest-listed" not in failed(listed), size
        assert "widest-listed" in failed(wider), size
        assert (wider.outcome, wider.rated_power_kw, wider.capacity_kw) == ("unrated", None, None)


def test_no_starting_torque_is_given_past_the_widest_listed():
    assert ["Start" in check(f"T10 32/64 1200 {mm}", speed=900).order for mm in (150, 151)] == [
        True,
        False,
    ]


def test_a_layout_is_held_to_the_widest_listed_too(tmp_path):
    (tmp_path / "wheels.csv").write_text("x,y,teeth,kW\n0,0,32,\n400,0,64,1\n200,300,32,1")
    answer = run_json("layout --speed 1450 --belt 8M --width 500", tmp_path / "wheels.csv")
    assert (answer["feasible"], answer["rated_power_kw"]) == (False, None)


@pytest.mark.parametrize(("drive", "most"), [("SPB 224/400 2500", 10), ("PL 125/250 1560", 20)])
def test_too_many_are_overloaded_past_the_sum_of_their_ratings(drive, most):
    one_kw = check(f"{drive} {most}", speed=1450).rated_power_kw / most
    designs = (
        check(
            f"{drive} {most + 2}", speed=1450, service_factor=1, power=share * (most + 2) * one_kw
        )
        for share in (0.99, 1.01)
    )
    assert [design.outcome for design in designs] == ["unrated", "overloaded"]


def test_a_set_too_large_to_be_rated_still_has_its_tension():
    ten, twelve = (check(f"SPB 224/400 2500 {n}", speed=1450, power=5 * n) for n in (10, 12))
    assert twelve.figures["static_tension_n"] == pytest.approx(ten.figures["static_tension_n"])


@pytest.mark.parametrize("family", BELTS, ids=lambda family: family.name)
def test_a_pulley_too_small_carries_no_more_than_the_smallest_rated(family):
    tables = family.catalogue(Setup.of(None).given(Duty())).tables.get("rating_tables")
    sizes = rated_sizes(family)
    if family.wheel == "teeth":  # with no table, it is rated on any number of teeth
        sizes = {size: row for size, row in sizes.items() if row["table"] >= 0}
    for size in random.Random(1).sample(list(sizes), min(len(sizes), 6)):
        row = sizes[size]
        least = (
            tables[row["table"]].wheels[0] if family.wheel == "teeth" else row["least_pulley_mm"]
        )
        variant = row[family.variant] if family.variant else ""
        rated = on_wheels(family, row, least, variant, power=1000)
        assert finding(rated, "least-pulley-rating") is None, size
        outcomes = [
            on_wheels(family, row, least - 1, variant, power=share * rated.rated_power_kw).outcome
            for share in (0.999, 1.001)
        ]
        assert outcomes == ["unrated", "overloaded"], size


def test_a_fast_belt_is_not_blamed_for_the_speed_of_a_larger_pulley():
    """Past its best speed a belt carries less. 57.15 mm at 4000 rpm is 76.2 mm at 3000."""
    drive = "leather-11 {0}/{0} 3000 50"
    at_its_speed = check(drive.format(76.2), speed=3000).rated_power_kw
    assert check(drive.format(76.2), speed=4000).rated_power_kw < at_its_speed
    small = check(drive.format(57.15), speed=4000, power=1)
    assert finding(small, "least-pulley-rating").actual == pytest.approx(at_its_speed)


@pytest.mark.parametrize("centres", [{"centre": 650}, {}])
def test_a_flat_belt_far_short_on_a_pulley_just_too_small(centres):
    duty = {"power": 30, "speed": 295, "book": "shigley", "width": 250} | centres
    options = " ".join(f"--{name} {value}" for name, value in duty.items())
    design = run_json(f"check polyamide-A3 --pulleys 110/440 {options}")["design"]
    assert (design["outcome"], design["rated_power_kw"]) == ("overloaded", None)
