"""Check a stored model's values before anything is built from them.

The compiled loops check no bounds, so every size and index is checked here. No check makes a
copy of a whole array.
"""

import math
import sys
from collections.abc import Mapping
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints

import numpy as np

from ...lexicon._kinds import MAX_AFFIX_LENGTH, ChangeKind, Kind, Role
from ...lexicon.words import ALPHABET_SIZE, Lexicon
from ...scoring._windows import N_BUCKETS
from ...scoring.calibration import Calibration
from ...scoring.cosines import N_BINS
from ...scoring.cut_model import N_OPINIONS
from ...scoring.model import FeatureGroups
from ...scoring.paradigms import Paradigms
from ...text.pieces import MAX_WORD_LENGTH
from ...text.respellings import RESPELLINGS
from ...text.spelling import Spelling
from .container import Values

_MAX_STRINGS, _MAX_TEXT, _MAX_CHANGES = 12_000_000, 1 << 27, 4096
_BIG = 1e6  # no weight or factor comes near it, and products of a few stay finite
_CHUNK = 1 << 22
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


def check(values: Values) -> None:
    """Raises ValueError, or for a missing or misshapen value whatever reading it raises."""
    _check_plain(values)
    n_affixes, n_changes = _check_inventory(values)
    n_words = _check_words(values, n_affixes)
    need(values["scorer"] == ("paper", "evidence")[values["groups"]["evidence"]], "scorer")
    if values["scorer"] == "evidence":
        _check_tables(values, n_affixes, n_changes)
    if values["weights"] is not None:
        _array(values, "weights", "f4", (None,), -_BIG, _BIG)
    if "paradigms.heads" in values:
        _check_paradigm_shapes(values, n_words, n_affixes)
    if "lookup.kinds" in values:
        _check_lookup_types(values)
    if "cosines.pairs" in values:
        (n_pairs,) = _array(values, "cosines.pairs", "i8", (None,), 0, (n_words << 32) - 1)
        need(n_pairs > 0, "cosines.pairs")
        _array(values, "cosines.hundredths", "i1", (n_pairs,), -101, 101)
        _array(values, "cosines.chance", "f8", (N_BINS,), 0, sys.maxsize)
    if "cut_model.windows" in values:
        _array(values, "cut_model.windows", "f4", (N_BUCKETS,), -_BIG, _BIG)
        if values["cut_model.morph_windows"] is not None:
            _array(values, "cut_model.morph_windows", "f4", (N_BUCKETS,), -_BIG, _BIG)
        labels = ("cut_model.label_windows", N_BUCKETS), ("cut_model.label_opinions", N_OPINIONS)
        for name, size in labels if any(values[name] is not None for name, _ in labels) else ():
            _array(values, name, "f4", (size,), -_BIG, _BIG)


def check_paradigms(paradigms: Paradigms, lexicon: Lexicon) -> None:
    """Each link must fit its word, and lead to an earlier one, so that none makes a cycle."""
    links, n_words = paradigms.links, len(lexicon.words)
    need(0 <= paradigms.heads.min() <= paradigms.heads.max() < n_words, "paradigms.heads")
    need(((links.nodes >= 0) & (links.nodes < paradigms.n_forms)).all(), "paradigms.nodes")
    kept = links.kinds != Kind.STOP
    nodes, targets, cuts = links.nodes[kept], links.targets[kept], links.cuts[kept]
    need(((targets >= 0) & (targets < n_words)).all(), "paradigms.targets")
    lengths = np.concatenate([one.lengths() for one in (lexicon.words, paradigms.others)])
    levels = np.pad(lexicon.levels, (0, len(paradigms.others))).astype(np.int64)
    rank = (lengths * 256 - levels) * len(lengths) + np.arange(len(lengths))
    is_suffix = links.kinds[kept] == Kind.SUFFIX
    need((rank[targets] < rank[nodes]).all(), "paradigms.targets")
    need(((cuts >= is_suffix) & (cuts < lengths[nodes] + is_suffix)).all(), "paradigms.cuts")


