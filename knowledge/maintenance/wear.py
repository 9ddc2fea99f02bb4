"""How far a chain has lengthened, and how far it may."""

from typing import NamedTuple

from knowledge.declare import Level, Limit, formula, inference, inputs
from knowledge.roller_chain import life
from knowledge.roller_chain.stock import vehicle_wear_limits
from knowledge.sources import DEFINITION, OWN, RENOLD

_NEARLY_WORN = 0.8
"""From this share of its limit, wear is not ruled out."""
_MOST_TEETH = 120
"""With no teeth given, wear is ruled out only if it would be on so large a sprocket."""
DAMAGE = (
    "broken-chain",
    "broken-pins",
    "broken-rollers",
    "cracked-plates",
    "hooked-teeth",
    "parted-link",
)
"""Our own choice: with one of these symptoms a chain is replaced, however little it has worn."""
_MAKERS = f"{RENOLD}; motorcycle makers' manuals; Park Tool and a karting forum, at second hand"


class Measurement(NamedTuple):
    section: str
    pitch_mm: float
    measured_mm: float
    over_links: int
    large_teeth: int | None
    wear_limit_pct: float | None = None
    has_one_count: bool = False
    """Only one sprocket's teeth are known, and the other may have more."""


GIVEN = inputs(
    Level.DUTY,
    section="Chain",
    pitch_mm="Pitch",
    measured_mm="Length measured",
    over_links="Number of links measured",
    large_teeth="Number of teeth on the large sprocket",
    wear_limit_pct="Wear limit stated",
    has_one_count="",
    shows_wear="",
    is_damaged="The chain or its sprockets are damaged",
)


@inference("Length when new", DEFINITION)
def new_length_mm(over_links: int, pitch_mm: float) -> float:
    return over_links * pitch_mm


@inference("Elongation", DEFINITION)
def elongation_pct(measured_mm: float, new_length_mm: float) -> float:
    return 100 * (measured_mm / new_length_mm - 1)


@formula("", _MAKERS)
def wear_limits(
    section: str, large_teeth: int | None = None, wear_limit_pct: float | None = None
) -> list[float]:
    """In per cent, one for each maker. No vehicle's allows the 3 % of an industrial drive."""
    stated = [wear_limit_pct] if wear_limit_pct else []
    limits = stated or vehicle_wear_limits(section) or [life.RATED_ELONGATION_PCT]
    if not large_teeth:
        return limits
    return [float(life.allowed_elongation_pct(large_teeth, limit)) for limit in limits]


@inference("Greatest elongation that any maker allows", _MAKERS)
def laxest_pct(wear_limits: list[float]) -> float:
    return max(wear_limits)


@inference("Elongation that every maker allows", _MAKERS)
def strictest_pct(wear_limits: list[float]) -> float:
    return min(wear_limits)


@inference("Elongation from which wear may be a cause", OWN)
def nearly_worn_pct(
    strictest_pct: float, large_teeth: int | None = None, has_one_count: bool = False
) -> float:
    teeth = large_teeth if large_teeth and not has_one_count else max(large_teeth or 0, _MOST_TEETH)
    return _NEARLY_WORN * float(life.allowed_elongation_pct(teeth, strictest_pct))


@formula("Elongation at which a chain that shows wear is replaced", OWN)
def troubled_pct(nearly_worn_pct: float, shows_wear: bool) -> float | None:
    return nearly_worn_pct if shows_wear else None


PLAUSIBLE = Limit(
    code="plausible-length",
    kind="unrated",
    quantity="elongation_pct",
    at_least=-0.5,
    at_most=10,
    why="No chain shrinks, or runs when so long: the count of links or the size is wrong.",
    remedy="Count the links again, and check the size.",
    source=OWN,
)
WORN = Limit(
    code="chain-wear",
    kind="strength",
    quantity="elongation_pct",
    at_most="laxest_pct",
    advised_at_most="strictest_pct",
    strict=True,
    why="A lengthened chain rides up the teeth and jumps: at 3 %, or at 200/teeth % on a large "
    "sprocket. Makers of motorcycles, karts and bicycles allow less, and differ.",
    remedy="Replace the chain, and look at the sprockets.",
    source=_MAKERS,
)
NEARLY_WORN = Limit(
    code="nearly-worn",
    quantity="elongation_pct",
    advised_at_most="nearly_worn_pct",
    strict=True,
    why=f"From {_NEARLY_WORN} of its limit, wear is not ruled out as a cause. With no teeth given, "
    f"the limit is taken for {_MOST_TEETH}.",
    remedy="Measure the chain again soon, and give the sprockets' teeth.",
    source=OWN,
)
SHOWS_WEAR = Limit(
    code="worn-and-failing",
    kind="strength",
    quantity="elongation_pct",
    at_most="troubled_pct",
    strict=True,
    why="A chain that is near its limit, and jumps or shows another sign of wear, is spent.",
    remedy="Replace the chain, and look at the sprockets.",
    source=OWN,
)
DAMAGED = Limit(
    code="damaged-chain",
    kind="strength",
    quantity="is_damaged",
    at_most=False,
    why="Where one link has cracked or broken, the others have had the same load. A chain that "
    "has run on hooked teeth is changed with them.",
    remedy="Replace the chain, and look at the sprockets.",
    source=OWN,
    detail="The chain or its sprockets are damaged",
)
