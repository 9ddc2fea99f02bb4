"""Pulleys whose datum diameter depends on the belt: by American name, or by outside diameter."""

import re

from expert.inputs.drive import OUTSIDE, PULLEY, Drive
from expert.inputs.quantities import tidy
from knowledge.errors import InputError, quoted, unknown
from knowledge.messages import Text, _, either, sentences
from knowledge.units import MM_PER_IN
from knowledge.v_belt.sections import groove_of, groove_table, outside_minus_datum_mm, sections
from knowledge.v_belt.sheaves import (
    NamedSheave,
    belts_for,
    datum_mm,
    light_sheaves,
    qd_sheave,
)
from optimizer.problem import GIVEN_OUTSIDES

_SAME_MM = 1.5
"""A sheave is listed to a tenth of an inch."""
_QD = re.compile(r"(?P<grooves>10|[1-8])(?P<section>[BC]|[358]V)\d+")
_LIGHT = re.compile(r"(?P<grooves>[1-9]?)(?P<size>[AB]K.*?)H?")
_INCHES = re.compile(r"(?i)(?<![a-z])(in|pol)|\"|''")
_RIMLESS = re.compile(r"(?i)P[HJKLM]|(leather|polyamide|urethane).*")
"""Ribbed and flat belts, whose pulleys go by their outside diameter."""


def _qd(typed: str, name: re.Match[str], section: str | None) -> NamedSheave:
    section = section or name["section"]
    if sheave := qd_sheave(name[0], int(name["grooves"]), section):
        return sheave
    fault = _(
        "{typed} is not a sheave that we list for {section} belts. "
        "Give its datum diameter in its place.",
        typed=quoted(typed),
        section=section,
    )
    raise InputError("pulleys", fault)


def _light(typed: str, name: re.Match[str], section: str) -> NamedSheave:
    size = name["size"]
    if size not in light_sheaves():
        raise unknown("pulleys", typed, (), _("Give its datum diameter in its place."))
    if (diameter_mm := datum_mm(size, section)) is None:
        fault = _(
            "{size} takes a belt of section {sections}, not {section}. "
            "Check the belt and the sheave.",
            size=size,
            sections=either(belts_for(size)),
            section=section,
        )
        raise InputError("pulleys", fault)
    outside_mm = light_sheaves()[size]["outside_in"] * MM_PER_IN
    return NamedSheave(name[0], diameter_mm, int(name["grooves"] or 1), outside_mm=outside_mm)


def in_each_belt(typed: str) -> dict[str, NamedSheave]:
    """One sheave, by each section that runs in it; empty if it is not listed."""
    name, found = re.sub("[- ]", "", typed.upper()), {}
    if qd := _QD.match(name):
        listed = ((belt, qd_sheave(qd[0], int(qd["grooves"]), belt)) for belt in groove_table())
        found = {belt: sheave for belt, sheave in listed if sheave}
    elif (light := _LIGHT.fullmatch(name)) and light["size"] in light_sheaves():
        found = {belt: _light(typed, light, belt) for belt in belts_for(light["size"])}
    return found


def _unmarked(words: str) -> str:
    return re.sub(r"\(\s*\)", "", re.sub(OUTSIDE, "", words)).strip()


def outside_pair(words: str) -> list[str | None]:
    """`OD` before or after the pair is said of both; after the first alone, of that one."""
    *earlier, last = words.split("/")
    if len(earlier) == 1 and all(re.search(rf"{OUTSIDE}\W*$", side) for side in (*earlier, last)):
        return [*earlier, last]
    of_both = re.match(OUTSIDE, words) or re.search(OUTSIDE, last)
    is_first_alone = earlier and not of_both
    unit, per_unit = ("in", MM_PER_IN) if _INCHES.search(words) else ("mm", 1)
    sizes = PULLEY.open_pair(_unmarked(words), "pulleys")
    marks = (" OD", "" if is_first_alone else " OD")
    return [
        f"{round(size / per_unit, 4 if unit == 'in' else 2):g} {unit}{mark}" if size else None
        for size, mark in zip(sizes, marks, strict=True)
    ]


def _usual_section(drive: Drive) -> str:
    """Where no belt is named."""
    names = " ".join(side or "" for side in drive.sheaves or ()).upper()
    return "B" if drive.has_named_sheave and "AK" not in names else "A"


