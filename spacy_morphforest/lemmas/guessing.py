"""Guess the key of a form's lemma, by ranking its candidates."""

from collections.abc import Iterator, Sequence
from itertools import islice
from statistics import fmean
from typing import NamedTuple
from zlib import crc32

import numpy as np

from ..analysis.analyzer import Analyzer
from ..corrections.lessons import PLACE_NAMES, PLACES, Token
from ..forest.forest import Forest, stems_of
from ..lexicon._strings import Strings
from ..lexicon.arrays import Bools, Floats, Ints, best_in_runs, log_odds, owners
from ..networks.network import Network
from ._candidates import N_BUCKETS, N_TRAITS, NUMBER_NAMES, TRAIT_NAMES, Candidates
from .edits import Edits
from .forms import SHAPE_NAMES, SHAPES, Form, forms_of

_BATCH, _N_COMMON = 200, 100
_MOST_SPEAKERS, _N_IMPLIED = 5000, 12  # taught forms that speak for relatives, and for so many
_PRIOR, _PRIOR_WEIGHT = 0.1, 0.5  # the share of right candidates with a trait that was never seen
_LEARNT = "log-odds", "log count", "log-odds with relatives"  # what a lesson shows of each trait
FEATURE_NAMES = (
    *NUMBER_NAMES,
    *(f"{trait}: {name}" for trait in TRAIT_NAMES for name in _LEARNT),
    *(f"{votes} from other forms: {name}" for votes in ("best edit", "edits") for name in _LEARNT),
    *(f"capitals: {name}" for name in SHAPE_NAMES),
    *(f"place: {name}" for name in PLACE_NAMES),
    *("has a tag", "has a clitic and a capital", "rarity"),
    *("lesson: common words", "lesson: unchanged words", "lesson: log size", "list: log size"),
)
"""The columns of `Guesser.features`, most of which compiled code fills."""


class Paradigms(NamedTuple):
    """The known words by stem, as `_candidates.pyx` describes."""

    words: Strings
    nodes: Strings
    log_counts: Floats
    stem_of: Ints
    mates: Ints
    mate_starts: Ints

    @classmethod
    def of(cls, forest: Forest) -> "Paradigms":
        lexicon, nodes = forest.grammar.lexicon, forest.table.nodes
        stem_of = stems_of(forest.table)[: len(lexicon.words)]
        mates = lexicon.by_group(stem_of)
        starts = np.append(0, np.bincount(stem_of, minlength=len(nodes)).cumsum()).astype(np.int32)
        return cls(lexicon.words, nodes, lexicon.log_counts, stem_of, mates, starts)

    def forms_of(self, stem: str) -> tuple[str, ...]:
        node = self.nodes.index(stem)
        return self.words.take(self.mates[self.mate_starts[node] : self.mate_starts[node + 1]])


class Batch(NamedTuple):
    """The candidates of some forms. Those of form f are `firsts[f]` up to `firsts[f + 1]`."""

    candidates: Candidates
    contexts: Ints  # by form: its capitals, place, tag and rarity, and whether it has a clitic
    firsts: Ints
    numbers: Floats
    traits: Ints

    def are_right(self, lemmas: Iterator[str]) -> Bools:
        """By candidate. One of the `lemmas` is taken for each form."""
        wanted = [*islice(lemmas, len(self.contexts))]
        forms = enumerate(owners(self.firsts).tolist())
        return np.array([self.candidates.text(at) == wanted[form] for at, form in forms], bool)


