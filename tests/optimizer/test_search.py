"""The search, held against experta, against plain loops, and against `check`."""

import os
import subprocess
import sys
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import expert
from expert import Duty, Options
from expert.consultation import Setup
from knowledge import registry
from knowledge.sheet import Record
from optimizer.objectives import OBJECTIVES
from optimizer.ranking import best_of_each_size
from optimizer.search import search_all
from optimizer.space import Space
from optimizer.winner import winner
from tests import by_hand
from tests.helpers import JOB, ROOT, as_drive, check, recommend, reduced, split

FAMILIES = [name for name in registry.NAMES if name != "silent-chain"]
RANKS = [name for name in OBJECTIVES if name != "ownership"]  # which needs prices: test_owning.py
PLAINLY = {"heeds_warnings": False, "prefers_margin": False}
SCALE = {"round-belt": (0.02, 1), "double-pitch": (0.1, 0.05), "bush-chain": (0.1, 0.05)}


@st.composite
def duties(draw, family="roller-chain"):
    power, speed = SCALE.get(family, (1, 1))
    duty = {
        "power": draw(st.floats(0.2, 15)) * power,
        "speed": draw(st.floats(200, 2500)) * speed,
        "ratio": draw(st.floats(0.4, 4)),
        "type": family,
        "stages": "1",
    }
    optional = {
        "centre": st.one_of(st.floats(400, 1500), st.just((500, 900))),
        "load": st.sampled_from(["uniform", "heavy"]),
        "book": st.sampled_from(["shigley", "araujo", "practice"]),
        "life": st.floats(5000, 40_000),
        "lubrication": st.sampled_from(["drip", "bath"]),
        "max_width": st.floats(30, 200),
        "driver_shaft": st.floats(15, 50),
        "rank": st.sampled_from(RANKS),
    }
    return duty | draw(st.fixed_dictionaries({}, optional=optional))


def problem_of(asked):
    duty, options = split(asked)
    return Setup.of(options).problem(duty)


def keys_of(found):
    family = found.space.family
    names = ("size", f"driver_{family.wheel}", f"driven_{family.wheel}", family.length)
    return set(zip(*(found.feasible[name].tolist() for name in names), strict=True))


each_family = pytest.mark.parametrize("family", FAMILIES)


@each_family
@settings(max_examples=6)
@given(data=st.data())
def test_the_column_masks_and_experta_agree(family, data):
    problem = problem_of(data.draw(duties(family)))
    (found,) = search_all(problem)
    everything = found.space.designs(found.pairs)
    assert len(everything) >= found.searched  # less the sizes that the book never uses
    passing = keys_of(found)
    rng = np.random.default_rng(1)
    for sheet in (everything, found.feasible):
        sample = sheet.pick(rng.choice(len(sheet), min(len(sheet), 12), replace=False))
        masks = {
            rule: np.broadcast_to(rule.broken(sample), len(sample)) for rule in sheet.rules.limits
        }
        for row, values in enumerate(Record(sample, n) for n in range(len(sample))):
            run = problem.families[0].design_engine.run(values)
            fired = {verdict.rule for verdict in run.verdicts if verdict.status == "fail"}
            assert fired == {rule for rule, mask in masks.items() if mask[row]}
            (key,) = keys_of(found._replace(feasible=sample.pick([row])))
            assert (key in passing) == (not fired)


@given(
    st.floats(0.3, 12),
    st.floats(50, 2500),
    st.sampled_from([1, 1.5, 2, 2.5, 3, 4]),
    st.sampled_from(RANKS),
)
def test_the_chain_winner_is_that_of_a_plain_loop(power, speed, ratio, rank):
    teeth = (17, 19, 20, 25, 30, 38, 40, 50, 57, 60, 76, 80)
    name, sign = OBJECTIVES[rank].quantity, -1 if rank == "life" else 1
    loop = [
        (round(sign * figures[name], 6), round(figures["cost"], 6))
        for size, z1, z2 in product(by_hand.CHAINS, teeth, teeth)
        if z1 <= z2 and abs(ratio * z1 / z2 - 1) <= 0.03
        for links in range(60, 260, 2)
        if by_hand.passes(z1, z2, figures := by_hand.chain(size, z1, z2, links, speed, power))
    ]
    problem = problem_of({"power": power, "speed": speed, "ratio": ratio, "rank": rank})
    small = reduced(problem.families[0], problem.given, list(by_hand.CHAINS), lambda _: teeth)
    (found,) = search_all(replace(problem, families=(small,), **PLAINLY))
    assert len(found.feasible) == len(loop)
    for best in best_of_each_size([found])[:1]:
        assert (best.key.objective, best.key.cost) == pytest.approx(min(loop), rel=1e-6)


