"""A numbered list of strings that holds no Python object per string.

A `Store` keeps the code points of all strings end to end in `letters`. String i runs from
`starts[i]` to `starts[i + 1]`, and `keys[i]` is its 64-bit hash. `slots` is an open hash table from
keys to numbers, and `tags` has a byte of each slot's hash, or 0 for an empty slot.
"""

cimport cython
from libc.string cimport memset

import numpy as np

from ..errors import checked_word

cdef uint8_t PAST_THE_END = 2  # after the last tag: neither an empty slot nor, being even, any key's


@cython.final
cdef class Store:
    def __init__(self):
        self.starts.push_back(0)
        self.grow(0)

    cdef int grow(self, size_t wanted) except -1:
        cdef size_t i, size = 64
        while size <= 2 * wanted:
            size *= 2
        if size > self.slots.size():
            self.slots.assign(size, -1)
            self.tags.assign(size, 0)
            self.tags.resize(size + sizeof(uint64_t), PAST_THE_END)
            self.mask = size - 1
            for i in range(self.keys.size()):
                self.place(i)
        return 0

    cdef void place(self, int index) noexcept:
        cdef uint64_t key = self.keys[index]
        cdef uint64_t at = self.seek(key)
        self.slots[at], self.tags[at] = index, tag_of(key)


@cython.final
cdef class Strings:
    """Strings in a fixed order, found by a 64-bit key. Of equal strings, the last is found."""

    def __init__(self, strings=()):
        self.store = Store()
        self.extend(strings)

    def reserve(self, size_t n_strings, size_t n_letters):
        """Make room for so many in all, since growing holds the old room and the new at once."""
        self.store.grow(n_strings)
        self.store.keys.reserve(n_strings)
        self.store.starts.reserve(n_strings + 1)
        self.store.letters.reserve(n_letters)

    def extend(self, strings):
        cdef list texts = list(strings)
        self.store.grow(self.size + len(texts))
        for text in texts:
            self.add_text(text)

    def copy(self):
        cdef Strings strings = Strings()
        cdef int i
        strings.reserve(self.size, self.store.starts[self.size])
        for i in range(self.size):
            strings.add(self.word(i), self.length(i), self.key(i))
        return strings

    def joined(self, Strings others):
        """A new table of these strings and then the others."""
        strings = self.copy()
        strings.extend(others)
        return strings

    def first(self, int count):
        """A view of the first strings, which takes no memory and cannot grow."""
        cdef Strings strings = Strings.__new__(Strings)
        strings.store, strings.size = self.store, max(min(count, self.size), 0)
        return strings

    def __reduce__(self):
        return Strings, (list(self),)

    def __len__(self):
        return self.size

    def __getitem__(self, Py_ssize_t index):
        if not 0 <= index < self.size:
            raise IndexError(index)
        return self.text(index)

    def __contains__(self, str string not None):
        return self.find_text(string) >= 0

    def index(self, str string not None):
        """The string's number, or -1."""
        return self.find_text(string)

    def indices(self, Strings others):
        """For each of `others`, its number here, or -1."""
        found = np.empty(len(others), np.int32)
        cdef int32_t[::1] out = found
        cdef int i
        for i in range(others.size):
            out[i] = self.find(others.key(i))
        return found

    def find_all(self, list strings):
        found = np.empty(len(strings), np.int32)
        cdef int32_t[::1] out = found
        cdef Py_ssize_t i
        for i in range(len(strings)):
            out[i] = self.find_text(strings[i])
        return found

    def number_spans(self, const uint32_t[::1] letters, const int64_t[::1] starts, const int64_t[::1] ends):
        """The number of the letters from each start to its end. Those that are missing are added."""
        found = np.empty(starts.shape[0], np.int32)
        cdef int32_t[::1] out = found
        cdef Py_ssize_t i
        cdef uint64_t key
        for i in range(starts.shape[0]):
            key = key_of(&letters[starts[i]], ends[i] - starts[i])
            out[i] = self.find(key)
            if out[i] < 0:
                out[i] = self.add(&letters[starts[i]], ends[i] - starts[i], key)
        return found

    def take(self, numbers):
        """A tuple of the strings with these numbers."""
        return tuple([self[number] for number in numbers])

    def lengths(self):
        starts = np.asarray(<int64_t[:self.size + 1]>self.store.starts.data())
        return starts[1:] - starts[: self.size]

    def arrays(self):
        """All code points end to end, and where each string starts (with one final end)."""
        starts = np.array(<int64_t[:self.size + 1]>self.store.starts.data())
        cdef int64_t end = self.store.starts[self.size]
        if not end:
            return np.zeros(0, np.uint32), starts
        return np.array(<uint32_t[:end]>self.store.letters.data()), starts

    cdef int add(self, const uint32_t* letters, int length, uint64_t key) except -1:
        """`letters` must not point into this store, which may move."""
        cdef Store store = self.store
        if <size_t>self.size != store.keys.size():
            raise ValueError("A view cannot grow.")
        if 2 * store.keys.size() >= store.slots.size():
            store.grow(store.keys.size() + 1)
        store.letters.insert(store.letters.end(), letters, letters + length)
        store.starts.push_back(store.letters.size())
        store.keys.push_back(key)
        store.place(self.size)
        self.size += 1
        return self.size - 1

    cdef int add_text(self, str text) except -1:
        cdef vector[uint32_t]* letters = &self.store.spare
        cdef Py_UCS4 letter
        letters.clear()
        for letter in text:
            letters.push_back(letter)
        return self.add(letters.data(), letters.size(), key_of(letters.data(), letters.size()))

    cdef int intern(self, str text) except -1:
        """The string's number. It is added if it is missing."""
        cdef int index = self.find_text(text)
        return index if index >= 0 else self.add_text(text)

    cdef void clear(self) noexcept:
        """Empty it, but keep its memory. It must have no views."""
        self.store.letters.clear()
        self.store.keys.clear()
        self.store.starts.resize(1)
        memset(self.store.tags.data(), 0, self.store.slots.size())
        self.size = 0


