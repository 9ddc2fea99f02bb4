"""Silent chains by number: SC, pitch in eighths and width in quarters of an inch."""

import math
from functools import lru_cache

from knowledge.chain.stock import with_assumed_sprockets
from knowledge.common.basis import BY_THE_USER, UNRATED
from knowledge.common.user_catalogue import UserCatalogue
from knowledge.family import Catalogue
from knowledge.messages import _
from knowledge.units import MM_PER_IN, MM_PER_M, STEEL_KG_MM3

_EIGHTHS = range(3, 17)
_SOLID_HEIGHT = 0.7
"""Our own estimate of mass: a steel bar as wide as the chain, and this many pitches high."""


@lru_cache(maxsize=8)
def catalogue(user: UserCatalogue | None) -> Catalogue:
    """Widths run from 2 to 16 pitches."""
    user = user or UserCatalogue()
    tables, rows = list(user.ratings), []
    for eighths in _EIGHTHS:
        section, pitch_mm = f"SC{eighths}", eighths * MM_PER_IN / 8
        rated = section in tables
        for quarters in range(eighths, min(8 * eighths, 99) + 1):
            width_mm = quarters * MM_PER_IN / 4
            rows.append({
                "designation": f"{section}{quarters:02}",
                "section": section,
                "ranked_as": section,
                "series": "",
                "searched": rated,
                "table": tables.index(section) if rated else -1,
                "strands": 1.0,
                "pitch_mm": pitch_mm,
                "width_mm": width_mm,
                "inner_width_mm": width_mm,
                "roller_mm": math.nan,
                "tensile_kn": math.nan,
                "mass_kg_m": MM_PER_M * STEEL_KG_MM3 * width_mm * _SOLID_HEIGHT * pitch_mm,
                **(BY_THE_USER if rated else UNRATED).columns,
                "remark": _("Ask the maker whether this width is stocked. Mass is an estimate."),
            })  # fmt: skip
    return with_assumed_sprockets(rows, user)
