"""The roller chains and their sprockets."""

import math
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from knowledge.chain.hubs import listed_teeth
from knowledge.chain.stock import ASSUMED, ansi_sprockets, chain_catalogue
from knowledge.common.basis import BY_THE_USER, UNRATED, RatingBasis
from knowledge.common.user_catalogue import UserCatalogue
from knowledge.data import Row, TableError, by, read_table
from knowledge.declare import Values
from knowledge.family import Catalogue, remarks
from knowledge.messages import Text, _
from knowledge.units import GRAVITY, N_PER_KN

STRAND_FACTORS = {
    row["strands"]: row["factor"] for row in read_table("roller_chain/strand_factors")
}

_ANSI = RatingBasis("published", "ANSI")
_BY_PLATES = RatingBasis("derived", "derived from ANSI")
_BY_STRENGTH = RatingBasis(
    "derived", "derived from ANSI by strength alone (too high if its plates are thin)"
)
_UNRATED = "unrated"
_MAKERS = "makers"
_STAND_INS = {"05B": "06B", "40B": "32B", "48B": "32B"}
"""Where no maker lists sprockets, the neighbouring size's tooth counts are assumed."""
_ANY_TEETH = [float(teeth) for teeth in range(8, 121)]
"""What an open side may take where no list of sprockets is held. The range is our own choice."""
_SMALL_REMARKS = {
    "219": _("Its sizes are second-hand. It does not run on the sprockets of 8 mm (T8F) chain."),
    "219H": _("Its figures are a seller's. It does not run on the sprockets of 8 mm (T8F) chain."),
    "T8F": _(
        "Its sizes are second-hand, those of 8 mm scooter chain. "
        "It does not run on the sprockets of 219 chain."
    ),
    "410": _("Its sizes are second-hand."),
    "bicycle": _(
        "It is taken as 1/2 × 3/32 in. Other widths have the same pitch, links and centres."
    ),
}


def fault_in(chain: Row) -> Text:
    """Holds a chain's figures against each other, which catches swapped columns.

    It is empty if they agree.
    """
    pitch_mm, roller_mm, strands = chain["pitch_mm"], chain["roller_mm"], chain["strands"]
    if not 0.25 * pitch_mm <= roller_mm <= 0.8 * pitch_mm:
        return _("the roller must be 0.25 to 0.8 of the pitch")
    if chain.get("pin_mm", 0) >= roller_mm:
        return _("the pin must be thinner than the roller")
    if chain.get("plate_height_mm", pitch_mm) <= roller_mm:
        return _("the plate must be higher than the roller")
    if not chain["width_mm"] > chain["inner_width_mm"] * strands:
        return _("the chain must be wider than its inner width")
    if not 0.01 <= chain["tensile_kn"] / strands / pitch_mm**2 <= 0.5:
        return _("the strength must be 0.01 to 0.5 kN a strand for each mm² of pitch squared")
    return ""


@cache
def listed_chains() -> dict[tuple[str, float], Row]:
    """The makers' rows, by section and strands."""
    rows = read_table(
        "roller_chain/roller_chains",
        text="section series",
        optional="transverse_pitch_mm bearing_area_mm2",
    )
    for row in rows:
        row |= {"width_mm": row["pin_length_mm"] + row["connector_mm"], "remark": ""}
        if fault := fault_in(row):
            raise TableError(f"roller_chains.csv, {row['section']}-{row['strands']:g}: {fault}")
    return by(rows, "section", "strands")


def makers_row(chain: Mapping[str, Any], section: str) -> Row:
    """It is empty if there is none, or the user's chain only has its name."""
    row = listed_chains().get((section, min(chain.get("strands", 1), 3)), {})
    is_same = row and all(
        abs(row[name] - chain.get(name, 0)) < 0.05 for name in ("pitch_mm", "roller_mm")
    )
    return row if is_same else {}


def _takes_ansi_teeth(chain: Row) -> bool:
    """A heavy chain runs on the sprockets of its plain twin."""
    return makers_row(chain, chain["section"].removesuffix("H")).get("series") == "ansi"


def _25h() -> Row:
    """No table of ours lists it. Like every heavy chain, it runs on its plain twin's sprockets."""
    plain = listed_chains()["25", 1]
    return {key: plain[key] for key in ("pitch_mm", "roller_mm", "inner_width_mm")} | {
        "section": "25H",
        "remark": _(
            "Its pitch and rollers are taken as those of No. 25; its strength is not known."
        ),
    }


@cache
def unrated_chains() -> dict[str, list[Row]]:
    """By kind. No rating is published for them, and of most vehicles' chains no strength."""
    optional = "pin_mm tensile_kn mass_kg_m"
    heavy = read_table("roller_chain/heavy_chains", text="section")
    kinds = {
        "heavy series": [_25h(), *(row | {"width_mm": row["pin_length_mm"]} for row in heavy)],
        "motorcycle": read_table(
            "roller_chain/motorcycle_chains", text="section", optional=optional
        ),
    }
    for row in read_table("roller_chain/small_chains", text="section kind", optional=optional):
        remark = _SMALL_REMARKS.get(row["section"], "")
        kinds.setdefault(row["kind"], []).append(row | {"remark": remark})
    return kinds


