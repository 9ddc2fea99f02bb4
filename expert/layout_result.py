"""What `layout` returns. Figures are metric; None stands for what is not known."""

from typing import Any, Literal

from pydantic import Field

from expert.inputs.duty import Duty
from expert.results import Answer, Finding, Result, Step, Worded


class Sprocket(Result):
    """A sprocket, a pulley or an idler."""

    name: str
    x_mm: float
    y_mm: float
    moved_mm: float
    """From where the file put it, to suit an even number of links or a stock belt."""
    teeth: int | None
    pitch_diameter_mm: float
    """That of the path round it, which lies outside a smooth idler's face."""
    outside_diameter_mm: float
    clockwise: bool
    speed_rpm: float | None = None
    power_kw: float | None = None
    wrap_deg: float
    teeth_engaged: float | None
    shaft_load_n: float | None = None
    span_mm: float
    """Of the span that leaves it, as is the pull."""
    span_pull_n: float | None = None
    diameter_mm: float
    """As it is ordered: a datum, effective or pitch diameter, or that of a smooth face."""
    side: Literal["inside", "outside"]
    idler: bool
    static_shaft_load_n: float | None = None


_NOT_IN_A_CHAINS_ROWS = {"diameter_mm", "side", "idler", "static_shaft_load_n"}


class Adjustment(Result):
    """Where the wheel that moves must sit, and the straight slide that it needs."""

    wheel: str
    x_mm: float
    y_mm: float
    direction_deg: float
    """In which it tightens, anticlockwise from the x axis."""
    fitting_mm: float | None = None
    """Its travel back from there, to fit the belt."""
    take_up_mm: float | None = None
    """Its travel on from there, as the belt stretches."""


class Layout(Answer):
    duty: Duty
    assumptions: tuple[Worded, ...] = ()
    designation: str | None = None
    size_given: bool = Field(False, exclude=True)
    feasible: bool | None = None
    """None where nothing is rated, and no rule fails."""
    links: int | None = None
    pitch_mm: float | None = None
    roller_mm: float | None = None
    design_power_kw: float | None = None
    rated_power_kw: float | None = None
    life_h: float | None = None
    order: dict[str, Worded] = Field(default_factory=dict)
    sprockets: tuple[Sprocket, ...]
    findings: tuple[Finding, ...] = ()
    trace: tuple[Step, ...] = ()
    type: str | None = None
    section: str | None = None
    path_mm: float
    """With every wheel where the file puts it."""
    length_mm: float | None = None
    """Of the stock belt, or of the chain."""
    belts: int | None = None
    ribs: int | None = None
    belt_width_mm: float | None = None
    width_mm: float | None = None
    """Of the wheels' faces."""
    assumed_parts: tuple[str, ...] = ()
    """Of a belt that was named: its count or width, if that was chosen for the user."""
    speed_m_s: float | None = None
    nearest_to_slipping: str | None = None
    """The name of that pulley; with a timing belt, of the one that is nearest to jumping."""
    adjustment: Adjustment | None = None
    figures: dict[str, Any] = Field(default_factory=dict, exclude=True, repr=False)

    def to_rows(self) -> list[dict[str, Any]]:
        if self.links:
            loop, left_out = (
                self.model_dump(include={"designation", "links"}),
                _NOT_IN_A_CHAINS_ROWS,
            )
        else:
            loop, left_out = self.model_dump(include={"designation", "path_mm", "length_mm"}), set()
        loop["feasible"] = self.feasible
        return [wheel.model_dump(exclude=left_out) | loop for wheel in self.sprockets]
