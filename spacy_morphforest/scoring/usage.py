"""What hangs under each known word, and under each stem that never stands alone."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Floats, Ints, owners
from ..lexicon.lattice import Lattice
from ..lexicon.words import Lexicon

_MIN_EDGE = 0.05
_MIN_STEM = 0.3


class Children(NamedTuple):
    """Parents x affixes, as the arrays of a sparse matrix. Only training imports scipy."""

    data: Floats
    indices: Ints
    indptr: Ints

    @classmethod
    def of(cls, matrix: Any) -> "Children":
        return cls(matrix.data, matrix.indices, matrix.indptr)


@dataclass(frozen=True)
class Usage:
    """Expected counts by parent. The last row is empty, and stands for every other string."""

    children: Children
    modifiers: Floats  # compounds that begin with the parent
    n_affixes: int

    @classmethod
    def empty(cls, n_rows: int, n_affixes: int) -> "Usage":
        starts = np.zeros(n_rows + 2, np.int32)
        children = Children(np.zeros(0, np.float32), starts[:0], starts)
        return cls(children, np.zeros(n_rows + 1, np.float32), n_affixes)

    @classmethod
    def count(cls, lattice: Lattice, flow: Floats, n_affixes: int) -> "Usage":
        """A row for each node, from each edge's expected count."""
        from scipy import sparse

        n_rows = len(lattice.nodes) + 1
        used = np.flatnonzero(flow > _MIN_EDGE)
        affixed, joined = used[lattice.affix[used] > 0], used[lattice.other[used] >= 0]
        cells = (lattice.parent[affixed], lattice.affix[affixed])
        children = sparse.csr_matrix((flow[affixed], cells), (n_rows, n_affixes), np.float32)
        modifiers = np.bincount(lattice.other[joined], flow[joined], n_rows)
        return cls(Children.of(children), modifiers.astype(np.float32), n_affixes)

    @cached_property
    def totals(self) -> Floats:
        rows = owners(self.children.indptr)
        return np.bincount(rows, self.children.data, len(self.modifiers)).astype(np.float32)

    def matrix(self) -> Any:
        from scipy import sparse

        return sparse.csr_matrix(tuple(self.children), (len(self.modifiers), self.n_affixes))

    def by_entry(self, lattice: Lattice, lexicon: Lexicon) -> tuple[Strings, "Usage"]:
        """Turn rows by node into rows for the lexicon's words, then for the bound stems."""
        # One that a dictionary added has no count, and so is not `known`.
        is_word = (lattice.entry >= 0) & (lattice.entry < len(lexicon.words))
        bound = np.flatnonzero(~is_word & (self.totals[:-1] > _MIN_STEM))
        stems = sorted((lattice.nodes[node], node) for node in bound.tolist())
        rows: Ints = np.full(len(lexicon.words) + len(stems) + 1, -1)
        rows[lattice.entry[is_word]] = np.flatnonzero(is_word)
        rows[len(lexicon.words) : -1] = [node for _, node in stems]
        children = self.matrix()[rows]
        children.data = _coarse(children.data)
        entries = lexicon.words.joined(Strings(stem for stem, _ in stems))
        return entries, Usage(Children.of(children), _coarse(self.modifiers[rows]), self.n_affixes)


def _coarse(counts: Floats) -> Floats:
    """Few distinct values keep a stored model small."""
    return (np.round(counts * 16) / 16).astype(np.float16).astype(np.float32)
