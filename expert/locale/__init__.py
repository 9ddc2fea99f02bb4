"""The languages that a user can read in. Each has a gettext catalogue here; English needs none."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from functools import cache
from itertools import takewhile
from pathlib import Path

from knowledge.messages import Language, in_language

ENGLISH = "en"
LANGUAGES = {ENGLISH: "English", "pt": "Português", "pt-BR": "Português (Brasil)"}
"""Each by its own name for itself."""
_NAMES = {"english": ENGLISH, "ingles": ENGLISH, "portugues": "pt", "portuguese": "pt"}
_UNTRANSLATED = ("C", "POSIX")
_HOME = Path(__file__).parent


def language_named(tag: str) -> str | None:
    """Of a locale's or a browser's tag, as `pt_BR.UTF-8`; None for a language that we lack."""
    language, *region = re.split(r"[-_.@ ]", tag.strip().lower().replace("ê", "e"))
    language = _NAMES.get(language, language)
    if language == "pt" and region[:1] in (["br"], ["brazil"], ["brasil"]):
        return "pt-BR"
    return language if language in LANGUAGES else None


def of_the_terminal() -> str:
    """As gettext has it: `LANGUAGE` takes the locale's place, unless that is plain C."""
    stated = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    locale = next(filter(None, stated), "")
    if locale in _UNTRANSLATED:
        return ENGLISH
    if not locale and sys.platform == "win32":
        from ctypes import windll
        from locale import windows_locale

        locale = windows_locale.get(windll.kernel32.GetUserDefaultUILanguage(), "")
    tags = (os.environ.get("LANGUAGE") or locale).split(":")
    wanted = takewhile(lambda tag: tag not in _UNTRANSLATED, tags)
    return next(filter(None, map(language_named, wanted)), ENGLISH)


@cache
def catalogue(name: str) -> Language | None:
    """Brazil's holds only the messages that differ, and falls back on Portugal's."""
    if name == ENGLISH:
        return None
    import gettext

    return gettext.translation("drivewright", _HOME, [name.replace("-", "_")])


def speaking(name: str | None) -> AbstractContextManager[None]:
    """Meanwhile messages are shown in this language; with None, in that which is in force."""
    return in_language(catalogue(name)) if name else nullcontext()


def translations(term: str) -> Iterator[str]:
    """Every way in which we print it, so that each can be read back."""
    for language in filter(None, map(catalogue, LANGUAGES)):
        yield language.gettext(term)
