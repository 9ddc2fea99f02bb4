"""Where a table, a list of stock or a tolerance ends, and what holds on each side."""

import pytest

from expert import Duty, InputError
from expert.inputs.names import printed
from knowledge.multi_shaft.route import Station, route
from tests.by_hand import HP
from tests.helpers import check, finding


@pytest.mark.parametrize(
    ("words", "inside", "outside"),
    [
        ("60 19/57 110", 3000, 3001),
        ("SPZ 63/63 1250", 8400, 8401),
        ("SPZ 200/200 2000", 4010, 4011),  # 42 m/s
        ("B 140/140 2000", 3600, 3601),
        ("L 20/20 762 25.4", 4800, 4801),
        ("H 40/40 1270 76.2", 4133, 4134),  # 35 m/s
        ("T10 20/20 1000 25", 10_000, 10_001),
        ("polyamide-A3 250/250 5000 50", 2328, 2329),  # 6000 ft/min
    ],
)
def test_past_its_top_speed_a_drive_has_no_rating(words, inside, outside):
    assert check(words, speed=inside).rated_power_kw > 0
    assert check(words, speed=outside).rated_power_kw is None


@pytest.mark.parametrize(
    ("words", "rpm", "expected"),
    [
        ("L 20/20 762 25.4", 1200, {"least_teeth": 12}),  # a band holds up to its end
        ("L 20/20 762 25.4", 1200.01, {"least_teeth": 14}),
        ("T10 20/20 1000 25", 0.5, {"least_teeth": 12}),
        ("2GT 20/20 200 6", 0.5, {"least_teeth": 14}),
        ("8M 30/30 1200 20", 100, {"length_factor": 1, "top_rpm": 3000}),
        ("8M 30/30 1208 20", 100, {"length_factor": 1.1}),
        ("L 20/20 762 25.4", 100, {"length_factor": 1}),
        ("SPZ 100/100 1000", 100, {"take_up_mm": 15, "addon_kw": 0, "least_pulley_mm": 63}),
        ("SPZ 100/100 1001", 100, {"take_up_mm": 20}),
        ("SPZ 100/157 1250", 1000, {"addon_kw": 0.1313}),
        ("SPZ 100/157.6 1250", 1000, {"addon_kw": 0.1611}),  # 1.58, to two places
        ("B 140/140 2000", 100, {"least_pulley_mm": 125, "top_speed_m_s": 30}),
        ("4L 80/160 1000", 100, {"addon_kw": 0, "length_factor": 1, "slowest_m_s": 0}),
        ("3V 100/200 1270", 100, {"driver_outside_mm": 100 + 0.05 * 25.4}),
        ("PH 80/160 1200 8", 100, {"output_rpm": 50}),
        ("polyamide-F1 150/151 3000 100", 100, {"driver_crown_mm": 0.8, "driven_crown_mm": 1.2}),
        ("polyamide-F1 150/151 3000 112", 100, {"driver_crown_mm": 1, "driven_crown_mm": 1.3}),
        ("60 19/57 111", 100, {"safety_needed": 9}),
        ("60 19/57 110", 1600, {"allowable_pressure_mpa": 15}),
        ("60 19/57 110", 1601, {"allowable_pressure_mpa": None}),
    ],
)
def test_a_figure_at_the_end_of_its_band(words, rpm, expected):
    figures = check(words, speed=rpm).figures
    assert {name: figures.get(name) for name in expected} == pytest.approx(expected)


@pytest.mark.parametrize(
    ("rule", "inside", "outside"),
    [
        ("stock-length", "SPZ 100/200 1250.58", "SPZ 100/200 1250.62"),
        ("whole-teeth", "8M 30/60 1200.58 20", "8M 30/60 1200.62 20"),
        ("stock-width", "8M 30/60 1200 20.105", "8M 30/60 1200 20.115"),
        ("stock-pulleys", "SPZ 100.0550/200 1250", "SPZ 100.0650/200 1250"),
        ("stock-pulleys", "PJ 56/112 1200 8", "PJ 315/112 1600 8"),
        ("stock-pulleys", "PJ 315/112 1600 12", "PJ 355/112 1600 12"),
        ("stock-pulleys", "PJ 315/112 1600 20", "PJ 355/112 1600 20"),
    ],
)
def test_what_counts_as_stock(rule, inside, outside):
    found = [finding(check(words, speed=100), rule).status for words in (inside, outside)]
    assert [status == "pass" for status in found] == [True, False]


