"""The chosen edge of each of some words, and of their ancestors."""

from collections.abc import Iterable

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Bools, Floats, Ints
from ..lexicon.lattice import Lattice
from .decoding import Choice

KIND, CUT, AFFIX, CHANGE, PARENT, OTHER = range(6)
LINKED = -1
"""In place of a stem change: the parent is spelled however it is."""


class Chart:
    """Gathers the choices of any number of lattices, without the nodes that were not chosen."""

    def __init__(self, nodes: Strings) -> None:
        """`nodes` are strings that should have the first numbers."""
        self.nodes = nodes
        self.edges = np.zeros((6, 0), np.int32)
        self.probability: Floats = np.zeros(0)
        self.cuts: Ints = np.zeros(0, np.uint64)
        self.is_filled: Ints = np.zeros(0, bool)
        self.inflects: Bools | None = None  # by node: is it a form of its parent?
        self.roots: set[int] = set()  # nodes whose edges give segments, but no derivation
        self.stems: dict[int, int] = {}  # bare stems, each with the known word that names it

    def add(self, lattice: Lattice, choice: Choice, wanted: Ints) -> Ints:
        """Return the number here of each node of the lattice, or -1. A last -1 serves "no node"."""
        used = _with_ancestors(choice, wanted)
        numbers = np.full(len(lattice.nodes) + 1, -1, np.int32)
        numbers[used] = self.nodes.adopt(lattice.nodes, used)
        self._make_room()
        used = used[~self.is_filled[numbers[used]]]
        at, edges = numbers[used], choice.edges[:, used]
        edges[PARENT:] = numbers[edges[PARENT:]]
        self.edges[:, at], self.is_filled[at] = edges, True
        self.probability[at], self.cuts[at] = choice.probability[used], choice.cuts[used]
        return numbers

    def ancestors(self, node: int) -> Iterable[int]:
        while node not in self.roots and (node := self.edges.item(PARENT, node)) >= 0:
            yield node

    def _make_room(self) -> None:
        if (missing := len(self.nodes) - len(self.cuts)) > 0:
            more = max(missing, len(self.cuts) // 2)
            self.edges = np.concatenate([self.edges, np.zeros((6, more), np.int32)], axis=1)
            self.probability, self.cuts, self.is_filled = (
                np.concatenate([old, np.zeros(more, old.dtype)])
                for old in (self.probability, self.cuts, self.is_filled)
            )


def _with_ancestors(choice: Choice, nodes: Ints) -> Ints:
    is_used = np.zeros(len(choice.cuts) + 1, bool)
    is_used[-1] = True  # it stands for "no node"
    while len(nodes):
        is_used[nodes] = True
        nodes = choice.edges[PARENT:, nodes].ravel()
        nodes = nodes[~is_used[nodes]]
    return np.flatnonzero(is_used[:-1]).astype(np.int32)
