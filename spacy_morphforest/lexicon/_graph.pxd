cimport cython
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t, uint8_t
from libcpp.vector cimport vector

from ._strings cimport Strings

# Stored models hold these numbers. Python sees them through the classes `Kind`, `ChangeKind` and `Role`.
cdef enum:
    STOP, SUFFIX, PREFIX, COMPOUND, LEFT_COMPOUND
cdef enum:
    NO_CHANGE, REPETITION, DELETION, MODIFICATION, ALTERNATION
cdef enum:
    CHANGES = 1
    HEAD = 2
    MODIFIER = 4
cdef enum:
    MAX_AFFIX = 8


cdef enum:
    NO_NODE = -1
    MAX_LENGTH = 64  # letters in a word, whose cuts are the bits of one 64-bit number
    N_LETTERS = 56  # ids: one for a word's edge, one for all rare letters, and the commonest
    LEVELS_PER_NAT = 8

cdef object view(object owner, const void* data, size_t size, object dtype)

@cython.final
cdef class Graph:
    cdef readonly Strings nodes
    cdef Strings entries
    cdef const uint8_t[::1] word_levels, letter_ids
    cdef float unseen_log_count
    cdef vector[uint8_t] letters  # by letter of the nodes
    cdef vector[int32_t] first, entry  # by node
    cdef vector[uint8_t] level, last_letter
    cdef vector[int32_t] kind, cut, affix, change, parent, other  # by edge

    cdef int add_node(self, const uint32_t* word, int length, uint64_t key) except -1
    cdef void clear(self) noexcept

    cdef inline int64_t start(self, int node) noexcept:
        return self.nodes.store.starts[node]

    cdef inline bint is_known(self, int node) noexcept:
        return self.level[node] > 0

    cdef inline float log_count(self, int node) noexcept:
        if self.level[node]:
            return (self.level[node] - 1) / <float>LEVELS_PER_NAT
        return self.unseen_log_count

    cdef inline float function_wordness(self, int node, float limit, int short_word, int long_word) noexcept:
        """How far, in nats, a short word is above a log count. A long word is never.

        Such words seldom have a parent or a child, but their letters often look as if they did.
        """
        cdef float shortness = (long_word - self.nodes.length(node)) / <float>(long_word - short_word)
        return max(self.log_count(node) - limit, <float>0) * min(max(shortness, <float>0), <float>1)

    cdef inline int left(self, int edge) noexcept:
        """The node that spells the letters before the edge's cut, or NO_NODE for a prefix."""
        return self.other[edge] if self.kind[edge] in (PREFIX, COMPOUND) else self.parent[edge]

    cdef inline int right(self, int edge) noexcept:
        return self.parent[edge] if self.kind[edge] in (PREFIX, COMPOUND) else self.other[edge]

    cdef inline int plain(self, int edge) noexcept:
        """The edge with the same cut and no stem change."""
        while self.change[edge]:
            edge -= 1
        return edge

    cdef inline int junction(self, int node, int edge) noexcept:
        """The last letter of a suffix edge's parent and the suffix's first, as one number."""
        cdef int last = self.last_letter[self.parent[edge]]
        return last * N_LETTERS + self.letters[self.start(node) + self.cut[edge]]


cdef struct Candidate:
    int32_t kind
    int32_t cut
    int32_t affix
    int32_t change
    int32_t parent
    int32_t other

cdef struct Change:
    int32_t kind
    uint32_t old
    uint32_t new

@cython.final
cdef class GraphBuilder:
    cdef readonly Graph graph
    cdef Strings entries, suffixes, prefixes
    cdef const uint8_t[::1] roles, levels
    cdef vector[Change] changes
    cdef vector[vector[int]] changes_by_letter
    cdef vector[int] deletions
    cdef vector[Candidate] pending
    cdef int repetition, min_parent, min_part, reach
    cdef double min_share
    cdef bint either_head, recursive, extended, inner_changes, tight_compounds
    cdef uint64_t top_key

    cdef int add_word(self, Strings words, int number) except -1
    cdef bint plays(self, uint64_t key, int role) noexcept
    cdef int visit(self, const uint32_t* word, int length, uint64_t key, bint expand) except -1
    cdef int split(self, const uint32_t* word, int length, uint64_t key) except -1
    cdef bint is_compound(self, uint64_t left, uint64_t right) noexcept
    cdef int add_compound(self, const uint32_t* word, int length, int cut, int n_left, uint64_t left, uint64_t right) except -1
    cdef int change_stem(
        self, const uint32_t* word, int length, uint64_t word_key, int cut, uint64_t stem, int affix
    ) except -1
    cdef bint may_precede(self, uint64_t parent_key, uint64_t child_key) noexcept
    cdef int level(self, uint64_t key) noexcept
    cdef int add_changed(
        self, const uint32_t* word, int cut, int length, int at, uint64_t key, int affix, int change
    ) except -1


cdef inline double sum_word(const uint8_t* letters, int length, const float* table) noexcept:
    """The sum of a table's values for each three letters in a row of one string."""
    cdef double total = 0
    cdef int at, before = 0, last = 0
    for at in range(length):
        total += table[(before * N_LETTERS + last) * N_LETTERS + letters[at]]
        before, last = last, letters[at]
    return total + table[(before * N_LETTERS + last) * N_LETTERS]
