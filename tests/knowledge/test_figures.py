"""Each figure against an independent calculation."""

from math import asin, ceil, cos, degrees, exp, hypot, log, pi, radians, sin, sqrt
from statistics import linear_regression

import pytest

from tests import by_hand
from tests.helpers import EXAMPLES, check, failed, finding, recommend


def assert_figures(design, expected, rel=1e-6):
    assert {name: design.figures.get(name) for name in expected} == pytest.approx(expected, rel=rel)


@pytest.mark.parametrize(
    ("size", "teeth", "links", "rpm", "kw", "limit", "life"),
    [
        ("60-1", (19, 57), 110, 300, 3, "the link plates", "wear"),
        ("40-2", (21, 84), 96, 3000, 9, "roller impact", "roller fatigue"),
        ("60-1", (35, 70), 120, 2500, 0.5, "galling", "wear"),
        ("80-2", (25, 25), 90, 20, 3, "the link plates", "wear"),
    ],
)
def test_a_roller_chain(size, teeth, links, rpm, kw, limit, life):
    design = check(f"{size} {teeth[0]}/{teeth[1]} {links}", speed=rpm, power=kw)
    assert_figures(design, by_hand.chain(size, *teeth, links, rpm, kw))
    assert (design.figures["rating_limit"], design.figures["life_limit"]) == (limit, life)


def test_a_speed_up_drive_is_rated_on_its_small_sprocket():
    up, down = check("60 57/19 110", speed=100, power=3), check("60 19/57 110", speed=300, power=3)
    assert (up.rated_power_kw, up.life_h) == pytest.approx((down.rated_power_kw, down.life_h))
    assert up.output_rpm == pytest.approx(300)


def test_margin_is_what_the_rating_has_to_spare():
    design = check("60 19/57 110", speed=300, power=3)
    rated = by_hand.chain("60-1", 19, 57, 110, 300, 3)["rated_power_kw"]
    assert design.figures["margin_pct"] == pytest.approx(100 * (rated / 4.2 - 1))
    assert finding(design, "power-rating").margin_pct == pytest.approx(100 * (rated / 4.2 - 1))


@pytest.mark.parametrize(
    ("words", "duty", "rule"),
    [
        ("60 19/57 110", {"speed": 300}, "power-rating"),
        ("60 19/57 110", {"speed": 10, "set": {"min_safety": 20}}, "static-safety"),
        ("60 19/57 110", {"speed": 300, "life": 60_000}, "life"),
        ("160-3 25/50 120", {"speed": 200, "lubrication": "bath"}, "lubrication"),
        ("B 140/280 1869 2", {"speed": 1450, "life": 40_000, "belt_rating": "optibelt"}, "life"),
        ("A 90/180 1030 1", {"speed": 1450, "life": 30_000}, "life"),
        ("A 90/180 1030 1", {"speed": 1450, "life": 30_000, "design_factor": 1.25}, "life"),
        ("SPZ 100/200 1250 2", {"speed": 1450, "life": 20_000}, "power-rating"),
    ],
)
def test_what_a_drive_can_carry_is_what_just_passes(words, duty, rule):
    most = check(words, **duty).capacity_kw
    assert check(words, power=most * 0.999, **duty).feasible
    assert failed(check(words, power=most * 1.001, **duty)) == {rule}


def test_a_short_row_of_the_z_table_goes_on_with_the_next_smaller_pulley():
    # 90 mm at 3200 rpm has the belt speed of 80 mm at 3600 rpm, for which GB/T gives 0.64 kW.
    assert_figures(check("Z 90/180 1250 1", speed=3200), {"basic_kw": 0.64})


def test_a_flat_belt_is_cut_to_meet_the_centres():
    duty = {"power": 2, "speed": 1450, "ratio": 1, "type": "flat-belt", "max_diameter": 130}
    for centre in (3000, (3000, 3005)):
        design = recommend(**duty, centre=centre).designs[0]
        assert design.length_mm == ceil(2 * 3000 + pi * design.driver_diameter_mm)
        assert finding(design, "stock-length") is None


def test_a_sprocket_that_is_not_stock_is_named():
    for teeth in ("19/103", "103/19"):
        assert "103" in finding(check(f"60 {teeth} 160", speed=50), "stock-sprockets").message


def test_free_centres_reach_as_far_as_the_book_allows():
    assert_figures(check("60 19/57 110", speed=300), {"most_free_centre_mm": 80 * 19.05})


