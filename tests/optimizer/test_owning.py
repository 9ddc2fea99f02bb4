"""Ranking by life within a budget, by the cost of owning, and what an audit would save."""

import csv
import html
import io

import openpyxl
import pytest
from fastapi.testclient import TestClient

import expert
from expert.web.app import create_app
from tests import by_hand
from tests.helpers import EXAMPLES, JOB, explain, flat, recommend, run, split

DUTY = {"power": 4, "speed": 1450, "ratio": 3, "centre": (500, 700)}
LINE = "--power 4 --speed 1450 --ratio 3 --centre 500..700 --rank life"
PRICES = EXAMPLES / "prices.csv"
PRICED = {"power": 7.5, "speed": 1450, "output_speed": 480, "centre": 600, "machine": "conveyor"}


@pytest.fixture(scope="module")
def cheapest():
    return recommend(**DUTY).designs[0]


@pytest.fixture(scope="module")
def unwarned():
    designs = recommend(**DUTY, all=True).designs
    return [d for d in designs if all(each.status == "pass" for each in d.findings)]


@pytest.mark.parametrize("budget", [1, 1.3, 2, 4])
def test_the_winner_is_the_longest_lived_within_the_budget(budget, cheapest, unwarned):
    result = recommend(**DUTY, rank="life", **({} if budget == 2 else {"budget": budget}))
    most = budget * cheapest.cost + 1e-6
    assert max(design.cost for design in result.designs) <= most
    assert result.designs[0].life_h >= max(d.life_h for d in unwarned if d.cost <= most)
    assert f"budget of {budget:g} times" in result.ranking_notes[0]


def test_with_no_budget_the_longest_life_wins():
    result = recommend(**DUTY, rank="life", budget="none")
    assert result.designs[0].life_h == 100_000
    assert not any("budget" in note for note in result.notes)


def test_each_step_is_what_its_budget_gives():
    steps = recommend(**DUTY, rank="life").life_steps
    lives = [step.design.life_h for step in steps]
    assert (steps[0].budget, len(steps) > 2, lives) == (1, True, sorted(set(lives)))
    for step in steps:
        best = recommend(**DUTY, rank="life", budget=step.budget or "none").designs[0]
        assert (step.design.life_h, step.design.cost) == pytest.approx((best.life_h, best.cost))
    assert "What more money buys" in run(f"recommend {LINE}").stdout


def test_all_lists_those_over_the_budget_last(cheapest):
    result = recommend(**DUTY, rank="life", all=True)
    over = [design.cost > 2 * cheapest.cost + 1e-6 for design in result.designs]
    assert (over, set(over), len(over)) == (sorted(over), {False, True}, result.feasible)


def test_explain_says_that_a_drive_is_over_the_budget():
    assert "over the budget" in explain("80-3", **DUTY | {"centre": None}, rank="life").verdict


def test_batch_keeps_to_the_budget_and_says_so(tmp_path):
    (path := tmp_path / "plant.csv").write_text("power,speed,ratio,centre\n4,1450,3,500..700\n")
    result = expert.batch(path, expert.Options(rank="life", budget=1.5))
    best = recommend(**DUTY, rank="life", budget=1.5).designs[0]
    assert result.rows[0].design.summary == best.summary
    assert any("budget of 1.5 times" in note for note in result.notes)


def test_each_stage_of_a_train_keeps_to_the_budget():
    duty = {"power": 1, "speed": 1450, "ratio": 12, "centre": 600}
    (by_cost,) = recommend(**duty).designs
    result = recommend(**duty, rank="life", budget=1.5)
    for stage, yardstick in zip(result.designs[0].stages, by_cost.stages, strict=True):
        assert stage.cost <= 1.5 * yardstick.cost + 1e-6
    assert [step.design.life_h for step in result.life_steps] == [
        by_cost.life_h,
        result.designs[0].life_h,
    ]
    assert result.designs[0].life_h > by_cost.life_h


def test_the_longest_lived_of_a_comparison_keeps_to_the_budget(cheapest):
    result = expert.compare(*split(DUTY | {"type": "roller-chain"}))
    (longest,) = (c.design for c in result.contenders if "longest-lived roller-chain" in c.roles)
    assert longest.cost <= 2 * cheapest.cost + 1e-6
    assert longest.life_h == recommend(**DUTY, rank="life").designs[0].life_h


def test_a_life_that_is_only_a_bound_is_compared_as_one():
    named = [
        expert.Drive(designation="SPZ", pulleys="125/250", length=1600, belts=belts)
        for belts in (6, 7)
    ]
    duty = {"power": 4, "speed": 1450, "ratio": 2, "type": "roller-chain", "service_factor": 1}
    duty["max_width"] = 100
    yours = [c for c in expert.compare(*split(duty), drives=named).contenders if "yours" in c.roles]
    assert {each.design.life_bound for each in yours} == {"over"}
    assert all("at least" in each.trade or "lasts" not in each.trade for each in yours)


def test_nothing_is_called_best_by_life_where_none_is_known(tmp_path):
    line, report = f"{LINE} --type timing-belt", tmp_path / "report.html"
    asked = {"power": 4, "speed": 1450, "ratio": 3, "type": "timing-belt", "rank": "life"}
    with TestClient(create_app(), base_url="http://127.0.0.1") as client:
        page = client.get("/", params=asked).text
    run(f"recommend {line} -o", report)
    commands = ("recommend", "compare", "explain 8M")
    for text in (page, report.read_text("utf-8"), *(run(f"{c} {line}").stdout for c in commands)):
        said = flat(html.unescape(text))
        assert "No life is known" in said
        assert [
            s for s in ("est by life", "ing by life", "longest", "money buys") if s in said
        ] == []


