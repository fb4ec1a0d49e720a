"""Group words whose pairs are, on average, likely to be forms of one another."""

from libc.math cimport pow
from libc.stdint cimport int32_t, int64_t, uint8_t
from libcpp.unordered_set cimport unordered_set
from libcpp.vector cimport vector

import numpy as np


cdef inline int find(int32_t[::1] leader, int word) noexcept:
    while leader[word] != word:
        leader[word] = leader[leader[word]]
        word = leader[word]
    return word


def cluster(const float[::1] size_of, const int32_t[::1] first, const int32_t[::1] second,
            const float[::1] odds, const uint8_t[::1] by_stem,
            const float[::1] bars, int links, float doubt, float top_bar):
    """A number for each word's group. The pairs come likeliest first.

    A pair joins its two groups if the weighted mean of all pairs between them passes a bar. The
    bars fall from one pass to the next, so that sure groups form first. Each word of the smaller
    group should have some `links` to the other; the mean is discounted by the share that it has,
    to the power of `doubt`. A pair weighs as the product of its words' `size_of`.

    Last, two groups join if the pair of their commonest words passes `top_bar` and may differ
    `by_stem`. A change of stem leaves few other links between them.
    """
    cdef int n_words = size_of.shape[0]
    leaders = np.arange(n_words, dtype=np.int32)
    cdef int32_t[::1] leader = leaders
    cdef vector[vector[int32_t]] outer = vector[vector[int32_t]](n_words)  # pairs that leave it
    cdef int32_t[::1] size = np.ones(n_words, np.int32)
    cdef unordered_set[int64_t] refused
    cdef int64_t p
    cdef size_t k, kept
    cdef int a, b, x, y, q, turn
    cdef float total, mass, bar, found, wanted, weight
    for p in range(first.shape[0]):
        outer[first[p]].push_back(p)
        outer[second[p]].push_back(p)
    for turn in range(bars.shape[0]):
        bar = bars[turn]
        refused.clear()
        for p in range(first.shape[0]):
            if odds[p] < bar:
                break
            a, b = find(leader, first[p]), find(leader, second[p])
            if outer[a].size() > outer[b].size():
                a, b = b, a
            if a == b or refused.count(<int64_t>a << 32 | b):
                continue
            total = mass = found = 0
            kept = 0
            for k in range(outer[a].size()):
                q = outer[a][k]
                x, y = find(leader, first[q]), find(leader, second[q])
                if x != y:
                    outer[a][kept] = q
                    kept += 1
                    if x == b or y == b:
                        weight = size_of[first[q]] * size_of[second[q]]
                        total += weight * odds[q]
                        mass += weight
                        found += 1
            outer[a].resize(kept)
            wanted = min(size[a], size[b]) * min(max(size[a], size[b]), links)
            if total * pow(min(found / wanted, 1), doubt) >= bar * mass:
                leader[a] = b
                size[b] += size[a]
                outer[b].insert(outer[b].end(), outer[a].begin(), outer[a].end())
                outer[a].clear()
            else:
                refused.insert(<int64_t>a << 32 | b)
    cdef int32_t[::1] top = np.arange(n_words, dtype=np.int32)
    for a in range(n_words):
        b = find(leader, a)
        if size_of[a] > size_of[top[b]]:
            top[b] = a
    for p in range(first.shape[0]):
        if odds[p] < top_bar:
            break
        a, b = find(leader, first[p]), find(leader, second[p])
        if by_stem[p] and a != b and top[b] == second[p] and size_of[first[p]] == size_of[top[a]]:
            leader[b] = a
    for a in range(n_words):
        leader[a] = find(leader, a)
    return leaders
