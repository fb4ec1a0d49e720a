"""Gibbs sampling over word types, for a word that is any prefixes, one stem and any suffixes.

Each of the three draws from its own Pitman-Yor cache over a model of letters, as in an adaptor
grammar. A chain of slots gives their order and number.

`strings` numbers every substring of every word, and `morphs[m]` counts how often substring m is in
use as a prefix, a stem and a suffix, which are the three sides. `spans` has, from `squares[w]` on, a
square for word w: the substring from each of its places to each later one. `parts[w]` is that word's
current analysis, last morph first. `moves[a][b]` counts how often slot b follows slot a.
"""

cimport cython
from libc.math cimport pow
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t, uint8_t
from libcpp.vector cimport vector

from ...lexicon._graph cimport MAX_AFFIX, MAX_LENGTH
from ...lexicon._strings cimport Strings, extend

import numpy as np

cdef enum:
    FIRST, PREFIX, STEM, SUFFIX, LAST, N_SLOTS
cdef enum:
    EDGE = 5  # of the word, as a state before the first slot and after the last

cdef int[N_SLOTS] SIDE = [0, 0, 1, 2, 2]
cdef int[6][6] MAY_FOLLOW = [
    [0, 1, 1, 0, 0, 0],
    [0, 1, 1, 0, 0, 0],
    [0, 0, 0, 1, 1, 1],
    [0, 0, 0, 1, 1, 0],
    [0, 0, 0, 0, 0, 1],
    [1, 0, 1, 0, 0, 0],
]

cdef struct Morph:
    int32_t by_side[3]
    double letters  # the probability of its letters

cdef struct Part:
    int32_t morph
    uint8_t slot
    uint8_t end


