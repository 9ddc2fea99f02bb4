"""What each rating basis gives for a section: its rating, add-on, lengths and limits."""

import math
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from knowledge.belt import handbook
from knowledge.common.basis import BY_THE_USER, RatingBasis
from knowledge.common.user_catalogue import UserBelt
from knowledge.data import Row, by, read_table
from knowledge.lookup import RatingTable
from knowledge.messages import _
from knowledge.units import FT_PER_KFT, KW_PER_HP, M_S_PER_FT_MIN, MM_PER_IN, N_PER_LBF

_TABLES = {
    "gb": RatingBasis("published", "GB/T 13575.1"),
    "shigley": RatingBasis("published", "Shigley, Table 17-12"),
}
_FITS = {
    "gb": RatingBasis("fitted", "GB/T 13575.1, fitted", "GB/T 13575.1"),
    "optibelt": RatingBasis("fitted", "Optibelt, fitted", "Optibelt"),
}
_NO_FIT = dict.fromkeys(("c1", "c2", "c3", "c4", "k1", "k2", "k3"), math.nan)
_NO_ADDON: Row = {"addon_from": [1.0], "addons": [0.0]}
_NO_ADDON_PUBLISHED = _("No ratio add-on is published, so none is used.")


class VTables(NamedTuple):
    fits: dict[tuple[str, str], Row]
    """By maker and section, as are the next two."""
    addons: dict[tuple[str, str], Row]
    length_factors: dict[tuple[str, str], Row]
    wrap_factors: dict[str, Row]
    """By maker."""
    shigley_sections: dict[str, Row]
    """By section, as are the next four."""
    life_constants: dict[str, Row]
    lengths: dict[str, Row]
    allowances: dict[str, Row]
    light_duty: dict[str, Row]
    pulley_masses: list[Row]
    gb_z_ratings: list[Row]
    shigley_ratings: list[Row]


@cache
def v_tables() -> VTables:
    def keyed(name: str, *keys: str, **columns: str) -> dict[Any, Row]:
        return by(read_table(f"v_belt/{name}", text=" ".join(keys), **columns), *keys)

    return VTables(
        fits=keyed("v_rating_fits", "maker", "section", optional="c1 c2 c3 c4"),
        addons=keyed("v_ratio_addons", "maker", "section", lists="from_ratio kw_per_1000_rpm"),
        length_factors=keyed("v_length_factors", "maker", "section", lists="length_mm factor"),
        wrap_factors=keyed("v_wrap_factors", "maker", lists="spread factor"),
        shigley_sections=keyed("v_shigley_sections", "section", lists="inside_lengths_in"),
        life_constants={
            section: row
            for row in read_table("v_belt/v_life_constants", text="section takes")
            for section in row["takes"].split()
        },
        lengths=keyed("v_lengths", "section", lists="length_mm number", optional="number"),
        allowances=keyed("v_allowances", "section", lists="to_mm fitting_mm take_up_mm"),
        light_duty=keyed("v_light_duty", "section", signed="datum_minus_named_mm"),
        pulley_masses=read_table("v_belt/v_pulley_masses", text="section takes"),
        gb_z_ratings=read_table("v_belt/v_gb_z_ratings", lists="rpm kw"),
        shigley_ratings=read_table("v_belt/v_shigley_ratings", text="section", lists="ft_min hp"),
    )


def maker_of(basis: str, section: str) -> str | None:
    """Whose ratings a basis uses for a section; only Optibelt rates wedge and narrow belts."""
    if basis == "shigley":
        return "shigley" if section in v_tables().shigley_sections else None
    if section in v_tables().light_duty:
        return "rma"
    return "gb" if basis == "generic" and ("gb", section) in v_tables().fits else "optibelt"


def _z_table() -> RatingTable:
    """Where a row stops short, the next smaller pulley's rating at the same belt speed holds."""
    rows: dict[float, tuple[Sequence[float], Sequence[float]]] = {}
    smaller: dict[float, float] = {}
    for row in v_tables().gb_z_ratings:
        diameter = row["diameter_mm"]
        own = {rpm * diameter: kw for rpm, kw in zip(row["rpm"], row["kw"], strict=True)}
        smaller = own | {speed: kw for speed, kw in smaller.items() if speed > max(own)}
        rows[diameter] = [speed / diameter for speed in smaller], list(smaller.values())
    return RatingTable(rows)


