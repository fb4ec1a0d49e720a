"""All that a forest keeps of word vectors: the cosines of each word with its likely relatives."""

from dataclasses import dataclass

import numpy as np

from ..lexicon.arrays import Floats, Ints
from ..lexicon.lattice import Lattice

N_BINS = 12


def pair_keys(lattice: Lattice, nodes: Ints) -> Ints:
    """One number for each edge's child and its one of `nodes`, or -1 unless both are words."""
    both = lattice.known[lattice.child] & lattice.known[nodes] & (nodes >= 0)
    keys = lattice.entry[lattice.child].astype(np.int64) << 32 | lattice.entry[nodes]
    return np.where(both, keys, -1)


def cut_keys(entries: Ints, cuts: Ints) -> Ints:
    """One number for each word and cut, unlike that of any pair."""
    return entries.astype(np.int64) << 32 | (0xFFFFFFFF - cuts.astype(np.int64))


def bins(cosines: Floats) -> Ints:
    """Tenths from -0.2 up, counted from 1. A missing cosine is 0."""
    tenths = np.clip(np.floor(cosines * 10) + 3, 1, N_BINS - 1)
    return np.nan_to_num(tenths).astype(np.int32)


@dataclass(frozen=True)
class Cosines:
    pairs: Ints  # sorted
    hundredths: Ints
    chance: Floats  # the share of random pairs of words in each bin

    def of(self, lattice: Lattice, nodes: Ints) -> Floats:
        """The cosine of each edge's child with its one of `nodes`; NaN without vectors."""
        return self._find(pair_keys(lattice, nodes))

    def with_relatives(self, lattice: Lattice) -> Floats:
        """The cosine of each edge's child with the other words on its stem, or with its parent."""
        by_cut = cut_keys(lattice.entry[lattice.child], lattice.cut)
        by_pair = pair_keys(lattice, lattice.parent)
        return self._find(
            np.where(lattice.is_plain_suffix & lattice.known[lattice.child], by_cut, by_pair)
        )

    def _find(self, keys: Ints) -> Floats:
        asked = np.flatnonzero(keys >= 0)
        at = np.minimum(np.searchsorted(self.pairs, keys[asked]), len(self.pairs) - 1)
        found = self.pairs[at] == keys[asked]
        cosines = np.full(len(keys), np.nan, np.float32)
        cosines[asked[found]] = self.hundredths[at[found]] / 100
        return cosines
