"""The known words with their counts, and the alphabet that they use."""

import math
import zlib
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ._forks import Forks
from ._graph import ALPHABET_SIZE, COUNT_LEVELS_PER_NAT, count_trigrams
from ._strings import Strings
from .arrays import Floats, Ints

LOG_COUNTS = (np.arange(256, dtype=np.float32) - 1) / COUNT_LEVELS_PER_NAT
"""By level. The rarest word has level 1, and so a log count of 0."""


def by_frequency(counts: Mapping[str, float]) -> list[str]:
    """Commonest first. Ties fall by a hash, so that a cut-off favours no part of the alphabet."""
    words = list(counts)
    ties = np.array([zlib.crc32(word.encode()) for word in words])
    order = np.lexsort((ties, -np.fromiter(counts.values(), float, len(words))))
    return [words[i] for i in order.tolist()]


@dataclass(frozen=True)
class Lexicon:
    words: Strings  # in alphabetical order, which compresses best
    levels: Ints  # log counts in one byte each, from 1 for the rarest word. 0: it has no count
    alphabet: str  # commonest letter first
    vowels: Floats  # by letter id: from -1 for a consonant to 1 for a vowel

    @classmethod
    def of(cls, counts: Mapping[str, float], uncounted: Collection[str] = ()) -> "Lexicon":
        """The `uncounted` words come from a dictionary, and are no evidence for any edge."""
        ordered = sorted([*counts, *uncounted])
        values = np.array([counts.get(word, -1) for word in ordered], float)
        floor = values[values > 0].min() if values.max() > 0 else 1.0
        levels = 1 + np.round(COUNT_LEVELS_PER_NAT * np.log(np.maximum(values, floor) / floor))
        levels[values < 0] = 0
        words = Strings(ordered)
        code_points, starts = words.arrays()
        uses = np.bincount(code_points)
        common = np.argsort(-uses, kind="stable")[: ALPHABET_SIZE - 2]
        alphabet = "".join(chr(letter) for letter in common if uses[letter])
        letters = _letter_table(alphabet).take(code_points, mode="clip")
        vowels = find_vowels(letters, starts)
        return cls(words, np.minimum(levels, 255).astype(np.uint8), alphabet, vowels)

    @cached_property
    def n_counted(self) -> int:
        """The size of the word list, without the words that a dictionary added."""
        return int(np.count_nonzero(self.levels))

    @cached_property
    def has_counts(self) -> bool:
        return bool(self.levels.max() > 1)

    def commonest(self, limit: int | None) -> list[str]:
        return [self.words[index] for index in self.by_count[:limit].tolist()]

    @cached_property
    def by_count(self) -> Ints:
        """The words' numbers, from the commonest word down."""
        return np.argsort(255 - self.levels, kind="stable").astype(np.int32)

    def by_group(self, groups: Ints) -> Ints:
        """The words' numbers group by group, and in each from the commonest word down."""
        # Sorting a group and a rank as one number is faster than a stable `argsort`.
        keys = groups[self.by_count].astype(np.int64) << 32 | np.arange(len(self.by_count))
        keys.sort()
        return self.by_count[keys.astype(np.uint32)]

    @cached_property
    def log_counts(self) -> Floats:
        """Relative to the rarest word."""
        return LOG_COUNTS.take(self.levels)

    def log_counts_of(self, keys: list[str]) -> Floats:
        """An unseen key counts as the rarest word."""
        numbers = self.words.find_all(keys)
        return np.where(numbers >= 0, self.log_counts[numbers], 0).clip(0)

    @cached_property
    def forks(self) -> Forks:
        return Forks(self.words)

    @cached_property
    def n_as_common(self) -> Ints:
        """By level: how many words have that count or a higher one."""
        return np.cumsum(np.bincount(self.levels)[::-1])[::-1]

    @cached_property
    def _level_sizes(self) -> Ints:
        return np.bincount(self.levels)[1:]

    def total(self, power: float = 1.0) -> float:
        """The sum of all counts, each raised to `power`."""
        log_counts = np.arange(len(self._level_sizes)) / COUNT_LEVELS_PER_NAT
        return float(self._level_sizes @ np.exp(power * log_counts))

    def log_count_of_share(self, share: float) -> float:
        """That of a word with this share of all tokens, or 0 if even the rarest has more."""
        return math.log(max(self.total() * share, 1))

    @cached_property
    def letter_table(self) -> Ints:
        """The id of each code point. The last stands for all higher ones."""
        return _letter_table(self.alphabet)

    def letter_ids(self, code_points: Ints) -> Ints:
        return self.letter_table.take(code_points, mode="clip")

    def vowelness(self, code_points: Ints) -> Floats:
        return self.vowels[self.letter_ids(code_points)]


def _letter_table(alphabet: str) -> Ints:
    table = np.ones(max(map(ord, alphabet)) + 2, np.uint8)
    table[[ord(letter) for letter in alphabet]] = np.arange(len(alphabet)) + 2
    return table


def find_vowels(letters: Ints, starts: Ints) -> Floats:
    """By letter: from -1 for a consonant to 1 for a vowel. All 0 if the script shows no vowels.

    The lowest eigenvector of the graph of neighbouring letters splits it into the two sides
    that most often meet. Vowels are the side with fewer letters.
    """
    weights = np.ones(len(starts) - 1, np.float32)
    beside = count_trigrams(letters, starts, weights).sum(axis=0)
    beside[0] = beside[:, 0] = 0
    beside = beside + beside.T
    np.fill_diagonal(beside, 0)
    # Unsmoothed, two foreign letters that meet only each other would be the best split.
    uses = beside.sum(axis=1) + 1e-3 * beside.sum() + 1
    side = np.linalg.eigh(beside / np.sqrt(np.outer(uses, uses)))[1][:, 0]
    side *= np.sqrt(uses.sum() / uses)
    if _variety(uses[side > 0]) > _variety(uses[side <= 0]):
        side = -side
    is_clear = uses @ (abs(side) > 0.5) > 0.6 * uses.sum()
    return (np.round(16 * np.clip(4 * side * is_clear, -1, 1)) / 16).astype(np.float32)


def _variety(uses: Floats) -> float:
    """The number of letters, with rare ones counting for little."""
    return float(uses.sum() ** 2 / (uses @ uses + 1))
