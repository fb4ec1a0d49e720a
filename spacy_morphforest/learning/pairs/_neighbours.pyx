"""Find the words that share most rare letter sequences with each word, wherever those stand.

Each word is a list of grams, which are its runs of two to four letters. The grams of word w are
`grams[gram_starts[w]:gram_starts[w + 1]]`, and the words with gram g are
`words[word_starts[g]:word_starts[g + 1]]`. A gram has a `weight`, and a word a `norm`.
"""

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libcpp.algorithm cimport pop_heap, push_heap
from libcpp.utility cimport pair
from libcpp.vector cimport vector

from ...lexicon._strings cimport Strings, key_of

import numpy as np


def list_grams(Strings words not None, const int32_t[::1] chosen):
    """The key of each gram of the chosen words, and the place of its word among them."""
    cdef vector[uint64_t] keys
    cdef vector[int32_t] owners
    cdef int at, start, size
    for at in range(chosen.shape[0]):
        for size in range(2, 5):
            for start in range(words.length(chosen[at]) - size + 1):
                keys.push_back(key_of(words.word(chosen[at]) + start, size))
                owners.push_back(at)
    if keys.empty():
        return np.zeros(0, np.uint64), np.zeros(0, np.int32)
    return np.array(<uint64_t[:keys.size()]>keys.data()), np.array(<int32_t[:keys.size()]>owners.data())


def nearest(const int32_t[::1] gram_starts, const int32_t[::1] grams,
            const int32_t[::1] word_starts, const int32_t[::1] words,
            const float[::1] weight, const float[::1] norm, int most):
    """For each word, a row with its `most` nearest by cosine, and -1 where it has fewer."""
    result = np.full((norm.shape[0], most), -1, np.int32)
    cdef int32_t[:, ::1] out = result
    cdef float[::1] shared = np.zeros(norm.shape[0], np.float32)
    cdef int32_t[::1] met = np.zeros(norm.shape[0] + 1, np.int32)
    cdef vector[pair[float, int32_t]] best  # a heap, with the farthest on top
    cdef pair[float, int32_t] rival
    cdef int word, at, place, other, n_met
    cdef float of_gram
    for word in range(norm.shape[0]):
        n_met = 0
        for at in range(gram_starts[word], gram_starts[word + 1]):
            of_gram = weight[grams[at]]
            for place in range(word_starts[grams[at]], word_starts[grams[at] + 1]):
                other = met[n_met] = words[place]
                n_met += shared[other] == 0  # no processor could foresee a branch here
                shared[other] += of_gram
        best.clear()
        for at in range(n_met):
            other = met[at]
            rival.first, rival.second, shared[other] = -shared[other] / norm[other], other, 0
            if other != word and (<int>best.size() < most or rival < best.front()):
                best.push_back(rival)
                push_heap(best.begin(), best.end())
                if <int>best.size() > most:
                    pop_heap(best.begin(), best.end())
                    best.pop_back()
        for at in range(<int>best.size()):
            out[word, at] = best[at].second
    return result
