"""A stage that no catalogue rates, as a design: a gearbox, or two wheels of no known size."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from expert.inputs.choice import unsized_case
from expert.inputs.drive import Drive
from expert.inputs.stages import Gearbox
from expert.results import Design
from expert.unused import by_a_case
from expert.wording.designs import with_verdicts
from expert.wording.numbers import Units
from expert.wording.trains import GEARBOX
from knowledge.belt import geometry
from knowledge.errors import InputError
from knowledge.messages import Message, Text, _
from knowledge.subject import Judgement

_FIELDS = (
    *("output_rpm", "travel_m_s", "driver_teeth", "driven_teeth", "driver_diameter_mm"),
    *("driven_diameter_mm", "length_mm", "centre_mm"),
)


class Unsized(NamedTuple):
    design: Design
    case: Judgement
    reached: set[str]


def unsized(part: Drive | Gearbox, given: Mapping[str, Any], units: Units) -> Unsized:
    """Two wheels give a speed; two pulleys also a belt's length, or its centres."""
    if isinstance(part, Gearbox):
        case, fields = _gearbox(part, given, units)
        of_the_drive = set[str]()
    else:
        if given["crossed"] and part.teeth:
            fault = _("only a flat belt can be crossed. Give pulleys, not teeth.")
            raise InputError("crossed", fault)
        case = unsized_case(part, given)
        fields = _sprockets(case.values, units) if part.teeth else _pulleys(case.values, units)
        of_the_drive = {"teeth"} if part.teeth else {"pulleys_mm", "sheaves", "length_mm"}
    figures = {name: case.values.get(name) for name in _FIELDS}
    lines = fields.pop("lines", {})
    design = Design(
        **figures,
        **fields,
        feasible=True,
        driver_power_kw=given["power_kw"],
        order={label.template: text for label, text in lines.items()},
        lines=lines.items(),
    )
    reached = by_a_case(case, (*_FIELDS, "wrap_deg", "driver_torque_nm")) - {"length_mm"}
    return Unsized(with_verdicts(design, case, units), case, reached | of_the_drive)


def _gearbox(
    gearbox: Gearbox, given: Mapping[str, Any], units: Units
) -> tuple[Judgement, dict[str, Any]]:
    from knowledge.machine import unsized

    return unsized.GEARBOX.judge_among({**given, "reduction": gearbox.ratio}), {
        "type": GEARBOX.template,
        "designation": str(GEARBOX),
        "summary": _("{ratio} to 1", ratio=units.number(gearbox.ratio, "", finer=1)),
        "efficiency_pct": gearbox.efficiency_pct,
    }


def _running(values: Mapping[str, Any], wheel: str, units: Units) -> dict[Message, Text]:
    ratio = units.number(values[f"driven_{wheel}"] / values[f"driver_{wheel}"], "", finer=1)
    lines: dict[Message, Text] = {_("Ratio"): _("{ratio} to 1", ratio=ratio)}
    if belt_m_s := values.get("speed_m_s"):
        lines[_("Running")] = _(
            "{output_rpm} out, with {slip:g} % slip; belt at {belt_m_s}",
            output_rpm=values["output_rpm"],
            slip=values["slip_pct"] or 0,
            belt_m_s=belt_m_s,
        )
    elif values["output_rpm"]:
        lines[_("Running")] = _("{output_rpm} out", output_rpm=values["output_rpm"])
    if values["travel_m_s"]:
        lines[_("Travel")] = units.travel(values["travel_m_s"])
    return lines


def _sprockets(values: Mapping[str, Any], units: Units) -> dict[str, Any]:
    kind, driver, driven = _("sprockets"), values["driver_teeth"], values["driven_teeth"]
    return {
        "type": kind.template,
        "designation": str(kind),
        "summary": _("{driver:g}/{driven:g} teeth", driver=driver, driven=driven),
        "lines": _running(values, "teeth", units),
    }


def _pulleys(values: Mapping[str, Any], units: Units) -> dict[str, Any]:
    _refuse_if_they_overlap(values)
    kind, lines = _("pulleys"), _running(values, "diameter_mm", units)
    if values["centre_mm"]:
        wrap = units.amount(values["wrap_deg"], "°", finer=1)
        lines[_("Belt")] = _("{length_mm} long, on the datum line", length_mm=values["length_mm"])
        lines[_("Centres")] = units.fine(values["centre_mm"])
        lines[_("Wrap")] = _("{wrap} on the small pulley", wrap=wrap)
    driver, driven = values["driver_diameter_mm"], values["driven_diameter_mm"]
    return {
        "type": kind.template,
        "designation": str(kind),
        "summary": f"{units.number(driver, 'mm')}/{units.amount(driven, 'mm')}",
        "surface_speed_m_s": values["speed_m_s"],
        "lines": lines,
    }


def _refuse_if_they_overlap(values: Mapping[str, Any]) -> None:
    touching_mm, length_mm = values["touching_mm"], values["named_length_mm"]
    least_mm = geometry.belt_length_mm(touching_mm, touching_mm, values["offset_mm"])
    if length_mm and length_mm <= least_mm:
        refusal = _(
            "{length:g} mm is too short. Give at least {least} mm.",
            length=length_mm,
            least=math.ceil(least_mm),
        )
        raise InputError("length", refusal)
    if (centre_mm := values["centre_target_mm"]) and centre_mm <= touching_mm:
        refusal = _(
            "the pulleys overlap at {centre:g} mm. Give over {touching:g} mm.",
            centre=centre_mm,
            touching=touching_mm,
        )
        raise InputError("centre", refusal)
