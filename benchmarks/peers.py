"""Morfessor Baseline and Snowball, run the way that their users run them."""

import json
import random
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import morfessor
import snowballstemmer

from spacy_morphforest.evaluation.metrics import Prediction
from spacy_morphforest.forest.lexicon import by_frequency
from spacy_morphforest.formats.atomic import write_file
from spacy_morphforest.formats.builtin import read_wordfreq
from spacy_morphforest.text.normalize import Normalizer
from spacy_morphforest.text.pieces import STEM, split_pieces

SNOWBALL = {"en": "english", "de": "german", "tr": "turkish", "ar": "arabic", "fi": "finnish"}

morfessor.utils.show_progress_bar = False


def common_words(lang: str, n_words: int) -> dict[str, float]:
    counts = {word: count for word, count in read_wordfreq(lang).items() if word.isalpha()}
    return {word: counts[word] for word in by_frequency(counts)[:n_words]}


def train_morfessor(words: Iterable[str]) -> morfessor.BaselineModel:
    """Default settings, on word types."""
    random.seed(0)
    model = morfessor.BaselineModel()
    model.load_data([(1, word) for word in words])
    model.train_batch()
    return model


def cached_morfessor(lang: str, cache: Path, n_words: int = 50_000) -> morfessor.BaselineModel:
    """Trained on wordfreq's commonest words. That takes minutes, so its segments are kept."""
    path = cache / f"morfessor-{lang}-{n_words}.json"
    if not path.exists():
        trained = train_morfessor(common_words(lang, n_words))
        write_file(path, json.dumps(list(trained.get_segmentations())).encode())
    model = morfessor.BaselineModel()
    for count, word, segments in json.loads(path.read_bytes()):
        model._add_compound(word, count)
        model._set_compound_analysis(word, segments, ptype="flat")
    return model


def add_labels(
    model: morfessor.BaselineModel, labels: Mapping[str, Sequence[Sequence[str]]], lang: str
) -> None:
    """Morfessor's semi-supervised mode, with its own rule for the labels' weight.

    It goes on from the trained model for one epoch.
    """
    random.seed(0)
    key = Normalizer(lang)
    model.set_annotations(
        {key(word): [[*map(key, s)] for s in answers] for word, answers in labels.items()}, None
    )
    model.train_batch(max_epochs=1)


def morfessor_predictions(
    model: morfessor.BaselineModel, words: Iterable[str], lang: str
) -> dict[str, Prediction]:
    """With our spelling rules for hyphens and apostrophes. Its root is its longest segment."""
    normalize, predictions = Normalizer(lang), {}
    for word in words:
        segments: list[str] = []
        key = normalize(word)
        for text, role in split_pieces(key, lang) or [(key, "")]:
            segments += model.viterbi_segment(text)[0] if role == STEM else [text]
        root = max(segments, key=len)
        predictions[word] = Prediction(segments, root, root)
    return predictions


def snowball_predictions(words: Iterable[str], lang: str) -> dict[str, Prediction]:
    """One cut, at the stem's length. The root is the word up to there, the family the stem."""
    stemmer, predictions = snowballstemmer.stemmer(SNOWBALL[lang]), {}
    for word in words:
        stem = stemmer.stemWord(word)
        start = max(word.find(stem), 0)
        end = start + len(stem)
        segments = [part for part in (word[:start], word[start:end], word[end:]) if part]
        predictions[word] = Prediction(segments, word[start:end], stem)
    return predictions
