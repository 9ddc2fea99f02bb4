"""A motor's speed and frame as they stand on the plate, and a peak of torque."""

import re
from typing import Any

from expert.inputs.quantities import SPEED, TORQUE, TWO_WAYS, Measure, tidy
from expert.inputs.readings import Loosely
from knowledge.errors import InputError, quoted
from knowledge.messages import Text, _, sentences
from knowledge.motor.frames import (
    Frame,
    iec_frame,
    iec_frames,
    is_a_motors_speed,
    nema_frame,
    nema_frames,
)

_MULTIPLE = Measure(1, 30, {"times": 1, "x": 1, "×": 1, "%": 0.01})
_PEAK_TORQUE = Measure(0.0001, 1e8, TORQUE, thousands=True)


RPM = Measure(0.01, 50_000, SPEED, thousands=True)


def _in_thousands(value: object) -> float | None:
    """`1,725` or `1.750`, if a motor turns at that many thousands. Any other is asked about."""
    figure = TWO_WAYS.match(text := tidy(value)) if isinstance(value, str) else None
    if figure is None or text[figure.end() :][:1] in tuple("0123456789.,"):
        return None
    try:
        rpm = RPM(re.sub("[.,]", "", text, count=1), "speed")
    except InputError:
        return None
    return rpm if is_a_motors_speed(rpm) else None


def _speed_reading(value: object, rpm: float) -> Text:
    if _in_thousands(value) is None:
        return ""
    return _("{typed} is read as {speed:g} rpm, a motor's speed.", typed=quoted(value), speed=rpm)


DRIVER_SPEED = Loosely(lambda value, name: _in_thousands(value) or RPM(value, name), _speed_reading)


def frame_name(value: Any, name: str) -> str:
    """`132M` is `IEC 132`, and `213TC` is `NEMA 213T`."""
    plain = re.sub(r"FRAME|[\s-]", "", tidy(value).upper())
    named = re.fullmatch(r"(IEC|NEMA|D)?([0-9]{2,3})([A-Z]{0,3})[2468]?", plain)
    system, number, letters = named.groups("") if named else ("", "", "")
    nema = f"{number}T" if letters in ("T", "TC") else number if letters in ("", "C", "H") else ""
    is_nema = system in ("", "NEMA") and nema in nema_frames()
    is_iec = (
        system != "NEMA" and number in iec_frames() and bool(re.fullmatch("[SML]?[A-D]?", letters))
    )
    if is_nema and is_iec and not letters:
        fault = _(
            "{typed} is both an IEC and a NEMA frame, with different shafts. "
            "Write IEC{number} or NEMA{number}.",
            typed=quoted(value),
            number=number,
        )
        raise InputError(name, fault)
    if is_nema or is_iec:
        return f"NEMA {nema}" if is_nema else f"IEC {number}"
    raise _unknown_frame(value, name)


def _unknown_frame(value: object, name: str) -> InputError:
    iec, nema = iec_frames(), nema_frames()
    fault = _("{typed} is not a frame that is known.", typed=quoted(value))
    fix = _(
        "Give an IEC frame ({least_iec} to {greatest_iec}, as 132M) or a NEMA one "
        "({least_nema} to {greatest_nema}), or else the driver shaft.",
        least_iec=iec[0],
        greatest_iec=iec[-1],
        least_nema=nema[0],
        greatest_nema=nema[-1],
    )
    return InputError(name, sentences(fault, fix))


def frame_of(motor: str, speed_rpm: float, power_kw: float | None) -> Frame:
    system, name = motor.split()
    return iec_frame(name, speed_rpm) if system == "IEC" else nema_frame(name, speed_rpm, power_kw)


def peak(value: Any, name: str) -> float | str:
    """A multiple stays a number, and a torque becomes text in N·m."""
    if isinstance(value, str) and re.search(r"(?i)n|lb|kg", value):
        return f"{_PEAK_TORQUE(value, name):.4f} N·m"
    try:
        return _MULTIPLE(value, name)
    except InputError:
        fault = _(
            "{typed} is not a peak. "
            "Give a multiple of the running torque, 1 to 30, or a torque such as 300Nm.",
            typed=quoted(value),
        )
        raise InputError(name, fault) from None
