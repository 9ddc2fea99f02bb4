"""One belt round the wheels of a layout: the belt that is named, the best, or only the path."""

import cmath
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from expert.advising.judging import BELTING
from expert.consultation import Setup
from expert.inputs.duty import Duty
from expert.inputs.loops import load_givens, with_centres
from expert.inputs.stations import Stations
from expert.layout_result import Adjustment, Layout, Sprocket
from expert.results import Design
from expert.unused import by_a_design
from expert.wording import layouts as words
from expert.wording.context import caveats
from knowledge import registry
from knowledge.errors import InputError
from knowledge.messages import _, sentences
from knowledge.multi_shaft.belt_loads import pulley_loads, pulley_speeds_rpm
from knowledge.multi_shaft.belt_path import (
    Build,
    Drawn,
    Laid,
    as_drawn,
    diameter_of,
    drawn_path,
    outsides_of,
)
from knowledge.multi_shaft.path import Fault, idlers_of, presumed
from optimizer.belt_layout import Found, Unlaid, best_belt
from optimizer.problem import Choice, Problem

_OF_THE_SIZE = ("section", "pitch_mm", "length_mm")
_OF_THE_WIDTH = ("belts", "ribs", "belt_width_mm", "width_mm")
_OF_THE_RATING = ("design_power_kw", "rated_power_kw", "life_h", "speed_m_s")


def path_alone(read: Stations, duty: Duty, build: Build | None = None) -> Layout:
    """Every wheel stays where it is drawn."""
    build = build or Build()
    drawn = _sound(drawn_path(read.stations, build), read.names)
    result = Layout(
        duty=duty,
        path_mm=drawn.length_mm,
        sprockets=_pulleys(read, duty, build, as_drawn(drawn), {}),
    )
    return result.with_notes(*words.on_the_path(read.stations, drawn, build))


def lay_belt(
    setup: Setup, read: Stations, duty: Duty, kinds: Sequence[str], choice: Choice | None
) -> Layout:
    """With no speed or no power nothing is rated, and the belt must be named."""
    is_rated = bool(duty.speed_rpm and duty.power_kw)
    posed = duty if choice and choice.length else with_centres(duty, read)
    load = load_givens(duty, read) if is_rated else {"speed_rpm": None, "power_kw": None}
    problems = {kind: _problem(setup, setup.given(posed) | load, kind, choice) for kind in kinds}
    stations = presumed(read.stations)
    tried = {kind: best_belt(problem, kind, stations) for kind, problem in problems.items()}
    found = {kind: belt for kind, belt in tried.items() if isinstance(belt, Found)}
    if not found:
        unlaid = tried[kinds[0]]
        assert isinstance(unlaid, Unlaid)
        return _no_length(read, duty, unlaid, choice)
    kind = min(found, key=lambda kind: (found[kind].failures, found[kind].entry.key))
    entry, build, way, _failures = found[kind]
    design = setup.drive([entry])
    figures = design.figures
    fields: dict[str, Any] = {name: figures.get(name) for name in _OF_THE_SIZE}
    if is_rated or (choice and choice.variant):
        fields |= {name: figures.get(name) for name in _OF_THE_WIDTH}
    notes = words.on_the_path(stations, way.drawn, build)
    if is_rated:
        duty = duty.with_losses(float(figures["power_kw"]))
        at_its_power = problems[kind].changed({"power_kw": duty.power_kw})
        as_a_pair = replace(at_its_power, families=(registry.family(kind),))
        fields |= {name: figures.get(name) for name in _OF_THE_RATING}
        fields["assumptions"] = setup.assumptions(duty, as_a_pair, without={"centres"})
        if choice and not choice.variant and (variant := registry.family(kind).variant):
            fields["assumed_parts"] = (BELTING[variant][1],)
        fields["nearest_to_slipping"] = read.names[int(figures["slipping_place"])]
        notes += [*caveats([design], as_a_pair), *words.on_the_rating(kind, stations, duty)]
    return Layout(
        duty=duty,
        type=kind,
        designation=design.designation,
        size_given=bool(choice),
        feasible=design.feasible and (is_rated or None),
        path_mm=way.drawn.length_mm,
        order=design.order if is_rated else words.unrated_order(figures),
        sprockets=_pulleys(read, duty, build, way, figures),
        adjustment=_adjustment(read.names, way, design),
        findings=design.findings,
        trace=design.trace,
        reached=by_a_design(entry),
        figures=figures,
        **fields,
    ).with_notes(*notes)


