"""Of a field that takes one value and is given twice, the last counts. This says so."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from expert.inputs.quantities import printable
from expert.web.address import JOINED_BY, Address
from expert.web.asking import fields_of
from expert.web.uploads import Upload
from knowledge.errors import quoted
from knowledge.messages import Text, _


def _replaced(earlier: str, last: str) -> Text:
    return _("{last} was used in place of {earlier}.", earlier=quoted(earlier), last=quoted(last))


def in_address(address: Address, typed: Iterable[tuple[str, str]]) -> list[Text]:
    """A field may go by two names, as `power` and `power_kw` do."""
    models = dict.fromkeys(model for model, _field in fields_of(address.question).values())
    fields = {
        name: next(filter(None, (model.field_named(name) for model in models)), name)
        for name in address
    }
    counts = {field: name for name, field in fields.items()}
    notes = []
    for name, value in dict.fromkeys(typed):
        if name in fields and value.strip():
            last = counts[fields[name]]
            if printable(value) != address[last] and not (name == last and name in JOINED_BY):
                notes.append(_replaced(f"{name}={value}", f"{last}={address[last]}"))
    return notes


def among_files(uploads: Sequence[tuple[str, Upload]]) -> list[Text]:
    last = dict(uploads)
    return [
        _replaced(f"{field}={upload.name}", f"{field}={last[field].name}")
        for field, upload in uploads
        if upload.data != last[field].data
    ]


def in_json(body: bytes) -> list[Text]:
    notes: list[Text] = []

    def noted(pairs: Sequence[tuple[str, Any]]) -> dict[str, Any]:
        last = dict(pairs)
        notes.extend(
            _replaced(f"{name}={value}", f"{name}={last[name]}")
            for name, value in pairs
            if value is not last[name] and value != last[name]
        )
        return last

    json.loads(body, object_pairs_hook=noted)
    return notes
