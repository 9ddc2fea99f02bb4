"""How knowledge is declared: inputs, formulas, inferences and limits.

All of them speak of quantities by name. A declaration works alike on one number and on a
column of them, so it serves both the search and the experta engine.
"""

import math
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, Generic, Literal, NamedTuple, ParamSpec, Protocol, Self, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from knowledge.messages import Text

Num: TypeAlias = float | NDArray[np.floating[Any]]
"""One number, or a column of them. Where it may not be known, write `Num | None`."""
Mask: TypeAlias = bool | np.bool_ | NDArray[np.bool_]
"""Yes or no, or a column of them."""
Index: TypeAlias = int | np.intp | NDArray[np.intp]
"""A place in a list (a row of the catalogue, one of a quantity's `words`), or a column of them."""
Words: TypeAlias = Text | NDArray[np.str_] | NDArray[np.object_]
"""A name or a message, or a column of them."""

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

Status: TypeAlias = Literal["pass", "warn", "fail"]
Kind: TypeAlias = Literal["strength", "unrated", "fit", "practice", "yours"]
"""What is wrong past a limit: the drive breaks, slips or wears out; no rating covers it; it cannot
be built; a book would not design it so; or it is not what the user asked for."""
Bound: TypeAlias = str | float | None

_OF_NUMPY = (np.ndarray, np.generic)
LOWER, UPPER = -1, 1
"""The sides of a limit."""
NO_YES = ("no", "yes")
ROUNDING = 1e-9
"""A value within this share of its limit is on the limit, and passes."""


class DeclarationError(Exception):
    """A mistake in how some knowledge is declared."""


class Values(Protocol):
    """Quantities by name. Only the name says what type one has, so here it is `Any`."""

    def __getitem__(self, name: str, /) -> Any: ...


class Level(IntEnum):
    """The part of a design that a quantity varies with."""

    DUTY = 0
    SIZE = 1
    WHEELS = 2
    LENGTH = 3


class Input(NamedTuple):
    """A quantity that the duty, the book or the catalogue supplies."""

    name: str
    label: str
    level: Level
    words: tuple[str, ...] = ()
    replaces: bool = False


def inputs(level: Level, *, replaces: bool = False, **labels: str) -> tuple[Input, ...]:
    """Declares inputs by name and label. One with an empty label is never shown."""
    return tuple(Input(name, label, level, replaces=replaces) for name, label in labels.items())


