"""Keep a record for each token type, and list those of a Doc with no Python work for each token.

`records` is a list of strings. `slots` is an open hash table by `Token.orth`, in which each slot has
the number of its type's record. Each pass over some tokens has a new `stamp`, and leaves it on the
slots that it meets, so that it takes each type once.
"""

cimport cython
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.vector cimport vector

cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void* container)

cdef struct Slot:
    uint64_t orth  # 0 is spaCy's empty string, which no token is
    uint64_t start  # the record's first letters, by which nearly all are ordered
    int32_t record  # -1 for a type that needs none
    uint32_t stamp  # of the last pass to meet it

cdef enum:
    UNMADE = -2


@cython.final
cdef class Tokens:
    """The `orths` of some Docs end to end, and where each Doc `ends`."""

    cdef vector[uint64_t] orths
    cdef vector[size_t] ends

    def __init__(self, list docs):
        for doc in docs:
            for token in doc:
                self.orths.push_back(token.orth)
            self.ends.push_back(self.orths.size())


@cython.final
cdef class Types:
    """An open hash table by `Token.orth`. No method calls back, so threads may share one."""

    cdef vector[Slot] slots
    cdef list records
    cdef readonly size_t size
    cdef uint32_t stamp

    def __init__(self):
        self.records = []
        self.slots.resize(1024)

    def __reduce__(self):
        return Types, ()

    def missing(self, Tokens tokens not None):
        """The orths that have yet to be `put`, once each."""
        cdef list found = []
        cdef Slot* slot
        cdef uint64_t orth
        self.stamp += 1
        for orth in tokens.orths:
            slot = self.claim(orth)
            if slot.record == UNMADE and slot.stamp != self.stamp:
                slot.stamp = self.stamp
                found.append(orth)
        return found

    def put(self, list orths, list records):
        cdef Slot* slot
        cdef str record
        cdef int at
        for orth, record in zip(orths, records):
            slot = self.claim(orth)
            slot.record, slot.start = len(self.records) if record else -1, 0
            self.records.append(record)
            for at in range(min(len(record), 4)):
                slot.start |= min(<uint64_t>record[at], 0xFFFF) << 48 - 16 * at
                if <uint32_t>record[at] >= 0xFFFF:
                    break

    def gather(self, Tokens tokens not None, list heads):
        """For each Doc: its head of plain values, then its records in order."""
        cdef vector[pair[uint64_t, int32_t]] found
        cdef list runs = [], run
        cdef size_t doc, i, start = 0
        cdef Slot* slot
        for doc in range(tokens.ends.size()):
            self.stamp += 1
            found.clear()
            for i in range(start, tokens.ends[doc]):
                slot = self.claim(tokens.orths[i])
                if slot.record >= 0 and slot.stamp != self.stamp:
                    slot.stamp = self.stamp
                    found.push_back(pair[uint64_t, int32_t](slot.start, slot.record))
            start = tokens.ends[doc]
            sort(found.begin(), found.end())
            self.order_ties(found)
            run = list(heads[doc])
            for i in range(found.size()):
                run.append(self.records[found[i].second])
            entry = tuple(run)
            # It can be in no cycle. The collector would find that out too, but only after the
            # Doc's dict had joined the objects that it walks.
            PyObject_GC_UnTrack(<void*>entry)
            runs.append(entry)
        return runs

    cdef int order_ties(self, vector[pair[uint64_t, int32_t]]& found) except -1:
        cdef size_t start = 0, end, i
        for end in range(1, found.size() + 1):
            if end == found.size() or found[end].first != found[start].first:
                if end > start + 1:
                    tied = [found[i].second for i in range(start, end)]
                    tied.sort(key=self.records.__getitem__)
                    for i in range(start, end):
                        found[i].second = tied[i - start]
                start = end
        return 0

    cdef inline Slot* seek(self, uint64_t orth) noexcept:
        cdef size_t mask = self.slots.size() - 1, at = orth & mask
        while self.slots[at].orth and self.slots[at].orth != orth:
            at = (at + 1) & mask
        return &self.slots[at]

    cdef inline Slot* claim(self, uint64_t orth) except NULL:
        cdef Slot* slot = self.seek(orth)
        if not slot.orth:
            if 2 * self.size >= self.slots.size():
                self.grow()
                slot = self.seek(orth)
            slot[0] = Slot(orth, 0, UNMADE, 0)
            self.size += 1
        return slot

    cdef int grow(self) except -1:
        cdef vector[Slot] old
        cdef Slot slot
        old.swap(self.slots)
        self.slots.resize(2 * old.size())
        for slot in old:
            if slot.orth:
                self.seek(slot.orth)[0] = slot
        return 0
