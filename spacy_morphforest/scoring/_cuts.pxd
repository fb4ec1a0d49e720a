cimport cython
from libc.stdint cimport uint32_t, uint8_t
from libcpp.vector cimport vector

from ..lexicon._forks cimport Fork, Forks
from ..lexicon._graph cimport Graph
from ._weighing cimport Weigher


cdef struct CutNumbers:
    # These are fields of `Calibration`.
    float cut_mix, morph_mix, unseen_morph_mix, cut_prior, fork_branches, fork_staying, fork_reached

@cython.final
cdef class Cuts:
    cdef Graph graph
    cdef Weigher weigher
    cdef Forks forks
    cdef CutNumbers tuned
    cdef const float[::1] windows, clue_weights, morph_windows, label_windows, label_opinions
    cdef vector[float] summed, revisions  # by letter
    cdef vector[uint8_t] is_summed, is_revised  # by node

    cdef int catch_up(self) except -1
    cdef void forget(self) noexcept
    cdef const float* by_edges(self, int node) noexcept
    cdef const float* revised(self, int node) noexcept
    cdef float by_letters(self, const int* buckets, Fork fork) noexcept
    cdef float with_morphs(self, int node, const int* buckets, float probability) noexcept
    cdef void clues(self, int node, int cut, Fork fork, float* out) noexcept
    cdef float as_before(self, int node, int cut, const int* buckets, Fork fork) noexcept
