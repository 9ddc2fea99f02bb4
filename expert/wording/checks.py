"""How the answer of `check` reads."""

from expert.check_result import Check
from expert.results import Design
from expert.wording import views
from expert.wording.grip import grip_headline, grip_part, slip_headline
from expert.wording.numbers import Units, digits
from expert.wording.opinion import is_starved
from expert.wording.reasons import named
from expert.wording.tables import life_text
from expert.wording.view import Style, View
from knowledge.chain import OILING_LINE
from knowledge.common.outcome import Outcome
from knowledge.common.rules import NO_SPEED
from knowledge.declare import Kind
from knowledge.machine.train import UNKNOWN_LOSS
from knowledge.maintenance.speed_change import MOTOR_CURRENT
from knowledge.messages import Message, Text, _, declared, n_, translated

_OF_PROPORTION = (
    *("min-teeth", "max-teeth", "teeth-sum", "large-sprockets", "max-strands"),
    *("max-ratio", "centre-distance", "wrap"),
)
"""The rules by which a book shapes a new drive. Who gives no power has a drive already."""
_EVERYDAY_BOOKS = ("standard", "practice")
"""Who names a course text, or a company's book, is asking for its verdict."""
_TROUBLES: dict[Outcome, Message] = {
    "overloaded": _("Will not carry its load"),
    "unrated": _("Has no rating"),
    "short-lived": _("Will not last"),
    "unbuildable": _("Cannot be built"),
    "departs": _("Breaks a rule"),
}


def _figure_asked(result: Check, units: Units) -> Message | None:
    """What follows from the figures given: the speed, else the length, else the centres."""
    design, duty = result.design, result.duty
    if design.output_rpm and design.travel_m_s:
        return _("Travels at {travel}", travel=units.travel(design.travel_m_s))
    if design.output_rpm:
        return _("Turns at {output_rpm}", output_rpm=design.output_rpm)
    if not design.centre_mm:
        return None
    centres = units.fine(design.centre_mm)
    if design.links and (duty.centre_mm or duty.centre_pitches):
        return _(
            "Takes {links} links, at centres of {centres}", links=design.links, centres=centres
        )
    if design.length_mm and duty.centre_mm:
        return _(
            "Takes a belt of {length_mm}, at centres of {centres}",
            length_mm=design.length_mm,
            centres=centres,
        )
    return _("Centres {centres}", centres=centres)


def belting_text(design: Design) -> Message:
    """How many belts or ribs it has, or how wide a belt."""
    if design.belts:
        return n_("{count} belt", "{count} belts", design.belts)
    if design.ribs:
        return n_("{count} rib", "{count} ribs", design.ribs)
    return _("a belt {width_mm} wide", width_mm=design.belt_width_mm)


def trouble(design: Design) -> Message | None:
    """The verdict in a few words, unless it passes."""
    motor = design.finding(MOTOR_CURRENT.code)
    if motor and motor.status == "fail":
        return _(
            "The motor would be overloaded: {amps} A, against {nameplate:g} A on its nameplate",
            amps=digits(float(motor.actual or 0)),
            nameplate=motor.limit,
        )
    loss = design.finding(UNKNOWN_LOSS.code)
    if design.outcome == "unrated" and loss and loss.status == "fail":
        return _("May not carry its load, as a loss is not known")
    return _TROUBLES.get(design.outcome)


def unchecked(design: Design) -> Message | None:
    return _("Its load is not checked") if design.finding(NO_SPEED.code) else None


def _of_a_drive_that_carries(design: Design) -> Message:
    """A part that we chose is not a part that passed."""
    figures = {"spare_pct": design.margin_pct or 0, "capacity_kw": design.capacity_kw}
    carries = _("Can carry {capacity_kw}", **figures)
    if design.chosen_belting:
        carries = _("Can carry {capacity_kw} on {belting}", belting=belting_text(design), **figures)
    if design.design_power_kw and design.chosen_belting:
        carries = _("It needs {belting}", belting=belting_text(design))
    elif design.design_power_kw and "length" in design.chosen:
        carries = _("Carries its load, on a length that we chose")
    elif design.design_power_kw and design.feasible and is_starved(design) and design.life_h:
        carries = _("Carries its load, but is short of oil: life {life} h", life=life_text(design))
    elif design.design_power_kw:
        carries = _("Carries its load, with {spare_pct} to spare", **figures)
    return with_its_fault(carries, design)


