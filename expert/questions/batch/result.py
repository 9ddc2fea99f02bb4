"""What `batch` returns."""

from collections import Counter
from typing import Any, Literal, TypeAlias

from pydantic import Field, computed_field

from expert.advising.plants import Status
from expert.advising.savings import losing_in, most_first
from expert.advising.sharing import Standardisation
from expert.inputs.duty import Duty
from expert.results import Answer, Design, Part, Result, Saving, Worded

Basis: TypeAlias = Literal["audited", "designed"]


class BatchRow(Result):
    name: Worded
    line: int
    status: Status
    message: Worded = ""
    duty: Duty | None = None
    design: Design | None = None
    audited: bool = False
    """The design is the drive that is installed, not one that we chose."""
    basis: Basis | None = None
    """Whether its design was `audited` or `designed`, if it has one."""
    load_pct: float | None = None
    """Its design power as a share of its rating."""
    saving: Saving | None = None
    """For a drive that is installed."""
    extra: dict[str, str] = {}
    """The user's own columns."""
    loose: dict[str, str] = {}
    """The columns that were read under a loose header, as they were typed."""
    is_doubtful: bool = Field(False, exclude=True)
    """Its status rests on a reading that its message explains."""


class Count(Result):
    """How many rows have this basis and this status."""

    basis: Basis | None
    status: Status
    rows: int


class Batch(Answer):
    rows: tuple[BatchRow, ...]
    parts: tuple[Part, ...]
    """The bill of materials."""
    standardisation: Standardisation | None = None
    total_saving: Saving | None = None
    """Of all the drives installed."""
    headline: tuple[Worded, ...] = Field((), exclude=True, repr=False)
    """The first of the notes: what was not audited, or is unchecked."""
    fixes: tuple[Worded, ...] = Field((), exclude=True, repr=False)
    """The notes that follow those: what to do about each column that is the cause."""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def counts(self) -> tuple[Count, ...]:
        """The audited first, and then the designed."""
        counts = Counter((row.basis, row.status) for row in self.rows)
        return tuple(
            Count(basis=basis, status=status, rows=rows)
            for wanted in ("audited", "designed", None)
            for (basis, status), rows in counts.items()
            if basis == wanted
        )

    @property
    def by_saving(self) -> list[tuple[Saving, Design]]:
        """The drives installed, with the one that could save most first."""
        audited = [
            (row.saving, losing_in(row.design)) for row in self.rows if row.saving and row.design
        ]
        return sorted(audited, key=lambda drive: most_first(drive[0]))

    def to_rows(self) -> list[dict[str, Any]]:
        blank = dict.fromkeys(next((r.design.to_row() for r in self.rows if r.design), ()))
        rows, is_audit = [], any(row.audited for row in self.rows)
        for row in self.rows:
            ours: dict[str, Any] = {"name": row.name, "line": row.line, "status": row.status}
            ours["basis"] = row.basis
            ours |= {
                f: getattr(row.duty, f, None) for f in ("power_kw", "speed_rpm", "output_speed_rpm")
            }
            if is_audit:
                ours["load_pct"] = row.load_pct
            ours |= row.design.to_row() if row.design else blank
            for belt in ("cogged", "timing") if is_audit else ():
                ours[f"{belt}_saving_kwh_year"] = getattr(row.saving, f"{belt}_kwh_year", None)
            ours["message"] = row.message
            for name, cell in (row.extra | row.loose).items():
                ours[f"{name} (yours)" if name in ours else name] = cell
            rows.append(ours)
        return rows
