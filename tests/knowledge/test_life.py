"""Life and efficiency, against the sources' figures and hand calculations."""

import re
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from expert import Duty, Options
from expert.consultation import Setup
from tests import by_hand
from tests.helpers import check, finding, flat, recommend, run

CHAIN, SPB = "60 19/57 110", "SPB 200/400 3550"  # the belt is of its base length
OILINGS = ("none", "manual", "drip", "bath", "forced")


def chain(speed, power=0.2, **duty):
    return check(CHAIN, speed=speed, power=power, book="practice", **duty)


def belts(share, count=4, words=SPB, **duty):
    rated = check(f"{words} {count}", speed=1450, **duty).rated_power_kw
    return check(f"{words} {count}", speed=1450, power=share * rated, service_factor=1, **duty)


def test_the_second_method_on_a_no_60_chain():
    duty = {"speed": 500, "power": 7.5, "load": "uniform", "lubrication": "drip"}
    design = check("60 21/63 124", **duty, book="practice")
    at_40_pitches = design.figures["second_life_h"] * (40 * 19.05 / design.centre_mm) ** (1 / 3)
    assert design.figures["wearing_pressure_mpa"] == pytest.approx(21.22, abs=0.005)
    assert at_40_pitches == pytest.approx(9290, abs=5)
    assert design.life_range_h[0] == design.figures["second_life_h"]


@pytest.mark.parametrize(
    ("change", "shorter"),
    [
        ({"load": "moderate"}, 1.4),
        ({"load": "heavy"}, 1.8),
        ({"incline": 61}, 1.25),
        ({"fixed_centres": True}, 1.25),
        ({"service_factor": 2}, 1),
        ({"wear_limit": 1}, 3),
    ],
)
def test_the_second_methods_factors(change, shorter):
    plain, changed = (chain(300, **{"load": "uniform"} | duty) for duty in ({}, change))
    assert plain.figures["second_life_h"] == pytest.approx(
        shorter * changed.figures["second_life_h"]
    )


@pytest.mark.parametrize(("strands", "factor"), [(2, 1.15), (3, 1.25), (4, 1.5)])
def test_strands_share_the_pull_unevenly(strands, factor):
    design = check(f"60-{strands} 21/63 124", speed=500, power=7.5)
    expected = 21.22 * factor / strands
    assert design.figures["wearing_pressure_mpa"] == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("environment", ["clean", "dusty", "wet"])
@pytest.mark.parametrize("gets", OILINGS)
@pytest.mark.parametrize(
    ("rpm", "needs"),
    [(50, "manual"), (100, "drip"), (300, "bath"), (900, "bath"), (1600, "forced")],
)
def test_wear_in_every_cell_of_the_table(rpm, needs, gets, environment):
    clean = dict(zip(OILINGS, (6, 1.5, 1, 0.8, 0.8), strict=True))
    dusty = clean | {"manual": 3 if rpm > 663 else 1.8, "drip": 1.3}  # 4 m/s
    r = clean[needs] / (clean if environment == "clean" else dusty)[gets]
    is_starved = OILINGS.index(gets) < OILINGS.index(needs)
    rated = chain(rpm)
    design = chain(rpm, lubrication=gets, environment=environment)
    assert rated.lubrication == needs
    assert design.figures["wear_life_h"] == pytest.approx(
        rated.figures["wear_life_h"] * (r**3 if is_starved else r)
    )
    if is_starved:
        top = min(r * rated.figures["wear_life_h"], rated.figures["fatigue_life_h"], 100_000)
        assert design.life_range_h[1] == pytest.approx(top)


def test_a_casing_keeps_the_clean_life_and_the_answer_says_so():
    clean, cased = (chain(100, 1.2, environment=each) for each in ("clean", "dusty"))
    opened = chain(100, 1.2, environment="dusty", lubrication="drip")
    assert cased.life_h == clean.life_h == pytest.approx(1.3 * opened.life_h)
    assert cased.figures["open_life_h"] == pytest.approx(opened.life_h)
    assert "to keep the dirt out" in cased.order["Oiling"]
    assert "without the casing" in cased.order["Life"]
    assert "casing" not in clean.order["Life"] + opened.order["Life"] + opened.order["Oiling"]


