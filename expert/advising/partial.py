"""What `check` can say of a drive of which little is known: an open side, or no size at all."""

import math
from typing import NamedTuple

from expert.consultation import Setup
from expert.inputs.choice import choice_of, pulleys_of, with_rims_as_typed
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.names import printed
from expert.results import Design
from knowledge import registry
from knowledge.belt import friction, geometry
from knowledge.common.drive import travel_m_s
from knowledge.errors import InputError
from knowledge.messages import Message, Text, _, either
from optimizer.problem import Choice, Problem
from optimizer.space import Space


class Closed(NamedTuple):
    """A drive whose open side has been given the stock wheel that is nearest to the exact one."""

    drive: Drive
    exact_wheel: float
    message: Message


def stock_wheels(setup: Setup, drive: Drive, duty: Duty) -> tuple[list[float], float]:
    """Also how far the pitch line lies over them. With no size: any teeth, or A belts' pulleys."""
    given = setup.given(duty)
    if drive.designation:
        family, choice = choice_of(drive, given)
    elif drive.teeth:
        return list(range(4, 301)), 0
    else:
        family, choice = registry.family("v-belt"), Choice("A")
    space = Space(Problem(given, (family,), choice=choice), family)
    lists = (space.catalogue.wheels.of(size) for size in space.sizes["size"])
    if wheels := next(filter(None, lists), None):
        return wheels, float(space.catalogue.over_wheel[space.sizes["size"][0]])
    raise InputError(
        "size", _("{size} has no such stock wheels. Name both wheels.", size=drive.designation)
    )


def _has_no_stock(setup: Setup, drive: Drive, duty: Duty) -> bool:
    """We list no sprockets for a vehicle's chain, or for a size that is not named."""
    if not drive.designation:
        return bool(drive.teeth)
    given = setup.given(duty)
    family, choice = choice_of(drive, given)
    space = Space(Problem(given, (family,), choice=choice), family)
    return bool(space.catalogue.rows[space.sizes["size"][0]].get("for_vehicle"))


def _grip(drive: Drive, duty: Duty) -> float:
    """The share of the speed that is left after any slip."""
    return 1 if drive.teeth else float(friction.grip(duty.slip_pct))


def close_open_side(setup: Setup, drive: Drive, duty: Duty) -> Closed:
    if duty.speed_rpm is None or duty.output_speed_rpm is None:
        name = "output-speed" if duty.speed_rpm else "speed"
        raise InputError(name, _("it is missing, and the open side needs it. Give it in rpm."))
    units, speed_rpm = setup.units, duty.speed_rpm
    speed_rpm *= _grip(drive, duty)
    reduction = speed_rpm / duty.output_speed_rpm
    wheels = choice_of(drive, setup.given(duty))[1].wheels if drive.designation else None
    driver, driven = wheels or drive.teeth or pulleys_of(drive, None) or (None, None)
    stock, over = stock_wheels(setup, drive, duty)
    exact = ((driver + over) * reduction if driver else ((driven or 0) + over) / reduction) - over

    def pair(wheel: float) -> tuple[float, float]:
        return driver or wheel, driven or wheel

    def output_rpm(wheel: float) -> float:
        first, second = pair(wheel)
        return speed_rpm * (first + over) / (second + over)

    def described(wheel: float) -> Message:
        if drive.teeth:
            return _("{teeth:g} teeth ({output_rpm})", teeth=wheel, output_rpm=output_rpm(wheel))
        return _("{diameter_mm} ({output_rpm})", diameter_mm=wheel, output_rpm=output_rpm(wheel))

    below, above = [w for w in stock if w <= exact + 1e-9], [w for w in stock if w >= exact - 1e-9]
    beside = list(dict.fromkeys([*below[-1:], *above[:1]]))
    nearest = min(beside, key=lambda wheel: abs(output_rpm(wheel) - speed_rpm / reduction))
    size = (
        _("{teeth:.1f} teeth", teeth=exact) if drive.teeth else units.amount(exact, "mm", finer=1)
    )
    sizes = {"size": size, "stock": either(map(described, beside))}
    of_driver = _("The driver needs {size}; from stock, {stock}.", **sizes)
    of_driven = _("The driven wheel needs {size}; from stock, {stock}.", **sizes)
    if _has_no_stock(setup, drive, duty):
        of_driver = _("The driver needs {size}: take {stock}.", **sizes)
        of_driven = _("The driven wheel needs {size}: take {stock}.", **sizes)
    message = of_driven if driver else of_driver
    field = "teeth" if drive.teeth else "pulleys_mm"
    closed = drive.model_copy(update={field: pair(nearest), "sheaves": None})
    return Closed(with_rims_as_typed(closed, drive), exact, message)


def without_size(setup: Setup, drive: Drive, duty: Duty) -> Design:
    """Two wheels give a speed; two pulleys also a belt's length, or its centres."""
    units, pulleys = setup.units, pulleys_of(drive, None)
    driver, driven = drive.teeth or pulleys or (None, None)
    assert driver is not None and driven is not None  # noqa: PT018
    if duty.crossed and not pulleys:
        raise InputError("crossed", _("only a flat belt can be crossed. Give pulleys, not teeth."))
    ratio = units.number(driven / driver, "", finer=1)
    facts = _Facts({}, {_("Ratio"): _("{ratio} to 1", ratio=ratio)})
    _add_speeds(facts, setup, drive, duty, (driver, driven))
    if pulleys:
        kind, summary = _("pulleys"), f"{units.number(driver, 'mm')}/{units.amount(driven, 'mm')}"
        facts.figures.update(driver_diameter_mm=driver, driven_diameter_mm=driven)
        _add_belt(facts, setup, drive, duty, (driver, driven))
    else:
        kind, summary = (
            _("sprockets"),
            str(_("{driver:g}/{driven:g} teeth", driver=driver, driven=driven)),
        )
        facts.figures.update(driver_teeth=driver, driven_teeth=driven)
    return Design.model_validate(
        {
            **facts.figures,
            "type": kind.template,
            "designation": str(kind),
            "summary": summary,
            "feasible": True,
            "order": {label.template: text for label, text in facts.lines.items()},
            "lines": facts.lines.items(),
        }
    )


