"""V-belt sections, pulleys and lengths, with the factors of one rating basis."""

import math
from functools import lru_cache

from knowledge.belt.prices import price_of
from knowledge.common.hubs import Hubs
from knowledge.common.user_catalogue import UserBelt, UserCatalogue
from knowledge.data import Row
from knowledge.family import Catalogue, remarks
from knowledge.lookup import Lists, RatingTable
from knowledge.messages import _
from knowledge.v_belt import life
from knowledge.v_belt.bases import maker_of, rating_by_user, rating_of, v_tables
from knowledge.v_belt.pulleys import KnownPulleys, Pulleys, pulleys
from knowledge.v_belt.sections import outside_minus_datum_mm, sections
from knowledge.v_belt.sheaves import has_inch_sheaves

MOST_GROOVES = 10


def _price(name: str) -> Row:
    """Z has no list price, and is priced by its mass against an A belt's."""
    if name == "Z":
        return price_of("A", scale=sections()["Z"]["belt_kg_m"] / sections()["A"]["belt_kg_m"])
    return price_of(name)


def _is_cogged(name: str) -> bool:
    return "X" in name


def _section(section: Row, maker: str, tables: list[RatingTable]) -> Row:
    name, known = section["section"], v_tables()
    like = section["like"] or name
    mass: Row = next((row for row in known.pulley_masses if like in row["takes"].split()), {})
    travel = known.allowances[like]
    no_factors = {"length_mm": [0.0], "factor": [1.0]}
    factors = no_factors if maker == "rma" else known.length_factors[maker, like]
    return (
        section
        | rating_of(section, maker, tables)
        | _price(name)
        | life.columns(name, like, maker)
        | {f"pulley_{k}": mass.get(k, math.nan) for k in ("kg", "diameter_power", "groove_power")}
        | {
            "designation": name,
            "like": like,
            "most_belts": float(MOST_GROOVES),
            "is_cogged": _is_cogged(name),
            "is_premium": maker == "optibelt" and ("gb", like) in known.fits,
            "has_cogged_twin": any(
                row["like"] == name and _is_cogged(twin) for twin, row in sections().items()
            ),
            "needs_series": section["offered"] == "series",
            "searched": section["offered"] != "name",
            "is_narrow": math.isnan(sections()[like]["datum_minus_inside_mm"]),
            "groove": mass.get("section", "SPC"),
            "section_mm": section["height_mm"],
            "rim_mm": outside_minus_datum_mm(name, is_american=False) / 2,
            "wrap_table": list(known.wrap_factors).index(
                "optibelt" if maker == "optibelt" else "rma"
            ),
            "factor_lengths": factors["length_mm"],
            "length_factors": factors["factor"],
            "travel_from": [mm + 0.01 for mm in (travel["from_mm"], *travel["to_mm"])],
            "fittings": [*travel["fitting_mm"], math.nan],
            "take_ups": [*travel["take_up_mm"], math.nan],
        }
    )


def _in_inches(row: Row) -> Row:
    """An American counter knows a belt only by a whole number."""
    if not has_inch_sheaves(row["like"]) and row["series"] != "ansi":
        return row | {"remark": remarks(row["remark"], _("No inch sheaves are listed for it."))}
    listed = {mm: n for mm, n in zip(row["lengths"], row["numbers"], strict=True) if n % 1 == 0}
    return row | {"lengths": list(listed), "numbers": list(listed.values())}


def _as_the_user_has_it(row: Row, name: str, belt: UserBelt, tables: list[RatingTable]) -> Row:
    changes: Row = {"designation": name}
    if belt.points:
        changes |= rating_by_user(belt, tables) | life.NO_MODEL
        changes |= {"searched": True, "needs_series": False, "is_premium": False}
    if belt.lengths_mm:
        numbers = dict(zip(row["lengths"], row["numbers"], strict=True))
        changes["lengths"] = belt.lengths_mm
        changes["numbers"] = [numbers.get(mm, math.nan) for mm in belt.lengths_mm]
    return row | changes


def _pulleys(row: Row, belt: UserBelt, *, in_inches: bool) -> Pulleys:
    in_inches = row["series"] == "ansi" or (in_inches and has_inch_sheaves(row["like"]))
    is_light_duty = row["section"][1:] == "L"
    sheaves = row["section"] if is_light_duty else row["like"]
    stock = pulleys(sheaves, row["like"], row["groove"], row["belts"], in_inches=in_inches)
    if belt.wheels:
        return Pulleys(belt.wheels, lambda: dict.fromkeys(belt.wheels, ""), stock.hubs)
    return stock


@lru_cache(maxsize=16)
def catalogue(
    basis: str, *, in_inches: bool = False, user: UserCatalogue | None = None
) -> Catalogue:
    tables: list[RatingTable] = []
    belts = (user or UserCatalogue()).with_belts(sections())
    rows: list[Row] = []
    for name, belt in belts.items():
        if maker := maker_of("optibelt" if belt.points else basis, belt.like):
            row = _section(sections()[belt.like], maker, tables)
            row = _in_inches(row) if in_inches and row["series"] != "iso" else row
            row = _as_the_user_has_it(row, name, belt, tables)
            rows += [row | {"belts": float(n)} for n in range(1, MOST_GROOVES + 1)]
    stock = [_pulleys(row, belts[row["designation"]], in_inches=in_inches) for row in rows]
    wrap = v_tables().wrap_factors

    def lists(keys: str, figures: str) -> Lists:
        return Lists([row[keys] for row in rows], [row[figures] for row in rows])

    return Catalogue(
        rows,
        Lists([of_size.searched for of_size in stock]),
        lists("lengths", "numbers"),
        known_wheels=KnownPulleys(stock),
        unstocked_wheels=Lists([of_size.unstocked for of_size in stock]),
        hubs=Hubs(range(len(rows)), lambda size: stock[size].hubs()),
        rating_tables=tuple(tables),
        ratio_addons=lists("addon_from", "addons"),
        length_factors=lists("factor_lengths", "length_factors"),
        fittings=lists("travel_from", "fittings"),
        take_ups=lists("travel_from", "take_ups"),
        wrap_factors=Lists(*([row[key] for row in wrap.values()] for key in ("spread", "factor"))),
        optibelt_wrap=list(wrap).index("optibelt"),
    )
