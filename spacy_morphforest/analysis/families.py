"""The known words of each tree."""

from collections.abc import Iterator

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.words import Lexicon
from ..text.normalize import Normalizer


class Families:
    def __init__(self, lexicon: Lexicon, roots: Strings, normalize: Normalizer) -> None:
        """`roots` has the root of each word of the lexicon."""
        self.roots, self._words = roots, lexicon.words
        self._normalize = normalize
        # Equal strings are found at one place, which serves as the family's number.
        family = roots.indices(roots)
        self._members = np.argsort(
            family.astype(np.int64) * 256 + (255 - lexicon.levels), kind="stable"
        )
        self._starts = np.concatenate([[0], np.cumsum(np.bincount(family, minlength=len(roots)))])

    def members(self, root: str, limit: int | None = None) -> tuple[str, ...]:
        """Commonest first."""
        family = self.roots.index(self._normalize(root))
        if family < 0:
            return ()
        members = self._members[self._starts[family] : self._starts[family + 1]]
        words = map(self._words.__getitem__, members[:limit].tolist())
        return tuple(map(self._normalize.show, words))

    def __iter__(self) -> Iterator[str]:
        return map(self._normalize.show, dict.fromkeys(self.roots))
