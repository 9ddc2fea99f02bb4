"""What `check` returns: of one drive, of several stages, of a change, or of a belt's grip."""

from typing import Any

from pydantic import Field, computed_field

from expert.inputs.duty import Duty
from expert.results import Answer, Design, Result, Worded
from knowledge.common.outcome import Outcome


class Grip(Result):
    """On the point of slipping. The tensions are those of one belt, and the power that of all."""

    tension_ratio: float
    """Of the tight side to the slack, each less the centrifugal pull."""
    tight_side_n: float
    slack_side_n: float
    power_kw: float
    holds: bool | None = None
    """Whether it grips the duty's power; None unless a power and a tension are both given."""
    figures: dict[str, float] = {}
    """Every figure of the calculation. Its names may change between releases."""
    given: tuple[str, ...] = Field((), exclude=True, repr=False)
    """Those of the figures that were not worked out."""


class Shaft(Result):
    """Any shaft of a train that is checked, with what is left after the losses before it."""

    speed_rpm: float | None
    power_kw: float | None
    torque_nm: float | None


class StepSpeed(Result):
    """What step pulleys give with the belts on these steps."""

    wheels: Worded
    output_rpm: float | None
    travel_m_s: float | None
    torque_nm: float | None
    centre_mm: float | None
    capacity_kw: float | None
    outcome: Outcome | None
    """None where no stage has a size."""


class Swap(Result):
    """The drive after a change of wheel. A ratio is the new figure over the old."""

    design: Design
    """At the new load, with the stock length that comes nearest to the old centres."""
    duty: Duty | None = Field(None, exclude=True, repr=False)
    """With that load."""
    speed_ratio: float
    power_ratio: float
    follows_fan_laws: bool
    """If not, the torque is taken as constant."""
    power_kw: float | None = None
    kept_centre_mm: float | None = None
    """With the old belt or chain; None if that is not known, or is too short."""
    exact_length: float | None = None
    """The millimetres or links that would leave the shafts where they are."""
    old_flow: float | None = None
    flow: float | None = None
    exact_driver: float | None = None
    """The teeth, or the diameter in mm, that would give just the flow wanted."""
    is_driver_named: bool = Field(False, exclude=True)
    """The new driver is the user's, and need not be near the exact one."""
    adjustable_sheave: str | None = None
    turns_open: float | None = None
    reaches_flow: bool = True
    """False if the flow wanted lies beyond the range of the adjustable sheave."""
    old_amps: float | None = None
    amps: float | None = None
    nameplate_amps: float | None = None
    overloads_motor: bool = False
    largest_driver: float | None = None
    """That at which the motor would draw its nameplate current."""
    remarks: tuple[Worded, ...] = ()


class Check(Answer):
    duty: Duty
    assumptions: tuple[Worded, ...]
    design: Design
    exact_wheel: float | None = None
    """With one side open: the teeth, or the diameter in mm, that would give the speed exactly."""
    book: str = "standard"
    opinions: tuple[Worded, ...] = ()
    """Where another rating basis or book gives another verdict. They are among the notes."""
    ratio: float | None = None
    """Of all the stages together."""
    shafts: tuple[Shaft, ...] = ()
    """Where stages are named: every shaft, from the driver's on."""
    limiting_stage: int | None = None
    """From 1: of the rated stages, that which lets the first shaft carry least."""
    limiting_kw: float | None = Field(None, exclude=True)
    """What that stage lets it carry."""
    steps: tuple[StepSpeed, ...] = ()
    """The speeds of step pulleys, from the slowest. The `design` is that of the weakest."""
    swap: Swap | None = None
    """With a change, `design` is the drive before it, and the notes concern that after it."""
    grip: Grip | None = None
    measured_slip_pct: float | None = None
    doubts: tuple[Worded, ...] = Field((), exclude=True)
    """Those of the opinions that put a pass in doubt. They go wherever the verdict does."""
    passes_by_practice: bool = Field(False, exclude=True)
    bases_differ: bool = Field(False, exclude=True)
    """Another maker's rating gives the other verdict."""

    @computed_field  # type: ignore[prop-decorator]
    @property
    def outcome(self) -> Outcome:
        """The verdict on all that was asked; with a change, on the machine after it."""
        return (self.swap or self).design.outcome

    @computed_field  # type: ignore[prop-decorator]
    @property
    def assumed_parts(self) -> tuple[str, ...]:
        """By their options: the parts that were not given, and were chosen for the user."""
        return self.design.chosen

    def as_changed(self) -> "Check":
        """The check of the drive that is to be built: with a change, of the new one."""
        if self.swap is None:
            return self
        duty = self.swap.duty or self.duty
        return self.model_copy(update={"duty": duty, "design": self.swap.design, "swap": None})

    def to_rows(self) -> list[dict[str, Any]]:
        if self.swap:
            figures = self.swap.model_dump(exclude={"design", "remarks"})
            return [
                {"drive": "before", **self.design.to_row(), **dict.fromkeys(figures)},
                {"drive": "after", **self.swap.design.to_row(), **figures},
            ]
        if self.steps:
            return [step.model_dump() for step in self.steps]
        row = self.design.to_row()
        if self.grip:
            row |= self.grip.model_dump(include={"tension_ratio", "tight_side_n", "slack_side_n"})
            row["grip_kw"] = self.grip.power_kw
        if self.measured_slip_pct is not None:
            row["measured_slip_pct"] = self.measured_slip_pct
        return [row, *(stage.to_row() for stage in self.design.stages)]