def _check_paradigm_shapes(values: Values, n_words: int, n_affixes: int) -> None:
    n_others = _lines(values, "paradigms.others") if values["paradigms.others"].size else 0
    _array(values, "paradigms.others", "u1", (None,), 1, 255)
    _array(values, "paradigms.heads", "u1", (4, n_words + n_others), 0, 255)
    n_forms = values["paradigms.n_forms"]
    need(_fits(n_forms, int) and n_words <= n_forms <= n_words + n_others, "paradigms.n_forms")
    _array(values, "paradigms.inflecting", "f4", (n_affixes,), 0, 1)
    need(_fits(values["paradigms.swaps"], dict[str, list[str]]), "paradigms.swaps")
    (n_links,) = _array(values, "paradigms.kinds", "u1", (None,), Kind.STOP, Kind.PREFIX)
    need(n_links <= n_forms, "paradigms.kinds")
    for name in ("nodes", "targets"):
        _array(values, f"paradigms.{name}", "u1", (4, n_links), 0, 255)
    _array(values, "paradigms.cuts", "u1", (n_links,), 0, MAX_WORD_LENGTH)
    _array(values, "paradigms.percents", "u1", (n_links,), 0, 100)
    _array(values, "paradigms.masks", "u8", (n_links,), 0, 2**64)


def _check_lookup_types(values: Values) -> None:
    _array(values, "lookup.others", "u1", (None,), 1, 255)
    n_others = _lines(values, "lookup.others") if values["lookup.others"].size else 0
    _array(values, "lookup.kinds", "u1", (len(values["roles"]) + n_others,), 0, 127)
    edges = _array(values, "lookup.cuts", "u1", (None,), 0, MAX_WORD_LENGTH)
    _array(values, "lookup.changes", "i2", edges, -1, _MAX_CHANGES)
    _array(values, "lookup.percents", "u1", edges, 0, 100)
    _array(values, "lookup.tenths", "u1", edges, 0, 9)
    _array(values, "lookup.masks", "u8", (None,), 0, 2**64)
    _array(values, "lookup.drops", "u1", (None,), 0, 255)
    for name in ("parents", "tops"):
        _array(values, f"lookup.{name}", "u1", (4, None), 0, 255)


def _check_plain(values: Values) -> None:
    for name, kind in (
        ("groups", FeatureGroups),
        ("calibration", Calibration),
        ("spelling", Spelling),
    ):
        _record(values[name], get_type_hints(kind), name)
    for name, value in values["calibration"].items():
        most = (
            1
            if name.endswith(("power", "mix"))
            else MAX_WORD_LENGTH
            if type(value) is int
            else _BIG
        )
        need(abs(value) <= most and (value >= 0 or name in _SIGNED), name)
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
    _record(values["options"], options, "options")
    need(values["options"]["compound_family"] in ("own", "head"), "compound_family")
    for threshold in (values["threshold"], values["options"]["threshold"]):
        need(_fits(threshold, float | None) and 0 <= (threshold or 0) <= 1, "threshold")
    need(
        _fits(values["beta"], float) and _fits(values["labelled"], options["pins"]),
        "beta or labels",
    )
    for word, cuts in [*values["labelled"].items(), *values["options"]["pins"].items()]:
        is_word = 0 < len(word) <= MAX_WORD_LENGTH and _is_line(word)
        need(is_word and cuts == sorted(set(cuts) & set(range(1, len(word)))), "a pin")
    about = values["about"]
    need(all(_fits(about[key], kind) for key, kind in _ABOUT.items()), "about")
    need(all(_fits(one["n_affixes"], int) for one in about["rounds"]), "rounds")
    need(0 <= about["n_training_words"] <= _MAX_STRINGS, "n_training_words")


def _check_inventory(values: Values) -> tuple[int, int]:
    n_affixes = 1
    for name in ("inventory.suffixes", "inventory.prefixes"):
        need(_fits(values[name], list[str]), name)
        need(all(0 < len(a) <= MAX_AFFIX_LENGTH and _is_line(a) for a in values[name]), name)
        n_affixes += len(values[name])
    changes = values["inventory.changes"]
    need(_fits(changes, list[list[int]]) and len(changes) <= _MAX_CHANGES, "changes")
    need(changes[0] == [ChangeKind.NONE, 0, 0], "changes")
    for kind, *letters in changes[1:]:
        need(ChangeKind.NONE < kind <= ChangeKind.ALTERNATION and len(letters) == 2, "a change")
        need(all(0 <= c <= sys.maxunicode and _is_line(chr(c)) for c in letters), "a change")
    _array(values, "inventory.active", "?", (n_affixes + len(changes),), 0, 1)
    _array(values, "inventory.labelled", "f8", (n_affixes,), 0, sys.maxsize)
    _array(values, "free", "?", (n_affixes,), 0, 1)
    return n_affixes, len(changes)


