"""A model's rules of spelling, as data for the page, which has none of its own."""

import unicodedata
from typing import Any

from ..analysis.analyzer import Analyzer
from ..text.cuts import cuts_in_key
from ..text.normalize import Normalizer, PlainLetters
from ..text.scripts import RESPELLINGS

_CODE_POINTS = *range(0x20, 0xD800), *range(0xE000, 0x1F000)


def spelling_rules(analyzer: Analyzer) -> dict[str, Any]:
    """How to fold a query: `letters` one by one, and then the `steps` that look at neighbours.

    `plain` has each letter as it is typed without its accent, which a search forgives.
    """
    normalize, spelling = analyzer.normalize, analyzer.grammar.spelling
    show, words = normalize.show, analyzer.grammar.lexicon.words
    alphabet = {*show(" ".join(words)), *spelling.signs, *"-'"} - {" "}
    # A mark may be typed apart from its letter.
    parts = alphabet | {*unicodedata.normalize("NFD", "".join(alphabet))}
    keys = {sign: show(normalize(sign)) for sign in map(chr, _CODE_POINTS)}
    plain = {letter: letter.translate(PlainLetters()) for letter in sorted(alphabet)}
    return {
        "alphabet": "".join(sorted(alphabet)),
        "letters": {sign: key for sign, key in keys.items() if key != sign and parts >= {*key}},
        "steps": [step for name in spelling.respellings for step in RESPELLINGS[name].steps],
        "plain": {letter: typed for letter, typed in plain.items() if typed != letter},
    }


def usual_spellings(analyzer: Analyzer) -> dict[str, str]:
    """By key, where the two differ: Arabic `المستشفى` has the key `المستشفي`."""
    normalize = analyzer.normalize
    return {normalize.show(normalize(word)): word for word in analyzer.grammar.spellings or ()}


def closed_places(word: str, normalize: Normalizer) -> list[int]:
    """Those where the model could not keep a cut, such as before the vowel sign of `का`."""
    if word.isascii() and word.isalpha():
        return []
    key = normalize(word)

    def is_open(at: int) -> bool:
        if normalize(word[:at]) + normalize(word[at:]) != key:
            return False
        return [*normalize.locate(word, key, cuts_in_key([word[:at], word[at:]], normalize))] == [
            at
        ]

    if word.isalpha() and len(word) == len(key) and not normalize.spelling.respellings:
        return []
    return [at for at in range(1, len(word)) if not is_open(at)]
