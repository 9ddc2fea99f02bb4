"""The gearbox of a row of a plant's list, which stands between the motor and the drive."""

import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from expert.inputs.duty import Duty
from expert.inputs.motor import DRIVER_SPEED, RPM
from expert.inputs.plant_columns import GEARBOX_EFFICIENCY, GEARBOX_RATIO, GEARBOX_SPEED
from expert.inputs.quantities import PER_CENT, Measure, ratio, slug
from expert.inputs.stages import Gearbox
from expert.inputs.tables.record import Record
from knowledge.common.drive import output_rpm as geared_rpm
from knowledge.errors import InputError, quoted
from knowledge.machine.train import share_passed_on
from knowledge.messages import Text, _
from knowledge.motor.frames import SLOWEST_MOTOR_RPM

_AGREE_WITHIN = 0.05
"""Our own choice: a plate rounds its ratio, and its speed is at full load."""
_NONE = re.compile(r"no|none|nil|n/?a|n\.a\.|0|direct(-drive)?|dire[ct]+[oa]|nao|sem|nenhum|false")
_FIGURE = r"[0-9]+(?:[.,][0-9]+)?"
A_RATIO = re.compile(
    rf"(?i)(?<![\w:.,])(?:{_FIGURE} ?(?::| to ) ?1|1 ?: ?{_FIGURE}|i ?= ?{_FIGURE})(?![\w:]|[.,]\d)"
)
"""What can be nothing else, wherever it stands: `25:1` or `i=25`."""
_JOINS = r"(?:[x×*/+…–-]|\.\.+|to)"
_AS_A_TIME = re.compile(r"(?:(?P<days>[0-9]{1,2}) days?, )?(?P<hours>[0-9]{1,3}):01:00")
"""What a spreadsheet makes of `25:1`."""
_WHOSE_TORQUE = _(
    "With no motor speed, a torque is taken at the gearbox's output. Give the motor's speed if it "
    "is the motor's, or else give the power."
)


class Geared(NamedTuple):
    stated: Mapping[str, Any]
    """The fields of the whole machine's duty."""
    gearbox: Gearbox | None = None
    readings: tuple[Text, ...] = ()
    disagreement: Text = ""


def says_none(cell: str) -> bool:
    return bool(_NONE.fullmatch(slug(cell)))


def with_gearbox_cells(record: Record) -> Record:
    """A column headed just `Gearbox` holds a model, which may have the ratio in it."""
    cells = {
        key: cell
        for key, cell in record.values.items()
        if not (key.startswith("gearbox") and says_none(record.as_typed[key]))
    }
    record = record._replace(values=cells)
    if "gearbox" not in cells:
        return record
    if GEARBOX_RATIO in cells or not _has_one_ratio(cells["gearbox"]):
        return record.without(["gearbox"])._replace(unused=record.unused)
    return record


def _has_one_ratio(cell: str) -> bool:
    """Not a range, a product or a fraction, as `i=5-50` or `2 x 10:1` is."""
    before, *after = A_RATIO.split(cell)
    if len(after) != 1 or re.search("(?i)variat|variad|in series|em s[eé]rie", cell):
        return False
    goes_on = rf"(?i)( ?{_JOINS} ?| ){_FIGURE}(?![0-9.,]* ?(k?w|hp|cv|rpm|n\W?m))"
    return not (
        re.search(rf"(?i)(?<![\w.]){_FIGURE} ?{_JOINS} ?$", before) or re.match(goes_on, after[0])
    )


def _ratio(cell: str, name: str) -> float:
    if time := _AS_A_TIME.fullmatch(cell):
        cell = str(24 * int(time["days"] or 0) + int(time["hours"]))
    return ratio(re.sub(r"(?i)^i ?= ?", "", cell).replace(" to ", ":"), name)


def _efficiency_pct(cell: str, name: str) -> float:
    """As 95 %, or as 0.95."""
    figure = Measure(0.1, 100, PER_CENT)(cell, name)
    return Measure(10, 100, PER_CENT)(100 * figure if figure <= 1 else cell, name)


def _stated_ratio(record: Record) -> float | None:
    if cell := record.values.get(GEARBOX_RATIO):
        return _ratio(cell, GEARBOX_RATIO)
    named = A_RATIO.search(record.values.get("gearbox", ""))
    return _ratio(named[0], "gearbox") if named else None


def _agree(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_AGREE_WITHIN)


def _has_a_drivers_torque(stated: Mapping[str, Any]) -> bool:
    peak = Duty.each_read({"peak": stated["peak"]}).get("peak") if "peak" in stated else None
    return "torque_nm" in stated or isinstance(peak, str)


