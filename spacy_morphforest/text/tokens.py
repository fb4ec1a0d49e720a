"""Find the words of running text without a pipeline."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

import regex

from ..errors import checked_word, checked_words
from .normalize import APOSTROPHES
from .scripts import GERSHAYIM, TYPED_GERSHAYIM
from .spelling import Spelling

# A hashtag, or a name with an underscore or with a capital that begins a later word.
_NAME = regex.compile(r"#\w+|(?=\w*(?:_|[\p{Ll}\d]\p{M}*\p{Lu}|\p{Lu}\p{Lu}\p{Ll}{2}))\w+")
_CAPITAL, _OTHER = r"(?:\p{Lu}\p{M}*)", r"[\p{Ll}\p{Lo}\p{Lm}\p{M}]"
_WORD_OF_NAME = regex.compile(
    rf"{_CAPITAL}+(?={_CAPITAL}\p{{Ll}}{{2}})|{_CAPITAL}+{_OTHER}*|{_OTHER}+"
)


def sign_class(signs: str) -> str:
    """A pattern for any one of the signs, however an apostrophe is shaped."""
    signs += f"{APOSTROPHES}\u05f3" * ("'" in signs)
    return f"[{re.escape(signs)}]" if signs else "(?!)"


@lru_cache(maxsize=8)
def _token(signs: str, first: str, last: str) -> Any:
    letters = r"[\p{L}\p{N}][\p{L}\p{M}\p{N}\u00ad\u200c\u200d]*"
    inner = rf"(?:[-‐‑'’ʼ@_]|\.(?=\p{{Ll}}|\d)|-?{sign_class(signs)}+-?)"
    if GERSHAYIM in signs:
        inner = f"(?:{inner}|{TYPED_GERSHAYIM}|\u05f3)"
    # Addresses and numbers come out as one token, which no later step takes for a word.
    # The limit on first signs keeps a long run of them from being scanned at each of its places.
    word = rf"{sign_class(first)}{{0,8}}{letters}(?:{inner}{letters})*{sign_class(last)}*"
    return regex.compile(rf"(?:https?://|www\.)\S+|{word}")


def word_pattern(spelling: Spelling) -> Any:
    return _token(spelling.signs, spelling.first_signs, spelling.last_signs)


def find_words(text: str, spelling: Spelling | None = None) -> list[str]:
    return word_pattern(spelling or Spelling("xx")).findall(text)


def lines_of_tokens(text: str, spelling: Spelling) -> Iterator[tuple[list[str], list[bool]]]:
    """For each line: its words and the signs between them, and which of those are the words."""
    pattern = word_pattern(spelling)
    for line in text.split("\n"):
        tokens, end = list[tuple[str, bool]](), 0
        for found in pattern.finditer(line):
            tokens += [(sign, False) for sign in line[end : found.start()] if not sign.isspace()]
            tokens.append((found[0], True))
            end = found.end()
        yield [token for token, _ in tokens], [is_word for _, is_word in tokens]


def words_of_name(text: str) -> list[str]:
    """`get`, `User` and `Names` for `getUserNames`, and `cats` for `#cats`.

    A hashtag of several words also gives them as one. Any other text gives nothing.
    """
    if not _NAME.fullmatch(text):
        return []
    bare = text.lstrip("#")
    words = _WORD_OF_NAME.findall(bare)
    words = [bare, *words] if bare != text else words
    return [word for word in dict.fromkeys(words) if word != text and len(word) > 1]


def count_chunks(texts: Iterable[str]) -> Counter[str]:
    """What stands between spaces, which shows the signs that words hold."""
    counts: Counter[str] = Counter()
    for text in texts:
        counts.update(text.split())
    return counts


def words_of_chunks(chunks: Mapping[str, float], spelling: Spelling | None = None) -> Counter[str]:
    counts: Counter[str] = Counter()
    for chunk, count in chunks.items():
        for word in [chunk] if chunk.isalpha() else find_words(chunk, spelling):
            counts[word] += int(count)
    return counts


def count_words(texts: Iterable[str]) -> Counter[str]:
    """Count the words of some texts, as spelled. Memory grows with the vocabulary alone.

    >>> count_words(["A rose is a rose."])["rose"]
    2
    """
    return words_of_chunks(count_chunks(map(checked_word, checked_words(texts))))
