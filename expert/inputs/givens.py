"""A duty by the names that the rules use."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from expert.inputs.duty import CENTRE_WITHIN, DEFAULT_LOAD, Duty
from expert.inputs.motor import frame_of
from knowledge.common.drive import driver_torque_nm
from knowledge.common.duty import REGIMES

Givens: TypeAlias = Mapping[str, object]
"""A demand that is not made is None, and so needs no finding."""


def _power(duty: Duty) -> Givens:
    return {"power_kw": duty.power_kw}


def _output_load(duty: Duty) -> Givens:
    """A search then works out each design's own power, which is no less than one stated."""
    return {**_power(duty), "output_nm": duty.output_nm, "stated_kw": duty.stated_kw}


def _output_speed(duty: Duty) -> Givens:
    return {"wanted_rpm": duty.output_speed_rpm}


def _drum(duty: Duty) -> Givens:
    of_the_load = _output_load(duty) if duty.pull_n else {}
    return {
        "drum_mm": duty.drum_mm,
        **of_the_load,
        **(_output_speed(duty) if duty.travel_m_s else {}),
    }


def _lubrication(duty: Duty) -> Givens:
    return {
        "best_lubrication": REGIMES.index(duty.lubrication or REGIMES[-1]),
        "lubrication_is_stated": duty.lubrication is not None,
    }


def _driver(duty: Duty) -> Givens:
    on_motor = duty.driver in ("electric", "high-torque-motor") or None
    return {"driver": duty.driver, "on_motor": on_motor}


def _motor(duty: Duty) -> Givens:
    if not (duty.motor and duty.speed_rpm):
        return {}
    frame = frame_of(duty.motor, duty.speed_rpm, duty.power_kw)
    return {
        "driver_shaft_mm": frame.shaft_mm,
        "radial_load_n": frame.radial_load_n,
        "least_classical_mm": frame.least_classical_mm,
        "least_narrow_mm": frame.least_narrow_mm,
    }


def peak_givens(duty: Duty) -> Givens:
    """Where the running torque is known, it is a multiple, which holds for every stage."""
    if not isinstance(duty.peak, str):
        return {"peak_factor": duty.peak}
    torque_nm = float(duty.peak.split()[0])
    if duty.power_kw and duty.speed_rpm and not duty.has_output_load:
        return {"peak_factor": torque_nm / float(driver_torque_nm(duty.power_kw, duty.speed_rpm))}
    return {"peak_torque_nm": torque_nm}


def _centres(duty: Duty) -> Givens:
    low = high = target = None
    if isinstance(duty.centre_mm, tuple):
        low, high = duty.centre_mm
    elif target := duty.centre_mm:
        # At fixed centres the loop must reach; a tenth of a millimetre allows for rounding.
        low = target - 0.1 if duty.fixed_centres else target * (1 - CENTRE_WITHIN)
        high = target * (1 + CENTRE_WITHIN)
    return {"centre_min_mm": low, "centre_max_mm": high, "centre_target_mm": target}


def _fixed_centres(duty: Duty) -> Givens:
    is_fixed_at_one = duty.fixed_centres and not isinstance(duty.centre_mm, tuple)
    return {
        "fixed_centres": duty.fixed_centres,
        "fixed_centre_mm": duty.centre_mm if is_fixed_at_one else None,
    }


def _pitches(duty: Duty) -> Givens:
    """An even count of links moves the centres in steps of about a pitch."""
    low = high = target = None
    if isinstance(duty.centre_pitches, tuple):
        low, high = duty.centre_pitches
    elif target := duty.centre_pitches:
        low, high = target - 1.5, target + 1.5
    return {"wanted_pitches": target, "least_wanted_pitches": low, "most_wanted_pitches": high}


def _if_set(flag: str) -> Callable[[Duty], Givens]:
    return lambda duty: {flag: getattr(duty, flag) or None}


_RESTATED: dict[str, Callable[[Duty], Givens]] = {
    "torque_nm": _power,
    **dict.fromkeys(("output_torque_nm", "pull_n"), _output_load),
    **dict.fromkeys(("output_speed_rpm", "ratio", "travel_m_s"), _output_speed),
    "drum_mm": _drum,
    "centre_mm": _centres,
    "centre_pitches": _pitches,
    "fixed_centres": _fixed_centres,
    "load": lambda duty: {"load": None if duty.machine else duty.load or DEFAULT_LOAD},
    "driver": _driver,
    "motor": _motor,
    "peak": peak_givens,
    "service_factor": lambda duty: dict.fromkeys(
        ("service_factor", "stated_factor"), duty.service_factor
    ),
    "life_h": lambda duty: {"wanted_life_h": duty.life_h},
    "lubrication": _lubrication,
    **{flag: _if_set(flag) for flag in ("synchronous", "no_oil", "crossed", "quiet_running")},
}
"""The fields that the rules take in another form. Any other keeps its name."""


def givens(duty: Duty) -> dict[str, object]:
    given = {field: value for field, value in vars(duty).items() if field not in _RESTATED}
    for restated in _RESTATED.values():
        given.update(restated(duty))
    return given


def names_of(duty: Duty, field: str) -> list[str]:
    """Those under which the rules are told of one field."""
    if field not in _RESTATED:
        return [field]
    return [name for name, value in _RESTATED[field](duty).items() if value is not None]
