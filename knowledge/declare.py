"""How knowledge is declared: inputs, formulas, inferences and limits.

All of them speak of quantities by name. A declaration works alike on one number and on a
column of them, so it serves both the search and the experta engine.
"""

import math
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from enum import IntEnum
from typing import Any, Literal, NamedTuple, Protocol, TypeAlias

import numpy as np

Num: TypeAlias = Any
"""One value or a NumPy column of them. No static type covers arithmetic on both."""

Status: TypeAlias = Literal["pass", "warn", "fail"]
Kind: TypeAlias = Literal["strength", "unrated", "fit", "practice", "yours"]
"""What is wrong past a limit: the drive breaks, slips or wears out; no rating covers it; it cannot
be built; a book would not design it so; or it is not what the user asked for."""
Bound: TypeAlias = str | float | None

NO_YES = ("no", "yes")
ROUNDING = 1e-9
"""A value within this share of its limit is on the limit, and passes."""


class DeclarationError(Exception):
    """A mistake in how some knowledge is declared."""


class Values(Protocol):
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
        function: Callable[..., Num],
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

    def __call__(self, *args: Num, **kwargs: Num) -> Num:
        return self.function(*args, **kwargs)

    def may_lack(self, name: str) -> bool:
        return self.inputs.index(name) >= self._required

    def citing(self, source: str, *, replaces: bool = False) -> "Formula":
        """The same formula, for a family whose own text gives it."""
        twin = copy(self)
        twin.source = source
        twin.replaces = replaces
        return twin

    def apply(self, values: Values) -> Num:
        arguments = [values[name] for name in self.inputs]
        if any(argument is None for argument in arguments[: self._required]):
            return None
        with np.errstate(all="ignore"):
            result = self.function(*arguments)
        is_numpy_scalar = isinstance(result, np.ndarray | np.generic) and result.ndim == 0
        return result.item() if is_numpy_scalar else result


Decorator: TypeAlias = Callable[[Callable[..., Num]], Formula]


def formula(
    label: str,
    source: str,
    *,
    name: str = "",
    when: tuple[str, str] | None = None,
    words: tuple[str, ...] = (),
    if_carried: bool = False,
    replaces: bool = False,
) -> Decorator:
    """Declares a calculation.

    Several may give one quantity: each then takes its `name`, and `when=(setting, value)`.
    A quantity that counts through a list of terms takes them as `words`.
    A figure that someone might act on, and that means nothing for a drive which cannot carry its
    load, is marked `if_carried`, and is then not given.
    One that takes the place of an earlier formula or input says `replaces=True`.
    """
    return lambda function: Formula(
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
) -> Decorator:
    """Declares a judgement: a formula that experta chains forward, and the trace shows.

    `because` is a template of its premises, where a bare list of them would not read as a reason.
    """
    return lambda function: Formula(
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

    def shortfall(self, values: Values) -> Num:
        """How far past a rejecting bound, as a share of it; zero where the rule holds."""
        low, high = value_of(self.at_least, values), value_of(self.at_most, values)
        if (low is None and high is None) or (actual := values[self.quantity]) is None:
            return 0.0
        past = np.fmax(_past(actual, low, -1), _past(actual, high, 1))
        past = np.where(past > ROUNDING, past, 0.0)
        return np.where(np.isnan(actual), float(self.if_unknown == "fail"), past)

    def broken(self, values: Values) -> Num:
        """The column mask: true where the rule rejects."""
        return self._outside(values, self.at_least, self.at_most)

    def ill_advised(self, values: Values) -> Num:
        return self._outside(values, self.advised_at_least, self.advised_at_most)

    def _outside(self, values: Values, least: Bound, most: Bound) -> Num:
        low, high = value_of(least, values), value_of(most, values)
        if (low is None and high is None) or (actual := values[self.quantity]) is None:
            return False
        mask: Num = False
        for limit, side in ((low, -1), (high, 1)):
            if limit is None:
                continue
            edge = limit + side * ROUNDING * (abs(1.0 * limit) + (limit == 0))
            if self.if_unknown == "fail":  # NaN compares false, and equals nothing
                past = np.logical_not(actual <= edge if side > 0 else actual >= edge)
                past = past & (edge == edge) if np.ndim(edge) or math.isnan(edge) else past
            else:
                past = actual > edge if side > 0 else actual < edge
            mask = past if mask is False else mask | past
        return mask

    def judge(self, values: Values) -> "Verdict | None":
        """The verdict on one design, against the bound that matters most; None if none applies."""
        verdicts = []
        for place, bound in enumerate(self.bounds):
            limit = value_of(bound, values)
            if limit is None or math.isnan(limit) or (actual := values[self.quantity]) is None:
                continue
            side, advised = (1 if place % 2 else -1), place > 1
            past = _past(actual, limit, side)
            status: Status = "warn" if advised else "fail"
            if math.isnan(actual):
                status = "warn" if advised else self.if_unknown
            elif past <= ROUNDING:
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
    """1 for an upper bound, -1 for a lower."""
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


def value_of(bound: Bound, values: Values) -> Num:
    return values[bound] if isinstance(bound, str) else bound


def _past(actual: Num, limit: Num, side: int) -> Num:
    if limit is None:
        return 0.0
    limit = 1.0 * limit  # it may be a flag
    scale = abs(limit) + (limit == 0)  # past a limit of zero, the share is the amount
    return (actual - limit) * (side / scale)
