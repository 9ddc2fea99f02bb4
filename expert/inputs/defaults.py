"""`drivewright.toml`: the user's defaults for the command line and the page."""

from collections.abc import Collection
from pathlib import Path
from typing import Any, NamedTuple

import click

from expert.inputs.files import read_toml
from expert.inputs.options import Options
from knowledge.books.book import BOOKS, OTHER_NAMES
from knowledge.errors import InputError, unknown, unknown_format

NAME = "drivewright.toml"
FIELDS = ("book", "units", "series", "prices", "catalogue")


class Defaults(NamedTuple):
    values: dict[str, Any]
    notes: tuple[str, ...]
    """What the answer says of them."""


def _path() -> Path | None:
    folder = Path(click.get_app_dir("drivewright"))
    places = (Path(NAME), folder / NAME, folder.parent / NAME)
    return next((path for path in places if path.is_file()), None)


def defaults_for(wanted: Collection[str]) -> Defaults:
    """Those of the `wanted` options that the file sets. Its paths start from its own folder."""
    path = _path()
    if path is None or not set(wanted) & set(FIELDS):
        return Defaults({}, ())
    stated = read_toml(path, NAME) if path.stat().st_size else {}
    if (version := stated.pop("format", 1)) != 1:
        raise unknown_format(NAME, version, 1)
    try:
        for name in stated.keys() - set(FIELDS):
            raise unknown("setting", name, FIELDS)
        values = {
            name: value for name, value in Options.each_read(stated).items() if name in wanted
        }
    except InputError as error:
        raise InputError(str(path), str(error)) from None
    shown = [f"{name} {stated[name]}" for name in values]
    if "catalogue" in values:
        values["catalogue"] = tuple(str(path.parent / each) for each in values["catalogue"])
    for name in values.keys() & {"prices", "book"}:
        if values[name].lower() not in (*BOOKS, *OTHER_NAMES):
            values[name] = str(path.parent / values[name])
    return Defaults(values, (f"Defaults from {path}: {', '.join(shown)}.",) if shown else ())
