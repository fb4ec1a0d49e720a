cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from ..lexicon._forks cimport Forks
from ..lexicon._strings cimport Strings


cdef struct Found:
    float strength
    int dropped  # letters
    int added  # its number among `news`, or -1 if no swap was found
    bint at_start

@cython.final
cdef class Side:
    cdef Strings olds, news
    cdef vector[int] firsts
    cdef float[:, ::1] strengths
    cdef vector[uint64_t] shifts
    cdef int longest

@cython.final
cdef class Swaps:
    cdef Strings words
    cdef Forks forks
    cdef Side ends, starts

    cdef Found best(self, const uint32_t* word, int length, float bar, int further=*) noexcept
    cdef str swapped(self, str word, Found found)
    cdef void try_ends(self, const uint32_t* word, int length, Found* found) noexcept
    cdef void try_starts(self, const uint32_t* word, int length, Found* found) noexcept
    cdef void try_further(self, const uint32_t* word, int length, int further, Found* found) noexcept
