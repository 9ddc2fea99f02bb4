"""Words for a chain's measured wear, and for the causes of a failure."""

from collections.abc import Mapping, Sequence

from expert.results import Finding
from knowledge.maintenance import wear
from knowledge.maintenance.diagnosis import symptoms_of
from knowledge.maintenance.weighing import Cleared, Likely, is_worn, wear_limit_pct
from knowledge.messages import Text, _, all_of, declared, either, joined, sentences
from knowledge.roller_chain.stock import vehicles
from knowledge.subject import Judgement


def no_such_drive(symptoms: Sequence[str], kinds: Sequence[str]) -> Text:
    return _(
        "{symptoms} cannot all be of one {kinds} drive. For a {kind}: {its_symptoms}.",
        symptoms=joined(symptoms),
        kinds=either(map(declared, kinds)),
        kind=declared(kinds[0]),
        its_symptoms=joined(symptoms_of(kinds[0])),
    )


def ambiguous(by_kind: Mapping[str, tuple[str, ...]]) -> Text:
    readings = either(map(all_of, sorted(set(by_kind.values()))))
    return _("that could be {symptoms}. Say which, or give the size.", symptoms=readings)


def kind_taken(kind: str, others: Sequence[str]) -> Text:
    return _(
        "These are a {kind}'s causes. For a {others}, give --type.",
        kind=declared(kind),
        others=either(map(declared, others)),
    )


def overload_unknown(*, has_drive: bool, has_speed: bool, has_power: bool) -> list[Text]:
    needed = ((_("the drive"), has_drive), (_("the speed"), has_speed), (_("the power"), has_power))
    lacking = [name for name, is_given in needed if not is_given]
    if not lacking:
        return []
    return [_("To rule overload in or out, give {lacking}.", lacking=all_of(lacking))]


def implausible(measured: Judgement) -> Text:
    return _(
        "{measured_mm:g} mm is implausible: {links} new links are {new_mm:.1f} mm. "
        "Count the links again, one for each pin, and check the size.",
        measured_mm=measured.values["measured_mm"],
        links=measured.values["over_links"],
        new_mm=measured.values["new_length_mm"],
    )


def _of_the_limits(vehicle: str, strictest_pct: float, laxest_pct: float) -> Text:
    """Whose limits a vehicle's chain is held to."""
    limits = {"strictest_pct": strictest_pct, "laxest_pct": laxest_pct}
    return {
        "motorcycle": _(
            "Motorcycle makers replace one at {strictest_pct:.3g} to {laxest_pct:.3g} %.", **limits
        ),
        "bicycle": _(
            "A bicycle's is replaced at {strictest_pct:.3g} % with 11 or 12 speeds, and at "
            "{laxest_pct:.3g} % with 9 or 10 (Park Tool, at second hand). With fewer speeds, ask "
            "the chain's maker.",
            **limits,
        ),
        "kart": _(
            "A kart's is replaced at about {laxest_pct:.3g} %, by a forum's word: ask the "
            "chain's maker.",
            laxest_pct=laxest_pct,
        ),
        "scooter": _(
            "For a scooter's we take {laxest_pct:.3g} %, as for a kart's: our own choice.",
            laxest_pct=laxest_pct,
        ),
    }[vehicle]


def wear_text(measured: Judgement, *, drive_fails: bool = False) -> Text:
    values = measured.values
    vehicle = None if values["wear_limit_pct"] else vehicles().get(values["section"])
    if vehicle:
        lengthened = sentences(
            _("The chain has lengthened {worn:.2f} %.", worn=values["elongation_pct"]),
            _of_the_limits(vehicle, values["strictest_pct"], values["laxest_pct"]),
        )
    else:
        lengthened = _(
            "The chain has lengthened {elongation_pct:.2f} %, against a limit of "
            "{laxest_pct:.3g} %.",
            elongation_pct=values["elongation_pct"],
            laxest_pct=values["laxest_pct"],
        )
    if measured.status(wear.WORN) == "fail":
        advice = _("Replace it, and look at the sprockets.")
    elif measured.status(wear.SHOWS_WEAR) == "fail":
        advice = _("It is near its limit, and shows it: replace it, and look at the sprockets.")
    elif measured.status(wear.DAMAGED) == "fail":
        advice = _("The damage decides: replace it, and look at the sprockets.")
    elif is_worn(measured):
        advice = _("Look up the limit in the machine's manual; with no manual, replace it.")
    elif drive_fails:
        advice = _("It is not worn out, but the drive fails as it is.")
    elif vehicle or (values["large_teeth"] and not values["has_one_count"]):
        advice = _("It can stay.")
    else:
        advice = _("It can stay. Past 66 teeth the limit is 200/teeth %: give the teeth.")
    return sentences(lengthened, advice)


def _wear_as_evidence(measured: Judgement) -> Text:
    return _(
        "Lengthened {elongation_pct:.2f} %, of the {limit_pct:.3g} % allowed",
        elongation_pct=measured.values["elongation_pct"],
        limit_pct=wear_limit_pct(measured),
    )


def evidence_for(likely: Likely[Finding], measured: Judgement) -> list[Text]:
    of_rules: list[Text] = [f"{finding.rule}: {finding.message}" for finding in likely.findings]
    if likely.is_measured:
        return [_("measured: {wear}", wear=_wear_as_evidence(measured)), *of_rules]
    return of_rules


def evidence_against(cleared: Cleared[Finding], measured: Judgement) -> Text:
    return cleared.by.message if cleared.by else _wear_as_evidence(measured)


def signs_text(signs: Sequence[str], symptoms: Sequence[str]) -> Text:
    """A sign that is not a symptom is another cause, and goes by its code."""
    return joined(
        declared(sign) if sign in symptoms else _("{cause} (inferred)", cause=declared(sign))
        for sign in signs
    )
