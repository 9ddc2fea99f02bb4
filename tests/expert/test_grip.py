"""What a belt grips, against coursework answers and sums by hand."""

import math

import pytest

import expert
from expert import Drive, Duty, InputError
from expert.inputs.grip import Running
from expert.wording.grip import grip_sheet
from expert.wording.numbers import Units
from knowledge.belt.grip import standard_groove_deg

V = {"tight_side": "900N", "friction": 0.3, "groove": 60}
FLAT = {"tight_side": "2kN", "friction": 0.3, "belt_mass": "0.9kg/m"}


def checked(running, drive, **duty):
    return expert.check(Drive(**drive), Duty(**duty), running=Running(**running))


def grip(running, drive, **duty):
    return checked(running, drive, **duty).grip


@pytest.mark.parametrize(("pulleys", "power_kw"), [("300/200", 4.74), ("200/300", 3.16)])
def test_the_coursework_v_belt(pulleys, power_kw):
    found = grip(V, {"pulleys": pulleys}, speed=400, centre="1m")
    assert found.tension_ratio == pytest.approx(6.20, abs=0.005)
    assert found.slack_side_n == pytest.approx(145, abs=0.5)
    assert found.power_kw == pytest.approx(power_kw, abs=0.005)


def test_friction_along_the_grooves_radius_grips_less():
    """0.3 / (sin 30° + 0.3 cos 30°) is 0.3948. Over 3.042 rad, 900 N holds 629 N at 6.283 m/s."""
    notes = checked(V, {"pulleys": "300/200"}, speed=400, centre="1m").notes
    assert "3.95 kW" in " ".join(notes)


def test_the_coursework_flat_belt_and_its_slip():
    running = FLAT | {"measured_speed": 450}
    result = checked(running, {"pulleys": "1.2m/0.5m"}, speed=200, centre="3.6m")
    assert result.grip.power_kw == pytest.approx(13.70, abs=0.01)
    assert result.measured_slip_pct == pytest.approx(6.25)


def test_a_crossed_belt_wraps_more_than_half_a_turn():
    found = grip(FLAT, {"pulleys": "1200/500"}, speed=200, centre=3600, crossed=True)
    wrap = math.pi + 2 * math.asin(850 / 3600)
    assert found.tension_ratio == pytest.approx(math.exp(0.3 * wrap))


@pytest.mark.parametrize(("power", "holds"), [(4.73, True), (4.75, False)])
def test_a_power_is_held_against_the_grip(power, holds):
    assert grip(V, {"pulleys": "300/200"}, speed=400, centre=1000, power=power).holds is holds


def test_a_power_alone_gives_the_tension_that_it_needs():
    running = FLAT | {"tight_side": None}
    found = grip(running, {"pulleys": "1200/500"}, speed=200, centre=3600, power=13.70)
    assert (found.tight_side_n, found.holds) == (pytest.approx(2000, abs=2), None)


def test_a_section_gives_its_grooves_and_mass_and_the_wider_groove_may_slip_first():
    drive = {"designation": "B", "pulleys": "180/200"}
    result = checked(V | {"groove": None}, drive, speed=1450, centre=1000)
    found = result.grip
    assert found.tension_ratio == pytest.approx(
        math.exp(0.3 * (math.pi + 0.02) / math.sin(math.radians(19))), rel=1e-3
    )
    assert found.figures["mass_kg_m"] == 0.19
    assert all(figure in " ".join(result.notes) for figure in ("34", "38", "0.19 kg/m"))


def test_only_belts_that_were_counted_add_to_the_grip():
    drive, duty = {"designation": "B", "pulleys": "200/300"}, {"speed": 1450, "centre": 1000}
    one = grip(V, drive, power=15, **duty).power_kw
    assert grip(V, drive | {"belts": 3}, power=15, **duty).power_kw == pytest.approx(3 * one)


@pytest.mark.parametrize(("power", "belts"), [(1, 1), (7, 2)])
def test_the_grip_is_said_to_be_of_one_belt_where_the_load_needs_more(power, belts):
    drive = {"designation": "B", "pulleys": "200/300"}
    result = checked(V, drive, power=power, speed=1450, centre=1000)
    assert result.design.belts == belts
    assert ("that of one belt" in result.model_dump_json()) == (belts > 1)


def test_a_groove_widens_just_past_its_listed_diameter():
    assert [standard_groove_deg("SPZ", mm) for mm in (80, 81)] == [34, 38]


@pytest.mark.parametrize(
    ("running", "drive", "duty", "field"),
    [
        (V, {"teeth": "20/40"}, {"speed": 400}, "tight-side"),
        (V, {"pulleys": "300/200"}, {"speed": 400}, "centre"),
        (V, {"pulleys": "300/200"}, {"centre": 900}, "speed"),
        ({"tight_side": 900}, {"pulleys": "300/200"}, {"speed": 400, "centre": 900}, "friction"),
        ({"friction": 0.3}, {"pulleys": "300/200"}, {"speed": 400, "centre": 900}, "tight-side"),
        (FLAT, {"pulleys": "300/200"}, {"speed": 4000, "centre": 900}, "tight-side"),
    ],
)
def test_what_is_lacking_is_named(running, drive, duty, field):
    with pytest.raises(InputError, match=f"^(--)?{field}"):
        grip(running, drive, **duty)


@pytest.mark.parametrize(("units", "power"), [("metric", 13.70), ("us", 18.37)])
def test_every_step_has_its_equation_and_its_numbers(units, power):
    found = grip(FLAT, {"pulleys": "1200/500"}, speed=200, centre=3600)
    steps = grip_sheet(found, Units(units))[-1].lines
    assert all(line.equation and line.numbers for line in steps)
    assert float(steps[-1].value) == pytest.approx(power, abs=0.02)


@pytest.mark.parametrize(("factor", "holds"), [(1.18, True), (1.19, False)])
def test_a_service_factor_that_is_stated_counts(factor, holds):
    """It grips 4.74 kW."""
    duty = {"speed": 400, "centre": 1000, "power": 4, "service_factor": factor}
    assert grip(V, {"pulleys": "300/200"}, **duty).holds is holds
