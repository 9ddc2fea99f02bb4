"""What `check` can say of a drive of which little is known: an open side, or no size at all."""

import math
from typing import NamedTuple

from expert.consultation import Setup
from expert.inputs.choice import choice_of, pulleys_of
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.names import printed
from expert.results import Design
from knowledge import registry
from knowledge.belt import geometry
from knowledge.common.drive import travel_m_s
from knowledge.errors import InputError
from optimizer.problem import Choice, Problem
from optimizer.space import Space


class Closed(NamedTuple):
    """A drive whose open side has been given the stock wheel that is nearest to the exact one."""

    drive: Drive
    exact_wheel: float
    message: str


def _stock_wheels(setup: Setup, drive: Drive, duty: Duty) -> tuple[list[float], float]:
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
    raise InputError("size", f"{drive.designation} has no such stock wheels. Name both wheels.")


def _grip(drive: Drive, duty: Duty) -> float:
    """The share of the speed that is left after any slip."""
    return 1 if drive.teeth else 1 - (duty.slip_pct or 0) / 100


def close_open_side(setup: Setup, drive: Drive, duty: Duty) -> Closed:
    if duty.speed_rpm is None or duty.output_speed_rpm is None:
        name = "output-speed" if duty.speed_rpm else "speed"
        raise InputError(name, "it is missing, and the open side needs it. Give it in rpm.")
    units, speed_rpm = setup.units, duty.speed_rpm
    speed_rpm *= _grip(drive, duty)
    reduction = speed_rpm / duty.output_speed_rpm
    wheels = choice_of(drive, setup.given(duty))[1].wheels if drive.designation else None
    driver, driven = wheels or drive.teeth or pulleys_of(drive, None) or (None, None)
    stock, over = _stock_wheels(setup, drive, duty)
    exact = ((driver + over) * reduction if driver else ((driven or 0) + over) / reduction) - over

    def pair(wheel: float) -> tuple[float, float]:
        return driver or wheel, driven or wheel

    def output_rpm(wheel: float) -> float:
        first, second = pair(wheel)
        return speed_rpm * (first + over) / (second + over)

    def described(wheel: float) -> str:
        size = f"{wheel:g} teeth" if drive.teeth else units.amount(wheel, "mm")
        return f"{size} ({units.amount(output_rpm(wheel), 'rpm')})"

    below, above = [w for w in stock if w <= exact + 1e-9], [w for w in stock if w >= exact - 1e-9]
    beside = list(dict.fromkeys([*below[-1:], *above[:1]]))
    nearest = min(beside, key=lambda wheel: abs(output_rpm(wheel) - speed_rpm / reduction))
    size = f"{exact:.1f} teeth" if drive.teeth else units.amount(exact, "mm", finer=1)
    side = "driven wheel" if driver else "driver"
    message = f"The {side} needs {size}; from stock, {' or '.join(map(described, beside))}."
    field = "teeth" if drive.teeth else "pulleys_mm"
    return Closed(drive.model_copy(update={field: pair(nearest), "sheaves": None}), exact, message)


