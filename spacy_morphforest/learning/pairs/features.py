"""Describe a pair of words to the judge. No feature names a letter, a word or a language.

The start and the end of a pair have the same features, so that the judge can learn of prefixes
from a suffixing language read backwards. Those of the end come first, then those of the start, and
then the rest. Each is scaled to lie near 1, and the order is that of the judge's weights.
"""

from collections.abc import Iterator

import numpy as np

from ...forest._chart import Chart
from ...lexicon.arrays import Floats, Ints
from ...scoring.grammar import Grammar
from ._differences import N_RULES, Aligner
from .analogies import Profiles, embed_words, roles_in
from .ancestry import Ancestry
from .candidates import Candidates, Pairs, RuleIds, propose_pairs
from .rules import Rules
from .sides import N_SIDE_FEATURES, RuleUses, Side, log_count

_CHUNK, _N_COMMON = 20_000, 5000
_MOST_COUNTED = 400_000  # pairs, from which the uses of rules are estimated


class Describer:
    """Proposes the `candidates` of a lexicon, and describes those pairs or any others.

    In a long list rules are counted on a `sample` of them, whose `outlines` say how they differ.
    """

    def __init__(self, grammar: Grammar, chart: Chart) -> None:
        self.lexicon = lexicon = grammar.lexicon
        self.ancestry = ancestry = Ancestry(chart, lexicon)
        self.aligner, self._lengths = Aligner(lexicon.words), lexicon.words.lengths()
        self.top_lengths = ancestry.lengths[ancestry.top[: len(lexicon.words)]]
        at_end, at_start = Rules.at_end(lexicon), Rules.at_start(lexicon)
        rules = [at_end, at_start, Rules.of_vowels(lexicon)]
        self.pairs = pairs = propose_pairs(lexicon, ancestry, rules)
        self.candidates = Candidates.of(lexicon, ancestry, pairs, self.aligner)

        step = len(pairs.first) // _MOST_COUNTED + 1
        self.sample = sample = pairs.take(slice(None, None, step))
        self.outlines = found = self.aligner.outlines(*sample)
        is_related = ancestry.top[sample.first] == ancestry.top[sample.second]
        uses = RuleUses(found, is_related, step, len(lexicon.words))
        start_uses, self._inner_uses, end_uses, self._whole_uses = map(uses.of, RuleIds.of(found))
        self._end = Side(at_end, lexicon, ancestry, end_uses, is_start=False)
        self._start = Side(at_start, lexicon, ancestry, start_uses, is_start=True)

        words, roles = np.concatenate(pairs), roles_in(pairs, self.candidates.rules.whole)
        vectors = embed_words(words, np.concatenate(roles), len(lexicon.words))
        self._profiles = Profiles(vectors, words, np.concatenate(roles), 2 * N_RULES)
        self._by_word, self._of_list = self._word_features(), self._list_features()

    def chunks(self, pairs: Pairs) -> Iterator[Floats]:
        """The features of a few thousand pairs at a time, with a column for each pair."""
        for start in range(0, max(len(pairs.first), 1), _CHUNK):
            yield self._describe(pairs.take(slice(start, start + _CHUNK)))

    def _describe(self, pairs: Pairs) -> Floats:
        found = self.aligner.differences(*pairs)
        rest = [*self._core(pairs, found), *self._ancestry(pairs), *self._of_list]
        rest += [row for words in pairs for row in self._by_word.take(words, axis=1)]
        for words, roles in zip(pairs, roles_in(pairs, found["whole_rule"]), strict=True):
            rest += self._profiles.fit_of(words, roles)
        rest.append(self._profiles.likeness(*pairs))
        features = np.zeros((2 * N_SIDE_FEATURES + len(rest), len(found)), np.float32)
        self._end.describe(pairs, found, features[:N_SIDE_FEATURES])
        self._start.describe(pairs, found, features[N_SIDE_FEATURES : 2 * N_SIDE_FEATURES])
        for row, values in zip(features[2 * N_SIDE_FEATURES :], rest, strict=True):
            row[:] = values
        return features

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

    def _ancestry(self, pairs: Pairs) -> list[Floats]:
        """How near the likeliest edges have put the two words, and how likely those edges are."""
        ancestry, (first, second) = self.ancestry, pairs
        ancestor, points = ancestry.ancestor, ancestry.common_ancestors(first, second)
        return [
            points >= 0,
            ancestor[second] == first,
            (ancestor[first] == ancestor[second]) & (ancestor[first] >= 0),
            ancestor[first] == second,
            np.minimum(ancestry.along(ancestry.depth, first, second, points), 6) / 2,
            np.exp(ancestry.along(ancestry.edge_sums, first, second, points)) * (points >= 0),
        ]

    def _list_features(self) -> Floats:
        """How long the list is, whether it has counts, how long its common roots are, and how
        many of its common words have an affix. In Vietnamese almost none has.
        """
        lexicon, common = self.lexicon, self.lexicon.by_count[:_N_COMMON]
        return np.array(
            [
                np.log(len(lexicon.words)) / 3,
                lexicon.levels.max() > 1,
                self.top_lengths[common].mean() / 4,
                3 * np.mean(self.ancestry.affix[common] > 0),
            ]
        )

    def _word_features(self) -> Floats:
        lexicon, ancestry, (first, second) = self.lexicon, self.ancestry, self.pairs
        n_words, counts = len(lexicon.words), np.exp(lexicon.log_counts)
        n_commoner = lexicon.n_as_common[lexicon.levels]
        has_ancestor = np.flatnonzero(ancestry.ancestor[:n_words] >= 0)
        of_children = np.bincount(ancestry.ancestor[has_ancestor], counts[has_ancestor], n_words)
        rows = [
            np.minimum(lexicon.log_counts, 9) / 3,
            np.maximum(lexicon.log_counts - np.log(lexicon.total()), -14) / 3,
            np.log(n_commoner) / 3,
            np.minimum(self._lengths, 16) / 4,
            2 / self._lengths,
            ancestry.probability[:n_words],
            ancestry.n_children,
            # A function word far outnumbers the words that seem to be made from it.
            np.clip(np.log1p(of_children) - lexicon.log_counts, -6, 3) / 2,
            np.minimum(np.bitwise_count(ancestry.cuts[:n_words]), 4) / 2,
            log_count(np.bincount(first, minlength=n_words)) / 2,
            log_count(np.bincount(second, minlength=n_words)) / 2,
        ]
        return np.array(rows, np.float32)


def _shared_letters(found: np.ndarray) -> Ints:
    """Those of the core, and those beyond a change at either end of it."""
    return found["core_length"] + found["start"]["extension"] + found["end"]["extension"]
