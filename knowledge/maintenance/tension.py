"""A belt at rest: its tension, the note of its span and a test force, and what its maker asks."""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from knowledge.data import Row, read_table
from knowledge.declare import LOWER, Level, Limit, formula, inputs
from knowledge.flat_belt import flat
from knowledge.messages import Text, _
from knowledge.rulebase import RuleBase
from knowledge.sources import OWN
from knowledge.subject import Judgement, Subject
from knowledge.timing_belt import widths
from knowledge.timing_belt.rating import span_hz
from knowledge.timing_belt.sections import sections
from knowledge.units import MM_PER_IN, N_PER_LBF
from knowledge.v_belt import fitting

Verdict: TypeAlias = Literal["slack", "right", "right-if-new", "right-if-printer", "tight"]

MASS_WITHIN_PCT = 10
"""Our own choice: how far another maker's belt of the same section may differ."""
BORROWED_MASS_WITHIN_PCT = 20
"""Our own choice, where the mass is that of another profile of the same pitch."""
RIGHT_WITHIN_PCT = 10
"""Our own choice: the makers give a figure, and no tolerance."""
LEAST_PITCHES, LEAST_TOP_WIDTHS = 20, 30
"""On a shorter span the belt's stiffness raises its note (Gates, manual of the 350C meter)."""


class Mass(NamedTuple):
    kg_m: float
    within_pct: float
    note: Text = ""


class Wanted(NamedTuple):
    """The tension in one span of one belt, at rest."""

    tension_n: float
    new_n: float | None
    """For a new belt, which stretches as it is run in."""
    source: Text
    printer_n: float | None = None
    """The lesser tension that a 3D printer's builder asks for."""


def frequency_hz(tension_n: float, mass_kg_m: float, span_mm: float) -> float:
    return float(span_hz(tension_n, mass_kg_m, span_mm))


def plucked_tension_n(heard_hz: float, mass_kg_m: float, span_mm: float) -> float:
    """The note goes as the root of the tension."""
    return (heard_hz / frequency_hz(1, mass_kg_m, span_mm)) ** 2


def usual_deflection_mm(span_mm: float) -> float:
    return float(fitting.deflection_mm(span_mm))


def force_n(tension_n: float, depth: float = 1) -> float:
    """At mid-span, for a deflection of `depth` times the usual one."""
    return depth * float(fitting.deflection_force_n(tension_n))


def _gt(section: str) -> Row | None:
    rows = read_table("maintenance/gt_masses", text="section")
    return next((row for row in rows if row["section"] == section), None)


def _timing_mass(belt: Row, width_mm: float) -> Mass | None:
    if gt := _gt(belt["section"]):
        least, most = (gt[end] * width_mm / gt["width_mm"] for end in ("least_kg_m", "most_kg_m"))
        note = _("The mass is the middle of two 3D printer builders' figures, one second-hand.")
        return Mass((least + most) / 2, MASS_WITHIN_PCT, note)
    if belt["kg_m_per_10_mm"] > 0:
        return Mass(float(widths.mass_kg_m(belt["kg_m_per_10_mm"], width_mm)), MASS_WITHIN_PCT)
    if twin := sections().get(belt["section"].replace("GT", "M")):
        note = _(
            "No mass is listed for {size}, so that of {twin} is taken.",
            size=belt["section"],
            twin=twin["section"],
        )
        kg_m = float(widths.mass_kg_m(twin["kg_m_per_10_mm"], width_mm))
        return Mass(kg_m, BORROWED_MASS_WITHIN_PCT, note)
    return None


def mass_of(family: str, belt: Row, across: float | None) -> Mass | None:
    """Of one belt. `across` is its width or its ribs, where its section leaves them open."""
    if family in ("v-belt", "round-belt"):
        kg_m = belt.get("belt_kg_m") or belt["mass_kg_m"]
    elif across is None:
        return None
    elif family == "timing-belt":
        return _timing_mass(belt, across)
    elif family == "ribbed-belt":
        kg_m = across * belt["rib_kg_m"]
    else:
        kg_m = flat.mass_kg_m(belt["density_kg_mm3"], across, belt["height_mm"])
    return Mass(float(kg_m), MASS_WITHIN_PCT) if kg_m > 0 else None


