"""Forward chaining: service factors, oil, lubrication, and where each fact came from."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from knowledge.declare import Level, Limit, formula, inputs
from knowledge.rulebase import RuleBase
from tests.helpers import ROOT, check, recommend

CHAIN, V_BELT, TIMING = "60 19/57 110", "B 200/400 2400", "8M 32/64 1200"


@pytest.mark.parametrize(
    ("words", "duty", "factor"),
    [
        (CHAIN, {}, 1.4),
        (CHAIN, {"machine": "centrifugal-pump", "driver": "turbine"}, 1.0),
        (CHAIN, {"machine": "conveyor", "driver": "engine"}, 1.5),
        (CHAIN, {"machine": "crusher", "driver": "small-engine"}, 2.1),
        (CHAIN, {"load": "reversing"}, 1.8),
        (CHAIN, {"load": "reversing", "book": "araujo"}, 1.5),
        (CHAIN, {"load": "heavy", "book": "araujo", "hours": 10.5}, 1.7),
        (CHAIN, {"machine": "crusher", "service_factor": 1.25}, 1.25),
        (V_BELT, {"machine": "fan", "power": "10 hp", "hours": 5}, 1.0),
        (V_BELT, {"machine": "fan", "power": "10.1 hp", "hours": 5.5}, 1.2),
        (V_BELT, {"machine": "crusher", "driver": "small-engine", "hours": 16}, 1.8),
        (V_BELT, {"load": "moderate", "driver": "engine"}, 1.3),
        (TIMING, {"machine": "screw-conveyor", "hours": 24}, 2.1),
        (TIMING, {"load": "uniform", "driver": "small-engine"}, 1.8),
        ("8M 56/32 1200", {"machine": "conveyor"}, 1.7 + 0.2),
        ("8M 112/32 1600", {"machine": "conveyor"}, 1.7 + 0.4),
        ("8M 112/32 1600", {"service_factor": 1.5}, 1.5),
    ],
)
def test_service_factor(words, duty, factor):
    design = check(words, **{"speed": 500, "power": 2, "design_factor": 1.1} | duty)
    assert design.service_factor == pytest.approx(factor)
    assert design.design_power_kw == pytest.approx(design.figures["power_kw"] * factor * 1.1)


@pytest.mark.parametrize(
    ("book", "grades"),
    [
        ("standard", {-6: None, -5: 20, 4.9: 20, 5: 30, 39: 30, 40: 40, 50: 50, 60: 50, 61: None}),
        ("shigley", {-5: 30, 24: 30, 25: 40, 45: 50, 56: 50, 57: None}),
    ],
)
def test_oil_by_temperature(book, grades):
    assert {c: check(CHAIN, speed=300, temperature=c, book=book).oil_sae for c in grades} == grades


def test_only_the_standard_book_demands_a_pump_past_37_kw():
    regimes = [
        check("140-3 19/38 100", speed=300, power=68, book=b).lubrication
        for b in ("standard", "shigley")
    ]
    assert regimes == ["forced", "bath"]


def test_dust_calls_for_a_casing_which_costs():
    clean, dusty = (check(CHAIN, speed=100, environment=e) for e in ("clean", "dusty"))
    assert (clean.figures["enclosure"], dusty.figures["enclosure"]) == (
        "an open guard will do",
        "closed casing, to keep the dirt out",
    )
    # A box of 0.973 × 0.417 × 0.088 m has 1.056 m² of sheet.
    assert dusty.cost - clean.cost == pytest.approx(40 + 130 * 1.056**1.5, rel=0.01)


def test_each_derived_fact_follows_its_premises():
    trace = check(CHAIN, speed=300, power=2, machine="crusher").trace
    steps = {step.name: step for step in trace}
    assert steps["load"].premises == {"machine": "crusher"}
    assert steps["service_factor"].premises == {"load": "heavy", "driver": "electric"}
    assert steps["enclosure"].premises == {"oiling": "bath", "environment": "clean"}
    order = list(steps)
    for step in trace:
        assert all(
            order.index(name) < order.index(step.name) for name in step.premises.keys() & order
        )
        assert step.source


def test_what_the_user_states_is_not_inferred():
    trace = check(CHAIN, speed=300, power=2, service_factor=1.25, load="uniform").trace
    assert {"service_factor", "load"}.isdisjoint(step.name for step in trace)


def test_threads_never_share_facts():
    def answer(power):
        return recommend(power=power, speed=1450, ratio=3, centre=600, top=2).model_dump()

    powers = [1, 2, 3, 5, 7.5, 11] * 3
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(answer, powers)) == list(map(answer, powers))


def test_a_misspelt_name_is_refused_when_it_is_declared():
    @formula("Twice", "test")
    def twice_mm(lenght_mm):
        return 2 * lenght_mm

    given = inputs(Level.DUTY, length_mm="Length")
    with pytest.raises(NameError, match="lenght_mm"):
        RuleBase(*given, twice_mm)
    with pytest.raises(NameError, match="most_mm"):
        RuleBase(
            *given,
            Limit(code="x", quantity="length_mm", at_most="most_mm", why="", remedy="", source=""),
        )


def test_the_host_is_left_as_it_was_and_no_heavy_library_is_loaded():
    script = """
import collections, logging, sys
from expert.cli import main
from click.testing import CliRunner
assert CliRunner().invoke(main, "recommend --power 2 --speed 900 --ratio 2").exit_code == 0
heavy = {"pandas", "pulp", "matplotlib", "jinja2", "fastapi", "ezdxf"} & set(sys.modules)
print(heavy, logging.getLogger().handlers, hasattr(collections, "Mapping"))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=ROOT)
    assert (done.stdout, done.stderr) == ("set() [] False\n", "")
