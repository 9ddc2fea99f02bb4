"""Which known column a header's cell names, and in what unit."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from expert.inputs.quantities import slug, tidy, unit_named
from expert.inputs.tables.grid import MOST_COLUMNS, Line
from knowledge.errors import InputError
from knowledge.messages import _

BLANKS = ("", "-", "–", "—")
_FILLERS = {"of", "the", "per", "de", "do", "da", "dos", "das", "por"}
_SHORT_FOR = {
    "driver": "drv drvr dr drive driving",
    "driven": "dvn drvn dn",
    "motor": "mtr",
    "centre": "center centers centres ctr ctrs cntr",
    "distance": "dist",
    "temperature": "temp",
    "ambient": "amb",
    "environment": "env",
    "hours": "hrs hr hour",
    "qty": "quantity qtd qtde quantidade",
    "no": "number nr num n°",
    "diameter": "dia diam diametro ø",
    "pulley": "sheave shv",
    "sprocket": "spkt sprkt",
    "lubrication": "lube",
    "equipment": "equip",
}
_IN_FULL = {short: word for word, shorts in _SHORT_FOR.items() for short in shorts.split()}
_IDLE_QUALIFIERS = re.compile(
    r"[-–]?|[xn]?:1|i|z|n[12]|k[sf]?|y/n|yes/no|s/n|class|type|no|qty|optional|required"
)
"""In brackets after a name, these do not make it another column."""


class Column(NamedTuple):
    names: Collection[str]
    """What it may be headed, as slugs; its key serves too."""
    units: Collection[str] = ()
    loosely: Collection[str] = ()
    """Other people's names for it, whose words may be shortened or in another order. They give
    way to a column that has one of ours."""
    before_unit: Collection[str] = ()
    """Loose names that need one of its units after them: `motor`, for `Motor kW`."""
    fits: Callable[[Sequence[str]], bool] | None = None
    """Whether a column with a loose name and these cells is this one, and not the user's own."""
    safest: Callable[[Sequence[str]], str] | None = None
    """Which of a row's cells to take, where several columns with loose names give it."""
    marks_a_row: bool = False
    """A line with a figure in every such column is no total, unless all its figures are sums."""


class Heading(NamedTuple):
    key: str
    unit: str
    is_loose: bool = False
    is_renamed: bool = False


