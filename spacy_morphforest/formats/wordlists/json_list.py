"""JSON and JSON Lines: words, an object of counts, pairs, or objects with a word and a count."""

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ...errors import MorphForestError
from ..lines import Line, line_error
from .columns import COUNT_HEADER, WORD_HEADER
from .counts import Entry

_START = re.compile(r'\s*(\[\s*(["\[{]|\]\s*$|$)|\{\s*("|\}\s*$|$))')
_SPACE = re.compile(r"\s*")
_SHAPES = 'Use ["walk"], {"walk": 12} or [{"word": "walk", "count": 12}].'


def recognises(head: Sequence[Line], path: str | Path) -> bool:
    start = "\n".join(text[:100] for _, text in head[:2])
    return bool(_START.match(start)) or ".json" in Path(path).name.lower()


def read(lines: Sequence[Line], path: str | Path) -> Iterator[Entry]:
    values = list(_values("\n".join(text for _, text in lines), lines, path))
    is_one_record = isinstance(values[0], dict) and isinstance(values[0].get("word"), str)
    items = values if len(values) > 1 or is_one_record else _unwrapped(values[0])
    for item in items.items() if isinstance(items, dict) else items:
        yield _entry(item, path)


def _values(text: str, lines: Sequence[Line], path: str | Path) -> Iterator[Any]:
    decoder, at = json.JSONDecoder(object_pairs_hook=_summed), 0
    while (at := _SPACE.match(text, at).end()) < len(text):  # type: ignore[union-attr]
        try:
            value, at = decoder.raw_decode(text, at)
        except json.JSONDecodeError as error:
            problem = f"the JSON is truncated or damaged ({error.msg}). Mend it, or copy it again."
            raise line_error(path, lines[error.lineno - 1][0], problem) from None
        except (RecursionError, ValueError):
            raise MorphForestError(f"{path} is no word list. {_SHAPES}") from None
        yield value


def _summed(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A repeated word adds up, as in any other list."""
    values: dict[str, Any] = {}
    for key, value in pairs:
        is_again = _is_count(value) and _is_count(values.get(key))
        values[key] = values[key] + value if is_again else value
    return values


def _unwrapped(value: Any) -> Any:
    """The list in `{"language": "en", "words": [...]}`."""
    if isinstance(value, dict):
        inner = [one for one in value.values() if isinstance(one, list | dict)]
        if len(inner) == 1 and len(value) < 10 and not _count_keys(inner[0]):
            return inner[0]
    return value if isinstance(value, list | dict) else [value]


def _entry(item: Any, path: str | Path) -> Entry:
    word, count = item, 1
    if isinstance(item, list | tuple) and len(item) == 2:
        word, count = item if isinstance(item[0], str) else item[::-1]
        if keys := _count_keys(count):
            count = count[keys[0]]
    elif isinstance(item, dict) and len(item) == 1 and _is_count(*item.values()):
        ((word, count),) = item.items()
    elif isinstance(item, dict):
        texts = [key for key, value in item.items() if isinstance(value, str)]
        named = sorted(filter(WORD_HEADER.fullmatch, texts), key=lambda key: "lemma" in key.lower())
        counts = _count_keys(item)
        texts = named[:1] or [key for key in texts if key not in counts]
        numbers = [key for key in item if _is_count(item[key]) and key not in ("id", "rank")]
        # A number under an unknown name may be the count, which must not be dropped silently.
        if len(texts) == 1 and (counts or not numbers):
            word, count = item[texts[0]], item[counts[0]] if counts else 1
    if isinstance(count, str) and count.isdecimal():
        count = float(count)
    if not isinstance(word, str) or not _is_count(count):
        shown = json.dumps(item, ensure_ascii=False)[:60]
        raise MorphForestError(f"{path}: {shown} is no word with a count of 0 or more. {_SHAPES}")
    return word, float(count)


def _count_keys(value: Any) -> list[str]:
    is_record = isinstance(value, dict) and len(value) < 10
    return [key for key in value if COUNT_HEADER.search(key)] if is_record else []


def _is_count(value: Any) -> bool:
    """The bound leaves room to add counts up without reaching infinity."""
    return type(value) in (int, float) and 0 <= value < 1e300
