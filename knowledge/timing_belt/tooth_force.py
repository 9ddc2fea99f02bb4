"""A polyurethane belt is rated by the force on its teeth, and by the tension of its cords."""

import numpy as np

from knowledge.declare import Index, Level, Limit, Mask, Num, formula, inputs
from knowledge.lookup import Lists
from knowledge.sources import DEFINITION, MULCO, OWN
from knowledge.units import MM_PER_M

MOST_TEETH_IN_MESH = 12
USUAL_START = 2.5
"""Our own choice, after the maker's example: what a motor's start is taken to ask."""

SIZE = (*inputs(Level.DUTY, tooth_forces=""), *inputs(Level.SIZE, by_tooth_force=""))


@formula("Force that a tooth carries, for each 10 mm of width", MULCO)
def tooth_force_n(tooth_forces: Lists, size: Index, small_rpm: Num) -> Num:
    """By section and speed; interpolated."""
    return tooth_forces.between(size, small_rpm)


@formula("The same at a standstill", MULCO)
def still_tooth_force_n(tooth_forces: Lists, size: Index) -> Num:
    """By section."""
    return tooth_forces.between(size, 0)


@formula("Pull that the teeth and the cords allow", MULCO)
def toothed_pull_n(
    tooth_force_n: Num, teeth_in_mesh: Num, belt_width_mm: Num, allowable_tension_n: Num
) -> Num:
    by_teeth = tooth_force_n * np.minimum(teeth_in_mesh, MOST_TEETH_IN_MESH) * belt_width_mm / 10
    return np.minimum(by_teeth, allowable_tension_n)


@formula("The same pull at a standstill", MULCO)
def still_toothed_pull_n(
    still_tooth_force_n: Num, teeth_in_mesh: Num, belt_width_mm: Num, allowable_tension_n: Num
) -> Num:
    return toothed_pull_n(still_tooth_force_n, teeth_in_mesh, belt_width_mm, allowable_tension_n)


@formula("Torque that the belt allows at a start", DEFINITION)
def start_nm(still_toothed_pull_n: Num, driver_diameter_mm: Num) -> Num:
    return still_toothed_pull_n * driver_diameter_mm / (2 * MM_PER_M)


@formula("Torque taken for a motor's start", OWN)
def usual_start_nm(
    on_motor: bool, driver_torque_nm: Num, by_tooth_force: Mask, peak_nm: Num | None = None
) -> Num | None:
    if peak_nm is not None:
        return None
    return np.where(by_tooth_force & on_motor, USUAL_START * driver_torque_nm, np.nan)


START = Limit(
    code="start-torque",
    kind="strength",
    quantity="start_nm",
    advised_at_least="usual_start_nm",
    why="A polyurethane belt is rated with no reserve, and a motor's start can shear its teeth.",
    remedy="Give the starting torque with --peak, or use a wider belt.",
    source=f"{OWN}: {USUAL_START} times the running torque, as in the maker's example",
    detail="give the true starting torque with --peak",
    counts_against=True,
)
