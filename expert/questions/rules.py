"""The knowledge base, described from its own declarations."""

from collections.abc import Hashable
from itertools import groupby
from typing import Annotated, Any

from pydantic import Field

from expert.consultation import Setup
from expert.inputs.base import Inputs
from expert.inputs.options import Options
from expert.inputs.quantities import text
from expert.questions.question import Question, Takes
from expert.results import Answer, Result, Worded
from expert.wording.demands import scope_text, terms_text
from expert.wording.view import Style, Table, View
from knowledge import registry
from knowledge.books.book import BOOKS, SETTINGS, Book, built_in
from knowledge.declare import Kind, Limit
from knowledge.demands import Terms, settings_of, sources_of, terms_in
from knowledge.errors import unknown
from knowledge.family import with_rules
from knowledge.messages import Text, _, declared, joined, translated
from knowledge.rulebase import RuleBase


class Code(Inputs):
    code: Annotated[str | None, text] = Field(None, description="A rule's code, as min-teeth.")


class Rule(Result):
    code: str
    kind: Kind
    types: tuple[str, ...]
    checks: Worded
    why: Worded
    limits: dict[str, Worded]
    """By rule book."""
    settings: tuple[str, ...]
    """The names that `--set` takes for it."""
    source: Worded
    remedy: Worded


class Rules(Answer):
    rules: tuple[Rule, ...]

    def to_rows(self) -> list[dict[str, Any]]:
        lists = {"types", "limits", "settings"}
        return [
            rule.model_dump(exclude=lists) | {"types": " ".join(rule.types)} | rule.limits
            for rule in self.rules
        ]


def rules(code: str | None = None, options: Options | None = None) -> Rules:
    """Every rule, or those with one code. Of `options`, it uses the `book`, for its own rules."""
    return QUESTION.ask(QUESTION.setup(options), code=code)


def _answer(setup: Setup, code: str | None) -> Rules:
    """Families may each have their own rule of a code. Those that are alike are given once."""
    bases = registry.rule_bases()
    for name in registry.ALL:
        bases[name] = with_rules(registry.family(name), setup.book.rules).rules
    wanted = None if code is None else code.lower().replace("_", "-")
    described: dict[Hashable, Rule] = {}
    for name, base in bases.items():
        for limit in (limit for limit in base.limits if wanted in (None, limit.code)):
            terms = _terms_by_book(limit, base, setup.book)
            likeness = limit.code, limit.why, sources_of(limit), *terms.values()
            rule = described.get(likeness) or _described(limit, base, terms)
            described[likeness] = rule.model_copy(update={"types": (*rule.types, name)})
    if not described:
        codes = (limit.code for base in bases.values() for limit in base.limits)
        raise unknown("rule", code, codes, _("`drivewright rules` lists them."))
    return Rules(
        rules=tuple(sorted(described.values(), key=lambda rule: rule.code)),
        reached=() if setup.book.name in BOOKS else {"book"},
    )


def _terms_by_book(limit: Limit, base: RuleBase, own: Book) -> dict[str, Terms]:
    books = [own] if limit in own.rules else map(built_in, BOOKS)
    return {book.name: terms_in(book, limit, base) for book in books}


def _described(limit: Limit, base: RuleBase, by_book: dict[str, Terms]) -> Rule:
    return Rule(
        code=limit.code,
        kind=limit.kind,
        types=(),
        checks=translated(base.quantities[limit.quantity].label),
        why=translated(limit.why),
        limits={book: str(terms_text(terms, limit, base)) for book, terms in by_book.items()},
        settings=tuple(settings_of(limit, base)),
        source="; ".join(map(translated, sources_of(limit))),
        remedy=translated(limit.remedy),
    )


def _listed(result: Rules) -> View:
    view = View()
    rows = []
    for code, same in groupby(result.rules, lambda rule: rule.code):
        variants = list(same)
        types = [name for rule in variants for name in rule.types]
        rows.append((code, scope_text(types), variants[0].checks))
    view.table(Table([_("Rule"), _("For"), _("Checks")], rows))
    view.notes([_("`drivewright rules CODE` gives a rule's limits, reason, source and remedy.")])
    view.gap()
    view.say(joined(SETTINGS), _("Settings for --set: "))
    return view


def _one_code(result: Rules) -> View:
    view = View()
    for rule in result.rules:
        types = joined(map(declared, rule.types))
        view.heading(_("{code}, for {types}", code=rule.code, types=types))
        lines: list[tuple[Text, Text]] = [
            (_("Checks"), rule.checks),
            (_("Why"), rule.why),
            *rule.limits.items(),
            (_("Source"), rule.source),
            (_("Remedy"), rule.remedy),
        ]
        if rule.settings:
            lines.append(("--set", joined(rule.settings)))
        view.listing(lines)
    return view


def _view(result: Rules, _style: Style) -> View:
    is_one = len({rule.code for rule in result.rules}) == 1
    return _one_code(result) if is_one else _listed(result)


QUESTION: Question[Rules] = Question(
    name="rules",
    about="List the rules, or describe one.",
    examples=("min-teeth",),
    takes=(Takes("rule", Code, "spread"),),
    options=("book",),
    argument=("code", "[CODE]"),
    answer=_answer,
    result=Rules,
    view=_view,
)
