"""Split a token with hyphens, digits or signs into pieces, and join their readings again."""

import re
from collections.abc import Mapping
from itertools import accumulate
from typing import NamedTuple

from ..forest._table import Reading, Step
from ..scoring.grammar import Grammar
from ..text.pieces import ENCLITIC, HYPHEN, PROCLITIC, WHOLE, WORD, Piece, split_pieces

_AFTER_DIGIT = re.compile(r"(.+\d)(\D+)")
_AFTER_COLON = re.compile(r"([^:]+)(:[^\W\d_]+)")
_INNER_SIGN = re.compile(r"(?<=[^\W\d_]{2})[*:_·/](?=[^\W\d_])|(?<=·.)·(?=[^\W\d_])")
REPEATED_WORD = "repeat the word"


class Split(NamedTuple):
    """A key less any sign that only interrupts it, and the pieces that spell that, if any."""

    word: str
    pieces: list[Piece]


class Splitter:
    """Finds the word and the ending in tokens such as `MP3s`, `EU:ssa` and `Kolleg*innen`."""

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


def join_pieces(pieces: list[Piece], words: Mapping[str, Reading], under_head: bool) -> Reading:
    """`l'avant-gardes` loses its clitic, and then the affixes of its last word, which is its head.

    With `under_head` it also loses the words before its head, once it has stopped inflecting.
    """
    readings = [
        words[text] if role == WORD else Reading(text, (text,), (role,)) for text, role in pieces
    ]
    token = "".join([piece.text for piece in pieces])
    segments = tuple([segment for one in readings for segment in one.segments])
    labels = tuple([label for one in readings for label in one.labels])
    places = [at for at, piece in enumerate(pieces) if piece.role in (WORD, WHOLE)]
    if not places:
        return Reading(token, segments, labels)

    path = _Path(token)
    head, before = readings[places[-1]], pieces[: places[-1]]
    for piece in reversed(pieces[places[-1] + 1 :]):
        path.drop_last(piece.text)
    while before and before[0].role == PROCLITIC:
        path.drop_first(before.pop(0).text, "prefix", inflects=True)
    n_forms = next((n for n, step in enumerate(head.steps) if not step.inflects), len(head.steps))
    path.follow(head.steps[:n_forms])
    forms = [head.stem] + [step.word for step in head.steps[:n_forms]]
    if len(before) > 1 and before[-1].text == "-" and before[-2].text in forms:
        path.drop_copy("".join(piece.text for piece in before[:-2]), head.stem)
        del before[-2:]
    while before and (under_head or before[0].role not in (WORD, WHOLE)):
        text, role = before.pop(0)
        path.drop_first(text, "prefix" if role in (PROCLITIC, ENCLITIC) else "compound")
    path.follow(head.steps[n_forms:])
    return Reading(token, segments, labels, tuple(path.steps))


class _Path:
    """The steps so far, and the string that they have left."""

    def __init__(self, token: str) -> None:
        self.rest, self.steps = token, list[Step]()

    def drop_last(self, clitic: str) -> None:
        self._take(Step(self.rest, self.rest[: -len(clitic)], "suffix", clitic, inflects=True))

    def drop_first(self, text: str, kind: str, inflects: bool = False) -> None:
        self._take(Step(self.rest, self.rest[len(text) :], kind, text, inflects=inflects))

    def drop_copy(self, kept: str, stem: str) -> None:
        """A word that is said twice is a form of itself, as Indonesian `buku-buku` is of `buku`."""
        self._take(Step(self.rest, kept + stem, "prefix", "", REPEATED_WORD, inflects=True))

    def follow(self, steps: tuple[Step, ...]) -> None:
        """Take the steps of the last word, and keep what stands before it."""
        for step in steps:
            self._take(step.between(self.rest, self.rest.removesuffix(step.word) + step.parent))

    def _take(self, step: Step) -> None:
        self.steps.append(step)
        self.rest = step.parent
