"""Words for what stands around an answer: the duty, what was assumed, and caveats."""

from collections.abc import Collection, Iterable, Sequence

from expert.inputs.duty import CENTRE_WITHIN, DEFAULT_LOAD, Duty
from expert.inputs.options import Options
from expert.inputs.part_names import in_the_readers_words
from expert.inputs.quantities import is_bare
from expert.results import Design
from expert.wording.numbers import Units
from knowledge.common.losses import ASSUMED_LIFE_H
from knowledge.machine.shafts import shaft_power_kw
from knowledge.messages import Message, Text, _, declared, either, joined
from optimizer.objectives import LIFE
from optimizer.problem import Problem

INDEX = _("Cost is an index, not money.")
AMERICAN_FIRST = _("American sizes rank first; --series both ranks all alike.")
_MOST_NAMED = 4


def _speeds(duty: Duty, units: Units) -> Text:
    if duty.output_speed_rpm is None:
        return units.amount(duty.speed_rpm, "rpm") if duty.speed_rpm else ""
    output = units.amount(duty.output_speed_rpm, "rpm")
    if duty.speed_rpm is None:
        return _("to {output}", output=output)
    return _("{driver} to {output}", driver=units.number(duty.speed_rpm, "rpm"), output=output)


def _centres(duty: Duty, units: Units) -> Text:
    centres, unit = (duty.centre_mm, "mm") if duty.centre_mm else (duty.centre_pitches, "pitches")
    if isinstance(centres, tuple):
        low, high = units.number(centres[0], unit), units.amount(centres[1], unit)
        return _("centres {low} to {high}", low=low, high=high)
    return _("centres {centres}", centres=units.amount(centres, unit)) if centres else ""


def _load(load: str) -> Message:
    return _("{load} load", load=declared(load))


def duty_text(duty: Duty, units: Units) -> str:
    power = units.amount(duty.power_kw, "kW") if duty.power_kw else ""
    load = declared(duty.machine) if duty.machine else _load(duty.load) if duty.load else ""
    text = joined([power, _speeds(duty, units), _centres(duty, units), load])
    return f"{duty.name}: {text}" if duty.name else str(text)


def _read_by_the_rules(duty: Duty, problem: Problem) -> set[str]:
    """The givens that some rule, the cost or the losses went on to use."""
    used: set[str] = set()
    stated = [name for name, value in problem.given.items() if value is not None]
    for family in problem.families if duty.speed_rpm else ():  # with no speed, nothing is rated
        read = [name for rule in family.rules.limits for name in rule.inputs]
        read += ["cost", "loss_kwh_year"] if duty.power_kw else ["cost"]
        used.update(family.rules.behind(read, problem.given, stated))
    return used


def _defaults(duty: Duty, problem: Problem) -> dict[str, Text]:
    """By field: the words for its default, or nothing where that played no part."""
    used = _read_by_the_rules(duty, problem)

    def if_used(given: str, words: Message) -> Text:
        return words if given in used else ""

    has_length = problem.assumes_centres or (problem.choice and problem.choice.length)
    has_centres = problem.given["centre_min_mm"] or duty.centre_pitches or has_length
    tolerance = _("speed within {tolerance:g} %", tolerance=duty.speed_tolerance_pct)
    basis = _("{basis} belt ratings", basis=declared(problem.given["belt_rating"]))
    return {
        "load": "" if duty.machine else if_used("load", _load(DEFAULT_LOAD)),
        "driver": if_used("driver", _("electric motor")),
        "hours": if_used("hours", _("{hours:g} h a day", hours=duty.hours)),
        "days": if_used("days", _("{days:g} days a year", days=duty.days)),
        "design_factor": _("design factor 1") if duty.speed_rpm else "",
        "speed_tolerance_pct": tolerance if duty.output_speed_rpm and duty.speed_rpm else "",
        "centre_mm": "" if has_centres else _("any usual centres"),
        "fixed_centres": _("adjustable centres"),
        "incline_deg": if_used("incline_deg", _("horizontal")),
        "temperature_c": _("{temperature_c}", temperature_c=duty.temperature_c),
        "environment": if_used("environment", declared(duty.environment)),
        "lubrication": if_used("best_lubrication", _("any lubrication")),
        "book": _("standard rule book"),
        "belt_rating": basis if any(f.name == "v-belt" for f in problem.families) else "",
    }


