"""For a drive that was checked: what would give another verdict."""

from collections.abc import Sequence
from typing import NamedTuple

from expert.advising.judging import judged_again
from expert.consultation import Setup
from expert.inputs.duty import Duty
from expert.results import Design
from expert.wording.opinion import is_starved
from expert.wording.tables import life_text
from knowledge.books.book import BELT_RATINGS, BOOKS
from knowledge.common.plain import SHORT_LIFE_H
from knowledge.errors import InputError
from knowledge.messages import Message, _, declared
from knowledge.roller_chain.rating import RATED_LIFE_H, ROLLER_IMPACT
from optimizer.problem import Problem
from optimizer.why.misses import least_that_carries


class Opinions(NamedTuple):
    other_bases: list[Message]
    """Where another maker's rating gives the other verdict."""
    remarks: list[Message]
    passes_by_practice: bool
    doubts: Sequence[Message] = ()
    """Those of the remarks that put a pass in doubt."""

    @property
    def reached(self) -> set[str]:
        """What they rest on, beside what the verdict does."""
        return {"machine", "load"} if self.doubts else set()

    @property
    def messages(self) -> list[Message]:
        practice = _("It passes by makers' practice: use --book practice.")
        return [*self.other_bases, *self.remarks, *([practice] if self.passes_by_practice else [])]


def by_practice(setup: Setup) -> Setup | None:
    """None if it is in force, or would set aside a company's book or the user's settings."""
    if setup.book.name not in BOOKS or setup.book.name == "practice":
        return None
    try:
        return setup.changed(book="practice")
    except InputError:
        return None


def other_opinions(setup: Setup, duty: Duty, design: Design, problem: Problem) -> Opinions:
    practice = None if design.feasible else by_practice(setup)
    again = practice and judged_again(practice, duty, design)
    of_the_factor = at_the_usual_factor(setup, duty, design)
    return Opinions(
        _other_bases(setup, duty, design) if design.belts and design.design_power_kw else [],
        [
            *_for_a_short_life(setup, duty, design),
            *of_the_factor,
            *with_more_belting(design, problem),
            *(_short_of_oil(again) if again and again.feasible and is_starved(again) else []),
        ],
        passes_by_practice=bool(again and again.feasible),
        doubts=of_the_factor,
    )


def _short_of_oil(design: Design) -> list[Message]:
    note = _("Practice allows so little oil, for a life of {life} h.", life=life_text(design))
    return [note] if design.life_h else []


def with_more_belting(design: Design, problem: Problem) -> list[Message]:
    """For an overloaded belt: how many belts or ribs, or what width, would carry the load."""
    if design.outcome != "overloaded" or not (enough := least_that_carries(problem)):
        return []
    if design.belt_width_mm:
        return [
            _(
                "A wider belt does: {width_mm}, on pulleys to suit (--width {width_mm:g}mm).",
                width_mm=enough,
            )
        ]
    if design.ribs:
        return [_("It needs {ribs:g} ribs, on pulleys to suit.", ribs=enough)]
    return [_("It needs {belts:g} belts, on pulleys with as many grooves.", belts=enough)]


def at_the_usual_factor(setup: Setup, duty: Duty, design: Design) -> list[Message]:
    """A service factor that is stated may be the motor's own, copied from its nameplate."""
    unstated = with_no_stated_factor(duty)
    if unstated is None or design.margin_pct is None:
        return []
    return if_overloaded_at_it(duty, judged_again(setup, unstated, design))


def with_no_stated_factor(duty: Duty) -> Duty | None:
    """None unless one is stated, beside a load that has a usual one."""
    if duty.service_factor and (duty.machine or duty.load):
        return duty.model_copy(update={"service_factor": None})
    return None


def if_overloaded_at_it(duty: Duty, usual: Design | None) -> list[Message]:
    """`usual` is the drive, or one of its stages, at the usual service factor."""
    if usual is None or usual.outcome != "overloaded":
        return []
    return [
        _(
            "At the usual service factor for this load, {usual:g}, it is overloaded. "
            "If {stated:g} is from the motor's nameplate, leave it out.",
            usual=usual.service_factor,
            stated=duty.service_factor,
        )
    ]


def _for_a_short_life(setup: Setup, duty: Duty, design: Design) -> list[Message]:
    is_fatigue = design.figures.get("rating_limit") == ROLLER_IMPACT
    if duty.life_h or design.margin_pct is not None or not is_fatigue:
        return []
    short = judged_again(setup, duty.model_copy(update={"life_h": SHORT_LIFE_H}), design)
    return [
        _(
            "The rating is for {rated_h}; for {short_h} it is {power}. If the drive runs "
            "little, give --life, which may change the verdict.",
            rated_h=RATED_LIFE_H,
            short_h=SHORT_LIFE_H,
            power=setup.units.amount(short and short.rated_power_kw, "kW"),
        )
    ]


def _other_bases(setup: Setup, duty: Duty, design: Design) -> list[Message]:
    messages = []
    for basis in BELT_RATINGS:
        other = judged_again(setup.changed(belt_rating=basis), duty, design)
        if not (other and other.rated_power_kw and other.design_power_kw):
            continue
        carries = other.margin_pct is not None
        if carries == (design.margin_pct is not None):
            continue
        facts = {
            "work": declared(str(other.figures["rating_work"])),
            "share_pct": abs(100 * (other.rated_power_kw / other.design_power_kw - 1)),
            "basis": basis,
        }
        messages.append(
            _(
                "On the rating of {work} it carries its load, with {share_pct} to spare "
                "(--belt-rating {basis}).",
                **facts,
            )
            if carries
            else _(
                "On the rating of {work} it is {share_pct} short (--belt-rating {basis}).", **facts
            )
        )
    return messages
