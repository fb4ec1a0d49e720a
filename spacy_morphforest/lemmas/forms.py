"""Find the word that inflects in a token, and what the model knows of it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..analysis.analyzer import Analyzer
from ..corrections.lessons import Token
from ..forest._table import Reading
from ..lexicon.words import Lexicon
from ..text.pieces import MAX_TOKEN_LENGTH, MAX_WORD_LENGTH, PROCLITIC, WHOLE, WORD

SMALL, FIRST, ALL, MIXED = SHAPES = range(4)
SHAPE_NAMES = "none", "first", "all", "mixed"


class Form(NamedTuple):
    """Of `l'avant-gardes`: the token `avant-gardes`, the key `avant-`, and a reading of `gardes`.

    The reading is that of an empty word if nothing can inflect, as in `3.14` and `qu'`.
    """

    token: Token
    before: str
    reading: Reading
    rarity: int

    @property
    def shape(self) -> int:
        """That of its last word."""
        return shape_of(self.token.text.rpartition("-")[2])


def forms_of(analyzer: Analyzer, tokens: Sequence[Token]) -> list[Form]:
    parts = [_parts(analyzer, token) for token in tokens]
    keys = [key for _, _, key in parts]
    readings = analyzer.read(keys)
    rows = zip(parts, rarities(analyzer.grammar.lexicon, keys), strict=True)
    return [Form(token, before, readings[key], rarity) for (token, before, key), rarity in rows]


def shape_of(text: str) -> int:
    """Which letters are capitals: none, the first alone, all of them, or some others."""
    if text[1:] == text[1:].lower():
        return FIRST if text[:1].isupper() else SMALL
    return ALL if text.isupper() else MIXED


def rarities(lexicon: Lexicon, keys: list[str]) -> list[int]:
    """For each key, the bits in its rank by count: 1 for `the`, and most for an unseen word."""
    numbers = lexicon.words.find_all(keys)
    ranks = lexicon.n_as_common[np.where(numbers >= 0, lexicon.levels[numbers], 0)]
    return [rank.bit_length() for rank in ranks.tolist()]


def _parts(analyzer: Analyzer, token: Token) -> tuple[Token, str, str]:
    key = analyzer.normalize(token.text[: MAX_TOKEN_LENGTH + 1])
    if key.isalpha() and len(key) <= MAX_WORD_LENGTH:
        return token, "", key
    pieces = analyzer.splitter.split(key).pieces
    places = [at for at, piece in enumerate(pieces) if piece.role in (WORD, WHOLE)]
    if not places or (pieces[-1].text == "'" and analyzer.grammar.spelling.elides):
        return token, "", ""
    # Where words are not elided as in French, the start of `o'clock` belongs to its lemma.
    dropped = PROCLITIC if analyzer.grammar.spelling.elides else None
    *before, last = (piece for piece in pieces[: places[-1] + 1] if piece.role != dropped)
    if pieces[0].role == dropped:
        (start,) = analyzer.normalize.locate(token.text, key, [len(pieces[0].text)])
        token = token._replace(text=token.text[start:])
    kept = "".join(piece.text for piece in before)
    return (token, kept, last.text) if last.role == WORD else (token, kept + last.text, "")
