"""Motors, hubs, prices, measurements and table look-ups, each against a figure worked here."""

from math import inf, nan, pi, sin, tan

import pytest

from knowledge.belt.prices import price_of
from knowledge.common.user_catalogue import rating_table
from knowledge.lookup import Lists, RatingTable
from knowledge.maintenance.identification import sprocket_straying, straying, telling_apart
from knowledge.motor.frames import iec_frame, nema_frame, usual_shaft_mm
from knowledge.multi_shaft import route as routes
from knowledge.multi_shaft.path import Station
from knowledge.roller_chain.stock import fault_in
from tests.by_hand import HP
from tests.helpers import check

NO_60 = {
    "type": "roller-chain",
    "strands": 1,
    "pitch_mm": 19.05,
    "roller_mm": 11.91,
    "inner_width_mm": 12.57,
    "pin_mm": 5.94,
    "plate_mm": 2.45,
    "width_mm": 27.9,
    "tensile_kn": 31.3,
}


@pytest.mark.parametrize(
    ("kw", "rpm", "shaft_mm"),
    [
        *((2.2, rpm, mm) for rpm, mm in ((2900, 24), (1450, 28), (950, 28), (720, 38))),
        (4.03, 1450, 28),  # within 1 % of the 4 kW motor
        (4.05, 1450, 38),
        (400, 1450, 95),  # past the largest
        (4, 1500, 28),
        (4, 1351, 28),
        (4, 1349, None),
        (4, 1501, None),
        (5 * HP, 1750, 1.125 * 25.4),
        (0.995 * HP, 1750, 0.875 * 25.4),
        (100.5 * HP, 1750, 2.875 * 25.4),
        (0.95 * HP, 1750, 19),  # outside NEMA's list, an IEC motor stands in
        (105 * HP, 1750, 75),
    ],
)
def test_the_shaft_of_the_usual_motor(kw, rpm, shaft_mm):
    assert usual_shaft_mm(kw, rpm) == pytest.approx(shaft_mm)


@pytest.mark.parametrize(
    ("rpm", "load_n"),
    [
        (3500, 1520),
        (2400, 1520),
        (2300, 1745),
        (1400, 1745),
        (1180, 2190),
        (960, 2190),
        (880, 2410),
    ],
)
def test_an_iec_frame_has_the_side_load_of_its_poles(rpm, load_n):
    assert iec_frame("132", rpm)[:2] == (38, load_n)


@pytest.mark.parametrize(
    ("frame", "rpm", "hp", "inches"),
    [
        ("284T", 1750, 25, (1.875, 5, 4.4)),
        ("284T", 1160, 15, (1.875, 4.6, 4.4)),
        ("184T", 3500, 5, (1.125, 2.6, 2.4)),
        ("184T", 3500, 7.5, (1.125, 3, 3)),
        ("184T", 3500, 0, (1.125, 3, 3)),
    ],
)
def test_a_nema_frame_has_the_least_sheaves_of_its_rating(frame, rpm, hp, inches):
    shaft, _, classical, narrow = nema_frame(frame, rpm, hp * HP or None)
    assert (shaft, classical, narrow) == pytest.approx([25.4 * each for each in inches])


@pytest.mark.parametrize(
    ("words", "duty", "hub", "bore_mm"),
    [
        ("12B 19/57 110", {"driver_shaft": 50}, "taper bush", 50),  # bush 2012 takes 14 to 50
        ("12B 19/57 110", {"driver_shaft": 14}, "taper bush", 50),
        ("12B 19/57 110", {"driver_shaft": 51}, "stock hub", 53),
        ("12B 19/57 110", {"driver_shaft": 13}, "stock hub", 53),
        ("3V 5.95/5.95in 1270 2", {}, "QD bushing", 34.925),  # SH
        ("8M 30/60 1600 20", {"driver_shaft": 20}, "taper bush", 28),  # bush 1108
        ("5M 20/40 800 9", {}, "stock hub", 14),
        # Estimates: the bush of the V-pulley next below, or else 0.636 of the room under the belt.
        ("SPZ 102/200 1250 1", {}, "plain hub", 32),
        ("SPZ 102/200 1250 2", {}, "plain hub", 42),
        ("polyamide-F1 100/200 2000 16", {}, "plain hub", 32),
        ("polyamide-F1 100/200 2000 25", {}, "plain hub", 42),
        ("round-6 40/80 1000", {}, "plain hub", 17),
        ("PH 112/200 1200 8", {}, "plain hub", 50),
    ],
)
def test_how_the_driver_goes_on_its_shaft(words, duty, hub, bore_mm):
    figures = check(words, speed=100, **duty).figures
    assert (figures["driver_hub"], figures["driver_max_bore_mm"]) == (hub, bore_mm)


