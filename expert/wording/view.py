"""An answer as plain blocks, which the terminal and the page each render in their own way."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, TypeAlias

from expert.results import Relaxation
from expert.wording.numbers import Units
from knowledge.messages import Text, sentences


class Style(NamedTuple):
    units: Units
    traced: bool = False
    """Show every inference, rule and figure."""
    saved: bool = False
    """A file has the whole answer, so a long list can be left out."""


Tone: TypeAlias = Literal["pass", "warn", "fail", "quiet"]


class Toned(str):
    """Text that is shown in the colour of a verdict, or quietly."""

    tone: Tone


def toned(text: Text, tone: Tone) -> Toned:
    shown = Toned(text)
    shown.tone = tone
    return shown


def tone_of(text: object) -> Tone | None:
    return text.tone if isinstance(text, Toned) else None


def _shown(text: Text) -> str:
    return text if isinstance(text, str) else str(text)


class Heading(NamedTuple):
    text: str


class Paragraph(NamedTuple):
    text: str
    lead: str = ""
    """What stands before it, such as a number; later lines hang under the end of that."""


class Listing(NamedTuple):
    pairs: Sequence[tuple[str, str]]


class Table:
    """The columns numbered in `figures` align right; the others hold text.

    `subjects` says what each row is about, so that a page can offer to open it. A page links the
    cell in the column `naming`.
    """

    def __init__(
        self,
        headings: Iterable[Text],
        rows: Iterable[Iterable[Text]],
        figures: range = range(0),
        subjects: Sequence[object] = (),
        naming: int = 0,
    ) -> None:
        self.headings = list(map(_shown, headings))
        self.rows = [list(map(_shown, row)) for row in rows]
        self.figures = figures
        self.subjects = subjects
        self.naming = naming


class Fixes(NamedTuple):
    """Changes to the question, each of which can be appended to the command, or clicked."""

    relaxations: Sequence[Relaxation]


class Gap(NamedTuple):
    pass


Block: TypeAlias = Heading | Paragraph | Listing | Table | Fixes | Gap


class View(list[Block]):
    """It takes messages, and holds their text."""

    def heading(self, text: Text) -> None:
        self.append(Heading(_shown(text)))

    def say(self, text: Text, lead: Text = "") -> None:
        self.append(Paragraph(_shown(text), _shown(lead)))

    def listing(self, pairs: Iterable[tuple[Text, Text]]) -> None:
        self.append(Listing([(_shown(label), _shown(text)) for label, text in pairs]))

    def table(self, table: Table) -> None:
        self.append(table)

    def fixes(self, relaxations: Sequence[Relaxation]) -> None:
        self.append(Fixes(relaxations))

    def gap(self) -> None:
        self.append(Gap())

    def notes(self, notes: Sequence[Text], *, quiet: bool = False) -> None:
        if text := str(sentences(*notes)):
            self.gap()
            self.say(toned(text, "quiet") if quiet else text)
