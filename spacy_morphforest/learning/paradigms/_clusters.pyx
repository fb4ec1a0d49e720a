"""Group words whose pairs are, on average, likely to be forms of one another."""

from libc.stdint cimport int32_t, int64_t
from libcpp.vector cimport vector

import numpy as np


cdef inline int find(int32_t[::1] leader, int word) noexcept:
    while leader[word] != word:
        leader[word] = leader[leader[word]]
        word = leader[word]
    return word


def cluster(int n_words, const int32_t[::1] first, const int32_t[::1] second,
            const float[::1] odds, const float[::1] weight, const float[::1] bars):
    """A number for each word's group. The pairs come likeliest first.

    A pair joins its two groups if the weighted mean of all pairs between them passes a bar. The
    bars fall from one pass to the next, so that sure groups form first.
    """
    leaders = np.arange(n_words, dtype=np.int32)
    cdef int32_t[::1] leader = leaders
    cdef vector[vector[int32_t]] outer = vector[vector[int32_t]](n_words)  # pairs that leave it
    cdef int32_t[::1] refused = np.full(n_words, -1, np.int32)
    cdef int64_t p
    cdef size_t k, kept
    cdef int a, b, x, y, q, turn
    cdef float total, mass, bar
    for p in range(first.shape[0]):
        outer[first[p]].push_back(p)
        outer[second[p]].push_back(p)
    for turn in range(bars.shape[0]):
        bar = bars[turn]
        refused[:] = -1
        for p in range(first.shape[0]):
            if odds[p] < bar:
                break
            a, b = find(leader, first[p]), find(leader, second[p])
            if outer[a].size() > outer[b].size():
                a, b = b, a
            if a == b or refused[a] == b:
                continue
            total = mass = 0
            kept = 0
            for k in range(outer[a].size()):
                q = outer[a][k]
                x, y = find(leader, first[q]), find(leader, second[q])
                if x != y:
                    outer[a][kept] = q
                    kept += 1
                    if x == b or y == b:
                        total += weight[q] * odds[q]
                        mass += weight[q]
            outer[a].resize(kept)
            if total >= bar * mass:
                leader[a] = b
                outer[b].insert(outer[b].end(), outer[a].begin(), outer[a].end())
                outer[a].clear()
            else:
                refused[a] = b
    for a in range(n_words):
        leader[a] = find(leader, a)
    return leaders
