"""Accounts for all that was given: it reaches the answer, or is named as unused.

An answer lists the names that it `reached`. For a drive they come from what the declarations read,
so a new input or rule needs nothing here.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import Any

from expert.inputs.base import Inputs
from expert.inputs.duty import Duty
from expert.inputs.givens import names_of
from expert.inputs.options import Options
from expert.results import Design
from expert.wording.numbers import fields_of
from knowledge import registry
from knowledge.books.book import SETTINGS
from knowledge.common.losses import LOSSES_LINE
from knowledge.declare import Level
from knowledge.family import Family
from knowledge.reach import of_any_design, reached
from knowledge.rulebase import RuleBase
from knowledge.subject import Judgement
from optimizer.problem import Problem
from optimizer.ranking import Entry
from optimizer.space import posed

_OF_THE_WORDING = {"units", "lang", "name"}
"""They shape any answer's words, and no figure."""


def _shown(family: Family, left_out: Collection[str]) -> Iterator[str]:
    """The quantities that an answer gives: as a field of its design, or in a line of the order."""
    yield from (*Design.model_fields, "speed_m_s")
    for _label, line in (*family.order, LOSSES_LINE):
        if not any(name in left_out for name in fields_of(line, optional=False)):
            yield from fields_of(line)


def _settings_read(rules: RuleBase) -> set[str]:
    """A book's setting counts even where it lifts a rule, and so leaves no figure behind."""
    names = {name for rule in rules.limits for name in rule.inputs}
    for formula in rules.every_formula:
        names.update(formula.inputs, formula.when or ())
    return names & SETTINGS.keys()


class _Watched(dict[str, Any]):
    """Notes the names that are looked up in it."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        super().__init__(given)
        self.read: set[str] = set()

    def __getitem__(self, name: str) -> Any:
        self.read.add(name)
        return super().__getitem__(name)


def by_its_stock(family: Family, given: Mapping[str, Any]) -> set[str]:
    """The options that choose a family's catalogue."""
    watched = _Watched(given)
    stock = family.catalogue(watched)
    if given["series"] is None or stock is family.catalogue({**given, "series": None}):
        watched.read.discard("series")
    return {*watched.read - {"user_catalogue"}, "catalogue"}


def _by_its_rules(
    problem: Problem,
    family: Family,
    rules: RuleBase,
    value_of: Callable[[str], Any],
    left_out: Collection[str] = (),
) -> set[str]:
    of_the_duty = (name for name in problem.given if rules.levels.get(name) is Level.DUTY)
    stated = {name for name in of_the_duty if problem.given[name] is not None}
    names = reached(rules, _shown(family, left_out), value_of, stated=stated, left_out=left_out)
    names |= {"book", *_settings_read(rules), *by_its_stock(family, problem.given)}
    if problem.given["typed_figures"]:
        names.add("figure")
    if problem.prices and not problem.assumes_centres:
        names |= {"prices", "years"} if "energy_price" in names else {"prices"}
    return names


def by_a_design(entry: Entry, answered: Mapping[str, Any] | None = None) -> set[str]:
    """What one drive rests on. A figure that is None among those `answered` was left out."""
    blank = (name for name, value in (answered or {}).items() if value is None)
    left_out = {name for name in blank if entry.value(name) is not None}
    space = entry.space
    return _by_its_rules(space.problem, space.family, entry.sheet.rules, entry.value, left_out)


def by_its_families(problem: Problem) -> set[str]:
    """What any of their designs could rest on."""
    names: set[str] = set()
    for family in problem.families:
        family = posed(problem, family)
        duty = family.sheet(problem.given)
        names |= _by_its_rules(problem, family, duty.rules, of_any_design(duty.rules, duty))
    return names


def by_a_search(problem: Problem) -> set[str]:
    """The same, with the options that say what is searched and how it is ranked."""
    names = {"types", "rank", "stages"} | ({"budget"} if problem.objective.has_budget else set())
    if not (problem.choice and (problem.choice.designation or problem.choice.section)):
        names.add("series")
    return names | by_its_families(problem)


def by_a_case(judgement: Judgement, shown: Iterable[str]) -> set[str]:
    """The same, of a subject that is no drive."""
    return reached(judgement.rules, shown, judgement.values.__getitem__)


def unused_settings(options: Options, names: Collection[str]) -> list[str]:
    """Of `--set`. One that no declaration reads, such as the symbols, is the program's own."""
    others = [setting for setting in options.set if setting not in names]
    if not others or "book" not in names:
        return others
    declared = set().union(*map(_settings_read, registry.rule_bases().values()))
    return [setting for setting in others if setting in declared]


def unused_fields(given: Inputs, names: Collection[str]) -> Iterator[str]:
    """Those that are filled in, and that are not among the names reached."""
    for field in type(given).model_fields:
        value = getattr(given, field)
        is_given = (
            field in given.model_fields_set and value is not False and value not in (None, ())
        )
        if not is_given or field in _OF_THE_WORDING:
            continue
        if isinstance(given, Options) and field == "set":
            is_used = not unused_settings(given, names)
        elif isinstance(given, Duty):
            is_used = any(name in names for name in names_of(given, field))
        else:
            is_used = field in names
        if not is_used:
            yield field
