"""Tell a word's root and affixes from its segments alone, as a pin or a label gives them."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..lexicon._kinds import Kind
from ..lexicon.inventory import Inventory
from ..lexicon.words import Lexicon
from ..scoring.calibration import Calibration

Cuts = Sequence[int]
"""The places before which a word is cut: `[2, 6]` for `un kind ly`."""


class Peel(NamedTuple):
    """The outermost edge of a segmented word: for `un kind ly`, a suffix that is cut off at 6."""

    kind: int
    cut: int


def split_at(word: str, cuts: Cuts) -> list[str]:
    return [word[start:end] for start, end in pairwise([0, *cuts, len(word)])]


class Peeler:
    """Suffixes come off first, then prefixes, and what is left is a root or a compound."""

    def __init__(self, inventory: Inventory, lexicon: Lexicon, tuned: Calibration) -> None:
        self._affixes, self._words, self._tuned = inventory.in_use, lexicon.words, tuned

    def peel(self, segments: Sequence[str]) -> Peel:
        if len(segments) == 1:
            return Peel(Kind.STOP, 0)
        first, last, before_last = segments[0], segments[-1], sum(map(len, segments[:-1]))
        root = self._likeliest_root(segments)
        if segments[-2] == "-":
            return Peel(Kind.COMPOUND, before_last)
        is_suffix = last in self._affixes.suffixes or not self._is_part(
            last, self._tuned.pinned_head
        )
        if root < len(segments) - 1 and is_suffix:
            return Peel(Kind.SUFFIX, before_last)
        is_part = self._is_part(first, self._tuned.pinned_modifier)
        if root > 0 and (first in self._affixes.prefixes or not is_part):
            return Peel(Kind.PREFIX, len(first))
        return Peel(Kind.COMPOUND, before_last)

    def labels(self, segments: Sequence[str]) -> tuple[str, ...]:
        """`("prefix", "root", "suffix")` for `un kind ly`."""
        match self.peel(segments).kind:
            case Kind.SUFFIX:
                return *self.labels(segments[:-1]), "suffix"
            case Kind.PREFIX:
                return "prefix", *self.labels(segments[1:])
            case Kind.COMPOUND:
                *modifier, last = self.labels(segments[:-1])
                return *modifier, "link" if last == "suffix" else last, "root"
        return ("root",)

    def with_ancestors(self, words: Mapping[str, Cuts]) -> dict[str, Cuts]:
        """The words, and all that peeling leaves of them: `corner s` adds a whole `corner`."""
        found: dict[str, Cuts] = {}
        queue = list(words.items())
        for word, cuts in queue:
            if word not in found:
                found[word] = cuts
                kind, cut = self.peel(split_at(word, cuts))
                if kind in (Kind.SUFFIX, Kind.COMPOUND):
                    queue.append((word[:cut], [at for at in cuts if at < cut]))
                if kind in (Kind.PREFIX, Kind.COMPOUND):
                    queue.append((word[cut:], [at - cut for at in cuts if at > cut]))
        return found

    def _likeliest_root(self, segments: Sequence[str]) -> int:
        """The place of the longest segment that is no known affix."""

        def rootness(at: int) -> tuple[bool, int]:
            text = segments[at]
            is_suffix = at > 0 and text in self._affixes.suffixes
            is_prefix = at < len(segments) - 1 and text in self._affixes.prefixes
            return not (is_suffix or is_prefix) and len(text) > 1, len(text)

        return max(range(len(segments)), key=rootness)

    def _is_part(self, text: str, shortest_known: int) -> bool:
        return len(text) >= (shortest_known if text in self._words else self._tuned.pinned_part)
