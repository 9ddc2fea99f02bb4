"""What is known of a belt that is to be tensioned: its mass, its span and its maker's figure."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from expert.advising.machines import Link, judged
from expert.advising.unsized import unsized
from expert.consultation import Setup
from expert.inputs.choice import choice_of, find, pulleys_of
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.span import Span
from expert.results import Design
from expert.unused import by_its_stock
from expert.wording.context import centres_disagree
from knowledge.belt import geometry
from knowledge.common.rules import CENTRE_WINDOW
from knowledge.data import Row
from knowledge.errors import InputError, quoted
from knowledge.maintenance import tension
from knowledge.maintenance.tension import Mass, Wanted
from knowledge.messages import Text, _, joined, sentences

_WHEELS = {"teeth", "pulleys_mm", "sheaves"}
_SAME_SPAN = 0.02
_ACROSS = {"timing-belt": "width", "flat-belt": "width", "ribbed-belt": "ribs"}


@dataclass
class Account:
    """What the answer must say, and what it has read, as it is worked out."""

    notes: list[Text] = field(default_factory=list)
    reached: set[str] = field(default_factory=set)
    design: Design | None = None
    """With a load: the drive, as `check` judges it."""


class Belt(NamedTuple):
    """One with no size has no family, and an empty row."""

    family: str
    row: Row
    across: float | None
    """Its width or its ribs; or for V-belts, their number."""
    pulleys_mm: tuple[float, float] | None
    length_mm: float | None

    @property
    def lacking(self) -> str:
        """The option that would give its mass."""
        return "belt-mass" if self.across else _ACROSS.get(self.family, "belt-mass")

    def mass(self, stated_kg_m: float | None) -> Mass | None:
        if stated_kg_m:
            return Mass(stated_kg_m, 0)
        return tension.mass_of(self.family, self.row, self.across) if self.row else None


def _if_listed(setup: Setup, drive: Drive, duty: Duty, span: Span, notes: list[Text]) -> Drive:
    """A belt that is not listed needs only its mass."""
    try:
        if drive.designation:
            find(drive.designation, setup.given(duty))
    except InputError as error:
        if error.field != "size":
            raise
        if span.belt_mass_kg_m is None:
            fix = _("For any other belt, give --belt-mass.")
            raise InputError("size", sentences(error.problem, fix)) from None
        unlisted = _(
            "{typed} is not listed, so only its mass is used.", typed=quoted(drive.designation)
        )
        notes.append(unlisted)
        return drive.model_copy(update={"designation": None})
    return drive


def belt_of(setup: Setup, drive: Drive, duty: Duty, span: Span, account: Account) -> Belt:
    drive = _if_listed(setup, drive, duty, span, account.notes)
    account.reached |= {"designation", *Span.model_fields}
    if drive.has_open_side:
        option = "teeth" if drive.teeth else "pulleys"
        raise InputError(option, _("it is missing. Give both wheels, as driver/driven."))
    if not drive.designation:
        if drive.teeth or drive.belt_teeth or drive.width_mm or drive.ribs or duty.power_kw:
            fault = _(
                "it is missing, and teeth, a width, ribs or a power need it. Give it, as GT2 or "
                "SPZ, or leave them out."
            )
            raise InputError("size", fault)
        return Belt("", {}, None, _both(pulleys_of(drive, None), 1), drive.length_mm)
    given = setup.given(duty)
    family, choice = choice_of(drive, given)
    if family.length == "links":
        fault = _(
            "{size} is a chain, which is set by its sag: `check` gives that. Give a belt.",
            size=choice.designation,
        )
        raise InputError("size", fault)
    rows = [row for row in family.catalogue(given).rows if row["designation"] == choice.designation]
    account.reached |= by_its_stock(family, given)
    if family.name in _ACROSS and not span.belt_mass_kg_m:
        account.reached |= {"width_mm", "ribs"}
    across = choice.variant or (rows[0].get("belt_width_mm") if len(rows) == 1 else None)
    scale = rows[0]["pitch_mm"] / math.pi if family.wheel == "teeth" else 1
    return Belt(family.name, rows[0], across, _both(choice.wheels, scale), choice.length)


def _both(
    wheels: tuple[float | None, float | None] | None, scale: float
) -> tuple[float, float] | None:
    driver, driven = wheels or (None, None)
    return (driver * scale, driven * scale) if driver and driven else None


def _offset_mm(pulleys_mm: tuple[float, float], duty: Duty) -> float:
    return float(geometry.offset_mm(min(pulleys_mm), max(pulleys_mm), duty.crossed))


def span_of(setup: Setup, belt: Belt, duty: Duty, span: Span, account: Account) -> float | None:
    """What was measured comes first: the span, then the centres, and then the belt's length."""
    if duty.centre_pitches or isinstance(duty.centre_mm, tuple):
        raise InputError("centre", _("a span needs one length. Give it as measured, as 600mm."))
    by_the_wheels = _by_the_wheels(setup, belt, duty)
    if span.span_mm:
        if by_the_wheels and not math.isclose(by_the_wheels, span.span_mm, rel_tol=_SAME_SPAN):
            note = _(
                "The span given is used, though the wheels and their centres give {span_mm}.",
                span_mm=by_the_wheels,
            )
            account.notes.append(note)
        return span.span_mm
    if belt.pulleys_mm is None and duty.centre_mm:
        account.reached.add("centre_target_mm")
        account.notes.append(
            _("With no pulleys given, the span is taken as the centres: true of equal pulleys.")
        )
        return duty.centre_mm
    if by_the_wheels:
        of_the_loop = ("centre_target_mm",) if duty.centre_mm else ("length_mm", "belt_teeth")
        account.reached |= {*_WHEELS, *of_the_loop, "crossed"}
    return by_the_wheels


