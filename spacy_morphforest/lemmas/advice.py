"""Help with a lesson: suggest the forms to teach, and notice those of another language."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from ..analysis.analyzer import Analyzer
from ..forest._table import Reading
from ..text._alignment import shared_start
from ..text.pieces import is_letters

_POOL = 30_000  # the commonest forms, among which we choose
_N_COMMON, _FEWEST_FORMS, _MOST_FORMS = 6000, 20, 2000
_LEFT = 0.4  # of a trait's worth, after each form that shows it
_OWN_SHARE = 2 / 3  # of the usual runs of letters that the language itself has


def suggest_forms(analyzer: Analyzer, counts: Mapping[str, float], n: int) -> list[str]:
    """The untaught forms that cover most of a text, whose words have these counts.

    A form counts up to twice if it shows common traits, such as `-ied`, that no earlier one did.
    """
    by_key, totals = dict[str, str](), defaultdict[str, float](float)
    for text in sorted(counts, key=counts.__getitem__, reverse=True)[:_POOL]:
        by_key.setdefault(key := analyzer.normalize(text), text)
        totals[key] += counts[text]
    keys = [key for key in by_key if analyzer.splitter.split(key).pieces]
    if not keys:
        return []
    readings, numbers = analyzer.read(keys), dict[tuple[str, ...], int]()
    traits = np.array(
        [[numbers.setdefault(one, len(numbers)) for one in _traits(readings[key])] for key in keys]
    )
    worth, chosen = np.bincount(traits.ravel()).astype(float), list[str]()
    taught = set(map(analyzer.normalize, analyzer.lessons.pairs if analyzer.lessons else ()))
    is_open = np.array([key not in taught for key in keys])
    coverage, most = np.array([*map(totals.get, keys)]), worth[traits].sum(axis=1).max()
    np.multiply.at(worth, traits[~is_open], _LEFT)
    while is_open.any() and len(chosen) < n:
        best = np.argmax(np.where(is_open, coverage * (most + worth[traits].sum(axis=1)), -1))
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


def foreign_warning(analyzer: Analyzer, pairs: Mapping[str, str]) -> str | None:
    """What to tell the user if the forms are spelled unlike the model's words, and else None."""
    keys = [*map(analyzer.normalize, list(pairs)[:_MOST_FORMS])]
    if not look_foreign(keys, analyzer.grammar.lexicon.commonest(_N_COMMON)):
        return None
    shown = ", ".join(map(repr, [form for form in pairs if form.isalpha()][:3]))
    return (
        f"Forms such as {shown} look like another language than this model's, "
        f"which is {analyzer.grammar.spelling.lang}."
    )


def look_foreign(keys: Iterable[str], common: list[str]) -> bool:
    """A long list knows many foreign words, so we ask whether the keys hold the same runs of
    letters as its common ones. Half of those show what to expect of the language itself.
    """
    forms = [*filter(is_letters, keys)]
    if len(forms) < _FEWEST_FORMS or len(common) < _FEWEST_FORMS:
        return False
    usual = set(_runs(common[::2]))
    found, expected = (
        sum(run in usual for run in runs) / len(runs)
        for runs in (_runs(forms), _runs(common[1::2]))
    )
    return found < _OWN_SHARE * expected


def _runs(words: Iterable[str]) -> list[str]:
    """Each four letters in a row, where a space stands before a word and after it."""
    return [f" {word} "[at : at + 4] for word in words for at in range(max(len(word) - 1, 1))]
