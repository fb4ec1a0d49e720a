"""Tell a deleted letter that is an ending from one that is only elided.

German `machen` may hang under `macht` by deleting `t`, as `making` does under `make`. But elision
takes vowels. A deleted consonant that is a common suffix too is that suffix, and shows a stem.
"""

import numpy as np

from ..forest._letters import count_trigrams
from ..forest.arrays import Bools, Floats
from ..forest.edges import ChangeKind
from ..forest.evidence import Tables
from ..forest.forest import Forest
from ..forest.lattice import Lattice
from ..forest.lexicon import ALPHABET_SIZE

_COMMON_SUFFIX = 0.02  # of all edges
_CREDIT = 0.25


def credit_stems(forest: Forest, tables: Tables, lattice: Lattice, flow: Floats) -> Floats:
    """Count each edge that deletes an ending for the bare stem as well."""
    changes = forest.inventory.changes
    deleted = np.array([change.old * (change.kind == ChangeKind.DELETION) for change in changes])
    suffixes = [forest.inventory.tables[0].index(chr(letter)) + 1 for letter in deleted]
    is_consonant = ~find_vowels(lattice)[forest.lexicon.letter_ids(deleted)]
    is_suffix = np.minimum(tables.affix[suffixes] / _COMMON_SUFFIX, 1) ** 2
    rate = _CREDIT * is_suffix * is_consonant * (deleted > 0)
    # The edges with a change follow the plain edge of the same cut.
    plain = np.maximum.accumulate(np.where(lattice.change == 0, np.arange(len(flow)), 0))
    return flow + np.bincount(plain, flow * rate[lattice.change], len(flow)).astype(np.float32)


def find_vowels(lattice: Lattice) -> Bools:
    """Sukhotin's algorithm: vowels are the letters that most often stand beside the others."""
    known = lattice.known.astype(np.float32)
    beside = count_trigrams(lattice.letters, lattice.starts, known, ALPHABET_SIZE).sum(axis=0)
    beside[0] = beside[:, 0] = 0
    beside = beside + beside.T
    np.fill_diagonal(beside, 0)
    vowels, excess = np.zeros(ALPHABET_SIZE, bool), beside.sum(axis=1)
    while (excess * ~vowels).max() > 0:
        vowel = int((excess * ~vowels).argmax())
        vowels[vowel] = True
        excess -= 2 * beside[vowel]
    return vowels
