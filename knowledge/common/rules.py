"""Rules for every family: the user's own limits, fit and power."""

from knowledge.declare import Limit
from knowledge.sources import DEFINITION, FLORES_BELTS, GEOMETRY, USER

CROSSED = Limit(
    code="crossed",
    kind="yours",
    quantity="crossed",
    at_most=False,
    why="Only a flat belt can be twisted to turn the shafts opposite ways.",
    remedy="Use a flat belt.",
    source=f"{FLORES_BELTS}, §2",
    detail="The drive must be crossed, and only a flat belt can be",
)
SPEED_ERROR = Limit(
    code="speed-error",
    kind="yours",
    quantity="speed_error_pct",
    at_most="speed_tolerance_pct",
    why="The wheels set the driven machine's speed, and it must be near enough to that wanted.",
    remedy="Use other wheels, or widen --speed-tolerance.",
    source=USER,
    detail="it gives {output_rpm}, not {wanted_rpm}",
    ease_to=(None, 15),
)
EXACT_RATIO = Limit(
    code="exact-ratio",
    kind="yours",
    quantity="speed_error_pct",
    advised_at_most="drift_pct",
    why="Teeth stop slip, but shafts drift out of step unless the ratio is exactly that wanted.",
    remedy="Give --speed-tolerance 0.",
    source=USER,
    detail="the shafts will drift out of step unless you give --speed-tolerance 0",
    ranks_last=True,
)
CENTRE_WINDOW = Limit(
    code="centre-window",
    kind="yours",
    quantity="taut_centre_mm",
    at_least="centre_min_mm",
    at_most="centre_max_mm",
    why="The shafts must stand where the machine has room for them.",
    remedy="Use another length, or move the shafts.",
    source=USER,
    ease_to=(10, 30_000),
    layout=True,
)
CLEARANCE = Limit(
    code="clearance",
    kind="fit",
    quantity="centre_mm",
    at_least="rims_mm",
    why="Closer than this, the two wheels touch.",
    remedy="Use longer centres or smaller wheels.",
    source=GEOMETRY,
    detail="the wheels would touch",
    layout=True,
    longer_helps=True,
)
POWER_RATING = Limit(
    code="power-rating",
    kind="strength",
    overloads=True,
    quantity="rated_power_kw",
    at_least="design_power_kw",
    why="Past its rating a drive fails early, by fatigue, wear or slip.",
    remedy="Use a larger or wider size, more strands or belts, or a larger small wheel.",
    source="the rating basis",
    longer_helps=True,
)
NO_SPEED = Limit(
    code="no-speed",
    kind="unrated",
    quantity="lacks_its_speed",
    advised_at_most=False,
    why="What a chain or a belt can carry depends on its speed.",
    remedy="Give --speed.",
    source=DEFINITION,
    detail="The load is not checked, as no speed is given",
)
LIFE = Limit(
    code="life",
    kind="strength",
    quantity="life_h",
    at_least="wanted_life_h",
    if_unknown="warn",
    why="The estimated life must reach the life wanted. Where no model exists, it only warns.",
    remedy="Use a larger size or a longer chain or belt, or plan to replace it sooner.",
    source=USER,
    ease_to=(15_000, None),
    longer_helps=True,
)
MAX_WIDTH = Limit(
    code="max-width",
    kind="yours",
    quantity="width_mm",
    at_most="max_width_mm",
    why="The drive must fit along the shaft. Hubs and guards are not counted.",
    remedy="Use a narrower chain or belt, of a larger size or on larger wheels.",
    source=USER,
    ease_to=(None, 5_000),
)
MAX_DIAMETER = Limit(
    code="max-diameter",
    kind="yours",
    quantity="large_outside_mm",
    at_most="max_diameter_mm",
    why="The large wheel must clear what stands around it.",
    remedy="Use a smaller size but a wider drive, or two stages.",
    source=USER,
    ease_to=(None, 10_000),
)
DRIVER_BORE, DRIVEN_BORE = (
    Limit(
        code=f"{wheel}-bore",
        kind="fit",
        quantity=f"{wheel}_max_bore_mm",
        at_least=f"{wheel}_shaft_mm",
        why="A hub bored too large splits at the keyway.",
        remedy="Use a larger wheel, or turn down the end of the shaft.",
        source=USER,
        detail="the hub is too small for the shaft",
    )
    for wheel in ("driver", "driven")
)
