cimport cython
from libc.stdint cimport int32_t, uint8_t
from libcpp.vector cimport vector

from ..lexicon._graph cimport Graph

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
