"""Read a search engine's list of stop words."""

import json
import re
from pathlib import Path

from ...errors import MorphForestError
from ..lines import hold_lines

_COMMENT = re.compile(r"[#|].*")
_WORD = re.compile(r'[^\s,;"“”„«»()\[\]{}]+')
_IN_SINGLE_QUOTES = re.compile(r"['‘](.+)['’]")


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
