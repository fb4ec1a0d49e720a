"""Paratext's books, less their notes, references and attributes."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from ..lines import Line, line_error
from .tiers import CutWord, Source

_MARKER = re.compile(r"\\\+?([a-z0-9-]*)(\*| ?)")
_SPAN = re.compile(r"f|fe|ef|x|ex|fig|rq|va|vp|ca|cat")  # no text until its closing marker
_LINE = re.compile(
    r"id|ide|usfm|rem|sts|h\d?|toca?\d|[ms]?r|c|cl|cp|io\d?|restore"
)  # or the line's end
_ATTRIBUTES = re.compile(r"\|[^\\]*(?=\\[+\w-]*\*)")
_NUMBER = re.compile(r"^\s*\d\S*")
_VERSE = re.compile(r"\\v \d")
_BOOK = re.compile(r"\\id [A-Z\d]{3}\b")


def recognises(head: Sequence[Line]) -> bool:
    """A Toolbox file may have an `\\id` too, or verses with their glosses under them."""
    text = "\n".join(line for _, line in head).lstrip()
    if not text.startswith("\\") or re.search(r"^\\(_sh|tx|mb|lx) ", text, re.MULTILINE):
        return False
    return bool(_VERSE.search(text) or (_BOOK.match(text) and re.search(r"\\(mt\d?|i?p)\b", text)))


def texts(source: Source) -> Iterator[str]:
    if source.tier:
        raise source.unclear({})
    lines = filter(str.strip, _texts(source))
    first = list(islice(lines, 3))
    source.report("a USFM book", ["its verses and headings"], first)
    return chain(first, lines)


def cut_words(source: Source) -> Iterator[CutWord]:
    return iter(())


def _texts(source: Source) -> Iterator[str]:
    span, opened = "", 0
    for number, line in source.lines():
        before, *rest = _MARKER.split(_ATTRIBUTES.sub("", line.lstrip("\ufeff")))
        kept = [] if span else [before]
        for name, end, text in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            if span and name in ("v", "c"):
                raise line_error(source.path, opened, f"this \\{span} has no \\{span}*. Close it.")
            if span:
                span = "" if (name, end) == (span, "*") else span
            elif _SPAN.fullmatch(name) and end != "*":
                span, opened = name, number
            if not span and not _LINE.fullmatch(name):
                kept.append(_NUMBER.sub(" ", text) if name == "v" else text)
        yield " ".join("".join(kept).replace("~", " ").replace("//", " ").split())
    if span:
        raise line_error(source.path, opened, f"this \\{span} has no \\{span}*. Close it.")