@pytest.mark.parametrize(
    ("family", "sizes", "power"),
    [
        ("v-belt", ["SPB"], 9),
        ("timing-belt", ["8M", "H"], 4),
        ("flat-belt", ["polyamide-A4"], 6),
        ("round-belt", ["round-13", "round-19"], 0.4),
    ],
)
def test_the_belt_winner_is_that_of_a_loop_over_check(family, sizes, power):
    duty = {"power": power, "speed": 960, "ratio": 2, "centre": (880, 940)}
    problem = problem_of(duty | {"type": family})
    kept = {32, 64, 24, 48} if family == "timing-belt" else {200, 400, 250, 500}
    small = reduced(
        problem.families[0], problem.given, sizes, lambda each: sorted(kept & set(each))
    )
    stock, costs = small.catalogue(None), []
    for size, row in enumerate(stock.rows):
        variant = f"{row[small.variant]:g}" if small.variant else ""
        for wheel in stock.wheels.of(size) * (
            row["designation"] in sizes and float(variant or 0) < 90
        ):
            touching = 1.5 * wheel * (row["pitch_mm"] / np.pi if family == "timing-belt" else 1)
            for length in stock.lengths.of(size) * (2 * wheel in stock.wheels.of(size)):
                if 1750 < length - np.pi * touching < 1920:
                    design = check(
                        f"{row['designation']} {wheel:g}/{2 * wheel:g} {length:.4f} {variant}",
                        **duty,
                    )
                    costs += [design.cost] * design.feasible
    winner = best_of_each_size(search_all(replace(problem, families=(small,), **PLAINLY)))[0]
    assert winner.value("cost") == pytest.approx(min(costs))


@each_family
@settings(max_examples=6)
@given(data=st.data())
def test_every_recommended_design_passes_check(family, data):
    asked = data.draw(duties(family))
    duty, options = split(asked)
    advice = Setup.of(options).advice(duty)
    for design in Setup.of(options).designs(advice.ranking[:5]):
        again = expert.check(as_drive(design), duty, options).design
        assert again.feasible
        if (gets := design.figures.get("oiling")) == again.figures.get("oiling"):
            assert again.findings == design.findings
        else:  # a check gives a chain all the oil on offer, and a search only what it needs
            again = expert.check(as_drive(design), *split(asked | {"lubrication": gets})).design
            assert again.feasible
        assert (again.cost, again.life_h) == pytest.approx((design.cost, design.life_h))


@each_family
@settings(max_examples=6)
@given(data=st.data(), more=st.floats(1.01, 3))
def test_more_power_never_makes_a_design_feasible(family, data, more):
    asked = data.draw(duties(family))
    light, heavy = (
        search_all(problem_of(asked | {"power": asked["power"] * k}))[0] for k in (1, more)
    )
    assert keys_of(heavy) <= keys_of(light)


@each_family
@settings(max_examples=4)
@given(data=st.data(), inches=st.integers(16, 60))
def test_metric_and_us_input_give_the_same_drive(family, data, inches):
    asked = data.draw(duties(family))
    metric = asked | {"centre": f"{inches * 2.54:.4f} cm", "temperature": 30}
    us = asked | {
        "power": f"{asked['power'] / 0.74569987158:.12f} hp",
        "centre": f"{inches} in",
        "temperature": "86 °F",
    }
    rankings = (best_of_each_size(search_all(problem_of(each))) for each in (metric, us))
    ours, theirs = ([entry.key for entry in ranking] for ranking in rankings)
    assert [key.designation for key in ours] == [key.designation for key in theirs]
    assert [key.cost for key in ours] == pytest.approx([key.cost for key in theirs])


def test_every_run_gives_the_same_answer():
    words = [
        sys.executable,
        "-m",
        "expert",
        "recommend",
        *JOB.split(),
        "--type",
        "any",
        "--format",
        "json",
    ]
    runs = (
        subprocess.run(
            words,
            capture_output=True,
            check=True,
            cwd=ROOT,
            env=os.environ | {"PYTHONHASHSEED": seed},
        )
        for seed in "12"
    )
    assert len({done.stdout for done in runs}) == 1


@pytest.mark.parametrize("rank", RANKS)
def test_each_ranking_is_in_order_and_its_winner_leads_every_design(rank):
    asked = {"power": 7.5, "speed": 1450, "output_speed": 480, "centre": 600, "rank": rank}
    asked["budget"] = "none"
    everything, sign = recommend(**asked, all=True), -1 if rank == "life" else 1
    figures = [
        round(sign * getattr(design, OBJECTIVES[rank].quantity), 6) for design in everything.designs
    ]
    against = {"large-sprockets", "chain-speed", "driver-shaft", "driven-shaft"}
    sound = [
        figure
        for figure, design in zip(figures, everything.designs, strict=True)
        if not any(f.rule in against and f.status == "warn" for f in design.findings)
    ]
    assert figures[: len(sound)] == sound
    # Margin may outweigh two fifths of the cost index.
    slack = 1.4 if rank == "cost" else 1
    assert all(figure <= slack * min(sound[place:]) for place, figure in enumerate(sound))
    assert len(figures) == everything.feasible
    best = recommend(**asked).designs
    assert best[0] == everything.designs[0]
    assert len({design.designation for design in best}) == 5


