"""`variator`: speeds, belt length, wrap and forces of a V-belt variator."""

from typing import Annotated, Any

from pydantic import Field

from expert.consultation import Setup
from expert.inputs.base import Inputs
from expert.inputs.duty import CENTRE, POWER
from expert.inputs.motor import DRIVER_SPEED
from expert.inputs.quantities import LENGTH, Measure, flag, tidy
from expert.questions.question import Question, Takes
from expert.results import Answer, Result
from expert.wording import tables
from expert.wording.view import Style, View
from knowledge.belt import friction, geometry
from knowledge.books.book import built_in
from knowledge.common.drive import useful_pull_n
from knowledge.errors import InputError, unknown
from knowledge.messages import either
from knowledge.variator import travel as model

_PULLEY = Measure(10, 3000, LENGTH, thousands=True)


def _diameters(value: Any, name: str) -> tuple[float, float]:
    span = _PULLEY.span(value, name)
    return span if isinstance(span, tuple) else (span, span)


def _section(value: Any, name: str) -> str:
    wanted = tidy(value).upper().replace("X", "/").replace(" ", "")
    for section, row in model.SECTIONS.items():
        if wanted and wanted in (section, row["iso_name"]):
            return str(section)
    raise unknown(name, value, model.SECTIONS)


class Variator(Inputs):
    driver_pulley_mm: Annotated[tuple[float, float], _diameters] = Field(
        description="The driver's least and greatest datum diameter, as 80..200mm."
    )
    driven_pulley_mm: Annotated[tuple[float, float], _diameters] = Field(
        description="The same for the driven pulley; one figure if it is fixed."
    )
    centre_mm: Annotated[float, CENTRE] = Field(
        description="Shaft centres; with one fixed pulley, at the slowest output."
    )
    speed_rpm: Annotated[float, DRIVER_SPEED] = Field(description="Speed of the driver, rpm.")
    power_kw: Annotated[float | None, POWER] = Field(None, description="Power, for the forces.")
    section: Annotated[str | None, _section] = Field(
        None, description="The belt's section, as 32/10 or W31.5."
    )
    cone_drums: Annotated[bool, flag] = Field(
        False, description="A flat belt that slides along two opposed cones."
    )


class Position(Result):
    driver_diameter_mm: float
    driven_diameter_mm: float
    centre_mm: float
    output_rpm: float
    speed_m_s: float
    wrap_deg: float
    tight_side_n: float | None
    slack_side_n: float | None
    shaft_load_n: float | None


class Travel(Answer):
    variator: Variator
    speed_range: float
    """The fastest output over the slowest."""
    length_mm: float
    inside_length_mm: float | None
    cone_travel_mm: float | None
    positions: tuple[Position, ...]

    def to_rows(self) -> list[dict[str, Any]]:
        return [position.model_dump() for position in self.positions]


def variator(given: Variator) -> Travel:
    """The belt is the one that fits at the slowest output. No rating is published, or checked."""
    return _travel(given)


def _travel(given: Variator) -> Travel:
    driver, driven = given.driver_pulley_mm, given.driven_pulley_mm
    if driver[0] == driver[1] and driven[0] == driven[1]:
        raise InputError("driver-pulley", "neither pulley varies. Give a range, as 80..200mm.")
    if given.cone_drums:
        return _on_drums(given)
    rims, slowest = (
        (driver[1] + driven[1]) / 2,
        model.Setting(driver[0], driven[1], given.centre_mm),
    )
    least = rims
    if driven[0] == driven[1]:  # the centres shorten as the driver's diameter grows
        touching, offset = (driver[0] + driven[1]) / 2, abs(driven[1] - driver[0]) / 2
        closest = model.Setting(driver[1], driven[1], rims).length_mm
        least = float(geometry.taut_centre_mm(closest, touching, offset))
    if given.centre_mm <= least:
        problem = f"at {given.centre_mm:g} mm the pulleys touch. Give more than {least:.0f} mm."
        raise InputError("centre", problem)
    settings = model.travel(driver, driven, given.centre_mm, slowest.length_mm)
    positions = [_position(given, setting) for setting in settings]
    notes = ["No rating is published for these belts: ask the maker. Speeds are without slip."]
    if given.power_kw:
        notes.append("Forces are for this power at every setting, without centrifugal pull.")
    fastest = settings[-1]
    if fastest.driver_mm < driver[1] - 0.05 or fastest.driven_mm > driven[0] + 0.05:
        ends = f"{fastest.driver_mm:.1f}/{fastest.driven_mm:.1f} mm"
        notes.append(
            f"One belt at these centres ends the travel at {ends}, short of the pulleys' own."
        )
    top = built_in("standard").limits["max_belt_speed_m_s"]
    if positions[-1].speed_m_s > top:
        notes.append(f"Warning: the belt passes the {top} m/s that the course text allows.")
    change = max(fastest.driver_mm - driver[0], driven[1] - fastest.driven_mm)
    notes += _belt_fit(given, min(driver[0], fastest.driven_mm), change)
    section = model.SECTIONS.get(given.section)
    return Travel(
        variator=given,
        speed_range=positions[-1].output_rpm / positions[0].output_rpm,
        length_mm=slowest.length_mm,
        inside_length_mm=slowest.length_mm - section["datum_minus_inside_mm"] if section else None,
        cone_travel_mm=model.cone_travel_mm(given.section, change) if given.section else None,
        positions=tuple(positions),
        notes=tuple(notes),
    )


