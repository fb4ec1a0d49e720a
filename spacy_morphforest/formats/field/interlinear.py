"""Give each word its morphemes from the line below, and turn those into its segments."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from pathlib import Path

from ...errors import MorphForestError, warn
from ...text.cuts import align, spell
from ...text.normalize import Normalizer, small_letters
from .tiers import LEAST_LIKENESS, CutWord, bare, likeness, logger, words_in

_MARKS = ("-", "=", "~")
_NOTE = re.compile(r"\[[^\]]*\]|\(\([^)]*\)\)|\S*_\d\S*")
# Toolbox counts its columns in bytes or in characters, and an editor may line them up by eye.
_WIDTHS: tuple[Callable[[str], int], ...] = (
    len,
    lambda text: len(text.encode()),
    lambda text: sum(not unicodedata.combining(letter) for letter in text),
)
Segments = tuple[str, ...]
_BETWEEN_MORPHEMES = re.compile(r"[\s=~<>+-]+")
_ZERO = re.compile(r"[\^*]?[0Ø∅]")
_UNANALYSED, _UNPAIRED = "with no morphemes", "whose tiers do not line up"
_UNLIKE = "too unlike their morphemes"


def without_notes(text: str) -> str:
    """A transcript less such as `[laughs]`, and `BI_344` for a breath."""
    return _NOTE.sub(" ", text)


def line_up(words: str, morphemes: str) -> Iterator[CutWord]:
    """By their columns if those agree, and else by their hyphens and their letters."""
    for width in _WIDTHS:
        above, below = _by_column(words, width), _by_column(morphemes, width)
        if above and above.keys() <= below.keys() and min(above) == min(below):
            starts = [*above, max(below) + 1]
            for start, end in zip(starts, starts[1:], strict=False):
                yield CutWord(above[start], [one for at, one in below.items() if start <= at < end])
            return
    yield from pair_up(words_in(words), by_marks(morphemes.split()))


def _by_column(line: str, width: Callable[[str], int]) -> dict[int, str]:
    columns, column = {}, 0
    for spaces, token in re.findall(r"(\s*)(\S+)", line):
        columns[column + width(spaces)] = token
        column += width(spaces + token)
    return columns


def by_marks(morphemes: Sequence[str]) -> list[list[str]]:
    """`t- yto -se papa` is two words."""
    words: list[list[str]] = []
    for morpheme in morphemes:
        if words and (morpheme.startswith(_MARKS) or words[-1][-1].endswith(_MARKS)):
            words[-1].append(morpheme)
        else:
            words.append([morpheme])
    return [word for word in words if any(map(words_in, word)) or "*" in word[0]]


def pair_up(words: Sequence[str], cut: Sequence[Sequence[str]]) -> Iterator[CutWord]:
    """Where the two differ in number, the words that are spelled alike hold the rest in place."""
    if len(words) == len(cut):
        yield from map(CutWord, words, cut)
        return
    ours, theirs = [*map(_letters, words)], [_letters("".join(one)) for one in cut]
    for _, start, end, first, last in SequenceMatcher(None, ours, theirs, False).get_opcodes():
        if end - start == last - first:
            yield from map(CutWord, words[start:end], cut[first:last])
        else:
            yield from (CutWord(word, None) for word in words[start:end])


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text.lower()))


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
    parts = (bare(part) for morpheme in morphemes for part in _BETWEEN_MORPHEMES.split(morpheme))
    return [small_letters(part, lang) for part in parts if part and not _ZERO.fullmatch(part)]


def _segments(word: str, parts: list[str], normalize: Normalizer) -> Segments | None:
    """`t- o- oeh -se` spells `tooehse`. `na =mwe` only resembles `nam`, and is aligned with it."""
    if " " in word:
        return None
    if exact := spell(word, parts, normalize):
        return exact
    if likeness(normalize(word), normalize("".join(parts))) < LEAST_LIKENESS:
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
