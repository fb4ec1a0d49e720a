"""The probability of a cut before each letter of a word: by its edges, and by the cut model.

The cut model looks at the letters around the place. The cut in `paint|er` has windows such as `nt|`,
`|er` and `t|e`. Each is hashed to a bucket, and the model has a weight for each bucket. It has one
for each of a few clues too, such as what the edges say. Their sum is the log-odds of the cut.
"""

cimport cython
from libc.math cimport expf, logf
from libc.stdint cimport int32_t, int64_t, uint64_t

from ..lexicon._graph cimport MAX_LENGTH
from ..lexicon._strings cimport extend, prefetch, scatter
from ._weighing cimport is_negligible

import numpy as np

cdef enum:
    N_WINDOWS = 15
    REACH = 5
    BITS = 18
    CLUES = 10
    OPINIONS = 7

N_BUCKETS, N_CLUES, N_OPINIONS = 1 << BITS, CLUES, OPINIONS
CLUE_NAMES = (
    "bias", "cut by edges", "log-odds by edges", "last place is cut by edges",
    "next place is cut by edges", "fork: log branches", "fork: log words leaving",
    "fork: log words staying", "fork: is reached", "word is known",
)
"""In the order of `Cuts.clues`."""


@cython.final
cdef class Cuts:
    def __init__(self, grammar, Weigher weigher not None, model):
        """Without a cut `model`, the edges alone decide."""
        self.graph, self.weigher, self.tuned = weigher.graph, weigher, vars(grammar.calibration)
        self.windows, self.forks = None, grammar.lexicon.forks
        if model is not None:
            self.windows, self.clue_weights, self.morph_windows = model.windows, model.clues, model.morph_windows
            self.label_windows, self.label_opinions = model.label_windows, model.label_opinions
        self.catch_up()

    def probabilities(self, nodes):
        """For each letter of these nodes, end to end."""
        cdef int node, at
        return np.array(
            [self.revised(node)[at] for node in nodes for at in range(self.graph.nodes.length(node))],
            np.float32,
        )

    def clues_of(self, nodes):
        """A column for each letter of these nodes, end to end. That of a first letter is all 0."""
        cdef Fork[MAX_LENGTH] forks
        cdef int node, cut, length, first = 0
        result = np.zeros((sum([self.graph.nodes.length(node) for node in nodes]), CLUES), np.float32)
        cdef float[:, ::1] rows = result
        for node in nodes:
            length = self.graph.nodes.length(node)
            self.forks.count(self.graph.nodes.word(node), length, forks)
            for cut in range(1, length):
                self.clues(node, cut, forks[cut], &rows[first + cut, 0])
            first += length
        return result.T

    cdef int catch_up(self) except -1:
        self.summed.resize(self.graph.letters.size(), 0)
        self.revisions.resize(self.graph.letters.size())
        self.is_summed.resize(self.graph.nodes.size, False)
        self.is_revised.resize(self.graph.nodes.size, False)
        return self.weigher.catch_up()

    cdef void forget(self) noexcept:
        self.summed.clear()
        self.is_summed.clear()
        self.is_revised.clear()
        self.weigher.forget()

    cdef const float* by_edges(self, int node) noexcept:
        """An edge makes its own cut, and passes on those of its parent or its parts."""
        cdef float* cuts = &self.summed[self.graph.start(node)]
        if self.is_summed[node]:
            return cuts
        cdef int edge, at, cut, part
        cdef const float* inner
        cdef double share
        self.weigher.weigh(node)
        for edge in range(self.graph.first[node] + 1, self.graph.first[node + 1]):
            share, cut = self.weigher.probability[edge], self.graph.cut[edge]
            if is_negligible(share):
                continue
            cuts[cut] += share
            if (part := self.graph.left(edge)) >= 0:
                inner = self.by_edges(part)
                for at in range(1, min(cut, self.graph.nodes.length(part))):
                    cuts[at] += share * inner[at]
            if (part := self.graph.right(edge)) >= 0:
                inner = self.by_edges(part)
                for at in range(1, self.graph.nodes.length(node) - cut):
                    cuts[cut + at] += share * inner[at]
        self.is_summed[node] = True
        return cuts

    cdef const float* revised(self, int node) noexcept:
        """The cut model's probabilities, or with no model those of the edges."""
        if self.windows is None:
            return self.by_edges(node)
        cdef float* cuts = &self.revisions[self.graph.start(node)]
        if self.is_revised[node]:
            return cuts
        cdef Fork[MAX_LENGTH] forks
        cdef int[MAX_LENGTH][N_WINDOWS] by_cut
        cdef float[CLUES] clues
        cdef float log_odds
        cdef int cut, at, length = self.graph.nodes.length(node)
        for cut in range(1, length):
            hash_windows(self.graph.nodes.word(node), length, cut, by_cut[cut])
            for at in range(N_WINDOWS):
                prefetch(&self.windows[by_cut[cut][at]])
        self.forks.count(self.graph.nodes.word(node), length, forks)
        cuts[0] = 0
        for cut in range(1, length):
            if self.clue_weights is None:
                cuts[cut] = self.as_before(node, cut, by_cut[cut], forks[cut])
                continue
            self.clues(node, cut, forks[cut], clues)
            log_odds = sum_windows(by_cut[cut], &self.windows[0])
            for at in range(CLUES):
                log_odds += self.clue_weights[at] * clues[at]
            cuts[cut] = sigmoid(log_odds)
        self.is_revised[node] = True
        return cuts

    cdef void clues(self, int node, int cut, Fork fork, float* out) noexcept:
        """What the edges say here and one letter away, and how the known words fork here."""
        cdef const float* by_edges = self.by_edges(node)
        out[0], out[1], out[2] = 1, by_edges[cut], log_odds_of(by_edges[cut]) / 3
        out[3], out[4] = by_edges[cut - 1], by_edges[cut + 1] if cut + 1 < self.graph.nodes.length(node) else 0
        out[5], out[6], out[7] = log_count(fork.branches), log_count(fork.leaving), log_count(fork.staying)
        out[8], out[9] = fork.leaving + fork.staying > 0, self.graph.is_known(node)

    # The rest serves the models of formats 1 to 3, which mix several tables by their calibration.

    cdef float as_before(self, int node, int cut, const int* buckets, Fork fork) noexcept:
        cdef float by_edges = self.by_edges(node)[cut], by_letters = self.by_letters(buckets, fork)
        cdef float mix = self.tuned.cut_mix
        if self.label_windows is None:
            return self.with_morphs(node, buckets, (1 - mix) * by_edges + mix * sigmoid(by_letters))
        by_edges = self.with_morphs(node, buckets, by_edges)
        cdef float log_odds = sum_windows(buckets, &self.label_windows[0])
        cdef float[OPINIONS] opinions = [
            1, 3 * by_edges, log_odds_of(by_edges) / 2, by_letters / 2,
            log_count(fork.branches), log_count(fork.leaving), log_count(fork.staying),
        ]
        cdef int at
        for at in range(OPINIONS):
            log_odds += self.label_opinions[at] * opinions[at]
        return sigmoid(log_odds)

    cdef float by_letters(self, const int* buckets, Fork fork) noexcept:
        """Log-odds. Harris's sign of a cut joins in: known words part ways there, and few go on alike."""
        cdef float forking = self.tuned.fork_branches * log_count(fork.branches)
        forking -= self.tuned.fork_staying * log_count(fork.staying)
        forking -= self.tuned.fork_reached * (fork.leaving + fork.staying > 0)
        return self.tuned.cut_prior + sum_windows(buckets, &self.windows[0]) + forking

    cdef float with_morphs(self, int node, const int* buckets, float probability) noexcept:
        if self.morph_windows is None:
            return probability
        cdef float share = self.tuned.morph_mix
        if self.graph.entry[node] < 0:
            share *= self.tuned.unseen_morph_mix
        cdef float log_odds = self.tuned.cut_prior + sum_windows(buckets, &self.morph_windows[0])
        return probability + share * (sigmoid(log_odds) - probability)


