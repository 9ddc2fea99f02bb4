"""The families and the other subjects, by name. Each is imported when it is first asked for."""

from importlib import import_module
from typing import NamedTuple, cast

from knowledge.family import Family
from knowledge.rulebase import RuleBase
from knowledge.subject import Subject


class Home(NamedTuple):
    where: str
    """The folder under `knowledge`, and the family's name in it."""
    usual: bool = False
    """It is one of those that `any` stands for."""


_HOMES = {
    "roller-chain": Home("roller_chain:ROLLER_CHAIN", usual=True),
    "v-belt": Home("v_belt:V_BELT", usual=True),
    "timing-belt": Home("timing_belt:TIMING_BELT", usual=True),
    "flat-belt": Home("flat_belt:FLAT_BELT", usual=True),
    "round-belt": Home("flat_belt:ROUND_BELT", usual=True),
    "ribbed-belt": Home("ribbed_belt:RIBBED_BELT"),
    "double-pitch": Home("slow_chain:DOUBLE_PITCH"),
    "bush-chain": Home("slow_chain:BUSH_CHAIN"),
    "silent-chain": Home("silent_chain:SILENT_CHAIN"),
    "layout": Home("multi_shaft:LAYOUT"),
    "v-belt-layout": Home("multi_shaft.belts:V_LAYOUT"),
    "timing-belt-layout": Home("multi_shaft.belts:TIMING_LAYOUT"),
    "flat-belt-layout": Home("multi_shaft.belts:FLAT_LAYOUT"),
    "ribbed-belt-layout": Home("multi_shaft.belts:RIBBED_LAYOUT"),
}
ALL = tuple(_HOMES)
NAMES = tuple(name for name in ALL if not name.endswith("layout"))
"""The families that can be searched for a duty."""
USUAL = tuple(name for name, home in _HOMES.items() if home.usual)

_SUBJECTS = {
    "lift": "lifting.rules:LIFTING",
    "variator": "variator:VARIATOR",
    "diagnose": "maintenance.weighing:IN_SERVICE",
    "tension": "maintenance.tension:AT_REST",
    "swap": "maintenance.speed_change:CHANGE",
    "grip": "belt.grip:GRIPPING",
    "slip": "belt.grip:SLIP",
    "gearbox": "machine.unsized:GEARBOX",
    "train": "machine.train:TRAIN",
}
"""What has rules but is not a drive to search for, by the name of its command or its question."""


def _imported(where: str) -> object:
    module, _, attribute = where.partition(":")
    return getattr(import_module(f"knowledge.{module}"), attribute)


def family(name: str) -> Family:
    return cast(Family, _imported(_HOMES[name].where))


def rule_bases() -> dict[str, RuleBase]:
    """Those of every family, and then of every other subject."""
    subjects = {name: cast(Subject, _imported(where)).rules for name, where in _SUBJECTS.items()}
    return {name: family(name).rules for name in ALL} | subjects
