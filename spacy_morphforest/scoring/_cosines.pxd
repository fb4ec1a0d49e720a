cimport cython
from libc.math cimport floorf, isnan
from libc.stdint cimport int8_t, int64_t

from ..lexicon._graph cimport Graph

cdef enum:
    BINS = 12

cdef inline int bin_of(float cosine) noexcept:
    """Tenths from -0.2 up, counted from 1. A missing cosine is 0."""
    return 0 if isnan(cosine) else min(max(<int>floorf(cosine * <float>10) + 3, 1), BINS - 1)

@cython.final
cdef class EdgeCosines:
    cdef Graph graph
    cdef const int64_t[::1] keys
    cdef const int8_t[::1] hundredths

    cdef float between(self, int node, int other) noexcept
    cdef float with_relatives(self, int node, int edge) noexcept
    cdef float find(self, int64_t key) noexcept
