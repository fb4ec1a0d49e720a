"""Write the row of each word from the edge that was chosen for it, parents first.

`edges[n]` is the edge of string n in a `Chart`, and chart.py says what its fields mean. A word is
cut as its parent is, and once more at its affix. A compound is cut as its two parts are.

`grown[n]` says how far string n has come: it holds the number of its row once it has one, which is
in the table below if the string is known there. A word whose parent has no edge yet must wait:
`grow` names such parents, and goes on when they have been decoded.
"""

cimport cython
from libc.stdint cimport int16_t, int32_t, uint8_t, uint16_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ..lexicon._kinds cimport COMPOUND, LEFT_COMPOUND, PREFIX, STOP, SUFFIX
from ..lexicon._strings cimport Strings, as_text, extend, key_of
from ._segments cimport (
    Segments, before, first_letters, joined, last_letters, prefixes, suffixes, whole, widened,
    with_root,
)
from ._table cimport NO_NODE, RESPELLED, Row, Table

from collections import namedtuple

import numpy as np

from ._table import ROW

cdef struct Edge:
    uint64_t cuts
    int32_t parent
    int32_t other
    int32_t affix
    int16_t change
    uint16_t share
    uint16_t permille
    uint8_t kind
    uint8_t cut
    uint8_t is_set
    uint8_t is_free
    uint8_t inflects
    uint8_t starts_family

cdef enum:
    WAITING = -1
    UNSEEN = -2
    GROWING = -3
    DEEPEST = 400  # no word has so many ancestors, so such a chart is damaged

Missing = namedtuple("Missing", "text child head")
"""A string that `child` needs an edge for. If it is a compound, `head` is the row of its head."""


class Cycle(Exception):
    """The node that it holds is among its own ancestors."""


