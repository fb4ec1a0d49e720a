"""A CoNLL-U file as a word list: its forms."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from .. import conllu
from ..lines import Line
from .entries import Entry


def recognises(head: Sequence[Line], path: str | Path) -> bool:
    return conllu.recognises(head)


def read(lines: Sequence[Line], path: str | Path) -> Iterator[Entry]:
    for sentence in conllu.read_sentences(lines, path):
        yield from ((token.form, 1.0) for token in sentence if any(map(str.isalpha, token.form)))
