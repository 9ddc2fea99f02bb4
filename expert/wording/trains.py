"""How the check of several stages, or of step pulleys, reads."""

from collections.abc import Sequence

from expert.check_result import Check, StepSpeed
from expert.inputs.duty import Duty
from expert.results import Design
from expert.wording import tables, views
from expert.wording.checks import belting_text, headline, trouble, unchecked, with_its_fault
from expert.wording.numbers import Units
from expert.wording.view import Style, Table, View, toned
from knowledge.common.outcome import Outcome
from knowledge.common.rules import NO_SPEED
from knowledge.machine.unsized import SPEED_UP
from knowledge.messages import Message, Text, _, all_of, joined, n_

GEARBOX = _("gearbox")
_VERDICTS: dict[Outcome | None, Text] = {
    "overloaded": _("overloaded"),
    "unrated": _("not rated"),
    "short-lived": _("will not last"),
    "unbuildable": _("cannot be built"),
    "departs": _("breaks a rule"),
    "passes": _("passes"),
    None: _("not rated"),
}


def in_stage(number: int, text: Text) -> Message:
    return _("Stage {number}: {finding}", number=number, finding=text)


def wheels_text(design: Design, units: Units) -> Text:
    """Driver/driven, with `?` for one that is not known."""
    if design.driver_teeth:
        return f"{design.driver_teeth}/{design.driven_teeth or '?'}"
    if not design.driver_diameter_mm:
        return design.summary
    driven = units.number(design.driven_diameter_mm, "mm") if design.driven_diameter_mm else "?"
    return f"{units.number(design.driver_diameter_mm, 'mm')}/{driven} {units.unit('mm')}"


def wheels_of(stages: Sequence[Design], units: Units) -> Message:
    return joined((wheels_text(stage, units) for stage in stages), "; ")


def on_its_belting(number: int, stage: Design, *, is_audit: bool) -> list[Text]:
    if not (stage.chosen_belting and stage.rated_power_kw):
        return []
    note = _(
        "Stage {number} names no belts or width, so its figures are for {belting}: give what it "
        "has.",
        number=number,
        belting=belting_text(stage),
    )
    if is_audit:
        note = _(
            "Stage {number} names no belts or width, so it is judged with the least.", number=number
        )
    return [note]


def _on_the_speed(wanted_rpm: float, speeds: Sequence[StepSpeed]) -> Text:
    nearest = min(speeds, key=lambda step: abs((step.output_rpm or 0) - wanted_rpm))
    return _(
        "The nearest to {wanted_rpm} is {output_rpm}, on {wheels}.",
        wanted_rpm=wanted_rpm,
        output_rpm=nearest.output_rpm,
        wheels=nearest.wheels,
    )


def notes(
    design: Design, duty: Duty, wanted_rpm: float | None, speeds: Sequence[StepSpeed]
) -> list[Text]:
    stages = design.stages or [design]
    lossless = [n for n, stage in enumerate(stages, 1) if stage.efficiency_pct is None]
    said: list[Text] = [_on_the_speed(wanted_rpm, speeds)] if wanted_rpm and duty.speed_rpm else []
    if lossless and duty.power_kw and duty.has_output_load:
        said.append(
            n_(
                "No loss is counted in stage {numbers}, so the driver must give more than this.",
                "No loss is counted in stages {numbers}, so the driver must give more than this.",
                len(lossless),
                numbers=joined(lossless),
            )
        )
    elif lossless and duty.power_kw:
        said.append(
            n_(
                "No loss is counted in stage {numbers}, so the torques after it are the most.",
                "No loss is counted in stages {numbers}, so the torques after them are the most.",
                len(lossless),
                numbers=joined(lossless),
            )
        )
    if any(stage.type == GEARBOX.template for stage in stages):
        said.append(_("A gearbox is not rated here: hold its torque to its maker's figure."))
    if duty.speed_rpm is None:
        said.append(_("--speed would give each shaft's speed."))
    elif duty.power_kw is None:
        said.append(_("--power would give each shaft's torque."))
    if any(stage.rating_kind and stage.centre_mm is None for stage in stages):
        said.append(_("A stage with no length and no centres is rated at usual centres."))
    return [note for note in said if note]


def _is_rated(stage: Design) -> bool:
    return stage.rated_power_kw is not None


def _speed_headline(result: Check, units: Units) -> Message:
    design = result.design
    if design.output_rpm is None:
        return _("The ratio is {ratio} to 1", ratio=units.number(result.ratio, "", finer=1))
    if design.travel_m_s:
        travel = units.travel(design.travel_m_s)
        return _("Turns at {output_rpm}: {travel}", output_rpm=design.output_rpm, travel=travel)
    return _("Turns at {output_rpm}", output_rpm=design.output_rpm)


