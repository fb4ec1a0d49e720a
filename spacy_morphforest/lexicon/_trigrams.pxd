from libc.stdint cimport uint8_t

from ._graph cimport N_LETTERS

cdef inline double sum_word(const uint8_t* letters, int length, const float* table) noexcept:
    """The sum of a table's values for each three letters in a row of one string."""
    cdef double total = 0
    cdef int at, before = 0, last = 0
    for at in range(length):
        total += table[(before * N_LETTERS + last) * N_LETTERS + letters[at]]
        before, last = last, letters[at]
    return total + table[(before * N_LETTERS + last) * N_LETTERS]