def least_span_mm(family: str, belt: Row) -> float:
    """The shortest that can be plucked for a true reading."""
    if family == "timing-belt":
        return float(LEAST_PITCHES * belt["pitch_mm"])
    return float(LEAST_TOP_WIDTHS * belt["top_width_mm"]) if family == "v-belt" else 0


def v_belt_tensions(belt: Row) -> list[tuple[float, Wanted]]:
    """By the largest small pulley that each is for, in mm. A light-duty belt has none."""
    is_cogged = "X" in belt["section"]
    section, kind = (belt["like"], "cogged") if is_cogged else (belt["section"], "wrapped")
    source = _("Optibelt's table by section and small pulley, whatever the load")
    return [
        (
            row["up_to_in"] * MM_PER_IN,
            Wanted(row[f"{kind}_used_lbf"] * N_PER_LBF, row[f"{kind}_new_lbf"] * N_PER_LBF, source),
        )
        for row in read_table("maintenance/v_tensions", text="sections")
        if section in row["sections"].split()
    ]


def v_belt_tension(belt: Row, small_mm: float) -> Wanted | None:
    """The table rounds its millimetres to inches, so a pulley within 1 mm of a band is in it."""
    return next((wanted for up_to, wanted in v_belt_tensions(belt) if small_mm <= up_to + 1), None)


def timing_belt_tension(section: str, width_mm: float) -> Wanted | None:
    """Interpolated between the widths that are listed, and not taken past them."""
    lists = "widths_mm tensions_n"
    for row in read_table("maintenance/timing_tensions", text="sections", lists=lists):
        listed = row["widths_mm"]
        if section in row["sections"].split() and listed[0] <= width_mm <= listed[-1]:
            source = _("Gates Unitta's table by section and width, read from a poor copy")
            gt, tension_n = _gt(section), float(np.interp(width_mm, listed, row["tensions_n"]))
            printer_n = gt["own_tension_n"] * width_mm / gt["width_mm"] if gt else None
            return Wanted(tension_n, None, source, printer_n)
    return None


def printers_note(section: str) -> Text:
    if not (gt := _gt(section)):
        return ""
    return _(
        "3D printers may ask for less: Voron's guide has about {tension_n} in a belt "
        "{width_mm} wide.",
        tension_n=gt["own_tension_n"],
        width_mm=gt["width_mm"],
    )


GIVEN = inputs(Level.DUTY, tension_n="Tension", wanted="")
_ROOM = RIGHT_WITHIN_PCT / 100


@formula("Least tension that is right", OWN)
def least_right_n(wanted: Wanted) -> float:
    return wanted.tension_n * (1 - _ROOM)


@formula("Greatest tension that is right", OWN)
def most_right_n(wanted: Wanted) -> float:
    return wanted.tension_n * (1 + _ROOM)


@formula("Least tension that is right for any use", OWN)
def least_excused_n(wanted: Wanted) -> float:
    return min(wanted.tension_n, wanted.printer_n or wanted.tension_n) * (1 - _ROOM)


@formula("Greatest tension that is right for a new belt", OWN)
def most_excused_n(wanted: Wanted) -> float:
    return max(wanted.tension_n, wanted.new_n or 0) * (1 + _ROOM)


RUN_IN = Limit(
    code="run-in-tension",
    quantity="tension_n",
    advised_at_least="least_right_n",
    advised_at_most="most_right_n",
    why="A belt that has run in should have its maker's tension, within a tenth.",
    remedy="Set it to the maker's figure, once the belt has run in.",
    source=f"the belt's maker; the tolerance is {OWN}",
)
ANY_USE = Limit(
    code="belt-tension",
    kind="strength",
    quantity="tension_n",
    advised_at_least="least_excused_n",
    advised_at_most="most_excused_n",
    why="A slack belt slips or jumps, and a tight one ruins itself and the bearings. A new belt is "
    "set tighter, and a 3D printer's slacker.",
    remedy="Set it to the maker's figure.",
    source=RUN_IN.source,
)
AT_REST = Subject(
    RuleBase(*GIVEN, least_right_n, most_right_n, least_excused_n, most_excused_n, RUN_IN, ANY_USE)
)


def verdict_on(case: Judgement) -> Verdict:
    """The one word for how it stands against both limits."""
    run_in, any_use = case.verdicts
    if run_in.status == "pass":
        return "right"
    if any_use.status == "pass":
        return "right-if-printer" if run_in.side == LOWER else "right-if-new"
    return "slack" if run_in.side == LOWER else "tight"
