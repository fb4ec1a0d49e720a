"""Rules of spelling for particular scripts.

A respelling brings two spellings of a word together, where the letters around a sign decide. A
model stores the names of its rules, so a released rule never changes: a better one gets a new name.
The patterns apply to small letters, and mean the same in Python, Java and PostgreSQL.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

_CYRILLIC = r"[\u0400-\u04FF]"
_HEBREW = r"[\u05D0-\u05EA]"
_DEVANAGARI_VOWEL = r"[\u0905-\u0939\u093C\u093E-\u094C]"  # a consonant has its own vowel
_LATIN = r"[a-z\u00E0-\u01B0\u1EA0-\u1EF9]"
_TONES = "\u0300\u0301\u0303\u0309\u0323"
_STRESS_MARKS = "\u0300\u0301\u0302\u0303\u030f\u0311"
GERSHAYIM = "\u05f4"
TYPED_GERSHAYIM = rf"(?<={_HEBREW})(?:[\u0022\u201D\u201C]|'')(?={_HEBREW})"
"""The quotation marks that stand for it in an abbreviation, as in `צה"ל`."""
SYLLABLE = re.compile("[\uac00-\ud7a3\u1200-\u1357\u1401-\u166c]")
_HANGUL = re.compile("[\uac00-\ud7a3]+")
# Ethiopic has no signs for vowels alone, so phonetic letters stand in. The sixth order has none.
_ETHIOPIC_VOWELS = ("ɐ", "ʊ", "ɪ", "ɑ", "ɛ", "", "ɔ", "ɒ")


class Respelling(NamedTuple):
    """`steps` are patterns with their replacements. `sign` is a letter wherever the rule holds."""

    steps: list[tuple[str, str]]
    sign: str = ""


def _marked(letter: str, mark: str) -> str:
    return unicodedata.normalize("NFC", letter + mark)


def _vietnamese_steps() -> Iterator[tuple[str, str]]:
    """`hoà` becomes `hòa`, and `kỹ` becomes `kĩ`. In `quý`, the `u` belongs to the consonant."""
    for tone in _TONES:
        for first, second in ("oa", "oe", "uy"):
            late = first + _marked(second, tone)
            yield f"(?<!q){late}(?!{_LATIN})", _marked(first, tone) + second
        alone = f"(?<=[hklmst])(?<!{_LATIN}{_LATIN}){_marked('y', tone)}(?!{_LATIN})"
        yield alone, _marked("i", tone)


def _latin_stress_steps() -> Iterator[tuple[str, str]]:
    """`knygà` becomes `knyga`. An `r` carries the stress in some words, as in `pȓst`."""
    for letter in "aeiouyr":
        stressed = [_marked(letter, mark) for mark in _STRESS_MARKS]
        yield f"[{''.join(one for one in stressed if len(one) == 1)}]", letter
    yield r"[\u0300-\u0303\u030F\u0311]", ""


def _beside_cyrillic(latin: str) -> str:
    return f"(?<={_CYRILLIC}){latin}|{latin}(?={_CYRILLIC})"


RESPELLINGS = {
    # col.legi, col·legi
    "middle dot": Respelling([(r"(?<=l)[.\u2022\u2027\u2219\u22C5](?=l)", "·")], sign="·"),
    # צה"ל, צה״ל, and the single mark of ג׳ירפה
    "gershayim": Respelling([(r"\u05F3", "'"), (TYPED_GERSHAYIM, GERSHAYIM)], sign=GERSHAYIM),
    # हिन्दी, हिंदी: a nasal before a stop of its own kind
    "anusvara": Respelling([("ङ्(?=[क-घ])|ञ्(?=[च-झ])|ण्(?=[ट-ढ])|न्(?=[त-ध])|म्(?=[प-भ])", "\u0902")]),
    # हूँ, हूं
    "candrabindu": Respelling([(r"\u0901", "\u0902")]),
    # गये, गए
    "glide": Respelling(
        [(f"(?<={_DEVANAGARI_VOWEL})ये", "ए"), (f"(?<={_DEVANAGARI_VOWEL})यी", "ई")]
    ),
    "place of tones": Respelling([*_vietnamese_steps()]),
    # лі́то, літо. Unicode composes the grave with two of the letters.
    "Cyrillic stress": Respelling(
        [
            (rf"(?<={_CYRILLIC})[\u0300\u0301]", ""),
            ("ѐ", "е"),
            (_beside_cyrillic("ѝ"), "и"),  # alone, it is a word in Bulgarian and Macedonian
        ]
    ),
    "Latin stress": Respelling([*_latin_stress_steps()]),
    # A Russian keyboard lacks these letters, so the Latin ones that look the same are typed.
    "Latin i": Respelling([(_beside_cyrillic("i"), "\u0456"), (_beside_cyrillic("ï"), "\u0457")]),
    "Latin j": Respelling([(_beside_cyrillic("j"), "\u0458")]),
    # oʻzbek, o'zbek
    "turned comma": Respelling([(r"\u02BB", "'")], sign="'"),
}


def decompose(text: str) -> str:
    """Spell the syllables of Hangul, Ethiopic and the Canadian syllabics by letters.

    A stem of two syllables then passes the limits on length, and a suffix may begin inside one.
    """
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