@cython.final
cdef class Sampler:
    cdef readonly Strings strings
    cdef vector[Morph] morphs
    cdef vector[int32_t] spans
    cdef vector[int64_t] squares
    cdef vector[vector[Part]] parts
    cdef const int64_t[::1] starts
    cdef double[3] in_side, kinds_in_side
    cdef double[6][6] moves
    cdef double[3][MAX_LENGTH + 1] by_length
    cdef double[3] strength, discount
    cdef uint64_t state

    def __init__(self, Strings words, const double[::1] letter_shares, by_length, affixes, stems):
        """`letter_shares` is by letter of the words, and `by_length` by side and length of morph.

        `affixes` and `stems` are the strength and discount of their caches.
        """
        cdef int w, i, j, n, found
        cdef uint64_t key
        cdef const uint32_t* word
        cdef Morph morph
        self.strings, self.starts = Strings(), words.arrays()[1]
        for i in range(3):
            self.strength[i], self.discount[i] = stems if i == SIDE[<int>STEM] else affixes
        self.by_length = by_length
        self.parts.resize(len(words))
        for w in range(len(words)):
            word, n = words.word(w), words.length(w)
            if not 0 < n <= MAX_LENGTH:
                raise ValueError(f"A word has 1 to {MAX_LENGTH} letters, not {n}.")
            self.squares.push_back(self.spans.size())
            for i in range(n):
                key, morph.letters = 0, 1
                self.spans.resize(self.spans.size() + i)
                for j in range(i, n):
                    key = extend(key, word[j])
                    morph.letters *= letter_shares[self.starts[w] + j]
                    found = self.strings.find(key)
                    if found < 0:
                        found = self.strings.add(word + i, j + 1 - i, key)
                        self.morphs.push_back(morph)
                    self.spans.push_back(found)

    def restart(self, uint64_t seed):
        cdef size_t m
        cdef int a, b
        self.state = seed * 0x9E3779B97F4A7C15ULL + 1
        for m in range(self.parts.size()):
            self.parts[m].clear()
        for a in range(3):
            self.in_side[a] = self.kinds_in_side[a] = 0
            for m in range(self.morphs.size()):
                self.morphs[m].by_side[a] = 0
        for a in range(6):
            for b in range(6):
                self.moves[a][b] = MAY_FOLLOW[a][b] * 20

    def sweep(self, const int32_t[::1] order, double power):
        """Draw each word's morphs anew. A `power` under 1 flattens the distribution."""
        cdef int i
        for i in range(order.shape[0]):
            self.tally(order[i], -1)
            self.draw(order[i], power)
            self.tally(order[i], 1)

    def record(self, float[::1] cuts, float[:, ::1] uses):
        """Add 1 before each letter that starts a morph, and for each use of a morph by side."""
        cdef size_t w, k
        cdef Part part
        for w in range(self.parts.size()):
            for k in range(self.parts[w].size()):
                part = self.parts[w][k]
                uses[SIDE[part.slot], part.morph] += 1
                if k:
                    cuts[self.starts[w] + part.end] += 1

    cdef void tally(self, int w, int step) noexcept:
        """A word's parts are stored last first."""
        cdef int after = EDGE, side
        cdef Morph* morph
        cdef Part part
        for part in self.parts[w]:
            morph, side = &self.morphs[part.morph], SIDE[part.slot]
            self.kinds_in_side[side] -= morph.by_side[side] > 0
            morph.by_side[side] += step
            self.kinds_in_side[side] += morph.by_side[side] > 0
            self.in_side[side] += step
            self.moves[part.slot][after] += step
            after = part.slot
        if after != EDGE:
            self.moves[<int>EDGE][after] += step

    cdef inline double probability(self, const Morph* morph, int slot, int length) noexcept:
        cdef int side = SIDE[slot], n = morph.by_side[side]
        cdef double p = self.strength[side] + self.discount[side] * self.kinds_in_side[side]
        p *= morph.letters * self.by_length[side][length]
        return (p + (n - self.discount[side] if n else 0)) / (self.in_side[side] + self.strength[side])

    cdef void draw(self, int w, double power) noexcept:
        cdef double[MAX_LENGTH + 1][6] done, ready  # up to a place: ending in a slot; before one
        cdef double[6][6] move
        cdef int n = self.starts[w + 1] - self.starts[w], i, j, a, b
        cdef const int32_t* spans = &self.spans[self.squares[w]]
        cdef double total, left
        for a in range(6):
            total = 0
            for b in range(6):
                total += self.moves[a][b]
            for b in range(6):
                move[a][b] = self.moves[a][b] / total
            done[0][a] = a == EDGE
        for j in range(n + 1):
            for a in range(6 if j else 0):
                done[j][a] = 0
                if a < N_SLOTS and (a != LAST or j == n):
                    for i in range(0 if a == STEM else max(j - MAX_AFFIX, 0), j):
                        if ready[i][a] > 0:
                            done[j][a] += ready[i][a] * self.weigh(spans[i * n + j - 1], a, j - i, power)
            for b in range(6):
                ready[j][b] = 0
                for a in range(6):
                    ready[j][b] += done[j][a] * move[a][b]
        self.parts[w].clear()
        j, b = n, EDGE
        while j:
            left, a = self.uniform() * ready[j][b], STEM
            for i in range(N_SLOTS):
                if done[j][i] * move[i][b] > 0 and left >= 0:
                    a = i
                    left -= done[j][i] * move[i][b]
            left, b = self.uniform() * done[j][a], 0
            for i in range(0 if a == STEM else max(j - MAX_AFFIX, 0), j):
                if ready[i][a] > 0 and left >= 0:
                    b = i
                    left -= ready[i][a] * self.weigh(spans[i * n + j - 1], a, j - i, power)
            self.parts[w].push_back(Part(spans[b * n + j - 1], a, j))
            j, b = b, a

    cdef inline double weigh(self, int morph, int slot, int length, double power) noexcept:
        cdef double p = self.probability(&self.morphs[morph], slot, length)
        return p if power == 1 else pow(p, power)

    cdef inline double uniform(self) noexcept:
        self.state ^= self.state << 13
        self.state ^= self.state >> 7
        self.state ^= self.state << 17
        return (self.state >> 11) / <double>(1ULL << 53)
