"""The rules of an export: which words it holds, and what each leads to."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping

import numpy as np

from ...analysis.analyzer import Analyzer
from ...errors import NO_STEMS, MorphForestError
from ...progress import track
from ...scoring.priors import count_limit

Rules = Mapping[tuple[str, ...], list[str]]
"""The words that lead to each key, or to each tuple of search terms."""

_BATCH = 20_000
_RARER_FORM, _RARER_WORD = 6.5, 4.5  # nats under a very common root: its forms, and other words


def find_rules(analyzer: Analyzer, words: list[str], key: str, stops: Collection[str]) -> Rules:
    """No rule holds a stop word, since Lucene refuses one that an earlier filter would remove."""
    if key == "stem" and analyzer.forest.paradigms is None:
        raise MorphForestError(NO_STEMS)
    words = [word for word in words if word not in stops]
    rules: dict[tuple[str, ...], list[str]] = {}
    for start in track(range(0, len(words), _BATCH), "Analysing", "batches"):
        batch = words[start : start + _BATCH]
        if key == "terms":
            found = analyzer.analyze_with_terms(batch)[1]
        else:
            found = [(one[2] if key == "root" else one[4],) for one in analyzer.analyze(batch)]
        for word, terms in zip(batch, found, strict=True):
            if kept := tuple(term for term in terms if key != "terms" or term not in stops):
                rules.setdefault(kept, []).append(word)
    return rules


def without_junk(analyzer: Analyzer, words: list[str], key: str) -> list[str]:
    """Less the rare strings that hang under the commonest words: `overthe`, `thes`.

    Those are mostly slips of typing or strangers, which each query for the word would look for.
    """
    lexicon, tuned, normalize = (
        analyzer.forest.lexicon,
        analyzer.forest.calibration,
        analyzer.normalize,
    )

    def log_counts(texts: Iterable[str]) -> np.ndarray:
        numbers = lexicon.words.find_all([*map(normalize, texts)])
        return np.where(numbers >= 0, lexicon.log_counts[numbers], 0)

    readings = analyzer.analyze(words)
    own, of_root = log_counts(words), log_counts(one[2] for one in readings)
    allowed = np.where([one[2] == one[4] for one in readings], _RARER_FORM, _RARER_WORD)
    is_junk = (of_root > count_limit(lexicon, tuned.term_common, tuned)) & (own < of_root - allowed)
    if key != "root":  # a stranger's own forms still belong together: `danse`, under `dans`
        sizes = Counter(one[4] for one in readings)
        is_junk &= [one[2] == one[4] or sizes[one[4]] == 1 for one in readings]
    return [word for word, junk in zip(words, is_junk.tolist(), strict=True) if not junk]


def synonym_lines(rules: Rules, key: str) -> Iterator[str]:
    for terms, words in rules.items():
        listed = ", ".join(map(_escaped, words))
        if key == "terms":
            yield from [f"{listed} => {', '.join(map(_escaped, terms))}"] * (list(terms) != words)
        elif len(words) > 1:
            yield listed


def override_lines(rules: Rules, key: str) -> Iterator[str]:
    return (f"{', '.join(words)} => {terms[0]}" for terms, words in _changing(rules))


def stemdict_lines(rules: Rules, key: str) -> Iterator[str]:
    return (f"{word}\t{terms[0]}" for terms, words in _changing(rules) for word in words)


def xsyn_lines(rules: Rules, key: str) -> Iterator[str]:
    return (" ".join([word, *terms]) for terms, words in _changing(rules) for word in words)


def _changing(rules: Rules) -> Iterator[tuple[tuple[str, ...], list[str]]]:
    """A root among them maps to itself, which shields it from a stemmer further down the chain."""
    return ((terms, words) for terms, words in rules.items() if list(terms) != words)


def _escaped(word: str) -> str:
    return word.replace("\\", "\\\\").replace(",", "\\,").replace("=", "\\=")
