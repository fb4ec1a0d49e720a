"""A model's rules of spelling, as data for the page, which has none of its own."""

import unicodedata
from typing import Any

from ..analysis.analyzer import Analyzer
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
    key = normalize(word)
    cuts = range(1, len(key))
    # A saved label comes back as a cut in the key, which must fall at the same place again.
    kept = {
        at
        for cut, at in zip(cuts, normalize.locate(word, key, cuts), strict=True)
        if word == key or len(normalize(word[:at])) == cut
    }
    return [at for at in range(1, len(word)) if at not in kept]
