"""Writes output files whole or not at all, and never over an input."""

import os
import shlex
import stat
import sys
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from expert.questions.question import SOLIDS
from knowledge.errors import InputError, quoted
from knowledge.messages import _, joined

CAD = "build123d>=0.13"
"""All that the extra `cad` holds."""


class Target(NamedTuple):
    path: Path
    kind: str


class File(NamedTuple):
    content: bytes
    notes: tuple[str, ...] = ()
    """What in it is second-hand, or is left out."""


def checked_target(output: str, kinds: Collection[str], inputs: Iterable[str | None]) -> Target:
    """Refuses, before any work is done, a file that could not or must not be written."""
    path, name = Path(output), quoted(output)
    if path.suffix.lower()[1:] not in kinds:
        endings = joined(f".{kind}" for kind in kinds)
        message = _("{file} is of no known kind. End it in {endings}.", file=name, endings=endings)
        raise InputError("output", message)
    if path.suffix.lower()[1:] in SOLIDS and not find_spec("build123d"):
        message = _(
            "solids need the extra cad, of about 800 MB. A .dxf file does not. "
            "To install it, run: {command}",
            command=_installing(CAD),
        )
        raise InputError("output", message)
    real = _followed(path)
    try:
        if not real.parent.is_dir() or (os.path.lexists(real) and not real.is_file()):
            raise InputError(
                "output", _("{file} is not a file in a folder that exists. Check it.", file=name)
            )
        if real.exists() and any(Path(x).exists() and real.samefile(x) for x in inputs if x):
            raise InputError("output", _("{file} is an input. Choose another name.", file=name))
        if real.exists():
            real.open("r+b").close()
        with _draft(real) as draft:
            draft.write_bytes(b" ")
    except OSError as error:
        raise _unwritable(path, error) from None
    return Target(path, path.suffix.lower()[1:])


def _installing(requirement: str) -> str:
    """With this Python's own pip. We are not on PyPI, so the extra cannot be asked for there."""
    python = shlex.quote(sys.executable)
    if sys.platform == "win32":
        python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    return f'{python} -m pip install "{requirement}"'


def _followed(path: Path) -> Path:
    """Where any symbolic links lead. Unlike `resolve`, it does not raise if they go round."""
    return Path(os.path.realpath(path))


@contextmanager
def _draft(path: Path) -> Iterator[Path]:
    draft = path.with_name(f".{os.getpid()}.drivewright")
    try:
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


def save(target: Target, content: bytes) -> None:
    real = _followed(target.path)
    try:
        with _draft(real) as draft:
            old = real.stat() if real.exists() else None
            draft.touch(0o600 if old else 0o666)  # a private file is never open to others
            draft.write_bytes(content)
            if old:
                _keep_access(draft, old)
            draft.replace(real)
    except OSError as error:
        raise _unwritable(target.path, error) from None


def _keep_access(draft: Path, old: os.stat_result) -> None:
    """The group, owner and mode, each as far as the user and the file system allow."""
    for owner, group in ((-1, old.st_gid), (old.st_uid, -1)) if hasattr(os, "chown") else ():
        with suppress(OSError):
            os.chown(draft, owner, group)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(old.st_mode))


def _unwritable(path: Path, error: OSError) -> InputError:
    message = _(
        "{file} cannot be written: {reason}. "
        "Close it if it is open, free some space, or choose another place.",
        file=quoted(path),
        reason=error.strerror,
    )
    return InputError("output", message)
