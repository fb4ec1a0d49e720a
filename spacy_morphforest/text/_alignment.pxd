from cpython.unicode cimport PyUnicode_DATA, PyUnicode_KIND, PyUnicode_READ
from libc.stdint cimport uint32_t


cdef inline uint32_t letter_at(str text, int at) noexcept:
    return PyUnicode_READ(PyUnicode_KIND(text), PyUnicode_DATA(text), at)

cdef inline int same_from(str a, int i, str b, int j) except -1:
    # How many letters agree, from a[i] and b[j] on.
    cdef int n = 0, most = min(len(a) - i, len(b) - j)
    while n < most and letter_at(a, i + n) == letter_at(b, j + n):
        n += 1
    return n
