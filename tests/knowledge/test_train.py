"""A train's totals, by hand, and a limit that is declared on the whole of it."""

import math

import pytest

from knowledge.machine.train import TRAIN, Stage
from tests.helpers import flat, run, run_json

FIRST = {"power_kw": 10, "design_power_kw": 14, "rated_power_kw": 21, "capacity_kw": 15}
FIRST |= {"efficiency_pct": 80, "mass_kg": 5, "life_h": 9000, "output_rpm": 500, "margin_pct": 50}
SECOND = {"power_kw": 8, "design_power_kw": 8, "rated_power_kw": 10, "capacity_kw": 10}
SECOND |= {"efficiency_pct": 50, "mass_kg": 7, "life_h": 4000, "output_rpm": 90, "margin_pct": 25}
TWO_STAGES = "--power 2 --speed 900 --ratio 12 --type roller-chain --stages 2"


def totals(*stages, **more):
    return TRAIN.judge(stages=[Stage.of(stage.get) for stage in stages], **more)


def test_the_totals():
    expected = {"mass_kg": 12, "life_h": 4000, "efficiency_pct": 40, "output_rpm": 90}
    expected |= {"capacity_kw": 10 / 0.8, "limiting_stage": 2, "rated_power_kw": 14 * 10 / 8}
    expected |= {"margin_pct": 25, "shortest_lived": 1, "power_kw": 10}
    values = totals(FIRST, SECOND).values
    assert {name: values[name] for name in expected} == pytest.approx(expected)


def test_a_stage_that_is_not_known_leaves_the_total_unknown_but_not_the_limiting_stage():
    values = totals({}, SECOND).values
    assert all(math.isnan(values[name]) for name in ("mass_kg", "life_h", "capacity_kw"))
    assert (values["limiting_stage"], values["limiting_kw"]) == (2, 10)


def test_an_unknown_loss_counts_only_against_a_stage_between_it_and_the_driver():
    gearbox = {"poorest_efficiency_pct": 50}
    assert totals(FIRST, gearbox, is_loaded_at_output=True).verdicts
    assert not totals(gearbox, FIRST, is_loaded_at_output=True).verdicts
    assert not totals(FIRST, gearbox, is_loaded_at_output=False).verdicts


@pytest.fixture
def book(tmp_path):
    def with_rule(field, at_most):
        path = tmp_path / "works.toml"
        path.write_text(
            f'[[rules]]\ncode = "whole"\nfield = "{field}"\nat_most = {at_most}\n'
            'whole_train = true\nreason = "It must fit."\nremedy = "Make it smaller."\n'
        )
        return f"--book {path}"

    return with_rule


@pytest.mark.parametrize(("at_most", "status"), [(1101, 0), (1099, 1)])
def test_a_check_holds_the_stages_together_to_it(book, at_most, status):
    stages = '--stage "50 20/20 100; 50 20/20 78"'  # 40 and 29 pitches: 635 and 460.4 mm
    line = f"check {stages} --speed 300 {book('centre_mm', at_most - 4.6)}"
    assert run(line).exit_code == status
    assert all(stage["feasible"] for stage in run_json(line)["design"]["stages"])


def test_one_stage_is_a_whole_train(book):
    assert run(f"check 50 --teeth 20/20 --links 100 {book('centre_mm', 600)}").exit_code == 1


def test_a_search_keeps_to_it(book):
    free_mm = run_json(f"recommend {TWO_STAGES}")["designs"][0]["width_mm"]
    answer = run_json(f"recommend {TWO_STAGES} {book('width_mm', free_mm - 1)}")
    assert all(design["width_mm"] < free_mm for design in answer["designs"])
    assert not answer["optimal"]


def test_where_it_alone_stands_in_the_way_it_is_named(book):
    result = run(f"recommend {TWO_STAGES} {book('mass_kg', 1)}")
    assert result.exit_code == 1
    assert "fails whole" in flat(result.stdout)


def test_a_field_that_a_train_does_not_have_is_refused(book):
    assert run(f"recommend {TWO_STAGES} {book('links', 100)}").exit_code == 2
