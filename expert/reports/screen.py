"""Plain blocks of terminal output, 80 columns wide unless the terminal is wider."""

import re
import shlex
import shutil
import textwrap
from collections.abc import Iterable, Sequence

import click

from expert.inputs.quantities import printable
from expert.results import Relaxation
from expert.wording.view import Fixes, Gap, Heading, Listing, Paragraph, Table, View
from knowledge.messages import _

_FIGURE_AND_UNIT = re.compile(r"(\d) (?=(?:mm|in|N|kN|lbf|kW|hp|rpm|h|%|°[CF]|m/s|Hz|kg)(?!\w))")
_COLOURS = {"pass": "green", "warn": "yellow", "fail": "red", "Warning": "yellow", "Fails": "red"}
_NARROWEST = 8


class Screen:
    def __init__(self, view: View | None = None) -> None:
        self.width = min(max(shutil.get_terminal_size().columns, 80), 110)
        self.lines: list[str] = []
        for block in view or ():
            match block:
                case Heading(text):
                    self.heading(text)
                case Paragraph(text, lead):
                    self.say(text, lead)
                case Listing(pairs):
                    self.listing(pairs)
                case Table():
                    self.table(block)
                case Fixes(relaxations):
                    self.fixes(relaxations)
                case Gap():
                    self.gap()

    def _wrapped(self, text: str, width: int) -> list[str]:
        glued = _FIGURE_AND_UNIT.sub("\\1\xa0", printable(text))
        lines = textwrap.wrap(glued, width, break_on_hyphens=False) or [""]
        return [line.replace("\xa0", " ") for line in lines]

    def gap(self) -> None:
        if self.lines and self.lines[-1]:
            self.lines.append("")

    def heading(self, text: str) -> None:
        self.gap()
        self.lines += [click.style(line, bold=True) for line in self._wrapped(text, self.width)]

    def say(self, text: str, lead: str = "") -> None:
        """A paragraph, whose later lines hang under the end of `lead`."""
        first, *rest = self._wrapped(text, self.width - len(lead))
        colour = _COLOURS.get(lead.strip())
        self.lines.append((click.style(lead, fg=colour) if colour else lead) + first)
        self.lines += [" " * len(lead) + line for line in rest]

    def fixes(self, relaxations: Sequence[Relaxation]) -> None:
        for number, relaxation in enumerate(relaxations, 1):
            lead = f"  {number}. " if len(relaxations) > 1 else "  "
            self.say(relaxation.message, lead)
            self.say(shlex.join(relaxation.args), f"{' ' * len(lead)}{_('Append:')} ")

    def listing(self, pairs: Iterable[tuple[str, str]]) -> None:
        labelled = [(printable(label)[:30], text) for label, text in pairs]
        width = max((len(label) for label, _text in labelled), default=0)
        for label, text in labelled:
            self.say(text, f"  {label:{width}}  ")

    def table(self, table: Table) -> None:
        """Where it is too wide, the gaps narrow and then the widest column of words wraps."""
        headings = [heading.split("\n") for heading in table.headings]
        widths = [
            max(map(len, [*lines, *(row[column] for row in table.rows)]))
            for column, lines in enumerate(headings)
        ]
        between = 2 if sum(widths) + 2 * (len(widths) - 1) <= self.width else 1
        words = [column for column in range(len(widths)) if column not in table.figures]
        for _excess in range(sum(widths) + between * (len(widths) - 1) - self.width):
            widest = max(words, key=widths.__getitem__)
            if widths[widest] > _NARROWEST:
                widths[widest] -= 1

        def lines(cells: Sequence[list[str]]) -> Iterable[str]:
            for depth in range(max(map(len, cells))):
                padded = []
                for column, (cell, width) in enumerate(zip(cells, widths, strict=True)):
                    text = cell[depth] if depth < len(cell) else ""
                    shown = text.rjust(width) if column in table.figures else text.ljust(width)
                    padded.append(
                        click.style(shown, fg=_COLOURS[text]) if text in _COLOURS else shown
                    )
                yield (" " * between).join(padded).rstrip()

        self.lines += [click.style(line, dim=True) for line in lines(headings) if line]
        for row in table.rows:
            cells = zip(row, widths, strict=True)
            self.lines += lines(
                [[printable(c)] if len(c) <= w else self._wrapped(c, w) for c, w in cells]
            )

    def __str__(self) -> str:
        return "\n".join(self.lines)