@cache
def vehicles() -> dict[str, str]:
    """By section, the vehicle that a chain is made for. Its sprockets are in no list of ours."""
    kinds = unrated_chains().items()
    return {row["section"]: kind for kind, rows in kinds if kind != "heavy series" for row in rows}


@cache
def _wear_limits() -> list[Row]:
    return read_table("roller_chain/wear_limits", text="kind machine")


def vehicle_wear_limits(section: str) -> list[float]:
    """In per cent, one for each maker. An industrial chain has none."""
    return [row["limit_pct"] for row in _wear_limits() if row["kind"] == vehicles().get(section)]


def _wider_chains() -> list[Row]:
    """ANSI chains of more than three strands, scaled from the triplex."""
    return [
        row
        | {
            "strands": strands,
            "width_mm": row["width_mm"] + (strands - 3) * row["transverse_pitch_mm"],
            "tensile_kn": row["tensile_kn"] * strands / 3,
            "mass_kg_m": row["mass_kg_m"] * strands / 3,
            "remark": _("Width, mass and strength are derived from the triplex chain."),
        }
        for row in listed_chains().values()
        for strands in STRAND_FACTORS
        if row["series"] == "ansi" and row["strands"] == 3 < strands
    ]


@cache
def _ansi_ratings() -> dict[str, Row]:
    return by(
        read_table("roller_chain/ansi_ratings", text="section", optional="advised_rpm"), "section"
    )


def _net_section_mm2(chain: Row) -> float:
    """Of an inner plate, beside its hole. The root stands in for the bush, which no table gives."""
    bush_mm = math.sqrt(chain["pin_mm"] * chain["roller_mm"])
    return float(chain["plate_mm"] * (chain["plate_height_mm"] - bush_mm))


class _Peer(NamedTuple):
    """One strand of an ANSI chain."""

    constants: Row
    tensile_kn: float
    net_section_mm2: float


@cache
def _ansi_peer(pitch_mm: float) -> _Peer:
    """The ANSI chain of this pitch.

    Between ANSI pitches: the next larger chain's speeds, the lower roller constant, and
    strength and section interpolated in pitch squared.
    """
    peers = [row for (name, n), row in listed_chains().items() if n == 1 and name != "41"]
    peers = [row for row in peers if row["series"] == "ansi"]
    peer = next((row for row in peers if row["pitch_mm"] >= pitch_mm - 0.02), peers[-1])
    constants = _ansi_ratings()[peer["section"]]
    if abs(peer["pitch_mm"] - pitch_mm) <= 0.02:
        return _Peer(constants, peer["tensile_kn"], _net_section_mm2(peer))
    pitches = np.array([row["pitch_mm"] for row in peers])

    def interpolated(figures: list[float]) -> float:
        return float(np.interp(pitch_mm, pitches, np.array(figures) / pitches**2)) * pitch_mm**2

    return _Peer(
        constants | {"roller_constant": _ansi_ratings()["40"]["roller_constant"]},
        interpolated([row["tensile_kn"] for row in peers]),
        interpolated([_net_section_mm2(row) for row in peers]),
    )


def _rating(chain: Row) -> Row:
    """It is the inner plates that fail in fatigue, so their section scales the plate limit.

    A user's chain, whose make is not known, is held to its share of the strength as well.
    """
    if chain["series"] == _UNRATED:
        unknown = dict.fromkeys(("plate_share", "derating", "top_rpm", "advised_rpm"), math.nan)
        return _ansi_peer(chain["pitch_mm"]).constants | unknown | UNRATED.columns
    if chain["series"] == "ansi":
        shares = {"plate_share": 1.0, "derating": 1.0}
        return _ansi_ratings()[chain["section"]] | shares | _ANSI.columns
    peer, derating = _ansi_peer(chain["pitch_mm"]), 1.0
    if chain["series"] != "iso":
        derating = min(1.0, chain["tensile_kn"] / (chain["strands"] * peer.tensile_kn))
    plate_share = _net_section_mm2(chain) / peer.net_section_mm2
    basis = _BY_STRENGTH if math.isnan(plate_share) else _BY_PLATES
    shares = {"plate_share": float(np.fmin(plate_share, derating)), "derating": derating}
    return peer.constants | shares | basis.columns


