"""One drive that the user names, with all that follows from what is known of it."""

from expert.advising.describing import described, is_part_alone
from expert.advising.machines import Link, Manner, judged
from expert.advising.opinions import Opinions, other_opinions
from expert.advising.partial import one_more_figure
from expert.check_result import Check
from expert.consultation import Setup
from expert.inputs.choice import choice_of
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty, at_power
from expert.inputs.names import printed
from expert.results import Design
from expert.unused import by_its_stock
from expert.wording.checks import on_the_length
from expert.wording.context import as_a_new_drive, caveats, centres_disagree, cost_notes
from knowledge import registry
from knowledge.chain.hubs import hub_in_the_text
from knowledge.common.rules import CENTRE_WINDOW
from knowledge.errors import InputError
from knowledge.messages import Message, Text, _


def _of_a_part(setup: Setup, drive: Drive, duty: Duty) -> Check:
    part = described(setup, drive, duty)
    more = _("Its wheels and a speed would give a drive's figures and rating.")
    notes, reached = [more] * (part.type != "sheave"), {*Drive.model_fields}
    if part.type in registry.NAMES:
        reached |= by_its_stock(registry.family(part.type), setup.given(duty))
    return Check(duty=duty, assumptions=(), design=part, notes=notes, reached=reached)


def _at_its_rating(setup: Setup, duty: Duty) -> bool:
    """Asked only what a drive can carry, Shigley answers with its rating."""
    is_loaded = duty.power_kw or duty.has_output_load or duty.service_factor
    is_described = duty.model_fields_set & {"load", "machine", "driver", "hours"}
    is_ignored = setup.book.limits["unstated_load"] == "ignored"
    return bool(is_ignored and duty.speed_rpm and not (is_loaded or is_described))


def _hubs_in_the_text(design: Design) -> list[Message]:
    return [
        _(
            "In Shigley's slides, the sprocket of {teeth} teeth has a hub of {hub_mm} Ø, "
            "is {length_mm} long, and is bored from {pilot_mm}.",
            teeth=teeth,
            **hub,
        )
        for teeth in dict.fromkeys((design.driver_teeth, design.driven_teeth))
        if teeth and (hub := hub_in_the_text(design.designation, teeth))
    ]


def checked(setup: Setup, link: Link, duty: Duty, manner: Manner | None = None) -> Check:
    drive = link.part
    assert isinstance(drive, Drive)
    has_wheels = drive.teeth or drive.pulleys_mm or drive.sheaves
    if drive.designation and not has_wheels and is_part_alone(drive, duty):
        return _of_a_part(setup, drive, duty)
    if not has_wheels:
        family = choice_of(drive, setup.given(duty))[0] if drive.designation else None
        field = "teeth" if family and family.wheel == "teeth" else "pulleys"
        raise InputError(field, _("it is missing. Give both wheels, as driver/driven."))
    is_bare = drive.designation and _at_its_rating(setup, duty)
    posed = duty.model_copy(update={"service_factor": 1.0}) if is_bare else duty
    machine = judged(setup, [link], posed, manner)
    design, closed, problem = machine.design, machine.closed.get(1), machine.problems.get(1)
    assumptions: list[Text] = [_("a service factor of 1")] if is_bare else []
    notes: list[Text] = [*one_more_figure(drive, machine.duty, design)]
    opinions, of_cost = Opinions([], [], False), list[Message]()
    if problem:
        assumptions += setup.assumptions(machine.duty, problem)
        notes += [*caveats([design], problem), *_hubs_in_the_text(design)]
        loaded = at_power(machine.duty, machine.duty.power_kw)
        opinions, of_cost = (
            other_opinions(setup, loaded, design, problem),
            cost_notes([design], problem),
        )
    messages = [
        *([closed.message] if closed else []),
        *_on_the_centres(drive, duty, design),
        *opinions.messages,
        *on_the_length(design),
        *([as_a_new_drive(setup.book.name)] if machine.is_excused else []),
    ]
    return Check(
        duty=duty if is_bare else machine.duty,
        assumptions=assumptions,
        design=design,
        exact_wheel=closed.exact_wheel if closed else None,
        book=setup.book.name,
        opinions=tuple(messages),
        doubts=tuple(opinions.doubts),
        passes_by_practice=opinions.passes_by_practice,
        bases_differ=bool(opinions.other_bases),
        notes=(*messages, *notes, *of_cost),
        shown_apart=(*messages, *(() if setup.prices else of_cost)),
        reached=machine.reached | opinions.reached,
    )


def _on_the_centres(drive: Drive, duty: Duty, design: Design) -> list[Message]:
    """The length and the centres were both given, and a rule has found that they do not agree."""
    has_length = drive.links or drive.length_mm or drive.belt_teeth
    has_length = has_length or printed(drive.designation or "").length_mm
    window = design.finding(CENTRE_WINDOW.code)
    if not (
        has_length and isinstance(duty.centre_mm, float) and window and window.status == "fail"
    ):
        return []
    return [centres_disagree(duty.centre_mm, window.actual)]
