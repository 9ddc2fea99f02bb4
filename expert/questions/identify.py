"""`identify`: the chains that match some measurements."""

import math
from typing import Annotated, Any, Self

from pydantic import Field

from expert.consultation import Setup
from expert.inputs.base import Inputs, short_name
from expert.inputs.options import Options
from expert.inputs.quantities import LENGTH, TEETH, Measure, tidy
from expert.questions.question import Question, Takes
from expert.results import Answer, Result, Worded
from expert.wording import tables
from expert.wording.identification import outcome_text
from expert.wording.view import Style, View
from knowledge.data import Row
from knowledge.errors import InputError
from knowledge.maintenance import identification as known
from knowledge.messages import _, translated

_NEAR_SHOWN = 4
_SMALL = Measure(0.3, 200, LENGTH)


class Measurements(Inputs):
    pitch_mm: Annotated[float | None, _SMALL] = Field(
        None, description="Pin to pin; best measured over ten links and divided."
    )
    roller_mm: Annotated[float | None, _SMALL] = Field(None, description="Roller diameter.")
    inner_width_mm: Annotated[float | None, _SMALL] = Field(
        None, description="Width between the inner plates."
    )
    pin_mm: Annotated[float | None, _SMALL] = Field(None, description="Pin diameter.")
    plate_mm: Annotated[float | None, _SMALL] = Field(None, description="Inner plate thickness.")
    outside_diameter_mm: Annotated[float | None, Measure(5, 10_000, LENGTH, thousands=True)] = (
        Field(None, description="Or a sprocket's diameter over its teeth.")
    )
    teeth: Annotated[int | None, Measure(6, 300, TEETH, whole=True)] = Field(
        None, description="That sprocket's teeth."
    )


class Match(Result):
    designation: str
    type: str
    pitch_mm: float
    roller_mm: float
    inner_width_mm: float
    pin_mm: float | None
    plate_mm: float | None

    @classmethod
    def of(cls, chain: Row, **more: str) -> Self:
        sizes = {name: chain[name] for name in known.DIMENSIONS}
        listed = {name: None if math.isnan(size) else size for name, size in sizes.items()}
        return cls(designation=chain["section"], type=chain["type"], **listed, **more)


class NearMiss(Match):
    off: str
    """The one field of `Measurements` that does not agree."""


class Identification(Answer):
    measurements: Measurements
    matches: tuple[Match, ...]
    near_misses: tuple[NearMiss, ...] = ()
    measure_next: tuple[str, ...]
    """The fields of `Measurements` that would tell the matches apart."""
    message: Worded

    def to_rows(self) -> list[dict[str, Any]]:
        return [match.model_dump() for match in self.matches]


def identify(measurements: Measurements, options: Options | None = None) -> Identification:
    """Of `options`, it uses `catalogue`."""
    return QUESTION.ask(QUESTION.setup(options), measurements=measurements)


def _answer(setup: Setup, measurements: Measurements) -> Identification:
    readings = _readings(measurements)
    matches, misses = known.matching(known.known_chains(setup.catalogue), readings)
    telling = known.telling_apart(matches)
    return Identification(
        measurements=measurements,
        matches=tuple(map(Match.of, matches)),
        near_misses=tuple(
            NearMiss.of(miss.chain, off=miss.reading) for miss in misses[:_NEAR_SHOWN]
        ),
        measure_next=tuple(telling),
        message=str(outcome_text(matches, readings.dimensions, telling)),
    )


def _readings(given: Measurements) -> known.Readings:
    dimensions = {name: size for name in known.DIMENSIONS if (size := getattr(given, name))}
    if (given.outside_diameter_mm is None) != (given.teeth is None):
        raise InputError(
            "teeth" if given.teeth is None else "outside-diameter",
            _("it is missing. Give a sprocket's diameter and teeth together."),
        )
    if not (dimensions or given.outside_diameter_mm):
        raise InputError(
            "pitch", _("nothing is measured. Give a pitch, or a sprocket's diameter and teeth.")
        )
    fractions = {field for field in given.model_fields_set if "/" in tidy(given.typed(field))}
    return known.Readings(dimensions, given.outside_diameter_mm, given.teeth, fractions)


def _view(result: Identification, style: Style) -> View:
    view = View()
    sizes = {
        "pitch_mm": _("Pitch"),
        "roller_mm": _("Roller"),
        "inner_width_mm": _("Inner width"),
        "pin_mm": _("Pin"),
        "plate_mm": _("Plate"),
    }
    if result.matches:
        rows = [match.model_dump() | {"type": translated(match.type)} for match in result.matches]
        titles = {"designation": _("Chain"), "type": _("Kind")} | sizes
        view.table(tables.of_rows(rows, titles, style.units, words=2))
    view.notes([result.message, *result.notes])
    if result.near_misses:
        view.heading(_("Near misses"))
        rows = [miss.model_dump() | {"off": short_name(miss.off)} for miss in result.near_misses]
        titles = {"designation": _("Chain"), "off": _("Off in")} | sizes
        view.table(tables.of_rows(rows, titles, style.units, words=2))
    return view


QUESTION: Question[Identification] = Question(
    name="identify",
    about="Tell which chain you have from its measurements.",
    examples=("--pitch 12.7mm --roller 7.9mm", "--outside-diameter 104.5mm --teeth 19"),
    takes=(Takes("measurements", Measurements),),
    options=("catalogue", "units"),
    answer=_answer,
    result=Identification,
    view=_view,
    succeeded=lambda result: bool(result.matches),
)
