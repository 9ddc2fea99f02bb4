"""When nothing fits: the fewest rules that no design can meet together."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from knowledge.common.rules import SPEED_ERROR
from knowledge.declare import Limit
from optimizer.space import Space


class Conflict(NamedTuple):
    space: Space
    rules: tuple[Limit, ...]


def conflict_in(space: Space) -> Conflict:
    """The smallest set of rules of which every design that gives the speed fails at least one.

    Designs outside the user's centres count too, so the centres are named only if they matter.
    """
    if space.ruled_out:
        return Conflict(space, (space.ruled_out.rule,))
    rules, pairs = space.family.rules.limits, space.pairs()
    patterns: set[int] = set()
    for free in (False, True) if space.duty["centre_min_mm"] else (False,):
        some = space.portions(pairs, free=free)
        sheets = (
            space.every_length(each, free=True) if free else space.designs(each) for each in some
        )
        for designs in sheets:
            failed = np.zeros(len(designs), np.int64)
            for bit, rule in enumerate(rules):
                if np.any(broken := rule.broken(designs)):
                    failed |= broken * np.int64(1 << bit)
            changes = np.flatnonzero(np.diff(failed, prepend=-1))
            patterns.update(np.unique(failed[changes]).tolist())
    patterns.discard(0)  # a length beside the nearest one, which the search does not offer
    if not patterns:
        return Conflict(space, (SPEED_ERROR,))
    each = np.array(sorted(patterns))
    bits = [bit for bit in range(len(rules)) if (each >> bit & 1).any()]
    # In a tie, blame what can move; and why there is no rating, rather than the rating itself.
    bits.sort(key=lambda bit: (rules[bit].ease_to == (None, None), rules[bit].kind != "unrated"))
    smallest = next(
        chosen
        for count in range(1, len(bits) + 1)
        for chosen in combinations(bits, count)
        if (each & sum(1 << bit for bit in chosen)).all()
    )
    return Conflict(space, tuple(rules[bit] for bit in smallest))
