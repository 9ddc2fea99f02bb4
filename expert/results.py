"""What a consultation returns. Figures are metric; None stands for what is not known."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self, TypeAlias

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PrivateAttr

from expert.inputs.duty import Duty
from knowledge.common.basis import RatingKind
from knowledge.common.outcome import Outcome
from knowledge.declare import Kind
from knowledge.messages import Message, Text
from optimizer.objectives import COST, OBJECTIVES

if TYPE_CHECKING:
    from pandas import DataFrame

BELTING_OPTIONS = frozenset({"belts", "ribs", "width"})


def _as_text(value: object) -> object:
    return str(value) if isinstance(value, Message) else value


Worded: TypeAlias = Annotated[str, BeforeValidator(_as_text)]
"""A field that is given a message, and holds its text."""


class Result(BaseModel):
    model_config = ConfigDict(
        frozen=True, defer_build=True, validate_by_name=True, serialize_by_alias=True
    )


class Answer(Result):
    """The whole answer of one command."""

    schema_version: int = Field(default=1, alias="schema")
    notes: tuple[Worded, ...] = ()
    """What a reader must know before trusting it, the `file_notes` first."""
    file_notes: tuple[Worded, ...] = ()
    """What of the user's files was not used, or was read in a way that should be checked."""
    unused: tuple[str, ...] = ()
    """The options, columns and lines of a file that were given and did not reach the answer."""
    unused_note: str = Field("", exclude=True, repr=False)
    """Internal: that of the notes which names the unused options. Every view ends with it."""
    reached: frozenset[str] = Field(frozenset(), exclude=True, repr=False)
    """Internal: the names of all that it rests on, from which `unused` follows."""
    shown_apart: tuple[Worded, ...] = Field((), exclude=True, repr=False)
    """Those of the notes that a view has a place for, or no use for."""

    @property
    def closing_notes(self) -> list[str]:
        return [note for note in self.notes if note not in self.shown_apart]

    def with_notes(self, *notes: Text) -> Self:
        return self.model_copy(update={"notes": (*map(str, notes), *self.notes)}) if notes else self

    def without_note(self, note: str) -> Self:
        return self.model_copy(update={"notes": tuple(each for each in self.notes if each != note)})

    def having_read(self, names: Iterable[str]) -> Self:
        return self.model_copy(update={"reached": self.reached.union(names)})

    def with_file_notes(self, *file_notes: Text) -> Self:
        if not file_notes:
            return self
        return self.model_copy(
            update={
                name: (*map(str, file_notes), *getattr(self, name))
                for name in ("file_notes", "notes")
            }
        )

    def to_rows(self) -> list[dict[str, Any]]:
        """The rows of the CSV output."""
        raise NotImplementedError

    def to_frame(self) -> "DataFrame":
        """The same rows, as a pandas DataFrame."""
        from pandas import DataFrame

        return DataFrame(self.to_rows())


class Finding(Result):
    """One rule's verdict on one design."""

    rule: str
    status: Literal["pass", "warn", "fail"]
    kind: Kind = "practice"
    """`strength`: it breaks, slips or wears out. `unrated`: no rating covers it. `fit`: it cannot
    be built. `practice`: a book's rule of design. `yours`: a limit that you set."""
    actual: float | str | None
    limit: float | str | None
    unit: str
    margin_pct: float | None
    source: Worded
    message: Worded
    brief: Worded = Field("", exclude=True, repr=False)
    """Of a failure: the message without its detail."""


class Step(Result):
    """A fact that was inferred, with the facts that it came from."""

    name: str
    value: float | str | None
    unit: str
    premises: dict[str, float | str | None]
    source: Worded
    message: Worded


class Part(Result):
    """A line of the parts list; `name` is also its name in a price list."""

    name: str
    quantity: float
    unit: str
    unit_price: float | None


class Countershaft(Result):
    """A shaft between two stages, with the torque that is left after the losses before it."""

    speed_rpm: float
    torque_nm: float


