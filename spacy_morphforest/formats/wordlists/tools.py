"""The word lists of other tools: Android's keyboards, Morfessor and treebanks."""

import html
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from .. import conllu
from ..lines import Line
from ..table import content_lines
from .counts import Entry, report_odd_lines

_STEP, _TOP = 1.15, 255  # f runs up to 255, and each step multiplies the frequency
_FIELDS = re.compile(r'\W*word=(?P<word>.+?)"?[,;\t]\s*"?(?:.*?\W)??f=(?P<f>\d+)')
_ELEMENT = re.compile(r'\s*<w\s(?:[^>]*\s)?f="(?P<f>\d+)"[^>]*>(?P<word>[^<]+)</w>')
_NO_WORD = re.compile(r"\W*(dictionary=|bigram=|shortcut=|ngram=|prev_word)|\s*(#|<(?!w\s))|\W*$")
_LINE = re.compile(r"\s*(?:(\d+)\s+)?([^\s,;|]+|\S)\s*")


def is_android(head: Sequence[Line], path: str | Path) -> bool:
    """The word lists of Android keyboards: ` word=walk,f=120,flags=`, or `<w f="120">walk</w>`."""
    return any(_FIELDS.match(text) or _ELEMENT.match(text) for _, text in head[:10])


def read_android(lines: Sequence[Line], path: str | Path) -> list[Entry]:
    entries, odd = [], []
    for number, text in lines:
        if found := _FIELDS.match(text) or _ELEMENT.match(text):
            if "not_a_word=true" not in text:
                entries.append((html.unescape(found["word"]), _STEP ** min(int(found["f"]), _TOP)))
        elif not _NO_WORD.match(text) and entries:
            odd.append((number, text))
    report_odd_lines(odd, len(lines), "like word=walk,f=120", "Mend the lines.", path)
    return entries


def is_morfessor(head: Sequence[Line], path: str | Path) -> bool:
    """In Morfessor's lists a count comes first on some lines, and is left out on others."""
    rows = [_LINE.fullmatch(text) for _, text in content_lines(head)]
    counted = [bool(row[1]) for row in rows if row and not row[2].isdecimal()]
    # One bare word above counted lines is a title.
    is_mixed = any(counted) and not all(counted[len(counted) > 3 :])
    return is_mixed and len(counted) >= 0.8 * len(rows)


def read_morfessor(lines: Sequence[Line], path: str | Path) -> list[Entry]:
    rows = [(line, _LINE.fullmatch(line[1])) for line in content_lines(lines)]
    odd = [line for line, row in rows if not row]
    report_odd_lines(odd, len(rows), "a word, or a count and a word", "Mend the lines.", path)
    return [(row[2], float(row[1] or 1)) for _, row in rows if row]


def is_treebank(head: Sequence[Line], path: str | Path) -> bool:
    return conllu.recognises(head)


def read_treebank(lines: Sequence[Line], path: str | Path) -> Iterator[Entry]:
    for sentence in conllu.read_sentences(lines, path):
        yield from ((token.form, 1.0) for token in sentence if any(map(str.isalpha, token.form)))
