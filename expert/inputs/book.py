"""A rule book by its name or its file, with any rules of the company's own."""

import re
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from expert.inputs.base import Inputs
from expert.inputs.files import read_toml
from expert.inputs.quantities import Measure, OneOf, flag, text
from knowledge import registry
from knowledge.books.book import BOOKS, OTHER_NAMES, Book, book_from, built_in
from knowledge.declare import Limit
from knowledge.errors import InputError, quoted, unknown
from knowledge.machine.train import TRAIN
from knowledge.messages import _, either, joined, n_

MOST_RULES = 20
BOUNDABLE = (
    *("centre_mm", "output_rpm", "surface_speed_m_s", "travel_m_s", "width_mm", "size_mm"),
    *("mass_kg", "life_h", "service_factor", "design_power_kw", "rated_power_kw", "capacity_kw"),
    *("margin_pct", "shaft_load_n", "driver_diameter_mm", "driven_diameter_mm"),
    *("driver_max_bore_mm", "driven_max_bore_mm", "length_mm", "strands", "driver_teeth"),
    *("driven_teeth", "links", "pitch_mm", "oil_sae", "belts", "ribs", "belt_width_mm"),
    *("belt_teeth", "deflection_mm", "deflection_force_n", "efficiency_pct", "loss_kwh_year"),
    *("energy_cost_year", "driver_power_kw", "driver_outside_mm", "driven_outside_mm"),
)
"""The fields of a design that a rule may bound."""
QUANTITY_OF = {"surface_speed_m_s": "speed_m_s", "driver_power_kw": "power_kw"}
"""The fields that the rules know by another name."""
_BOUND = Measure(-1e9, 1e9)


def _code(value: Any, name: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._-]{0,29}", str(value)):
        raise InputError(
            name, _("{typed} is not a code. Write it as works-mass.", typed=quoted(value))
        )
    return str(value).lower().replace("_", "-")


def _field(value: Any, name: str) -> str:
    if value not in BOUNDABLE:
        raise unknown(name, value, BOUNDABLE)
    return QUANTITY_OF.get(value, str(value))


class OwnRule(Inputs):
    code: Annotated[str, _code] = Field(description="Give a short name, as works-mass.")
    field: Annotated[str, _field] = Field(description="Name a field of the design, as mass_kg.")
    reason: Annotated[str, text] = Field(description="Say why the rule holds.")
    remedy: Annotated[str, text] = Field(description="Say what to do about it.")
    source: Annotated[str, text] = ""
    whole_train: Annotated[bool, flag] = False
    at_least: Annotated[float | None, _BOUND] = None
    at_most: Annotated[float | None, _BOUND] = None
    advised_at_least: Annotated[float | None, _BOUND] = None
    advised_at_most: Annotated[float | None, _BOUND] = None


def read_book(name: str) -> Book:
    if (plain := OTHER_NAMES.get(name.lower(), name.lower())) in BOOKS:
        return built_in(plain)
    if not name.lower().endswith(".toml") and (term := OneOf(tuple(BOOKS)).term(name)):
        return built_in(term)
    if not name.lower().endswith(".toml") and not (len(name) < 200 and Path(name).exists()):
        raise unknown("book", name, BOOKS, _("Choose {books} or a TOML file.", books=joined(BOOKS)))
    document, title = read_toml(name, "book"), Path(name).name
    rules = _own_rules(document.pop("rules", []), title)
    return book_from(document, title)._replace(rules=rules)


def _own_rules(tables: Any, book: str) -> tuple[Limit, ...]:
    if not (isinstance(tables, list) and all(isinstance(table, dict) for table in tables)):
        raise InputError(f"book {book}", _("rules must be tables. Write [[rules]] above each."))
    if len(tables) > MOST_RULES:
        raise InputError(
            f"book {book}",
            n_(
                "it has {count} rule. Keep to {most}.",
                "it has {count} rules. Keep to {most}.",
                len(tables),
                most=MOST_RULES,
            ),
        )
    families = map(registry.family, registry.ALL if tables else ())
    codes, rules = {rule.code for family in families for rule in family.rules.limits}, []
    for number, table in enumerate(tables, 1):
        try:
            rules.append(_limit(OwnRule(**table), book, codes))
        except InputError as error:
            raise InputError(
                f"book {book}", _("rule {number}, {error}", number=number, error=error)
            ) from None
        codes.add(rules[-1].code)
    return tuple(rules)


def _limit(rule: OwnRule, book: str, taken: set[str]) -> Limit:
    if rule.code in taken:
        raise InputError(
            "code", _("{code} is that of another rule. Change it.", code=quoted(rule.code))
        )
    bounds = rule.model_dump(exclude={"code", "field", "reason", "remedy", "source", "whole_train"})
    if all(bound is None for bound in bounds.values()):
        raise InputError(
            "at_most", _("it has no bound. Give {bounds}.", bounds=either(list(bounds)))
        )
    if rule.at_least is not None and rule.at_most is not None and rule.at_least > rule.at_most:
        raise InputError(
            "at_least", _("{bound:g} is above at_most. Change one of them.", bound=rule.at_least)
        )
    if rule.whole_train and rule.field not in TRAIN.rules.quantities:
        raise unknown("field", rule.field, (f for f in BOUNDABLE if f in TRAIN.rules.quantities))
    return Limit(
        code=rule.code,
        kind="yours",
        quantity=rule.field,
        why=rule.reason,
        remedy=rule.remedy,
        source=rule.source or str(_("your book {name}", name=book)),
        if_unknown="warn" if rule.field == "life_h" or rule.whole_train else "fail",
        of_the_whole=rule.whole_train,
        **bounds,
    )
