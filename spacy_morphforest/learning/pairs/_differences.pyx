"""Line up two words by what they share, and say how they differ before it, inside it and after it.

What they share is their core: of their common substrings, the one that fewest words hold. For
`membuat` and `dibuatkan` it is `buat`, their starts are `mem` and `di`, and their ends nothing and
`kan`. The core may go on past one small change, as `us` does to the `h` of `haus` and `häuser`.

`holders` counts, for the hash of each substring, the words that hold it. A substring is counted again
with a mark if it begins or ends its word. Hashes may collide, which only makes a count too high.
"""

cimport cython
from libc.stdint cimport int32_t, uint32_t, uint64_t, uint8_t

from ...lexicon._strings cimport Strings, extend, key_of, scatter

import numpy as np
from numpy.lib.recfunctions import assign_fields_by_name

cdef enum:
    ANYWHERE, AT_START, AT_END
cdef enum:
    LONGEST_CORE = 10  # letters that are looked up; a longer core is rare anyway
    LONGEST_CHANGE = 2
    RULE_BITS = 20
    BATCH = 1000  # pairs, whose differences fit in the processor's cache
    REPEATED = 1  # stands for a copy of the word's first letters

N_RULES = 1 << RULE_BITS

cdef struct Variant:
    uint64_t key
    uint64_t shortened  # the key without the letter beside the core
    uint64_t beyond  # the key of what lies beyond a change inside
    int32_t length
    int32_t holders
    uint32_t letter  # the one beside the core, or 0

cdef struct Side:
    Variant first
    Variant second
    int32_t rule
    int32_t outer_rule
    uint32_t context  # the core's letter on this side
    int32_t extension  # letters that the words share beyond a change inside

cdef struct Difference:
    Side start
    Side end
    int32_t core_length
    int32_t core_holders
    int32_t inner_rule
    int32_t whole_rule
    int32_t inner_first  # letters that the change inside takes from each word
    int32_t inner_second
    int32_t is_repetition

_VARIANT = np.dtype([("key", "u8"), ("shortened", "u8"), ("beyond", "u8"), ("length", "i4"),
                     ("holders", "i4"), ("letter", "u4")], align=True)
_SIDE = np.dtype([("first", _VARIANT), ("second", _VARIANT), ("rule", "i4"), ("outer_rule", "i4"),
                  ("context", "u4"), ("extension", "i4")], align=True)
_COUNTS = ("core_length", "core_holders", "inner_rule", "whole_rule", "inner_first",
           "inner_second", "is_repetition")
DIFFERENCE = np.dtype([("start", _SIDE), ("end", _SIDE), *((name, "i4") for name in _COUNTS)], align=True)
assert DIFFERENCE.itemsize == sizeof(Difference)

_SIDE_OUTLINE = [("first", [("length", "i4")]), ("rule", "i4"), ("outer_rule", "i4"), ("extension", "i4")]
OUTLINE = np.dtype([("start", _SIDE_OUTLINE), ("end", _SIDE_OUTLINE), *((name, "i4") for name in _COUNTS)])

cdef struct Text:
    const uint32_t* letters
    int length

cdef struct Core:
    int in_first  # where it begins in each word
    int in_second
    int length
    int holders

cdef struct Skip:
    int first  # letters passed over in each word
    int second
    int shared  # letters that agree after those


