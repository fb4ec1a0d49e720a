"""What the judge made of each affix and each rule in general, which bears on any one pair.

If nearly all pairs that differ by `-ler` are forms, and nearly all by `-de`, then so are `ev` and
`evlerde`, though the judge has seen few pairs that differ by both.
"""

from typing import NamedTuple

import numpy as np

from ...forest._chart import NO_NODE
from ...lexicon.arrays import Bools, Floats, Ints
from ._differences import N_RULES
from .features import Describer
from .proposing import Pairs

_MOST_PAIRS = 200_000
_LONGEST_WAY = 2  # edges between two words, that still tell of each affix on the way
_PRIOR, _PRIOR_PAIRS = 0.25, 2


class PairHabits(NamedTuple):
    """For each of some pairs. The order is that of the judge's weights.

    The first five tell of the way between the two words, and are 0 if there is none. A rule that a
    pair does not need has the odds 1.
    """

    are_in_one_tree: Bools
    worst_affix: Floats
    all_affixes: Floats
    worst_edge: Floats
    half_the_steps: Floats
    start_rule: Floats
    inner_rule: Floats
    end_rule: Floats
    plain_start_rule: Floats
    plain_end_rule: Floats

    def worst_rule(self) -> Floats:
        return np.min([self.start_rule, self.inner_rule, self.end_rule], axis=0)


class Facing(NamedTuple):
    """One word from each side of some meetings of groups, and what is known of them as pairs."""

    pairs: Pairs
    odds: Floats
    habits: PairHabits


class Habits:
    def __init__(self, describer: Describer, odds: Floats) -> None:
        """`odds` are those of the describer's pairs. A sample of them is enough."""
        step = len(odds) // _MOST_PAIRS + 1
        pairs, odds = describer.pairs.take(slice(None, None, step)), odds[::step]
        self._aligner, self._kinship = describer.aligner, describer.kinship
        nodes = self._kinship.ways(*pairs).nodes
        steps, near = np.nonzero(
            (nodes != NO_NODE) & ((nodes != NO_NODE).sum(axis=0) <= _LONGEST_WAY)
        )
        affixes = self._kinship.affix[nodes[steps, near]]
        weights = np.where(nodes[min(2, len(nodes) - 1), near] == NO_NODE, 1, 0.3)
        self._by_affix = _mean_odds(affixes, odds[near], weights, self._kinship.affix.max() + 1)
        rules = _rules(self._aligner.outlines(*pairs))
        weights = np.ones(len(odds))
        self._by_rule = [_mean_odds(some, odds, weights, N_RULES) for some in rules]

    def of_edges(self, pairs: Pairs) -> tuple[Floats, Floats]:
        """Where one word is the other's child, as `running` is of `run`: the mean odds of its
        affix, and the probability of its edge. For any other pair both are 0.
        """
        kinship, (first, second) = self._kinship, pairs
        child = np.where(kinship.parent[first] == second, first, second)
        is_edge = kinship.parent[child] == first + second - child
        return self._by_affix[kinship.affix[child]] * is_edge, kinship.probability[child] * is_edge

    def describe(self, pairs: Pairs) -> PairHabits:
        nodes, meet = self._kinship.ways(*pairs)
        is_step = nodes != NO_NODE
        by_affix = np.where(is_step, self._by_affix.take(self._kinship.affix.take(nodes)), 1)
        by_edge = np.where(is_step, self._kinship.probability.take(nodes), 1)
        found = self._aligner.outlines(*pairs)
        at_start, _, at_end = self._by_rule
        start_rule, inner_rule, end_rule = (
            np.where(some > 0, means.take(some), 1)
            for some, means in zip(_rules(found), self._by_rule, strict=True)
        )
        return PairHabits(
            are_in_one_tree=meet,
            worst_affix=by_affix.min(axis=0) * meet,
            all_affixes=by_affix.prod(axis=0) * meet,
            worst_edge=by_edge.min(axis=0) * meet,
            half_the_steps=is_step.sum(axis=0) / 2,
            start_rule=start_rule,
            inner_rule=inner_rule,
            end_rule=end_rule,
            plain_start_rule=_without_change(found["start"], at_start),
            plain_end_rule=_without_change(found["end"], at_end),
        )


def _rules(found: np.ndarray) -> list[Ints]:
    return [found["start"]["outer_rule"], found["inner_rule"], found["end"]["outer_rule"]]


def _without_change(side: np.ndarray, means: Floats) -> Floats:
    """The best mean of a rule with a letter less, as `-ing` is for `begin` and `beginning`."""
    rules = np.ascontiguousarray(side["plain_rules"].T)
    return np.where(side["rule"] > 0, (means.take(rules) * (rules > 0)).max(axis=0), 1)


def _mean_odds(kinds: Ints, odds: Floats, weights: Floats, size: int) -> Floats:
    total = np.bincount(kinds, odds * weights, size) + _PRIOR * _PRIOR_PAIRS
    return (total / (np.bincount(kinds, weights, size) + _PRIOR_PAIRS)).astype(np.float32)
