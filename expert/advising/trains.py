"""The check of a machine that is named by its stages, in each setting of any step pulleys."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import product

from expert.advising.judging import BELTING
from expert.advising.machines import Link, Machine, Manner, judged
from expert.advising.opinions import if_overloaded_at_it, with_more_belting, with_no_stated_factor
from expert.check_result import Check, StepSpeed
from expert.consultation import Setup
from expert.inputs.choice import choice_of
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.stages import Gearbox, Stage
from expert.results import Design
from expert.wording import trains as wording
from expert.wording.checks import on_the_length
from expert.wording.context import as_a_new_drive, caveats, cost_notes, stages_of
from expert.wording.numbers import Units
from knowledge.common.outcome import gravity
from knowledge.errors import InputError
from knowledge.machine.train import UNKNOWN_LOSS
from knowledge.machine.unsized import poorest_gearbox_pct
from knowledge.maintenance.speed_change import power_law, power_ratio
from knowledge.messages import Message, Text, _

MOST_SPEEDS = 64


def train_check(
    setup: Setup, stages: Sequence[Stage], duty: Duty, *, is_audit: bool = False
) -> Check:
    """With step pulleys, the design is that of the steps on which it stands worst."""
    if (count := math.prod(len(stage.steps) for stage in stages)) > MOST_SPEEDS:
        refusal = _(
            "the steps give {count} speeds; the most is {most}. Give fewer.",
            count=count,
            most=MOST_SPEEDS,
        )
        raise InputError("stage", refusal)
    wanted_rpm = duty.output_speed_rpm if count > 1 else None
    manner = Manner(is_numbered=True, takes_least=is_audit, runs_already=True)
    every = _in_every_setting(setup, stages, duty, manner)
    worst = min(every, key=_worst_first)
    design, problems = worst.design, list(worst.problems.values())
    speeds = [_step_speed(each, setup.units) for each in sorted(every, key=lambda m: -m.ratio)]
    assumed = (setup.assumptions(worst.duty, problem) for problem in problems)
    doubts = _at_the_usual_factor(setup, stages, duty, manner) if design.feasible else []
    reached = {"machine", "load"} if doubts else set()
    if not is_audit:
        doubts += [note for stage in stages_of([design]) for note in on_the_length(stage)][:1]
    of_steps = [_on_the_load_of_steps(duty)] if count > 1 and worst.duty.power_kw else []
    remarks = [*doubts, *of_steps, *_remarks(worst, is_audit=is_audit)]
    notes = [
        *(reading for stage in stages for reading in stage.readings),
        *remarks,
        *([as_a_new_drive(setup.book.name)] if worst.is_excused else []),
        *wording.notes(design, worst.duty, wanted_rpm, speeds),
        *(caveats([design], problems[0]) if problems else ()),
        *(cost_notes([design], problems[0]) if setup.prices and problems else ()),
    ]
    reached |= {*worst.reached, "stage", *(["wanted_rpm"] if wanted_rpm and duty.speed_rpm else ())}
    if all(stage.centre_mm for stage in stages if isinstance(stage.steps[0], Drive)):
        reached -= _OF_THE_CENTRES
    return Check(
        duty=worst.duty,
        assumptions=tuple(dict.fromkeys(words for listed in assumed for words in listed)),
        design=design,
        book=setup.book.name,
        ratio=worst.ratio,
        opinions=remarks,
        doubts=doubts,
        shown_apart=doubts,
        shafts=worst.shafts,
        limiting_stage=worst.whole.values["limiting_stage"],
        limiting_kw=worst.whole.values["limiting_kw"],
        steps=speeds if count > 1 else (),
        notes=list(dict.fromkeys(map(str, notes))),
        reached=reached,
    )


_OF_THE_CENTRES = {
    *("centre_min_mm", "centre_max_mm", "centre_target_mm"),
    *("wanted_pitches", "least_wanted_pitches", "most_wanted_pitches"),
}
"""Where each stage has centres of its own, these are not the duty's."""


def _in_every_setting(
    setup: Setup, stages: Sequence[Stage], duty: Duty, manner: Manner
) -> list[Machine]:
    """Whichever steps are in use, a stage has the same belts."""
    choices = [[Link(step, stage.centre_mm) for step in stage.steps] for stage in stages]
    has_steps = any(links[1:] for links in choices)
    judge = partial(_on_its_steps if has_steps else judged, setup, duty=duty, manner=manner)
    every = [judge(links) for links in product(*choices)]
    sizing = every
    if any(_needs_more_for_a_loss(machine) for machine in every):
        poorest = ([_at_its_poorest(link) for link in links] for links in product(*choices))
        sizing = [judge(links) for links in poorest]
    elif not every[1:]:
        return every
    as_each_would_have_it = zip(*(stages_of([machine.design]) for machine in sizing), strict=True)
    shared = [
        _with_the_same_belts(setup, links, designs, duty)
        for links, designs in zip(choices, as_each_would_have_it, strict=True)
    ]
    if shared == choices:
        return every
    return [judge(links) for links in product(*shared)]


