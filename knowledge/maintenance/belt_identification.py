"""Which V-belt or timing belt a few measurements could be of."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from knowledge.timing_belt import naming
from knowledge.timing_belt import stock as timing
from knowledge.units import MM_PER_IN
from knowledge.v_belt import lengths
from knowledge.v_belt import stock as vee
from knowledge.v_belt.fitting import belt_number
from knowledge.v_belt.sections import sections

# How far a reading may stray is our own choice: a caliper on worn rubber, and a tape round a loop.
_RUBBER_MM, _RUBBER_SHARE = 0.8, 0.05
_TAPE_MM, _TAPE_SHARE = MM_PER_IN / 2, 0.005
_PITCH_SHARE = 0.03
_TIMING_TAPE_MM, _TIMING_TAPE_SHARE = 2.0, 0.003
_BACK_PITCHES = 1.0
"""A timing belt is about so much longer round its back than on its pitch line: derived from the
thickness of MXL, XL and L belts in SDP/SI's catalogue."""


class Belt(NamedTuple):
    designation: str
    """Its part number; or only its section, where the readings give no number."""
    section: str
    in_stock: bool | None = None
    """None if no length was measured."""
    nearest: tuple[str, ...] = ()
    """Where it is not stock, the listed belts on each side."""
    width_mm: float | None = None
    depth_mm: float | None = None
    outside_length_mm: float | None = None
    pitch_mm: float | None = None
    teeth: int | None = None
    length_mm: float | None = None
    """On the pitch line."""


def _agrees(reading: float | None, sizes: Sequence[float]) -> bool:
    slack = max(_RUBBER_MM, _RUBBER_SHARE * max(sizes))
    return reading is None or min(sizes) - slack <= reading <= max(sizes) + slack


def _beside(listed: Iterable[float], size: float) -> list[float]:
    in_order = sorted(listed)
    return [n for n in in_order if n < size][-1:] + [n for n in in_order if n > size][:1]


def cogged_twin(section: str) -> str | None:
    rows = sections().items()
    return next((name for name, row in rows if row["like"] == section and "X" in name), None)


def v_sections(top_width_mm: float | None, depth_mm: float | None) -> list[str]:
    """Makers differ, so a section spans every size that we hold for it and for its twins."""
    found = []
    for name in (name for name in sections() if "X" not in name):
        twins = [each for each in (name, cogged_twin(name), sections()[name]["like"]) if each]
        rows = [sections()[each] for each in twins]
        trade = [lengths.trade_sizes()[each] for each in twins if each in lengths.trade_sizes()]
        widths = [row["top_width_mm"] for row in rows]
        widths += [inches * MM_PER_IN for row in trade for inches in row["top_widths_in"]]
        depths = [row["height_mm"] for row in rows]
        depths += [inches * MM_PER_IN for row in trade for inches in row["depths_in"]]
        if _agrees(top_width_mm, widths) and _agrees(depth_mm, depths):
            found.append(name)
    return found


def _listed_v_belts(section: str) -> dict[float, tuple[str, float]]:
    """By outside length: each stock belt's name and number."""
    stock = vee.catalogue("generic")
    size = next(n for n, row in enumerate(stock.rows) if row["designation"] == section)
    own = stock.lengths.owner == size
    datums, numbers = stock.lengths.values[own], stock.lengths.figures[own]
    endings = np.asarray(belt_number(stock.lengths, size, datums, section))
    return {
        lengths.outside_mm(section, datum_mm, number): (section + ending, number)
        for datum_mm, number, ending in zip(datums, numbers, endings, strict=True)
    }


def _by_rule(section: str, outside_mm: float) -> tuple[str, float] | None:
    """The name and outside length of the nearest whole inch, if the section goes by inches."""
    if section not in lengths.trade_sizes():
        return None
    inches = round(outside_mm / MM_PER_IN)
    over_in = round(lengths.outside_minus_inside_mm(section) / MM_PER_IN)
    number = 10 * inches if lengths.is_named_by_outside(section) else inches - over_in
    return (f"{section}{number}", inches * MM_PER_IN) if number > 0 else None


