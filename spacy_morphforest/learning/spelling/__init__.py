"""Learn a model's spelling rules from its word list."""

import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from heapq import nlargest

from ...text.languages import scripts_in
from ...text.normalize import Normalizer
from ...text.scripts import SYLLABLE
from ...text.spelling import Spelling
from .marks import find_folds
from .signs import find_contractions, with_signs

_SAMPLE = 100_000
_BY_SCRIPT = {"Cyrillic": ["Cyrillic stress"], "Hebrew": ["gershayim"], "Devanagari": ["anusvara"]}
_BY_LANGUAGE = {
    "ca": ["middle dot"],
    "hi": ["candrabindu", "glide"],
    "vi": ["place of tones"],
    "mk": ["Latin j"],
    **dict.fromkeys(["uk", "be", "kk"], ["Latin i"]),
    **dict.fromkeys(["uz", "haw"], ["turned comma"]),
    **dict.fromkeys(["lt", "sl", "sh", "hr", "bs", "sr", "fil", "tl"], ["Latin stress"]),
}


def learn_spelling(
    lang: str, entries: Mapping[str, float], signs: str | None, *, is_text: bool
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
    spelling = with_signs(spelling, counts, signs, is_text=is_text)
    spelling = replace(
        spelling,
        folds={**spelling.folds, **find_folds(spelling.lang, counts)},
        syllables=sum(bool(SYLLABLE.match(key)) for key in counts) > len(counts) / 10,
        mixed_words=True,
    )
    return replace(spelling, contractions=find_contractions(spelling, counts))


def respellings_for(lang: str, scripts: list[str]) -> list[str]:
    """The names of the rules in `text/scripts.py` that such a list needs."""
    by_script = [name for script in scripts for name in _BY_SCRIPT.get(script, [])]
    return by_script + _BY_LANGUAGE.get(lang, [])


def digit_folds(scripts: list[str]) -> dict[str, str]:
    """For each digit of these scripts, the ASCII one: `۴` is `4`."""
    digits = filter(str.isdecimal, map(chr, range(0x80, 0x2000)))
    return {
        digit: str(unicodedata.decimal(digit))
        for digit in digits
        if any(script.upper() in unicodedata.name(digit) for script in scripts)
    }
