"""`batch`: a drive for every row of a plant's list, each on its own or with shared parts."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import Field

from expert.advising.audit import load_pct
from expert.advising.plants import Solved, solve_rows, standardised
from expert.advising.savings import saving_of, total_of
from expert.advising.sharing import Standardise, goal_of
from expert.consultation import Setup
from expert.inputs.base import Inputs, short_name
from expert.inputs.duty import Duty
from expert.inputs.options import Options, assignments, file_name
from expert.inputs.plant import read_plant
from expert.inputs.plant_row import PlantRow, row_fault
from expert.inputs.quantities import flag
from expert.questions.batch.headline import fixes_for, headline_of
from expert.questions.batch.reached import reached_by
from expert.questions.batch.result import Basis, Batch, BatchRow
from expert.questions.batch.view import view_of
from expert.questions.question import Question, Takes, all_options
from expert.results import Design
from expert.wording.context import AMERICAN_FIRST, notes, stages_of
from expert.wording.designs import merged_parts
from knowledge import registry
from knowledge.errors import InputError
from knowledge.messages import Text, _, joined, sentences
from optimizer.objectives import OBJECTIVES
from optimizer.problem import Problem

if TYPE_CHECKING:
    from pandas import DataFrame


class PlantList(Inputs):
    file: Annotated[str, file_name] = Field(
        description="The list of drives: CSV, TSV, XLSX, XLS or ODS."
    )
    standardise: Annotated[bool, flag] = Field(False, description="Share parts between the drives.")
    column: Annotated[dict[str, str], assignments] = Field(
        {},
        description='What a column of yours holds, as "Rating=power" or "Area=ignore"; repeatable.',
    )


def batch(
    source: "str | Path | DataFrame",
    options: Options | None = None,
    *,
    defaults: Mapping[str, Any] | None = None,
    standardise: Standardise | None = None,
    jobs: int = 1,
    progress: Callable[[int, int], None] | None = None,
    column: Mapping[str, str] | None = None,
) -> Batch:
    """Designs each row of a file or a DataFrame, or audits the drive that it names.

    A bad row stops no other. `column` maps headers of yours to options.
    `defaults` are fields of a duty, for rows that leave them empty. More than one of `jobs` starts
    further processes. `progress` is called with the duties done and their number.
    """
    setup = QUESTION.setup(options)._replace(jobs=jobs, progress=progress)
    return QUESTION.ask(
        setup, file=source, defaults=defaults or {}, store=standardise, column=column or {}
    )


def _answer(
    setup: Setup,
    file: "str | Path | DataFrame",
    defaults: Mapping[str, Any],
    store: Standardise | None,
    column: Mapping[str, str],
    standardise: bool = False,
) -> Batch:
    rows, file_notes, unused = read_plant(
        file, defaults, column, setup.given(Duty()), setup.options.units
    )
    if setup.most_rows and len(rows) > setup.most_rows:
        refusal = _(
            "it has {rows:,} rows; the most here is {most:,}. Split it, or use the command line.",
            rows=len(rows),
            most=setup.most_rows,
        )
        raise InputError("file", refusal)
    goal = goal_of(store or Standardise(), setup, len(rows)) if store or standardise else None
    outcomes, summary = solve_rows(setup, rows, goal), None
    if goal and any(outcome.candidates for outcome in outcomes):
        outcomes, summary = standardised(setup, rows, outcomes, goal)
    designs = [outcome.design for outcome in outcomes if outcome.design]
    parts = merged_parts([part for design in designs for part in design.parts])
    answered = sorted(map(_row, rows, outcomes), key=_most_overloaded_first)
    headline, fixes = headline_of(rows, outcomes), fixes_for(rows, outcomes)
    idle = _idle_options(store, is_asked=standardise) if goal and summary is None else []
    reached = reached_by(setup, rows, outcomes, Duty.by_field(defaults))
    return Batch(
        rows=answered,
        total_saving=total_of([row.saving for row in answered if row.saving]),
        parts=sorted(parts, key=lambda part: part.name),
        standardisation=summary,
        notes=[*_nothing_to_share(idle), *_notes(setup, rows, designs)],
        unused=[*unused, *reached.idle_columns, *idle],
        reached={*reached.names, *Standardise.model_fields},
        headline=headline,
        fixes=fixes,
        shown_apart=[*headline, *fixes],
    ).with_file_notes(*headline, *fixes, *file_notes, *_on_idle_columns(reached.idle_columns))


def _idle_options(store: Standardise | None, *, is_asked: bool) -> list[str]:
    given = store.model_fields_set if store else ()
    names = [short_name(field) for field in Standardise.model_fields if field in given]
    return ["standardise", *names] if is_asked or not names else names


def _on_idle_columns(headers: Sequence[str]) -> list[Text]:
    note = _("Read, but no row depends on them: {headers}.", headers=joined(headers))
    return [note] if headers else []


def _nothing_to_share(idle: Sequence[str]) -> list[Text]:
    note = _(
        "Not used: {options}. Only drives that are designed, and have a cost, can share parts, "
        "and this list has none.",
        options=joined(f"--{name}" for name in idle),
    )
    return [note] if idle else []


def _notes(setup: Setup, rows: Sequence[PlantRow], designs: Sequence[Design]) -> list[Text]:
    inputs = (given for row in rows for given in (row.duty, row.drive) if given)
    readings = dict.fromkeys(str(reading) for given in inputs for reading in given.readings())
    families = map(
        registry.family, dict.fromkeys(s.type for s in stages_of(designs) if s.rating_kind)
    )
    is_ranked = any(row.duty and not row.is_installed for row in rows)
    rank = (setup.options if is_ranked else Options()).rank
    problem = Problem({}, tuple(families), rank, prices=setup.prices)
    if setup.options.puts_ansi_first:
        readings[str(AMERICAN_FIRST)] = None
    on_budget = _budget(setup, rows) if any(design.life_h for design in designs) else []
    return [*readings, *_running_time(rows), *on_budget, *notes(designs, problem)]


def _budget(setup: Setup, rows: Sequence[PlantRow]) -> list[Text]:
    budget = setup.options.budget if OBJECTIVES[setup.options.rank].has_budget else None
    if not budget or all(row.stages or (row.drive and row.drive.has_both_wheels) for row in rows):
        return []
    note = _(
        "Each drive that is chosen has the longest life within a budget of {budget:g} times the "
        "cost of the cheapest; --budget changes that.",
        budget=budget,
    )
    return [note]


def _running_time(rows: Sequence[PlantRow]) -> list[Text]:
    """Losses rest on it, and it is seldom in a list."""
    audited = (row.duty for row in rows if row.duty and row.is_installed)
    if all({"hours", "days"} <= duty.model_fields_set for duty in audited):
        return []
    usual = Duty()
    note = _(
        "Where they are not given, a drive runs {hours:g} h a day and {days:g} days a year.",
        hours=usual.hours,
        days=usual.days,
    )
    return [note]


def _row(row: PlantRow, solved: Solved) -> BatchRow:
    refusal = row_fault(row.record, solved.error) if solved.error else row.fault
    findings = solved.design.findings if solved.design else ()
    warnings = ". ".join(finding.message for finding in findings if finding.status == "warn")
    basis: Basis | None = "audited" if solved.verdict else "designed" if solved.design else None
    remarks = [*(doubt.message for doubt in solved.doubts), *row.cautions]
    if basis == "designed" and row.drive and row.drive.has_both_wheels:
        remarks.insert(0, _("The chain or belt is our choice, and not one that is installed."))
    return BatchRow(
        name=row.name,
        line=row.record.line,
        status=solved.status,
        audited=basis == "audited",
        basis=basis,
        load_pct=load_pct(solved.design) if solved.design else None,
        message=refusal or sentences(*remarks, *row.readings, solved.message or warnings),
        duty=solved.design.duty_for(row.duty) if solved.design and row.duty else row.duty,
        design=solved.design,
        saving=saving_of(row.name, solved.design) if solved.verdict and solved.design else None,
        extra=row.record.extra,
        loose=row.record.loose_cells,
        is_doubtful=solved.is_doubtful or bool(row.cautions or (solved.verdict and row.readings)),
    )


def _most_overloaded_first(row: BatchRow) -> float:
    return -(row.load_pct or 0) if row.status == "overloaded" else 0


def _succeeded(result: Batch) -> bool:
    is_met = result.standardisation is None or result.standardisation.met
    return is_met and all(row.status == "ok" for row in result.rows)


QUESTION: Question[Batch] = Question(
    name="batch",
    about="""Design every drive in a list, or audit those installed.

    Columns are the options of a duty, with the unit in the header or in the cell. An option of
    the duty that is given here holds for each row that leaves it empty. A row that names a size
    and both wheels is audited, and the overloaded come first.""",
    examples=("plant.csv -o result.xlsx", "plant.csv --standardise --part-cost 40"),
    takes=(
        Takes("list", PlantList, "spread"),
        Takes("store", Standardise, "optional"),
        Takes("defaults", Duty, "defaults", without={"name"}),
    ),
    options=all_options(but=("top", "all")),
    argument=("file", "FILE"),
    answer=_answer,
    result=Batch,
    view=view_of,
    succeeded=_succeeded,
    saves=("xlsx", "csv", "json"),
)