def test_slack_and_sag_at_fixed_centres():
    design = check("40 20/20 100", speed=300, centre=505, fixed_centres=True)
    slack = 100 * 12.7 - (2 * 505 + 20 * 12.7)
    assert_figures(design, {"centre_mm": 505, "slack_mm": slack, "sag_mm": sqrt(0.5 * 505 * slack)})


def test_four_strands_are_scaled_from_the_triplex():
    expected = {"width_mm": 45.1 + 2.1 + 14.38, "tensile_kn": 55.6, "mass_kg_m": 2.4}
    assert_figures(check("40-4 19/57 100", speed=300), expected)


def test_oiling_speeds_beyond_the_table_follow_a_power_law():
    listed = {4: 300, 5: 250, 6: 220, 8: 170, 10: 150, 12: 130, 14: 115, 16: 100}
    slope, _ = linear_regression(list(map(log, listed)), list(map(log, listed.values())))
    assert check("25 19/19 100", speed=100).figures["drip_to_m_s"] == pytest.approx(
        1.524 / 2**slope
    )


def test_a_v_belt():
    design = check("SPA 140/400 2500 3", speed=1450, power=11, service_factor=1.2)
    c, v = design.centre_mm, pi * 0.14 * 1450 / 60
    beta = asin(130 / c)
    assert 2 * c * cos(beta) + pi * 270 + 260 * beta == pytest.approx(2500, abs=1e-6)
    wrap, pull, x = pi - 2 * beta, 13_200 / v, 203
    basic = x * (0.0734178 - 3.50084 / 140 - 1.66205e-08 * x * x - 0.00880108 * 2.307496)
    rated = 3 * (basic + 0.3746 * 1.45) * 0.99 * 1.00
    tight = pull * exp(0.5123 * wrap) / (exp(0.5123 * wrap) - 1)
    static = 500 * 1.03 * 13.2 / (0.99 * 3 * v) + 0.12 * v * v
    masses = 0.73 * 3**0.66 * (1.4**1.55 + 4**1.55)
    expected = {
        "wrap_deg": degrees(wrap),
        "rated_power_kw": rated,
        "capacity_kw": rated / 1.2,
        "width_mm": 50,
        "driver_outside_mm": 145.6,
        "driven_outside_mm": 405.6,
        "driver_max_bore_mm": 60,  # Optibelt's bushes 2517 and 3020
        "driven_max_bore_mm": 75,
        "slipping_rpm": 0.97 * 507.5,
        "tight_side_n": tight + 0.369 * v * v,
        "shaft_load_n": hypot((2 * tight - pull) * cos(beta), pull * sin(beta)),
        "static_tension_n": static,
        "span_hz": sqrt(static / 0.123) / (2e-3 * c * cos(beta)),
        "mass_kg": masses + 0.369 * 2.5,
        "cost": 1.12 * (3 * (0.91 + 9.94 * 2.5) + 30 + 3 * 10 + 14 * masses),
    }
    assert_figures(design, expected)
    assert 13.2 / rated < 0.8
    assert (design.life_h, design.life_bound) == (
        pytest.approx(25_000 * 10 ** (0.2 / 0.3911), rel=1e-4),
        "over",
    )


def test_a_v_pulley_past_the_table_is_rated_as_the_largest_at_the_same_belt_speed():
    large, largest = check("A 360/360 3000", speed=700), check("A 180/180 3000", speed=1400)
    assert large.figures["basic_kw"] == pytest.approx(largest.figures["basic_kw"])


@pytest.mark.parametrize(
    ("words", "rpm"), [("SPZ 100/100 1600", 100), ("Z 63/63 900", 200), ("8M 30/30 1200", 10)]
)
def test_below_its_table_a_belt_keeps_the_torque_of_the_slowest_speed(words, rpm):
    slowest, slower = (check(words, speed=speed).rated_power_kw for speed in (rpm, rpm / 4))
    assert slower == pytest.approx(slowest / 4)
    assert slowest > 0


def test_a_short_v_belt_life_by_shigley():
    design = check("A 3.2/6.4in 40in 1", speed=1750, power="2 hp", service_factor=1)
    fpm, wrap = pi * 3.2 * 1750 / 12, radians(design.figures["wrap_deg"])
    f1 = 0.561 * (fpm / 1000) ** 2 + 66_000 / fpm / (1 - exp(-0.5123 * wrap))
    passes = 1 / sum(((f1 + 220 / d) / 674) ** 11.089 for d in (3.2, 6.4))
    assert design.life_h == pytest.approx(passes * 40 / (720 * fpm), rel=1e-4)
    assert design.figures["life_limit"] == "bending fatigue"


