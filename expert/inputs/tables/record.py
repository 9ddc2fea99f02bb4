"""One row of a table, by its known columns."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple, TypeVar

from expert.inputs.tables.grid import place_of
from knowledge.errors import InputError, quoted
from knowledge.messages import Text, _

Value = TypeVar("Value")


class Record(NamedTuple):
    sheet: str
    """Empty if the file has only one."""
    line: int
    values: dict[str, str]
    """The known columns that are filled in, each with the header's unit if it has none itself."""
    extra: dict[str, str]
    """The other columns, and the cells in `unused`."""
    headers: Mapping[str, str]
    fault: Text = ""
    as_typed: Mapping[str, str] = {}
    """The known columns as they stand in the file."""
    loose: Collection[str] = ()
    """Those of them that have only a loose name."""
    unused: tuple[str, ...] = ()
    """The headers of the loose cells that were filled in, but had to be carried through."""

    @property
    def where(self) -> str:
        return str(place_of(self.sheet, [self.line]))

    @property
    def loose_cells(self) -> dict[str, str]:
        """The loose columns that are read, by the user's own headers."""
        return {self.headers[key]: self.as_typed[key] for key in self.loose if key in self.headers}

    def at(self, column: str) -> str:
        """Where a cell is, with its column under the user's own header."""
        if not (header := self.headers.get(column, column)):
            return self.where
        return str(_("{place}, column {header}", place=self.where, header=quoted(header)))

    def read(self, column: str, reader: Callable[[Any, str], Value]) -> Value:
        """The cell's value; an error that names the line and column if it is bad or empty."""
        if column not in self.values:
            raise InputError(self.at(column), _("it is empty. Fill it in."))
        return reader(self.values[column], self.at(column))

    def without(self, columns: Collection[str]) -> "Record":
        """With these columns carried through as the user's own."""
        own = [key for key in self.headers if key in columns]
        if not own:
            return self
        return self._replace(
            values={key: cell for key, cell in self.values.items() if key not in own},
            extra=self.extra | {self.headers[key]: self.as_typed.get(key, "") for key in own},
            headers={key: title for key, title in self.headers.items() if key not in own},
            unused=(*self.unused, *(self.headers[key] for key in own if key in self.values)),
        )
