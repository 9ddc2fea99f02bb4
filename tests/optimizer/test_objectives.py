"""An objective that is added as one record, held to brute force."""

import math
import re
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from knowledge.messages import _
from optimizer.objectives import OBJECTIVES, Objective, OverStages
from optimizer.ranking import best_of_each_size
from optimizer.search import search, search_all
from optimizer.space import Space
from optimizer.trains.train import best_train
from optimizer.why.defeats import Ground, why_lost
from tests.helpers import ROOT, flat
from tests.optimizer.test_trains import small_problem

WORST = OverStages.WORST


def upkeep(_space, designs):
    return designs["cost"] * (1 + 20_000 / designs["life_h"])


def patchy(_space, designs):
    """Not known for the chains that would otherwise win."""
    return np.where(designs["pitch_mm"] > 20, np.nan, designs["margin_pct"])


ADDED = [
    Objective("margin", "margin_pct", _("Margin"), more_is_better=True, over_stages=WORST),
    Objective("load", "shaft_load_n", _("Load"), over_stages=WORST),
    Objective("spare", "margin_pct", _("Spare"), more_is_better=True),
    Objective("upkeep", "upkeep", _("Upkeep"), compute=upkeep),
    Objective("patchy", "patchy_pct", _("Patchy"), more_is_better=True, compute=patchy),
    Objective("holed", "holed_pct", _("Holed"), True, WORST, compute=patchy),
]
BY_HAND = {
    # A design's figure; that of a train; and the best of several.
    "margin": (lambda d: d["margin_pct"], min, max),
    "load": (lambda d: d["shaft_load_n"], max, min),
    "spare": (lambda d: d["margin_pct"], sum, max),
    "upkeep": (lambda d: d["cost"] + d["cost"] * 20_000 / d["life_h"], sum, min),
    "patchy": (lambda d: d["margin_pct"] if d["pitch_mm"] < 20 else -math.inf, sum, max),
    "holed": (lambda d: d["margin_pct"] if d["pitch_mm"] < 20 else -math.inf, min, max),
}
NAMES = ("reduction", "margin_pct", "shaft_load_n", "cost", "life_h", "pitch_mm")


@pytest.fixture(autouse=True)
def _added(monkeypatch):
    for objective in ADDED:
        monkeypatch.setitem(OBJECTIVES, objective.name, objective)


def posed(rank, ratio, stages):
    asked = {"power": 1.5, "speed": 1450, "ratio": ratio, "stages": stages}
    return replace(small_problem(asked, "roller-chain"), rank=rank)


def rows_of(designs):
    columns = (designs.column(name).tolist() for name in NAMES)
    return [dict(zip(NAMES, row, strict=True)) for row in zip(*columns, strict=True)]


def row_of(entry):
    return {name: entry.value(name) for name in NAMES}


@pytest.mark.parametrize("rank", BY_HAND)
def test_single_stages_are_ranked_as_by_brute_force(rank):
    figure, _of_train, best = BY_HAND[rank]
    searches = search_all(posed(rank, 2, 1))
    ranking = best_of_each_size(searches)
    figures = [figure(row_of(entry)) for entry in ranking]
    assert len(figures) > 1
    assert figures[0] == pytest.approx(best(map(figure, rows_of(searches[0].feasible))))
    assert figures == sorted(figures, reverse=best is max)
    defeat = why_lost(ranking[1], ranking[0])
    assert (defeat.ground, defeat.figures) == (Ground.OBJECTIVE, pytest.approx(figures[1::-1]))


@pytest.mark.parametrize("rank", BY_HAND)
def test_the_best_train_is_that_of_brute_force_but_is_not_called_proven(rank):
    figure, of_train, best = BY_HAND[rank]
    problem = posed(rank, 12, 2)

    def best_of_each_ratio(speed, power):
        stage = problem.changed({"speed_rpm": speed, "power_kw": power, "wanted_rpm": None})
        by_ratio = {}
        for row in rows_of(search(Space(stage, problem.families[0]), (1, 10)).feasible):
            by_ratio.setdefault(row["reduction"], []).append(figure(row))
        return [(ratio, best(figures)) for ratio, figures in by_ratio.items()]

    expected = best(
        of_train([first, second])
        for ratio, first in best_of_each_ratio(1450, 1.5)
        for second_ratio, second in best_of_each_ratio(1450 / ratio, 1.5 * 0.97)
        if abs(12 / ratio / second_ratio - 1) <= 0.03
    )
    train = best_train(problem)
    assert math.isfinite(expected)
    assert of_train(figure(row_of(stage)) for stage in train.stages) == pytest.approx(expected)
    assert train.gap is None


@pytest.mark.parametrize("rank", ["load", "spare"])
def test_a_train_is_proven_where_the_record_says_that_it_can_be(monkeypatch, rank):
    monkeypatch.setitem(OBJECTIVES, rank, replace(OBJECTIVES[rank], is_provable=True))
    assert best_train(posed(rank, 12, 2)).gap == 0


@pytest.mark.parametrize("over_stages", OverStages)
def test_a_train_is_found_though_no_design_has_the_figure(monkeypatch, over_stages):
    absent = Objective("absent", "absent_mm", _("Absent"), over_stages=over_stages)
    monkeypatch.setitem(OBJECTIVES, "absent", absent)
    by_cost, by_absent = (best_train(posed(rank, 12, 2)) for rank in ("cost", "absent"))
    assert sum(stage.value("cost") for stage in by_absent.stages) == pytest.approx(
        sum(stage.value("cost") for stage in by_cost.stages)
    )


WITH_ONE_MORE_RECORD = """
from knowledge.messages import _
from optimizer.objectives import OBJECTIVES, Objective, OverStages

OBJECTIVES["span"] = Objective(
    "span", "span_mm", _("Reach"), True, OverStages.WORST, lambda _, d: d["driver_teeth"] * 1000.0
)

from tests.helpers import run

duty = "--power 1.5 --speed 1450 --centre 600 --rank span"
print(run(f"recommend {duty} --ratio 12 --stages 2").stdout)
print(run(f"explain 50-1 --teeth 19/38 {duty} --ratio 2").stdout)
"""


def test_the_commands_need_nothing_but_the_record():
    """In a process of its own, since the options are fixed when they are imported."""
    words = [sys.executable, "-c", WITH_ONE_MORE_RECORD]
    shown = subprocess.run(
        words, capture_output=True, check=True, cwd=ROOT, encoding="utf-8"
    ).stdout
    table = shown[shown.index("Reach") :]
    train, *stages = map(float, re.findall(r"\b\d+000\.0\b", table)[:3])
    teeth = [int(count) for count in re.findall(r"(\d+)/\d+", table)[:2]]
    assert stages == [1000 * count for count in teeth]
    assert train == min(stages)
    assert "not proven" in flat(shown)
    assert re.search(r"span 19,000 mm against [\d,]+ mm", flat(shown))
