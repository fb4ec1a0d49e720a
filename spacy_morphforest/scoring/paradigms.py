"""Which known words are forms of one another, and the edges that lead each to its stem."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Floats, Ints

Swaps = dict[str, dict[str, list[int]]]
"""For some letters at one end of a word, and others in their place: in how many percent of cases
the two words are forms of one another, if the swap leaves two letters, three, four, or more."""


@dataclass(frozen=True)
class FormEdges:
    """New edges for the words whose likeliest edge has the wrong parent. A stem's is a derivation.

    One with no parent is a stop, which makes its word a root. If its cut is 1, the word keeps its
    segments, as a compound that starts a family does. The cut of an irregular edge says the same.
    """

    children: Ints  # members, in order
    parents: Ints  # members, or -1
    kinds: Ints
    cuts: Ints  # where the affix meets the rest; for a stem change alone, at the word's end
    inner_cuts: Ints  # those within the affix, as bits, in a model of format 3 or earlier
    percents: Ints


@dataclass(frozen=True)
class Paradigms:
    """Its members are the lexicon's words, and then the `others`, which are no words.

    Those are first the unseen forms between two known ones or above them, such as `evlerin` if only
    `evlerinde` is known, and then the bases, which are the parents of words but no forms of them.
    """

    others: Strings
    n_forms: int  # members before the first base
    stems: Ints  # by member: a member
    edges: FormEdges
    inflecting: Floats  # by affix: how often it makes a form of its parent
    end_swaps: Swaps
    start_swaps: Swaps
    # Both are None in a model that judged only its own edges, and may spell any change.
    percents: Ints | None = None  # by member: how surely it is a form of its parent
    listed: list[str] | None = None  # the affixes and changes that the ILP chose for them
    heads: Ints | None = None  # two rows: stems such as `rührei`, and heads that no edge shows

    @cached_property
    def edge_of(self) -> Ints:
        """By member: the number of its edge, or -1."""
        numbers = np.full(len(self.stems), -1, np.int32)
        numbers[self.edges.children] = np.arange(len(self.edges.children))
        return numbers
