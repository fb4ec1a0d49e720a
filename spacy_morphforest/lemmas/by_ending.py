"""Guess the lemma of a word that a dictionary lacks, from those of its words that end alike."""

from functools import cached_property

import numpy as np

from ..analysis.analyzer import Analyzer
from ..lexicon.arrays import Bools
from ..lexicon.listing import IN_SMALL_LETTERS, LONGEST_ENDING, WITH_A_CAPITAL, Listing

# Factors on the share of an edit: for a lemma that is a known word, and for one with the same stem.
_KNOWN, _SAME_STEM = 2.0, 4.0
_UNCHANGED = {IN_SMALL_LETTERS: 20.0, WITH_A_CAPITAL: 40.0}  # percent, that no change has at least
_N_COMMON, _NEARLY_ALL = 10_000, 0.95  # words, and a share of a paradigm's tokens


class EndingGuesser:
    def __init__(self, analyzer: Analyzer, listing: Listing) -> None:
        self._forest, self._lexicon = analyzer.forest, analyzer.grammar.lexicon
        self._endings = listing.endings

    def guess(self, key: str, stem: str, row: int) -> str:
        """Latvian `degvielas` gives `degviela`, though its stem is `degviel`. All are keys."""
        words, endings = self._lexicon.words, self._endings[row]
        if (number := words.index(key)) >= 0 and self._is_invariable[number]:
            return key
        form = key if key[:2] == stem[:2] else stem  # the stem has lost any prefix that inflects
        tails = (form[at:] for at in range(max(len(form) - LONGEST_ENDING, 1), len(form)))
        edits = next((endings[tail] for tail in tails if tail in endings), [])
        scores = {form[: len(form) - n] + added: float(percent) for n, added, percent in edits}
        scores[form] = max(scores.get(form, 0), _UNCHANGED[row])
        if len(scores) == 1:
            return form
        for lemma in scores:
            if lemma in words:
                is_related = lemma == form or self._forest.stem(lemma) == stem
                scores[lemma] *= _SAME_STEM if is_related else _KNOWN
        return max(scores, key=scores.__getitem__)

    @cached_property
    def _is_invariable(self) -> Bools:
        """By word: whether it is common and has no other forms to speak of, like `jamais`."""
        lexicon, paradigms = self._lexicon, self._forest.grammar.paradigms
        assert paradigms
        stems, counts = paradigms.stems[: len(lexicon.words)], np.exp(lexicon.log_counts)
        is_alone = counts > _NEARLY_ALL * np.bincount(stems, counts)[stems]
        return is_alone & (lexicon.n_as_common[lexicon.levels] < _N_COMMON)