@cython.final
cdef class StringMap:
    """A mapping from some strings to others: string i leads to `numbers[i]`, or if that is -1 to none."""

    cdef Strings strings
    cdef const int32_t[::1] numbers

    def __init__(self, Strings strings, numbers):
        self.strings, self.numbers = strings, numbers

    def __reduce__(self):
        return StringMap, (self.strings, np.asarray(self.numbers))

    cpdef get(self, string):
        cdef str text = string if type(string) is str else str(checked_word(string))
        cdef int at = self.strings.find_text(text)
        if not 0 <= at < self.numbers.shape[0] or self.numbers[at] < 0:
            return None
        return text if self.numbers[at] == at else self.strings.text(self.numbers[at])

    def get_all(self, list strings):
        """In passes, so that the memory for many words is fetched at once."""
        cdef list texts = [one if type(one) is str else str(checked_word(one)) for one in strings]
        cdef vector[uint64_t] keys
        cdef vector[int32_t] leads, lengths
        cdef Py_ssize_t i, n = len(texts)
        cdef int at
        keys.resize(n)
        leads.resize(n)
        lengths.resize(n)
        for i in range(n):
            keys[i] = key_of_text(<str>texts[i])
        for i in range(n):
            leads[i] = self.strings.find(keys[i])
        for i in range(n):
            at = leads[i]
            if at >= self.numbers.shape[0] or (at >= 0 and self.numbers[at] < 0):
                at = -1
            lengths[i] = self.strings.length(at) if at >= 0 else -1
            leads[i] = self.numbers[at] if at >= 0 and self.numbers[at] != at else -1
        for i in range(n):
            if lengths[i] != len(<str>texts[i]):
                texts[i] = None
            elif leads[i] >= 0:
                texts[i] = self.strings.text(leads[i])
        return texts
