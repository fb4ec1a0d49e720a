"""Find the word and the ending in tokens with digits or signs: `MP3s`, `EU:ssa`, `Kolleg*innen`."""

import re
from itertools import accumulate
from typing import NamedTuple

from ..scoring.grammar import Grammar
from ..text.pieces import ENCLITIC, HYPHEN, WHOLE, WORD, Piece, split_pieces

_AFTER_DIGIT = re.compile(r"(.+\d)(\D+)")
_AFTER_COLON = re.compile(r"([^:]+)(:[^\W\d_]+)")
_INNER_SIGN = re.compile(r"(?<=[^\W\d_]{2})[*:_·/](?=[^\W\d_])|(?<=·.)·(?=[^\W\d_])")


class Split(NamedTuple):
    """A key less any sign that only interrupts it, and the pieces that spell that, if any."""

    word: str
    pieces: list[Piece]


class Splitter:
    def __init__(self, grammar: Grammar) -> None:
        self._spelling, self._words = grammar.spelling, grammar.lexicon.words
        self._tuned = grammar.calibration
        self._suffixes = [suffix for suffix in grammar.inventory.in_use.suffixes if suffix]

    def split(self, key: str) -> Split:
        """`mp3s` has the pieces `mp3` and `s`, and `kolleg*innen` the one piece `kolleginnen`."""
        pieces = split_pieces(key, self._spelling)
        if not self._spelling.mixed_words or (len(pieces) == 1 and pieces[0].role == WORD):
            return Split(key, pieces)
        if not pieces:
            return self._with_sign(key)
        text, role = pieces[-1]
        found = _AFTER_DIGIT.fullmatch(text) if role == WHOLE else None
        if found and found[2] in self._suffixes[: self._tuned.number_endings]:
            return Split(key, [*pieces[:-1], Piece(found[1], WHOLE), Piece(found[2], ENCLITIC)])
        is_code = all(role in (WHOLE, HYPHEN) for _, role in pieces) and re.search(r"\d", key)
        return Split(key, [] if is_code else pieces)

    def _with_sign(self, key: str) -> Split:
        joined = _INNER_SIGN.sub("", key)
        found = _AFTER_COLON.fullmatch(key)
        if found and found[1].isalnum() and self._is_ending(found[2][1:]):
            is_word = len(found[1]) > self._tuned.short_word and joined in self._words
            if not is_word:
                host = split_pieces(found[1], self._spelling) or [Piece(found[1], WHOLE)]
                return Split(key, [*host, Piece(found[2], ENCLITIC)])
        tail = _INNER_SIGN.split(key)[-1]
        if joined != key and (pieces := split_pieces(joined, self._spelling)):
            is_name = "/" in key or "_" in key  # `and/or`, `my_list`
            if self._is_ending(tail) or (not is_name and pieces[-1].text in self._words):
                return Split(joined, pieces)
        return Split(key, [])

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
