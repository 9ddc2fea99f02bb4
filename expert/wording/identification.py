"""Words for what some measurements tell of a chain, and what they leave open."""

import math
from collections.abc import Collection, Sequence

from knowledge.data import Row
from knowledge.messages import Text, _, joined, sentences

_NAMES = {
    "pitch_mm": _("the pitch"),
    "inner_width_mm": _("the inner width"),
    "roller_mm": _("the roller diameter"),
    "pin_mm": _("the pin diameter"),
    "plate_mm": _("the plate thickness"),
}


def outcome_text(matches: Sequence[Row], measured: Collection[str], telling: Sequence[str]) -> Text:
    """`measured` and `telling` name dimensions: those taken, and those to take next."""
    if not matches:
        return _(
            "No chain of ours matches. Measure again, or leave out the least sure figure. Our "
            "tables lack bicycle, scooter, farm and most conveyor chains; --catalogue adds them."
        )
    outcome: list[Text] = []
    pitches = {chain["pitch_mm"] for chain in matches}
    if "pitch_mm" not in measured and len(pitches) == 1:
        outcome.append(_("The pitch is {pitch_mm}.", pitch_mm=pitches.pop()))
    if telling:
        outcome.append(_("To tell them apart, measure {dimensions}.", dimensions=_in_turn(telling)))
    elif len(matches) > 1:
        outcome.append(_("Our figures do not tell them apart."))
    for dimension in measured:
        if unlisted := [chain["section"] for chain in matches if math.isnan(chain[dimension])]:
            outcome.append(_not_known(dimension, joined(unlisted)))
    lacking = _(
        "Our tables lack bicycle, scooter, farm and most conveyor chains: it may be one of those."
    )
    return sentences(*outcome, lacking)


def _in_turn(dimensions: Sequence[str]) -> Text:
    *earlier, last = dimensions
    if not earlier:
        return _NAMES[last]
    return _("{first}, then {last}", first=_in_turn(earlier), last=_NAMES[last])


def _not_known(dimension: str, chains: Text) -> Text:
    return {
        "pitch_mm": _("The pitch of {chains} is not known to us.", chains=chains),
        "inner_width_mm": _("The inner width of {chains} is not known to us.", chains=chains),
        "roller_mm": _("The roller diameter of {chains} is not known to us.", chains=chains),
        "pin_mm": _("The pin diameter of {chains} is not known to us.", chains=chains),
        "plate_mm": _("The plate thickness of {chains} is not known to us.", chains=chains),
    }[dimension]
