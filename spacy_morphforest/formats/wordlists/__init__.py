"""Read a word list, whatever its dialect. Each has a module with `recognises` and `read`."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from ..lines import Line, read_lines
from . import android, columns, hunspell, json_list, morfessor, treebank
from .entries import Entry

_DIALECTS = (json_list, android, hunspell, treebank, morfessor)
_SAMPLE = 1000


def read_wordlist(
    path: str | Path, *, encoding: str | None = None, columns: str | None = None
) -> dict[str, float]:
    """Each word as spelled, with its summed count. A word with no count has 1 for each line."""
    entries: Iterable[Entry]
    if not columns and (rules := hunspell.affix_file(path)):
        entries = hunspell.read_with_rules(Path(path), rules, encoding)
    else:
        entries = read_entries(read_lines(path, encoding, any_length=True), path, columns)
    totals: dict[str, float] = {}
    for word, count in entries:
        totals[word] = totals.get(word, 0.0) + count
    return totals


def read_entries(
    lines: Iterable[Line], path: str | Path, names: str | None = None
) -> Iterable[Entry]:
    """In the file's order. `names` are those of the columns, if the user gave them."""
    filled = [line for line in lines if line[1].strip()]
    for dialect in () if names else _DIALECTS:
        if filled and dialect.recognises(filled[:_SAMPLE], path):
            return dialect.read(filled, path)
    return columns.read(filled, path, names)


def holds_more_than_words(head: Sequence[Line], path: str | Path) -> bool:
    """Whether a list that begins so has counts, flags or markup beside its words."""
    filled = [line for line in head[:_SAMPLE] if line[1].strip()]
    return bool(filled) and (
        columns.has_counts(filled) or any(one.recognises(filled, path) for one in _DIALECTS)
    )