def geared(record: Record, stated: Mapping[str, Any], *, is_audited: bool) -> Geared:
    """Where the ratio and the output speed differ, the slower holds: it loads a drive more."""
    cells, reduction = record.values, _stated_ratio(record)
    output_rpm = RPM(cells[GEARBOX_SPEED], GEARBOX_SPEED) if GEARBOX_SPEED in cells else None
    if not (reduction or output_rpm):
        if GEARBOX_EFFICIENCY in cells:
            fault = _("the gearbox has no ratio and no output speed. Give one of them.")
            raise InputError(GEARBOX_EFFICIENCY, fault)
        return Geared(stated)
    if "speed_rpm" not in stated:
        if output_rpm is None:
            raise InputError("speed", _("it is missing. Give the speed of the driver, in rpm."))
        stated = {**stated, "speed_rpm": output_rpm}
    speed_rpm = DRIVER_SPEED(stated["speed_rpm"], "speed")
    is_slow = speed_rpm < SLOWEST_MOTOR_RPM
    if output_rpm and _agree(speed_rpm, output_rpm) and (is_slow or "speed_rpm" not in cells):
        reading = _("The drive turns with the gearbox's output, at {speed:g} rpm.", speed=speed_rpm)
        is_in_doubt = "speed_rpm" not in cells and _has_a_drivers_torque(stated)
        return Geared(stated, None, (reading,), _WHOSE_TORQUE if is_in_doubt else "")
    if output_rpm and _agree(speed_rpm, output_rpm) and not reduction:
        fault = _("it is the motor's own speed. Give the gearbox's output speed, or its ratio.")
        raise InputError(GEARBOX_SPEED, fault)
    by_speed = speed_rpm / output_rpm if output_rpm else None
    if reduction and reduction < 1 and not (by_speed and _agree(reduction, by_speed)):
        reduction = 1 / reduction  # many write a reduction as 1:25
    kept = cells.get(GEARBOX_EFFICIENCY)
    gearbox = Gearbox(
        max(filter(None, (reduction, by_speed))),
        _efficiency_pct(kept, GEARBOX_EFFICIENCY) if kept else None,
    )
    stated, on_the_output = _with_output(record, stated, gearbox, speed_rpm, is_audited=is_audited)
    readings = [
        _(
            "A gearbox of {ratio:.4g} to 1 is taken to come first, so the drive turns at "
            "{speed:.4g} rpm.",
            ratio=gearbox.ratio,
            speed=geared_rpm(speed_rpm, gearbox.ratio),
        ),
        _slow_for_a_motor(speed_rpm) if is_slow else "",
        on_the_output,
    ]
    disagreement: Text = ""
    if reduction and by_speed and not _agree(reduction, by_speed):
        disagreement = _(
            "The gearbox's ratio gives {by_ratio:.4g} rpm, but {header} says {listed:g}. "
            "The slower is used; mend the one that is wrong.",
            by_ratio=speed_rpm / reduction,
            header=quoted(record.headers[GEARBOX_SPEED]),
            listed=output_rpm,
        )
    return Geared(stated, gearbox, tuple(filter(None, readings)), disagreement)


def _slow_for_a_motor(speed_rpm: float) -> Text:
    return _(
        "{speed:g} rpm is slow for a motor: if it is already the gearbox's output, "
        "give the motor's speed in its place.",
        speed=speed_rpm,
    )


def _with_output(
    record: Record, stated: Mapping[str, Any], gearbox: Gearbox, rpm: float, *, is_audited: bool
) -> tuple[Mapping[str, Any], Text]:
    """Beside a gearbox, a `Ratio` may be the drive's alone, and an `Output RPM` the gearbox's."""
    read = Duty.each_read({k: stated[k] for k in ("ratio", "output_speed_rpm") if k in stated})
    if own := read.get("ratio"):
        if own > gearbox.ratio or _agree(own, gearbox.ratio):
            return stated, _("The ratio of {ratio:g} is taken to include the gearbox's.", ratio=own)
        reading = _("The ratio of {ratio:g} is taken as the drive's own.", ratio=own)
        return {**stated, "ratio": own * gearbox.ratio}, reading
    title = record.headers.get("output_speed_rpm", "")
    is_vague = is_audited and re.search("out|saida|n2", slug(title))
    gearbox_rpm = float(geared_rpm(rpm, gearbox.ratio))
    if is_vague and _agree(read.get("output_speed_rpm", 0), gearbox_rpm):
        reading = _("{header} is taken as the gearbox's output.", header=quoted(title))
        return {key: cell for key, cell in stated.items() if key != "output_speed_rpm"}, reading
    return stated, ""


def as_a_stage(gearbox: Gearbox) -> str:
    kept = f" {gearbox.efficiency_pct:.12g}%" if gearbox.efficiency_pct else ""
    return f"gearbox {gearbox.ratio:.12g}:1{kept}"


def after(gearbox: Gearbox, duty: Duty, typed: Mapping[str, Any]) -> Duty:
    """The duty of a drive on the gearbox's output. A load at the driven shaft stays as it is."""
    assert duty.speed_rpm is not None
    kept = share_passed_on(gearbox.efficiency_pct)
    stated = {key: typed[key] for key in typed if key not in ("motor", "torque_nm", "ratio")}
    stated |= {"speed_rpm": float(geared_rpm(duty.speed_rpm, gearbox.ratio))}
    if duty.ratio:
        stated["output_speed_rpm"] = duty.output_speed_rpm
    if duty.power_kw and not duty.has_output_load:
        stated["power_kw"] = duty.power_kw * kept
    if isinstance(duty.peak, str):
        stated["peak"] = f"{float(duty.peak.split()[0]) * gearbox.ratio * kept:.4f} N·m"
    return Duty(**stated)
