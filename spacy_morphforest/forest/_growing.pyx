"""Write the row of each word from the edge that was chosen for it, parents first.

A word is cut as its parent is, and once more at its affix. A compound is cut as its two parts are.
A node of the chart that has no final edge yet gets one from the `source` when it is first needed.

`grown[n]` says how far node n has come: it holds the number of its row once it has one, which is in
the table below if the string is known there. The chart and the table may move as they grow, so
edges and rows are passed as copies.
"""

cimport cython
from libc.stdint cimport int32_t, uint32_t, uint64_t, uint8_t
from libc.string cimport memcpy
from libcpp.vector cimport vector

from ..lexicon._graph cimport COMPOUND, LEFT_COMPOUND, MAX_LENGTH, NO_NODE, PREFIX, STOP, SUFFIX
from ..lexicon._strings cimport Strings, extend, key_of
from ._chart cimport AS_IRREGULAR, DECIDED, Chart, Edge, Source
from ._table cimport (
    RESPELLED, SUPPLETED, Row, Segments, Table, before, first_letters, joined, last_letters,
    prefixes, suffixes, whole, widened, with_root,
)

import numpy as np

from ._decoder import Decoder
from ._table import ROW

cdef enum:
    UNSEEN = -2
    GROWING = -3
    DEEPEST = 400  # no word has so many ancestors, so such a chart is damaged


class Cycle(Exception):
    """The node that it holds is among its own ancestors."""


