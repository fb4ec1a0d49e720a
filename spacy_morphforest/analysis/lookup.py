"""The edges and roots of all the known words, worked out once and stored with the model."""

from typing import NamedTuple

import numpy as np

from ..lexicon._kinds import Kind
from ..lexicon.arrays import Ints
from ..progress import track
from ..scoring.forest import Forest
from ._reader import Edges
from .chart import FREE, KIND, PARENT, ROOT, Chart
from .words import DEEPEST, WordReader

_CHUNK = 20_000
_DOUBLINGS = 8  # enough for a chain of 256 edges


class Lookup(NamedTuple):
    """Its nodes are the lexicon's words, and then every string that reading them meets."""

    edges: Edges
    tops: Ints  # for each of `compounds(edges)`: the node that is left without its head's affixes

    @classmethod
    def of(cls, forest: Forest, words: WordReader, draft: Chart | None = None) -> "Lookup":
        """`draft` is a chart of the lexicon's words that is not yet linked. It is used up."""
        chart = draft or Chart(forest.lexicon.words.copy())
        chart.make_room()
        first = len(forest.lexicon.words) if draft else 0
        for start in track(range(first, len(forest.entries), _CHUNK), "Analysing", "batches"):
            some = range(start, min(start + _CHUNK, len(forest.entries)))
            words.fill(chart, [*filter(chart.lacks, map(forest.entries.__getitem__, some))])
        tops = np.zeros(0, np.int32)
        edges = words.finish(chart)
        for _ in range(DEEPEST):
            new = compounds(edges)[len(tops) :].tolist()
            lifted = [
                reader.read(node)[2]
                for start in range(0, len(new), _CHUNK)
                for reader in [words.reader(edges)]  # a reader keeps all that it has read
                for node in new[start : start + _CHUNK]
            ]
            missing = sorted(filter(chart.lacks, set(lifted)))
            words.fill(chart, missing)
            tops = np.concatenate([tops, chart.nodes.find_all(lifted)])
            if not missing:
                break
            edges = words.finish(chart)
        return cls(edges, np.concatenate([tops, compounds(edges)[len(tops) :]]).astype(np.int32))

    def roots(self) -> Ints:
        """By node."""
        rows, _, _, marks = self.edges.arrays
        is_root = (rows[PARENT] < 0) | (marks & ROOT > 0)
        above = np.where(is_root, np.arange(len(marks), dtype=np.int32), rows[PARENT])
        above[compounds(self.edges)] = self.tops
        return _climb(above)


def compounds(edges: Edges) -> Ints:
    rows, _, _, marks = edges.arrays
    return np.flatnonzero((rows[KIND] >= Kind.COMPOUND) | (marks & FREE > 0))


def _climb(above: Ints) -> Ints:
    """Where each node ends up, if it goes to the one `above` it until that is itself."""
    for _ in range(_DOUBLINGS):
        further = above.take(above)
        if np.array_equal(further, above):
            break
        above = further
    return above
