"""The address of a page, which holds its question, and the links that lead on from it."""

import re
import shlex
from collections.abc import Iterable, Mapping, Sequence
from typing import Any
from urllib.parse import urlencode

from expert import questions
from expert.inputs.base import Inputs, short_name
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.quantities import TWO_WAYS, printable
from expert.questions.question import Question
from expert.results import Design
from expert.web import wheels
from expert.web.asking import OF_THE_PAGE, fields_of

JOINED_BY = {
    "type": ",",
    "set": " ",
    "figure": " ",
    "drives": "; ",
    "stage": "; ",
    "column": ";",
    "symptoms": " ",
}


def path_of(name: str) -> str:
    return "/" if name == "recommend" else f"/{name}"


def _typed(value: Any) -> str:
    """As a user would type it, so that it can be read only one way."""
    if isinstance(value, tuple):
        return "..".join(map(_typed, value))
    if isinstance(value, float):
        text = f"{value:.10g}"
        return f"{text}0" if TWO_WAYS.fullmatch(text) else text
    return "yes" if value is True else str(value)


def _parts_of(design: Design) -> dict[str, str]:
    """In the order in which a drive is written out."""
    pairs: dict[str, tuple[Any, Any]] = {
        "pulleys": (design.driver_diameter_mm, design.driven_diameter_mm)
    }
    if design.driver_teeth:
        pairs = {"teeth": (design.driver_teeth, design.driven_teeth)}
    others: dict[str, Any] = (
        {"links": design.links} if design.links else {"length": design.length_mm}
    )
    others |= {"belts": design.belts, "ribs": design.ribs, "width": design.belt_width_mm}
    parts = {name: "/".join(map(_typed, pair)) for name, pair in pairs.items()}
    return {"size": design.designation} | parts | {k: _typed(v) for k, v in others.items() if v}


def _stated(given: Inputs) -> dict[str, str]:
    values = {field: getattr(given, field) for field in given.model_fields_set}
    return {
        short_name(f): _typed(v)
        for f, v in sorted(values.items())
        if v not in (None, "") and v is not False
    }


class Address(dict[str, str]):
    """The fields that are filled in, by their options' names."""

    def __init__(self, question: Question[Any], items: Iterable[tuple[str, str]] = ()) -> None:
        super().__init__()
        self.question = question
        for name, value in items:
            if value.strip():
                before = self[name] + JOINED_BY[name] if name in JOINED_BY.keys() & self else ""
                self[printable(name)] = before + printable(value)

    @classmethod
    def of_command(cls, question: Question[Any], line: str) -> "Address":
        """From the words that follow a command."""
        items, words = [], shlex.split(line)
        while words:
            word = words.pop(0)
            if not word.startswith("--") and question.argument:
                items.append((short_name(question.argument[0]), word))
            else:
                has_value = words and not words[0].startswith("--")
                items.append((word.removeprefix("--"), words.pop(0) if has_value else "yes"))
        return cls(question, items)

    @property
    def asked(self) -> dict[str, str]:
        """Less what only the page reads, and the drawing board's wheels, which go as a file."""
        is_board = self.question.name == "layout"
        return {
            name: value
            for name, value in self.items()
            if name not in OF_THE_PAGE and not (is_board and wheels.FIELD.fullmatch(name))
        }

    def link(self, ending: str = "", **changes: str) -> str:
        """With an `ending`, that of a download."""
        name = "drive" if self.question.name == "recommend" else self.question.name
        path = f"/{name}.{ending}" if ending else path_of(self.question.name)
        return f"{path}?{urlencode(self | changes, safe=',')}".rstrip("?")

    def fixed(self, args: Sequence[str]) -> str:
        """With a relaxation's options appended."""
        address = Address(self.question, ((k, v) for k, v in self.items() if k != "design"))
        for option, value in zip(args[::2], args[1::2], strict=True):
            name = option.removeprefix("--")
            if name == "centre":
                address.pop("centre-pitches", None)
            address[name] = (
                f"{address[name]} {value}" if name == "set" and name in address else value
            )
        return address.link()

    def moved_to(self, name: str, changes: Mapping[str, str], *, with_duty: bool = True) -> str:
        """The same duty and options on another page, with other parts."""
        question = questions.named(name)
        kept = {
            key: value
            for key, value in self.asked.items()
            if key in fields_of(question)
            and not Drive.field_named(key)
            and (with_duty or not Duty.field_named(key))
        }
        return Address(question, (kept | dict(changes)).items()).link()

    def checking(self, design: Design) -> str:
        return self.moved_to("check", _parts_of(design))

    def comparing(self, design: Design) -> str:
        named = [drive for drive in re.split(r"; *", self.get("drives", "")) if drive]
        named.append(" ".join(_parts_of(design).values()))
        changes = {"drives": "; ".join(dict.fromkeys(named))}
        if self.keys().isdisjoint({"output-speed", "ratio"}):  # the parts kept gave it
            changes["output-speed"] = _typed(round(design.output_rpm or 0, 2))
        if self.get("centre", "").endswith(("p", "pitches")):  # a belt has none
            changes["centre"] = _typed(round(design.centre_mm or 0, 1))
        return self.moved_to("compare", changes)

    def of_row(self, name: str, duty: Duty, design: Design | None) -> str:
        """A row of a plant's list, as a question of its own."""
        own = _stated(duty)
        if design and name == "check":
            own |= _parts_of(design)
        elif design and name == "compare":
            own["drives"] = " ".join(_parts_of(design).values())
            if not duty.output_speed_rpm:  # the wheels that are installed gave it
                own["output-speed"] = _typed(round(design.output_rpm or 0, 2))
        elif design and design.type != "mixed":
            own["type"] = design.type
        return self.moved_to(name, own, with_duty=False)
