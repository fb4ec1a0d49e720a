"""What the judge made of each affix and each rule in general, which bears on any one pair.

If nearly all pairs that differ by `-ler` are forms, and nearly all by `-de`, then so are `ev` and
`evlerde`, though the judge has seen few pairs that differ by both.
"""

import numpy as np

from ...lexicon.arrays import Floats, Ints
from ._differences import N_RULES
from .candidates import Candidates


class RuleAverages:
    def __init__(self, candidates: Candidates, probabilities: Floats) -> None:
        """`probabilities` say of each candidate how surely its words are forms of one another."""
        self._candidates, ancestry = candidates, candidates.ancestry
        self._by_rule = [mean_by(rules, probabilities, N_RULES) for rules in candidates.rules]
        for means in self._by_rule[:-1]:
            means[0] = 1  # no difference

        # A pair tells of a word's last affix if the two are at most two edges apart.
        pairs, points = candidates.pairs, candidates.common_ancestors
        is_near = (points >= 0) & (ancestry.along(ancestry.depth, *pairs, points) <= 2)
        telling = [np.flatnonzero(is_near & (words != points)) for words in pairs]
        affixes = [ancestry.affix[words[some]] for words, some in zip(pairs, telling, strict=True)]
        by_affix = mean_by(
            np.concatenate(affixes),
            probabilities[np.concatenate(telling)],
            ancestry.affix.max() + 1,
        )
        self._affix_sums = ancestry.sums_to_top(np.log(by_affix)[ancestry.affix])

    def describe(self, numbers: Ints) -> list[Floats]:
        """For some candidates: the averages of their rules, and of the affixes between them."""
        candidates, ancestry = self._candidates, self._candidates.ancestry
        pairs, points = candidates.pairs.take(numbers), candidates.common_ancestors.take(numbers)
        rules = zip(self._by_rule, candidates.rules, strict=True)
        by_affixes, by_edges = (
            np.exp(ancestry.along(sums, *pairs, points)) * (points >= 0)
            for sums in (self._affix_sums, ancestry.edge_sums)
        )
        return [
            *(means.take(ids.take(numbers)) for means, ids in rules),
            points >= 0,
            points == pairs.first,
            np.minimum(ancestry.along(ancestry.depth, *pairs, points), 6) / 2,
            by_affixes,
            by_edges,
        ]


def mean_by(kinds: Ints, values: Floats, n_kinds: int) -> Floats:
    """The mean of each kind's values, as if it also had two that are a quarter."""
    totals, sizes = np.bincount(kinds, values, n_kinds), np.bincount(kinds, minlength=n_kinds)
    return ((totals + 1 / 2) / (sizes + 2)).astype(np.float32)
