"""The features of how a pair differs at one side of its words: their start, or their end."""

import numpy as np

from ...lexicon.arrays import TINY, Bools, Floats, Ints, Numbers
from ...lexicon.words import Lexicon
from ...networks.network import Features, as_matrix, under
from ...text.normalize import unaccented
from ._differences import N_RULES
from .ancestry import Ancestry
from .candidates import Pairs
from .rules import Rules, Tally

_N_COMPANIONS = 200  # variants, by whose rules two others are compared


class RuleUses:
    """How many of the proposed pairs show each rule, as far as a sample of them tells.

    The sample has one pair in `step`. `found` says how its pairs differ, `rules` gives each its
    rule, and `is_related` says whether the likeliest edges join the two words.
    """

    def __init__(
        self, rules: Ints, found: np.ndarray, is_related: Bools, step: int, n_words: int
    ) -> None:
        # Each rule in use gets a column, and all others share the first.
        is_used = np.zeros(N_RULES, bool)
        is_used[rules] = True
        used, self._columns = np.flatnonzero(is_used), np.zeros(N_RULES, np.int32)
        self._columns[used] = np.arange(len(used)) + 1

        def count(chosen: Bools | None) -> Numbers:
            return np.bincount(self._columns.take(rules), chosen, len(used) + 1)

        # Many short cores are shared by chance.
        n_pairs, n_telling = count(None), count(found["core_holders"] <= max(n_words // 300, 30))
        features = {
            "log pairs with a rare core": log_count(step * n_telling) / 3,
            "log pairs for each word": log_count(step * n_telling * 3000 / n_words) / 2,
            "share with a rare core": n_telling / (n_pairs + 1),
            "share joined by edges": count(is_related) / (n_pairs + 1),
        }
        self._names, self._table = [*features], as_matrix(features)

    def of(self, rules: Ints) -> Features:
        rows = self._table.take(self._columns.take(rules), axis=1)
        return dict(zip(self._names, rows, strict=True))


class Side:
    """What the rules at one end of the words say of a pair."""

    def __init__(
        self, rules: Rules, lexicon: Lexicon, ancestry: Ancestry, uses: RuleUses, *, is_start: bool
    ) -> None:
        self._rules, self._uses, self._is_start = rules, uses, is_start
        self._lexicon, self._ancestry = lexicon, ancestry
        self._lengths = self._lexicon.words.lengths()
        size, shares, merits = len(rules.n), rules.shares(), rules.merits
        n_words = np.maximum(np.bincount(rules.variant, minlength=size), 1)
        n_children = np.bincount(rules.variant, ancestry.n_children[rules.word], size)
        self._by_variant = {
            "children of its words": (n_children / n_words).astype(np.float32),
            "share of its best rule": 2 * shares.max(axis=1),
            "log partners": np.log1p(shares.sum(axis=1)),
        }
        companions = np.sqrt(shares[:, np.argsort(-rules.n.sum(axis=0))[:_N_COMPANIONS]])
        companions /= np.linalg.norm(companions, axis=1, keepdims=True) + TINY
        self._likeness = companions @ companions.T
        self._top_merit = merits.max() + 1
        self._regularity = 2 * np.sqrt(rules.best_merits(len(self._lengths)) / self._top_merit)
        bare = [ord(unaccented(letter)[:1] or letter) for letter in lexicon.alphabet]
        self._bare_letters = np.array([0, 1, *bare])  # by letter id
        # How much happens at this end of the language's words.
        self._activity = {
            "log merit of all rules": log_count(100 * (merits**2).sum() / rules.n_counted) / 3,
            "log merit of the best rule": log_count(1000 * merits.max() ** 2 / rules.n_counted) / 3,
        }

    def describe(self, pairs: Pairs, found: np.ndarray) -> Features:
        """All features but those of the whole list are 0 for a pair that is the same here."""
        name = "start" if self._is_start else "end"
        differ = np.flatnonzero(found[name]["rule"])
        features = self._of_differences(pairs.take(differ), found.take(differ)[name])
        matrix = np.zeros((len(features), len(found)), np.float32)
        for row, values in zip(matrix, features.values(), strict=True):
            row[differ] = np.asarray(values, np.float32)
        return under(name, dict(zip(features, matrix, strict=True)) | self._activity)

    def _of_differences(self, pairs: Pairs, side: np.ndarray) -> Features:
        first, second = (self._rules.variants(side[word]["key"]) for word in ("first", "second"))
        forth, back = self._rules.tally(first, second), self._rules.tally(second, first)
        context = np.ascontiguousarray(side["context"])
        return {
            "differs": 1,
            **under("forth", self._toward(forth, context)),
            **under("back", self._toward(back, context)),
            **under("first variant", self._variant(pairs.first, side["first"], first)),
            **under("second variant", self._variant(pairs.second, side["second"], second)),
            **self._counts(pairs, forth, back),
            **self._unchanged(side, first, second),
            **under("rule", self._uses.of(side["outer_rule"])),
            "variants have like partners": self._likeness.take(forth.cells),
            "letters shared beyond a change": np.minimum(side["extension"], 4) / 2,
            **self._letters(side),
            "best merit of the first word": self._regularity.take(pairs.first),
            "best merit of the second word": self._regularity.take(pairs.second),
        }

    def _toward(self, tally: Tally, context: Ints) -> Features:
        """How many with one variant have a partner with the other, in all and by this letter."""
        rules, own, n, share = self._rules, tally.own, tally.n, tally.share
        near = rules.frames.in_context(own, tally.other, context)
        holders = rules.frames.in_context(own, np.full_like(own, len(rules.n)), context)
        near_share = np.minimum((near + 2 * share) / (holders + 2), 1) * (n > 0)
        return {
            "log count": log_count(n) / 3,
            "share": 2 * share,
            "log share": log_count(300 * share) / 2,
            "log share after this letter": log_count(300 * near_share) / 2,
        }

    def _variant(self, words: Ints, variant: np.ndarray, numbers: Ints) -> Features:
        """How common one word's variant is, and whether the word is cut where that begins."""
        length, cuts = variant["length"], self._ancestry.cuts[words]
        at = (length if self._is_start else self._lengths[words] - length).astype(np.uint64)
        one = np.uint64(1)
        inside = cuts & ((one << at) - one) if self._is_start else cuts >> at >> one
        return {
            "length": np.minimum(length, 8) / 3,
            "is empty": length == 0,
            "log holders": log_count(variant["holders"] * (3000 / len(self._lengths))) / 3,
            "begins at a cut": (cuts >> at & one > 0) | (length == 0),
            "cuts inside": np.minimum(np.bitwise_count(inside), 3) / 2,
            **{name: values.take(numbers) for name, values in self._by_variant.items()},
        }

    def _counts(self, pairs: Pairs, forth: Tally, back: Tally) -> Features:
        """How much commoner the first word is under this rule, and how far this pair is off."""
        rules, counts = self._rules, self._lexicon.log_counts
        n, total = forth.n + back.n, rules.gaps.take(forth.cells) - rules.gaps.take(back.cells)
        mean = total / np.maximum(n, 1)
        squares = rules.squared_gaps.take(forth.cells) + rules.squared_gaps.take(back.cells)
        spread = np.sqrt((np.maximum(squares - mean * total, 0) + 4) / (n + 1))
        gap = counts.take(pairs.first) - counts.take(pairs.second)
        merit = np.sqrt(np.maximum(forth.n * forth.share, back.n * back.share))
        return {
            "usual gap in counts": mean / 2,
            "spread of the gap": spread,
            "size of the surprise": np.minimum(abs(gap - mean) / spread, 4),
            "merit of the rule": 2 * np.sqrt(merit / self._top_merit),
        }

    def _letters(self, side: np.ndarray) -> Features:
        """The kinds of letter where the two words part: a doubled one, as in `katten`, vowels or
        consonants, and one letter with and without an accent, as in `apfel` and `äpfel`.
        """
        lexicon = self._lexicon
        first, second = (side[word]["letter"].astype(np.int32) for word in ("first", "second"))
        bare_first, bare_second = (
            self._bare_letters[lexicon.letter_ids(x)] for x in (first, second)
        )
        kinds = [np.sign(lexicon.vowelness(letters)) * (letters > 0) for letters in (first, second)]
        return {
            "letter is doubled": (first == side["context"]) | (second == side["context"]),
            "letters differ by an accent": (bare_first == bare_second) & (bare_first > 1),
            "first letter is a vowel": kinds[0],
            "second letter is a vowel": kinds[1],
        }

    def _unchanged(self, side: np.ndarray, first: Ints, second: Ints) -> Features:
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
        return {
            "only changes inside": side["outer_rule"] == 0,
            **under("without a change", self._both_ways(one, other)),
            **under("beyond a change", self._both_ways(*beyond)),
        }

    def _both_ways(self, one: Ints, other: Ints) -> Features:
        forth, back = self._rules.tally(one, other), self._rules.tally(other, one)
        return {
            "log count": log_count(forth.n) / 3,
            "share forth": 2 * forth.share,
            "share back": 2 * back.share,
        }


def log_count(counts: np.ndarray | float) -> Floats:
    return np.log1p(counts, dtype=np.float32)
