"""Give a word its edge, be it in training, in a batch or alone.

A word has up to two candidates, and the first wins a tie:

- The likeliest edge of its lattice: `painters` is `painter` and `-s`.
- If it is known, the edge that training chose for it: `häuser` is a form of `haus`. If it is unseen,
  a swap of endings or beginnings: `unicornios` is like `unicornio`.
"""

cimport cython
from libc.math cimport INFINITY, rintf
from libc.stdint cimport int32_t, uint64_t, uint8_t

from ..lexicon._graph cimport COMPOUND, NO_NODE, STOP
from ..lexicon._strings cimport Strings
from ._chart cimport AS_IRREGULAR, DECIDED, PROPOSED, UNSET, Chart, Edge, Source
from ._likeliest cimport EdgeChooser
from ._swaps cimport Found, Swaps
from ._table cimport RESPELLED

from ..jobs import track
from ._swaps import by_prefix, by_suffix

cdef enum:
    STEP = 5000  # words, for the progress bar
    SLOW = 50000  # words that are worth one


@cython.final
cdef class Decoder(Source):
    """It proposes the likeliest edge of a word's lattice, and then lets the paradigms decide."""

    cdef EdgeChooser likeliest
    cdef Forms forms

    def __init__(self, grammar, threshold):
        self.likeliest = EdgeChooser(grammar, threshold)
        self.forms = Forms(grammar, threshold) if grammar.paradigms else None

    cpdef int fill(self, Chart chart, int node, int child, int head) except -1:
        cdef Edge edge
        if chart.edge[node].stage == UNSET:
            edge = self.charted(chart, self.likeliest.edge_of(self.likeliest.add_word(chart.nodes, node)))
            chart.edge[node] = edge
        edge = chart.edge[node] if self.forms is None else self.forms.decide(chart, node)
        edge.stage = DECIDED
        chart.edge[node] = edge
        return 0

    def propose(self, Strings words not None):
        """A chart with the proposals for some distinct words, which come first, and their ancestors."""
        cdef Chart chart = Chart(words.copy())
        cdef int start, node
        starts = range(0, words.size, STEP)
        for start in track(starts, "Analysing", "batches") if words.size > SLOW else starts:
            for node in range(start, min(start + STEP, words.size)):
                if chart.edge[node].stage == UNSET:
                    self.propose_with_ancestors(chart, node, self.likeliest.add_word(words, node))
        return chart

    def add_rivals(self, Chart chart not None, str word not None):
        """Add a node to the chart for each edge of the word's lattice, and return their numbers."""
        cdef int edge, top = self.likeliest.add_word(Strings([word]), 0)
        cdef Edge rival
        self.likeliest.weigher.weigh(top)
        nodes = []
        for edge in range(self.likeliest.graph.first[top], self.likeliest.graph.first[top + 1]):
            rival = self.charted(chart, self.likeliest.as_edge(edge))
            rival.stage = DECIDED
            chart.nodes.extend([word])
            chart.make_room()
            chart.edge[chart.nodes.size - 1] = rival
            nodes.append(chart.nodes.size - 1)
        return nodes

    cdef int propose_with_ancestors(self, Chart chart, int node, int in_graph) except -1:
        if node == NO_NODE or chart.edge[node].stage != UNSET:
            return 0
        cdef Edge found = self.likeliest.edge_of(in_graph), edge = self.charted(chart, found)
        chart.edge[node] = edge
        self.propose_with_ancestors(chart, edge.parent, found.parent)
        return self.propose_with_ancestors(chart, edge.other, found.other)

    cdef Edge charted(self, Chart chart, Edge edge) except *:
        """The same edge, leading to nodes of the chart instead of the graph."""
        if edge.parent != NO_NODE:
            edge.parent = chart.adopt(self.likeliest.graph.nodes, edge.parent)
        if edge.other != NO_NODE:
            edge.other = chart.adopt(self.likeliest.graph.nodes, edge.other)
        return edge


cdef struct Candidate:
    Edge edge
    double strength  # how surely it leads to the right stem