def _speeds_up(duty: Duty, problem: Problem) -> bool:
    if duty.speed_rpm and duty.output_speed_rpm:
        return duty.output_speed_rpm > duty.speed_rpm
    driver, driven = (problem.choice and problem.choice.wheels) or (None, None)
    return bool(driver and driven and driver > driven)


def _not_in_the_factor(duty: Duty, problem: Problem) -> list[Text]:
    """Hours and a speed-up that a reader would expect to raise the service factor."""
    if duty.service_factor or not duty.speed_rpm:
        return []

    def unless_read(quantity: str, what: Message) -> Text:
        reading, others = list[Text](), list[Text]()
        for family in problem.families:
            is_read = quantity in family.rules.behind(["service_factor"], problem.given)
            (reading if is_read else others).append(declared(family.name))
        if not (reading and others):
            return _("no factor for {what}", what=what) if others else ""
        if len(others) <= len(reading):
            return _("no factor for {what} on {types}", what=what, types=either(others))
        return _("no factor for {what} except on {types}", what=what, types=either(reading))

    return [
        unless_read("hours", _("hours a day")) if "hours" in duty.model_fields_set else "",
        unless_read("reduction", _("speeding up")) if _speeds_up(duty, problem) else "",
    ]


def assumptions(
    duty: Duty, options: Options, problem: Problem, without: Collection[str] = ()
) -> list[Text]:
    """The defaults that counted, but for those of the fields in `without`."""
    given = {*duty.model_fields_set, *options.model_fields_set, *without}
    if "centres" in without:
        given |= {"centre_mm", "fixed_centres"}
    assumed = [words for field, words in _defaults(duty, problem).items() if field not in given]
    if isinstance(duty.centre_mm, float) and not duty.fixed_centres:
        assumed.append(_("centres within {share:g} %", share=100 * CENTRE_WITHIN))
    assumed += _not_in_the_factor(duty, problem)
    if options.units == "us":
        assumed.append(_("a number typed with no unit is metric"))
    if options.units == "kgf" and is_bare(duty.typed("power_kw")):
        assumed.append(_("a power typed with no unit is in kW"))
    return [words for words in assumed if words]


def stages_of(designs: Iterable[Design]) -> list[Design]:
    return [stage for design in designs for stage in design.stages or [design]]


def _derived_ratings(stages: Sequence[Design]) -> list[Message]:
    sizes: dict[str, dict[str, None]] = {}
    for stage in stages:
        if stage.rating_kind == "derived":
            sizes.setdefault(stage.rating_basis, {})[stage.designation] = None
    return [
        _(
            "{sizes}: the rating is {basis}, not published by a maker.",
            sizes=joined(names) if len(names) < 6 else _("Those marked"),
            basis=basis,
        )
        for basis, names in sizes.items()
    ]


def caveats(designs: Sequence[Design], problem: Problem) -> list[Message]:
    """What a reader must know before trusting the ratings, speeds and lives of these designs."""
    stages = stages_of(designs)
    notes = _derived_ratings(stages)
    is_train = any(design.stages for design in designs)
    if is_train and any("slipping_rpm" in stage.figures for stage in stages):
        notes.append(
            _("Each stage starts from the speed with no slip; the slips of a train add up.")
        )
    wanted_h = problem.given.get("wanted_life_h")
    doubts = on_the_life_wanted(designs[0], wanted_h) if designs else []
    return notes + doubts + _on_unknown_lives(designs, problem)


def on_the_life_wanted(design: Design, wanted_h: float | None) -> list[Message]:
    """It is the estimate that is judged, and that is often the top of its range."""
    if not (wanted_h and design.life_h and design.life_range_h):
        return []
    note = _(
        "Its estimate reaches the life wanted, but the low end of its range, {least_h}, does not.",
        least_h=design.life_range_h[0],
    )
    return [note] if design.life_range_h[0] < wanted_h <= design.life_h else []