def list_windows(const uint32_t[::1] letters, const int64_t[::1] starts):
    """For each letter of some strings, the buckets of the windows around a cut before it."""
    result = np.empty((letters.shape[0], N_WINDOWS), np.intc)
    cdef int[:, ::1] out = result
    cdef int64_t word, at
    for word in range(starts.shape[0] - 1):
        for at in range(starts[word], starts[word + 1]):
            hash_windows(
                &letters[starts[word]], starts[word + 1] - starts[word], at - starts[word], &out[at, 0]
            )
    return result


cdef inline void hash_windows(const uint32_t* word, int length, int cut, int* out) noexcept:
    """Each has so many letters left and right of the cut. Stored weights depend on these."""
    cdef uint64_t[REACH + 1] left, right
    cdef int i
    left[0] = right[0] = 1
    for i in range(REACH):
        left[i + 1] = extend(left[i], word[cut - 1 - i] if i < cut else 0)
        right[i + 1] = extend(right[i], word[cut + i] if cut + i < length else 0)
    for i in range(4):
        out[i], out[4 + i] = bucket(left[i + 1], 1), bucket(1, right[i + 1])
    out[8], out[9] = bucket(1, right[5]), bucket(left[1], right[1])
    out[10], out[11] = bucket(left[2], right[2]), bucket(left[1], right[2])
    out[12], out[13] = bucket(left[2], right[1]), bucket(left[1], right[3])
    out[14] = bucket(left[3], right[1])


cdef inline int bucket(uint64_t left, uint64_t right) noexcept:
    return scatter(left * 1000003 + right) & ((1 << BITS) - 1)


cdef inline float sum_windows(const int* buckets, const float* weights) noexcept:
    cdef float total = 0
    cdef int at
    for at in range(N_WINDOWS):
        total += weights[buckets[at]]
    return total


cdef inline float sigmoid(float log_odds) noexcept:
    return 1 / (1 + expf(-log_odds))


cdef inline float log_odds_of(float probability) noexcept:
    cdef double least = 1e-3
    cdef float clipped = min(max(probability, least), 1 - least)
    return logf(clipped / (1 - clipped))


cdef inline float log_count(int count) noexcept:
    return logf(1 + count) if count else 0
