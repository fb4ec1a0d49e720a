"""Analyse keys that are letters alone: look them up, or else decode, link and read them."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Floats
from ..lexicon.lattice import Lattice
from ..scoring.forest import Forest
from ._reader import Edges, Reader
from .chart import AFFIX, FREE, Chart
from .decoding import BATCH_SIZE, Choice, choose
from .linking import Linker
from .pins import Pins
from .reading import Reading

DEEPEST = 12  # times that a root may be lifted out of a compound, which in theory could cycle


class WordReader:
    def __init__(
        self,
        forest: Forest,
        threshold: float | None,
        pinned: Mapping[str, Sequence[int]],
        under_head: bool,
    ) -> None:
        self.known: Edges | None = None  # of the known words, once they are worked out
        self._forest, self._threshold, self._under_head = forest, threshold, under_head
        self._pins = Pins(pinned, forest) if pinned else None
        fixed = self._pins.steps if self._pins else {}
        self._linker = forest.paradigms and Linker(forest, forest.paradigms, threshold, fixed)

    def read(self, keys: Iterable[str], depth: int = 0) -> dict[str, Reading]:
        words, known = list(dict.fromkeys(keys)), self.known
        if not words:
            return {}
        unseen = words if known is None else [word for word in words if word not in known.nodes]
        # In order, so that the words of a lattice share their ancestors.
        own = self.finish(self.chart(sorted(unseen), known)) if unseen or not known else known
        reader = self.reader(own, known)
        readings = reader.read_words(words)
        self.settle(readings, reader.lifted, depth)
        return readings

    def chart(self, words: list[str], known: Edges | None = None) -> Chart:
        """The decoder's edges, before any link. The words, all distinct, have the first numbers."""
        chart = Chart(Strings(words), known.nodes if known else None)
        self.fill(chart, words)
        return chart

    def fill(self, chart: Chart, words: list[str]) -> None:
        for start in range(0, len(words), BATCH_SIZE):
            batch = words[start : start + BATCH_SIZE]
            lattice, _, choice = self.decode(batch)
            chart.add(lattice, choice, lattice.tops[: len(batch)])

    def decode(self, words: list[str]) -> tuple[Lattice, Floats, Choice]:
        lattice = self._forest.lattice([*words, *self._pins.steps] if self._pins else words)
        shares = self._forest.probabilities(lattice)
        choice = choose(self._forest, lattice, shares, self._threshold)
        if self._pins:
            self._pins.apply(lattice, shares, choice)
        return lattice, shares, choice

    def finish(self, chart: Chart) -> Edges:
        if self._linker:
            self._linker.apply(chart, lambda words: self.fill(chart, words))
        size, decimals = len(chart.nodes), min(self._forest.calibration.decimals, 3)
        edges = chart.edges[:, :size]
        permille = np.rint(chart.probability[:size] * 10**decimals) * 10 ** (3 - decimals)
        marks = chart.marks[:size] | self._forest.free[edges[AFFIX]] * np.uint8(FREE)
        return Edges(chart.nodes, edges, chart.cuts[:size], permille.astype(np.uint16), marks)

    def reader(self, own: Edges, known: Edges | None = None) -> Reader:
        return Reader(self._forest, own, known, self._under_head)

    def settle(self, readings: dict[str, Reading], lifted: set[str], depth: int = 0) -> None:
        """A compound less its head's affixes may have a parent of its own. Follow it there."""
        if not lifted or depth > DEEPEST:
            return
        open_ = [word for word, one in readings.items() if one[3] and one[2] in lifted]
        tops = self.read((readings[word][2] for word in open_), depth + 1)
        for word in open_:
            segments, labels, root, steps, stem = readings[word]
            _, _, top, more, its_stem = tops[root]
            stem = its_stem if stem == root else stem
            readings[word] = segments, labels, top, steps + more, stem
