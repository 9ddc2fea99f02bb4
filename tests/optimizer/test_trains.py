"""Trains of two and three stages."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise

import pytest

from expert.consultation import Setup
from optimizer import space
from optimizer.search import hopeful_pairs, passing, search
from optimizer.space import Space
from optimizer.trains import splits
from optimizer.trains import train as train_search
from optimizer.trains.score import by_cost
from optimizer.trains.train import best_train
from tests import by_hand
from tests.helpers import flat, recommend, reduced, run, split

SIZES = {"roller-chain": ["35-1", "40-1", "50-2", "80-1"], "v-belt": ["SPZ", "SPA", "XPZ"]}
WHEELS = {19, 25, 38, 57, 76, 95, 90, 125, 250, 400}


def small_problem(asked, types):
    duty, options = split(asked | {"type": types, "centre": (600, 900)})
    problem = Setup.of(options).problem(duty)
    families = (
        reduced(f, problem.given, SIZES[f.name], lambda each: sorted(WHEELS.intersection(each)))
        for f in problem.families
    )
    return replace(problem, families=tuple(families), heeds_warnings=False, prefers_margin=False)


def every_train(problem, stages, speed, power):
    """Brute force: every ratio of every family at each stage, with no bounds and no solver."""
    if not stages:
        wanted = problem.given["wanted_rpm"]
        return [[]] * (abs(speed / wanted - 1) <= 0.03)
    trains = []
    for family in problem.families:
        stage = problem.changed({"speed_rpm": speed, "power_kw": power, "wanted_rpm": None})
        found = search(Space(stage, family), (1, 10)).feasible
        names = ("reduction", "cost", "width_mm", "life_h", "size")
        rows = list(zip(*(found.column(name).tolist() for name in names), strict=True))
        sizes = family.catalogue(problem.given).rows
        left = {row[4]: by_hand.left_kw(sizes[int(row[4])]["designation"], power) for row in rows}
        for ratio, left_kw in {(row[0], left[row[4]]) for row in rows}:
            rests = every_train(problem, stages - 1, speed / ratio, left_kw)
            own = [row for row in rows if (row[0], left[row[4]]) == (ratio, left_kw)]
            best = {min(own, key=key) for key in KEYS.values()}
            trains += [[row, *rest] for row in best for rest in rests]
    return trains


KEYS = {
    "cost": lambda row: row[1],
    "width": lambda row: (row[2], row[1]),
    "life": lambda row: -row[3],
}
TOTALS = {
    "cost": lambda train: sum(row[1] for row in train),
    "width": lambda train: sum(row[2] for row in train),
    "life": lambda train: -min(row[3] for row in train),
}


@pytest.mark.parametrize(
    ("stages", "ratio", "power", "types", "rank"),
    [
        (2, 12, 1.5, ["roller-chain"], "cost"),
        (2, 8, 4, ["roller-chain"], "width"),
        (2, 15, 1, ["roller-chain"], "life"),
        (2, 13, 3, ["roller-chain", "v-belt"], "cost"),
        (2, 8.9, 0.9, ["v-belt"], "cost"),
        (2, 8.9, 3, ["v-belt"], "width"),
        (3, 45, 0.8, ["roller-chain"], "cost"),
    ],
)
def test_the_best_train_is_that_of_brute_force(stages, ratio, power, types, rank):
    asked = {"power": power, "speed": 1450, "ratio": ratio, "stages": stages, "rank": rank}
    problem = small_problem(asked, types)
    train = best_train(problem)
    ours = [[s.value(n) for n in ("reduction", "cost", "width_mm", "life_h")] for s in train.stages]
    assert TOTALS[rank](ours) == pytest.approx(
        min(map(TOTALS[rank], every_train(problem, stages, 1450, power)))
    )
    assert train.gap == 0


@pytest.mark.parametrize("band_work", [2, 10])
def test_wide_bands_lose_no_train(monkeypatch, band_work):
    monkeypatch.setattr(splits, "MOST_BAND_WORK", band_work)
    monkeypatch.setattr(splits, "MOST_SPLIT_WORK", 10_000)
    problem = small_problem({"power": 0.8, "speed": 1450, "ratio": 45, "stages": 3}, "roller-chain")
    wide = splits.Splits(problem, by_cost(problem))
    *_, best = wide.trains()
    cheapest = min(map(TOTALS["cost"], every_train(problem, 3, 1450, 0.8)))
    assert wide.total(best) == pytest.approx(cheapest, rel=1e-6)
    assert wide.bound >= cheapest * (1 - 1e-6)


@pytest.mark.parametrize("flattered", [0, 1])
def test_the_family_with_the_least_bound_need_not_end_the_train(monkeypatch, flattered):
    """Zero is a lower bound too, so the best train must stay the same."""
    band = splits.Splits._band

    def loosened(*arguments):
        stages = band(*arguments)
        return stages._replace(scores=stages.scores * (stages.families != flattered))

    monkeypatch.setattr(splits.Splits, "_band", loosened)
    asked = {"power": 0.5, "speed": 1450, "ratio": 5, "stages": 2}
    problem = small_problem(asked, ["roller-chain", "v-belt"])
    cheapest = min(map(TOTALS["cost"], every_train(problem, 2, 1450, 0.5)))
    assert sum(s.value("cost") for s in best_train(problem).stages) == pytest.approx(cheapest)


def test_a_train_is_found_where_only_a_gentle_last_stage_carries_the_torque():
    duty = {"power": 5.57, "speed": 13.6, "ratio": 27.1, "lubrication": "bath"}
    (train,) = recommend(**duty, type="any", series="iso").designs
    assert train.feasible
    assert train.stages[-1].figures["reduction"] < 27.1 ** (1 / 3) / 1.06


def test_other_families_do_not_cloud_the_proof_that_no_train_fits():
    duty = {"power": 8.74, "speed": 32.3, "ratio": 27.3, "machine": "shear", "temperature": -12}
    result = recommend(**duty, type="any", book="practice")
    assert (result.designs, result.optimal) == ((), True)


@pytest.mark.parametrize("family", ["roller-chain", "v-belt", "timing-belt", "flat-belt"])
def test_pairs_dropped_at_their_longest_length_hold_no_design_at_the_centres_wanted(family):
    asked = {"power": 15, "speed": 1450, "ratio": 2, "centre": 900, "book": "shigley"}
    duty, options = split(asked | {"type": family})
    problem = Setup.of(options).problem(duty)
    whole = Space(problem, problem.families[0])
    kept = passing(whole.designs(hopeful_pairs(whole, whole.pairs())), Counter())
    assert len(kept) == search(whole).passed > 0


@pytest.mark.parametrize(("ratio", "stages"), [(6, 0), (24, 2), (100, 3), (1 / 12, 2)])
def test_auto_takes_the_fewest_stages(ratio, stages):
    result = recommend(power=0.75, speed=1450 if ratio > 1 else 100, ratio=ratio)
    assert len(result.designs[0].stages) == stages
    assert result.designs[0].output_rpm == pytest.approx(result.duty.output_speed_rpm, rel=0.03)


def test_each_stage_runs_at_its_own_speed_and_power_within_the_centres():
    train = recommend(
        power=3, speed=1450, output_speed=60, centre=(600, 1000), driver_shaft=28, driven_shaft=80
    ).designs[0]
    for before, after in pairwise(train.stages):
        assert after.figures["speed_rpm"] == pytest.approx(before.output_rpm)
        assert after.design_power_kw == pytest.approx(0.97 * before.design_power_kw)
    assert all(600 <= stage.centre_mm <= 1000 and stage.trace for stage in train.stages)
    bores = [{f.rule for f in stage.findings if "bore" in f.rule} for stage in train.stages]
    assert bores == [{"driver-bore"}, {"driven-bore"}]
    assert train.cost == pytest.approx(sum(stage.cost for stage in train.stages))
    assert train.life_h == min(stage.life_h for stage in train.stages)


@pytest.mark.parametrize("size", ["SPZ", "XPZ"])
def test_a_belt_stage_gets_the_power_that_the_one_before_leaves(size):
    problem = small_problem({"power": 1, "speed": 1450, "ratio": 8.9, "stages": 2}, "v-belt")
    one = reduced(problem.families[0], problem.given, [size], list)
    stages = best_train(replace(problem, families=(one,))).stages
    left = by_hand.left_kw(size, 1)
    assert [stage.value("power_kw") for stage in stages] == pytest.approx([1, left])


def test_a_train_loses_what_its_stages_do():
    (train,) = recommend(power=2, speed=1450, ratio=14, hours=8, days=200, energy_price=0.1).designs
    assert train.efficiency_pct == pytest.approx(100 * 0.97**2)
    assert train.loss_kwh_year == pytest.approx(2 * (1 - 0.97**2) * 1600)
    assert train.energy_cost_year == pytest.approx(0.1 * train.loss_kwh_year)
    assert train.life_range_h[0] <= train.life_h <= train.life_range_h[1]


def test_a_mixed_train_puts_the_belt_on_the_fast_shaft():
    train = recommend(
        power=30, speed=1450, output_speed=50, type=["v-belt", "roller-chain"]
    ).designs[0]
    assert (train.type, [stage.type for stage in train.stages]) == (
        "mixed",
        ["v-belt", "roller-chain"],
    )


def test_a_search_that_is_cut_short_claims_no_proof(monkeypatch):
    line = "recommend --power 2 --speed 1450 --output-speed 15"
    assert "proven to be the best train of 3 stages" in flat(run(line).stdout)
    monkeypatch.setattr(splits, "MOST_SPLIT_WORK", 0)
    monkeypatch.setattr(splits, "BAND", 0.8)
    result = recommend(power=2, speed=1450, output_speed=15)
    assert not result.optimal
    assert any("not proven" in note for note in result.notes)


def test_the_gap_is_told_in_per_cent(monkeypatch):
    monkeypatch.setattr(train_search, "_gap", lambda _score, _bound: 0.034)
    notes = recommend(power=2, speed=1450, ratio=14).notes
    assert any("at most 3.4 %" in note for note in notes)


def test_a_crossed_train_reverses_once():
    (train,) = recommend(power=2, speed=1450, ratio=9, type="flat-belt", crossed=True).designs
    assert [stage.figures.get("crossed") for stage in train.stages] == ["yes", None]


def test_a_penalty_on_every_train_does_not_hide_the_gap(monkeypatch):
    monkeypatch.setattr(splits, "MOST_SPLIT_WORK", 0)
    duty = {"power": 3, "speed": 1450, "ratio": 23.3}
    plain, quiet = recommend(**duty), recommend(**duty, quiet_running=True)
    assert (plain.optimal, quiet.optimal) == (False, False)
    assert plain.notes[0] == quiet.notes[0]


def test_a_train_says_that_the_width_limit_is_for_each_stage():
    result = recommend(power=3, speed=1450, ratio=15, max_width=30)
    assert max(stage.width_mm for stage in result.designs[0].stages) <= 30
    assert any("holds for each stage" in note for note in result.notes)


def test_a_relaxation_too_large_to_search_is_no_error(monkeypatch):
    monkeypatch.setattr(space, "MOST_DESIGNS", 500_000)
    result = recommend(power=5, speed=1450, ratio=12, centre=160, stages=2)
    assert not result.designs
    assert result.conflicts[0].rules


def test_the_preference_for_margin_is_that_of_brute_force():
    problem = small_problem({"power": 1.5, "speed": 1450, "ratio": 12, "stages": 2}, "roller-chain")

    def stages(speed, power):
        stage = problem.changed({"speed_rpm": speed, "power_kw": power, "wanted_rpm": None})
        found = search(Space(stage, problem.families[0]), (1, 10)).feasible
        return list(
            zip(*(found[n].tolist() for n in ("reduction", "cost", "margin_pct")), strict=True)
        )

    def score(cost, margin):
        return cost * (1 + 0.1 * max(1 - margin / 15, 0) ** 2)

    firsts = {}
    for ratio, *figures in stages(1450, 1.5):
        firsts[ratio] = min(firsts.get(ratio, 1e9), score(*figures))
    best = min(
        first + score(*figures)
        for ratio, first in firsts.items()
        for second, *figures in stages(1450 / ratio, 1.5 * 0.97)
        if abs(12 / ratio / second - 1) <= 0.03
    )
    train = best_train(replace(problem, prefers_margin=True))
    ours = sum(score(stage.value("cost"), stage.value("margin_pct")) for stage in train.stages)
    assert ours == pytest.approx(best)
