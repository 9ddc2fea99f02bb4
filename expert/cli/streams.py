"""The standard streams, which may be closed, full, or no longer read."""

import codecs
import io
import os
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any


class _Forgiving(io.FileIO):
    """Drops what cannot be written: there is nowhere left to say so."""

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError:
            return len(data)


def _discard(descriptor: int) -> None:
    nowhere = os.open(os.devnull, os.O_WRONLY)
    if nowhere != descriptor:
        os.dup2(nowhere, descriptor)
        os.close(nowhere)
    os.set_inheritable(descriptor, True)


def steady_streams() -> None:
    """Neither a closed stream, nor trouble with standard error, may change the exit status."""
    for descriptor, name in ((1, "stdout"), (2, "stderr")):
        if getattr(sys, name) is None:
            _discard(descriptor)  # or the next file that is opened would take its place
            raw = io.FileIO(descriptor, "w", closefd=False)
            setattr(sys, name, io.TextIOWrapper(raw, encoding="utf-8"))
    if not sys.stderr.isatty():
        raw = _Forgiving(2, "w", closefd=False)
        sys.stderr = io.TextIOWrapper(
            raw, sys.stderr.encoding, "backslashreplace", write_through=True
        )


def _unaccented(error: UnicodeError) -> tuple[str, int]:
    """A letter that the code page lacks loses its accent. Any other sign is shown by its code."""
    assert isinstance(error, UnicodeEncodeError)
    sign = error.object[error.start]
    letter = unicodedata.normalize("NFD", sign)[0]
    shown = letter if letter.isascii() and letter.isalpha() else sign
    return shown.encode("ascii", "backslashreplace").decode(), error.start + 1


def allow_for_old_code_pages() -> None:
    codecs.register_error("unaccented", _unaccented)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="unaccented")


def drop_output() -> None:
    """What is still waiting to be written would fail again as Python ends."""
    with suppress(OSError, ValueError):
        _discard(sys.stdout.fileno())


@contextmanager
def while_it_is_read() -> Iterator[None]:
    """A reader that has had enough, as `head` has, is no failure."""
    try:
        yield
    except BrokenPipeError:
        drop_output()
