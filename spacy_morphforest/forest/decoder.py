"""The one place where a word gets its edge."""

from collections.abc import Sequence

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Ints
from ..progress import track
from ..scoring.grammar import Grammar
from .chart import Chart
from .forms import Forms
from .likeliest import likeliest_edges

BATCH_SIZE = 2000
"""Words in one lattice: enough to spread numpy's overhead, few enough for the CPU's cache."""

_SLOW = 50_000  # words that are worth a progress bar


class Decoder:
    """A word has up to three candidates, and the one with most strength is its edge.

    - The likeliest edge of its lattice: `painters` is `painter` and `-s`.
    - If it is known, the edge that its paradigm gives it: `wolves` is a form of `wolf`.
    - If it is unseen, a swap of endings: `unicornios` is like `unicornio`.
    """

    def __init__(self, grammar: Grammar, threshold: float | None) -> None:
        self._grammar, self._threshold = grammar, threshold
        self._forms = Forms(grammar, grammar.paradigms, threshold) if grammar.paradigms else None

    def propose(self, chart: Chart, words: Sequence[str]) -> None:
        """Put the likeliest edge of each word in the chart, and those of its ancestors."""
        starts = range(0, len(words), BATCH_SIZE)
        for start in track(starts, "Analysing", "batches") if len(words) > _SLOW else starts:
            lattice = self._grammar.lattice(words[start : start + BATCH_SIZE])
            shares = self._grammar.probabilities(lattice)
            edges = likeliest_edges(self._grammar, lattice, shares, self._threshold)
            chart.add(lattice.nodes, edges, lattice.tops)

    def chart(self, words: Sequence[str], known: Strings | None = None) -> Chart:
        """The proposals for some words, all distinct, which are its first nodes."""
        chart = Chart(Strings(words), known)
        self.propose(chart, words)
        return chart

    def decide(self, chart: Chart, nodes: Ints) -> None:
        """Leave each of these nodes, which have had their proposals, its strongest candidate."""
        if self._forms is None or not len(nodes):
            return
        candidates = self._forms.candidates(chart, nodes)
        strongest = np.full(len(chart.nodes), -np.inf)
        for some in candidates:
            wins = some.strength > strongest[some.nodes]
            strongest[some.nodes[wins]] = some.strength[wins]
            chart.edges[some.nodes[wins]] = some.edges[wins]
