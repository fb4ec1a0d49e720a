"""The loops that pair words: those that share a frame, and those that share rare runs of letters.

`letters` holds the code points of all words end to end, and word w runs from `starts[w]` to
`starts[w + 1]`. A word has a `Split` for each of its frames: `wolves` has `wol` with `ves`, `wolv`
with `es`, and so on. In `Frames` the splits are sorted by frame, those of frame r lie from `runs[r]`
to `runs[r + 1]`, and each other array has a value for each split.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t, uint8_t
from libcpp.algorithm cimport pop_heap, push_heap, sort
from libcpp.unordered_map cimport unordered_map
from libcpp.utility cimport pair
from libcpp.vector cimport vector

from ...lexicon._strings cimport Strings, extend, key_of, scatter

import numpy as np

cdef enum:
    MIN_FRAME = 2
    BITS = 22  # of the tables that count by context, in which keys may collide

cdef struct Split:
    uint64_t frame
    uint64_t variant
    uint32_t word
    uint32_t branch  # two variants with one branch belong to a longer frame
    uint32_t context  # the frame's letter beside the variant
    uint32_t size  # of the frame

SPLIT = np.dtype([(name, "u8") for name in ("frame", "variant")]
                 + [(name, "u4") for name in ("word", "branch", "context", "size")])


cdef inline uint64_t key_after(const uint32_t* word, int start, int end, uint64_t key) noexcept:
    cdef int i
    for i in range(start, end):
        key = extend(key, word[i])
    return key


cdef object as_array(vector[Split]& splits):
    if splits.empty():
        return np.zeros(0, SPLIT)
    return np.frombuffer((<char*>splits.data())[:splits.size() * sizeof(Split)], SPLIT)


def split_ends(const uint32_t[::1] letters, const int64_t[::1] starts, int longest, bint at_start):
    """The variant is the word's ending, or its beginning."""
    cdef vector[Split] splits
    cdef const uint32_t* word
    cdef int w, n, size
    for w in range(starts.shape[0] - 1):
        word, n = &letters[starts[w]], starts[w + 1] - starts[w]
        for size in range(max(<int>MIN_FRAME + at_start, n - longest), n + 1):
            if at_start:
                splits.push_back(Split(key_after(word, n - size, n, 1), key_after(word, 0, n - size, 1), w,
                                       word[n - size - 1] if size < n else 0, word[n - size], size))
            else:
                splits.push_back(Split(key_after(word, 0, size, 1), key_after(word, size, n, 1), w,
                                       word[size] if size < n else 0, word[size - 1], size))
    return as_array(splits)


def split_vowels(const uint32_t[::1] letters, const int64_t[::1] starts, int longest,
                 const uint8_t[::1] is_vowel):
    """The variant is an ending with the last vowels of the stem before it: `ä` and `er`."""
    cdef vector[Split] splits
    cdef const uint32_t* word
    cdef const uint8_t* vowel
    cdef int w, n, size, first, last
    cdef uint64_t run
    for w in range(starts.shape[0] - 1):
        word, vowel, n = &letters[starts[w]], &is_vowel[starts[w]], starts[w + 1] - starts[w]
        for size in range(max(<int>MIN_FRAME + 1, n - longest), n + 1):
            last = size
            while last and not vowel[last - 1]:
                last -= 1
            first = last
            while first and vowel[first - 1]:
                first -= 1
            if first < last < size and last - first <= 2:
                run = key_after(word, first, last, 1)
                splits.push_back(Split(key_after(word, last, size, extend(key_after(word, 0, first, 1), 1)),
                                       key_after(word, size, n, extend(run, 1)), w,
                                       scatter(run), word[size - 1], size))
    return as_array(splits)


@cython.final
cdef class Numbering:
    """Finds the places of a few distinct keys among themselves."""

    cdef unordered_map[uint64_t, int32_t] numbers

    def __init__(self, keys):
        self.numbers = {key: number for number, key in enumerate(keys.tolist())}

    def of(self, const uint64_t[:] keys):
        """The number of each key. Any other key gets the number past the last."""
        result = np.full(keys.shape[0], self.numbers.size(), np.int32)
        cdef int32_t[::1] out = result
        cdef int64_t i
        for i in range(keys.shape[0]):
            if self.numbers.count(keys[i]):
                out[i] = self.numbers[keys[i]]
        return result


cdef inline int bucket(uint64_t a, uint64_t b, uint64_t context) noexcept:
    return scatter(extend(extend(extend(1, a), b), context)) & ((1 << BITS) - 1)