def _problem(setup: Setup, given: dict[str, Any], kind: str, choice: Choice | None) -> Problem:
    problem = Problem(given, (registry.family(f"{kind}-layout"),), choice=choice)
    if choice:  # as in a check: the fewest belts, or the least width, that pass
        return replace(problem, heeds_warnings=False, prefers_margin=False)
    if setup.options.puts_ansi_first:
        return replace(problem.changed({"series": "ansi"}), first_series="ansi")
    return problem


def _sound(path: Drawn | Fault, names: Sequence[str]) -> Drawn:
    if isinstance(path, Fault):
        cause = words.fault_text(path, names, is_chain=False)
        raise InputError("layout", sentences(_("no belt can take this route."), cause))
    return path


def _no_length(read: Stations, duty: Duty, unlaid: Unlaid, choice: Choice | None) -> Layout:
    drawn = _sound(unlaid.path, read.names)
    wheel = read.names[drawn.moved]
    if choice and choice.length:
        fault = _(
            "the path is {path_mm} as drawn, and {wheel} cannot move far enough for a belt of "
            "{length_mm}. Leave out the length, or move the wheels.",
            path_mm=drawn.length_mm,
            wheel=wheel,
            length_mm=choice.length,
        )
        raise InputError("length", fault)
    note = _(
        "No stock length is near enough to the path for {wheel} to take up the difference. "
        "Move the wheels, mark another in the column moves, or try another kind of belt.",
        wheel=wheel,
    )
    result = path_alone(read, duty, unlaid.build)
    return result.model_copy(update={"feasible": False}).with_notes(note)


def _adjustment(names: Sequence[str], way: Laid, design: Design) -> Adjustment:
    centre = way.circles[way.drawn.moved].centre
    back_mm, on_mm = (design.figures.get(name) for name in ("back_travel_mm", "on_travel_mm"))
    return Adjustment(
        wheel=names[way.drawn.moved],
        x_mm=centre.real,
        y_mm=centre.imag,
        direction_deg=round(math.degrees(cmath.phase(way.drawn.along)), 9) % 360,
        fitting_mm=back_mm or None,
        take_up_mm=on_mm or None,
    )


def _pulleys(
    read: Stations, duty: Duty, build: Build, way: Laid, belt: Mapping[str, Any]
) -> tuple[Sprocket, ...]:
    stations = presumed(read.stations)
    idlers, loads = idlers_of(stations), pulley_loads(stations, way, belt)
    powers = [duty.power_kw, *(station.power_kw for station in stations[1:])]
    outsides_mm, speeds = outsides_of(stations, build), None
    if duty.speed_rpm:
        slip_pct = 0 if build.pitch_mm else duty.slip_pct or 0
        over_mm = belt.get("over_wheel_mm", 0)
        speeds = pulley_speeds_rpm(stations, way, duty.speed_rpm, over_mm, slip_pct)
    return tuple(
        Sprocket(
            name=read.names[place],
            x_mm=circle.centre.real,
            y_mm=circle.centre.imag,
            moved_mm=abs(circle.centre - station.centre),
            teeth=station.teeth or None,
            diameter_mm=diameter_of(station, build),
            pitch_diameter_mm=2 * abs(circle.radius),
            outside_diameter_mm=outsides_mm[place],
            clockwise=circle.radius < 0,
            side="inside" if station.inside else "outside",
            idler=place in idlers,
            speed_rpm=speeds[place] if speeds else None,
            power_kw=powers[place] if duty.power_kw else None,
            wrap_deg=math.degrees(way.wraps[place]),
            teeth_engaged=station.teeth * way.wraps[place] / math.tau * station.inside or None,
            span_mm=way.spans[place].length,
            **loads[place]._asdict(),
        )
        for place, (station, circle) in enumerate(zip(stations, way.circles, strict=True))
    )