@cython.final
cdef class Aligner:
    cdef Strings words
    cdef uint32_t[::1] holders
    cdef uint64_t mask

    def __init__(self, Strings words not None):
        cdef int word, start, end, length
        cdef uint64_t key
        self.words = words
        self.mask = (1 << min((100 * len(words)).bit_length(), 24)) - 1
        self.holders = np.zeros(self.mask + 1, np.uint32)
        for word in range(words.size):
            length = words.length(word)
            for start in range(length):
                key = 0
                for end in range(start + 1, min(length, start + <int>LONGEST_CORE) + 1):
                    key = extend(key, words.word(word)[end - 1])
                    self.holders[self.slot(key, ANYWHERE)] += 1
                    if start == 0:
                        self.holders[self.slot(key, AT_START)] += 1
                    if end == length:
                        self.holders[self.slot(key, AT_END)] += 1

    def differences(self, const int32_t[::1] firsts, const int32_t[::1] seconds):
        """A `DIFFERENCE` for each pair of words, which are given by their numbers."""
        result = np.zeros(firsts.shape[0], DIFFERENCE)
        # Cython cannot match a struct within a struct to numpy's fields, so it gets bare memory.
        cdef Difference* out = <Difference*><size_t>result.ctypes.data
        cdef Py_ssize_t i
        for i in range(firsts.shape[0]):
            self.align(self.text(firsts[i]), self.text(seconds[i]), &out[i])
        return result

    def outlines(self, firsts, seconds):
        """The same but for the variants, in a third of the memory."""
        result = np.empty(len(firsts), OUTLINE)
        for start in range(0, len(result), BATCH):
            some = slice(start, start + BATCH)
            assign_fields_by_name(result[some], self.differences(firsts[some], seconds[some]))
        return result

    cdef inline Text text(self, int word) noexcept:
        return Text(self.words.word(word), self.words.length(word))

    cdef inline uint64_t slot(self, uint64_t key, int where) noexcept:
        return scatter(extend(key, where)) & self.mask

    cdef inline int count(self, const uint32_t* letters, int length, int where) noexcept:
        if length > LONGEST_CORE:
            letters += (length - LONGEST_CORE) * (where == AT_END)
            length = LONGEST_CORE
        return self.holders[self.slot(key_of(letters, length), where)] if length else self.words.size

    cdef Core core(self, Text a, Text b) noexcept:
        """Of the runs of letters that both words hold, the rarest that is not far shorter."""
        cdef Core core = Core(0, 0, 0, 1 << 30)
        cdef uint64_t before = 0, here, after = places_of(a.letters[0], b), starts
        cdef int i, j, n, holders
        for i in range(a.length):
            here, after = after, places_of(a.letters[i + 1], b) if i + 1 < a.length else 0
            starts = here & ~(before << 1)
            if core.length:  # then a single letter will not do
                starts &= after >> 1
            before, j = here, -1
            while starts:
                j += 1
                if starts & 1:
                    n = agreeing(a, i, b, j, 1)
                    if n + 3 >= core.length and (n > 1 or not core.length):
                        holders = self.count(a.letters + i, n, AT_START if i == j == 0 else ANYWHERE)
                        if holders < core.holders:
                            core = Core(i, j, n, holders)
                starts >>= 1
        return core

    cdef void align(self, Text a, Text b, Difference* out) noexcept:
        cdef Core core = self.core(a, b)
        cdef int at_a = core.in_first, at_b = core.in_second, n = core.length
        out.core_length, out.core_holders = n, core.holders
        cdef Skip before = best_skip(a, at_a - 1, b, at_b - 1, -1)
        cdef Skip after = best_skip(a, at_a + n, b, at_b + n, 1)
        if before.shared >= after.shared:
            after = Skip(0, 0, 0)
        else:
            before = Skip(0, 0, 0)
        out.start.first = self.start(a, at_a, before.first + before.shared)
        out.start.second = self.start(b, at_b, before.second + before.shared)
        out.end.first = self.end(a, at_a + n, after.first + after.shared)
        out.end.second = self.end(b, at_b + n, after.second + after.shared)
        out.start.context, out.end.context = a.letters[at_a], a.letters[at_a + max(n, 1) - 1]
        out.start.extension, out.end.extension = before.shared, after.shared
        out.inner_first, out.inner_second = before.first + after.first, before.second + after.second
        out.inner_rule = rule(
            variant_key(a.letters + (at_a - before.first if before.shared else at_a + n), out.inner_first),
            variant_key(b.letters + (at_b - before.second if before.shared else at_b + n), out.inner_second),
        )
        name_rules(&out.start)
        name_rules(&out.end)
        out.is_repetition = repeats(a, b)
        if out.is_repetition:
            out.start.outer_rule, out.inner_rule = REPEATED, REPEATED
        out.whole_rule = rule(extend(out.start.outer_rule, out.inner_rule), 7 * out.end.outer_rule + 1)

    cdef Variant start(self, Text word, int length, int inner) noexcept:
        return Variant(variant_key(word.letters, length), variant_key(word.letters, length - 1),
                       variant_key(word.letters, length - inner), length,
                       self.count(word.letters, length, AT_START), word.letters[length - 1] if length else 0)

    cdef Variant end(self, Text word, int at, int inner) noexcept:
        cdef const uint32_t* letters = word.letters + at
        cdef int length = word.length - at
        return Variant(variant_key(letters, length), variant_key(letters + 1, length - 1),
                       variant_key(letters + inner, length - inner), length,
                       self.count(letters, length, AT_END), letters[0] if length else 0)


cdef inline uint64_t places_of(uint32_t letter, Text word) noexcept:
    """A bit for each place at which the word has the letter."""
    cdef uint64_t places = 0
    cdef int at
    for at in range(word.length):
        places |= <uint64_t>(word.letters[at] == letter) << at
    return places


cdef inline int agreeing(Text a, int i, Text b, int j, int step) noexcept:
    """How many letters agree from these places on, in one direction."""
    cdef int n = 0
    while 0 <= i < a.length and 0 <= j < b.length and a.letters[i] == b.letters[j]:
        i, j, n = i + step, j + step, n + 1
    return n


cdef Skip best_skip(Text a, int i, Text b, int j, int step) noexcept:
    """The small change after which most letters agree again: two, or all that one word has left."""
    cdef Skip best = Skip(0, 0, 0)
    cdef int first, second, n
    cdef bint is_last
    if not (0 <= i < a.length and 0 <= j < b.length):
        return best
    for first in range(LONGEST_CHANGE + 1):
        for second in range(LONGEST_CHANGE + 1):
            n = agreeing(a, i + step * first, b, j + step * second, step)
            is_last = not 0 <= i + step * (first + n) < a.length
            is_last = is_last or not 0 <= j + step * (second + n) < b.length
            if n > best.shared and (n > 1 or is_last):
                best = Skip(first, second, n)
    return best


cdef bint repeats(Text a, Text b) noexcept:
    """Whether `b` begins as `a` does but for a doubled syllable, as `magsusulat` and `magsulat`."""
    cdef int same = agreeing(a, 0, b, 0, 1), size, at
    for size in range(1, 4):
        for at in range(max(same - size - 1, 0), same - size + 1):
            if at <= 4 and agreeing(b, at, b, at + size, 1) >= size:
                if agreeing(a, at, b, at + size, 1) >= max(size + 1, 3):
                    return True
    return False


cdef inline uint64_t variant_key(const uint32_t* letters, int length) noexcept:
    """As `_frames.pyx` makes it."""
    cdef uint64_t key = 1
    cdef int i
    for i in range(length):
        key = extend(key, letters[i])
    return key


cdef inline int32_t rule(uint64_t first, uint64_t second) noexcept:
    """A number for two variants in either order. It is 0 if they are the same."""
    return 0 if first == second else scatter(scatter(first) + scatter(second)) & ((1 << RULE_BITS) - 1)


cdef inline void name_rules(Side* side) noexcept:
    side.rule = rule(side.first.key, side.second.key)
    side.outer_rule = rule(side.first.beyond, side.second.beyond)
