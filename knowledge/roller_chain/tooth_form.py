"""The tooth forms of a sprocket: to ISO 606 dimensions, at the middle of each limit, and ANSI."""

import cmath
import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from knowledge.chain.sprockets import outside_diameter_mm, pitch_diameter_mm
from knowledge.roller_chain.tips import iso_outside_mm
from knowledge.units import MM_PER_IN


class ToothForm(NamedTuple):
    pitch_diameter_mm: float
    root_mm: float
    tip_mm: float
    seat_radius_mm: float
    seat_angle_deg: float
    flank_radius_mm: float


def tooth_form(pitch_mm: float, roller_mm: float, teeth: int) -> ToothForm:
    diameter = float(pitch_diameter_mm(pitch_mm, teeth))
    return ToothForm(
        pitch_diameter_mm=diameter,
        root_mm=diameter - roller_mm,
        tip_mm=float(iso_outside_mm(diameter, pitch_mm, roller_mm, teeth)),
        seat_radius_mm=0.505 * roller_mm + 0.069 * roller_mm ** (1 / 3) / 2,
        seat_angle_deg=130 - 90 / teeth,
        flank_radius_mm=roller_mm * (0.12 * (teeth + 2) + 0.008 * (teeth**2 + 180)) / 2,
    )


def tooth_width_mm(pitch_mm: float, inner_width_mm: float, strands: float) -> float:
    fine, coarse = (0.93, 0.95) if strands == 1 else (0.91, 0.93) if strands < 4 else (0.88, 0.9)
    return inner_width_mm * (fine if pitch_mm <= 12.7 else coarse)


def outline(chain: Mapping[str, Any], teeth: int) -> list[tuple[complex, float]]:
    """The closed outline, anticlockwise from a gap on the x axis.

    Each corner comes with the angle, in radians, through which the arc to the next one turns.
    """
    form = tooth_form(chain["pitch_mm"], chain["roller_mm"], teeth)
    seat_angle = math.radians(form.seat_angle_deg)
    seat = form.root_mm / 2 + form.seat_radius_mm
    outward = cmath.rect(1, math.pi - seat_angle / 2)
    foot = seat + form.seat_radius_mm * outward
    pivot = foot + form.flank_radius_mm * outward
    most = min(math.pi / 2, chain["pitch_mm"] / form.flank_radius_mm)
    return _wheel(teeth, -seat_angle, [(foot, 0.0)], pivot, most, form.tip_mm)


def ansi_form(pitch_mm: float, roller_mm: float, teeth: int) -> dict[str, float]:
    """By the standard's own letters, in millimetres and radians.

    The equations are second-hand: from GEARS' worked example, which FreeCAD's sprocket agrees with.
    """
    half_pitch, slack_mm = math.pi / teeth, 0.0015 * MM_PER_IN
    a, b = math.radians(35 + 60 / teeth), math.radians(18 - 56 / teeth)
    ac, ab = 0.8 * roller_mm, 1.4 * roller_mm
    seat = 0.5025 * roller_mm + slack_mm
    topping = ac * math.cos(b) + ab * math.cos(math.radians(17 - 64 / teeth)) - ac - seat
    return {
        "R": seat,
        "A": a,
        "B": b,
        "M": ac * math.cos(a),
        "T": ac * math.sin(a),
        "E": ac + seat,
        "W": ab * math.cos(half_pitch),
        "V": ab * math.sin(half_pitch),
        "F": topping,
        "PD": float(pitch_diameter_mm(pitch_mm, teeth)),
    }


def ansi_outline(chain: Mapping[str, Any], teeth: int) -> list[tuple[complex, float]]:
    """As `outline`: a seat, a working curve, a straight line and a topping curve.

    The gap is sunk to the root diameter, so that a seated roller's centre is on the pitch circle.
    """
    form = ansi_form(chain["pitch_mm"], chain["roller_mm"], teeth)
    seat = (form["PD"] - chain["roller_mm"]) / 2 + form["R"]
    working, topping = seat + complex(form["T"], -form["M"]), seat + complex(-form["V"], form["W"])
    first, last = (cmath.rect(1, math.pi / 2 + turn) for turn in (form["A"], form["A"] - form["B"]))
    flank = [
        (working + form["E"] * first, -form["B"]),
        (working + form["E"] * last, 0.0),
        (topping - form["F"] * last, 0.0),
    ]
    tip_mm = float(outside_diameter_mm(chain["pitch_mm"], teeth))
    return _wheel(teeth, 2 * form["A"] - math.pi, flank, topping, math.pi / 2, tip_mm)


def _wheel(
    teeth: int,
    seat_turn: float,
    flank: list[tuple[complex, float]],
    pivot: complex,
    most_turn: float,
    tip_mm: float,
) -> list[tuple[complex, float]]:
    """From its last corner the flank turns about the pivot.

    It ends at the tip circle or, on very few teeth, just before the tooth is pointed.
    """
    half_pitch, start = math.pi / teeth, flank[-1][0]

    def on_flank(turn: float) -> complex:
        return pivot + (start - pivot) * cmath.rect(1, turn)

    low, high = 0.0, most_turn
    for _ in range(50):
        point = on_flank(turn := (low + high) / 2)
        past = abs(point) > tip_mm / 2 or cmath.phase(point) > 0.99 * half_pitch
        low, high = (low, turn) if past else (turn, high)
    tip = on_flank(low)
    rising = [*flank[:-1], (start, low), (tip, 2 * (half_pitch - cmath.phase(tip)))]
    arrivals = [seat_turn, *(arc for _corner, arc in rising[:-1])]
    falling = [(p.conjugate(), arc) for (p, _arc), arc in zip(rising, arrivals, strict=True)]
    gap = [*reversed(falling), *rising]
    return [(p * cmath.rect(1, 2 * half_pitch * n), arc) for n in range(teeth) for p, arc in gap]
