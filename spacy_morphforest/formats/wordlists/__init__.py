"""Read a word list, whatever its dialect."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from .. import field
from ..field.markup import root_tag
from ..lines import Line, limited, line_error, read_lines, split_head
from . import columns, hunspell, json_list, tools
from .counts import Entry

# For each dialect, in the order that they are tried: how to recognise it, and how to read it.
_DIALECTS: dict[Callable[..., bool], Callable[..., Iterable[Entry]]] = {
    json_list.recognises: json_list.read,
    tools.is_android: tools.read_android,
    hunspell.recognises: hunspell.read,
    tools.is_treebank: tools.read_treebank,
    tools.is_morfessor: tools.read_morfessor,
}
_SAMPLE = 1000


def read_wordlist(
    path: str | Path,
    *,
    encoding: str | None = None,
    columns: str | None = None,
    tier: str | None = None,
) -> dict[str, float]:
    """Each word as spelled, with its summed count. A word with no count has 1 for each line."""
    entries: Iterable[Entry]
    if not columns and (rules := hunspell.affix_file(path)):
        entries = hunspell.read_with_rules(Path(path), rules, encoding)
    else:
        is_folder = Path(path).is_dir()
        head, lines = split_head(() if is_folder else read_lines(path, encoding, long_markup=True))
        if is_folder or (not columns and field.recognises(head)):
            entries = ((word, 1) for word in field.Corpus(path, encoding, tier, lines).words())
        else:
            entries = read_entries(lines, path, columns)
    totals: dict[str, float] = {}
    for word, count in entries:
        totals[word] = totals.get(word, 0.0) + count
    return totals


def read_entries(
    lines: Iterable[Line], path: str | Path, names: str | None = None
) -> Iterable[Entry]:
    """In the file's order. `names` are those of the columns, if the user gave them."""
    filled = [line for line in limited(lines, path) if line[1].strip()]
    for recognises, read in () if names else _DIALECTS.items():
        if filled and recognises(filled[:_SAMPLE], path):
            return read(filled, path)
    if _is_markup(filled):
        raise line_error(
            path, filled[0][0], "this is markup of no known kind. Give its words alone."
        )
    return columns.read(filled, path, names)


def holds_more_than_words(head: Sequence[Line], path: str | Path) -> bool:
    """Whether a list that begins so has counts, flags or markup beside its words."""
    filled = [line for line in head[:_SAMPLE] if line[1].strip()]
    return bool(filled) and (
        _is_markup(filled)
        or columns.has_counts(filled)
        or any(recognises(filled, path) for recognises in _DIALECTS)
    )


def _is_markup(lines: Sequence[Line]) -> bool:
    """A list may begin with `<s>` and `</s>`, but then goes on with words."""
    head = lines[:_SAMPLE]
    n_closing = sum("</" in text or "/>" in text for _, text in head)
    return bool(root_tag(head)) and (head[0][1].startswith("<?xml") or n_closing > len(head) / 5)
