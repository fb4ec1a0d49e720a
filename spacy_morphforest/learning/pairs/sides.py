"""The features of how a pair differs at one side of its words: their start, or their end."""

import numpy as np

from ...lexicon.arrays import Bools, Floats, Ints
from ...lexicon.words import Lexicon
from ...text.normalize import unaccented
from ._differences import N_RULES
from .kinship import Kinship
from .proposing import Pairs
from .rules import Rules

N_SIDE_FEATURES = 54
_N_COMPANIONS = 200  # variants, by whose rules two others are compared


class RuleUses:
    """Counts the proposed pairs that show each rule, from a sample of one pair in `step`."""

    def __init__(self, found: np.ndarray, is_kin: Bools, step: int, n_words: int) -> None:
        self._is_kin, self._step, self._n_words = is_kin, step, n_words
        # Many short cores are shared by chance.
        self._is_telling = found["core_holders"] <= max(n_words // 300, 30)

    def of(self, rules: Ints) -> Floats:
        """By rule: its pairs in all and for each word, and the shares with a rare core and akin."""
        n, telling, kin = (
            np.bincount(rules, w, N_RULES) for w in (None, self._is_telling, self._is_kin)
        )
        used, rows = np.flatnonzero(n), np.zeros((4, N_RULES), np.float32)
        n, telling, kin = n[used], telling[used], kin[used]
        uses = self._step * telling
        rows[:, used] = (
            log_count(uses) / 3,
            log_count(uses * 3000 / self._n_words) / 2,
            telling / (n + 1),
            kin / (n + 1),
        )
        return rows


class Side:
    """What the rules at one end of the words say of a pair."""

    def __init__(
        self, rules: Rules, lexicon: Lexicon, kinship: Kinship, uses: Floats, *, is_start: bool
    ) -> None:
        self._rules, self._uses, self._is_start = rules, uses, is_start
        self._lexicon, self._kinship = lexicon, kinship
        self._lengths = self._lexicon.words.lengths()
        size, shares, merits = len(rules.n), rules.shares, rules.merits()
        n_words = np.maximum(np.bincount(rules.variant, minlength=size), 1)
        by_variant = [
            np.bincount(rules.variant, kinship.n_children[rules.word], size) / n_words,
            2 * shares.max(axis=1),
            np.log1p(shares.sum(axis=1)),
        ]
        self._by_variant = np.array(by_variant, np.float32)
        companions = np.sqrt(shares[:, np.argsort(-rules.n.sum(axis=0))[:_N_COMPANIONS]])
        companions /= np.linalg.norm(companions, axis=1, keepdims=True) + 1e-6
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

    def describe(self, pairs: Pairs, side: np.ndarray, features: Floats) -> None:
        """Fill in the first rows of `features`. They stay 0 for a pair that is the same here."""
        differ = np.flatnonzero(side["rule"])
        side, pairs = side[differ], pairs.take(differ)
        first, second = (self._rules.variants(side[word]["key"]) for word in ("first", "second"))
        context = np.ascontiguousarray(side["context"])
        rows = [
            np.ones(len(side)),
            *self._toward(first, second, context),
            *self._toward(second, first, context),
            *self._variant(pairs.first, side["first"], first),
            *self._variant(pairs.second, side["second"], second),
            *self._counts(pairs, first, second),
            *self._unchanged(side, first, second),
            *self._uses.take(side["outer_rule"], axis=1),
            self._likeness[first, second],
            np.minimum(side["extension"], 4) / 2,
            *self._letters(side),
            *(self._regularity[words] for words in pairs),
        ]
        features[: len(rows), differ] = np.array(rows, np.float32)
        features[len(rows) : N_SIDE_FEATURES] = np.array(self._activity)[:, None]

    def _toward(self, own: Ints, other: Ints, context: Ints) -> list[Floats]:
        """How many with one variant have a partner with the other, in all and by this letter."""
        rules = self._rules
        n, share = rules.n[own, other], rules.shares[own, other]
        near = rules.frames.in_context(own, other, context)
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
        length, cuts = variant["length"], self._kinship.cuts[words]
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

    def _counts(self, pairs: Pairs, first: Ints, second: Ints) -> list[Floats]:
        """How much commoner the first word is under this rule, and how far this pair is off."""
        rules, counts = self._rules, self._lexicon.log_counts
        forth, back = (first, second), (second, first)
        n, total = rules.n[forth] + rules.n[back], rules.gaps[forth] - rules.gaps[back]
        mean = total / np.maximum(n, 1)
        squares = rules.squared_gaps[forth] + rules.squared_gaps[back]
        spread = np.sqrt((np.maximum(squares - mean * total, 0) + 4) / (n + 1))
        surprise = np.clip((counts[pairs.first] - counts[pairs.second] - mean) / spread, -4, 4)
        merit = np.sqrt(
            np.maximum(rules.n[forth] * rules.shares[forth], rules.n[back] * rules.shares[back])
        )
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
        ones, others = (
            np.array([short_first, first, short_first]),
            np.array([second, short_second, short_second]),
        )
        best = rules.n[ones, others].argmax(axis=0), np.arange(len(side))
        beyond = tuple(rules.variants(side[word]["beyond"]) for word in words)
        rows = [side["outer_rule"] == 0]
        for one, other in (ones[best], others[best]), beyond:
            rows += [
                log_count(rules.n[one, other]) / 3,
                2 * rules.shares[one, other],
                2 * rules.shares[other, one],
            ]
        return rows


def log_count(counts: np.ndarray | float) -> Floats:
    return np.log1p(counts, dtype=np.float32)
