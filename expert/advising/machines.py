"""The one model of a machine that the user names: shafts, joined by stages.

A single drive is a machine of one stage, a change of wheel is two machines, and step pulleys are
one machine in several settings. Each speed comes from its stage's own family, and the power flows
from the end at which the load was given.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from expert.advising.judging import (
    chosen_parts,
    held_to,
    nearest,
    with_least_belting,
    with_shortest_belt,
)
from expert.advising.partial import Closed, close_open_side
from expert.advising.unsized import Unsized, unsized
from expert.check_result import Shaft
from expert.consultation import Setup
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty, at_power
from expert.inputs.stages import Gearbox, of_stage
from expert.results import Countershaft, Design
from expert.unused import by_a_design
from expert.wording.designs import as_a_stage, train_of
from knowledge.common.drive import driver_torque_nm
from knowledge.common.outcome import with_no_load
from knowledge.errors import InputError
from knowledge.machine.load import at_the_driver
from knowledge.machine.shafts import shaft_power_kw
from knowledge.machine.train import TRAIN, judged_whole, share_passed_on, train_under
from knowledge.messages import _
from knowledge.subject import Judgement
from knowledge.v_belt.sheaves import NamedSheave
from optimizer.certify import certify
from optimizer.problem import Problem
from optimizer.ranking import Entry
from optimizer.trains.splits import stage_problem


class Link(NamedTuple):
    """One stage, as it is named."""

    part: Drive | Gearbox
    centre_mm: float | None = None
    """In the place of the duty's centres."""
    driver: NamedSheave | None = None
    """A sheave that is in no list of stock."""
    chosen: tuple[str, ...] = ()
    """Those of its parts that were filled in for the user."""


class Manner(NamedTuple):
    """How a machine is to be judged."""

    is_numbered: bool = False
    """A refusal names its stage."""
    takes_least: bool = False
    """Belting or a length that is left open is taken as the least: enough would pass any drive."""
    runs_already: bool = False
    """With no load, it is asked only for its speeds and lengths."""


class Machine(NamedTuple):
    duty: Duty
    """With the power at the driver."""
    design: Design
    """Its one stage, or the train."""
    shafts: list[Shaft]
    ratio: float
    whole: Judgement
    problems: dict[int, Problem]
    """Of the stages that have a size, by their numbers from 1."""
    closed: dict[int, Closed]
    """Likewise, of a stage with a wheel that was left open."""
    reached: set[str]
    is_excused: bool
    """It runs already, and so passes a rule that a new drive would fail."""


class _Sized(NamedTuple):
    design: Design
    reached: set[str]
    is_excused: bool


class _Worked(NamedTuple):
    stages: list[Entry | Unsized]
    shafts: list[Shaft]


def judged(
    setup: Setup, links: Sequence[Link], duty: Duty, manner: Manner | None = None
) -> Machine:
    manner = manner or Manner()
    links, closed = _with_every_wheel(setup, links, duty, manner)
    ratio = math.prod(filter(None, _ratios(setup, links, duty, manner)))
    duty = _with_its_speed(duty, ratio)
    duty, worked = _loaded(setup, links, duty, ratio, manner)
    stages, problems, reached = [], {}, {"wanted_rpm"} if closed else set[str]()
    excused = []
    for number, (link, stage) in enumerate(zip(links, worked.stages, strict=True), 1):
        if isinstance(stage, Entry):
            problems[number] = stage.space.problem
            design, names, is_excused = _sized(setup, link, stage, manner)
            excused.append(is_excused)
            names -= {name for name, value in problems[number].given.items() if value is None}
        else:
            design, names = stage.design.model_copy(update={"chosen": link.chosen}), stage.reached
        stages.append(design)
        reached |= names
    if duty.speed_rpm and reached & {"power_kw", "driver_torque_nm"}:
        reached.add("output_nm")
    whole = _whole(setup, stages, worked, duty)
    design = train_of(stages, whole, _between(worked), setup.units) if stages[1:] else stages[0]
    return Machine(
        duty, design, worked.shafts, ratio, whole, problems, closed, reached, any(excused)
    )


