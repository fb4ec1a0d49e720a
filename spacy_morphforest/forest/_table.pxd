cimport cython
from libc.stdint cimport int16_t, int32_t, uint16_t, uint64_t, uint8_t

from ..lexicon._strings cimport Strings

# A word's segments, as three sets of places. Bit i of each stands for the word's letter i.
#
# `unkindly` has segments that start at 0, 2 and 6, a prefix at 0 and a root at 2. Any other segment
# is a suffix, or a link if a compound's next part follows it. A word has at most 64 letters, so
# cutting and joining words takes a few shifts.


cdef struct Segments:
    uint64_t starts
    uint64_t roots
    uint64_t prefixes

cdef inline uint64_t place(int at) noexcept:
    return 1ULL << at if 0 <= at < 64 else 0

cdef inline uint64_t before(int at) noexcept:
    """All places before this one."""
    return place(at) - 1

cdef inline int last_place(uint64_t places) noexcept:
    cdef int at = 0
    while places > 1:
        places >>= 1
        at += 1
    return at

cdef inline Segments whole() noexcept:
    return Segments(1, 1, 0)

cdef inline Segments suffixes(uint64_t cuts) noexcept:
    return Segments(1 | cuts, 0, 0)

cdef inline Segments prefixes(uint64_t cuts) noexcept:
    return Segments(1 | cuts, 0, 1 | cuts)

cdef inline Segments first_letters(Segments word, int n) noexcept:
    return Segments(word.starts & before(n), word.roots & before(n), word.prefixes & before(n))

cdef inline Segments last_letters(Segments word, int skipped) noexcept:
    """Those of the word less its first letters. A segment that is cut short keeps its label."""
    cdef int first = last_place(word.starts & before(skipped + 1))
    return Segments(
        word.starts >> skipped | 1,
        word.roots >> skipped | word.roots >> first & 1,
        word.prefixes >> skipped | word.prefixes >> first & 1,
    )

cdef inline Segments widened(Segments word, int n) noexcept:
    """Those of the word with `n` more letters at the start of its first segment."""
    return Segments(word.starts >> 1 << 1 << n | 1, word.roots >> 1 << 1 << n | word.roots & 1,
                    word.prefixes >> 1 << 1 << n | word.prefixes & 1)

cdef inline Segments joined(Segments left, int at, Segments right) noexcept:
    """Those of a word whose first `at` letters are cut as `left`, and the rest as `right`."""
    if at >= 64:
        return left
    left = first_letters(left, at)
    return Segments(left.starts | right.starts << at, left.roots | right.roots << at,
                    left.prefixes | right.prefixes << at)

cdef inline Segments with_root(Segments word) noexcept:
    """A change of spelling may have taken off the root. The segment beside it takes its place."""
    if not word.roots:
        word.roots = place(last_place(word.prefixes))
        word.prefixes &= ~word.roots
    return word


@cython.final
@cython.no_gc
cdef class Step:
    cdef readonly str word, parent, kind, affix, change
    cdef readonly double probability
    cdef readonly bint inflects

@cython.final
@cython.no_gc
cdef class Reading:
    cdef readonly str word, root, stem
    cdef readonly tuple segments, labels, steps

    cdef int follow(self, str word, tuple steps) except -1
    cpdef list part_starts(self)


cdef enum:
    RESPELLED = -1  # in place of a listed stem change: the two spellings tell it
    SUPPLETED = -2  # or they have too little in common, as `went` and `go` have

cdef struct Row:
    Segments segments
    int32_t parent
    int16_t change
    uint16_t permille
    uint8_t kind
    uint8_t affix_start
    uint8_t affix_end
    uint8_t inflects

@cython.final
cdef class Table:
    cdef readonly Strings nodes
    cdef readonly Table below
    cdef readonly int first
    cdef readonly list change_names
    cdef Row[::1] rows

    cdef inline Row* row(self, int node) noexcept:
        return &self.rows[node - self.first] if node >= self.first else &self.below.rows[node]

    cdef inline str text(self, int node):
        return self.nodes.text(node - self.first) if node >= self.first else self.below.nodes.text(node)

    cdef str stem(self, int node)
    cdef Reading reading(self, int node, dict paths)
    cdef tuple path(self, int node, str word, dict paths)
    cdef Step step(self, const Row* row, str word, str parent)