class Formula:
    """A function whose name is the quantity it gives, and whose arguments name its inputs.

    The result is None (not known) when an input is, unless that argument has a default.
    A function of `*args` names its inputs in `reads`, and may lack any of them.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        label: str,
        source: str,
        *,
        name: str = "",
        when: tuple[str, str] | None = None,
        words: tuple[str, ...] = (),
        inferred: bool = False,
        reads: Sequence[str] = (),
        if_carried: bool = False,
        because: str = "",
        replaces: bool = False,
    ) -> None:
        code = function.__code__
        self.function = function
        self.name = name or function.__name__
        self.label = label
        self.source = source
        self.when = when
        self.words = words
        self.inferred = inferred
        self.if_carried = if_carried
        self.because = because
        self.replaces = replaces
        self.inputs = tuple(reads) or code.co_varnames[: code.co_argcount]
        self._required = code.co_argcount - len(function.__defaults__ or ())

    def may_lack(self, name: str) -> bool:
        return self.inputs.index(name) >= self._required

    def citing(self, source: str, *, replaces: bool = False) -> Self:
        """The same formula, for a family whose own text gives it."""
        twin = copy(self)
        twin.source = source
        twin.replaces = replaces
        return twin

    def reading(self, **instead: str) -> Self:
        """The same formula, with other quantities in the place of these inputs."""
        twin = copy(self)
        twin.inputs = tuple(instead.get(name, name) for name in self.inputs)
        return twin

    def apply(self, values: Values) -> Any:
        arguments = [values[name] for name in self.inputs]
        for argument in arguments[: self._required]:
            if argument is None:
                return None
        with np.errstate(all="ignore"):
            result = self.function(*arguments)
        is_numpy_scalar = isinstance(result, _OF_NUMPY) and result.ndim == 0
        return result.item() if is_numpy_scalar else result


class CallableFormula(Formula, Generic[Arguments, Result]):
    """A formula that others may call as the function that it is, with its types checked."""

    function: Callable[Arguments, Result]

    def __call__(self, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        return self.function(*args, **kwargs)


def formula(
    label: str,
    source: str,
    *,
    name: str = "",
    when: tuple[str, str] | None = None,
    words: tuple[str, ...] = (),
    if_carried: bool = False,
    replaces: bool = False,
) -> Callable[[Callable[Arguments, Result]], CallableFormula[Arguments, Result]]:
    """Declares a calculation.

    Several may give one quantity: each then takes its `name`, and `when=(setting, value)`.
    A quantity that counts through a list of terms takes them as `words`.
    A figure that someone might act on, and that means nothing for a drive which cannot carry its
    load, is marked `if_carried`, and is then not given.
    One that takes the place of an earlier formula or input says `replaces=True`.
    """
    return lambda function: CallableFormula(
        function,
        label,
        source,
        name=name,
        when=when,
        words=words,
        if_carried=if_carried,
        replaces=replaces,
    )


def inference(
    label: str,
    source: str,
    *,
    name: str = "",
    when: tuple[str, str] | None = None,
    words: tuple[str, ...] = (),
    because: str = "",
    replaces: bool = False,
) -> Callable[[Callable[Arguments, Result]], CallableFormula[Arguments, Result]]:
    """Declares a judgement: a formula that experta chains forward, and the trace shows.

    `because` is a template of its premises, where a bare list of them would not read as a reason.
    """
    return lambda function: CallableFormula(
        function,
        label,
        source,
        name=name,
        when=when,
        words=words,
        inferred=True,
        because=because,
        replaces=replaces,
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class Limit:
    """A rule: one quantity held between bounds, each a number or a quantity's name.

    Past `at_least` or `at_most` a design fails; past an advised bound it gets a warning.
    A bound that is not known does not apply. A quantity that is NaN gets `if_unknown`.
    """

    code: str
    quantity: str
    why: str
    remedy: str
    source: str
    kind: Kind = "practice"
    at_least: Bound = None
    at_most: Bound = None
    advised_at_least: Bound = None
    advised_at_most: Bound = None
    strict: bool = False
    """A value on a bound is past it: a chain that has reached its wear limit is replaced."""
    if_unknown: Status = "fail"
    overloads: bool = False
    """Past it the drive does not carry its load; past another of strength, it does not last."""
    detail: str = ""
    """Said when the rule is not passed; for a quantity in words, it is all that is said.
    `{name}` stands for a quantity, and a part in [brackets] is left out if one in it is unknown."""
    unknown_detail: str = ""
    """Said in its place when the quantity is not known."""
    ease_to: tuple[float | None, float | None] = (None, None)
    """How far a relaxation may move `at_least` and `at_most`. Never for strength or rating."""
    setting: str = ""
    """The book's setting whose source to cite, where that is not the bound itself."""
    layout: bool = False
    """The rule concerns only where the wheels stand, not what the drive carries."""
    longer_helps: bool = False
    """A design that fails it also fails with any shorter stock length."""
    ranks_last: bool = False
    """A design that gets this warning ranks behind those that do not."""
    counts_against: bool = False
    """Likewise, but it is only poor practice: with the user's prices, the cheapest still wins."""
    of_the_whole: bool = False
    """It holds for all the stages of a machine together, and not for each by itself."""
    replaces: bool = False
    """It takes the place of an earlier rule with this code."""

    def __post_init__(self) -> None:
        sides = {"at_least": self.at_least, "at_most": self.at_most}
        for (side, bound), furthest in zip(sides.items(), self.ease_to, strict=True):
            if furthest is not None and not isinstance(bound, str):
                raise DeclarationError(
                    f"the rule {self.code!r} has ease_to for {side}, which is {bound}: "
                    "a relaxation can move only a bound that names a setting or an input"
                )

    @property
    def bounds(self) -> tuple[Bound, Bound, Bound, Bound]:
        return self.at_least, self.at_most, self.advised_at_least, self.advised_at_most

    @property
    def inputs(self) -> tuple[str, ...]:
        return self.quantity, *(bound for bound in self.bounds if isinstance(bound, str))

    @property
    def can_warn(self) -> bool:
        return self.bounds[2:] != (None, None) or self.if_unknown == "warn"

    @property
    def _tolerance(self) -> float:
        return -ROUNDING if self.strict else ROUNDING

    def shortfall(self, values: Values) -> Num:
        """How far past a rejecting bound, as a share of it; zero where the rule holds."""
        low, high = value_of(self.at_least, values), value_of(self.at_most, values)
        if (low is None and high is None) or (actual := values[self.quantity]) is None:
            return 0.0
        past = np.fmax(_past(actual, low, LOWER), _past(actual, high, UPPER))
        past = np.where(past > ROUNDING, past, 0.0)
        return np.where(np.isnan(actual), float(self.if_unknown == "fail"), past)

    def broken(self, values: Values) -> Mask:
        """The column mask: true where the rule rejects."""
        return self._outside(values, self.at_least, self.at_most)

    def ill_advised(self, values: Values) -> Mask:
        return self._outside(values, self.advised_at_least, self.advised_at_most)

    def _outside(self, values: Values, least: Bound, most: Bound) -> Mask:
        low, high = value_of(least, values), value_of(most, values)
        if (low is None and high is None) or (actual := values[self.quantity]) is None:
            return False
        if high is None:
            return self._beyond(actual, low, LOWER)
        if low is None:
            return self._beyond(actual, high, UPPER)
        return self._beyond(actual, low, LOWER) | self._beyond(actual, high, UPPER)

    def _beyond(self, actual: Num, limit: Num, side: int) -> Mask:
        edge = limit + side * self._tolerance * _scale(limit)
        if self.if_unknown != "fail":
            return actual > edge if side == UPPER else actual < edge
        # NaN is within no bound, so a quantity that is not known fails, if the bound is known.
        is_within = actual <= edge if side == UPPER else actual >= edge
        outside: Mask = np.logical_not(is_within)
        if isinstance(edge, np.ndarray) or math.isnan(edge):
            return outside & ~np.isnan(edge)
        return outside

    def judge(self, values: Values) -> "Verdict | None":
        """The verdict on one design, against the bound that matters most; None if none applies."""
        verdicts = []
        for place, bound in enumerate(self.bounds):
            limit = value_of(bound, values)
            if limit is None or math.isnan(limit) or (actual := values[self.quantity]) is None:
                continue
            side, advised = (UPPER if place % 2 else LOWER), place > 1
            past = float(_past(actual, limit, side))
            status: Status = "warn" if advised else "fail"
            if math.isnan(actual):
                status = "warn" if advised else self.if_unknown
            elif past <= self._tolerance:
                status = "pass"
            verdicts.append(Verdict(self, status, actual, limit, bound, side, advised, -past))
        return min(verdicts, key=_urgency, default=None)


class Verdict(NamedTuple):
    rule: Limit
    status: Status
    actual: float
    limit: float
    bound: Bound
    side: int
    """`UPPER` (1) or `LOWER` (-1)."""
    advised: bool
    margin: float
    """Room left, as a share of the limit; negative past it."""

    @property
    def kind(self) -> Kind:
        """A strength that is not known has not failed."""
        is_unknown = self.rule.kind == "strength" and math.isnan(self.actual)
        return "unrated" if is_unknown else self.rule.kind


def _urgency(verdict: Verdict) -> tuple[int, float]:
    return ("fail", "warn", "pass").index(verdict.status), verdict.margin


def value_of(bound: Bound, values: Values) -> Any:
    return values[bound] if isinstance(bound, str) else bound


def _past(actual: Num, limit: Num | None, side: int) -> Num:
    return 0.0 if limit is None else (actual - 1.0 * limit) * (side / _scale(limit))


def _scale(limit: Num) -> Num:
    """What a share of a limit is a share of. Past a limit of zero, the share is the amount."""
    if isinstance(limit, np.ndarray):
        return np.where(limit == 0, 1.0, np.abs(limit))
    return abs(float(limit)) or 1.0
