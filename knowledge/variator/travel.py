"""A variator across its travel: where the belt runs, how fast, and with what pulls."""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from knowledge.belt import friction, geometry
from knowledge.common.drive import useful_pull_n
from knowledge.flat_belt.tension import FLAT_FORCE_RATIO
from knowledge.v_belt.fitting import FORCE_RATIO

POSITIONS = 5

Diameters: TypeAlias = tuple[float, float]
"""A pulley's least and greatest, in mm. They are equal if it is fixed."""


class Setting(NamedTuple):
    driver_mm: float
    driven_mm: float
    centre_mm: float

    @property
    def touching_mm(self) -> float:
        return (self.driver_mm + self.driven_mm) / 2

    @property
    def offset_mm(self) -> float:
        return abs(self.driven_mm - self.driver_mm) / 2

    @property
    def length_mm(self) -> float:
        return float(geometry.belt_length_mm(self.centre_mm, self.touching_mm, self.offset_mm))

    def on_belt(self, length_mm: float) -> "Setting":
        """The same diameters, at the centres that pull this belt taut."""
        centre_mm = geometry.taut_centre_mm(length_mm, self.touching_mm, self.offset_mm)
        return self._replace(centre_mm=float(centre_mm))


class Running(NamedTuple):
    """The belt at one setting. With no power given, the forces are None."""

    driver_diameter_mm: float
    driven_diameter_mm: float
    centre_mm: float
    output_rpm: float
    speed_m_s: float
    wrap_deg: float
    tight_side_n: float | None = None
    slack_side_n: float | None = None
    shaft_load_n: float | None = None


def is_fixed(pulley: Diameters) -> bool:
    return pulley[0] == pulley[1]


def _solve(rising: Callable[[float], float], wanted: float, low: float, high: float) -> float:
    """By bisection; the nearer end if the answer lies outside."""
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < wanted else (low, middle)
    return low


def on_drums(driver: Diameters, driven: Diameters, centre_mm: float) -> list[Setting]:
    """In even steps, as a flat belt is slid along two cones that point opposite ways."""
    pairs = zip(np.linspace(*driver, POSITIONS), np.linspace(*driven, POSITIONS)[::-1], strict=True)
    return [Setting(float(a), float(b), centre_mm) for a, b in pairs]


def on_pulleys(driver: Diameters, driven: Diameters, centre_mm: float) -> list[Setting]:
    """From the slowest output to the fastest, on the V-belt that fits at the slowest.

    With two variable pulleys the centres stay, and the driven pulley follows the driver. With one,
    the centres move.
    """
    length_mm = Setting(driver[0], driven[1], centre_mm).length_mm
    if is_fixed(driver) or is_fixed(driven):
        return [setting.on_belt(length_mm) for setting in on_drums(driver, driven, centre_mm)]

    def other(diameter: float, within: Diameters) -> float:
        return _solve(lambda d: Setting(diameter, d, centre_mm).length_mm, length_mm, *within)

    ends = other(driven[1], driver), other(driven[0], driver)
    return [Setting(d, other(d, driven), centre_mm) for d in np.linspace(*ends, POSITIONS).tolist()]


def touching_centre_mm(driver: Diameters, driven: Diameters, *, drums: bool) -> float:
    """The centres, at the slowest output, at which the rims meet somewhere in the travel."""
    if drums:
        return max(setting.touching_mm for setting in on_drums(driver, driven, 0))
    rims_mm = (driver[1] + driven[1]) / 2
    if not is_fixed(driven):
        return rims_mm
    # The centres shorten as the driver's diameter grows.
    shortest_belt_mm = Setting(driver[1], driven[1], rims_mm).length_mm
    return Setting(driver[0], driven[1], rims_mm).on_belt(shortest_belt_mm).centre_mm


def running(at: Setting, speed_rpm: float, power_kw: float | None, *, flat: bool) -> Running:
    """With no slip, and no centrifugal pull: the sections' masses are not known."""
    speed_m_s = float(geometry.speed_m_s(at.driver_mm, speed_rpm))
    wrap_deg = float(geometry.wrap_deg(at.offset_mm, at.centre_mm))
    unloaded = Running(*at, speed_rpm * at.driver_mm / at.driven_mm, speed_m_s, wrap_deg)
    if not power_kw:
        return unloaded
    useful_n = float(useful_pull_n(power_kw, speed_m_s))
    slack_n = useful_n / ((FLAT_FORCE_RATIO if flat else FORCE_RATIO) ** (wrap_deg / 180) - 1)
    tight_n = slack_n + useful_n
    shaft_n = float(friction.shaft_load_n(tight_n, slack_n, 0, wrap_deg))
    return unloaded._replace(tight_side_n=tight_n, slack_side_n=slack_n, shaft_load_n=shaft_n)