class Design(Result):
    """One stage, or a train, whose `stages` each have their own findings and trace.

    A drive that was checked with little given has None for all that does not follow from it.
    """

    type: str
    designation: str
    summary: Worded
    feasible: bool
    outcome: Outcome = "passes"
    centre_mm: float | None = None
    output_rpm: float | None = None
    width_mm: float | None = None
    size_mm: float | None = None
    mass_kg: float | None = None
    cost: float | None = None
    currency: str | None = None
    """None where `cost` is an index."""
    life_h: float | None = None
    life_range_h: tuple[float, float] | None = None
    """The least and the most that the methods give."""
    life_bound: Literal["over", "under"] | None = None
    """Where its model goes no further, the life is only known to be over or under `life_h`."""
    efficiency_pct: float | None = None
    """At full load, as are the losses."""
    loss_kwh_year: float | None = None
    energy_cost_year: float | None = None
    ownership_cost: float | None = None
    """With a price list and an energy price: parts, replacements and losses over the years."""
    driver_power_kw: float | None = None
    """For a load at the driven shaft: that load at this design's own speed, with its losses."""
    service_factor: float | None = None
    design_power_kw: float | None = None
    rated_power_kw: float | None = None
    capacity_kw: float | None = None
    rating_basis: Worded = ""
    rating_kind: RatingKind | None = None
    shaft_load_n: float | None = None
    driver_diameter_mm: float | None = None
    driven_diameter_mm: float | None = None
    driver_outside_mm: float | None = None
    """Over its teeth or its rim, as it is drawn."""
    driven_outside_mm: float | None = None
    length_mm: float | None = None
    strands: int | None = None
    driver_teeth: int | None = None
    driven_teeth: int | None = None
    links: int | None = None
    pitch_mm: float | None = None
    lubrication: str | None = None
    oil_sae: int | None = None
    belts: int | None = None
    ribs: int | None = None
    belt_width_mm: float | None = None
    belt_teeth: int | None = None
    surface_speed_m_s: float | None = None
    margin_pct: float | None = None
    """What the rating has to spare."""
    driver_max_bore_mm: float | None = None
    driven_max_bore_mm: float | None = None
    driver_bush: str | None = None
    driven_bush: str | None = None
    travel_m_s: float | None = None
    deflection_mm: float | None = None
    deflection_force_n: float | None = None
    trade_name: str | None = None
    """What a stock belt is sold as, such as `SPZ 1250` or `1680-14M-55`."""
    order: dict[str, Worded] = {}
    """What to order and how to fit it, in words."""
    lines: tuple[tuple[Worded, Worded], ...] = Field((), exclude=True, repr=False)
    """Internal: those of the `order` lines that a reader is shown."""
    chosen: tuple[str, ...] = Field((), exclude=True, repr=False)
    """Internal: of a drive that the user named, the parts that were not given."""
    parts: tuple[Part, ...] = ()
    findings: tuple[Finding, ...] = ()
    trace: tuple[Step, ...] = ()
    figures: dict[str, float | str] = {}
    """Every known figure of the calculation. Its names may change between releases."""
    stages: tuple["Design", ...] = ()
    countershafts: tuple[Countershaft, ...] = ()

    @property
    def sized_stages(self) -> list["Design"]:
        """Itself or its stages, but for gearboxes and wheels of no known size."""
        return [stage for stage in self.stages or [self] if stage.figures]

    @property
    def has_a_load(self) -> bool:
        """Internal: there is a power to hold it to, and a speed at which to rate it."""
        return bool(self.design_power_kw and self.output_rpm)

    @property
    def chosen_belting(self) -> bool:
        """Internal: the user gave no count or width, so what it carries rests on ours."""
        return not BELTING_OPTIONS.isdisjoint(self.chosen)

    @property
    def findings_on_the_whole(self) -> tuple[Finding, ...]:
        """Internal: of a train, those that follow its stages' own."""
        return (
            self.findings[sum(len(stage.findings) for stage in self.stages) :]
            if self.stages
            else ()
        )

    def duty_for(self, duty: Duty) -> Duty:
        """Internal: the duty, with the power that this design needs at its driver."""
        is_its_own = duty.has_output_load and self.driver_power_kw
        return duty.with_losses(self.driver_power_kw or 0) if is_its_own else duty

    def finding(self, rule: str) -> Finding | None:
        """That of the rule with this code, if the rule applies."""
        return next((finding for finding in self.findings if finding.rule == rule), None)

    def to_row(self) -> dict[str, Any]:
        """The plain fields, and the codes of the rules that fail or warn."""
        row = {k: v for k, v in vars(self).items() if not isinstance(v, dict | tuple)}
        row.pop("life_range_h", None)
        row["least_life_h"], row["most_life_h"] = self.life_range_h or (None, None)
        for status, column in (("fail", "failed"), ("warn", "warnings")):
            codes = (each.rule for each in self.findings if each.status == status)
            row[column] = " ".join(dict.fromkeys(codes))
        return row