@pytest.mark.parametrize(("years", "replacements"), [(1, 0), (10, 2), (25, 7)])
def test_owning_by_hand(years, replacements):
    duty = PRICED | {"hours": 20, "days": 300, "energy_price": 0.1, "service_factor": 1.4}
    result = recommend(**duty, prices=PRICES, rank="ownership", years=years)
    (design,) = (each for each in result.designs if each.designation == "50-1")
    assert 20_000 < design.life_h < 21_000  # of 6,000 h a year
    chain = 20 * 114 * 0.015875
    expected = (1 + replacements) * chain + 20 + 70 + 100 + years * 0.03 * 7.5 * 6000 * 0.1
    assert design.ownership_cost == pytest.approx(expected)
    assert f" over {years if years > 1 else 'one'} year" in design.order["Owning"]
    owned = [each.ownership_cost or float("inf") for each in result.designs]
    assert owned == sorted(owned)


def test_losses_can_outweigh_a_lower_price():
    duty = PRICED | {"type": ["roller-chain", "v-belt"], "prices": PRICES, "energy_price": 0.3}
    by_cost, owned = (recommend(**duty, rank=rank).designs[0] for rank in ("cost", "ownership"))
    assert (by_cost.type, owned.type) == ("v-belt", "roller-chain")


def test_an_unknown_life_counts_as_15000_hours_and_the_answer_says_so(tmp_path):
    (prices := tmp_path / "prices.csv").write_text(
        "part,price\n8M belt 150Tx30,50\n8M pulley 32Tx30,40\n8M pulley 64Tx30,70\n"
    )
    duty = {"power": 3, "speed": 1450, "ratio": 2, "type": "timing-belt", "energy_price": 0.1}
    result = recommend(**duty, hours=16, prices=prices, rank="ownership")
    energy = 2 / 7 * by_hand.wrapped_loss(3) * 3 * 40_000 * 0.1
    assert result.designs[0].ownership_cost == pytest.approx(3 * 50 + 110 + energy)
    assert any("unknown counts as 15,000 h" in note for note in result.notes)


@pytest.mark.parametrize(
    ("given", "missing"),
    [(("--energy-price", 0.1), "prices"), (("--prices", PRICES), "energy-price")],
)
def test_owning_needs_both_prices(given, missing):
    result = run(f"recommend {JOB} --rank ownership", *given)
    assert (result.exit_code, f"{missing}: it is missing" in flat(result.stderr)) == (2, True)


def test_the_index_is_never_added_to_money():
    assert recommend(**DUTY, energy_price=0.1).designs[0].ownership_cost is None


def test_compare_says_which_loses_least_and_by_how_much():
    duty = DUTY | {"type": ["roller-chain", "timing-belt"], "energy_price": 0.2}
    result = expert.compare(*split(duty))
    timing, chain = 10_000 * 2 / 7 * by_hand.wrapped_loss(4), 300
    first = next(n for n, c in enumerate(result.contenders, 1) if c.design.type == "timing-belt")
    assert result.least_loss.startswith(f"No. {first} ")
    assert f"{timing:.0f} kWh a year, which is {chain - timing:.0f} kWh less" in result.least_loss
    assert f"worth {0.2 * (chain - timing):.2f} a year" in result.least_loss


INSTALLED = """\
name,power,speed,belt,pulleys,length,belts,chain,teeth,links
chain,3,300,,,,,60,19/57,110
cogged,11,1450,XPB,200/400,3550,2,,,
wrapped,15,1450,SPB,200/400,3550,2,,,
"""


def test_an_audit_lists_the_savings_with_their_total(tmp_path):
    (path := tmp_path / "plant.csv").write_text(INSTALLED)
    wrapped, cogged = (2500 * kw * by_hand.wrapped_loss(kw) for kw in (15, 11))
    expected = {
        "wrapped": (wrapped, 2 / 7 * wrapped, 5 / 7 * wrapped),
        "cogged": (5 / 7 * cogged, None, 3 / 7 * cogged),
        "chain": (225, None, None),
    }
    total = tuple(sum(filter(None, column)) for column in zip(*expected.values(), strict=True))

    text = flat(run("batch --energy-price 0.2", path, "-o", tmp_path / "out.xlsx").stdout)
    assert "Total of 3 " + " ".join(f"{kwh:,.0f}" for kwh in total) in text
    assert "In money " + " ".join(f"{0.2 * kwh:,.0f}" for kwh in total) in text

    _, *rows = openpyxl.load_workbook(tmp_path / "out.xlsx")["Savings"].values
    assert [row[0] for row in rows] == [*expected, "Total"]
    for row, figures in zip(rows, [*expected.values(), total], strict=True):
        assert [cell or 0 for cell in row[1:4]] == pytest.approx(
            [f or 0 for f in figures], rel=1e-4
        )

    columns = ("loss_kwh_year", "cogged_saving_kwh_year", "timing_saving_kwh_year")
    for row in csv.DictReader(io.StringIO(run("batch --format csv", path).stdout)):
        ours = [float(row[column] or 0) for column in columns]
        assert ours == pytest.approx([f or 0 for f in expected[row["name"]]], rel=1e-4)
        assert float(row["least_life_h"]) <= float(row["life_h"]) <= float(row["most_life_h"])


@pytest.mark.parametrize(("cell", "days"), [("5", 250), ("Mon-Fri", 250), ("260", 260)])
def test_a_lists_own_days_are_carried_through_unless_they_are_a_years(cell, days, tmp_path):
    (path := tmp_path / "plant.csv").write_text(f"power,speed,ratio,Days\n2,900,2,{cell}\n")
    (row,) = expert.batch(path).rows
    assert (row.status, row.extra) == ("ok", {"Days": cell} if days == 250 else {})
    assert row.design.loss_kwh_year == pytest.approx(0.03 * 2 * 10 * days)