@contextmanager
def _as_of_stage(number: int, manner: Manner) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise (of_stage(number, error) if manner.is_numbered else error) from None


def _ratios(setup: Setup, links: Sequence[Link], duty: Duty, manner: Manner) -> list[float | None]:
    """None for a stage with an open side."""
    ratios: list[float | None] = []
    for number, (part, *_rest) in enumerate(links, 1):
        with _as_of_stage(number, manner):
            if isinstance(part, Gearbox):
                ratios.append(part.ratio)
            elif part.has_both_wheels or part.has_open_side:
                ratios.append(setup.ratio(part, duty) if part.has_both_wheels else None)
            else:
                raise InputError("stage", _("the wheels are missing. Write them as 41 12/30."))
    return ratios


def _with_every_wheel(
    setup: Setup, links: Sequence[Link], duty: Duty, manner: Manner
) -> tuple[Sequence[Link], dict[int, Closed]]:
    """A wheel that is left open becomes the stock one that gives the output speed."""
    if not any(isinstance(link.part, Drive) and link.part.has_open_side for link in links):
        return links, {}
    ratios = _ratios(setup, links, duty, manner)
    if ratios.count(None) > 1:
        raise InputError("stage", _("several wheels are left open. Leave only one."))
    place = ratios.index(None)
    before, after = (math.prod(filter(None, r)) for r in (ratios[:place], ratios[place:]))
    speeds = {
        "speed_rpm": duty.speed_rpm and duty.speed_rpm / before,
        "output_speed_rpm": duty.output_speed_rpm and duty.output_speed_rpm * after,
    }
    link = links[place]
    assert isinstance(link.part, Drive)
    closed = close_open_side(setup, link.part, duty.model_copy(update=speeds))
    wheels = "teeth" if link.part.teeth else "pulleys"
    link = link._replace(part=closed.drive, chosen=(*link.chosen, wheels))
    return [*links[:place], link, *links[place + 1 :]], {place + 1: closed}


def _with_its_speed(duty: Duty, ratio: float) -> Duty:
    """A load is rated at the driver's speed, which may follow from the output speed."""
    if duty.speed_rpm or not (duty.output_speed_rpm and duty.power_kw):
        return duty
    stated = duty.model_dump(exclude_unset=True)
    return Duty.overriding(stated, {"speed": duty.output_speed_rpm * ratio})


def _loaded(
    setup: Setup, links: Sequence[Link], duty: Duty, ratio: float, manner: Manner
) -> tuple[Duty, _Worked]:
    """The duty with its power at the driver, and each stage at the power that reaches it."""
    if not (duty.output_nm and duty.speed_rpm):
        return duty, _worked(setup, links, duty, manner, duty.power_kw)[0]
    output_rpm = duty.speed_rpm / ratio
    if duty.output_speed_rpm is None:
        stated = duty.model_dump(exclude_unset=True)
        duty = Duty.overriding(stated, {"output_speed": output_rpm})
    assert duty.output_nm is not None
    worked, power_kw = at_the_driver(
        float(shaft_power_kw(duty.output_nm, output_rpm)),
        partial(_worked, setup, links, duty, manner),
        duty.stated_kw,
    )
    return duty.with_losses(power_kw), worked


