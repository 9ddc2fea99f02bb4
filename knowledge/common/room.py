"""The travel that fitting and take-up need, against the range of centres given."""

import numpy as np

from knowledge.declare import Limit, Num, formula
from knowledge.sources import DEFINITION, OWN


@formula("", "no model")
def slackening_mm() -> Num:
    """How far the shafts must close up to fit it. A chain is joined in place."""
    return 0.0


@formula("Centres needed for fitting", DEFINITION)
def fitting_centre_mm(centre_mm: Num, slackening_mm: Num | None = None) -> Num:
    return centre_mm if slackening_mm is None else centre_mm - np.fmax(slackening_mm, 0)


@formula("Centres needed for take-up", DEFINITION)
def take_up_centre_mm(centre_mm: Num, take_up_mm: Num | None = None) -> Num:
    return centre_mm if take_up_mm is None else centre_mm + np.fmax(take_up_mm, 0)


@formula("", DEFINITION, when=("take_up_room", "advised"))
def spare_travel_mm(
    fixed_centres: bool, centre_min_mm: float | None = None, centre_target_mm: float | None = None
) -> float | None:
    """No travel should lie outside a range. One figure for the centres is no range."""
    return 0.0 if centre_min_mm and not (centre_target_mm or fixed_centres) else None


@formula("Travel outside the centres given", DEFINITION)
def outside_travel_mm(
    fitting_centre_mm: Num, take_up_centre_mm: Num, centre_min_mm: float, centre_max_mm: float
) -> Num:
    below = np.maximum(centre_min_mm - fitting_centre_mm, 0)
    return below + np.maximum(take_up_centre_mm - centre_max_mm, 0)


TRAVEL_ROOM = Limit(
    code="travel-room",
    kind="fit",
    quantity="outside_travel_mm",
    advised_at_most="spare_travel_mm",
    setting="take_up_room",
    why="The shafts must close up for a belt to be fitted, and part as a chain or belt stretches.",
    remedy="Allow a wider range of centres, or fit an idler.",
    source=OWN,
    detail="fitting and take-up need centres from {fitting_centre_mm} to {take_up_centre_mm}",
)
