"""Rules for every kind of belt."""

from knowledge.declare import NO_YES, Limit, Num, formula
from knowledge.sources import FLORES_BELTS, OWN, USER


@formula("Centres are fixed", USER, words=NO_YES)
def no_take_up(fixed_centres: bool) -> bool | None:
    return fixed_centres or None


@formula("", USER)
def travel_mm(take_up_mm: Num, fixed_centres: bool) -> Num | None:
    return None if fixed_centres else take_up_mm


BELT_TEMPERATURE = Limit(
    code="belt-temperature",
    kind="strength",
    quantity="temperature_c",
    at_least="min_belt_temperature_c",
    at_most="max_belt_temperature_c",
    why="Heat hardens and cracks a belt, and cold makes it brittle. Chains stand both better.",
    remedy="Use a chain, or ask a maker for a belt made for this temperature.",
    source=OWN,
)
TAKE_UP = Limit(
    code="take-up",
    quantity="no_take_up",
    advised_at_most=False,
    why="A belt needs travel to be fitted and to be kept tensioned.",
    remedy="Fit a tensioning idler on the slack side, near the small pulley.",
    source=f"{FLORES_BELTS}, §4",
    detail="The belt is taut at centres of {taut_centre_mm}; as they are fixed, it needs an idler",
)
MAX_RATIO = Limit(
    code="max-ratio",
    quantity="ratio",
    at_most="max_belt_ratio",
    why="A steep ratio needs a tiny pulley or a huge one, and leaves little wrap.",
    remedy="Use two stages.",
    source=OWN,
    ease_to=(None, 12),
)
MAX_PULLEY = Limit(
    code="max-pulley",
    quantity="large_diameter_mm",
    at_most="max_pulley_mm",
    advised_at_most="advised_max_pulley_mm",
    why="Lists of sizes run on to pulleys that few makers cast and few machines can carry.",
    remedy="Use two stages, or a chain on the slow shaft.",
    source=OWN,
    ease_to=(None, 2500),
)
BELT_SPEED = Limit(
    code="belt-speed",
    quantity="speed_m_s",
    at_most="max_belt_speed_m_s",
    why="Centrifugal force lifts a fast belt off its pulleys, and they need balancing.",
    remedy="Use smaller pulleys.",
    source=f"{FLORES_BELTS}, §1",
    ease_to=(None, 42),
)
SECTION_SPEED = Limit(
    code="section-speed",
    kind="unrated",
    quantity="speed_m_s",
    at_most="top_speed_m_s",
    why="Past its own top speed a belt has no rating, whatever the rule book allows.",
    remedy="Use smaller pulleys, or a lighter belt.",
    source="the tables of the belt's rating basis",
    detail="no rating is published for so fast a belt",
)
STOCK_PULLEYS = Limit(
    code="stock-pulleys",
    quantity="wheels_in_stock",
    advised_at_least=True,
    why="Other pulleys can be had, but are made to order.",
    remedy="Use stock pulleys.",
    source="the makers' lists",
    detail="A pulley is not a stock size for this belt, and may have to be made",
)
STOCK_LENGTH = Limit(
    code="stock-length",
    quantity="length_in_stock",
    advised_at_least=True,
    why="Endless belts come only in the lengths that makers mould.",
    remedy="Give the centres in place of the length, and take the nearest stock belt.",
    source="the makers' lists",
    detail="{length_mm} is not on our list of stock lengths of {designation}",
)
WRAP = Limit(
    code="wrap",
    quantity="wrap_deg",
    at_least="min_belt_wrap_deg",
    why="With little wrap a belt slips or jumps, and the makers' tables end.",
    remedy="Use longer centres or a smaller ratio.",
    source=OWN,
    layout=True,
)
