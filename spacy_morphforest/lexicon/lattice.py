"""The candidate edges of a batch of words, as flat arrays."""

from functools import cached_property

import numpy as np

from ._kinds import Kind
from ._strings import Strings
from .arrays import Bools, Floats, Ints, owners
from .words import Lexicon


class Lattice:
    """A node for each word and each string that it might descend from, parents first.

    The edges of node `v` are `first[v]:first[v + 1]`, and the first of them is its stop edge.
    An edge cuts its child before letter `cut`. `other` is the part of a compound that is not
    the parent. An absent node is -1.
    """

    kind: Ints
    cut: Ints
    affix: Ints
    change: Ints
    parent: Ints
    other: Ints

    def __init__(
        self,
        walk: tuple[Strings, Ints, Ints, Ints],
        entries: Strings,
        lexicon: Lexicon,
        unseen: float,
    ) -> None:
        self.nodes, self.tops, self.first, self.columns = walk
        self.kind, self.cut, self.affix, self.change, self.parent, self.other = self.columns
        self.code_points, self.starts = self.nodes.arrays()
        self.letters = lexicon.letter_ids(self.code_points)
        self._lexicon = lexicon
        self.lengths = np.diff(self.starts)
        self.entry = entries.indices(self.nodes)
        self.known: Bools = (self.entry >= 0) & (self.entry < len(lexicon.words))
        counts = lexicon.log_counts.take(self.entry, mode="clip")
        self.log_count: Floats = np.where(self.known, counts, np.float32(np.log(unseen)))

    @property
    def stops(self) -> Ints:
        return self.first[:-1]

    @cached_property
    def is_plain_suffix(self) -> Bools:
        return (self.kind == Kind.SUFFIX) & (self.change == 0)

    @cached_property
    def forks(self) -> Floats:
        """By letter: see `Forks.count`."""
        return self._lexicon.forks.count(self.code_points, self.starts)

    @cached_property
    def plain(self) -> Ints:
        """For each edge, the one with the same cut and no stem change, which comes before it."""
        edges = np.arange(len(self.change), dtype=np.int32)
        return np.maximum.accumulate(edges * (self.change == 0))

    @cached_property
    def child(self) -> Ints:
        return owners(self.first)

    @cached_property
    def is_stop(self) -> Bools:
        return self.kind == Kind.STOP
