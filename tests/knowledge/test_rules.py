"""Every rule, on both sides of its limit. Each limit is from its source, or worked by hand."""

import pytest

import expert
from tests.expert.questions import test_layout_belts
from tests.helpers import check, finding
from tests.knowledge import test_subject_rules

CHAIN = "60 19/57 110"  # 675.98 mm centres; at 300 rpm 1.81 m/s, and rated 5.21 kW
V_BELT = "SPZ 100/200 1250 2"
TIMING = "8M 30/60 1200 20"
FLAT = "polyamide-A3 200/400 4000 50"


def case(rule, inside, outside, status="fail", **duty):
    """`inside` and `outside` are each a drive, a change to the duty, or both."""
    return pytest.param(rule, inside, outside, status, {"speed": 300} | duty, id=f"{rule}-{status}")


def around(words, field, inside, outside):
    return (words, {field: inside}), (words, {field: outside})


CASES = [
    case("speed-error", *around(CHAIN, "output_speed", 97.1, 97.0)),
    case("speed-error", *around(CHAIN, "output_speed", 103.0, 103.2)),
    case("centre-window", *around(CHAIN, "centre", "675..700", "676..700")),
    case("centre-window", *around(CHAIN, "centre", 644, 643)),
    case("clearance", "60 40/40 68", "60 40/40 66"),  # 266.7 and 247.7 mm; tips at 253.5 mm
    case("power-rating", *around(CHAIN, "power", 5.20, 5.22), service_factor=1),
    case("life", *around(CHAIN, "life", 28_600, 28_700), power=3, service_factor=1),
    case("life", V_BELT, TIMING, "warn", life=5000, power=1),
    case("max-width", *around(CHAIN, "max_width", 27.9, 27.8)),
    case("max-diameter", *around(CHAIN, "max_diameter", 356.8, 356.6)),
    case("driver-bore", *around("12B 19/57 110", "driver_shaft", 53, 53.5)),
    case("driven-bore", *around("12B 19/57 110", "driven_shaft", 60, 60.5)),  # bush 2517
    case("chain-temperature", *around(CHAIN, "temperature", 149, 150), "warn"),
    case("chain-temperature", *around(CHAIN, "temperature", -10, -11), "warn"),
    case("chain-temperature", *around(CHAIN, "temperature", 20, 250)),
    case("chain-temperature", *around(CHAIN, "temperature", 20, -31)),
    case("max-strands", "60-3 19/57 110", "60-4 19/57 110"),
    case("min-teeth", CHAIN, "60 18/57 110"),
    case("min-teeth", "60 57/19 110", "60 57/18 110"),
    case("min-teeth", "60 16/57 110", "60 15/57 110", book="araujo"),
    case("min-teeth", "60 17/57 110", "60 16/57 110", "warn", book="shigley"),
    case("min-teeth", "60 17/57 110", "60 10/57 110", book="shigley"),
    case("min-teeth", "60 17/57 110", "60 11/57 110", "warn", book="shigley"),
    case("max-teeth", "60 25/120 200", "60 25/121 200"),
    case("teeth-sum", "60 20/30 100", "60 20/29 100", book="araujo"),
    case("max-ratio", "60 17/119 200", "60 17/120 200"),
    case("stock-sprockets", "60 19/60 110", "60 19/61 110", "warn"),
    case("large-sprockets", "60 40/60 130", "60 41/60 130", "warn"),
    case("large-sprockets", "60 30/60 130", "60 31/60 130", "warn", book="practice"),
    case("min-teeth", "60 15/30 110", "60 11/30 110", book="practice", speed=20),
    case("min-teeth", "60 15/30 110", "60 12/30 110", "warn", book="practice", speed=20),
    case("min-teeth", "60 15/30 110", "60 14/30 110", "warn", book="practice", speed=110),  # drip
    case("min-teeth", "60 17/34 110", "60 16/34 110", "warn", book="practice"),  # bath
    case("min-teeth", "60 25/50 110", "60 24/50 110", "warn", book="practice", speed=1500),  # pump
    case("centre-distance", "60 20/20 80", "60 20/20 78", "warn", book="practice"),
    case("centre-distance", "60 20/20 120", "60 20/20 122", "warn", book="practice"),
    case("centre-distance", "60 20/20 120", "60 20/20 182", book="practice"),
    case("centre-distance", "60 20/20 60", "60 20/20 58", "warn", book="practice", load="heavy"),
    case("centre-distance", *around("60 20/20 50", "centre", 286, None), "warn", book="practice"),
    # A sixth of 31.3 kN, less 4.8 N of centrifugal pull, on a radius of 57.87 mm.
    case("peak-load", *around(CHAIN, "peak", "301Nm", "302Nm")),
    case("peak-load", *around(CHAIN, "peak", 9.4, 9.5), power=1),
    case("peak-load", *around("H 20/20 1270 76.2", "peak", "84.9Nm", "85Nm")),  # 2100.85 N
    case("peak-load", *around(V_BELT, "peak", 1, 3), "warn", power=0.8),
    # Bush 2012 takes 50 mm and the plain hub 53 mm, which carries 1754 N·m at 60 MPa.
    case("driver-shaft", *around("12B 19/57 110", "torque", 1750, 1760), "warn"),
    case("driven-shaft", *around("12B 19/57 110", "torque", 848, 849), "warn"),  # 60 mm
    case("driver-shaft", *around("SPZ 71/140 1250 2", "power", 4, 4.1), "warn", speed=1450),
    case("motor-sheave", "A 76.2/150 1250", "A 76/150 1250", motor="184T", speed=1750),
    case("motor-sheave", "3V 4.4/8inOD 1270", "3V 4.39/8inOD 1270", motor="256T", speed=1750),
    # 1.2 times the pull, against the median 750 N of three makers.
    case("overhung-load", *around(CHAIN, "power", 5.46, 5.48), "warn", motor="90L", speed=1450),
    case("walking-pace", *around(V_BELT, "speed", 573, 572.9), "warn"),
    case("even-links", CHAIN, "60 19/57 111"),
    case("even-links", CHAIN, "60 19/57 111", "warn", book="shigley"),
    case("centre-distance", "60 20/20 80", "60 20/20 78"),
    case("centre-distance", "60 20/20 180", "60 20/20 182"),
    case("centre-distance", "60 20/20 140", "60 20/20 142", book="araujo"),
    case("centre-distance", "60 20/20 80", "60 20/20 78", "warn", book="shigley"),
    case("centre-distance", "60 20/20 180", "60 20/20 182", "warn", book="shigley"),
    case("wrap", "60 19/120 142", "60 19/120 140"),  # 32.2 and 31.1 pitches; 120° at 32.1
    case("static-safety", *around(CHAIN, "power", 0.3146, 0.3148), speed=10, service_factor=1),
    case(
        "static-safety",
        *around("60 19/57 111", "power", 0.2097, 0.2099),
        speed=10,
        service_factor=1,
    ),
    case("lubrication", *around(CHAIN, "speed", 82.8, 83), lubrication="manual"),  # 0.5 m/s
    case("lubrication", *around(CHAIN, "speed", 116.6, 116.7), lubrication="drip"),  # 87.5 in·rpm
    case(
        "lubrication", *around("60 40/57 110", "speed", 87.9, 88.1), lubrication="drip"
    ),  # 220 fpm
    case("lubrication", *around(CHAIN, "speed", 1515, 1517), lubrication="bath"),  # 1800 ft/min
    case("lubrication", *around("40 19/57 110", "speed", 2486, 2487), lubrication="bath"),  # 10 m/s
    case("lubrication", *around(CHAIN, "power", 37, 37.1), lubrication="bath"),
    # The chain runs at 4 m/s at 663.07 rpm, and at 7 m/s at 1160.4 rpm.
    case("lubrication", *around(CHAIN, "speed", 663, 663.1), lubrication="none", book="practice"),
    case("lubrication", *around(CHAIN, "speed", 1160, 1161), lubrication="manual", book="practice"),
    case("lubrication", *around(CHAIN, "speed", 1515, 1517), lubrication="drip", book="practice"),
    case("lubrication", *around(CHAIN, "lubrication", "manual", "none"), speed=10),
    case(
        "poor-lubrication",
        *around(CHAIN, "speed", 82.8, 83),
        "warn",
        lubrication="manual",
        book="practice",
    ),
    case(
        "poor-lubrication", *around(CHAIN, "lubrication", "bath", "drip"), "warn", book="practice"
    ),
    case("oil-grade", *around(CHAIN, "temperature", 60, 60.1), "warn"),
    case("oil-grade", *around(CHAIN, "temperature", -5, -5.1), "warn"),
    case("oil-grade", *around(CHAIN, "temperature", 56, 56.1), "warn", book="shigley"),
    case("incline", *around(CHAIN, "incline", 60, 61), "warn"),
    # 508 mm is taut; a sag of 2 % takes a slack of 0.0008 of the centres.
    case("sag", *around("40 20/20 100", "centre", 507.8, 507.79), "warn", fixed_centres=True),
    case("top-speed", *around(CHAIN, "speed", 2000, 2001), "warn"),
    case("top-speed", *around("25 19/57 110", "speed", 5000, 5001)),
    case("galling-speed", *around("80 40/40 110", "speed", 1775, 1790), "warn", power=0.001),
    case("joint-pressure", *around(CHAIN, "power", 5.36, 5.37), "warn"),  # 28 MPa on 106 mm²
    # Over 28 MPa; 15,000 h × 5.21 kW × 1.1 / 14,500 h is 5.93 kW.
    case("joint-pressure", *around(CHAIN, "power", 5.92, 5.94), "warn", service_factor=1),
    case("chain-speed", *around("40 19/57 110", "speed", 3729, 3730), "warn"),
    case("exact-ratio", CHAIN, "60 19/56 110", "warn", ratio=3, synchronous=True),
    # 675.98 mm centres, and a pitch of 19.05 mm to take up.
    case("travel-room", *around(CHAIN, "centre", "650..695.1", "650..695"), "warn"),
    case("in-step", *around(CHAIN, "speed", 699, 700), "warn", synchronous=True),
    case("wide-and-slow", "14M 44/88 2800 85", "14M 44/88 2800 115", "warn", speed=290),
    case("shock", *around(CHAIN, "load", "moderate", "heavy"), "warn"),
    case("no-oil", *around(CHAIN, "no_oil", False, True)),
    case("quiet-running", *around(CHAIN, "quiet_running", False, True), "warn"),
    case("crossed", FLAT, V_BELT, crossed=True),
    case("crossed", *around(CHAIN, "crossed", False, True)),
    case(
        "twist",
        "polyamide-A3 200/400 4000 74",
        "polyamide-A3 200/400 4000 75",
        "warn",
        crossed=True,
    ),
    case("synchronous", TIMING, V_BELT, synchronous=True),
    case("wet-belt", *around(FLAT, "environment", "dusty", "wet"), "warn"),
    case("take-up", *around(TIMING, "fixed_centres", False, True), "warn"),
    case("belt-temperature", *around(V_BELT, "temperature", 60, 61)),
    case("belt-temperature", *around(V_BELT, "temperature", -30, -31)),
    case("max-ratio", "SPZ 63/504 2500", "SPZ 63/505 2500"),
    case("max-pulley", "C 400/1000 6000", "C 400/1001 6000", "warn"),
    case("max-pulley", "C 400/1000 6000", "C 400/1601 8000"),
    case("belt-speed", *around(V_BELT, "speed", 4774, 4775)),
    case("belt-speed", *around(V_BELT, "book", "shigley", "standard"), speed=5000),
    case("section-speed", *around(V_BELT, "speed", 8021, 8022)),
    case("top-speed", *around(V_BELT, "speed", 8400, 8401)),
    case("top-speed", *around(TIMING, "speed", 3000, 3001)),
    case("stock-pulleys", V_BELT, "SPZ 101/200 1250 2", "warn"),
    case("stock-pulleys", "SPB 200/400 2500 6", "SPB 200/400 2500 7", "warn"),
    case("stock-pulleys", TIMING.replace("60", "64"), TIMING, "warn"),
    case("stock-length", V_BELT, "SPZ 100/200 1252 2", "warn"),
    case("wrap", "SPZ 71/560 1880", "SPZ 71/560 1860"),  # 90° at 345.8 mm, on 1864 mm
    case("min-pulley", "SPZ 63/200 1250", "SPZ 62/200 1250"),
    case("min-pulley", "A 75/200 1250", "A 71/200 1250"),
    case("min-pulley", "polyamide-A4 241.3/400 4000", "polyamide-A4 241/400 4000"),
    case("min-pulley", "round-13 101.6/200 2000", "round-13 101/200 2000"),
    case("max-belts", "SPB 224/400 2500 8", "SPB 224/400 2500 9"),
    case("max-belts", "SPB 224/400 2500 10", "SPB 224/400 2500 11", book="practice"),
    case("max-strands", "60-3 19/57 110", "60-4 19/57 110", "warn", book="practice"),
    case("belt-speed", *around(V_BELT, "speed", 8021, 8022), book="practice"),  # 42 m/s
    case("section-speed", *around("A 100/200 1250", "speed", 5729, 5730), book="practice"),  # 30
    # 30 m/s; but 20 m/s where the face, of 28 or 40 mm, is over a quarter of the diameter.
    case("balancing", *around("SPZ 112/200 1250 2", "speed", 5115, 5116), "warn"),
    case("balancing", *around("SPZ 112/200 1250 3", "speed", 3410, 3411), "warn"),
    case("rim-speed", *around(V_BELT, "speed", 6063, 6064), "warn"),  # 6500 ft/min on 104 mm
    case("rim-speed", *around("SPZ 200/100 1250 2", "speed", 3031, 3032), "warn"),
    case("made-to-order", "B 200/400 2400 6", "B 200/400 2400 7", "warn", book="practice"),
    case("made-to-order", "B 200/315 2400 1", "B 200/355 2400 1", "warn", book="practice"),
    case("made-to-order", "14M 40/80 2100 115", "14M 40/80 2100 170", "warn", book="practice"),
    case("made-to-order", *around("B 200/400 2400 7", "book", "standard", "practice"), "warn"),
    case("slow-belt", *around(V_BELT, "speed", 100, 99), "warn"),
    case("slow-belt", *around("A 100/200 1250", "speed", 971, 970), "warn", belt_rating="shigley"),
    case("min-length", "SPZ 63/63 630", "SPZ 63/63 612"),
    case("flex-rate", *around("SPZ 100/100 630", "speed", 6016, 6017)),
    case("centre-distance", "SPZ 100/100 595", "SPZ 100/100 593", "warn"),
    case("centre-distance", "SPZ 100/100 1114", "SPZ 100/100 1115", "warn"),
    # Shigley's model gives 5,000 h at 1.45 kW.
    case(
        "short-life",
        *around("A 90/180 1030 1", "power", 1.44, 1.46),
        "warn",
        speed=1450,
        service_factor=1,
    ),
    case(
        "force-ratio",
        *around("polyamide-A3 200/200 4000 50", "power", 1.27, 1.29),
        "warn",
        service_factor=1,
    ),
    case("belt-width", "polyamide-A3 200/400 4000 300", "polyamide-A3 200/400 4000 301"),
    case("min-teeth", *around("8M 22/44 1200", "speed", 870, 871)),
    case("whole-teeth", TIMING, "8M 30/60 1203 20"),
    case("teeth-in-mesh", "XL 12/12 254", "XL 11/11 254", "warn"),
    case("teeth-in-mesh", "XL 12/12 254", "XL 4/60 406.4"),
    case("stock-width", TIMING, "8M 30/60 1200 21", "warn"),
    case("widest-listed", "8M 32/64 1200 85", "8M 32/64 1200 86"),
    case("narrowest-listed", "8M 32/64 1200 20", "8M 32/64 1200 19", "warn"),
    # 114.3 mm: (100 lbf/in × 100 mm × 0.7 - 1.2 N) × (1 - 1/e^(0.8 π)) × 1.795 m/s is 2.02 kW.
    case(
        "least-pulley-rating",
        *around("polyamide-A3 110/110 2000 100", "power", 2.01, 2.03),
        service_factor=1,
    ),
    case("summed-rating", *around("SPB 224/400 2500 12", "power", 1, 100)),
    # 111 N on an inch, at 0.2 m/s.
    case(
        "tension-ceiling", *around("2GT 20/60 280 25.4", "power", 0.0221, 0.0223), service_factor=1
    ),
    # 73.5 N on each of 12 teeth and 5 cm, at a radius of 39.79 mm, is 2.5 times 2.205 kW.
    case("start-torque", *around("AT10 25/25 1500 50", "power", 2.2, 2.21), "warn"),
    case("max-strands", CHAIN, "60-2 19/57 110", "warn", book="araujo"),
    case("top-speed", *around(CHAIN, "speed", 2000, 2001), book="araujo"),
    case("centre-pitches", *around(CHAIN, "centre", "30..35.5p", "30..35.4p")),
    case(
        "wear-life",
        *around(CHAIN, "life", 28_600, 28_700),
        "warn",
        power=3,
        service_factor=1,
        book="shigley",
    ),
    # The galling equation gives 1.4 hp.
    case(
        "galling-limit",
        *around("60 35/70 120", "power", 1, 1.1),
        "warn",
        speed=2500,
        service_factor=1,
        book="shigley",
    ),
    case("slow-drive", *around("A2040 20/40 100", "speed", 118.1, 118.2)),
]


