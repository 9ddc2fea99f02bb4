"""What `check` can say of a drive of which little is known: an open side, or no size at all."""

from typing import NamedTuple

from expert.consultation import Setup
from expert.inputs.choice import choice_of, pulleys_of, with_rims_as_typed
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.results import Design
from knowledge import registry
from knowledge.errors import InputError
from knowledge.machine.shafts import scaled_wheel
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


def close_open_side(setup: Setup, drive: Drive, duty: Duty) -> Closed:
    if duty.speed_rpm is None or duty.output_speed_rpm is None:
        name = "output-speed" if duty.speed_rpm else "speed"
        raise InputError(name, _("it is missing, and the open side needs it. Give it in rpm."))
    units, speed_rpm, wanted_rpm = setup.units, duty.speed_rpm, duty.output_speed_rpm
    wheels = choice_of(drive, setup.given(duty))[1].wheels if drive.designation else None
    driver, driven = wheels or drive.teeth or pulleys_of(drive, None) or (None, None)
    stock, over = stock_wheels(setup, drive, duty)
    kept = driver or driven or 0

    def closed_with(wheel: float) -> Drive:
        pair = {"teeth" if drive.teeth else "pulleys_mm": (driver or wheel, driven or wheel)}
        return with_rims_as_typed(drive.model_copy(update={**pair, "sheaves": None}), drive)

    def output_rpm(wheel: float) -> float:
        return speed_rpm / setup.ratio(closed_with(wheel), duty)

    too_fast = output_rpm(kept) / wanted_rpm
    exact = scaled_wheel(kept, over, too_fast if driver else 1 / too_fast)

    def described(wheel: float) -> Message:
        if drive.teeth:
            return _("{teeth:g} teeth ({output_rpm})", teeth=wheel, output_rpm=output_rpm(wheel))
        return _("{diameter_mm} ({output_rpm})", diameter_mm=wheel, output_rpm=output_rpm(wheel))

    below, above = [w for w in stock if w <= exact + 1e-9], [w for w in stock if w >= exact - 1e-9]
    beside = list(dict.fromkeys([*below[-1:], *above[:1]]))
    nearest = min(beside, key=lambda wheel: abs(output_rpm(wheel) - wanted_rpm))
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
    return Closed(closed_with(nearest), exact, message)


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
        _of_the_duty(duty, design),
    )
    return [hint for hint in hints if hint]
