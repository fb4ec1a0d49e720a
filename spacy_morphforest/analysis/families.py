"""The known words of each tree."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from ..forest.forest import Forest, roots_of
from ..text.normalize import Normalizer


class Families:
    """`_members` lists the known words root by root, and `_starts` where each root's begin.

    The few words that pins have moved are kept apart, in `_moved`.
    """

    def __init__(
        self, forest: Forest, pinned_roots: Mapping[str, str], normalize: Normalizer
    ) -> None:
        """`pinned_roots` has the root of each word that a pin may have moved."""
        self._lexicon, self._nodes = forest.grammar.lexicon, forest.table.nodes
        self._normalize, words = normalize, self._lexicon.words
        roots = roots_of(forest.table)[: len(words)]
        self._moved: dict[str, list[str]] = defaultdict(list)
        stays = np.ones(len(words), bool)
        for word, root in pinned_roots.items():
            if root != self._nodes[roots[words.index(word)]]:
                self._moved[root].append(word)
                stays[words.index(word)] = False
        by_count = self._lexicon.by_count[stays[self._lexicon.by_count]]
        self._roots = roots[stays]
        self._members = by_count[np.argsort(roots[by_count], kind="stable")]
        # An empty family comes last, for a string that is no root.
        self._starts = np.zeros(len(self._nodes) + 2, np.int32)
        np.cumsum(np.bincount(self._roots, minlength=len(self._nodes) + 1), out=self._starts[1:])

    def members(self, roots: list[str], limit: int | None = None) -> list[tuple[str, ...]]:
        """For each root, as an analysis gives it, the words of its tree from the commonest down."""
        normalize, by_syllables = self._normalize, self._normalize.spelling.syllables
        keys = [*map(normalize, roots)] if by_syllables else roots
        numbers = self._nodes.find_all(keys)
        numbers[numbers < 0] = len(self._nodes)
        starts, ends = self._starts[numbers], self._starts[numbers + 1]
        if limit is not None:
            ends = np.minimum(ends, starts + min(limit, len(self._members)))
        found = self._lexicon.words.take_runs(self._members, starts, ends)
        for at, key in enumerate(keys) if self._moved else ():
            if key in self._moved:
                found[at] = tuple(sorted([*found[at], *self._moved[key]], key=self._rank)[:limit])
        return [tuple(map(normalize.show, words)) for words in found] if by_syllables else found

    def __iter__(self) -> Iterator[str]:
        roots = map(self._nodes.__getitem__, dict.fromkeys(self._roots.tolist()))
        return map(self._normalize.show, dict.fromkeys([*roots, *self._moved]))

    def _rank(self, word: str) -> tuple[int, int]:
        number = self._lexicon.words.index(word)
        return -self._lexicon.levels.item(number), number
