"""The features of an edge, and the probability that the model's weights give it by them.

An edge's score is a base, which the scorer gives, and the weighted sum of its features. model.py
names the weights in their order.

Each pass over a graph works alike. `catch_up` makes room for the nodes that the graph has gained,
`forget` goes with clearing it, and a node's results are worked out when they are first asked for.
"""

cimport cython
from libc.math cimport INFINITY, NAN, expf, fmaxf, isnan, log1pf
from libc.stdint cimport int32_t, int64_t, uint8_t
from libcpp.algorithm cimport lower_bound

from ..lexicon._graph cimport MODIFICATION, N_LETTERS, STOP, SUFFIX, Graph, view

import numpy as np

cdef enum:
    LONGEST = 20

LONGEST_ROOT = LONGEST


cdef class Scores:
    """What a scorer says of the edges of one graph."""

    cdef int catch_up(self) except -1:
        return 0

    cdef void forget(self) noexcept:
        pass

    cdef float base(self, int node, int edge) noexcept:
        """The edge's score while all weights are zero."""
        return 0

    cdef void describe(self, int node, int edge, float base, int offset, Features* features) noexcept:
        """Add the scorer's own features, whose weights begin at `offset`."""

    def terms(self, int node, int edge):
        """The base score in parts that a person can read, by name."""
        return {}


@cython.final
cdef class Weigher:
    def __init__(self, Scores scores not None, offsets, weights, children):
        """`weights` are None until they have been trained. `children` are those of the usage."""
        self.graph, self.scores, self.offsets = scores.graph, scores, offsets
        self.weights = np.zeros(0, np.float32) if weights is None else weights
        self.child_counts, self.child_affixes, self.child_starts = children
        self.catch_up()

    def probabilities(self, nodes=None):
        """P(edge | its child), by edge of a graph that grows no more. Given `nodes`, only theirs hold."""
        cdef int node
        for node in range(self.graph.nodes.size) if nodes is None else nodes.tolist():
            self.weigh(node)
        return view(self, self.probability.data(), self.probability.size(), np.float64)

    def rows(self, const int32_t[::1] nodes, const int32_t[::1] edges):
        """Of these edges of these nodes: their features, as a sparse matrix's arrays, and bases."""
        cdef vector[int32_t] numbers
        cdef vector[float] values
        cdef int32_t[::1] starts = np.zeros(edges.shape[0] + 1, np.int32)
        cdef float[::1] bases = np.empty(edges.shape[0], np.float32)
        cdef Features features
        cdef Py_ssize_t row
        for row in range(edges.shape[0]):
            bases[row] = self.scores.base(nodes[row], edges[row])
            self.describe(nodes[row], edges[row], bases[row], &features)
            numbers.insert(numbers.end(), &features.numbers[0], &features.numbers[features.size])
            values.insert(values.end(), &features.values[0], &features.values[features.size])
            starts[row + 1] = values.size()
        return (
            view(None, values.data(), values.size(), np.float32).copy(),
            view(None, numbers.data(), numbers.size(), np.int32).copy(),
            np.asarray(starts),
        ), np.asarray(bases)

    cdef int catch_up(self) except -1:
        self.probability.resize(self.graph.kind.size())
        self.is_weighed.resize(self.graph.nodes.size, False)
        return self.scores.catch_up()

    cdef void forget(self) noexcept:
        self.is_weighed.clear()
        self.scores.forget()

    cdef void weigh(self, int node) noexcept:
        """Fill in the `probability` of each of the node's edges."""
        if self.is_weighed[node]:
            return
        cdef int edge, at, first = self.graph.first[node], end = self.graph.first[node + 1]
        cdef float score
        cdef double peak = -INFINITY, total = 0
        cdef Features features
        for edge in range(first, end):
            score = self.scores.base(node, edge)
            if self.weights.shape[0]:
                self.describe(node, edge, score, &features)
                for at in range(features.size):
                    score += self.weights[features.numbers[at]] * features.values[at]
            self.probability[edge], peak = score, max(peak, <double>score)
        for edge in range(first, end):
            self.probability[edge] = expf(<float>(self.probability[edge] - peak))
            total += self.probability[edge]
        for edge in range(first, end):
            self.probability[edge] /= total
        self.is_weighed[node] = True

    cdef void describe(self, int node, int edge, float base, Features* features) noexcept:
        cdef Offsets* at = &self.offsets
        cdef int affix = self.graph.affix[edge], change = self.graph.change[edge]
        cdef int parent = self.graph.parent[edge], other = self.graph.other[edge]
        features.size = 0
        self.scores.describe(node, edge, base, at.scorer, features)
        if affix and at.affixes >= 0:
            put(features, at.affixes + affix, 1)
        if change and at.changes >= 0:
            put(features, at.changes + change, 1)
        if affix and at.counts >= 0:
            put(features, at.counts + self.graph.is_known(parent), 1)
            put(features, at.counts + 2, max(self.graph.log_count(parent), <float>0))
        if affix and at.siblings >= 0:
            put(features, at.siblings + affix, log1pf(self.n_siblings(edge)))
        if other >= 0 and at.compounds >= 0:
            put(features, at.compounds, 1)
            put(features, at.compounds + 1, max(self.graph.log_count(parent), <float>0))
            put(features, at.compounds + 2, max(self.graph.log_count(other), <float>0))
        if self.graph.kind[edge] == STOP and at.letters >= 0:
            self.describe_root(node, features)

    cdef void describe_root(self, int node, Features* features) noexcept:
        """Its first two letters, its last two, and its length."""
        cdef const uint8_t* letters = &self.graph.letters[self.graph.start(node)]
        cdef int length = self.graph.nodes.length(node), step = length > 1, at = self.offsets.letters
        put(features, at + letters[0] * N_LETTERS + letters[step], 1)
        at += N_LETTERS * N_LETTERS
        put(features, at + letters[length - 1 - step] * N_LETTERS + letters[length - 1], 1)
        at += N_LETTERS * N_LETTERS
        put(features, at + min(length, <int>LONGEST), 1)

    cdef float n_siblings(self, int edge) noexcept:
        """How many children the edge's parent has by other affixes."""
        cdef int at, entry = self.graph.entry[self.graph.parent[edge]]
        cdef float count = 0
        if entry >= 0:
            for at in range(self.child_starts[entry], self.child_starts[entry + 1]):
                if self.child_affixes[at] != self.graph.affix[edge]:
                    count += self.child_counts[at]
        return count


