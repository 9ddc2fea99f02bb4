"""Every figure of a sample drive of each kind of belt, worked from the texts and the tables."""

from math import asin, cos, degrees, exp, floor, hypot, log, log10, pi, radians, sin, sqrt, tan

import pytest

import expert
from expert import Variator
from knowledge.belt.handbook import handbook_kw
from knowledge.variator import sections
from knowledge.variator.rules import fitting_sections
from tests.by_hand import HP
from tests.helpers import check, finding

LBF, FPM = 4.4482216, 0.00508


def assert_figures(design, expected):
    assert {name: design.figures.get(name) for name in expected} == pytest.approx(expected)


def loop_mm(d1, d2, centre):
    beta = asin((d2 - d1) / 2 / centre)
    return 2 * centre * cos(beta) + pi * (d1 + d2) / 2 + beta * (d2 - d1)


def open_belt(d1, d2, length, rpm):
    """The geometry of a reduction, with the centres found by halving."""
    low, high = d2 / 2, length
    while high - low > 1e-9:
        c = (low + high) / 2
        low, high = (c, high) if loop_mm(d1, d2, c) < length else (low, c)
    beta, b = asin((d2 - d1) / 2 / c), 4 * length - 2 * pi * (d1 + d2)
    return {
        "centre_mm": c,
        "rough_centre_mm": (b + sqrt(b * b - 32 * (d2 - d1) ** 2)) / 16,
        "span_angle_deg": degrees(beta),
        "wrap_deg": degrees(pi - 2 * beta),
        "large_wrap_deg": degrees(pi + 2 * beta),
        "span_mm": c * cos(beta),
        "length_m": length / 1000,
        "speed_m_s": pi * d1 / 1000 * rpm / 60,
        "output_rpm": rpm * d1 / d2,
        "ratio": d2 / d1,
    }


def stresses(tight, slack, spin, area, height, d1, d2):
    return {
        "tight_side_n": tight,
        "slack_side_n": slack,
        "centrifugal_n": spin,
        "force_ratio": (tight - spin) / (slack - spin),
        "area_mm2": area,
        "initial_stress_mpa": (tight + slack) / 2 / area,
        "useful_stress_mpa": (tight - slack) / area,
        "centrifugal_stress_mpa": spin / area,
        "tight_stress_mpa": tight / area,
        "small_bending_pct": 100 * height / d1,
        "large_bending_pct": 100 * height / d2,
    }


def pulleys_kg(face, *diameters):
    return sum(0.856 * (d / 100) ** 1.52 * (face / 25) ** 0.92 for d in diameters)


def test_a_classical_v_belt():
    duty = {"speed": 1450, "power": 5, "service_factor": 1.2, "design_factor": 1.1, "peak": 2}
    design = check("B 140/355 1950 3", **duty, centre=580)
    known = open_belt(140, 355, 1950, 1450)
    c, v, wrap = known["centre_mm"], known["speed_m_s"], radians(known["wrap_deg"])
    basic = 203 * (0.0503273 - 2.65979 / 140 - 1.81562e-8 * 203**2 - 0.0072264 * log10(203))
    wrap_factor = 0.96 - 0.2 * (215 / c - 0.3)
    each = (basic + 0.3167 * 1.45) * wrap_factor * 0.97
    pull, spin = 6600 / v, 3 * 0.19 * v * v
    slack = pull / (exp(0.5123 * wrap) - 1)
    static = 500 * (2.02 - 0.99) * 6.6 / (0.99 * 3 * v) + 0.2 * v * v
    at_rest = 3 * static * sqrt(2 - 2 * cos(wrap))
    running = hypot((2 * slack + pull) * sin(wrap / 2), pull * cos(wrap / 2))
    area = 3 * 11 * (17 + 17 - 2 * 11 * tan(radians(20))) / 2
    known |= stresses(slack + pull + spin, slack + spin, spin, area, 11, 140, 355)
    known |= {
        "ideal_length_mm": loop_mm(140, 355, 580),
        "least_free_centre_mm": 0.7 * 495,
        "most_free_centre_mm": 2 * 495,
        "driver_room_mm": 140 - 22,
        "width_mm": 2 * 19 + 25,
        "size_mm": c + 495 / 2 + 7,
        "rated_power_kw": 3 * each,
        "belts_needed": 6.6 / each,
        "capacity_kw": 3 * each / 1.32,
        "slowest_m_s": pi * 0.14 * 200 / 60,
        "flex_hz": 2 * v / 1.95,
        "peak_kw": 10,
        "advised_force_ratio": 5 ** (wrap / pi),
        "shaft_load_n": running,
        "static_shaft_load_n": at_rest,
        "overhung_n": max(running, at_rest),
        "new_tension_n": 1.3 * static,
        "deflection_mm": known["span_mm"] / 64,
        "deflection_force_n": 4 * static / 64,
        "new_deflection_force_n": 1.3 * 4 * static / 64,
        "fitting_mm": 20,
        "take_up_mm": 25,
    }
    assert_figures(design, known)


