"""In US units, a workbook and a CSV file have no metric figure left."""

import pytest

from tests.expert.reports.reading import csv_rows, worksheets
from tests.helpers import EXAMPLES, run, run_json

INCH, FOOT = 25.4, 0.3048
IN_US = {
    "mm": ("in", lambda mm: mm / INCH),
    "kW": ("hp", lambda kw: kw / 0.7456999),
    "m/s": ("ft/min", lambda m_s: 60 * m_s / FOOT),
    "N": ("lbf", lambda n: n / 4.4482216),
    "MPa": ("psi", lambda mpa: mpa * 145.03774),
    "°C": ("°F", lambda c: 1.8 * c + 32),
}
CHAIN = "check 50-1 --teeth 19/57 --links 114 --power 5kW --speed 1450 --temperature 40"
BELT = "check B --pulleys 150/300 --length 1950 --belts 2 --speed 1450 --power 3kW --machine fan"


def workbook(line, folder, units="us"):
    run(line, "--units", units, "-o", folder / "a.xlsx")
    return worksheets((folder / "a.xlsx").read_bytes())


@pytest.mark.parametrize("line", [CHAIN, BELT])
def test_each_rule_has_its_figures_in_us_units(line, tmp_path):
    findings = run_json(line)["design"]["findings"]
    for finding, row in zip(findings, workbook(line, tmp_path)["Rules"], strict=True):
        unit, convert = IN_US.get(finding["unit"], (finding["unit"], lambda same: same))
        assert (row["unit"] or "") == unit
        for side in ("actual", "limit"):
            if isinstance(finding[side], float):
                assert row[side] == pytest.approx(convert(finding[side]))


def test_chain_is_bought_by_the_foot_for_the_same_money(tmp_path):
    line = f"{CHAIN} --prices '{EXAMPLES / 'prices.csv'}'"
    metric, us = (workbook(line, tmp_path, units)["Parts"][0] for units in ("metric", "us"))
    assert (us["unit"], us["quantity"]) == ("ft", pytest.approx(114 * 0.625 / 12))
    assert us["unit_price"] == pytest.approx(metric["unit_price"] * FOOT)
    assert us["price"] == pytest.approx(metric["price"])


def test_a_plants_bill_has_no_metres(tmp_path):
    (tmp_path / "plant.csv").write_text("name,power_kw,speed_rpm,ratio\nFan,3,600,2")
    bill = workbook(f"batch '{tmp_path / 'plant.csv'}'", tmp_path)["Bill of materials"]
    assert {row["unit"] for row in bill} == {"ft", "each"}


@pytest.mark.parametrize(("line", "size"), [(BELT, INCH), (f"{CHAIN} --machine fan", 1)])
def test_a_changes_lengths_are_in_inches_and_its_counts_stay(line, size):
    line += " --flow 2000/2200 --amps 4/9"
    swap = run_json(line)["swap"]
    after = csv_rows(run(line, "--units", "us", "--format", "csv").stdout_bytes)[-1]
    for column in ("exact_length", "exact_driver", "largest_driver"):
        assert float(after[column]) == pytest.approx(swap[column] / size)
