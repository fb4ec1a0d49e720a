"""Give each word of a line its morphemes from the line below."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from difflib import SequenceMatcher

from .passages import CutWord, words_in

_MARKS = ("-", "=", "~")
_NOTE = re.compile(r"\[[^\]]*\]|\(\([^)]*\)\)|\S*_\d\S*")
# Toolbox counts its columns in bytes or in characters, and an editor may line them up by eye.
_WIDTHS: tuple[Callable[[str], int], ...] = (
    len,
    lambda text: len(text.encode()),
    lambda text: sum(not unicodedata.combining(letter) for letter in text),
)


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
