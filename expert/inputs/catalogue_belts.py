"""The rows of a user's catalogue that are about belts: grades, lengths, pulleys and ratings."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from expert.inputs.drive import BELT_LENGTH, PULLEY
from expert.inputs.motor import RPM
from expert.inputs.names import plain_size, printed
from expert.inputs.quantities import LENGTH, POWER, TEETH, Measure, text, tidy
from expert.inputs.tables.headers import Column
from expert.inputs.tables.record import Record
from knowledge import registry
from knowledge.common.user_catalogue import UserBelt
from knowledge.data import Row
from knowledge.errors import InputError, quoted, unknown
from knowledge.messages import _
from knowledge.roller_chain.stock import listed_chains

TOOTH_COUNT = Measure(4, 300, TEETH, whole=True)


def _are_sections(cells: Sequence[str]) -> bool:
    """A column headed `section` may as well name a part of the stores."""
    return any(cell.upper().replace(" ", "").removeprefix("HTD") in _sections() for cell in cells)


BELT_COLUMNS = {
    "belt": Column((), loosely={"belt", "correia"}),
    "like": Column({"like"}, loosely={"profile", "section", "perfil"}, fits=_are_sections),
    "lengths": Column((), LENGTH, loosely={"lengths", "length", "comprimentos"}),
    "pulleys": Column((), LENGTH, loosely={"pulleys", "stock-pulleys", "polias"}),
    "basis_pulley": Column((), LENGTH, loosely={"basis-pulley", "pulley", "diameter"}),
}
_STOCK = {"user_catalogue": None, "belt_rating": "generic", "series": None}


@cache
def _sections() -> dict[str, Row]:
    """Each of ours, with its pitch if it has teeth."""
    families = map(registry.family, ("v-belt", "timing-belt", "ribbed-belt"))
    return {row["designation"]: row for f in families for row in f.catalogue(_STOCK).rows}


def is_belt(record: Record) -> bool:
    chain = plain_size(record.values.get("chain", "")).partition("-")[0]
    if any(section == chain for section, _strands in listed_chains()):
        return False
    return "belt" in record.values or ("like" in record.values and "pitch_mm" not in record.values)


def tooth_counts(value: Any, name: str) -> list[float]:
    """`17 19 21 23-25`."""
    counts: set[int] = set()
    for word in re.sub(r"\s*[-–]\s*", "-", re.sub("[,;]", " ", str(value))).split():
        first, _dash, last = word.partition("-")
        low, high = int(TOOTH_COUNT(first, name)), int(TOOTH_COUNT(last or first, name))
        if low > high:
            raise InputError(
                name, _("{typed} runs backwards. Write the least first.", typed=quoted(word))
            )
        counts.update(range(low, high + 1))
    return sorted(map(float, counts))


def _several(record: Record, field: str, measure: Measure) -> list[float]:
    """`1250 1320 1400`, perhaps with one unit at the end."""
    cell = tidy(record.values[field])
    if re.search(r"\d,\d{3}", cell):
        fault = _(
            "{typed} could be read two ways. Part the figures with spaces.", typed=quoted(cell)
        )
        raise InputError(record.at(field), fault)
    figures, unit = re.findall(r"(?s)(.*?) *([^0-9]*)$", cell)[0]
    words = re.split(r"[;,]?\s+|;", figures)
    return [measure(word + unit * word[-1:].isdigit(), record.at(field)) for word in words]


def _belt(record: Record, belts: Mapping[str, UserBelt]) -> tuple[str, UserBelt]:
    field = "belt" if "belt" in record.values else "chain"
    name = tidy(record.read(field, text)).upper()
    if (ours := printed(name)).size in _sections() and not ours.length_mm:
        name = ours.size
    known = belts[name].like if name in belts else name if name in _sections() else None
    like = printed(record.values["like"]).size if "like" in record.values else known
    if like is None:
        fault = _(
            "{name} is not one of our sections. Say in a column `like` which, as SPB or 8M.",
            name=quoted(name),
        )
        raise InputError(record.at(field), fault)
    if like not in _sections():
        raise unknown(record.at("like"), like, _sections())
    if known not in (None, like):
        fault = _(
            "{name} is like {known}, not {like}. Keep one.", name=name, known=known, like=like
        )
        raise InputError(record.at("like"), fault)
    return name, belts.get(name) or UserBelt(like)


def add_belt(record: Record, belts: dict[str, UserBelt]) -> set[str]:
    """Adds what the row says to `belts`, and gives the columns that were used."""
    name, belt = _belt(record, belts)
    belts[name], filled = belt, record.values.keys()
    pitch_mm = _sections()[belt.like].get("pitch_mm", 0)
    wheels, basis = ("teeth", "basis_teeth") if pitch_mm else ("pulleys", "basis_pulley")
    if "lengths" in filled:
        lengths = _several(record, "lengths", BELT_LENGTH)
        for mm in lengths if pitch_mm else ():
            if abs(mm - round(mm / pitch_mm) * pitch_mm) > 0.6:
                fault = _(
                    "{length:g} mm is no whole number of teeth of {section}. Give millimetres.",
                    length=mm,
                    section=belt.like,
                )
                raise InputError(record.at("lengths"), fault)
        belt.lengths_mm = sorted({*belt.lengths_mm, *lengths})
    if wheels in filled:
        stock = record.read(wheels, tooth_counts) if pitch_mm else _several(record, wheels, PULLEY)
        belt.wheels = sorted({*belt.wheels, *stock})
    used = {"belt", "chain", "like", "lengths", wheels}
    if filled.isdisjoint({"power_kw", "speed_rpm", basis}):
        return used
    if pitch_mm:
        width_mm = record.read("width_mm", Measure(1, 2000, LENGTH))
        if belt.width_mm not in (None, width_mm):
            fault = _(
                "{name} is already rated at {width:g} mm. Give one width.",
                name=name,
                width=belt.width_mm,
            )
            raise InputError(record.at("width_mm"), fault)
        belt.width_mm, used = width_mm, used | {"width_mm"}
    wheel = record.read(basis, TOOTH_COUNT if pitch_mm else PULLEY)
    speed, power = record.read("speed_rpm", RPM), record.read("power_kw", Measure(0, 1e4, POWER))
    if belt.points.setdefault(wheel, {}).setdefault(speed, power) != power:
        fault = _("{name} has two ratings at {speed:g} rpm. Keep one.", name=name, speed=speed)
        raise InputError(record.where, fault)
    return used | {"power_kw", "speed_rpm", basis}