def _by_the_wheels(setup: Setup, belt: Belt, duty: Duty) -> float | None:
    if belt.pulleys_mm is None:
        return None
    plain = Drive().model_copy(update={"pulleys_mm": belt.pulleys_mm, "length_mm": belt.length_mm})
    case = unsized(plain, setup.given(duty), setup.units).case
    if case.status(CENTRE_WINDOW) == "fail":
        figures = case.values["centre_target_mm"], case.values["taut_centre_mm"]
        raise InputError("centre", centres_disagree(*figures))
    centre_mm = case.values["centre_target_mm"] or case.values["centre_mm"]
    return centre_mm and float(geometry.span_mm(centre_mm, case.values["offset_mm"]))


def _for_the_load(
    setup: Setup, belt: Belt, drive: Drive, duty: Duty, span_mm: float | None, account: Account
) -> Wanted | None:
    """The fitting tension that `check` gives."""
    if duty.speed_rpm is None:
        raise InputError("speed", _("it is missing. Give the speed of the driver, in rpm."))
    if belt.pulleys_mm is None:
        option = "teeth" if belt.family == "timing-belt" else "pulleys"
        raise InputError(option, _("it is missing. Give both wheels, as driver/driven."))
    if belt.across is None and belt.family in _ACROSS:
        raise InputError(belt.lacking, _("it is missing, and the load's tension needs it."))
    if span_mm and not (duty.centre_mm or belt.length_mm):
        centre_mm = math.hypot(span_mm, _offset_mm(belt.pulleys_mm, duty))
        duty = duty.model_copy(update={"centre_mm": centre_mm})
    machine = judged(setup, [Link(drive)], duty)
    design = account.design = machine.design
    account.reached |= machine.reached
    static_n = design.figures.get("static_tension_n") or design.figures.get("initial_tension_n")
    if not isinstance(static_n, float):
        if design.outcome == "overloaded":
            fault = _(
                "this drive will not carry {power_kw} at any tension: `check` says why. "
                "Check the belts and the power, or leave the power out.",
                power_kw=duty.power_kw,
            )
            raise InputError("power", fault)
        account.notes.append(_("No tension is worked out for this load: `check` says why."))
        return None
    assumed = joined(setup.assumptions(duty, machine.problems[1]))
    account.notes.append(_("Assumed: {defaults}.", defaults=assumed))
    new_n = design.figures.get("new_tension_n")
    source = _("Optibelt's formula for this load, as in `check`")
    if "initial_tension_n" in design.figures:
        source = _("Shigley's method for this load, as in `check`")
    return Wanted(static_n, new_n if isinstance(new_n, float) else None, source)


def wanted_of(
    setup: Setup, belt: Belt, drive: Drive, duty: Duty, span_mm: float | None, account: Account
) -> Wanted | None:
    """For the load, if one is given; or else from a maker's table."""
    if duty.power_kw and (wanted := _for_the_load(setup, belt, drive, duty, span_mm, account)):
        return wanted
    wanted = None
    if belt.family == "v-belt" and belt.pulleys_mm:
        wanted = tension.v_belt_tension(belt.row, min(belt.pulleys_mm))
        account.reached |= _WHEELS
    if belt.family == "timing-belt" and belt.across:
        wanted = tension.timing_belt_tension(belt.row["section"], belt.across)
        account.reached.add("width_mm")
    if wanted and belt.family == "v-belt" and not duty.power_kw:
        account.notes.append(
            _(
                "The table allows for a full load. With --power, --speed and --belts the advice is "
                "for your load, and is often lower."
            )
        )
    return wanted


def why_no_figure(belt: Belt, duty: Duty) -> Text:
    """What would give a maker's figure."""
    if belt.family == "v-belt" and not belt.pulleys_mm:
        table = [wanted for _up_to, wanted in tension.v_belt_tensions(belt.row)]
        if table:
            return _(
                "By the small pulley, Optibelt asks for {least_n} to {most_n} once it is run in: "
                "--pulleys would say which.",
                least_n=table[0].tension_n,
                most_n=table[-1].tension_n,
            )
    if belt.family == "timing-belt" and not belt.across:
        return _("A maker's figure needs the belt's --width.")
    if duty.power_kw or belt.family in ("", "ribbed-belt") or belt.row["rating_kind"] == "none":
        return _("No maker's figure is known for this belt: ask its maker, or the machine's.")
    return _(
        "No maker's table covers this belt: its wheels, --speed and --power would give the "
        "tension for its load."
    )
