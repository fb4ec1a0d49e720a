"""Read any word: from the table if it has a row there, and else by decoding it.

The rows of unseen words go in a small table on top of that one, which is cleared when it is full.
"""

cimport cython

from ..lexicon._strings cimport Strings
from ._chart cimport Chart
from ._decoder cimport Decoder
from ._growing cimport Grower
from ._table cimport Table

cdef enum:
    MOST_NODES = 2000


@cython.final
cdef class Scratch:
    """All that decoding changes. It serves one thread at a time."""

    cdef Decoder decoder
    cdef Chart chart
    cdef Grower grower

    def __init__(self, grammar, threshold, Table known, bint under_head):
        self.decoder, self.chart = Decoder(grammar, threshold), Chart(Strings())
        self.grower = Grower(grammar, self.chart, self.decoder, known, under_head)

    cdef int row_of(self, str word) except -1:
        if self.chart.nodes.size > MOST_NODES:
            self.chart.clear()
            self.grower.clear()
        return self.grower.grow(self.chart.nodes.intern(word))


@cython.final
cdef class Reader:
    cdef Table known
    cdef tuple arguments
    cdef list idle  # a thread takes a scratch from here, and puts it back if all went well

    def __init__(self, grammar, threshold, Table known, bint under_head):
        self.known, self.arguments, self.idle = known, (grammar, threshold, known, under_head), []

    def __reduce__(self):
        return Reader, self.arguments

    def read(self, words):
        """A dict with the `Reading` of each word."""
        cdef dict readings = {}, paths = {}
        cdef list unseen = []
        cdef int row
        for word in words:
            if (row := self.find(word)) >= 0:
                readings[word] = self.known.reading(row, paths)
            else:
                unseen.append(word)
        if not unseen:
            return readings
        cdef Scratch scratch = self.take_scratch()
        unseen.sort()  # so that each word finds the ancestors that it shares with the last
        for word in unseen:
            readings[word] = scratch.grower.table.reading(scratch.row_of(word), paths)
        self.idle.append(scratch)
        return readings

    def stem(self, str word not None):
        """The stem of the word's reading, without the rest of that."""
        cdef int row = self.find(word)
        if row >= 0:
            return self.known.stem(row)
        cdef Scratch scratch = self.take_scratch()
        stem = scratch.grower.table.stem(scratch.row_of(word))
        self.idle.append(scratch)
        return stem

    def rivals(self, str word not None):
        """How the word would read if each edge of its lattice, in order, were the one chosen."""
        cdef Scratch scratch = Scratch(*self.arguments)
        nodes = scratch.decoder.add_rivals(scratch.chart, word)
        return [scratch.grower.table.reading(scratch.grower.grow(node), {}) for node in nodes]

    cdef inline int find(self, str word) except -2:
        return -1 if self.known is None else self.known.nodes.find_text(word)

    cdef inline Scratch take_scratch(self):
        return self.idle.pop() if self.idle else Scratch(*self.arguments)