class _Facts(NamedTuple):
    figures: dict[str, float]
    """By the fields of a design."""
    lines: dict[Message, Text]


def _add_speeds(
    facts: _Facts, setup: Setup, drive: Drive, duty: Duty, wheels: tuple[float, float]
) -> None:
    if duty.speed_rpm is None:
        return
    driver, driven = wheels
    output_rpm = facts.figures["output_rpm"] = duty.speed_rpm * driver / driven * _grip(drive, duty)
    running = _("{output_rpm} out", output_rpm=output_rpm)
    if not drive.teeth:
        belt_m_s = facts.figures["surface_speed_m_s"] = float(
            geometry.speed_m_s(driver, duty.speed_rpm)
        )
        running = _(
            "{output_rpm} out, with {slip:g} % slip; belt at {belt_m_s}",
            output_rpm=output_rpm,
            slip=duty.slip_pct or 0,
            belt_m_s=belt_m_s,
        )
    facts.lines[_("Running")] = running
    if duty.drum_mm:
        facts.figures["travel_m_s"] = float(travel_m_s(duty.drum_mm, output_rpm))
        facts.lines[_("Travel")] = setup.units.travel(facts.figures["travel_m_s"])


def _add_belt(
    facts: _Facts, setup: Setup, drive: Drive, duty: Duty, pulleys: tuple[float, float]
) -> None:
    offset_mm = float(geometry.offset_mm(min(pulleys), max(pulleys), duty.crossed))
    if (loop := _loop(drive, duty, sum(pulleys) / 2, offset_mm)) is None:
        return
    length_mm, centre_mm = loop
    wrap = setup.units.amount(geometry.wrap_deg(offset_mm, centre_mm, duty.crossed), "°", finer=1)
    facts.figures.update(length_mm=length_mm, centre_mm=centre_mm)
    facts.lines[_("Belt")] = _("{length_mm} long, on the datum line", length_mm=length_mm)
    facts.lines[_("Centres")] = setup.units.fine(centre_mm)
    facts.lines[_("Wrap")] = _("{wrap} on the small pulley", wrap=wrap)


def _loop(
    drive: Drive, duty: Duty, touching_mm: float, offset_mm: float
) -> tuple[float, float] | None:
    """The length and the centres, if either is given."""
    if length_mm := drive.length_mm:
        least_mm = geometry.belt_length_mm(touching_mm, touching_mm, offset_mm)
        if length_mm <= least_mm:
            refusal = _(
                "{length:g} mm is too short. Give at least {least} mm.",
                length=length_mm,
                least=math.ceil(least_mm),
            )
            raise InputError("length", refusal)
        return length_mm, float(geometry.taut_centre_mm(length_mm, touching_mm, offset_mm))
    if not isinstance(duty.centre_mm, float):
        return None
    if duty.centre_mm <= touching_mm:
        refusal = _(
            "the pulleys overlap at {centre:g} mm. Give over {touching:g} mm.",
            centre=duty.centre_mm,
            touching=touching_mm,
        )
        raise InputError("centre", refusal)
    return float(geometry.belt_length_mm(duty.centre_mm, touching_mm, offset_mm)), duty.centre_mm


def _of_the_size(drive: Drive) -> Text:
    if drive.designation:
        return ""
    if drive.teeth:
        return _(
            "The size of the chain or belt would give the pitch diameters, centres and rating."
        )
    return _("The size of the chain or belt would give the rating.")


def _of_the_centres(drive: Drive, design: Design) -> Text:
    if design.centre_mm is not None or (drive.teeth and not drive.designation):
        return ""
    option = "--links" if design.strands else "--length"
    if design.rated_power_kw:
        return _(
            "--centre would give the length, or {option} the centres; "
            "the rating is for usual centres.",
            option=option,
        )
    return _("--centre would give the length, or {option} the centres.", option=option)


def _of_the_belting(drive: Drive, duty: Duty, design: Design) -> Text:
    name = printed(drive.designation or "")
    is_counted = drive.belts or drive.ribs or drive.has_named_sheave or name.number
    if is_counted or drive.width_mm or name.width_mm:
        return ""
    if design.belt_width_mm and design.feasible:
        return _("No width is given, so it is the least that passes.")
    if design.belt_width_mm:
        return _("No width is given, so it is the one that comes nearest to passing.")
    if (design.belts or design.ribs) and design.feasible and duty.power_kw:
        option = "--belts" if design.belts else "--ribs"
        return _(
            "No {option} is given, so it has the fewest that pass. Count yours.", option=option
        )
    return ""


def _of_the_duty(duty: Duty, design: Design) -> Text:
    if duty.speed_rpm is None and design.rating_kind in (None, "none"):
        return _("--speed would give the output speed.")
    if duty.speed_rpm is None:
        return _("--speed would give the output speed and the rating.")
    if duty.power_kw is None and design.rated_power_kw:
        return _("--power would give the margin and the forces.")
    return ""


def one_more_figure(drive: Drive, duty: Duty, design: Design) -> list[Text]:
    """What each figure that was not given would add."""
    hints = (
        _of_the_size(drive),
        _of_the_centres(drive, design),
        _of_the_belting(drive, duty, design),
        _of_the_duty(duty, design),
    )
    return [hint for hint in hints if hint]
