"""What the paper's scorer says of an edge, all of which comes from word vectors."""

cimport cython
from libc.math cimport fmaxf, isnan, NAN
from libc.stdint cimport uint8_t

from ..lexicon._graph cimport Graph
from ..lexicon._kinds cimport MODIFICATION, STOP
from ._cosines cimport EdgeCosines, bin_of
from ._weighing cimport Features, Scores, put

cdef float FORBIDDEN = -1e4


@cython.final
cdef class CosineScores(Scores):
    cdef EdgeCosines cosines
    cdef const uint8_t[::1] is_modification  # by stem change
    cdef float missing, least_if_modified
    cdef bint is_on

    def __init__(self, grammar, Graph graph not None):
        self.graph, self.cosines = graph, EdgeCosines(grammar.cosines, graph)
        self.is_modification = (grammar.inventory.change_kinds == MODIFICATION).view("u1")
        self.missing = grammar.calibration.missing_cosine
        self.least_if_modified = grammar.calibration.modified_cosine
        self.is_on = grammar.groups.cosines

    cdef float base(self, int node, int edge) noexcept:
        """A word with a changed last letter must be close to its parent in meaning."""
        if not (self.is_on and self.is_modification[self.graph.change[edge]]):
            return 0
        cdef float cosine = self.cosines.between(node, self.graph.parent[edge])
        return 0 if cosine > self.least_if_modified else FORBIDDEN

    cdef void describe(self, int node, int edge, float base, int offset, Features* features) noexcept:
        if not self.is_on:
            return
        if self.graph.kind[edge] == STOP:
            put(features, offset + 3 + bin_of(self.best_cosine(node)), 1)
        elif self.graph.affix[edge]:
            put(features, offset, self.cosine(node, self.graph.parent[edge]))
        else:
            put(features, offset + 1, self.cosine(node, self.graph.parent[edge]))
            put(features, offset + 2, self.cosine(node, self.graph.other[edge]))

    cdef float cosine(self, int node, int other) noexcept:
        cdef float found = self.cosines.between(node, other)
        return self.missing if isnan(found) else found

    cdef float best_cosine(self, int node) noexcept:
        cdef float best = NAN
        cdef int edge
        for edge in range(self.graph.first[node] + 1, self.graph.first[node + 1]):
            best = fmaxf(best, self.cosines.between(node, self.graph.parent[edge]))
        return best
