"""Several shafts on one belt."""

import math
import random

import numpy as np
import pytest

import expert
from expert import InputError
from expert.reports.layouts import wheels_in
from tests.helpers import EXAMPLES, check, failed, finding, flat, run, run_json, split

HEADER = "name,x_mm,y_mm,diameter_mm,teeth,side,power_kw,moves"
NAMED = ("belt", "chain", "length", "belts", "ribs", "width")


def wheel(name, x, y, size, side="inside", power="", moves=""):
    """A size such as `24T` is in teeth."""
    sizes = f",{size[:-1]}" if isinstance(size, str) else f"{size},"
    return f"{name},{x},{y},{sizes},{side},{power},{moves}"


def square(size=100, idler=100, powers=(1, 0.5), side=500):
    return [
        wheel("A", 0, 0, size),
        wheel("I", side, 0, idler),
        wheel("B", side, side, size, power=powers[0]),
        wheel("C", 0, side, size, power=powers[1]),
    ]


def with_idler(size=100, idler=150, y=-40, side="outside", power=""):
    return [
        wheel("A", 0, 0, size),
        wheel("I", 400, y, idler, side, power),
        wheel("B", 800, 0, size, power=1),
        wheel("C", 400, 600, size, power=0.5),
    ]


def with_idlers(count):
    corners = [(300, -250), (600, -300), (900, -250), (1100, -150)][:count]
    idlers = (wheel(f"I{n}", x, y, 100) for n, (x, y) in enumerate(corners))
    return [wheel("A", 0, 0, 100), *idlers, wheel("B", 1200, 100, 100, power=1, moves="yes")]


@pytest.fixture
def lay(tmp_path):
    def lay(rows, belt=None, **given):
        path = tmp_path / "layout.csv"
        path.write_text("\n".join([HEADER, *rows]))
        named = {name: given.pop(name) for name in NAMED if name in given}
        return expert.layout(path, *split(given), belt=belt, **named)

    return lay


def test_the_coursework_triangle(lay):
    """Radii of 100, 200 and 30 mm; AB is 750, BC 1000 and AC 500 mm."""
    x = (750**2 + 500**2 - 1000**2) / (2 * 750)
    corner = wheel("C", x, math.sqrt(500**2 - x**2), 60)
    result = lay([wheel("A", 0, 0, 200), wheel("B", 750, 0, 400), corner])
    assert result.path_mm == pytest.approx(3005.0, abs=0.05)
    assert [p.wrap_deg for p in result.sprockets] == pytest.approx([75.9, 168.5, 115.6], abs=0.05)
    assert (result.feasible, result.designation, result.length_mm) == (None, None, None)


def by_cauchy(circles):
    """A convex loop is as long as the integral of its support function."""
    angles = np.linspace(0, math.tau, 100_000, endpoint=False)
    supports = [x * np.cos(angles) + y * np.sin(angles) + r for x, y, r in circles]
    return math.tau * np.max(supports, axis=0).mean()


def by_bearings(circles):
    """Anticlockwise, with a negative radius on the back: Pythagoras, and each span's bearing."""
    length, bearings = 0, []
    for (x, y, r), (x2, y2, r2) in zip(circles, circles[1:] + circles[:1], strict=True):
        span = math.sqrt((x2 - x) ** 2 + (y2 - y) ** 2 - (r2 - r) ** 2)
        bearings.append(math.atan2(y2 - y, x2 - x) - math.atan2(r2 - r, span))
        length += span
    for place, (_x, _y, r) in enumerate(circles):
        turn = bearings[place] - bearings[place - 1]
        length += abs(r) * ((turn if r > 0 else -turn) % math.tau)
    return length


def ring(dice):
    count = dice.randint(3, 6)
    angles = [(place + dice.uniform(-0.1, 0.1)) * math.tau / count for place in range(count)]
    return [(450 * math.cos(a), 450 * math.sin(a), dice.uniform(40, 75)) for a in angles]


def rows_of(circles):
    return [
        wheel(f"P{n}", x, y, 2 * abs(r), "inside" if r > 0 else "back", 0.3 if n and r > 0 else "")
        for n, (x, y, r) in enumerate(circles)
    ]


