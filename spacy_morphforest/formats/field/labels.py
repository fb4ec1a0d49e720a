"""Turn morphemes, which may be zero or underlying forms, into the segments of their words."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from ...errors import MorphForestError, warn
from ...text.cuts import align, spell
from ...text.normalize import Normalizer, small_letters
from .passages import CutWord, bare, logger
from .tiers import likeness

Segments = tuple[str, ...]

_MARKS = re.compile(r"[\s=~<>+-]+")
_ZERO = re.compile(r"[\^*]?[0Ø∅]")
_LEAST_LIKENESS = 0.7  # of a word and its morphemes, if they are to say where it is cut
_UNANALYSED, _UNPAIRED = "with no morphemes", "whose tiers do not line up"
_UNLIKE = "too unlike their morphemes"


def segments_of(words: Iterable[CutWord], lang: str, path: str | Path) -> dict[str, list[Segments]]:
    """Each word in small letters, with its analyses. A warning counts those that are left out."""
    normalize, seen = Normalizer.of(lang), set()
    found, lost = defaultdict[str, list[Segments]](list), dict[str, str]()
    for text, morphemes in words:
        word, parts = small_letters(bare(text), lang), _parts(morphemes or (), lang)
        word = word if parts and parts[-1].endswith(":") else word.rstrip(":")
        if not any(map(str.isalpha, word)) or (word, *parts) in seen:
            continue
        seen.add((word, *parts))
        segments = _segments(word, parts, normalize) if parts else None
        if not segments:
            lost.setdefault(
                word, _UNPAIRED if morphemes is None else _UNLIKE if parts else _UNANALYSED
            )
        elif segments not in found[word]:
            found[word].append(segments)
    if not found:
        raise MorphForestError(f"{path} has no tier of morphemes that spell its words.")
    logger.info(f"Read the cuts of {len(found):,} words from {path}.")
    _warn_of({word: reason for word, reason in lost.items() if word not in found}, path)
    return dict(found)


def _parts(morphemes: Sequence[str], lang: str) -> list[str]:
    parts = (bare(part) for morpheme in morphemes for part in _MARKS.split(morpheme))
    return [small_letters(part, lang) for part in parts if part and not _ZERO.fullmatch(part)]


def _segments(word: str, parts: list[str], normalize: Normalizer) -> Segments | None:
    """`t- o- oeh -se` spells `tooehse`. `na =mwe` only resembles `nam`, and is aligned with it."""
    if " " in word:
        return None
    if exact := spell(word, parts, normalize):
        return exact
    if likeness(normalize(word), normalize("".join(parts))) < _LEAST_LIKENESS:
        return None
    return spell(word, align(word, parts) or (), normalize)


def _warn_of(lost: dict[str, str], path: str | Path) -> None:
    by_reason = defaultdict[str, list[str]](list)
    for word, reason in lost.items():
        by_reason[reason].append(word)
    reasons = (
        f"{len(words):,} {reason}, such as {', '.join(map(repr, words[:3]))}"
        for reason, words in by_reason.items()
    )
    if lost:
        warn(f"Left out {len(lost):,} words of {path}: {'; '.join(reasons)}.")
