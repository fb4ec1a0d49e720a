"""Look up the cosines that a model keeps. One that it lacks is NaN.

Each has a key, with a word's number in its upper half. The lower half is the number of another
word, or else counts down from the top for a cut of the word.
"""

cimport cython
from libc.math cimport NAN
from libc.stdint cimport int32_t
from libcpp.algorithm cimport lower_bound

from ..lexicon._kinds cimport SUFFIX

import numpy as np

N_BINS = BINS


cdef inline int64_t pair_key(Graph graph, int node, int other) noexcept:
    if other < 0 or not (graph.is_known(node) and graph.is_known(other)):
        return -1
    return <int64_t>graph.entry[node] << 32 | graph.entry[other]


cdef inline int64_t cut_key(int64_t entry, int cut) noexcept:
    return entry << 32 | (0xFFFFFFFFLL - cut)


def pair_keys(Graph graph, const int32_t[::1] nodes, const int32_t[::1] others):
    """The key of each two nodes, or -1 unless both are words."""
    result = np.empty(nodes.shape[0], np.int64)
    cdef int64_t[::1] out = result
    cdef Py_ssize_t at
    for at in range(out.shape[0]):
        out[at] = pair_key(graph, nodes[at], others[at])
    return result


def cut_keys(entries, cuts):
    return np.array([cut_key(entry, cut) for entry, cut in zip(entries, cuts)], np.int64)


def bins(const float[::1] cosines):
    result = np.empty(cosines.shape[0], np.int32)
    cdef int32_t[::1] out = result
    cdef Py_ssize_t at
    for at in range(out.shape[0]):
        out[at] = bin_of(cosines[at])
    return result


@cython.final
cdef class EdgeCosines:
    def __init__(self, cosines, Graph graph not None):
        """`cosines` is None in a model without vectors."""
        self.graph = graph
        self.keys = cosines.pairs if cosines else np.zeros(0, np.int64)
        self.hundredths = cosines.hundredths if cosines else np.zeros(0, np.int8)

    def of_edges(self):
        """For each edge of the graph, the cosine of its child with its relatives."""
        result = np.empty(self.graph.kind.size(), np.float32)
        cdef float[::1] out = result
        cdef int node, edge
        for node in range(self.graph.nodes.size):
            for edge in range(self.graph.first[node], self.graph.first[node + 1]):
                out[edge] = self.with_relatives(node, edge)
        return result

    cdef float between(self, int node, int other) noexcept:
        return self.find(pair_key(self.graph, node, other))

    cdef float with_relatives(self, int node, int edge) noexcept:
        """The cosine of a word with the other words on the edge's base, or else with its parent."""
        if self.graph.kind[edge] == SUFFIX and not self.graph.change[edge] and self.graph.is_known(node):
            return self.find(cut_key(self.graph.entry[node], self.graph.cut[edge]))
        return self.between(node, self.graph.parent[edge])

    cdef float find(self, int64_t key) noexcept:
        if key < 0 or not self.keys.shape[0]:
            return NAN
        cdef int64_t* keys = <int64_t*>&self.keys[0]
        cdef Py_ssize_t at = lower_bound(keys, keys + self.keys.shape[0] - 1, key) - keys
        return self.hundredths[at] / 100.0 if keys[at] == key else NAN
