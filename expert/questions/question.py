"""A command, declared once. The command line, the page and the JSON API are all made from it."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from expert.consultation import Setup
from expert.inputs.bare import query_bare_numbers
from expert.inputs.base import Inputs, short_name
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.options import Options
from expert.inputs.quantities import tidy
from expert.results import Answer
from expert.unused import unused_fields, unused_settings
from expert.wording.context import torque_notes
from expert.wording.view import Style, View
from knowledge.errors import InputError
from knowledge.messages import Text, _, joined, n_
from knowledge.units import unit_of

AnyAnswer = TypeVar("AnyAnswer", bound=Answer)
_INCH = re.compile(r'[0-9] ?(in|inch|inches|")(/|$)')
_INCHES = _("--units us answers in inches.")
SOLIDS = ("step", "stp", "stl")
"""The kinds of file that need the extra `cad`."""


class Takes(NamedTuple):
    """One argument of a question: a model, whose fields are options and boxes."""

    name: str
    model: type[Inputs]
    how: Literal["needed", "optional", "defaults", "spread"] = "needed"
    """An `optional` one is None if nothing of it is given. `defaults` is a mapping of whatever
    fields are given. The fields of a `spread` one are each an argument of their own."""
    without: Collection[str] = ()
    also: tuple[str, ...] = ()
    """Its name in Python, if that is another."""

    @property
    def fields(self) -> list[str]:
        return [name for name in self.model.model_fields if name not in self.without]


class Topic(NamedTuple):
    """One of the things that a command can be asked. The help lists its options together."""

    title: Text
    fields: tuple[str, ...]
    examples: tuple[str, ...]


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Question(Generic[AnyAnswer]):
    """What a command takes, what answers it, and how the answer reads."""

    name: str
    about: str
    """A line that says what it does, and then any paragraphs."""
    examples: tuple[str, ...]
    topics: tuple[Topic, ...] = ()
    takes: tuple[Takes, ...]
    rerouted: Callable[[Mapping[str, Any]], Mapping[str, Any]] = dict
    """Moves what was written in one field and belongs in another argument."""
    options: Collection[str] = ()
    """The fields of `Options` that it uses, besides `lang`."""
    require_droppable: Callable[[Mapping[str, Any], AnyAnswer], None] = lambda _lines, _answer: None
    """Refuses those lines of a duty file that it does not take, and that could undo its answer."""
    default_options: Mapping[str, Any] = field(default_factory=dict)
    argument: tuple[str, str] | None = None
    """The field that the command line takes with no option before it, and its name there."""
    answer: Callable[..., AnyAnswer]
    """Takes a `Setup`, and then the arguments by name."""
    result: type[AnyAnswer]
    view: Callable[[AnyAnswer, Style], View]
    succeeded: Callable[[AnyAnswer], bool] = lambda _answer: True
    """If not, the exit status is 1."""
    traces: bool = False
    saves: tuple[str, ...] = ()
    """The kinds of file that its answer can be saved as."""

    def __post_init__(self) -> None:
        vars(self)["options"] = tuple(dict.fromkeys([*self.options, "lang"]))

    @property
    def writes(self) -> tuple[str, ...]:
        """What `-o` takes. Whatever can be drawn can also be had as solids."""
        return (*self.saves, *SOLIDS) if "dxf" in self.saves else self.saves

    @property
    def has_sheet(self) -> bool:
        """Whatever has a calculation can give it alone, as a sheet."""
        return "md" in self.saves

    @property
    def all_options(self) -> list[str]:
        """With `figure`, if there is a sheet and a drive can be named."""
        names_a_drive = any(takes.model is Drive for takes in self.takes)
        return [*self.options, *["figure"] * (self.has_sheet and names_a_drive)]

    def fields(self) -> Iterator[tuple[type[Inputs], str]]:
        """Every field that it reads, with its model."""
        for takes in self.takes:
            yield from ((takes.model, name) for name in takes.fields)
        yield from ((Options, name) for name in Options.model_fields if name in self.all_options)

    def arguments(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """From the fields that are filled in, by their own names."""
        arguments: dict[str, Any] = {}
        given = self.rerouted(given)
        for takes in self.takes:
            own = {name: given[name] for name in takes.fields if name in given}
            if takes.how == "spread":
                arguments |= vars(takes.model(**own))
            elif takes.how == "defaults":
                arguments[takes.name] = own
            elif own or takes.how == "needed":
                arguments[takes.name] = takes.model(**own)
            else:
                arguments[takes.name] = None
        return arguments

    def heeds_usual_type(self, given: Collection[str]) -> bool:
        """A `type` among the user's defaults holds for a search in which no part is named."""
        return self.name in ("recommend", "batch") and Drive.model_fields.keys().isdisjoint(given)

    def setup(self, options: Options | None) -> Setup:
        options = options or Options()
        if options.figure and "figure" not in self.all_options:
            fault = _("it is for one drive of one size. Use it with check or recommend.")
            raise InputError("figure", fault)
        unset = {k: v for k, v in self.default_options.items() if not getattr(options, k)}
        return Setup.of(options.model_copy(update=unset))

    def about_these(self, setup: Setup, arguments: Mapping[str, Any]) -> Setup:
        """The setup, knowing the parts that are named. With a change, none is chosen."""
        if "figure" not in self.all_options:
            return setup
        with setup.units.in_force():
            if not arguments.get("change"):
                return setup.naming(arguments.get("drive"), arguments.get("duty"))
            if setup.options.figure:
                fault = _("it holds for the wheels as they are. Check the changed drive by itself.")
                raise InputError("figure", fault)
        return setup

    def ask(self, setup: Setup, **arguments: Any) -> AnyAnswer:
        with setup.units.in_force():
            return self._answered(self.about_these(setup, arguments), arguments)

    def shown(self, answer: AnyAnswer, style: Style) -> View:
        with style.units.in_force():
            if not answer.unused_note:
                return self.view(answer, style)
            view = self.view(answer.without_note(answer.unused_note), style)
            view.notes([answer.unused_note])
            return view

    def _answered(self, setup: Setup, arguments: Mapping[str, Any]) -> AnyAnswer:
        inputs = [given for given in arguments.values() if isinstance(given, Inputs)]
        for given in inputs:
            query_bare_numbers(given, setup.options.units)
        answer = self.answer(setup, **arguments)
        readings: list[Text] = [
            reading for given in (*inputs, setup.options) for reading in given.readings()
        ]
        if isinstance(duty := arguments.get("duty"), Duty):
            design = getattr(answer, "design", None)
            output_rpm = duty.output_speed_rpm or (design and design.output_rpm)
            readings += torque_notes(duty, output_rpm)
        if setup.typed and "figure" in self.all_options:
            readings.append(_on_the_figures(setup))
        if "units" in self.options and _is_in_inches(inputs, setup.options):
            answer = answer.model_copy(update={"notes": (*answer.notes, str(_INCHES))})
        unused = list(self._unused(arguments, answer.reached))
        answer = _accounted_for(answer.with_notes(*readings), unused, setup)
        return answer.with_file_notes(*setup.file_notes)

    def _unused(self, arguments: Mapping[str, Any], names: Collection[str]) -> Iterator[str]:
        """By field. An argument that is spread holds the question itself."""
        for takes in self.takes:
            if not (given := arguments.get(takes.name)) or takes.how == "spread":
                continue
            if takes.how == "defaults":
                fields = takes.model.by_field(given)
                yield from (field for field in fields if f"{takes.name}.{field}" not in names)
            else:
                yield from unused_fields(given, names)