class Guesser:
    """Teaching only counts: how often a candidate with each trait was the taught lemma.

    A network that all languages share then weighs those counts against each other.
    """

    def __init__(self, analyzer: Analyzer, taught: Sequence[tuple[Form, str]]) -> None:
        """`taught` has each form of the lesson, with the key of its last word's lemma."""
        paradigms, lexicon = Paradigms.of(analyzer.forest), analyzer.grammar.lexicon
        pairs = {form.reading.word: lemma for form, lemma in taught}
        # If `hablamos` has the lemma `hablar`, then most likely so has `hablaron`.
        mates = {
            Token(mate): lemma
            for form, lemma in taught[:_MOST_SPEAKERS]
            for mate in paradigms.forms_of(form.reading.stem)[:_N_IMPLIED]
            if mate not in pairs and (form.reading.word != lemma or not form.shape)
        }
        implied = list(zip(forms_of(analyzer, [*mates]), mates.values(), strict=True))
        readings = analyzer.read(lemma for _, lemma in taught)
        edits = Edits.of((one.reading, readings[lemma]) for one, lemma in [*taught] * 2 + implied)
        self._arguments = paradigms, edits
        self._idle: list[Candidates] = []  # each serves one thread at a time
        counts, of_implied = self._count(taught), self._count(implied)
        columns = _log_odds(*counts), np.log1p(counts[0]), _log_odds(*counts + of_implied)
        self._by_trait = np.column_stack(columns) / 2
        # A lesson that has few of the commonest words says nothing of function words.
        common = fmean(word in pairs for word in lexicon.commonest(_N_COMMON))
        unchanged = fmean(word == lemma for word, lemma in pairs.items())
        self._of_lesson = [common, unchanged, *np.log([len(pairs), len(lexicon.words)]) / 4]

    def guess(self, forms: Sequence[Form], ranker: Network) -> Iterator[str]:
        """The key of each form's likeliest lemma."""
        for batch in self.batches(forms):
            scores = ranker.scores_of(FEATURE_NAMES, self.features(batch).T)
            yield from map(batch.candidates.text, best_in_runs(scores, batch.firsts).tolist())

    def batches(self, forms: Sequence[Form]) -> Iterator[Batch]:
        """Each holds only until the next is made."""
        candidates = self._idle.pop() if self._idle else Candidates(*self._arguments)
        for some in (forms[start : start + _BATCH] for start in range(0, len(forms), _BATCH)):
            contexts = np.array([*map(_context, some)], np.int32)
            found = candidates.describe([form.reading for form in some], contexts)
            yield Batch(candidates, contexts, *found)
        self._idle.append(candidates)

    def features(self, batch: Batch) -> Floats:
        """A row for each candidate."""
        learnt = self._by_trait.take(batch.traits[:, :N_TRAITS], axis=0).reshape(-1, 3 * N_TRAITS)
        votes = self._by_trait.take(batch.traits[:, N_TRAITS:].T, axis=0)
        shape, place, tag, rarity, has_clitic = np.hsplit(batch.contexts, 5)
        of_lesson = np.tile(self._of_lesson, (len(shape), 1))
        of_tokens = [shape == SHAPES, place == PLACES, tag > 0, has_clitic * (shape > 0)]
        of_forms = np.hstack([*of_tokens, rarity / 8, of_lesson])
        repeated = of_forms.astype(np.float32).repeat(np.diff(batch.firsts), axis=0)
        return np.hstack([batch.numbers, learnt, votes.max(0), votes.sum(0) / 4, repeated])

    def _count(self, examples: Sequence[tuple[Form, str]]) -> Floats:
        """By bucket: the right candidates with that trait, and all of them."""
        right, seen = counts = np.zeros((2, N_BUCKETS), np.float32)
        lemmas = (lemma for _, lemma in examples)
        for batch in self.batches([form for form, _ in examples]):
            np.add.at(right, batch.traits[batch.are_right(lemmas), :N_TRAITS], np.float32(1))
            np.add.at(seen, batch.traits[:, :N_TRAITS], np.float32(1))
        return counts


def _context(form: Form) -> tuple[int, ...]:
    (text, place, tag), shape = form.token, form.shape
    return shape, place, crc32(tag.encode()) >> 1, form.rarity, "'" in text or "’" in text


def _log_odds(right: Floats, seen: Floats) -> Floats:
    return log_odds((right + _PRIOR * _PRIOR_WEIGHT) / (seen + _PRIOR_WEIGHT))
