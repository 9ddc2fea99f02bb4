"""`identify`: the chains, sprockets or belts that match some measurements."""

import math
from typing import Any, Self

from expert.consultation import Setup
from expert.inputs.base import short_name
from expert.inputs.measurements import Measurements as Measurements
from expert.inputs.names import plain_size
from expert.inputs.options import Options
from expert.inputs.quantities import tidy
from expert.questions.question import Question, Takes
from expert.results import Answer, Result, Worded
from expert.wording import tables
from expert.wording.belt_identification import timing_belt_text, v_belt_text
from expert.wording.identification import outcome_text, teeth_text
from expert.wording.view import Style, Table, View
from knowledge.data import Row
from knowledge.errors import InputError, unknown
from knowledge.maintenance import belt_identification as belts
from knowledge.maintenance import identification as known
from knowledge.messages import Text, _, sentences, translated

_NEAR_SHOWN = 4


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


class BeltMatch(Result):
    designation: str
    """Its part number; or only its section, where the measurements give no number."""
    type: str
    section: str
    in_stock: bool | None
    """Whether it is on our stock list; None if no length was measured."""
    nearest: tuple[str, ...] = ()
    """If it is not, the listed belts on each side of it."""
    width_mm: float | None
    depth_mm: float | None
    outside_length_mm: float | None
    pitch_mm: float | None
    teeth: int | None
    length_mm: float | None
    """A timing belt's, on its pitch line."""


class Identification(Answer):
    measurements: Measurements
    matches: tuple[Match | BeltMatch, ...]
    sprocket_teeth: tuple[int, ...] = ()
    """The counts that an outside diameter allows, where the teeth were not given."""
    near_misses: tuple[NearMiss, ...] = ()
    measure_next: tuple[str, ...]
    """The fields of `Measurements` that would tell the matches apart."""
    message: Worded

    def to_rows(self) -> list[dict[str, Any]]:
        return [match.model_dump(exclude={"nearest"}) for match in self.matches]


def identify(measurements: Measurements, options: Options | None = None) -> Identification:
    """Of `options`, it uses `catalogue`."""
    return QUESTION.ask(QUESTION.setup(options), measurements=measurements)


def _answer(setup: Setup, measurements: Measurements) -> Identification:
    kind = measurements.kind()  # which refuses any measurement that it would not use
    if kind == "roller-chain":
        return _chain(setup, measurements).having_read([*Measurements.model_fields, "catalogue"])
    found, message, to_measure = (_v_belt if kind == "v-belt" else _timing_belt)(measurements)
    return Identification(
        measurements=measurements,
        matches=tuple(BeltMatch(type=kind, **belt._asdict()) for belt in found),
        measure_next=tuple(to_measure) if found else (),
        message=str(message),
        reached=Measurements.model_fields.keys(),
        notes=(str(_("Belts of your own catalogue are not compared.")),) if setup.catalogue else (),
    )


def _v_belt(given: Measurements) -> tuple[list[belts.Belt], Text, list[str]]:
    if not (width_mm := given.top_width_mm or given.width_mm):
        raise InputError("top-width", _("it is missing. Give the width across the belt's back."))
    lengths = given.outside_length_mm, given.inside_length_mm
    sections = belts.v_sections(width_mm, given.depth_mm)
    found = belts.likeliest_first(b for name in sections for b in belts.v_belts(name, *lengths))
    taken = {"depth_mm": given.depth_mm, "outside_length_mm": any(lengths)}
    return found, v_belt_text(found, given), [field for field in taken if not taken[field]]


def _timing_belt(given: Measurements) -> tuple[list[belts.Belt], Text, list[str]]:
    length_mm = given.length_mm or given.outside_length_mm
    width_mm = given.width_mm or given.top_width_mm
    pitch_mm = given.pitch_mm or (length_mm and given.teeth and length_mm / given.teeth)
    if not pitch_mm:
        raise InputError("pitch", _("it is missing. Measure over ten teeth, and divide."))
    is_outside = bool(given.outside_length_mm)
    readings = belts.TimingReadings(pitch_mm, given.teeth, length_mm, is_outside, width_mm)
    found = belts.likeliest_first(belts.timing_belts(readings))
    taken = {"teeth": given.teeth, "width_mm": width_mm}
    return found, timing_belt_text(found, given), [field for field in taken if not taken[field]]


