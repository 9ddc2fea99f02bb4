"""The load on a shaft, as a pull, a torque or a power; and the wheel that gives it a speed."""

import numpy as np

from knowledge.declare import Num
from knowledge.units import MM_PER_M, S_PER_MIN, W_PER_KW


def drum_torque_nm(pull_n: float, drum_mm: float) -> float:
    return pull_n * drum_mm / (2 * MM_PER_M)


def shaft_power_kw(torque_nm: Num, speed_rpm: Num) -> Num:
    return 2 * np.pi * torque_nm * speed_rpm / (S_PER_MIN * W_PER_KW)


def scaled_wheel(wheel: float, over_wheel_mm: float, times: float) -> float:
    """The size of a wheel whose pitch line is so many times this one's."""
    return (wheel + over_wheel_mm) * times - over_wheel_mm
