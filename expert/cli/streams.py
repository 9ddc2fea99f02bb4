"""The standard streams, which may be closed, full, or no longer read."""

import io
import os
import sys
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
