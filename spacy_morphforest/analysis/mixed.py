"""Find the word and the ending in tokens with digits or signs: `MP3s`, `EU:ssa`, `Kolleg*innen`."""

import re
from itertools import accumulate

from ..scoring.forest import Forest
from ..text.pieces import ENCLITIC, HYPHEN, STEM, WHOLE, Piece, split_pieces

_AFTER_DIGIT = re.compile(r"(.+\d)(\D+)")
_AFTER_COLON = re.compile(r"([^:]+)(:[^\W\d_]+)")
_INNER_SIGN = re.compile(r"(?<=[^\W\d_]{2})[*:_·/](?=[^\W\d_])|(?<=·.)·(?=[^\W\d_])")


class Splitter:
    def __init__(self, forest: Forest) -> None:
        self._spelling, self._words = forest.spelling, forest.lexicon.words
        self._tuned = forest.calibration
        self._suffixes = [suffix for suffix in forest.inventory.tables[0] if suffix]

    def split(self, key: str) -> tuple[str, list[Piece]]:
        """The key less any sign that only interrupts a word, and the pieces that spell that."""
        pieces = split_pieces(key, self._spelling)
        if not self._spelling.mixed_words or (len(pieces) == 1 and pieces[0][1] == STEM):
            return key, pieces
        if not pieces:
            return self._with_sign(key)
        text, role = pieces[-1]
        found = _AFTER_DIGIT.fullmatch(text) if role == WHOLE else None
        if found and found[2] in self._suffixes[: self._tuned.number_endings]:
            return key, [*pieces[:-1], (found[1], WHOLE), (found[2], ENCLITIC)]
        is_code = all(role in (WHOLE, HYPHEN) for _, role in pieces) and re.search(r"\d", key)
        return key, [] if is_code else pieces

    def _with_sign(self, key: str) -> tuple[str, list[Piece]]:
        joined = _INNER_SIGN.sub("", key)
        found = _AFTER_COLON.fullmatch(key)
        if found and found[1].isalnum() and self._is_ending(found[2][1:]):
            is_word = len(found[1]) > self._tuned.short_word and joined in self._words
            if not is_word:
                host = split_pieces(found[1], self._spelling) or [(found[1], WHOLE)]
                return key, [*host, (found[2], ENCLITIC)]
        tail = _INNER_SIGN.split(key)[-1]
        if joined != key and (pieces := split_pieces(joined, self._spelling)):
            is_name = "/" in key or "_" in key  # `and/or`, `my_list`
            if self._is_ending(tail) or (not is_name and pieces[-1][0] in self._words):
                return joined, pieces
        return key, []

    def _is_ending(self, text: str) -> bool:
        """One suffix, or two."""
        suffixes = {"", *self._suffixes}
        return any(text[:at] in suffixes and text[at:] in suffixes for at in range(len(text)))


def with_signs(key: str, segments: tuple[str, ...]) -> tuple[str, ...]:
    """Put the signs of `key` back into segments that lack them, each before the letter it meets."""
    ends, at = [], 0
    for letter in "".join(segments):
        ends.append(at := key.index(letter, at) + 1)
    cuts = [ends[end - 1] for end in accumulate(map(len, segments))]
    return tuple(key[a:b] for a, b in zip([0, *cuts], cuts, strict=False))
