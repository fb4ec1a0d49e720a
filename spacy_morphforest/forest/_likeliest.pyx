"""Choose among the candidate edges of a word, by the cuts that each would make.

An edge gains the probability of each of its cuts, pays the threshold for each, and has a small
bonus of its own. Without a threshold the most probable edge wins, as in the paper.

The graph is kept from word to word, since neighbours share ancestors, and is cleared once it
holds a few megabytes. No answer depends on what it holds.
"""

cimport cython
from libc.float cimport DBL_MIN
from libc.math cimport INFINITY, log, rint

from ..lexicon._graph cimport MAX_LENGTH, STOP, SUFFIX
from ..scoring._weighing cimport above_zero
from ._chart cimport PROPOSED

from ..scoring.calibration import count_limit

cdef enum:
    MOST_NODES = 10000

cdef float ROUNDING = 1e-5  # by which two sums of the same gains may differ


@cython.final
cdef class EdgeChooser:
    def __init__(self, grammar, threshold):
        tuned = grammar.calibration
        self.builder = grammar.builder()
        self.graph = self.builder.graph
        self.weigher = grammar.weigher(self.graph)
        self.cuts = Cuts(grammar, self.weigher, grammar.cut_model)
        self.tuned, self.is_free = vars(tuned), grammar.free.view("u1")
        self.has_threshold, self.threshold = threshold is not None, threshold or 0
        self.beta, self.trained = grammar.beta, grammar.trained
        self.common_limit = count_limit(grammar.lexicon, tuned.common_share, tuned)
        self.precision = 10 ** min(tuned.decimals, 3)

    cdef int add_word(self, Strings words, int number) except -1:
        """The word's node in the graph. The numbers of earlier nodes may be void after this."""
        cdef int node = self.graph.nodes.find(words.key(number))
        if node >= 0:
            return node
        if self.graph.nodes.size > MOST_NODES:
            self.graph.clear()
            self.cuts.forget()
            self.choices.clear()
        node = self.builder.add_word(words, number)
        self.cuts.catch_up()
        self.choices.resize(self.graph.nodes.size, Choice(0, -1))
        self.bonus.resize(self.graph.kind.size())
        self.ceiling.resize(self.graph.kind.size())
        return node

    cdef Edge edge_of(self, int node) noexcept:
        """The node's best edge, whose parent and other part are nodes of the graph."""
        cdef Choice choice = self.choose(node)
        cdef Edge edge = self.as_edge(choice.edge)
        edge.cuts = choice.cuts
        if self.has_threshold and self.tuned.follows_cuts and edge.cut:
            edge.permille = max(<int>edge.share, self.permille(self.backed(node, choice.edge)))
        return edge

    cdef Edge as_edge(self, int edge) noexcept:
        """One of the edges of a node that has been weighed."""
        cdef int share = self.permille(self.weigher.probability[edge])
        return Edge(
            cuts=0, parent=self.graph.parent[edge], other=self.graph.other[edge],
            affix=self.graph.affix[edge], change=self.graph.change[edge], share=share, permille=share,
            kind=self.graph.kind[edge], cut=self.graph.cut[edge], stage=PROPOSED,
            is_free=self.is_free[self.graph.affix[edge]], inflects=False, starts_family=False,
            new_parent=-1, new_kind=STOP, new_cut=0,
        )

    cdef Choice choose(self, int node) noexcept:
        """An edge's cuts are known only once its parent has chosen. So the edges are tried by the
        `ceiling` of what they might gain, and most parents are never asked.
        """
        if self.choices[node].edge >= 0:
            return self.choices[node]
        cdef int first = self.graph.first[node], end = self.graph.first[node + 1]
        cdef int edge, at, cut, length = self.graph.nodes.length(node)
        cdef float[MAX_LENGTH] gains
        cdef float[MAX_LENGTH + 1] most_before  # what the cuts before each place can gain at most
        cdef float price = self.threshold - min(self.tuned.cut_bonus, self.threshold)
        cdef const float* probabilities = self.cuts.revised(node) if self.has_threshold else NULL
        most_before[1] = 0
        for at in range(1, length):
            gains[at] = probabilities[at] - price if self.has_threshold else 0
            most_before[at + 1] = most_before[at] + max(gains[at], <float>0)
        if self.has_threshold:
            self.set_bonuses(node)
        else:
            self.set_log_probabilities(node)
        for edge in range(first + 1, end):
            cut = self.graph.cut[edge]
            self.ceiling[edge] = self.bonus[edge] + gains[cut]
            if self.graph.left(edge) >= 0:
                self.ceiling[edge] += most_before[cut]
            if self.graph.right(edge) >= 0:
                self.ceiling[edge] += most_before[length] - most_before[cut + 1]

        cdef Choice best = Choice(0, first)
        cdef float gain, best_gain = self.bonus[first]
        cdef uint64_t cuts
        while end > first + 1:
            edge = highest(self.ceiling.data(), first + 1, end)
            if not self.ceiling[edge] > best_gain - ROUNDING:
                break
            self.ceiling[edge], cuts, gain = -INFINITY, self.cuts_under(edge), self.bonus[edge]
            for at in range(1, length):
                if cuts >> at & 1:
                    gain += gains[at]
            if gain > best_gain or (gain == best_gain and edge < best.edge):
                best, best_gain = Choice(cuts, edge), gain
        self.choices[node] = best
        return best

    cdef uint64_t cuts_under(self, int edge) noexcept:
        """Its own, and those that its parent or its parts have chosen."""
        cdef uint64_t own = 1ULL << self.graph.cut[edge], cuts = own
        if self.graph.left(edge) >= 0:
            cuts |= self.choose(self.graph.left(edge)).cuts & (own - 1)
        if self.graph.right(edge) >= 0:
            cuts |= self.choose(self.graph.right(edge)).cuts << self.graph.cut[edge]
        return cuts

    cdef void set_bonuses(self, int node) noexcept:
        """What each edge gains beside its cuts, or -inf for one that is too unlikely to win."""
        cdef Weights* tuned = &self.tuned
        cdef int edge, stop = self.graph.first[node]
        cdef double floor = 0
        if self.threshold == 1:
            floor = INFINITY
        elif self.graph.function_wordness(node, self.common_limit, tuned.short_word, tuned.long_word):
            floor = tuned.unlikely
        elif self.graph.log_count(node) > self.common_limit:
            floor = tuned.doubtful
        self.bonus[stop] = (
            tuned.likelier * self.weigher.probability[stop]
            + tuned.known_root * self.graph.is_known(node)
            - tuned.long_root * max(self.graph.nodes.length(node) - tuned.usual_root, 0)
        )
        cdef double credit
        for edge in range(stop + 1, self.graph.first[node + 1]):
            credit = self.credit(edge, floor)
            if tuned.follows_cuts and credit >= 0 and self.rounds_to_zero(node, edge):
                credit = -1
            self.bonus[edge] = -INFINITY if credit < 0 else (
                tuned.likelier * credit + tuned.suffix_first * (self.graph.kind[edge] == SUFFIX)
            )

    cdef bint rounds_to_zero(self, int node, int edge) noexcept:
        cdef double least = 0.5 / self.precision
        return self.weigher.probability[edge] <= least and self.backed(node, edge) <= least

    cdef double credit(self, int edge, double floor) noexcept:
        """The edge's probability, or -1 under the floor. One that respells a word gets that of its
        base too. So `cremated` joins the word `cremate`, not the base `cremat` with the same cut.
        """
        cdef double own = self.weigher.probability[edge]
        if not self.graph.change[edge] or own <= self.tuned.doubtful / 2:
            return own if own >= floor else -1
        cdef int plain = self.graph.plain(edge)
        cdef int word = self.graph.parent[edge], base = self.graph.parent[plain]
        cdef bint is_better = not self.graph.is_known(base) or (
            self.graph.log_count(word) > self.graph.log_count(base) + self.tuned.far_commoner
        )
        cdef double of_base = self.weigher.probability[plain] if is_better else 0
        return own + self.tuned.word_over_base * of_base if max(own, of_base) >= floor else -1

    cdef void set_log_probabilities(self, int node) noexcept:
        """A stop pays beta, if its word did so in the ILP."""
        cdef int edge
        self.weigher.weigh(node)
        for edge in range(self.graph.first[node], self.graph.first[node + 1]):
            self.bonus[edge] = log(max(self.weigher.probability[edge], DBL_MIN))
        if self.trained is None or self.trained.find(self.graph.nodes.key(node)) >= 0:
            self.bonus[self.graph.first[node]] -= self.beta

    cdef double backed(self, int node, int edge) noexcept:
        """The edge's probability, raised as far as the cut model has raised that of its cut.

        An edge that respells a word stands for the edge to its bare base too.
        """
        cdef int cut = self.graph.cut[edge]
        cdef double own = self.weigher.probability[edge]
        if self.graph.change[edge]:
            own += self.weigher.probability[self.graph.plain(edge)]
        return own / above_zero(max(self.cuts.by_edges(node)[cut], own)) * self.cuts.revised(node)[cut]

    cdef int permille(self, double probability) noexcept:
        return <int>(rint(probability * self.precision) * (1000 / self.precision))


cdef inline int highest(const float* values, int start, int end) noexcept:
    cdef int at, best = start
    for at in range(start + 1, end):
        if values[at] > values[best]:
            best = at
    return best