def test_twice_past_its_rating_a_drive_gets_no_tension():
    def tension(kw):  # Optibelt rates it at 2.64 kW
        design = check("8M 30/30 1200 20", speed=1000, power=kw, service_factor=1)
        return design.figures.get("static_tension_n")

    assert (tension(5.2), tension(5.3)) == (pytest.approx(0.55 * 5200 / 4), None)


@pytest.mark.parametrize(
    ("words", "inches"),
    [
        ("3L AK25/AK25 1000", 1.96),
        ("AX AK25/AK25 1000", 2.3),
        ("3V 2-3V330/2-3V330 1270 2", 3.35 - 0.05),
        ("B 2B64/2B64 2000 2", 6.4),
        ("A 2B64/2B64 2000 2", 6.4 - 0.4),
    ],
)
def test_an_american_sheave_has_a_datum_diameter_for_each_belt(words, inches):
    assert check(words, speed=100).driver_diameter_mm == pytest.approx(inches * 25.4)


def test_a_chain_that_galls_under_any_load_has_no_rating():
    # Heating takes 336 hp, of the 218 hp that 60 teeth of No. 60 have.
    design = check("60 60/60 160", speed=1875)
    assert (design.figures["galling_limit_kw"], design.rated_power_kw) == (0, None)


def test_a_makers_table_rates_a_double_pitch_chain_at_any_speed_that_it_lists(tmp_path):
    path = tmp_path / "ratings.csv"
    path.write_text("chain,basis_teeth,speed_rpm,power_kw\nA2060,20,100,1\nA2060,20,200,2\n")
    design = check("A2060 20/40 100", speed=150, catalogue=path)
    assert (design.rated_power_kw, finding(design, "slow-drive")) == (pytest.approx(1.5), None)


def test_shigleys_belts_are_longer_than_their_number_by_table_17_11():
    assert printed("B90", "shigley").length_mm == pytest.approx(91.8 * 25.4, abs=0.05)


def test_a_chain_of_the_users_is_held_to_its_share_of_the_ansi_strength(tmp_path):
    path = tmp_path / "chains.csv"
    path.write_text(
        "chain,strands,pitch_mm,tensile_kn,roller_mm,inner_width_mm,width_mm,mass_kg_m\n"
        f"OWN,2,19.05,{0.8 * 2 * 31.3},11.91,12.57,50,3\n"
    )
    figures = check("OWN-2 19/57 110", speed=300, catalogue=path).figures
    plates = HP * 0.004 * 19**1.08 * 300**0.9 * 0.75 ** (3 - 0.07 * 0.75)
    rollers = HP * 17_000 * (19 / 300) ** 1.5 * 0.75**0.8
    galling = HP * (6.45 * 0.75**2 * 19 - 5700**3 * 0.75**5 * (2 + 0.03226 * 19) / 3.96e12)
    found = [figures[name] for name in ("rated_power_kw", "fatigue_limit_kw", "binding_galling_kw")]
    assert found == pytest.approx([0.8 * 1.7 * plates, 0.8 * 1.7 * rollers, 0.8 * galling])


def test_a_sprocket_that_nobody_lists_borrows_the_hub_of_the_nearest_b_chain():
    # 57 teeth of 12B take 55 mm; 60H has the same pitch.
    design = check("60H 19/57 110", speed=100)
    assert [design.figures[f"{each}_max_bore_mm"] for each in ("driver", "driven")] == [53, 55]


def test_an_idler_moves_into_the_chain_and_a_sprocket_to_the_nearest_even_count():
    driver = Station(0, 20, True, 0)
    for centre, links in ((40.4, 100), (40.6, 102)):
        found = route([driver, Station(12.7 * centre, 20, True, 1)], 12.7, [87.8] * 2)
        assert (found.links, found.circles[1].centre) == pytest.approx((links, 6.35 * (links - 20)))


@pytest.mark.parametrize("ending", ["1", " 1/2"])
def test_a_figure_may_be_eighty_characters_long(ending):
    assert Duty(power=ending.rjust(80, "0")).power_kw in (1, 0.5)
    with pytest.raises(InputError):
        Duty(power=ending.rjust(81, "0"))
