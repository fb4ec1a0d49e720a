"""Count the known words that begin like a string, and the ways in which they go on.

After `paint`, the words `painted`, `painting` and `paints` fork in three ways, which hints at a cut.
The words are in alphabetical order, and `shared[w]` is how many first letters word w has in common
with the word before it. `least` has the smallest of these in each block, so a scan can skip it.
"""

cimport cython
from libc.string cimport memset
from libcpp.vector cimport vector

from ._strings cimport key_of

import numpy as np

cdef enum:
    SHORTEST = 3  # every shorter beginning forks, and has too many words to scan
    LONGEST = 255
    BLOCK = 16


@cython.final
cdef class Forks:
    """Searches words in alphabetical order, by the letters that each shares with the last."""

    def __init__(self, Strings words):
        self.words, self.size = words, len(words)
        self.shared = np.zeros((self.size // BLOCK + 1) * BLOCK, np.uint8)
        cdef int w
        for w in range(1, self.size):
            self.shared[w] = self.common(w - 1, self.words.word(w), self.words.length(w))
        self.least = np.asarray(self.shared).reshape(-1, BLOCK).min(axis=1)

    def __reduce__(self):
        return Forks, (self.words,)

    cdef void count(self, const uint32_t* word, int length, Fork* forks) noexcept:
        """Fill in the fork before each letter of a string."""
        memset(forks, 0, length * sizeof(Fork))
        if length <= SHORTEST:
            return
        cdef int depth, place = self.search(word, length)
        cdef int staying = self.scan(word, length, place - 1, -1, forks)
        if place < self.size and self.words.length(place) == length == self.common(place, word, length):
            place += 1
        staying += self.scan(word, length, place, 1, forks)
        for depth in range(length - 1, SHORTEST - 1, -1):
            forks[depth].staying = staying
            staying += forks[depth].leaving

    cdef int longest_start(self, const uint32_t* word, int length) noexcept:
        """The most first letters that any known word shares with the string."""
        cdef int place = self.search(word, length)
        cdef int before = self.common(place - 1, word, length) if place else 0
        return max(before, self.common(place, word, length) if place < self.size else 0)

    def of(self, str text):
        """The forks before the letters of one string, each as a dict."""
        cdef Strings strings = Strings([text])
        cdef vector[Fork] forks = vector[Fork](len(text) + 1)
        self.count(strings.word(0), len(text), forks.data())
        return list(forks)[: len(text)]

    cdef int scan(self, const uint32_t* word, int length, int w, int step, Fork* forks) noexcept:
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
                forks[depth].branches += 1
                forks[depth].leaving += (w - first) * step + 1
            else:
                longer += (w - first) * step + 1
            depth = self.shared[w + ahead]
            w += step
        return longer

    cdef int search(self, const uint32_t* word, int length) noexcept:
        """The first word that is not before the string.

        That for `painterish` comes soon after `painter`, so we stride on from there if it is known.
        """
        cdef int low = self.known_start(word, length), high = self.size, middle, stride = 1
        if low >= 0:
            high = low
            while high < self.size and self.is_before(high, word, length):
                low, high, stride = high + 1, min(high + stride, self.size), 2 * stride
        low = max(low, 0)
        while low < high:
            middle = (low + high) // 2
            if self.is_before(middle, word, length):
                low = middle + 1
            else:
                high = middle
        return low

    cdef int known_start(self, const uint32_t* word, int length) noexcept:
        """The longest word with which the string begins, or -1 if that is none or a short one."""
        cdef int size, found
        for size in range(min(length, <int>LONGEST), SHORTEST - 1, -1):
            if (found := self.words.find(key_of(word, size))) >= 0:
                return found
        return -1

    cdef bint is_before(self, int w, const uint32_t* word, int length) noexcept:
        cdef int same = self.common(w, word, length)
        return same < length and (same == self.words.length(w) or self.words.word(w)[same] < word[same])

    cdef int common(self, int w, const uint32_t* word, int length) noexcept:
        cdef const uint32_t* known = self.words.word(w)
        cdef int i = 0, most = min(length, self.words.length(w), <int>LONGEST)
        while i < most and known[i] == word[i]:
            i += 1
        return i
