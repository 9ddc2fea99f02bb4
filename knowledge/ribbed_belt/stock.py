"""Ribbed belt sections, pulleys and lengths."""

import math
from functools import cache, lru_cache

from knowledge.belt import handbook
from knowledge.belt.hubs import borrowed_hubs
from knowledge.belt.prices import price_of
from knowledge.common.basis import BY_THE_USER, UNRATED
from knowledge.common.hubs import Hub, Hubs
from knowledge.common.user_catalogue import UserBelt, UserCatalogue
from knowledge.data import Row, by, read_table
from knowledge.family import Catalogue, remarks
from knowledge.lookup import Lists, RatingTable
from knowledge.messages import Text, _, n_
from knowledge.v_belt.bases import v_tables

RIBS = range(3, 21)
"""Our own choice: belts are slit to any number. PJ pulleys are listed for 8, 12 and 16."""
_STAND_INS = {"PH": "SPZ", "PK": "SPZ", "PL": "SPA", "PM": "SPC"}
"""Sections with no list of pulleys borrow the diameters of a wedge belt's."""


@cache
def sections() -> dict[str, Row]:
    optional = "pitch_line_mm k1 k2 k3"
    return by(
        read_table("ribbed_belt/ribbed_sections", text="section", optional=optional), "section"
    )


@cache
def _lengths() -> dict[str, Row]:
    return by(
        read_table("ribbed_belt/ribbed_lengths", text="section", lists="length_mm"), "section"
    )


@cache
def _pj_lists() -> list[Row]:
    return read_table("ribbed_belt/ribbed_pulleys", lists="diameter_mm bush")


def _pj_pulleys(ribs: float) -> Row:
    """A belt runs on a pulley with more grooves than it has ribs."""
    rows = _pj_lists()
    return next((row for row in rows if row["ribs"] >= ribs), rows[-1])


def _hubs(pulley: tuple[str, float]) -> dict[float, Hub]:
    section, ribs = pulley
    hubs = dict(borrowed_hubs(_STAND_INS.get(section, "SPZ"), 3))
    if section == "PJ" and (row := _pj_pulleys(ribs))["ribs"] >= ribs:
        listed = zip(row["diameter_mm"], row["bush"], strict=True)
        hubs |= {diameter: Hub.bushed(f"{bush:g}") for diameter, bush in listed if bush}
    return hubs


def _pulleys(section: str, ribs: float) -> tuple[list[float], Text]:
    """The diameters, and any remark on them."""
    if section != "PJ":
        wedge = _STAND_INS[section]
        remark = _("Pulley diameters are assumed from {section}.", section=wedge)
        return sorted(borrowed_hubs(wedge, 3)), remark
    row = _pj_pulleys(ribs)
    if row["ribs"] == ribs:
        return row["diameter_mm"], ""
    return row["diameter_mm"], n_(
        "Stock pulleys have {count} groove.",
        "Stock pulleys have {count} grooves.",
        int(row["ribs"]),
    )


def _sizes(name: str, belt: UserBelt, tables: list[RatingTable]) -> list[Row]:
    section = sections()[belt.like]
    basis = UNRATED if math.isnan(section["k1"]) else handbook.BASIS
    row = section | price_of("PJ" if belt.like == "PH" else belt.like)
    row |= {"table": -1, "largest_rated_mm": math.inf}
    if belt.points:
        tables.append(table := belt.table())
        basis = BY_THE_USER
        row |= {"table": len(tables) - 1, "largest_rated_mm": table.wheels[-1]}
        row |= {"least_pulley_mm": table.wheels[0]}
    has_pitch_line = not math.isnan(section["pitch_line_mm"])
    row |= {
        "designation": name,
        "series": "",
        "searched": basis != UNRATED,
        **basis.columns,
        "over_wheel_mm": 2 * section["pitch_line_mm"] if has_pitch_line else 0.0,
        "section_mm": section["rib_pitch_mm"],
        "top_speed_m_s": math.nan,
        "most_ribs": float(RIBS[-1]),
        "lengths": belt.lengths_mm or _lengths()[belt.like]["length_mm"],
    }
    rough = "" if has_pitch_line else _("Its pitch line is not known, so the ratio is rough.")
    sizes = []
    for ribs in RIBS:
        wheels, remark = (belt.wheels, "") if belt.wheels else _pulleys(belt.like, ribs)
        sizes.append(
            row | {"ribs": float(ribs), "wheels": wheels, "remark": remarks(remark, rough)}
        )
    return sizes


@lru_cache(maxsize=8)
def catalogue(user: UserCatalogue | None) -> Catalogue:
    tables: list[RatingTable] = []
    belts = (user or UserCatalogue()).with_belts(sections())
    rows = [row for name, belt in belts.items() for row in _sizes(name, belt, tables)]
    wrap = v_tables().wrap_factors["rma"]
    return Catalogue(
        rows,
        Lists([row["wheels"] for row in rows]),
        Lists([row["lengths"] for row in rows]),
        hubs=Hubs([(row["section"], row["ribs"]) for row in rows], _hubs),
        rating_tables=tuple(tables),
        wrap_factors=Lists([wrap["spread"]], [wrap["factor"]]),
    )
