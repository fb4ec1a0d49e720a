"""A numbered table of strings that holds no Python object per string."""

cimport cython
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData

import numpy as np


@cython.final
cdef class Strings:
    """Strings in a fixed order, found by a 64-bit key. Of equal strings, the last is found."""

    def __init__(self, strings=()):
        self.starts.push_back(0)
        self.grow(0)
        self.append_lines("".join([string + "\n" for string in strings]))

    @staticmethod
    def from_lines(str text):
        """The inverse of `to_lines`."""
        cdef Strings table = Strings()
        table.append_lines(text)
        return table

    def append_lines(self, str text):
        """Add each string of `text` that a line feed ends."""
        cdef vector[uint32_t] letters
        cdef uint64_t key = 0
        cdef Py_UCS4 letter
        self.grow(self.keys.size() + text.count("\n"))
        self.letters.reserve(self.letters.size() + len(text))
        for letter in text:
            if letter == "\n":
                self.add(letters.data(), letters.size(), key)
                letters.clear()
                key = 0
            else:
                letters.push_back(letter)
                key = extend(key, letter)

    def joined(self, Strings others):
        """A new table of these strings and then the others."""
        cdef Strings table = Strings()
        table.letters, table.starts, table.keys = self.letters, self.starts, self.keys
        table.slots, table.tags, table.mask = self.slots, self.tags, self.mask
        table.append_lines(others.to_lines())
        return table

    def first(self, size_t count):
        """A new table of the first strings."""
        cdef Strings table = Strings()
        cdef size_t i
        table.grow(count)
        for i in range(min(count, self.keys.size())):
            table.add(&self.letters[self.starts[i]], self.starts[i + 1] - self.starts[i], self.keys[i])
        return table

    def to_lines(self):
        return "\n".join([*self, ""])

    def __reduce__(self):
        return Strings, (list(self),)

    def __len__(self):
        return self.keys.size()

    def __getitem__(self, Py_ssize_t index):
        if not 0 <= index < <Py_ssize_t>self.keys.size():
            raise IndexError(index)
        cdef int64_t start = self.starts[index]
        return PyUnicode_FromKindAndData(
            PyUnicode_4BYTE_KIND, self.letters.data() + start, self.starts[index + 1] - start
        )

    def __contains__(self, str string):
        return self.index(string) >= 0

    def index(self, str string):
        """The string's number, or -1."""
        cdef uint64_t key = 0
        cdef Py_UCS4 letter
        for letter in string:
            key = extend(key, letter)
        return self.find(key)

    def follow(self, list strings, const int32_t[::1] leads):
        """For each string, the one here that it `leads` to. Then the places of those not found."""
        cdef list found = [""] * len(strings), missing = []
        cdef Py_ssize_t i
        cdef uint64_t key
        cdef Py_UCS4 letter
        cdef str string
        cdef int at, to
        for i in range(len(strings)):
            string, key = str(strings[i]), 0
            for letter in string:
                key = extend(key, letter)
            at = self.find(key)
            if at < 0 or self.starts[at + 1] - self.starts[at] != len(string):
                missing.append(i)
                continue
            to = leads[at]
            found[i] = string if to == at else PyUnicode_FromKindAndData(
                PyUnicode_4BYTE_KIND, &self.letters[self.starts[to]], self.starts[to + 1] - self.starts[to]
            )
        return found, missing

    def indices(self, Strings others):
        """For each of `others`, its number here, or -1."""
        found = np.empty(len(others), np.int32)
        cdef int32_t[::1] out = found
        cdef size_t i
        for i in range(others.keys.size()):
            out[i] = self.find(others.keys[i])
        return found

    def adopt(self, Strings others, const int32_t[::1] chosen):
        """The number here of each of the `chosen` others, which is added if it is missing."""
        found = np.empty(chosen.shape[0], np.int32)
        cdef int32_t[::1] out = found
        cdef int i, at
        for i in range(chosen.shape[0]):
            at = chosen[i]
            out[i] = self.find(others.keys[at])
            if out[i] < 0:
                out[i] = self.add(&others.letters[others.starts[at]],
                                  others.starts[at + 1] - others.starts[at], others.keys[at])
        return found

    def lengths(self):
        return np.diff(<int64_t[:self.starts.size()]>self.starts.data())

    def arrays(self):
        """All code points end to end, and where each string starts (with one final end)."""
        starts = np.array(<int64_t[:self.starts.size()]>self.starts.data())
        if self.letters.empty():
            return np.zeros(0, np.uint32), starts
        return np.array(<uint32_t[:self.letters.size()]>self.letters.data()), starts

    cdef int add(self, const uint32_t* letters, int length, uint64_t key) except -1:
        cdef int i, index = self.keys.size()
        if 2 * self.keys.size() >= self.slots.size():
            self.grow(self.keys.size() + 1)
        for i in range(length):
            self.letters.push_back(letters[i])
        self.starts.push_back(self.letters.size())
        self.keys.push_back(key)
        self.place(index)
        return index

    cdef int grow(self, size_t wanted) except -1:
        cdef size_t i, size = 64
        while size <= 2 * wanted:
            size *= 2
        if size > self.slots.size():
            self.slots.assign(size, -1)
            self.tags.assign(size, 0)
            self.mask = size - 1
            for i in range(self.keys.size()):
                self.place(i)
        return 0

    cdef void place(self, int index) noexcept:
        cdef uint64_t key = self.keys[index]
        cdef uint64_t at = self.seek(key)
        self.slots[at], self.tags[at] = index, tag_of(key)
