"""What a catalogue or a table says is kept apart from the language that it is said in."""

from collections import defaultdict

import pytest

from knowledge import registry
from knowledge.belt.service import belt_class
from knowledge.common.duty import class_source, load
from knowledge.messages import Message, in_language
from knowledge.roller_chain.stock import catalogue
from knowledge.sources import OWN
from knowledge.timing_belt.rating import timing_class


class Shouting:
    def gettext(self, message):
        return message.upper()


@pytest.mark.parametrize("family", registry.ALL)
def test_every_remark_is_a_message_or_nothing(family):
    given = defaultdict(lambda: None, belt_rating="generic", series="ansi")
    for row in registry.family(family).catalogue(given).rows:
        assert row["remark"] == "" or (isinstance(row["remark"], Message) and str(row["remark"]))


def test_a_cached_remark_is_worded_when_it_is_shown():
    (remark,) = (row["remark"] for row in catalogue(None).rows if row["designation"] == "60-4")
    english = (
        "Width, mass and strength are derived from the triplex chain. "
        "Tooth counts are those stocked for one strand."
    )
    assert str(remark) == english
    with in_language(Shouting()):
        assert str(remark) == english.upper()


@pytest.mark.parametrize(
    ("machine", "ours"),
    [
        (None, []),
        ("agitator", []),
        ("fan", [load, timing_class]),
        ("centrifuge", [load, belt_class]),
    ],
)
def test_a_class_that_the_source_does_not_give_is_cited_as_our_own(machine, ours):
    rules = (load, belt_class, timing_class)
    assert [rule for rule in rules if class_source(rule, machine) == OWN] == ours
