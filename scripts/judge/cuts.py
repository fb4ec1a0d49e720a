"""What the judge of cuts learns from in one language."""

import pickle
import warnings
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.lists import WordList
from benchmarks.scoreboard.tasks import Language
from spacy_morphforest import MorphForestWarning
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.evaluation import evaluate
from spacy_morphforest.forest.forest import Forest
from spacy_morphforest.formats.gold import Gold
from spacy_morphforest.formats.writing import write_file
from spacy_morphforest.learning.cuts.morphs import Morphs
from spacy_morphforest.learning.cuts.training import features_of, from_judge, sample_words
from spacy_morphforest.learning.inputs import key_labels
from spacy_morphforest.learning.training import start_training
from spacy_morphforest.networks.judge import Judge
from spacy_morphforest.networks.network import take
from spacy_morphforest.scoring.grammar import Grammar
from spacy_morphforest.text.normalize import Normalizer

from ..fitting import Examples


class Trained(NamedTuple):
    """What training has when it comes to ask the judge of cuts."""

    grammar: Grammar
    words: list[str]
    morphs: Morphs | None


def train(folder: Path, store: Path, wordlist: WordList) -> Trained:
    path = store / f"{wordlist.name}.cuts"
    if not path.exists():
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", MorphForestWarning)
            inputs = {"wordlist": wordlist.counts(folder)}
            training = start_training(wordlist.lang, inputs, {"cut_model": False})
            list(training.rounds())
        words = sample_words(training.start.words)
        write_file(path, pickle.dumps(Trained(training.grammar, words, training.start.morphs)))
    found: Trained = pickle.loads(path.read_bytes())
    return found


def examples(folder: Path, store: Path, wordlist: WordList) -> Examples:
    """The places of the gold's words. Where a list is cut short, only of those that it holds."""
    grammar, words, morphs = train(folder, store, wordlist)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", MorphForestWarning)
        gold = Language(folder, wordlist.lang).gold.segments
        labels = key_labels([gold], Normalizer(grammar.spelling))
    listed = set(words)
    labelled = [word for word in labels if word in listed or not wordlist.size]
    words = list(dict.fromkeys([*labelled, *words]))
    answers = np.array(
        [np.mean([at in cuts for cuts in labels[w]]) for w in labelled for at in range(1, len(w))]
    )
    features = take(features_of(grammar, words, morphs), slice(len(answers)))
    return Examples.of([features], answers, np.ones(len(answers)))


def scores(folder: Path, store: Path, wordlist: WordList, judge: Judge) -> dict[str, float]:
    """Those of the scoreboard, before paradigms are learnt."""
    grammar, words, morphs = train(folder, store, wordlist)
    model = from_judge(grammar, words, morphs, judge.of_cuts)
    gold = Gold(Language(folder, wordlist.lang).gold.segments)
    return evaluate(gold, Analyzer(Forest(replace(grammar, cut_model=model))))
