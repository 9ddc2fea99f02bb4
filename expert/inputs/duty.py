"""The duty: what a drive must do, and where."""

import math
import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, PrivateAttr, model_validator

from expert.inputs import quantities as read
from expert.inputs.base import Inputs, reroute
from expert.inputs.motor import DRIVER_SPEED, RPM, frame_name, frame_of
from expert.inputs.motor import peak as read_peak
from expert.inputs.quantities import LENGTH, Measure
from expert.inputs.words import Driver, InWords
from knowledge.common.drive import driver_torque_nm, travel_m_s
from knowledge.common.duty import DRIVERS, ENVIRONMENTS, LOADS, MACHINES, ON_PEAK, REGIMES
from knowledge.errors import InputError
from knowledge.machine.shafts import drum_torque_nm, shaft_power_kw
from knowledge.messages import Text, _, declared, sentences, with_our_marks
from knowledge.motor.frames import SLOWEST_MOTOR_RPM

CENTRE_WITHIN = 0.05
DEFAULT_LOAD = "moderate"
_SAME = 0.005
_MOST_WITH_LOSSES = 1.25
"""Our own choice: so far from the load's, a power may be that load with a drive's losses and
speed error. The greater of the two then holds."""

POWER = Measure(0.0001, 10_000, read.POWER)
CENTRE = Measure(10, 30_000, LENGTH, thousands=True)
_ROOM = Measure(1, 10_000, LENGTH, thousands=True)
_PITCHES = Measure(2, 240, {"p": 1, "pitches": 1, "passos": 1})
_TORQUE = Measure(0.0001, 1e7, read.TORQUE, thousands=True)
_SHAFT = Measure(1, 1000, LENGTH)
_DRUM = Measure(5, 20_000, LENGTH, thousands=True)

_PULL = Measure(
    0.01, 1e8, {"N": 1} | {u: 1000 * kn for u, kn in read.FORCE.items()}, thousands=True
)


def _drum(value: object, name: str) -> float:
    """A tyre is often measured round."""
    words = "circumference|round|around|rollout|(de )?per[ií]metro"
    length, marked = re.subn(f"(?i) *({words})$", "", str(value))
    return _DRUM(length, name) / math.pi if marked else _DRUM(value, name)


def _disagrees(gives: str, stated: float, at_rpm: float | None) -> Text:
    if at_rpm:
        fault = _(
            "at {speed:g} rpm it gives {amount}, not the {stated:g} stated.",
            speed=at_rpm,
            amount=gives,
            stated=stated,
        )
    else:
        fault = _("it gives {amount}, not the {stated:g} stated.", amount=gives, stated=stated)
    return sentences(fault, _("Give one of the two."))


def _out_of_range(gives: str, sane: Measure, at_rpm: float | None) -> Text:
    if at_rpm:
        fault = _("at {speed:g} rpm it gives {amount}.", speed=at_rpm, amount=gives)
    else:
        fault = _("it gives {amount}.", amount=gives)
    return sentences(
        fault, _("Keep that within {low:g} to {high:g}.", low=sane.low, high=sane.high)
    )


def _require_a_peak(peak: str, running_nm: float) -> None:
    """One below the running torque is that of another shaft, such as a gearmotor's own motor."""
    if (peak_nm := float(peak.split()[0])) < running_nm * (1 - _SAME):
        fault = _(
            "{peak_nm} is below the running torque, {running_nm}. Give the peak at this drive's "
            "own driver, or as a multiple.",
            peak_nm=peak_nm,
            running_nm=running_nm,
        )
        raise InputError("peak", fault)


