"""Whether a word takes part in the rules that the other words of a rule take part in.

Most words with a partner in `-est` have one in `-ly`. `inter` has none, so `interest` is
unlikely to be its superlative. This stands in for the part of speech that a word list lacks.
"""

import numpy as np
from scipy import sparse

from ...lexicon.arrays import Floats, Ints
from .candidates import Pairs

_N_ROLES, _N_DIMENSIONS = 400, 12


def roles_in(pairs: Pairs, rules: Ints) -> tuple[Ints, Ints]:
    """The side of its rule on which each of the two words stands, by the order of the alphabet."""
    is_reversed = pairs.first > pairs.second
    return 2 * rules + is_reversed, 2 * rules + ~is_reversed


def embed_words(words: Ints, roles: Ints, n_words: int) -> Floats:
    """A short vector for each word, from the commonest roles that it has. Its length is 1 or 0.

    A role is one side of a rule, such as being the shorter word under `-est`.
    """
    uses = np.bincount(roles)
    common = np.argsort(-uses, kind="stable")[:_N_ROLES]
    common = common[uses[common] > 0]
    columns = np.full(len(uses), -1, np.int32)
    columns[common] = np.arange(len(common))
    kept = columns[roles] >= 0
    weights = 1 / np.sqrt(np.sqrt(uses[roles[kept]], dtype=np.float32))
    table = sparse.csr_array((weights, (words[kept], columns[roles[kept]])), (n_words, _N_ROLES))
    directions = np.linalg.eigh((table.T @ table).toarray().astype(float))[1][:, -_N_DIMENSIONS:]
    return _unit(table @ directions.astype(np.float32))


class Profiles:
    """The mean of the vectors of the words in each role."""

    def __init__(self, vectors: Floats, words: Ints, roles: Ints, n_roles: int) -> None:
        self._vectors, self._rows = vectors, np.zeros(n_roles, np.int32)
        self._rows[roles] = 1
        used = np.flatnonzero(self._rows)
        self._rows[used] = np.arange(len(used)) + 1
        cells = np.ones(len(words), np.float32), (self._rows[roles], words)
        self._sums = sparse.coo_array(cells, (len(used) + 1, len(vectors))) @ vectors
        self._sizes = np.bincount(self._rows[roles], minlength=len(used) + 1).astype(np.float32)

    def fit_of(self, words: Ints, roles: Ints) -> list[Floats]:
        """How like the other words in its role each word is, and how alike those others are."""
        own, rows = self._vectors.take(words, axis=0), self._rows.take(roles)
        others = self._sums.take(rows, axis=0) - own * (rows > 0)[:, None]
        length = np.sqrt(_dot(others, others))
        return [_dot(own, others) / (length + 1), length / (self._sizes.take(rows) + 1)]

    def likeness(self, ones: Ints, others: Ints) -> Floats:
        return _dot(self._vectors.take(ones, axis=0), self._vectors.take(others, axis=0))


def _dot(ones: Floats, others: Floats) -> Floats:
    return np.einsum("ij,ij->i", ones, others)


def _unit(vectors: Floats) -> Floats:
    return vectors / np.maximum(np.sqrt(_dot(vectors, vectors)), np.finfo(np.float32).eps)[:, None]
