"""`batch`: a drive for every row of a plant's list, each on its own or with shared parts."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, NamedTuple, TypeAlias

from pydantic import Field

from expert import workers
from expert.consultation import Setup
from expert.inputs.base import Inputs
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.options import Options, assignments, file_name
from expert.inputs.plant import PlantRow, read_plant, row_fault
from expert.inputs.quantities import flag
from expert.questions.audit import audit, load_pct
from expert.questions.question import Question, Takes, all_options
from expert.questions.sharing import Standardisation, Standardise, goal_of, verdict_on
from expert.results import Answer, Design, Part, Result
from expert.wording import tables
from expert.wording.context import notes
from expert.wording.designs import merged_parts
from expert.wording.findings import lower, verdict_text
from expert.wording.view import Style, Table, View, toned
from knowledge import registry
from knowledge.errors import InputError
from knowledge.messages import Text
from optimizer.advice import Advice
from optimizer.plant import standardise as plant
from optimizer.problem import Problem
from optimizer.ranking import best_of_each_size
from optimizer.search import search_all
from optimizer.why.misses import closest
from optimizer.winner import winner

if TYPE_CHECKING:
    from pandas import DataFrame

TRACED_ROWS = 500
"""In a longer list, designs keep their warnings but not their trace, to save memory."""
_DUTIES_A_PROCESS = 100  # fewer do not repay its start


Status: TypeAlias = Literal["ok", "infeasible", "invalid", "overloaded", "fails"]


class PlantList(Inputs):
    file: Annotated[str, file_name] = Field(
        description="The list of drives: CSV, TSV, XLSX, XLS or ODS."
    )
    standardise: Annotated[bool, flag] = Field(False, description="Share parts between the drives.")
    column: Annotated[dict[str, str], assignments] = Field(
        {}, description='What a column of yours holds, as "Rating=power"; repeatable.'
    )


class BatchRow(Result):
    name: str
    line: int
    status: Status
    message: str = ""
    duty: Duty | None = None
    design: Design | None = None
    audited: bool = False
    """The design is the drive that is installed, not one that we chose."""
    load_pct: float | None = None
    """Its design power as a share of its rating."""
    extra: dict[str, str] = {}
    """The user's own columns."""
    is_doubtful: bool = Field(False, exclude=True)
    """Its status rests on a reading that its message explains."""


class Batch(Answer):
    rows: tuple[BatchRow, ...]
    parts: tuple[Part, ...]
    """The bill of materials."""
    standardisation: Standardisation | None = None

    def to_rows(self) -> list[dict[str, Any]]:
        blank = dict.fromkeys(next((r.design.to_row() for r in self.rows if r.design), ()))
        rows, is_audit = [], any(row.audited for row in self.rows)
        for row in self.rows:
            ours: dict[str, Any] = {"name": row.name, "line": row.line, "status": row.status}
            ours |= {
                f: getattr(row.duty, f, None) for f in ("power_kw", "speed_rpm", "output_speed_rpm")
            }
            if is_audit:
                ours["load_pct"] = row.load_pct
            ours |= (row.design.to_row() if row.design else blank) | {"message": row.message}
            for name, cell in row.extra.items():
                ours[f"{name} (yours)" if name in ours else name] = cell
            rows.append(ours)
        return rows


_Asked: TypeAlias = tuple[Duty, tuple[str, ...], Drive | None]
"""A duty, with the family and the parts that its row names."""


