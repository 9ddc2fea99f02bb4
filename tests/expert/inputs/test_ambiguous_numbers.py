"""A number that can be read two ways is refused, with fixes that mean what was meant."""

import re

import pytest

from expert import questions
from knowledge.errors import InputError
from tests.helpers import run, run_json

READERS = {
    field: model.readers()[field]
    for name in questions.NAMES
    for model, field in questions.named(name).fields()
}
UNITS = (" kg", "t", " lbf", "N", "W", " hp", "in", '"', " m", " lb ft", "Nm", " fpm", " g/m", "%")


def outcome(reader, typed):
    try:
        return reader(typed, "field")
    except InputError as error:
        return error


@pytest.mark.parametrize("field", READERS)
@pytest.mark.parametrize(
    ("figure", "meanings"),
    [("2,500", ("2.5", "2500")), ("1,125", ("1.1250", "1125")), ("11/2", ("5.5", "1 1/2"))],
)
def test_every_fix_keeps_the_unit_that_was_typed(field, figure, meanings):
    for unit in UNITS:
        said = str(outcome(READERS[field], figure + unit))
        if fixes := re.search(r"could be .* Write (.*) or (.*)\.$", said):
            assert fixes.groups() == tuple(meaning + unit for meaning in meanings)
            assert not any("could be" in str(outcome(READERS[field], x)) for x in fixes.groups())


@pytest.mark.parametrize("load", ["2500 kg", "2500 kgs", "2.5 tonnes", "2,5 toneladas", "2.5t"])
def test_a_mass_is_lifted_against_standard_gravity(load):
    assert run_json("lift --use forklift --load", load)["pull_kn"] == pytest.approx(24.516625)


def test_a_ton_is_not_guessed_at_and_a_comma_is_asked_about():
    assert run("lift --use forklift --load", "2.5 tons").exit_code == 2
    assert "2500 kg" in run("lift --use forklift --load", "2,500 kg").stderr
