"""Find the known word that an unseen one becomes when an ending or a beginning is swapped.

For each end of a word there is a `Side`. Its `olds` are the letters that can be swapped there.
`news` holds what may take their place, that of old i from `firsts[i]` to `firsts[i + 1]`. For each of
these, `strengths` has a row: how surely the two words are forms of one another if the swap leaves
two letters, three, four, or more.
"""

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from ..lexicon._strings cimport Strings, extend, key_of

import numpy as np

cdef enum:
    FEWEST_LEFT = 2
    N_STRENGTHS = 4
    MAX_LENGTH = 64

cdef struct Found:
    float strength
    int dropped  # letters
    int added  # its number among `news`
    bint at_start


@cython.final
cdef class Side:
    cdef Strings olds, news
    cdef vector[int] firsts
    cdef float[:, ::1] strengths
    cdef int longest

    def __init__(self, dict swaps):
        self.olds, self.news = Strings(swaps), Strings(new for some in swaps.values() for new in some)
        self.firsts = np.cumsum([0, *map(len, swaps.values())]).tolist()
        percents = [row for some in swaps.values() for row in some.values()]
        self.strengths = np.array(percents, np.float32).reshape(-1, N_STRENGTHS) / 100
        self.longest = max(map(len, swaps), default=-1)


@cython.final
cdef class Swaps:
    cdef Strings words
    cdef Side ends, starts
    cdef tuple arguments

    def __init__(self, Strings words, dict at_end, dict at_start):
        self.words, self.ends, self.starts = words, Side(at_end), Side(at_start)
        self.arguments = words, at_end, at_start

    def __reduce__(self):
        return Swaps, self.arguments

    def find(self, Strings nodes, list unseen, list bars):
        """For each of the `unseen` nodes whose best swap passes its bar: its place among them, the
        string that the swap leaves, whether that swap is at the start, and its strength.

        The string is a known word, or one or two more swaps away from one.
        """
        cdef list results = []
        cdef Found found
        cdef int at, node
        for at, node in enumerate(unseen):
            found = self.best(nodes.word(node), nodes.length(node), bars[at], 2)
            if found.added >= 0:
                word = nodes.text(node)
                if found.at_start:
                    word = self.starts.news.text(found.added) + word[found.dropped :]
                else:
                    word = word[: len(word) - found.dropped] + self.ends.news.text(found.added)
                results.append((at, word, found.at_start, found.strength))
        return results

    cdef Found best(self, const uint32_t* word, int length, float bar, int further) noexcept:
        """A swap that reaches a known word at once beats any that needs `further` ones."""
        cdef Found found = Found(bar, 0, -1, False)
        self.try_ends(word, length, &found)
        self.try_starts(word, length, 0, &found)
        if found.added < 0 and further:
            self.try_starts(word, length, further, &found)
        return found

    cdef void try_ends(self, const uint32_t* word, int length, Found* found) noexcept:
        cdef int dropped, old, new, at
        cdef float strength
        cdef uint64_t kept, key
        for dropped in range(min(self.ends.longest, length - FEWEST_LEFT) + 1):
            old = self.ends.olds.find(key_of(word + length - dropped, dropped))
            if old < 0:
                continue
            kept = key_of(word, length - dropped)
            for new in range(self.ends.firsts[old], self.ends.firsts[old + 1]):
                strength = self.ends.strengths[new, column(length - dropped)]
                if strength > found.strength:
                    key = kept
                    for at in range(self.ends.news.length(new)):
                        key = extend(key, self.ends.news.word(new)[at])
                    if self.words.find(key) >= 0:
                        found[0] = Found(strength, dropped, new, False)

    cdef void try_starts(self, const uint32_t* word, int length, int further, Found* found) noexcept:
        cdef uint32_t[MAX_LENGTH] letters
        cdef int dropped, old, new, at, added, size
        cdef float strength
        cdef Found next
        for dropped in range(min(self.starts.longest, length - FEWEST_LEFT) + 1):
            old = self.starts.olds.find(key_of(word, dropped))
            if old < 0:
                continue
            for new in range(self.starts.firsts[old], self.starts.firsts[old + 1]):
                strength = self.starts.strengths[new, column(length - dropped)]
                added = self.starts.news.length(new)
                size = added + length - dropped
                # A way through unseen strings must get shorter, or it might go round.
                if strength <= found.strength or size > (length - 1 if further else MAX_LENGTH):
                    continue
                for at in range(size):
                    letters[at] = self.starts.news.word(new)[at] if at < added else word[at - added + dropped]
                if further:
                    next = self.best(letters, size, found.strength / strength, further - 1)
                    if next.added >= 0:
                        found[0] = Found(strength * next.strength, dropped, new, True)
                elif self.words.find(key_of(letters, size)) >= 0:
                    found[0] = Found(strength, dropped, new, True)


cdef inline int column(int left) noexcept:
    return min(left - FEWEST_LEFT, N_STRENGTHS - 1)
