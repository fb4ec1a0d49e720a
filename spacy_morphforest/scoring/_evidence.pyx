"""Work out the evidence for each edge of a graph, from the roots up to the words.

`Node.total` is the probability of a string, and `share[e]` the part of it that edge e accounts for.
An edge's probability is the product of three things: the chance of drawing its parent, that of its
affix on that parent, and the factors of its stem change, its priors and its cosine.

Usage has a row for each entry of the grammar. While EM runs it has one for each node instead.
"""

cimport cython
from libc.math cimport exp, expf, log, logf
from libc.stdint cimport int32_t, uint8_t
from libcpp.vector cimport vector

from ..lexicon._graph cimport MAX_LENGTH, STOP, SUFFIX, Graph, sum_word, view
from ..lexicon._strings cimport prefetch
from ._weighing cimport EdgeCosines, Features, Scores, above_zero, bin_of, is_negligible, put

import numpy as np

from .calibration import affix_factors, change_factors, changeability, count_limit, known_weights

cdef enum:
    AHEAD = 8  # edges


cdef struct Numbers:
    # These are fields of `Calibration`.
    float new_parent, new_parent_of_unseen, new_part, sibling, lone_sibling, base_as_part
    float modifier_reuse, unseen_root, short_parent, commoner_than_known, commoner_than_unseen
    float function_word
    int full_parent, short_word, long_word

cdef struct Node:
    double total
    float as_parent, as_head, as_modifier  # the probability that it is drawn ready-made
    float child_prior, parent_prior  # factors on its own edges, and on those that lead to it
    float over_unseen  # the factor on its edges to a parent that is no word
    int32_t first_child, end_child  # among the children of the usage


