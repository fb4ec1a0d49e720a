"""What the judge made of each affix and each rule in general, which bears on any one pair.

If nearly all pairs that differ by `-ler` are forms, and nearly all by `-de`, then so are `ev` and
`evlerde`, though the judge has seen few pairs that differ by both.
"""

import numpy as np

from ...forest._chart import NO_NODE
from ...lexicon.arrays import Floats, Ints
from ._differences import N_RULES
from .features import Describer
from .proposing import Pairs

_MOST_PAIRS = 200_000
_LONGEST_WAY = 2  # edges between two words, that still tell of each affix on the way
_PRIOR, _PRIOR_PAIRS = 0.25, 2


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
        rules = _rules(self._aligner.differences(*pairs))
        weights = np.ones(len(odds))
        self._by_rule = [_mean_odds(some, odds, weights, N_RULES) for some in rules]

    def describe(self, pairs: Pairs) -> list[Floats]:
        """For each pair: the worst affix on its way, the way's length, and each of its rules."""
        nodes, meet = self._kinship.ways(*pairs)
        is_step = nodes != NO_NODE
        by_affix = np.where(is_step, self._by_affix[self._kinship.affix[nodes]], 1)
        by_edge = np.where(is_step, self._kinship.probability[nodes], 1)
        found = self._aligner.differences(*pairs)
        at_start, _, at_end = self._by_rule
        by_rules = [
            np.where(some > 0, means[some], 1)
            for some, means in zip(_rules(found), self._by_rule, strict=True)
        ]
        return [
            meet,
            by_affix.min(axis=0) * meet,
            by_affix.prod(axis=0) * meet,
            by_edge.min(axis=0) * meet,
            is_step.sum(axis=0) / 2,
            *by_rules,
            _without_change(found["start"], at_start),
            _without_change(found["end"], at_end),
        ]


def _rules(found: np.ndarray) -> list[Ints]:
    return [found["start"]["outer_rule"], found["inner_rule"], found["end"]["outer_rule"]]


def _without_change(side: np.ndarray, means: Floats) -> Floats:
    """The best mean of a rule with a letter less, as `-ing` is for `begin` and `beginning`."""
    rules = side["plain_rules"]
    return np.where(side["rule"] > 0, (means[rules] * (rules > 0)).max(axis=1), 1)


def _mean_odds(kinds: Ints, odds: Floats, weights: Floats, size: int) -> Floats:
    total = np.bincount(kinds, odds * weights, size) + _PRIOR * _PRIOR_PAIRS
    return (total / (np.bincount(kinds, weights, size) + _PRIOR_PAIRS)).astype(np.float32)
