"""What a rule demands under a book, before any duty is known."""

from typing import NamedTuple

from knowledge.books.book import SETTINGS, Book, built_in
from knowledge.declare import Bound, Level, Limit, value_of
from knowledge.rulebase import RuleBase
from knowledge.sheet import Sheet


class Demand(NamedTuple):
    """One bound of a rule: a figure if the book settles it, and else a quantity's label."""

    upper: bool
    advised: bool
    figure: float | None = None
    label: str = ""


class Terms(NamedTuple):
    demands: tuple[Demand, ...]
    settings: tuple[tuple[str, object], ...]
    """Those that bear on the rule, and that no figure among the demands shows."""
    sources: tuple[str, ...]
    """Of its settings, where they are not the standard book's."""


def settings_of(limit: Limit, base: RuleBase) -> list[str]:
    """The settings of a book that the rule's bounds follow from."""
    read = base.behind(_named_bounds(limit), built_in("standard").limits, stop=("design_power_kw",))
    return [name for name in read if name in SETTINGS]


def sources_of(limit: Limit) -> tuple[str, ...]:
    """Those of the standard book, if all the named bounds are its settings; else the rule's own."""
    bounds = _named_bounds(limit)
    if bounds and all(name in SETTINGS for name in bounds):
        return tuple(dict.fromkeys(built_in("standard").sources[name] for name in bounds))
    return (limit.source,)


def terms_in(book: Book, limit: Limit, base: RuleBase) -> Terms:
    sides = (
        (limit.at_least, Demand(upper=False, advised=False)),
        (limit.at_most, Demand(upper=True, advised=False)),
        (limit.advised_at_least, Demand(upper=False, advised=True)),
        (limit.advised_at_most, Demand(upper=True, advised=True)),
    )
    demands, shown = [], set()
    for bound, demand in sides:
        read = base.behind([bound], book.limits) if isinstance(bound, str) else []
        figure = _figure(bound, read, base, book)
        if figure is None and _varies(read, base):
            quantity = base.formula(str(bound), book.limits) or base.quantities[str(bound)]
            demands.append(demand._replace(label=quantity.label))
            continue
        shown.update(read)
        if figure is not None:
            demands.append(demand._replace(figure=figure))
    settings = settings_of(limit, base)
    return Terms(tuple(demands), _values(book, settings, shown), _own_sources(book, settings))


def _named_bounds(limit: Limit) -> list[str]:
    return [bound for bound in limit.bounds if isinstance(bound, str)]


def _needs_no_design(read: list[str], base: RuleBase) -> bool:
    return all(name in base.formulas or base.levels[name] is Level.DUTY for name in read)


def _figure(bound: Bound, read: list[str], base: RuleBase, book: Book) -> float | None:
    """A bound that reads only the duty is given as it stands when nothing is stated."""
    if not _needs_no_design(read, base):
        return None
    figure = value_of(bound, Sheet(base, dict(book.limits)))
    return None if figure is None else float(figure)


def _varies(read: list[str], base: RuleBase) -> bool:
    """For a bound with no figure: it waits for a duty or a design, and the book did not lift it."""
    reads_an_input = any(name not in SETTINGS and name not in base.formulas for name in read)
    is_lifted = _needs_no_design(read, base) and any(name in SETTINGS for name in read)
    return reads_an_input and not is_lifted


def _values(book: Book, settings: list[str], shown: set[str]) -> tuple[tuple[str, object], ...]:
    in_force = (name for name in settings if book.limits[name] is not None)
    return tuple((name, book.limits[name]) for name in in_force if name not in shown)


def _own_sources(book: Book, settings: list[str]) -> tuple[str, ...]:
    standard = built_in("standard").sources
    own = (book.sources[name] for name in settings if book.sources[name] != standard[name])
    return tuple(dict.fromkeys(own))
