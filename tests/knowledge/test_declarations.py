"""A mistake in a declaration is refused, and the refusal says where it is."""

from dataclasses import replace
from typing import get_args

import pytest

from knowledge import registry
from knowledge.chain import CHAIN
from knowledge.common import life
from knowledge.declare import (
    DeclarationError,
    Index,
    Level,
    Limit,
    Mask,
    Num,
    Words,
    formula,
    inference,
    inputs,
)
from knowledge.roller_chain import life as chain_life
from knowledge.roller_chain import rating
from knowledge.rulebase import RuleBase
from knowledge.sheet import Sheet

GIVEN = inputs(Level.DUTY, length_mm="Length", most_mm="Most", method="Method")
LONG = Limit(code="long", quantity="length_mm", at_most="most_mm", why="", remedy="", source="")


def times(factor, **options):
    @formula("Span", "test", name="span_mm", **options)
    def multiple(length_mm):
        return factor * length_mm

    return multiple


def span_mm(*declarations, **given):
    return Sheet(RuleBase(*GIVEN, *declarations), {"length_mm": 10, **given})["span_mm"]


def span_given(**options):
    return inputs(Level.DUTY, span_mm="Span", **options)


def test_a_formula_that_takes_a_name_by_accident_is_refused_naming_both():
    @formula("Mass of the guard", "test")
    def mass_kg(centre_mm):
        return centre_mm / 100

    with pytest.raises(DeclarationError) as refusal:
        RuleBase(*CHAIN, rating, mass_kg)
    assert f"mass_kg of {__name__}, line" in str(refusal.value)
    assert "mass_kg of knowledge.common.drive, line" in str(refusal.value)


@pytest.mark.parametrize(
    ("first", "second", "both"),
    [
        (times(2), span_given(), "the input 'span_mm'.* the formula for 'span_mm'"),
        (span_given(), times(2), "the formula for 'span_mm'.* the input 'span_mm'"),
        (span_given(), times(2, when=("method", "a")), "the formula .* the input"),
        (span_given(), span_given(), "the input .* the input"),
        (times(2, when=("method", "a")), times(3, when=("method", "a")), "formula .* formula"),
        (LONG, replace(LONG, quantity="most_mm"), "'long' on most_mm.* 'long' on length_mm"),
    ],
)
def test_so_is_any_other_accident(first, second, both):
    with pytest.raises(DeclarationError, match=f"{both}.*say replaces=True"):
        RuleBase(*GIVEN, first, second)


def test_a_replacement_that_says_so_takes_the_place():
    assert span_mm(times(2), times(3, replaces=True)) == 30
    assert span_mm(span_given(), times(3, replaces=True)) == 30
    assert span_mm(times(2), span_given(replaces=True)) is None
    stricter = replace(LONG, at_most=5, replaces=True)
    assert RuleBase(*GIVEN, LONG, stricter).limits == (stricter,)


def test_formulas_for_different_settings_stand_side_by_side():
    both = times(2), times(3, when=("method", "a"))
    assert (span_mm(*both, method="a"), span_mm(*both, method="b")) == (30, 20)


@pytest.mark.parametrize(
    "claim", [times(2, replaces=True), span_given(replaces=True), replace(LONG, replaces=True)]
)
def test_a_claim_to_replace_what_is_not_there_is_refused(claim):
    with pytest.raises(DeclarationError, match="nothing to replace"):
        RuleBase(*GIVEN, claim)


def test_the_same_declaration_may_be_listed_twice():
    twice, thrice = times(2), times(3, replaces=True)
    assert span_mm(*GIVEN, twice, twice, thrice, thrice, LONG, LONG) == 30


def test_one_that_was_replaced_does_not_come_back_by_being_listed_again():
    with pytest.raises(DeclarationError, match=r"knowledge\.roller_chain\.life.*had replaced it"):
        RuleBase(*CHAIN, rating, chain_life, life.life_h)


def test_a_rule_added_later_may_not_take_a_code_either():
    rules = RuleBase(*GIVEN, LONG)
    with pytest.raises(DeclarationError, match="say replaces=True"):
        rules.with_limits((LONG, replace(LONG, at_most=5)))
    assert rules.limits == (LONG,)


def test_a_rule_that_is_not_there_cannot_be_left_out():
    with pytest.raises(DeclarationError, match="'lnog'"):
        RuleBase(*GIVEN, LONG, without=("lnog",))


@pytest.mark.parametrize(
    ("changes", "side"),
    [({"at_most": 500, "ease_to": (None, 600)}, "at_most"), ({"ease_to": (1, None)}, "at_least")],
)
def test_only_a_named_bound_can_be_eased(changes, side):
    assert replace(LONG, ease_to=(None, 600)).ease_to == (None, 600)
    with pytest.raises(DeclarationError, match=f"'long' has ease_to for {side}"):
        replace(LONG, **changes)


@pytest.mark.parametrize("declare", [formula, inference])
def test_an_unknown_keyword_is_refused(declare):
    with pytest.raises(TypeError, match="replace"):
        declare("Span", "test", replace=True)


def kinds_of(annotation):
    members = set(get_args(annotation) or [annotation])
    kinds = {"number": Num, "mask": Mask, "index": Index, "words": Words}
    return {kind for kind, alias in kinds.items() if members & set(get_args(alias))}


@pytest.mark.parametrize("family", registry.ALL)
def test_a_formula_reads_each_quantity_as_the_kind_that_it_is_given(family):
    """They meet by name, where mypy cannot follow."""
    rules = registry.family(family).rules
    for reader in rules.every_formula:
        for name in reader.inputs:
            for giver in rules.formulas.get(name, {}).values():
                given = kinds_of(giver.function.__annotations__["return"])
                read = kinds_of(reader.function.__annotations__[name])
                assert given <= read, f"{reader.name} reads {name}"
