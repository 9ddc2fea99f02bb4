"""The causes that fit some symptoms, weighed against a drive's findings and its measured wear."""

from collections.abc import Collection, Sequence
from typing import Generic, NamedTuple

from knowledge.engine import Derivation
from knowledge.maintenance import evidence, wear
from knowledge.maintenance.diagnosis import CAUSES, causes_of
from knowledge.maintenance.evidence import AnyFinding, Assumption, Finding
from knowledge.rulebase import RuleBase
from knowledge.subject import Judgement, Subject

IN_SERVICE = Subject(RuleBase(wear, evidence))

_WORN_CHAIN = "worn-chain"


class Likely(NamedTuple, Generic[AnyFinding]):
    cause: str
    signs: tuple[str, ...]
    findings: list[AnyFinding]
    """Those that speak for it, failures first."""
    is_measured: bool
    """The chain's measured wear speaks for it."""


class Cleared(NamedTuple, Generic[AnyFinding]):
    cause: str
    by: AnyFinding | None
    """None if it is the measured wear that rules it out."""


class Weighed(NamedTuple, Generic[AnyFinding]):
    symptoms: tuple[str, ...]
    """With `stretch`, if the chain was measured to be worn."""
    likely: list[Likely[AnyFinding]]
    cleared: list[Cleared[AnyFinding]]


def is_worn(measured: Judgement) -> bool:
    """Past any maker's limit."""
    return measured.status(wear.WORN) in ("warn", "fail")


def is_spent(measured: Judgement) -> bool:
    """Past a limit, or near it with a sign of wear."""
    return is_worn(measured) or measured.status(wear.SHOWS_WEAR) == "fail"


def must_go(measured: Judgement) -> bool:
    """The one instruction on a chain that was measured."""
    return is_spent(measured) or measured.status(wear.DAMAGED) == "fail"


def seen_in(symptoms: Collection[str]) -> dict[str, bool | None]:
    """What the symptoms say of a chain that was measured."""
    return {
        "shows_wear": not set(symptoms).isdisjoint(CAUSES[_WORN_CHAIN]["signs"].split()),
        "is_damaged": not set(symptoms).isdisjoint(wear.DAMAGE) or None,
    }


def wear_limit_pct(measured: Judgement) -> float:
    """Where makers differ: the laxest if the chain is past that, and else the strictest."""
    is_past_all = measured.status(wear.WORN) == "fail"
    return float(measured.values["laxest_pct" if is_past_all else "strictest_pct"])


def weigh(
    kind: str,
    symptoms: tuple[str, ...],
    measured: Judgement,
    findings: Sequence[AnyFinding],
    assumed: Collection[Assumption],
) -> Weighed[AnyFinding]:
    """`measured` is the judgement of `IN_SERVICE`, and `findings` are those on the drive."""
    if is_worn(measured) and "stretch" not in symptoms:
        symptoms += ("stretch",)
    carries_any_load = measured.status(evidence.ANY_LOAD) == "pass"
    findings = evidence.evidence_among(findings, assumed, carries_any_load=carries_any_load)
    cleared = _cleared(findings, measured)
    likely = [_likely(step, findings, measured) for step in causes_of(kind, symptoms, cleared)]
    likely.sort(key=lambda cause: _rank(cause, symptoms, measured))
    fitting = (step.rule.name for step in causes_of(kind, symptoms))
    ruled_out = [Cleared(cause, cleared[cause]) for cause in fitting if cause in cleared]
    return Weighed(symptoms, likely, ruled_out)


def _cleared(findings: Sequence[AnyFinding], measured: Judgement) -> dict[str, AnyFinding | None]:
    cleared: dict[str, AnyFinding | None] = {}
    for cause, row in CAUSES.items():
        clearing = row["cleared_by"].split()
        passed = [f for f in findings if f.rule in clearing and f.status == "pass"]
        if passed and not any(_speaks_for(cause, finding) for finding in findings):
            cleared[cause] = passed[0]
    if measured.status(wear.NEARLY_WORN) == "pass":
        cleared[_WORN_CHAIN] = None
    return cleared


def _speaks_for(cause: str, finding: Finding) -> bool:
    rules, side = CAUSES[cause]["rules"].split(), ""
    if isinstance(finding.actual, float) and isinstance(finding.limit, float):
        side = ">" if finding.actual > finding.limit else "<"
    return finding.status != "pass" and (finding.rule in rules or finding.rule + side in rules)


def _likely(
    step: Derivation, findings: Sequence[AnyFinding], measured: Judgement
) -> Likely[AnyFinding]:
    cause = step.rule.name
    speaking = [finding for finding in findings if _speaks_for(cause, finding)]
    return Likely(
        cause=cause,
        signs=tuple(sign for sign, is_seen in step.premises.items() if is_seen),
        findings=sorted(speaking, key=lambda finding: finding.status != "fail"),
        is_measured=cause == _WORN_CHAIN and measured.status(wear.WORN) is not None,
    )


def _rank(
    likely: Likely[AnyFinding], symptoms: Collection[str], measured: Judgement
) -> tuple[int, ...]:
    """Proven wear first, then a failed rule, any evidence, the most signs, the table's order."""
    is_proven = likely.is_measured and is_spent(measured)
    fails = any(finding.status == "fail" for finding in likely.findings)
    has_evidence = likely.is_measured or bool(likely.findings)
    signs_seen = sum(sign in symptoms for sign in likely.signs)
    place = list(CAUSES).index(likely.cause)
    return not is_proven, not fails, not has_evidence, -signs_seen, -len(likely.signs), place
