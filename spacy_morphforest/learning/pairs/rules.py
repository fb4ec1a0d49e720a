"""Count how regularly one ending, or one beginning, takes the place of another.

Two words share a frame and differ in their variants: `wol` with `f` and `ves`. The two variants
make a rule. Inflection shows in a rule that most frames obey, and under which the counts of the
two words go together.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...lexicon.arrays import Floats, Ints
from ...lexicon.words import Lexicon
from ._frames import Frames, Numbering, split_ends, split_vowels


class Reach(NamedTuple):
    """How widely rules of one kind are sought."""

    longest: int  # letters in a variant
    n_variants: int
    n_partners: int  # of a word, for each of its frames


_AT_END, _AT_START, _OF_VOWELS = Reach(8, 2000, 6), Reach(6, 500, 3), Reach(3, 800, 2)
_LEAST_SHARE = 0.02  # of either variant's words must obey a rule, for it to pair them
_COUNTED_SHARE, _FEWEST_COUNTED, _MOST_COUNTED = 0.2, 5000, 30_000  # of the words, by frequency


class Tally(NamedTuple):
    """For some rules: the words with the `own` variant that have a partner with the `other`."""

    own: Ints
    other: Ints
    cells: Ints  # in the flattened tables of `Rules`
    n: Floats
    share: Floats


class Rules:
    """`n[a, b]` is the number of counted words with variant `a` that have a partner with `b`.

    The last variant stands for all that are too rare to be counted.
    """

    def __init__(self, lexicon: Lexicon, splits: np.ndarray, reach: Reach) -> None:
        is_counted, shortest = _counted_words(lexicon)
        self.n_counted, self._reach = int(is_counted.sum()), reach
        counted = is_counted[splits["word"]] & (splits["size"] >= shortest)
        keys, counts = np.unique(splits["variant"][counted], return_counts=True)
        common = np.sort(np.argsort(-counts, kind="stable")[: reach.n_variants])
        self._numbering = Numbering(keys[common])
        self.n_holders = np.append(counts[common], 0).astype(np.float32)

        variants = self.variants(splits["variant"])
        rows = np.flatnonzero(variants < len(common))
        # By frame, and within a frame from the commonest word down.
        order = splits["frame"][rows] << np.uint64(8) | (255 - lexicon.levels[splits["word"][rows]])
        by_frame = np.argsort(order, kind="stable")
        rows, frames = rows[by_frame], order[by_frame] >> np.uint64(8)
        runs = np.flatnonzero(np.concatenate([[True], frames[1:] != frames[:-1], [True]]))
        self.variant, self.word = variants[rows], splits["word"][rows].astype(np.int32)
        self.frames = Frames(
            runs[: len(rows) + 1],
            self.variant,
            splits["branch"][rows],
            splits["context"][rows],
            counted[rows].view(np.uint8),
            lexicon.log_counts[self.word],
        )
        self.n, self.gaps, self.squared_gaps = self.frames.count(len(self.n_holders))

    @classmethod
    def at_end(cls, lexicon: Lexicon) -> "Rules":
        return cls(lexicon, split_ends(*lexicon.words.arrays(), _AT_END.longest, False), _AT_END)

    @classmethod
    def at_start(cls, lexicon: Lexicon) -> "Rules":
        return cls(lexicon, split_ends(*lexicon.words.arrays(), _AT_START.longest, True), _AT_START)

    @classmethod
    def of_vowels(cls, lexicon: Lexicon) -> "Rules":
        """Rules that change an ending and the last vowel before it, as from `haus` to `häuser`."""
        letters, starts = lexicon.words.arrays()
        is_vowel = (lexicon.vowelness(letters) > 0).view(np.uint8)
        return cls(lexicon, split_vowels(letters, starts, _OF_VOWELS.longest, is_vowel), _OF_VOWELS)

    def variants(self, keys: Ints) -> Ints:
        """The number of the variant with each key."""
        return self._numbering.of(keys)

    def tally(self, own: Ints, other: Ints) -> Tally:
        """How the words with each `own` variant fare with the `other`."""
        cells = own * np.intp(len(self.n)) + other
        n = self.n.take(cells)
        return Tally(own, other, cells, n, self._share(n, self.n_holders.take(own)))

    def shares(self) -> Floats:
        """`n` as a share of the words with the first variant."""
        return self._share(self.n, self.n_holders[:, None])

    @staticmethod
    def _share(n: Floats, n_holders: Floats) -> Floats:
        return n / (n_holders + 3)

    @cached_property
    def merits(self) -> Floats:
        """For two variants: how common and regular their rule is, or 0 if it is neither."""
        ones, others = np.divmod(np.flatnonzero(self.n >= 2), len(self.n))
        forth, back = self.tally(ones, others), self.tally(others, ones)
        share, n = np.maximum(forth.share, back.share), np.maximum(forth.n, back.n)
        merits = np.zeros(self.n.shape, np.float32)
        merits[ones, others] = merits[others, ones] = np.sqrt(n * share) * (share > _LEAST_SHARE)
        return merits

    @cached_property
    def _paired_splits(self) -> Ints:
        return self.frames.pairs(self.merits, self._reach.n_partners)

    def pairs(self) -> Ints:
        """Two rows of words: each word with the few commoner ones that its best rules lead to."""
        return self.word[self._paired_splits]

    def best_merits(self, n_words: int) -> Floats:
        """By word: the merit of its best rule toward a commoner word."""
        commoner, rarer = self._paired_splits
        best = np.zeros(n_words, np.float32)
        np.maximum.at(
            best, self.word[rarer], self.merits[self.variant[commoner], self.variant[rarer]]
        )
        return best


def _counted_words(lexicon: Lexicon) -> tuple[np.ndarray, int]:
    """Which words count, and the shortest frame that does.

    Rare words lack their partners by chance, and short frames have them by chance.
    """
    size = min(max(int(_COUNTED_SHARE * lexicon.n_counted), _FEWEST_COUNTED), _MOST_COUNTED)
    size = min(size, lexicon.n_counted)
    is_counted = lexicon.levels >= lexicon.levels[lexicon.by_count[:size][-1]]
    return is_counted, 3 if lexicon.words.lengths()[is_counted].mean() < 7 else 4
