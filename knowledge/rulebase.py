"""A family's declarations, gathered and checked against each other."""

from collections.abc import Collection, Container, Iterable, Iterator
from copy import copy
from types import ModuleType
from typing import TypeAlias

from knowledge.declare import DeclarationError, Formula, Input, Level, Limit, Values

Declaration: TypeAlias = Input | Formula | Limit
Variants: TypeAlias = dict[tuple[str, str] | None, Formula]
"""The formulas for one quantity, by the setting under which each holds."""

_NONE: Variants = {}
_DECLARED = (tuple, Formula, Limit)
_LISTED = "the list given to RuleBase"


class RuleBase:
    """Everything declared in some modules, less the rules whose codes are in `without`.

    A declaration takes the place of an earlier one of its name or code only if it says
    `replaces=True`. One that is in force may be listed again, as when a module imports it.
    """

    def __init__(
        self, *declarations: ModuleType | Declaration, without: Collection[str] = ()
    ) -> None:
        self.quantities: dict[str, Input | Formula] = {}
        self.formulas: dict[str, Variants] = {}
        self._by_code: dict[str, Limit] = {}
        self._origins: dict[int, str] = {}
        for declaration, origin in _flatten(declarations):
            self._add(declaration, origin)
        for code in without:
            if self._by_code.pop(code, None) is None:
                raise DeclarationError(f"`without` names the rule {code!r}, which is not there")
        self.levels: dict[str, Level] = {}
        for name in self.quantities:
            self._level(name)
        self._settle_limits()

    def with_limits(self, limits: Iterable[Limit]) -> "RuleBase":
        """The same quantities, held to just these rules. Any that is new is checked as usual."""
        twin = copy(self)
        own = set(self.limits)
        twin._by_code, twin._origins = {}, dict(self._origins)
        for limit in limits:
            if limit in own:
                twin._by_code[limit.code] = limit
            else:
                twin._add(limit, _LISTED)
        twin._settle_limits()
        return twin

    def with_quantities(self, *quantities: Input | Formula) -> "RuleBase":
        """The same rules, with these quantities added, or in the place of those of their names."""
        twin = copy(self)
        twin.quantities, twin.levels = dict(self.quantities), {}
        twin.formulas = {name: dict(variants) for name, variants in self.formulas.items()}
        for quantity in quantities:
            twin._put(quantity)
        for name in twin.quantities:
            twin._level(name)
        twin._settle_limits()
        return twin

    def _settle_limits(self) -> None:
        self.limits = tuple(self._by_code.values())
        self.limit_levels = {rule: max(map(self._level, rule.inputs)) for rule in self.limits}

    def _add(self, new: Declaration, origin: str) -> None:
        earlier = self._in_the_place_of(new)
        if earlier is new:
            return
        self._check(new, origin, earlier)
        self._origins[id(new)] = origin
        if isinstance(new, Limit):
            self._by_code[new.code] = new
        else:
            self._put(new)

    def _put(self, new: Input | Formula) -> None:
        self.quantities[new.name] = new
        if isinstance(new, Formula):
            self.formulas.setdefault(new.name, {})[new.when] = new
        else:
            self.formulas.pop(new.name, None)

    def _in_the_place_of(self, new: Declaration) -> Declaration | None:
        """Formulas for different settings stand side by side; anything else has one place."""
        if isinstance(new, Limit):
            return self._by_code.get(new.code)
        if isinstance(new, Formula) and new.name in self.formulas:
            return self.formulas[new.name].get(new.when)
        return self.quantities.get(new.name)

    def _check(self, new: Declaration, origin: str, earlier: Declaration | None) -> None:
        if earlier is None:
            if new.replaces:
                raise DeclarationError(
                    f"{_named(new, origin)} says replaces=True, but there is nothing to replace"
                )
            return
        is_back = id(new) in self._origins
        if new.replaces and not is_back:
            return
        clash = f"{_named(new, origin)} would replace {_named(earlier, self._origins[id(earlier)])}"
        if is_back:
            raise DeclarationError(
                f"{clash}, which had replaced it: do not list or import it again"
            )
        raise DeclarationError(f"{clash}: rename it, or say replaces=True")

    def _level(self, name: str) -> Level:
        if name not in self.quantities:
            raise NameError(f"a declaration reads {name!r}, which nothing gives")
        if name not in self.levels:
            quantity = self.quantities[name]
            if isinstance(quantity, Input):
                self.levels[name] = quantity.level
            else:
                read = [cause for rule in self.formulas[name].values() for cause in rule.inputs]
                self.levels[name] = max(map(self._level, read), default=Level.DUTY)
        return self.levels[name]

    def formula(self, name: str, values: Values) -> Formula | None:
        """The formula that gives `name` under these settings."""
        candidates = self.formulas.get(name, _NONE)
        for when, candidate in candidates.items():
            if when and values[when[0]] == when[1]:
                return candidate
        return candidates.get(None)

    @property
    def every_formula(self) -> list[Formula]:
        """Under any setting."""
        return [formula for variants in self.formulas.values() for formula in variants.values()]

    def is_inferred(self, name: str) -> bool:
        return any(formula.inferred for formula in self.formulas.get(name, {}).values())

    def behind(self, names: Iterable[str], values: Values, stop: Container[str] = ()) -> list[str]:
        """`names` and all that they are worked out from, causes first, but not behind `stop`."""
        ordered: dict[str, None] = {}

        def visit(name: str) -> None:
            if name not in ordered:
                rule = None if name in stop else self.formula(name, values)
                for cause in rule.inputs if rule else ():
                    visit(cause)
                ordered[name] = None

        for name in names:
            visit(name)
        return list(ordered)


def _flatten(items: Iterable[object], origin: str = _LISTED) -> Iterator[tuple[Declaration, str]]:
    """Each declaration, with the name of the module that lists it."""
    for item in items:
        if isinstance(item, Declaration):
            yield item, origin
        elif isinstance(item, ModuleType):
            own = [value for value in vars(item).values() if isinstance(value, _DECLARED)]
            yield from _flatten(own, item.__name__)
        elif type(item) is tuple:
            yield from _flatten(item, origin)


def _named(declaration: Declaration, origin: str) -> str:
    if isinstance(declaration, Limit):
        return f"the rule {declaration.code!r} on {declaration.quantity} (in {origin})"
    if isinstance(declaration, Input):
        return f"the input {declaration.name!r} (in {origin})"
    function = declaration.function
    place = f"{function.__name__} of {function.__module__}, line {function.__code__.co_firstlineno}"
    return f"the formula for {declaration.name!r} ({place}; in {origin})"
