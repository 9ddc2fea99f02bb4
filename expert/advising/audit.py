"""For `batch`: the verdict on a drive that is installed."""

from typing import Literal, NamedTuple

from expert.advising.machines import Link, Manner, judged
from expert.advising.opinions import at_the_usual_factor, other_opinions
from expert.advising.trains import train_check
from expert.consultation import Setup
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty, at_power
from expert.inputs.stages import read_stages
from expert.results import Design
from knowledge.errors import InputError
from knowledge.messages import Message, Text, _, sentences


class Audit(NamedTuple):
    design: Design
    status: Literal["ok", "overloaded", "fails"]
    message: str
    is_doubtful: bool = False
    """It passes, but might not if the list were read another way."""


def load_pct(design: Design) -> float | None:
    """The design power as a share of the rating; of a train, that of its most loaded stage."""
    if design.stages:
        return max(filter(None, map(load_pct, design.stages)), default=None)
    if design.design_power_kw and design.rated_power_kw:
        return 100 * design.design_power_kw / design.rated_power_kw
    return None


def _require_a_load(duty: Duty) -> None:
    for name, given in (("speed", duty.speed_rpm), ("power", duty.power_kw or duty.output_nm)):
        if given is None:
            raise InputError(name, _("it is missing, and an audit needs it. Fill it in."))


def _status(design: Design) -> Literal["ok", "overloaded", "fails"]:
    return "ok" if design.feasible else "overloaded" if design.outcome == "overloaded" else "fails"


def audit_train(setup: Setup, named: tuple[Drive | str, ...], duty: Duty) -> Audit:
    stages = read_stages(named, setup.given(duty), setup.options.units)
    result = train_check(setup, stages, duty, is_audit=True)
    _require_a_load(result.duty)
    design = result.design
    if not design.sized_stages:
        raise InputError(
            "stage", _("no stage has a size, so none can be rated. Write as 41 12/30.")
        )
    unrated = [n for n, stage in enumerate(design.stages, 1) if not stage.figures]
    remarks = [
        *_troubles(design),
        *(_("Stage {number} is not rated.", number=number) for number in unrated),
        *result.opinions,
    ]
    return Audit(design, _status(design), str(sentences(*remarks)), bool(result.doubts))


def audit(setup: Setup, drive: Drive, duty: Duty) -> Audit:
    """`overloaded` is past its rating or strength; `fails` is any other rule."""
    _require_a_load(duty)
    machine = judged(setup, [Link(drive)], duty, Manner(takes_least=True))
    design, problem = machine.design, machine.problems[1]
    duty = at_power(machine.duty, machine.duty.power_kw)
    remarks = [_least_taken(design) if design.chosen_belting else "", *_troubles(design)]
    if design.feasible:
        doubts = at_the_usual_factor(setup, duty, design)
        return Audit(design, "ok", str(sentences(*doubts, *remarks)), is_doubtful=bool(doubts))
    message = str(sentences(*remarks, *other_opinions(setup, duty, design, problem).messages))
    return Audit(design, _status(design), message)


def _troubles(design: Design) -> list[Text]:
    """Failures first, and of each those of strength."""
    findings = [finding for finding in design.findings if finding.status != "pass"]
    findings.sort(key=lambda finding: (finding.status != "fail", finding.kind != "strength"))
    is_assumed = any(
        stage.centre_mm is None for stage in design.stages or [design] if stage.rating_kind
    )
    usual_centres = _("It is rated at usual centres.") if is_assumed else ""
    shortest = _("It is judged with the shortest belt that its range of centres allows.")
    return [
        *(f"{finding.message}." for finding in findings),
        usual_centres,
        shortest if "length" in design.chosen else "",
    ]


def _least_taken(design: Design) -> Message:
    if width_mm := design.belt_width_mm:
        return _("The list gives no width, so it is judged at only {width_mm}.", width_mm=width_mm)
    if ribs := design.ribs:
        return _("The list does not say how many ribs, so it is judged with {ribs}.", ribs=ribs)
    return _("The list does not say how many belts, so it is judged with one.")