def _on_unknown_lives(designs: Sequence[Design], problem: Problem) -> list[Message]:
    if problem.objective is not LIFE or all(design.life_h for design in designs):
        return []
    if all(design.life_h is None for design in designs):
        return [_("No life is known for these drives, so they rank by cost.")]
    return [_("Designs with no life model rank last.")]


def _unpriced(stages: Sequence[Design]) -> list[Message]:
    parts = (part for stage in stages if stage.cost is None for part in stage.parts)
    names = list(dict.fromkeys(part.name for part in parts if part.unit_price is None))
    if all(stage.cost is not None for stage in stages):
        return []
    listed = joined(
        [*map(in_the_readers_words, names[:_MOST_NAMED]), "…" if names[_MOST_NAMED:] else ""]
    )
    return [
        _("Designs with no price rank after those with one. Not priced: {parts}.", parts=listed)
    ]


def cost_notes(designs: Sequence[Design], problem: Problem) -> list[Message]:
    if problem.prices is None:
        if not any(design.cost for design in designs):
            return []
        if len(problem.families) == 1:
            return [INDEX]
        return [_("Cost is an index, not money; across families it is rough.")]
    stages = stages_of(designs)
    parts = (part for family in problem.families for part in family.parts)
    left_out = dict.fromkeys(part.kind for part in parts if problem.prices.left_out(part))
    names = " ".join(part.name for stage in stages for part in stage.parts)
    notes = _unpriced(stages) + [
        _("The price list has no {kind}: cost leaves that out.", kind=declared(kind))
        for kind in left_out
        if kind in names
    ]
    if any(stage.ownership_cost for stage in stages):
        notes.append(
            _(
                "Owning adds the parts, new chain or belts as each life ends, and the energy lost "
                "at full load; no labour, oil or interest. A life that is unknown counts as "
                "{life_h}: our own choice.",
                life_h=ASSUMED_LIFE_H,
            )
        )
    return notes


def notes(designs: Sequence[Design], problem: Problem) -> list[Message]:
    return caveats(designs, problem) + cost_notes(designs, problem)


def as_a_new_drive(book: str) -> Message:
    return _(
        "The {book} book would proportion a new drive otherwise; --trace says how.",
        book=declared(book),
    )


def centres_disagree(given_mm: float, taut_mm: object) -> Message:
    return _(
        "The length and the centres disagree: that length needs centres of {taut_mm}, and not "
        "{given_mm}. Give the one that you measured.",
        taut_mm=taut_mm,
        given_mm=given_mm,
    )


def load_notes(duty: Duty, output_rpm: float | None) -> list[Message]:
    """For a load at the driven shaft. The duty is the answer's, with the power at the driver."""
    if not (duty.output_nm and duty.power_kw and output_rpm):
        return []
    figures = {
        "load_kw": float(shaft_power_kw(duty.output_nm, output_rpm)),
        "torque_nm": duty.output_nm,
        "output_rpm": output_rpm,
        "power_kw": duty.power_kw,
    }
    if duty.stated_kw:
        note = _(
            "The load is {load_kw} at the driven shaft. Of that with its losses, and the power "
            "stated, the greater holds: {power_kw}.",
            **figures,
        )
    else:
        note = _(
            "The load is {torque_nm} at {output_rpm}, or {load_kw}; the driver must give "
            "{power_kw}.",
            **figures,
        )
    if not duty.pull_n:
        return [note]
    pull = {"pull_n": duty.pull_n, "drum_mm": duty.drum_mm}
    return [note, _("It comes from a pull of {pull_n} at a drum of {drum_mm}.", **pull)]


def torque_notes(duty: Duty, output_rpm: float | None) -> list[Message]:
    """People often know the driven shaft's torque, so the answer says whose it was taken for."""
    if not (duty.torque_nm and duty.power_kw and duty.speed_rpm):
        return []
    taken = _(
        "{torque_nm} is taken as the driver's torque, which gives {power_kw}.",
        torque_nm=duty.torque_nm,
        power_kw=duty.power_kw,
    )
    if not output_rpm:
        return [taken]
    otherwise = _(
        "If it is the driven shaft's, the power is {power_kw}: give it as --output-torque.",
        power_kw=duty.power_kw * output_rpm / duty.speed_rpm,
    )
    return [taken, otherwise]
