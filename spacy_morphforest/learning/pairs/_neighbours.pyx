"""Find the words that share most rare letter sequences with each word, wherever those stand.

Each word is a list of grams, which are its runs of two to four letters. The grams of word w are
`grams[gram_starts[w]:gram_starts[w + 1]]`, and the words with gram g are
`words[word_starts[g]:word_starts[g + 1]]`. A gram has a `weight`, and a word a `norm`.
"""

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libcpp.algorithm cimport nth_element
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
    cdef vector[pair[float, int32_t]] met
    cdef int word, at, gram, place, other
    for word in range(norm.shape[0]):
        met.clear()
        for at in range(gram_starts[word], gram_starts[word + 1]):
            gram = grams[at]
            for place in range(word_starts[gram], word_starts[gram + 1]):
                other = words[place]
                if other != word:
                    if shared[other] == 0:
                        met.push_back(pair[float, int32_t](0, other))
                    shared[other] += weight[gram]
        for at in range(<int>met.size()):
            other = met[at].second
            met[at].first, shared[other] = -shared[other] / norm[other], 0
        if <int>met.size() > most:
            nth_element(met.begin(), met.begin() + most, met.end())
        for at in range(min(<int>met.size(), most)):
            out[word, at] = met[at].second
    return result
