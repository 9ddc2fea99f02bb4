"""The RMA's equation for light-duty and ribbed belts. We have it only at third hand."""

from knowledge.common.basis import RatingBasis
from knowledge.declare import Level, Num, formula, inputs
from knowledge.units import KW_PER_HP, MM_PER_IN, RPM_PER_KRPM

BASIS = RatingBasis("derived", "derived from a third-hand copy of the RMA equation")

CONSTANTS = inputs(Level.SIZE, k1="RMA constant", k2="RMA constant", k3="RMA constant")


@formula("Basic rating, by the RMA equation", "RMA IP-23 and IP-26, at third hand")
def handbook_kw(k1: Num, k2: Num, k3: Num, rated_diameter_mm: Num, rated_rpm: Num) -> Num:
    x = rated_diameter_mm / MM_PER_IN * rated_rpm / RPM_PER_KRPM
    return KW_PER_HP * (k1 * x**0.91 - k2 * rated_rpm / RPM_PER_KRPM - k3 * x**3)
