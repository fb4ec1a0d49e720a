"""What an engine must do to a token, beyond lower case, to reach the keys of a model."""

import unicodedata
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np
import regex

from ...lexicon.words import Lexicon
from ...text.normalize import Normalizer
from ...text.scripts import GERSHAYIM, RESPELLINGS, TYPED_GERSHAYIM
from ...text.spelling import Spelling
from ...text.tokens import sign_class

_LIKELY = [*range(0xA0, 0x1800), *range(0x1E00, 0x2070)]  # the alphabets in use, and punctuation
_OWN_SHARE = 3e-4  # of all letters; any list has a few words in other scripts
LETTER = r"[\p{L}\p{M}\p{Nd}]"
"""What words are made of, as Java and Python's `regex` spell it. PostgreSQL needs its own."""

# Lucene's standard tokenizer. It drops `½` and `¹`, and makes a token of each Chinese character.
_APART = r"\p{Han}\p{Hiragana}"
_RUN = rf"(?![{_APART}])[\p{{L}}\p{{Nd}}](?:(?![{_APART}])[\p{{L}}\p{{M}}\p{{Nd}}\p{{Cf}}_])*"
_INNER_SIGN = rf"(?<=[\p{{L}}\p{{M}}])['’·{GERSHAYIM}](?=\p{{L}})|{TYPED_GERSHAYIM}|(?<=l)\.(?=l)"
_STANDARD_TOKEN = rf"[{_APART}]|{_RUN}(?:(?:{_INNER_SIGN}){_RUN})*"


class Step(NamedTuple):
    """Each match of the pattern is replaced. `$1` stands for its group."""

    pattern: str
    replacement: str


class Folding:
    """The steps after lower case. They hold for one token, and for a whole text alike.

    `letters` turns `straße` into `strasse`, and `clitics` then turns `ankara'da` into `ankara`.
    """

    def __init__(self, spelling: Spelling, lexicon: Lexicon, *, keeps_signs: bool = True) -> None:
        """An engine that `keeps_signs` has a tokenizer that can leave `м'ясо` in one piece."""
        self.spelling = spelling
        respellings = [Step(*s) for name in spelling.respellings for s in RESPELLINGS[name].steps]
        self.replacements = _replacements(Normalizer(spelling), lexicon)
        self.letters = respellings + _as_steps(self.replacements)
        self.clitics = _clitic_steps(spelling)
        if not keeps_signs:
            signs = "'" + "".join(sign for sign in spelling.signs if not sign.isalnum())
            self.clitics.append(Step(f"(?<={LETTER})[{_ranges(signs)}]+(?={LETTER})", ""))
        self.token_pattern = None  # for a tokenizer of our own, where the standard one would cut
        if spelling.first_signs or spelling.last_signs or spelling.signs.strip(f"'·{GERSHAYIM}"):
            self.token_pattern = rf"(?:[\p{{L}}\p{{M}}\p{{Nd}}_]|{sign_class(spelling.signs)})+"
            if GERSHAYIM in spelling.signs:
                self.token_pattern = f"(?:{self.token_pattern[:-1]}|{TYPED_GERSHAYIM})+"
        self._token = regex.compile(self.token_pattern or _STANDARD_TOKEN)
        self._steps = [
            (regex.compile(step.pattern), step.replacement.replace("$1", r"\1"))
            for step in self.letters + self.clitics
        ]

    def lower(self, token: str) -> str:
        """Letter by letter, as the engines do: so a final `Σ` gives `σ`, and `İ` gives `i`."""
        token = token.replace("I", "ı") if self.spelling.dotless_i else token
        return token.replace("İ", "i").replace("Σ", "σ").lower()

    def __call__(self, token: str) -> str:
        """The token as it reaches the engine's list of words."""
        token = self.lower(token)
        if token.isascii() and token.isalpha():
            return token
        for pattern, replacement in self._steps:
            token = pattern.sub(replacement, token)
        return token

    def passes_unchanged(self, word: str) -> bool:
        """Whether the chain leaves it as one token, as it does `walk_` and not `1⁄2`."""
        return bool(self._token.fullmatch(word)) and self(word) == word

    def tokens(self, text: str) -> Iterator[str]:
        """Those that either engine may find, since PostgreSQL cuts at more signs than Lucene."""
        return chain(self._token.findall(text), regex.findall(_RUN, text.replace("_", " ")))


def _clitic_steps(spelling: Spelling) -> list[Step]:
    """Take clitics off as `text/pieces.py` does, since no list can hold a word with each of them.

    `l'eau` gives `eau`, `o'clock` gives `clock`, and a contraction such as `won't` stays.
    """
    if "'" in spelling.signs:
        return []
    start, enclitics = f"(?<!{LETTER})(?<!{LETTER}')", f"(?:'{LETTER}+)+"
    proclitic = f"(?![0-9]){LETTER}'(?={LETTER}{{4}})"
    if spelling.elides:
        proclitic = f"{LETTER}+'(?={LETTER})"
    contractions = "|".join(
        w for w in sorted(spelling.contractions) if w.replace("'", "").isalpha()
    )
    unless = f"(?!(?:{contractions})(?!{LETTER}))" if contractions else ""
    return [
        Step(f"{start}(?:{unless}{proclitic})+", ""),
        Step(f"{start}{unless}({LETTER}+){enclitics}", "$1"),
        *([Step(f"{start}({contractions}){enclitics}", "$1")] if contractions else []),
    ]


def _replacements(normalize: Normalizer, lexicon: Lexicon) -> dict[str, str]:
    """The small letters that fold to the model's own, as `ß` does, and the marks that vanish."""
    found = {}
    uses = np.bincount(lexicon.words.arrays()[0])
    own = set(map(chr, np.flatnonzero(uses > _OWN_SHARE * uses.sum()).tolist()))
    own.update(normalize.spelling.signs, "'0123456789")
    host = normalize.show(next(filter(str.isalpha, lexicon.alphabet), "a"))
    for sign in dict.fromkeys([*normalize.spelling.folds, *map(chr, _LIKELY)]):
        is_variant = unicodedata.decomposition(sign).startswith("<")
        if sign != sign.lower() or is_variant or unicodedata.category(sign) == "Cn":
            continue
        key = normalize.show(normalize(sign))
        if normalize(host + sign) == normalize(host):
            key = ""
        if key != sign and set(normalize(key)) <= own:
            found[sign] = key
    return found


def _as_steps(replacements: dict[str, str]) -> list[Step]:
    sources: dict[str, str] = {}
    for sign, key in replacements.items():
        sources[key] = sources.get(key, "") + sign
    return [Step(f"[{_ranges(signs)}]", key) for key, signs in sorted(sources.items())]


def _ranges(signs: str) -> str:
    runs: list[list[int]] = []
    for code in sorted(set(map(ord, signs))):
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
