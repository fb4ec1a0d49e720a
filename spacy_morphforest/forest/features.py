"""The features of an edge. Each group fills columns, and an edge has one value in each column."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from .arrays import Floats, Ints
from .cosines import N_BINS, bins
from .edges import Inventory, Kind
from .lattice import Lattice
from .lexicon import ALPHABET_SIZE
from .model import FeatureGroups

_MISSING_COSINE = -0.5
_MAX_LENGTH = 20


class Column(NamedTuple):
    """`size` features, of which each edge has `number` with `value`."""

    size: int
    number: Ints | int
    value: Floats
    name: Callable[[int], str]


class Clues(NamedTuple):
    """What the features need beyond the lattice, by edge."""

    evidence: Floats | None
    siblings: Floats | None
    cosines: tuple[Floats, Floats] | None  # with the parent, and with a compound's other part


def columns(
    lattice: Lattice, clues: Clues, groups: FeatureGroups, inventory: Inventory, alphabet: str
) -> Iterator[Column]:
    affixed, names = lattice.affix > 0, inventory.names
    if clues.evidence is not None:
        yield _single("evidence", clues.evidence)
    if groups.affixes:
        yield Column(len(names), lattice.affix, affixed, lambda i: f"affix {names[i]}")
    if groups.changes:
        changes = inventory.changes
        yield Column(len(changes), lattice.change, lattice.change > 0, lambda i: str(changes[i]))
    if groups.counts:
        known = lattice.known[lattice.parent]
        yield Column(2, known, affixed, lambda i: ("parent unseen", "parent known")[i])
        yield _single("parent's count", _log_count(lattice, lattice.parent) * affixed)
    if clues.siblings is not None:
        siblings = np.log1p(clues.siblings)
        yield Column(len(names), lattice.affix, siblings, lambda i: f"siblings with {names[i]}")
    if groups.compounds:
        joined = lattice.other >= 0
        yield _single("compound", joined)
        yield _single("head's count", _log_count(lattice, lattice.parent) * joined)
        yield _single("modifier's count", _log_count(lattice, lattice.other) * joined)
    if clues.cosines is not None:
        yield from _cosine_columns(lattice, *clues.cosines)
    if groups.letters:
        yield from _letter_columns(lattice, alphabet)


def _single(name: str, value: Floats) -> Column:
    return Column(1, 0, value, lambda _: name)


def _log_count(lattice: Lattice, nodes: Ints) -> Floats:
    return np.maximum(lattice.log_count, 0)[nodes]


def _cosine_columns(lattice: Lattice, parent: Floats, other: Floats) -> Iterator[Column]:
    best = bins(np.fmax.reduceat(parent, lattice.stops))[lattice.child]
    parent, other = (np.nan_to_num(cosine, nan=_MISSING_COSINE) for cosine in (parent, other))
    yield _single("parent's cosine", parent * (lattice.affix > 0))
    yield _single("head's cosine", parent * (lattice.other >= 0))
    yield _single("modifier's cosine", other * (lattice.other >= 0))
    yield Column(N_BINS, best, lattice.is_stop, lambda i: f"best parent's cosine, bin {i}")


def _letter_columns(lattice: Lattice, alphabet: str) -> Iterator[Column]:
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

    def __matmul__(self, weights: Floats) -> Floats:
        scores, first = np.zeros(self.n_edges, np.float32), 0
        for column in self.columns:
            scores += weights[first : first + column.size].take(column.number) * column.value
            first += column.size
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
        shape = self.n_edges, max(width, 1)
        return sparse.csr_matrix((values.ravel(), indices.ravel(), rows), shape)
