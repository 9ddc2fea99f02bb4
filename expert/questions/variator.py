"""`variator`: speeds, belt length, wrap and forces of a V-belt variator."""

from typing import Annotated, Any

from pydantic import Field

from expert.consultation import Setup
from expert.inputs.base import Inputs
from expert.inputs.duty import CENTRE, POWER
from expert.inputs.motor import DRIVER_SPEED
from expert.inputs.options import Options
from expert.inputs.quantities import LENGTH, Measure, flag, tidy
from expert.questions.question import Question, Takes
from expert.results import Answer, Finding, Result, Step
from expert.unused import by_a_case
from expert.wording import tables, variators, views
from expert.wording.designs import findings_of, steps_of
from expert.wording.view import Style, View
from knowledge.errors import InputError, unknown
from knowledge.messages import _
from knowledge.variator import VARIATOR
from knowledge.variator.sections import SECTIONS
from knowledge.variator.travel import is_fixed

_PULLEY = Measure(10, 3000, LENGTH, thousands=True)


def _diameters(value: Any, name: str) -> tuple[float, float]:
    span = _PULLEY.span(value, name)
    return span if isinstance(span, tuple) else (span, span)


def _section(value: Any, name: str) -> str:
    wanted = tidy(value).upper().replace("X", "/").replace(" ", "").replace(",", ".")
    for section, row in SECTIONS.items():
        if wanted and wanted in (section, row["iso_name"]):
            return str(section)
    raise unknown(name, value, SECTIONS)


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
    findings: tuple[Finding, ...] = ()
    trace: tuple[Step, ...] = ()

    def to_rows(self) -> list[dict[str, Any]]:
        return [position.model_dump() for position in self.positions]


def variator(given: Variator, options: Options | None = None) -> Travel:
    """The belt is the one that fits at the slowest output. No rating is published, or checked."""
    return QUESTION.ask(QUESTION.setup(options), variator=given)


def _answer(setup: Setup, variator: Variator) -> Travel:
    if is_fixed(variator.driver_pulley_mm) and is_fixed(variator.driven_pulley_mm):
        raise InputError("driver-pulley", _("neither pulley varies. Give a range, as 80..200mm."))
    if variator.cone_drums and variator.section:
        raise InputError("section", _("cone drums take a flat belt. Leave the section out."))
    judged = VARIATOR.judge(
        driver=variator.driver_pulley_mm,
        driven=variator.driven_pulley_mm,
        cone_drums=variator.cone_drums,
        centre_mm=variator.centre_mm,
        speed_rpm=variator.speed_rpm,
        power_kw=variator.power_kw,
        section=variator.section,
    )
    if refusal := variators.refusal(judged):
        raise refusal
    rules, values, derivations, verdicts = judged
    return Travel(
        variator=variator,
        speed_range=values["speed_range"],
        length_mm=values["length_mm"],
        inside_length_mm=values["inside_length_mm"],
        cone_travel_mm=values["cone_travel_mm"],
        positions=tuple(Position(**running._asdict()) for running in values["positions"]),
        findings=tuple(findings_of(rules, verdicts, values, setup.units)),
        trace=tuple(steps_of(rules, derivations, setup.units)),
        reached={*by_a_case(judged, Travel.model_fields), "driver_pulley_mm", "driven_pulley_mm"},
    ).with_notes(*variators.notes(judged))


def _view(result: Travel, style: Style) -> View:
    units, view = style.units, View()
    view.heading(
        _(
            "Output {slowest} to {fastest_rpm}, a range of {speed_range:.2f}",
            slowest=units.number(result.positions[0].output_rpm, "rpm"),
            fastest_rpm=result.positions[-1].output_rpm,
            speed_range=result.speed_range,
        )
    )
    lengths = (
        (_("Datum length"), result.length_mm),
        (_("Inside length"), result.inside_length_mm),
        (_("Travel of a cone"), result.cone_travel_mm),
    )
    view.listing((label, units.amount(mm, "mm")) for label, mm in lengths if mm)
    titles = {
        "driver_diameter_mm": _("Driver"),
        "driven_diameter_mm": _("Driven"),
        "centre_mm": _("Centres"),
        "output_rpm": _("Output"),
        "speed_m_s": _("Belt"),
        "wrap_deg": _("Wrap"),
    }
    if result.variator.power_kw:
        titles |= {
            "tight_side_n": _("Tight"),
            "slack_side_n": _("Slack"),
            "shaft_load_n": _("Shaft load"),
        }
    view.gap()
    view.table(tables.of_rows(result.to_rows(), titles, units, words=0))
    view.notes(result.notes)
    if style.traced:
        views.rule_trace(view, _("the variator"), result.trace, result.findings, units)
    return view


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
    traces=True,
)
