"""Which of the things that were given an answer rests on, by what the declarations read."""

import math
from collections.abc import Callable, Collection, Iterable
from functools import cache
from typing import Any

from knowledge.declare import Level, Values
from knowledge.rulebase import RuleBase


def reached(
    rules: RuleBase,
    shown: Iterable[str],
    value_of: Callable[[str], Any],
    *,
    stated: Collection[str] = (),
    left_out: Collection[str] = (),
) -> set[str]:
    """The names behind the figures that are `shown`, and behind the rules that are applied.

    Nothing is reached through a figure that is not known, or that is `stated` in the place of its
    formula. One that is `left_out` of the answer is neither shown nor judged.
    """
    names: set[str] = set()

    def visit(name: str) -> None:
        if name in names:
            return
        names.add(name)
        if name in stated:
            return
        variants = rules.formulas.get(name, {})
        settings = {when[0]: value_of(when[0]) for when in variants if when}
        names.update(settings)
        if (formula := rules.formula(name, settings)) is None:
            return
        if _is_known(value_of(name)):
            for cause in formula.inputs:
                visit(cause)
        elif all(formula.may_lack(n) or _is_known(value_of(n)) for n in formula.inputs):
            # It lacks nothing, so a flag may have taken it away, as fixed centres do the take-up.
            names.update(n for n in formula.inputs if n in stated and value_of(n) is True)

    roots = [name for name in shown if name in rules.quantities and name not in left_out]
    for rule in rules.limits:
        bounds = (value_of(bound) if isinstance(bound, str) else bound for bound in rule.bounds)
        is_judged = rule.quantity not in left_out and value_of(rule.quantity) is not None
        if is_judged and any(map(_is_known, bounds)):
            roots += rule.inputs
    for name in roots:
        visit(name)
    return names


def _is_known(value: object) -> bool:
    return not (value is None or (isinstance(value, float) and math.isnan(value)))


def of_any_design(rules: RuleBase, duty: Values) -> Callable[[str], Any]:
    """For a search: the duty's figures, and `True` for those that some design could have."""

    @cache
    def value_of(name: str) -> Any:
        if rules.levels[name] is Level.DUTY:
            return duty[name]
        if (formula := rules.formula(name, duty)) is None:
            return None if name in rules.formulas else True
        needed = (cause for cause in formula.inputs if not formula.may_lack(cause))
        return all(value_of(cause) is not None for cause in needed) or None

    return value_of
