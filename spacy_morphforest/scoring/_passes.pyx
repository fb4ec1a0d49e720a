"""Passes over a lattice in which each node needs the results of its parents or children.

The arrays are a `Lattice`'s. Nodes are numbered parents first. The edges of node v are `first[v]`
up to `first[v + 1]`, and the first of them is its stop. For each edge there is its `kind`, its
`cut`, the numbers of its `affix` and stem `change`, its `parent` node, and for a compound the
`other` part's node. The letter ids of node v are `letters[starts[v]:starts[v + 1]]`.

A `share` is the probability of an edge among those of its node. In the loops, v is a node, e one of
its edges, p that edge's parent, o its other part, and j an edge of the parent.
"""

from libc.math cimport exp
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

from ..lexicon._kinds cimport COMPOUND, PREFIX, SUFFIX

import numpy as np

cdef float NEGLIGIBLE = 1e-4


cdef class Graph:
    """Typed views of a `Lattice`."""

    cdef const int32_t[::1] first, kind, cut, affix, change, parent, other
    cdef const int64_t[::1] starts
    cdef const uint8_t[::1] letters
    cdef int n_nodes, n_edges

    def __init__(self, lattice):
        self.first, self.kind, self.cut = lattice.first, lattice.kind, lattice.cut
        self.affix, self.change = lattice.affix, lattice.change
        self.parent, self.other = lattice.parent, lattice.other
        self.starts, self.letters = lattice.starts, lattice.letters
        self.n_nodes, self.n_edges = len(lattice.nodes), len(lattice.kind)

    def siblings(self, const int32_t[::1] rows, children, const int32_t[::1] branches,
                 const float[:, ::1] paradigm=None):
        """For each affix edge: its parent's children on other branches, and their vote for it.

        Leaving out the edge's own branch keeps a word from vouching for itself.
        """
        cdef const int32_t[::1] starts = children.indptr, affixes = children.indices
        cdef const float[::1] counts = children.data
        result = np.zeros((2, self.n_edges), np.float32)
        cdef float[:, ::1] out = result
        cdef int e, j, row, affix
        cdef bint votes = paradigm is not None
        for e in range(self.n_edges):
            affix = self.affix[e]
            if affix and rows[self.parent[e]] >= 0:
                row = rows[self.parent[e]]
                for j in range(starts[row], starts[row + 1]):
                    if branches[affixes[j]] != branches[affix]:
                        out[0, e] += counts[j]
                        if votes:
                            out[1, e] += counts[j] * paradigm[affix, affixes[j]]
        return result

    def junctions(self, int n_letters):
        """For each suffix edge, the parent's last letter and the suffix's first, as one number."""
        result = np.zeros(self.n_edges, np.int32)
        cdef int32_t[::1] out = result
        cdef int v, e
        for v in range(self.n_nodes):
            for e in range(self.first[v], self.first[v + 1]):
                if self.kind[e] == SUFFIX:
                    out[e] = self.letters[self.starts[self.parent[e] + 1] - 1] * n_letters
                    out[e] += self.letters[self.starts[v] + self.cut[e]]
        return result

    def inside(self, const float[::1] weight, const double[::1] stop, const float[::1] votes,
               const float[:, ::1] reuse, const float[:, ::1] fresh, const float[:, ::1] order,
               const float[:, ::1] changeable):
        """Each edge's share of its node's probability, and each node's probability.

        A parent is either reused, at `reuse[0]` (`[1]` as a head, `[2]` as a modifier), or built
        anew, at the child's `fresh[0]` (`[1]` in a compound) times its own probability.
        """
        shares, totals = np.empty(self.n_edges), np.empty(self.n_nodes)
        cdef double[::1] share = shares, total = totals
        cdef double score, after, intact, mass
        cdef const float* row
        cdef int v, e, j, p, o
        for v in range(self.n_nodes):
            mass = share[self.first[v]] = weight[self.first[v]] * exp(max(stop[v], -600.0))
            for e in range(self.first[v] + 1, self.first[v + 1]):
                p, o = self.parent[e], self.other[e]
                if o >= 0:
                    score = reuse[1, p] + fresh[1, v] * total[p]
                    score *= reuse[2, o] + fresh[1, v] * total[o]
                else:
                    after, row = 0, &order[self.affix[e], 0]
                    for j in range(self.first[p], self.first[p + 1]):
                        after += share[j] * row[self.affix[j]]
                    score = votes[e] + (reuse[0, p] + fresh[0, v] * total[p]) * after
                    if self.change[e]:
                        intact, row = 0, &changeable[self.change[e], 0]
                        for j in range(self.first[p], self.first[p + 1]):
                            intact += share[j] * row[self.affix[j]]
                        score *= intact
                share[e] = weight[e] * score
                mass += share[e]
            total[v] = mass
            for e in range(self.first[v], self.first[v + 1]):
                share[e] /= mass
        return shares, totals

    def outside(self, const double[::1] share, tops, int n_affixes):
        """Expected counts of edges, and of affix pairs, in a forest that holds the `tops`.

        A node counts once, however many children it has.
        """
        presences, flows = np.zeros(self.n_nodes, np.float32), np.zeros(self.n_edges, np.float32)
        presences[tops] = 1
        pairs = np.zeros((n_affixes, n_affixes))
        cdef float[::1] presence = presences, flow = flows
        cdef double[:, ::1] pair = pairs
        cdef int v, e, j, p
        for v in range(self.n_nodes - 1, -1, -1):
            if presence[v] < NEGLIGIBLE:
                continue
            for e in range(self.first[v], self.first[v + 1]):
                flow[e] = min(presence[v], 1) * share[e]
                p = self.parent[e]
                if p < 0 or flow[e] < NEGLIGIBLE:
                    continue
                presence[p] += flow[e]
                if self.other[e] >= 0:
                    presence[self.other[e]] += flow[e]
                    continue
                for j in range(self.first[p], self.first[p + 1]):
                    pair[self.affix[e], self.affix[j]] += flow[e] * share[j]
        return flows, pairs

    def cut_probabilities(self, const double[::1] share):
        """For each letter of each node, the probability of a cut before it."""
        result = np.zeros(self.starts[self.n_nodes], np.float32)
        cdef float[::1] out = result
        cdef int v, e, i, cut, left, right
        cdef int64_t at
        for v in range(self.n_nodes):
            at = self.starts[v]
            for e in range(self.first[v] + 1, self.first[v + 1]):
                if share[e] < NEGLIGIBLE:
                    continue
                cut, left, right = self.cut[e], self.left(e), self.right(e)
                out[at + cut] += share[e]
                if left >= 0:
                    for i in range(1, min(cut, self.starts[left + 1] - self.starts[left])):
                        out[at + i] += share[e] * out[self.starts[left] + i]
                if right >= 0:
                    for i in range(1, self.starts[v + 1] - at - cut):
                        out[at + cut + i] += share[e] * out[self.starts[right] + i]
        return result

    def choose(self, const float[::1] cut_gain, const float[::1] edge_gain):
        """Each node's best edge, given its parents' choices, and its cuts as bits."""
        edges, masks = np.empty(self.n_nodes, np.int32), np.empty(self.n_nodes, np.uint64)
        cdef int32_t[::1] chosen = edges
        cdef uint64_t[::1] cuts = masks
        cdef uint64_t mask, bit, rest
        cdef int v, e, left, right
        cdef int64_t at
        cdef float gain, best
        for v in range(self.n_nodes):
            chosen[v], cuts[v], best = self.first[v], 0, edge_gain[self.first[v]]
            for e in range(self.first[v] + 1, self.first[v + 1]):
                left, right = self.left(e), self.right(e)
                mask = bit = 1ULL << self.cut[e]
                if left >= 0:
                    mask |= cuts[left] & (bit - 1)
                if right >= 0:
                    mask |= cuts[right] << self.cut[e]
                gain, rest, at = edge_gain[e], mask, self.starts[v]
                while rest:
                    gain += (rest & 1) * cut_gain[at]
                    rest >>= 1
                    at += 1
                if gain > best:
                    chosen[v], cuts[v], best = e, mask, gain
        return edges, masks

    cdef inline int left(self, int e) noexcept:
        """The node that spells the letters before the edge's cut, or -1 for a prefix."""
        return self.other[e] if self.kind[e] in (PREFIX, COMPOUND) else self.parent[e]

    cdef inline int right(self, int e) noexcept:
        return self.parent[e] if self.kind[e] in (PREFIX, COMPOUND) else self.other[e]