def v_belts(section: str, outside_mm: float | None, inside_mm: float | None) -> list[Belt]:
    """The nearest stock belt; and the one that the trade's rule names, if that has no number."""
    row = sections()[section]
    belt = Belt(section, section, width_mm=row["top_width_mm"], depth_mm=row["height_mm"])
    if inside_mm:
        outside_mm = inside_mm + lengths.outside_minus_inside_mm(section)
    if not outside_mm:
        return [belt]
    listed, found = _listed_v_belts(section), []
    nearest_mm = min(listed, key=lambda mm: abs(mm - outside_mm))
    name, number = listed[nearest_mm]
    if abs(nearest_mm - outside_mm) <= max(_TAPE_MM, _TAPE_SHARE * outside_mm):
        found.append(belt._replace(designation=name, in_stock=True, outside_length_mm=nearest_mm))
    by_rule = _by_rule(section, outside_mm)
    if found and (not by_rule or number % 1 == 0):
        return found
    name, named_mm = by_rule or (section, outside_mm)
    in_stock = any(name == other for other, _number in listed.values())
    nearest = () if found or in_stock else tuple(listed[mm][0] for mm in _beside(listed, named_mm))
    ruled = belt._replace(
        designation=name, in_stock=in_stock, nearest=nearest, outside_length_mm=named_mm
    )
    return [ruled, *found]


class TimingReadings(NamedTuple):
    pitch_mm: float
    teeth: int | None
    length_mm: float | None
    is_outside: bool
    """The length was taken round its back, and not on the pitch line."""
    width_mm: float | None


def _teeth_range(readings: TimingReadings, pitch_mm: float) -> tuple[float, float]:
    if not (length_mm := readings.length_mm):
        return 0, math.inf
    tape_mm = max(_TIMING_TAPE_MM, _TIMING_TAPE_SHARE * length_mm)
    back = _BACK_PITCHES if readings.is_outside else 0
    return (length_mm - tape_mm) / pitch_mm - back, (length_mm + tape_mm) / pitch_mm


def _width(measured_mm: float | None, stock_mm: list[float]) -> tuple[float | None, bool]:
    """The stock width that was measured, or else the measure itself; and whether it is stock."""
    if not measured_mm:
        return None, True
    nearest_mm = min(stock_mm, key=lambda width_mm: abs(width_mm - measured_mm))
    return (nearest_mm, True) if _agrees(measured_mm, [nearest_mm]) else (measured_mm, False)


def _timing_belts(section: str, readings: TimingReadings) -> list[Belt]:
    stock = timing.catalogue(None)
    rows = [row for row in stock.rows if row["section"] == section]
    pitch_mm = rows[0]["pitch_mm"]
    if abs(readings.pitch_mm - pitch_mm) > _PITCH_SHARE * pitch_mm:
        return []
    width_mm, is_stock_width = _width(readings.width_mm, [row["belt_width_mm"] for row in rows])
    belt = Belt(section, section, width_mm=width_mm, pitch_mm=pitch_mm)
    if not (readings.teeth or readings.length_mm):
        return [belt]
    listed = [round(mm / pitch_mm) for mm in rows[0]["lengths"]]

    def named(teeth: int) -> Belt:
        length_mm = round(teeth * pitch_mm, 3)
        return belt._replace(
            designation=naming.name_of(section, length_mm, width_mm),
            in_stock=teeth in listed and is_stock_width,
            teeth=teeth,
            length_mm=length_mm,
        )

    least, most = _teeth_range(readings, pitch_mm)
    if readings.teeth and not least <= readings.teeth <= most:
        return []
    counts = [readings.teeth] if readings.teeth else [n for n in listed if least <= n <= most]
    if counts and counts[0] in listed:
        return list(map(named, counts))
    beside = _beside(listed, readings.teeth or (least + most) / 2)
    unlisted = named(readings.teeth) if readings.teeth else belt._replace(in_stock=False)
    stock_width_mm = width_mm if is_stock_width else None
    nearest = (naming.name_of(section, round(n * pitch_mm, 3), stock_width_mm) for n in beside)
    return [unlisted._replace(nearest=tuple(nearest))]


def timing_belts(readings: TimingReadings) -> list[Belt]:
    names = timing.catalogue(None).designations
    return [belt for section in names for belt in _timing_belts(section, readings)]


def likeliest_first(belts: Iterable[Belt]) -> list[Belt]:
    return sorted(belts, key=lambda belt: (not belt.in_stock, belt.designation == belt.section))
