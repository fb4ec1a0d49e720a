"""What the judge of derivations learns from in one word list."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from benchmarks.lists import WordList
from benchmarks.scoreboard.systems import derivation_scores
from benchmarks.scoreboard.tasks import Language
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.forest.forest import Forest
from spacy_morphforest.learning.pairs.features import Describer
from spacy_morphforest.learning.paradigms import learn_paradigms
from spacy_morphforest.learning.paradigms.clustering import Clustering
from spacy_morphforest.learning.paradigms.derivations import Derivations
from spacy_morphforest.learning.paradigms.stems import choose_stems
from spacy_morphforest.learning.settings import Settings
from spacy_morphforest.lexicon.arrays import Floats
from spacy_morphforest.networks.judge import Judge

from ..fitting import Examples
from .prepared import Gold, prepare

_RELATED = 0.9  # the answer for two words of one family, of which neither is the other's base
_GUESSED_WEIGHT = 0.3
_N_FUNCTION_WORDS = 200
_MOST_EXAMPLES = 60_000


def examples(
    folder: Path, store: Path, wordlist: WordList, judges: Mapping[object, Judge]
) -> dict[object, Examples]:
    """Those that come up between the paradigms that each of some judges makes."""
    prepared, analyzer = prepare(folder, store, wordlist), wordlist.model(folder, store)
    chart = analyzer.forest.chart_known_words()
    describer, found = Describer(analyzer.grammar, chart), {}
    clusterings = prepared.clusterings(judge.of_pairs for judge in judges.values())
    for (name, judge), clustering in zip(judges.items(), clusterings, strict=True):
        clusters = clustering.run(lambda one: judge.of_merges.probabilities(one.features))  # noqa: B023
        stems = choose_stems(describer, clusters)
        derivations = Derivations(describer, chart, clustering, stems)
        answers, weights = _labels(derivations, clustering, prepared.gold)
        rows = np.random.default_rng(0).permutation(np.flatnonzero(weights))[:_MOST_EXAMPLES]
        found[name] = Examples.of(derivations.chunks(rows), answers[rows], weights[rows])
    return found


def scores(folder: Path, store: Path, wordlist: WordList, judge: Judge) -> dict[str, float]:
    """Those of the scoreboard, for the list's model once this judge has had its say."""
    forest = wordlist.model(folder, store).forest
    paradigms = learn_paradigms(forest.grammar, forest.chart_known_words(), judge, Settings())
    analyzer = Analyzer(Forest(replace(forest.grammar, paradigms=paradigms)))
    return derivation_scores(analyzer, Language(folder, wordlist.lang))


def _labels(derivations: Derivations, clustering: Clustering, gold: Gold) -> tuple[Floats, Floats]:
    """An answer and a weight for each pair of a parent and a child. Most have the weight 0.

    MorphyNet tells of two paradigms that each hold one of its words. It lists no compounds, no
    slips of typing and no function words. So any other pair counts as wrong, with less weight, if
    its rule is never right, if a listed word would come from a rarer one, or if one of the two is
    among the very commonest words.
    """
    pairs, rules = derivations.pairs, derivations.rules
    size, clusters = len(gold.counts), clustering.clusters
    (derived, base), ones = gold.derivations, np.ones(gold.derivations.shape[1])
    edges = sparse.coo_array((ones, (derived, base)), (size, size))
    family = connected_components(edges, directed=False)[1]
    listed = np.unique(gold.derivations)
    families = sparse.csr_array(
        (np.ones(len(listed)), (clusters[listed], family[listed])), (size, size)
    )
    direct = sparse.csr_array((ones, (clusters[derived], clusters[base])), (size, size))
    direct = direct + direct.T

    parents, children = (clusters[words] for words in pairs)
    is_related = (families[parents] * families[children]).sum(axis=1) > 0
    answers = np.where(direct[parents, children] > 0, 1, _RELATED) * is_related
    is_listed = families.sum(axis=1) > 0
    are_listed = is_listed[parents] & is_listed[children]
    is_function_word = np.zeros(size, bool)
    is_function_word[clustering.candidates.lexicon.by_count[:_N_FUNCTION_WORDS]] = True
    is_function_word &= ~is_listed
    is_wrong = np.bincount(rules, is_related)[rules] == 0
    is_wrong &= is_listed[parents] | is_listed[children]
    log_counts = clustering.candidates.lexicon.log_counts
    is_wrong |= is_listed[children] & (log_counts[parents] < log_counts[children])
    is_wrong |= is_function_word[parents] | is_function_word[children]

    # Two parts of one paradigm belong to one family too.
    words = np.flatnonzero(gold.counts)
    members = sparse.csr_array((np.ones(len(words)), (clusters[words], words)), (size, size))
    lemmas = members @ gold.lemmas
    are_forms = (lemmas[parents] * lemmas[children]).sum(axis=1) >= 1
    weights = np.where(are_listed | are_forms, 1, _GUESSED_WEIGHT * is_wrong)
    return np.maximum(answers, are_forms), weights
