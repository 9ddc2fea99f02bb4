"""From symptoms to likely causes, by forward chaining: a cause may be the sign of a deeper one."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cache

from knowledge.data import Row, by, cited, read_table, works
from knowledge.declare import Formula, Num, Values
from knowledge.engine import Derivation, Engine

CAUSES = by(
    read_table(
        "maintenance/causes",
        text="cause drives label signs rules cleared_by remedy",
        optional="rules cleared_by",
    ),
    "cause",
)
"""A rule in `rules` speaks for a cause if it is not passed: with `>` or `<`, on that side only.
If none does, and one in `cleared_by` is passed, the cause is ruled out."""
KINDS = tuple(dict.fromkeys(kind for row in CAUSES.values() for kind in row["drives"].split()))


def _causes_for(kind: str) -> dict[str, Row]:
    return {name: row for name, row in CAUSES.items() if kind in row["drives"].split()}


def symptoms_of(kind: str) -> list[str]:
    signs = {sign for row in _causes_for(kind).values() for sign in row["signs"].split()}
    return sorted(signs - CAUSES.keys())


def symptoms_by_kind(symptoms: Collection[str], kinds: Iterable[str]) -> dict[str, tuple[str, ...]]:
    """Each kind of drive that can have all the symptoms, with its own names for them.

    A symptom with several meanings is given as `broken-belt|broken-chain`.
    """
    by_kind = {}
    for kind in kinds:
        meanings = [set(symptom.split("|")).intersection(symptoms_of(kind)) for symptom in symptoms]
        if all(meanings):
            by_kind[kind] = tuple(dict.fromkeys(map(min, meanings)))
    return by_kind


def _signs_seen(*signs: Num) -> Num | None:
    return sum(sign is not None for sign in signs) or None


def works_cited(cause: str) -> list[str]:
    """Each by its author or its short title."""
    return [works()[key].split(",")[0].split(" (")[0] for key in cited(CAUSES[cause])]


@cache
def _engine(kind: str) -> Engine:
    rules = [
        Formula(
            _signs_seen,
            row["label"],
            "; ".join(works_cited(name)),
            name=name,
            inferred=True,
            reads=row["signs"].split(),
        )
        for name, row in _causes_for(kind).items()
    ]
    return Engine(rules, ())


def causes_of(
    kind: str, symptoms: Collection[str], ruled_out: Collection[str] = ()
) -> list[Derivation]:
    """Each cause that follows, with the symptoms and causes that point to it.

    A cause that is ruled out is the sign of no other.
    """
    seen: Values = defaultdict(lambda: None, dict.fromkeys(symptoms, True))
    return _engine(kind).run(seen, stated=ruled_out).derivations
