"""Makes a command of a question."""

import inspect
import os
import sys
from collections.abc import Sequence
from functools import partial
from typing import Any

import click

from expert.cli.duty_file import over_the_file
from expert.cli.help import example_lines
from expert.cli.language import SPOKEN
from expert.cli.options import default_text, option_for, repeats
from expert.cli.output import show
from expert.cli.progress import progress
from expert.cli.repeated import Command, dropped
from expert.cli.streams import while_it_is_read
from expert.consultation import Setup
from expert.inputs.defaults import defaults_for
from expert.inputs.duty import Duty
from expert.inputs.options import ANSI_FIRST, Options
from expert.inputs.quantities import slug, text
from expert.locale import ENGLISH
from expert.questions.question import Question
from expert.reports.saving import Target, checked_target, save
from expert.results import Answer
from expert.wording.view import Style, View
from knowledge.errors import InputError
from knowledge.messages import _, joined, sentences, translated

_MOST_JOBS = 8
_TITLE_BLOCK = {
    "project": _("For the sheet's title block: the project."),
    "author": _("For the sheet's title block: who worked it."),
    "checker": _("For the sheet's title block: who checked it."),
    "date": _("For the sheet's title block: the date, as you write it."),
}


def command_for(question: Question[Any]) -> click.Command:
    command = Command(
        question.name,
        params=_parameters(question),
        callback=partial(_run, question),
        help=_help(question),
    )
    command.topics = question.topics
    return command


def _help(question: Question[Any]) -> str:
    examples = () if question.topics else question.examples
    lines = [f"  {line}" for words in examples for line in example_lines(question.name, words)]
    about = inspect.cleandoc(translated(question.about))
    return "\n".join([about, "", "\b", str(_("Examples:")), *lines]) if lines else about


def _parameters(question: Question[Any]) -> list[click.Parameter]:
    parameters: list[click.Parameter] = []
    for model, field in question.fields():
        if question.argument and field == question.argument[0]:
            metavar = question.argument[1]
            count = -1 if repeats(model, field) else 1
            parameters.append(
                click.Argument(
                    [field], required=metavar[0] != "[", nargs=count, metavar=translated(metavar)
                )
            )
        else:
            parameters.append(option_for(model, field))
    if any(takes.model is Duty for takes in question.takes):
        about = str(_("Read the duty from a TOML file; options override it."))
        parameters.append(click.Option(["--duty", "duty_file"], metavar=str(_("FILE")), help=about))
    if question.saves:
        endings = joined(f".{kind}" for kind in question.writes)
        about = str(_("Also write a file: {endings}.", endings=endings))
        parameters.append(click.Option(["-o", "--output"], metavar=str(_("FILE")), help=about))
    if question.has_sheet:
        about = str(_("Write the calculation alone, to hand in: .html or .md."))
        parameters.append(click.Option(["--sheet"], metavar=str(_("FILE")), help=about))
        parameters += [
            click.Option([f"--{name}"], metavar=str(_("VALUE")), help=str(words))
            for name, words in _TITLE_BLOCK.items()
        ]
    if question.traces:
        about = str(_("Show every inference, rule and figure."))
        parameters.append(click.Option(["--trace"], is_flag=True, help=about))
    forms = click.Choice(["table", "json", "csv"], case_sensitive=False)
    about = str(sentences(_("Form of the output."), default_text("table")))
    return [
        *parameters,
        click.Option(["--format", "form"], type=forms, default="table", help=about),
    ]


def _setup(question: Question[Any], given: dict[str, Any]) -> Setup:
    options = {field: given[field] for field in question.all_options if field in given}
    return question.setup(Options(**options))