def without_size(setup: Setup, drive: Drive, duty: Duty) -> Design:
    """Two wheels give a speed; two pulleys also a belt's length, or its centres."""
    units, pulleys = setup.units, pulleys_of(drive, None)
    driver, driven = drive.teeth or pulleys or (None, None)
    assert driver is not None and driven is not None  # noqa: PT018
    if duty.crossed and not pulleys:
        raise InputError("crossed", "only a flat belt can be crossed. Give pulleys, not teeth.")
    figures: dict[str, float] = {}
    order = {"Ratio": f"{units.number(driven / driver, '', finer=1)} to 1"}
    if duty.speed_rpm:
        figures["output_rpm"] = duty.speed_rpm * driver / driven * _grip(drive, duty)
        order["Running"] = f"{units.amount(figures['output_rpm'], 'rpm')} out"
        if pulleys:
            speed = figures["surface_speed_m_s"] = float(geometry.speed_m_s(driver, duty.speed_rpm))
            order["Running"] += (
                f", with {duty.slip_pct or 0:g} % slip; belt at {units.amount(speed, 'm/s')}"
            )
        if duty.drum_mm:
            figures["travel_m_s"] = float(travel_m_s(duty.drum_mm, figures["output_rpm"]))
            order["Travel"] = units.travel(figures["travel_m_s"])
    if not pulleys:
        wheels = {"driver_teeth": driver, "driven_teeth": driven}
        summary = f"{driver:g}/{driven:g} teeth"
    else:
        wheels = {"driver_diameter_mm": driver, "driven_diameter_mm": driven}
        summary = f"{units.number(driver, 'mm')}/{units.amount(driven, 'mm')}"
        offset_mm = geometry.offset_mm(min(driver, driven), max(driver, driven), duty.crossed)
        if loop := _loop(drive, duty, (driver + driven) / 2, float(offset_mm)):
            figures["length_mm"], figures["centre_mm"] = loop
            order["Belt"] = f"{units.amount(loop[0], 'mm')} long, on the datum line"
            order["Centres"] = units.fine(loop[1])
            wrap_deg = geometry.wrap_deg(offset_mm, loop[1], duty.crossed)
            order["Wrap"] = f"{units.amount(wrap_deg, '°', finer=1)} on the small pulley"
    kind = "pulleys" if pulleys else "sprockets"
    named = {"type": kind, "designation": kind, "summary": summary, "feasible": True}
    return Design.model_validate(
        named | wheels | figures | {"order": order, "lines": order.items()}
    )


def _loop(
    drive: Drive, duty: Duty, touching_mm: float, offset_mm: float
) -> tuple[float, float] | None:
    """The length and the centres, if either is given."""
    if drive.length_mm:
        if drive.length_mm <= (
            least := geometry.belt_length_mm(touching_mm, touching_mm, offset_mm)
        ):
            problem = f"{drive.length_mm:g} mm is too short. Give at least {math.ceil(least)} mm."
            raise InputError("length", problem)
        return drive.length_mm, float(
            geometry.taut_centre_mm(drive.length_mm, touching_mm, offset_mm)
        )
    if not isinstance(duty.centre_mm, float):
        return None
    if duty.centre_mm <= touching_mm:
        problem = f"the pulleys overlap at {duty.centre_mm:g} mm. Give over {touching_mm:g} mm."
        raise InputError("centre", problem)
    return float(geometry.belt_length_mm(duty.centre_mm, touching_mm, offset_mm)), duty.centre_mm


def one_more_figure(drive: Drive, duty: Duty, design: Design) -> list[str]:
    """What each figure that was not given would add."""
    said = []
    if not drive.designation:
        adds = "the pitch diameters, centres and rating" if drive.teeth else "the rating"
        said.append(f"The size of the chain or belt would give {adds}.")
    if design.centre_mm is None and (drive.designation or not drive.teeth):
        length = "--links" if design.strands else "--length"
        assumed = "; the rating is for usual centres" if design.rated_power_kw else ""
        said.append(f"--centre would give the length, or {length} the centres{assumed}.")
    if design.belt_width_mm and not (drive.width_mm or printed(drive.designation or "").width_mm):
        taken = "least that passes" if design.feasible else "one that comes nearest to passing"
        said.append(f"No width is given, so it is the {taken}.")
    is_counted = (
        drive.belts or drive.ribs or drive.sheaves or printed(drive.designation or "").number
    )
    if (design.belts or design.ribs) and design.feasible and duty.power_kw and not is_counted:
        counted = "belts" if design.belts else "ribs"
        said.append(f"No --{counted} is given, so it has the fewest that pass. Count yours.")
    if duty.speed_rpm is None:
        is_rated = design.rating_kind not in (None, "none")
        said.append(f"--speed would give the output speed{' and the rating' * is_rated}.")
    elif duty.power_kw is None and design.rated_power_kw:
        said.append("--power would give the margin and the forces.")
    return said
