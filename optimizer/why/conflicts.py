"""When nothing fits: the fewest rules that no design can meet together."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from knowledge.common.rules import SPEED_ERROR
from knowledge.declare import Limit
from knowledge.sheet import Sheet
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
    patterns = _failure_patterns(space)
    if not len(patterns):
        return Conflict(space, (SPEED_ERROR,))
    rules = space.family.rules.limits
    bits = [bit for bit in range(len(rules)) if (patterns >> bit & 1).any()]
    # In a tie, blame what can move; and why there is no rating, rather than the rating itself.
    bits.sort(key=lambda bit: (rules[bit].ease_to == (None, None), rules[bit].kind != "unrated"))
    return Conflict(space, tuple(rules[bit] for bit in _fewest_that_cover(patterns, bits)))


def _failure_patterns(space: Space) -> NDArray[Any]:
    """Each set of rules that some design fails, as a number with a bit for each rule."""
    patterns: set[int] = set()
    for designs in _all_designs(space):
        failed = np.zeros(len(designs), np.int64)
        for bit, rule in enumerate(space.family.rules.limits):
            if np.any(broken := rule.broken(designs)):
                failed |= broken * np.int64(1 << bit)
        changes = np.flatnonzero(np.diff(failed, prepend=-1))  # most rows repeat the one before
        patterns.update(np.unique(failed[changes]).tolist())
    patterns.discard(0)  # a length beside the nearest one, which the search does not offer
    return np.array(sorted(patterns))


def _all_designs(space: Space) -> Iterator[Sheet]:
    """In portions: those of the search and, if the user gave centres, those at the usual ones."""
    pairs = space.pairs()
    for portion in space.portions(pairs):
        yield space.designs(portion)
    if space.duty["centre_min_mm"]:
        for portion in space.portions(pairs, free=True):
            yield space.every_length(portion, free=True)


def _fewest_that_cover(patterns: NDArray[Any], bits: Sequence[int]) -> tuple[int, ...]:
    """The fewest bits of which every pattern has at least one."""
    return next(
        chosen
        for count in range(1, len(bits) + 1)
        for chosen in combinations(bits, count)
        if (patterns & sum(1 << bit for bit in chosen)).all()
    )
