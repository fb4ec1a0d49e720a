"""Spell the syllables of Hangul, Ethiopic and the Canadian syllabics by letters, and back.

A stem of two syllables then passes the limits on length, and a suffix may begin inside one.
"""

import re
import unicodedata
from functools import cache

SYLLABLE = re.compile("[\uac00-\ud7a3\u1200-\u1357\u1401-\u166c]")
_HANGUL = re.compile("[\uac00-\ud7a3]+")
# Ethiopic has no signs for vowels alone, so phonetic letters stand in. The sixth order has none.
_ETHIOPIC_VOWELS = ("ɐ", "ʊ", "ɪ", "ɑ", "ɛ", "", "ɔ", "ɒ")


def decompose(text: str) -> str:
    text = _HANGUL.sub(lambda run: unicodedata.normalize("NFD", run[0]), text)
    return text.translate(_letters())


def compose(text: str) -> str:
    syllables, pattern = _syllables()
    return unicodedata.normalize("NFC", pattern.sub(lambda pair: syllables[pair[0]], text))


@cache
def _letters() -> dict[int, str]:
    letters = {
        row + order: chr(row + 5) + vowel
        for row in range(0x1200, 0x1358, 8)
        for order, vowel in enumerate(_ETHIOPIC_VOWELS)
        if vowel and chr(row + order).isalpha()
    }
    names = {unicodedata.name(chr(c)).split(" ", 2)[2]: chr(c) for c in range(0x1401, 0x166D)}
    for name, syllable in names.items():
        parts = re.fullmatch("([^AEIO ]+)([AEIO]+)", name)
        if parts and parts[1] in names and parts[2] in names:
            letters[ord(syllable)] = names[parts[1]] + names[parts[2]]
    return letters


@cache
def _syllables() -> tuple[dict[str, str], re.Pattern[str]]:
    syllables = {pair: chr(code) for code, pair in _letters().items()}
    firsts, seconds = ("".join({pair[at] for pair in syllables}) for at in (0, 1))
    syllables = {a + b: a + b for a in firsts for b in seconds} | syllables
    return syllables, re.compile(f"[{firsts}][{seconds}]")
