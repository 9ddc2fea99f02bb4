"""What sprockets and timing pulleys share: they are sized by their teeth, and do not slip."""

from knowledge.declare import Index, Level, Mask, Num, formula, inputs
from knowledge.lookup import Lists
from knowledge.sources import GEOMETRY

TEETH = inputs(Level.WHEELS, driver_teeth="Driver teeth", driven_teeth="Driven teeth")


@formula("Ratio, driver to driven", GEOMETRY)
def reduction(driver_teeth: Num, driven_teeth: Num) -> Num:
    return driven_teeth / driver_teeth


def both_in_stock(stock_wheels: Lists, size: Index, driver_teeth: Num, driven_teeth: Num) -> Mask:
    return stock_wheels.has(size, driver_teeth) & stock_wheels.has(size, driven_teeth)
