"""Count and score the letter trigrams of many strings.

`letters` holds the letter ids of all strings end to end, and string v runs from `starts[v]` to
`starts[v + 1]`. A table is indexed by three ids in a row, where 0 is the start or end of a string.
"""

from libc.stdint cimport int64_t, uint8_t

import numpy as np


def count_trigrams(const uint8_t[::1] letters, const int64_t[::1] starts,
                   const float[::1] weights, int n_letters):
    """Letter 0 marks both ends of a string."""
    result = np.zeros((n_letters, n_letters, n_letters))
    cdef double[:, :, ::1] out = result
    cdef int64_t v, i
    cdef int a, b
    for v in range(weights.shape[0]):
        if weights[v] > 0:
            a = b = 0
            for i in range(starts[v], starts[v + 1]):
                out[a, b, letters[i]] += weights[v]
                a, b = b, letters[i]
            out[a, b, 0] += weights[v]
    return result


def sum_trigrams(const uint8_t[::1] letters, const int64_t[::1] starts,
                 const float[:, :, ::1] table):
    result = np.zeros(starts.shape[0] - 1)
    cdef double[::1] out = result
    cdef int64_t v
    for v in range(out.shape[0]):
        out[v] = sum_word(&letters[starts[v]], starts[v + 1] - starts[v], &table[0, 0, 0])
    return result
