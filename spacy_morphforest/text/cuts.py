"""Turn a word's segments, as a person wrote them, into cuts in its key."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from itertools import accumulate

from ..errors import MorphForestError
from .normalize import Normalizer
from .pieces import WORD, split_pieces

_SINGLE_QUOTES = tuple("'‘’")


def spell(word: str, morphs: Iterable[str], normalize: Normalizer) -> tuple[str, ...] | None:
    """The morphs, if they spell the word. Its hyphens are put in where they were left out."""
    segments, rest = [], normalize(word)
    for morph in morphs:
        key = normalize(morph)
        while rest.startswith("-") and not key.startswith("-"):
            segments.append("-")
            rest = rest[1:]
        if not rest.startswith(key):
            return None
        segments.append(morph)
        rest = rest[len(key) :]
    return None if rest else tuple(segments)


def spell_as_typed(
    word: str, morphs: Sequence[str], normalize: Normalizer
) -> tuple[str, ...] | None:
    """As `spell`, but a person may also have marked the cuts with a sign: `box-es`, `box=es`."""
    signs = "-" + "".join(sign for sign in "=|·/._" if sign not in word)
    parts = re.findall(rf"[^\s{re.escape(signs)}]+", " ".join(morphs))
    return spell(word, morphs, normalize) or spell(word, parts, normalize)


def without_punctuation(segments: Sequence[str], letters: str = "") -> list[str]:
    """`box es` for `“box es.”`. The signs that are `letters` stay, and a lone apostrophe."""
    text = " ".join(segments)
    marks = {sign for sign in text if unicodedata.category(sign)[0] == "P"} - {"-", *letters}
    is_quoted = text[:1] in _SINGLE_QUOTES and text.rstrip(".,!? ")[-1:] in _SINGLE_QUOTES
    if "'" in letters or not is_quoted:
        marks -= {"'", "’"}
    return text.strip(" " + "".join(marks)).split()


def align(word: str, morphs: Sequence[str]) -> tuple[str, ...] | None:
    """Cut a word where its canonical morphs begin: `ingenuity @@s` gives `ingenuitie s`."""
    canonical = "".join(morphs).lower()
    blocks = SequenceMatcher(None, canonical[::-1], word.lower()[::-1]).get_matching_blocks()
    cuts, tail = {0, len(word)}, 0
    for morph in reversed(morphs[1:]):
        tail += len(morph)
        # From the end, since it is the morph before a cut that loses or changes letters.
        inside = [b + min(size, tail - a) for a, b, size in blocks if size and a < tail]
        cuts.add(len(word) - max(inside, default=0))
    places = sorted(cuts)
    return tuple(word[a:b] for a, b in zip(places, places[1:], strict=False)) if morphs else None


def checked_segments(
    word: str, segments: str | Sequence[str], normalize: Normalizer
) -> tuple[str, ...]:
    """Segments given in code or config, as a list or with spaces between."""
    morphs = segments.split() if isinstance(segments, str) else segments
    spelled = spell_as_typed(word, morphs, normalize)
    if not spelled:
        raise MorphForestError(
            f"The segments {segments!r} do not spell {word!r}. Give them as they stand in the "
            "word, as in 'un happi ness'."
        )
    return spelled


def cuts_in_key(segments: Sequence[str], normalize: Normalizer) -> list[int]:
    """`[2, 6]` for `Un kind ly`."""
    ends = set(accumulate(len(normalize(segment)) for segment in segments))
    return sorted(ends - {0, max(ends, default=0)})


def cuts_by_word(
    token: str, segments: Sequence[str], normalize: Normalizer
) -> dict[str, list[int]]:
    """The cuts in each word of a token: `{"well": [], "meaning": [4]}` for `well - mean ing`."""
    cuts, words, start = cuts_in_key(segments, normalize), {}, 0
    for text, role in split_pieces(normalize(token), normalize.spelling):
        if role == WORD:
            words[text] = [cut - start for cut in cuts if start < cut < start + len(text)]
        start += len(text)
    return words
