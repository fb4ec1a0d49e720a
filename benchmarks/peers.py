"""Morfessor Baseline, Snowball and character n-grams, run the way that their users run them."""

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

from spacy_morphforest.evaluation import Prediction
from spacy_morphforest.formats.public_lists import read_wordfreq
from spacy_morphforest.formats.wordlists import read_wordlist
from spacy_morphforest.formats.writing import write_file
from spacy_morphforest.lexicon.words import by_frequency
from spacy_morphforest.text.normalize import Normalizer
from spacy_morphforest.text.pieces import WORD, Piece, split_pieces

from . import morfessor_training

Labels = Mapping[str, Sequence[Sequence[str]]]

N_WORDS = 50_000


def common_words(lang: str, n_words: int) -> dict[str, float]:
    counts = {word: count for word, count in read_wordfreq(lang).items() if word.isalpha()}
    return {word: counts[word] for word in by_frequency(counts)[:n_words]}


def cached_morfessor(
    lang: str,
    cache: Path,
    labels: Labels | None = None,
    *,
    wordlist: Path | None = None,
    size: int = N_WORDS,
) -> morfessor.BaselineModel:
    """Trained on a list, or on wordfreq's commonest words. That is slow, so it is kept."""
    key = Normalizer.of(lang)
    keyed = {key(w): [[*map(key, s)] for s in answers] for w, answers in (labels or {}).items()}
    suffix = f"-{zlib.crc32(json.dumps(keyed).encode()):08x}" if keyed else ""
    source = f"{zlib.crc32(wordlist.read_bytes()):08x}" if wordlist else size
    path = cache / f"morfessor-{lang}-{source}{suffix}.json"
    if not path.exists():
        words = read_wordlist(wordlist) if wordlist else common_words(lang, size)
        write_file(path, _train_apart(list(words), keyed))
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
    model: morfessor.BaselineModel, words: Iterable[str], lang: str, *, by_rule: bool = True
) -> dict[str, Prediction]:
    """`by_rule`, hyphens and apostrophes are cut as we do. Its root is its longest segment."""
    normalize, predictions = Normalizer.of(lang), {}
    for word in words:
        segments: list[str] = []
        key = normalize(word)
        pieces = split_pieces(key, normalize.spelling) if by_rule else [Piece(key, WORD)]
        for text, role in pieces or [Piece(key, "other")]:
            segments += model.viterbi_segment(text)[0] if role == WORD else [text]
        root = max(segments, key=len, default=word)
        predictions[word] = Prediction(segments, root, root, root)
    return predictions


def snowball_predictions(words: Iterable[str], lang: str) -> dict[str, Prediction]:
    """One cut, at the stem's length. The root is the word up to there, the family the stem."""
    try:
        stemmer, predictions = Stemmer.Stemmer(lang), {}
    except KeyError:
        return {}
    for text in words:
        word = (text.replace("I", "ı").replace("İ", "i") if lang == "tr" else text).lower()
        stem = stemmer.stemWord(word)
        start = max(word.find(stem), 0)
        end = start + len(stem)
        segments = [part for part in (word[:start], word[start:end], word[end:]) if part]
        predictions[text] = Prediction(segments, word[start:end], stem, stem)
    return predictions


def character_grams(word: str, size: int = 4) -> list[str]:
    marked = f"_{word}_"
    return [marked[at : at + size] for at in range(len(marked) - size + 1)] or [marked]
