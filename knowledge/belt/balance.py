"""What a fast belt asks of its pulleys: balancing, and a metal that will not burst."""

import numpy as np

from knowledge.declare import Limit, Num, formula
from knowledge.sources import GEOMETRY, OPTIBELT_V
from knowledge.units import M_S_PER_FT_MIN

_BALANCING = f"{OPTIBELT_V}, page 40; holding other pulleys to it is our own step"


@formula("Top speed for pulleys balanced in one plane", _BALANCING)
def stock_balance_m_s(small_diameter_mm: Num, width_mm: Num) -> Num:
    """It is lower for a pulley under four times as large as it is wide."""
    return np.where(small_diameter_mm < 4 * width_mm, 20.0, 30.0)


@formula("Speed of the faster rim", GEOMETRY)
def rim_speed_m_s(
    speed_m_s: Num,
    driver_outside_mm: Num,
    driver_diameter_mm: Num,
    driven_outside_mm: Num,
    driven_diameter_mm: Num,
) -> Num:
    return speed_m_s * np.maximum(
        driver_outside_mm / driver_diameter_mm, driven_outside_mm / driven_diameter_mm
    )


BALANCING = Limit(
    code="balancing",
    quantity="speed_m_s",
    advised_at_most="stock_balance_m_s",
    why="Stock pulleys are balanced in one plane only. A fast or wide one then shakes its shaft.",
    remedy="Order the pulleys balanced in two planes, and state their speeds.",
    source=_BALANCING,
    detail="order the pulleys dynamically balanced",
)
RIM_SPEED = Limit(
    code="rim-speed",
    quantity="rim_speed_m_s",
    advised_at_most=6500 * M_S_PER_FT_MIN,
    why="Stock pulleys are of cast iron, which may burst at a higher speed.",
    remedy="Use smaller pulleys, or have them made for this speed.",
    source="MPTA B13i and B2c",
    detail="a stock cast-iron pulley may burst: have them made for this speed",
    counts_against=True,
)
