"""What makes a drive plain, and another worth a second opinion. All are our own choices."""

from knowledge.declare import Values

MUCH_DEARER = 1.25
PLAIN_TEETH = 30
PLAIN_BELTS = 4
SHORT_LIFE_H = 300
"""A kart's chain is far past a rating for 15,000 h, and yet runs its season."""


def is_plain(design: Values, *, is_chain: bool) -> bool:
    """One strand on a small sprocket of few teeth, or few belts."""
    if is_chain:
        return bool(design["strands"] == 1 and design["small_teeth"] <= PLAIN_TEETH)
    return bool(design["wheel_rows"] <= PLAIN_BELTS)