@pytest.mark.parametrize(("gets", "better"), [("manual", "drip"), ("drip", "bath")])
def test_what_better_oiling_would_add_is_what_a_check_gives(gets, better):
    design = chain(100, 1.2, lubrication=gets)
    assert design.figures["better_life_h"] == pytest.approx(
        chain(100, 1.2, lubrication=better).life_h
    )
    assert f"with {better} oiling" in design.order["Life"]


@pytest.mark.parametrize(
    ("teeth", "limit", "share"), [(57, 1.5, 0.5), (57, 1, 1 / 3), (100, 2.5, 1)]
)
def test_life_is_in_proportion_to_the_wear_limit_up_to_what_the_teeth_allow(teeth, limit, share):
    usual, stated = (
        check(f"60 19/{teeth} 160", speed=300, power=3, wear_limit=each) for each in (None, limit)
    )
    assert stated.life_h == pytest.approx(share * usual.life_h)
    assert f"wear to {min(limit, 200 / teeth):g} %" in stated.order["Life"]


@pytest.mark.parametrize("teeth", ["", "--teeth 19/57"])
def test_diagnose_holds_a_chain_to_the_wear_limit(teeth):
    line = f"diagnose --size 60 {teeth} --measured 385.6mm --over-links 20"  # 1.2 % longer
    worn = ["Replace it" in flat(run(line, *more).stdout) for more in ([], ["--wear-limit=1"])]
    assert worn == [False, True]


def test_an_spb_belt_at_four_fifths_of_its_rating():
    design = belts(0.8)
    assert (design.life_h, design.life_bound) == (pytest.approx(86_700, abs=50), None)
    assert design.life_range_h == (design.figures["shigley_life_h"], design.life_h)


@pytest.mark.parametrize("words", [SPB, "SPZ 100/200 1600", "XPA 140/280 2500", "B 160/320 2240"])
def test_nine_belts_for_ten_lose_near_half_their_life(words):
    ten, nine = (
        belts(share, count, words, belt_rating="optibelt") for share, count in ((0.9, 10), (1, 9))
    )
    assert nine.life_h == pytest.approx(25_000)
    assert 0.35 < 1 - nine.life_h / ten.life_h < 0.5


@pytest.mark.parametrize(("celsius", "left"), [(-20, 1), (43, 1), (53, 0.5**0.5), (63, 0.5)])
@pytest.mark.parametrize("words", [SPB, "A 90/180 1030"])
def test_heat_halves_a_belts_life_for_each_20_degrees(words, celsius, left):
    design = belts(1, 1, words, temperature=celsius)
    assert design.life_h == pytest.approx(left * belts(1, 1, words).life_h)
    assert ("heat" in design.order["Life"]) == (left < 1)


@pytest.mark.parametrize(("share", "edge", "bound"), [(0.5, 0.8, "over"), (1.5, 1.2, "under")])
def test_past_its_range_the_scaling_gives_only_a_bound(share, edge, bound):
    design = belts(share)
    assert (design.life_h, design.life_bound) == (pytest.approx(belts(edge).life_h), bound)
    assert belts(edge).life_bound is None
    assert design.order["Life"].startswith(bound)


def test_a_life_that_is_over_its_figure_is_given_no_top():
    assert " to " not in belts(0.7).order["Life"]
    assert "by another method" in belts(0.7).order["Life"]


