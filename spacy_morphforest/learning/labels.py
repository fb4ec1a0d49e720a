"""Turn a user's segmented words into gold edges and affixes."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from ..corrections.corrected import Corrections
from ..corrections.pins import Labeller, Pins, cuts_of, split_at
from ..forest._table import Reading
from ..forest.forest import Forest
from ..lexicon._graph import MAX_AFFIX_LENGTH, Kind
from ..lexicon.arrays import Bools, Floats, spread
from ..lexicon.inventory import Inventory
from ..lexicon.lattice import Lattice
from ..lexicon.words import Lexicon
from ..scoring.calibration import Calibration
from ..scoring.grammar import Grammar
from .contrastive import Contrast
from .evidence.affixes import Affixes

_AGAINST_A_LABEL = 9e-4
Labels = Mapping[str, list[list[int]]]
"""For each key, the cuts of each right answer."""


class GoldEdges:
    """The parent-child pairs that labels imply, by taking off one segment at a time."""

    def __init__(
        self, labels: Labels, inventory: Inventory, lexicon: Lexicon, tuned: Calibration
    ) -> None:
        firsts = {word: answers[0] for word, answers in labels.items()}
        labeller = Labeller(inventory, lexicon, tuned)
        self.cuts = labeller.with_ancestors(firsts)
        self._outer_edges = {
            word: labeller.outer_edge(split_at(word, cuts)) for word, cuts in self.cuts.items()
        }

    def affixes(self) -> Affixes:
        outer_edges = self._outer_edges.items()
        suffixes = [
            word[outer_edge.cut :]
            for word, outer_edge in outer_edges
            if outer_edge.kind == Kind.SUFFIX
        ]
        prefixes = [
            word[: outer_edge.cut]
            for word, outer_edge in outer_edges
            if outer_edge.kind == Kind.PREFIX
        ]
        return Affixes(
            Counter(affix for affix in suffixes if len(affix) <= MAX_AFFIX_LENGTH),
            Counter(affix for affix in prefixes if len(affix) <= MAX_AFFIX_LENGTH),
        )

    def agreeing(self, lattice: Lattice) -> Bools:
        """Whether each edge fits the labels. Where a word has none, all its edges do."""
        agrees = np.ones(len(lattice.kind), bool)
        for word, cuts in self.cuts.items():
            if (node := lattice.nodes.index(word)) < 0:
                continue
            for edge in range(lattice.first[node], lattice.first[node + 1]):
                kind, cut = lattice.kind[edge], lattice.cut[edge]
                fitting = {Kind.SUFFIX: cuts[-1:], Kind.PREFIX: cuts[:1]}.get(kind, cuts)
                agrees[edge] = not cuts if kind == Kind.STOP else cut in fitting
        return agrees

    def label_factors(self, lattice: Lattice) -> Floats:
        """The factor on each edge, which is small for one that goes against a label."""
        return np.where(self.agreeing(lattice), np.float32(1), np.float32(_AGAINST_A_LABEL))

    def contrast(self, grammar: Grammar) -> Contrast:
        """Each word's fitting edges against its others, for the words that have one."""
        lattice = grammar.lattice(self.cuts)
        agrees = self.agreeing(lattice)
        reachable = np.logical_or.reduceat(agrees, lattice.stops)
        edges, starts = spread(lattice.first, lattice.tops[reachable[lattice.tops]])
        return Contrast.of(grammar, lattice, edges, starts, agrees[edges])


def pin_mistakes(grammar: Grammar, labels: Labels) -> Grammar:
    """The grammar with a pin for each labelled word that it gets wrong, pins and all."""
    forest, pinned = Forest(grammar), dict[str, list[int]]()
    unpinned = forest.read(labels)

    def read(keys: Iterable[str]) -> dict[str, Reading]:
        keys = list(keys)
        unpinned.update(forest.read(key for key in keys if key not in unpinned))
        return {key: unpinned[key] for key in keys}

    while True:
        readings = Corrections(Pins(pinned), forest, read).read(labels)
        wrong = {
            word: answers[0]
            for word, answers in labels.items()
            if word not in pinned and cuts_of(readings[word]) not in answers
        }
        if not wrong:
            return replace(grammar, labelled=pinned)
        pinned = pinned | wrong
