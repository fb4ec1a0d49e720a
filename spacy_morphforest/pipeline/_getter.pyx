"""The getter of a token attribute, which answers at once for a Doc with nothing but our entry.

There a token's value follows from its record alone. So `kept` has, by `Token.orth`, the last record
that was met and its value. Docs share their records, so mostly the entry holds that very object.
Stems are read most, so they are kept as their records are made.
"""

cimport cython
from cpython.ref cimport PyObject
from cpython.tuple cimport PyTuple_GET_ITEM

from ..forest._reading cimport Reading
from ._records cimport find_record, read_keys

from .entries import FIRST_KEY, FORMAT_VERSION, reach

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
    """`read` takes a token and gives the attribute's value, whatever its Doc holds."""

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
