"""What an engine must do to a token, beyond lower case, to reach the keys of a model."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import chain

import numpy as np
import regex

from ...lexicon.words import Lexicon
from ...text.normalize import Normalizer
from ...text.spelling import Spelling
from ...text.tokens import sign_class

_LIKELY = [*range(0xA0, 0x1800), *range(0x1E00, 0x2070)]  # the alphabets in use, and punctuation
_OWN_SHARE = 3e-4  # of all letters; any list has a few words in other scripts
_RUN = r"[\p{L}\p{N}][\p{L}\p{M}\p{N}\p{Cf}]*"


class Folding:
    """Its patterns mean the same in Python, Java and PostgreSQL."""

    def __init__(self, spelling: Spelling, lexicon: Lexicon) -> None:
        self.spelling = spelling
        self.letters = _replacements(Normalizer(spelling), lexicon)
        # Lucene's tokenizer leaves a clitic on its word, and no list can hold all such pairs.
        self.clitics = [("^.*['’](?=.)" if spelling.elides else "['’].*", "")]
        # It would also cut at a sign that is a letter, unless that is an apostrophe within a word.
        self.token = None
        if spelling.first_signs or spelling.last_signs or spelling.signs.strip("'"):
            self.token = rf"(?:[\p{{L}}\p{{M}}\p{{N}}_]|{sign_class(spelling.signs)})+"
        if "'" in spelling.signs:
            self.clitics = []

    def lower(self, token: str) -> str:
        """Letter by letter, as the engines do: so a final `Σ` gives `σ`, and `İ` gives `i`."""
        token = token.replace("I", "ı") if self.spelling.dotless_i else token
        return token.replace("İ", "i").replace("Σ", "σ").lower()

    def __call__(self, token: str) -> str:
        token = self.lower(token)
        for pattern, replacement in self.clitics + self.letters:
            token = re.sub(pattern, replacement, token)
        return token

    def tokens(self, text: str) -> Iterator[str]:
        """Those that either engine may find: PostgreSQL cuts at an apostrophe, and Lucene not."""
        whole = regex.findall(self.token or rf"{_RUN}(?:['’]{_RUN})*", text)
        return chain(whole, regex.findall(_RUN, text))


def _replacements(normalize: Normalizer, lexicon: Lexicon) -> list[tuple[str, str]]:
    """One for each letter of the model that other small letters fold to, and one for marks."""
    sources: dict[str, str] = {}
    uses = np.bincount(lexicon.words.arrays()[0])
    own = set(map(chr, np.flatnonzero(uses > _OWN_SHARE * uses.sum()).tolist()))
    host = normalize.show(next(filter(str.isalpha, lexicon.alphabet), "a"))
    for sign in dict.fromkeys([*normalize.spelling.folds, *map(chr, _LIKELY)]):
        is_variant = unicodedata.decomposition(sign).startswith("<")
        if sign != sign.lower() or is_variant or unicodedata.category(sign) == "Cn":
            continue
        key = normalize.show(normalize(sign))
        if normalize(host + sign) == normalize(host):
            key = ""
        if key != sign and set(normalize(key)) <= own.union(normalize.spelling.signs):
            sources[key] = sources.get(key, "") + sign
    return [(f"[{_ranges(signs)}]", key) for key, signs in sorted(sources.items())]


def _ranges(signs: str) -> str:
    runs: list[list[int]] = []
    for code in sorted(map(ord, signs)):
        if runs and runs[-1][-1] == code - 1:
            runs[-1].append(code)
        else:
            runs.append([code])
    return "".join(
        f"{_visible(run[0])}-{_visible(run[-1])}" if len(run) > 2 else "".join(map(_visible, run))
        for run in runs
    )


def _visible(code: int) -> str:
    """Escaped, unless it is a letter that reads from left to right and has no look-alike."""
    letter = chr(code)
    is_plain = unicodedata.bidirectional(letter) == "L" and letter.isalpha() and letter != "ʼ"
    is_plain &= unicodedata.normalize("NFC", letter) == letter
    return letter if is_plain or code > 0xFFFF else f"\\u{code:04X}"