def _run(
    question: Question[Any],
    /,
    form: str,
    trace: bool = False,
    output: str | None = None,
    duty_file: str | None = None,
    sheet: str | None = None,
    **typed: Any,
) -> None:
    title = _title_block(typed, sheet) if question.has_sheet else []
    given = {field: value for field, value in typed.items() if value not in (None, ())}
    from_the_file = over_the_file(question, duty_file, given)
    given = from_the_file.given
    asked = given.keys() & Options.model_fields.keys()
    wanted = set(question.options) - given.keys()
    if not question.heeds_usual_type(given):
        wanted.discard("types")
    defaults = defaults_for(wanted)
    given |= defaults.values
    read = [duty_file, *given.get("catalogue", ()), *map(given.get, ("file", "prices", "book"))]
    target = checked_target(output, question.writes, read) if output else None
    of_the_sheet = None if sheet is None else _sheet_target(sheet, read, target)
    is_saved = bool(target or of_the_sheet)
    given = _as_its_reader_wants(question, given, {form, target.kind if target else "table"})
    with progress() as advance:
        arguments = question.arguments(given)
        setup = question.about_these(_setup(question, given), arguments)
        setup = setup._replace(
            jobs=min(os.cpu_count() or 1, _MOST_JOBS),
            progress=advance,
            traced=1 if form == "table" and not is_saved else None,
            streamed=not is_saved,
            standing=Options.model_fields.keys() - asked,
        )
        with setup.units.in_force():
            bare = question.ask(setup, **arguments)
            question.require_droppable(from_the_file.unread, bare)
            bare = from_the_file.accounted_for(bare).with_file_notes(*defaults.notes)
            answer = _noted(bare)
    of_the_file, unsaved = _write(target, setup, answer) if target else ((), None)
    if of_the_sheet:
        notes, fault = _write(of_the_sheet, setup, answer, title)
        of_the_file, unsaved = tuple(dict.fromkeys([*of_the_file, *notes])), fault or unsaved
    last = [*of_the_file, *dropped()]
    style = Style(setup.units, traced=trace, saved=is_saved and not unsaved)
    with while_it_is_read(), setup.units.in_force():
        view = partial(_view, question, bare, style, str(from_the_file.warning), last)
        show(answer, form, setup.units, view, last)
    if unsaved:
        raise unsaved
    sys.exit(0 if question.succeeded(answer) else 1)


def _as_its_reader_wants(
    question: Question[Any], given: dict[str, Any], forms: set[str]
) -> dict[str, Any]:
    """What a program reads does not follow the locale, or a book's own units."""
    given = dict(given)
    if "json" in forms and given.pop("units", None) == "us" and "series" in question.options:
        given.setdefault("series", ANSI_FIRST)  # JSON is metric, but of the same search
    if SPOKEN.get():
        given.setdefault("lang", ENGLISH if forms & {"json", "csv"} else SPOKEN.get())
    is_araujos = "units" in question.options and slug(given.get("book", "")) == "araujo"
    if is_araujos and not forms & {"json", "csv", "xlsx"}:
        given.setdefault("units", "kgf")
    return given


def _title_block(typed: dict[str, Any], sheet: str | None) -> list[str]:
    """Takes its options out of `typed`."""
    words = {name: typed.pop(name) or "" for name in _TITLE_BLOCK}
    for name in words:
        if words[name] and sheet is None:
            raise InputError(name, _("it is for a sheet's title block. Give --sheet FILE too."))
    return [text(value, name) for name, value in words.items()]


def _sheet_target(sheet: str, read: list[str | None], output: Target | None) -> Target:
    try:
        path, kind = checked_target(sheet, ("html", "md"), read)
    except InputError as error:
        raise InputError("sheet", error.problem) from None
    if output and os.path.realpath(output.path) == os.path.realpath(path):
        raise InputError("sheet", _("--output names the same file. Give each its own."))
    return Target(path, f"sheet.{kind}")


def _noted(answer: Answer) -> Answer:
    """With what was dropped from the command line, next after the notes on files."""
    others = tuple(note for note in answer.notes if note not in answer.file_notes)
    bare = answer.model_copy(update={"notes": others, "file_notes": ()})
    return bare.with_notes(*dropped()).with_file_notes(*answer.file_notes) if dropped() else answer


def _view(
    question: Question[Any], answer: Answer, style: Style, first: str, last: list[str]
) -> View:
    """Notes on the duty file, the file written and the command line stand apart from the view."""
    view = View()
    if first:
        view.say(first)
        view.gap()
    view += question.shown(answer.without_note(first), style)
    view.notes(last)
    return view


def _write(
    target: Target, setup: Setup, answer: Answer, title: Sequence[str] = ()
) -> tuple[tuple[str, ...], InputError | None]:
    """The file's notes. A failure is handed back too, so that the answer is still printed."""
    from expert.reports.documents import NothingToDrawError, file_of
    from expert.reports.subject import Subject, recommended_place

    try:
        with progress():
            file = file_of(target.kind, setup, Subject(answer, recommended_place(answer)), title)
            save(target, file.content)
    except NothingToDrawError:
        note = _("Nothing fits, so no drawing was written.")
        click.echo(_("Nothing fits, so no sheet was written.") if title else note, err=True)
        return (), None
    except InputError as error:
        return (), error
    return file.notes, None
