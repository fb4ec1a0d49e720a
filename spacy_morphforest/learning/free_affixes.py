"""Tell which of the learnt affixes are really parts of compounds."""

import numpy as np

from ..lexicon.arrays import Bools, Floats
from ..lexicon.lattice import Lattice
from ..scoring.evidence import Tables
from ..scoring.forest import Forest

_ALONE = 0.3  # tokens as a word, for each token as an affix
_PARTICLE_SHARE = 4e-4  # of all tokens
_MANY_COMPOUNDS = 0.09  # of all edges


def free_affixes(forest: Forest, tables: Tables, lattice: Lattice, flow: Floats) -> Bools:
    """By affix: whether it is a word in its own right.

    A prefix is, if it often stands alone. In a language rich in compounds, so is a particle
    (`aufgeben`), a long prefix (`Bundesland`) and a long suffix that stands alone (`Rathaus`).
    Elsewhere those only shade their parent (`overheat`, `faithless`).
    """
    inventory, lexicon = forest.inventory, forest.lexicon
    tokens = flow * np.exp(lattice.log_count)[lattice.child]
    bound = np.bincount(lattice.affix, tokens, inventory.n_affixes)
    entries = np.array([lexicon.words.index(text) for text in inventory.texts])
    alone = np.where(entries >= 0, np.exp(lexicon.log_counts[entries]), 0)
    stands_alone, lengths = alone > _ALONE * bound, inventory.lengths
    is_particle = alone > _PARTICLE_SHARE * lexicon.total()
    if tables.compound < _MANY_COMPOUNDS:
        return stands_alone & (lengths > 2) & ~is_particle & ~inventory.is_suffix
    prefixes = stands_alone & (lengths > np.where(is_particle, 1, 2)) | (lengths > 3)
    return np.where(inventory.is_suffix, stands_alone & (lengths > 3), prefixes)