class _Solved(NamedTuple):
    design: Design | None = None
    message: str = ""
    error: InputError | None = None
    verdict: Status | None = None
    """For a drive that is installed."""
    alone: plant.Candidate | None = None
    """The design's cost and parts, before any are shared."""
    candidates: list[plant.Candidate] = []
    is_doubtful: bool = False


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
    rows, file_notes = read_plant(file, defaults, column, setup.given(Duty()), setup.options.units)
    if setup.most_rows and len(rows) > setup.most_rows:
        problem = f"it has {len(rows):,} rows; the most here is {setup.most_rows:,}."
        raise InputError("file", f"{problem} Split it, or use the command line.")
    goal = goal_of(store or Standardise(), setup, len(rows)) if store or standardise else None
    duties = list(dict.fromkeys((row.duty, row.types, row.drive) for row in rows if row.duty))
    traced = None if len(rows) <= TRACED_ROWS else 0
    solved = {}
    solve = partial(_solve, setup._replace(progress=None), traced, goal)
    jobs = min(setup.jobs, 1 + len(duties) // _DUTIES_A_PROCESS)
    for duty, outcome in workers.each(solve, duties, jobs):
        solved[duty] = outcome
        if setup.progress:
            setup.progress(len(solved), len(duties))
    outcomes = [solved[row.duty, row.types, row.drive] if row.duty else _Solved() for row in rows]
    summary = None
    if goal and any(outcome.candidates for outcome in outcomes):
        outcomes, summary = _standardised(setup, rows, outcomes, goal, traced)
    designs = [outcome.design for outcome in outcomes if outcome.design]
    inputs = (given for row in rows for given in (row.duty, row.drive) if given)
    said: list[Text] = list(
        dict.fromkeys(reading for given in inputs for reading in given.readings())
    )
    if designs:
        names = dict.fromkeys(stage.type for d in designs for stage in d.stages or [d])
        families = tuple(map(registry.family, names))
        said += notes(designs, Problem({}, families, setup.options.rank, prices=setup.prices))
    return Batch(
        rows=tuple(sorted(map(_row, rows, outcomes), key=_most_overloaded_first)),
        parts=tuple(
            sorted(merged_parts([p for d in designs for p in d.parts]), key=lambda p: p.name)
        ),
        standardisation=summary,
        notes=tuple(said),
    ).with_file_notes(*file_notes)


def _solve(setup: Setup, traced: int | None, goal: plant.Goal | None, asked: _Asked) -> _Solved:
    duty, types, drive = asked
    if types:
        setup = setup.changed(types=types)
    try:
        if drive and drive.designation and drive.has_both_wheels:
            audited = audit(setup, drive, duty)
            return _Solved(
                audited.design,
                audited.message,
                verdict=audited.status,
                is_doubtful=audited.is_doubtful,
            )
        duty = setup.with_speed_of(duty, drive)
        problem = replace(setup.problem(duty, drive), best_only=True)
        if goal is None and problem.stages == 1 and (best := winner(problem)):
            return _Solved(setup.drive([best], traced))
        advice = setup.advice(duty, drive, best_only=goal is None)
    except InputError as error:
        return _Solved(error=error)
    if not advice:
        return _Solved(message=_why_none(setup, advice))
    design = setup.winner(advice, traced)
    if goal is None or design.cost is None:
        return _Solved(design)
    stages = advice.train.stages if advice.train else advice.ranking[:1]
    alone = plant.Candidate(design.cost, frozenset(n for s in stages for n in plant.stocked(s)))
    candidates = [alone] if advice.train else plant.candidates(advice.searches, goal)
    return _Solved(design, alone=alone, candidates=candidates)


def _why_none(setup: Setup, advice: Advice) -> str:
    """The nearest miss. Conflicts and relaxations take too long to work out for every row."""
    why = "No stock drive or train fits"
    for loss in (loss for search in advice.searches[:1] for loss in closest(search)):
        assert loss.verdict is not None
        text = verdict_text(setup.units, loss.family.rules, loss.verdict, loss.values)
        why = f"Nothing fits; for {loss.designation or loss.family.name}, {lower(text)}"
    return f"{why}. `recommend` says what to change."


def _row(row: PlantRow, solved: _Solved) -> BatchRow:
    fault = row_fault(row.record, solved.error) if solved.error else row.fault
    warnings = (
        f.message for f in (solved.design.findings if solved.design else ()) if f.status == "warn"
    )
    designed: Status = "ok" if solved.design else "infeasible"
    return BatchRow(
        name=row.name,
        line=row.record.line,
        status="invalid" if fault else solved.verdict or designed,
        audited=solved.verdict is not None,
        load_pct=load_pct(solved.design) if solved.design else None,
        message=fault or " ".join([*row.readings, solved.message or ". ".join(warnings)]).strip(),
        duty=row.duty,
        design=solved.design,
        extra=row.record.extra,
        is_doubtful=solved.is_doubtful or bool(solved.verdict and row.readings),
    )


def _most_overloaded_first(row: BatchRow) -> float:
    return -(row.load_pct or 0) if row.status == "overloaded" else 0


def _standardised(
    setup: Setup,
    rows: list[PlantRow],
    outcomes: list[_Solved],
    goal: plant.Goal,
    traced: int | None,
) -> tuple[list[_Solved], Standardisation]:
    places = [place for place, outcome in enumerate(outcomes) if outcome.candidates]
    before = [outcome.alone for outcome in outcomes if outcome.alone and outcome.candidates]
    plan = plant.standardise([outcomes[place].candidates for place in places], goal)
    after, outcomes = plan.chosen or before, list(outcomes)
    for place, chosen in zip(places, after, strict=True):
        if chosen.choice and (duty := rows[place].duty):
            family = registry.family(chosen.family)
            problem = setup.problem(setup.with_speed_of(duty, rows[place].drive))
            problem = replace(problem, families=(family,), choice=chosen.choice)
            outcomes[place] = _Solved(setup.drive(best_of_each_size(search_all(problem)), traced))
    caveats = {
        "only the likeliest designs were weighed": plan.pruned,
        "trains keep their own best design": any(
            outcome.design.stages for outcome in outcomes if outcome.design
        ),
        "drives that are installed, or have no price, are left out": sum(
            bool(o.design) for o in outcomes
        )
        > len(places),
    }
    return outcomes, Standardisation(
        parts_before=len(plant.parts_in(before)),
        parts_after=len(plant.parts_in(after)),
        cost_before=sum(each.cost for each in before),
        cost_after=sum(each.cost for each in after),
        part_cost=goal.part_cost,
        met=plan.chosen is not None,
        optimal=bool(plan.chosen) and plan.optimal and not any(caveats.values()),
        gap_pct=None if plan.gap is None else 100 * plan.gap,
        message=verdict_on(plan, goal, (text for text, holds in caveats.items() if holds)),
    )


def _succeeded(result: Batch) -> bool:
    is_met = result.standardisation is None or result.standardisation.met
    return is_met and all(row.status == "ok" for row in result.rows)


def _view(result: Batch, style: Style) -> View:
    units, listed = style.units, not style.saved
    view, rows, subjects = View(), [], []
    is_audit = any(row.audited for row in result.rows)
    for row in result.rows if listed else ():
        if row.design is None:
            rows.append([row.name, "", toned(row.status, "fail"), "", ""])
            subjects.append(row)
        for place, stage in enumerate(row.design.stages or [row.design] if row.design else ()):
            figures = units.number(stage.centre_mm, "mm"), str(tables.cost_text(stage))
            if is_audit:
                verdict: str = row.status if row.audited else "designed"
                verdict = verdict if row.status == "ok" else toned(verdict, "fail")
                figures = units.number(load_pct(stage), "%"), verdict
            name = "  then" if place else row.name
            rows.append([name, tables.size_text(stage), stage.summary, *figures])
            subjects += [row]
    if listed:
        last = ["Load\n%", "Verdict"] if is_audit else [f"Centres\n{units.unit('mm')}", "Cost"]
        headings = ["Name", "Size", "Drive", *last]
        view.table(Table(headings, rows, range(3, 5), subjects))
        view.gap()
    for row in result.rows:
        if row.status != "ok" or row.is_doubtful:
            view.say(f"{row.name}: {row.message}", "- ")
    counts = Counter(row.status for row in result.rows)
    counted = ", ".join(f"{count:,} {status}" for status, count in counts.items())
    view.say(f"{len(result.rows):,} {'rows' if result.rows[1:] else 'row'}: {counted}.")
    if plan := result.standardisation:
        view.heading("Standardisation")
        totals = {
            "Distinct parts": (plan.parts_before, plan.parts_after),
            "Cost of the drives": (plan.cost_before, plan.cost_after),
            f"With stock at {plan.part_cost:g} a part": (
                plan.cost_before + plan.part_cost * plan.parts_before,
                plan.cost_after + plan.part_cost * plan.parts_after,
            ),
        }
        lines = [[label, *(f"{n:,.0f}" for n in both)] for label, both in totals.items()]
        view.table(Table(["", "Before", "After"], lines, range(1, 3)))
        view.say(plan.message)
    marked = any("!" in row[1] for row in rows)
    view.notes([*result.notes, "! marks a warning; -o writes it out." if marked else ""])
    return view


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
    view=_view,
    succeeded=_succeeded,
    saves=("xlsx", "csv", "json"),
)
