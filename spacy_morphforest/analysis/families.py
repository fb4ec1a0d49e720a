"""The known words of each tree."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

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
        members = self._lexicon.by_group(roots)
        self._roots = roots[stays]
        starts = np.zeros(len(self._nodes) + 1, np.int32)
        np.cumsum(np.bincount(self._roots, minlength=len(self._nodes)), out=starts[1:])
        # Python reads single numbers faster from these than from arrays.
        self._members = members[stays[members]].data
        self._starts = starts.data

    def members(self, root: str, limit: int | None = None) -> tuple[str, ...]:
        """The words of the tree of a root, as an analysis gives it, from the commonest down."""
        by_syllables = self._normalize.spelling.syllables
        key = self._normalize(root) if by_syllables else root
        found: Iterable[str] = ()
        if (node := self._nodes.index(key)) >= 0:
            numbers = self._members[self._starts[node] : self._starts[node + 1]][:limit]
            found = self._lexicon.words.take(numbers)
        if key in self._moved:
            found = sorted([*found, *self._moved[key]], key=self._rank)[:limit]
        return tuple(map(self._normalize.show, found) if by_syllables else found)

    def __iter__(self) -> Iterator[str]:
        roots = map(self._nodes.__getitem__, dict.fromkeys(self._roots.tolist()))
        return map(self._normalize.show, dict.fromkeys([*roots, *self._moved]))

    def _rank(self, word: str) -> tuple[int, int]:
        number = self._lexicon.words.index(word)
        return -self._lexicon.levels.item(number), number
