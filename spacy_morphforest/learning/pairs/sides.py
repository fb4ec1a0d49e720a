"""The features of how a pair differs at one side of its words: their start, or their end."""

from typing import NamedTuple

import numpy as np

from ...lexicon.arrays import TINY, Bools, Floats, Ints
from ...lexicon.words import Lexicon
from ...text.normalize import unaccented
from ._differences import N_RULES
from .ancestry import Ancestry
from .candidates import Pairs
from .rules import Rules, Tally

N_SIDE_FEATURES = 54
_N_COMPANIONS = 200  # variants, by whose rules two others are compared


class ByRule(NamedTuple):
    """Some rows of features, with a column for each rule in use, and the first for all others."""

    columns: Ints
    rows: Floats

    def of(self, rules: Ints) -> Floats:
        return self.rows.take(self.columns.take(rules), axis=1)


class RuleUses:
    """Counts the proposed pairs that show each rule, from a sample of one pair in `step`."""

    def __init__(self, found: np.ndarray, is_related: Bools, step: int, n_words: int) -> None:
        self._is_related, self._step, self._n_words = is_related, step, n_words
        # Many short cores are shared by chance.
        self._is_telling = found["core_holders"] <= max(n_words // 300, 30)

    def of(self, rules: Ints) -> ByRule:
        """Each rule's pairs in all and for each word, and the shares with a rare core and akin."""
        is_used = np.zeros(N_RULES, bool)
        is_used[rules] = True
        used, columns = np.flatnonzero(is_used), np.zeros(N_RULES, np.int32)
        columns[used] = np.arange(len(used)) + 1
        n, telling, kin = (
            np.bincount(columns.take(rules), w, len(used) + 1)
            for w in (None, self._is_telling, self._is_related)
        )
        uses = self._step * telling
        rows = (
            log_count(uses) / 3,
            log_count(uses * 3000 / self._n_words) / 2,
            telling / (n + 1),
            kin / (n + 1),
        )
        return ByRule(columns, np.array(rows, np.float32))


class Side:
    """What the rules at one end of the words say of a pair."""

    def __init__(
        self, rules: Rules, lexicon: Lexicon, ancestry: Ancestry, uses: ByRule, *, is_start: bool
    ) -> None:
        self._rules, self._uses, self._is_start = rules, uses, is_start
        self._lexicon, self._ancestry = lexicon, ancestry
        self._lengths = self._lexicon.words.lengths()
        size, shares, merits = len(rules.n), rules.shares(), rules.merits
        n_words = np.maximum(np.bincount(rules.variant, minlength=size), 1)
        by_variant = [
            np.bincount(rules.variant, ancestry.n_children[rules.word], size) / n_words,
            2 * shares.max(axis=1),
            np.log1p(shares.sum(axis=1)),
        ]
        self._by_variant = np.array(by_variant, np.float32)
        companions = np.sqrt(shares[:, np.argsort(-rules.n.sum(axis=0))[:_N_COMPANIONS]])
        companions /= np.linalg.norm(companions, axis=1, keepdims=True) + TINY
        self._likeness = companions @ companions.T
        self._top_merit = merits.max() + 1
        self._regularity = 2 * np.sqrt(rules.best_merits(len(self._lengths)) / self._top_merit)
        bare = [ord(unaccented(letter)[:1] or letter) for letter in lexicon.alphabet]
        self._bare_letters = np.array([0, 1, *bare])  # by letter id
        # How much happens at this end of the language's words.
        self._activity = [
            log_count(100 * (merits**2).sum() / rules.n_counted) / 3,
            log_count(1000 * merits.max() ** 2 / rules.n_counted) / 3,
        ]

    def describe(self, pairs: Pairs, found: np.ndarray, features: Floats) -> None:
        """Fill in the features. Most are 0 for a pair that is the same here."""
        name = "start" if self._is_start else "end"
        differ = np.flatnonzero(found[name]["rule"])
        side, pairs = found.take(differ)[name], pairs.take(differ)
        first, second = (self._rules.variants(side[word]["key"]) for word in ("first", "second"))
        forth, back = self._rules.tally(first, second), self._rules.tally(second, first)
        context = np.ascontiguousarray(side["context"])
        rows = [
            1,
            *self._toward(forth, context),
            *self._toward(back, context),
            *self._variant(pairs.first, side["first"], first),
            *self._variant(pairs.second, side["second"], second),
            *self._counts(pairs, forth, back),
            *self._unchanged(side, first, second),
            *self._uses.of(side["outer_rule"]),
            self._likeness.take(forth.cells),
            np.minimum(side["extension"], 4) / 2,
            *self._letters(side),
            *(self._regularity.take(words) for words in pairs),
        ]
        for row, values in zip(features, rows, strict=False):
            row[differ] = np.asarray(values, np.float32)
        features[len(rows) :] = np.array(self._activity)[:, None]

    def _toward(self, tally: Tally, context: Ints) -> list[Floats]:
        """How many with one variant have a partner with the other, in all and by this letter."""
        rules, own, n, share = self._rules, tally.own, tally.n, tally.share
        near = rules.frames.in_context(own, tally.other, context)
        holders = rules.frames.in_context(own, np.full_like(own, len(rules.n)), context)
        near_share = np.minimum((near + 2 * share) / (holders + 2), 1) * (n > 0)
        return [
            log_count(n) / 3,
            log_count(n * (3000 / rules.n_counted)) / 2,
            2 * share,
            log_count(300 * share) / 2,
            log_count(300 * near_share) / 2,
        ]

    def _variant(self, words: Ints, variant: np.ndarray, numbers: Ints) -> list[Floats]:
        """How common one word's variant is, and whether the word is cut where that begins."""
        length, cuts = variant["length"], self._ancestry.cuts[words]
        at = (length if self._is_start else self._lengths[words] - length).astype(np.uint64)
        one = np.uint64(1)
        inside = cuts & ((one << at) - one) if self._is_start else cuts >> at >> one
        return [
            np.minimum(length, 8) / 3,
            length == 0,
            log_count(variant["holders"] * (3000 / len(self._lengths))) / 3,
            (cuts >> at & one > 0) | (length == 0),
            np.minimum(np.bitwise_count(inside), 3) / 2,
            *self._by_variant.take(numbers, axis=1),
        ]

    def _counts(self, pairs: Pairs, forth: Tally, back: Tally) -> list[Floats]:
        """How much commoner the first word is under this rule, and how far this pair is off."""
        rules, counts = self._rules, self._lexicon.log_counts
        n, total = forth.n + back.n, rules.gaps.take(forth.cells) - rules.gaps.take(back.cells)
        mean = total / np.maximum(n, 1)
        squares = rules.squared_gaps.take(forth.cells) + rules.squared_gaps.take(back.cells)
        spread = np.sqrt((np.maximum(squares - mean * total, 0) + 4) / (n + 1))
        gap = counts.take(pairs.first) - counts.take(pairs.second)
        surprise = np.clip((gap - mean) / spread, -4, 4)
        merit = np.sqrt(np.maximum(forth.n * forth.share, back.n * back.share))
        return [mean / 2, spread, surprise, abs(surprise), 2 * np.sqrt(merit / self._top_merit)]

    def _letters(self, side: np.ndarray) -> list[Floats]:
        """The kinds of letter where the two words part: a doubled one, as in `katten`, vowels or
        consonants, and one letter with and without an accent, as in `apfel` and `äpfel`.
        """
        lexicon = self._lexicon
        first, second = (side[word]["letter"].astype(np.int32) for word in ("first", "second"))
        bare_first, bare_second = (
            self._bare_letters[lexicon.letter_ids(x)] for x in (first, second)
        )
        kinds = [np.sign(lexicon.vowelness(letters)) * (letters > 0) for letters in (first, second)]
        return [
            (first == side["context"]) | (second == side["context"]),
            (bare_first == bare_second) & (bare_first > 1),
            *kinds,
            kinds[0] * kinds[1],
        ]

    def _unchanged(self, side: np.ndarray, first: Ints, second: Ints) -> list[Floats]:
        """The commonest rule that is left without a change of stem, as `-es` is of `f`, `ves`.

        Then the same for what lies beyond a change inside.
        """
        rules, words = self._rules, ("first", "second")
        short_first, short_second = (rules.variants(side[word]["shortened"]) for word in words)
        one, other = short_first, second
        most = rules.tally(one, other).n
        for rival in rules.tally(first, short_second), rules.tally(short_first, short_second):
            wins, most = rival.n > most, np.maximum(rival.n, most)
            one, other = np.where(wins, rival.own, one), np.where(wins, rival.other, other)
        beyond = [rules.variants(side[word]["beyond"]) for word in words]
        rows = [side["outer_rule"] == 0]
        for variants in [one, other], beyond:
            forth, back = rules.tally(*variants), rules.tally(*variants[::-1])
            rows += [log_count(forth.n) / 3, 2 * forth.share, 2 * back.share]
        return rows


def log_count(counts: np.ndarray | float) -> Floats:
    return np.log1p(counts, dtype=np.float32)
