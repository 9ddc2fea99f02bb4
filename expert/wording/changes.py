"""How a change of wheel reads."""

from collections.abc import Callable

from expert.check_result import Check, Swap
from expert.inputs.duty import Duty
from expert.results import Design
from expert.wording import views
from expert.wording.checks import belting_text, check_view, failures, trouble, unchecked
from expert.wording.numbers import Units, digits
from expert.wording.reasons import named
from expert.wording.trains import wheels_text
from expert.wording.view import Style, Table, View
from knowledge.maintenance.speed_change import MOTOR_LOAD, STIRRING_MACHINES
from knowledge.messages import Message, Text, _, declared


def _wheel(size: float | None, design: Design, units: Units) -> Text:
    if design.driver_teeth:
        return _("{teeth:.1f} teeth", teeth=size)
    return units.amount(size, "mm")


def _loop(design: Design, units: Units) -> Text:
    if design.links:
        return _("{links} links", links=design.links)
    if design.trade_name:
        return f"{design.belts} × {design.trade_name}" if design.belts else design.trade_name
    return units.amount(design.length_mm, "mm") if design.length_mm else ""


def _with_the_old_loop(old: Design, swap: Swap, duty: Duty, units: Units) -> Text:
    if old.centre_mm is None or swap.design.centre_mm is None:
        return ""
    is_short = swap.kept_centre_mm is None or (
        duty.fixed_centres and swap.kept_centre_mm < old.centre_mm
    )
    if is_short and old.links:
        return _("The old chain will not go round the new sprockets.")
    if is_short or swap.kept_centre_mm is None:
        return _("The old belt will not go round the new pulleys.")
    change_mm = swap.kept_centre_mm - old.centre_mm
    facts = {"centres": units.fine(swap.kept_centre_mm), "move_mm": abs(change_mm)}
    move = _("move the shafts {move_mm} apart, to {centres}", **facts)
    if duty.fixed_centres:
        move = _("fit an idler, as it is taut only at centres of {centres}", **facts)
    elif change_mm < 0:
        move = _("move the shafts {move_mm} closer, to {centres}", **facts)
    if old.links:
        return _("To keep the old chain, {move}.", move=move)
    return _("To keep the old belt, {move}.", move=move)


def _exact_length(swap: Swap) -> Text:
    if swap.exact_length is None or not swap.design.figures:
        return ""
    if swap.design.links:
        return _("The old centres would take {links:.1f} links.", links=swap.exact_length)
    return _(
        "The old centres would take a datum length of {length_mm}.", length_mm=swap.exact_length
    )


def _law(swap: Swap, duty: Duty) -> Text:
    if not (duty.power_kw or duty.has_output_load or duty.machine or swap.amps or swap.flow):
        return ""
    if swap.follows_fan_laws and duty.machine in STIRRING_MACHINES:
        return _("In a thin liquid the power rises with the cube of the speed, so that is taken.")
    if swap.follows_fan_laws and (duty.machine or swap.flow):
        return _(
            "By the fan laws, flow goes as the speed, pressure as its square ({pressure:+.0f} %) "
            "and power as its cube ({power:+.0f} %).",
            pressure=100 * (swap.speed_ratio**2 - 1),
            power=100 * (swap.power_ratio - 1),
        )
    if duty.machine:
        return _(
            "For {machine}, the torque is taken as constant, so the power goes as the speed.",
            machine=declared(duty.machine),
        )
    if swap.follows_fan_laws:
        return _(
            "No machine is named, so the power is taken to rise as a fan's does, with the cube of "
            "the speed. At constant torque it would rise by {rise_pct}: give --machine.",
            rise_pct=100 * (swap.speed_ratio - 1),
        )
    return _("No machine is named, so the torque is taken as constant.")


def _may_outgrow_its_motor(swap: Swap) -> bool:
    finding = swap.design.finding(MOTOR_LOAD.code)
    return finding is not None and finding.status != "pass"


def _of_the_motor(swap: Swap, duty: Duty, units: Units) -> Text:
    if swap.largest_driver:
        largest = _wheel(swap.largest_driver, swap.design, units)
        return _("The motor reaches its nameplate current with a driver of {size}.", size=largest)
    if _may_outgrow_its_motor(swap) and duty.stated_kw:
        return _(
            "{old_kw} is taken as the load now. If it is the motor's nameplate, the motor may not "
            "give the {power_kw} needed: --amps would tell.",
            old_kw=duty.power_kw,
            power_kw=swap.power_kw,
        )
    if swap.power_ratio <= 1 or not (swap.power_kw or duty.machine or swap.flow):
        return ""
    return _("The motor must give that much more: --amps would tell whether it can.")


def doubt_in_turns(sheave: str | None) -> Message:
    return _(
        "The turns of {sheave} are second-hand, from an air handler's manuals, which name "
        "no belt section and can differ by a turn: measure the speed afterwards.",
        sheave=sheave,
    )


def _of_the_flow(swap: Swap, units: Units) -> list[Text]:
    if swap.exact_driver is None:
        return []
    is_headline = _of_the_verdict(swap) is None and not swap.is_driver_named
    said: list[Text] = [] if is_headline else [f"{_of_the_setting(swap, units)}."]
    if swap.turns_open is not None:
        said.append(doubt_in_turns(swap.adjustable_sheave))
    return said


