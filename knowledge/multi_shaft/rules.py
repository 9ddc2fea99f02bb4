"""What the route supplies in place of two-sprocket geometry, and the rules that it adds."""

from knowledge.declare import Level, Limit, Mask, Num, formula, inputs
from knowledge.roller_chain import rating
from knowledge.sources import ARAUJO, OWN

ROUTE = inputs(
    Level.WHEELS,
    sprockets="Sprockets and idlers",
    driven_wrap_deg="Least wrap on a driven sprocket",
    teeth_engaged="Fewest teeth engaged",
)
IN_PLACE_OF_FORMULAS = inputs(
    Level.WHEELS,
    replaces=True,
    small_teeth="Teeth on the smallest sprocket",
    large_teeth="Teeth on the largest sprocket",
    teeth_sum="Teeth on all sprockets",
    large_outside_mm="Outside diameter of the largest sprocket",
    taut_centre_mm="Longest centres between neighbours",
    wrap_deg="Wrap on the driver, or on the smaller of two",
    missing_teeth="",
)


@formula("Speed of the smallest sprocket", "by definition", replaces=True)
def small_rpm(speed_rpm: Num, driver_teeth: Num, small_teeth: Num) -> Num:
    return speed_rpm * driver_teeth / small_teeth


@formula("Ratio, largest sprocket to smallest", "by definition", replaces=True)
def ratio(large_teeth: Num, small_teeth: Num) -> Num:
    return large_teeth / small_teeth


@formula("All sprockets are stock", "the catalogue", words=("no", "yes"), replaces=True)
def wheels_in_stock(missing_teeth: Num) -> Mask:
    return missing_teeth == 0


@formula(
    "Links of an equal two-sprocket drive", f"{OWN}: each sprocket works every joint once more"
)
def rated_links(links: Num, sprockets: Num) -> Num:
    return links * 2 / sprockets


@formula(rating.length_factor.label, rating.length_factor.source, replaces=True)
def length_factor(rated_links: Num) -> Num:
    return rating.length_factor(rated_links)


@formula("", "by definition", replaces=True)
def wearing_links(rated_links: Num) -> Num:
    return rated_links


DRIVEN_WRAP = Limit(
    code="driven-wrap",
    quantity="driven_wrap_deg",
    advised_at_least="min_wrap_deg",
    why="Several shafts cannot all have full wrap, so on a driven sprocket too little only warns.",
    remedy="Add an idler outside the chain, beside that sprocket.",
    source=ARAUJO,
)
TEETH_ENGAGED = Limit(
    code="teeth-engaged",
    quantity="teeth_engaged",
    at_least=3,
    why="A chain that only brushes a sprocket or an idler hammers it, and jumps.",
    remedy="Move the sprocket further into the chain, or give it more teeth.",
    source=OWN,
)
