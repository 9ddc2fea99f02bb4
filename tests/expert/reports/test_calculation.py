"""The calculation sheet: each printed step is worked again from its printed numbers."""

import math
import re

import pytest

from expert.wording.calculation import calculation
from expert.wording.numbers import Units
from knowledge import registry
from tests.helpers import JOB, check, run

NAMES = vars(math) | {"min": min, "max": max, "ln": math.log, "lg": math.log10}
NAMES |= {"arcsin": math.asin, "arccos": math.acos}
DRIVES = [
    ("60 19/57", {"centre": 700}),
    ("60-2 57/19 90", {"life": 20_000, "design_factor": 1.2, "temperature": 160, "peak": 2}),
    ("12B 19/57", {"centre": 700, "fixed_centres": True, "book": "practice"}),
    ("40-4 21/84", {"centre": "40p", "book": "shigley", "service_factor": 1.2}),
    ("60 33/66 120", {"book": "araujo"}),
    ("A2040 19/38 100", {"speed": 30, "power": 0.1}),
    ("B 200/400", {"centre": 800, "slip": 2, "machine": "fan"}),
    ("B 200/400 2400", {"belt_rating": "shigley", "book": "shigley"}),
    ("Z 71/140 1082", {"power": 0.3}),
    ("XPZ 100/200 1250", {}),
    ("4L 100/200 1205 1", {"power": 0.3}),
    ("PJ 63/190 914", {"power": 0.5}),
    ("8M 32/64 1200", {}),
    ("H 40/20 1270", {}),
    ("AT10 25/50 1500", {}),
    ("polyamide-A3 200/400 4000", {"crossed": True}),
    ("round-13 125/250 2000", {"power": 0.2}),
]


def worked(latex):
    """Reads LaTeX as a calculator would."""
    text = re.sub(r"\\operatorname\{(\w+)\}", r"\1", latex)
    for written, meant in {r"\left": "", r"\right": "", r"\times": "*", r"\;": ""}.items():
        text = text.replace(written, meant)
    while "{" in text:
        text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", text)
        text = re.sub(r"(\^|sqrt)\{([^{}]*)\}", r"\1(\2)", text)
    return eval(text.replace("\\", "").replace("^", "**"), NAMES)


def lines_of(words, duty, units="metric"):
    design = check(words, **{"speed": 900, "power": 2} | duty)
    return design, [line for part in calculation(design, Units(units)) for line in part.lines]


@pytest.mark.parametrize("units", ["metric", "us"])
@pytest.mark.parametrize(("words", "duty"), DRIVES)
def test_each_step_follows_from_its_printed_numbers(words, duty, units):
    _, lines = lines_of(words, duty, units)
    steps = [line for line in lines if line.equation]
    assert len(steps) >= 15
    for line in steps:
        assert worked(line.numbers) == pytest.approx(worked(line.value), rel=1e-3), line


@pytest.mark.parametrize(("words", "duty"), DRIVES)
def test_each_symbol_is_defined_once_and_each_step_has_its_working(words, duty):
    _, lines = lines_of(words, duty)
    symbols = [line.symbol for line in lines if line.symbol]
    assert len(symbols) == len(set(symbols))
    for line in lines:
        assert line.equation or line.looked_up or line.source == "your input", line
        left = line.equation
        for symbol in sorted(symbols, key=len, reverse=True):
            left = re.sub(rf"(?<![\\a-z]){re.escape(symbol)}(?![a-z_])", "", left)
        assert not re.search("[A-Za-z]", re.sub(r"\\(operatorname\{\w+\}|[a-z]+)", "", left)), line


def test_a_v_belts_length_and_rating_have_their_equations():
    _, lines = lines_of("B 200/400", {"centre": 800})
    assert {"ideal_length_mm", "basic_kw", "per_belt_kw"} <= {x.name for x in lines if x.equation}


def test_in_inches_the_equations_are_the_textbooks():
    _, lines = lines_of("60 19/57 110", {"book": "shigley"}, "us")
    equations = {line.name: line.equation for line in lines}
    assert equations["speed_m_s"] == r"\frac{p\,N_1\,n_1}{12}"
    assert equations["useful_pull_n"] == r"\frac{33000\,H_{\mathrm{nom}}}{V}"


@pytest.mark.parametrize("name", registry.NAMES)
def test_a_belt_cites_no_chain_text_and_a_chain_no_belt_formula(name):
    rules = registry.family(name).rules
    formulas = [each for group in rules.formulas.values() for each in group.values()]
    if "belt" in name:
        foreign, citing = (
            r"Flores 2023|chains|Araújo|Eqs?\. 17-(3[1-9]|40)",
            [*formulas, *rules.limits],
        )
    else:
        foreign, citing = "belts", formulas
    assert [each.source for each in citing if re.search(foreign, each.source)] == []


def test_the_sheet_is_typeset_in_html_and_in_markdown(tmp_path):
    for kind in ("html", "md"):
        run(f"recommend {JOB} -o", tmp_path / f"sheet.{kind}")
    page, text = ((tmp_path / f"sheet.{kind}").read_text("utf-8") for kind in ("html", "md"))
    assert page.count("<mfrac>") > 20
    assert r"$$v = \frac{p\,z_1\,n_1}{60000} = \frac{15.875 \times 19 \times 1450}{60000}" in text
    assert re.findall(r"(?m)^### (.*)", text)[2:] == [
        "Design power",
        "Selection and rating",
        "Geometry",
        "Speeds and forces",
        "Lubrication and life",
        "Losses",
        "Checks",
    ]
