"""Which known words are forms of one another, and the edges that hang each from its head."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Floats, Ints


@dataclass(frozen=True)
class Links:
    """Edges that take the place of the decoder's. None leads to a longer word.

    A link with no target is a stop: it frees a word from its parent. If its cut is 1, the word
    keeps its segments, as a compound that starts a family does.
    """

    nodes: Ints  # sorted
    targets: Ints  # known words, or -1
    kinds: Ints
    cuts: Ints  # of the edge; a stem change alone has the word's length
    masks: Ints  # the cuts within the affix, as bits
    percents: Ints


@dataclass(frozen=True)
class Paradigms:
    """Its nodes are the lexicon's words and then the `others`, which are no words.

    A form's edges climb to the head of its paradigm, which is its stem. A base is a stem that
    never stands alone; unseen forms find their paradigm through it.
    """

    others: Strings  # the forms, then the bases
    n_forms: int  # nodes before the first base
    heads: Ints  # by node: a known word
    links: Links
    inflecting: Floats  # by affix: how often it makes a form of its parent
    # For unseen words: an ending, and those that take its place in known forms, likeliest first.
    swaps: dict[str, list[str]]

    @cached_property
    def link_of(self) -> Ints:
        """By node, and last for any other string: its link, or -1."""
        numbers = np.full(len(self.heads) + 1, -1, np.int32)
        numbers[self.links.nodes] = np.arange(len(self.links.nodes))
        return numbers

    def head_of_base(self, words: Strings, base: str) -> str:
        return words[self.heads.item(len(words) + self.others.index(base))]

    def numbers(self, words: Strings, strings: Strings) -> Ints:
        """Each string's node, or -1."""
        known, other = words.indices(strings), self.others.indices(strings)
        return np.where((known < 0) & (other >= 0), len(words) + other, known)
