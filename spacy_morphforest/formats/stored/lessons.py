"""Store the lemmas that a model was taught, and those of its known words."""

import json
from typing import Any

import numpy as np

from ...corrections.lessons import PLACES, Lesson, Lessons, Token
from ...lexicon._strings import Strings
from ._packing import pack_strings, unpack_strings
from .checks import count_strings, fits, need, need_array
from .container import Values


def to_values(lessons: Lessons) -> Values:
    n_words = len(lessons.numbers)
    rows = [[*token, lemma] for token, lemma in lessons.pairs.tokens.items()]
    return ({"lessons.tokens": _as_array(rows)} if rows else {}) | {
        "lessons.pairs": _as_array(lessons.pairs),
        "lessons.keys": pack_strings(lessons.keys, n_words),
        # A word lies near its lemma, and small numbers pack well.
        "lessons.steps": (lessons.numbers - np.arange(n_words)).astype(np.int32),
        "lessons.is_sure": lessons.is_sure,
        "lessons.is_dictionary": lessons.is_dictionary,
    }


def from_values(values: Values, words: Strings) -> Lessons | None:
    if "lessons.pairs" not in values:
        return None
    pairs = _from_array(values, "lessons.pairs")
    need(fits(pairs, dict[str, str]) and all(map(all, pairs.items())), "lessons.pairs")
    rows = _from_array(values, "lessons.tokens") if "lessons.tokens" in values else []
    for text, place, tag, lemma in rows:
        need(fits([text, tag, lemma], list[str]) and place in PLACES and lemma, "lessons.tokens")
    lesson = Lesson(pairs, ((Token(*row[:3]), row[3]) for row in rows))
    n_keys = len(words) + count_strings(values, "lessons.keys")
    keys = words.joined(unpack_strings(values["lessons.keys"], Strings()))
    need_array(values, "lessons.steps", "i4", (len(words),), -n_keys, n_keys)
    numbers = values["lessons.steps"] + np.arange(len(words), dtype=np.int32)
    need(0 <= numbers.min() <= numbers.max() < len(keys), "lessons.steps")
    is_sure = values["lessons.is_sure"]
    is_sure = None if is_sure is None else np.array(is_sure, bool)
    return Lessons(lesson, keys, numbers, is_sure, bool(values.get("lessons.is_dictionary")))


def _as_array(value: object) -> np.ndarray:
    """Its JSON, which for a whole dictionary of pairs would outgrow the plain values."""
    return np.frombuffer(json.dumps(value).encode(), np.uint8)


def _from_array(values: Values, name: str) -> Any:
    need_array(values, name, "u1", (None,), 1, 127)
    return json.loads(values[name].tobytes())
