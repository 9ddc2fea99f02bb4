"""Which of a drive's findings are evidence: a figure that is not known, or was assumed, is none."""

from collections.abc import Collection, Iterable
from typing import Literal, Protocol, TypeAlias, TypeVar

from knowledge.declare import Level, Limit, Status, inference, inputs
from knowledge.sources import DEFINITION, OWN

Assumption: TypeAlias = Literal["links", "belts", "load", "centres", "temperature"]

_RESTING_ON: dict[Assumption, tuple[str, ...]] = {
    "links": ("even-links",),
    "belts": ("power-rating",),
    "load": ("power-rating",),
    "centres": ("wrap", "teeth-in-mesh"),
    "temperature": ("chain-temperature",),
}
"""The rules that may pass only because of what was assumed."""

GIVEN = inputs(
    Level.DUTY, rated_power_kw="Rated power", assumed_power_kw="Design power at the assumed load"
)


@inference("Rating over the design power, with the load assumed", DEFINITION)
def rating_reserve(rated_power_kw: float, assumed_power_kw: float) -> float:
    return rated_power_kw / assumed_power_kw


ANY_LOAD = Limit(
    code="assumed-load",
    quantity="rating_reserve",
    advised_at_least=1.5,
    why="With no load stated, overload is ruled out only if the drive would carry the worst: a "
    "service factor of 2.1, where 1.4 was assumed.",
    remedy="Give the machine, the load or the service factor.",
    source=OWN,
)


class Finding(Protocol):
    """A rule's verdict on the drive."""

    @property
    def rule(self) -> str: ...

    @property
    def status(self) -> Status: ...

    @property
    def actual(self) -> float | str | None: ...

    @property
    def limit(self) -> float | str | None: ...


AnyFinding = TypeVar("AnyFinding", bound=Finding)


def evidence_among(
    findings: Iterable[AnyFinding], assumed: Collection[Assumption], *, carries_any_load: bool
) -> list[AnyFinding]:
    """`carries_any_load` says that the drive passes `ANY_LOAD`."""
    doubts = [what for what in assumed if not (what == "load" and carries_any_load)]
    in_doubt = {rule for what in doubts for rule in _RESTING_ON[what]}
    return [
        finding
        for finding in findings
        if finding.actual is not None
        and not (finding.status == "pass" and finding.rule in in_doubt)
    ]
