"""The rules of spelling that are not learnt: each comes with a script or with a language."""

import unicodedata
from collections import Counter
from collections.abc import Collection

from ...text.languages import script_of

_OWN_SHARE = 0.05  # of the words; any list has a few in other scripts
_BY_SCRIPT = {"Cyrillic": ["Cyrillic stress"], "Hebrew": ["gershayim"], "Devanagari": ["anusvara"]}
_BY_LANGUAGE = {
    "ca": ["middle dot"],
    "hi": ["candrabindu", "glide"],
    "vi": ["place of tones"],
    "mk": ["Latin j"],
    **dict.fromkeys(["uk", "be", "kk"], ["Latin i"]),
    **dict.fromkeys(["uz", "haw"], ["turned comma"]),
    **dict.fromkeys(["lt", "sl", "sh", "hr", "bs", "sr", "fil", "tl"], ["Latin stress"]),
}


def scripts_in(words: Collection[str]) -> list[str]:
    """The scripts that a list is written in, such as `["Cyrillic", "Latin"]` for Serbian."""
    counts = Counter(script_of(word[0]) for word in words if word)
    return sorted(script for script, count in counts.items() if count > _OWN_SHARE * len(words))


def respellings_for(lang: str, scripts: list[str]) -> list[str]:
    """The names of the rules in `text/respellings.py` that such a list needs."""
    by_script = [name for script in scripts for name in _BY_SCRIPT.get(script, [])]
    return by_script + _BY_LANGUAGE.get(lang, [])


def digit_folds(scripts: list[str]) -> dict[str, str]:
    """For each digit of these scripts, the ASCII one: `۴` is `4`."""
    digits = filter(str.isdecimal, map(chr, range(0x80, 0x2000)))
    return {
        digit: str(unicodedata.decimal(digit))
        for digit in digits
        if any(script.upper() in unicodedata.name(digit) for script in scripts)
    }
