"""`layout`: several shafts on one chain or belt."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from expert.consultation import Setup
from expert.inputs.base import short_name
from expert.inputs.duty import POWER, Duty
from expert.inputs.givens import names_of
from expert.inputs.loops import CHAIN, TIMING, Loop, Shafts, loop_of
from expert.inputs.options import Options
from expert.inputs.quantities import flag
from expert.inputs.stations import read_stations
from expert.layout_result import Layout, Sprocket
from expert.questions.question import Question, Takes
from expert.wording.layouts import layout_view, on_the_loss, order, table, title, verdict
from knowledge.errors import InputError, quoted
from knowledge.messages import Text, _, declared

__all__ = ["QUESTION", "Layout", "Sprocket", "layout", "order", "table", "title", "verdict"]

FROM_THE_FILE = (
    "power_kw",
    "torque_nm",
    "output_speed_rpm",
    "ratio",
    "pull_n",
    "output_torque_nm",
    "travel_m_s",
    "drum_mm",
    "speed_tolerance_pct",
    "centre_mm",
    "fixed_centres",
    "driven_shaft_mm",
    "crossed",
    "synchronous",
)
"""The fields of a duty that a layout settles itself, or has no use for."""
_LOADS = ("torque_nm", "output_torque_nm", "pull_n")
_DEMANDS = ("fixed_centres", "crossed", "synchronous")
_ROUNDED = 0.005


def layout(
    file: str | Path,
    duty: Duty | None = None,
    options: Options | None = None,
    *,
    chain: str | None = None,
    belt: str | None = None,
    length: float | str | None = None,
    belts: int | None = None,
    ribs: int | None = None,
    width: float | str | None = None,
    peak: float | str | None = None,
) -> Layout:
    """The chain or belt that is named, or the best that passes; with no speed, the geometry.

    The file gives the powers and centres. `length`, `belts`, `ribs` and `width` describe `belt`.
    A `peak` may be a multiple of the driver's power, which a duty with no power cannot hold.
    """
    named = {"chain": chain, "belt": belt, "length": length, "belts": belts, "ribs": ribs}
    setup = QUESTION.setup(options)
    return QUESTION.ask(setup, file=file, duty=duty or Duty(), width=width, peak=peak, **named)


def _answer(setup: Setup, duty: Duty, **named: Any) -> Layout:
    _require_usable(duty)
    shafts = Shafts(**{name: value for name, value in named.items() if value not in (None, "")})
    read = read_stations(shafts.file, setup.options.units)
    if shafts.peak and not read.power_kw:
        raise InputError("layout", _("no wheel after the first draws power. Fill in power_kw."))
    if read.power_kw:
        late = {"power": read.power_kw} | ({"peak": shafts.peak} if shafts.peak else {})
        duty = Duty.overriding(duty.model_dump(exclude_unset=True), late)
    loop = loop_of(shafts, setup.options.types, read, setup.given(duty))
    result = _laid(setup, duty, loop, shafts.chain)
    notes = [*loop.notes, *on_the_loss(result, read), *_on_what_is_missing(duty, result)]
    if result.type and result.type != CHAIN and not (shafts.belt or setup.options.types):
        guess = _(
            "A {kind} is assumed; --type or --belt names another.", kind=declared(result.type)
        )
        notes.insert(0, guess)
    result = result.model_copy(update={"unused": (*result.unused, *loop.wheels.unused)})
    result = _accounted(result, duty, is_named=bool(shafts.chain or shafts.belt))
    return result.with_notes(*notes).with_file_notes(*read.notes)


def _accounted(result: Layout, duty: Duty, *, is_named: bool) -> Layout:
    """The file places the wheels. With no chain or belt, only the speeds follow from the duty."""
    names = {*result.reached, "types", "speed_rpm"} - {*names_of(duty, "centre_pitches")}
    if result.type is None and duty.speed_rpm:
        names.add("slip_pct")
    if result.type and not is_named:
        names.add("series")
    return result.model_copy(update={"reached": frozenset(names)})


def _require_usable(duty: Duty) -> None:
    for field in FROM_THE_FILE:
        if getattr(duty, field) != Duty.model_fields[field].default:
            raise InputError(
                field, _("a layout takes it from its file, or has no use for it. Leave it out.")
            )


def _require_droppable(lines: Mapping[str, Any], result: Layout) -> None:
    """A duty file may serve other commands too, but nothing passes on less than it asks."""
    for field, value in lines.items() if result.feasible else ():
        if field == "power_kw":
            asks_more = POWER(value, "power") > (result.duty.power_kw or 0) * (1 + _ROUNDED)
        else:
            asks_more = field in _LOADS or (field in _DEMANDS and flag(value, short_name(field)))
        if asks_more:
            fault = _(
                "a layout cannot be judged for {name} = {value}, as its loads and its wheels "
                "come from its own file. Put them there, and leave this line out.",
                name=short_name(field),
                value=quoted(value),
            )
            raise InputError("duty", fault)


def _laid(setup: Setup, duty: Duty, loop: Loop, chain: str | None) -> Layout:
    from expert.advising.belt_layouts import lay_belt, path_alone
    from expert.advising.chain_layouts import lay_chain

    is_chain, is_toothed = loop.kinds[0] == CHAIN, loop.kinds[0] in (CHAIN, TIMING)
    is_known = chain or loop.choice or (duty.speed_rpm and duty.power_kw)
    if duty.speed_rpm and not duty.power_kw and (is_chain or (is_toothed and not is_known)):
        raise InputError("layout", _("no wheel after the first draws power. Fill in power_kw."))
    if is_toothed and not is_known:
        fault = _(
            "it is missing. Give the speed of the driver, in rpm; or, for the geometry alone, "
            "name the chain or belt that these teeth are for."
        )
        raise InputError("speed", fault)
    if is_chain:
        return lay_chain(setup, loop.wheels, duty, chain)
    if is_known:
        return lay_belt(setup, loop.wheels, duty, loop.kinds, loop.choice)
    return path_alone(loop.wheels, duty)


def _on_what_is_missing(duty: Duty, result: Layout) -> list[Text]:
    notes: list[Text] = []
    if not duty.speed_rpm:
        notes.append(_("With no speed, nothing is rated."))
    if not duty.power_kw:
        notes.append(
            _(
                "With no power in the file, nothing is rated, and only the wheels outside the "
                "loop are taken as idlers."
            )
        )
    if result.feasible is None and result.designation is None:
        notes.append(_("Name a section with --belt for a stock length and the travel."))
    return notes


QUESTION: Question[Layout] = Question(
    name="layout",
    about="""Lay one chain or belt round several wheels and idlers.

    The file has the columns name, x_mm, y_mm, teeth or diameter_mm, side (inside or outside the
    loop), power_kw (drawn; empty for an idler) and, if you like, moves (yes for the wheel that
    slides). List the driver first, and the rest as the loop travels.

    With no speed it gives the geometry alone.
    """,
    examples=(
        "layout.csv --speed 300 -o layout.html",
        "examples/belt-layout.csv --speed 1450 --belt SPZ",
    ),
    takes=(
        Takes("shafts", Shafts, "spread"),
        Takes("duty", Duty, without=(*FROM_THE_FILE, "peak")),
    ),
    options=("types", "series", "belt_rating", "book", "set", "catalogue", "units"),
    require_droppable=_require_droppable,
    argument=("file", "FILE"),
    answer=_answer,
    result=Layout,
    view=layout_view,
    succeeded=lambda result: result.feasible is not False,
    traces=True,
    saves=("html", "dxf"),
)
