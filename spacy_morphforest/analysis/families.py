"""The known words of each tree."""

from collections.abc import Iterator

import numpy as np

from ..lexicon._strings import Strings
from ..lexicon.arrays import Ints
from ..lexicon.words import Lexicon
from ..text.normalize import Normalizer


class Families:
    def __init__(
        self, lexicon: Lexicon, names: Strings, roots: Ints, normalize: Normalizer
    ) -> None:
        """`roots` has the root of each word of the lexicon, by its number among `names`."""
        self._names, self._roots, self._words = names, roots, lexicon.words
        self._normalize = normalize
        by_count = np.argsort(255 - lexicon.levels, kind="stable").astype(np.int32)
        self._members = by_count[np.argsort(roots[by_count], kind="stable")]
        # An empty family comes last, for a string that is no root.
        self._starts = np.zeros(len(names) + 2, np.int32)
        np.cumsum(np.bincount(roots, minlength=len(names) + 1), out=self._starts[1:])

    def members(self, roots: list[str], limit: int | None = None) -> list[tuple[str, ...]]:
        """For each root, as an analysis gives it, the words of its tree from the commonest down."""
        normalize, by_syllables = self._normalize, self._normalize.spelling.syllables
        numbers = self._names.find_all([*map(normalize, roots)] if by_syllables else roots)
        numbers[numbers < 0] = len(self._names)
        starts, ends = self._starts[numbers], self._starts[numbers + 1]
        if limit is not None:
            ends = np.minimum(ends, starts + min(limit, len(self._words)))
        found = self._words.take_runs(self._members, starts, ends)
        return [tuple(map(normalize.show, words)) for words in found] if by_syllables else found

    def __iter__(self) -> Iterator[str]:
        numbers = dict.fromkeys(self._roots.tolist())
        return (self._normalize.show(self._names[number]) for number in numbers)
