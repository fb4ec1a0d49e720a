cimport cython
from libc.math cimport floorf, isnan
from libc.stdint cimport int32_t, int64_t, int8_t, uint8_t
from libcpp.vector cimport vector

from ..lexicon._graph cimport Graph

cdef enum:
    BINS = 12


cdef inline double above_zero(double value) noexcept:
    """Fit for a logarithm, or to be divided by."""
    return max(value, 1e-30)


cdef inline bint is_negligible(double share) noexcept:
    return share < <float>1e-4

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


cdef enum:
    MOST_FEATURES = 16  # of one edge

cdef struct Features:
    int size
    int32_t[MOST_FEATURES] numbers  # of their weights
    float[MOST_FEATURES] values

cdef inline void put(Features* features, int number, float value) noexcept:
    if value:
        features.numbers[features.size], features.values[features.size] = number, value
        features.size += 1

cdef struct Offsets:
    # The number of the first weight of each group of features, or -1 if the group is off.
    int affixes, changes, counts, siblings, compounds, scorer, letters

cdef class Scores:
    cdef Graph graph

    cdef int catch_up(self) except -1
    cdef void forget(self) noexcept
    cdef float base(self, int node, int edge) noexcept
    cdef void describe(self, int node, int edge, float base, int offset, Features* features) noexcept

@cython.final
cdef class Weigher:
    cdef Graph graph
    cdef readonly Scores scores
    cdef Offsets offsets
    cdef const float[::1] weights, child_counts
    cdef const int32_t[::1] child_starts, child_affixes
    cdef vector[double] probability  # by edge
    cdef vector[uint8_t] is_weighed  # by node

    cdef int catch_up(self) except -1
    cdef void forget(self) noexcept
    cdef void weigh(self, int node) noexcept
    cdef void describe(self, int node, int edge, float base, Features* features) noexcept
    cdef void describe_root(self, int node, Features* features) noexcept
    cdef float n_siblings(self, int edge) noexcept
