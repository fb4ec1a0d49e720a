"""What the judge of forms learns from in one word list: its pairs, and its merges."""

from collections.abc import Mapping
from pathlib import Path
from statistics import harmonic_mean

import numpy as np
from scipy import sparse

from benchmarks.lists import WordList
from benchmarks.scoreboard.tasks import Language
from spacy_morphforest.evaluation import b_cubed
from spacy_morphforest.learning.paradigms.clustering import Clustering, Merges
from spacy_morphforest.lexicon.arrays import Floats, Ints, pair_keys
from spacy_morphforest.networks.judge import Judge
from spacy_morphforest.networks.network import Network, take

from ..fitting import Examples
from .prepared import Gold, prepare

BLANK = Network((), [])
"""Stands for a network that is not fitted yet."""
_MOST_EXAMPLES = 20_000
_N_COMMON, _COMMON_WEIGHT = 1500, 2.0  # of the gold's words, which make most of a text
_DERIVED_WEIGHT = 0.3
_BOLDNESS = 0.2


def of_pairs(folder: Path, store: Path, wordlist: WordList) -> Examples:
    """The pairs whose words both have a lemma. Those of a large paradigm weigh less.

    A derived word and its base are no forms of one another, unless the lemmas say so.
    """
    prepared = prepare(folder, store, wordlist)
    gold, (first, second) = prepared.gold, prepared.candidates.pairs
    lemma, weights = _commonest_lemmas(gold), _word_weights(gold)
    has_lemmas = (lemma[first] >= 0) & (lemma[second] >= 0)
    derived, base = gold.derivations
    is_derived = np.isin(pair_keys(first, second), pair_keys(derived, base)) & ~has_lemmas
    rows = _some(np.flatnonzero(has_lemmas | is_derived))
    first, second = first[rows], second[rows]
    answers = (gold.lemmas[first] * gold.lemmas[second]).sum(axis=1)
    sizes = np.bincount(lemma + 1)[lemma + 1]
    by_size = (sizes[first] * sizes[second]) ** -0.25 * np.sqrt(weights[first] * weights[second])
    weights = np.where(is_derived[rows], _DERIVED_WEIGHT, by_size)
    return Examples(prepared.names, prepared.features(rows).astype(np.float16), answers, weights)


def of_merges(
    folder: Path, store: Path, wordlist: WordList, judges: Mapping[object, tuple[Network, Network]]
) -> dict[object, Examples]:
    """The examples that come up under each of some networks of pairs and of merges."""
    prepared = prepare(folder, store, wordlist)
    clusterings = prepared.clusterings(of_pairs for of_pairs, _ in judges.values())
    return {
        name: _merges(clustering, prepared.gold, network)
        for (name, (_, network)), clustering in zip(judges.items(), clusterings, strict=True)
    }


def scores(folder: Path, store: Path, wordlist: WordList, judge: Judge) -> dict[str, float]:
    """Those of the scoreboard, but of the clusters alone: an unseen word is left by itself."""
    prepared, language = prepare(folder, store, wordlist), Language(folder, wordlist.lang)
    (clustering,) = prepared.clusterings([judge.of_pairs])
    clusters = clustering.run(lambda merges: judge.of_merges.probabilities(merges.features))
    stems = {word: str(clusters[n]) if n >= 0 else word for word, n in prepared.numbers.items()}
    known = {w: lemma for w, lemma in language.gold.lemma_of().items() if prepared.numbers[w] >= 0}
    return language.treebank.scores(stems) | {"lemma_f": harmonic_mean(b_cubed(known, stems, {}))}


def _merges(clustering: Clustering, gold: Gold, network: Network) -> Examples:
    """Each merge that comes up, with the share of its pairs that have one lemma.

    The clusters grow a little too boldly, so that the next network also meets the crowds that it
    must not make. Before there is any network, they grow by the mean probability of their pairs.
    """
    known, found = np.flatnonzero(gold.counts), []
    by_word, size = _word_weights(gold)[known], len(gold.counts)

    def watch(merges: Merges) -> Floats:
        members = sparse.csr_array((by_word, (clustering.clusters[known], known)), (size, size))
        counts, sizes = members @ gold.lemmas, members.sum(axis=1)
        rows = np.flatnonzero(sizes[merges.smaller] * sizes[merges.larger])
        one, other = merges.smaller[rows], merges.larger[rows]
        n_pairs = sizes[one] * sizes[other]
        answers = (counts[one] * counts[other]).sum(axis=1) / n_pairs
        found.append((take(merges.features, rows), answers, n_pairs / (sizes[one] + sizes[other])))
        if not network.layers:
            return merges.mean * np.minimum(3 * merges.coverage, 1) ** 0.3
        return _BOLDNESS + (1 - _BOLDNESS) * network.probabilities(merges.features)

    clustering.run(watch)
    chunks, answers, weights = zip(*found, strict=True)
    examples = Examples.of(chunks, np.concatenate(answers), np.concatenate(weights))
    return examples.take(_some(np.arange(len(examples.answers))))


def _commonest_lemmas(gold: Gold) -> Ints:
    """By word, or -1 for one that the gold lacks."""
    cells, lemmas = gold.lemmas.tocoo(), np.full(len(gold.counts), -1)
    order = np.argsort(cells.data, kind="stable")
    lemmas[cells.row[order]] = cells.col[order]
    return lemmas


def _word_weights(gold: Gold) -> Floats:
    least = max(np.sort(gold.counts)[-_N_COMMON:][0], 1)
    return np.where(gold.counts > least, _COMMON_WEIGHT, 1)


def _some(rows: Ints) -> Ints:
    return np.sort(np.random.default_rng(0).permutation(rows)[:_MOST_EXAMPLES])
