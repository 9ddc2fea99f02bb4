"""What the shafts ask of a drive: room in its hubs, a bearable side load, and peaks of torque."""

import numpy as np

from knowledge.declare import Level, Limit, Num, formula, inputs
from knowledge.motor.frames import usual_shaft_mm
from knowledge.sources import DEFINITION, OWN
from knowledge.units import MM_PER_M

SHAFT_SHEAR_MPA = 60
"""Our own choice: the most that the nominal torque may stress a keyed steel shaft."""

DUTY = inputs(
    Level.DUTY,
    on_motor="",
    radial_load_n="Side load that the motor allows",
    least_classical_mm="",
    least_narrow_mm="",
    peak_factor="Peak over running torque",
    peak_torque_nm="Peak torque stated",
)


def steel_shaft_mm(torque_nm: Num) -> Num:
    return (16 * MM_PER_M * torque_nm / (np.pi * SHAFT_SHEAR_MPA)) ** (1 / 3)


@formula("Shaft of the usual motor", "Motive's IEC motors; NEMA frames at 60 Hz")
def motor_shaft_mm(on_motor: bool, power_kw: float, speed_rpm: float) -> float | None:
    """By power and speed."""
    return usual_shaft_mm(power_kw, speed_rpm) if on_motor else None


@formula("Likely shaft of the driver", f"{OWN}: steel at {SHAFT_SHEAR_MPA} MPa, or the usual motor")
def likely_driver_shaft_mm(
    driver_torque_nm: Num, motor_shaft_mm: float | None = None, driver_shaft_mm: float | None = None
) -> Num | None:
    if driver_shaft_mm:
        return None
    return motor_shaft_mm or np.ceil(steel_shaft_mm(driver_torque_nm))


@formula("Least likely driven shaft", f"{OWN}: steel at {SHAFT_SHEAR_MPA} MPa")
def likely_driven_shaft_mm(
    driven_torque_nm: Num, driven_shaft_mm: float | None = None
) -> Num | None:
    return None if driven_shaft_mm else np.ceil(steel_shaft_mm(driven_torque_nm))


@formula(
    "",
    DEFINITION,
    words=(
        "that is the shaft for this torque in steel; give --driver-shaft",
        "that is the shaft for the usual motor of this power and speed; give --driver-shaft",
    ),
)
def driver_shaft_reason(motor_shaft_mm: float | None = None) -> bool:
    return bool(motor_shaft_mm)


@formula("Side load on the driver's shaft", DEFINITION)
def overhung_n(shaft_load_n: Num) -> Num:
    return shaft_load_n


@formula("Peak torque at the driver", DEFINITION)
def peak_nm(
    peak_torque_nm: float | None = None,
    peak_factor: float | None = None,
    driver_torque_nm: Num | None = None,
) -> Num | None:
    if peak_factor and driver_torque_nm is not None:
        return peak_factor * driver_torque_nm
    return peak_torque_nm


@formula("Pull at the peak", DEFINITION)
def peak_pull_n(peak_nm: Num, driver_diameter_mm: Num) -> Num:
    return 2 * MM_PER_M * peak_nm / driver_diameter_mm


DRIVER_SHAFT, DRIVEN_SHAFT = (
    Limit(
        code=f"{wheel}-shaft",
        kind="fit",
        quantity=f"{wheel}_max_bore_mm",
        advised_at_least=f"likely_{wheel}_shaft_mm",
        why="With no shaft given, the wheel must still go on one that could carry its torque.",
        remedy=f"Give --{wheel}-shaft, or use a larger wheel.",
        source=f"{OWN}: steel at {SHAFT_SHEAR_MPA} MPa, or the usual IEC or NEMA motor",
        detail=detail,
        ranks_last=True,
    )
    for wheel, detail in (
        ("driver", "{driver_shaft_reason}"),
        ("driven", "that is the shaft for this torque in steel; give --driven-shaft"),
    )
)
OVERHUNG_LOAD = Limit(
    code="overhung-load",
    kind="strength",
    quantity="overhung_n",
    advised_at_most="radial_load_n",
    why="A side load shortens the life of a motor's bearing. Makers differ widely, so it warns.",
    remedy="Use a larger wheel on the motor, close to its shoulder, or ask for roller bearings.",
    source="the median of three motor makers, at mid-shaft",
    detail="ask the motor's maker",
    counts_against=True,
)
