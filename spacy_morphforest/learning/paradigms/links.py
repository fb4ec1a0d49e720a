"""Sum up the judged pairs of words between each two clusters."""

from typing import NamedTuple

import numpy as np

from ...lexicon.arrays import Floats, Ints, log_odds, pair_keys, spread
from ..pairs.candidates import Candidates

_LOW_BITS = 0xFFFFFFFF


class Links(NamedTuple):
    """Each two clusters that have a candidate pair between them. A word names each cluster.

    `sums` has a row for each of: pairs, probabilities, log-odds, weights, weighted probabilities.
    `picks` has one for each of three pairs that stand for the link: its likeliest, its commonest
    and its shortest. A pick holds its merit in its high bits and its number in the low ones, so
    that the best of several is their maximum.
    """

    one: Ints
    other: Ints
    sums: Floats
    picks: Ints

    @classmethod
    def of_words(cls, candidates: Candidates, probabilities: Floats, weights: Floats) -> "Links":
        """Those of clusters that each hold one word. `weights` are by word."""
        (first, second), lexicon = candidates.pairs, candidates.lexicon
        weight = weights[first] * weights[second]
        sums = np.ones_like(weight), probabilities, log_odds(probabilities), weight
        levels, lengths = lexicon.levels.astype(np.int64), lexicon.words.lengths()
        commonness = levels[first] + levels[second]
        shortness = (256 - lengths[first] - lengths[second]) * 512 + commonness
        picks = np.array([probabilities * 2**24, commonness, shortness], np.int64)
        picks <<= 32
        picks |= np.arange(len(first))
        return cls(first, second, np.array([*sums, weight * probabilities], np.float32), picks)

    def between(self, clusters: Ints) -> "Links":
        """Those that still lie between two clusters, added up."""
        one, other = clusters[self.one], clusters[self.other]
        apart = np.flatnonzero(one != other)
        keys = pair_keys(one, other)[apart]
        order = np.argsort(keys)
        keys, order = keys[order], apart[order]
        starts = np.flatnonzero(np.diff(keys, prepend=-1, append=-1))
        firsts = order.take(starts[:-1])
        sums, picks = self.sums.take(firsts, axis=1), self.picks.take(firsts, axis=1)
        # Few links merge in one turn, and `reduceat` is slow over runs of one.
        merged = np.flatnonzero(np.diff(starts) > 1)
        items, runs = spread(starts, merged)
        # Sums in double precision do not depend on the order that the sort left.
        parts = self.sums.take(order[items], axis=1).astype(float)
        sums[:, merged] = np.add.reduceat(parts, runs[:-1], axis=1)
        picks[:, merged] = np.maximum.reduceat(self.picks.take(order[items], axis=1), runs[:-1], 1)
        keys = keys.take(starts[:-1])
        return Links(keys >> 32, keys & _LOW_BITS, sums, picks)

    def take(self, chosen: Ints) -> "Links":
        return Links(*(column.take(chosen, axis=-1) for column in self))

    def picked(self, row: int) -> Ints:
        """For each link, the number of its likeliest pair (0), commonest (1) or shortest (2)."""
        return self.picks[row] & _LOW_BITS