class Rejection(Result):
    """How many designs have this as the first rule that they fail."""

    rule: str
    count: int


class Loss(Result):
    """Why a size, or a whole family, is not the winner. With no `rule`, it merely ranks lower."""

    type: str
    designation: str | None
    rule: str | None
    message: Worded


class Conflict(Result):
    """Rules that no design of one family meets together, though it could any fewer of them."""

    type: str
    rules: tuple[str, ...]
    limits: tuple[Worded, ...]
    message: Worded


class Relaxation(Result):
    """A change that gives a feasible design when `args` are appended to the same command."""

    message: Worded
    args: tuple[str, ...]


class SecondOpinion(Relaxation):
    """The drive that makers' practice would choose, which wins when `args` are appended."""

    design: Design
    drive: Worded = ""
    """What it is, as `why` is why it is better. The `message` has both, and any of the book's
    limits that it does not meet."""
    why: Worded = ""
    title: Worded = Field("", exclude=True)
    leads: bool = Field(True, exclude=True)
    """It is shown before the book's own answer."""


class LifeStep(Result):
    """The longest-lived design within a `budget`: so many times the cost of the winner by cost."""

    budget: float | None
    design: Design


class Recommendation(Answer):
    duty: Duty
    rank: str
    book: str = "standard"
    assumptions: tuple[Worded, ...]
    searched: int
    feasible: int
    designs: tuple[Design, ...]
    rejections: tuple[Rejection, ...]
    ranking_notes: tuple[Worded, ...] = ()
    """Why a design that looks better than one above it is not. They are among the notes."""
    losses: tuple[Loss, ...] = ()
    conflicts: tuple[Conflict, ...] = ()
    relaxations: tuple[Relaxation, ...] = ()
    optimal: bool = True
    """False only for a train that is not proven to be the best."""
    second_opinion: SecondOpinion | None = None
    by_strands: tuple[Design, ...] = ()
    """Where both sprockets are kept: the chain of least pitch for each number of strands."""
    opening_notes: tuple[Worded, ...] = Field((), exclude=True)
    """Those of the notes that belong before any drive."""
    life_steps: tuple[LifeStep, ...] = ()
    """Ranked by life: what more money buys."""

    _further: Iterable[Sequence[Design]] = PrivateAttr(default=())
    """For the command line: the rest of a ranking that is too long to hold, in lots."""

    @property
    def ranked_by(self) -> str:
        """The `rank`; but cost, if the winner's life or cost of owning is not known."""
        field = OBJECTIVES[self.rank].quantity
        is_unknown = self.designs and getattr(self.designs[0], field, 0) is None
        return COST.name if is_unknown else self.rank

    def to_rows(self) -> list[dict[str, Any]]:
        return [{"rank": place, **each.to_row()} for place, each in enumerate(self.designs, 1)]


class Saving(Result):
    """Of one drive, or of all. Money is None unless every figure in it has an energy price."""

    name: str = ""
    loss_kwh_year: float
    cogged_kwh_year: float | None = None
    """What cogged belts in the same grooves would save."""
    timing_kwh_year: float | None = None
    """What a timing belt on new pulleys would save."""
    energy_cost_year: float | None = None
    cogged_cost_year: float | None = None
    timing_cost_year: float | None = None


class Reason(Result):
    """A rule that a design fails, followed back to the input."""

    rule: str
    message: Worded
    because: Worded
    why: Worded
    remedy: Worded
