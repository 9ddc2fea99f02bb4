"""`check`: the same search as `recommend`, held to a drive that the user names."""

from collections.abc import Mapping, Sequence
from typing import Any

from expert.advising.changes import changed
from expert.advising.checking import checked
from expert.advising.grip import belt_alone, is_belt_alone, with_running
from expert.advising.machines import Link
from expert.advising.trains import train_check
from expert.check_result import Check
from expert.consultation import Setup
from expert.inputs.base import Inputs, short_name
from expert.inputs.change import Change, with_sheave_apart
from expert.inputs.drive import Drive
from expert.inputs.duty import Duty
from expert.inputs.grip import Running
from expert.inputs.options import Options
from expert.inputs.stages import Stages, has_steps, read_stages
from expert.questions.question import Question, Takes, Topic
from expert.wording.changes import swap_view
from expert.wording.checks import check_view
from expert.wording.context import load_notes
from expert.wording.trains import train_view
from expert.wording.view import Style, View
from knowledge.errors import InputError
from knowledge.messages import _


def check(
    drive: Drive | None = None,
    duty: Duty | None = None,
    options: Options | None = None,
    *,
    stages: Sequence[Drive | str] = (),
    change: Change | None = None,
    running: Running | None = None,
) -> Check:
    """Judges one drive by every rule, and gives all that follows from what is known of it.

    With no power, `design.capacity_kw` is what it can carry. A side that is left open gets the
    stock wheel that comes nearest to the output speed. `stages` stand in the place of the drive,
    from the motor on: `["41 12/30", "gearbox 10:1"]`. A `change` gives the answer its `swap`,
    and `running` its `grip` or its `measured_slip_pct`.
    """
    return QUESTION.ask(
        QUESTION.setup(options),
        drive=drive,
        duty=duty,
        stage=Stages(stage=stages).stage,
        change=change,
        running=running,
    )


def _answer(
    setup: Setup,
    drive: Drive | None,
    duty: Duty | None,
    stage: tuple[Drive | str, ...] = (),
    change: Change | None = None,
    running: Running | None = None,
) -> Check:
    result = _checked(setup, drive or Drive(), duty or Duty(), stage, change, running)
    return result.with_notes(*load_notes(result.duty, result.design.output_rpm))


def _checked(
    setup: Setup,
    drive: Drive,
    duty: Duty,
    stage: tuple[Drive | str, ...],
    change: Change | None,
    running: Running | None,
) -> Check:
    if stage:
        _refuse_beside_stages(drive, change, running)
        return train_check(setup, read_stages(stage, setup.given(duty), setup.options.units), duty)
    if change and running:
        fault = _("it is for the drive as it is. Ask about that and about a change in turn.")
        raise InputError(short_name(min(running.model_fields_set)), fault)
    if change:
        return changed(setup, drive, duty, change)
    if running is None:
        return checked(setup, Link(drive), duty)
    if is_belt_alone(running, drive, duty):
        result = Check(duty=duty, assumptions=(), design=belt_alone(running, drive, duty))
    else:
        as_it_runs = setup._replace(wrap_deg=running.wrap_deg, friction=running.friction)
        result = checked(as_it_runs, Link(drive), duty)
    return with_running(setup, result, drive, running)


def _refuse_beside_stages(*others: Inputs | None) -> None:
    for given in filter(None, others):
        for field in sorted(given.model_fields_set):
            fault = _(
                "it is for one drive, and stages are named. Write each stage whole, as "
                '"41 12/30 60", or ask about one stage alone.'
            )
            raise InputError(short_name(field), fault)


def _rerouted(given: Mapping[str, Any]) -> dict[str, Any]:
    """Step pulleys, an adjustable sheave or one pulley alone may be written where a pair is."""
    given = with_sheave_apart(given)
    if given.keys() & {"wrap_deg", "friction", "tight_side_n"}:
        if isinstance(pulley := given.get("pulleys_mm"), str) and "/" not in pulley:
            given["pulleys_mm"] = f"{pulley}/"
        if "travel_m_s" in given and not given.keys() & {"drum_mm", "belt_speed_m_s", "pulleys_mm"}:
            given["belt_speed_m_s"] = given.pop("travel_m_s")
    if has_steps(given.get("pulleys_mm")) and "stage" not in given:
        parts = ["designation", "pulleys_mm", "length_mm"]
        parts += ["belts"] if "length_mm" in given else []
        given["stage"] = " ".join(str(given.pop(part)) for part in parts if part in given)
    return given


def _view(result: Check, style: Style) -> View:
    if result.swap:
        return swap_view(result, style)
    is_a_train = result.steps or result.design.stages
    return train_view(result, style) if is_a_train else check_view(result, style)


_TOPICS = (
    Topic(
        _("What is this drive, and what are its centres?"),
        (*Drive.model_fields, "centre_mm"),
        ("4L460", "525 --teeth 17/43 --links 108", "130XL037 --teeth 16/30"),
    ),
    Topic(
        _("How fast does it turn, or which wheel gives my speed?"),
        ("speed_rpm", "output_speed_rpm", "ratio", "travel_m_s", "drum_mm", "slip_pct"),
        ("50 --teeth 19/ --speed 1450 --output-speed 400",),
    ),
    Topic(
        _("Will it carry the load?"),
        ("power_kw", "torque_nm", "output_torque_nm", "pull_n", "machine", "load", "driver"),
        ("60-2 --teeth 19/57 --links 110 --speed 300 --power 4kW",),
    ),
    Topic(
        _("What do several stages, or step pulleys, give?"),
        tuple(Stages.model_fields),
        (
            '--stage "35 10/17" --stage "35 9/54" --speed 3600 --wheel 22in',
            '--stage "2in/4in or 3in/3in or 4in/2in" --speed 1725',
        ),
    ),
    Topic(
        _("What if I change a wheel?"),
        tuple(Change.model_fields),
        (
            "4L570 --pulleys 3in/6in --swap 5.5in/",
            "--pulleys 5in/ --swap 6in/ --machine fan --amps 4.8/9",
            "--pulleys 6in/10in --speed 1750 --output-speed 750 --machine fan --amps 14/20",
            "--pulleys 3in/ --flow 2300/3000 --adjustable 1VL44",
        ),
    ),
    Topic(
        _("What does the belt grip, and how much does it slip?"),
        tuple(Running.model_fields),
        (
            "--pulleys 300/200 --centre 1m --speed 400 --tight-side 900N --friction 0.3 "
            "--groove 40",
            "--pulleys 1.5m --speed 250 --wrap 120 --tight-side 400N --friction 0.3",
            "--pulleys 1.2m/0.5m --speed 200 --measured-speed 450",
        ),
    ),
)
QUESTION: Question[Check] = Question(
    name="check",
    about="Judge a drive or a whole machine, or see what a change does.\n\n"
    "Give what you know: the answer has all that follows from it.",
    examples=tuple(example for topic in _TOPICS for example in topic.examples),
    topics=_TOPICS,
    takes=(
        Takes("drive", Drive, "optional"),
        Takes("duty", Duty, "optional"),
        Takes("stages", Stages, "spread"),
        Takes("change", Change, "optional"),
        Takes("running", Running, "optional"),
    ),
    rerouted=_rerouted,
    options=("series", "book", "set", "belt_rating", "catalogue", "prices", "units"),
    argument=("designation", "[SIZE]"),
    answer=_answer,
    result=Check,
    view=_view,
    succeeded=lambda result: result.outcome == "passes",
    traces=True,
    saves=("html", "dxf", "xlsx", "md"),
)
