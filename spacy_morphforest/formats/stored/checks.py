"""Check a stored model's values before anything is built from them.

The compiled loops check no bounds, so every size and index is checked here.
"""

import math
import sys
from collections.abc import Mapping
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints

import numpy as np

from ...lexicon._graph import MAX_AFFIX_LENGTH, ChangeKind, Role
from ...lexicon.words import ALPHABET_SIZE
from ...scoring._cuts import N_BUCKETS, N_CLUES, N_OPINIONS
from ...scoring._weighing import N_BINS
from ...scoring.calibration import Calibration
from ...scoring.model import FeatureGroups
from ...text.pieces import MAX_TOKEN_LENGTH, MAX_WORD_LENGTH
from ...text.scripts import RESPELLINGS
from ...text.spelling import Spelling
from .container import Values

MAX_STRINGS = 12_000_000
_MAX_TEXT, _CHUNK = 1 << 27, 1 << 22
_MAX_CHANGES = 4096
_BIG = 1e6  # no weight or factor comes near it, and products of a few stay finite
_SIGNED = {"missing_cosine", "modified_cosine", "cut_prior"}
_ABOVE_ZERO = {"unseen_count", "least_common", "lone_sibling", "unseen_root", "min_parent"}
_ABOUT = {
    "source": str,
    "vectors": str | None,
    "n_training_words": int,
    "n_labelled_words": int,
    "rounds": list[dict[str, Any]],
    "settings": dict[str, Any],
}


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


def check(values: Values) -> None:
    """Raises ValueError, or for a missing or misshapen value whatever reading it raises."""
    _check_plain(values)
    n_affixes, n_changes = _check_inventory(values)
    n_words = _check_words(values, n_affixes)
    need(values["scorer"] == ("paper", "evidence")[values["groups"]["evidence"]], "scorer")
    if values["scorer"] == "evidence":
        _check_tables(values, n_affixes, n_changes)
    if values["weights"] is not None:
        need_array(values, "weights", "f4", (None,), -_BIG, _BIG)
    if "cosines.pairs" in values:
        (n_pairs,) = need_array(values, "cosines.pairs", "i8", (None,), 0, (n_words << 32) - 1)
        need(n_pairs > 0, "cosines.pairs")
        need_array(values, "cosines.hundredths", "i1", (n_pairs,), -101, 101)
        need_array(values, "cosines.chance", "f8", (N_BINS,), 0, sys.maxsize)
    if "cut_model.windows" in values:
        need_array(values, "cut_model.windows", "f4", (N_BUCKETS,), -_BIG, _BIG)
        for name, size in ("cut_model.morph_windows", N_BUCKETS), ("cut_model.clues", N_CLUES):
            if values[name] is not None:
                need_array(values, name, "f4", (size,), -_BIG, _BIG)
        labels = ("cut_model.label_windows", N_BUCKETS), ("cut_model.label_opinions", N_OPINIONS)
        for name, size in labels if any(values[name] is not None for name, _ in labels) else ():
            need_array(values, name, "f4", (size,), -_BIG, _BIG)


def _check_plain(values: Values) -> None:
    for name, kind in (
        ("groups", FeatureGroups),
        ("calibration", Calibration),
        ("spelling", Spelling),
    ):
        need_record(values[name], get_type_hints(kind), name)
    for name, value in values["calibration"].items():
        need(abs(value) <= (MAX_WORD_LENGTH if type(value) is int else _BIG), name)
        need(value <= 1 or not name.endswith(("power", "mix")), name)
        need(value >= 0 or name in _SIGNED, name)
        need(value > 0 or name not in _ABOVE_ZERO, name)
    need(values["calibration"]["short_word"] < values["calibration"]["long_word"], "long_word")
    need(set(values["spelling"]["respellings"]) <= set(RESPELLINGS), "respellings")
    folds = values["spelling"]["folds"]
    need(all(len(a) == 1 and len(b) <= 3 and "\n" not in b for a, b in folds.items()), "folds")
    need(not any(map(str.isspace, values["spelling"]["signs"])), "signs")
    need(
        all(0 < n <= len(w) for w, n in values["spelling"]["contractions"].items()), "contractions"
    )
    options = {"threshold": float | None, "compound_family": str, "pins": dict[str, list[int]]}
    need_record(values["options"], options | {"stems": dict[str, str]}, "options")
    for pair in values["options"]["stems"].items():
        need(all(0 < len(word) <= MAX_TOKEN_LENGTH and is_line(word) for word in pair), "a pin")
    need(values["options"]["compound_family"] in ("own", "head"), "compound_family")
    for threshold in (values["threshold"], values["options"]["threshold"]):
        need(fits(threshold, float | None) and 0 <= (threshold or 0) <= 1, "threshold")
    need(
        fits(values["beta"], float) and fits(values["labelled"], options["pins"]),
        "beta or labels",
    )
    for word, cuts in [*values["labelled"].items(), *values["options"]["pins"].items()]:
        is_word = 0 < len(word) <= MAX_TOKEN_LENGTH and is_line(word)
        need(is_word and cuts == sorted(set(cuts) & set(range(1, len(word)))), "a pin")
    about = values["about"]
    need(all(fits(about[key], kind) for key, kind in _ABOUT.items()), "about")
    need(all(fits(one["n_affixes"], int) for one in about["rounds"]), "rounds")
    need(0 <= about["n_training_words"] <= MAX_STRINGS, "n_training_words")