def _from_outside(typed: str, section: str) -> float:
    outside_mm = PULLEY(_unmarked(typed), "pulleys")
    if _RIMLESS.fullmatch(section):
        return outside_mm
    if section not in sections():
        fault = _("we do not know the groove of {size}. Give datum diameters.", size=section)
        raise InputError("pulleys", fault)
    is_american = bool(_INCHES.search(tidy(typed)))
    diameter_mm = outside_mm - outside_minus_datum_mm(section, is_american=is_american)
    if diameter_mm < PULLEY.low:
        fault = _(
            "{typed} is too small for a groove of section {section}. Check its unit.",
            typed=quoted(typed),
            section=section,
        )
        raise InputError("pulleys", fault)
    return round(diameter_mm, 3)


def outside_reading(drive: Drive, section: str | None) -> Text:
    taken = section or _usual_section(drive)
    if _RIMLESS.fullmatch(taken):
        return _("The pulleys of this belt go by their outside diameter, so it is used as given.")
    sides = [side for side in dict.fromkeys(drive.sheaves or ()) if re.search(OUTSIDE, side or "")]
    readings: list[Text] = [
        _(
            "{typed} is a datum diameter of {datum_mm} in a groove of section {groove}.",
            typed=quoted(side),
            datum_mm=_from_outside(side, taken),
            groove=groove_of(taken),
        )
        for side in filter(None, sides)
    ]
    if section is None:
        readings.append(_("No belt is named, so that groove is assumed: give its section."))
    elif groove_of(taken) == "A" or taken == "3L":
        readings.append(
            _("In a groove that also takes a wider belt it rides lower: then name the sheave.")
        )
    return sentences(*readings)


def sheaves_of(drive: Drive, section: str | None) -> list[NamedSheave | float | None]:
    """Each side: a sheave, a bare diameter, or open. A sheave's datum depends on its belt."""
    sides = [(typed, re.sub("[- ]", "", (typed or "").upper())) for typed in drive.sheaves or ()]
    usual_section = _usual_section(drive)
    sheaves: list[NamedSheave | float | None] = []
    for typed, name in sides:
        if typed is None:
            sheaves.append(None)
        elif qd := _QD.match(name):
            sheaves.append(_qd(typed, qd, section))
        elif light := _LIGHT.fullmatch(name):
            sheaves.append(_light(typed, light, section or usual_section))
        elif re.search(OUTSIDE, typed):
            sheaves.append(_from_outside(typed, section or usual_section))
        else:
            sheaves.append(PULLEY(typed, "pulleys"))
    return sheaves


def diameters_of(drive: Drive, section: str | None) -> tuple[float | None, float | None]:
    sides = sheaves_of(drive, section)
    driver, driven = (side.datum_mm if isinstance(side, NamedSheave) else side for side in sides)
    return driver, driven


def refuse_if_other_than_the_pulleys(drive: Drive, section: str | None) -> None:
    """Diameters may stand beside sheaves only as a second way to say the same."""
    sides = zip(
        drive.pulleys_mm or (), drive.sheaves or (), sheaves_of(drive, section), strict=False
    )
    for stated_mm, typed, sheave in sides:
        sizes_mm = (
            (sheave.datum_mm, sheave.outside_mm) if isinstance(sheave, NamedSheave) else (sheave,)
        )
        if not stated_mm or any(mm and abs(mm - stated_mm) <= _SAME_MM for mm in sizes_mm):
            continue
        fault = _(
            "{stated_mm} is not the size of the sheave {typed}, which is given too. Keep one.",
            stated_mm=stated_mm,
            typed=quoted(typed or "?"),
        )
        raise InputError("pulleys", fault)


def named_sheaves(drive: Drive, section: str) -> dict[str, NamedSheave]:
    """Under the names that the rules know them by."""
    sides = zip(("kept_driver", "kept_driven"), sheaves_of(drive, section), strict=True)
    return {name: side for name, side in sides if isinstance(side, NamedSheave)}


def given_outsides_mm(drive: Drive, section: str | None) -> dict[str, float]:
    """Those that are typed, or are a named sheave's, under the names that the rules know."""
    outsides = {}
    sides = zip(GIVEN_OUTSIDES, drive.sheaves or (), sheaves_of(drive, section), strict=True)
    for name, typed, side in sides:
        if isinstance(side, NamedSheave):
            outsides[name] = side.outside_mm
        elif typed and re.search(OUTSIDE, typed):
            outsides[name] = PULLEY(_unmarked(typed), "pulleys")
    return outsides
