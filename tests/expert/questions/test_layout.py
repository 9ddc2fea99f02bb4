"""Several shafts on one chain."""

import math

import pytest

import expert
from expert import Duty, InputError
from tests import by_hand
from tests.helpers import EXAMPLES, check, failed, finding, run

SQUARE = [
    "A,0,0,20,inside,",
    "B,508,0,20,inside,1",
    "C,508,508,20,inside,0.5",
    "D,0,508,20,inside,",
]


@pytest.fixture
def lay(tmp_path):
    def lay(rows, chain=None, speed=300, **options):
        path = tmp_path / "layout.csv"
        path.write_text("\n".join(["name,x_mm,y_mm,teeth,side,power_kw", *rows]))
        return expert.layout(path, Duty(speed=speed), expert.Options(**options), chain=chain)

    return lay


def test_a_square_by_hand(lay):
    result = lay(["A,0,0,20,inside,1.5", *SQUARE[1:]], "40", set={"min_wrap_deg": 90})
    assert result.links == 4 * 40 + 20
    assert [(s.wrap_deg, s.teeth_engaged, s.moved_mm) for s in result.sprockets] == [
        pytest.approx((90, 5, 0), abs=1e-6)
    ] * 4
    v = 1.27
    spin, first, both = 0.6 * v * v, 1000 / v, 1500 / v
    hanging = 9.80665 * 0.6 * (508 / 160 + 508 / 100_000)
    assert [s.span_pull_n for s in result.sprockets] == pytest.approx(
        [spin + hanging, spin + first, spin + both, spin + both]
    )
    loads = [both, first, math.hypot(first, both), math.hypot(both, both)]
    assert [s.shaft_load_n for s in result.sprockets] == pytest.approx(
        [1.2 * load for load in loads]
    )
    # Four sprockets work the joints twice as often as two: 180 links wear as 90 would.
    two = check("40 20/20 90", speed=300, power=1.5)
    assert (result.rated_power_kw, result.life_h) == pytest.approx((two.rated_power_kw, two.life_h))


def test_the_way_round_does_not_matter(lay):
    ours, mirrored = (
        lay(rows, "40") for rows in (SQUARE, [row.replace(",508,20", ",-508,20") for row in SQUARE])
    )
    assert [s.shaft_load_n for s in ours.sprockets] == pytest.approx(
        [s.shaft_load_n for s in mirrored.sprockets]
    )
    assert [s.clockwise for s in ours.sprockets] == [not s.clockwise for s in mirrored.sprockets]


def test_the_idler_moves_to_suit_an_even_count(lay):
    result = lay(["A,0,0,20,inside,", "B,600,0,20,inside,1", "I,300,200,20,inside,"], "40")
    idler = result.sprockets[2]
    assert result.links == 126  # 124.02 where the file puts it
    height = math.sqrt(((106 * 12.7 - 600) / 2) ** 2 - 300**2)
    assert (idler.x_mm, idler.y_mm) == pytest.approx((300, height))


@pytest.mark.parametrize(
    ("size", "teeth", "centre"),
    [("60", (19, 57), 700), ("40", (48, 19), 500), ("50", (13, 52), 400)],
)
def test_two_sprockets_agree_with_check(size, teeth, centre, lay):
    result = lay([f"A,0,0,{teeth[0]},inside,3", f"B,{centre},0,{teeth[1]},inside,3"], size)
    design = check(f"{size} {teeth[0]}/{teeth[1]}", speed=300, power=3, centre=centre)
    assert (result.links, failed(result)) == (design.links, failed(design))
    assert (result.rated_power_kw, result.life_h) == pytest.approx(
        (design.rated_power_kw, design.life_h)
    )
    driver, driven = result.sprockets
    assert driven.x_mm == pytest.approx(design.centre_mm, abs=0.15)
    assert min(driver.wrap_deg, driven.wrap_deg) == pytest.approx(
        design.figures["wrap_deg"], abs=0.1
    )
    assert (driver.shaft_load_n, driven.span_pull_n) == pytest.approx(
        (design.shaft_load_n, design.figures["tight_side_n"])
    )


