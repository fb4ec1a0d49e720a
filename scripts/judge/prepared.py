"""A word list's candidate pairs, their features and its gold, kept on disk for quick refitting."""

import pickle
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import sparse

from benchmarks.lists import WordList
from benchmarks.scoreboard.derivations import Derivations
from benchmarks.scoreboard.tasks import Language
from benchmarks.scoreboard.treebank import Lemmas, Treebank
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.formats.writing import write_file
from spacy_morphforest.learning.pairs.candidates import Candidates
from spacy_morphforest.learning.pairs.features import Describer
from spacy_morphforest.learning.paradigms.clustering import Clustering
from spacy_morphforest.lexicon.arrays import Floats, Ints, Numbers, sigmoid
from spacy_morphforest.networks.network import Network, as_matrix

_STEPS = 20  # in each unit of a feature, which is kept in one byte
_CHUNK = 8192
_N_LOOKED_UP = 30_000  # of a list's words, in the dictionary


class Gold(NamedTuple):
    """By the number of each known word."""

    # The square root of the share of a word's tokens that each lemma has. So the product of two
    # rows is 1 for forms of one lemma, and less where one of them is a homograph.
    lemmas: sparse.csr_array
    counts: Numbers  # in the gold's text, or 1 for a word that only a dictionary gives
    derivations: Ints  # two rows: derived words and their bases


class Prepared(NamedTuple):
    candidates: Candidates
    gold: Gold
    numbers: dict[str, int]  # of each word that is scored, or -1 if the list lacks it
    names: tuple[str, ...]  # of the features
    path: Path  # of the features, with a row for each candidate

    def features(self, rows: Ints | slice) -> Floats:
        return np.load(self.path, mmap_mode="r")[rows] * np.float32(1 / _STEPS)

    def clusterings(self, networks: Iterable[Network]) -> Iterator[Clustering]:
        """One for each network of pairs, before any merge."""
        found: list[tuple[Network, list[Floats]]] = [(network, []) for network in networks]
        for start in range(0, len(self.candidates.pairs.first), _CHUNK):
            features = self.features(slice(start, start + _CHUNK)).T
            for network, chunks in found:
                chunks.append(sigmoid(network.scores_of(self.names, features)))
        return (Clustering(self.candidates, np.concatenate(chunks)) for _, chunks in found)


def prepare(folder: Path, store: Path, wordlist: WordList) -> Prepared:
    path = store / f"{wordlist.name}.pickle"
    if not path.exists():
        analyzer = wordlist.model(folder, store)
        describer = Describer(analyzer.grammar, analyzer.forest.chart_known_words())
        rows = []
        for features in describer.chunks(describer.pairs):
            in_steps = np.clip(np.rint(as_matrix(features).T * _STEPS), -127, 127)
            rows.append(np.ascontiguousarray(in_steps, np.int8))
        np.save(path.with_suffix(".npy"), np.concatenate(rows))

        language, words = Language(folder, wordlist.lang), analyzer.grammar.lexicon.words
        scored = [*Treebank(folder, wordlist.lang).common_words, *language.gold.lemma_of()]
        numbers = {word: words.index(analyzer.normalize(word)) for word in scored}
        gold = gold_of(analyzer, folder, wordlist)
        prepared = Prepared(
            describer.candidates, gold, numbers, tuple(features), path.with_suffix(".npy")
        )
        write_file(path, pickle.dumps(prepared))
    found: Prepared = pickle.loads(path.read_bytes())
    return found


def _lemmas_by_key(analyzer: Analyzer, folder: Path, wordlist: WordList) -> Lemmas:
    """The treebank's, or for a language without one the dictionary's.

    A lemma is a form of itself, unless it occurs as another's.
    """
    key, by_key = analyzer.normalize, defaultdict[str, Counter[str]](Counter)
    for form, counts in wordlist.lemmas(folder).items():
        for lemma, count in counts.items():
            by_key[key(form)][key(lemma)] += count
    for lemma in {lemma for counts in by_key.values() for lemma in counts} - by_key.keys():
        by_key[lemma][lemma] = 1
    if Treebank(folder, wordlist.lang).files:
        return by_key  # a dictionary has other customs, and a mix of the two made a worse judge
    common = analyzer.grammar.lexicon.commonest(_N_LOOKED_UP)
    for form, lemma in wordlist.dictionary(word for word in common if word not in by_key).items():
        # The two may name one paradigm by different forms.
        known = by_key.get(key(lemma))
        by_key[form][known.most_common(1)[0][0] if known else key(lemma)] = 1
    return by_key


def gold_of(analyzer: Analyzer, folder: Path, wordlist: WordList) -> Gold:
    words, key = analyzer.grammar.lexicon.words, analyzer.normalize
    by_key = _lemmas_by_key(analyzer, folder, wordlist)
    derivations = Derivations(folder, wordlist.lang)
    columns: dict[str, int] = {}
    cells = [
        (words.index(form), columns.setdefault(lemma, len(columns)), count)
        for form, counts in sorted(by_key.items())
        if form in words
        for lemma, count in counts.items()
    ]
    rows, numbers, times = np.array(cells, int).reshape(-1, 3).T
    totals = np.bincount(rows, times, len(words))
    shares = sparse.csr_array(
        (np.sqrt(times / totals[rows]), (rows, numbers)), (len(words), len(columns) + 1)
    )
    derived = np.array(
        [[words.index(key(word)) for word in pair] for pair in derivations.pairs], int
    )
    derived = derived.reshape(-1, 2)
    return Gold(shares, totals, derived[(derived >= 0).all(axis=1)].T)