def test_a_crossed_leather_belt():
    design = check(
        "leather-13 200/400 4000 100", speed=1000, power=2, service_factor=1, crossed=True
    )
    c, v = design.centre_mm, pi * 200 / 60
    wrap = pi + 2 * asin(300 / c)
    assert sqrt(4 * c * c - 600**2) + 300 * wrap == pytest.approx(4000, abs=1e-6)
    speed_factor = 0.98 - 0.035 * (v / 0.00508 - 2000) / 1000
    tight = 100 / 25.4 * 33 * 0.6 * speed_factor * 4.4482216
    kg_m = 12 * 0.045 * (100 / 25.4) * 13 / 64 * 1.4881639
    initial = tight - 1000 / v - kg_m * v * v
    masses = 0.856 * 5**0.92 * (2**1.52 + 4**1.52)
    expected = {
        "wrap_deg": degrees(wrap),
        "tight_side_n": tight,
        "rated_power_kw": (tight - kg_m * v * v) * (1 - exp(-0.4 * wrap)) * v / 1000,
        "advised_force_ratio": 3 ** (wrap / pi),
        "static_shaft_load_n": 2 * initial * sin(wrap / 2),
        "width_mm": 125,
        "driver_crown_mm": 1.2,
        "driven_crown_mm": 1.3,
        "take_up_mm": 120,
        "least_free_centre_mm": 2000,
        "most_free_centre_mm": 4000,
        "size_mm": c + 300,
        "cost": 15 + 120 * kg_m * 4 + 40 + 14 * masses,
    }
    assert_figures(design, expected)


def test_a_round_belt_takes_its_tension_for_the_whole_belt():
    design = check("round-13 125/125 1500", speed=1000, power=0.2)
    v, kg_m = pi * 125 / 60, 0.045 * 27_679.9 * pi / 4 * 0.0127**2
    rated = (33 * 4.4482216 - kg_m * v * v) * (1 - exp(-0.7 * pi)) * v / 1000
    assert_figures(design, {"rated_power_kw": rated, "width_mm": 25.4}, rel=1e-5)
    assert (
        15 + 1.5 * 13.2 < design.figures["loop_cost"] < 15 + 1.5 * 18.6
    )  # listed for 12 and 15 mm


def test_a_curvilinear_timing_belt():
    design = check("8M 36/72 1600 50", speed=2850, power=5)
    masses = 0.856 * (58 / 25) ** 0.92 * ((2.88 / pi) ** 1.52 + (5.76 / pi) ** 1.52)
    expected = {
        "rated_power_kw": 9.67 * 2.73 * 1.1,
        "belt_teeth": 200,
        "width_mm": 58,
        "take_up_mm": 0.004 * design.centre_mm,
        "cost": 12.11 + 40.36 * 1.6 + 2 * 79.2 + 27.2 * masses,
    }
    assert_figures(design, expected, rel=2e-3)


def test_a_double_pitch_chain_is_sized_by_its_working_load():
    design = check("A2060 20/40 100", speed=50, power=1, service_factor=1)
    v = 38.1 * 20 * 50 / 60e3
    assert design.rated_power_kw == pytest.approx((31_800 / 6 - 1.05 * v * v) * v / 1000)
    assert "working load" in design.rating_basis
    assert design.life_h is None


def test_a_silent_chain_from_a_makers_table():
    design = check("SC408 26/52 120", speed=1250, power=10, catalogue=EXAMPLES / "catalogue.csv")
    v = 12.7 * 26 * 1250 / 60e3
    expected = {
        "rated_power_kw": (5 + 15 + 7 + 20) / 4 / 25 * 50.8,  # midway in teeth and in speed
        "driver_outside_mm": 12.7 * (8.235740 + 0.08),
        "driven_outside_mm": 12.7 * (16.531971 + 0.08),
        "useful_pull_n": 10_000 / v,
        "driver_torque_nm": 9549.3 * 10 / 1250,
        "drip_to_m_s": 5,
        "bath_to_m_s": 10,
    }
    assert_figures(design, expected, rel=1e-5)


def test_a_v_belt_is_ordered_by_the_number_that_it_is_sold_under():
    assert "B72," in check("B 140/280 1869 2", speed=1450).order["Belts"]
    assert "SPZ 1250," in check("SPZ 100/200 1250 2", speed=1450).order["Belts"]


def test_a_timing_belt_of_no_whole_teeth_is_told_the_nearest():
    message = finding(check("8M 30/60 1203 20", speed=300), "whole-teeth").message
    assert "150 teeth are 1200 mm" in message