def _check_inventory(values: Values) -> tuple[int, int]:
    n_affixes = 1
    for name in ("inventory.suffixes", "inventory.prefixes"):
        need(fits(values[name], list[str]), name)
        need(all(0 < len(a) <= MAX_AFFIX_LENGTH and is_line(a) for a in values[name]), name)
        n_affixes += len(values[name])
    changes = values["inventory.changes"]
    need(fits(changes, list[list[int]]) and len(changes) <= _MAX_CHANGES, "changes")
    need(changes[0] == [ChangeKind.NONE, 0, 0], "changes")
    for kind, *letters in changes[1:]:
        need(ChangeKind.NONE < kind <= ChangeKind.ALTERNATION and len(letters) == 2, "a change")
        need(all(0 <= c <= sys.maxunicode and is_line(chr(c)) for c in letters), "a change")
    need_array(values, "inventory.active", "?", (n_affixes + len(changes),), 0, 1)
    need_array(values, "inventory.labelled", "f8", (n_affixes,), 0, sys.maxsize)
    need_array(values, "free", "?", (n_affixes,), 0, 1)
    return n_affixes, len(changes)


def _check_words(values: Values, n_affixes: int) -> int:
    n_entries = count_strings(values, "entries")
    (n_words,) = need_array(values, "levels", "u1", (None,), 0, 255)
    need(values["levels"].any(), "levels")
    need(0 < n_words <= n_entries, "levels")
    for name in "trained", "spellings":
        need(name not in values or count_strings(values, name), name)
    need_array(values, "roles", "u1", (n_entries,), 0, Role.CHANGES | Role.HEAD | Role.MODIFIER)
    alphabet = values["alphabet"]
    need(fits(alphabet, str) and 0 < len(alphabet) <= ALPHABET_SIZE - 2, "alphabet")
    need_array(values, "vowels", "f4", (ALPHABET_SIZE,), -1, 1)
    need_array(values, "usage.sizes", "u2", (n_entries + 1,), 0, n_affixes)
    n_children = int(values["usage.sizes"].sum(dtype=np.int64))
    need(n_children <= 4 * MAX_STRINGS, "usage.sizes")
    need_array(values, "usage.affixes", "u2", (n_children,), 0, n_affixes - 1)
    need_array(values, "usage.counts", "f2", (n_children,), 0, _BIG)
    need_array(values, "usage.modifiers", "f2", (n_entries + 1,), 0, _BIG)
    return n_words


def _check_tables(values: Values, n_affixes: int, n_changes: int) -> None:
    for name in ("tables.stop", "tables.compound"):
        need(fits(values[name], float) and 1e-12 < values[name] <= 1, name)
    need(fits(values["tables.n_words"], int), "tables.n_words")
    need(0 < values["tables.n_words"] <= MAX_STRINGS, "tables.n_words")
    need_array(values, "tables.affix", "f8", (n_affixes,), 0, _BIG)
    need_array(values, "tables.order", "f4", (n_affixes, n_affixes), 0, _BIG)
    need_array(values, "tables.paradigm", "f4", (n_affixes, n_affixes), 0, _BIG)
    need_array(values, "tables.change", "f4", (ALPHABET_SIZE**2, n_changes), 0, _BIG)
    need_array(values, "tables.spelling", "f4", (ALPHABET_SIZE,) * 3, -_BIG, 0.01)
    need_array(values, "tables.similarity", "f4", (4, N_BINS), 1e-6, _BIG)
