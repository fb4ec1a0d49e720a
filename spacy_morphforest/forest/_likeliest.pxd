cimport cython
from libc.stdint cimport int32_t, uint64_t, uint8_t
from libcpp.vector cimport vector

from ..lexicon._graph cimport Graph, GraphBuilder
from ..lexicon._strings cimport Strings
from ..scoring._cuts cimport Cuts
from ..scoring._weighing cimport Weigher
from ._chart cimport Edge


cdef struct Weights:
    # These are fields of `Calibration`.
    double likelier, suffix_first, known_root, cut_bonus, long_root, word_over_base
    double doubtful, unlikely, far_commoner
    int usual_root, short_word, long_word, decimals
    bint follows_cuts

cdef struct Choice:
    uint64_t cuts  # as bits
    int32_t edge  # or -1 until it is made

@cython.final
cdef class EdgeChooser:
    cdef Graph graph
    cdef GraphBuilder builder
    cdef Weigher weigher
    cdef Cuts cuts
    cdef Weights tuned
    cdef Strings trained
    cdef const uint8_t[::1] is_free
    cdef bint has_threshold
    cdef double threshold, beta, common_limit, precision
    cdef vector[Choice] choices  # by node
    cdef vector[float] bonus, ceiling  # by edge

    cdef int add_word(self, Strings words, int number) except -1
    cdef Edge edge_of(self, int node) noexcept
    cdef Edge as_edge(self, int edge) noexcept
    cdef Choice choose(self, int node) noexcept
    cdef uint64_t cuts_under(self, int edge) noexcept
    cdef void set_bonuses(self, int node) noexcept
    cdef void set_log_probabilities(self, int node) noexcept
    cdef bint rounds_to_zero(self, int node, int edge) noexcept
    cdef double credit(self, int edge, double floor) noexcept
    cdef double backed(self, int node, int edge) noexcept
    cdef int permille(self, double probability) noexcept