def _on_drums(given: Variator) -> Travel:
    if given.section:
        raise InputError("section", "cone drums take a flat belt. Leave the section out.")
    settings = model.on_drums(given.driver_pulley_mm, given.driven_pulley_mm, given.centre_mm)
    if given.centre_mm <= (rims := max(at.driver_mm + at.driven_mm for at in settings) / 2):
        problem = f"at {given.centre_mm:g} mm the drums touch. Give more than {rims:.0f} mm."
        raise InputError("centre", problem)
    positions, lengths = [_position(given, at) for at in settings], [s.length_mm for s in settings]
    slack_pct = 100 * (1 - min(lengths) / max(lengths))
    return Travel(
        variator=given,
        speed_range=positions[-1].output_rpm / positions[0].output_rpm,
        length_mm=max(lengths),
        inside_length_mm=None,
        cone_travel_mm=None,
        positions=tuple(positions),
        notes=(
            f"The belt's path shortens by up to {slack_pct:.2g} % along the drums, which an idler "
            "must take up. Speeds are without slip. `check` rates a flat belt at any one setting.",
        ),
    )


def _belt_fit(given: Variator, least_mm: float, change_mm: float) -> list[str]:
    """Refuses a belt that cannot run on these pulleys, and warns of one that barely can."""
    fitting = model.sections_for(least_mm, change_mm)
    fix = f"Use {either(fitting)}." if fitting else "No section suits: use a narrower range."
    if given.section is None:
        if fitting:
            return [f"Sections that can run on these pulleys: {', '.join(fitting)}."]
        pulley = "driver-pulley" if least_mm == given.driver_pulley_mm[0] else "driven-pulley"
        problem = f"no belt both bends round {least_mm:g} mm and is wide enough for a change of"
        raise InputError(pulley, f"{problem} {change_mm:.0f} mm. Use a larger least diameter.")
    name, row = given.section, model.SECTIONS[given.section]
    travel_mm, warnings = model.cone_travel_mm(name, change_mm), []
    if least_mm < (needed := model.LEAST_PULLEY_HEIGHTS * row["height_mm"]):
        problem = f"{name} is {row['height_mm']:g} mm thick, and cannot bend round {least_mm:g} mm"
        raise InputError("section", f"{problem}; our own least is {needed:g} mm. {fix}")
    if travel_mm > row["top_width_mm"]:
        problem = f"the cones would travel {travel_mm:.0f} mm, more than the width of {name}."
        raise InputError("section", f"{problem} {fix}")
    if least_mm < (advised := model.ADVISED_PULLEY_HEIGHTS * row["height_mm"]):
        warnings.append(f"Warning: under {advised:g} mm, our own limit, this belt bends sharply.")
    if travel_mm > model.bottom_width_mm(name):
        warnings.append("Warning: plain cones would meet under this belt; they must interlock.")
    return warnings


def _position(given: Variator, at: model.Setting) -> Position:
    speed = geometry.speed_m_s(at.driver_mm, given.speed_rpm)
    wrap = geometry.wrap_deg(abs(at.driven_mm - at.driver_mm) / 2, at.centre_mm)
    tight = slack = load = None
    if given.power_kw:
        pull_n = useful_pull_n(given.power_kw, speed)
        tight, slack = model.pulls_n(float(pull_n), float(wrap), flat=given.cone_drums)
        load = friction.shaft_load_n(tight, slack, 0, wrap)
    return Position(
        driver_diameter_mm=at.driver_mm,
        driven_diameter_mm=at.driven_mm,
        centre_mm=at.centre_mm,
        output_rpm=given.speed_rpm * at.driver_mm / at.driven_mm,
        speed_m_s=speed,
        wrap_deg=wrap,
        tight_side_n=tight,
        slack_side_n=slack,
        shaft_load_n=load,
    )


def _view(result: Travel, style: Style) -> View:
    units, view = style.units, View()
    slowest, fastest = (units.number(result.positions[n].output_rpm, "rpm") for n in (0, -1))
    view.heading(f"Output {slowest} to {fastest} rpm, a range of {result.speed_range:.2f}")
    figures = {
        "Datum length": result.length_mm,
        "Inside length": result.inside_length_mm,
        "Travel of a cone": result.cone_travel_mm,
    }
    view.listing((label, units.amount(mm, "mm")) for label, mm in figures.items() if mm)
    titles = {
        "driver_diameter_mm": "Driver",
        "driven_diameter_mm": "Driven",
        "centre_mm": "Centres",
    }
    titles |= {"output_rpm": "Output", "speed_m_s": "Belt", "wrap_deg": "Wrap"}
    if result.variator.power_kw:
        titles |= {"tight_side_n": "Tight", "slack_side_n": "Slack", "shaft_load_n": "Shaft load"}
    view.gap()
    view.table(tables.of_rows(result.to_rows(), titles, units, words=0))
    view.notes(result.notes)
    return view


def _answer(_setup: Setup, variator: Variator) -> Travel:
    return _travel(variator)


QUESTION: Question[Travel] = Question(
    name="variator",
    about="Work out a belt variator across its travel.",
    examples=(
        "--driver-pulley 80..180 --driven-pulley 80..180 --centre 450mm --speed 1450 --power 3kW "
        "--section 32/10",
    ),
    takes=(Takes("variator", Variator, also=("given",)),),
    options=("units",),
    answer=_answer,
    result=Travel,
    view=_view,
)
