"""Train and score one of the paper's systems on one language."""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.evaluation import evaluate, folds, predict
from spacy_morphforest.forest.forest import Forest
from spacy_morphforest.formats.config import read_config
from spacy_morphforest.formats.gold import Gold, read_gold
from spacy_morphforest.learning.inputs import Inputs, key_labels
from spacy_morphforest.learning.preparation import TrainingData
from spacy_morphforest.learning.settings import split_options
from spacy_morphforest.learning.training import Training
from spacy_morphforest.scoring.grammar import Grammar
from spacy_morphforest.text.normalize import Normalizer

from ..running import CONFIGS, Job

VARIANTS = {
    "Forest": {},
    "+Sibl": {"siblings": True},
    "+Comp": {"compounds": True},
    "+Comp, Sibl": {"compounds": True, "siblings": True},
}
N_FOLDS = 5


def job(data: Path, lang: str, config: str, **options: Any) -> Job:
    """With the authors' settings for the language. Equal runs get equal jobs, and so run once."""
    by_language = {"changes": lang in ("en", "de"), "beta": 3.0 if lang in ("tr", "de") else 1.0}
    options = read_config(CONFIGS / f"{config}.cfg").options | by_language | options
    return {"data": data, "lang": lang, "options": options}


def _cuts_score(grammar: Grammar, gold: Gold) -> float:
    return evaluate(Gold(gold.segments), Analyzer(Forest(grammar)))["boundary_f"]


@lru_cache(maxsize=1)
def _load(folder: Path, min_length: int) -> tuple[TrainingData, Gold]:
    """As in the paper, the segmentation test words join the training words, without labels."""
    gold = read_gold(folder, folder.name)
    files = {"wordlist": folder / "wordlist.txt.gz", "vectors": folder / "vectors.vec.gz"}
    inputs = Inputs(files["wordlist"], vectors=files["vectors"], extra_words=list(gold.segments))
    training = inputs.load(folder.name, min_length, 0)
    return replace(training, vectors=list(training.vectors or ())), gold


def unsupervised(data: Path, lang: str, options: Job, all_tasks: bool = False) -> Job:
    groups, settings = split_options(options)
    training, gold = _load(data / lang, settings.min_length)
    run = Training(training, groups, settings)
    # The forest before and after each ILP. Training never reads these scores.
    curve = [
        _cuts_score(grammar, gold)
        for one in run.rounds()
        for grammar in (replace(one.unpruned, beta=0.0), one.grammar)
        if settings.ilp
    ]
    forest = run.forest()
    analyzer = Analyzer(Forest(forest.grammar, under_head=True))
    inventory = run.grammar.inventory
    scores = evaluate(replace(gold, lemmas={}) if all_tasks else Gold(gold.segments), analyzer)
    if all_tasks:
        apart = evaluate(Gold(families=gold.families), Analyzer(forest))
        scores |= {f"own_{name}": value for name, value in apart.items()}
    return scores | {
        "segments": {w: p.segments for w, p in predict(list(gold.segments), analyzer).items()},
        "curve": curve,
        "affixes": [
            name for name, on in zip(inventory.names, inventory.active, strict=False) if on
        ],
    }


def supervised(data: Path, lang: str, options: Job, fold: int, every: int = 1) -> Job:
    """The segments of one fold's words, after training on `every` nth label of the other folds."""
    groups, settings = split_options(options)
    training, gold = _load(data / lang, settings.min_length)
    labels, test = list(folds(gold.segments, N_FOLDS))[fold]
    labels = dict(list(labels.items())[::every])
    training = replace(training, extra_words=(), labels=key_labels([labels], Normalizer.of(lang)))
    predictions = predict(list(test), Analyzer(Training(training, groups, settings).run()))
    return {word: prediction.segments for word, prediction in predictions.items()}
