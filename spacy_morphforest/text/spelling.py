"""The spelling rules of one model. It stores them, so later releases read its words alike."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .languages import base_language

_DOTLESS_I = {"tr", "az", "crh", "gag"}
_ELIDES = {"fr", "it", "ca", "oc"}
_APOSTROPHE_IS_A_LETTER = {"uk", "be", "uz", "he"}
# Letters that keyboards and code pages mix up, mapped to the language's own.
_LOOKALIKES = {
    "ro": {"ş": "ș", "ţ": "ț"},
    "tr": {"ș": "ş"},
    "fa": {"ي": "ی", "ك": "ک"},
}


@dataclass(frozen=True)
class Spelling:
    lang: str
    dotless_i: bool = False  # the small letter of I is ı
    elides: bool = False  # an apostrophe ends an elided word, and starts no suffix
    letters: str = ""  # signs that are letters
    folds: Mapping[str, str] = field(default_factory=dict)  # what stands for a letter in a key

    @classmethod
    def of(cls, lang: str) -> "Spelling":
        """The rules that hold before any word is seen."""
        lang = base_language(lang)
        letters = "'" * (lang in _APOSTROPHE_IS_A_LETTER)
        return cls(lang, lang in _DOTLESS_I, lang in _ELIDES, letters, _LOOKALIKES.get(lang, {}))
