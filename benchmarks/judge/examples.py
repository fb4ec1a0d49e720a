"""What the judge learns from in one word list: its pairs, and the meetings of its groups."""

import warnings
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy import sparse

from spacy_morphforest import MorphForest, MorphForestWarning
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.learning.pairs.features import Described, Describer
from spacy_morphforest.learning.pairs.judge import Judge
from spacy_morphforest.learning.pairs.proposing import Pairs
from spacy_morphforest.learning.paradigms.grouping import Grouping, Meetings
from spacy_morphforest.learning.tuning import Tuning
from spacy_morphforest.lexicon.arrays import Floats, Ints

from .fitting import Examples
from .lists import WordList

_MOST_EXAMPLES = 40_000


class _Remembering(Describer):
    """Describes the proposed pairs only once, however many judges ask."""

    _described: list[Described] | None = None

    def chunks(self, pairs: Pairs) -> Iterator[Described]:
        if pairs is not self.pairs:
            return super().chunks(pairs)
        self._described = self._described or [_as(one, np.float16) for one in super().chunks(pairs)]
        return (_as(one, np.float32) for one in self._described)


def _as(described: Described, dtype: type) -> Described:
    return described._replace(features=described.features.astype(dtype))


def _prepare(folder: Path, store: Path, wordlist: WordList) -> tuple[Describer, Ints]:
    """The list's describer, and the number of each word's lemma, or -1. Its model is kept."""
    sample, path = wordlist.sample(folder), store / f"{'-'.join(map(str, wordlist))}.forest"
    if not path.exists():
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", MorphForestWarning)
            MorphForest.train(sample.counts, lang=wordlist.lang, paradigms=False).save(path)
    analyzer = analyzer_of(MorphForest.load(path))
    lexicon, numbers = analyzer.grammar.lexicon, dict[str, int]()
    lemmas = np.full(len(lexicon.words) + 1, -1)
    for word, lemma in sample.lemmas.items():
        lemmas[lexicon.words.index(analyzer.normalize(word))] = numbers.setdefault(
            lemma, len(numbers)
        )
    return _Remembering(analyzer.grammar, analyzer.forest.chart_known_words(), Tuning()), lemmas[
        :-1
    ]


def of_pairs(folder: Path, store: Path, wordlist: WordList) -> Examples:
    """The pairs whose words both have a lemma. Those of a large paradigm weigh less."""
    describer, lemmas = _prepare(folder, store, wordlist)
    first, second = (lemmas[words] for words in describer.pairs)
    rows = _some(np.flatnonzero((first >= 0) & (second >= 0)))
    chunks = describer.chunks(describer.pairs.take(rows))
    features = np.concatenate([chunk.features for chunk in chunks], axis=1)
    first, second, sizes = first[rows], second[rows], np.bincount(lemmas[lemmas >= 0])
    weights = (sizes[first] * sizes[second]) ** -0.25
    return Examples(features.T.astype(np.float16), (first == second).astype(np.float32), weights)


def of_groups(
    folder: Path, store: Path, wordlist: WordList, judges: list[Judge | None]
) -> list[Examples | None]:
    """For each judge: the meetings that it brings about, and their share of pairs in a lemma."""
    describer, lemmas = _prepare(folder, store, wordlist)
    return [judge and _meetings(describer, lemmas, judge) for judge in judges]


def _meetings(describer: Describer, lemmas: Ints, judge: Judge) -> Examples:
    grouping, known = Grouping(describer, judge.of_pairs, Tuning()), np.flatnonzero(lemmas >= 0)
    found = []

    def watch(meetings: Meetings) -> Floats:
        cells, shape = (grouping.groups[known], lemmas[known]), (len(lemmas), lemmas.max() + 1)
        counts = sparse.csr_array((np.ones(len(known)), cells), shape)
        sizes = counts.sum(axis=1)
        rows = np.flatnonzero(sizes[meetings.guest] * sizes[meetings.host])
        guest, host = meetings.guest[rows], meetings.host[rows]
        n_pairs = sizes[guest] * sizes[host]
        answers = (counts[guest] * counts[host]).sum(axis=1) / n_pairs
        found.append(
            (meetings.features[:, rows].T, answers, n_pairs / (sizes[guest] + sizes[host]))
        )
        # Before there is a network for groups, the pairs' mean odds stand in.
        return judge.of_groups.odds(meetings.features) if judge.of_groups.layers else meetings.mean

    grouping.run(watch)
    features, answers, weights = map(np.concatenate, zip(*found, strict=True))
    rows = _some(np.arange(len(answers)))
    return Examples(
        features[rows].astype(np.float16), answers[rows].astype(np.float32), weights[rows]
    )


def _some(rows: Ints) -> Ints:
    return np.random.default_rng(0).permutation(rows)[:_MOST_EXAMPLES]
