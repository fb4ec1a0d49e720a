"""The word lists of Android keyboards: ` word=walk,f=120,flags=`, or `<w f="120">walk</w>`."""

import html
import re
from collections.abc import Sequence
from pathlib import Path

from ..lines import Line
from .entries import Entry, report_odd_lines

_STEP, _TOP = 1.15, 255  # f runs up to 255, and each step multiplies the frequency
_FIELDS = re.compile(r'\W*word=(?P<word>.+?)"?[,;\t]\s*"?(?:.*?\W)??f=(?P<f>\d+)')
_ELEMENT = re.compile(r'\s*<w\s(?:[^>]*\s)?f="(?P<f>\d+)"[^>]*>(?P<word>[^<]+)</w>')
_NO_WORD = re.compile(r"\W*(dictionary=|bigram=|shortcut=|ngram=|prev_word)|\s*(#|<(?!w\s))|\W*$")


def recognises(head: Sequence[Line], path: str | Path) -> bool:
    return any(_FIELDS.match(text) or _ELEMENT.match(text) for _, text in head[:10])


def read(lines: Sequence[Line], path: str | Path) -> list[Entry]:
    entries, odd = [], []
    for number, text in lines:
        if found := _FIELDS.match(text) or _ELEMENT.match(text):
            if "not_a_word=true" not in text:
                entries.append((html.unescape(found["word"]), _STEP ** min(int(found["f"]), _TOP)))
        elif not _NO_WORD.match(text) and entries:
            odd.append((number, text))
    report_odd_lines(odd, len(lines), "like word=walk,f=120", "Mend the lines.", path)
    return entries