def test_a_v_belt_by_shigleys_table():
    design = check("B 6.2/6.2in 91.8in 2", speed=2500 * 12 / (pi * 6.2), belt_rating="shigley")
    expected = {
        "rated_power_kw": 2 * (3.09 + 3.94) / 2 * HP,
        "centrifugal_n": 2 * 0.965 * 2.5**2 * LBF,
        "least_pulley_mm": 5.4 * 25.4,
        "slowest_m_s": 1000 * FPM,
        "top_speed_m_s": 5000 * FPM,
        "largest_rated_mm": 7 * 25.4,
    }
    assert_figures(design, expected)


def test_slip_that_is_stated_counts_in_the_speed():
    assert_figures(check("SPZ 100/200 1250 2", speed=1000, slip=2), {"output_rpm": 490})


def test_a_z_belt_is_priced_by_its_mass_against_an_a_belt():
    assert_figures(
        check("Z 80/160 1000 2", speed=1000), {"loop_cost": 2 * (2.18 + 4.41) * 64 / 109}
    )


@pytest.mark.parametrize(
    ("section", "least_mm"),
    [("SPZ", 4.4 * 25.4 - 2 * 2), ("SPB", 4.4 * 25.4 - 2 * 3.5), ("B", 4.6 * 25.4)],
)
def test_nemas_least_sheave_is_over_both_rims_for_a_narrow_belt(section, least_mm):
    design = check(f"{section} 140/280 2000 3", motor="256T", speed=1750, power="20 hp")
    assert finding(design, "motor-sheave").limit == pytest.approx(least_mm)


@pytest.mark.parametrize(
    ("duty", "factor"),
    [
        ({"load": "uniform", "hours": 5}, 1),
        ({"load": "uniform", "hours": 5.5}, 1.1),
        ({"load": "moderate", "hours": 10}, 1.3),
        ({"load": "moderate", "hours": 10.5}, 1.4),
        ({"load": "heavy"}, 1.4),
        ({"load": "reversing", "driver": "small-engine", "hours": 24}, 1.8),
        ({"machine": "fan", "power": "9.9 hp"}, 1.1),
        ({"machine": "fan", "power": "10.1 hp"}, 1.2),
    ],
)
def test_the_service_factor_of_a_v_belt(duty, factor):
    assert check("SPZ 100/200 1250 2", speed=1450, **duty).service_factor == factor


def test_the_rma_equation():
    x = 3 * 1.75  # inches, by thousands of rpm
    hp = 0.4666 * x**0.91 - 0.7231 * 1.75 - 0.0002286 * x**3
    assert handbook_kw(0.4666, 0.7231, 0.0002286, 76.2, 1750) == pytest.approx(hp * HP)


def test_a_ribbed_belt_runs_on_its_pitch_line():
    design = check("PJ 80/160 1200 8", speed=2000, power=1, service_factor=1, slip=1)
    known, v = open_belt(80, 160, 1200, 2000), pi * 0.0824 * 2000 / 60
    belt = 8 * (1.21 + 1.27 * 1.2)
    known |= {
        "speed_m_s": v,
        "output_rpm": 2000 * 0.99 * 82.4 / 162.4,
        "rated_diameter_mm": 82.4,
        "wrap_factor": 0.99 - 0.2 * (80 / known["centre_mm"] - 0.1),
        "tight_side_n": 1000 / v / (1 - exp(-0.5123 * radians(known["wrap_deg"]))) + 0.072 * v * v,
        "width_mm": 23.4,
        "driver_max_bore_mm": 42,  # SATI's bushes 1610 and 2012
        "driven_max_bore_mm": 50,
        "cost": belt + 40 + 14 * pulleys_kg(23.4, 80, 160),
    }
    assert_figures(design, known)


