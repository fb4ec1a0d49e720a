"""Hash the letters around each possible cut.

`letters` holds the code points of all strings end to end, and string v runs from `starts[v]` to
`starts[v + 1]`. The cut in `paint|er` has windows such as `nt|`, `|er` and `t|e`. Each is hashed to
a bucket, and `weights` has a number for each bucket.
"""

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t

from ..lexicon._strings cimport extend, scatter

import numpy as np

cdef enum:
    N_WINDOWS = 15
    REACH = 5
    BITS = 18

N_BUCKETS = 1 << BITS


cdef inline int32_t bucket(uint64_t left, uint64_t right) noexcept:
    return scatter(left * 1000003 + right) & ((1 << BITS) - 1)


cdef inline void hash_windows(const uint32_t* word, int length, int cut, int32_t* out) noexcept:
    """Each has so many letters left and right of the cut. Stored weights depend on these."""
    cdef uint64_t[REACH + 1] left, right
    cdef int i
    left[0] = right[0] = 1
    for i in range(REACH):
        left[i + 1] = extend(left[i], word[cut - 1 - i] if i < cut else 0)
        right[i + 1] = extend(right[i], word[cut + i] if cut + i < length else 0)
    for i in range(4):
        out[i], out[4 + i] = bucket(left[i + 1], 1), bucket(1, right[i + 1])
    out[8], out[9] = bucket(1, right[5]), bucket(left[1], right[1])
    out[10], out[11] = bucket(left[2], right[2]), bucket(left[1], right[2])
    out[12], out[13] = bucket(left[2], right[1]), bucket(left[1], right[3])
    out[14] = bucket(left[3], right[1])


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
