"""A question as a request may put it: with no name of a file, and within bounds."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from expert.consultation import Setup
from expert.inputs.base import Inputs, short_name
from expert.inputs.files import holding
from expert.inputs.options import Options, SearchOptions
from expert.inputs.quantities import Measure, OneOf
from expert.questions.question import Question
from expert.results import Answer
from expert.web.uploads import FIELDS, MOST_ROWS, Upload
from knowledge.books.book import BOOKS, OTHER_NAMES
from knowledge.errors import InputError, unknown
from knowledge.messages import Text, _

OF_THE_PAGE = ("design", "why", "trace")
"""Parts of an address that choose what is shown, and are no part of the question."""
_PARTED_BY = {**dict.fromkeys(("set", "figure"), r"[\s,;]+(?=[a-zA-Z_-]+\s*=)"), "column": ";"}


class WebOptions(SearchOptions):
    """The options that a request may give: none names a file, or asks for every design."""

    top: Annotated[int, Measure(1, 20, whole=True)] = Field(5, description="How many to show.")
    book: Annotated[str, OneOf((*BOOKS, *OTHER_NAMES))] = Field(
        "standard", description="Practice suits gearmotors; the others follow course texts."
    )

    def on(self, served: Options) -> Options:
        """With the files that the server was started with."""
        return served.model_copy(
            update={name: getattr(self, name) for name in self.model_fields_set}
        )


def fields_of(question: Question[Any]) -> dict[str, tuple[type[Inputs], str]]:
    """By the names of their boxes."""
    fields: dict[str, tuple[type[Inputs], str]] = {}
    for model, field in question.fields():
        if model is Options and field in WebOptions.model_fields:
            fields[short_name(field)] = WebOptions, field
        elif model is not Options or field in FIELDS:
            fields[short_name(field)] = model, field
    return fields


class Asked(NamedTuple):
    question: Question[Any]
    options: Options
    arguments: dict[str, Any]
    files: Mapping[str, bytes]
    notes: Sequence[Text] = ()
    standing: Collection[str] = ()
    """The options that the server was started with, and that the request left as they are."""

    @classmethod
    def by_fields(
        cls,
        question: Question[Any],
        typed: Mapping[str, str],
        uploads: Mapping[str, Upload],
        served: Options,
        notes: Sequence[Text],
    ) -> "Asked":
        boxes = fields_of(question)
        given: dict[str, Any] = {}
        options: dict[str, Any] = {}
        for name, text in typed.items():
            known = [(m, field) for m, field in boxes.values() if m.field_named(name) == field]
            if not known or known[0][1] in FIELDS:
                raise unknown("address", name, boxes.keys() - set(FIELDS))
            model, field = known[0]
            value = re.split(_PARTED_BY[field], text.strip()) if field in _PARTED_BY else text
            (options if model is WebOptions else given)[field] = value
        if not question.heeds_usual_type(given):
            served = served.model_copy(update={"types": ()})
        names: dict[str, str] = {}
        for field, upload in uploads.items():
            if field not in boxes:
                raise InputError(
                    field, _("{command} takes no such file. Leave it out.", command=question.name)
                )
            names[field] = f"{field}-" * (upload.name in names.values()) + upload.name
        own = Options(**{field: name for field, name in names.items() if field != "file"})
        served = served.model_copy(update={f: getattr(own, f) for f in own.model_fields_set})
        if "file" in names:
            given["file"] = names["file"]
        files = {names[field]: upload.data for field, upload in uploads.items()}
        asked = WebOptions(**options)
        standing = served.model_fields_set - asked.model_fields_set - own.model_fields_set
        return cls(question, asked.on(served), question.arguments(given), files, notes, standing)

    def in_metric(self) -> "Asked":
        options = self.options.in_metric()
        implied = options.model_fields_set - self.options.model_fields_set
        return self._replace(options=options, standing={*self.standing, *implied})

    @contextmanager
    def answered(self) -> Iterator[tuple[Setup, Answer]]:
        """While this lasts, the files can be read and the setup's units are in force."""
        with holding(self.files):
            setup = self.question.setup(self.options)._replace(
                most_rows=MOST_ROWS, standing=self.standing
            )
            setup = self.question.about_these(setup, self.arguments)
            answer = self.question.ask(setup, **self.arguments).with_file_notes(*self.notes)
            with setup.units.in_force():
                yield setup, answer
