"""A drive that the user names, whole or in part."""

import re
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from expert.inputs.base import Inputs, reroute
from expert.inputs.names import printed, small_chain
from expert.inputs.quantities import LENGTH, TEETH, Measure, text, tidy
from expert.inputs.readings import Loosely, read_as
from knowledge.errors import InputError, quoted
from knowledge.messages import Text, _, joined, n_, sentences

PULLEY = Measure(10, 5000, LENGTH, thousands=True)
BELT_LENGTH = Measure(50, 60_000, LENGTH, thousands=True)
SHEAVE = r"[AB]K-? ?\d|\d-?([BC]|[358]V)\d"
OUTSIDE = r"(?i)(?:(?<![a-z])|(?<=\din|\dmm))(?:o\.?d\b\.?|outside(?: dia[a-z]*)?|externos?)"
"""The words that mark a pulley's size as its outside diameter."""


def _size_reading(value: object, _read: object) -> Text:
    """A length or a count in a name is said back, as makers measure and write in several ways."""
    if chain := small_chain(str(value)):
        other = _("The industrial chain of 8 mm pitch is 05B.") if chain == "T8F" else ""
        return sentences(read_as(value, chain), other)
    name = printed(str(value))
    is_plain = re.fullmatch(r"(?i)[A-Z]X?[- ]?\d{2,3}", str(value).strip())
    if is_plain or not (name.length_mm or name.width_mm or name.number):
        return ""
    meant: list[Text] = [name.size]
    if name.number and name.size.startswith("P"):
        meant.append(n_("{count} rib", "{count} ribs", name.number))
    elif name.number:
        meant.append(_("a set of {count}", count=name.number))
    if name.length_mm:
        meant.append(_("{length_mm:g} mm long", length_mm=name.length_mm))
    if name.width_mm:
        meant.append(_("{width_mm:g} mm wide", width_mm=name.width_mm))
    return read_as(value, joined(meant))


def _sheave_reading(name: str) -> Text:
    count = re.match(r"10|\d", name)
    return n_(
        "{typed} is read as a {count}-groove sheave.",
        "{typed} is read as a {count}-groove sheave.",
        int(count[0]) if count else 1,
        typed=quoted(name),
    )


def _sheaves_reading(_value: object, sheaves: tuple[str | None, str | None]) -> Text:
    names = (name for name in sheaves if name and re.search(SHEAVE, name.upper()))
    return sentences(*map(_sheave_reading, dict.fromkeys(names)))


def _sides(words: str) -> list[Any]:
    if re.search(SHEAVE, words.upper()) or not re.search(OUTSIDE, words):
        return list(words.split("/"))
    from expert.inputs.sheaves import outside_pair

    return outside_pair(words)


def _sheaves(value: Any, name: str) -> tuple[str | None, str | None]:
    """Each side is a sheave's name, a diameter with its unit and perhaps `OD`, or open."""
    sides = list(value) if isinstance(value, list | tuple) else _sides(tidy(value))
    if len(sides) != 2:
        raise InputError(
            "pulleys", _("{typed} is not a pair. Write it as AK30/BK105.", typed=quoted(value))
        )
    driver, driven = (text(side or "", name).strip("? ") or None for side in sides)
    return driver, driven


class Drive(Inputs):
    """`Drive(designation="60-2", teeth="13/52", links=82)`. Pairs are driver/driven."""

    designation: Annotated[str | None, Loosely(text, _size_reading)] = Field(
        None, description="The chain or belt, as 60-2, 12B, SPB, A42 or 950-5M-15."
    )
    teeth: Annotated[
        tuple[int | None, int | None] | None, Measure(4, 300, TEETH, whole=True).open_pair
    ] = Field(None, description="Teeth of a chain or timing drive, as 19/57; 19/ leaves one open.")
    links: Annotated[int | None, Measure(6, 2000, {"links": 1, "L": 1}, whole=True)] = Field(
        None, description="Links in the chain."
    )
    strands: Annotated[int | None, Measure(1, 8, whole=True)] = Field(
        None, description="Strands of the chain."
    )
    pulleys_mm: Annotated[tuple[float | None, float | None] | None, PULLEY.open_pair] = Field(
        None,
        description="Datum diameters of the pulleys, as 200/300 or /8in; outside ones, as "
        '"3/6in OD"; or AK30/BK105.',
    )
    sheaves: Annotated[
        tuple[str | None, str | None] | None, Loosely(_sheaves, _sheaves_reading)
    ] = Field(None, description="Or the pulleys by their American names.")
    length_mm: Annotated[float | None, BELT_LENGTH] = Field(
        None, description="Datum or pitch length of the belt; a timing belt's also as 70T."
    )
    belt_teeth: Annotated[int | None, Measure(10, 5000, TEETH, whole=True)] = Field(
        None, description="Or the teeth on a timing belt."
    )
    belts: Annotated[int | None, Measure(1, 30, whole=True)] = Field(
        None, description="Number of V-belts. A rating with none finds the fewest that pass."
    )
    ribs: Annotated[int | None, Measure(2, 100, whole=True)] = Field(
        None, description="Ribs of a ribbed belt. A rating with none finds the fewest that pass."
    )
    width_mm: Annotated[float | None, Measure(1, 2000, LENGTH)] = Field(
        None, description="Width of a flat or timing belt. A rating with none finds the least."
    )

    @model_validator(mode="after")
    def _of_one_kind(self) -> Self:
        if self.teeth and (self.pulleys_mm or self.sheaves):
            fault = _("teeth are given too, and a drive has the one or the other. Keep one.")
            raise InputError("pulleys", fault)
        return self

    @classmethod
    def _rerouted(cls, values: dict[str, Any]) -> dict[str, Any]:
        values = reroute(values, "length_mm", r"\d ?(t|teeth|dentes)\s*$", "belt_teeth")
        pulleys = values.get("pulleys_mm")
        is_list = isinstance(pulleys, list | tuple)
        if is_list and "sheaves" not in values and re.search(OUTSIDE, str(pulleys)):
            return {"sheaves" if key == "pulleys_mm" else key: v for key, v in values.items()}
        values = reroute(values, "pulleys_mm", OUTSIDE, "sheaves")
        return reroute(values, "pulleys_mm", SHEAVE, "sheaves")

    def readings(self) -> list[str]:
        return [*super().readings(), *self.outside_readings()]

    def outside_readings(self) -> list[str]:
        """What was made of outside diameters, which depends on the belt."""
        if not any(re.search(OUTSIDE, side or "") for side in self.sheaves or ()):
            return []
        from expert.inputs.sheaves import outside_reading

        section = printed(self.designation).size if self.designation else None
        return [str(outside_reading(self, section))]

    @property
    def has_named_sheave(self) -> bool:
        return any(re.search(SHEAVE, (side or "").upper()) for side in self.sheaves or ())

    @property
    def has_both_wheels(self) -> bool:
        return all(self.teeth or self.pulleys_mm or self.sheaves or [None])

    @property
    def has_open_side(self) -> bool:
        return None in (self.teeth or self.pulleys_mm or self.sheaves or ())
