"""Rules for timing belts."""

import numpy as np

from knowledge.belt import table_ends
from knowledge.declare import Limit, Num, formula
from knowledge.sources import GEOMETRY, OPTIBELT_T, OWN

_WIDEST_WHEN_SLOW_MM = 85

MIN_TEETH = Limit(
    code="min-teeth",
    kind="strength",
    quantity="small_teeth",
    at_least="least_teeth",
    why="A pulley with few teeth bends the belt's cords sharply; the faster, the more it needs.",
    remedy="Use more teeth, or a smaller pitch and a wider belt.",
    source="GB/T 11362; Bando",
)
TOP_SPEED = Limit(
    code="top-speed",
    kind="unrated",
    quantity="small_rpm",
    at_most="top_rpm",
    why="The rating table ends here.",
    remedy="Use a smaller pitch.",
    source="the tables of the belt's rating basis",
)
WHOLE_TEETH = Limit(
    code="whole-teeth",
    kind="fit",
    quantity="whole_teeth",
    at_least=True,
    why="A belt's length is its teeth times its pitch. Sellers mix up the two numbers.",
    remedy="Give the length in millimetres, not the number of teeth.",
    source=GEOMETRY,
    detail="{length_mm} is no whole number of teeth; {belt_teeth} teeth are {whole_length_mm}",
)
TEETH_IN_MESH = Limit(
    code="teeth-in-mesh",
    kind="strength",
    quantity="teeth_in_mesh",
    at_least=2,
    advised_at_least=6,
    why="With fewer than six teeth in mesh the rating falls, and the belt may jump.",
    remedy="Use more teeth on the small pulley, or longer centres.",
    source=OPTIBELT_T,
    detail="the rating is cut to {mesh_factor} of the full one",
)
PEAK_LOAD = Limit(
    code="peak-load",
    kind="strength",
    overloads=True,
    quantity="peak_pull_n",
    at_most="standstill_pull_n",
    why="A timing belt cannot slip: at a start or a jam it jumps, or strips its teeth.",
    remedy="Use a wider belt or larger pulleys, or start more softly.",
    source="the tables of the belt's rating basis",
    longer_helps=True,
)
TENSION_CEILING = Limit(
    code="tension-ceiling",
    kind="strength",
    overloads=True,
    quantity="design_pull_n",
    at_most="ceiling_n",
    why="A GT belt has no rating here, only a ceiling: under it, a belt may still be too weak.",
    remedy="Use a wider belt or a larger pulley, and ask the maker for a rating.",
    source="SDP/SI",
)
STOCK_WIDTH = Limit(
    code="stock-width",
    quantity="width_in_stock",
    advised_at_least=True,
    why="A belt can be slit to any width, but dealers keep few, and pulleys for those only.",
    remedy="Use a stock width.",
    source="the makers' lists",
    detail="{belt_width_mm} is not a stock width of {designation}; the nearest is {stock_width_mm}",
)
WIDEST_LISTED = table_ends.WIDEST_LISTED
NARROWEST_LISTED = Limit(
    code="narrowest-listed",
    kind="unrated",
    quantity="belt_width_mm",
    advised_at_least="narrowest_listed_mm",
    why="The cords at a belt's edges carry little, so a narrow one is weaker than its width says.",
    remedy="Use a listed width, or ask the maker for a rating.",
    source=OWN,
    detail="the rating is scaled down from the narrowest listed, and is not the maker's",
)
LEAST_PULLEY_RATING = table_ends.LEAST_PULLEY_RATING


@formula("Greatest width advised at this speed", OWN)
def advised_width_mm(speed_m_s: Num, advised_min_belt_speed_m_s: float) -> Num:
    return np.where(speed_m_s < advised_min_belt_speed_m_s, _WIDEST_WHEN_SLOW_MM, np.nan)


WIDE_AND_SLOW = Limit(
    code="wide-and-slow",
    quantity="belt_width_mm",
    advised_at_most="advised_width_mm",
    why="So wide a belt at walking pace overhangs its shafts, and pulls harder than a chain would.",
    remedy="Use a chain on so slow a shaft.",
    source=OWN,
    detail="a chain is the usual drive for so much torque",
    counts_against=True,
)