@cython.final
cdef class TableBuilder:
    """With `under_head`, a compound joins its head's family. Otherwise it starts its own."""

    cdef readonly Table table
    cdef Chart chart
    cdef Source source
    cdef Strings nodes, entries, endings
    cdef bint under_head
    cdef vector[int32_t] grown, stack
    cdef vector[uint8_t] is_uprooted

    def __init__(self, grammar, Chart chart not None, Source source not None, Table known, bint under_head):
        self.chart, self.nodes, self.source, self.under_head = chart, chart.nodes, source, under_head
        self.entries, self.endings = grammar.entries, grammar.commonest_endings
        self.table = Table(chart.nodes, np.zeros(0, ROW), grammar.inventory.change_names, known)

    def grow_all(self):
        """The table, with a row for each node of the chart, be it there now or added on the way."""
        cdef int node = 0
        while node < self.nodes.size:
            self.grow(node)
            node += 1
        return self.table

    cpdef int grow(self, int node) except -1:
        """Write the rows of the node and of its ancestors, and return the number of its own."""
        self.chart.make_room()
        while True:
            try:
                return self.row_of(node, node, NO_NODE)
            except Cycle as cycle:
                self.uproot(cycle.args[0])

    cdef void clear(self) noexcept:
        self.grown.clear()
        self.is_uprooted.clear()

    cdef int make_room(self) except -1:
        self.grown.resize(self.nodes.size, UNSEEN)
        self.is_uprooted.resize(self.nodes.size, False)
        if self.table.rows.shape[0] < self.nodes.size:
            rows = np.empty(self.chart.edge.shape[0], ROW)
            rows.view(np.uint8)[: self.table.rows.base.nbytes] = self.table.rows.base.view(np.uint8)
            self.table.rows = rows
        return 0

    cdef int row_of(self, int node, int child, int head) except -1:
        """The number of the node's row. `child` and `head` are for the source."""
        if <size_t>node >= self.grown.size():
            self.make_room()
        if self.grown[node] == GROWING:
            raise Cycle(node)
        if self.grown[node] != UNSEEN:
            return self.grown[node]
        cdef int found
        if self.chart.edge[node].stage != DECIDED:
            found = -1 if self.table.below is None else self.table.below.nodes.find(self.nodes.key(node))
            if found >= 0:
                return found
            self.source.fill(self.chart, node, child, head)
        if self.stack.size() > DEEPEST:
            raise ValueError("a word has too many ancestors")
        cdef Row row = Row(whole(), NO_NODE, 0, 0, STOP, 0, 0, False)
        self.grown[node] = GROWING
        self.stack.push_back(node)
        self.write(node, self.chart.edge[node], &row)
        self.stack.pop_back()
        self.table.rows[node], self.grown[node] = row, self.table.first + node
        return self.grown[node]

    cdef int uproot(self, int node) except -1:
        """Break a cycle at the same word wherever it was entered: one whose parent is no shorter."""
        cdef int at, child, parent = node, chosen = NO_NODE
        for at in range(self.stack.size() - 1, -1, -1):
            child = self.stack[at]
            if self.nodes.length(parent) >= self.nodes.length(child):
                if chosen == NO_NODE or self.nodes.key(child) < self.nodes.key(chosen):
                    chosen = child
            if child == node:
                break
            parent = child
        if self.is_uprooted[chosen]:
            raise ValueError("a word is its own part")
        self.is_uprooted[chosen] = True
        for child in self.stack:
            self.grown[child] = UNSEEN
        self.stack.clear()
        return 0

    cdef int write(self, int node, Edge edge, Row* row) except -1:
        """Fill in the row, which is that of a root so far."""
        cdef bint is_compound = edge.kind >= COMPOUND or edge.is_free
        if self.is_uprooted[node] and (edge.new_kind != STOP or not is_compound):
            return 0
        cdef bint is_rehung = edge.new_kind != STOP
        cdef bint is_root = edge.starts_family and not (is_compound and self.under_head)
        cdef int parent, other
        if is_rehung or is_root:
            row.segments = self.segments_aside(node, edge, 0)
        elif edge.kind != STOP:
            parent = self.row_of(edge.parent, node, NO_NODE)
            other = self.row_of(edge.other, node, NO_NODE) if edge.kind >= COMPOUND else parent
            row.segments = self.segments(
                node, edge, self.table.row(parent).segments, self.table.row(other).segments
            )
        if is_rehung:
            parent, is_compound = self.row_of(edge.new_parent, node, NO_NODE), False
            edge.kind, edge.cut, edge.change = edge.new_kind, edge.new_cut, RESPELLED
            if edge.kind == AS_IRREGULAR:
                edge.kind, edge.cut, edge.change = SUFFIX, self.nodes.length(node), SUPPLETED
        if edge.kind == STOP or is_root or self.is_uprooted[node]:
            return 0
        if is_compound:
            return self.hang_compound(node, edge, row, parent)
        self.hang(node, edge, row, edge.kind, parent)
        row.change, row.inflects = edge.change, edge.inflects
        return 0

    cdef void hang(self, int node, Edge edge, Row* row, int kind, int parent) noexcept:
        row.kind, row.parent, row.permille = kind, parent, edge.permille
        if kind == SUFFIX or kind == LEFT_COMPOUND:
            row.affix_start, row.affix_end = edge.cut, self.nodes.length(node)
        else:
            row.affix_start, row.affix_end = 0, edge.cut

    cdef Segments segments_aside(self, int node, Edge edge, int depth) except *:
        """Those of a word that does not hang by this edge. No row is written for its parent, which
        may itself hang from the word: `spielen` is cut as `spiel` is, and is the stem of `spiel`.
        """
        if edge.kind == STOP or depth > MAX_LENGTH:
            return whole()
        cdef Segments inherited = self.segments_so_far(edge.parent, node, depth + 1)
        if edge.kind < COMPOUND:
            return self.segments(node, edge, inherited, inherited)
        return self.segments(node, edge, inherited, self.segments_so_far(edge.other, node, depth + 1))

    cdef Segments segments_so_far(self, int node, int child, int depth) except *:
        cdef int found = self.grown[node] if <size_t>node < self.grown.size() else UNSEEN
        if found < 0 and self.chart.edge[node].stage != DECIDED:
            found = -1 if self.table.below is None else self.table.below.nodes.find(self.nodes.key(node))
            if found < 0:
                self.source.fill(self.chart, node, child, NO_NODE)
        if found >= 0:
            return self.table.row(found).segments
        return self.segments_aside(node, self.chart.edge[node], depth)

    cdef Segments segments(self, int node, Edge edge, Segments inherited, Segments other) noexcept:
        cdef uint64_t inner = edge.cuts if edge.change == RESPELLED else 0
        cdef int length = self.nodes.length(node)
        if edge.kind == COMPOUND:
            return joined(other, edge.cut, inherited)
        if edge.kind == LEFT_COMPOUND:
            return joined(inherited, edge.cut, other)
        if edge.kind == SUFFIX:
            inherited = with_root(first_letters(inherited, edge.cut))
            if edge.cut == length:
                return inherited
            inner = (inner & before(length)) >> edge.cut
            return joined(inherited, edge.cut, whole() if edge.is_free else suffixes(inner))
        if edge.change == RESPELLED:
            inherited = self.by_shared_end(node, edge, inherited)
        return joined(whole() if edge.is_free else prefixes(inner), edge.cut, inherited)

    cdef Segments by_shared_end(self, int node, Edge edge, Segments inherited) noexcept:
        """For the rest of `memakai`: the segments of `pakai`, as far as the two end alike."""
        cdef int ours = self.nodes.length(node), theirs = self.nodes.length(edge.parent)
        while ours > edge.cut and theirs and (
            self.nodes.word(node)[ours - 1] == self.nodes.word(edge.parent)[theirs - 1]
        ):
            ours, theirs = ours - 1, theirs - 1
        return with_root(widened(last_letters(inherited, min(theirs, 63)), min(ours - edge.cut, 63)))

    cdef int hang_compound(self, int node, Edge edge, Row* row, int parent) except -1:
        """An affix of the head is the compound's affix: `footballs` hangs from `football`."""
        cdef const uint32_t* word = self.nodes.word(node)
        cdef int length = self.nodes.length(node)
        cdef Row head = self.table.row(parent)[0]
        cdef bint has_head_last = edge.kind == COMPOUND or edge.kind == PREFIX
        cdef bint inflects = edge.inflects and head.inflects and head.kind == SUFFIX
        if has_head_last and (inflects or not self.under_head):
            return self.hang_by_head(node, edge.cut, head, row, inflects)
        if self.under_head:
            if edge.kind == SUFFIX:
                parent = self.row_of_letters(word + edge.cut, length - edge.cut, node, NO_NODE)
            self.hang(node, edge, row, max(edge.kind, <int>COMPOUND), parent)
        return 0

    cdef int hang_by_head(self, int node, int kept, Row head, Row* row, bint inflects) except -1:
        """Hang a word by the edge of its `head`, which begins after the `kept` letters.

        A prefix comes out of the middle only if what is left is a word, bare or with a common ending.
        """
        cdef uint32_t[MAX_LENGTH] letters
        cdef const uint32_t* word = self.nodes.word(node)
        cdef int length, at
        cdef Table holder
        while head.parent != NO_NODE:
            holder = self.table if head.parent >= self.table.first else self.table.below
            length = kept + holder.nodes.length(head.parent - holder.first)
            if length > self.nodes.length(node):
                return 0
            for at in range(length):
                letters[at] = word[at] if at < kept else (
                    holder.nodes.word(head.parent - holder.first)[at - kept]
                )
            if head.kind != PREFIX or self.is_attested(key_of(letters, length)):
                row.parent = self.row_of_letters(letters, length, node, head.parent)
                row.kind, row.change, row.permille = head.kind, head.change, head.permille
                row.affix_start, row.affix_end = kept + head.affix_start, kept + head.affix_end
                row.inflects = inflects
                return 0
            if head.affix_start or length + head.affix_end != self.nodes.length(node):
                return 0
            kept += head.affix_end
            head = self.table.row(head.parent)[0]
        return 0

    cdef int row_of_letters(self, const uint32_t* letters, int length, int child, int head) except -1:
        cdef uint32_t[MAX_LENGTH] copy  # they may be a node's own, which move if a node is added
        memcpy(copy, letters, length * sizeof(uint32_t))
        return self.row_of(self.chart.node_of(copy, length, key_of(copy, length)), child, head)

    cdef bint is_attested(self, uint64_t key) noexcept:
        cdef uint64_t longer
        cdef int ending, at
        for ending in range(self.endings.size):
            longer = key
            for at in range(self.endings.length(ending)):
                longer = extend(longer, self.endings.word(ending)[at])
            if self.entries.find(longer) >= 0:
                return True
        return False


