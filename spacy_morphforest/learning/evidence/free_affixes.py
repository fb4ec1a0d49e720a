"""Tell which of the learnt affixes are really parts of compounds."""

import numpy as np

from ...lexicon.arrays import Bools, Floats
from ...lexicon.lattice import Lattice
from ...lexicon.words import LOG_COUNTS
from ...scoring.grammar import Grammar
from ...scoring.scorers import Tables
from ..tuning import Tuning


def has_many_compounds(tables: Tables, tuning: Tuning) -> bool:
    """True of German, Danish and Finnish, but not of English."""
    return bool(tables.compound > tuning.many_compounds * tables.stop)


def free_affixes(
    grammar: Grammar, tables: Tables, lattice: Lattice, flow: Floats, tuning: Tuning
) -> Bools:
    """By affix: whether it is a word in its own right.

    A prefix is, if it often stands alone. In a language rich in compounds, so is a particle
    (`aufgeben`), a long prefix (`Bundesland`) and a long suffix that stands alone (`Rathaus`).
    Elsewhere those only shade their parent (`overheat`, `faithless`).
    """
    inventory, lexicon = grammar.inventory, grammar.lexicon
    counts = np.exp(LOG_COUNTS.take(lattice.level))
    counts[~lattice.known] = grammar.calibration.unseen_count
    tokens = flow * counts[lattice.child]
    bound = np.bincount(lattice.affix, tokens, inventory.n_affixes)
    entries = np.array([lexicon.words.index(text) for text in inventory.texts])
    alone = np.where(entries >= 0, np.exp(lexicon.log_counts[entries]), 0)
    stands_alone, lengths = alone > tuning.stands_alone * bound, inventory.lengths
    is_particle = alone > tuning.particle_share * lexicon.total()
    if not has_many_compounds(tables, tuning):
        return stands_alone & (lengths > 2) & ~is_particle & ~inventory.is_suffix
    prefixes = stands_alone & (lengths > np.where(is_particle, 1, 2)) | (lengths > 3)
    return np.where(inventory.is_suffix, stands_alone & (lengths > 3), prefixes)