@pytest.mark.parametrize("basis", ["generic", "optibelt", "shigley"])
def test_every_v_section_has_a_life_on_every_basis(basis):
    duty = Duty(power=1, speed=700, ratio=1)
    problem = Setup.of(Options(type="v-belt", belt_rating=basis)).problem(duty)
    stock = problem.families[0].catalogue(problem.given)
    least = {}
    for size, row in enumerate(stock.rows):
        least.setdefault(row["designation"], []).extend(stock.wheels.of(size)[:1])
    assert len(least) >= 5
    for name, wheels in least.items():
        wheel = round(1.8 * min(wheels))
        words = f"{name} {wheel:g}/{wheel:g} {12 * wheel:g} 1"
        duty = {"speed": 200_000 / wheel, "belt_rating": basis, "service_factor": 1}  # 10 m/s
        design = check(words, power=check(words, **duty).rated_power_kw, **duty)
        assert 100 < design.life_range_h[0] <= design.life_h <= design.life_range_h[1], name


@pytest.mark.parametrize(
    ("words", "hours"), [("Z 71/140 1082", 19_000), ("4L 100/200 1205", 3700), (SPB, 25_000)]
)
def test_what_a_rating_stands_for(words, hours):
    assert belts(1, 1, words).life_h == pytest.approx(hours)


@pytest.mark.parametrize(
    "words",
    ["8M 32/64 1200", "PJ 63/190 914", "polyamide-A3 200/400 4000", "round-13 125/250 2000"],
)
def test_a_belt_with_no_model_has_an_efficiency_and_no_life(words):
    design = check(words, speed=900, power=0.2)
    assert (design.life_h, design.life_range_h) == (None, None)
    expected = 100 - 200 / 7 * by_hand.wrapped_loss(0.2) if design.type == "timing-belt" else 98
    assert design.efficiency_pct == pytest.approx(expected)


@pytest.mark.parametrize(
    ("book", "rpm", "gets", "efficiency"),
    [
        ("standard", 300, "drip", 97),
        ("practice", 300, "bath", 98),
        ("practice", 100, "drip", 96),
        ("practice", 300, "drip", 92),
    ],
)
def test_a_chains_loss_in_a_year(book, rpm, gets, efficiency):
    duty = {"power": 1, "hours": 16, "days": 300, "energy_price": 0.25}
    design = check(CHAIN, speed=rpm, lubrication=gets, book=book, **duty)
    lost = (100 - efficiency) * 48
    assert design.efficiency_pct == efficiency
    assert (design.loss_kwh_year, design.energy_cost_year) == pytest.approx((lost, lost / 4))


def test_no_warning_calls_short_a_life_that_reads_as_the_makers():
    for power in (5.5, 5.8, 5.9, 6, 6.5):
        design = check(CHAIN, speed=300, power=power, service_factor=1)
        shown = int(design.order["Life"].split()[0].replace(",", ""))
        warning = finding(design, "joint-pressure")
        assert bool(warning and warning.status == "warn") == (shown < 15_000)


@pytest.mark.parametrize(
    "line",
    [
        "recommend --power 3 --speed 700 --ratio 2 --type any --rank life --environment dusty",
        "recommend --power 0.5 --speed 100 --ratio 2 --environment dusty --units us",
        "compare --power 3 --speed 700 --ratio 2",
        "check 60 --teeth 19/57 --links 110 --speed 600 --power 9 --lubrication none",
        "check 60 --teeth 19/57 --links 110 --speed 300 --power 3 --life 40000",
        "check A --pulleys 90/180 --length 1030 --belts 1 --speed 1450 --power 1.3",
    ],
)
def test_every_life_is_shown_to_two_figures(line):
    text = flat(run(line).stdout)
    lives = re.findall(r"([\d,.]+) (?:h\b(?! a day)|to [\d,]+ h\b)", text)
    lives += re.findall(r"\d+,\d{3}(?=\+? +\d+\b)", text)  # in a table
    assert lives
    assert [life for life in lives if len(re.sub("[,.]", "", life).strip("0")) > 2] == []