cdef enum:
    MOST_NODES = 2000


@cython.final
cdef class Workspace:
    """All that decoding changes. It serves one thread at a time."""

    cdef object decoder
    cdef Chart chart
    cdef TableBuilder builder

    def __init__(self, grammar, threshold, Table known, bint under_head):
        self.decoder, self.chart = Decoder(grammar, threshold), Chart(Strings())
        self.builder = TableBuilder(grammar, self.chart, self.decoder, known, under_head)

    cdef int row_of(self, str word) except -1:
        if self.chart.nodes.size > MOST_NODES:
            self.chart.clear()
            self.builder.clear()
        return self.builder.grow(self.chart.nodes.intern(word))


@cython.final
cdef class Reader:
    """Reads any word: from the table if it has a row there, and else by decoding it.

    The rows of unseen words go in a small table on top of that one, which is cleared when full.
    """

    cdef Table known
    cdef tuple arguments
    cdef list idle  # a thread takes a workspace from here, and puts it back if all went well

    def __init__(self, grammar, threshold, Table known, bint under_head):
        self.known, self.arguments, self.idle = known, (grammar, threshold, known, under_head), []

    def __reduce__(self):
        return Reader, self.arguments

    def read(self, words):
        """A dict with the `Reading` of each word."""
        cdef dict readings = {}, paths = {}
        cdef list unseen = []
        cdef int row
        for word in words:
            if (row := self.find(word)) >= 0:
                readings[word] = self.known.reading(row, paths)
            else:
                unseen.append(word)
        if not unseen:
            return readings
        cdef Workspace workspace = self.take_workspace()
        unseen.sort()  # so that each word finds the ancestors that it shares with the last
        for word in unseen:
            readings[word] = workspace.builder.table.reading(workspace.row_of(word), paths)
        self.idle.append(workspace)
        return readings

    def stem(self, str word not None):
        """The stem of the word's reading, without the rest of that."""
        cdef int row = self.find(word)
        if row >= 0:
            return self.known.stem(row)
        cdef Workspace workspace = self.take_workspace()
        stem = workspace.builder.table.stem(workspace.row_of(word))
        self.idle.append(workspace)
        return stem

    def rivals(self, str word not None):
        """How the word would read if each edge of its lattice, in order, were the one chosen."""
        cdef Workspace workspace = Workspace(*self.arguments)
        nodes = workspace.decoder.add_rivals(workspace.chart, word)
        return [workspace.builder.table.reading(workspace.builder.grow(node), {}) for node in nodes]

    cdef inline int find(self, str word) except -2:
        return -1 if self.known is None else self.known.nodes.find_text(word)

    cdef inline Workspace take_workspace(self):
        return self.idle.pop() if self.idle else Workspace(*self.arguments)
