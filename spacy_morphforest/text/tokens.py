"""Find the words of running text without a pipeline."""

from collections import Counter
from collections.abc import Iterable

import regex

_LETTERS = r"[\p{L}\p{N}][\p{L}\p{M}\p{N}\u00ad\u200c\u200d]*"
# Addresses and numbers come out as one token, which no later step takes for a word.
_TOKEN = regex.compile(
    rf"(?:https?://|www\.)\S+|{_LETTERS}(?:(?:[-‐‑'’ʼ@_]|\.(?=\p{{Ll}}|\d)){_LETTERS})*"
)


def find_words(text: str) -> list[str]:
    return _TOKEN.findall(text)


def count_words(texts: Iterable[str]) -> Counter[str]:
    """Count the words of some texts, as spelled. Memory grows with the vocabulary alone.

    >>> count_words(["A rose is a rose."])["rose"]
    2
    """
    counts: Counter[str] = Counter()
    for text in texts:
        counts.update(find_words(text))
    return counts
