"""A layout is judged as `check` judges, and never gains by a harder duty. For every family."""

import cmath
import math
import random
from itertools import pairwise

import pytest

import expert
from expert import Drive, Duty
from expert.consultation import Setup
from knowledge import registry
from tests.helpers import split

LAYOUTS = [registry.family(name) for name in registry.ALL if name not in registry.NAMES]
every_layout = pytest.mark.parametrize("family", LAYOUTS, ids=lambda family: family.name)
OPTION_FOR = {"belts": "belts", "ribs": "ribs", "belt_width_mm": "width"}
OF_A_PATH = {"slide-room", "teeth-engaged"}
OF_A_PAIR = {"driven-shaft", "overhung-load"}
"""Rules that only the one or the other has."""
TRIES = 8


class Lot(random.Random):
    """Draws a size of one family, with wheels, a speed and a duty to suit it."""

    def __init__(self, family, seed, folder):
        super().__init__(f"{family.name} {seed}")
        self.family, self.file = family, folder / "wheels.csv"
        stock = family.catalogue(Setup.of(None).given(Duty()))
        size = self.choice([n for n, row in enumerate(stock.rows) if row["rating_kind"] != "none"])
        self.row = stock.rows[size]
        is_toothed = family.wheel == "teeth"
        least = 17 if is_toothed else self.row["least_pulley_mm"]
        self.stock = [wheel for wheel in stock.wheels.of(size) if wheel >= 0.9 * least][:12]
        self.stock = self.stock or [1.5 * least]
        self.mm_each = self.row["pitch_mm"] / math.pi if is_toothed else 1
        top_m_s = 6 if family.length == "links" else 22
        speed = self.uniform(0.1, 1) * top_m_s * 60_000 / (math.pi * self.mm_each * self.stock[-1])
        self.duty = {
            "speed": round(min(speed, 2900)),
            "book": self.choice(["standard", "practice", "shigley", "araujo"]),
            **self.choice([{}, {"load": "heavy"}, {"machine": "fan"}, {"service_factor": 1.5}]),
            **self.choice([{}, {}, {"slip": 2}, {"temperature": 55}, {"life": 20_000}]),
        }
        if self.duty["book"] == "shigley" and family.variant == "belts":
            self.duty["belt_rating"] = "generic"

    def variant(self, amount=None):
        name = self.family.variant
        return {OPTION_FOR[name]: amount or self.row[name]} if name else {}

    def layout(self, wheels, **parts):
        """Each wheel is its centre, its size and its power."""
        rows = [f"{at.real:.4f},{at.imag:.4f},{size:g},{kw:.7f}" for at, size, kw in wheels]
        self.file.write_text("\n".join([f"x_mm,y_mm,{self.family.wheel},power_kw", *rows]))
        named = {"chain" if self.family.length == "links" else "belt": self.row["designation"]}
        return expert.layout(self.file, *split(self.duty), **named, **parts)

    def check(self, sizes, centre_mm, power_kw=None, **parts):
        wheels = {"teeth" if self.family.wheel == "teeth" else "pulleys": tuple(sizes)}
        drive = Drive(designation=self.row["designation"], **wheels, **parts)
        duty = self.duty | {"centre": centre_mm, "power": power_kw}
        return expert.check(drive, *split(duty)).design

    def power_kw(self, sizes, centre_mm):
        """About what the drive can carry, so that some pass and some fail."""
        capacity_kw = self.check(sizes, centre_mm, **self.variant()).capacity_kw or 1
        return float(f"{max(capacity_kw * self.uniform(0.5, 1.4), 0.002):.2g}")


def verdicts(answer):
    return {
        (each.rule, each.status)
        for each in answer.findings
        if each.status != "pass" and each.rule not in OF_A_PATH | OF_A_PAIR
    }


