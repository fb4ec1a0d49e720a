cimport cython
from libc.stdint cimport int32_t, uint32_t, uint8_t

from ._strings cimport Strings


cdef struct Fork:
    # Of the other words that begin like a string up to some place:
    int32_t branches  # how many ways lead away from the string there
    int32_t leaving  # how many words take those
    int32_t staying  # how many go on with the string's own letter

@cython.final
cdef class Forks:
    cdef Strings words
    cdef uint8_t[::1] shared
    cdef uint8_t[::1] least
    cdef int size

    cdef void count(self, const uint32_t* word, int length, Fork* forks) noexcept
    cdef int longest_start(self, const uint32_t* word, int length) noexcept
    cdef int scan(self, const uint32_t* word, int length, int w, int step, Fork* forks) noexcept
    cdef int search(self, const uint32_t* word, int length) noexcept
    cdef int known_start(self, const uint32_t* word, int length) noexcept
    cdef bint is_before(self, int w, const uint32_t* word, int length) noexcept
    cdef int common(self, int w, const uint32_t* word, int length) noexcept
