"""Read the input of a command in batches, and answer a caller who waits."""

import os
import select
import sys
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import TypeVar

from ..formats import field
from ..formats.lines import STDIN, Line, read_lines
from ..formats.text import read_text, text_of
from ..formats.wordlists import holds_more_than_words, hunspell, read_entries, read_wordlist
from ..formats.wordlists.counts import is_number
from ..jobs import track

Item = TypeVar("Item", str, Line)

_BATCH_CHARACTERS = 100_000


def text_batches(file: str, encoding: str | None, tier: str | None) -> Iterator[list[str]]:
    if Path(file).is_dir():
        return batches(read_text(file, encoding, tier), "")
    lines = _lines(file, encoding, running_text=True)
    head = next(batches(lines, file))
    # The head is answered before any more is read.
    return batches(text_of(head, chain(head, lines), file, encoding, tier), file, after=len(head))


def word_batches(file: str, encoding: str | None, tier: str | None) -> Iterator[list[str]]:
    """The words of a list, without the counts or flags beside them."""
    if hunspell.affix_file(file):
        yield from batches(read_wordlist(file, encoding=encoding), "")
        return
    lines = iter(()) if Path(file).is_dir() else _lines(file, encoding, long_markup=True)
    head = next(batches(lines, file))
    if Path(file).is_dir() or field.recognises(head):
        yield from batches(field.Corpus(file, encoding, tier, chain(head, lines)).words(), "")
        return
    if holds_more_than_words(head, file) and (file != STDIN or len(head) > 1 or not _pauses()):
        yield from batches((word for word, _ in read_entries(chain(head, lines), file)), "")
        return
    for batch in chain([head], batches(lines, file)):
        yield [word for _, text in batch for word in _words(text)]


def _words(line: str) -> list[str]:
    cells = line.split()
    words = [cell for cell in cells if not is_number(cell)] if len(cells) > 1 else cells
    return words if len(words) == 1 else cells


def _lines(file: str, encoding: str | None, **options: bool) -> Iterator[Line]:
    lines = read_lines(file, encoding, **options)
    return (line for line in (lines if sys.stdout.isatty() else track(lines, "Reading", "lines")))


def batches(items: Iterable[Item], file: str, after: int = 0) -> Iterator[list[Item]]:
    """A batch ends early when the input pauses, once `after` items have been read."""
    batch: list[Item] = []
    size = 0
    for number, item in enumerate(items, 1):
        batch.append(item)
        size += len(item if isinstance(item, str) else item[1]) + 1
        if size > _BATCH_CHARACTERS or (file == STDIN and number >= after and _pauses()):
            yield batch
            batch, size = [], 0
    yield batch


def _pauses() -> bool:
    return not select.select([0], [], [], 0)[0] if os.name == "posix" else sys.stdin.isatty()
