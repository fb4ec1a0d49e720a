"""The candidate edges of a batch of words, as the flat arrays that training works on."""

from functools import cached_property

import numpy as np

from ._graph import Graph
from ._strings import Strings
from .arrays import Bools, Ints, owners


class Lattice:
    """A node for each word and each string that it might descend from, parents first.

    `tops` are the words' nodes. The other arrays are those of the `graph`, which _graph.pyx
    describes. An edge cuts its child before letter `cut`. An absent node is -1.
    """

    letters: Ints
    first: Ints
    entry: Ints
    level: Ints
    last_letter: Ints
    kind: Ints
    cut: Ints
    affix: Ints
    change: Ints
    parent: Ints
    other: Ints

    def __init__(self, graph: Graph, tops: Ints) -> None:
        self.graph, self.tops = graph, tops
        self.nodes: Strings = graph.nodes
        vars(self).update(graph.arrays())
        self.known: Bools = self.level > 0

    @property
    def stops(self) -> Ints:
        return self.first[:-1]

    @cached_property
    def lengths(self) -> Ints:
        return self.nodes.lengths()

    @cached_property
    def starts(self) -> Ints:
        """Where the letters of each node begin, and last their number."""
        return np.concatenate([[0], np.cumsum(self.lengths)])

    @cached_property
    def changed(self) -> Ints:
        """The edges that have a stem change."""
        return np.flatnonzero(self.change > 0)

    @cached_property
    def plain(self) -> Ints:
        """For each edge, the one with the same cut and no stem change, which comes before it."""
        edges = np.arange(len(self.change), dtype=np.int32)
        return np.maximum.accumulate(edges * (self.change == 0))

    @cached_property
    def child(self) -> Ints:
        return owners(self.first)
