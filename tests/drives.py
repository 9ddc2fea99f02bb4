"""One stock drive of each family in the registry, for the tests that hold for all of them."""

from functools import cache
from typing import NamedTuple

from knowledge import registry
from tests.helpers import recommend

_SLOW = {"double-pitch": (0.2, 40), "bush-chain": (0.1, 60), "round-belt": (0.1, 1450)}
"""The power and the speed, for the families that could not take the usual ones."""
RATED = [name for name in registry.NAMES if not registry.family(name).lacking]


class Sample(NamedTuple):
    size: str
    wheels: str
    length: str
    belting: str
    """Its count or width; empty for a chain."""
    options: tuple[str, str, str]
    """Those that take the wheels, the length and the belting."""
    power_kw: float
    speed_rpm: float

    @property
    def stage(self):
        return f"{self.size} {self.wheels} {self.length} {self.belting}".strip()

    def drive(self, **instead):
        """As options of `check`. A part may be changed, or left out with an empty text."""
        parts = self._replace(**instead)
        pairs = zip(self.options, (parts.wheels, parts.length, parts.belting), strict=True)
        return " ".join([self.size, *(f"{option} {part}" for option, part in pairs if part)])

    def duty(self, times=1):
        return f"--power {times * self.power_kw:g} --speed {self.speed_rpm:g}"


@cache
def sample(family):
    """It passes at its own duty."""
    power_kw, speed_rpm = _SLOW.get(family, (3, 1450))
    design = recommend(power=power_kw, speed=speed_rpm, ratio=2, type=family).designs[0]
    wheels = "--teeth", design.driver_teeth, design.driven_teeth
    if not design.driver_teeth:
        wheels = "--pulleys", design.driver_diameter_mm, design.driven_diameter_mm
    length = ("--links", design.links) if design.links else ("--length", design.length_mm)
    belting = {"--belts": design.belts, "--ribs": design.ribs, "--width": design.belt_width_mm}
    option = next(filter(belting.get, belting), "") if registry.family(family).variant else ""
    return Sample(
        design.designation,
        f"{wheels[1]:g}/{wheels[2]:g}",
        f"{length[1]:g}",
        f"{belting[option]:g}" if option else "",
        (wheels[0], length[0], option),
        power_kw,
        speed_rpm,
    )
