"""Cut a key at hyphens and apostrophes, which spelling marks as boundaries."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from .spelling import Spelling

MAX_WORD_LENGTH = 64
"""A longer run of letters is left whole."""
MAX_TOKEN_LENGTH = 256
"""A longer token is left whole, whatever it holds."""

WORD, HYPHEN, PROCLITIC, ENCLITIC = "word", "link", "prefix", "suffix"
WHOLE = "root"
"""A piece that the forest is not asked about: `won't`, or the `co2` of `CO2-Emission`."""
_PARTS = re.compile("-|[^-]+")


class Piece(NamedTuple):
    """A part of a token. The forest analyses a WORD, and any other role is the piece's label."""

    text: str
    role: str


def is_letters(key: str, signs: str = "") -> bool:
    """Whether the key is letters, each with any marks, and any of the `signs` among them."""
    if key.isalpha():
        return True
    key = key.translate(_without(signs))
    return key[:1].isalpha() and (
        key.isalpha() or all(unicodedata.category(sign)[0] in "LM" for sign in key)
    )


@cache
def _without(signs: str) -> dict[int, None]:
    return dict.fromkeys(map(ord, signs))


def split_pieces(key: str, spelling: Spelling) -> list[Piece]:
    """The (text, role) pieces that spell a key, or none if it is no word or is too long."""
    if key.isalpha():
        return [Piece(key, WORD)] if len(key) <= MAX_WORD_LENGTH else []
    digits = "0123456789" * spelling.mixed_words
    if len(key) > MAX_TOKEN_LENGTH or not is_letters(key, f"-'{spelling.signs}{digits}"):
        return []
    pieces: list[Piece] = []
    for part in [key] if "-" in spelling.signs else _PARTS.findall(key):
        for piece in [Piece(part, HYPHEN)] if part == "-" else _split_clitics(part, spelling):
            if len(piece.text) > MAX_WORD_LENGTH:
                return []
            is_whole = piece.role == WORD and not is_letters(piece.text, spelling.signs)
            pieces.append(Piece(piece.text, WHOLE) if is_whole else piece)
    return pieces


def _split_clitics(part: str, spelling: Spelling) -> list[Piece]:
    if "'" in spelling.signs and (part[0] != "'" or "'" in spelling.first_signs):
        return [Piece(part, WORD)]
    if cut := spelling.contractions.get(part):
        return (
            [Piece(part[:cut], WORD), Piece(part[cut:], ENCLITIC)]
            if part[cut:]
            else [Piece(part, WHOLE)]
        )
    if "'" not in part:
        return [Piece(part, WORD)]
    host, _, enclitic = part.rpartition("'")
    if host in spelling.contractions:  # o'neill's
        return [*_split_clitics(host, spelling), Piece(f"'{enclitic}", ENCLITIC)]
    elision = r"[^']+'(?=[^'])" if spelling.elides else r"[^'\d]'(?=[^']{4})|'(?=[^']{4})"
    if match := re.match(elision, part):
        return [Piece(match[0], PROCLITIC), *_split_clitics(part[match.end() :], spelling)]
    runs = re.findall("'[^']*|[^']+", part)
    return [Piece(run, ENCLITIC if run[0] == "'" else WORD) for run in runs]
