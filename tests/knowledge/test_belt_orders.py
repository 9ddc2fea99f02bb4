"""Which belts makers' practice orders, and what the order calls them."""

import numpy as np
import pytest

from expert.inputs.names import printed
from knowledge import registry
from knowledge.sheet import Sheet
from tests.helpers import check, finding, recommend


def test_a_large_fan_gets_wedge_belts_on_balanced_pulleys():
    fan = {"power": 250, "speed": 1490, "output_speed": 900, "machine": "fan", "hours": 24}
    best = recommend(**fan, centre="1500..2000", book="practice", type="any").designs[0]
    assert (best.designation, best.belts) == ("SPC", 8)
    assert finding(best, "balancing").status == "warn"


@pytest.mark.parametrize(
    ("drive", "name"),
    [
        ("L 20/40 571.5 25.4", "225L100"),
        ("L 12/12 314.3 19.1", "124L075"),
        ("XL 12/24 330.2 9.5", "130XL037"),
        ("XH 22/22 1289.05 50.8", "507XH200"),
        ("MXL 20/20 223.52 6.4", "880MXL025"),
        ("14M 32/64 1778 55", "1778-14M-55"),
        ("T5 20/40 455 10", "10 T5/455"),
        ("PJ 50/100 1600 6", "6 PJ 1600"),
        ("SPZ 100/200 1250", "SPZ 1250"),
        ("B 140/280 1940", "B75"),
        ("5VX 200/400 2032", "5VX800"),
        ("SPZ 100/200 1252", None),
        ("8M 30/60 1200 21", None),
        ("60 19/57 110", None),
    ],
)
def test_a_stock_belt_is_ordered_by_its_trade_name(drive, name):
    design = check(drive, speed=1000)
    assert design.trade_name == name
    assert (name or "") in next(iter(design.order.values()))


@pytest.mark.parametrize(
    ("family", "basis", "series"),
    [
        ("v-belt", "generic", None),
        ("v-belt", "optibelt", "ansi"),
        ("v-belt", "shigley", None),
        ("timing-belt", "generic", None),
        ("ribbed-belt", "generic", None),
    ],
)
def test_every_trade_name_reads_back_as_the_same_belt(family, basis, series):
    given = {"belt_rating": basis, "series": series, "user_catalogue": None}
    stock = registry.family(family).catalogue(given)
    for size, row in enumerate(stock.rows):
        if row.get("belts", 1) > 1 or not (lengths := stock.lengths.of(size)):
            continue
        belts = stock.tables | row | {"size": size, "length_mm": np.array(lengths)}
        names = Sheet(registry.family(family).rules, belts)["trade_name"]
        for name, length_mm in zip(names, lengths, strict=True):
            read = printed(name, basis)
            assert (read.size, read.number) == (row["designation"], row.get("ribs")), name
            assert read.length_mm == pytest.approx(length_mm, abs=0.5), name
            assert read.width_mm == pytest.approx(row.get("belt_width_mm"), abs=0.11), name


def belts_line(drive, **duty):
    return check(drive, **{"speed": 1450, "service_factor": 1} | duty).order["Belts"]


@pytest.mark.parametrize("section", ["B", "BX"])
def test_a_premium_rating_says_how_many_ordinary_belts_it_takes(section):
    # GB/T gives a 200 mm B pulley 5.13 kW at 1450 rpm, and a belt of 2280 mm a factor of about 1.
    drive = f"{section} 200/200 2280 2"
    assert "takes 3 ordinary B belts" in belts_line(drive, power=11, belt_rating="optibelt")
    assert "premium" not in belts_line(drive, power=9.5, belt_rating="optibelt")
    assert "premium" in belts_line(f"{section} 200/200", power=11, belt_rating="optibelt")


def test_no_other_rating_is_called_premium():
    assert "premium" not in belts_line("B 200/200 2280 2", power=11)
    assert "premium" not in belts_line("SPB 200/200 2240 1", power=11, belt_rating="optibelt")


def test_a_pulley_too_small_for_an_ordinary_belt_is_said_to_be():
    assert "ordinary A belt has no rating" in belts_line("AX 71/140 1030 1", power=0.5)
    assert "has no rating" not in belts_line("AX 75/140 1030 1", power=0.5)


def test_belts_that_are_there_for_the_bore_are_said_to_be():
    # A 112 mm SPZ pulley has bush 1610 (42 mm) with two grooves, and 2012 (50 mm) with three.
    drive = "SPZ 112/224 1250 3"
    said = "2 would carry the load, but the shaft"
    assert said in belts_line(drive, power=4, driver_shaft=48)
    assert said in belts_line("SPZ 224/112 1250 3", power=8, driven_shaft=48)
    assert "would carry" not in belts_line(drive, power=4, driver_shaft=42)
    assert "would carry" not in belts_line(drive, power=8, driver_shaft=48)


def test_belts_that_are_there_to_fill_a_stock_pulley_are_said_to_be():
    drive = "SPC 315/630 4000 3"  # none of this size has fewer grooves
    assert "2 would carry the load, but such pulleys" in belts_line(drive, power=50)
    assert "would carry" not in belts_line(drive, power=80)