@every_layout
@pytest.mark.parametrize("seed", range(TRIES))
@pytest.mark.parametrize("is_at_the_driver", [True, False])
def test_two_wheels_get_the_figures_of_check(family, seed, is_at_the_driver, tmp_path):
    lot = Lot(family, seed, tmp_path)
    sizes = lot.choices(lot.stock, k=2)
    centre_mm = round(lot.uniform(1, 2.5) * sum(sizes) * lot.mm_each)
    power_kw, parts = lot.power_kw(sizes, centre_mm), lot.choice([lot.variant(), {}])
    driver = 0j, sizes[0], power_kw * is_at_the_driver
    layout = lot.layout([driver, (complex(centre_mm), sizes[1], power_kw)], **parts)
    design = lot.check(sizes, centre_mm, layout.duty.power_kw, **parts)
    share = 1 if is_at_the_driver else design.figures["efficiency_pct"] / 100
    powers = [wheel.power_kw for wheel in layout.sprockets]
    assert powers == pytest.approx([power_kw / share, power_kw])
    assert layout.duty.power_kw == powers[0]
    driven = layout.sprockets[1]
    names = "length_mm links belts ribs belt_width_mm design_power_kw rated_power_kw life_h"
    laid = {name: getattr(layout, name) for name in names.split()} | {
        "output_rpm": driven.speed_rpm,
        "surface_speed_m_s": layout.speed_m_s,
    }
    assert laid == pytest.approx({name: getattr(design, name) for name in laid})
    assert driven.x_mm == pytest.approx(design.centre_mm, rel=0.001)  # a chain's formula is rough
    assert verdicts(layout) == verdicts(design)
    assert layout.feasible == design.feasible


def margin(layout):
    """The rating over the design power; and whether no rule of strength fails."""
    failed = {each.kind for each in layout.findings if each.status == "fail"}
    return (layout.rated_power_kw or 0) / (layout.design_power_kw or 1), "strength" not in failed


def never_rises(margins):
    return all(
        later <= earlier * (1 + 1e-9)
        for before, after in pairwise(margins)
        for earlier, later in zip(before, after, strict=True)
    )


def ring(lot):
    """Three or four wheels, of which all but the driver draw power."""
    sizes = lot.choices(lot.stock, k=lot.choice([3, 3, 4]))
    radius_mm = lot.uniform(1.3, 2.5) * max(sizes) * lot.mm_each
    each_kw = lot.power_kw(sizes[:2], round(2 * radius_mm)) / len(sizes)
    turns = [(place + lot.uniform(-0.1, 0.1)) / len(sizes) for place in range(len(sizes))]
    return [
        (cmath.rect(radius_mm, math.tau * turn), size, place and each_kw * lot.uniform(0.3, 1.5))
        for place, (turn, size) in enumerate(zip(turns, sizes, strict=True))
    ]


@every_layout
@pytest.mark.parametrize("seed", range(TRIES))
def test_more_load_on_any_wheel_never_adds_margin(family, seed, tmp_path):
    lot = Lot(family, seed, tmp_path)
    wheels = ring(lot)
    place = lot.randrange(1, len(wheels))
    at, size, power_kw = wheels[place]
    margins = []
    for times in (1, 1.05, 1.5, 4):
        wheels[place] = at, size, times * power_kw
        margins.append(margin(lot.layout(wheels, **lot.variant())))
    assert never_rises(margins)


@every_layout
@pytest.mark.parametrize("seed", range(TRIES))
def test_slip_never_adds_margin(family, seed, tmp_path):
    lot = Lot(family, seed, tmp_path)
    wheels, margins = ring(lot), []
    for slip in (0, 2, 15):
        lot.duty["slip"] = slip
        margins.append(margin(lot.layout(wheels, **lot.variant())))
    assert never_rises(margins)


@pytest.mark.parametrize("family", [f for f in LAYOUTS if f.variant], ids=lambda f: f.name)
@pytest.mark.parametrize("seed", range(TRIES))
def test_fewer_belts_or_a_narrower_one_never_add_margin(family, seed, tmp_path):
    lot = Lot(family, seed, tmp_path)
    wheels, most = ring(lot), lot.row[family.variant]
    least = 2 if family.variant == "ribs" else 1
    amounts = [most, *(max(math.floor(share * most), least) for share in (0.95, 0.7, 0.4))]
    assert never_rises([margin(lot.layout(wheels, **lot.variant(each))) for each in amounts])


@pytest.mark.parametrize("family", [f for f in LAYOUTS if f.wheel != "teeth"], ids=lambda f: f.name)
def test_no_margin_is_gained_where_another_pulley_becomes_the_nearest_to_slipping(family, tmp_path):
    lot = Lot(family, 1, tmp_path)
    small, large = lot.stock[2], lot.stock[3]
    lot.duty = {"speed": 700}
    wheels = [(0j, small, 0), (small * (7 + 0j), large, 0.1), (small * (4 + 4.2j), large, 1)]
    layouts = [
        lot.layout([wheels[0], (*wheels[1][:2], step / 20), wheels[2]], **lot.variant())
        for step in range(1, 8)
    ]
    assert len({layout.nearest_to_slipping for layout in layouts}) == 2
    assert never_rises(list(map(margin, layouts)))
