"""What the judge of derivations learns from in one word list."""

import pickle
import warnings
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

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
from spacy_morphforest.learning.paradigms.derivations import Derivations
from spacy_morphforest.learning.paradigms.stems import choose_stems
from spacy_morphforest.learning.settings import Settings
from spacy_morphforest.learning.training import start_training
from spacy_morphforest.lexicon.arrays import TINY, Floats, Ints
from spacy_morphforest.networks.judge import Judge
from spacy_morphforest.scoring.grammar import Grammar

from ..fitting import Examples
from .labels import Truth, labels
from .prepared import Gold, gold_of, prepare

_MOST_EXAMPLES = 60_000


def examples(
    folder: Path, store: Path, wordlist: WordList, judges: Mapping[object, Judge]
) -> dict[object, Examples]:
    """Those that come up between the paradigms that each of some judges makes."""
    prepared, analyzer = prepare(folder, store, wordlist), wordlist.model(folder, store)
    chart = analyzer.forest.chart_known_words()
    describer, found = Describer(analyzer.grammar, chart), {}
    truth = truth_of(analyzer, folder, wordlist, prepared.gold)
    clusterings = prepared.clusterings(judge.of_pairs for judge in judges.values())
    for (name, judge), clustering in zip(judges.items(), clusterings, strict=True):
        clusters = clustering.run(lambda one: judge.of_merges.probabilities(one.features))  # noqa: B023
        stems = choose_stems(describer, clusters)
        derivations = Derivations(describer, chart, clustering, stems)
        answers, weights = labels(derivations, clusters, truth)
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
        analyzer = Analyzer(Forest(grammar))
        truth = truth_of(analyzer, folder, wordlist, gold_of(analyzer, folder, wordlist))
        answers, weights = labels(derivations, clustering.clusters, truth)
        weights *= np.logical_and(*(guide.is_listed[words] for words in derivations.pairs))
        rows = _some(weights)
        write_file(
            path, pickle.dumps(Examples.of(derivations.chunks(rows), answers[rows], weights[rows]))
        )
    found: Examples = pickle.loads(path.read_bytes())
    return found


def truth_of(analyzer: Analyzer, folder: Path, wordlist: WordList, gold: Gold) -> Truth:
    counted = wordlist._replace(source=wordlist.source.replace("uncounted", "wordfreq"))
    counts = {analyzer.normalize(word): n for word, n in counted.counts(folder).items()}
    words = [*analyzer.grammar.lexicon.words]
    real = wordlist.dictionary(words)
    log_counts = np.log([counts.get(word, TINY) for word in words])
    return Truth(gold, log_counts, np.array([word in real for word in words]))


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
