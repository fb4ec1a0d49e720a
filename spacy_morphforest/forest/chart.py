"""The edge of each of some words and of their ancestors, on its way into the table."""

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Bools, Ints

NO_NODE = -1
RESPELLED = -1
"""In place of a listed stem change: the parent is spelled however it is, as `wolf` for `wolves`."""

EDGE = np.dtype(
    [
        ("cuts", "u8"),  # all the word's cuts, as bits
        ("parent", "i4"),
        ("other", "i4"),  # the part of a compound that is not the parent
        ("affix", "i4"),  # its number in the inventory, or 0
        ("change", "i2"),
        ("share", "u2"),  # in its lattice, in thousandths
        ("permille", "u2"),  # its probability, in thousandths
        ("kind", "u1"),
        ("cut", "u1"),  # between the affix and the rest
        ("is_set", "?"),
        ("is_free", "?"),  # the affix is a word, so this is a compound
        ("inflects", "?"),  # or for a compound: it may, if its head does
        ("starts_family", "?"),  # the edge gives the word its segments, but no parent
    ],
    align=True,
)


class Chart:
    """`edges[n]` is the edge of `nodes[n]`. The array has room to spare at its end."""

    def __init__(self, nodes: Strings, known: Strings | None = None) -> None:
        """The `known` strings have their rows already, so here they get no edge."""
        self.nodes, self._known = nodes, known or Strings()
        self.edges = np.zeros(len(nodes), EDGE)

    def copy(self) -> "Chart":
        chart = Chart(self.nodes.copy(), self._known)
        chart.edges = self.edges.copy()
        return chart

    def adopt(self, strings: Strings, chosen: Ints) -> Ints:
        """The node of each of the `chosen` strings. One that is new has no edge yet."""
        nodes = self.nodes.adopt(strings, np.ascontiguousarray(chosen, np.int32))
        self.make_room()
        return nodes

    def make_room(self) -> None:
        if len(self.nodes) > len(self.edges):
            edges = np.zeros(len(self.nodes) + len(self.nodes) // 8 + 16, EDGE)
            edges.view(np.uint8)[: self.edges.nbytes] = self.edges.view(np.uint8)
            self.edges = edges

    def add(self, strings: Strings, edges: np.ndarray, wanted: Ints) -> Ints:
        """Take over the edges of the `wanted` strings and of their ancestors.

        Return each string's node here, or NO_NODE, and one more NO_NODE for that index itself.
        """
        is_known = self._known.indices(strings) >= 0
        used = _with_ancestors(edges, wanted, is_known)
        nodes = np.full(len(strings) + 1, NO_NODE, np.int32)
        nodes[used] = self.adopt(strings, used)
        new = used[~self.edges["is_set"][nodes[used]] & ~is_known[used]]
        self.edges[nodes[new]] = renumbered(edges.take(new), nodes)
        return nodes


def renumbered(edges: np.ndarray, nodes: Ints) -> np.ndarray:
    """The same edges, changed so that they lead to the `nodes` of their parents and parts."""
    edges["parent"], edges["other"] = nodes[edges["parent"]], nodes[edges["other"]]
    return edges


def _with_ancestors(edges: np.ndarray, nodes: Ints, is_last: Bools) -> Ints:
    is_used = np.zeros(len(edges) + 1, bool)
    is_used[NO_NODE] = True
    while len(nodes):
        is_used[nodes] = True
        nodes = nodes[~is_last[nodes]]
        nodes = np.concatenate([edges["parent"][nodes], edges["other"][nodes]])
        nodes = nodes[~is_used[nodes]]
    return np.flatnonzero(is_used[:-1])
