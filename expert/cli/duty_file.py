"""A duty file under the options that were typed, with an account of its lines."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from expert.inputs.base import short_name
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.files import read_duty
from expert.questions.question import Question
from expert.results import Answer
from knowledge.errors import quoted
from knowledge.messages import Text, _, joined


class Given(NamedTuple):
    given: dict[str, Any]
    """By field."""
    unread: Mapping[str, Any] = {}
    """The file's lines that the command does not take."""
    overridden: Mapping[str, Any] = {}
    """Those that an option has replaced, or has said in another way."""

    @property
    def warning(self) -> Text:
        """A line that is dropped may be the load, so a view opens with this."""
        if not self.unread:
            return ""
        return _("This command does not use the duty file's {lines}.", lines=_lines(self.unread))

    def accounted_for(self, answer: Answer) -> Answer:
        notes = [self.warning] if self.unread else []
        if self.overridden:
            notes.append(
                _("Options override the duty file's {lines}.", lines=_lines(self.overridden))
            )
        dropped = [*self.unread, *(field for field in self.overridden if field not in self.given)]
        unused = tuple(dict.fromkeys([*map(short_name, dropped), *answer.unused]))
        return answer.model_copy(update={"unused": unused}).with_file_notes(*notes)


def _lines(values: Mapping[str, Any]) -> Text:
    return joined(f"{short_name(field)} = {quoted(value)}" for field, value in values.items())


def over_the_file(question: Question[Any], path: str | None, typed: dict[str, Any]) -> Given:
    """The file may also name parts of the drive, if the command takes any."""
    if path is None:
        return Given(typed)
    saved = read_duty(path)
    takes_parts = any(takes.model is Drive for takes in question.takes)
    parts = {name: saved[name] for name in saved if takes_parts and Drive.field_named(name)}
    duty = Duty.by_field({name: value for name, value in saved.items() if name not in parts})
    stated = {field: value for field, value in typed.items() if field in Duty.model_fields}
    lines = Drive.by_field(parts) | duty
    given = Drive.by_field(parts) | typed | Duty.merged(duty, stated)
    taken = {field for _model, field in question.fields()}
    unread = {field: value for field, value in lines.items() if field not in taken}
    overridden = {
        field: value
        for field, value in lines.items()
        if field in taken and str(given.get(field)) != str(value)
    }
    return Given(given, unread, overridden)
