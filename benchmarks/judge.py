"""Fit the judge of pairs again, and once more without each language that it learns from.

python -m benchmarks.judge DATA

The scoreboard scores such a language with the judge that never saw it.
"""

import json
from pathlib import Path
from typing import Any

import numpy as np
from thinc.api import Adam, Linear, Relu, chain, fix_random_seed

from spacy_morphforest import MorphForest
from spacy_morphforest.api import analyzer_of
from spacy_morphforest.learning.paradigms.clues import gather_clues
from spacy_morphforest.learning.paradigms.judge import SHIPPED, Judge
from spacy_morphforest.learning.paradigms.pairs import views
from spacy_morphforest.scoring.cut_model import sigmoid

from . import peers
from .running import run_command, run_jobs
from .scoreboard.tasks import Language

# The treebanks whose licences allow commercial use, less Indonesian, whose lemmas are roots.
LANGUAGES = ("en", "de", "tr", "fi", "es", "ru", "fr", "ko")
HELD_OUT = Path(__file__).with_name("held_out")
# Users' lists may be short, and may have no counts.
_LISTS = ((None, True), (35_000, True), (12_000, False))
_N_UNITS, _N_STEPS, _BATCH, _LEARN_RATE, _L2, _NOISE = 16, 2000, 32, 0.01, 5e-4, 0.3
Examples = tuple[np.ndarray, np.ndarray]


def judge_for(lang: str) -> Path:
    return HELD_OUT / f"{lang}.json" if lang in LANGUAGES else SHIPPED


def examples(folder: Path, lang: str, size: int | None, counted: bool) -> Examples:
    """The features of the pairs whose words both have a lemma, and whether it is the same."""
    language = Language(folder, lang)
    words: Any = language.wordlist
    if size and not words:
        words = peers.common_words(lang, size) if counted else list(peers.common_words(lang, size))
    analyzer = analyzer_of(MorphForest.train(words, lang=lang, paradigms=False))
    lexicon = analyzer.grammar.lexicon
    lemmas, numbers = np.full(len(lexicon.words) + 1, -1), dict[str, int]()
    for word, lemma in language.gold.lemma_of().items():
        lemmas[lexicon.words.index(analyzer.normalize(word))] = numbers.setdefault(
            lemma, len(numbers)
        )
    clues = gather_clues(analyzer.forest.chart_known_words(), len(lexicon.words))
    features: list[np.ndarray] = []
    answers = []
    for view in views(lexicon):
        first, second = (lemmas[side] for side in view.words)
        rows = np.flatnonzero((first >= 0) & (second >= 0))
        features += view.features(clues, rows)
        answers.append(first[rows] == second[rows])
    return np.concatenate(features), np.concatenate(answers).astype(np.float32)


def fit(sets: list[Examples]) -> Judge:
    """Each list has an equal part of each batch, shifted at random as a new language would be."""
    fix_random_seed(0)
    rng, width = np.random.default_rng(0), sets[0][0].shape[1]
    centre = np.mean([x.mean(axis=0) for x, _ in sets], axis=0)
    scale = np.mean([x.std(axis=0) for x, _ in sets], axis=0) + 0.2
    hidden, output = Relu(_N_UNITS, width), Linear(1, _N_UNITS)
    model: Any = chain(hidden, output).initialize()
    adam = Adam(_LEARN_RATE, L2=_L2, L2_is_weight_decay=False, use_averages=False)
    for step in range(_N_STEPS):
        rows = [rng.integers(len(y), size=_BATCH) for _, y in sets]
        batch = np.concatenate([x[some] for (x, _), some in zip(sets, rows, strict=True)])
        truth = np.concatenate([y[some] for (_, y), some in zip(sets, rows, strict=True)])
        shifts = _NOISE * rng.standard_normal((len(sets), width), np.float32)
        scores, backprop = model.begin_update((batch - centre) / scale + shifts.repeat(_BATCH, 0))
        backprop(((sigmoid(scores) - truth[:, None]) / len(truth)).astype(np.float32))
        adam.learn_rate = _LEARN_RATE * min(1, 2 * (1 - step / _N_STEPS))
        model.finish_update(adam)
    first, bias, second, last = (
        np.array(layer.get_param(p)) for layer in (hidden, output) for p in "Wb"
    )
    weights = first.T / scale[:, None]
    return Judge(weights, bias - centre @ weights, second[0], last)


def save(judge: Judge, langs: list[str], path: Path) -> None:
    weights = {
        name: array.astype(float).round(4).tolist() for name, array in judge._asdict().items()
    }
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps({"fitted_on": langs, **weights}, separators=(",", ":")) + "\n")


def main(folder: Path, workers: int = 2) -> None:
    jobs = [
        {"folder": folder, "lang": lang, "size": size, "counted": counted}
        for size, counted in _LISTS
        for lang in LANGUAGES
        if not size or not Language(folder, lang).wordlist
    ]
    found = list(zip(jobs, run_jobs(examples, jobs, workers), strict=True))
    for left_out in (None, *LANGUAGES):
        judge = fit([one for job, one in found if job["lang"] != left_out])
        path = judge_for(left_out) if left_out else SHIPPED
        save(judge, [lang for lang in LANGUAGES if lang != left_out], path)
        print(f"Wrote {path}")


if __name__ == "__main__":
    run_command(main)
