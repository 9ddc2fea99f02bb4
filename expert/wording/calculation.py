"""A design's calculation as it would be handed in: what is given, and then each step."""

import math
from functools import partial
from typing import Any, NamedTuple

from expert.results import Design
from expert.wording import algebra
from expert.wording.algebra import Term
from expert.wording.equations import Named, UnprintableError, expression
from expert.wording.findings import lower
from expert.wording.numbers import Units
from knowledge import registry
from knowledge.books.book import SETTINGS
from knowledge.common.duty import class_source
from knowledge.declare import NO_YES, Formula, Level
from knowledge.sources import USER
from knowledge.units import unit_of

_FROM_THE_DUTY = ("machine", "load", "driver", "hours", "temperature_c", "environment")
_ONLY_IF_USED = {
    *("plate_constant", "current_plate_constant", "galling_limit_kw", "load", "hours", "driver"),
    *("belt_class", "timing_class", "basic_factor", "speed_up_addon"),
}
"""Under some books, or with a service factor stated, nothing follows from these."""


class Line(NamedTuple):
    """`symbol`, `equation`, `numbers` and a numeric `value` are LaTeX."""

    name: str
    label: str
    symbol: str
    value: str
    unit: str
    is_number: bool = True
    source: str = ""
    equation: str = ""
    numbers: str = ""
    looked_up: str = ""
    """For a step with no equation: how its table is read, and where."""


class Part(NamedTuple):
    title: str
    lines: list[Line]
    is_given: bool = False


def calculation(design: Design, units: Units) -> list[Part]:
    return _Sheet(design, units).parts()


class _Sheet:
    def __init__(self, design: Design, units: Units) -> None:
        family = registry.family(design.type)
        self.rules, self.outline, self.units = family.rules, family.calculation, units
        self.figures = design.figures
        self.settings = {name: self.figures.get(name) for name in SETTINGS}
        book = SETTINGS["symbols"].choices.index(str(self.figures["symbols"]))
        self.symbols = {
            name: (text.split("|")[book:] or text.split("|"))[0]
            for part in (self.outline.given, *self.outline.parts.values())
            for name, text in part.items()
        }
        inferred = {step.name for step in design.trace}
        self.stated = {n for n in self.figures if self.rules.is_inferred(n) and n not in inferred}
        if "stated_factor" in self.figures:
            self.stated |= {"service_factor"}
        self.used = set(
            self.rules.behind(
                [*self.symbols.keys() & self.rules.quantities.keys() - _ONLY_IF_USED],
                self.settings,
                self.stated,
            )
        )

    def parts(self) -> list[Part]:
        steps = [name for part in self.outline.parts.values() for name in part]
        names = dict.fromkeys([*self.outline.given, *_FROM_THE_DUTY, "designation", *steps])
        given = [n for n in names if self._is_shown(n) and not self._formula(n)]
        given.sort(key=lambda name: name != "designation")
        is_asked = {n: self.rules.levels[n] is Level.DUTY or n in self.stated for n in given}
        parts = [
            Part("The duty", [self._line(n) for n in given if is_asked[n]], is_given=True),
            Part("The parts", [self._line(n) for n in given if not is_asked[n]], is_given=True),
        ]
        for title, part in self.outline.parts.items():
            lines = (self._step(name) for name in part if self._is_shown(name))
            parts.append(Part(title, list(filter(None, lines))))
        return [part for part in parts if part.lines]

    def _is_shown(self, name: str) -> bool:
        quantity = self.rules.quantities.get(name)
        is_known = name in self.figures and bool(quantity and quantity.label)
        is_idle = name in _ONLY_IF_USED and name not in self.used
        return is_known and not (is_idle or self._is_neutral(name))

    def _is_neutral(self, name: str) -> bool:
        return name in self.outline.neutral and self.figures.get(name) == self.outline.neutral[name]

    def _formula(self, name: str) -> Formula | None:
        return None if name in self.stated else self.rules.formula(name, self.settings)

    def _scale(self, name: str) -> float:
        unit = unit_of(name)
        return 1 if unit == "°C" else 1 / self.units.convert(1, unit)

    def _line(self, name: str, formula: Formula | None = None) -> Line:
        value, unit = self.figures[name], unit_of(name)
        is_number = not isinstance(value, str)
        return Line(
            name,
            (formula or self.rules.quantities[name]).label,
            self.symbols.get(name, ""),
            value if isinstance(value, str) else algebra.number(self.units.convert(value, unit)),
            self.units.unit(unit),
            is_number,
            class_source(formula, str(self.figures.get("machine", ""))) if formula else USER,
        )

    def _step(self, name: str) -> Line | None:
        if (formula := self._formula(name)) is None:
            return None
        line = self._line(name, formula)
        line = line._replace(source=self._source(line.source))
        term = self._expression(formula) if line.is_number else None
        if term is None or term.constant is not None:
            return line._replace(looked_up=self._looked_up(formula))
        if term.is_one_symbol:
            return None
        written = term.in_scale(self._scale(name)).written()
        return line._replace(equation=written.symbols, numbers=written.numbers)

    def _source(self, source: str) -> str:
        basis = str(self.figures["rating_basis"])
        table = str(self.figures["rating_work"])
        return source.replace("the rating basis", basis).replace("the basis's table", table)

    def _looked_up(self, formula: Formula) -> str:
        how = " ".join((formula.function.__doc__ or "").split())
        names = ["designation" if name == "size" else name for name in formula.inputs]
        at = [
            f"{lower(label)}: {self.units.amount(self.figures[name], unit_of(name))}"
            for name in names
            if name in self.figures and (label := self.rules.quantities[name].label)
        ]
        return f"Entered with {'; '.join(at)}. {how}".strip() if at else how

    def _expression(self, formula: Formula, *, inline: bool = False) -> Term | None:
        inputs = {
            name: Named(self._value(formula, name), partial(self._term, name))
            for name in formula.inputs
        }
        try:
            return expression(formula, inputs, converted=self._scale("x_mm") != 1, inline=inline)
        except UnprintableError:
            return None

    def _value(self, formula: Formula, name: str) -> Any:
        """As the formula had it."""
        if name not in self.figures:
            return None if formula.may_lack(name) else math.nan
        value, words = self.figures[name], self.rules.quantities[name].words
        return (value == "yes" if words == NO_YES else words.index(str(value))) if words else value

    def _term(self, name: str) -> Term:
        """Its symbol; or else what it is worked out from; or else its number."""
        value, formula = self.figures.get(name), self._formula(name)
        if not isinstance(value, float):
            raise UnprintableError
        if self._is_neutral(name):
            return algebra.constant(value)
        term = formula and self._expression(formula, inline=not self.symbols.get(name))
        if self.symbols.get(name) and not (term and term.is_one_symbol):
            return algebra.symbol(self.symbols[name], value, self._scale(name))
        return term or algebra.constant(value)
