"""Words for the judgement of a variator: its refusals and its notes."""

from knowledge.errors import InputError
from knowledge.messages import Text, _, either, joined, sentences
from knowledge.subject import Judgement
from knowledge.variator import rules


def refusal(judged: Judgement) -> InputError | None:
    """A variator that fails a rule cannot be built, so the question gets no answer."""
    if judged.status(rules.CLEARANCE) == "fail":
        return InputError("centre", _touching(judged))
    if judged.status(rules.ANY_SECTION) == "fail":
        return _no_section(judged)
    if judged.status(rules.BENDING) == "fail":
        return InputError("section", sentences(_too_thick(judged), _other_sections(judged)))
    if judged.status(rules.CONE_TRAVEL) == "fail":
        return InputError("section", sentences(_too_narrow(judged), _other_sections(judged)))
    return None


def _touching(judged: Judgement) -> Text:
    centres = {"given": judged.values["centre_mm"], "least": judged.values["touching_centre_mm"]}
    if judged.values["cone_drums"]:
        return _("at {given:g} mm the drums touch. Give more than {least:.0f} mm.", **centres)
    return _("at {given:g} mm the pulleys touch. Give more than {least:.0f} mm.", **centres)


def _no_section(judged: Judgement) -> InputError:
    least_mm = judged.values["least_diameter_mm"]
    return InputError(
        "driver-pulley" if least_mm == judged.values["driver"][0] else "driven-pulley",
        _(
            "no belt both bends round {least_mm:g} mm and is wide enough for a change of "
            "{change_mm:.0f} mm. Use a larger least diameter.",
            least_mm=least_mm,
            change_mm=judged.values["diameter_change_mm"],
        ),
    )


def _too_thick(judged: Judgement) -> Text:
    return _(
        "{section} is {height_mm:g} mm thick, and cannot bend round {pulley_mm:g} mm; "
        "our own least is {least_mm:g} mm.",
        section=judged.values["section"],
        height_mm=judged.values["height_mm"],
        pulley_mm=judged.values["least_diameter_mm"],
        least_mm=judged.values["least_pulley_mm"],
    )


def _too_narrow(judged: Judgement) -> Text:
    return _(
        "the cones would travel {travel_mm:.0f} mm, more than the width of {section}.",
        travel_mm=judged.values["cone_travel_mm"],
        section=judged.values["section"],
    )


def _other_sections(judged: Judgement) -> Text:
    if fitting := judged.values["fitting_sections"]:
        return _("Use {sections}.", sections=either(fitting))
    return _("No section suits: use a narrower range.")


def notes(judged: Judgement) -> list[Text]:
    values = judged.values
    if values["cone_drums"]:
        slack = _(
            "The belt's path shortens by up to {slack_pct:.2g} % along the drums, which an idler "
            "must take up. Speeds are without slip. `check` rates a flat belt at any one setting.",
            slack_pct=values["slack_pct"],
        )
        return [slack]
    caveats = [_("No rating is published for these belts: ask the maker. Speeds are without slip.")]
    if values["power_kw"]:
        caveats.append(_("Forces are for this power at every setting, without centrifugal pull."))
    notes = [*caveats, *_warnings(judged)]
    if not values["section"]:
        fitting = joined(values["fitting_sections"])
        notes.append(_("Sections that can run on these pulleys: {sections}.", sections=fitting))
    return notes


def _warnings(judged: Judgement) -> list[Text]:
    fastest = judged.values["fastest"]
    warning_of = {
        rules.FULL_TRAVEL: _(
            "One belt at these centres ends the travel at {driver_mm:.1f}/{driven_mm:.1f} mm, "
            "short of the pulleys' own.",
            driver_mm=fastest.driver_diameter_mm,
            driven_mm=fastest.driven_diameter_mm,
        ),
        rules.BELT_SPEED: _(
            "Warning: the belt passes the {top_m_s:g} m/s that the course text allows.",
            top_m_s=rules.BELT_SPEED.advised_at_most,
        ),
        rules.BENDING: _(
            "Warning: under {advised_mm:g} mm, our own limit, this belt bends sharply.",
            advised_mm=judged.values["advised_pulley_mm"],
        ),
        rules.CONE_TRAVEL: _(
            "Warning: plain cones would meet under this belt; they must interlock."
        ),
    }
    return [warning for rule, warning in warning_of.items() if judged.status(rule) == "warn"]