@pytest.mark.parametrize("seed", range(12))
def test_random_layouts_against_independent_lengths(seed, lay):
    circles = ring(random.Random(seed))
    assert lay(rows_of(circles)).path_mm == pytest.approx(by_cauchy(circles), abs=0.01)
    (x, y, _r), (x2, y2, _r2), *_others = circles
    circles.insert(1, (0.5 * (x + x2), 0.5 * (y + y2), -40))
    mirror = (-1) ** seed
    rows = rows_of([(x, mirror * y, r) for x, y, r in circles])
    assert lay(rows).path_mm == pytest.approx(by_bearings(circles), abs=1e-6)

    # Set as it says, the path is the stock belt's. An SPZ belt's back is 2 mm from its datum line.
    result = lay(rows, "SPZ")
    slide = result.adjustment

    def length_at(travel_mm):
        heading = math.radians(slide.direction_deg)
        x, y = (
            slide.x_mm + travel_mm * math.cos(heading),
            slide.y_mm + travel_mm * math.sin(heading),
        )
        return by_bearings([circles[0], (x, mirror * y, -42), *circles[2:]])

    assert length_at(0) == pytest.approx(result.length_mm)
    # Optibelt allows 20 mm at the centres to fit, and 35 or 45 mm to take up.
    take_up_mm = 35 if result.length_mm <= 3000 else 45
    assert length_at(-slide.fitting_mm) == pytest.approx(result.length_mm - 2 * 20)
    assert length_at(slide.take_up_mm) == pytest.approx(result.length_mm + 2 * take_up_mm)


@pytest.mark.parametrize("basis", ["generic", "optibelt"])
@pytest.mark.parametrize(
    ("belt", "sizes", "centre", "power"),
    [
        ("SPZ", (100, 250), 500, 5),
        ("A", (224, 112), 610, 2),
        ("B", (100, 400), 700, 3),
        ("PL", (125, 200), 920, 7.5),
        ("polyamide-A3", (200, 400), 1500, 5),
        ("8M", ("30T", "60T"), 420, 4),
        ("T10", ("48T", "20T"), 400, 1),
        ("L", ("14T", "72T"), 200, 0.2),
    ],
)
def test_two_pulleys_agree_with_check(belt, sizes, centre, power, basis, lay):
    duty = {"speed": 1450, "belt_rating": basis}
    result = lay(
        [wheel("A", 0, 0, sizes[0], power=power), wheel("B", centre, 0, sizes[1], power=power)],
        belt,
        **duty,
    )
    wheels = "/".join(str(size).rstrip("T") for size in sizes)
    design = check(f"{belt} {wheels}", power=power, centre=centre, **duty)
    for name in ("length_mm", "belts", "ribs", "belt_width_mm", "rated_power_kw", "life_h"):
        assert getattr(result, name) == pytest.approx(getattr(design, name)), name
    assert result.design_power_kw == pytest.approx(design.design_power_kw)
    assert failed(result) == failed(design)
    driver, driven = result.sprockets
    assert (driven.x_mm, driven.speed_rpm) == pytest.approx((design.centre_mm, design.output_rpm))
    assert min(driver.wrap_deg, driven.wrap_deg) == pytest.approx(design.figures["wrap_deg"])
    if design.feasible:
        assert driver.shaft_load_n == pytest.approx(design.shaft_load_n)
        assert result.adjustment.take_up_mm == pytest.approx(design.figures.get("take_up_mm"))
        assert result.order.get("Tension") == design.order.get("Tension")


def test_the_forces_in_a_square_by_hand(lay):
    rows = square(side=(2500 - 100 * math.pi) / 4)
    rows[0] = wheel("A", 0, 0, 100, power=1.5)
    result = lay(rows, "SPZ", speed=1450, belts=2, service_factor=1)
    v = math.pi * 0.1 * 1450 / 60
    first, both, spin = 1000 / v, 1500 / v, 2 * 0.074 * v * v
    slack = both / (math.exp(0.5123 * math.pi / 2) - 1)
    pulls = [slack, slack, slack + first, slack + both]
    assert [p.span_pull_n - spin for p in result.sprockets] == pytest.approx(pulls)
    loads = [math.hypot(pulls[n - 1], pulls[n]) for n in range(4)]
    assert [p.shaft_load_n for p in result.sprockets] == pytest.approx(loads)
    assert result.nearest_to_slipping == "A"
    assert finding(result, "flex-rate").actual == pytest.approx(4 * v / 2.5)
    # At 90° the difference of diameters over centres is √2, where the table has 0.70 to 0.65.
    two = check("SPZ 100/100 2500 2", speed=1450, power=1.5)
    wrap = 0.88 - 0.01 * (math.sqrt(2) - 1.4) / 0.05
    if two.figures["wrap_table"] != two.figures["optibelt_wrap"]:
        wrap = 0.70 - 0.05 * (math.sqrt(2) - 1.4) / 0.1
    assert result.rated_power_kw == pytest.approx(two.rated_power_kw * wrap * 0.91)