def _on_its_steps(setup: Setup, links: Sequence[Link], duty: Duty, manner: Manner) -> Machine:
    """At most one setting can give the output speed. Above it, a named machine's load rises."""
    at_any_speed = duty.model_copy(update={"output_speed_rpm": None})
    machine = judged(setup, links, at_any_speed, manner)
    if not (_rises_with_speed(duty) and duty.output_speed_rpm and machine.design.output_rpm):
        return machine
    faster = machine.design.output_rpm / duty.output_speed_rpm
    if faster <= 1:
        return machine
    more = power_ratio(faster, power_law(faster, duty.machine))
    if duty.output_nm and not duty.stated_kw:
        load = {"output_torque": duty.output_nm * more / faster}
    else:
        load = {"power": (duty.power_kw or 0) * more}
    stated = duty.model_dump(exclude_unset=True, exclude=set(Duty.ALTERNATIVES[1]))
    return judged(setup, links, Duty.overriding(stated, load), manner)


def _rises_with_speed(duty: Duty) -> bool:
    return bool(duty.machine and duty.power_kw and duty.output_speed_rpm)


def _on_the_load_of_steps(duty: Duty) -> Message:
    if _rises_with_speed(duty):
        return _(
            "The load is taken at {output_rpm}. On faster steps it rises, as after a swap.",
            output_rpm=duty.output_speed_rpm,
        )
    return _("The load given is taken on every step, so it must be that of the hardest.")


def _at_the_usual_factor(
    setup: Setup, stages: Sequence[Stage], duty: Duty, manner: Manner
) -> list[Message]:
    if (unstated := with_no_stated_factor(duty)) is None:
        return []
    every = _in_every_setting(setup, stages, unstated, manner)
    usual = stages_of([machine.design for machine in every])
    return if_overloaded_at_it(duty, min(usual, key=lambda stage: gravity(stage.outcome)))


def _needs_more_for_a_loss(machine: Machine) -> bool:
    """Belting that we choose must also stand a loss that is not known."""
    return machine.design.chosen_belting and machine.whole.status(UNKNOWN_LOSS) == "fail"


def _at_its_poorest(link: Link) -> Link:
    gearbox = link.part
    if not isinstance(gearbox, Gearbox) or gearbox.efficiency_pct:
        return link
    poorest_pct = float(poorest_gearbox_pct(gearbox.ratio)) or None
    return link._replace(part=gearbox._replace(efficiency_pct=poorest_pct))


def _with_the_same_belts(
    setup: Setup, links: Sequence[Link], designs: Sequence[Design], duty: Duty
) -> list[Link]:
    """The most belting and the greatest length that any setting needs.

    But each step of a V pulley has one groove, unless the user says otherwise.
    """
    drive = links[0].part
    if not (isinstance(drive, Drive) and drive.designation):
        return list(links)
    family, choice = choice_of(drive, setup.given(duty))
    same: dict[str, float] = {}
    chosen: tuple[str, ...] = ()
    if family.variant and not choice.variant:
        field, name = BELTING[family.variant]
        most = max(getattr(design, family.variant) for design in designs)
        same[field], chosen = 1 if links[1:] and name == "belts" else most, (name,)
    lengths = {getattr(design, family.length) for design in designs} - {None}
    if len(lengths) > 1:
        same[family.length] = max(lengths)
    return [
        link._replace(part=link.part.model_copy(update=same), chosen=chosen)
        for link in links
        if isinstance(link.part, Drive)
    ]


def _remarks(machine: Machine, *, is_audit: bool) -> list[Text]:
    remarks: list[Text] = []
    for number, stage in enumerate(stages_of([machine.design]), 1):
        if closed := machine.closed.get(number):
            remarks.append(wording.in_stage(number, closed.message))
        if problem := machine.problems.get(number):
            remarks += wording.on_its_belting(number, stage, is_audit=is_audit)
            remarks += (wording.in_stage(number, x) for x in with_more_belting(stage, problem))
    return remarks


def _worst_first(machine: Machine) -> tuple[int, float]:
    """By its verdict, and then by the share of what it can carry that is left."""
    limiting_kw = machine.whole.values["limiting_kw"] or math.inf
    return gravity(machine.design.outcome), limiting_kw / (machine.duty.power_kw or 1)


def _step_speed(machine: Machine, units: Units) -> StepSpeed:
    design, stages = machine.design, stages_of([machine.design])
    is_judged = not design.feasible or any(stage.rating_kind for stage in stages)
    return StepSpeed(
        wheels=wording.wheels_of(stages, units),
        output_rpm=design.output_rpm,
        travel_m_s=design.travel_m_s,
        torque_nm=machine.shafts[-1].torque_nm,
        centre_mm=design.centre_mm,
        capacity_kw=design.capacity_kw,
        outcome=design.outcome if is_judged else None,
    )
