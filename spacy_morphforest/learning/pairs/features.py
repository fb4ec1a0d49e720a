"""Describe a pair of words to the judge. No feature names a letter, a word or a language.

The start and the end of a pair have the same features, so that the judge can learn of prefixes
from a suffixing language read backwards. Those of the end come first, then those of the start, and
then the rest. Each is scaled to lie near 1, and the order is that of the judge's weights.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...forest._chart import Chart
from ...lexicon.arrays import Floats, Ints
from ...scoring.calibration import count_limit
from ...scoring.grammar import Grammar
from ..tuning import Tuning
from ._differences import Aligner
from .kinship import Kinship
from .proposing import Pairs, propose_pairs, rank_words
from .rules import Rules
from .sides import N_SIDE_FEATURES, RuleUses, Side, log_count

_CHUNK = 20_000
_MOST_COUNTED = 400_000  # pairs, from which the uses of rules are estimated


class Described(NamedTuple):
    pairs: Pairs
    shared_letters: Ints
    features: Floats  # features x pairs


class Describer:
    """Proposes the `pairs` of a lexicon, and describes those or any others.

    In a long list rules are counted on a `sample` of them, whose `outlines` say how they differ.
    """

    def __init__(self, grammar: Grammar, chart: Chart, tuning: Tuning) -> None:
        self.lexicon = lexicon = grammar.lexicon
        self.kinship = kinship = Kinship(chart, lexicon)
        self.aligner, self._lengths = Aligner(lexicon.words), lexicon.words.lengths()
        self.top_lengths = kinship.lengths[kinship.top[: len(lexicon.words)]]
        at_end, at_start = Rules.at_end(lexicon, tuning), Rules.at_start(lexicon, tuning)
        rules = [at_end, at_start, Rules.of_vowels(lexicon, tuning)]
        self.pairs, self._ranks = (
            propose_pairs(lexicon, kinship, rules, tuning),
            rank_words(lexicon),
        )

        step = len(self.pairs.first) // _MOST_COUNTED + 1
        self.sample = sample = self.pairs.take(slice(None, None, step))
        self.outlines = found = self.aligner.outlines(*sample)
        is_kin = kinship.top[sample.first] == kinship.top[sample.second]
        uses = RuleUses(found, is_kin, step, len(lexicon.words))
        self._inner_uses, self._whole_uses = map(
            uses.of, (found["inner_rule"], found["whole_rule"])
        )
        end_uses, start_uses = (uses.of(found[side]["outer_rule"]) for side in ("end", "start"))
        self._end = Side(at_end, lexicon, kinship, end_uses, is_start=False)
        self._start = Side(at_start, lexicon, kinship, start_uses, is_start=True)
        self._by_word, self._of_list = self._word_features(), self._list_features()
        self.tuned = grammar.calibration

    def count_limit(self, share: float) -> float:
        return count_limit(self.lexicon, share, self.tuned)

    def pair(self, ones: Ints, others: Ints) -> Pairs:
        return Pairs.of(self._ranks, ones, others)

    def chunks(self, pairs: Pairs) -> Iterator[Described]:
        """A few thousand of the pairs at a time."""
        for start in range(0, len(pairs.first), _CHUNK):
            yield self._describe(pairs.take(slice(start, start + _CHUNK)))

    def _describe(self, pairs: Pairs) -> Described:
        found = self.aligner.differences(*pairs)
        rest = [*self._core(pairs, found), *self._kinship(pairs), *self._of_list]
        rest += [row for words in pairs for row in self._by_word.take(words, axis=1)]
        features = np.zeros((2 * N_SIDE_FEATURES + len(rest), len(found)), np.float32)
        self._end.describe(pairs, found, features[:N_SIDE_FEATURES])
        self._start.describe(pairs, found, features[N_SIDE_FEATURES : 2 * N_SIDE_FEATURES])
        for row, values in zip(features[2 * N_SIDE_FEATURES :], rest, strict=True):
            row[:] = values
        return Described(pairs, _shared_letters(found), features)

    def _core(self, pairs: Pairs, found: np.ndarray) -> list[Floats]:
        """How long and how rare the core is, and how common the change inside it."""
        lexicon, core, holders = (
            self.lexicon,
            found["core_length"],
            log_count(found["core_holders"]),
        )
        shared = _shared_letters(found)
        has_change = (found["inner_rule"] > 0).astype(np.float32)
        return [
            np.minimum(core, 10) / 4,
            np.minimum(shared, 10) / 4,
            1 / np.maximum(shared, 1),
            *(shared / self._lengths[words] for words in pairs),
            *(np.clip(shared - self.top_lengths[words], -4, 4) / 2 for words in pairs),
            holders / 2,
            holders - np.log(len(lexicon.words)),
            found["core_word"] >= 0,
            np.where(found["core_word"] >= 0, lexicon.log_counts[found["core_word"]], 0) / 3,
            found["inner_first"],
            found["inner_second"],
            found["is_repetition"],
            *(row * has_change for row in self._inner_uses.of(found["inner_rule"])),
            *self._whole_uses.of(found["whole_rule"]),
        ]

    def _kinship(self, pairs: Pairs) -> list[Floats]:
        """How the likeliest edges have hung the two words."""
        (first, second), top, ancestor = pairs, self.kinship.top, self.kinship.ancestor
        return [
            top[first] == top[second],
            ancestor[second] == first,
            (ancestor[first] == ancestor[second]) & (ancestor[first] >= 0),
            ancestor[first] == second,
        ]

    def _list_features(self) -> Floats:
        """How long the list is, whether it has counts, and how long its common roots are."""
        lexicon = self.lexicon
        usual_top = self.top_lengths[lexicon.by_count[:5000]].mean()
        return np.array([np.log(len(lexicon.words)) / 3, lexicon.levels.max() > 1, usual_top / 4])

    def _word_features(self) -> Floats:
        lexicon, kinship = self.lexicon, self.kinship
        rows = [
            np.minimum(lexicon.log_counts, 9) / 3,
            np.maximum(lexicon.log_counts - np.log(lexicon.total()), -14) / 3,
            np.minimum(self._lengths, 16) / 4,
            kinship.probability[: len(lexicon.words)],
            self.kinship.n_children,
            np.minimum(np.bitwise_count(kinship.cuts[: len(lexicon.words)]), 4) / 2,
            log_count(np.bincount(np.concatenate(self.pairs), minlength=len(self._lengths))) / 2,
        ]
        return np.array(rows, np.float32)


def _shared_letters(found: np.ndarray) -> Ints:
    """Those of the core, and those beyond a change at either end of it."""
    return found["core_length"] + found["start"]["extension"] + found["end"]["extension"]
