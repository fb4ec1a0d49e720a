cimport cython
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t, uint8_t
from libc.string cimport memcpy
from libcpp.vector cimport vector

cdef extern from *:
    """
    #ifdef __GNUC__
    #define morphforest_prefetch(address) __builtin_prefetch(address)
    #else
    #define morphforest_prefetch(address) ((void)(address))
    #endif
    """
    # Start to load some memory, and go on meanwhile. Most of decoding is a wait for memory.
    void prefetch "morphforest_prefetch"(const void* address) noexcept nogil

cdef inline uint64_t extend(uint64_t key, uint32_t letter) noexcept nogil:
    # A polynomial hash, so that the key of any substring follows from two prefix keys.
    return key * 0x9E3779B97F4A7C15ULL + letter

cdef inline uint64_t power(int n_letters) noexcept nogil:
    """The factor on a key whose string gets so many more letters."""
    cdef uint64_t factor = 1
    for _ in range(n_letters):
        factor = extend(factor, 0)
    return factor

cdef inline uint64_t key_of(const uint32_t* letters, int length) noexcept nogil:
    cdef uint64_t key = 0
    cdef int i
    for i in range(length):
        key = extend(key, letters[i])
    return key

cdef inline uint64_t key_of_text(str text) except? 0:
    cdef uint64_t key = 0
    cdef Py_UCS4 letter
    for letter in text:
        key = extend(key, letter)
    return key

cdef inline str as_text(const uint32_t* letters, Py_ssize_t length):
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, letters, length)

cdef inline uint64_t scatter(uint64_t key) noexcept nogil:
    return ((key ^ (key >> 29)) * 0xBF58476D1CE4E5B9ULL) >> 32

cdef inline uint8_t tag_of(uint64_t key) noexcept nogil:
    return (scatter(key) >> 24) | 1

cdef inline bint has_byte(uint64_t eight, uint8_t wanted) noexcept nogil:
    """Whether any of eight bytes is the wanted one. Those that are become 0, and then borrow."""
    eight ^= wanted * 0x0101010101010101ULL
    return (eight - 0x0101010101010101ULL) & ~eight & 0x8080808080808080ULL != 0

@cython.final
cdef class Store:
    cdef vector[uint32_t] letters
    cdef vector[int64_t] starts
    cdef vector[uint64_t] keys
    cdef vector[int32_t] slots
    cdef vector[uint8_t] tags  # a byte of each slot's hash, so that a miss stays in the cache
    cdef uint64_t mask
    cdef vector[uint32_t] spare  # the letters of a string on its way in

    cdef inline uint64_t seek(self, uint64_t key) noexcept nogil:
        cdef uint64_t at = scatter(key) & self.mask
        cdef uint8_t tag = tag_of(key)
        while self.tags[at] and (self.tags[at] != tag or self.keys[self.slots[at]] != key):
            at = (at + 1) & self.mask
        return at

    cdef inline bint surely_lacks(self, uint64_t key) noexcept nogil:
        """Most keys that are sought are missing, and one look at eight tags tells so."""
        cdef uint64_t tags
        memcpy(&tags, &self.tags[scatter(key) & self.mask], sizeof(tags))
        return has_byte(tags, 0) & (not has_byte(tags, tag_of(key)))

    cdef int grow(self, size_t wanted) except -1
    cdef void place(self, int index) noexcept

@cython.final
cdef class Strings:
    cdef Store store  # may hold more, for a longer view of it
    cdef int size

    cdef inline int find(self, uint64_t key) noexcept nogil:
        if self.store.surely_lacks(key):
            return -1
        cdef uint64_t at = self.store.seek(key)
        return self.store.slots[at] if self.store.tags[at] and self.store.slots[at] < self.size else -1

    cdef inline void expect(self, uint64_t key) noexcept nogil:
        """A hint that the key will soon be sought."""
        cdef uint64_t at = scatter(key) & self.store.mask
        prefetch(&self.store.tags[at])
        prefetch(&self.store.slots[at])

    cdef inline int find_text(self, str text) except -2:
        # A user's text may hold anything, and a leading null leaves its key as it was.
        cdef int index = self.find(key_of_text(text))
        return index if index >= 0 and self.length(index) == len(text) else -1

    cdef inline const uint32_t* word(self, int index) noexcept nogil:
        return self.store.letters.data() + self.store.starts[index]

    cdef inline int length(self, int index) noexcept nogil:
        return self.store.starts[index + 1] - self.store.starts[index]

    cdef inline uint64_t key(self, int index) noexcept nogil:
        return self.store.keys[index]

    cdef inline str text(self, int index):
        return as_text(self.word(index), self.length(index))

    cdef int add(self, const uint32_t* letters, int length, uint64_t key) except -1
    cdef int add_text(self, str text) except -1
    cdef int intern(self, str text) except -1
    cdef void clear(self) noexcept
