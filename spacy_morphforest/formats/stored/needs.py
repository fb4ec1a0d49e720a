"""What the checks of a stored model are made of. None makes a copy of a whole array."""

import math
from collections.abc import Mapping
from types import UnionType
from typing import Any, get_args, get_origin

import numpy as np

from .container import Values

MAX_STRINGS = 12_000_000
_MAX_TEXT, _CHUNK = 1 << 27, 1 << 22


def need(holds: object, name: str) -> None:
    if not holds:
        raise ValueError(f"bad value: {name}")


def need_array(
    values: Values, name: str, dtype: str, shape: tuple[int | None, ...], low: float, high: float
) -> tuple[int, ...]:
    """Return its shape. None in `shape` stands for any size."""
    array = values[name]
    need(isinstance(array, np.ndarray) and array.dtype == dtype, name)
    need(all(wanted in (None, n) for wanted, n in zip(shape, array.shape, strict=True)), name)
    numbers = array.view(np.uint8) if dtype == "?" else array
    # A NaN fails both comparisons.
    need(not array.size or low <= numbers.min().item() <= numbers.max().item() <= high, name)
    return array.shape


def count_strings(values: Values, name: str) -> int:
    """The number of strings in a text, each ended by a control character."""
    (size,) = need_array(values, name, "u1", (None,), 1, 255)
    text = values[name]
    need(size <= _MAX_TEXT and (not size or text[-1] < 32), name)
    count = sum(int((text[at : at + _CHUNK] < 32).sum()) for at in range(0, size, _CHUNK))
    need(count <= MAX_STRINGS, name)
    return count


def is_line(text: str) -> bool:
    return not any(sign == "\n" or "\ud800" <= sign <= "\udfff" for sign in text)


def need_record(value: Any, kinds: Mapping[str, Any], name: str) -> None:
    need(isinstance(value, dict) and set(value) == set(kinds), name)
    for key, kind in kinds.items():
        need(fits(value[key], kind), key)


def fits(value: Any, kind: Any) -> bool:
    """Whether a value from JSON is of an annotated type."""
    if type(value) is kind and kind is not float:
        return True
    origin, parts = get_origin(kind), get_args(kind)
    if origin is UnionType:
        return any(fits(value, part) for part in parts)
    if origin in (dict, Mapping):
        return type(value) is dict and all(fits(one, parts[1]) for one in value.values())
    if origin is not None:
        return type(value) is list and all(fits(one, parts[0]) for one in value)
    if kind is float:
        return type(value) in (int, float) and abs(value) < math.ldexp(1, 100)
    return kind is Any
