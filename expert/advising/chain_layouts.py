"""One roller chain round the wheels of a layout."""

import cmath
import math
from collections.abc import Mapping, Sequence
from typing import Any

from expert.consultation import Setup
from expert.inputs.choice import find
from expert.inputs.duty import Duty
from expert.inputs.loops import load_givens, with_centres
from expert.inputs.stations import Stations
from expert.layout_result import Adjustment, Layout, Sprocket
from expert.unused import by_a_design
from expert.wording.context import caveats
from expert.wording.layouts import fault_text
from knowledge import registry
from knowledge.chain.sprockets import pitch_diameter_mm
from knowledge.errors import InputError
from knowledge.messages import Text, _, all_of, sentences, translated
from knowledge.multi_shaft.figures import teeth_engaged
from knowledge.multi_shaft.loads import sprocket_loads
from knowledge.multi_shaft.path import Station, idlers_of, mover_of, presumed, tightening
from knowledge.multi_shaft.route import Route, chain_fault
from optimizer.layout import lightest_chain, outsides_mm
from optimizer.problem import Choice, Problem
from optimizer.space import Space

_OF_THE_DESIGN = ("designation", "links", "findings", "trace")
_OF_THE_RATING = ("design_power_kw", "rated_power_kw", "life_h", "order")


def lay_chain(setup: Setup, read: Stations, duty: Duty, chain: str | None) -> Layout:
    """With no speed nothing is rated, and the chain must be named."""
    stations, is_rated = presumed(read.stations), bool(duty.speed_rpm)
    problem = _problem(setup, with_centres(duty, read), chain)
    lightest = lightest_chain(problem.changed(load_givens(duty, read)), stations)
    if lightest is None:
        raise InputError("layout", _no_route(problem, read.names, stations, chain))
    entry, way = lightest
    design = setup.drive([entry])
    figures = design.figures
    notes = caveats([design], problem) if is_rated else []
    if is_rated and len(stations) > 2:
        notes.append(_("Ratings are for two sprockets; the allowance for more is our own choice."))
    if taut := [n for n in idlers_of(stations) if any(s.power_kw for s in stations[1:n])]:
        note = _(
            "An idler belongs in the slack span, which leaves the driver, but the chain is loaded "
            "at {wheels}. Check the direction of travel.",
            wheels=all_of([read.names[place] for place in taut]),
        )
        notes.append(note)
    centre = way.circles[way.moved].centre
    fields = {name: getattr(design, name) for name in _OF_THE_DESIGN + _OF_THE_RATING * is_rated}
    return Layout(
        duty=duty.with_losses(float(figures["power_kw"])) if is_rated else duty,
        assumptions=setup.assumptions(duty, problem, without={"centres"}) if is_rated else (),
        size_given=bool(chain),
        feasible=design.feasible and (is_rated or None),
        type="roller-chain",
        path_mm=way.path_mm,
        sprockets=_sprockets(read.names, stations, way, figures),
        adjustment=Adjustment(
            wheel=read.names[way.moved],
            x_mm=centre.real,
            y_mm=centre.imag,
            direction_deg=math.degrees(cmath.phase(tightening(way.circles, way.moved))) % 360,
        ),
        figures=figures,
        reached=by_a_design(entry),
        **fields,
        **{
            name: figures.get(name)
            for name in ("section", "pitch_mm", "roller_mm", "length_mm", "width_mm", "speed_m_s")
        },
    ).with_notes(*notes)


def _problem(setup: Setup, duty: Duty, chain: str | None) -> Problem:
    given, choice = setup.given(duty), None
    if chain:
        family, (name, *_others) = find(chain, given)
        if family.name != "roller-chain":
            fault = _(
                "{size} is a {kind}. Give a roller chain, or give a belt as --belt.",
                size=name,
                kind=translated(family.name),
            )
            raise InputError("chain", fault)
        choice = Choice(name)
        given["oiled_as_stated"] = given["lubrication_is_stated"]
    return Problem(given, (registry.family("layout"),), choice=choice)


def _no_route(
    problem: Problem, names: Sequence[str], stations: Sequence[Station], chain: str | None
) -> Text:
    space = Space(problem, problem.families[0])
    slightest = min(
        zip(space.sizes["pitch_mm"].tolist(), outsides_mm(space, stations), strict=True)
    )
    cause = _("no chain can take this route.")
    if chain:
        cause = _("{chain} cannot take this route.", chain=chain)
    if fault := chain_fault(stations, *slightest):
        return sentences(cause, fault_text(fault, names, is_chain=True))
    stuck = _(
        "{wheel} cannot move to suit an even number of links. Give it room, or mark another "
        "wheel in the column moves.",
        wheel=names[mover_of(stations)],
    )
    return sentences(cause, stuck)


def _sprockets(
    names: Sequence[str], stations: Sequence[Station], way: Route, chain: Mapping[str, Any]
) -> tuple[Sprocket, ...]:
    loads = sprocket_loads(stations, way, chain) if "speed_m_s" in chain else None
    engaged, idlers = teeth_engaged(stations, way), idlers_of(stations)
    return tuple(
        Sprocket(
            name=names[place],
            x_mm=circle.centre.real,
            y_mm=circle.centre.imag,
            moved_mm=abs(circle.centre - station.centre),
            teeth=station.teeth,
            diameter_mm=pitch_diameter_mm(chain["pitch_mm"], station.teeth),
            pitch_diameter_mm=pitch_diameter_mm(chain["pitch_mm"], station.teeth),
            outside_diameter_mm=way.outsides_mm[place],
            clockwise=circle.radius < 0,
            side="inside" if station.inside else "outside",
            idler=place in idlers,
            wrap_deg=math.degrees(way.wraps[place]),
            teeth_engaged=engaged[place],
            span_mm=way.spans[place].length,
            **(loads[place]._asdict() if loads else {}),
        )
        for place, (station, circle) in enumerate(zip(stations, way.circles, strict=True))
    )
