"""Cut a key at hyphens and apostrophes, which spelling marks as boundaries."""

import re
import unicodedata

from .spelling import Spelling

MAX_WORD_LENGTH = 64
"""A longer run of letters is left whole."""
MAX_TOKEN_LENGTH = 256
"""A longer token is left whole, whatever it holds."""

STEM, HYPHEN, PROCLITIC, ENCLITIC = "stem", "link", "prefix", "suffix"
Piece = tuple[str, str]


def is_letters(key: str) -> bool:
    """Whether the key is letters, each with any marks."""
    return key.isalpha() or (
        key[:1].isalpha() and all(unicodedata.category(sign)[0] in "LM" for sign in key)
    )


def split_pieces(key: str, spelling: Spelling) -> list[Piece]:
    """The (text, role) pieces that spell a key, or none if it is no word or is too long."""
    if key.isalpha():
        return [(key, STEM)] if len(key) <= MAX_WORD_LENGTH else []
    if len(key) > MAX_TOKEN_LENGTH or not is_letters(key.replace("-", "").replace("'", "")):
        return []
    pieces: list[Piece] = []
    for part in re.findall("-|[^-]+", key):
        pieces += [(part, HYPHEN)] if part == "-" else _split_clitics(part, spelling)
    too_long = any(len(text) > MAX_WORD_LENGTH for text, _ in pieces)
    return [] if too_long else pieces


def _split_clitics(part: str, spelling: Spelling) -> list[Piece]:
    if "'" in spelling.letters and part[0] != "'":
        return [(part, STEM)]
    pieces = []
    elision = r"[^']+'(?=[^'])" if spelling.elides else r"[^']'(?=[^']{4})|'(?=[^']{4})"
    while match := re.match(elision, part):
        pieces.append((match[0], PROCLITIC))
        part = part[match.end() :]
    runs = re.findall("'[^']*|[^']+", part)
    return pieces + [(run, ENCLITIC if run[0] == "'" else STEM) for run in runs]
