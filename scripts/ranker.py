"""python -m scripts.ranker DATA

The models are kept in results/lemmas. Remove them after a change of training.
"""

import random
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.held_out import FOLDS, ranker_without
from benchmarks.lemmas.data import BUNDLED, FROM_TEXT, model_of
from benchmarks.lists import WordList
from benchmarks.running import run_command, run_jobs
from benchmarks.scoreboard.running_text import first_tokens, has_gold, sentences
from spacy_morphforest.analysis.analyzer import Analyzer
from spacy_morphforest.corrections.lessons import Lesson, Token
from spacy_morphforest.formats.lemmas import lesson_of_sentences
from spacy_morphforest.lemmas import guessing, spelling
from spacy_morphforest.lemmas.forms import forms_of, shape_of
from spacy_morphforest.lemmas.teaching import Learner, keyed
from spacy_morphforest.networks.network import save_networks
from spacy_morphforest.text.normalize import small_letters

from .fitting import Choices, Recipe, fit_ranker

# Wolof is in no fold, so it is only scored.
_LISTS = [
    *(one for one in BUNDLED + FROM_TEXT if one.lang != "wo"),
    *(WordList(lang) for lang in "da sh sk".split()),
    *(WordList(lang, "text") for lang in "af be br cop de hsb kpv la mr nb ug uz".split()),
]
# The size of each lesson, and whether it is tokens of running text or pairs of content words.
_LESSONS = [
    (400, True),
    (1000, True),
    (3000, True),
    (10_000, True),
    (50, False),
    (250, False),
    (1500, False),
]
_N_SCORED = 1000  # tokens for each lesson
_WEIGHTS = {"PROPN": 1.5}  # to take a name for a form is the worse mistake
_RECIPES = {
    "ranker": Recipe((32, 16), steps=4000, l2=1e-4, noise=0, batch=64, n_fits=2),
    "capitals": Recipe((32, 16), steps=2500, l2=1e-4, noise=0, batch=128, n_fits=2),
}
_INPUTS = {"ranker": guessing.FEATURE_NAMES, "capitals": spelling.FEATURE_NAMES}
_LEFT_OUT = ((), *FOLDS)


def main(folder: Path, results: Path = Path("results"), workers: int = 2) -> None:
    """Fit the networks that ship, and the same without each fold of languages."""
    jobs = [{"folder": folder, "wordlist": one, "results": results} for one in _LISTS]
    found = dict(zip(_LISTS, run_jobs(examples_of, jobs, workers), strict=True))
    fits = [
        {
            "names": _INPUTS[name],
            "lists": [x for one in _LISTS if one.lang not in fold for x in found[one][name]],
            "recipe": recipe,
        }
        for fold in _LEFT_OUT
        for name, recipe in _RECIPES.items()
    ]
    fitted = iter(run_jobs(fit_ranker, fits, workers))
    for fold in _LEFT_OUT:
        save_networks({name: next(fitted) for name in _RECIPES}, ranker_without(fold))
        print(f"Wrote {ranker_without(fold)}")


def examples_of(folder: Path, wordlist: WordList, results: Path) -> dict[str, list[Choices]]:
    """For each network and lesson: the choices for some untaught tokens, and which are right."""
    analyzer, rng = model_of(folder, wordlist, results), random.Random(0)
    text, to_score = (sentences(folder, wordlist.lang, part) for part in ("teach", "score"))
    gold = lesson_of_sentences(to_score).tokens
    counts = Counter(token.form for sentence in to_score for token in sentence if has_gold(token))
    # As a dictionary has them: a form has a capital only if its lemma has, as German nouns do.
    content = {
        token.text: lemma
        for token, lemma in lesson_of_sentences(text).tokens.items()
        if token.tag in ("NOUN", "VERB", "ADJ") and shape_of(token.text) == shape_of(lemma)
    }
    found: dict[str, list[Choices]] = {name: [] for name in _RECIPES}
    for size, is_text in _LESSONS:
        lesson = lesson_of_sentences(first_tokens(text, size))
        if not is_text:
            lesson = Lesson(dict(rng.sample([*content.items()], min(size, len(content)))))
        untaught = [token for token in gold if counts[token.text] and token.text not in lesson]
        weights = [counts[one.text] ** 0.6 * _WEIGHTS.get(one.tag, 1) for one in untaught]
        chosen = rng.choices(untaught, weights, k=3 * _N_SCORED)
        tokens = [(use, gold[one]) for one in chosen for use in _uses(one, is_text, rng)]
        learner = Learner(analyzer, lesson)
        found["ranker"].append(_of_keys(analyzer, learner, tokens[:_N_SCORED]))
        found["capitals"] += _of_capitals(learner, tokens, wordlist.lang)
    return found


def _uses(token: Token, may_have_tag: bool, rng: random.Random) -> Iterator[Token]:
    """The token as callers give it: a pipeline may have no tagger, and a word alone has no place.

    A word with a capital that is asked about alone is more often a name than one in a text is.
    """
    has_place, has_tag = rng.random() < 0.85, may_have_tag and rng.random() < 0.2
    yield Token(token.text, token.place * has_place, token.tag * has_tag)
    if token.tag == "PROPN" and rng.random() < 0.5:
        yield Token(token.text)


def _of_keys(analyzer: Analyzer, learner: Learner, tokens: list[tuple[Token, str]]) -> Choices:
    forms = forms_of(analyzer, [token for token, _ in tokens])
    examples = [
        (form, lemma)
        for form, lemma in keyed(analyzer, forms, [lemma for _, lemma in tokens])
        if form.token.tag or form.reading.word not in learner.words
    ]
    guesser, lemmas = learner.guesser, (lemma for _, lemma in examples)
    parts = [
        (guesser.features(batch).astype(np.float16), batch.are_right(lemmas), np.diff(batch.firsts))
        for batch in guesser.batches([form for form, _ in examples])
    ]
    return Choices(*map(np.concatenate, zip(*parts, strict=True)))


def _of_capitals(learner: Learner, tokens: list[tuple[Token, str]], lang: str) -> list[Choices]:
    """None for a script that has no capitals."""
    small = [small_letters(lemma, lang) or lemma for _, lemma in tokens]
    options, sizes, features = learner.capitals.describe([token for token, _ in tokens], small)
    are_right = np.array(options) == np.repeat([lemma for _, lemma in tokens], sizes)
    is_choice = np.array(sizes) > 1
    rows = is_choice.repeat(sizes)
    found = Choices(features[rows].astype(np.float16), are_right[rows], np.array(sizes)[is_choice])
    return [found] if rows.any() else []


if __name__ == "__main__":
    run_command(main)
