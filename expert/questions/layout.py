"""`layout`: several shafts on one chain."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from expert.consultation import Setup
from expert.inputs.base import Inputs
from expert.inputs.choice import find
from expert.inputs.duty import Duty
from expert.inputs.options import Options, file_name
from expert.inputs.quantities import text
from expert.inputs.stations import read_stations
from expert.questions.question import Question, Takes
from expert.results import Answer, Finding, Result, Step
from expert.wording import tables, views
from expert.wording.context import caveats, duty_text
from expert.wording.numbers import Units
from expert.wording.view import Style, Table, View
from knowledge import registry
from knowledge.chain.forces import catenary_n
from knowledge.chain.sprockets import outside_diameter_mm, pitch_diameter_mm
from knowledge.errors import InputError
from knowledge.multi_shaft.route import Route, Station, useful_pulls_n
from optimizer.layout import lightest_chain
from optimizer.problem import Choice, Problem

FROM_THE_FILE = (
    "power_kw",
    "torque_nm",
    "output_speed_rpm",
    "ratio",
    "pull_n",
    "travel_m_s",
    "drum_mm",
    "speed_tolerance_pct",
    "centre_mm",
    "fixed_centres",
    "motor",
    "driver_shaft_mm",
    "driven_shaft_mm",
    "crossed",
    "synchronous",
)
"""The fields of a duty that a layout settles itself, or has no use for."""


class Shafts(Inputs):
    file: Annotated[str, file_name] = Field(description="The sprockets and idlers, as a table.")
    chain: Annotated[str | None, text] = Field(
        None, description="Use this chain, not the lightest that passes."
    )


class Sprocket(Result):
    name: str
    x_mm: float
    y_mm: float
    moved_mm: float
    """From where the file put it, to suit an even number of links."""
    teeth: int
    pitch_diameter_mm: float
    outside_diameter_mm: float
    clockwise: bool
    speed_rpm: float
    power_kw: float
    wrap_deg: float
    teeth_engaged: float
    shaft_load_n: float
    span_mm: float
    """Of the span that leaves it, as is the pull."""
    span_pull_n: float


class Layout(Answer):
    duty: Duty
    assumptions: tuple[str, ...]
    designation: str
    chain_given: bool = Field(False, exclude=True)
    feasible: bool
    links: int
    pitch_mm: float
    roller_mm: float
    design_power_kw: float
    rated_power_kw: float
    life_h: float | None
    order: dict[str, str]
    sprockets: tuple[Sprocket, ...]
    findings: tuple[Finding, ...]
    trace: tuple[Step, ...]

    def to_rows(self) -> list[dict[str, Any]]:
        chain = {"designation": self.designation, "links": self.links, "feasible": self.feasible}
        return [each.model_dump() | chain for each in self.sprockets]


def layout(
    file: str | Path, duty: Duty, options: Options | None = None, *, chain: str | None = None
) -> Layout:
    """The lightest roller chain that passes, or `chain`. The file gives the powers and centres."""
    return QUESTION.ask(QUESTION.setup(options), file=file, duty=duty, chain=chain)


def _answer(setup: Setup, file: str | Path, duty: Duty, chain: str | None) -> Layout:
    for field in FROM_THE_FILE:
        if getattr(duty, field) != Duty.model_fields[field].default:
            raise InputError(
                field, "a layout takes it from its file, or has no use for it. Leave it out."
            )
    if duty.speed_rpm is None:
        raise InputError("speed", "it is missing. Give the speed of the driver, in rpm.")
    names, stations, file_notes = read_stations(file)
    power = math.fsum(each.power_kw for each in stations[1:])
    duty = Duty.overriding(duty.model_dump(exclude_unset=True), {"power": power})
    given, choice = setup.given(duty), None
    if chain:
        family, (name, *_) = find(chain, given)
        if family.name != "roller-chain":
            raise InputError("chain", f"{name} is a {family.name}. Give a roller chain.")
        choice = Choice(name)
    problem = Problem(given, (registry.family("layout"),), choice=choice)
    found = lightest_chain(problem, stations)
    if found is None:
        cannot = f"{chain} cannot" if chain else "no chain can"
        raise InputError(
            "layout",
            f"{cannot} take this route: sprockets touch, "
            "spans cross, or a sprocket is off the chain's path. List them in the order that the "
            "chain meets them, and check each one's side.",
        )
    entry, way = found
    design = setup.drive([entry])
    sprockets = _sprockets(names, stations, way, design.figures)
    said = list(map(str, caveats([design], problem)))
    if len(stations) > 2:
        said.append("Ratings are for two sprockets; the allowance for more is our own choice.")
    return Layout(
        duty=duty,
        assumptions=setup.assumptions(duty, problem, without={"centres"}),
        roller_mm=float(design.figures["roller_mm"]),
        sprockets=sprockets,
        chain_given=bool(chain),
        notes=tuple(said),
        **{
            name: getattr(design, name) for name in Layout.model_fields.keys() & vars(design).keys()
        },
    ).with_file_notes(*file_notes)


def _sprockets(
    names: Sequence[str], stations: Sequence[Station], way: Route, figures: Mapping[str, Any]
) -> tuple[Sprocket, ...]:
    """A shaft carries the useful pulls with their shock factor; a slack idler, the catenary's."""
    useful = useful_pulls_n(stations, figures["speed_m_s"])
    share = figures["max_sag_pct"] / 100
    hanging = [
        catenary_n(figures["mass_kg_m"], span.length, share * span.length) for span in way.spans
    ]
    found = []
    for n, (name, station, circle) in enumerate(zip(names, stations, way.circles, strict=True)):
        arriving, leaving = (figures["shaft_load_factor"] * useful[k] for k in (n - 1, n))
        if not (arriving or leaving):
            arriving, leaving = hanging[n - 1], hanging[n]
        found.append(
            Sprocket(
                name=name,
                x_mm=circle.centre.real,
                y_mm=circle.centre.imag,
                moved_mm=abs(circle.centre - station.centre),
                teeth=station.teeth,
                pitch_diameter_mm=pitch_diameter_mm(figures["pitch_mm"], station.teeth),
                outside_diameter_mm=outside_diameter_mm(figures["pitch_mm"], station.teeth),
                clockwise=circle.radius < 0,
                speed_rpm=figures["speed_rpm"] * stations[0].teeth / station.teeth,
                power_kw=station.power_kw if n else figures["power_kw"],
                wrap_deg=math.degrees(way.wraps[n]),
                teeth_engaged=station.teeth * way.wraps[n] / math.tau,
                shaft_load_n=abs(
                    leaving * way.spans[n].heading - arriving * way.spans[n - 1].heading
                ),
                span_mm=way.spans[n].length,
                span_pull_n=figures["centrifugal_n"] + (useful[n] or hanging[n]),
            )
        )
    return tuple(found)