def _splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to read it as a name and a unit."""
    yield text, ""
    if parts := bracketed(text):
        yield parts
    for gap in re.finditer(r"[\s_,/-]+", text):
        yield text[: gap.start()], text[gap.end() :]
    yield "", text


def bracketed(text: str) -> tuple[str, str] | None:
    match = re.fullmatch(r"(.*?)[(\[](.*)[)\]]", text, re.DOTALL)
    return (match[1], match[2].strip()) if match else None


def _name(words: str) -> str:
    return slug(words).replace("center", "centre").replace(".", "")


def _in_any_order(words: str) -> tuple[str, ...]:
    parts = re.split(r"[-/.]+", slug(words.replace("#", " no ")))
    return tuple(sorted(_IN_FULL.get(word, word) for word in parts if word not in {"", *_FILLERS}))


class Headers:
    """The columns that one kind of table knows."""

    def __init__(
        self,
        columns: Mapping[str, Column],
        renamed: Mapping[str, str] | None = None,
        together: Callable[[Line, dict[int, Heading]], dict[int, Heading]] | None = None,
    ) -> None:
        """`renamed` has the user's own headers, each with one of ours that it stands for.

        `together` reads some of a header's cells anew, in the light of the others.
        """
        self._together = together
        self._renamed = {slug(theirs): ours for theirs, ours in (renamed or {}).items()}
        self.columns = columns
        self._exact = {
            name: key
            for key, column in columns.items()
            for name in {*column.names, slug(key)} - set(column.loosely)
        }
        self._loose = {
            _in_any_order(name): key
            for key, column in columns.items()
            for name in (*column.names, *column.loosely)
        }
        self._before_unit = [
            (_in_any_order(name), key)
            for key, column in columns.items()
            for name in column.before_unit
        ]

    def heading(self, text: str) -> Heading | None:
        """`Power (hp)`, `power_hp`, `Motor HP` and `Potência [cv]` all head the power."""
        if slug(text) in self._renamed:
            return self._as_renamed(text)
        return self._known(text)

    def _as_renamed(self, text: str) -> Heading | None:
        """Its unit is the one that the user gave with our name, or else any in their own."""
        heading = self._known(self._renamed[slug(text)])
        if heading is None:
            return None
        units = self.columns[heading.key].units
        own = (unit for _words, unit in _splits(tidy(text)) if unit and unit_named(unit, units))
        return Heading(heading.key, heading.unit or next(own, ""), is_renamed=True)

    def _known(self, text: str) -> Heading | None:
        text = tidy(text).strip("\"' :*")[:100]
        for words, unit in _splits(text):
            for heading in self._candidates(words, unit):
                if not unit or unit_named(unit, self.columns[heading.key].units):
                    return heading
        return self._qualified(*parts) if (parts := bracketed(text)) else None

    def _candidates(self, words: str, unit: str) -> Iterator[Heading]:
        if key := self._exact.get(_name(words)):
            yield Heading(key, unit)
        loose = _in_any_order(words)
        if key := self._loose.get(loose):
            yield Heading(key, unit, is_loose=True)
        for name, key in self._before_unit if unit else ():
            if name == loose:
                yield Heading(key, unit, is_loose=True)

    def _qualified(self, words: str, qualifier: str) -> Heading | None:
        """A qualifier that is no unit makes it another column: `Ratio (gearbox)` is not the ratio.

        It may name one of ours, as `RPM (driven)` does, or say nothing, as `Ratio (:1)`.
        """
        if bracketed(words) or bracketed(qualifier):
            return None
        plain, other = self._known(words), self._known(qualifier)
        if _IDLE_QUALIFIERS.fullmatch(qualifier.lower()) or (
            plain and other and plain.key == other.key
        ):
            return plain
        joined = self._known(f"{qualifier} {words}")
        return joined._replace(is_loose=True) if joined else None

    def score(self, cells: Sequence[str]) -> int:
        """How many known columns a row names."""
        words = (cell for cell in cells[:MOST_COLUMNS] if cell and not cell[0].isdigit())
        return len({heading.key for word in words if (heading := self.heading(word))})

    def named_in(self, header: Line) -> dict[int, Heading]:
        headings = enumerate(map(self.heading, header.cells[:MOST_COLUMNS]))
        return {place: heading for place, heading in headings if heading}

    def of(self, header: Line, field: str) -> dict[int, Heading]:
        """The known columns of a header, by their place in it. Loose ones may be several a key."""
        if any(header.cells[MOST_COLUMNS:]):
            raise InputError(
                field, _("the table has over {most} columns. Remove some.", most=MOST_COLUMNS)
            )
        named = self.named_in(header)
        if self._together:
            named = self._together(header, named)
        renamed = {heading.key for heading in named.values() if heading.is_renamed}
        return {
            place: heading
            for place, heading in named.items()
            if heading.is_renamed or heading.key not in renamed
        }

    def units_in(
        self, line: Line, header: Line, known: Mapping[int, Heading]
    ) -> dict[int, Heading]:
        """The headings that change, if this is a line of units; a header may be merged over it.

        A word that is no unit is passed on as one, so that the cells under it are refused.
        """
        cells = {place: cell for place, cell in enumerate(line.cells) if place in known}
        if any(cell[:1].isdigit() and cell != "1/min" for cell in cells.values()):
            return {}
        changed = {
            place: known[place]._replace(unit=cell.strip("()[]"))
            for place, cell in cells.items()
            if self.columns[known[place].key].units and cell not in (*BLANKS, header.cells[place])
        }
        is_unit = (unit_named(h.unit, self.columns[h.key].units) for h in changed.values())
        return changed if any(is_unit) else {}
