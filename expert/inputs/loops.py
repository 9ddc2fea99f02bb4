"""Which chain or belt a layout is for, from its options and the columns of its file."""

import math
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from expert.inputs.base import Inputs, short_name
from expert.inputs.choice import choice_of
from expert.inputs.drive import BELT_LENGTH, Drive
from expert.inputs.duty import Duty
from expert.inputs.givens import peak_givens
from expert.inputs.motor import peak as read_peak
from expert.inputs.options import file_name
from expert.inputs.quantities import LENGTH, Measure, text
from expert.inputs.stations import Stations
from knowledge.errors import InputError
from knowledge.messages import Text, _, all_of, declared, either
from knowledge.multi_shaft.path import idlers_of, presumed
from optimizer.problem import Choice

CHAIN, TIMING = "roller-chain", "timing-belt"
KINDS = (CHAIN, TIMING, "v-belt", "flat-belt", "ribbed-belt")
_OF_A_BELT = ("length_mm", "belts", "ribs", "width_mm")
_WHOLE_TEETH_MM = 0.1
"""How near a diameter must be to that of a whole number of teeth, to stand for them."""


class Shafts(Inputs):
    file: Annotated[str, file_name] = Field(
        description="The sprockets, pulleys and idlers, as a table."
    )
    chain: Annotated[str | None, text] = Field(
        None, description="Use this chain, not the lightest that passes."
    )
    belt: Annotated[str | None, text] = Field(
        None, description="Use this section or belt, as SPZ, PJ, 8M, A42 or 950-5M-15."
    )
    length_mm: Annotated[float | None, BELT_LENGTH] = Field(
        None, description="Length of that belt; the nearest in stock if not given."
    )
    belts: Annotated[int | None, Measure(1, 30, whole=True)] = Field(
        None, description="Number of V-belts; the fewest that pass if not given."
    )
    ribs: Annotated[int | None, Measure(2, 100, whole=True)] = Field(
        None, description="Ribs of a ribbed belt; the fewest that pass if not given."
    )
    width_mm: Annotated[float | None, Measure(1, 2000, LENGTH)] = Field(
        None, description="Width of a flat or timing belt; the least that passes if not given."
    )
    peak: Annotated[float | str | None, read_peak] = Field(
        None, description="Starting or jamming torque at the driver: a multiple, or as 300Nm."
    )


class Loop(NamedTuple):
    kinds: list[str]
    """The families to try: roller chain alone, or belts."""
    choice: Choice | None
    """The belt, if it is named."""
    wheels: Stations
    """Each with just the size that these kinds go by."""
    notes: list[Text]


def loop_of(shafts: Shafts, types: Sequence[str], read: Stations, given: Mapping[str, Any]) -> Loop:
    if shafts.chain and shafts.belt:
        raise InputError("belt", _("a layout has one chain or one belt. Leave one of them out."))
    parts = {field: getattr(shafts, field) for field in _OF_A_BELT if getattr(shafts, field)}
    if parts and not shafts.belt:
        fault = _("it describes a belt that is not named. Give the section with --belt.")
        raise InputError(short_name(next(iter(parts))), fault)
    asked, as_read = _kinds_asked(types), read
    choice, named, notes = None, CHAIN if shafts.chain else None, list[Text]()
    if shafts.belt:
        drive = Drive(designation=shafts.belt, **parts)
        named, choice = _named_belt(drive, given)
        notes += drive.readings()
        if named == TIMING:
            read = _with_teeth(read, choice, given)
    if named and asked and named not in asked and "any" not in types:
        fault = _(
            "{size} is a {family}. Leave out the type, or the size.",
            size=shafts.belt or shafts.chain,
            family=declared(named),
        )
        raise InputError("type", fault)
    kinds = _fitting([named] if named else asked, read)
    read = read._replace(unused=[*read.unused, *_unused_sizes(kinds[0], as_read)])
    return Loop(kinds, choice, _sized_for(kinds[0], read), notes + _on_sizes(kinds[0], read))


def with_centres(duty: Duty, read: Stations) -> Duty:
    """With the file's centres, if it has only two wheels: they are then held to as in `check`."""
    first, second, *others = (station.centre for station in read.stations)
    centres = {"centre_mm": None if others else abs(second - first), "centre_pitches": None}
    return duty.model_copy(update=centres)


def load_givens(duty: Duty, read: Stations) -> dict[str, object]:
    """Each design then has its own power, with its loss; unless the driver's row gives one."""
    if read.stations[0].power_kw or not (duty.speed_rpm and duty.power_kw):
        return {}
    peak = peak_givens(duty.model_copy(update={"power_kw": None}))
    return {"drawn_kw": duty.power_kw, "power_kw": None, "peak_factor": None, **peak}