def test_a_driven_pulley_with_little_wrap_sets_the_tension(lay):
    rows = [
        wheel("A", 0, 0, 100),
        wheel("B", 500, -430, 100, power=2),
        wheel("C", 1000, 0, 100, power=0.1),
    ]
    result = lay(rows, "SPZ", speed=1450, belts=3, belt_rating="optibelt")
    driver, driven, _last = result.sprockets
    assert result.nearest_to_slipping == "B"
    spin = 3 * 0.074 * result.speed_m_s**2
    ratio = (driven.span_pull_n - spin) / (driver.span_pull_n - spin)
    assert ratio == pytest.approx(math.exp(0.5123 * math.radians(driven.wrap_deg)))
    assert "wrap" in failed(result)


@pytest.mark.parametrize(("count", "factor"), [(1, 0.91), (2, 0.86), (3, 0.81)])
def test_idlers_cut_a_v_belts_rating(count, factor, lay):
    result = lay(with_idlers(count), "SPZ", speed=1450, belts=1, belt_rating="optibelt")
    two = check(f"SPZ 100/100 {result.length_mm} 1", speed=1450, power=1, belt_rating="optibelt")
    wrap = result.figures["wrap_factor"]
    assert 0.94 <= wrap <= 0.99  # Optibelt's table, from 115° to 165°
    assert result.rated_power_kw == pytest.approx(two.rated_power_kw * wrap * factor)
    assert result.life_h is None


def test_a_timing_belt_is_rated_by_its_teeth_in_mesh_and_its_idler(lay):
    rows = square("22T", "22T", side=(2000 - 22 * 8) / 4)
    rows[0] = wheel("A", 0, 0, "22T", power=1.5)
    result = lay(rows, "8M", speed=1450, width=30)
    two = check("8M 22/22 2000 30", speed=1450, power=1.5)
    assert result.rated_power_kw == pytest.approx(0.8 * two.rated_power_kw)  # five teeth
    assert result.design_power_kw == pytest.approx(two.design_power_kw + 0.2 * 1.5)


def test_long_tight_spans_need_more_tension_at_rest(lay):
    rows = square("30T", "30T", side=(2000 - 240) / 4)
    rows[1:3] = [wheel("B", 440, 0, "30T", power=1), wheel("I", 440, 440, "30T")]
    result = lay(rows, "8M", speed=1450, width=30)
    mean_n = np.mean([p.span_pull_n for p in result.sprockets]) - result.figures["centrifugal_n"]
    assert result.figures["static_tension_n"] == pytest.approx(mean_n)


def _on_a_belt_of(length_mm):
    """With the idler clear of it, the path is 2556.4 mm. Fitting takes twice 20 mm more."""
    return with_idler(), {"length": length_mm}


_TIMING = {"belt": "8M", "width": 30}
_FLAT = {"belt": "polyamide-A3"}
_TIGHT = [square()[0], wheel("B", 500, 0, 100, power=1), wheel("I", 500, 500, 100), square()[3]]


def _triangle_of(path_mm):
    """An SPZ belt is stocked up to 3550 mm."""
    side = (path_mm - 100 * math.pi) / 3
    corners = [(0, 0, ""), (side, 0, 1), (side / 2, side * math.sqrt(3) / 2, 1)]
    return [wheel(f"P{n}", x, y, 100, power=kw) for n, (x, y, kw) in enumerate(corners)]


