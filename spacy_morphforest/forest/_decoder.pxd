cimport cython

from ._chart cimport Chart, Edge, Source
from ._forms cimport Forms
from ._likeliest cimport Likeliest

@cython.final
cdef class Decoder(Source):
    cdef Likeliest likeliest
    cdef Forms forms

    cdef int propose_with_ancestors(self, Chart chart, int node, int in_graph) except -1
    cdef Edge charted(self, Chart chart, Edge edge) except *
