"""What the input models share: short names, readers for text, and one clear error."""

import re
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, TypeAlias

from pydantic import BaseModel, ConfigDict, PrivateAttr, ValidationError, model_validator

from expert.inputs.quantities import slug
from knowledge.errors import InputError, quoted, unknown
from knowledge.messages import _, declared, sentences
from knowledge.units import bare_name

Reader: TypeAlias = Callable[[Any, str], Any]
"""Takes a value as given and the field's name; gives the value, or raises InputError."""

OTHER_NAMES = {"wheel": "drum"}
_SHORT_NAMES = {"types": "type", "designation": "size", "centre_pitches": "centre-pitches"}


def short_name(field: str) -> str:
    """A field as an option spells it: `output_speed_rpm` is `output-speed`."""
    return _SHORT_NAMES.get(field) or bare_name(field).replace("_", "-")


class _Typed(dict[str, Any]):
    """What the user wrote, by field. Two inputs are equal however they were written."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Typed)

    def __ne__(self, other: object) -> bool:
        return not self == other


class Inputs(BaseModel):
    """A frozen model. Each field is annotated with its reader, and also goes by its short name."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    _typed: _Typed = PrivateAttr(default_factory=_Typed)

    def __init__(self, /, **values: Any) -> None:
        try:
            super().__init__(**values)
        except ValidationError as errors:
            error = errors.errors()[0]
            if isinstance(cause := error.get("ctx", {}).get("error"), InputError):
                raise cause from None
            field = str(error["loc"][0])
            if error["type"] == "missing":
                fault = _("it is missing.")
            else:
                fault = _("{typed} is the wrong kind of value.", typed=quoted(error["input"]))
            about = declared(type(self).model_fields[field].description or "")
            raise InputError(short_name(field), sentences(fault, about)) from None
        self._typed = _Typed(self._rerouted(self.by_field(values)))

    def typed(self, field: str) -> str:
        """The text that a field was given as; empty if it was given as a number, or not at all."""
        value = self._typed.get(field)
        words = value if isinstance(value, list | tuple) else [value]
        return " ".join(map(str, words)) if all(isinstance(word, str) for word in words) else ""

    def readings(self) -> list[str]:
        """How each loose word was read. A reader says so through its `reading`."""
        readers = self.readers()
        readings = (
            str(reading(value, getattr(self, field)))
            for field, value in self._typed.items()
            if (reading := getattr(readers[field], "reading", None))
        )
        return list(filter(None, readings))

    @classmethod
    def _rerouted(cls, values: dict[str, Any]) -> dict[str, Any]:
        """Moves a value whose unit shows that it is another field's, as `70T` for a length."""
        return values

    @classmethod
    @cache
    def readers(cls) -> dict[str, Reader]:
        return {name: field.metadata[0] for name, field in cls.model_fields.items()}

    @classmethod
    def field_named(cls, name: object) -> str | None:
        wanted = slug(name).replace("center", "centre")
        wanted = OTHER_NAMES.get(wanted, wanted)
        return next((f for f in cls.readers() if wanted in (slug(f), short_name(f))), None)

    @classmethod
    def by_field(cls, values: Mapping[Any, Any]) -> dict[str, Any]:
        """`values` under their fields' own names, less any that are None."""
        named: dict[str, Any] = {}
        for name, value in values.items():
            field = name if name in cls.readers() else cls.field_named(name)
            if field is None:
                raise unknown(
                    re.sub("^(web|own)", "", cls.__name__.lower()),
                    name,
                    map(short_name, cls.readers()),
                )
            if field in named and value is not None:
                raise InputError(short_name(field), _("it is given twice. Keep one."))
            if value is not None:
                named[field] = value
        return named

    @model_validator(mode="before")
    @classmethod
    def _read(cls, values: Any) -> Any:
        if not isinstance(values, Mapping):
            return values
        return cls.each_read(values)

    @classmethod
    def each_read(cls, values: Mapping[str, Any]) -> dict[str, Any]:
        """Each value by itself, with no check that they make a whole."""
        readers = cls.readers()
        fields = cls._rerouted(cls.by_field(values))
        return {field: readers[field](value, short_name(field)) for field, value in fields.items()}


def reroute(values: dict[str, Any], field: str, pattern: str, to: str) -> dict[str, Any]:
    value = values.get(field)
    if not (isinstance(value, str) and re.search(pattern, value, re.IGNORECASE)):
        return values
    if to in values:
        raise InputError(
            short_name(field), _("{option} is given too. Keep one.", option=short_name(to))
        )
    return {to if name == field else name: given for name, given in values.items()}