def _in_trouble(result: Check) -> Message | None:
    design, limiting = result.design, result.limiting_stage
    failing = [n for n, stage in enumerate(design.stages, 1) if stage.outcome == design.outcome]
    if design.feasible or not failing:
        return trouble(design)
    number = limiting if limiting in failing else failing[0]
    return {
        "overloaded": _("Will not carry its load: stage {number} is overloaded", number=number),
        "unrated": _("Stage {number} has no rating", number=number),
        "short-lived": _("Will not last: stage {number} fails early", number=number),
        "unbuildable": _("Stage {number} cannot be built", number=number),
        "departs": _("Stage {number} breaks a rule", number=number),
    }[design.outcome]


def _needs(design: Design) -> Message:
    needs = [
        _("{belting} in stage {number}", belting=belting_text(stage), number=number)
        for number, stage in enumerate(design.stages, 1)
        if stage.chosen_belting
    ]
    return _("It needs {belting}", belting=all_of(needs) if needs else belting_text(design))


def _headline(result: Check, units: Units) -> Message:
    design, number, verdict = result.design, result.limiting_stage, _in_trouble(result)
    if result.duty.power_kw is None or (number is None and not verdict):
        speed, verdict = _speed_headline(result, units), verdict or unchecked(design)
        return _("{figure}. {verdict}", figure=speed, verdict=verdict) if verdict else speed
    if verdict and (number is None or design.outcome != "departs"):
        return verdict
    assert number is not None
    facts = {"spare_pct": design.stages[number - 1].margin_pct or 0, "number": number}
    carries = _(
        "The rated stages carry their load; stage {number} has least to spare, {spare_pct}", **facts
    )
    if design.chosen_belting:
        carries = _needs(design)
    elif not design.feasible:
        carries = _("Carries its load")
    elif all(map(_is_rated, design.stages)):
        carries = _(
            "Carries its load; stage {number} limits it, with {spare_pct} to spare", **facts
        )
    return with_its_fault(carries, design)


def _verdict(outcome: Outcome | None) -> Text:
    if outcome in (None, "unrated"):
        return _VERDICTS[outcome]
    return toned(_VERDICTS[outcome], "pass" if outcome == "passes" else "fail")


def _figures(units: Units, *columns: tuple[Text, str, Sequence[float | None]]) -> list[list[Text]]:
    """Each column that has a figure, with its heading first."""
    return [
        [tables.heading(title, units.unit(unit)), *(units.number(f, unit) for f in figures)]
        for title, unit, figures in columns
        if any(figure is not None for figure in figures)
    ]


def _table(words: list[list[Text]], figures: list[list[Text]], last: list[list[Text]]) -> Table:
    headings, *rows = zip(*words, *figures, *last, strict=True)
    return Table(headings, rows, range(len(words), len(words) + len(figures)))


def _stages_table(result: Check, units: Units) -> Table:
    """A row for the driver, and one for each stage with the shaft that it turns."""
    stages, shafts = result.design.stages, result.shafts
    words: list[list[Text]] = [
        [_("Stage"), _("In"), *(str(n) for n in range(1, len(stages) + 1))],
        [_("Drive"), "", *(f"{stage.designation}, {stage.summary}" for stage in stages)],
    ]
    figures = _figures(
        units,
        (_("Speed"), "rpm", [shaft.speed_rpm for shaft in shafts]),
        (_("Torque"), "N·m", [shaft.torque_nm for shaft in shafts]),
        (_("Spare"), "%", [None, *(stage.margin_pct for stage in stages)]),
    )
    is_rated = result.duty.power_kw and any(stage.rating_kind for stage in stages)
    if not is_rated and all(stage.feasible for stage in stages):
        return _table(words, figures, [])
    return _table(words, figures, [[_("Verdict"), "", *map(_of_a_stage, stages)]])


def _of_a_stage(stage: Design) -> Text:
    if stage.feasible and not stage.has_a_load:
        return _verdict(None)
    if stage.feasible and stage.chosen_belting:
        return _("needs {belting}", belting=belting_text(stage))
    return _verdict(stage.outcome)


def _of_a_step(outcome: Outcome | None, weakest: Design) -> Text:
    if outcome == "passes" and weakest.finding(NO_SPEED.code):
        return _verdict(None)
    is_ours = outcome == "passes" and weakest.chosen_belting
    return _("enough, on our belts") if is_ours else _verdict(outcome)