def _accounted_for(answer: AnyAnswer, fields: list[str], setup: Setup) -> AnyAnswer:
    """With the options that did not reach it named, in `unused` and in a note."""
    options, names = setup.options, answer.reached
    fields += (field for field in unused_fields(options, names) if field not in setup.standing)
    if not fields:
        return answer
    of_set = joined(unused_settings(options, names))
    note = n_(
        "Not used: {options}. Nothing in this answer depends on it.",
        "Not used: {options}. Nothing in this answer depends on them.",
        len(fields),
        options=joined(f"--set {of_set}" if f == "set" else f"--{short_name(f)}" for f in fields),
    )
    unused = tuple(dict.fromkeys([*map(short_name, fields), *answer.unused]))
    return answer.model_copy(update={"unused": unused, "unused_note": str(note)}).with_notes(note)


def _on_the_figures(setup: Setup) -> Text:
    figures = [
        f"{name} {setup.units.amount(value, unit_of(quantity), finer=1)}"
        for (name, value), quantity in zip(
            setup.options.figure.items(), setup.typed.figures if setup.typed else (), strict=True
        )
    ]
    return _(
        "Your figures stand in place of our tables, for this size and small wheel: {figures}. "
        "Check that you read them for this speed, ratio and length.",
        figures=joined(figures, "; "),
    )


def _is_in_inches(inputs: list[Inputs], options: Options) -> bool:
    typed = (tidy(given.typed(field)) for given in inputs for field in given.model_fields_set)
    return "units" not in options.model_fields_set and any(map(_INCH.search, typed))


def all_options(*, but: Collection[str] = ()) -> list[str]:
    return [name for name in Options.model_fields if name not in (*but, "figure")]
