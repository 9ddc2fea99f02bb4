"""How a belt's grip and its measured slip read, and the grip's steps as equations."""

from typing import TYPE_CHECKING

from expert.check_result import Grip
from expert.wording.numbers import Units
from expert.wording.view import Style, View
from knowledge.belt.grip import GRIP, USUAL_SLIP_PCT
from knowledge.common.drive import large_diameter_mm, small_diameter_mm
from knowledge.declare import LOWER, Verdict
from knowledge.messages import Message, Text, _

if TYPE_CHECKING:
    from expert.wording.working import Section

_SYMBOLS = {
    "driver_diameter_mm": "d_1",
    "driven_diameter_mm": "d_2",
    "centre_mm": "C",
    "speed_rpm": "n",
    "power_kw": "P_n",
    "service_factor": "K_s",
    "design_factor": "n_d",
    "belts": "N_c",
    "friction": r"\mu",
    "groove_deg": r"\alpha",
    "large_groove_deg": r"\alpha_2",
    "mass_kg_m": "m",
    "offset_mm": "e",
    "wrap_deg": r"\theta",
    "large_wrap_deg": r"\theta_2",
    "speed_m_s": "v",
    "centrifugal_n": "F_c",
    "useful_pull_n": "T_u",
    "wedge_friction": r"\mu'",
    "large_wedge_friction": r"\mu_2'",
    "tension_ratio": "Q",
    "tight_side_n": "T_1",
    "slack_side_n": "T_2",
    "gripped_kw": "P",
}
"""In the order of the sheet."""
_NEUTRAL = {"service_factor": 1, "design_factor": 1, "belts": 1, "mass_kg_m": 0, "centrifugal_n": 0}


def grip_headline(grip: Grip) -> Message:
    figures = {"grip_kw": grip.power_kw, "power_kw": grip.figures.get("design_power_kw")}
    if "tight_side_n" not in grip.given:
        return _(
            "Needs {tight_n} in the tight side to grip {power_kw}",
            tight_n=grip.tight_side_n,
            power_kw=grip.power_kw,
        )
    if grip.holds is None:
        return _("Grips {grip_kw}", **figures)
    if grip.holds:
        return _("Grips {grip_kw}, enough for {power_kw}", **figures)
    return _("Will slip: it grips {grip_kw} of {power_kw}", **figures)


def slip_headline(slip_pct: float) -> Message:
    if round(slip_pct, 2) < 0:
        return _("Turns {excess:.3g} % faster than its pulleys allow", excess=-slip_pct)
    return _("Slips {slip:.3g} %", slip=abs(round(slip_pct, 2)))


def slip_note(verdict: Verdict) -> Message:
    (least, most), slip_pct = USUAL_SLIP_PCT, verdict.actual
    if verdict.status != "pass" and verdict.side == LOWER:
        return _(
            "A belt cannot gain speed: check the driver's speed and the datum diameters, and that "
            "the driver is given first."
        )
    if verdict.status != "pass":
        return _(
            "A slip of {slip:.3g} % is more than the {least} to {most} % that Flores et al. allow. "
            "Measure the driver's speed under load too, and check the datum diameters, the "
            "tension and the pulleys' wear.",
            slip=slip_pct,
            least=least,
            most=most,
        )
    return _(
        "The slip of {slip:.3g} % is only as good as the driver's speed and the datum diameters: "
        "1 % off in either moves it by a point.",
        slip=abs(round(slip_pct, 2)),
    )


def grip_lines(grip: Grip, units: Units) -> list[tuple[Text, Text]]:
    figures = grip.figures
    ratio = _("{ratio:.3g} to 1, tight to slack", ratio=grip.tension_ratio)
    if figures["centrifugal_n"]:
        ratio = _(
            "{ratio:.3g} to 1, tight to slack, each less {centrifugal_n} of centrifugal pull",
            ratio=grip.tension_ratio,
            centrifugal_n=figures["centrifugal_n"],
        )
    power: Text = units.amount(grip.power_kw, "kW")
    if (belts := int(figures["belts"])) > 1:
        power = _(
            "{power_kw} on {belts} belts, each at these tensions",
            power_kw=grip.power_kw,
            belts=belts,
        )
    return [
        (_("Tension ratio"), ratio),
        (_("Tight side"), units.amount(grip.tight_side_n, "N")),
        (_("Slack side"), units.amount(grip.slack_side_n, "N")),
        (_("Power"), power),
    ]


def grip_part(view: View, grip: Grip, style: Style) -> None:
    """Its figures, and with `--trace` its steps."""
    view.heading(_("Grip, on the point of slipping"))
    view.listing(grip_lines(grip, style.units))
    if style.traced:
        from expert.wording.typeset import as_text

        view.heading(_("Steps of the grip"))
        for line in grip_sheet(grip, style.units)[-1].lines:
            worked = " = ".join(
                map(as_text, (line.symbol, line.equation, line.numbers, line.value))
            )
            view.say(f"{line.label}: {worked} {line.unit}".strip() + f" [{line.source}]", "  - ")


def grip_sheet(grip: Grip, units: Units) -> list["Section"]:
    """What is given, and then the steps, as a calculation sheet takes them."""
    from expert.wording.working import Section, Working

    needs = {"large_wrap_deg": "large_groove_deg", "wedge_friction": "groove_deg"}
    symbols = {
        name: symbol
        for name, symbol in _SYMBOLS.items()
        if name in grip.given or needs.get(name, name) in grip.figures
    }
    ways = {way.name: [way] for way in (small_diameter_mm, large_diameter_mm)}
    stated = set(grip.given) - ways.keys()
    working = Working(
        GRIP, grip.figures, symbols, units, stated=stated, neutral=_NEUTRAL, ways=ways
    )
    lines = [working.line(name) for name in symbols if working.is_shown(name)]
    return [
        Section(
            str(_("Given for the grip")), [x for x in lines if x.name in stated], is_given=True
        ),
        Section(
            str(_("Grip, on the point of slipping")), [x for x in lines if x.name not in stated]
        ),
    ]