N_BINS = BINS


cdef inline int64_t pair_key(Graph graph, int node, int other) noexcept:
    if other < 0 or not (graph.is_known(node) and graph.is_known(other)):
        return -1
    return <int64_t>graph.entry[node] << 32 | graph.entry[other]


cdef inline int64_t cut_key(int64_t entry, int cut) noexcept:
    return entry << 32 | (0xFFFFFFFFLL - cut)


def pair_keys(Graph graph, const int32_t[::1] nodes, const int32_t[::1] others):
    """The key of each two nodes, or -1 unless both are words."""
    return np.array([pair_key(graph, nodes[at], others[at]) for at in range(len(nodes))], np.int64)


def cut_keys(entries, cuts):
    return np.array([cut_key(entry, cut) for entry, cut in zip(entries, cuts)], np.int64)


def bins(const float[::1] cosines):
    result = np.empty(cosines.shape[0], np.int32)
    cdef int32_t[::1] out = result
    cdef Py_ssize_t at
    for at in range(out.shape[0]):
        out[at] = bin_of(cosines[at])
    return result


@cython.final
cdef class EdgeCosines:
    """Looks up the cosines that a model keeps. One that it lacks is NaN.

    Each has a key, with a word's number in its upper half. The lower half is the number of another
    word, or else counts down from the top for a cut of the word.
    """

    def __init__(self, cosines, Graph graph not None):
        """`cosines` is None in a model without vectors."""
        self.graph = graph
        self.keys = cosines.pairs if cosines else np.zeros(0, np.int64)
        self.hundredths = cosines.hundredths if cosines else np.zeros(0, np.int8)

    def of_edges(self):
        """For each edge of the graph, the cosine of its child with its relatives."""
        result = np.empty(self.graph.kind.size(), np.float32)
        cdef float[::1] out = result
        cdef int node, edge
        for node in range(self.graph.nodes.size):
            for edge in range(self.graph.first[node], self.graph.first[node + 1]):
                out[edge] = self.with_relatives(node, edge)
        return result

    cdef float between(self, int node, int other) noexcept:
        return self.find(pair_key(self.graph, node, other))

    cdef float with_relatives(self, int node, int edge) noexcept:
        """The cosine of a word with the other words on the edge's base, or else with its parent."""
        if self.graph.kind[edge] == SUFFIX and not self.graph.change[edge] and self.graph.is_known(node):
            return self.find(cut_key(self.graph.entry[node], self.graph.cut[edge]))
        return self.between(node, self.graph.parent[edge])

    cdef float find(self, int64_t key) noexcept:
        if key < 0 or not self.keys.shape[0]:
            return NAN
        cdef int64_t* keys = <int64_t*>&self.keys[0]
        cdef Py_ssize_t at = lower_bound(keys, keys + self.keys.shape[0] - 1, key) - keys
        return <double>self.hundredths[at] / 100 if keys[at] == key else NAN


cdef float FORBIDDEN = -1e4


@cython.final
cdef class CosineScores(Scores):
    """What the paper's scorer says of an edge, all of which comes from word vectors."""

    cdef EdgeCosines cosines
    cdef const uint8_t[::1] is_modification  # by stem change
    cdef float missing, least_if_modified
    cdef bint is_on

    def __init__(self, grammar, Graph graph not None):
        self.graph, self.cosines = graph, EdgeCosines(grammar.cosines, graph)
        self.is_modification = (grammar.inventory.change_kinds == MODIFICATION).view("u1")
        self.missing = grammar.calibration.missing_cosine
        self.least_if_modified = grammar.calibration.modified_cosine
        self.is_on = grammar.groups.cosines

    cdef float base(self, int node, int edge) noexcept:
        """A word with a changed last letter must be close to its parent in meaning."""
        if not (self.is_on and self.is_modification[self.graph.change[edge]]):
            return 0
        cdef float cosine = self.cosines.between(node, self.graph.parent[edge])
        return 0 if cosine > self.least_if_modified else FORBIDDEN

    cdef void describe(self, int node, int edge, float base, int offset, Features* features) noexcept:
        if not self.is_on:
            return
        if self.graph.kind[edge] == STOP:
            put(features, offset + 3 + bin_of(self.best_cosine(node)), 1)
        elif self.graph.affix[edge]:
            put(features, offset, self.cosine(node, self.graph.parent[edge]))
        else:
            put(features, offset + 1, self.cosine(node, self.graph.parent[edge]))
            put(features, offset + 2, self.cosine(node, self.graph.other[edge]))

    cdef float cosine(self, int node, int other) noexcept:
        cdef float found = self.cosines.between(node, other)
        return self.missing if isnan(found) else found

    cdef float best_cosine(self, int node) noexcept:
        cdef float best = NAN
        cdef int edge
        for edge in range(self.graph.first[node] + 1, self.graph.first[node + 1]):
            best = fmaxf(best, self.cosines.between(node, self.graph.parent[edge]))
        return best
