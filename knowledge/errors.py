"""The one error that bad input raises."""

import re
from collections.abc import Iterable

from knowledge.messages import Text, _, either, joined, sentences


class InputError(ValueError):
    """Input that cannot be used: `field` names it, `problem` gives the value and the fix.

    Where an option is at fault, `field` starts with its name, which is never translated: the
    command line and the page find the option by it. An error about a place in a file is raised
    again under the file's option.
    """

    def __init__(self, field: Text, problem: Text) -> None:
        self.field = str(field)
        self.problem = str(problem)
        super().__init__(self.field, self.problem)

    def __str__(self) -> str:
        return f"{self.field}: {self.problem}"


class Rewritten(str):
    """The user's text as we changed it for reading, as by adding its column's unit."""

    typed: str

    @classmethod
    def of(cls, typed: str, text: str) -> "Rewritten":
        rewritten = cls(text)
        rewritten.typed = typed
        return rewritten


def quoted(value: object) -> str:
    """The user's value as a message repeats it: as typed, short, and with no control characters."""
    text = value.typed if isinstance(value, Rewritten) else str(value)
    return repr(text if len(text) <= 60 else f"{text[:30]}...{text[-27:]}")


def unknown_format(field: str, version: object, supported: int) -> InputError:
    return InputError(
        field,
        _(
            "format {typed} is not known. This release reads {supported}.",
            typed=quoted(version),
            supported=supported,
        ),
    )


def _plain(name: str) -> str:
    return re.sub(r"[\s_.-]+", "", name.lower())


def _one_slip_apart(typed: str, name: str) -> bool:
    """One letter wrong, missing or extra, or two swapped; but the first letter is right."""
    if len(typed) < 4 or typed[0] != name[0] or re.search(r"\d", typed + name):
        return False
    same = 0
    while same < min(len(typed), len(name)) and typed[same] == name[same]:
        same += 1
    ours, theirs = typed[same:], name[same:]
    swapped = ours[1::-1] + ours[2:]
    return theirs in (ours[1:], swapped) or theirs[1:] in (ours, ours[1:])


def surely_meant(value: object, known: Iterable[str]) -> str | None:
    """The one name that `value` is a slip of the pen for. Figures are never taken for slips."""
    typed = _plain(str(value)[:60])
    near = {
        name
        for name in known
        if (_plain(name) == typed and typed.isalpha()) or _one_slip_apart(typed, _plain(name))
    }
    return near.pop() if len(near) == 1 else None


def unknown(field: Text, value: object, known: Iterable[str], fix: Text = "") -> InputError:
    """The error for a name that is not among `known`.

    A name is suggested only if it is surely meant: a likeness of spelling alone would send a
    crusher, `britador`, to `agitator`. A word that is part of several names gets them all.
    """
    names, word = list(dict.fromkeys(known)), str(value).lower()
    hint: Text = ""
    if meant := surely_meant(value, names):
        hint = _("Did you mean {name}?", name=meant)
    elif word.isalpha() and (kinds := [name for name in names if word in name.split("-")]):
        hint, fix = _("It could be {names}.", names=either(kinds)), _("Say which.")
    fix = fix or _("Choose from {names}.", names=joined(names))
    return InputError(field, sentences(_("{typed} is not known.", typed=quoted(value)), hint, fix))
