"""Keep Python's collector of cycles away from work that makes none."""

cimport cython

cdef extern from "Python.h":
    int PyGC_Disable()
    int PyGC_Enable()


@cython.final
cdef class collector_paused:
    """For work that makes many containers and no cycle. Collecting would walk all that is kept."""

    cdef bint was_on

    def __enter__(self):
        self.was_on = PyGC_Disable()

    def __exit__(self, kind, error, traceback):
        if self.was_on:
            PyGC_Enable()
