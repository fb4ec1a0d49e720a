"""Guess the key of a form's lemma, by ranking its candidates."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..forest._table import Reading
from ..forest.forest import Forest, stems_of
from ..lexicon._strings import Strings
from ..lexicon.arrays import Floats, Ints, owners
from ..lexicon.network import Network, load_networks
from ._candidates import N_BUCKETS, Candidates
from .edits import Edits

SHIPPED = Path(__file__).with_name("ranker.npz")
_BATCH = 1000
_PRIOR, _PRIOR_WEIGHT = 0.1, 0.5  # the share of right candidates with a trait that was never seen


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


class Forms(NamedTuple):
    """Keys with their stems, and as bits the places where their segments and their roots start."""

    keys: Sequence[str]
    stems: Sequence[str]
    cuts: Ints
    roots: Ints

    @classmethod
    def of(cls, readings: Sequence[Reading]) -> "Forms":
        cuts, roots = np.zeros((2, len(readings)), np.uint64)
        for at, reading in enumerate(readings):
            place = 1
            for segment, label in zip(reading.segments, reading.labels, strict=True):
                cuts[at] |= place
                roots[at] |= place * (label == "root")
                place <<= len(segment)
        return cls([one.word for one in readings], [one.stem for one in readings], cuts, roots)

    @classmethod
    def known(cls, forest: Forest) -> "Forms":
        words, table = forest.grammar.lexicon.words, forest.table
        stems = [*map(table.nodes.__getitem__, stems_of(table)[: len(words)].tolist())]
        segments = table.array["segments"][: len(words)]
        return cls(list(words), stems, segments["starts"].copy(), segments["roots"].copy())


class Guess(NamedTuple):
    key: str
    odds: float  # that it is right


class Batch(NamedTuple):
    """The candidates of some forms. Those of form f are `firsts[f]` up to `firsts[f + 1]`."""

    candidates: Candidates
    firsts: Ints
    numbers: Floats
    traits: Ints

    def are_right(self, lemmas: Sequence[str]) -> np.ndarray:
        forms = enumerate(owners(self.firsts).tolist())
        return np.array([self.candidates.text(at) == lemmas[form] for at, form in forms], bool)


class Guesser:
    """Teaching only counts: how often a candidate with each trait was the taught lemma.

    A network that all languages share then weighs those counts against each other.
    """

    def __init__(
        self,
        forest: Forest,
        taught: Mapping[str, str],
        readings: Mapping[str, Reading],
        ranker: Path = SHIPPED,
    ) -> None:
        """`taught` has the key of each form's lemma, and `readings` the form's reading."""
        self._paradigms, self._ranker = Paradigms.of(forest), ranker
        self._edits = Edits.of((readings[form], lemma) for form, lemma in taught.items())
        self._n_taught, lemmas = len(taught), list(taught.values())
        right, seen = np.zeros((2, N_BUCKETS))
        for at, batch in enumerate(self.batches(Forms.of([readings[form] for form in taught]))):
            are_right = batch.are_right(lemmas[at * _BATCH : (at + 1) * _BATCH])
            np.add.at(right, batch.traits[are_right], 1)
            np.add.at(seen, batch.traits, 1)
        share = (right + _PRIOR * _PRIOR_WEIGHT) / (seen + _PRIOR_WEIGHT)
        self._by_trait = np.column_stack(
            [np.log(share / (1 - share)) / 2, np.log1p(right) / 2]
        ).astype(np.float32)
        self._network: Network | None = None

    def batches(self, forms: Forms) -> Iterator[Batch]:
        """Each holds only until the next is made."""
        candidates = Candidates(self._paradigms, self._edits)
        for start in range(0, len(forms.keys), _BATCH):
            keys, stems, cuts, roots = (column[start : start + _BATCH] for column in forms)
            yield Batch(
                candidates, *candidates.describe(Strings(keys), Strings(stems), cuts, roots)
            )

    def features(self, batch: Batch) -> Floats:
        """A row for each candidate."""
        learnt = self._by_trait.take(batch.traits, axis=0).reshape(len(batch.traits), -1)
        size = np.full((len(learnt), 1), np.log1p(self._n_taught) / 3, np.float32)
        return np.concatenate([batch.numbers, learnt, size], axis=1)

    def guess(self, forms: Forms) -> Iterator[Guess]:
        self._network = self._network or load_networks(self._ranker)["ranker"]
        for batch in self.batches(forms):
            odds, starts = self._network.probabilities(self.features(batch).T), batch.firsts[:-1]
            best = np.maximum.reduceat(odds, starts)
            winners = np.flatnonzero(odds == np.repeat(best, np.diff(batch.firsts)))
            winners = winners[np.searchsorted(winners, starts)]
            best /= np.maximum(np.add.reduceat(odds, starts), 1)
            yield from map(Guess, map(batch.candidates.text, winners.tolist()), best.tolist())
