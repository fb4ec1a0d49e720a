"""python -m benchmarks.lemmas.ranker DATA

The models are kept in results/lemmas. Remove them after a change of training.
"""

from pathlib import Path

import numpy as np

from spacy_morphforest.lemmas.guessing import Forms
from spacy_morphforest.lemmas.lemmatizer import make_guesser, taught_keys
from spacy_morphforest.lexicon.network import save_networks

from ..judge.fitting import Examples, Recipe, fit
from ..running import run_command, run_jobs
from .data import FOLDS, halves, model_of, ranker_without

_SIZES = (60, 200, 1000, 4000)
_N_FORMS = 1000  # which is one batch of candidates
_RECIPE = Recipe((64, 32), steps=2000, l2=5e-5, noise=0.03, batch=24)
_LEFT_OUT = ((), *FOLDS)


def main(folder: Path, results: Path = Path("results"), workers: int = 2) -> None:
    """Fit the ranker that ships, and one without each fold of languages."""
    # The lemmas of Korean's treebank are first morphemes, and no dictionary's forms.
    langs = [lang for fold in FOLDS for lang in fold if lang != "ko"]
    jobs = [{"folder": folder, "lang": lang, "results": results} for lang in langs]
    found = dict(zip(langs, run_jobs(_examples, jobs, workers), strict=True))
    lists = [
        [one for lang in langs if lang not in fold for one in found[lang]] for fold in _LEFT_OUT
    ]
    fitted = run_jobs(fit, [{"lists": some, "recipe": _RECIPE} for some in lists], workers)
    for fold, network in zip(_LEFT_OUT, fitted, strict=True):
        save_networks({"ranker": network}, ranker_without(fold))
        print(f"Wrote {ranker_without(fold)}")


def _examples(folder: Path, lang: str, results: Path) -> list[Examples]:
    """For each number of taught pairs: the candidates of other forms, and which are right."""
    analyzer, (to_learn, to_score) = model_of(folder, lang, results), halves(folder, lang)
    examples = []
    for turn, size in enumerate(_SIZES):
        scored = taught_keys(analyzer, dict(to_score[turn :: len(_SIZES)][:_N_FORMS]))
        readings, guesser = analyzer.read(scored), make_guesser(analyzer, dict(to_learn[:size]))
        (batch,) = guesser.batches(Forms.of([readings[form] for form in scored]))
        answers = batch.are_right(list(scored.values())).astype(np.float32)
        features = guesser.features(batch).astype(np.float16)
        examples.append(Examples(features, answers, np.ones(len(answers))))
    return examples


if __name__ == "__main__":
    run_command(main)