def _steps_table(result: Check, units: Units) -> Table:
    steps = result.steps
    figures = _figures(
        units,
        (_("Speed"), "rpm", [step.output_rpm for step in steps]),
        (_("Travel"), "m/s", [step.travel_m_s for step in steps]),
        (_("Torque"), "N·m", [step.torque_nm for step in steps]),
        (_("Centres"), "mm", [step.centre_mm for step in steps]),
        (_("Can carry"), "kW", [step.capacity_kw for step in steps]),
    )
    is_judged = any(step.outcome for step in steps) and (
        result.duty.power_kw or not result.design.feasible
    )
    words = (_of_a_step(step.outcome, result.design) for step in steps)
    verdicts = [[_("Verdict"), *words]] if is_judged else []
    return _table([[_("Steps"), *(step.wheels for step in steps)]], figures, verdicts)


def _capacity(result: Check) -> Text:
    if result.limiting_stage is None or not result.design.stages:
        return ""
    return _(
        "By its rating, stage {number} limits the whole to {capacity_kw} at the first shaft, at a "
        "service factor of {factor:g}.",
        number=result.limiting_stage,
        capacity_kw=result.limiting_kw,
        factor=result.design.stages[result.limiting_stage - 1].service_factor or 1,
    )


def _losses(design: Design) -> Text:
    if design.loss_kwh_year is None:
        return ""
    return _(
        "It is {efficiency:.1f} % efficient in all, and loses {loss_kwh_year} a year.",
        efficiency=design.efficiency_pct,
        loss_kwh_year=design.loss_kwh_year,
    )


def steps_headline(result: Check) -> Message:
    slowest, fastest = result.steps[0].output_rpm, result.steps[-1].output_rpm
    title = _("{count} steps", count=len(result.steps))
    if slowest and fastest:
        title = _(
            "{count} speeds, from {slowest_rpm} to {fastest_rpm}",
            count=len(result.steps),
            slowest_rpm=slowest,
            fastest_rpm=fastest,
        )
    design = result.design
    if verdict := trouble(design) or unchecked(design):
        title = _("{figure}. {verdict}", figure=title, verdict=verdict)
    elif design.chosen_belting and result.duty.power_kw:
        title = _("{figure}. {verdict}", figure=title, verdict=_needs(design))
    return title


def _opening_of_steps(view: View, result: Check, units: Units) -> None:
    view.heading(steps_headline(result))
    view.say(views.duty_line(result.duty, None, units))
    view.gap()
    view.table(_steps_table(result, units))


def _detail(view: View, result: Check) -> None:
    """A book's advice on design concerns only someone who asks what it carries."""
    design, has_power = result.design, result.duty.power_kw
    for number, stage in enumerate(design.stages or [design], 1):
        findings = [f for f in stage.findings if has_power or f.status == "fail" or f.kind == "fit"]
        troubles = tables.troubles(findings)
        if troubles or stage.centre_mm or (stage.figures and has_power):
            size = stage.designation if stage.figures else stage.summary
            view.heading(_("Stage {number}: {size}", number=number, size=size))
            view.listing([*troubles, *stage.lines])
    if troubles := tables.troubles(design.findings_on_the_whole):
        view.heading(_("All the stages together"))
        view.listing(troubles)


def train_headline(result: Check, units: Units) -> Message:
    """With step pulleys, that of the weakest steps."""
    design = result.design
    verdict = _headline(result, units) if design.stages else headline(result, units)
    if result.steps:
        wheels = wheels_of(design.stages or [design], units)
        verdict = _("On the weakest steps, {wheels}: {verdict}", wheels=wheels, verdict=verdict)
    if design.finding(SPEED_UP.code) and result.duty.power_kw:
        verdict = _("With its gearbox read as a speed-up: {verdict}", verdict=verdict)
    return verdict


def train_view(result: Check, style: Style) -> View:
    view, units, design = View(), style.units, result.design
    is_judged = (result.duty.power_kw and result.limiting_stage) or not design.feasible
    if result.steps:
        _opening_of_steps(view, result, units)
    if is_judged or not result.steps:
        view.heading(train_headline(result, units))
        has_one_factor = len({stage.service_factor for stage in design.sized_stages}) == 1
        line = views.duty_line(result.duty, design if has_one_factor else None, units)
        if line and not result.steps:
            view.say(line)
        view.notes(result.doubts)
        if design.stages:
            view.gap()
            view.table(_stages_table(result, units))
            view.notes([_capacity(result), _losses(design)])
        _detail(view, result)
    views.closing_notes(view, result.assumptions, *result.closing_notes)
    if style.traced:
        views.trace(view, design, units)
    return view