def _worked(
    setup: Setup, links: Sequence[Link], duty: Duty, manner: Manner, power_kw: float | None
) -> tuple[_Worked, float]:
    """From the driver on; and the share of its power that reaches the last shaft."""
    duty = at_power(duty, power_kw)
    worked, share = _Worked([], [_shaft(duty.speed_rpm, power_kw)]), 1.0
    for place, link in enumerate(links):
        with _as_of_stage(place + 1, manner):
            stage = _stage(setup, link, duty, (place, len(links)), worked.shafts[-1], manner)
        figure = stage.value if isinstance(stage, Entry) else vars(stage.design).get
        share *= share_passed_on(figure("efficiency_pct"), _of_no_size(stage).get("grip"))
        worked.stages.append(stage)
        worked.shafts.append(_shaft(figure("output_rpm"), power_kw and power_kw * share))
    return worked, share


def _of_no_size(stage: Entry | Unsized) -> dict[str, float | None]:
    """What stands in for an efficiency that is not known."""
    if isinstance(stage, Entry):
        return {}
    return {name: stage.case.values.get(name) for name in ("poorest_efficiency_pct", "grip")}


def _shaft(speed_rpm: float | None, power_kw: float | None) -> Shaft:
    torque_nm = float(driver_torque_nm(power_kw, speed_rpm)) if power_kw and speed_rpm else None
    return Shaft(speed_rpm=speed_rpm, power_kw=power_kw, torque_nm=torque_nm)


def _stage(
    setup: Setup, link: Link, duty: Duty, place_of: tuple[int, int], shaft: Shaft, manner: Manner
) -> Entry | Unsized:
    """It is posed just as the search for a train poses that stage."""
    place, count = place_of

    def of_the_stage(whole: Problem) -> Problem:
        staged = stage_problem(replace(whole, stages=count), place, shaft.speed_rpm, shaft.power_kw)
        return replace(staged, stages=1)

    part = link.part
    if link.centre_mm:
        duty = duty.model_copy(update={"centre_mm": link.centre_mm, "centre_pitches": None})
    if isinstance(part, Gearbox) or part.designation is None:
        given = dict(of_the_stage(Problem(setup.given(duty), ())).given)
        if {"teeth", "pulleys"}.intersection(link.chosen):  # its remark says how near it comes
            given["wanted_rpm"] = None
        return unsized(part, given | {"last_shaft_rpm": duty.output_speed_rpm}, setup.units)
    problem = of_the_stage(held_to(setup, part, duty, whole=True))
    if link.driver and problem.choice:
        parts = {**problem.choice.parts, "kept_driver": link.driver}
        problem = replace(problem, choice=problem.choice._replace(parts=parts))
    if manner.takes_least:
        problem = with_shortest_belt(with_least_belting(problem))
    return nearest(setup, problem)


def _sized(setup: Setup, link: Link, stage: Entry, manner: Manner) -> _Sized:
    (certified,) = certify([stage])
    passes_as_new = certified.feasible
    runs_already = manner.runs_already or certified.values.get("for_vehicle")
    if runs_already and stage.value("power_kw") is None:
        certified = certified._replace(verdicts=with_no_load(certified.verdicts))
    assert isinstance(link.part, Drive)
    chosen = (*link.chosen, *chosen_parts(setup, link.part, stage.space.problem))
    design = setup.design(certified).model_copy(update={"chosen": chosen})
    reached = {*by_a_design(stage, certified.values), *Drive.model_fields}
    return _Sized(design, reached, certified.feasible and not passes_as_new)


def _whole(setup: Setup, stages: Sequence[Design], worked: _Worked, duty: Duty) -> Judgement:
    """One stage has been held to a company's rules on the whole already."""
    figures = [
        as_a_stage(design, **_of_no_size(stage))
        for design, stage in zip(stages, worked.stages, strict=True)
    ]
    train = train_under(setup.book.rules) if stages[1:] else TRAIN
    return judged_whole(train, figures, is_loaded_at_output=duty.has_output_load)


def _between(worked: _Worked) -> list[Countershaft]:
    return [
        Countershaft(speed_rpm=shaft.speed_rpm, torque_nm=shaft.torque_nm)
        for shaft in worked.shafts[1:-1]
        if shaft.speed_rpm and shaft.torque_nm
    ]