RULES = [
    ("back-idler", with_idler(idler=135), with_idler(idler=134), "fail", {}),
    ("back-idler", with_idler(80, 125), with_idler(80, 124), "warn", {}),
    ("back-idler", with_idler(idler=135), with_idler(idler=134), "warn", {"belt": "PL"}),
    ("back-idler", with_idler("30T", 100), with_idler("30T", 99), "warn", _TIMING),
    ("inside-idler", square(idler=100), square(idler=99), "warn", {}),
    ("idler-size", square(idler=63), square(idler=62), "fail", {}),
    ("idler-size", square("30T", "26T"), square("30T", "25T"), "fail", _TIMING),
    ("smooth-idler", square("30T", 102), square("30T", 101.8), "fail", _TIMING),
    ("idler-side", square(), _TIGHT, "warn", {}),
    ("max-idlers", with_idlers(3), with_idlers(4), "fail", {}),
    ("back-drive", with_idler(), with_idler(power=0.1), "fail", {}),
    ("slide-room", _on_a_belt_of(2597), _on_a_belt_of(2596), "warn", {}),
    ("near-length", _triangle_of(3550 / 0.971), _triangle_of(3550 / 0.969), "warn", {}),
    ("driven-wrap", square(), (square(), {"set": {"min_belt_wrap_deg": 120}}), "warn", {}),
]


@pytest.mark.parametrize(("rule", "inside", "outside", "expected", "given"), RULES)
def test_both_sides_of_each_limit(rule, inside, outside, expected, given, lay):
    def status(side):
        rows, more = side if isinstance(side, tuple) else (side, {})
        usual = {"belt": "SPZ", "speed": 1450, "set": {"min_belt_wrap_deg": 60}}
        return finding(lay(rows, **usual | given | more), rule).status

    assert (status(inside), status(outside)) == ("pass", expected)


def test_a_path_far_from_any_stock_length_fails(lay):
    rows = (_triangle_of(3550 / share) for share in (0.901, 0.899))
    found = [finding(lay(each, "SPZ", speed=1450), "near-length").status for each in rows]
    assert found == ["warn", "fail"]


def _corner(x, y):
    return [wheel("M", 0, 0, 112), wheel("A", x, 0, 112, power=2), wheel("B", 0, y, 112, power=1)]


def test_a_nearer_length_is_not_lost_for_the_wrap_that_its_slide_costs(lay):
    """Straight outward, B would leave M under 90°. Along its span from M it leaves just that."""
    result = lay(_corner(700, 700), "SPZ", speed=1450)
    assert (result.length_mm, result.feasible) == (2800, True)
    assert {each.status for each in result.findings} == {"pass"}
    sides_mm = 2800 - 112 * math.pi - 700  # y + √(700² + y²)
    at = result.adjustment
    y_mm = (sides_mm**2 - 700**2) / (2 * sides_mm)
    assert (at.x_mm, at.y_mm, at.direction_deg) == pytest.approx((0, y_mm, 90), abs=1e-5)


def test_with_no_least_wrap_the_usual_slide_serves(lay):
    result = lay(_corner(700, 700), "SPZ", speed=1450, set={"min_belt_wrap_deg": "none"})
    assert (result.length_mm, result.adjustment.direction_deg) == (2800, pytest.approx(112.5))


@pytest.mark.parametrize("seed", range(8))
def test_no_length_is_warned_of_where_a_nearer_one_passes(seed, lay):
    dice = random.Random(seed)
    rows = _corner(dice.randint(600, 850), dice.randint(600, 850))
    result = lay(rows, "SPZ", speed=1450)
    nearest = min(
        (2360, 2500, 2650, 2800, 3000, 3150, 3350), key=lambda mm: abs(mm - result.path_mm)
    )
    assert result.feasible
    assert result.length_mm == nearest or finding(result, "near-length").status == "pass"


def test_a_flat_belt_drives_with_either_side(lay):
    assert finding(lay(with_idler(power=0.1), speed=1450, **_FLAT), "back-drive") is None


@pytest.mark.parametrize("kind", ["v-belt", "ribbed-belt", "flat-belt"])
def test_the_section_that_is_chosen_passes_when_it_is_named(kind):
    line = f"layout '{EXAMPLES / 'belt-layout.csv'}' --speed 1450"
    chosen = run_json(line, "--type", kind)
    assert (chosen["type"], chosen["feasible"]) == (kind, True)
    assert run_json(line, "--belt", chosen["designation"])["feasible"]
    assert chosen["adjustment"]["wheel"] == "Tensioner"


@pytest.mark.parametrize("y", [20, -20])
def test_an_idler_that_could_press_either_span_takes_the_nearer_and_says_so(y, lay):
    result = lay([wheel("A", 0, 0, 300), wheel("B", 1000, 0, 300), wheel("I", 500, y, 60, "back")])
    assert result.path_mm == pytest.approx(
        by_bearings([(0, 0, 150), (1000, 0, 150), (500, 20, -30)])
    )
    said = ["other way round" in " ".join(each.notes) for each in (result, lay(square()))]
    assert said == [True, False]


