"""The rules of an export: which words it holds, and what each leads to."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

import numpy as np

from ...analysis.analyzer import Analyzer
from ...errors import NO_STEMS, MorphForestError, warn
from ...jobs import track
from ...scoring.calibration import count_limit
from .folding import Folding

Rules = Mapping[tuple[str, ...], list[str]]
"""The words that lead to each key, or to each tuple of search terms."""

_BATCH = 20_000
_OVERRIDE_SIGNS = re.compile(r",|=>|\\|^#")
_RARER_FORM, _RARER_WORD = 6.5, 4.5  # nats under a very common root: its forms, and other words


class Keyed(NamedTuple):
    word: str
    root: str
    stem: str
    terms: tuple[str, ...]  # what the export leads it to


def find_keys(analyzer: Analyzer, words: list[str], key: str) -> list[Keyed]:
    if key == "stem" and not analyzer.has_stems:
        raise MorphForestError(NO_STEMS)
    keyed: list[Keyed] = []
    for start in track(range(0, len(words), _BATCH), "Analysing", "batches"):
        batch = words[start : start + _BATCH]
        if key == "terms":
            readings, found = analyzer.analyze_with_terms(batch)
        else:
            readings = analyzer.analyze(batch)
            found = [(one.root if key == "root" else one.stem,) for one in readings]
        rows = zip(batch, readings, found, strict=True)
        keyed += [Keyed(word, one.root, one.stem, terms) for word, one, terms in rows]
    return keyed


def without_junk(analyzer: Analyzer, keyed: list[Keyed], key: str) -> list[Keyed]:
    """Less the rare strings that hang under the commonest words: `overthe`, `thes`.

    Those are mostly slips of typing or strangers, which a query for the word should not find.
    """
    lexicon, tuned = analyzer.grammar.lexicon, analyzer.grammar.calibration
    own = lexicon.log_counts_of([analyzer.normalize(one.word) for one in keyed])
    of_root = lexicon.log_counts_of([analyzer.normalize(one.root) for one in keyed])
    allowed = np.where([one.root == one.stem for one in keyed], _RARER_FORM, _RARER_WORD)
    is_junk = (of_root > count_limit(lexicon, tuned.term_common, tuned)) & (own < of_root - allowed)
    if key != "root":  # a stranger's own forms still belong together: `danse`, under `dans`
        sizes = Counter(one.stem for one in keyed)
        is_junk &= [one.root == one.stem or sizes[one.stem] == 1 for one in keyed]
    return [one for one, junk in zip(keyed, is_junk.tolist(), strict=True) if not junk]


def as_engine_spells(keyed: list[Keyed], folding: Folding, *, analyses_terms: bool) -> list[Keyed]:
    """Each word as the engine's chain hands it on, once, and only if it comes as one token.

    A synonym filter also `analyses_terms` with that chain, and refuses a file if one vanishes.
    """
    passes = cache(folding.passes_unchanged)
    spelled: dict[str, Keyed] = {}
    for one in keyed:
        word = folding(one.word)
        if word not in spelled and passes(word):
            terms = tuple(filter(passes, one.terms)) if analyses_terms else one.terms
            spelled[word] = one._replace(word=word, terms=terms)
    return list(spelled.values())


def group_rules(keyed: list[Keyed], key: str, stops: Collection[str]) -> Rules:
    """No rule holds a stop word, since Lucene refuses one that an earlier filter would remove."""
    rules: dict[tuple[str, ...], list[str]] = {}
    for one in keyed:
        kept = tuple(term for term in one.terms if key != "terms" or term not in stops)
        if kept and one.word not in stops:
            rules.setdefault(kept, []).append(one.word)
    return rules


def synonym_lines(rules: Rules, key: str) -> Iterator[str]:
    if key == "terms":
        return (f"{_listed(words)} => {_listed(terms)}" for terms, words in _changing(rules))
    return (_listed(words) for words in rules.values() if len(words) > 1)


def joined_lines(rules: Rules) -> Iterator[str]:
    """Lines that lead to one token with all the terms, each ended by one underscore."""
    return _override_lines(
        ("".join(term.rstrip("_") + "_" for term in terms), words) for terms, words in rules.items()
    )


def override_lines(rules: Rules, key: str) -> Iterator[str]:
    return _override_lines((terms[0], words) for terms, words in _changing(rules))


def _override_lines(rules: Iterable[tuple[str, list[str]]]) -> Iterator[str]:
    """OpenSearch knows no escapes here, so a word that holds a sign of the format is left out."""
    lost = []
    for key, words in rules:
        lost += (unfit := [word for word in words if _OVERRIDE_SIGNS.search(word + " " + key)])
        if kept := [word for word in words if word not in unfit]:
            yield f"{', '.join(kept)} => {key}"
    warn_of_lost(lost, "stemmer_override")


def warn_of_lost(words: list[str], style: str) -> None:
    if words:
        shown = ", ".join(map(repr, words[:3]))
        warn(f"Left out {len(words):,} words that {style} cannot spell, such as {shown}.")


def stemdict_lines(rules: Rules, key: str) -> Iterator[str]:
    return (f"{word}\t{terms[0]}" for terms, words in _changing(rules) for word in words)


def xsyn_lines(rules: Rules, key: str) -> Iterator[str]:
    """By terms, a word with no line counts as unknown, so even `the` needs one."""
    listed = rules.items() if key == "terms" else _changing(rules)
    return (" ".join([word, *terms]) for terms, words in listed for word in words)


def _changing(rules: Rules) -> Iterator[tuple[tuple[str, ...], list[str]]]:
    """A root among them maps to itself, which shields it from a stemmer further down the chain."""
    return ((terms, words) for terms, words in rules.items() if list(terms) != words)


def _listed(words: Iterable[str]) -> str:
    return ", ".join(re.sub(r"[\\,=#]", r"\\\g<0>", word) for word in words)