DRIVES = st.sampled_from(
    [CHAIN, "40-2 21/84 136", "12B 17/34 106", "B 140/280 1869 1", "XPZ 100/200 1250 1"]
)
LOADS = {
    "words": DRIVES,
    "speed": st.floats(30, 2500),
    "share": st.floats(0.2, 1.3),
    "book": st.sampled_from(["standard", "practice", "shigley"]),
}


def lives(words, speed, share, book, changes):
    """One for each change of the duty, with its range."""
    duty = {"speed": speed, "book": book, "service_factor": 1}
    duty["power"] = share * (check(words, **duty).rated_power_kw or 1)
    designs = [check(words, **duty | change(duty)) for change in changes]
    for design in designs:
        assert design.efficiency_pct is None or 80 < design.efficiency_pct < 100
        if design.life_h:
            assert 0 < design.life_range_h[0] <= design.life_h <= design.life_range_h[1]
    return [design.life_h or 0 for design in designs]


def never_rises(figures):
    return all(later <= earlier * (1 + 1e-9) for earlier, later in pairwise(figures))


def setting(name, values, **fixed):
    return [lambda _duty, value=value: {name: value, **fixed} for value in values]


@given(**LOADS, more=st.floats(1.01, 2), oiling=st.sampled_from([None, *OILINGS]))
def test_more_load_never_lengthens_a_life(more, oiling, **load):
    changes = [lambda d, k=k: {"power": k * d["power"], "lubrication": oiling} for k in (1, more)]
    assert never_rises(lives(**load, changes=changes))


@given(**LOADS, oiling=st.sampled_from([None, *OILINGS]))
def test_nor_does_dirt(oiling, **load):
    changes = setting("environment", ("clean", "dusty", "wet"), lubrication=oiling)
    assert never_rises(lives(**load, changes=changes))


@given(**LOADS, degrees=st.lists(st.floats(0, 200), min_size=3, max_size=3))
def test_nor_does_heat(degrees, **load):
    assert never_rises(lives(**load, changes=setting("temperature", sorted(degrees))))


@given(**LOADS, environment=st.sampled_from(["clean", "dusty"]))
def test_nor_does_less_oil(environment, **load):
    changes = setting("lubrication", OILINGS[::-1], environment=environment)
    assert never_rises(lives(**load, changes=changes))


@given(st.floats(0.001, 2000), st.sampled_from(["8M 32/64 1200", "XPB 200/400 3550", SPB, CHAIN]))
def test_no_efficiency_reaches_100_per_cent(power, words):
    assert 80 < check(words, speed=900, power=power, book="practice").efficiency_pct < 100


def test_practice_offers_a_dry_chain_with_its_short_life_and_the_course_does_not():
    duty = {"power": 1, "speed": 300, "ratio": 2, "lubrication": "none", "stages": "1"}
    assert not recommend(**duty).designs
    design = recommend(**duty, book="practice").designs[0]
    assert design.surface_speed_m_s <= 4
    assert "so its life is" in finding(design, "poor-lubrication").message
    assert not [part for part in design.parts if "lubrication" in part.name]


def test_a_dry_chain_that_practice_allows_is_headed_by_its_life():
    line = "check 80-1 --power 2.2kW --speed 90 --teeth 19/57 --centre 800mm --lubrication none"
    allowed = run(line, "--book", "practice")
    assert allowed.exit_code == 0
    assert allowed.stdout.startswith("Carries its load, but is short of oil: life <100 h")
    assert "Passes every rule" not in allowed.stdout
    assert "for a life of <100 h" in flat(run(line).stdout)


@pytest.mark.parametrize(("wanted_h", "is_said"), [(8000, False), (9000, True)])
def test_a_life_wanted_that_only_the_estimate_reaches_is_pointed_out(wanted_h, is_said):
    # The second method gives this chain 8,600 h, and ours 20,000 h.
    line = "check 50-1 --teeth 19/57 --links 114 --power 7.5 --speed 1450"
    assert ("the low end" in flat(run(line, "--life", wanted_h).stdout)) == is_said