def test_a_guess_at_the_type_is_said(lay):
    assert "v-belt is assumed" in lay(square(), speed=1450).notes[0]
    assert lay(square("30T", 120), speed=1450).type == "timing-belt"


def test_geometry_alone(lay):
    no_power = square(powers=("", ""))
    assert [p.speed_rpm for p in lay(no_power, speed=900).sprockets] == [900] * 4
    named = lay(no_power, "SPZ")
    assert named.path_mm == pytest.approx(2000 + 100 * math.pi)
    assert (named.belts, named.rated_power_kw, named.sprockets[0].shaft_load_n) == (None,) * 3
    chain = lay(square("20T", "20T", side=508), chain="40")
    assert (chain.links, chain.rated_power_kw) == (180, None)
    assert run(f"layout '{EXAMPLES / 'belt-layout.csv'}'").exit_code == 0


def test_the_wheel_that_is_marked_moves(lay):
    rows = square()
    rows[0] += "yes"
    assert [bool(p.moved_mm) for p in lay(rows, "SPZ").sprockets] == [True, False, False, False]


@pytest.mark.parametrize("order", [1, -1])
def test_an_idler_does_not_slide_into_the_pulley_before_or_after_it(order, lay):
    """A and B alone take over 2000 mm of belt."""
    others = [wheel("I", 800, -250, 100), wheel("B", 600, 0, 400, power=1)]
    with pytest.raises(InputError, match="I cannot move far enough"):
        lay([wheel("A", 0, 0, 100), *others[::order]], "SPZ", length=1800)


def test_a_timing_pulley_may_be_given_by_its_pitch_diameter(lay):
    result = lay([wheel("A", 0, 0, 76.39), wheel("B", 400, 0, 152.79)], "8M")
    assert [pulley.teeth for pulley in result.sprockets] == [30, 60]


A, I, B, C = square()  # noqa: E741


@pytest.mark.parametrize(
    ("rows", "given", "said"),
    [
        ([A, B, I, C], {}, "spans cross: that from A to B, and that from I to C"),
        ([A, wheel("B", 90, 0, 100)], {}, "pulleys touch: A and B"),
        (with_idler(y=-300), {}, "I is off the belt's path"),
        ([A, wheel("M", 250, 200, 60), I, B, C], {}, "M is off the belt's path"),
        ([A, wheel("M", 500, -30, 200), wheel("B", 1000, 0, 100)], {}, "B to A runs through M"),
        ([A + "yes", I + "yes", B], {}, "A and I are marked to move"),
        ([A, "B,500,0,,,inside,1,"], {}, "line 3, column 'diameter_mm'"),
        (square(), {"belt": "8M"}, "teeth for A, B and C"),
        (square("30T"), {"belt": "SPZ"}, "diameter_mm for A, B and C"),
        (square("30T", "30T"), {}, "speed: it is missing"),
        (square(), {"belt": "40"}, "as --chain"),
        (square(), {"belt": "SPZ", "chain": "40"}, "one chain or one belt"),
        (square(), {"belt": "SPZ", "type": "flat-belt"}, "SPZ is a v-belt"),
        (square(), {"type": "silent-chain"}, "a layout takes"),
        (square(), {"belts": 2}, "--belt"),
        (square(), {"belt": "SPZ", "length": 1000}, "I cannot move far enough"),
    ],
)
def test_layouts_that_cannot_be(rows, given, said, lay):
    with pytest.raises(InputError, match=said):
        lay(rows, **given)


@pytest.mark.parametrize("given", [{}, {"belt": "SPZ"}, {"speed": 1450}])
def test_a_belt_is_drawn(given, lay, tmp_path):
    result = lay(with_idler(), **given)
    assert [drawn.circle.radius > 0 for drawn in wheels_in(result)] == [True, False, True, True]
    options = " ".join(f"--{name} {value}" for name, value in given.items())
    run(f"layout {options}", tmp_path / "layout.csv", "-o", tmp_path / "layout.html")
    page = flat((tmp_path / "layout.html").read_text(encoding="utf-8"))
    assert ("Geometry only" in page) == ("speed" not in given)
