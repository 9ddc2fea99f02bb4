"""The service factor of a friction belt, and the shape of table that timing belts share."""

from bisect import bisect_left

from knowledge.common.duty import DRIVER_COLUMNS, MACHINES, ON_PEAK
from knowledge.data import Row, by, read_table
from knowledge.declare import Num, inference
from knowledge.sources import FLORES_BELTS, SHIGLEY
from knowledge.units import KW_PER_HP

_CLASS_BY_LOAD = {"uniform": 1, "moderate": 3, "heavy": 4, "reversing": 4}


def factor_table(name: str) -> dict[float, Row]:
    return by(read_table(name, lists="normal_torque high_torque"), "class")


def factor_in(row: Row, driver: str, hours: float) -> float:
    """The columns are 3 to 5, 8 to 10 and 16 to 24 hours; between two, the longer holds."""
    listed: float = row[DRIVER_COLUMNS[driver]["belt_column"]][bisect_left((5, 10), hours)]
    return max(listed, ON_PEAK.get(driver, listed))


_FACTORS = factor_table("belt/v_service_factors")


@inference("Belt duty class", f"{FLORES_BELTS}, Fig. 16; by load: {SHIGLEY}, Table 17-15")
def belt_class(load: str, machine: str = "", power_kw: Num | None = None) -> float:
    if not machine:
        return _CLASS_BY_LOAD[load]
    small = power_kw is not None and power_kw <= 10 * KW_PER_HP
    return MACHINES[machine]["small_v_class" if small else "v_class"]


@inference("Service factor", f"{FLORES_BELTS}, Fig. 16")
def service_factor(belt_class: float, driver: str, hours: float) -> Num:
    return factor_in(_FACTORS[belt_class], driver, hours)
