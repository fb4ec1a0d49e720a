cimport cython
from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ._graph cimport Graph
from ._strings cimport Strings

cdef struct Candidate:
    int32_t kind
    int32_t cut
    int32_t affix
    int32_t change
    int32_t parent
    int32_t other

cdef struct Change:
    int32_t kind
    uint32_t old
    uint32_t new

@cython.final
cdef class Walker:
    cdef readonly Graph graph
    cdef Strings entries, suffixes, prefixes
    cdef const uint8_t[::1] roles, levels
    cdef vector[Change] changes
    cdef vector[vector[int]] changes_by_letter
    cdef vector[int] deletions
    cdef vector[Candidate] pending
    cdef int repetition, min_parent, min_part, reach
    cdef double min_share
    cdef bint either_head, recursive, extended, inner_changes, tight_compounds
    cdef uint64_t top_key

    cdef int add_word(self, Strings words, int number) except -1
    cdef bint plays(self, uint64_t key, int role) noexcept
    cdef int visit(self, const uint32_t* word, int length, uint64_t key, bint expand) except -1
    cdef int split(self, const uint32_t* word, int length, uint64_t key) except -1
    cdef bint is_compound(self, uint64_t left, uint64_t right) noexcept
    cdef int add_compound(self, const uint32_t* word, int length, int cut, int n_left, uint64_t left, uint64_t right) except -1
    cdef int change_stem(
        self, const uint32_t* word, int length, uint64_t word_key, int cut, uint64_t stem, int affix
    ) except -1
    cdef bint may_precede(self, uint64_t parent_key, uint64_t child_key) noexcept
    cdef int level(self, uint64_t key) noexcept
    cdef int add_changed(
        self, const uint32_t* word, int cut, int length, int at, uint64_t key, int affix, int change
    ) except -1