def test_an_open_flat_belt():
    design = check("polyamide-A3 250/500 5000 50", speed=1000, power=4, service_factor=1.25)
    known = open_belt(250, 500, 5000, 1000)
    c, v, wrap = known["centre_mm"], known["speed_m_s"], radians(known["wrap_deg"])
    kg_m = 0.042 * 27_679.905 * 0.05 * 0.003302
    tight, spin = 100 * LBF * 50 / 25.4 * 0.87, kg_m * v * v
    slack = tight - 5000 / v
    initial = (tight + slack) / 2 - spin
    known |= stresses(tight, slack, spin, 50 * 3.302, 3.302, 250, 500)
    known |= {
        "friction_needed": log((tight - spin) / (slack - spin)) / wrap,
        "initial_tension_n": initial,
        "dip_mm": 1000 * (c / 1000) ** 2 * kg_m * 9.80665 / (8 * initial),
        "breadth": 0.2,
        "least_pulley_mm": 4.5 * 25.4,
        "top_speed_m_s": 6000 * FPM,
        "least_free_centre_mm": 1500,
        "section_mm": 3.302,
        "mass_kg": 5 * kg_m + pulleys_kg(70, 250, 500),
    }
    assert_figures(design, known)


def test_a_crossed_belt_needs_room_to_turn_over():
    design = check("polyamide-A3 250/500 5000 50", speed=1000, crossed=True)
    assert_figures(design, {"twist_mm": 1000, "sharpest_twist_mm": 500, "offset_mm": 375})


def test_urethane_belts():
    per_mm2 = 13.2 / 144 + (18.6 / 225 - 13.2 / 144) * (12.7**2 - 144) / 81
    expected = {
        "area_mm2": pi * 6.35**2,
        "least_pulley_mm": 8 * 12.7,
        "loop_cost": 15 + 1.5 * per_mm2 * 12.7**2,
    }
    assert_figures(check("round-13 125/125 1500", speed=1000), expected)
    expected = {"belt_width_mm": 19.05, "tight_side_n": 9.8 * LBF}
    assert_figures(check("urethane-19 50/50 1000", speed=1000), expected)


def timing_belt(pitch, z1, z2, length, rpm, kw, kg_m):
    d1, d2 = pitch * z1 / pi, pitch * z2 / pi
    known = open_belt(d1, d2, length, rpm)
    pull = 1000 * kw / known["speed_m_s"]
    return known | {
        "driver_diameter_mm": d1,
        "driven_diameter_mm": d2,
        "driver_room_mm": d1 - pitch,
        "teeth_in_mesh": floor(z1 * known["wrap_deg"] / 360),
        "mass_kg_m": kg_m,
        "shaft_load_n": 1.1 * pull,
        "static_tension_n": 0.55 * pull,
        "span_hz": sqrt(0.55 * pull / (4 * kg_m * (known["span_mm"] / 1000) ** 2)),
    }


def test_a_trapezoidal_belt_with_five_teeth_in_mesh():
    design = check("L 12/36 762 19.1", speed=800, power=0.2, service_factor=1.5)
    share, v = 19.1 / 25.4, 12 * 0.009525 * 800 / 60
    allowed = 0.8 * share**1.14 * 244.46
    known = timing_belt(9.525, 12, 36, 762, 800, 0.2, 0.095 * share) | {
        "mesh_factor": 0.8,
        "design_pull_n": 300 / v,
        "rated_power_kw": (allowed - 0.095 * share * v * v) * v / 1000,
        "standstill_pull_n": allowed,
        "least_teeth": 12,
    }
    assert_figures(design, known)


@pytest.mark.parametrize(
    ("width", "factor", "stock", "price"),
    [
        (30, 1.58, 30, 8.97 + 23.24 * 1.6),
        (35, 1.58 + 1.15 / 4, 30, 8.97 + 23.24 * 1.6),
        (10, 0.5**1.5, 20, 6.01 + 16.43 * 1.6),
        (85, 4.74, 85, 19.8 + 67.78 * 1.6),
    ],
)
def test_a_curvilinear_belt_of_any_width(width, factor, stock, price):
    design = check(f"8M 30/60 1600 {width}", speed=1000, power=0.3)
    known = timing_belt(8, 30, 60, 1600, 1000, 0.3, 0.0058 * width) | {
        "rated_power_kw": 2.64 * factor * 1.1,
        "standstill_pull_n": 29 / (30 * 0.008 * 10 / 60) * factor,  # 29 W at 10 rpm
        "loop_cost": price * width / stock,
    }
    assert_figures(design, known)