def with_its_fault(carries: Message, design: Design) -> Message:
    """Of a machine that is strong enough, and may yet fail."""
    if design.outcome == "unbuildable":
        return _("{carries}, but cannot be built", carries=carries)
    return carries if design.feasible else _("{carries}, but breaks a rule", carries=carries)


def headline(result: Check, units: Units) -> Message:
    """With a power, whether it is carried. With none, the figure that was asked comes first."""
    design, figure = result.design, _figure_asked(result, units)
    if result.grip and result.grip.holds is False:
        return grip_headline(result.grip)
    if result.grip and not design.figures:
        figure = grip_headline(result.grip)
    elif result.measured_slip_pct is not None and not design.figures:
        figure = slip_headline(result.measured_slip_pct)
    is_judged = design.output_rpm is not None and design.rating_kind is not None
    if is_judged and (result.duty.power_kw or figure is None):
        return _verdict(result)
    verdict = trouble(design) or unchecked(design)
    is_unrated = design.rated_power_kw is None
    if is_judged and (verdict or (design.capacity_kw and not design.travel_m_s) or is_unrated):
        verdict = _verdict(result)
    if figure and verdict:
        return _("{figure}. {verdict}", figure=figure, verdict=verdict)
    return figure or verdict or _("Not rated")


def _verdict(result: Check) -> Message:
    design = result.design
    is_of_the_rating = result.bases_differ and not design.finding(MOTOR_CURRENT.code)
    if is_of_the_rating and design.rated_power_kw is None and design.outcome != "overloaded":
        return _("Outside one maker's rating, sound on another's")
    if is_of_the_rating and design.margin_pct is None:
        return _("Short on one rating, sound on another")
    if design.outcome == "overloaded" and design.chosen_belting and design.margin_pct is None:
        return _("Will not carry its load on {belting}", belting=belting_text(design))
    if design.outcome in ("overloaded", "unrated", "short-lived"):
        return trouble(design) or _TROUBLES[design.outcome]
    if design.rated_power_kw is None:
        return trouble(design) or _TROUBLES["unrated"]
    return _of_a_drive_that_carries(design)


def failures(view: View, result: Check) -> None:
    """The cause of every verdict but a pass."""
    is_overloaded = result.design.outcome == "overloaded"
    titles: dict[Kind, Message] = {
        "strength": _("Fails on strength") if is_overloaded else _("Will fail early"),
        "unrated": _("Cannot be rated"),
        "fit": _("Cannot be built"),
        "yours": _("Does not meet your limits"),
        "practice": _("Departs from the {book} book", book=declared(result.book)),
    }
    shown = result.design.findings
    for kind, title in titles.items():
        if lines := [(f.rule, f.message) for f in shown if f.kind == kind and f.status == "fail"]:
            view.heading(title)
            view.listing(lines)


def on_the_belting(design: Design) -> Text:
    if not (design.chosen_belting and design.rated_power_kw):
        return ""
    option = "--belts" if design.belts else "--ribs" if design.ribs else "--width"
    return _(
        "No {option} is given, so these figures are for {belting}, and not for your drive: "
        "give what it has.",
        option=option,
        belting=belting_text(design),
    )


def on_the_length(design: Design) -> list[Message]:
    if not (design.has_a_load and design.feasible and "length" in design.chosen):
        return []
    return [_("We chose the belt's length from the range of centres. A shorter belt carries less.")]


