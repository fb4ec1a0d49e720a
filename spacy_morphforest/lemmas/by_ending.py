"""Guess the lemma of a word that a dictionary lacks, from those of its words that end alike."""

from ..analysis.analyzer import Analyzer
from ..lexicon.listing import LONGEST_ENDING, Endings

# Factors on the share of an edit: for a lemma that is a known word, and for one with the same stem.
_KNOWN, _SAME_STEM = 2.0, 4.0
_UNCHANGED = 10.0  # percent, that no change at all has at least
_N_COMMON = 5000  # words. One of these that has no other form is a word such as `never`


def guess_by_ending(analyzer: Analyzer, key: str, stem: str, endings: Endings) -> str:
    """Latvian `degvielas` gives `degviela`, though its stem is `degviel`. All three are keys."""
    lexicon = analyzer.grammar.lexicon
    words, number = lexicon.words, lexicon.words.index(key)
    if stem == key and number >= 0 and lexicon.n_as_common[lexicon.levels[number]] < _N_COMMON:
        return key
    form = key if key[:2] == stem[:2] else stem  # the stem has lost any prefix that inflects
    tails = (form[at:] for at in range(max(len(form) - LONGEST_ENDING, 1), len(form)))
    edits = next((endings[tail] for tail in tails if tail in endings), [])
    scores = {
        form[: len(form) - dropped] + added: float(percent) for dropped, added, percent in edits
    }
    scores[form] = max(scores.get(form, 0), _UNCHANGED)
    for lemma in scores:
        if lemma in words:
            is_related = lemma == form or analyzer.forest.stem(lemma) == stem
            scores[lemma] *= _SAME_STEM if is_related else _KNOWN
    return max(scores, key=scores.__getitem__)
