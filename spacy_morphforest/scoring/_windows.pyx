"""Hash the letters around each possible cut."""

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t

from ..lexicon._strings cimport extend, scatter

import numpy as np

cdef enum:
    N_WINDOWS = 15
    REACH = 5
    BITS = 18

N_BUCKETS = 1 << BITS

# Letters to the left and to the right of the cut. Stored weights depend on these and on the hash.
cdef int[N_WINDOWS] LEFT = [1, 2, 3, 4, 0, 0, 0, 0, 0, 1, 2, 1, 2, 1, 3]
cdef int[N_WINDOWS] RIGHT = [0, 0, 0, 0, 1, 2, 3, 4, 5, 1, 2, 2, 1, 3, 1]


cdef inline void hash_windows(const uint32_t* word, int length, int cut, int32_t* out) noexcept:
    cdef uint64_t[REACH + 1] left, right
    cdef int i
    left[0] = right[0] = 1
    for i in range(REACH):
        left[i + 1] = extend(left[i], word[cut - 1 - i] if i < cut else 0)
        right[i + 1] = extend(right[i], word[cut + i] if cut + i < length else 0)
    for i in range(N_WINDOWS):
        out[i] = scatter(left[LEFT[i]] * 1000003 + right[RIGHT[i]]) & ((1 << BITS) - 1)


def list_windows(const uint32_t[::1] letters, const int64_t[::1] starts):
    """For each letter, the buckets of the windows around a cut before it."""
    result = np.empty((letters.shape[0], N_WINDOWS), np.int32)
    cdef int32_t[:, ::1] out = result
    cdef int64_t v, i
    for v in range(starts.shape[0] - 1):
        for i in range(starts[v], starts[v + 1]):
            hash_windows(&letters[starts[v]], starts[v + 1] - starts[v], i - starts[v], &out[i, 0])
    return result


def sum_windows(const uint32_t[::1] letters, const int64_t[::1] starts, const float[::1] weights):
    """`weights[list_windows(...)].sum(axis=1)` without the list, and 0 for a first letter."""
    result = np.zeros(letters.shape[0], np.float32)
    cdef float[::1] out = result
    cdef int32_t[N_WINDOWS] buckets
    cdef int64_t v, i
    cdef int j
    cdef float total
    for v in range(starts.shape[0] - 1):
        for i in range(starts[v] + 1, starts[v + 1]):
            hash_windows(&letters[starts[v]], starts[v + 1] - starts[v], i - starts[v], buckets)
            total = 0
            for j in range(N_WINDOWS):
                total += weights[buckets[j]]
            out[i] = total
    return result
