"""Read running text: plain, or the sentences of a CoNLL-U or JSON Lines file."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path

from ..errors import warn
from . import conllu
from .lines import Line, line_error, read_lines

_SAMPLE = 200
_MARKUP = re.compile(r"</?[A-Za-z][^<>]*>")
_COUNTED = re.compile(r"\S+[ \t,;]+\d+|\d+[ \t,;]+\S+")


def read_text(path: str | Path, encoding: str | None = None) -> Iterator[str]:
    lines = read_lines(path, encoding, running_text=True)
    head = list(islice(lines, _SAMPLE))
    yield from text_of(head, chain(head, lines), path)


def text_of(head: Sequence[Line], lines: Iterable[Line], path: str | Path) -> Iterator[str]:
    """The text in `lines`, whose format shows in their `head`."""
    if conllu.recognises(head):
        return map(conllu.sentence_text, conllu.read_sentences(lines, path))
    texts = [text.strip() for _, text in head if text.strip()]
    if texts and re.match(r'\{\s*".*"\s*:.*\}$', texts[0]):
        return _json_texts(lines, path)
    if doubt := _doubt(texts):
        warn(f"{path} is read as running text, but {doubt}")
    return (text for _, text in lines)


def _json_texts(lines: Iterable[Line], path: str | Path) -> Iterator[str]:
    for number, line in lines:
        if line.strip():
            try:
                yield " ".join(json.loads(line)["text"].split())
            except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
                problem = 'this is no JSON object with a "text". Save the texts as plain text.'
                raise line_error(path, number, problem) from None


def _doubt(texts: list[str]) -> str | None:
    half = max(len(texts) / 2, 4)
    if sum(bool(_COUNTED.fullmatch(text)) for text in texts) > half:
        return f"it looks like a word list ({texts[-1][:40]!r}). Give it without --text."
    if sum("\t" in text and " " not in text for text in texts) > half:
        return (
            f"it is a table ({texts[-1][:40]!r}), whose tags count as words. Keep its words only."
        )
    tags = [tag for text in texts for tag in _MARKUP.findall(text)]
    if len(tags) > 4 and 10 * sum(map(len, tags)) > sum(map(len, texts)):
        return f"it holds markup ({tags[0][:40]!r}), which counts as words. Strip the tags first."
    return None