@cython.final
cdef class Evidence(Scores):
    cdef vector[Node] nodes
    cdef vector[double] share
    cdef Numbers tuned
    cdef float stop, compound, n_words, function_limit
    cdef bint has_rows_by_node
    cdef EdgeCosines cosines
    cdef const float[:, ::1] order, paradigm, change, similarity, affix_prior, change_prior, changeable
    cdef const float[:, :, ::1] spelling
    cdef const float[::1] by_level, label_factors, child_counts, n_children, n_modified
    cdef const int32_t[::1] child_starts, child_affixes, branches, onsets
    cdef const uint8_t[::1] is_dead  # by affix
    cdef object tables

    def __init__(self, grammar, Graph graph not None, tables, usage, *, by_node=False, label_factors=None):
        """`label_factors` has a factor for each edge, which holds labelled words to their labels."""
        lexicon, inventory, tuned = grammar.lexicon, grammar.inventory, grammar.calibration
        self.graph, self.tuned, self.tables, self.label_factors = graph, vars(tuned), tables, label_factors
        self.stop, self.compound, self.n_words = tables.stop, tables.compound, tables.n_words
        self.order, self.paradigm, self.change = tables.order, tables.paradigm, tables.change
        self.spelling, self.similarity = tables.spelling, tables.similarity
        self.cosines = EdgeCosines(grammar.cosines, graph) if grammar.cosines else None
        self.child_counts, self.child_affixes, self.child_starts = usage.children
        self.n_children, self.n_modified = usage.totals, usage.modifiers
        self.has_rows_by_node, self.branches = by_node, inventory.branches
        self.function_limit = count_limit(lexicon, tuned.function_share, tuned)
        self.by_level = known_weights(lexicon, tuned)
        self.affix_prior = affix_factors(lexicon, inventory, tuned)
        self.change_prior, self.onsets = change_factors(lexicon, inventory, tuned)
        self.changeable = changeability(inventory, tuned)
        self.is_dead = tables.dead_affixes.view(np.uint8)
        self.catch_up()

    cdef int catch_up(self) except -1:
        cdef int node, first = self.nodes.size()
        self.share.resize(self.graph.kind.size())
        self.nodes.resize(self.graph.nodes.size)
        for node in range(first, self.graph.nodes.size):
            self.nodes[node] = self.before_its_edges(node)
        for node in range(first, self.graph.nodes.size):
            self.score_edges(node)
        return 0

    cdef void forget(self) noexcept:
        self.nodes.clear()

    cdef float base(self, int node, int edge) noexcept:
        return logf(<float>above_zero(self.share[edge])) + <float>log(self.nodes[node].total)

    cdef void describe(self, int node, int edge, float base, int offset, Features* features) noexcept:
        put(features, offset, base)

    cdef Node before_its_edges(self, int number) noexcept:
        """What a string is worth by its count, its length and its children."""
        cdef Numbers* tuned = &self.tuned
        cdef Node node
        cdef int row = number if self.has_rows_by_node else self.graph.entry[number]
        node.as_parent = node.as_head = node.as_modifier = self.by_level[self.graph.level[number]]
        node.first_child = node.end_child = 0
        if row >= 0:
            node.first_child, node.end_child = self.child_starts[row], self.child_starts[row + 1]
            # Less one, which may be the word in question.
            node.as_head += max(self.n_children[row] - 1, 0) * tuned.base_as_part / self.n_words
            node.as_modifier = node.as_head + max(self.n_modified[row] - 1, 0) * (
                tuned.modifier_reuse / (self.n_words * self.compound)
            )
        cdef int missing = tuned.full_parent - self.graph.nodes.length(number)
        cdef float penalty = tuned.function_word * self.graph.function_wordness(
            number, self.function_limit, tuned.short_word, tuned.long_word
        )
        node.child_prior = expf(-penalty) if penalty else 1
        node.parent_prior = expf(-penalty - tuned.short_parent * missing) if missing > 0 else 1
        node.over_unseen = outnumbering(
            self.graph.log_count(number) - self.graph.unseen_log_count, tuned.commoner_than_unseen
        )
        return node

    cdef void score_edges(self, int node) noexcept:
        cdef int edge, first = self.graph.first[node], end = self.graph.first[node + 1]
        cdef double total = 0
        for edge in range(first, end):
            self.expect_parents(edge)
            self.share[edge] = self.probability(node, edge)
            total += self.share[edge]
        for edge in range(first, end):
            self.share[edge] /= total
        self.nodes[node].total = total

    cdef inline void expect_parents(self, size_t edge) noexcept:
        """Ask ahead for the parents of later edges, and for the edges of those asked for before."""
        if edge + 2 * AHEAD >= self.share.size():
            return
        cdef int far = max(self.graph.parent[edge + 2 * AHEAD], 0)
        cdef int near = self.graph.first[max(self.graph.parent[edge + AHEAD], 0)]
        prefetch(&self.nodes[far])
        prefetch(&self.graph.first[far])
        prefetch(&self.nodes[max(self.graph.other[edge + AHEAD], 0)])
        prefetch(&self.share[near])
        prefetch(&self.graph.affix[near])

    cdef inline double probability(self, int node, int edge) noexcept:
        if self.is_dead[self.graph.affix[edge]]:
            return 0
        cdef float factor = self.of_change(node, edge)
        if factor == 0:
            return 0
        cdef double probability = self.made_by(node, edge) * self.prior(node, edge)
        probability *= factor * self.of_cosine(node, edge)
        return probability if self.label_factors is None else probability * self.label_factors[edge]

    cdef inline double made_by(self, int node, int edge) noexcept:
        """The probability of drawing the edge's parts and putting them together."""
        cdef int parent = self.graph.parent[edge], other = self.graph.other[edge]
        cdef double spelled, head, modifier
        if parent < 0:
            spelled = sum_word(
                &self.graph.letters[self.graph.start(node)],
                self.graph.nodes.length(node),
                &self.spelling[0, 0, 0],
            )
            return self.stop * exp(max(spelled, -600.0))
        if other >= 0:
            head = self.nodes[parent].as_head + self.tuned.new_part * self.nodes[parent].total
            modifier = self.nodes[other].as_modifier + self.tuned.new_part * self.nodes[other].total
            return self.compound * head * modifier
        return self.affixed(node, edge, parent)

    cdef inline double affixed(self, int node, int edge, int parent) noexcept:
        """The affix follows the parent's own, or is drawn by the parent's other children."""
        cdef int change = self.graph.change[edge]
        cdef double anew = self.tuned.new_parent if self.graph.is_known(node) else (
            self.tuned.new_parent_of_unseen
        )
        cdef double drawn = self.nodes[parent].as_parent + anew * self.nodes[parent].total
        cdef const float* after = &self.order[self.graph.affix[edge], 0]
        drawn *= self.by_last_affix(parent, after) if self.order.shape[1] > 1 else after[0]
        drawn += self.by_siblings(node, edge, parent)
        return drawn * self.by_last_affix(parent, &self.changeable[change, 0]) if change else drawn

    cdef inline double by_last_affix(self, int node, const float* values) noexcept:
        """The mean of a value for each affix, over the ways in which the node may end."""
        cdef double mean = 0
        cdef int edge
        for edge in range(self.graph.first[node], self.graph.first[node + 1]):
            mean += self.share[edge] * values[self.graph.affix[edge]]
        return mean

    cdef inline float by_siblings(self, int node, int edge, int parent) noexcept:
        """Only the children on other branches vote, or a word would count as its own sibling."""
        cdef int at, affix = self.graph.affix[edge]
        cdef int first = self.nodes[parent].first_child, end = self.nodes[parent].end_child
        if first == end:
            return 0
        cdef const float* beside = &self.paradigm[affix, 0]
        cdef float count = 0, votes = 0
        for at in range(first, end):
            if self.branches[self.child_affixes[at]] != self.branches[affix]:
                count += self.child_counts[at]
                votes += self.child_counts[at] * beside[self.child_affixes[at]]
        votes *= count / (count + self.tuned.lone_sibling) * (self.tuned.sibling / self.n_words)
        # A base's own count says little when it has other children.
        return votes / self.if_commoner(node, parent)

    cdef inline float prior(self, int node, int edge) noexcept:
        cdef int parent = self.graph.parent[edge], affix = self.graph.affix[edge]
        if parent < 0:
            return 1 if self.graph.is_known(node) else self.tuned.unseen_root
        return (
            self.if_commoner(node, parent)
            * self.nodes[node].child_prior
            * self.nodes[parent].parent_prior
            * self.affix_prior[<int>self.graph.is_known(parent), affix]
            * self.change_prior[self.graph.change[edge], self.onsets[affix]]
        )

    cdef inline float if_commoner(self, int node, int parent) noexcept:
        """The factor on an edge whose child outnumbers its parent."""
        if not self.graph.is_known(parent):
            return self.nodes[node].over_unseen
        cdef float excess = self.graph.log_count(node) - self.graph.log_count(parent)
        return outnumbering(excess, self.tuned.commoner_than_known)

    cdef inline float of_change(self, int node, int edge) noexcept:
        if self.graph.kind[edge] != SUFFIX:
            return 1
        return self.change[self.graph.junction(node, edge), self.graph.change[edge]]

    cdef inline float of_cosine(self, int node, int edge) noexcept:
        if self.cosines is None:
            return 1
        return self.similarity[self.graph.kind[edge], bin_of(self.cosines.with_relatives(node, edge))]

    def terms(self, int node, int edge):
        cdef int affix = self.graph.affix[edge]
        factors = {
            "affix": self.tables.affix[affix] if affix else 1,
            "stem change": self.of_change(node, edge),
            "lengths and counts": self.prior(node, edge),
            "cosine": self.of_cosine(node, edge),
        }
        terms = {name: log(above_zero(factor)) for name, factor in factors.items()}
        rest = "parent and its other children" if affix else (
            "spelling as a root" if self.graph.kind[edge] == STOP else "both parts"
        )
        terms[rest] = self.base(node, edge) - sum(terms.values())
        return {f"evidence: {name}": term for name, term in terms.items()}

    def expected_counts(self, tops):
        """Of each edge, and of each affix after each other, in a forest that holds the `tops`.

        A node counts once, however many children it has.
        """
        cdef Graph graph = self.graph
        presences, flows = np.zeros(graph.nodes.size, np.float32), np.zeros(self.share.size(), np.float32)
        presences[tops] = 1
        pairs = np.zeros((self.order.shape[0], self.order.shape[0]))
        cdef float[::1] presence = presences, flow = flows
        cdef double[:, ::1] pair = pairs
        cdef int node, edge, inner, parent
        for node in range(graph.nodes.size - 1, -1, -1):
            if is_negligible(presence[node]):
                continue
            for edge in range(graph.first[node], graph.first[node + 1]):
                flow[edge] = min(presence[node], 1) * self.share[edge]
                parent = graph.parent[edge]
                if parent < 0 or is_negligible(flow[edge]):
                    continue
                presence[parent] += flow[edge]
                if graph.other[edge] >= 0:
                    presence[graph.other[edge]] += flow[edge]
                    continue
                for inner in range(graph.first[parent], graph.first[parent + 1]):
                    pair[graph.affix[edge], graph.affix[inner]] += flow[edge] * self.share[inner]
        return flows, pairs


cdef inline float outnumbering(float excess, float power) noexcept:
    """The factor for a child whose log count is so far above its parent's."""
    return expf(-excess * power) if excess > 0 else 1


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
            own, rivals = above_zero(by_affix[graph.affix[edge]]), fitted[cut] - fitted[0]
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