def test_a_timing_pulley_past_the_table_is_rated_as_the_largest_at_the_same_belt_speed():
    assert_figures(check("8M 160/160 2400 20", speed=500), {"table_kw": 8.74})  # 80 at 1000 rpm


@pytest.mark.parametrize(
    ("teeth", "rpm", "running_n", "still_n"),
    [
        (20, 1000, 30.7 * 9 * 2.5, 50.5 * 9 * 2.5),
        (30, 1000, 30.7 * 12 * 2.5, 50.5 * 12 * 2.5),  # no more than 12 teeth count
    ],
)
def test_a_polyurethane_belt(teeth, rpm, running_n, still_n):
    design = check(f"T10 {teeth}/40 1000 25", speed=rpm, power=1)
    known = timing_belt(10, teeth, 40, 1000, rpm, 1, 0.12) | {
        "rated_power_kw": running_n * teeth * 0.01 * rpm / 60 / 1000,
        "allowable_tension_n": 2000,
        "standstill_pull_n": still_n,
        "start_nm": still_n * teeth * 0.01 / (2 * pi),
        "usual_start_nm": 2.5 * 1000 / (2 * pi * rpm / 60),
    }
    assert_figures(design, known)


def test_a_gt_belt_has_only_a_ceiling():
    design = check("3GT 20/40 300 9", speed=1000, power=0.05)
    assert_figures(design, dict.fromkeys(("ceiling_n", "standstill_pull_n"), 507 * 9 / 25.4))
    assert design.rated_power_kw is None


@pytest.mark.parametrize(
    ("teeth", "load", "factor"),
    [
        (100, "uniform", 1.6),
        (100, "heavy", 1.9),
        (100, "reversing", 2),
        *((124, "moderate", 1.7), (125, "moderate", 1.8)),
        *((174, "moderate", 1.8), (175, "moderate", 1.9)),
        *((249, "moderate", 1.9), (250, "moderate", 2)),
    ],
)
def test_the_service_factor_of_a_timing_belt(teeth, load, factor):
    assert check(f"5M {teeth}/100 2000 15", speed=100, load=load).service_factor == factor


@pytest.mark.parametrize(("drums", "ratio"), [(False, 5), (True, 3)], ids=["V-belt", "flat belt"])
def test_a_variator_grips_as_its_kind_of_belt_does(drums, ratio):
    pulleys = {"driver_pulley": "100..180", "driven_pulley": "100..180"}
    given = Variator(**pulleys, centre=500, speed=1200, power=2, cone_drums=drums)
    positions = expert.variator(given).positions
    assert [at.driver_diameter_mm for at in positions] == pytest.approx([100, 120, 140, 160, 180])
    for at in positions:
        wrap = pi - 2 * asin(abs(at.driver_diameter_mm - at.driven_diameter_mm) / 1000)
        pull = 2000 / (pi * at.driver_diameter_mm / 1000 * 20)
        assert at.tight_side_n - at.slack_side_n == pytest.approx(pull)
        assert at.tight_side_n / at.slack_side_n == pytest.approx(ratio ** (wrap / pi))


def test_with_one_variable_pulley_the_centres_move_and_the_belt_stays():
    given = Variator(driver_pulley="100..180", driven_pulley=250, centre=500, speed=1200)
    for at in expert.variator(given).positions:
        assert loop_mm(at.driver_diameter_mm, 250, at.centre_mm) == pytest.approx(
            loop_mm(100, 250, 500)
        )


def test_the_room_that_a_variator_belt_needs():
    assert sections.bottom_width_mm("32/10") == pytest.approx(32 - 20 * tan(radians(14)))
    assert "32/10" in fitting_sections(40, 128)  # the cones part by 31.9 mm
    assert "32/10" not in fitting_sections(39, 128) + fitting_sections(40, 129)
