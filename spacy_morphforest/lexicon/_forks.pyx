"""Count the known words that begin like a string, and the ways in which they go on.

After `paint`, the words `painted`, `painting` and `paints` fork in three ways, which hints at a cut.
The words are in alphabetical order, and `shared[w]` is how many first letters word w has in common
with the word before it. `least` has the smallest of these in each block, so a scan can skip it.
"""

cimport cython
from libc.stdint cimport int64_t, uint8_t, uint32_t

from ._strings cimport Strings

import numpy as np

cdef enum:
    SHORTEST = 3  # every shorter beginning forks, and has too many words to scan
    LONGEST = 255
    BLOCK = 16


@cython.final
cdef class Forks:
    """Searches words in alphabetical order, by the letters that each shares with the last."""

    cdef Strings words
    cdef uint8_t[::1] shared
    cdef uint8_t[::1] least
    cdef int size

    def __init__(self, Strings words):
        self.words, self.size = words, len(words)
        self.shared = np.zeros((self.size // BLOCK + 1) * BLOCK, np.uint8)
        cdef int w
        for w in range(1, self.size):
            self.shared[w] = self.common(w - 1, self.words.word(w), self.words.length(w))
        self.least = np.asarray(self.shared).reshape(-1, BLOCK).min(axis=1)

    def __reduce__(self):
        return Forks, (self.words,)

    def count(self, const uint32_t[::1] letters, const int64_t[::1] starts):
        """Three rows, with a column for the place before each letter of the strings.

        Of the other words that begin alike up to there: how many branches leave the string, how
        many words are on them, and how many words go on with the string's own letter.
        """
        result = np.zeros((3, letters.shape[0]), np.float32)
        cdef float[:, ::1] out = result
        cdef const uint32_t* word
        cdef int length, place, depth, staying
        cdef int64_t v, at
        for v in range(starts.shape[0] - 1):
            at, length = starts[v], starts[v + 1] - starts[v]
            if length <= SHORTEST:
                continue
            word = &letters[at]
            place = self.search(word, length)
            staying = self.scan(word, length, place - 1, -1, &out[0, at], &out[1, at])
            if place < self.size and self.words.length(place) == length == self.common(place, word, length):
                place += 1
            staying += self.scan(word, length, place, 1, &out[0, at], &out[1, at])
            for depth in range(length - 1, SHORTEST - 1, -1):
                out[2, at + depth] = staying
                staying += <int>out[1, at + depth]
        return result

    cdef int scan(
        self, const uint32_t* word, int length, int w, int step, float* branches, float* leaving
    ) noexcept:
        """Add up the words from `w` on, in one direction. Return how many hold the whole string."""
        cdef int first, depth, longer = 0, ahead = step > 0
        if not 0 <= w < self.size:
            return 0
        depth = self.common(w, word, length)
        while depth >= SHORTEST:
            first = w
            while self.shared[w + ahead] > depth:
                w += step
                if (w + 1) % BLOCK == 0:  # w + ahead enters a block, from either side
                    while self.least[(w + ahead) // BLOCK] > depth:
                        w += step * BLOCK
            if depth < length:
                branches[depth] += 1
                leaving[depth] += (w - first) * step + 1
            else:
                longer += (w - first) * step + 1
            depth = self.shared[w + ahead]
            w += step
        return longer

    cdef int search(self, const uint32_t* word, int length) noexcept:
        """The first word that is not before the string."""
        cdef int low = 0, high = self.size, middle, same
        while low < high:
            middle = (low + high) // 2
            same = self.common(middle, word, length)
            if same < length and (
                same == self.words.length(middle) or self.words.word(middle)[same] < word[same]
            ):
                low = middle + 1
            else:
                high = middle
        return low

    cdef inline int common(self, int w, const uint32_t* word, int length) noexcept:
        cdef int i = 0, most = min(length, self.words.length(w), <int>LONGEST)
        while i < most and self.words.word(w)[i] == word[i]:
            i += 1
        return i
