cimport cython
from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ..lexicon._strings cimport Strings
from ._chart cimport Chart, Edge, Source
from ._segments cimport Segments
from ._table cimport Row, Table

@cython.final
cdef class Grower:
    cdef readonly Table table
    cdef Chart chart
    cdef Source source
    cdef Strings nodes, entries, endings
    cdef bint under_head
    cdef vector[int32_t] grown, stack
    cdef vector[uint8_t] is_uprooted

    cpdef int grow(self, int node) except -1
    cdef void clear(self) noexcept
    cdef int make_room(self) except -1
    cdef int row_of(self, int node, int child, int head) except -1
    cdef int uproot(self, int node) except -1
    cdef int write(self, int node, Edge edge, Row* row) except -1
    cdef void hang(self, int node, Edge edge, Row* row, int kind, int parent) noexcept
    cdef Segments segments(self, int node, Edge edge, int parent, int other) noexcept
    cdef Segments by_shared_end(self, int node, Edge edge, Segments inherited) noexcept
    cdef int hang_compound(self, int node, Edge edge, Row* row, int parent) except -1
    cdef int hang_by_head(self, int node, int kept, Row head, Row* row, bint inflects) except -1
    cdef int row_of_letters(self, const uint32_t* letters, int length, int child, int head) except -1
    cdef bint is_attested(self, uint64_t key) noexcept