def _capacity(result: Check) -> list[Message]:
    design = result.design
    if design.rated_power_kw is None and design.output_rpm and design.rating_kind:
        return [_("No rating is published for it on this basis: what it can carry is not known.")]
    is_in_doubt = (
        is_starved(design)
        or design.chosen_belting
        or on_the_length(design)
        or design.finding(NO_SPEED.code)
    )
    is_left_out = design.figures.get("for_vehicle") or result.duty.has_output_load
    is_checked = design.figures and not is_in_doubt and (design.has_a_load or not is_left_out)
    notes = (
        [_("Passes every rule that could be checked.")] if design.feasible and is_checked else []
    )
    figures = {"capacity_kw": design.capacity_kw, "factor": design.service_factor or 1}
    if design.capacity_kw and result.duty.power_kw is None:
        notes.append(_("It can carry {capacity_kw} at a service factor of {factor:g}.", **figures))
    elif design.capacity_kw and design.outcome in ("overloaded", "short-lived"):
        notes.append(
            _(
                "By its rating and strength it can carry {capacity_kw} at a service factor of "
                "{factor:g}.",
                **figures,
            )
        )
    return notes


def _forces(design: Design) -> Text:
    if "carried_pull_n" not in design.figures:
        return ""
    return _(
        "At {power_kw} it pulls {pull_n}, with {torque_nm} on the driver.",
        power_kw=design.figures["carried_kw"],
        pull_n=design.figures["carried_pull_n"],
        torque_nm=design.figures["carried_torque_nm"],
    )


def _links_needed(design: Design) -> Text:
    if design.design_power_kw or not (design.links and "ideal_links" in design.figures):
        return ""
    return _(
        "The centres given need {pitches:.1f} pitches of chain.",
        pitches=design.figures["ideal_links"],
    )


def _as_asked(result: Check) -> Check:
    """With no power: the answer without the book's advice on proportion."""
    if result.duty.power_kw or result.book not in _EVERYDAY_BOOKS:
        return result
    findings = result.design.findings
    kept = tuple(f for f in findings if f.status != "warn" or f.rule not in _OF_PROPORTION)
    return result.model_copy(update={"design": result.design.model_copy(update={"findings": kept})})


def _without_oiling(design: Design) -> Design:
    """A vehicle's chain runs open, whatever casing and pump a factory would give it."""
    lines = tuple(line for line in design.lines if line[0] != translated(OILING_LINE[0]))
    figures = {name: value for name, value in design.figures.items() if name != "oiling"}
    return design.model_copy(update={"lines": lines, "figures": figures})


def _part_view(result: Check) -> View:
    view = View()
    views.order(view, result.design, named(result.design))
    view.notes(result.closing_notes)
    return view


def check_view(result: Check, style: Style) -> View:
    has_wheels = result.design.driver_diameter_mm or result.design.driver_teeth
    if not (has_wheels or result.grip or result.design.stages or result.design.type == "gearbox"):
        return _part_view(result)
    result = result if style.traced else _as_asked(result)
    units, design, view = style.units, result.design, View()
    if design.figures.get("for_vehicle") and not (design.rated_power_kw or style.traced):
        design = _without_oiling(design)
    opinions = list(result.opinions)
    if result.exact_wheel and opinions:
        view.say(opinions.pop(0))
    view.heading(f"{headline(result, units)}: {named(design)}")
    if line := views.duty_line(result.duty, design, units):
        view.say(line)
    failures(view, result)
    view.notes(
        [
            "" if result.shafts else on_the_belting(design),  # a stage has its own remark
            _links_needed(design),
            *_capacity(result),
            _forces(design),
            *opinions,
        ]
    )
    if result.grip:
        grip_part(view, result.grip, style)
    if result.measured_slip_pct is not None and (result.grip or design.figures):
        view.heading(slip_headline(result.measured_slip_pct))
    if design.lines or design.stages:
        views.order(view, design, _("The drive"))
    views.closing_notes(view, result.assumptions, *result.closing_notes)
    if style.traced and design.figures:
        views.trace(view, design, units)
    return view
