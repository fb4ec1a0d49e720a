"""The edge of each of some words and of their ancestors, on its way into the table."""

cimport cython
from libc.string cimport memset

from ..lexicon._graph cimport NO_NODE as _NO_NODE
from ._table cimport RESPELLED as _RESPELLED, SUPPLETED as _SUPPLETED

import numpy as np

NO_NODE = _NO_NODE
RESPELLED = _RESPELLED
"""In place of a listed stem change: the parent is spelled however it is, as `haus` for `häuser`."""
SUPPLETED = _SUPPLETED
IRREGULAR = AS_IRREGULAR

EDGE = np.dtype(
    [
        ("cuts", "u8"),  # all the word's cuts, as bits
        ("parent", "i4"),
        ("other", "i4"),  # the part of a compound that is not the parent
        ("affix", "i4"),  # its number in the inventory, or 0
        ("new_parent", "i4"),  # from which the word hangs instead, if `new_kind` is no stop
        ("change", "i2"),
        ("share", "u2"),  # in its lattice, in thousandths
        ("permille", "u2"),  # its probability, in thousandths
        ("kind", "u1"),
        ("cut", "u1"),  # between the affix and the rest
        ("stage", "u1"),
        ("is_free", "?"),  # the affix is a word, so this is a compound
        ("inflects", "?"),  # or for a compound: it may, if its head does
        ("starts_family", "?"),  # the edge gives the word its segments, but no parent
        ("new_kind", "u1"),
        ("new_cut", "u1"),
    ],
    align=True,
)


class Stage:
    """A node has no edge at first, then the likeliest of its lattice, and then its final one."""


Stage.UNSET, Stage.PROPOSED, Stage.DECIDED = UNSET, PROPOSED, DECIDED


@cython.final
cdef class Chart:
    """`edges[n]` is the edge of `nodes[n]`. The array has room to spare at its end."""

    def __init__(self, Strings nodes not None):
        self.nodes, self.edge = nodes, np.zeros(nodes.size + 1, EDGE)

    @property
    def edges(self):
        return self.edge.base

    cdef int node_of(self, const uint32_t* letters, int length, uint64_t key) except -1:
        """The node of a string. One that is new has no edge yet."""
        cdef int node = self.nodes.find(key)
        if node < 0:
            node = self.nodes.add(letters, length, key)
            self.make_room()
        return node

    cdef int adopt(self, Strings strings, int number) except -1:
        return self.node_of(strings.word(number), strings.length(number), strings.key(number))

    cpdef int make_room(self) except -1:
        if self.nodes.size > self.edge.shape[0]:
            edges = np.zeros(self.nodes.size + self.nodes.size // 4 + 256, EDGE)
            edges.view(np.uint8)[: self.edges.nbytes] = self.edges.view(np.uint8)
            self.edge = edges
        return 0

    cdef void clear(self) noexcept:
        memset(&self.edge[0], 0, self.nodes.size * sizeof(Edge))
        self.nodes.clear()


cdef class Source:
    """Where the nodes of a chart get their edges."""

    cpdef int fill(self, Chart chart, int node, int child, int head) except -1:
        """Give the node its final edge. It may be wanted for a `child`, which is a compound that
        loses an affix of its head, and `head` is then the row of what is left of that head.
        """
        raise NotImplementedError