@cython.final
cdef class Grower:
    """With `under_head`, a compound joins its head's family. Otherwise it starts its own."""

    cdef readonly Table table
    cdef Strings nodes, entries, endings
    cdef bint under_head
    cdef const Edge[::1] edges
    cdef vector[int32_t] grown, stack
    cdef vector[int32_t] waiting
    cdef vector[uint8_t] is_uprooted
    cdef list missing

    def __init__(self, grammar, Strings nodes not None, Table known, bint under_head):
        self.nodes, self.under_head = nodes, under_head
        self.entries, self.endings = grammar.entries, grammar.commonest_endings
        self.table = Table(nodes, np.zeros(0, ROW), grammar.inventory.change_names, known)

    def grow(self, edges):
        """Write every row that can be written, and return what is `Missing` for the others."""
        cdef int node
        self.edges, self.missing = edges, []
        if self.table.rows.shape[0] < self.nodes.size:
            rows = np.empty(len(edges), ROW)
            rows.view(np.uint8)[: self.table.rows.base.nbytes] = self.table.rows.base.view(np.uint8)
            self.table.rows = rows
        self.grown.resize(self.nodes.size, UNSEEN)
        self.is_uprooted.resize(self.nodes.size, False)
        for node in self.waiting:
            self.grown[node] = UNSEEN
        self.waiting.clear()
        for node in range(self.nodes.size):
            while self.grown[node] == UNSEEN:
                try:
                    self.row_of(node)
                except Cycle as cycle:
                    self.uproot(cycle.args[0])
        return self.missing

    cdef int row_of(self, int node) except -2:
        """The number of the node's row, or WAITING."""
        if self.grown[node] == GROWING:
            raise Cycle(node)
        if self.grown[node] != UNSEEN:
            return self.grown[node]
        cdef int found = WAITING
        if not self.edges[node].is_set:
            if self.table.below is not None:
                found = self.table.below.nodes.find(self.nodes.key(node))
            # A table with none below it may be kept, so each of its nodes needs a row.
            if found == WAITING and (self.stack.size() or self.table.below is None):
                self.missing.append(Missing(self.nodes.text(node), node, NO_NODE))
        else:
            if self.stack.size() > DEEPEST:
                raise ValueError("a word has too many ancestors")
            self.grown[node] = GROWING
            self.stack.push_back(node)
            if self.write(node, &self.edges[node], &self.table.rows[node]):
                found = self.table.first + node
            self.stack.pop_back()
        if found == WAITING:
            self.waiting.push_back(node)
        self.grown[node] = found
        return found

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

    cdef bint write(self, int node, const Edge* edge, Row* row) except -1:
        """Fill in the row, or return False if it must wait for another."""
        cdef bint is_compound = edge.kind >= COMPOUND or edge.is_free
        row[0] = Row(whole(), NO_NODE, 0, 0, STOP, 0, 0, False)
        if edge.kind == STOP or (self.is_uprooted[node] and not is_compound):
            return True
        cdef int parent = self.row_of(edge.parent)
        cdef int other = self.row_of(edge.other) if edge.kind >= COMPOUND else parent
        if parent == WAITING or other == WAITING:
            return False
        row.segments = self.segments(node, edge, parent, other)
        if edge.starts_family or self.is_uprooted[node]:
            return True
        if is_compound:
            return self.hang_compound(node, edge, row, parent)
        self.hang(node, edge, row, edge.kind, parent)
        row.change, row.inflects = edge.change, edge.inflects
        return True

    cdef void hang(self, int node, const Edge* edge, Row* row, int kind, int parent) noexcept:
        row.kind, row.parent, row.permille = kind, parent, edge.permille
        if kind == SUFFIX or kind == LEFT_COMPOUND:
            row.affix_start, row.affix_end = edge.cut, self.nodes.length(node)
        else:
            row.affix_start, row.affix_end = 0, edge.cut

    cdef Segments segments(self, int node, const Edge* edge, int parent, int other) noexcept:
        cdef Segments inherited = self.table.row(parent).segments
        cdef uint64_t inner = edge.cuts if edge.change == RESPELLED else 0
        cdef int length = self.nodes.length(node)
        if edge.kind == COMPOUND:
            return joined(self.table.row(other).segments, edge.cut, inherited)
        if edge.kind == LEFT_COMPOUND:
            return joined(inherited, edge.cut, self.table.row(other).segments)
        if edge.kind == SUFFIX:
            inherited = with_root(first_letters(inherited, edge.cut))
            if edge.cut == length:
                return inherited
            inner = (inner & before(length)) >> edge.cut
            return joined(inherited, edge.cut, whole() if edge.is_free else suffixes(inner))
        if edge.change == RESPELLED:
            inherited = self.by_shared_end(node, edge, inherited)
        return joined(whole() if edge.is_free else prefixes(inner), edge.cut, inherited)

    cdef Segments by_shared_end(self, int node, const Edge* edge, Segments inherited) noexcept:
        """For `nulis` in `menulis`: the segments of `tulis`, as far as the two end alike."""
        cdef int ours = self.nodes.length(node), theirs = self.nodes.length(edge.parent)
        while ours > edge.cut and theirs and (
            self.nodes.word(node)[ours - 1] == self.nodes.word(edge.parent)[theirs - 1]
        ):
            ours, theirs = ours - 1, theirs - 1
        return with_root(widened(last_letters(inherited, min(theirs, 63)), min(ours - edge.cut, 63)))

    cdef bint hang_compound(self, int node, const Edge* edge, Row* row, int parent) except -1:
        """An affix of the head is the compound's affix: `footballs` hangs from `football`."""
        cdef const uint32_t* word = self.nodes.word(node)
        cdef int length = self.nodes.length(node)
        cdef const Row* head = self.table.row(parent)
        cdef bint has_head_last = edge.kind == COMPOUND or edge.kind == PREFIX
        cdef bint inflects = edge.inflects and head.inflects and head.kind == SUFFIX
        if has_head_last and (inflects or not self.under_head):
            return self.hang_by_head(node, edge.cut, head, row, inflects)
        if self.under_head:
            if edge.kind == SUFFIX:
                parent = self.row_of_letters(word + edge.cut, length - edge.cut, node, NO_NODE)
            self.hang(node, edge, row, max(edge.kind, <int>COMPOUND), parent)
        return parent != WAITING

    cdef bint hang_by_head(self, int node, int kept, const Row* head, Row* row, bint inflects) except -1:
        """Hang a word by the edge of its `head`, which begins after the `kept` letters.

        A prefix comes out of the middle only if what is left is a word, bare or with a common ending.
        """
        cdef uint32_t[128] letters
        cdef const uint32_t* word = self.nodes.word(node)
        cdef int length, at
        cdef Table holder
        while head.parent != NO_NODE:
            holder = self.table if head.parent >= self.table.first else self.table.below
            length = kept + holder.nodes.length(head.parent - holder.first)
            if length > self.nodes.length(node):
                return True
            for at in range(length):
                letters[at] = word[at] if at < kept else (
                    holder.nodes.word(head.parent - holder.first)[at - kept]
                )
            if head.kind != PREFIX or self.is_attested(key_of(letters, length)):
                row.parent = self.row_of_letters(letters, length, node, head.parent)
                row.kind, row.change, row.permille = head.kind, head.change, head.permille
                row.affix_start, row.affix_end = kept + head.affix_start, kept + head.affix_end
                row.inflects = inflects
                return row.parent != WAITING
            if head.affix_start or length + head.affix_end != self.nodes.length(node):
                return True
            kept += head.affix_end
            head = self.table.row(head.parent)
        return True

    cdef int row_of_letters(self, const uint32_t* letters, int length, int child, int head) except -2:
        cdef uint64_t key = key_of(letters, length)
        cdef int found = self.table.below.nodes.find(key) if self.table.below is not None else -1
        if found >= 0:
            return found
        found = self.nodes.find(key)
        if found >= 0 and self.edges[found].is_set:
            return self.row_of(found)
        self.missing.append(Missing(as_text(letters, length), child, head))
        return WAITING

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
