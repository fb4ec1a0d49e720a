"""The features of an edge. Each group fills columns, and an edge has one value in each column."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..lexicon._kinds import Kind
from ..lexicon.arrays import Floats, Ints
from ..lexicon.lattice import Lattice
from ..lexicon.words import ALPHABET_SIZE
from ._passes import Graph
from .scorer import Column, Knowledge, Scores, single

_MAX_LENGTH = 20


def columns(grammar: Knowledge, lattice: Lattice, scores: Scores) -> Iterator[Column]:
    """In the order of the stored weights, so a new group goes last."""
    groups = grammar.groups
    yield from scores.first_columns
    yield from _affixes(grammar, lattice) if groups.affixes else ()
    yield from _changes(grammar, lattice) if groups.changes else ()
    yield from _counts(lattice) if groups.counts else ()
    yield from _siblings(grammar, lattice) if groups.siblings else ()
    yield from _compounds(lattice) if groups.compounds else ()
    yield from scores.last_columns
    yield from _letters(lattice, grammar.lexicon.alphabet) if groups.letters else ()


def _affixes(grammar: Knowledge, lattice: Lattice) -> Iterator[Column]:
    names = grammar.inventory.names
    yield Column(len(names), lattice.affix, lattice.affix > 0, lambda i: f"affix {names[i]}")


def _changes(grammar: Knowledge, lattice: Lattice) -> Iterator[Column]:
    names = grammar.inventory.change_names
    yield Column(len(names), lattice.change, lattice.change > 0, names.__getitem__)


def _counts(lattice: Lattice) -> Iterator[Column]:
    affixed, known = lattice.affix > 0, lattice.known.take(lattice.parent)
    yield Column(2, known, affixed, lambda i: ("parent unseen", "parent known")[i])
    yield single("parent's count", _log_count(lattice, lattice.parent) * affixed)


def _siblings(grammar: Knowledge, lattice: Lattice) -> Iterator[Column]:
    names = grammar.inventory.names
    affixes = np.arange(len(names), dtype=np.int32)
    counts = Graph(lattice).siblings(lattice.entry, grammar.usage.children, affixes)[0]
    yield Column(len(names), lattice.affix, np.log1p(counts), lambda i: f"siblings with {names[i]}")


def _compounds(lattice: Lattice) -> Iterator[Column]:
    joined = lattice.other >= 0
    yield single("compound", joined)
    yield single("head's count", _log_count(lattice, lattice.parent) * joined)
    yield single("modifier's count", _log_count(lattice, lattice.other) * joined)


def _log_count(lattice: Lattice, nodes: Ints) -> Floats:
    return np.maximum(lattice.log_count, 0).take(nodes)


def _letters(lattice: Lattice, alphabet: str) -> Iterator[Column]:
    letters, child = lattice.letters.astype(np.int32), lattice.child
    signs, step = "#?" + alphabet, lattice.lengths > 1

    def pairs(at: Ints, label: str) -> Column:
        index = (letters[at] * ALPHABET_SIZE + letters[at + step])[child]

        def name(i: int) -> str:
            return f"{label} {signs[i // ALPHABET_SIZE]}{signs[i % ALPHABET_SIZE]}"

        return Column(ALPHABET_SIZE**2, index, lattice.kind == Kind.STOP, name)

    yield pairs(lattice.starts[:-1], "root begins")
    yield pairs(lattice.starts[1:] - 1 - step, "root ends")
    lengths = np.minimum(lattice.lengths, _MAX_LENGTH)[child]
    yield Column(_MAX_LENGTH + 1, lengths, lattice.is_stop, lambda i: f"root of {i} letters")


class FeatureMatrix(NamedTuple):
    """Edges x features. It multiplies without scipy, whose import would double the loading time."""

    columns: list[Column]
    n_edges: int

    @property
    def width(self) -> int:
        return max(sum(column.size for column in self.columns), 1)

    def terms(self, weights: Floats) -> Iterator[tuple[Column, Floats]]:
        """What each column adds to each edge's score."""
        for column in self.columns:
            yield column, weights[: column.size].take(column.number) * column.value
            weights = weights[column.size :]

    def __matmul__(self, weights: Floats) -> Floats:
        scores = np.zeros(self.n_edges, np.float32)
        for _, term in self.terms(weights):
            scores += term
        return scores

    def to_sparse(self) -> Any:
        from scipy import sparse

        indices = np.empty((self.n_edges, len(self.columns)), np.int32)
        values = np.empty(indices.shape, np.float32)
        width = 0
        for slot, column in enumerate(self.columns):
            indices[:, slot] = column.number + np.int32(width)
            values[:, slot] = column.value
            width += column.size
        rows = np.arange(self.n_edges + 1, dtype=np.int32) * len(self.columns)
        shape = self.n_edges, self.width
        return sparse.csr_matrix((values.ravel(), indices.ravel(), rows), shape)
