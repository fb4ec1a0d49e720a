"""The accuracy of each system in one language."""

from pathlib import Path
from statistics import mean

from spacy_morphforest.lemmas.lemmatizer import Lemmatizer, teach
from spacy_morphforest.lemmas.suggesting import suggest_forms

from ..scoreboard.report import LEMMAS
from .data import Pairs, halves, model_of, ranker_for
from .peers import by_edit_trees, by_longest_ending, by_simplemma

_SIZES = {"200": 200, "1,000": 1000, "all": None}
_PEERS = {
    "trainable_lemmatizer": (by_edit_trees, ("200", "1,000")),
    "longest ending": (by_longest_ending, tuple(_SIZES)),
    "simplemma": (by_simplemma, ("all",)),
}


def our_scores(folder: Path, lang: str, results: Path) -> dict[str, float]:
    analyzer, (to_learn, to_score) = model_of(folder, lang, results), halves(folder, lang)
    lessons = {name: dict(to_learn[:size]) for name, size in _SIZES.items()}
    suggested = suggest_forms(analyzer, list(lessons["all"]), 200)
    lessons["200 suggested"] = {form: lessons["all"][form] for form in suggested}
    forms, ranker = [form for form, _ in to_score], ranker_for(lang)
    return {
        name: _accuracy(
            Lemmatizer(teach(analyzer, pairs, ranker), ranker).lookup().many(forms), to_score
        )
        for name, pairs in lessons.items()
    }


def peer_scores(folder: Path, lang: str) -> dict[str, float]:
    to_learn, to_score = halves(folder, lang)
    forms = [form for form, _ in to_score]
    return {
        f"{peer}, {size}": _accuracy(lemmatize(lang, to_learn[: _SIZES[size]], forms), to_score)
        for peer, (lemmatize, sizes) in _PEERS.items()
        if lemmatize is not by_simplemma or lang in LEMMAS
        for size in sizes
    }


def _accuracy(lemmas: list[str], gold: Pairs) -> float:
    """A lemma must be spelled exactly, but for its case."""
    return mean(float(ours.lower() == lemma) for ours, (_, lemma) in zip(lemmas, gold, strict=True))
