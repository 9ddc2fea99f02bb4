"""The one word for how a design stands, from the rules that it fails."""

from collections.abc import Iterable
from typing import Literal, TypeAlias, get_args

from knowledge.declare import Verdict

Outcome: TypeAlias = Literal[
    "overloaded", "unrated", "short-lived", "unbuildable", "departs", "passes"
]
"""The gravest first. One that `departs` fails only a book's rule of design, or a user's limit."""


def gravity(outcome: Outcome) -> int:
    """Sorts the gravest first."""
    return get_args(Outcome).index(outcome)


def outcome_of(verdicts: Iterable[Verdict]) -> Outcome:
    failed = [verdict for verdict in verdicts if verdict.status == "fail"]
    kinds = {verdict.kind for verdict in failed}
    if any(verdict.kind == "strength" and verdict.rule.overloads for verdict in failed):
        return "overloaded"
    if "unrated" in kinds:
        return "unrated"
    if "strength" in kinds:
        return "short-lived"
    if "fit" in kinds:
        return "unbuildable"
    return "departs" if failed else "passes"


def with_no_load(verdicts: Iterable[Verdict]) -> list[Verdict]:
    """Of a machine that runs already, asked only for its speeds and lengths.

    A rule for designing a new drive, or a rating that nobody asked for, then only warns.
    """
    return [
        verdict._replace(status="warn", advised=True)
        if verdict.status == "fail" and verdict.kind in ("practice", "unrated")
        else verdict
        for verdict in verdicts
    ]
