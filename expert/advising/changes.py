"""A drive before and after a change of wheel."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from expert.advising.checking import checked
from expert.advising.judging import held_to
from expert.advising.machines import Link, Manner, judged
from expert.advising.partial import stock_wheels
from expert.check_result import Check, Swap
from expert.consultation import Setup
from expert.inputs.bare import query_bare_numbers
from expert.inputs.change import Change
from expert.inputs.choice import choice_of, wheels_of, with_rims_as_typed
from expert.inputs.drive import OUTSIDE, PULLEY, Drive
from expert.inputs.duty import POWER, Duty, at_power
from expert.results import BELTING_OPTIONS, Design
from expert.wording import changes as wording
from expert.wording.designs import with_verdicts
from knowledge.errors import InputError, quoted
from knowledge.machine.shafts import scaled_wheel
from knowledge.maintenance import speed_change
from knowledge.maintenance.speed_change import AdjustableSheave, adjustable_sheaves
from knowledge.messages import Text, _
from knowledge.subject import Judgement
from knowledge.v_belt.sheaves import NamedSheave
from optimizer.space import Space

Wheels: TypeAlias = tuple[float, float | None]
"""The driver, and the driven wheel if it is known."""
_OF_THE_LOOP = {"designation", "links", "strands", "length_mm", "belts", "ribs", "width_mm"}
_NO_SPEED = dict.fromkeys(("output_speed_rpm", "ratio", "travel_m_s"))
_OF_THE_CASE = (
    "speed_ratio",
    "power_ratio",
    "old_flow",
    "flow",
    "old_amps",
    "amps",
    "nameplate_amps",
)
_AS_IT_RUNS = Manner(runs_already=True)


class _New(NamedTuple):
    wheels: Wheels
    named: tuple[Drive, ...] = ()
    """The wheels as they were typed, if they were."""
    exact_driver: float | None = None
    turns_open: float | None = None
    sheave: NamedSheave | None = None
    readings: tuple[Text, ...] = ()


def _field(drive: Drive) -> str:
    return "teeth" if drive.teeth else "pulleys_mm"


def _wheels(drive: Drive) -> tuple[float | None, float | None]:
    return wheels_of(drive) or (None, None)


def _on(drive: Drive, wheels: tuple[float | None, float | None]) -> Drive:
    """The same belt or chain, on these teeth or datum diameters."""
    kept = drive.model_dump(include=drive.model_fields_set & _OF_THE_LOOP)
    return Drive(**kept, **{_field(drive): wheels})


def _as_it_is_set(drive: Drive, change: Change, sheave: AdjustableSheave | None) -> Drive:
    if sheave and (drive.belts or 1) > 1:
        raise InputError("adjustable", _("it has one groove. Give its diameter in its place."))
    if sheave and drive.teeth:
        raise InputError("adjustable", _("it is a V-belt's sheave. Give pulleys, not teeth."))
    driver, driven = _wheels(drive)
    if sheave and change.turns is not None:
        if driver:
            raise InputError("turns", _("the driver's diameter is given too. Keep one."))
        return _on(drive, (sheave.datum_mm(change.turns), driven))
    if driver is None and sheave:
        fault = _("it is missing. Give the turns that the sheave is open now, or its diameter.")
        raise InputError("turns", fault)
    if driver is None:
        fault = _("the driver that is fitted now is missing. Write it as 5in/ or 5in/8in.")
        raise InputError("teeth" if drive.teeth else "pulleys", fault)
    return drive


def _in_full(drive: Drive, old: Wheels, swap: str) -> str:
    """Riders write a change of teeth as -1/+2."""
    sides = swap.split("/")
    steps = [re.fullmatch(r"(?i) *([-+] ?[0-9]{1,3}) ?t? *", side) for side in sides]
    if len(sides) != 2 or not any(steps):
        return swap
    if not drive.teeth or (steps[1] and old[1] is None):
        fault = _("a sign counts teeth from those fitted now. Give those, or the new size in full.")
        raise InputError("swap", fault)
    return "/".join(
        f"{(teeth or 0) + int(step[1].replace(' ', '')):g}" if step else side
        for side, step, teeth in zip(sides, steps, old, strict=True)
    )


def _swapped(setup: Setup, drive: Drive, old: Wheels, swap: str) -> _New:
    swap = _in_full(drive, old, swap)
    try:
        named = Drive(designation=drive.designation, **{_field(drive): swap})
        query_bare_numbers(named, setup.options.units)
        if named.sheaves:  # which must have a groove for each belt
            choice_of(named.model_copy(update={"belts": drive.belts}), setup.given(Duty()))
        driver, driven = _wheels(named)
    except InputError as error:
        raise InputError("swap", error.problem) from None
    if driven and old[1] is None:
        fault = _("the driven wheel that is fitted now is missing. Write both, as 5in/8in.")
        raise InputError("teeth" if drive.teeth else "pulleys", fault)
    readings: list[Text] = [each for each in named.readings() if each not in drive.readings()]
    if named.pulleys_mm and _has_rims_as_typed(drive):
        marked = f"{swap} OD"
        unmarked = _(
            "{typed} has no OD, so it is read as a datum diameter. If it is an outside one, "
            'write "{marked}".',
            typed=quoted(swap),
            marked=marked,
        )
        readings.append(unmarked)
    return _New((driver or old[0], driven or old[1]), (named,), readings=tuple(readings))


def _has_rims_as_typed(drive: Drive) -> bool:
    """A pulley is given by an outside diameter, and that is not the one that it goes by."""
    sides = zip(drive.sheaves or (None, None), _wheels(drive), strict=True)
    return any(
        side
        and re.search(OUTSIDE, side)
        and datum_mm != PULLEY(re.sub(rf"{OUTSIDE}|[()]", "", side), "swap")
        for side, datum_mm in sides
    )


def _ratio(setup: Setup, drive: Drive, wheels: Wheels, stand_in: float, duty: Duty) -> float:
    """With the driven wheel not known, any size gives the same proportions."""
    return setup.ratio(_on(drive, (wheels[0], wheels[1] or stand_in)), duty)


def _exact_driver(
    setup: Setup, drive: Drive, old: Wheels, new: _New, times: float, duty: Duty
) -> float:
    """That which gives so many times the old speed, with the driven wheel that it will have."""
    old_ratio, with_the_old_driver = (
        _ratio(setup, drive, (old[0], driven), old[0], duty) for driven in (old[1], new.wheels[1])
    )
    over_mm = stock_wheels(setup, drive, duty)[1]
    return scaled_wheel(old[0], over_mm, times * with_the_old_driver / old_ratio)


def _speed_wanted(change: Change, before: Design, duty: Duty) -> float:
    """As a multiple of the old: that which gives the flow, or else the output speed."""
    if change.flow:
        return change.flow[1] / change.flow[0]
    if not (duty.output_speed_rpm and before.output_rpm):
        raise _no_change()
    return duty.output_speed_rpm / before.output_rpm


def _no_change() -> InputError:
    fault = _(
        "it is missing. Give the new wheels, as 6in/; or the flow that is wanted; or both "
        "pulleys, --speed and the --output-speed that is wanted."
    )
    return InputError("swap", fault)


def _with_driver(
    setup: Setup, drive: Drive, old: Wheels, new: _New, change: Change, exact: float, duty: Duty
) -> _New:
    """The setting or the stock wheel that comes nearest, unless a new driver is named."""
    driven = new.wheels[1]
    new = new._replace(exact_driver=exact)
    if new.wheels[0] != old[0]:
        return new
    if sheave := adjustable_sheaves().get(change.adjustable or ""):
        turns = sheave.turns_for(exact)
        return new._replace(
            wheels=(sheave.datum_mm(turns), driven),
            turns_open=turns,
            sheave=NamedSheave(sheave.name, sheave.datum_mm(turns), grooves=1),
        )
    if not (drive.designation or drive.teeth):
        return new._replace(
            wheels=(PULLEY(exact, "flow" if change.flow else "output-speed"), driven)
        )
    stock, _over = stock_wheels(setup, drive, duty)
    return new._replace(wheels=(min(stock, key=lambda wheel: abs(wheel - exact)), driven))


def _bare(design: Design, drive: Drive, wheels: Wheels) -> Drive:
    """The size and the belts of the design, with no length."""
    if not drive.designation:
        return Drive(**{_field(drive): wheels})
    belting: dict[str, Any] = {"belts": design.belts, "ribs": design.ribs}
    return Drive(
        designation=design.designation,
        width_mm=design.belt_width_mm,
        **belting,
        **{_field(drive): wheels},
    )


def _of_length(bare: Drive, design: Design, length: float | None = None) -> Drive:
    field = "links" if design.links else "length_mm"
    return bare.model_copy(update={field: length or getattr(design, field)})


def _lengths(setup: Setup, bare: Drive, duty: Duty) -> tuple[float, float | None]:
    """The stock length that comes nearest to these centres, and any that would give them."""
    problem = held_to(setup, bare, duty, whole=True)
    centre_mm = problem.given["centre_target_mm"]
    space = Space(problem, problem.families[0])
    designs = space.every_length(pairs := space.pairs())
    if not len(designs):
        raise InputError("swap", _("no stock length goes round these wheels. Give smaller ones."))
    row = np.nanargmin(abs(designs.column("centre_mm") - centre_mm))
    length = float(designs.column(space.family.length)[row])
    if centre_mm <= pairs.column("touching_mm")[0]:
        return length, None
    return length, float(np.ravel(space.family.length_at(pairs, centre_mm))[0])


def _with_one_wheel(drive: Drive, duty: Duty, driver: float, setup: Setup) -> Check:
    """With the driven wheel not known, only proportions follow."""
    kind = _("sprockets") if drive.teeth else _("pulleys")
    design = Design(
        type=kind.template,
        designation=drive.designation or str(kind),
        summary=f"{driver:g}/?" if drive.teeth else f"{setup.units.amount(driver, 'mm')}/?",
        feasible=True,
        **{"driver_teeth" if drive.teeth else "driver_diameter_mm": driver},
    )
    note = _("The driven wheel would give the speeds, the length and the rating.")
    reached = {"designation", "teeth", "pulleys_mm", "sheaves"}
    return Check(
        duty=duty,
        assumptions=(),
        design=design,
        book=setup.book.name,
        notes=[note],
        reached=reached,
    )


class _Refitted(NamedTuple):
    after: Check
    kept_centre_mm: float | None = None
    exact_length: float | None = None


def _refitted(setup: Setup, drive: Drive, old: Design, new: _New, duty: Duty) -> _Refitted:
    wheels = new.wheels
    if wheels[1] is None:
        return _Refitted(_with_one_wheel(drive, duty, wheels[0], setup))

    def check_of(fitted: Drive, duty: Duty) -> Check:
        belting = tuple(part for part in old.chosen if part in BELTING_OPTIONS)
        return checked(setup, Link(fitted, driver=new.sheave, chosen=belting), duty, _AS_IT_RUNS)

    bare = with_rims_as_typed(_bare(old, drive, wheels), drive, *new.named)
    if old.centre_mm is None:
        return _Refitted(check_of(bare, duty))
    kept_centre_mm = _taut_centre_mm(setup, _of_length(bare, old), duty)
    at_the_old_centres = duty.model_copy(
        update={"centre_mm": old.centre_mm, "centre_pitches": None}
    )
    if not drive.designation:
        after = check_of(bare, at_the_old_centres)
        return _Refitted(after, kept_centre_mm, after.design.length_mm)
    length, exact = _lengths(setup, bare, Duty(centre_mm=old.centre_mm, crossed=duty.crossed))
    if duty.fixed_centres:  # the nearest length may not reach
        return _Refitted(check_of(bare, at_the_old_centres), kept_centre_mm, exact)
    return _Refitted(check_of(_of_length(bare, old, length), duty), kept_centre_mm, exact)


def _taut_centre_mm(setup: Setup, drive: Drive, duty: Duty) -> float | None:
    """None if the chain or belt does not go round these wheels."""
    try:
        return judged(setup, [Link(drive)], Duty(crossed=duty.crossed)).design.centre_mm
    except InputError:
        return None


def _before(setup: Setup, drive: Drive, duty: Duty) -> tuple[Check, Wheels]:
    """An output speed is that which is wanted of the new drive, unless it finds the old wheel."""
    driver, driven = _wheels(drive)
    assert driver is not None
    if driven is None and not (duty.speed_rpm and duty.output_speed_rpm):
        return _with_one_wheel(drive, duty, driver, setup), (driver, None)
    before = checked(
        setup, Link(drive), duty.model_copy(update=_NO_SPEED) if driven else duty, _AS_IT_RUNS
    )
    return before, (driver, before.design.driven_teeth or before.design.driven_diameter_mm)


def changed(setup: Setup, drive: Drive, duty: Duty, change: Change) -> Check:
    sheave = adjustable_sheaves().get(change.adjustable or "")
    drive = _as_it_is_set(drive, change, sheave)
    family = choice_of(drive, setup.given(duty))[0] if sheave and drive.designation else None
    if has_one_groove := bool(family and family.variant == "belts"):
        drive = drive.model_copy(update={"belts": 1})
    is_as_it_is = not (change.swap or change.flow or change.amps or duty.output_speed_rpm)
    if sheave and change.turns is not None and is_as_it_is and drive.has_both_wheels:
        named = NamedSheave(sheave.name, sheave.datum_mm(change.turns), grooves=1)
        result = checked(setup, Link(drive, driver=named), duty).having_read(Change.model_fields)
        return result.with_notes(wording.doubt_in_turns(sheave.name))
    if not (change.swap or change.flow or drive.has_both_wheels):
        raise _no_change()
    result = _before_and_after(setup, drive, duty, change)
    return result.having_read(["adjustable"] * has_one_groove)


def _before_and_after(setup: Setup, drive: Drive, duty: Duty, change: Change) -> Check:
    before, old = _before(setup, drive, duty)
    new = _swapped(setup, drive, old, change.swap) if change.swap else _New(old)
    is_driver_named = new.wheels[0] != old[0]
    reached = {"swap", "flow", "amps", "turns"}
    if change.flow or not change.swap:
        times = _speed_wanted(change, before.design, duty)
        exact = _exact_driver(setup, drive, old, new, times, duty)
        new = _with_driver(setup, drive, old, new, change, exact, duty)
        reached |= set() if change.flow else {"wanted_rpm"}
    adjustable = change.adjustable if new.sheave or change.turns is not None else None
    reached |= {"adjustable"} if adjustable else set()
    case = _case(setup, drive, old, new, change, before.duty)
    figures = case.values
    new_duty = _at_the_new_load(duty, figures).model_copy(
        update={} if drive.has_both_wheels else _NO_SPEED
    )
    after, kept_centre_mm, exact_length = _refitted(setup, drive, before.design, new, new_duty)
    largest_driver = figures["speed_left"] and scaled_wheel(
        new.wheels[0], stock_wheels(setup, drive, duty)[1], figures["speed_left"]
    )
    swap = Swap(
        **{name: figures[name] for name in _OF_THE_CASE},
        design=with_verdicts(after.design, case, setup.units),
        duty=after.duty,
        power_kw=after.duty.power_kw,
        follows_fan_laws=figures["power_law"] == speed_change.CUBE,
        kept_centre_mm=kept_centre_mm,
        exact_length=exact_length,
        exact_driver=new.exact_driver,
        is_driver_named=is_driver_named,
        turns_open=new.turns_open,
        adjustable_sheave=adjustable,
        largest_driver=largest_driver,
        reaches_flow=case.status(speed_change.SHEAVE_RANGE) != "fail",
        overloads_motor=case.status(speed_change.MOTOR_CURRENT) == "fail",
    )
    lines = wording.what_follows(before.design, swap, duty, setup.units)
    reached |= {*before.reached, "machine", *(["power_kw"] if swap.power_kw else ())}
    changes = {
        "duty": before.duty,
        "design": before.design,
        "swap": swap.model_copy(update={"remarks": tuple(map(str, lines))}),
    }
    result = after.model_copy(update=changes).having_read(reached)
    return result.with_notes(*new.readings, *before.opinions[: bool(before.exact_wheel)])


def _case(
    setup: Setup, drive: Drive, old: Wheels, new: _New, change: Change, duty: Duty
) -> Judgement:
    old_amps, nameplate_amps = change.amps or (None, None)
    return speed_change.CHANGE.judge(
        old_ratio=_ratio(setup, drive, old, old[0], duty),
        new_ratio=_ratio(setup, drive, new.wheels, old[0], duty),
        machine=duty.machine,
        old_kw=duty.power_kw,
        old_nm=duty.output_nm,
        old_flow=change.flow and change.flow[0],
        old_amps=old_amps,
        nameplate_amps=nameplate_amps,
        exact_mm=new.exact_driver,
        set_mm=new.sheave and new.sheave.datum_mm,
    )


def _at_the_new_load(duty: Duty, figures: Mapping[str, Any]) -> Duty:
    """It is given at the same end as the old one was."""
    power_kw = figures["power_kw"] and POWER(figures["power_kw"], "swap")
    if duty.stated_kw or not (power_kw and duty.output_nm):
        return at_power(duty, power_kw)
    return at_power(duty, None).model_copy(update={"output_torque_nm": figures["output_nm"]})
