"""Morfessor Baseline and Snowball, run the way that their users run them."""

import json
import os
import shutil
import subprocess
import sys
import zlib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import morfessor
import Stemmer

from spacy_morphforest.evaluation.metrics import Prediction
from spacy_morphforest.forest.lexicon import by_frequency
from spacy_morphforest.formats.atomic import write_file
from spacy_morphforest.formats.builtin import read_wordfreq
from spacy_morphforest.text.normalize import Normalizer
from spacy_morphforest.text.pieces import STEM, split_pieces

from . import morfessor_training

Labels = Mapping[str, Sequence[Sequence[str]]]

SNOWBALL = {"en": "english", "de": "german", "tr": "turkish", "ar": "arabic", "fi": "finnish"}
_N_WORDS = 50_000


def common_words(lang: str, n_words: int) -> dict[str, float]:
    counts = {word: count for word, count in read_wordfreq(lang).items() if word.isalpha()}
    return {word: counts[word] for word in by_frequency(counts)[:n_words]}


def cached_morfessor(
    lang: str, cache: Path, labels: Labels | None = None
) -> morfessor.BaselineModel:
    """Trained on wordfreq's commonest words. That takes minutes, so its segments are kept."""
    key = Normalizer(lang)
    keyed = {key(w): [[*map(key, s)] for s in answers] for w, answers in (labels or {}).items()}
    suffix = f"-{zlib.crc32(json.dumps(keyed).encode()):08x}" if keyed else ""
    path = cache / f"morfessor-{lang}-{_N_WORDS}{suffix}.json"
    if not path.exists():
        write_file(path, _train_apart(list(common_words(lang, _N_WORDS)), keyed))
    model = morfessor.BaselineModel()
    for count, word, segments in json.loads(path.read_bytes()):
        model._add_compound(word, count)
        model._set_compound_analysis(word, segments, ptype="flat")
    return model


def _train_apart(words: list[str], labels: Labels) -> bytes:
    """Under PyPy, where it is installed: several times as fast."""
    return subprocess.run(
        [shutil.which("pypy3") or sys.executable, morfessor_training.__file__],
        input=json.dumps([words, labels]).encode(),
        env=os.environ | {"PYTHONPATH": str(Path(morfessor.__file__).parent.parent)},
        stdout=subprocess.PIPE,
        check=True,
    ).stdout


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
    stemmer, predictions = Stemmer.Stemmer(SNOWBALL[lang]), {}
    for word in words:
        stem = stemmer.stemWord(word)
        start = max(word.find(stem), 0)
        end = start + len(stem)
        segments = [part for part in (word[:start], word[start:end], word[end:]) if part]
        predictions[word] = Prediction(segments, word[start:end], stem)
    return predictions