def status(rule, side, duty):
    words, change = side if isinstance(side, tuple) else (side, {})
    found = finding(check(words, **duty | change), rule)
    return found.status if found else "pass"


@pytest.mark.parametrize(("rule", "inside", "outside", "expected", "duty"), CASES)
def test_both_sides_of_the_limit(rule, inside, outside, expected, duty):
    assert (status(rule, inside, duty), status(rule, outside, duty)) == ("pass", expected)


def test_no_rule_is_left_out():
    of_layouts = {"driven-wrap", "teeth-engaged"} | {case[0] for case in test_layout_belts.RULES}
    of_subjects = {rule for rule, *_ in test_subject_rules.CASES}
    tested = {case.values[0] for case in CASES} | of_layouts | of_subjects
    assert tested == {rule.code for rule in expert.rules().rules}


def test_the_shortest_life_advised_is_the_books():
    design = check("A 90/180 1030 1", speed=1450, power=1, set={"advised_min_life_h": 4321})
    assert finding(design, "short-life").limit == 4321


def test_a_twist_in_under_ten_widths_fails():
    designs = (check(f"polyamide-A3 200/400 4000 {w}", speed=300, crossed=True) for w in (149, 150))
    assert [finding(design, "twist").status for design in designs] == ["warn", "fail"]  # 1499 mm


def test_shafts_in_step_allow_no_drift():
    design = check(CHAIN, speed=300, output_speed=100.1, synchronous=True)
    assert finding(design, "exact-ratio").status == "warn"


def test_the_power_is_named_where_it_is_what_calls_for_forced_oiling():
    design = check("160-3 25/50 120", speed=200, power=100, lubrication="bath")
    assert "and 100 kW it needs forced" in finding(design, "lubrication").message


def test_practice_warns_of_six_strands_and_rejects_eight():
    designs = (check(f"60-{n} 19/57 110", speed=300, book="practice") for n in (6, 8))
    assert [finding(design, "max-strands").status for design in designs] == ["warn", "fail"]
