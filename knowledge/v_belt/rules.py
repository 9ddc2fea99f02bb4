"""Rules for V-belts."""

from dataclasses import replace

from knowledge.belt import table_ends
from knowledge.common import rules
from knowledge.declare import Limit
from knowledge.sources import FLORES_BELTS, OPTIBELT_V, OWN

_BASIS = "the tables of the belt's rating basis"

POWER_RATING = replace(
    rules.POWER_RATING,
    source=f"{FLORES_BELTS}, §3",
    detail="each belt carries {per_belt_kw}",
    replaces=True,
)

MAX_BELTS = Limit(
    code="max-belts",
    quantity="belts",
    at_most="max_belts",
    why="Many belts share the load unevenly, and overhang the shaft's bearing.",
    remedy="Use a larger section, or larger pulleys.",
    source=OWN,
    ease_to=(None, 10),
)
MOST_BELTS = replace(table_ends.WIDEST_LISTED, quantity="belts", at_most="most_belts")
PAST_THE_TABLES = (table_ends.SUMMED_RATING, table_ends.LEAST_PULLEY_RATING)
TOP_SPEED = Limit(
    code="top-speed",
    kind="unrated",
    quantity="small_rpm",
    at_most="top_rpm",
    why="The rating table ends here.",
    remedy="Use a smaller section.",
    source=_BASIS,
)
SLOW_BELT = Limit(
    code="slow-belt",
    kind="unrated",
    quantity="speed_m_s",
    advised_at_least="slowest_m_s",
    why="Slower than the rating table goes, the torque of its slowest speed is taken to hold.",
    remedy="Put the belt on the fast shaft, and a chain on the slow one.",
    source=_BASIS,
    detail="the rating is carried down from the table at constant torque",
)
MIN_LENGTH = Limit(
    code="min-length",
    kind="unrated",
    quantity="length_mm",
    at_least="least_length_mm",
    why="A short belt bends often, and the table of length factors ends here.",
    remedy="Use longer centres or a smaller section.",
    source=_BASIS,
    layout=True,
    longer_helps=True,
)
FLEX_RATE = Limit(
    code="flex-rate",
    kind="strength",
    quantity="flex_hz",
    at_most="top_flex_hz",
    why="Each bend heats the belt; too many a second, and it hardens and cracks.",
    remedy="Use a longer belt or smaller pulleys.",
    source=OPTIBELT_V,
    longer_helps=True,
)
CENTRE_DISTANCE = Limit(
    code="centre-distance",
    quantity="centre_mm",
    advised_at_least="least_free_centre_mm",
    advised_at_most="most_free_centre_mm",
    why="Short centres cost wrap and life; over long ones the belts whip.",
    remedy="Keep the centres within 0.7 to 2 times the sum of the diameters.",
    source=OPTIBELT_V,
)
SHORT_LIFE = Limit(
    code="short-life",
    kind="strength",
    quantity="life_h",
    advised_at_least="advised_life_h",
    why="A belt within its rating may yet last only months: in heat, or by Shigley's model.",
    remedy="Use a larger small pulley or one more belt, or state the life wanted with --life.",
    source=OWN,
)
MOTOR_SHEAVE = Limit(
    code="motor-sheave",
    kind="strength",
    quantity="driver_diameter_mm",
    at_least="least_sheave_mm",
    why="A small sheave needs a great pull, which bends the motor's shaft and ruins its bearing.",
    remedy="Use a larger pulley on the motor.",
    source="NEMA, after Carlisle",
    detail="that is NEMA's least for this motor",
)
