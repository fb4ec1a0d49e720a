"""Tell vowels from consonants, by how they alternate."""

import numpy as np

from ._trigrams import count_trigrams
from .arrays import Floats, Ints


def find_vowels(letters: Ints, starts: Ints, n_letters: int) -> Floats:
    """By letter: from -1 for a consonant to 1 for a vowel. All 0 if the script shows no vowels.

    The lowest eigenvector of the graph of neighbouring letters splits it into the two sides
    that most often meet. Vowels are the side with fewer letters.
    """
    weights = np.ones(len(starts) - 1, np.float32)
    beside = count_trigrams(letters, starts, weights, n_letters).sum(axis=0)
    beside[0] = beside[:, 0] = 0
    beside = beside + beside.T
    np.fill_diagonal(beside, 0)
    # Unsmoothed, two foreign letters that meet only each other would be the best split.
    uses = beside.sum(axis=1) + 1e-3 * beside.sum() + 1
    side = np.linalg.eigh(beside / np.sqrt(np.outer(uses, uses)))[1][:, 0]
    side *= np.sqrt(uses.sum() / uses)
    if _variety(uses[side > 0]) > _variety(uses[side <= 0]):
        side = -side
    is_clear = uses @ (abs(side) > 0.5) > 0.6 * uses.sum()
    return (np.round(16 * np.clip(4 * side * is_clear, -1, 1)) / 16).astype(np.float32)


def _variety(uses: Floats) -> float:
    """The number of letters, with rare ones counting for little."""
    return float(uses.sum() ** 2 / (uses @ uses + 1))
