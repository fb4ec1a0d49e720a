"""Store the lemmas that a model was taught, and those of its known words."""

import json

import numpy as np

from ...corrections.lessons import Lessons
from ...lexicon._strings import Strings
from ._packing import pack_strings, unpack_strings
from .checks import count_strings, fits, need, need_array
from .container import Values


def to_values(lessons: Lessons) -> Values:
    n_words = len(lessons.numbers)
    return {
        # An array, since a whole dictionary of pairs would outgrow the plain values.
        "lessons.pairs": np.frombuffer(json.dumps(dict(lessons.pairs)).encode(), np.uint8),
        "lessons.keys": pack_strings(lessons.keys, n_words),
        # A word lies near its lemma, and small numbers pack well.
        "lessons.steps": (lessons.numbers - np.arange(n_words)).astype(np.int32),
        "lessons.is_sure": lessons.is_sure,
    }


def from_values(values: Values, words: Strings) -> Lessons | None:
    if "lessons.pairs" not in values:
        return None
    need_array(values, "lessons.pairs", "u1", (None,), 1, 127)
    pairs = json.loads(values["lessons.pairs"].tobytes())
    need(fits(pairs, dict[str, str]) and all(map(all, pairs.items())), "lessons.pairs")
    n_keys = len(words) + count_strings(values, "lessons.keys")
    keys = words.joined(unpack_strings(values["lessons.keys"], Strings()))
    need_array(values, "lessons.steps", "i4", (len(words),), -n_keys, n_keys)
    need_array(values, "lessons.is_sure", "?", (len(words),), 0, 1)
    numbers = values["lessons.steps"] + np.arange(len(words), dtype=np.int32)
    need(0 <= numbers.min() <= numbers.max() < len(keys), "lessons.steps")
    return Lessons(pairs, keys, numbers, np.array(values["lessons.is_sure"]))
