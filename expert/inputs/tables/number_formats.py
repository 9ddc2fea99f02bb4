"""A spreadsheet's number as its format shows it: the format may hold its unit."""

import re
from functools import lru_cache
from typing import NamedTuple

from expert.inputs.quantities import LENGTH, POWER, SPEED, TORQUE, unit_named
from expert.inputs.tables.grid import cell_text

_TOKEN = re.compile(
    r"""
    "(?P<quoted>[^"]*)" | \\(?P<escaped>.) | \[\$(?P<currency>[^]-]*)[^]]*\]
    | (?P<skipped>\[[^]]*\] | [_*]. | E[+-])
    | (?P<fraction>[0#?]+ (?:\\?\ )* \\?/ (?:\\?\ )* [0-9#?]+)
    | (?P<digits>General | [0#?][0#?.,/]*)
    | (?P<bare>.)
    """,
    re.VERBOSE | re.IGNORECASE,
)


class _Format(NamedTuple):
    before: str
    after: str
    scale: float
    least_digits: int


@lru_cache(maxsize=256)
def _parsed(code: str) -> _Format:
    before, after, digits, per_cent = "", "", "", False
    for token in _TOKEN.finditer(code):
        kind = str(token.lastgroup)
        if (kind, token[0]) == ("bare", ";"):  # the rest is for negatives, zero and text
            break
        if kind in ("digits", "fraction"):
            digits, after = token[0], ""
        elif kind != "skipped" and (kind != "bare" or token[0] not in "@().-+"):
            per_cent |= (kind, token[0]) == ("bare", "%")
            before, after = (before, after + token[kind]) if digits else (before + token[kind], "")
    before, after = before.strip("Øø⌀~≈ "), after.strip()
    if unit_named(before, (*POWER, *TORQUE, *LENGTH, *SPEED)):
        before, after = "", before
    # Each comma that ends the digits shows the number in thousands, as 7500 in 0.0,"kW".
    thousands = len(digits) - len(digits.rstrip(",")) if after else 0
    least_digits = len(digits) if set(digits) == {"0"} else 0
    return _Format(before, after, (100 if per_cent else 1) / 1000**thousands, least_digits)


def as_shown(number: float, code: str) -> str:
    """With every digit that it has, and the words of its format."""
    form = _parsed(code)
    text = cell_text(float(f"{number * form.scale:.15g}"))
    if form.before:
        text = form.before + text.zfill(form.least_digits)
    return f"{text} {form.after}".strip()