def test_one_centre_distance_takes_the_nearest_length_and_a_range_any():
    asked = {"power": 0.5, "speed": 1000, "ratio": 1, "speed_tolerance": 0, "all": True}

    def links(centre):
        found = recommend(**asked, centre=centre).designs
        return [d.links for d in found if (d.designation, d.driver_teeth) == ("40-1", 20)]

    assert links(510) == [100]  # 508 mm
    assert links("480..530") == [96, 98, 100, 102]
    assert links(370) == [80]  # 78 links come nearer, but are under 30 pitches


def test_any_shows_the_best_of_each_family_and_no_belt_twice():
    result = recommend(power=0.5, speed=1450, ratio=2, type="any")
    assert {design.type for design in result.designs} == set(registry.USUAL)
    assert any("rough" in note for note in result.notes)
    sizes = {
        series: {
            d.designation
            for d in recommend(
                power=5, speed=960, ratio=2, type="v-belt", top=20, series=series
            ).designs
        }
        for series in ("both", "ansi")
    }
    assert sizes["both"] >= {"SPZ", "SPB"}
    assert sizes["both"].isdisjoint({"3V", "5V"})
    assert sizes["ansi"] >= {"3V", "5V"}
    assert sizes["ansi"].isdisjoint({"SPZ", "SPB"})


@pytest.mark.parametrize(
    ("demand", "left", "rule"),
    [
        ({"synchronous": True}, {"roller-chain", "timing-belt"}, "synchronous"),
        ({"no_oil": True}, set(registry.USUAL) - {"roller-chain"}, "no-oil"),
        ({"crossed": True}, {"flat-belt"}, "crossed"),
        ({"temperature": 90}, {"roller-chain"}, "belt-temperature"),
    ],
)
def test_the_duty_rules_families_out_and_says_why(demand, left, rule):
    result = recommend(power=0.5, speed=1450, ratio=2, type="any", **demand)
    assert {design.type for design in result.designs} == left
    assert {loss.type for loss in result.losses if loss.rule == rule} == set(registry.USUAL) - left


def test_quiet_running_puts_chains_behind_belts():
    asked = {"power": 1, "speed": 50, "ratio": 2, "type": ["roller-chain", "timing-belt"]}
    assert recommend(**asked).designs[0].type == "roller-chain"
    assert recommend(**asked, quiet_running=True).designs[0].type == "timing-belt"


def test_belts_with_no_life_model_rank_last_by_life():
    result = recommend(power=5, speed=1450, ratio=2, type="any", rank="life", budget="none", top=20)
    unknown = [design.life_h is None for design in result.designs]
    assert unknown == sorted(unknown)
    assert set(unknown) == {False, True}
    assert any("rank last" in note for note in result.notes)


def test_a_search_too_large_to_hold_is_refused():
    problem = problem_of(
        {"power": 0.01, "speed": 500, "ratio": 1, "speed_tolerance": 25, "centre": (10, 30_000)}
    )
    space = Space(problem, problem.families[0])
    with pytest.raises(expert.InputError, match="Narrow the centres"):
        space.designs(space.pairs())


def test_a_crossed_belt_that_grips_only_when_short_is_found():
    duty = {"power": 2, "speed": 300, "ratio": 1, "crossed": True, "centre": (400, 1500)}
    short = check("polyamide-A4 250/250 1750 32", **duty)
    assert short.feasible
    assert not check("polyamide-A4 250/250 3800 32", **duty).feasible
    found = recommend(**duty, type="flat-belt", all=True).designs
    assert min(design.cost for design in found) <= short.cost


@pytest.mark.parametrize("book", ["standard", "practice"])
@pytest.mark.parametrize(
    "duty",
    [
        {"power": 3, "speed": 1450, "ratio": 2.5},
        {"power": 0.75, "speed": 40, "ratio": 1},
        {"power": 45, "speed": 980, "ratio": 0.6, "quiet_running": True},
        {"power": 11, "speed": 300, "ratio": 3, "centre": 900},
    ],
)
def test_the_quick_winner_is_the_first_of_the_ranking(duty, book):
    problem = Setup.of(Options(type="any", book=book)).problem(Duty(**duty))
    first = best_of_each_size(search_all(problem))[0]
    assert winner(problem).key._replace(row=0) == first.key._replace(row=0)
