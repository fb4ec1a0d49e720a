"""What the component does for each token: find its record, and give an attribute's value."""

cimport cython
from cpython.ref cimport PyObject
from cpython.tuple cimport PyTuple_GET_ITEM
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.unordered_map cimport unordered_map
from libcpp.vector cimport vector

from ..forest._table cimport Reading

from ._records import find_record, read_keys
from .entries import FIRST_KEY, FORMAT_VERSION, reach

cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void* container)

cdef struct Slot:
    uint64_t start  # the record's first letters, by which nearly all are ordered
    int32_t record  # its place in `records`; 0 until it is made, and -1 for a type that needs none
    uint32_t stamp  # of the last pass to meet it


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
    """A record for each token type, by `Token.orth`. No method calls back, so threads may share one.

    Each pass over some tokens has a new `stamp`, and leaves it on the slots that it meets, so that
    it takes each type once.
    """

    cdef unordered_map[uint64_t, Slot] slots
    cdef list records
    cdef uint32_t stamp

    def __init__(self):
        self.records = [""]

    def __len__(self):
        return self.slots.size()

    def __reduce__(self):
        return Types, ()

    def missing(self, Tokens tokens not None):
        """The orths that have yet to be `put`, once each."""
        cdef list found = []
        cdef Slot* slot
        cdef uint64_t orth
        self.stamp += 1
        for orth in tokens.orths:
            slot = &self.slots[orth]
            if not slot.record and slot.stamp != self.stamp:
                slot.stamp = self.stamp
                found.append(orth)
        return found

    def put(self, list orths, list records):
        cdef Slot* slot
        cdef str record
        cdef int at
        for orth, record in zip(orths, records):
            slot = &self.slots[orth]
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
                slot = &self.slots[tokens.orths[i]]
                if slot.record > 0 and slot.stamp != self.stamp:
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


cdef object KEY = FIRST_KEY
cdef dict kept_stems = {}

cdef enum:
    MOST_KEPT = 50000
    MOST_UNASKED = 25000  # stems; a program that reads none should not pay for many
    MOST_SCANNED = 300  # records; among more, a search in order is faster


def keep_stems(list orths, list records, list readings):
    """Spare the getter of `word_stem` the reading of these new records, while it has room."""
    cdef Py_ssize_t i
    for i in range(min(len(orths), MOST_UNASKED - len(kept_stems))):
        if records[i]:
            kept_stems[orths[i]] = records[i], (<Reading?>readings[i]).stem


@cython.final
cdef class Getter:
    """The getter of a token attribute. `read` takes a token and gives its value, in any Doc.

    In a Doc with nothing but our entry, a token's value follows from its record alone. So `kept` has,
    by `Token.orth`, the last record that was met and its value. Docs share their records, so mostly
    the entry holds that very object.
    """

    cdef str attribute
    cdef object read
    cdef dict kept
    cdef object entry  # the last one met, and the last offset that it may hold
    cdef Py_ssize_t last_offset

    def __init__(self, str attribute, read):
        self.attribute, self.read = attribute, read
        self.kept = kept_stems if attribute == "word_stem" else {}

    def __reduce__(self):
        return Getter, (self.attribute, self.read)

    def __call__(self, token):
        data = token.doc.user_data
        entry = data.get(KEY) if len(data) == 1 else None
        if entry is None:
            return self.read(token)
        if entry is not self.entry:
            if entry[0] != FORMAT_VERSION:
                return self.read(token)
            self.last_offset, self.entry = reach(entry), entry
        if <Py_ssize_t>token.idx > self.last_offset:
            return self.read(token)
        orth = token.orth
        cdef tuple last = self.kept.get(orth)
        if last is not None and holds(entry, last[0]):
            return last[1]
        cdef str text = token.orth_, record = find_record(entry, text)
        if last is None or last[0] != record:
            if len(self.kept) >= MOST_KEPT:
                self.kept.clear()
            last = self.kept[orth] = record, self.first_value(token, text, record)
        return last[1]

    cdef first_value(self, token, str text, str record):
        """A root or a stem needs only the start of its record."""
        if record and self.attribute in ("root", "word_stem"):
            try:
                root, stem = read_keys(text, record)
            except ValueError:
                return self.read(token)  # which reports the damage
            if stem is not None:
                return root if self.attribute == "root" else stem
        return self.read(token)


cdef inline bint holds(entry, record) noexcept:
    """Whether the record is surely in the entry."""
    cdef Py_ssize_t at
    if type(entry) is tuple and len(<tuple>entry) <= MOST_SCANNED:
        for at in range(len(<tuple>entry)):
            if PyTuple_GET_ITEM(entry, at) == <PyObject*>record:
                return True
    return False
