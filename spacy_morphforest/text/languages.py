"""The codes of languages, and the scripts that they are written in."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection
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