def _kinds_asked(types: Sequence[str]) -> list[str]:
    asked = [kind for kind in KINDS if kind in types or ("any" in types and kind != "ribbed-belt")]
    if types and not asked:
        names = either(map(declared, KINDS))
        raise InputError("type", _("a layout takes {types}. Give one of those.", types=names))
    return asked


def _named_belt(drive: Drive, given: Mapping[str, Any]) -> tuple[str, Choice]:
    try:
        family, choice = choice_of(drive, given)
    except InputError as error:
        if error.field != "size":
            raise
        raise InputError("belt", error.problem) from None
    if family.name not in KINDS[1:]:
        fault = _(
            "{size} is a {kind}. Give a V, ribbed, flat or timing belt, or a roller chain as "
            "--chain.",
            size=drive.designation,
            kind=declared(family.name),
        )
        raise InputError("belt", fault)
    return family.name, choice


def _with_teeth(read: Stations, choice: Choice, given: Mapping[str, Any]) -> Stations:
    """A loaded timing pulley may be given by its pitch diameter."""
    from knowledge.timing_belt import TIMING_BELT

    rows = TIMING_BELT.catalogue(given).rows
    pitch_mm = next(row["pitch_mm"] for row in rows if row["designation"] == choice.designation)
    stations, idlers = list(read.stations), idlers_of(presumed(read.stations))
    for place, station in enumerate(stations):
        teeth = round(station.diameter_mm * math.pi / pitch_mm)
        is_whole = abs(teeth * pitch_mm / math.pi - station.diameter_mm) <= _WHOLE_TEETH_MM
        if is_whole and not station.teeth and place not in idlers:
            stations[place] = station._replace(teeth=teeth)
    return read._replace(stations=stations)


def _lacking(kind: str, read: Stations) -> list[str]:
    """The wheels that have not the size which this kind goes by."""
    wheels = list(enumerate(zip(read.names, read.stations, strict=True)))
    if kind not in (CHAIN, TIMING):
        return [name for _place, (name, station) in wheels if not station.diameter_mm]
    smooth = idlers_of(presumed(read.stations)) if kind == TIMING else []
    return [name for place, (name, station) in wheels if not station.teeth and place not in smooth]


def _fitting(asked: Sequence[str], read: Stations) -> list[str]:
    """Those that the file suits. Teeth on every wheel are a chain's, unless a belt is asked for."""
    fitting = [kind for kind in asked or KINDS[:3] if not _lacking(kind, read)]
    if fitting:
        return fitting[:1] if fitting[0] in (CHAIN, TIMING) else fitting
    kind = min(asked or KINDS[1:3], key=lambda kind: len(_lacking(kind, read)))
    about = {"kind": declared(kind), "wheels": all_of(_lacking(kind, read))}
    if kind in (CHAIN, TIMING):
        fault = _("a {kind} goes by teeth. Fill in the column teeth for {wheels}.", **about)
    else:
        fault = _("a {kind} goes by diameters. Fill in diameter_mm for {wheels}.", **about)
    raise InputError("layout", fault)


def _sized_for(kind: str, read: Stations) -> Stations:
    if kind in (CHAIN, TIMING):
        return read
    return read._replace(stations=[station._replace(teeth=0) for station in read.stations])


def _unused_sizes(kind: str, read: Stations) -> list[str]:
    """The heading of the teeth or of the diameters, if they are given and no wheel goes by them."""
    if not read.sized_twice:
        return []
    if kind not in (CHAIN, TIMING):
        return [read.headings.get("teeth", "teeth")]
    has_smooth = any(not station.teeth for station in read.stations)
    return [] if has_smooth else [read.headings.get("diameter_mm", "diameter_mm")]


def _on_sizes(kind: str, read: Stations) -> list[Text]:
    notes: list[Text] = []
    if read.sized_twice and kind in (CHAIN, TIMING):
        notes.append(
            _("Teeth are used, not diameters, for {wheels}.", wheels=all_of(read.sized_twice))
        )
    elif read.sized_twice:
        notes.append(
            _("Diameters are used, not teeth, for {wheels}.", wheels=all_of(read.sized_twice))
        )
    wheels = zip(read.names, read.stations, strict=True)
    backs = [name for name, station in wheels if station.teeth and not station.inside]
    if backs and kind == TIMING:
        note = _(
            "A belt's back has no teeth, so the pitch diameter is taken as a smooth face for "
            "{wheels}.",
            wheels=all_of(backs),
        )
        notes.append(note)
    return notes
