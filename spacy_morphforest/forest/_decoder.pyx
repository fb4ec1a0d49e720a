"""The one place where a word gets its edge, be it in training, in a batch or alone."""

cimport cython

from ..lexicon._graph cimport NO_NODE
from ..lexicon._strings cimport Strings
from ._chart cimport DECIDED, UNSET

from ..progress import track

cdef enum:
    STEP = 5000  # words, for the progress bar
    SLOW = 50000  # words that are worth one


@cython.final
cdef class Decoder(Source):
    """It proposes the likeliest edge of a word's lattice, and then lets the paradigms decide."""

    def __init__(self, grammar, threshold):
        self.likeliest = Likeliest(grammar, threshold)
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
