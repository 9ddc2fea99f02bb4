"""The service factor of a chain drive."""

from knowledge.common.duty import DRIVER_COLUMNS, ON_PEAK
from knowledge.data import by, read_table
from knowledge.declare import NO_YES, formula, inference
from knowledge.sources import ARAUJO, FLORES_2023

FACTORS = by(read_table("chain/chain_service_factors", text="load"), "load")


@inference(
    "Service factor", f"{FLORES_2023}, §6", name="service_factor", when=("service_method", "flores")
)
def service_factor_by_driver(load: str, driver: str) -> float:
    listed: float = FACTORS[load][DRIVER_COLUMNS[driver]["chain_column"]]
    return max(listed, ON_PEAK.get(driver, listed))


@inference(
    "Service factor", f"{ARAUJO}, step 6", name="service_factor", when=("service_method", "araujo")
)
def service_factor_by_hours(load: str, hours: float) -> float:
    return FACTORS[load]["to_10_h" if hours <= 10 else "to_24_h"]


@formula("Shock factor on the shaft load", f"{ARAUJO}, step 10")
def shaft_load_factor(load: str) -> float:
    return FACTORS[load]["shaft_load"]


@inference("Heavy shocks", f"{FLORES_2023}, §6", words=NO_YES)
def shock(load: str) -> bool | None:
    return True if load in ("heavy", "reversing") else None
