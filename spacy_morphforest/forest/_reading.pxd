cimport cython

@cython.final
@cython.no_gc
cdef class Step:
    cdef readonly str word, parent, kind, affix, change
    cdef readonly double probability
    cdef readonly bint inflects

@cython.final
@cython.no_gc
cdef class Reading:
    cdef readonly str word, root, stem
    cdef readonly tuple segments, labels, steps

    cdef int follow(self, str word, tuple steps) except -1
    cpdef list part_starts(self)
