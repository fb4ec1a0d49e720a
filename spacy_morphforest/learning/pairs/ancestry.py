"""What the likeliest edges say of the known words, before any paradigm is learnt."""

from functools import cached_property

import numpy as np

from ...forest._chart import NO_NODE, Chart
from ...lexicon._graph import Kind
from ...lexicon.arrays import Floats, Ints, Numbers
from ...lexicon.words import Lexicon


class Ancestry:
    """By node, of which the known words come first. `parent` is by affixes alone, not compounds."""

    def __init__(self, chart: Chart, lexicon: Lexicon) -> None:
        n_words, edges = len(lexicon.words), chart.edges[: len(chart.nodes)]
        is_affixed = (edges["kind"] == Kind.SUFFIX) | (edges["kind"] == Kind.PREFIX)
        self.parent: Ints = np.where(is_affixed, edges["parent"], NO_NODE)
        self.affix: Ints = edges["affix"] * is_affixed
        self.probability: Floats = edges["share"] / np.float32(1000)
        self.cuts: Ints = edges["cuts"].copy()
        self.lengths: Ints = chart.nodes.lengths()
        self.top: Ints = np.arange(len(edges))  # what is left of each node when its affixes are off
        self.depth: Ints = np.zeros(len(edges), np.int32)
        self.ancestor: Ints = np.full(len(edges), NO_NODE)  # the nearest that is a known word
        while len(climbing := np.flatnonzero(self.parent[self.top] != NO_NODE)):
            self.top[climbing] = self.parent[self.top[climbing]]
            self.depth[climbing] += 1
            arrived = climbing[(self.top[climbing] < n_words) & (self.ancestor[climbing] < 0)]
            self.ancestor[arrived] = self.top[arrived]
        ancestors = self.ancestor[:n_words][self.ancestor[:n_words] >= 0]
        self.n_children = np.log1p(np.bincount(ancestors, minlength=n_words), dtype=np.float32)
        self._lexicon = lexicon

    @cached_property
    def edge_sums(self) -> Floats:
        """For each node, the log-probability of its edges up to the top of its tree."""
        return self.sums_to_top(np.log(np.maximum(self.probability, 0.01)))

    def relatives(self) -> Ints:
        """Two rows: each word with its nearest known ancestor, and with its commonest sibling."""
        words = self._lexicon.by_count[self.parent[self._lexicon.by_count] != NO_NODE]
        found = [[words, self.ancestor[words]]]
        for above in self.parent, self.top:
            commonest = np.zeros(len(above), np.int32)
            commonest[above[words[::-1]]] = words[::-1]
            found.append([words, commonest[above[words]]])
        ones, others = pairs = np.concatenate(found, axis=1)
        return pairs[:, (others >= 0) & (others != ones)]

    def common_ancestors(self, ones: Ints, others: Ints) -> Ints:
        """For each pair of words, their nearest common ancestor, or NO_NODE if they have none.

        `painters` and `painted` meet at `paint`.
        """
        points = np.full(len(ones), NO_NODE, np.int32)
        climbing = np.flatnonzero(self.top[ones] == self.top[others])
        ones, others = ones[climbing], others[climbing]
        while len(climbing):
            points[climbing] = ones
            apart = ones != others
            climbing, ones, others = climbing[apart], ones[apart], others[apart]
            is_deeper = self.depth[ones] >= self.depth[others]
            deeper, others = np.where(is_deeper, ones, others), np.where(is_deeper, others, ones)
            ones = self.parent[deeper]
        return points

    def sums_to_top(self, values: Floats) -> Floats:
        """For each node, the sum of the values of all edges from it to the top of its tree."""
        sums = np.zeros(len(self.parent), np.float32)
        for depth in range(1, self.depth.max() + 1):
            nodes = np.flatnonzero(self.depth == depth)
            sums[nodes] = values[nodes] + sums[self.parent[nodes]]
        return sums

    @staticmethod
    def along(sums: Numbers, ones: Ints, others: Ints, points: Ints) -> Floats:
        """From `sums_to_top`, the sum over the edges between two words that meet at a point."""
        return (sums[ones] + sums[others] - 2 * sums[points]) * (points != NO_NODE)
