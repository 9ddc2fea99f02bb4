"""Pulleys by their American names, which also say how many grooves they have."""

import re

from expert.inputs.drive import PULLEY, Drive
from knowledge.errors import InputError, quoted, unknown
from knowledge.messages import _, either
from knowledge.v_belt.sheaves import NamedSheave, belts_for, datum_mm, light_sheaves, qd_sheave

_QD = re.compile(r"(?P<grooves>10|[1-8])(?P<section>[BC]|[358]V)\d+")
_LIGHT = re.compile(r"(?P<grooves>[1-9]?)(?P<size>[AB]K.*?)H?")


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
    return NamedSheave(name[0], diameter_mm, int(name["grooves"] or 1))


def sheaves_of(drive: Drive, section: str | None) -> list[NamedSheave | float | None]:
    """Each side: a sheave, a bare diameter, or open. A sheave's datum depends on its belt."""
    sides = [(typed, re.sub("[- ]", "", (typed or "").upper())) for typed in drive.sheaves or ()]
    usual_section = "A" if any("AK" in name for _typed, name in sides) else "B"
    sheaves: list[NamedSheave | float | None] = []
    for typed, name in sides:
        if typed is None:
            sheaves.append(None)
        elif qd := _QD.match(name):
            sheaves.append(_qd(typed, qd, section))
        elif light := _LIGHT.fullmatch(name):
            sheaves.append(_light(typed, light, section or usual_section))
        else:
            sheaves.append(PULLEY(typed, "pulleys"))
    return sheaves


def diameters_of(drive: Drive, section: str | None) -> tuple[float | None, float | None]:
    sides = sheaves_of(drive, section)
    driver, driven = (side.datum_mm if isinstance(side, NamedSheave) else side for side in sides)
    return driver, driven


def named_sheaves(drive: Drive, section: str) -> dict[str, NamedSheave]:
    """Under the names that the rules know them by."""
    sides = zip(("kept_driver", "kept_driven"), sheaves_of(drive, section), strict=True)
    return {name: side for name, side in sides if isinstance(side, NamedSheave)}
