"""The stages of a machine, each as the user writes it."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from expert.inputs.bare import query_bare_numbers
from expert.inputs.base import Inputs
from expert.inputs.choice import drive_from_text
from expert.inputs.drive import OUTSIDE, Drive
from expert.inputs.duty import CENTRE
from expert.inputs.quantities import PER_CENT, Measure, ratio, text, tidy
from expert.inputs.readings import read_as
from knowledge.errors import InputError, quoted
from knowledge.messages import Text, _

MOST_STAGES = 8
MOST_STEPS = 8
_GEARBOX = (
    r"(?i)(?:gear ?box|gears?|reducer|redutor|caixa)\b:? *(?P<ratio>.*?)(?:[ ,]+(?P<kept>\S+ ?%))?"
)
_FIGURE = r"[0-9][0-9.]*(?: ?(?:mm|in|\"))?"
_CONE = rf"{_FIGURE}(?:(?:, ?|-){_FIGURE}){{2,}}"
"""Three or more diameters of one pulley; two could be a decimal or a fraction."""


class Gearbox(NamedTuple):
    ratio: float
    efficiency_pct: float | None = None


class Stage(NamedTuple):
    """With step pulleys it has several `steps`, of which one is in use at a time."""

    steps: tuple[Drive | Gearbox, ...]
    centre_mm: float | None = None
    readings: tuple[Text, ...] = ()


def _stages(value: Any, name: str) -> tuple[Drive | str, ...]:
    listed = value if isinstance(value, list | tuple) else [value]
    stages: list[Drive | str] = []
    for stage in listed:
        if isinstance(stage, Drive | dict):
            stages.append(Drive(**stage) if isinstance(stage, dict) else stage)
        else:
            parts = re.split(r"(?i);|,? then |,? depois ", str(stage))
            stages += [text(part, name) for part in parts if part.strip()]
    if len(stages) > MOST_STAGES:
        refusal = _("{count} are named. Give at most {most}.", count=len(stages), most=MOST_STAGES)
        raise InputError(name, refusal)
    return tuple(stages)


class Stages(Inputs):
    stage: Annotated[tuple[Drive | str, ...], _stages] = Field(
        (),
        description="A stage, from the motor on; repeatable. Write the size, the wheels, and if "
        'known the links or length and the belts, as "41 12/30 60" or "SPB 140/400 2000 3". '
        'Also "2in/4in" with no size, "41 12/30 at 10in" with its centres, "gearbox 10:1 95%", '
        'and step pulleys as "2in/4in or 3in/3in".',
    )


def has_steps(words: object) -> bool:
    return isinstance(words, str) and len(_steps(tidy(words))) > 1


def _steps(words: str) -> list[str]:
    """The stage once for each pair of steps, with the size and the length that they share."""
    if cones := re.search(rf"(?<!\S)({_CONE}) ?/ ?({_CONE})(?!\S)", words):
        unit = re.sub(r".*[0-9.] ?", "", cones[2])
        drivers, driven = (
            [f"{figure}{unit * figure[-1].isdigit()}" for figure in re.split(", ?|-", cone)]
            for cone in cones.groups()
        )
        if len(drivers) != len(driven):
            fault = _(
                "{typed} has {drivers} steps on one pulley and {driven} on the other. "
                "Give as many on each.",
                typed=quoted(words),
                drivers=len(drivers),
                driven=len(driven),
            )
            raise InputError("stage", fault)
        pairs = [f"{a}/{b}".replace(" ", "") for a, b in zip(drivers, driven, strict=True)]
        return [words.replace(cones[0], pair) for pair in pairs]
    pieces = re.split(r"(?i),? or |,? ou |, |(?<=[a-z\"]),", words)
    if len(pieces) == 1 or not all("/" in piece for piece in pieces):
        return [words]
    *size, first = pieces[0].split()
    last, *length = pieces[-1].split()
    return [" ".join([*size, pair, *length]) for pair in (first, *pieces[1:-1], last)]


def _step(words: str, given: Mapping[str, Any], readings: list[Text]) -> Drive | Gearbox:
    if gearbox := re.fullmatch(_GEARBOX, words):
        if not gearbox["ratio"]:
            raise InputError("ratio", _("it is missing. Write it as gearbox 10:1."))
        if re.search(r": ?1 +[0-9]", gearbox["ratio"]):
            raise InputError("efficiency", _("it has no % sign. Write it as gearbox 10:1 95%."))
        kept = gearbox["kept"]
        return Gearbox(
            ratio(gearbox["ratio"], "ratio"),
            Measure(10, 100, PER_CENT)(kept, "efficiency") if kept else None,
        )
    if re.fullmatch(r"[0-9.,]+ ?: ?1|1 ?: ?[0-9.,]+", words):
        readings.append(read_as(words, _("a gearbox")))
        return Gearbox(ratio(words, "ratio"))
    words = re.sub(r"(?<=[0-9]) (?=(mm|cm|in)\b)", "", re.sub(r" ?/ ?(?=\S*$)", "/", words))
    if outside := re.search(rf"/\S* ({OUTSIDE.removeprefix('(?i)')})", words, re.IGNORECASE):
        words = words[: outside.start(1) - 1] + words[outside.start(1) :]
    first, *rest = words.split()
    if not re.fullmatch(r"(?i)[0-9.,?]*(mm|cm|in|\"|t)?/[0-9.,?]*(mm|cm|in|\"|t)?(od)?", first):
        return drive_from_text(words, given)
    if len(rest) > 1:
        raise InputError("size", _("it is missing. Write it first, as 41 12/30 60."))
    is_too_few = re.search(r"(?<![0-9])[1-3](/|$)", first)
    if re.fullmatch(r"(?i)[0-9?]{0,2}t?/[0-9?]{0,3}t?", first) and not (rest or is_too_few):
        if "t" not in first.lower():
            readings.append(read_as(first, _("teeth")))
        return Drive(teeth=first)
    return Drive(**{"pulleys": first, "length": rest[0] if rest else None})


def _steps_by_a_comma(words: str, first: Drive | Gearbox) -> Text:
    """A comma may part steps or stages. Sprockets are seldom stepped, so the user is asked."""
    if isinstance(first, Drive) and first.teeth:
        fault = _(
            "the comma in {typed} could part two stages, or two choices of wheels. Write a "
            'semicolon between stages, or "or" between choices.',
            typed=quoted(words),
        )
        raise InputError("stage", fault)
    return _(
        "{typed} is read as step pulleys. For one stage after another, part them by a semicolon.",
        typed=quoted(words),
    )


def _stage(words: str, given: Mapping[str, Any], units: str) -> Stage:
    words, *centre = re.split(
        r"(?i) at | a (?=[0-9][^/]*$)|@", " ".join(tidy(words).split()), maxsplit=1
    )
    readings: list[Text] = []
    steps = tuple(_step(step.strip(), given, readings) for step in _steps(words or "?"))
    if len(steps) > MOST_STEPS:
        refusal = _("it has {count} steps. Give at most {most}.", count=len(steps), most=MOST_STEPS)
        raise InputError("pulleys", refusal)
    if steps[1:] and not re.search(rf"(?i) or | ou |{_CONE}", words):
        readings.append(_steps_by_a_comma(words, steps[0]))
    for drive in (step for step in steps if isinstance(step, Drive)):
        query_bare_numbers(drive, units)
        readings += drive.readings()
    centre_mm = CENTRE(centre[0].strip(), "centre") if centre else None
    return Stage(steps, centre_mm, tuple(readings))


def of_stage(number: int, error: InputError) -> InputError:
    """The same fault, as one of that stage."""
    fault = error.problem if error.field == "stage" else str(error)
    return InputError("stage", _("in stage {number}, {fault}", number=number, fault=fault))


def read_stages(
    named: tuple[Drive | str, ...], given: Mapping[str, Any], units: str
) -> tuple[Stage, ...]:
    stages = []
    for number, stage in enumerate(named, 1):
        try:
            read = Stage((stage,)) if isinstance(stage, Drive) else _stage(stage, given, units)
        except InputError as error:
            raise of_stage(number, error) from None
        stages.append(read)
    return tuple(stages)