def title(result: Layout) -> str:
    return f"{result.designation}, {result.links} links"


def table(result: Layout, units: Units) -> Table:
    length, force = units.unit("mm"), units.unit("N")
    headings = [
        "Sprocket",
        "Teeth",
        "Speed\nrpm",
        "Wrap\n°",
        "Teeth\nengaged",
        f"Shaft load\n{force}",
    ]
    rows = [
        [
            each.name,
            str(each.teeth),
            units.number(each.speed_rpm, "rpm"),
            f"{each.wrap_deg:.0f}",
            f"{each.teeth_engaged:.1f}",
            units.number(each.shaft_load_n, "N"),
            units.number(each.span_mm, "mm"),
            units.number(each.span_pull_n, "N"),
        ]
        for each in result.sprockets
    ]
    return Table([*headings, f"Next span\n{length}", f"Its pull\n{force}"], rows, range(1, 8))


def order(result: Layout, units: Units) -> list[tuple[str, str]]:
    moved = max(result.sprockets, key=lambda each: each.moved_mm)
    x, y, by = (units.amount(round(mm, 1), "mm") for mm in (moved.x_mm, moved.y_mm, moved.moved_mm))
    return [
        *result.order.items(),
        ("Set", f"{moved.name} at x {x}, y {y}: {by} from its place in the file"),
    ]


def _view(result: Layout, style: Style) -> View:
    units, view = style.units, View()
    view.heading(duty_text(result.duty, units))
    view.say(", ".join(result.assumptions), "Assumed: ")
    verdict = "Passes" if result.feasible else "No chain passes; the nearest is"
    if result.chain_given and not result.feasible:
        verdict = "Fails"
    view.heading(f"{verdict}: {title(result)}")
    view.listing([*order(result, units), *tables.troubles(result.findings)])
    view.gap()
    view.table(table(result, units))
    view.notes(result.notes)
    if style.traced:
        views.rule_trace(view, result.designation, result.trace, result.findings, units)
    return view


QUESTION: Question[Layout] = Question(
    name="layout",
    about="""Lay one roller chain round several sprockets and idlers.

    The file has the columns name, x_mm, y_mm, teeth, side (inside or outside the chain) and
    power_kw (drawn; empty for an idler). List the driver first, and the rest as the chain travels.
    """,
    examples=("layout.csv --speed 300 -o layout.html",),
    takes=(Takes("shafts", Shafts, "spread"), Takes("duty", Duty, without=FROM_THE_FILE)),
    options=("series", "book", "set", "catalogue", "units"),
    argument=("file", "FILE"),
    answer=_answer,
    result=Layout,
    view=_view,
    succeeded=lambda result: result.feasible,
    traces=True,
    saves=("html", "dxf"),
)
