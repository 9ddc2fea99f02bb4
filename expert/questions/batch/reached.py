"""Which of a list's columns, and of the options given with it, its rows rest on."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from expert.advising.plants import Solved
from expert.consultation import Setup
from expert.inputs.duty import Duty, at_power
from expert.inputs.options import Options
from expert.inputs.plant_row import PlantRow
from expert.unused import by_a_search, by_its_families, unused_fields
from expert.wording.context import stages_of
from knowledge import registry
from knowledge.books.book import SETTINGS
from optimizer.problem import Problem


class Reached(NamedTuple):
    names: set[str]
    """Of the options, with each default of the duty as `defaults.FIELD`."""
    idle_columns: list[str]
    """The headings of those that were read, and that no row rests on."""


def reached_by(
    setup: Setup, rows: Sequence[PlantRow], outcomes: Sequence[Solved], defaults: Collection[str]
) -> Reached:
    """Rows that fill in the same fields, for the same kinds of drive, are looked at once."""
    names: set[str] = set()
    used_columns: dict[str, bool] = {}
    seen: dict[object, tuple[set[str], set[str]]] = {}
    for row, solved in zip(rows, outcomes, strict=True):
        if row.duty is None or solved.error:
            continue
        stages = stages_of([solved.design] if solved.design else [])
        families = tuple(stage.type for stage in stages if stage.type in registry.NAMES)
        kind = row.is_installed, row.types, families, _filled_in(row.duty)
        if kind not in seen:
            read = _read_for(setup, row, families)
            seen[kind] = read, set(unused_fields(row.duty, read))
        read, idle = seen[kind]
        idle = idle | row.idle
        own = row.record.values.keys() & Duty.model_fields.keys()
        for field in own:
            header = row.record.headers.get(field, field)
            used_columns[header] = used_columns.get(header, False) or field not in idle
        taken = row.stated.intersection(defaults) - own - idle
        names |= read & {*Options.model_fields, *SETTINGS} | {f"defaults.{f}" for f in taken}
    return Reached(names, [header for header, is_used in used_columns.items() if not is_used])


def _filled_in(duty: Duty) -> frozenset[tuple[str, object]]:
    """With the words and the flags, on which it may turn whether a rule applies."""
    values = (
        (field, getattr(duty, field)) for field in duty.model_fields_set - {"name", "machine"}
    )
    return frozenset((f, value if isinstance(value, str | bool) else None) for f, value in values)


def _read_for(setup: Setup, row: PlantRow, families: Sequence[str]) -> set[str]:
    assert row.duty is not None
    if row.is_installed:
        duty = row.duty
        if duty.has_output_load:  # only the power that it gives is posed
            return _read_for(setup, row._replace(duty=at_power(duty, 1)), families) | {"output_nm"}
        rated = tuple(map(registry.family, families))
        return by_its_families(Problem(setup.given(duty), rated, prices=setup.prices))
    own = setup.changed(types=row.types) if row.types else setup
    problem = own.problem(own.with_speed_of(row.duty, row.drive), row.drive)
    return by_a_search(problem) - ({"types"} if row.types else set())