@cython.final
cdef class Forms:
    """Chooses between the two, by the arrays of `Paradigms`. A string that it lacks is -1."""

    cdef Strings words, others
    cdef Swaps swaps
    cdef int n_forms
    cdef float least, least_swap
    cdef const int32_t[::1] stems, edge_of, parents
    cdef const float[::1] rates
    cdef const uint8_t[::1] is_inflecting, form_percents, kinds, cuts, percents
    cdef const uint64_t[::1] inner_cuts
    cdef object listed, affixes
    cdef bint keeps_cuts

    def __init__(self, grammar, threshold):
        paradigms, inventory = grammar.paradigms, grammar.inventory
        self.words, self.others, self.n_forms = grammar.lexicon.words, paradigms.others, paradigms.n_forms
        self.stems, self.form_percents, self.rates = paradigms.stems, paradigms.percents, paradigms.inflecting
        self.is_inflecting = grammar.inflecting_affixes(paradigms.inflecting).view("u1")
        learnt, self.edge_of = paradigms.edges, paradigms.edge_of
        self.parents, self.kinds, self.cuts = learnt.parents, learnt.kinds, learnt.cuts
        self.inner_cuts, self.percents = learnt.inner_cuts, learnt.percents
        self.swaps = Swaps(grammar.lexicon, paradigms.end_swaps, paradigms.start_swaps)
        self.least_swap, self.keeps_cuts = grammar.calibration.least_swap, grammar.calibration.keeps_cuts
        if paradigms.listed is not None:
            self.listed = inventory.names_in_use | {*paradigms.listed}
        # Labels teach where to cut, so with them a swap makes no cut of its own.
        self.affixes = None if grammar.about["n_labelled_words"] else inventory.in_use
        # A threshold above the model's own asks for surer edges of every kind.
        self.least = threshold if threshold and threshold > (grammar.threshold or 0) else 0

    cdef Edge decide(self, Chart chart, int node) except *:
        """The final edge of a node that has its proposal."""
        cdef int own = self.member(chart, node)
        cdef Candidate first = self.proposed(chart, node, own), second = first
        if own < 0:
            second = self.swapped(chart, node, max(<float>first.strength, self.least_swap))
        elif self.edge_of[own] >= 0:
            second = self.learnt(chart, node, own)
        return second.edge if second.strength > first.strength else first.edge

    cdef Candidate proposed(self, Chart chart, int node, int own) noexcept:
        """An unseen word's edge is as strong as its affix inflects, if it leads to a known form."""
        cdef Edge edge = chart.edge[node]
        cdef int percent, parent = self.member(chart, edge.parent)
        cdef float strength = 0, rate = self.rates[edge.affix]
        if edge.kind >= COMPOUND or edge.is_free:
            # Whether a known compound is a form, its paradigm has settled.
            edge.inflects = not 0 <= own < self.words.size
        elif self.inflects(edge, own, parent):
            edge.inflects = True
            if self.form_percents is not None:
                percent = self.form_percents[own] if own >= 0 else <int>rintf(100 * rate)
                edge.permille = min(<int>edge.permille, 10 * percent)
            if own < 0 and 0 <= parent < self.n_forms:
                strength = rate
        return Candidate(edge, max(strength, self.least))

    cdef bint inflects(self, Edge edge, int own, int parent) noexcept:
        """Whether the word is a form of its parent, as `painters` is of `painter`.

        Two known words are if they are in one paradigm. For any other word we go by its affix.
        """
        if not edge.affix or own >= self.n_forms or (own >= 0 and self.stems[own] == own):
            return False
        if own >= 0 and 0 <= parent < self.n_forms:
            return self.stems[own] == self.stems[parent]
        return self.is_inflecting[edge.affix]

    cdef Candidate learnt(self, Chart chart, int node, int own) except *:
        """The edge that training chose for a known word, where the likeliest leads to the wrong parent."""
        cdef int learnt = self.edge_of[own]
        cdef int parent = self.parents[learnt], percent = self.percents[learnt]
        cdef Edge edge = respelled(self.kinds[learnt], self.cuts[learnt], self.inner_cuts[learnt], percent)
        if parent == NO_NODE:
            if self.cuts[learnt]:
                edge = chart.edge[node]
                edge.starts_family = True
            return Candidate(edge, INFINITY)
        if parent < self.words.size:
            edge.parent = chart.adopt(self.words, parent)
        else:
            edge.parent = chart.adopt(self.others, parent - self.words.size)
        if self.keeps_cuts:  # the likeliest edge still gives the word its segments
            parent = edge.parent
            if self.kinds[learnt] == AS_IRREGULAR and not self.cuts[learnt]:
                edge.kind = STOP  # but `feet` is not `fee` and `-t`
            else:
                edge = chart.edge[node]
            edge.new_parent, edge.new_kind, edge.new_cut = parent, self.kinds[learnt], self.cuts[learnt]
            edge.permille, edge.inflects = 10 * percent, self.stems[own] != own
        return Candidate(edge, percent / 100.0)

    cdef Candidate swapped(self, Chart chart, int node, float bar) except *:
        """The edge to the known word that this one would be with another ending or beginning."""
        cdef Edge edge = chart.edge[node]
        cdef Found found = self.swaps.best(chart.nodes.word(node), chart.nodes.length(node), bar)
        if found.added < 0:
            return Candidate(edge, -INFINITY)
        cdef str word = chart.nodes.text(node), parent = self.swaps.swapped(word, found)
        plan = (by_prefix if found.at_start else by_suffix)(word, edge.cuts, parent, self.affixes)
        if self.listed is not None and not (plan.affix in self.listed and plan.change in self.listed):
            return Candidate(edge, -INFINITY)
        cdef int percent = <int>rintf(100 * found.strength)
        edge = respelled(plan.kind, plan.cut, edge.cuts, percent)
        edge.parent = chart.nodes.intern(parent)
        chart.make_room()
        return Candidate(edge, percent / 100.0)

    cdef int member(self, Chart chart, int node) noexcept:
        if node == NO_NODE:
            return -1
        cdef int number = self.words.find(chart.nodes.key(node))
        if number >= 0:
            return number
        number = self.others.find(chart.nodes.key(node))
        return self.words.size + number if number >= 0 else -1


cdef inline Edge respelled(int kind, int cut, uint64_t inner_cuts, int percent) noexcept:
    return Edge(
        cuts=inner_cuts, parent=NO_NODE, other=NO_NODE, affix=0, change=RESPELLED, share=0,
        permille=10 * percent, kind=kind, cut=cut, stage=PROPOSED, is_free=False, inflects=True,
        starts_family=False, new_parent=NO_NODE, new_kind=STOP, new_cut=0,
    )
