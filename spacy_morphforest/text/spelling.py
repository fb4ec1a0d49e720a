"""The spelling rules that a model stores for its language."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from .languages import base_language

_DOTLESS_I = {"tr", "az", "crh", "gag"}
_ELIDES = {"fr", "it", "ca", "oc"}
# Letters that keyboards and code pages mix up, mapped to the language's own.
_LOOKALIKES: dict[str, dict[str, str]] = {
    "ro": {"ş": "ș", "ţ": "ț"},
    "tr": {"ș": "ş"},
    "hu": {"õ": "ő", "û": "ű"},
    "is": {"đ": "ð"},
    "az": {"\u04d9": "ə", "\u01dd": "ə"},
    **dict.fromkeys(["sh", "hr", "bs", "sr"], {"ð": "đ"}),
    "ar": {"ک": "ك", "ی": "ي", "ہ": "ه", "ھ": "ه", "ۃ": "ة"},
    "fa": {"ي": "ی", "ى": "ی", "ك": "ک", "ہ": "ه", "ھ": "ه"},
    **dict.fromkeys(["ur", "pnb"], {"ي": "ی", "ى": "ی", "ك": "ک", "ه": "ہ", "ة": "ۃ"}),
    "ckb": {"ي": "ی", "ى": "ی", "ك": "ک"},
    "ps": {"ك": "ک"},
    "ug": {"ک": "ك"},
}


@dataclass(frozen=True)
class Spelling:
    lang: str
    dotless_i: bool = False  # the small letter of I is ı
    elides: bool = False  # an apostrophe ends an elided word, and starts no suffix
    signs: str = ""  # those that are letters
    first_signs: str = ""  # of these, the ones that may begin a word
    last_signs: str = ""  # and end one
    folds: Mapping[str, str] = field(default_factory=dict)  # what stands for a letter in a key
    syllables: bool = False  # a key spells each syllable of a syllabary by its letters
    mixed_words: bool = False  # a token with digits or other signs may hold words and endings
    # Words whose apostrophe marks no boundary, and the length of each one's stem.
    contractions: Mapping[str, int] = field(default_factory=dict)
    respellings: Sequence[str] = ()  # the names of rules in scripts.py

    @classmethod
    def of(cls, lang: str) -> "Spelling":
        """The rules that hold before any word is seen."""
        lang = base_language(lang)
        return cls(lang, lang in _DOTLESS_I, lang in _ELIDES, folds=_LOOKALIKES.get(lang, {}))
