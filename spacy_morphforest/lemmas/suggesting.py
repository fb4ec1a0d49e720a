"""Choose the forms whose lemmas would teach the model most."""

from collections.abc import Sequence

import numpy as np

from ..analysis.analyzer import Analyzer
from ..forest._table import Reading
from ..text._alignment import shared_start
from ..text.pieces import WORD

_LEFT = 0.4  # of a trait's worth, after each form that shows it


def suggest_forms(analyzer: Analyzer, texts: Sequence[str], n: int) -> list[str]:
    """Each next form shows the commonest traits, such as `-ied`, that are not yet shown."""
    by_key = {analyzer.normalize(text): text for text in reversed(texts)}
    keys = [key for key in reversed(by_key) if analyzer.splitter.split(key).pieces == [(key, WORD)]]
    if not keys:
        return []
    readings, numbers = analyzer.read(keys), dict[tuple[str, ...], int]()
    traits = np.array(
        [[numbers.setdefault(one, len(numbers)) for one in _traits(readings[key])] for key in keys]
    )
    worth, chosen = np.bincount(traits.ravel()).astype(float), list[str]()
    taught = set(map(analyzer.normalize, analyzer.lessons.pairs if analyzer.lessons else ()))
    is_open = np.array([key not in taught for key in keys])
    np.multiply.at(worth, traits[~is_open], _LEFT)
    while is_open.any() and len(chosen) < n:
        best = np.argmax(worth[traits].sum(axis=1) * is_open + is_open)
        chosen.append(by_key[keys[best]])
        is_open[best] = False
        worth[traits[best]] *= _LEFT
    return chosen


def _traits(reading: Reading) -> list[tuple[str, ...]]:
    form, stem = reading.word, reading.stem
    kept = shared_start(form, stem)
    prefix = reading.segments[0] if reading.labels[0] == "prefix" else ""
    return [
        ("ending", form[-2:]),
        ("longer ending", form[-3:]),
        ("last segment", reading.segments[-1][-6:]),
        ("from its stem", form[kept:], stem[kept:]),
        ("in context", form[max(kept - 1, 0) :], stem[kept:]),
        ("prefix", prefix),
    ]
