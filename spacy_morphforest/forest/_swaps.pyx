"""Find the known word that an unseen one becomes by a swap of endings.

`olds` are the endings that can be swapped. `news` holds the endings that may take their place, those
of old ending i from `firsts[i]` to `firsts[i + 1]`, likeliest first.
"""

from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..lexicon._kinds cimport MAX_AFFIX
from ..lexicon._strings cimport Strings, extend, key_of


cdef class Swaps:
    cdef Strings words, olds, news
    cdef vector[int] firsts
    cdef dict swaps
    cdef int shortest

    def __init__(self, Strings words, dict swaps, int shortest):
        self.words, self.swaps, self.shortest = words, swaps, shortest
        self.olds, self.news = Strings(swaps), Strings()
        self.firsts.push_back(0)
        for endings in swaps.values():
            self.news.extend(endings)
            self.firsts.push_back(self.news.size)

    def __reduce__(self):
        return Swaps, (self.words, self.swaps, self.shortest)

    def find(self, Strings nodes, list unseen):
        """For each of the `unseen` nodes, a word's number or -1. Shorter endings are tried first."""
        return [self.swapped(nodes, node) for node in unseen]

    cdef int swapped(self, Strings nodes, int node) noexcept:
        cdef int length = nodes.length(node), at, old, new, i, known
        cdef uint64_t stem, key
        for at in range(length, max(self.shortest, length - MAX_AFFIX) - 1, -1):
            old = self.olds.find(key_of(nodes.word(node) + at, length - at))
            if old < 0:
                continue
            stem = key_of(nodes.word(node), at)
            for new in range(self.firsts[old], self.firsts[old + 1]):
                key = stem
                for i in range(self.news.length(new)):
                    key = extend(key, self.news.word(new)[i])
                known = self.words.find(key)
                if known >= 0:
                    return known
        return -1