def _by_maker(maker: str, section: Row, tables: list[RatingTable]) -> Row:
    name, known = section["section"], v_tables()
    fit = known.fits[maker, section["rated_as"] or name]
    addon = known.addons.get((maker, fit["section"]), {"from_ratio": [], "kw_per_1000_rpm": []})
    bands = {1.0: 0.0} | dict(zip(addon["from_ratio"], addon["kw_per_1000_rpm"], strict=True))
    by_table = math.isnan(fit["c1"])
    if by_table:
        tables.append(_z_table())
    lengths = known.lengths[name]
    return (
        _NO_FIT
        | {key: fit[key] for key in ("c1", "c2", "c3", "c4", "least_rpm", "top_rpm")}
        | {
            "largest_rated_mm": fit["largest_mm"],
            "least_pulley_mm": max(section["least_pulley_mm"], fit["least_mm"]),
            "top_speed_m_s": min(section["top_speed_m_s"], fit["top_speed_m_s"]),
            "least_m_s": 0.0,
            "table": len(tables) - 1 if by_table else -1,
            "table_by_rpm": True,
            **(_TABLES if by_table else _FITS)[maker].columns,
            "remark": "" if addon["from_ratio"] else _NO_ADDON_PUBLISHED,
            "addon_from": list(bands),
            "addons": list(bands.values()),
            "lengths": lengths["length_mm"],
            "numbers": [number or math.nan for number in lengths["number"]] or lengths["length_mm"],
        }
    )


def _by_shigley(section: Row, tables: list[RatingTable]) -> Row:
    own = v_tables().shigley_sections[section["section"]]
    table = RatingTable({
        row["diameter_in"] * MM_PER_IN: (
            [speed * M_S_PER_FT_MIN for speed in row["ft_min"]],
            [power * KW_PER_HP for power in row["hp"]],
        )
        for row in v_tables().shigley_ratings
        if row["section"] == section["section"]
    })  # fmt: skip
    tables.append(table)
    inside, kc = own["inside_lengths_in"], v_tables().life_constants[section["section"]]["kc"]
    return (
        _NO_FIT
        | _NO_ADDON
        | {
            "least_rpm": 0.0,
            "top_rpm": math.nan,
            "largest_rated_mm": table.wheels[-1],
            "least_pulley_mm": own["least_pulley_in"] * MM_PER_IN,
            "top_speed_m_s": table.speeds[-1],
            "least_m_s": table.speeds[1],
            "table": len(tables) - 1,
            "table_by_rpm": False,
            **_TABLES["shigley"].columns,
            "remark": "",
            "lengths": [round((n + own["pitch_minus_inside_in"]) * MM_PER_IN, 1) for n in inside],
            "numbers": inside,
            "belt_kg_m": kc * N_PER_LBF / (FT_PER_KFT * M_S_PER_FT_MIN) ** 2,
        }
    )


def _by_handbook(section: Row) -> Row:
    name = section["section"]
    own, lengths = v_tables().light_duty[name], v_tables().lengths[name]
    return _NO_FIT | _NO_ADDON | {key: own[key] for key in ("k1", "k2", "k3")} | {
        "least_rpm": 0.0,
        "top_rpm": math.nan,
        "largest_rated_mm": math.inf,
        "least_m_s": 0.0,
        "table": -1,
        "table_by_rpm": True,
        **handbook.BASIS.columns,
        "remark": _("The equation is entered with the datum diameter, which errs low."),
        "lengths": lengths["length_mm"],
        "numbers": lengths["number"],
    }  # fmt: skip


def rating_of(section: Row, maker: str, tables: list[RatingTable]) -> Row:
    """Any table that it needs is added to `tables`."""
    if maker == "shigley":
        return _by_shigley(section, tables)
    return _by_handbook(section) if maker == "rma" else _by_maker(maker, section, tables)


def rating_by_user(belt: UserBelt, tables: list[RatingTable]) -> Row:
    tables.append(table := belt.table())
    return _NO_FIT | _NO_ADDON | {
        "least_rpm": table.speeds[1],
        "top_rpm": table.speeds[-1],
        "least_pulley_mm": table.wheels[0],
        "largest_rated_mm": table.wheels[-1],
        "least_m_s": 0.0,
        "table": len(tables) - 1,
        "table_by_rpm": True,
        **BY_THE_USER.columns,
        "remark": _(
            "No ratio add-on is used. Wrap and length factors are those of {section}.",
            section=belt.like,
        ),
    }  # fmt: skip
