"""Learn a model's spelling rules from its word list."""

from collections.abc import Mapping
from dataclasses import replace
from heapq import nlargest

from ...text.normalize import Normalizer
from ...text.spelling import Spelling
from ...text.syllables import SYLLABLE
from ..tuning import Tuning
from .contractions import find_contractions
from .marks import find_folds
from .scripts import digit_folds, respellings_for, scripts_in
from .signs import with_signs

_SAMPLE = 100_000


def learn_spelling(
    lang: str, entries: Mapping[str, float], signs: str | None, tuning: Tuning, *, is_text: bool
) -> Spelling:
    """`signs` are those that the user calls letters. The entries of a text keep its punctuation."""
    # With equal counts, any cut-off would part a word from its twin.
    floor = min(nlargest(_SAMPLE, entries.values()), default=0)
    sample = [entry for entry, count in entries.items() if count >= floor and count > 0]
    spelling, scripts = Spelling.of(lang), scripts_in(sample)
    spelling = replace(
        spelling,
        respellings=respellings_for(spelling.lang, scripts),
        folds={**spelling.folds, **digit_folds(scripts)},
    )
    normalize, counts = Normalizer(spelling), dict[str, float]()
    for entry in sample:
        if key := normalize(entry[:99]):
            counts[key] = counts.get(key, 0.0) + entries[entry]
    spelling = with_signs(spelling, counts, signs, tuning, is_text=is_text)
    spelling = replace(
        spelling,
        folds={**spelling.folds, **find_folds(spelling.lang, counts, tuning)},
        syllables=10 * sum(bool(SYLLABLE.match(key)) for key in counts) > len(counts),
        mixed_words=True,
    )
    return replace(spelling, contractions=find_contractions(spelling, counts, tuning))
