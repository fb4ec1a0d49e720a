"""Turn a user's segmented words into gold edges and affixes."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ..analysis.analyzer import Analyzer, Options
from ..analysis.pins import ancestry, split_at
from ..lexicon._kinds import MAX_AFFIX_LENGTH, Kind
from ..lexicon.arrays import Bools, Floats, spread
from ..lexicon.inventory import Inventory
from ..lexicon.lattice import Lattice
from ..lexicon.words import Lexicon
from ..scoring.calibration import Calibration
from ..scoring.forest import Forest
from .contrastive import Contrast

Labels = Mapping[str, list[list[int]]]
"""For each key, the cuts of each right answer."""

_DOUBT = 1e-3


class GoldEdges:
    """The parent-child pairs that labels imply, by taking off one segment at a time."""

    def __init__(
        self, labels: Labels, inventory: Inventory, lexicon: Lexicon, tuned: Calibration
    ) -> None:
        firsts = {word: answers[0] for word, answers in labels.items()}
        self.steps = ancestry(firsts, inventory, lexicon, tuned)

    def affixes(self) -> tuple[Counter[str], Counter[str]]:
        steps = self.steps.items()
        suffixes = [word[cut:] for word, (kind, cut, _) in steps if kind == Kind.SUFFIX]
        prefixes = [word[:cut] for word, (kind, cut, _) in steps if kind == Kind.PREFIX]
        return (
            Counter(affix for affix in suffixes if len(affix) <= MAX_AFFIX_LENGTH),
            Counter(affix for affix in prefixes if len(affix) <= MAX_AFFIX_LENGTH),
        )

    def agreeing(self, lattice: Lattice) -> Bools:
        """Whether each edge fits the labels. Where a word has none, all its edges do."""
        agrees = np.ones(len(lattice.kind), bool)
        for word, (_, _, cuts) in self.steps.items():
            if (node := lattice.nodes.index(word)) < 0:
                continue
            for edge in range(lattice.first[node], lattice.first[node + 1]):
                kind, cut = lattice.kind[edge], lattice.cut[edge]
                fitting = {Kind.SUFFIX: cuts[-1:], Kind.PREFIX: cuts[:1]}.get(kind, cuts)
                agrees[edge] = not cuts if kind == Kind.STOP else cut in fitting
        return agrees

    def trust(self, lattice: Lattice) -> Floats:
        return np.where(self.agreeing(lattice), np.float32(1), np.float32(_DOUBT))

    def contrast(self, forest: Forest) -> Contrast:
        """Each word's fitting edges against its others, for the words that have one."""
        lattice = forest.lattice(self.steps)
        agrees = self.agreeing(lattice)
        reachable = np.logical_or.reduceat(agrees, lattice.stops)
        edges, starts = spread(lattice.first, lattice.tops[reachable[lattice.tops]])
        return Contrast.of(forest, lattice, edges, starts, agrees[edges])


def pin_mistakes(forest: Forest, labels: Labels) -> Forest:
    """Pin the labelled words that the model gets wrong. Pinning all would harm their relatives."""
    while True:
        readings = Analyzer(forest, Options()).words.read(labels)
        wrong = {
            word: answers[0]
            for word, answers in labels.items()
            if word not in forest.labelled
            and list(readings[word][0]) not in [split_at(word, cuts) for cuts in answers]
        }
        if not wrong:
            return forest
        forest = replace(forest, labelled={**forest.labelled, **wrong})
