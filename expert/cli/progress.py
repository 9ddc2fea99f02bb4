"""Shows a terminal that work goes on, once it has taken a second."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import copy_context

from knowledge.messages import Text, _

_AFTER_S, _EVERY_S = 0.7, 0.2
"""Start-up takes the rest of the second."""
_WIDTH = 50


def _working(done: int, total: int, seconds: float) -> Text:
    if done < total:
        return _(
            "Working: {done:,} of {total:,}, {seconds:.0f} s. Ctrl-C stops it.",
            done=done,
            total=total,
            seconds=seconds,
        )
    return _("Working: {seconds:.0f} s. Ctrl-C stops it.", seconds=seconds)


@contextmanager
def progress() -> Iterator[Callable[[int, int], None]]:
    """Gives a function to tell how many of a list are done, and their number."""
    stream, finished, begun = sys.stderr, threading.Event(), time.monotonic()
    counted = (0, 0)

    def advance(done: int, total: int) -> None:
        nonlocal counted
        counted = (done, total)

    def write(text: Text) -> None:
        stream.write(f"\r{text:{_WIDTH}}\r")
        stream.flush()

    def show() -> None:
        if finished.wait(_AFTER_S):
            return
        while not finished.is_set():
            write(_working(*counted, time.monotonic() - begun))
            finished.wait(_EVERY_S)
        write("")

    # A new thread would not know the language.
    shower = threading.Thread(target=copy_context().run, args=(show,), daemon=True)
    if stream.isatty():
        shower.start()
    try:
        yield advance
    finally:
        finished.set()
        if shower.is_alive():
            shower.join()
