"""The chosen edge of each of some words, and of their ancestors."""

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Bools, Floats, Ints
from ..lexicon.lattice import Lattice
from .decoding import Choice

KIND, CUT, AFFIX, CHANGE, PARENT, OTHER = range(6)
LINKED = -1
"""In place of a stem change: the parent is spelled however it is."""

# The marks of a node. Stored models hold these numbers.
INFLECTS = 1  # it is a form of its parent
FREE = 2  # its affix is a word, so that it is a compound
ROOT = 4  # its edge gives segments, but no derivation
NAMED = 8  # it is a bare stem, and the head of its paradigm stands for it


class Chart:
    """Gathers the choices of any number of lattices, without the nodes that were not chosen."""

    def __init__(self, nodes: Strings, known: Strings | None = None) -> None:
        """`nodes` are strings that should have the first numbers.

        The `known` strings are looked up elsewhere, so here they get no edge and no ancestors.
        """
        self.nodes, self.known = nodes, known or Strings()
        self.edges = np.zeros((6, 0), np.int32)
        self.probability: Floats = np.zeros(0)
        self.cuts: Ints = np.zeros(0, np.uint64)
        self.marks: Ints = np.zeros(0, np.uint8)
        self.is_filled: Bools = np.zeros(0, bool)
        self.n_linked = 0

    def add(self, lattice: Lattice, choice: Choice, wanted: Ints) -> Ints:
        """Return the number here of each node of the lattice, or -1. A last -1 serves "no node"."""
        is_known = self.known.indices(lattice.nodes) >= 0
        used = _with_ancestors(choice, wanted, is_known)
        numbers = np.full(len(lattice.nodes) + 1, -1, np.int32)
        numbers[used] = self.nodes.adopt(lattice.nodes, used)
        self.make_room()
        used = used[~self.is_filled[numbers[used]] & ~is_known[used]]
        at, edges = numbers[used], choice.edges[:, used]
        edges[PARENT:] = numbers[edges[PARENT:]]
        self.edges[:, at], self.is_filled[at] = edges, True
        self.probability[at], self.cuts[at] = choice.probability[used], choice.cuts[used]
        return numbers

    def lacks(self, word: str) -> bool:
        """Whether the word is yet to be decoded."""
        at = self.nodes.index(word)
        return (at < 0 or not self.is_filled[at]) and word not in self.known

    def make_room(self) -> None:
        if (missing := len(self.nodes) - len(self.cuts)) > 0:
            more = max(missing, len(self.cuts) // 2)
            stops = np.zeros((6, more), np.int32)
            stops[PARENT:] = -1
            self.edges = np.concatenate([self.edges, stops], axis=1)
            self.probability, self.cuts, self.marks, self.is_filled = (
                np.concatenate([old, np.zeros(more, old.dtype)])
                for old in (self.probability, self.cuts, self.marks, self.is_filled)
            )


def _with_ancestors(choice: Choice, nodes: Ints, is_last: Bools) -> Ints:
    is_used = np.zeros(len(choice.cuts) + 1, bool)
    is_used[-1] = True  # it stands for "no node"
    while len(nodes):
        is_used[nodes] = True
        nodes = choice.edges[PARENT:, nodes[~is_last[nodes]]].ravel()
        nodes = nodes[~is_used[nodes]]
    return np.flatnonzero(is_used[:-1]).astype(np.int32)
