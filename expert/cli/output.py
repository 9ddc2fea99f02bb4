"""Writes an answer to the terminal."""

import io
import sys
from collections.abc import Callable, Sequence

import click

from expert.reports.screen import Screen
from expert.results import Answer, Recommendation
from expert.wording.numbers import Units
from expert.wording.view import View
from knowledge.messages import Text, _


def _print(text: str, *, always_utf_8: bool = False) -> None:
    """A pipe on Windows has an old code page, in which names would be lost: it gets UTF-8."""
    stream = sys.stdout
    if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
        is_whole = text.encode(stream.encoding, "replace").decode(stream.encoding) == text
        if always_utf_8 or not is_whole:
            stream.reconfigure(encoding="utf-8", errors="replace")
    click.echo(text, nl=False)


def show(
    answer: Answer, form: str, units: Units, view: Callable[[], View], dropped: Sequence[str]
) -> None:
    aside = Screen()
    for note in (*answer.file_notes, *dropped) if form != "table" else ():
        aside.say(note, str(_("Note:")) + " ")
    if form == "csv" and (second := _leading_opinion(answer)):
        aside.say(str(second), str(_("Note:")) + " ")
    try:
        if not _printed(answer, form, units, view):
            aside = Screen(view())
    finally:  # the notes are due even if only the first lines were read
        if aside.lines:
            click.echo(aside, err=True)


def _leading_opinion(answer: Answer) -> Text:
    """The rows of a ranking have no place for it."""
    second = (
        answer.second_opinion if isinstance(answer, Recommendation) and answer.designs else None
    )
    if not (second and second.leads):
        return ""
    from expert.wording.reasons import named

    return _(
        "These rows leave out the second opinion's drive, {drive}. For that, append {options}.",
        drive=named(second.design),
        options=" ".join(second.args),
    )


def _printed(answer: Answer, form: str, units: Units, view: Callable[[], View]) -> bool:
    """False if the answer has nothing to give in this form."""
    if isinstance(answer, Recommendation) and answer._further:
        from expert.cli.streaming import pieces

        for piece in pieces(answer, form, units, view):
            _print(piece, always_utf_8=form == "csv")
    elif form == "table":
        _print(f"{Screen(view())}\n")
    elif form == "json":
        click.echo(answer.model_dump_json(indent=2, ensure_ascii=True))
    elif rows := answer.to_rows():
        from expert.reports.sheets import to_csv

        _print(to_csv(rows, units), always_utf_8=True)
    else:
        return False
    return True
