"""Figures as people read them. Nothing else converts for display."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from expert.locale import speaking
from knowledge.common.life import LONGEST_LIFE_H, SHORTEST_LIFE_H
from knowledge.messages import Message, _, figure, in_units, translated, with_our_marks
from knowledge.rulebase import RuleBase
from knowledge.units import (
    GRAVITY,
    KG_PER_LB,
    KW_PER_CV,
    KW_PER_HP,
    M_S_PER_FT_MIN,
    M_S_PER_MPH,
    MM_PER_IN,
    N_PER_LBF,
    unit_of,
)

_US = {
    "mm": ("in", MM_PER_IN),
    "mm²": ("in²", MM_PER_IN**2),
    "m": ("ft", 0.012 * MM_PER_IN),
    "kW": ("hp", KW_PER_HP),
    "m/s": ("ft/min", M_S_PER_FT_MIN),
    "N": ("lbf", N_PER_LBF),
    "kN": ("lbf", N_PER_LBF / 1000),
    "N·m": ("lbf·in", N_PER_LBF * MM_PER_IN / 1000),
    "kg": ("lb", KG_PER_LB),
    "kg/m": ("lb/ft", KG_PER_LB / (0.012 * MM_PER_IN)),
    "MPa": ("psi", N_PER_LBF / MM_PER_IN**2),
    "°C": ("°F", 5 / 9),
}
_KGF = {
    "kW": ("cv", KW_PER_CV),
    "N": ("kgf", GRAVITY),
    "kN": ("kgf", GRAVITY / 1000),
    "N·m": ("kgf·cm", GRAVITY / 100),
}
_LIVES = (
    *("life_h", "judged_life_h", "text_life_h", "lesser_life_h", "most_life_h"),
    *("better_life_h", "open_life_h"),
)
_WALKING_M_S = 1.5
_FIELD = re.compile(r"\{(\w+)[#+~]?\}")
_OPTIONAL = re.compile(r"\[([^]]*)\]")


def is_known(value: Any) -> bool:
    return math.isfinite(value) if isinstance(value, float) else value not in (None, "")


def fields_of(template: str, *, optional: bool = True) -> list[str]:
    """The quantities that a template of the order names; with those in [brackets], or without."""
    return _FIELD.findall(template if optional else _OPTIONAL.sub("", template))


def digits(value: float, unit: str = "", finer: int = 0) -> str:
    return with_our_marks(_digits(value, unit, finer))


@lru_cache(maxsize=1024)
def _digits(value: float, unit: str, finer: int) -> str:
    """Three figures; lengths to a tenth of a millimetre, or exactly if they are short.

    Hours are estimates and get two figures, unless they are whole, as those that someone set are.
    """
    size = abs(value)
    places = 2 - math.floor(math.log10(size)) if size > 1e-9 else 0
    if unit in ("mm", "in"):
        exact = size < (100 if unit == "mm" else 4) and abs(round(value, 3) - value) < 1e-9
        places = 3 if exact else {"mm": 1, "in": 2}[unit]
    elif unit == "%":
        places = min(places - 1, 2)
    elif unit == "h" and value % 1 and size >= 10:
        places -= 1
    elif unit == "kW" and size < 1000:
        places = max(places, 1)
    if unit != "h" or not value % 1:
        places = max(places, 0)
    places += finer
    rounded = round(value, places) + 0.0  # which turns -0.0 into 0.0
    grouping = "," if abs(rounded) >= 10_000 else ""
    text = f"{rounded:{grouping}.{max(places, 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


class Units:
    """Words figures in one system of units, and perhaps in one language."""

    def __init__(self, system: str = "metric", language: str | None = None) -> None:
        self.language = language
        self._other = {"us": _US, "kgf": _KGF}.get(system, {})

    @property
    def converts(self) -> bool:
        """Whether any figure is shown in another unit than that of its name."""
        return bool(self._other)

    @contextmanager
    def in_force(self) -> Iterator[None]:
        """Meanwhile messages are shown in these units, and in the language if there is one."""
        with in_units(self.amount), speaking(self.language):
            yield

    def unit(self, unit: str) -> str:
        return self._other[unit][0] if unit in self._other else unit

    def convert(self, value: float, unit: str) -> float:
        if unit not in self._other:
            return value
        converted = value / self._other[unit][1]
        return converted + 32 if unit == "°C" else converted

    def number(self, value: Any, unit: str, finer: int = 0) -> str:
        """For a table, whose heading has the unit."""
        if not is_known(value):
            return "-"
        if isinstance(value, str | Message):
            return translated(value) if isinstance(value, str) else str(value)
        return digits(self.convert(value, unit), self.unit(unit), finer)

    def amount(self, value: Any, unit: str, finer: int = 0) -> str:
        if not is_known(value):
            return str(_("unknown"))
        number = self.number(value, unit, finer)
        if unit == "pitches":
            return str(_("{number} pitches", number=number))
        space = "" if unit in ("", "°") else " "
        return f"{number}{space}{self.unit(unit)}"

    def fine(self, length_mm: float) -> str:
        """Finely enough to drill for: to a tenth of a millimetre, or a thousandth of an inch."""
        if self.unit("mm") == "mm":
            return self.amount(length_mm, "mm")
        return f"{figure(length_mm / MM_PER_IN, '.3f')} in"

    def by_rule(self, length_mm: float) -> str:
        """As one reads it off a steel rule: in whole millimetres, or in sixteenths of an inch."""
        if self.unit("mm") == "mm":
            return f"{max(round(length_mm), 1)} mm"
        inches, sixteenths = divmod(max(round(16 * length_mm / MM_PER_IN), 1), 16)
        common = math.gcd(sixteenths, 16)
        fraction = f"{sixteenths // common}/{16 // common}" if sixteenths else ""
        return f"{inches or ''} {fraction}".strip() + " in"

    def travel(self, speed_m_s: float) -> str:
        """As a conveyor's speed is given if it is slow, and else as a vehicle's too."""
        if speed_m_s < _WALKING_M_S:
            per_minute = f" ({digits(60 * speed_m_s)} m/min)" if self.unit("m/s") == "m/s" else ""
            return self.amount(speed_m_s, "m/s") + per_minute
        road = f"{digits(3.6 * speed_m_s)} km/h, {digits(speed_m_s / M_S_PER_MPH)} mph"
        return f"{self.amount(speed_m_s, 'm/s')} ({road})"

    def quantity(self, rules: RuleBase, name: str, value: Any, finer: int = 0) -> str:
        if name in _LIVES and value is not None and value >= LONGEST_LIFE_H:
            return str(_("{life} or more", life=self.amount(value, "h")))
        if name in _LIVES and value is not None and value < SHORTEST_LIFE_H:
            return str(_("under {life}", life=self.amount(SHORTEST_LIFE_H, "h")))
        return self.bound(rules, name, value, finer)

    def bound(self, rules: RuleBase, name: str, value: Any, finer: int = 0) -> str:
        """As a quantity, but exactly as it is: a limit is no estimate."""
        return self.amount(plain(rules, name, value), unit_of(name), finer)

    def fill(self, rules: RuleBase, template: str, values: Mapping[str, Any]) -> str:
        """A template filled in: `{name#}` with no unit, `{name+}` finely, `{name~}` roundly.

        A part in [brackets] with an unknown figure is left out; with one elsewhere, all is.
        """

        def all_known(text: str) -> bool:
            return all(is_known(values[name]) for name in _FIELD.findall(text))

        def filled(field: re.Match[str]) -> str:
            if "#" in field[0]:
                return self.number(values[field[1]], unit_of(field[1]))
            if "~" in field[0]:
                return self.by_rule(values[field[1]])
            if "+" in field[0] and unit_of(field[1]) == "mm":
                return self.fine(values[field[1]])
            return self.quantity(rules, field[1], values[field[1]], finer=int("+" in field[0]))

        text = _OPTIONAL.sub(
            lambda part: part[1] if all_known(part[1]) else "", translated(template)
        )
        if not all_known(text):
            return ""
        return _FIELD.sub(filled, text)


def plain(rules: RuleBase, name: str, value: Any) -> float | str | None:
    """A quantity as JSON has it: a word, a finite number or None."""
    if not is_known(value):
        return None
    if words := rules.quantities[name].words:
        return words[int(value)]
    return str(value) if isinstance(value, str | Message) else float(value)
