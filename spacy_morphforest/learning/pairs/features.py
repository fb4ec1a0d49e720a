"""Describe a pair of words to the judge. No feature names a letter, a word or a language.

The start and the end of a pair have the same features, so that the judge can learn of prefixes
from a suffixing language read backwards. Each feature is scaled to lie near 1.
"""

from collections.abc import Iterator

import numpy as np

from ...forest._chart import Chart
from ...lexicon.arrays import Ints
from ...networks.network import Features, as_matrix, under
from ...scoring.grammar import Grammar
from ._differences import N_RULES, Aligner
from .analogies import Profiles, embed_words, roles_in
from .ancestry import Ancestry
from .candidates import Candidates, Pairs, RuleIds, propose_pairs
from .rules import Rules
from .sides import RuleUses, Side, log_count

_CHUNK, _N_COMMON = 20_000, 5000
_MOST_COUNTED = 400_000  # pairs, from which the uses of rules are estimated


class Describer:
    """Proposes the `candidates` of a lexicon, and describes those pairs or any others.

    In a long list rules are counted on a `sample` of them, whose `outlines` say how they differ.
    """

    def __init__(self, grammar: Grammar, chart: Chart, lemmas: Ints | None = None) -> None:
        """`lemmas` has the number of each word's lemma in a dictionary, or -1."""
        self.lexicon = lexicon = grammar.lexicon
        self.ancestry = ancestry = Ancestry(chart, lexicon)
        self.aligner, self._lengths = Aligner(lexicon.words), lexicon.words.lengths()
        self.top_lengths = ancestry.lengths[ancestry.top[: len(lexicon.words)]]
        at_end, at_start = Rules.at_end(lexicon), Rules.at_start(lexicon)
        rules = [at_end, at_start, Rules.of_vowels(lexicon)]
        self.pairs = pairs = propose_pairs(lexicon, ancestry, rules, lemmas)
        self.candidates = Candidates.of(lexicon, ancestry, pairs, self.aligner)

        step = len(pairs.first) // _MOST_COUNTED + 1
        self.sample = sample = pairs.take(slice(None, None, step))
        self.outlines = found = self.aligner.outlines(*sample)
        is_related = ancestry.top[sample.first] == ancestry.top[sample.second]
        start_uses, self._inner_uses, end_uses, self._whole_uses = (
            RuleUses(ids, found, is_related, step, lexicon.n_counted) for ids in RuleIds.of(found)
        )
        self._end = Side(at_end, lexicon, ancestry, end_uses, is_start=False)
        self._start = Side(at_start, lexicon, ancestry, start_uses, is_start=True)

        words, roles = np.concatenate(pairs), roles_in(pairs, self.candidates.rules.whole)
        vectors = embed_words(words, np.concatenate(roles), len(lexicon.words))
        self._profiles = Profiles(vectors, words, np.concatenate(roles), 2 * N_RULES)
        by_word, self._of_list = self._word_features(), under("list", self._list_features())
        self._word_names, self._by_word = [*by_word], as_matrix(by_word)

    def chunks(self, pairs: Pairs) -> Iterator[Features]:
        """The features of a few thousand pairs at a time."""
        for start in range(0, max(len(pairs.first), 1), _CHUNK):
            yield self._describe(pairs.take(slice(start, start + _CHUNK)))

    def _describe(self, pairs: Pairs) -> Features:
        found = self.aligner.differences(*pairs)
        first_roles, second_roles = roles_in(pairs, found["whole_rule"])
        return {
            **self._end.describe(pairs, found),
            **self._start.describe(pairs, found),
            **self._core(pairs, found),
            **self._ancestry(pairs),
            **self._of_list,
            **under("first word", self._of_words(pairs.first)),
            **under("second word", self._of_words(pairs.second)),
            "first word: fit to its role": self._profiles.fit_of(pairs.first, first_roles),
            "second word: fit to its role": self._profiles.fit_of(pairs.second, second_roles),
            "words have like roles": self._profiles.likeness(*pairs),
        }

    def _of_words(self, words: Ints) -> Features:
        return dict(zip(self._word_names, self._by_word.take(words, axis=1), strict=True))

    def _core(self, pairs: Pairs, found: np.ndarray) -> Features:
        """How long and how rare the core is, and how common the change inside it."""
        lexicon, (first, second) = self.lexicon, pairs
        shared, holders = _shared_letters(found), log_count(found["core_holders"])
        has_change = (found["inner_rule"] > 0).astype(np.float32)
        of_change = self._inner_uses.of(found["inner_rule"])
        return {
            "core: length": np.minimum(found["core_length"], 10) / 4,
            "letters in common": np.minimum(shared, 10) / 4,
            "inverse of the letters in common": 1 / np.maximum(shared, 1),
            "share of the first word in common": shared / self._lengths[first],
            "share of the second word in common": shared / self._lengths[second],
            "core: log holders": holders / 2,
            "core: log share of holders": holders - np.log(len(lexicon.words)),
            "inside: letters of the first word": found["inner_first"],
            "inside: letters of the second word": found["inner_second"],
            "repeats a syllable": found["is_repetition"],
            **{f"inside: {name}": row * has_change for name, row in of_change.items()},
            **under("whole rule", self._whole_uses.of(found["whole_rule"])),
        }

    def _ancestry(self, pairs: Pairs) -> Features:
        """How near the likeliest edges have put the two words, and how likely those edges are."""
        ancestry, (first, second) = self.ancestry, pairs
        ancestor, points = ancestry.ancestor, ancestry.common_ancestors(first, second)
        n_edges = ancestry.along(ancestry.depth, first, second, points)
        log_probability = ancestry.along(ancestry.edge_sums, first, second, points)
        return {
            "joined by edges": points >= 0,
            "first word is the parent": ancestor[second] == first,
            "words are siblings": (ancestor[first] == ancestor[second]) & (ancestor[first] >= 0),
            "edges between": np.minimum(n_edges, 6) / 2,
            "probability of the edges between": np.exp(log_probability) * (points >= 0),
        }

    def _list_features(self) -> Features:
        lexicon, common = self.lexicon, self.lexicon.by_count[:_N_COMMON]
        return {
            "log size": np.log(lexicon.n_counted) / 3,
            "has counts": lexicon.has_counts,
            "length of common roots": self.top_lengths[common].mean() / 4,
            # In Vietnamese almost none has.
            "common words with an affix": 3 * np.mean(self.ancestry.affix[common] > 0),
        }

    def _word_features(self) -> Features:
        lexicon, ancestry, (first, second) = self.lexicon, self.ancestry, self.pairs
        n_words, log_counts = len(lexicon.words), lexicon.log_counts
        children = np.flatnonzero(ancestry.ancestor[:n_words] >= 0)
        tokens = np.bincount(ancestry.ancestor[children], np.exp(log_counts)[children], n_words)
        return {
            "log count": np.minimum(log_counts, 9) / 3,
            "log share of tokens": np.maximum(log_counts - np.log(lexicon.total()), -14) / 3,
            "log rank": np.log(lexicon.n_as_common[lexicon.levels]) / 3,
            "length": np.minimum(self._lengths, 16) / 4,
            "log children": ancestry.n_children,
            # A function word far outnumbers the words that seem to be made from it.
            "tokens of its children": np.clip(np.log1p(tokens) - log_counts, -6, 3) / 2,
            "cuts": np.minimum(np.bitwise_count(ancestry.cuts[:n_words]), 4) / 2,
            "log longer partners": log_count(np.bincount(first, minlength=n_words)) / 2,
            "log shorter partners": log_count(np.bincount(second, minlength=n_words)) / 2,
        }


def _shared_letters(found: np.ndarray) -> Ints:
    """Those of the core, and those beyond a change at either end of it."""
    return found["core_length"] + found["start"]["extension"] + found["end"]["extension"]
