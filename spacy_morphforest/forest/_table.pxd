cimport cython
from libc.stdint cimport int16_t, int32_t, uint16_t, uint8_t

from ..lexicon._strings cimport Strings
from ._segments cimport Segments


@cython.final
@cython.no_gc
cdef class Step:
    cdef readonly str word, parent, kind, affix, change
    cdef readonly double probability
    cdef readonly bint inflects

@cython.final
@cython.no_gc
cdef class Reading:
    cdef readonly str word, root, stem
    cdef readonly tuple segments, labels, steps

    cdef int follow(self, str word, tuple steps) except -1
    cpdef list part_starts(self)


cdef enum:
    RESPELLED = -1  # in place of a listed stem change: the two spellings tell it

cdef struct Row:
    Segments segments
    int32_t parent
    int16_t change
    uint16_t permille
    uint8_t kind
    uint8_t affix_start
    uint8_t affix_end
    uint8_t inflects

@cython.final
cdef class Table:
    cdef readonly Strings nodes
    cdef readonly Table below
    cdef readonly int first
    cdef readonly list change_names
    cdef Row[::1] rows

    cdef inline Row* row(self, int node) noexcept:
        return &self.rows[node - self.first] if node >= self.first else &self.below.rows[node]

    cdef inline str text(self, int node):
        return self.nodes.text(node - self.first) if node >= self.first else self.below.nodes.text(node)

    cdef str stem(self, int node)
    cdef Reading reading(self, int node, dict paths)
    cdef tuple path(self, int node, str word, dict paths)
    cdef Step step(self, const Row* row, str word, str parent)
