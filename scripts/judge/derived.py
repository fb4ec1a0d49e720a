"""What the judge of derivations learns from in one word list."""

import pickle
import warnings
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from benchmarks.held_out import judge_for
from benchmarks.lists import WordList
from benchmarks.scoreboard.systems import derivation_scores
from benchmarks.scoreboard.tasks import Language
from spacy_morphforest import MorphForestWarning
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.forest.forest import Forest
from spacy_morphforest.formats.dictionaries import simplemma
from spacy_morphforest.formats.writing import write_file
from spacy_morphforest.learning.guidance.guide import Guide
from spacy_morphforest.learning.pairs.features import Describer
from spacy_morphforest.learning.paradigms import find_stems, learn_paradigms
from spacy_morphforest.learning.paradigms.clustering import Clustering
from spacy_morphforest.learning.paradigms.derivations import Derivations
from spacy_morphforest.learning.paradigms.stems import choose_stems
from spacy_morphforest.learning.settings import Settings
from spacy_morphforest.learning.training import start_training
from spacy_morphforest.lexicon.arrays import TINY, Floats, Ints
from spacy_morphforest.networks.judge import Judge
from spacy_morphforest.scoring.grammar import Grammar

from ..fitting import Examples
from .prepared import Gold, gold_of, prepare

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
    counts = wordlist._replace(source=wordlist.source.replace("uncounted", "wordfreq")).counts(
        folder
    )
    by_key = {analyzer.normalize(word): count for word, count in counts.items()}
    log_counts = np.log([by_key.get(word, TINY) for word in analyzer.grammar.lexicon.words])
    clusterings = prepared.clusterings(judge.of_pairs for judge in judges.values())
    for (name, judge), clustering in zip(judges.items(), clusterings, strict=True):
        clusters = clustering.run(lambda one: judge.of_merges.probabilities(one.features))  # noqa: B023
        stems = choose_stems(describer, clusters)
        derivations = Derivations(describer, chart, clustering, stems)
        answers, weights = _labels(derivations, clustering, prepared.gold, log_counts)
        rows = _some(weights)
        found[name] = Examples.of(derivations.chunks(rows), answers[rows], weights[rows])
    return found


def between_lemmas(folder: Path, store: Path, wordlist: WordList) -> Examples:
    """Those that come up between the words of simplemma's dictionary."""
    path = store / f"{wordlist.name}.lemmas"
    if not path.exists():
        grammar, guide = guided(folder, store, wordlist)
        chart = Forest(grammar).chart_known_words()
        describer, clustering, stems = find_stems(grammar, chart, judge_for(wordlist.lang), guide)
        derivations = Derivations(describer, chart, clustering, stems, guide)
        gold = gold_of(Analyzer(Forest(grammar)), folder, wordlist)
        answers, weights = _labels(derivations, clustering, gold, grammar.lexicon.log_counts)
        weights *= np.logical_and(*(guide.is_listed[words] for words in derivations.pairs))
        rows = _some(weights)
        write_file(
            path, pickle.dumps(Examples.of(derivations.chunks(rows), answers[rows], weights[rows]))
        )
    found: Examples = pickle.loads(path.read_bytes())
    return found


def guided(folder: Path, store: Path, wordlist: WordList) -> tuple[Grammar, Guide]:
    """What training with simplemma's dictionary has before its words are clustered."""
    path = store / f"{wordlist.name}.guided"
    if not path.exists():
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", MorphForestWarning)
            inputs = {"wordlist": wordlist.counts(folder), "dictionary": simplemma.NAME}
            training = start_training(wordlist.lang, inputs, {}, judge=judge_for(wordlist.lang))
            list(training.rounds())
        write_file(path, pickle.dumps((training.grammar, training.start.guide)))
    found: tuple[Grammar, Guide] = pickle.loads(path.read_bytes())
    return found


def scores(folder: Path, store: Path, wordlist: WordList, judge: Judge) -> dict[str, float]:
    """Those of the scoreboard, for the list's model once this judge has had its say."""
    forest = wordlist.model(folder, store).forest
    paradigms = learn_paradigms(forest.grammar, forest.chart_known_words(), judge, Settings())
    analyzer = Analyzer(Forest(replace(forest.grammar, paradigms=paradigms)))
    return derivation_scores(analyzer, Language(folder, wordlist.lang))


def _some(weights: Floats) -> Ints:
    return np.random.default_rng(0).permutation(np.flatnonzero(weights))[:_MOST_EXAMPLES]


def _labels(
    derivations: Derivations, clustering: Clustering, gold: Gold, log_counts: Floats
) -> tuple[Floats, Floats]:
    """An answer and a weight for each pair of a parent and a child. Most have the weight 0.

    MorphyNet tells of two paradigms that each hold one of its words. It lists no compounds, no
    slips of typing and no function words. So any other pair counts as wrong, with less weight, if
    its rule is never right, if a listed word would come from a rarer one, or if one of the two is
    among the very commonest words. `log_counts` are the true ones, even if the list has none.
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
    is_function_word[clusters[np.argsort(-log_counts)[:_N_FUNCTION_WORDS]]] = True
    is_function_word &= ~is_listed
    is_wrong = np.bincount(rules, is_related)[rules] == 0
    is_wrong &= is_listed[parents] | is_listed[children]
    highest = np.full(size, -np.inf)
    np.maximum.at(highest, clusters, log_counts)
    is_wrong |= is_listed[children] & (highest[parents] < highest[children])
    is_wrong |= is_function_word[parents] | is_function_word[children]

    # Two parts of one paradigm belong to one family too.
    words = np.flatnonzero(gold.counts)
    members = sparse.csr_array((np.ones(len(words)), (clusters[words], words)), (size, size))
    lemmas = members @ gold.lemmas
    are_forms = (lemmas[parents] * lemmas[children]).sum(axis=1) >= 1
    weights = np.where(are_listed | are_forms, 1, _GUESSED_WEIGHT * is_wrong)
    return np.maximum(answers, are_forms), weights
