"""The stages that a row of a plant's list names, and what its other cells say against them."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from expert.inputs.choice import choice_of
from expert.inputs.drive import Drive
from expert.inputs.plant_suspects import Suspect
from expert.inputs.stages import Gearbox, read_stages
from knowledge.errors import InputError

_SAME_WITHIN = 0.01
"""Our own choice: a listed length is rounded."""


class Step(NamedTuple):
    """A stage, or one setting of its step pulleys."""

    typed: Drive | str
    part: Drive | Gearbox

    @property
    def is_sized(self) -> bool:
        return isinstance(self.part, Drive) and bool(self.part.designation)

    @property
    def may_be_a_reducer(self) -> bool:
        """Many write a reduction as 1:10, and none as 0.1:1."""
        speeds_up = isinstance(self.part, Gearbox) and self.part.ratio < 1
        return speeds_up and not re.search(r"(?<![0-9])0?[.,][0-9]", str(self.typed))


def steps_of(stages: Sequence[Drive | str], stock: Mapping[str, Any], units: str) -> list[Step]:
    """A stage that cannot be read is left for the audit to refuse."""
    steps: list[Step] = []
    for stage in stages:
        with suppress(InputError):
            steps += (Step(stage, part) for part in read_stages((stage,), stock, units)[0].steps)
    return steps


def at_an_unrated_end(steps: Sequence[Step]) -> Iterator[str]:
    """The fields of a duty that tell of a shaft on which there is no wheel that we rate."""
    if steps and not steps[0].is_sized:
        yield from ("motor", "driver_shaft_mm")
    if steps and not steps[-1].is_sized:
        yield "driven_shaft_mm"


def has_more_than(steps: Sequence[Step], suspect: Suspect, stock: Mapping[str, Any]) -> bool:
    """Whether a stage may be rated on more belts, strands, width or length than the cell gives."""
    with suppress(InputError):
        for key, listed in Drive.each_read({suspect.key: suspect.values[0]}).items():
            rated = (_rated_on(step.part, stock).get(key, 0) for step in steps)
            if any(figure > listed * (1 + _SAME_WITHIN) for figure in rated):
                return True
    return False


def _rated_on(part: Drive | Gearbox, stock: Mapping[str, Any]) -> dict[str, float]:
    """Belting that is not given is taken as the least, but a length as a usual one."""
    if isinstance(part, Gearbox) or not part.designation:
        return {}
    family, choice = choice_of(part, stock)
    strands = re.search("-([0-9])$", choice.designation or "") if family.length == "links" else None
    return {
        (family.variant or "").removeprefix("belt_"): choice.variant or 0,
        family.length: choice.length or math.inf,
        "strands": int(strands[1]) if strands else 0,
    }
