"""The word lists of other tools: Android's keyboards, Morfessor, treebanks, and stop lists."""

import html
import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from ...errors import MorphForestError
from .. import conllu
from ..lines import Line, hold_lines
from ..table import content_lines
from .counts import Entry, report_odd_lines

_STEP, _TOP = 1.15, 255  # f runs up to 255, and each step multiplies the frequency
_FIELDS = re.compile(r'\W*word=(?P<word>.+?)"?[,;\t]\s*"?(?:.*?\W)??f=(?P<f>\d+)')
_ELEMENT = re.compile(r'\s*<w\s(?:[^>]*\s)?f="(?P<f>\d+)"[^>]*>(?P<word>[^<]+)</w>')
_NO_WORD = re.compile(r"\W*(dictionary=|bigram=|shortcut=|ngram=|prev_word)|\s*(#|<(?!w\s))|\W*$")
_LINE = re.compile(r"\s*(?:(\d+)\s+)?([^\s,;|]+|\S)\s*")
_COMMENT = re.compile(r"[#|].*")
_WORD = re.compile(r'[^\s,;"“”„«»()\[\]{}]+')
_IN_SINGLE_QUOTES = re.compile(r"['‘](.+)['’]")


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


def read_stop_words(path: Path, encoding: str | None) -> list[str]:
    """A word a line, Snowball's format, words with commas between, or JSON."""
    text = "\n".join(line for _, line in hold_lines(path, encoding))
    if re.match(r'\s*[\[{]\s*"', text):
        words = _words_of_json(text, path)
    else:
        words = [_IN_SINGLE_QUOTES.sub(r"\1", one) for one in _WORD.findall(_COMMENT.sub("", text))]
    if not any(map(str.isalpha, "".join(words))):
        raise MorphForestError(f"{path} holds no stop words. Write one on each line.")
    return words


def _words_of_json(text: str, path: Path) -> list[str]:
    """A list of words, alone or under one key."""
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        value = None
    if isinstance(value, dict) and len(value) == 1:
        (value,) = value.values()
    if not isinstance(value, list) or not all(isinstance(word, str) for word in value):
        raise MorphForestError(f'{path} is JSON, but no list of words such as ["a", "the"].')
    return [word for entry in value for word in entry.split()]
