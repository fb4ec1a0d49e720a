"""Tell which of the learnt prefixes are really the first parts of compounds."""

import numpy as np

from ..forest.arrays import Bools, Floats
from ..forest.forest import Forest
from ..forest.lattice import Lattice

_ALONE = 0.25  # tokens as a word, for each token as a prefix
_PARTICLE_SHARE = 4e-4  # of all tokens
_MANY_COMPOUNDS = 0.09  # of all edges


def free_prefixes(forest: Forest, lattice: Lattice, flow: Floats) -> Bools:
    """By affix: whether it is a prefix that often stands as a word too.

    A very common one is a particle. That makes a new word in a language rich in compounds
    (`aufgeben`), and elsewhere only shades the old one (`overheat`).
    """
    assert forest.tables is not None
    inventory, lexicon = forest.inventory, forest.lexicon
    tokens = flow * np.exp(lattice.log_count)[lattice.child]
    bound = np.bincount(lattice.affix, tokens, inventory.n_affixes)
    entries = np.array([lexicon.words.index(text) for text in inventory.texts])
    alone = np.where(entries >= 0, np.exp(lexicon.log_counts[entries]), 0)
    is_particle = (alone > _PARTICLE_SHARE * lexicon.total()) & (inventory.lengths > 1)
    is_part = np.where(is_particle, forest.tables.compound > _MANY_COMPOUNDS, inventory.lengths > 2)
    return is_part & (alone > _ALONE * bound) & ~inventory.is_suffix
