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
from knowledge import registry, sources
from knowledge.books.book import SETTINGS
from knowledge.common.duty import class_source
from knowledge.declare import NO_YES, Formula, Level
from knowledge.messages import Text, _, joined, sentences, translated
from knowledge.units import unit_of

_FROM_THE_DUTY = ("machine", "load", "driver", "temperature_c", "environment")
_ONLY_IF_USED = {
    *("plate_constant", "current_plate_constant", "galling_limit_kw", "load", "driver"),
    *("belt_class", "timing_class", "basic_factor", "speed_up_addon", "wrapped_loss_pct"),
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


class Section(NamedTuple):
    title: str
    lines: list[Line]
    is_given: bool = False


def calculation(design: Design, units: Units) -> list[Section]:
    return _Sheet(design, units).sections()


def description(formula: Formula) -> str:
    """Its docstring on one line, which is the same in every version of Python."""
    return " ".join((formula.function.__doc__ or "").split())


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

    def sections(self) -> list[Section]:
        sections = self._given()
        for title, names in self.outline.parts.items():
            lines = (self._step(name) for name in names if self._is_shown(name))
            sections.append(Section(translated(title), list(filter(None, lines))))
        return [section for section in sections if section.lines]

    def _given(self) -> list[Section]:
        steps = [name for names in self.outline.parts.values() for name in names]
        duty: list[Line] = []
        parts: list[Line] = []
        for name in dict.fromkeys(["designation", *self.outline.given, *_FROM_THE_DUTY, *steps]):
            if self._is_shown(name) and not self._formula(name):
                is_asked = self.rules.levels[name] is Level.DUTY or name in self.stated
                (duty if is_asked else parts).append(self._line(name))
        return [
            Section(str(_("The duty")), duty, is_given=True),
            Section(str(_("The parts")), parts, is_given=True),
        ]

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

    def _figure(self, name: str) -> float | str:
        """A number, or a term in the reader's language."""
        value = self.figures[name]
        return translated(value) if isinstance(value, str) and name != "designation" else value

    def _line(self, name: str, formula: Formula | None = None) -> Line:
        value, unit = self._figure(name), unit_of(name)
        is_number = not isinstance(value, str)
        return Line(
            name,
            translated((formula or self.rules.quantities[name]).label),
            self.symbols.get(name, ""),
            value if isinstance(value, str) else algebra.number(self.units.convert(value, unit)),
            self.units.unit(unit),
            is_number,
            str(self._source(formula)) if formula else translated(sources.USER),
        )

    def _step(self, name: str) -> Line | None:
        if (formula := self._formula(name)) is None:
            return None
        line = self._line(name, formula)
        term = self._expression(formula) if line.is_number else None
        if term is None or term.constant is not None:
            return line._replace(looked_up=self._looked_up(formula))
        if term.is_one_symbol:
            return None
        written = term.in_scale(self._scale(name)).written()
        return line._replace(equation=written.symbols, numbers=written.numbers)

    def _source(self, formula: Formula) -> Text:
        """Where a formula cites the rating basis, the sheet names the one that this design has."""
        source = class_source(formula, str(self.figures.get("machine", "")))
        basis, table = (str(self._figure(name)) for name in ("rating_basis", "rating_work"))
        named: dict[str, Text] = {
            sources.RATING_BASIS: basis,
            sources.RATING_BASIS_ALONE: _(
                "{basis}; no add-on for the ratio and no length factor is known", basis=basis
            ),
            sources.BASIS_TABLE: table,
            sources.BASIS_TABLE_FIT: _("fitted to {table}", table=table),
            sources.BASIS_TABLE_SLOPE: _("median slope of {table}", table=table),
        }
        return named[source] if source in named else translated(source)

    def _looked_up(self, formula: Formula) -> str:
        how = translated(description(formula))
        names = ["designation" if name == "size" else name for name in formula.inputs]
        entries = [
            f"{lower(translated(label))}: {self.units.amount(self._figure(name), unit_of(name))}"
            for name in names
            if name in self.figures and (label := self.rules.quantities[name].label)
        ]
        if not entries:
            return how
        return str(sentences(_("Entered with {figures}.", figures=joined(entries, "; ")), how))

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
