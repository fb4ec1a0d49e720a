"""The known words of each tree."""

from collections.abc import Iterator

import numpy as np

from ..progress import track
from ._strings import Strings
from .analyzer import Analyzer
from .lexicon import Lexicon

_CHUNK = 20_000


class Families:
    def __init__(self, lexicon: Lexicon, roots: Strings) -> None:
        """`roots` has the root of each word of the lexicon."""
        self._roots, self._words = roots, lexicon.words
        # Equal strings are found at one place, which serves as the family's number.
        family = roots.indices(roots)
        self._members = np.argsort(
            family.astype(np.int64) * 256 + (255 - lexicon.levels), kind="stable"
        )
        self._starts = np.concatenate([[0], np.cumsum(np.bincount(family, minlength=len(roots)))])

    @staticmethod
    def find_roots(analyzer: Analyzer) -> Strings:
        lexicon, lines = analyzer.forest.lexicon, []
        size = len(lexicon.words)
        for start in track(range(0, size, _CHUNK), "Grouping families", "batches"):
            words = [lexicon.words[index] for index in range(start, min(start + _CHUNK, size))]
            readings = analyzer.read(words)
            lines.append("".join([readings[word][2] + "\n" for word in words]))
        return Strings.from_lines("".join(lines))

    def members(self, root: str, limit: int | None = None) -> tuple[str, ...]:
        """Commonest first."""
        family = self._roots.index(root)
        if family < 0:
            return ()
        members = self._members[self._starts[family] : self._starts[family + 1]]
        return tuple(map(self._words.__getitem__, members[:limit].tolist()))

    def __iter__(self) -> Iterator[str]:
        return iter(dict.fromkeys(self._roots))
