"""Tell from the paradigms of the known words which affixes inflect."""

import numpy as np

from ...lexicon.arrays import Floats, Ints
from ...scoring.grammar import Grammar
from ..pairs.kinship import Kinship


def rate_affixes(grammar: Grammar, kinship: Kinship, stems: Ints) -> Floats:
    """By affix: how often it leaves a word in the paradigm of its parent, or of its siblings."""
    words = np.flatnonzero(kinship.affix[: len(stems)] > 0)
    affix, parent, own = kinship.affix[words], kinship.parent[words], stems[words]
    keys = parent.astype(np.int64) << 32 | own
    pairs, numbers, sizes = np.unique(keys, return_inverse=True, return_counts=True)
    # Under an unseen parent, the paradigm with most children is the parent's own.
    largest = np.zeros(len(kinship.parent), int)
    np.maximum.at(largest, pairs >> 32, sizes)
    is_known, is_largest = parent < len(stems), sizes[numbers] == largest[parent]
    is_form = np.where(
        is_known, stems.take(parent, mode="clip") == own, is_largest & (sizes[numbers] > 1)
    )
    is_telling = is_known | (np.bincount(parent)[parent] > 1)
    hits = np.bincount(affix, is_form, grammar.inventory.n_affixes)
    tries = np.bincount(affix, is_telling, grammar.inventory.n_affixes)
    # A rare affix is taken to be like the others on its side of the word.
    sides = grammar.inventory.is_suffix.astype(int)
    usual = np.bincount(sides, hits / (tries + 1)) / np.bincount(sides, tries / (tries + 1) + 1e-3)
    return np.round((hits + usual[sides]) / (tries + 1) * (np.arange(len(hits)) > 0), 2).astype(
        np.float32
    )
