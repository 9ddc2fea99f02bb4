"""A bare number is metric. Where that would be absurd, and inches plain, the user is asked."""

from typing import NamedTuple

from expert.inputs.base import Inputs, short_name
from expert.inputs.quantities import is_bare
from knowledge.errors import InputError, quoted
from knowledge.messages import _


class Absurd(NamedTuple):
    """A length under so many millimetres cannot be meant. The figures are our own choice."""

    always: float
    with_us_units: float

    def under(self, units: str) -> float:
        return self.with_us_units if units == "us" else self.always


ABSURD_MM = {
    "centre_mm": Absurd(30, 61),
    "span_mm": Absurd(30, 61),
    "pulleys_mm": Absurd(25, 40),
    "driver_shaft_mm": Absurd(3, 5),
    "driven_shaft_mm": Absurd(3, 5),
    "max_diameter_mm": Absurd(12, 37),
    "max_width_mm": Absurd(3, 7),
    "drum_mm": Absurd(0, 30),
    "length_mm": Absurd(0, 90),
}
_DRUM_BESIDE_POUNDS_MM = 61
"""Read as millimetres, a drum in inches would leave a pull a twenty-fifth of its torque."""


def query_bare_numbers(given: Inputs, units: str) -> None:
    for field, absurd in ABSURD_MM.items():
        typed = given.typed(field).strip()
        if not is_bare(typed):
            continue
        value = getattr(given, field)
        largest = max(filter(None, value)) if isinstance(value, tuple) else value
        is_beside_pounds = field == "drum_mm" and "lb" in given.typed("pull_n").lower()
        if largest < (_DRUM_BESIDE_POUNDS_MM if is_beside_pounds else absurd.under(units)):
            inches, metric = (
                f"{typed[:-1]}{unit}/" if typed.endswith("/") else typed + unit
                for unit in ("in", "mm")
            )
            fault = _(
                "{typed} has no unit, and {figure:g} mm is too small to be meant. "
                "Write {inches}, or {metric} if it is.",
                typed=quoted(typed),
                figure=largest,
                inches=inches,
                metric=metric,
            )
            raise InputError(short_name(field), fault)
