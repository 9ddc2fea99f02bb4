"""Words for what stands around an answer: the duty, what was assumed, and caveats."""

from collections.abc import Iterable, Sequence

from expert.inputs.duty import CENTRE_WITHIN, DEFAULT_LOAD, Duty
from expert.inputs.options import Options
from expert.results import Design
from expert.wording.numbers import Units
from optimizer.problem import Problem

INDEX = "Cost is an index, not money"


def duty_text(duty: Duty, units: Units) -> str:
    speeds = units.amount(duty.speed_rpm, "rpm") if duty.speed_rpm else ""
    if duty.output_speed_rpm:
        driver = f"{units.number(duty.speed_rpm, 'rpm')} " if duty.speed_rpm else ""
        speeds = f"{driver}to {units.amount(duty.output_speed_rpm, 'rpm')}"
    words = [duty.power_kw and units.amount(duty.power_kw, "kW"), speeds]
    if isinstance(duty.centre_mm, tuple):
        low, high = duty.centre_mm
        words.append(f"centres {units.number(low, 'mm')} to {units.amount(high, 'mm')}")
    elif duty.centre_mm:
        words.append(f"centres {units.amount(duty.centre_mm, 'mm')}")
    if pitches := duty.centre_pitches:
        ends = pitches if isinstance(pitches, tuple) else [pitches]
        words.append(f"centres {' to '.join(f'{end:g}' for end in ends)} pitches")
    words.append(duty.machine or (duty.load and f"{duty.load} load"))
    text = ", ".join(word for word in words if word)
    return f"{duty.name}: {text}" if duty.name else text


def assumptions(duty: Duty, options: Options, problem: Problem, units: Units) -> list[str]:
    """The defaults that some rule, or the cost, went on to use."""
    used: set[str] = set()
    stated = [name for name, value in problem.given.items() if value is not None]
    for family in problem.families:
        read = [name for rule in family.rules.limits for name in rule.inputs]
        used.update(family.rules.behind([*read, "cost"], problem.given, stated))
    if duty.speed_rpm is None:  # nothing is rated
        used.clear()
    has_length = problem.assumes_centres or (problem.choice and problem.choice.length)
    free = not (duty.centre_mm or duty.centre_pitches or has_length)
    defaults = {
        "load": (not duty.machine and "load" in used, f"{DEFAULT_LOAD} load"),
        "driver": ("driver" in used, "electric motor"),
        "hours": ("hours" in used, f"{duty.hours:g} h a day"),
        "design_factor": (duty.speed_rpm, "design factor 1"),
        "speed_tolerance_pct": (
            duty.output_speed_rpm and duty.speed_rpm,
            f"speed within {duty.speed_tolerance_pct:g} %",
        ),
        "centre_mm": (free, "any usual centres"),
        "fixed_centres": (True, "adjustable centres"),
        "incline_deg": ("incline_deg" in used, "horizontal"),
        "temperature_c": (True, units.amount(duty.temperature_c, "°C")),
        "environment": ("environment" in used, "clean"),
        "lubrication": ("best_lubrication" in used, "any lubrication"),
        "book": (True, "standard rule book"),
        "belt_rating": (
            any(f.name == "v-belt" for f in problem.families),
            f"{problem.given['belt_rating']} belt ratings",
        ),
    }
    given = duty.model_fields_set | options.model_fields_set
    assumed = [text for field, (shaped, text) in defaults.items() if shaped and field not in given]
    if isinstance(duty.centre_mm, float) and not duty.fixed_centres:
        assumed.append(f"centres within {100 * CENTRE_WITHIN:g} %")
    if duty.pull_n:
        assumed.append("no losses after the driver")
    if options.units == "us":
        assumed.append("a number typed with no unit is metric")
    return assumed


def _single(designs: Iterable[Design]) -> list[Design]:
    return [stage for design in designs for stage in design.stages or [design]]


def notes(designs: Sequence[Design], problem: Problem) -> list[str]:
    """What a reader must know before trusting the figures of these designs."""
    stages, found = _single(designs), []
    for basis, kind in {stage.rating_basis: stage.rating_kind for stage in stages}.items():
        if kind == "derived":
            sizes = dict.fromkeys(s.designation for s in stages if s.rating_basis == basis)
            named = ", ".join(sizes) if len(sizes) < 6 else "Those marked"
            found.append(f"{named}: the rating is {basis}, not published by a maker.")
    if any(design.stages for design in designs) and any(
        "slipping_rpm" in s.figures for s in stages
    ):
        found.append("Each stage starts from the speed with no slip; the slips of a train add up.")
    if problem.rank == "life" and any(stage.life_h is None for stage in stages):
        found.append("Designs with no life model rank last.")
    if problem.prices is None:
        mixed = "; across families it is rough" if len(problem.families) > 1 else ""
        is_costed = any(design.cost for design in designs)
        return [*found, f"{INDEX}{mixed}."] if is_costed else found
    if any(design.cost is None for design in designs):
        names = dict.fromkeys(
            p.name for s in stages if s.cost is None for p in s.parts if p.unit_price is None
        )
        listed = ", ".join(list(names)[:4]) + (", …" if len(names) > 4 else "")
        found.append(f"Designs with no price rank after those with one. Not priced: {listed}.")
    parts = (part for family in problem.families for part in family.parts)
    kinds = dict.fromkeys(part.kind for part in parts if problem.prices.left_out(part))
    listed = " ".join(part.name for stage in stages for part in stage.parts)
    if used := [kind for kind in kinds if kind in listed]:
        found.append(f"The price list has no {' and no '.join(used)}: cost leaves that out.")
    return found


def torque_note(duty: Duty, output_rpm: float | None, units: Units) -> list[str]:
    """People often know the driven shaft's torque, so the answer says whose it was taken for."""
    if not (duty.torque_nm and duty.power_kw and duty.speed_rpm):
        return []
    torque, power = units.amount(duty.torque_nm, "N·m"), units.amount(duty.power_kw, "kW")
    said = [f"{torque} is taken as the driver's torque, which gives {power}."]
    if output_rpm:
        other = units.amount(duty.power_kw * output_rpm / duty.speed_rpm, "kW")
        said.append(f"If it is the driven shaft's, the power is {other}: give that in its place.")
    return said
