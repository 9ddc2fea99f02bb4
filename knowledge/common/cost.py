"""The cost index. Wheels that have no list price are priced alike, so that families compare."""

from knowledge.data import read_table
from knowledge.declare import Num, formula
from knowledge.sources import OWN

COSTS: dict[str, float] = {
    row["item"]: row["cost"] for row in read_table("common/costs", text="item counted")
}


def wheel_cost(mass_kg: Num, rows: Num, teeth: Num = 0) -> Num:
    machining = COSTS["wheel_row"] + COSTS["wheel_tooth"] * teeth
    return COSTS["wheel"] + rows * machining + COSTS["wheel_kg"] * mass_kg


@formula("Cost of both wheels", OWN)
def wheels_cost(driver_kg: Num, driven_kg: Num, wheel_rows: Num) -> Num:
    return wheel_cost(driver_kg, wheel_rows) + wheel_cost(driven_kg, wheel_rows)


@formula("Cost index", OWN)
def cost(loop_cost: Num, wheels_cost: Num, wheel_rows: Num) -> Num:
    return (loop_cost + wheels_cost) * (1 + COSTS["further_belt"] * (wheel_rows - 1))
