"""Language codes, and the spelling rules that a model stores for its language."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

_RETIRED = {"iw": "he", "in": "id", "ji": "yi", "mo": "ro"}
# Codes that stand for the same written language, in case a library has only the other.
_ALIKE = {
    "no": ("nb",),
    "tl": ("fil",),
    "fil": ("tl",),
    "sh": ("hr",),
    "hr": ("sh",),
    "bs": ("sh", "hr"),
    "sr": ("sh",),
}
_OWN_SHARE = 0.05  # of a list's words; any list has a few in other scripts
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


def base_language(lang: str) -> str:
    """`pt` for `pt-BR`, `PT_br` or `por`, and `fa` for `pes`, which is its standard variety."""
    code = re.split("[-_]", lang.lower())[0]
    if re.fullmatch("[a-z]{3}", code) and code not in _ALIKE:
        from langcodes import standardize_tag

        code = standardize_tag(code, macro=True).split("-")[0]
    return _RETIRED.get(code, code)


def language_codes(lang: str) -> list[str]:
    """The codes under which to look for a language, best first."""
    code = base_language(lang)
    return [code, *_ALIKE.get(code, ())]


@lru_cache(maxsize=4096)
def script_of(letter: str) -> str:
    """The first word of the letter's name in Unicode: `Cyrillic` for `ж`."""
    return unicodedata.name(letter, "unknown").split()[0].title()


def scripts_in(words: Collection[str]) -> list[str]:
    """The scripts that a list is written in, such as `["Cyrillic", "Latin"]` for Serbian."""
    counts = Counter(script_of(word[0]) for word in words if word)
    return sorted(script for script, count in counts.items() if count > _OWN_SHARE * len(words))


def language_name(code: str) -> str:
    """`Swahili` for `sw`. A code that is not registered is its own name."""
    from langcodes import Language, tag_is_valid

    return Language.get(code, normalize=False).display_name() if tag_is_valid(code) else code


def code_of(language: str) -> str:
    """`sw` for `Swahili` or `Kiswahili`. A code, or an unknown name, is put in small letters."""
    from langcodes import find, tag_is_valid

    code = language.strip().lower().replace("_", "-")
    with suppress(LookupError):
        return code if tag_is_valid(code) else str(find(language)).lower()
    return code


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
