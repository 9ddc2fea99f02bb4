"""Reads numbers and units as people type them. Nothing else converts input."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache, reduce

from expert.locale import translations
from knowledge.errors import InputError, Rewritten, quoted, unknown
from knowledge.messages import Text, _, declared, either, joined, sentences, with_our_marks
from knowledge.units import (
    GRAVITY,
    KW_PER_CV,
    KW_PER_HP,
    M_S_PER_FT_MIN,
    M_S_PER_MPH,
    MM_PER_IN,
    N_PER_LBF,
)

_LBF_IN = N_PER_LBF * MM_PER_IN / 1000

POWER = {"kW": 1, "W": 0.001, "hp": KW_PER_HP, "cv": KW_PER_CV}
TORQUE = {
    "N·m": 1,
    "lbf·in": _LBF_IN,
    "lbf·ft": 12 * _LBF_IN,
    "kgf·m": GRAVITY,
    "kgf·cm": GRAVITY / 100,
    "kN·m": 1000,
    "oz·in": _LBF_IN / 16,
}
LENGTH = {"mm": 1, "cm": 10, "m": 1000, "in": MM_PER_IN, "ft": 12 * MM_PER_IN}
FORCE = {"kN": 1, "N": 0.001, "kg": GRAVITY / 1000, "t": GRAVITY, "lbf": N_PER_LBF / 1000}
SPEED = {"rpm": 1}
HOURS = {"h": 1}
PER_CENT = {"%": 1}
TRAVEL = {
    "m/s": 1,
    "m/min": 1 / 60,
    "ft/min": M_S_PER_FT_MIN,
    "km/h": 1 / 3.6,
    "mph": M_S_PER_MPH,
    "mm/s": 0.001,
    "ft/s": 60 * M_S_PER_FT_MIN,
}
TEETH = {"teeth": 1}
ANGLE = {"deg": 1}
TEMPERATURE = {"°C": 1, "°F": 5 / 9}

_SPELLINGS = {
    "in": ('"', "′′", "''", "inch", "inches", "pol", "polegada", "polegadas"),
    "ft": ("foot", "feet"),
    "mm": ("milimetro", "milimetros", "millimetres", "millimeters"),
    "cm": ("centimetro", "centimetros", "centimetres", "centimeters"),
    "kW": ("kilowatt", "kilowatts", "quilowatt", "quilowatts"),
    "cv": ("cavalo", "cavalos", "cavalovapor", "cavalosvapor"),
    "m": ("metre", "metres", "meter", "meters", "metro", "metros", "mtr"),
    "rpm": ("rev/min", "r/min", "1/min", "/min", "min1", "rpms", "rot/min", "rotacoesporminuto"),
    "h": (
        *("hr", "hrs", "hours", "h/day", "h/d", "perday", "/day", "hours/day", "hoursaday"),
        *("hoursperday", "hoursdaily", "horas", "hora", "h/dia", "horas/dia", "hpordia"),
        *("horaspordia", "haodia", "horasaodia", "horasdiarias"),
    ),
    "%": ("pct",),
    "teeth": ("t", "z", "tooth", "dentes"),
    "deg": ("°", "degrees", "graus"),
    "°C": ("c", "degc"),
    "°F": ("f", "degf"),
    "lbf·in": ("lbin", "inlb", "inlbf"),
    "lbf·ft": ("lbft", "ftlb", "ftlbf"),
    "kgf·m": ("kgm", "mkg", "mkgf"),
    "kgf·cm": ("kgcm",),
    "oz·in": ("inoz", "ozfin"),
    "hp": ("bhp", "horsepower"),
    "W": ("watt", "watts"),
    "km/h": ("kph", "kmh", "km/hr"),
    "ft/min": ("fpm",),
    "m/min": ("mpm",),
    "kg": (
        *("kgf", "kgs", "kilo", "kilos", "kilogram", "kilograms"),
        *("quilo", "quilos", "quilograma", "quilogramas"),
    ),
    "t": ("tonne", "tonnes", "tonelada", "toneladas"),  # a `ton` has three sizes
    "lbf": ("lb", "lbs"),
}
_NUMBER = re.compile(r"([+-]?[0-9.,][0-9.,' ]*(?:[eE][+-]?[0-9]{1,3})?)(.*)", re.DOTALL)
_FRACTION = re.compile(r"(?:([0-9]+)(?: *- *| +))?([0-9]+)/([1-9][0-9]*)(?![0-9.,])(.*)", re.DOTALL)
_DENOMINATORS = (2, 3, 4, 8, 16, 32, 64)
_RAISED, _LOWERED = "⁰¹²³⁴-⁹", "₀-₉"
_PLAIN_SIGNS = str.maketrans("−‐‑’⁄∕”“", '---\'//""')
_UNACCENTED = str.maketrans("áíçõ", "aico")
TWO_WAYS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(
    r"([+-]?[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]*))?"
)


def tidy(value: object) -> str:
    """Plain signs for typographic ones. `1½` is `1 1/2`, and `10³` is not taken for 103."""
    if str(value).isascii():
        return str(value).strip()
    text = re.sub(f"(?<=[0-9])(?=[¼-¾⅐-⅞]|[{_RAISED}]+[/⁄])", " ", str(value).replace("º", "°"))
    text = re.sub(f"(?<=[0-9])(?=[{_RAISED}{_LOWERED}])", "^", text)
    return unicodedata.normalize("NFKC", text).translate(_PLAIN_SIGNS).strip()


def is_bare(value: object) -> bool:
    """Figures typed with no unit."""
    return isinstance(value, str) and bool(re.fullmatch(r"[0-9][0-9.,/:x× -]*", value.strip()))


def _bare(unit: str) -> str:
    return re.sub(r"[ ·⋅*._-]", "", tidy(unit).lower()).translate(_UNACCENTED)


def unit_named(text: str, units: Iterable[str]) -> str | None:
    """The unit among `units` that `text` spells."""
    bare = _bare(text)
    return next((u for u in units if bare == _bare(u) or bare in _SPELLINGS.get(u, ())), None)


def _one_way(amount: float) -> str:
    """A figure to be typed back, which will not be asked about again."""
    plain = f"{amount:g}"
    return with_our_marks(f"{plain}0" if TWO_WAYS.fullmatch(plain) else plain)


def _two_ways(digits: str, unit: str, typed: object) -> Text:
    """Each fix ends in the `unit` as it was typed: without it, the figure would be another."""
    small, large = float(digits.replace(",", ".")), re.sub("[.,]", "", digits)
    return _(
        "{typed} could be {small:g} or {large}. Write {as_small} or {as_large}.",
        typed=quoted(typed),
        small=small,
        large=large,
        as_small=_one_way(small) + unit,
        as_large=large + unit,
    )


def _may_be_thousands(digits: str, unit: str) -> bool:
    """In American units a point is a decimal one, but few would write 1.5 as 1.500."""
    if unit in ("lbf", "lbf·in", "lbf·ft", "oz·in"):
        return digits.strip().endswith("0")
    return unit in ("W", "N", "kg", "kgf·m", "kgf·cm")


def _digits(digits: str) -> float:
    if not TWO_WAYS.fullmatch(digits) and (grouped := _GROUPED.fullmatch(digits)):
        return float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    return float(digits.replace(",", "."))


def _fraction(match: re.Match[str], unit: str, name: str) -> float:
    """Only fractions that a trade writes: `11/15 kW` is a two-speed motor, and `11/2` a slip."""
    whole, above, below = int(match[1] or 0), int(match[2]), int(match[3])
    if above < below and (above == 1 or below in _DENOMINATORS or unit == "in"):
        return whole + above / below
    for cut in range(1, len(match[2])):
        first, rest = match[2][:cut], match[2][cut:]
        if not whole and 0 < int(rest) < below and below in _DENOMINATORS:
            mixed = f"{first} {rest}/{below}"
            fault = _(
                "{typed} could be {quotient:g} or {mixed}. Write {as_decimal} or {as_mixed}.",
                typed=quoted(match[0]),
                quotient=above / below,
                mixed=mixed,
                as_decimal=_one_way(above / below) + match[4],
                as_mixed=mixed + match[4],
            )
            raise InputError(name, fault)
    if unit == "in" and not whole:
        return above / below
    raise InputError(
        name, _("{typed} is not one figure. Give one, as a decimal.", typed=quoted(match[0]))
    )


@dataclass(frozen=True, eq=False, repr=False)
class Measure:
    """A kind of figure: its units, the first of which a bare number has, and its sane range."""

    low: float
    high: float
    units: Mapping[str, float] = field(default_factory=dict)
    thousands: bool = False
    """Values run into thousands of the first unit, so `1.450` could be read two ways."""
    whole: bool = False

    @property
    def base(self) -> str:
        """The unit of a bare number, and of what is read."""
        return next(iter(self.units), "")

    def __call__(self, value: object, name: str) -> float:
        amount = self._read(value, name)
        if not (math.isfinite(amount) and self.low <= amount <= self.high):
            raise self._out_of_range(value, amount, name)
        if self.whole and amount % 1:
            raise InputError(
                name, _("{typed} is not a whole number. Round it.", typed=quoted(value))
            )
        return amount

    def _out_of_range(self, value: object, amount: float, name: str) -> InputError:
        high = with_our_marks(f"{self.high:.10g} {self.base}".strip())
        fault = _(
            "{typed} is out of range. Give {low:g} to {high}.",
            typed=quoted(value),
            low=self.low,
            high=high,
        )
        if is_bare(value) and self.base == "mm" and self.low <= amount * MM_PER_IN < 3000:
            fault = sentences(fault, _("If it is in inches, write {figure:g}in.", figure=amount))
        return InputError(name, fault)

    def _how_to_write(self) -> Text:
        if not self.units:
            return _("Write a number.")
        return _("Write a number, in {units}.", units=any_of(self.units))

    def _not_a_number(self, value: object, name: str) -> InputError:
        fault = _("{typed} is not a number.", typed=quoted(value))
        return InputError(name, sentences(fault, self._how_to_write()))

    def _unit(self, words: str) -> str | None:
        return unit_named(words, self.units) if words.strip() else self.base

    def _read(self, value: object, name: str) -> float:
        if isinstance(value, float):
            return value
        text = re.sub(r"(?<=\d) 1/min$", " rpm", tidy(value)).replace("''", '"')
        if len(text) <= 80:
            if fraction := _FRACTION.fullmatch(text):
                return self._read_fraction(fraction, value, name)
            if decimal := _NUMBER.fullmatch(text):
                return self._read_decimal(decimal, value, name)
        raise self._not_a_number(value, name)

    def _read_fraction(self, fraction: re.Match[str], value: object, name: str) -> float:
        unit = self._unit(fraction[4])
        if unit is None:
            raise self._not_a_number(value, name)
        if unit == "mm" and not fraction[4].strip():
            fault = _(
                "{typed} has no unit, and is likely in inches. "
                "Write {figure}in, or a decimal in mm.",
                typed=quoted(value),
                figure=fraction[0],
            )
            raise InputError(name, fault)
        return self._in_base(_fraction(fraction, unit, name), unit)

    def _read_decimal(self, decimal: re.Match[str], value: object, name: str) -> float:
        digits, words = decimal.groups()
        unit = self._unit(words)
        if unit is None:
            if not self.units or re.search(r"\d", words):
                raise self._not_a_number(value, name)
            fault = _("{typed} has an unknown unit.", typed=quoted(value))
            raise InputError(name, sentences(fault, self._how_to_write()))
        thousands = _may_be_thousands(digits, unit) or (self.thousands and unit == self.base)
        is_small_length = self.units is LENGTH and self.high < 1000 * LENGTH[unit] + 1
        is_doubtful = thousands or ("," in digits and not is_small_length)  # a pitch of 15,875
        figure = digits.strip()
        if is_doubtful and TWO_WAYS.fullmatch(figure):
            raise InputError(name, _two_ways(figure, decimal[0].removeprefix(figure), value))
        try:
            amount = _digits(figure)
        except ValueError:
            raise self._not_a_number(value, name) from None
        return self._in_base(amount, unit)

    def _in_base(self, amount: float, unit: str) -> float:
        return (amount - 32 if unit == "°F" else amount) * self.units.get(unit, 1)

    def several(self, value: object, name: str, parted_by: str) -> list[float]:
        """Figures such as `500..700mm`: one with no unit takes that of the last."""
        if isinstance(value, list | tuple) and value:
            return [self(figure, name) for figure in value]
        text = tidy(value)
        marks = list(re.finditer(parted_by, text[:80])) if isinstance(value, str) else []
        if not marks:
            return [self(value, name)]
        readings, errors = [], []
        for mark in marks:  # a fraction has such marks in it too, so each is tried
            try:
                readings.append(self._two(text[: mark.start()], text[mark.end() :], value, name))
            except InputError as error:
                errors.append(error)
        if len(readings) == 1:
            return readings[0]
        if len(marks) == 1:
            raise errors[0]
        raise InputError(
            name, _("{typed} is not two clear figures. Give each its unit.", typed=quoted(value))
        )

    def _two(self, first: str, last: str, value: object, name: str) -> list[float]:
        first, last = first.strip(), last.strip()
        if not (first and last):
            raise InputError(
                name, _("{typed} lacks a figure. Write one on each side.", typed=quoted(value))
            )
        if first[-1].isdigit() and (ending := re.search(r"[^0-9.]+$", last)):
            first = Rewritten.of(first, first + ending[0])
        return [self(first, name), self(last, name)]

    def pair(self, value: object, name: str) -> tuple[float, float]:
        """Driver and driven, as `19/57`."""
        figures = self.several(value, name, "[/:x×-]" if self.whole else "[/:x×]")
        if len(figures) != 2:
            fault = _("{typed} is not a pair. Write driver/driven, as 19/57.", typed=quoted(value))
            raise InputError(name, fault)
        return figures[0], figures[1]

    def open_pair(self, value: object, name: str) -> tuple[float | None, float | None]:
        """A pair of which one side may be empty, or `?`."""
        if isinstance(value, list | tuple) and len(value) == 2 and tuple(value).count(None) == 1:
            driver, driven = (None if side is None else self(side, name) for side in value)
            return driver, driven
        if only_driven := re.fullmatch(r"\?? */(.*[^?].*)", tidy(value)):
            return None, self(only_driven[1], name)
        if only_driver := re.fullmatch(r"(.+)/ *\??", tidy(value)):
            return self(only_driver[1], name), None
        return self.pair(value, name)

    def span(self, value: object, name: str) -> float | tuple[float, float]:
        """One figure, or a range."""
        fraction = _FRACTION.fullmatch(tidy(value))
        if fraction and not re.search("[0-9]", fraction[4]):  # the dash of 23-1/2in parts no range
            return self(value, name)
        figures = self.several(value, name, r"\.\.+| to | a |[–—]|(?<=[^eE-])-")
        if len(figures) > 2 or figures[0] > figures[-1]:
            raise InputError(
                name, _("{typed} is not a range. Write least..greatest.", typed=quoted(value))
            )
        return figures[0] if len(figures) == 1 else (figures[0], figures[1])


def ratio(value: object, name: str) -> float:
    """`3`, `3:1` or, for a speed-up, `1:3`."""
    sane = Measure(0.001, 1000)
    is_mixed = (fraction := _FRACTION.fullmatch(tidy(value))) and fraction[1]
    figures = Measure(0.001, 100_000).several(value, name, ":" if is_mixed else "[:/]")
    if len(figures) > 2:
        raise InputError(
            name, _("{typed} is not a ratio. Write it as 3 or 3:1.", typed=quoted(value))
        )
    return sane(figures[0] / figures[1] if len(figures) == 2 else figures[0], name)


def slug(value: object) -> str:
    """A name less its accents and case: `Centrifugal pump` is `centrifugal-pump`."""
    plain = str(value).lower()
    if not plain.isascii():
        letters = unicodedata.normalize("NFKD", plain)
        plain = "".join(char for char in letters if not unicodedata.combining(char))
    return re.sub(r"[\s_-]+", "-", plain.strip()).strip("-")


@dataclass(frozen=True, eq=False, repr=False)
class OneOf:
    """Reads one of some names."""

    names: tuple[str, ...]
    otherwise: Text = ""
    """What to do if none of them fits."""

    def __call__(self, value: object, name: str) -> str:
        if term := self.term(value):
            return term
        choices = _("Choose from {names}.", names=joined(map(declared, self.names)))
        raise unknown(name, value, self.names, sentences(choices, self.otherwise))

    def term(self, value: object) -> str | None:
        """The name itself, or the one that we print so in some language."""
        return (
            slug(value)
            if slug(value) in self.names
            else _by_translation(self.names).get(slug(value))
        )


@cache
def _by_translation(names: tuple[str, ...]) -> dict[str, str]:
    return {slug(words): name for name in names for words in translations(name)}


def any_of(names: Iterable[Text]) -> Text:
    """`a or b or c`, which stays clear within a list that has commas of its own."""
    return reduce(lambda first, last: either([first, last]), names)


def listed(value: object) -> list[object]:
    """The items of a list, or of a text with commas."""
    return list(value if isinstance(value, list | tuple | set) else str(value).split(","))


def flag(value: object, name: str) -> bool:
    if slug(value) in ("true", "yes", "y", "1", "1.0", "on", "x", "sim", "verdadeiro"):
        return True
    if slug(value) in ("false", "no", "n", "0", "0.0", "off", "nao", "falso"):
        return False
    raise InputError(
        name, _("{typed} is neither yes nor no. Write one of them.", typed=quoted(value))
    )


def text(value: object, name: str) -> str:
    """The user's own words, kept as they are but for control characters."""
    if len(str(value)) > 200:
        raise InputError(
            name, _("{typed} is too long. Keep it to 200 characters.", typed=quoted(value))
        )
    return printable(str(value)).strip()


def printable(words: str) -> str:
    return "".join(char if char.isprintable() else " " for char in words)
