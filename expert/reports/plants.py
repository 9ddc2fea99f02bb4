"""The workbook of a plant's list."""

from typing import Any

from expert.questions.batch.result import Batch
from expert.reports.workbook import Sheets, bill_of_materials, workbook
from expert.wording.numbers import Units
from knowledge.messages import _


def plant_workbook(result: Batch, units: Units) -> bytes:
    sheets: Sheets = {_("Drives"): result.to_rows(), _("Bill of materials"): _bill(result, units)}
    if total := result.total_saving:
        savings = [saving.model_dump() for saving, _design in result.by_saving]
        sheets[_("Savings")] = [*savings, total.model_dump() | {"name": str(_("Total"))}]
    if result.standardisation:
        sheets[_("Standardisation")] = [result.standardisation.model_dump()]
    sheets[_("Notes")] = [{"note": note} for note in result.notes]
    sheets[_("Counts")] = [count.model_dump() for count in result.counts]
    return workbook(sheets, units)


def _bill(result: Batch, units: Units) -> list[dict[str, Any]]:
    """With how much of each part is installed already, and how much is of our choosing."""
    shares = {part.name: {"audited": 0.0, "designed": 0.0} for part in result.parts}
    for row in result.rows:
        if row.design and row.basis:
            for part in row.design.parts:
                shares[part.name][row.basis] += units.convert(part.quantity, part.unit)
    return [
        {**line, **{f"quantity_{basis}": share for basis, share in shares[part.name].items()}}
        for part, line in zip(result.parts, bill_of_materials(result.parts, units), strict=True)
    ]