def _check_words(values: Values, n_affixes: int) -> int:
    n_entries = _lines(values, "entries")
    (n_words,) = _array(values, "levels", "u1", (None,), 1, 255)
    need(0 < n_words <= n_entries, "levels")
    need(values.get("roots") is None or _lines(values, "roots") == n_words, "roots")
    need("trained" not in values or _lines(values, "trained"), "trained")
    _array(values, "roles", "u1", (n_entries,), 0, Role.CHANGES | Role.HEAD | Role.MODIFIER)
    alphabet = values["alphabet"]
    need(_fits(alphabet, str) and 0 < len(alphabet) <= ALPHABET_SIZE - 2, "alphabet")
    _array(values, "vowels", "f4", (ALPHABET_SIZE,), -1, 1)
    _array(values, "usage.sizes", "u2", (n_entries + 1,), 0, n_affixes)
    n_children = int(values["usage.sizes"].sum(dtype=np.int64))
    need(n_children <= 4 * _MAX_STRINGS, "usage.sizes")
    _array(values, "usage.affixes", "u2", (n_children,), 0, n_affixes - 1)
    _array(values, "usage.counts", "f2", (n_children,), 0, _BIG)
    _array(values, "usage.modifiers", "f2", (n_entries + 1,), 0, _BIG)
    return n_words


def _check_tables(values: Values, n_affixes: int, n_changes: int) -> None:
    for name in ("tables.stop", "tables.compound"):
        need(_fits(values[name], float) and 1e-12 < values[name] <= 1, name)
    need(_fits(values["tables.n_words"], int), "tables.n_words")
    need(0 < values["tables.n_words"] <= _MAX_STRINGS, "tables.n_words")
    _array(values, "tables.affix", "f8", (n_affixes,), 0, _BIG)
    _array(values, "tables.order", "f4", (n_affixes, n_affixes), 0, _BIG)
    _array(values, "tables.paradigm", "f4", (n_affixes, n_affixes), 0, _BIG)
    _array(values, "tables.change", "f4", (ALPHABET_SIZE**2, n_changes), 0, _BIG)
    _array(values, "tables.spelling", "f4", (ALPHABET_SIZE,) * 3, -_BIG, 0.01)
    _array(values, "tables.similarity", "f4", (4, N_BINS), 1e-6, _BIG)


def need(holds: object, name: str) -> None:
    if not holds:
        raise ValueError(f"bad value: {name}")


def _array(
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


def _lines(values: Values, name: str) -> int:
    """The number of strings in a text, each ended by a control character."""
    (size,) = _array(values, name, "u1", (None,), 1, 255)
    text = values[name]
    need(0 < size <= _MAX_TEXT and text[-1] < 32, name)
    count = sum(int((text[at : at + _CHUNK] < 32).sum()) for at in range(0, size, _CHUNK))
    need(count <= _MAX_STRINGS, name)
    return count


def _is_line(text: str) -> bool:
    return not any(sign == "\n" or "\ud800" <= sign <= "\udfff" for sign in text)


def _record(value: Any, kinds: Mapping[str, Any], name: str) -> None:
    need(isinstance(value, dict) and set(value) == set(kinds), name)
    for key, kind in kinds.items():
        need(_fits(value[key], kind), key)


def _fits(value: Any, kind: Any) -> bool:
    """Whether a value from JSON is of an annotated type."""
    origin, parts = get_origin(kind), get_args(kind)
    if origin is UnionType:
        return any(_fits(value, part) for part in parts)
    if origin in (dict, Mapping):
        return type(value) is dict and all(_fits(one, parts[1]) for one in value.values())
    if origin is not None:
        return type(value) is list and all(_fits(one, parts[0]) for one in value)
    if kind is float:
        return type(value) in (int, float) and abs(value) < math.ldexp(1, 100)
    return kind is Any or type(value) is kind