cdef class Frames:
    """Splits in runs of one frame, each run from its commonest word down."""

    cdef const int64_t[::1] runs
    cdef const int32_t[::1] variant
    cdef const uint32_t[::1] branch, context
    cdef const uint8_t[::1] counted
    cdef const float[::1] log_count
    cdef int32_t[::1] by_context

    def __init__(self, runs, variant, branch, context, counted, log_count):
        self.runs, self.variant, self.branch, self.context = runs, variant, branch, context
        self.counted, self.log_count = counted, log_count
        self.by_context = np.zeros(1 << BITS, np.int32)

    def count(self, int n_variants):
        """For two variants: the counted words with the first that have a partner with the second.

        Then the sum of the differences of their log counts, and of the squares of those.
        """
        result = np.zeros((3, n_variants, n_variants), np.float32)
        cdef float[:, :, ::1] sums = result
        cdef int64_t r, i, j
        cdef int a, b
        cdef float gap
        for r in range(self.runs.shape[0] - 1):
            for i in range(self.runs[r], self.runs[r + 1]):
                if not self.counted[i]:
                    continue
                a = self.variant[i]
                self.by_context[bucket(a, n_variants, self.context[i])] += 1
                for j in range(self.runs[r], self.runs[r + 1]):
                    if self.branch[j] != self.branch[i]:
                        b, gap = self.variant[j], self.log_count[i] - self.log_count[j]
                        sums[0, a, b] += 1
                        sums[1, a, b] += gap
                        sums[2, a, b] += gap * gap
                        self.by_context[bucket(a, b, self.context[i])] += 1
        return result

    def in_context(self, const int32_t[::1] a, const int32_t[::1] b, const uint32_t[::1] context):
        """`count` for frames with that letter. A `b` past the last variant stands for any or none."""
        result = np.empty(a.shape[0], np.float32)
        cdef float[::1] out = result
        cdef int64_t i
        for i in range(a.shape[0]):
            out[i] = self.by_context[bucket(a[i], b[i], context[i])]
        return result

    def pairs(self, const float[:, ::1] merit, size_t most):
        """Each split with the `most` commoner ones whose variants go best with its own."""
        cdef vector[int32_t] found
        cdef vector[pair[float, int32_t]] best
        cdef int64_t r, i, j
        cdef size_t k
        cdef float value
        for r in range(self.runs.shape[0] - 1):
            for j in range(self.runs[r] + 1, self.runs[r + 1]):
                best.clear()
                for i in range(self.runs[r], j):
                    value = merit[self.variant[j], self.variant[i]]
                    if value > 0 and self.branch[i] != self.branch[j]:
                        best.push_back(pair[float, int32_t](-value, i))
                if best.size() > most:
                    sort(best.begin(), best.end())
                for k in range(min(most, best.size())):
                    found.push_back(best[k].second)
                    found.push_back(j)
        if found.empty():
            return np.zeros((2, 0), np.int32)
        return np.asarray(<int32_t[:found.size() // 2, :2]>found.data()).T.copy()


def list_grams(Strings words not None, const int32_t[::1] chosen):
    """The key of each run of two to four letters in the chosen words, and its word's place."""
    cdef vector[uint64_t] keys
    cdef vector[int32_t] owners
    cdef int at, start, size
    for at in range(chosen.shape[0]):
        for size in range(2, 5):
            for start in range(words.length(chosen[at]) - size + 1):
                keys.push_back(key_of(words.word(chosen[at]) + start, size))
                owners.push_back(at)
    if keys.empty():
        return np.zeros(0, np.uint64), np.zeros(0, np.int32)
    return np.array(<uint64_t[:keys.size()]>keys.data()), np.array(<int32_t[:keys.size()]>owners.data())


def nearest(const int32_t[::1] gram_starts, const int32_t[::1] grams,
            const int32_t[::1] word_starts, const int32_t[::1] words,
            const float[::1] weight, const float[::1] norm, int most):
    """For each word, a row with its `most` nearest by cosine, and -1 where it has fewer.

    The grams of word w begin at `gram_starts[w]`, and the words with gram g at `word_starts[g]`. A
    gram has a `weight`, and a word a `norm`.
    """
    result = np.full((norm.shape[0], most), -1, np.int32)
    cdef int32_t[:, ::1] out = result
    cdef float[::1] shared = np.zeros(norm.shape[0], np.float32)
    cdef int32_t[::1] met = np.zeros(norm.shape[0] + 1, np.int32)
    cdef vector[pair[float, int32_t]] best  # a heap, with the farthest on top
    cdef pair[float, int32_t] rival
    cdef int word, at, place, other, n_met
    cdef float of_gram
    for word in range(norm.shape[0]):
        n_met = 0
        for at in range(gram_starts[word], gram_starts[word + 1]):
            of_gram = weight[grams[at]]
            for place in range(word_starts[grams[at]], word_starts[grams[at] + 1]):
                other = met[n_met] = words[place]
                n_met += shared[other] == 0  # no processor could foresee a branch here
                shared[other] += of_gram
        best.clear()
        for at in range(n_met):
            other = met[at]
            rival.first, rival.second, shared[other] = -shared[other] / norm[other], other, 0
            if other != word and (<int>best.size() < most or rival < best.front()):
                best.push_back(rival)
                push_heap(best.begin(), best.end())
                if <int>best.size() > most:
                    pop_heap(best.begin(), best.end())
                    best.pop_back()
        for at in range(<int>best.size()):
            out[word, at] = best[at].second
    return result
