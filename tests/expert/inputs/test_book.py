"""A company's own rules."""

import pytest

from expert import Design, Options, rules
from tests.helpers import JOB, check, explain, finding, flat, recommend, run

DUTY = {"power": 7.5, "speed": 1450, "output_speed": 480, "centre": 600}
RULE = """
[[rules]]
code = "works-speed"
field = "surface_speed_m_s"
reason = "Our guards are rated to 7 m/s."
remedy = "Use a smaller pitch."
"""


@pytest.fixture
def book(tmp_path):
    def saved(text):
        (tmp_path / "works.toml").write_text(text)
        return tmp_path / "works.toml"

    return saved


def test_it_searches_traces_and_explains_like_ours(book):
    works = book(f"{RULE}at_most = 7")
    result = recommend(**DUTY, book=works, type="any")
    assert max(design.surface_speed_m_s for design in result.designs) <= 7
    assert "works-speed" in {each.rule for each in result.rejections}
    passed = finding(result.designs[0], "works-speed")
    assert (passed.status, passed.kind, passed.source) == ("pass", "yours", "your book works.toml")
    (reason,) = explain("50-1 19/57", **DUTY, book=works).reasons  # 7.29 m/s
    assert (reason.why, reason.remedy) == ("Our guards are rated to 7 m/s.", "Use a smaller pitch.")
    (described,) = rules("works-speed", Options(book=works)).rules
    assert described.limits == {"works.toml": "at most 7 m/s"}


def test_both_sides_of_an_advised_bound(book):
    works = book(f"{RULE}advised_at_most = 1.81")
    designs = (check("60 19/57 110", speed=rpm, book=works) for rpm in (300, 301))
    assert [finding(design, "works-speed").status for design in designs] == ["pass", "warn"]


def test_it_holds_for_each_stage_and_is_named_in_a_conflict(book):
    (train,) = recommend(power=1, speed=1450, ratio=20, book=book(f"{RULE}at_most = 4")).designs
    assert max(stage.surface_speed_m_s for stage in train.stages) <= 4
    result = recommend(**DUTY, book=book(f"{RULE}at_most = 0.1"))
    assert (result.conflicts[0].rules, result.second_opinion) == (("works-speed",), None)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (RULE, "rule 1, at_most: it has no bound"),
        (f"{RULE}at_most = 'fast'", "'fast' is not a number"),
        (f"{RULE}at_most = 1\nat_least = 2", "above at_most"),
        (f"{RULE}at_most = 1\n{RULE}at_most = 2", "rule 2, code"),
        (RULE.replace("surface_speed_m_s", "colour") + "at_most = 1", "'colour' is not known"),
        (RULE.replace("surface_speed_m_s", "ownership_cost") + "at_most = 1", "is not known"),
        (RULE.replace("works-speed", "wrap") + "at_most = 1", "that of another rule"),
        (RULE.replace("remedy", "#") + "at_most = 1", "remedy: it is missing"),
        ("rules = 3", "Write [[rules]]"),
    ],
)
def test_a_bad_rule_names_the_cause(text, said, book):
    result = run(f"recommend {JOB} --book", book(text))
    assert result.exit_code == 2
    assert said in flat(result.stderr)


NUMERIC_FIELDS = [
    name
    for name, field in Design.model_fields.items()
    if field.annotation in (float | None, int | None) and name not in ("cost", "ownership_cost")
]
FAMILY_WITH = {
    "ribs": "ribbed-belt",
    **dict.fromkeys(("belts", "deflection_mm", "deflection_force_n"), "v-belt"),
    **dict.fromkeys(("belt_width_mm", "belt_teeth"), "timing-belt"),
}


@pytest.mark.parametrize("field", NUMERIC_FIELDS)
def test_every_numeric_field_of_a_design_can_take_a_rule(tmp_path, field):
    book = tmp_path / "book.toml"
    book.write_text(
        f'[[rules]]\ncode = "ours"\nfield = "{field}"\nadvised_at_most = 0\n'
        'reason = "A test."\nremedy = "None."\n'
    )
    family = FAMILY_WITH.get(field, "roller-chain")
    duty = {"power": 2, "speed": 1450, "ratio": 2, "centre": 500, "drum": 300, "energy_price": 0.1}
    (design,) = recommend(**duty, type=family, book=str(book), top=1).designs
    ours = finding(design, "ours")
    assert (ours.status, ours.actual) == ("warn", pytest.approx(getattr(design, field)))
