"""The one place that turns text into the keys of the lexicon, and cuts in a key back into text."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from .languages import base_language
from .scripts import RESPELLINGS, compose, decompose
from .spelling import Spelling

# Invisible or optional signs: soft hyphen, joiners, direction marks, tatweel, variation
# selectors, the vowel points of Hebrew and Arabic, and the stress mark of Russian.
_OPTIONAL = re.compile(
    "[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff\u0640\ufe00-\ufe0f"
    "\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7"
    "\u0610-\u061a\u064b-\u065f\u0670\u06d6-\u06dc\u06df-\u06e4\u06e7\u06e8\u06ea-\u06ed]"
    "|(?<=[а-яё])\u0301|(?<=i)\u0307"
)
APOSTROPHES = "’‘ʼ`´′"
_PUNCTUATION = dict.fromkeys(APOSTROPHES, "'") | dict.fromkeys("‐‑־", "-")
_ACCENTS = re.compile("[\u0300-\u036f]")
_SPECIAL = re.compile(f"[{''.join(_PUNCTUATION)}]")
# Letters that Unicode does not take apart into a plain one and an accent.
_PLAIN = {"ł": "l", "ø": "o", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "ı": "i"}
# A second way, which some languages have beside the plain letter.
_DIGRAPHS = {
    "de": {"ä": "ae", "ö": "oe", "ü": "ue"},
    "sv": {"ä": "ae", "ö": "oe", "å": "aa"},
    **dict.fromkeys(["da", "nb", "nn", "no"], {"å": "aa", "ø": "oe"}),
    **dict.fromkeys(["sh", "hr", "bs", "sr", "sl"], {"đ": "dj"}),
}


@lru_cache(maxsize=20_000)
def unaccented(text: str) -> str:
    """Without the accents of Latin, Greek and Cyrillic letters. Stored Docs are read with it."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFD", text)))


def small_letters(text: str, lang: str) -> str:
    """The text as a word list would spell it. Unlike its key, `Straße` keeps its `ß`."""
    text = unicodedata.normalize("NFC", text)
    if Spelling.of(lang).dotless_i:
        text = text.replace("I", "ı")
    return _OPTIONAL.sub("", text.lower())


class Normalizer:
    """Folds case, normal form, optional marks and the shapes of apostrophes and hyphens."""

    def __init__(self, spelling: Spelling) -> None:
        self.spelling, self._dotless = spelling, spelling.dotless_i
        self._folds = str.maketrans(dict(spelling.folds))
        steps = [step for name in spelling.respellings for step in RESPELLINGS[name].steps]
        self._steps = [(re.compile(pattern), replacement) for pattern, replacement in steps]
        self._any_step = re.compile("|".join(old for old, _ in steps)) if steps else None
        # The characters met so far that are folded to one, whatever stands beside them.
        self._simple: set[str] = set()
        self._simple_keys: dict[int, int] = {}
        self._unchanged: set[str] = set()  # those of them that are their own keys
        self._met: set[str] = set()

    @classmethod
    def of(cls, lang: str) -> "Normalizer":
        """With no rules learnt from a list."""
        return cls(Spelling.of(lang))

    def __call__(self, text: str) -> str:
        if text.isascii() and "`" not in text:
            key = (text.replace("I", "ı") if self._dotless else text).lower()
        elif self._unchanged.issuperset(text):
            key = text
        else:
            key = text.translate(self._simple_keys) if self._is_simple(text) else self._key(text)
        if self._any_step and self._any_step.search(key):
            key = self._key(text)
        return decompose(key) if self.spelling.syllables else key

    def _is_simple(self, text: str) -> bool:
        if self._simple.issuperset(text):
            return True
        if not self._met.issuperset(text):
            for sign in set(text) - self._met:
                key = self._key(sign)
                if len(key) == 1 and not _combines(sign) and not _combines(key):
                    self._simple_keys[ord(sign)] = ord(key)
                    self._simple.add(sign)
                    self._unchanged.update({sign} & {key})
                self._met.add(sign)
        return self._simple.issuperset(text)

    def _key(self, text: str) -> str:
        # One step can expose work for an earlier one, and a key must be its own key.
        for _ in range(4):
            key = self._fold(text)
            if key == text:
                break
            text = key
        return text

    def show(self, key: str) -> str:
        """A key as users see it, which is with whole syllables."""
        return compose(key) if self.spelling.syllables else key

    def _fold(self, text: str) -> str:
        text = _SPECIAL.sub(lambda match: _PUNCTUATION[match[0]], text)
        text = unicodedata.normalize("NFKC", text)
        if self._dotless:
            text = text.replace("I", "ı")
        text = text.replace("İ", "i").casefold()
        text = _OPTIONAL.sub("", unicodedata.normalize("NFC", text))
        for pattern, replacement in self._steps:
            text = pattern.sub(replacement, text)
        return text.translate(self._folds) if self._folds else text

    def locate(self, text: str, key: str, cuts: Sequence[int]) -> Sequence[int]:
        """Where in `text` each cut of its `key` falls.

        A cut inside a letter (`ß`) or before a mark moves to the end of that letter, so the
        result may repeat a position or hold `len(text)`.
        """
        if len(text) == len(key) and (text.isascii() or self._is_simple(text)):
            return cuts
        places, at = [], 0
        for cut in cuts:
            # By what is left, since a respelling may look ahead.
            while at < len(text) and (
                self._clings(text, at) or len(self(text[at:])) > len(key) - cut
            ):
                at += 1
            places.append(at)
        return places

    def _clings(self, text: str, at: int) -> bool:
        letter = text[at]
        if at and text[at - 1] == "-":
            return False
        return _combines(letter) or not self(letter)


def _combines(letter: str) -> bool:
    """Whether it is a mark, or a later part of a Hangul syllable."""
    return "\u1160" <= letter <= "\u11ff" or unicodedata.category(letter)[0] == "M"


_PLAIN |= {"ħ": "h", "ŋ": "n", "ŧ": "t", "ə": "e", "ɛ": "e", "ɔ": "o", "·": ""}


class PlainLetters(dict[int, str]):
    """A table for `str.translate`: `łódź` becomes `lodz`. Greek and Cyrillic lose their accents."""

    def __init__(self, dropped: str = "", **special: str) -> None:
        """The plain letters that are `dropped` become nothing."""
        super().__init__({ord(letter): typed for letter, typed in special.items()})
        self._dropped = dropped

    def __missing__(self, code: int) -> str:
        plain = unaccented(chr(code))
        typed = "".join(sign for sign in _PLAIN.get(plain, plain) if sign not in self._dropped)
        self[code] = typed
        return typed


def ways_of_typing(lang: str) -> list[PlainLetters]:
    """Danish `århus` is typed as `arhus`, and also as `aarhus`."""
    digraphs = _DIGRAPHS.get(base_language(lang))
    return [PlainLetters(), *([PlainLetters(**digraphs)] if digraphs else [])]
