"""Read a file of pins, such as Solr's protwords.txt or Elasticsearch's stemmer_override rules."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ..lines import hold_lines
from ..table import split_cells, unguarded

_COMMENT = re.compile(r"(?:^|\s)#.*")
_FORMS = "Write a word alone, or mice, mouses => mouse, or a word, a tab and its segments."


class Said(NamedTuple):
    """What one line says of one word. With neither segments nor a stem, the word is protected."""

    line: int
    word: str
    segments: str | None = None
    stem: str | None = None
    fault: str | None = None


def read_pins(path: Path, encoding: str | None) -> Iterator[Said]:
    for number, line in hold_lines(path, encoding):
        text = _COMMENT.sub("", line).strip()
        if "=>" in text:
            yield from _overrides(number, text)
        elif "\t" in text:
            word, *rest = filter(
                None, (unguarded(cell.strip()) for cell in split_cells(text, "\t"))
            )
            yield Said(number, word, rest[0]) if len(rest) == 1 else _faulty(number, text)
        elif text:
            yield Said(number, text) if _is_one_word(text) else _faulty(number, text)


def _overrides(number: int, text: str) -> list[Said]:
    left, _, stem = (side.strip() for side in text.partition("=>"))
    words = [word.strip() for word in left.split(",")]
    if not all(map(_is_one_word, [*words, stem])) or "=>" in stem:
        return [_faulty(number, text)]
    return [Said(number, word, stem=stem) for word in words]


def _is_one_word(text: str) -> bool:
    return len(text.split()) == 1 and not re.search(r"\D,|,\D|->", text)


def _faulty(number: int, text: str) -> Said:
    return Said(number, text, fault=f"{text[:60]!r} is not understood. {_FORMS}")