def _chains(setup: Setup, name: str | None) -> list[Row]:
    chains = known.known_chains(setup.catalogue)
    if name is None:
        return chains
    wanted = plain_size(name).partition("-")[0]
    if named := [chain for chain in chains if plain_size(chain["section"]) == wanted]:
        return named
    raise unknown("chain", name, (), _("Name it as 40 or 12B, or give its pitch."))


def _chain(setup: Setup, measurements: Measurements) -> Identification:
    readings = _readings(measurements)
    matches, misses = known.matching(_chains(setup, measurements.chain), readings)
    counts: list[int] = []
    of_teeth: Text = ""
    if matches and readings.outside_diameter_mm and not readings.teeth:
        is_nominal = "outside_diameter_mm" in readings.nominal
        outside_mm = readings.outside_diameter_mm
        teeth = [known.likely_teeth(chain, outside_mm, nominal=is_nominal) for chain in matches]
        matches = [chain for chain, own in zip(matches, teeth, strict=True) if own]
        counts = sorted({count for own in teeth for count in own})
        of_teeth = teeth_text(counts)
    telling = known.telling_apart(matches)
    is_settled = of_teeth and (measurements.chain or not matches)
    of_chain = "" if is_settled else outcome_text(matches, readings.dimensions, telling)
    return Identification(
        measurements=measurements,
        matches=tuple(map(Match.of, matches)),
        sprocket_teeth=tuple(counts),
        near_misses=tuple(
            NearMiss.of(miss.chain, off=miss.reading) for miss in misses[:_NEAR_SHOWN]
        ),
        measure_next=tuple(telling),
        message=str(sentences(of_teeth, of_chain)),
    )


def _readings(given: Measurements) -> known.Readings:
    dimensions = {name: size for name in known.DIMENSIONS if (size := getattr(given, name))}
    if given.teeth and not given.outside_diameter_mm:
        fault = _(
            "it is missing. Give a sprocket's diameter and teeth together, or --type timing-belt."
        )
        raise InputError("outside-diameter", fault)
    if given.teeth and given.teeth > known.MOST_TEETH:
        fault = _("a sprocket may have up to {most}. Count again.", most=known.MOST_TEETH)
        raise InputError("teeth", fault)
    if given.outside_diameter_mm and not (given.teeth or given.pitch_mm or given.chain):
        raise InputError(
            "teeth", _("it is missing. Give the teeth; or --pitch or --chain, to find them.")
        )
    if not (dimensions or given.outside_diameter_mm):
        fault = _(
            "nothing is measured. Give a pitch, a sprocket's diameter and teeth, "
            "or a belt's top width."
        )
        raise InputError("pitch", fault)
    fractions = {field for field in given.model_fields_set if "/" in tidy(given.typed(field))}
    return known.Readings(dimensions, given.outside_diameter_mm, given.teeth, fractions)


def _belt_table(matches: list[BeltMatch], style: Style) -> Table:
    stock = {True: _("yes"), False: _("no"), None: ""}
    rows = [match.model_dump() | {"in_stock": str(stock[match.in_stock])} for match in matches]
    titles = {
        "designation": _("Belt"),
        "in_stock": _("Listed"),
        "pitch_mm": _("Pitch"),
        "teeth": _("Teeth"),
        "length_mm": _("Length"),
        "width_mm": _("Width"),
        "depth_mm": _("Depth"),
        "outside_length_mm": _("Outside"),
    }
    shown = {name: title for name, title in titles.items() if any(row[name] for row in rows)}
    return tables.of_rows(rows, shown, style.units, words=1 + ("in_stock" in shown))


def _view(result: Identification, style: Style) -> View:
    view = View()
    sizes = {
        "pitch_mm": _("Pitch"),
        "roller_mm": _("Roller"),
        "inner_width_mm": _("Inner width"),
        "pin_mm": _("Pin"),
        "plate_mm": _("Plate"),
    }
    if of_belts := [match for match in result.matches if isinstance(match, BeltMatch)]:
        view.table(_belt_table(of_belts, style))
    elif result.matches:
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
    about="Tell which chain, sprocket or belt you have from its measurements.",
    examples=(
        "--pitch 12.7mm --roller 7.9mm",
        "--outside-diameter 104.5mm --teeth 19",
        "--outside-diameter 84mm --chain 40",
        "--top-width 5/8in --depth 13/32in --outside-length 65in",
        "--type timing-belt --pitch 5mm --teeth 190 --width 15mm",
    ),
    takes=(Takes("measurements", Measurements),),
    options=("catalogue", "units"),
    answer=_answer,
    result=Identification,
    view=_view,
    succeeded=lambda result: bool(result.matches),
)
