cimport cython
from libc.stdint cimport int16_t, int32_t, uint16_t, uint32_t, uint64_t, uint8_t

from ..lexicon._strings cimport Strings

cdef enum:
    UNSET, PROPOSED, DECIDED
cdef enum:
    AS_IRREGULAR = 5  # one more kind, of an edge that training chose

cdef struct Edge:
    uint64_t cuts
    int32_t parent
    int32_t other
    int32_t affix
    int32_t new_parent
    int16_t change
    uint16_t share
    uint16_t permille
    uint8_t kind
    uint8_t cut
    uint8_t stage
    uint8_t is_free
    uint8_t inflects
    uint8_t starts_family
    uint8_t new_kind
    uint8_t new_cut

@cython.final
cdef class Chart:
    cdef readonly Strings nodes
    cdef Edge[::1] edge

    cdef int node_of(self, const uint32_t* letters, int length, uint64_t key) except -1
    cdef int adopt(self, Strings strings, int number) except -1
    cpdef int make_room(self) except -1
    cdef void clear(self) noexcept

cdef class Source:
    cpdef int fill(self, Chart chart, int node, int child, int head) except -1