class Duty(Inputs):
    """Every figure may be a number in the unit that its name carries, or text with any unit.

    A field also goes by its option's name: `Duty(power="10 hp", speed=1450, output_speed=480)`.
    Bad input raises `InputError`.
    """

    ALTERNATIVES: ClassVar = (
        ("power_kw", "torque_nm", "output_torque_nm", "pull_n"),
        ("output_speed_rpm", "ratio", "travel_m_s"),
        ("machine", "load"),
        ("centre_mm", "centre_pitches"),
    )
    """Fields that say the same thing in different ways."""

    power_kw: Annotated[float | None, POWER] = Field(
        None, description="Power at the driver: kW, W, hp or cv."
    )
    torque_nm: Annotated[float | None, _TORQUE] = Field(
        None, description="Or its torque: N·m, lbf·in, lbf·ft or kgf·m."
    )
    output_torque_nm: Annotated[float | None, _TORQUE] = Field(
        None, description="Or the torque that the driven shaft needs."
    )
    pull_n: Annotated[float | None, _PULL] = Field(
        None, description="Or the pull at the drum: N, kN, kgf or lbf."
    )
    speed_rpm: Annotated[float | None, DRIVER_SPEED] = Field(
        None, description="Speed of the driver, rpm."
    )
    output_speed_rpm: Annotated[float | None, RPM] = Field(
        None,
        description="Speed of the driven shaft, rpm; with a drum, also m/min, ft/min or mph.",
    )
    travel_m_s: Annotated[float | None, Measure(1e-5, 150, read.TRAVEL)] = Field(
        None, description="Or the speed at the drum: of a conveyor's belt, or on the road."
    )
    drum_mm: Annotated[float | None, _drum] = Field(
        None, description="Diameter of the drum or wheel on the driven shaft; or 34in round."
    )
    ratio: Annotated[float | None, read.ratio] = Field(
        None, description="Or the ratio: 3 or 3:1; 1:2 speeds up."
    )
    speed_tolerance_pct: Annotated[float, Measure(0, 25, read.PER_CENT)] = Field(
        3, description="Error allowed in the output speed, per cent."
    )
    centre_mm: Annotated[float | tuple[float, float] | None, CENTRE.span] = Field(
        None,
        description="Shaft centres, as 600mm or 24in. A length is chosen to come within 5 % of "
        "them, or within a range, as 500..700mm.",
    )
    centre_pitches: Annotated[float | tuple[float, float] | None, _PITCHES.span] = Field(
        None, description="Or a chain's centres in pitches; also as --centre 25p."
    )
    slip_pct: Annotated[float | None, Measure(0, 15, read.PER_CENT)] = Field(
        None, description="Slip of a friction belt, per cent; it then counts in the speed."
    )
    machine: Annotated[
        str | None, InWords(tuple(sorted(MACHINES)), _("Or give a load."), topic="machine")
    ] = Field(None, description="The driven machine, such as conveyor, fan or crusher.")
    load: Annotated[str | None, InWords(LOADS, topic="load")] = Field(
        None, description=f"Or its class of load; {DEFAULT_LOAD} if neither is given."
    )
    driver: Annotated[str, Driver(DRIVERS, topic="driver")] = Field(
        "electric",
        description="What drives it; an engine has 6 cylinders or more, a medium one 2 to 5.",
    )
    motor: Annotated[str | None, frame_name] = Field(
        None, description="The motor's IEC or NEMA frame, as 132M or 213T: it gives the shaft."
    )
    peak: Annotated[float | str | None, read_peak] = Field(
        None, description="Starting or jamming torque at the driver: a multiple, or as 300Nm."
    )
    service_factor: Annotated[float | None, Measure(1, 10)] = Field(
        None, description="Replaces the inferred service factor."
    )
    design_factor: Annotated[float, Measure(1, 10)] = Field(1, description="Extra margin.")
    hours: Annotated[float, Measure(0.01, 24, read.HOURS)] = Field(
        10, description="Running hours a day."
    )
    days: Annotated[float, Measure(1, 366)] = Field(250, description="Running days a year.")
    energy_price: Annotated[float | None, Measure(0, 100_000)] = Field(
        None, description="Money a kWh, for the cost of the losses."
    )
    life_h: Annotated[float | None, Measure(100, 100_000, read.HOURS, thousands=True)] = Field(
        None, description="Life wanted, hours."
    )
    temperature_c: Annotated[float, Measure(-60, 300, read.TEMPERATURE)] = Field(
        20, description="Ambient temperature: °C, or as 70F."
    )
    environment: Annotated[str, InWords(ENVIRONMENTS, topic="environment")] = Field(
        "clean", description="The surroundings."
    )
    lubrication: Annotated[str | None, InWords(REGIMES, topic="lubrication")] = Field(
        None, description="The best lubrication on offer; in a check, that which the chain gets."
    )
    wear_limit_pct: Annotated[float | None, Measure(0.1, 3, read.PER_CENT)] = Field(
        None, description="Elongation at which a chain is replaced; 3 % at most."
    )
    max_width_mm: Annotated[float | None, _ROOM] = Field(
        None, description="Greatest width along the shaft."
    )
    max_diameter_mm: Annotated[float | None, _ROOM] = Field(
        None, description="Greatest outside diameter of a wheel."
    )
    driver_shaft_mm: Annotated[float | None, _SHAFT] = Field(
        None, description="Diameter of the driver's shaft."
    )
    driven_shaft_mm: Annotated[float | None, _SHAFT] = Field(
        None, description="Diameter of the driven shaft."
    )
    incline_deg: Annotated[float, Measure(0, 90, read.ANGLE)] = Field(
        0, description="Line of centres, degrees from horizontal."
    )
    fixed_centres: Annotated[bool, read.flag] = Field(
        False, description="The shafts cannot be moved."
    )
    synchronous: Annotated[bool, read.flag] = Field(
        False, description="The shafts must stay in step: no friction belts."
    )
    no_oil: Annotated[bool, read.flag] = Field(False, description="Oil is forbidden: no chains.")
    crossed: Annotated[bool, read.flag] = Field(
        False, description="The shafts turn opposite ways: a crossed flat belt."
    )
    quiet_running: Annotated[bool, read.flag] = Field(
        False, description="Noise matters: chains rank behind belts."
    )
    name: Annotated[str, read.text] = Field("", description="A name for the drive, for reports.")

    _has_its_losses: bool = PrivateAttr(False)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        self._refuse_if_incomplete()
        self._fill_speeds_and_power()
        if self.machine and self.load not in (None, usual := MACHINES[self.machine]["load"]):
            fault = _(
                "{load} contradicts the machine: {machine} is classed {usual}. "
                "Give one of the two.",
                load=declared(self.load),
                machine=declared(self.machine),
                usual=declared(usual),
            )
            raise InputError("load", fault)
        if self.crossed and self.synchronous:
            fault = _(
                "only a flat belt can be crossed, and it slips, so it cannot be synchronous. "
                "Give one of the two."
            )
            raise InputError("crossed", fault)
        if self.centre_pitches and (self.centre_mm or self.fixed_centres):
            fault = _(
                "centres in pitches cannot also be fixed, or given as a length. "
                "Give one of the two."
            )
            raise InputError("centre", fault)
        if self.peak and self.driver in ON_PEAK:
            fault = _(
                "a servo or stepper is sized on its peak torque alone. "
                "Give that as the torque, and leave this out."
            )
            raise InputError("peak", fault)
        if self.motor:
            self._check_motor(self.motor)
        if isinstance(self.peak, float) and not (self.power_kw or self.has_output_load):
            raise InputError(
                "peak", _("{peak:g} times needs a power. Give one, or a torque.", peak=self.peak)
            )
        if isinstance(self.peak, str) and self.power_kw and self.speed_rpm:
            _require_a_peak(self.peak, float(driver_torque_nm(self.power_kw, self.speed_rpm)))
        return self

    @property
    def has_output_load(self) -> bool:
        """The load is stated at the driven shaft, so the power waits for that shaft's speed."""
        return bool(self.pull_n or self.output_torque_nm)

    @property
    def output_nm(self) -> float | None:
        """That load, as a torque."""
        if self.pull_n and self.drum_mm:
            return drum_torque_nm(self.pull_n, self.drum_mm)
        return self.output_torque_nm

    @property
    def stated_kw(self) -> float | None:
        """The power, if it was given at the driver."""
        return self.power_kw if self.model_fields_set & {"power_kw", "torque_nm"} else None

    def with_losses(self, power_kw: float) -> "Duty":
        """With the power that its driver must give, for a load at the driven shaft."""
        duty = self.model_copy()
        vars(duty)["power_kw"], duty._has_its_losses = power_kw, True
        return duty

    @classmethod
    def _rerouted(cls, values: dict[str, Any]) -> dict[str, Any]:
        linear = r"(m|ft) ?/ ?(s|min|hr?)\b|[kmf]p[hm]|kmh"
        values = reroute(values, "centre_mm", r"\d ?(p|pitches|passos)\s*$", "centre_pitches")
        return reroute(values, "output_speed_rpm", linear, "travel_m_s")

    def _refuse_if_incomplete(self) -> None:
        if self.travel_m_s and not self.drum_mm:
            fault = _(
                "it is missing, and a speed along the ground or belt needs it. Give its diameter."
            )
            raise InputError("drum", fault)
        if self.pull_n and not self.drum_mm:
            raise InputError("drum", _("it is missing, and a pull needs it. Give its diameter."))
        if self.speed_rpm is None and (
            self.torque_nm or self.output_torque_nm or self.ratio or self.motor
        ):
            raise InputError("speed", _("it is missing. Give the speed of the driver, in rpm."))

    def _fill_speeds_and_power(self) -> None:
        """A ratio or a drum gives the output speed, and a torque or a pull the power."""
        speed = self.speed_rpm
        if speed and self.torque_nm:
            power = float(shaft_power_kw(self.torque_nm, speed))
            self._fill("power_kw", power, "torque", POWER, at_rpm=speed)
        if speed and self.ratio:
            self._fill("output_speed_rpm", speed / self.ratio, "ratio", RPM, at_rpm=speed)
        if self.drum_mm and self.travel_m_s:
            rpm = self.travel_m_s / float(travel_m_s(self.drum_mm, 1))
            self._fill("output_speed_rpm", rpm, "output-speed", RPM)
        if self.output_nm and self.output_speed_rpm and not self._has_its_losses:
            self._fill_from_the_load(self.output_nm, self.output_speed_rpm)
        if speed and self.output_speed_rpm and not 0.001 <= speed / self.output_speed_rpm <= 1000:
            fault = _(
                "{output_speed:g} rpm from {speed:g} rpm is past 1000:1. Check both speeds.",
                output_speed=self.output_speed_rpm,
                speed=speed,
            )
            raise InputError("output-speed", fault)

    def _fill_from_the_load(self, output_nm: float, output_rpm: float) -> None:
        """This power has no losses in it. An answer's has, and may be given again beside it."""
        option = "pull" if self.pull_n else "output-torque"
        if self.output_torque_nm and not math.isclose(
            self.output_torque_nm, output_nm, rel_tol=_SAME
        ):
            gives = with_our_marks(f"{output_nm:.4g} {_TORQUE.base}")
            raise InputError(option, _disagrees(gives, self.output_torque_nm, None))
        power = float(shaft_power_kw(output_nm, output_rpm))
        if not 1 / _MOST_WITH_LOSSES <= (self.power_kw or 0) / power <= _MOST_WITH_LOSSES:
            self._fill("power_kw", power, option, POWER, None if self.pull_n else output_rpm)

    def _check_motor(self, motor: str) -> None:
        assert self.speed_rpm is not None
        shaft_mm = frame_of(motor, self.speed_rpm, self.power_kw).shaft_mm
        if self.speed_rpm < SLOWEST_MOTOR_RPM:
            fault = _(
                "at {speed:g} rpm the wheel is on a gearbox, not on {frame}. "
                "Give the driver shaft in its place.",
                speed=self.speed_rpm,
                frame=self.motor,
            )
            raise InputError("motor", fault)
        if self.driver_shaft_mm and abs(self.driver_shaft_mm - shaft_mm) > 0.5:
            fault = _(
                "{frame} has a shaft of {shaft:g} mm, not {stated:g}. Give one of the two.",
                frame=self.motor,
                shaft=shaft_mm,
                stated=self.driver_shaft_mm,
            )
            raise InputError("motor", fault)

    def _fill(
        self, field: str, value: float, option: str, sane: Measure, at_rpm: float | None = None
    ) -> None:
        """`value` follows from `option`, perhaps only at the driver's speed."""
        stated, gives = getattr(self, field), with_our_marks(f"{value:.4g} {sane.base}")
        if stated and not math.isclose(stated, value, rel_tol=_SAME):
            raise InputError(option, _disagrees(gives, stated, at_rpm))
        if not sane.low <= value <= sane.high:
            raise InputError(option, _out_of_range(gives, sane, at_rpm))
        vars(self)[field] = stated or value

    @classmethod
    def merged(cls, base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
        """`base` with `changes` on top. A torque replaces a power, a load a machine, and so on."""
        merged, changes = cls.by_field(base), cls.by_field(changes)
        for rivals in cls.ALTERNATIVES:
            if not changes.keys().isdisjoint(rivals):
                merged = {field: value for field, value in merged.items() if field not in rivals}
        return merged | changes

    @classmethod
    def overriding(cls, base: Mapping[str, Any], changes: Mapping[str, Any]) -> "Duty":
        return cls(**cls.merged(base, changes))


def at_power(duty: Duty, power_kw: float | None) -> Duty:
    """The same duty at another load, without the torque or the pull that gave the old one."""
    return duty.model_copy(update={**dict.fromkeys(Duty.ALTERNATIVES[0]), "power_kw": power_kw})