def what_follows(old: Design, swap: Swap, duty: Duty, units: Units) -> list[Text]:
    remarks = [
        *_of_the_flow(swap, units),
        _with_the_old_loop(old, swap, duty, units),
        _exact_length(swap),
        _law(swap, duty),
        _of_the_motor(swap, duty, units),
    ]
    return [remark for remark in remarks if remark]


def _of_the_setting(swap: Swap, units: Units) -> Message:
    size = _wheel(swap.exact_driver, swap.design, units)
    if not swap.reaches_flow:
        return _(
            "{sheave} cannot be set to the {size} needed", sheave=swap.adjustable_sheave, size=size
        )
    if swap.turns_open is None and swap.flow is None:
        return _("The speed wanted needs a driver of {size}", size=size)
    if swap.turns_open is None:
        return _("The flow wanted needs a driver of {size}", size=size)
    return _(
        "Set {sheave} to {turns:g} turns open, for the {size} needed",
        sheave=swap.adjustable_sheave,
        turns=swap.turns_open,
        size=size,
    )


def _of_the_verdict(swap: Swap) -> Message | None:
    """What would do harm, or rests on belts that nobody counted."""
    design = swap.design
    if swap.overloads_motor:
        return trouble(design)
    if design.outcome == "overloaded" and design.chosen_belting:
        return _("It needs {belting} now, and more after the change", belting=belting_text(design))
    if design.outcome == "overloaded":
        return _("After the change, the drive will not carry its load")
    if swap.reaches_flow and (words := trouble(design)):
        return _("After the change: {verdict}", verdict=words)
    if swap.reaches_flow and design.chosen_belting and design.margin_pct is not None:
        return _(
            "It needs {belting} now, and no more after the change", belting=belting_text(design)
        )
    return None


def swap_headline(result: Check, units: Units) -> Message:
    """The verdict comes first, and then what was asked."""
    swap = result.swap
    assert swap is not None
    if verdict := _of_the_verdict(swap):
        return verdict
    figure, doubt = _as_asked(result, swap, units), unchecked(swap.design)
    return _("{figure}. {verdict}", figure=figure, verdict=doubt) if doubt else figure


def _as_asked(result: Check, swap: Swap, units: Units) -> Message:
    old = result.design
    if swap.exact_driver and not swap.is_driver_named:
        return _of_the_setting(swap, units)
    if _may_outgrow_its_motor(swap):
        return _(
            "The load rises from {old_kw} to {power_kw}: see that the motor can give it",
            power_kw=swap.power_kw,
            old_kw=result.duty.power_kw,
        )
    if old.output_rpm and swap.design.output_rpm:
        return _(
            "The speed goes from {old_rpm} to {new_rpm}",
            old_rpm=old.output_rpm,
            new_rpm=swap.design.output_rpm,
        )
    if swap.design.centre_mm:
        return _(
            "It takes {loop}, at centres of {centres}",
            loop=_loop(swap.design, units),
            centres=units.fine(swap.design.centre_mm),
        )
    return _("The speed changes by {change:+.1f} %", change=100 * (swap.speed_ratio - 1))


def _table(result: Check, swap: Swap, units: Units) -> Table:
    def both(cell: Callable[[Design], Text]) -> list[Text]:
        return [cell(result.design), cell(swap.design)]

    def amounts(field: str, unit: str) -> list[Text]:
        return both(lambda d: units.amount(f, unit) if (f := getattr(d, field)) else "")

    power_kw = result.duty.power_kw
    rows: dict[Text, list[Text]] = {
        _("Teeth") if result.design.driver_teeth else _("Pulleys"): both(
            lambda d: wheels_text(d, units)
        ),
        _("Output speed"): amounts("output_rpm", "rpm")
        if swap.design.output_rpm
        else ["100 %", units.amount(100 * swap.speed_ratio, "%", finer=1)],
        _("Travel"): both(lambda d: units.travel(d.travel_m_s) if d.travel_m_s else ""),
        _("Chain") if result.design.links else _("Belt"): both(lambda d: _loop(d, units)),
        _("Centres"): both(lambda d: units.fine(d.centre_mm) if d.centre_mm else ""),
        _("Flow"): [digits(flow) for flow in (swap.old_flow, swap.flow) if flow],
        _("Power"): [units.amount(kw, "kW") for kw in (power_kw, swap.power_kw) if kw],
        _("Motor current"): [f"{digits(amps)} A" for amps in (swap.old_amps, swap.amps) if amps],
        _("Can carry"): amounts("capacity_kw", "kW"),
    }
    filled = [[label, *cells] for label, cells in rows.items() if any(cells)]
    return Table(["", _("Before"), _("After")], filled, range(1, 3))


def swap_view(result: Check, style: Style) -> View:
    view, swap = View(), result.swap
    assert swap is not None
    view.heading(swap_headline(result, style.units))
    view.gap()
    view.table(_table(result, swap, style.units))
    view.notes(swap.remarks)
    if swap.design.figures:
        view.extend(check_view(result.as_changed(), style))
    else:
        failures(view, result.as_changed())
        views.closing_notes(view, result.assumptions, *result.closing_notes)
    return view


def in_sentences(result: Check, units: Units) -> list[Text]:
    """For a report, which is of the new drive."""
    assert result.swap is not None
    was = _("This is the drive after a change from {drive}.", drive=named(result.design))
    return [was, f"{swap_headline(result, units)}.", *result.swap.remarks]
