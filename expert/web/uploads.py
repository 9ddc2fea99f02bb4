"""Files that come with a request. They are held in memory for it, and never kept."""

import base64
import binascii
from typing import Any, NamedTuple

from fastapi import Request
from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser

from expert.inputs.quantities import printable
from expert.web.guard import MOST_BYTES_WITH_FILES
from knowledge.errors import InputError, quoted
from knowledge.messages import _, joined

FIELDS = ("file", "prices", "catalogue")
MOST_FILE_BYTES = 1_000_000
MOST_ROWS = 1000
PASTED = "pasted.tsv"
"""Rows that are pasted into the page are read as a file of this name."""


class Upload(NamedTuple):
    name: str
    data: bytes

    @classmethod
    def of(cls, field: str, name: str, data: bytes) -> "Upload":
        name = printable(name.replace("\\", "/").rpartition("/")[2])[-100:] or field
        if len(data) > MOST_FILE_BYTES:
            message = _(
                "{file} is over {megabytes} MB. Split it, or use the command line.",
                file=quoted(name),
                megabytes=MOST_FILE_BYTES // 10**6,
            )
            raise InputError(field, message)
        return cls(name, data)

    @classmethod
    def from_json(cls, field: str, value: Any) -> "Upload":
        """`{"name": …, "text": …}`, or with `base64` in place of `text`."""
        match value:
            case {"text": str(text)}:
                data = text.encode(errors="replace")
            case {"base64": str(text)}:
                data = _decoded(field, text)
            case _:
                message = _(
                    "send its content, not its name: {example}. "
                    "A workbook goes as base64, in place of text.",
                    example='{"name": "plant.csv", "text": "…"}',
                )
                raise InputError(field, message)
        return cls.of(field, str(value.get("name", field)), data)

    @classmethod
    def of_rows(cls, rows: str) -> "Upload":
        return cls.of("file", PASTED, rows.encode(errors="replace"))

    @property
    def rows(self) -> str:
        """As they were pasted; nothing if this is a file."""
        return self.data.decode(errors="replace") if self.name == PASTED else ""

    @property
    def packed(self) -> str:
        """As the page carries it to the next request."""
        return f"{self.name}/{base64.urlsafe_b64encode(self.data).decode()}"


def _decoded(field: str, text: str) -> bytes:
    try:
        return base64.urlsafe_b64decode(text)
    except (binascii.Error, ValueError):
        raise InputError(field, _("it is not valid base64. Send the file again.")) from None


class _InMemory(MultiPartParser):
    spool_max_size = MOST_BYTES_WITH_FILES


async def posted(request: Request) -> tuple[list[tuple[str, str]], list[tuple[str, Upload]]]:
    """A form's fields, and its files: those just chosen, or else those that the page carried."""
    if not request.headers.get("content-type", "").startswith("multipart/"):
        raise InputError("request", _("send the form as multipart/form-data, or use GET."))
    parser = _InMemory(request.headers, request.stream(), max_part_size=MOST_BYTES_WITH_FILES)
    try:
        form = await parser.parse()
    except (MultiPartException, ValueError, LookupError):
        raise InputError("request", _("the form is damaged. Send it again.")) from None
    fields, chosen, carried = [], [], []
    for key, value in form.multi_items():
        if isinstance(value, UploadFile):
            if key not in FIELDS:
                raise InputError(
                    key, _("it is not a file. Files go as {fields}.", fields=joined(FIELDS))
                )
            if value.filename:
                chosen.append((key, Upload.of(key, value.filename, await value.read())))
        elif (field := key.removeprefix("kept-")) in FIELDS and field != key:
            name, _slash, text = value.partition("/")
            carried.append((field, Upload.of(field, name, _decoded(field, text))))
        else:
            fields.append((key, value))
    await form.close()
    return fields, [*(each for each in carried if each[0] not in dict(chosen)), *chosen]
