"""Learn a model's spelling rules from its word list."""

from collections.abc import Mapping
from dataclasses import replace
from heapq import nlargest

from ...text.normalize import Normalizer
from ...text.spelling import Spelling
from ...text.syllables import SYLLABLE
from .contractions import find_contractions
from .marks import find_folds
from .signs import with_signs

_SAMPLE = 100_000


def learn_spelling(
    lang: str, entries: Mapping[str, float], signs: str | None, *, is_text: bool
) -> Spelling:
    """`signs` are those that the user calls letters. The entries of a text keep its punctuation."""
    spelling, counts = Spelling.of(lang), dict[str, float]()
    normalize = Normalizer(spelling)
    # With equal counts, any cut-off would part a word from its twin.
    floor = min(nlargest(_SAMPLE, entries.values()), default=0)
    for entry, count in entries.items():
        if count >= floor and count > 0 and (key := normalize(entry[:99])):
            counts[key] = counts.get(key, 0.0) + count
    spelling = with_signs(spelling, counts, signs, is_text=is_text)
    spelling = replace(
        spelling,
        folds={**spelling.folds, **find_folds(spelling.lang, counts)},
        syllables=10 * sum(bool(SYLLABLE.match(key)) for key in counts) > len(counts),
        mixed_words=True,
    )
    return replace(spelling, contractions=find_contractions(spelling, counts))