@pytest.mark.parametrize(
    ("stated", "power_kw", "passes"), [("", 4.5 / 0.97, False), (4.5, 4.5, True)]
)
def test_the_driver_gives_the_loss_too(stated, power_kw, passes, lay):
    result = lay([f"M,0,0,19,,{stated}", "F,452,0,38,,4.5"], "40", speed=1440)
    assert (result.duty.power_kw, result.feasible) == (pytest.approx(power_kw), passes)
    pull_n = 1000 * power_kw / (19 * 0.0127 * 1440 / 60)
    assert result.sprockets[0].shaft_load_n == pytest.approx(1.2 * pull_n)


def test_it_takes_the_lightest_chain_that_passes():
    duty, path = Duty(speed=300), EXAMPLES / "layout.csv"
    masses = {
        "35-3": 0.93,
        "40-1": 0.6,
        "08B-1": 0.7,
        "50-1": 1.0,
        "10B-1": 0.96,
        "40-2": 1.2,
        "12B-1": 1.22,
        "60-1": 1.47,
    }
    passing = [size for size in masses if expert.layout(path, duty, chain=size).feasible]
    assert expert.layout(path, duty).designation == min(passing, key=masses.get)
    assert run(f"layout '{path}' --speed 300 --chain 25").exit_code == 1


def test_the_least_wrap_and_the_fewest_teeth_engaged_are_judged(lay):
    """Equal sprockets on a 3-4-5 triangle: each is wrapped by 180° less its corner."""
    rows = ["A,0,0,20,inside,", "B,508,0,20,inside,1", "C,508,381,20,inside,1"]
    result = lay(rows, "40", set={"min_wrap_deg": 100})  # 120 + 20 links, so nothing moves
    wrap = finding(result, "driven-wrap")
    assert (wrap.actual, wrap.status) == (pytest.approx(90), "warn")
    assert finding(result, "teeth-engaged").actual == pytest.approx(20 / 4)


def test_wrap_and_teeth_engaged_on_both_sides_of_their_limits(lay):
    def status(rule, rows, **options):
        return finding(lay(rows, "40", **options), rule).status

    assert [status("driven-wrap", SQUARE, set={"min_wrap_deg": deg}) for deg in (90, 91)] == [
        "pass",
        "warn",
    ]
    assert [status("wrap", SQUARE, set={"min_wrap_deg": deg}) for deg in (90, 91)] == [
        "pass",
        "fail",
    ]
    squares = ([row.replace(",20,", f",{teeth},") for row in SQUARE] for teeth in (12, 11))
    assert [status("teeth-engaged", rows) for rows in squares] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (SQUARE[:1], "lists 1 sprocket"),
        ([SQUARE[0], SQUARE[2], SQUARE[1], SQUARE[3]], "spans cross"),
        ([SQUARE[0], "B,0,0,20,inside,1"], "sprockets touch"),
        ([SQUARE[0], "I,250,-300,20,outside,", *SQUARE[1:]], "off the chain's path"),
        ([SQUARE[0], "B,508,0,20,inside,"], "draws power"),
        (["A,0,0,20,inside,5", *SQUARE[1:]], "List the driver first"),
        ([SQUARE[0], "B,508,0,20,left,1"], "line 3, column 'side'"),
    ],
)
def test_layouts_that_cannot_be(rows, said, lay):
    with pytest.raises(InputError, match=said):
        lay(rows, "40")


def test_the_ratio_is_of_the_largest_sprocket_to_the_smallest(lay):
    result = lay([*SQUARE[:2], "C,508,508,50,inside,0.5", SQUARE[3]], "40")
    assert finding(result, "max-ratio").actual == 2.5


def test_more_sprockets_lower_the_roller_limit(lay):
    result = lay(SQUARE, "40", speed=3000)
    expected = by_hand.chain("40-1", 20, 20, 90, 3000, 1.5)["rated_power_kw"]
    assert result.rated_power_kw == pytest.approx(expected)
