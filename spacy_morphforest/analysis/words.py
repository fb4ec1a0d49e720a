"""Analyse keys that are letters alone: decode them, link them, and read them."""

from collections.abc import Iterable, Mapping, Sequence

from ..lexicon._strings import Strings
from ..lexicon.arrays import Floats
from ..lexicon.lattice import Lattice
from ..scoring.forest import Forest
from .chart import Chart
from .decoding import BATCH_SIZE, Choice, choose
from .linking import Linker
from .pins import Pins
from .reading import Reader, Reading

_DEEPEST = 12  # times that a root may be lifted out of a compound, which in theory could cycle


class WordReader:
    def __init__(
        self,
        forest: Forest,
        threshold: float | None,
        pinned: Mapping[str, Sequence[int]],
        under_head: bool,
    ) -> None:
        self._forest, self._threshold, self._under_head = forest, threshold, under_head
        self._pins = Pins(pinned, forest) if pinned else None
        fixed = self._pins.steps if self._pins else {}
        self._linker = forest.paradigms and Linker(forest, forest.paradigms, threshold, fixed)

    def read(self, keys: Iterable[str], depth: int = 0) -> dict[str, Reading]:
        words = list(dict.fromkeys(keys))
        if not words:
            return {}
        chart = self.chart(words)
        reader = self.reader(chart)
        readings = dict(zip(words, map(reader.read, range(len(words))), strict=True))
        self.settle(readings, reader.lifted, depth)
        return readings

    def chart(self, words: list[str]) -> Chart:
        """The decoder's edges, before any link. The words, all distinct, have the first numbers."""
        chart = Chart(Strings(words))
        self._fill(chart, words)
        return chart

    def reader(self, chart: Chart) -> Reader:
        if self._linker:
            self._linker.apply(chart, lambda words: self._fill(chart, words))
        return Reader(self._forest, chart, self._under_head)

    def decode(self, words: list[str]) -> tuple[Lattice, Floats, Choice]:
        lattice = self._forest.lattice([*words, *self._pins.steps] if self._pins else words)
        shares = self._forest.probabilities(lattice)
        choice = choose(self._forest, lattice, shares, self._threshold)
        if self._pins:
            self._pins.apply(lattice, shares, choice)
        return lattice, shares, choice

    def settle(self, readings: dict[str, Reading], lifted: set[str], depth: int = 0) -> None:
        """A compound less its head's affixes may have a parent of its own. Follow it there."""
        open_ = [word for word, one in readings.items() if one[3] and one[2] in lifted]
        if not open_ or depth > _DEEPEST:
            return
        tops = self.read((readings[word][2] for word in open_), depth + 1)
        for word in open_:
            segments, labels, root, steps, stem = readings[word]
            _, _, top, more, its_stem = tops[root]
            stem = its_stem if stem == root else stem
            readings[word] = segments, labels, top, steps + more, stem

    def _fill(self, chart: Chart, words: list[str]) -> None:
        for start in range(0, len(words), BATCH_SIZE):
            batch = words[start : start + BATCH_SIZE]
            lattice, _, choice = self.decode(batch)
            chart.add(lattice, choice, lattice.tops[: len(batch)])
