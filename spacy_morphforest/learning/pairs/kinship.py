"""What the likeliest edges say of the known words, before any paradigm is learnt."""

from typing import NamedTuple

import numpy as np

from ...forest._chart import NO_NODE, Chart
from ...lexicon._kinds import Kind
from ...lexicon.arrays import Bools, Floats, Ints
from ...lexicon.words import Lexicon


class Ways(NamedTuple):
    """For each pair of words: the nodes whose edges lead from both up to where they meet.

    From `painters` and `painted` those are `painters`, `painter` and `painted`. `nodes` has a row
    for each step, with NO_NODE once a pair has arrived.
    """

    nodes: Ints
    meet: Bools


class Kinship:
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

    def ways(self, ones: Ints, others: Ints) -> Ways:
        meet, steps = self.top[ones] == self.top[others], [np.full(len(ones), NO_NODE, np.int32)]
        open_ = np.flatnonzero(meet & (ones != others))
        ones, others = ones[open_], others[open_]
        while len(open_):
            is_deeper = self.depth[ones] >= self.depth[others]
            deeper, others = np.where(is_deeper, ones, others), np.where(is_deeper, others, ones)
            steps.append(steps[0].copy())
            steps[-1][open_] = deeper
            apart = self.parent[deeper] != others
            open_, ones, others = open_[apart], self.parent[deeper[apart]], others[apart]
        return Ways(np.array(steps), meet)
