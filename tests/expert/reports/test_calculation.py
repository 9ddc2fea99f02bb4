"""The calculation sheet: each printed step is worked again from its printed numbers."""

import math
import re

import pytest

from expert.wording.calculation import calculation, worked
from expert.wording.choices import Asked
from expert.wording.numbers import Units
from knowledge import registry
from knowledge.books.book import BOOKS
from optimizer.problem import Choice
from tests.helpers import JOB, check, run

NAMES = vars(math) | {"min": min, "max": max, "ln": math.log, "lg": math.log10}
NAMES |= {"arcsin": math.asin, "arccos": math.acos}
CHOSEN = Asked(named=Choice())
"""As if the search had chosen every part."""
DRIVES = [
    ("60 19/57", {"centre": 700}),
    ("60-2 57/19 90", {"life": 20_000, "design_factor": 1.2, "temperature": 160, "peak": 2}),
    ("12B 19/57", {"centre": 700, "fixed_centres": True, "book": "practice"}),
    ("40-4 21/84", {"centre": "40p", "book": "shigley", "service_factor": 1.2}),
    ("60 33/66 120", {"book": "araujo"}),
    ("A2040 19/38 100", {"speed": 30, "power": 0.1}),
    ("GBB12 19/38 100", {"speed": 30, "power": 0.05}),
    ("60 19/", {"output_speed": 310, "centre": "40p", "power": None}),
    ("SPZ 71/400", {"centre": 280, "output_speed": 160}),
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


def value_of(latex):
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
    return design, [
        line for part in calculation(design, Units(units), CHOSEN) for line in part.lines
    ]


@pytest.mark.parametrize("units", ["metric", "us", "kgf"])
@pytest.mark.parametrize(("words", "duty"), DRIVES)
def test_each_step_follows_from_its_printed_numbers(words, duty, units):
    _, lines = lines_of(words, duty, units)
    steps = [line for line in lines if line.equation]
    assert len(steps) >= 15
    for line in steps:
        assert value_of(line.numbers) == pytest.approx(value_of(line.value), rel=1e-3), line


def in_order(sections):
    return [each for part in sections for line in part.lines for each in (line, *line.data)]


def symbols_in(latex):
    """Read from what is printed, and not from what the sheet says that it uses."""
    bare = re.sub(r"\\operatorname\{\w+\}", "", latex)
    bare = re.sub(
        r"\\(?:(?:left|right|frac|sqrt|times|pi|exp|ln|lg)\b|(?:min|max)(?!\}))", " ", bare
    )
    bare = re.sub(r"\\(arc)?(sin|cos|tan)", " ", bare)
    letter = r"(?:\\Delta |\\Sigma )?(?:\\[a-z]+|[A-Za-z])"
    return set(re.findall(letter + r"(?:_(?:\{(?:[^{}]|\{\w*\})*\}|\\[a-z]+|\w))?'?", bare))


def test_the_drives_here_cover_every_family_that_is_rated():
    covered = {check(words, **{"speed": 900, "power": 2} | duty).type for words, duty in DRIVES}
    assert set(registry.NAMES) - covered == {"silent-chain"}


@pytest.mark.parametrize("book", BOOKS)
@pytest.mark.parametrize(("words", "duty"), DRIVES)
def test_each_figure_is_derived_before_its_use_is_used_and_has_its_own_symbol(words, duty, book):
    design = check(words, **{"speed": 900, "power": 2} | duty | {"book": book})
    sheet = worked(design, Units(), CHOSEN)
    for sections in (sheet.sections, calculation(design, Units())):
        lines, names, symbols = in_order(sections), set(), set()
        for line in lines:
            assert symbols_in(line.equation) <= symbols, line
            assert set(line.uses) <= names, line
            assert line.name not in names, line
            assert line.symbol not in symbols - {""}, line
            names.add(line.name)
            symbols.add(line.symbol)

    lines = in_order(sheet.sections)
    printed = set().union(*(symbols_in(line.equation) for line in lines))
    read = {name for line in lines if not line.equation for name in line.uses}
    at_the_end = {*sheet.checked, *(line.name for line in sheet.results)}
    family = registry.family(design.type)
    ordered = {"designation", family.length, family.variant}
    for line in lines:
        assert line.symbol in printed or line.name in read | at_the_end | ordered, line
        assert line.equation or line.looked_up or line.source == "your input", line


def test_a_v_belts_length_and_rating_have_their_equations():
    _, lines = lines_of("B 200/400", {"centre": 800})
    assert {"text_length_mm", "basic_kw", "per_belt_kw"} <= {x.name for x in lines if x.equation}


def test_a_chains_centres_are_worked_as_the_text_does():
    """A slip in a text's form gives no wrong figure: the sheet falls back on another form."""
    _, lines = lines_of("60 19/57", {"centre": 762})
    (centres,) = (line for line in lines if line.name == "taut_centre_mm")
    assert "centre_term" in centres.uses
    # On 118 links, A = 160, and 19.05 / 8 × (160 + √(160² − 8 (38 / π)²)) = 753.19.
    assert value_of(centres.numbers) == pytest.approx(753.19, abs=0.01)


@pytest.mark.parametrize("centre", [762, "40p"])
def test_shigleys_links_come_from_his_own_equation(centre):
    _, lines = lines_of("60 19/57", {"centre": centre, "book": "shigley"})
    (links,) = (line for line in lines if line.name == "ideal_links")
    assert "17-34" in links.source
    assert value_of(links.numbers) == pytest.approx(118.914, abs=0.001)  # 80 + 38 + 38² / 160π²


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


def test_the_long_report_has_the_sheets_steps_and_then_the_rest(tmp_path):
    run(f"recommend {JOB} -o", tmp_path / "report.md", "--sheet", tmp_path / "sheet.md")
    report, sheet = ((tmp_path / f"{name}.md").read_text("utf-8") for name in ("report", "sheet"))
    steps = sheet[sheet.index("### The duty") : sheet.index("### Checks")]
    assert r"$$v = \frac{p\,z_1\,n_1}{60000} = \frac{15.875 \times 19 \times 1450}{60000}" in steps
    assert set(re.findall(r"\$\$.*", steps)) < set(re.findall(r"\$\$.*", report))
    assert "### Further figures: Losses" in report