def test_a_width_with_no_price_is_priced_as_the_nearest_in_proportion():
    expected = {"fixed_cost": 1.01 / 2, "cost_per_metre": 7.8 / 2}
    assert price_of("XL", 3.2) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("name", "off_mm", "nominal"),
    [
        ("pitch_mm", 0.035 * 19.05, False),
        ("pitch_mm", -0.015 * 19.05, False),
        ("inner_width_mm", 0.03 * 12.57, False),
        ("roller_mm", 0.015 * 11.91, False),
        ("pin_mm", -0.15, False),
        ("roller_mm", -25.4 / 64, True),
    ],
)
def test_the_furthest_that_a_reading_may_stray(name, off_mm, nominal):
    assert straying(NO_60, name, NO_60[name] + off_mm, nominal=nominal) == pytest.approx(1)
    assert straying(NO_60 | {name: nan}, name, 5) == 0


def test_a_sprocket_may_stray_by_a_hundredth_from_the_tips_of_iso_606():
    d = 19.05 / sin(pi / 11)
    least, most = d + 19.05 * (1 - 1.6 / 11) - 11.91, d + 1.25 * 19.05 - 11.91
    ansi = 19.05 * (0.6 + 1 / tan(pi / 11))
    found = [sprocket_straying(NO_60, mm, 11) for mm in (least / 1.01, ansi, most / 0.99)]
    assert found == pytest.approx([1, 0, 1])
    assert sprocket_straying(NO_60, most + 25.4 / 32, 11, nominal=True) < 1
    assert sprocket_straying(NO_60 | {"type": "double-pitch"}, ansi, 11) == inf


def test_chains_are_told_apart_by_twice_the_error_of_a_caliper():
    found = [telling_apart([NO_60, NO_60 | {"pin_mm": pin}]) for pin in (6.23, 6.25)]
    assert found == [[], ["pin_mm"]]


@pytest.mark.parametrize(
    ("name", "sound", "unsound"),
    [
        ("roller_mm", 15.2, 15.3),
        ("roller_mm", 4.8, 4.7),
        ("pin_mm", 11.9, 11.91),
        ("plate_height_mm", 12, 11.91),
        ("width_mm", 25.2, 25.1),
        ("tensile_kn", 7.3, 7.2),  # 0.01 and 0.5 of 362.9 mm², twice
        ("tensile_kn", 362, 363),
    ],
)
def test_figures_that_no_chain_could_have(name, sound, unsound):
    duplex = NO_60 | {"strands": 2, "pin_mm": 3}
    assert not fault_in(duplex | {name: sound})
    assert fault_in(duplex | {name: unsound})


@pytest.mark.parametrize(("basis", "rising", "falling"), [(19, 1, 1), (17, 1.08, 1.5)])
@pytest.mark.parametrize(("teeth", "rated_as"), [(9, 9), (25, 25), (70, 60)])
def test_a_chart_for_one_sprocket_is_scaled_to_others(basis, rising, falling, teeth, rated_as):
    table, share = rating_table({basis: {100: 2, 1000: 10, 2000: 4}}), rated_as / basis
    expected = [2 * share**rising, 10 * share**rising, 4 * share**falling]
    assert [table.power(teeth, rpm) for rpm in (100, 1000, 2000)] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("wheel", "rpm", "kw"),
    [(25, 125, 1.875), (20, 50, 0.5), (90, 100, 3), (19, 100, 0), (20, 301, 0), (30, 250, 0)],
)
def test_a_rating_table(wheel, rpm, kw):
    table = RatingTable({20: ([100, 200, 300], [1, 2, 2.5]), 40: ([100, 200], [3, 6])})
    assert table.power(wheel, rpm) == pytest.approx(kw)


def test_lists_are_searched_apart():
    lists = Lists([[1, 2, 4], [10, 20]], [[5, 6, 8], [7, 9]])
    near = (9.935, 9.945, 10.055, 10.065)
    assert [lists.has(1, value) for value in near] == [False, True, True, False]
    assert [lists.place(1, value) for value in near] == [-1, 3, 3, -1]
    found = [float(lists.figure(1, value)) for value in (*near, 4, 20, 30)]
    assert found == pytest.approx([nan, 7, 7, nan, nan, 9, nan], nan_ok=True)
    found = [float(lists.step(1, value)) for value in (9, 10, 19, 99)]
    assert found == pytest.approx([nan, 7, 7, 9], nan_ok=True)
    assert [lists.between(0, value) for value in (0, 3, 15)] == [5, 7, 8]


def stations(*places):
    return [Station(place, 20, True, 1 if n else 0) for n, place in enumerate(places)]


def route(wheels):
    """20 teeth of 12.7 mm are 87.8 mm over the tips."""
    return routes.route(wheels, 12.7, [87.8] * len(wheels))


def test_a_chain_cannot_pass_where_sprockets_touch_or_spans_cross():
    assert route(stations(0, 87)) is None
    assert route(stations(0, 88.9)).links == 34
    assert route(stations(0, 500 + 500j, 500, 500j)) is None


def test_a_span_must_clear_the_tips_of_a_sprocket_that_it_passes():
    def with_idler_at(height):
        return route([*stations(0, 1000), Station(complex(500, height), 20, False, 0)])

    # The far span runs 40.4 mm under the line of centres, and the idler's tips reach 43.9 mm.
    assert with_idler_at(40) is not None
    assert with_idler_at(2) is None
