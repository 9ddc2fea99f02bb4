"""In every family, a row of a list gets the figures and the verdict that `check` gives."""

import random
from functools import cache

import pandas as pd
import pytest

import expert
from expert import Duty, Options
from knowledge import registry
from tests.helpers import EXAMPLES, as_drive

OPTIONS = Options(catalogue=EXAMPLES / "catalogue.csv")  # which rates a silent chain
FIGURES = ("output_rpm", "centre_mm", "design_power_kw", "rated_power_kw", "life_h", "shaft_load_n")
DUTIES = ((2, 960), (0.1, 960), (0.1, 50))
"""Power and speed: every family suits one of them."""
each_family = pytest.mark.parametrize("family", registry.NAMES)


@cache
def installed(family):
    """A seeded duty, and a drive that carries it."""
    chance = random.Random(family)
    for power, speed in DUTIES:
        duty = {
            "power": round(power * chance.uniform(0.8, 1.2), 4),
            "speed": round(speed * chance.uniform(0.9, 1.1)),
            "machine": chance.choice(("fan", "conveyor", "mixer")),
        }
        options = OPTIONS.model_copy(update={"types": (family,), "stages": "1"})
        if designs := expert.recommend(Duty(**duty, ratio=2), options).designs:
            return duty, as_drive(designs[0])
    raise AssertionError(f"no duty here suits a {family}")


def parts(drive):
    """In the order in which a stage gives them."""
    given = drive.model_dump(exclude_none=True)
    return {
        field: "/".join(f"{side:g}" for side in value) if isinstance(value, tuple) else value
        for field, value in given.items()
    }


def audited(rows):
    answer = expert.batch(pd.DataFrame(rows), OPTIONS)
    return sorted(answer.rows, key=lambda row: row.line)


def assert_alike(row, checked):
    assert (row.basis, row.design.outcome) == ("audited", checked.outcome)
    assert (row.status == "ok") == checked.feasible
    for ours, theirs in zip(row.design.sized_stages, checked.sized_stages, strict=True):
        for figure in FIGURES:
            assert getattr(ours, figure) == pytest.approx(getattr(theirs, figure)), figure


@each_family
@pytest.mark.parametrize("times", [1, 30])
def test_a_row_is_judged_as_the_same_drive_is(family, times):
    duty, drive = installed(family)
    duty = duty | {"power": duty["power"] * times}
    (row,) = audited([duty | parts(drive)])
    assert_alike(row, expert.check(drive, Duty(**duty), OPTIONS).design)
    assert row.status == ("ok" if times == 1 else "overloaded")


@each_family
@pytest.mark.parametrize("times", [1, 30])
def test_a_row_with_a_gearbox_is_judged_as_the_same_stages_are(family, times):
    duty, drive = installed(family)
    duty = duty | {"power": duty["power"] * times, "speed": duty["speed"] * 8}
    gearbox, stage = "gearbox 8:1 90%", " ".join(map(str, parts(drive).values()))
    checked = expert.check(None, Duty(**duty), OPTIONS, stages=[gearbox, stage]).design
    in_columns = duty | {"Gearbox ratio": 8, "Gearbox efficiency": 90} | parts(drive)
    for cells in (in_columns, duty | {"Stage 1": gearbox, "Stage 2": stage}):
        assert_alike(audited([cells])[0], checked)


@each_family
@pytest.mark.parametrize("gearbox", [{}, {"Gearbox ratio": 1.5}], ids=["alone", "geared"])
def test_more_load_or_less_belting_never_lowers_the_load(family, gearbox):
    duty, drive = installed(family)
    cells, chance = duty | parts(drive) | gearbox, random.Random(1)
    cells["speed"] *= gearbox.get("Gearbox ratio", 1)
    powers = sorted(round(duty["power"] * chance.uniform(0.3, 5), 4) for _ in range(4))
    series = [[cells | {"power": power} for power in powers]]
    series += [
        [cells | {field: cells[field] + more} for more in (3, 2, 1, 0)]
        for field in ("belts", "ribs")
        if field in cells
    ]
    for rows in series:
        loads = [row.load_pct for row in audited(rows)]
        assert loads == sorted(loads)
        assert loads[0] < loads[-1]
