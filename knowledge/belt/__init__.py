"""Knowledge that holds for every kind of belt, and for those that drive by friction."""

from knowledge.belt import balance, friction, geometry, losses, rules, service
from knowledge.common import COMMON, drive, duty
from knowledge.sources import FLORES_BELTS, OWN

_AS_THE_BELT_TEXT_HAS_THEM = (
    duty.design_power_kw.citing(f"{FLORES_BELTS}, §3", replaces=True),
    duty.load.citing(f"{OWN} of class", replaces=True),
    drive.centrifugal_n.citing(f"{FLORES_BELTS}, §4", replaces=True),
)
BELT = (*COMMON, *_AS_THE_BELT_TEXT_HAS_THEM, geometry, losses, rules, balance)
FRICTION_BELT = (*BELT, service, friction)

RUNNING = (
    "Running",
    "{output_rpm} out[, {slipping_rpm} with 3 % slip][ with {slip_pct} slip]; belt at {speed_m_s}"
    "[; shaft load {shaft_load_n}]",
)
RATING = ("Rating", "{rated_power_kw} ({rating_basis})[; {margin_pct} to spare]")
NO_LIFE = ("Life", "not estimated")
FITTING = (
    "Set the shafts parallel, and line up the pulleys with a straight edge.",
    "Shorten the centres to fit a belt: prying it over a rim damages it.",
    "Set the tension given. More only loads the bearings and shortens the belt's life.",
    "Keep oil and grease off the belt.",
)
