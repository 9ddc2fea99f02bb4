"""IEC and NEMA frames: their shafts, and what they allow of a pulley."""

import math
from functools import cache
from typing import NamedTuple

from knowledge.data import Row, read_table
from knowledge.units import KW_PER_HP, MM_PER_IN

SLOWEST_MOTOR_RPM = 300
"""Our own choice: a slower shaft is taken for a gearbox's."""
_POLES = (2, 4, 6, 8)
_MOST_SLIP = 0.1
"""Our own choice: a speed up to so far under a synchronous one is taken for a motor's own."""


class Frame(NamedTuple):
    shaft_mm: float
    radial_load_n: float | None = None
    least_classical_mm: float | None = None
    least_narrow_mm: float | None = None


@cache
def _iec() -> list[Row]:
    return read_table("motor/iec_motors", text="frame")


@cache
def _nema() -> list[Row]:
    optional = "synchronous_rpm hp classical_in narrow_in"
    return read_table("motor/nema_motors", text="frame", optional=optional)


def iec_frames() -> list[str]:
    return sorted({row["frame"] for row in _iec()}, key=int)


def nema_frames() -> list[str]:
    return sorted({row["frame"] for row in _nema()}, key=lambda name: int(name.rstrip("T")))


def _poles(speed_rpm: float, hertz: float) -> int:
    return min(_POLES, key=lambda poles: abs(math.log(120 * hertz / poles / speed_rpm)))


def iec_frame(name: str, speed_rpm: float) -> Frame:
    """Figures for the nearest number of poles that is listed."""
    poles = _poles(speed_rpm, 55)  # midway between the two mains frequencies

    def nearest(rows: list[Row]) -> Row:
        own = (row for row in rows if row["frame"] == name)
        return min(own, key=lambda row: (abs(row["poles"] - poles), -row["poles"]), default={})

    loads = read_table("motor/iec_radial_loads", text="frame")
    return Frame(nearest(_iec())["shaft_mm"], nearest(loads).get("load_n"))


def nema_frame(name: str, speed_rpm: float, power_kw: float | None) -> Frame:
    """The least sheaves are those of the frame's rating that is nearest to this power."""
    rows = [row for row in _nema() if row["frame"] == name]
    shaft_mm = round(rows[0]["shaft_in"] * MM_PER_IN, 3)
    rated = [row for row in rows if row["synchronous_rpm"] == 7200 / _poles(speed_rpm, 60)]
    if not rated:
        return Frame(shaft_mm)
    hp = power_kw / KW_PER_HP if power_kw else rated[-1]["hp"]
    row = min(rated, key=lambda row: abs(row["hp"] - hp))
    return Frame(shaft_mm, None, row["classical_in"] * MM_PER_IN, row["narrow_in"] * MM_PER_IN)


def _mains_hertz(speed_rpm: float) -> int | None:
    """That on which a standard motor has this speed, if any does."""
    for hertz in (50, 60):
        synchronous = 120 * hertz / _poles(speed_rpm, hertz)
        if (1 - _MOST_SLIP) * synchronous <= speed_rpm <= synchronous:
            return hertz
    return None


def is_a_motors_speed(speed_rpm: float) -> bool:
    return _mains_hertz(speed_rpm) is not None


def usual_shaft_mm(power_kw: float, speed_rpm: float) -> float | None:
    """Of the smallest standard motor that gives this power; none if no motor has this speed."""
    if hertz := _mains_hertz(speed_rpm):
        poles = _poles(speed_rpm, hertz)
        synchronous = 120 * hertz / poles
        motors = [(r["power_kw"], r["shaft_mm"]) for r in _iec() if r["poles"] == poles]
        nema = [
            (row["hp"] * KW_PER_HP, row["shaft_in"] * MM_PER_IN)
            for row in _nema()
            if row["synchronous_rpm"] == synchronous
        ]
        if hertz == 60 and 0.99 * nema[0][0] <= power_kw <= 1.01 * nema[-1][0]:
            motors = nema
        enough = (shaft for kw, shaft in sorted(motors) if kw >= 0.99 * power_kw)
        return float(next(enough, max(motors)[1]))
    return None
