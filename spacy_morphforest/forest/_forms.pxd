cimport cython
from libc.stdint cimport int32_t, uint8_t, uint64_t

from ..lexicon._strings cimport Strings
from ._chart cimport Chart, Edge
from ._swaps cimport Swaps

cdef struct Candidate:
    Edge edge
    double strength  # how surely it leads to the right stem

@cython.final
cdef class Forms:
    cdef Strings words, others
    cdef Swaps swaps
    cdef int n_forms
    cdef float least, least_swap
    cdef const int32_t[::1] stems, edge_of, parents
    cdef const float[::1] rates
    cdef const uint8_t[::1] is_inflecting, sureness, kinds, cuts, percents
    cdef const uint64_t[::1] inner_cuts
    cdef object listed, affixes
    cdef bint keeps_cuts

    cdef Edge decide(self, Chart chart, int node) except *
    cdef Candidate proposed(self, Chart chart, int node, int own) noexcept
    cdef bint inflects(self, Edge edge, int own, int parent) noexcept
    cdef Candidate learnt(self, Chart chart, int node, int own) except *
    cdef Candidate swapped(self, Chart chart, int node, float bar) except *
    cdef int member(self, Chart chart, int node) noexcept
