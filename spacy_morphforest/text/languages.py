"""Language codes, as people write them and as spaCy and wordfreq name them, and scripts."""

import re
import unicodedata
from contextlib import suppress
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