def _sprockets(section: str, strands: float) -> Row:
    """Stock tooth counts, and what is assumed of them."""
    if section in vehicles():
        unlisted = _("Its sprockets are in no list of ours, so stock and bores are not checked.")
        return {"teeth": _ANY_TEETH, "remark": unlisted}
    ansi = ansi_sprockets()
    if section.endswith("H") and section[:-1] in ansi:
        return {"teeth": ansi[section[:-1]]["teeth"], "remark": ""}
    if section in ansi:
        remark: Text = "" if strands == 1 else _("Tooth counts are those stocked for one strand.")
        return {"teeth": ansi[section]["teeth"], "remark": remark}
    if teeth := listed_teeth(section, strands):
        return {"teeth": teeth, "remark": ""}
    if section in _STAND_INS and (teeth := listed_teeth(_STAND_INS[section], strands)):
        remark = _("Stock tooth counts are assumed from {section}.", section=_STAND_INS[section])
        return {"teeth": teeth, "remark": remark}
    return {"teeth": ansi["40"]["teeth"], "remark": ASSUMED}


def _bearing_area_mm2(chain: Row) -> float:
    """The maker's figure; else the pin's diameter times the width over the inner plates."""
    one_strand = listed_chains().get((chain["section"], 1), chain)
    derived = chain["pin_mm"] * (chain["inner_width_mm"] + 2 * chain["plate_mm"])
    areas = (
        chain["bearing_area_mm2"] if chain["strands"] <= 3 else math.nan,
        one_strand["bearing_area_mm2"] * chain["strands"] / one_strand["strands"],
    )
    return float(next((a for a in areas if not math.isnan(a)), derived * chain["strands"]))


def _by_araujo() -> dict[tuple[str, float], Row]:
    """What his tables say of each chain that they list."""
    remark = _("Its weight and strength are Araújo's; a maker may promise less strength.")
    return {
        (row["section"], row["strands"]): {
            "tensile_kn": row["breaking_kgf"] * GRAVITY / N_PER_KN,
            "mass_kg_m": row["mass_kg_m"],
            "remark": remark,
        }
        for row in read_table("roller_chain/araujo_chains", text="section")
    }


def _chains(user: UserCatalogue, chain_table: str) -> list[Row]:
    """Ours and the user's, all with the same columns. What is not known is NaN."""
    chains = by([*listed_chains().values(), *_wider_chains()], "section", "strands")
    if chain_table == "araujo":
        his = _by_araujo()
        chains = {key: chain | his.get(key, {}) for key, chain in chains.items()}
    blank = dict.fromkeys(next(iter(chains.values())), math.nan) | {"series": "", "remark": ""}
    for row in (row for kind in unrated_chains().values() for row in kind):
        chains[row["section"], 1.0] = blank | row | {"strands": 1.0, "series": _UNRATED}
    for row in user.of_type("roller-chain"):
        key = row["section"], row["strands"]
        chains[key] = chains.get(key, blank) | row
    return [{column: chain[column] for column in blank} for chain in chains.values()]


def _size(chain: Row, user: UserCatalogue) -> Row:
    """A chain with its rating and sprockets, which are the user's where they gave any."""
    name, section = f"{chain['section']}-{chain['strands']:g}", chain["section"]
    teeth = user.teeth.get(name) or user.teeth.get(section)
    stock: Row = {"teeth": teeth, "remark": ""} if teeth else _sprockets(section, chain["strands"])
    tables = list(user.ratings)
    table = next((key for key in (name, section, f"{section}-1") if key in tables), None)
    return _rating(chain) | chain | stock | {
        "designation": name,
        "series": "" if chain["series"] == _UNRATED else chain["series"],
        "searched": bool(table) or chain["series"] != _UNRATED,
        "teeth_given": bool(teeth),
        "teeth_listed": bool(teeth) or section not in vehicles(),
        "for_vehicle": section in vehicles(),
        "takes_ansi_teeth": _takes_ansi_teeth(chain),
        "vehicle_wear_pct": min(vehicle_wear_limits(section), default=math.nan),
        "remark": remarks(chain["remark"], stock["remark"]),
        "bearing_area_mm2": _bearing_area_mm2(chain),
        "strand_factor": STRAND_FACTORS[chain["strands"]],
        "table": tables.index(table) if table else -1,
        "table_factor": 1.0 if table == name else STRAND_FACTORS[chain["strands"]],
        **(BY_THE_USER.columns if table else {}),
    }  # fmt: skip


def table_asked(given: Values) -> str:
    """Whose weights and strengths. A part that is only looked up has no book."""
    try:
        return str(given["chain_table"])
    except KeyError:
        return _MAKERS


def catalogue(user: UserCatalogue | None, chain_table: str = _MAKERS) -> Catalogue:
    return _catalogue(user, chain_table)


@lru_cache(maxsize=8)
def _catalogue(user: UserCatalogue | None, chain_table: str) -> Catalogue:
    user = user or UserCatalogue()
    rows = [_size(chain, user) for chain in _chains(user, chain_table)]
    return chain_catalogue(rows, rating_tables=tuple(user.ratings.values()))
