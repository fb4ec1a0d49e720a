"""Find the suffix edges that end a longer suffix of the same word."""

from libc.stdint cimport int32_t
from libcpp.vector cimport vector

from ...lexicon._graph cimport MAX_LENGTH, SUFFIX, Graph, view

import numpy as np


def inner_cuts(Graph graph not None, const float[::1] flow, const double[::1] by_affix, int shortest):
    """The plain suffix edges of the words with any flow, and the flow of each one's longer suffixes.

    Those may be two in one: Turkish `gönder-ildi` is a sign of `gönderil-di`, and `-il` is found. The
    inner part has two letters or more, and the outer must be likelier `by_affix` than the longer
    suffixes that fit. An edge that leaves a base under the `shortest` is left out.
    """
    cdef vector[int32_t] edges
    cdef vector[double] credits
    # Running sums over the suffix edges, and their values before each letter of the word in hand.
    cdef double n_flowed = 0, n_fitted = 0, own, rivals
    cdef double[MAX_LENGTH] flowed, fitted
    cdef int node, edge, cut, reached
    for node in range(graph.nodes.size):
        if not any_flow(&flow[graph.first[node]], graph.first[node + 1] - graph.first[node]):
            continue
        reached = 0
        for edge in range(graph.first[node], graph.first[node + 1]):
            if graph.kind[edge] != SUFFIX:
                continue
            cut = graph.cut[edge]
            while reached <= cut:
                flowed[reached], fitted[reached] = n_flowed, n_fitted
                reached += 1
            n_flowed += flow[edge]
            if graph.change[edge]:
                continue
            own, rivals = by_affix[graph.affix[edge]] + 1e-9, fitted[cut] - fitted[0]
            n_fitted += own
            if cut >= shortest:
                edges.push_back(edge)
                credits.push_back((flowed[cut - 1] - flowed[0]) * (own * own) / (own * own + rivals * rivals))
    return (
        view(None, edges.data(), edges.size(), np.int32).astype(np.intp),
        view(None, credits.data(), credits.size(), np.float64).copy(),
    )


cdef inline bint any_flow(const float* flow, int n_edges) noexcept:
    cdef int edge
    for edge in range(n_edges):
        if flow[edge] > 0:
            return True
    return False
